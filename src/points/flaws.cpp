#include "points/flaws.h"

#include "domain/sample_values.h"
#include "numeric/line_function.h"
#include "numeric/nearly_real.h"
#include "points/suspects.h"
#include "support/calls.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

#include <cmath>
#include <deque>
#include <unordered_map>
#include <utility>

namespace risch {

namespace {

using complex = std::complex<double>;
using point = std::vector<complex>;

/// A periodic flaw recurs, and the nearest ones tell all about it.
constexpr size_t most_periodic_places = 4;
constexpr long close_bits = 192;
constexpr size_t most_signs_turned = 4;
/// Other values of the parameters may bring a place to where the integrand is real.
constexpr size_t most_further_lines = 3;

/// Fine near 0, then about twelve points to a turn up to 5, then ever coarser up to 10^4.
std::vector<double> grid_of(int fineness) {
    std::vector<double> all;
    for (int k = -26 * fineness; k < 26 * fineness; ++k) {
        const double t = 0.15 * (k + 0.437) / fineness;
        all.push_back(0.6 * std::sinh(t) *
                      std::exp(8 * std::pow(std::max(std::fabs(t) - 3, 0.0), 2)));
    }
    return all;
}

const std::vector<double>& search_grid(bool is_fine) {
    static const std::vector<double> grids[] = {grid_of(1), grid_of(5)};
    return grids[is_fine ? 1 : 0];
}

bool is_real(const std::optional<complex>& z) {
    return z && is_nearly_real(*z);
}

double modulus(complex z) {
    return z.imag() == 0 ? std::fabs(z.real()) : std::sqrt(std::norm(z));
}

/// A change of the sign of g, by steps of the secant and of bisection in turn.
template <class Real> double crossing(double low, double high, const Real& g) {
    double at_low = g(low);
    double at_high = g(high);
    const double tolerance = 1e-7 * (high - low);
    for (int step = 0; step < 48 && high - low > tolerance; ++step) {
        const double share = at_low / (at_low - at_high);
        const double x =
            low + (high - low) * (step % 2 == 0 && share > 0 && share < 1 ? share : 0.5);
        const double value = g(x);
        if (step % 2 == 0 &&
            (value > 0) != (g(x + ((value > 0) == (at_low > 0) ? tolerance : -tolerance)) > 0))
            return x;
        ((value > 0) == (at_low > 0) ? std::tie(low, at_low) : std::tie(high, at_high)) =
            std::pair(x, value);
    }
    return (low + high) / 2;
}

/// Whether the least value of a size, which is lower in the middle than at the ends, is plainly not
/// zero. About a zero the size stays steep, however narrow the bracket becomes.
template <class Size> bool levels_off(double low, double middle, double high, const Size& size) {
    using sample = std::pair<double, double>;
    const auto at = [&](double x) { return sample(x, size(x)); };
    sample near = at(low);
    sample least = at(middle);
    sample far = at(high);
    for (int step = 0; step < 8; ++step) {
        if (std::fabs(near.first - least.first) > std::fabs(far.first - least.first))
            std::swap(near, far);
        const sample next = at(least.first + 0.382 * (far.first - least.first)); // golden section
        if (next.second < least.second)
            near = std::exchange(least, next);
        else
            far = next;
        if (least.second > 0.95 * std::max(near.second, far.second))
            return true;
    }
    return false;
}

/// Where in the cell of the grid, or beside it, w vanishes, changes its sign or crosses the real
/// axis.
std::optional<double> event_in(size_t cell, const std::vector<double>& grid,
                               const std::vector<std::optional<complex>>& values, line_function& w,
                               bool has_cut) {
    const double low = grid[cell];
    const double high = grid[cell + 1];
    const auto& a = values[cell];
    const auto& b = values[cell + 1];
    if (!a || !b)
        return std::nullopt;
    if (is_real(a) && is_real(b) && a->real() * b->real() < 0)
        return crossing(low, high, [&](double x) { return w(x).value_or(0).real(); });
    if (has_cut && !is_real(a) && !is_real(b) && a->imag() * b->imag() < 0 &&
        std::min(a->real(), b->real()) < 0)
        return crossing(low, high, [&](double x) { return w(x).value_or(0).imag(); });
    if (cell == 0)
        return std::nullopt;
    const auto& before = values[cell - 1];
    const double here = modulus(*a);
    if (!before || here > modulus(*b) || here > modulus(*before) ||
        here > 0.4 * std::max(modulus(*before), modulus(*b)) ||
        (is_real(before) && is_real(a) && before->real() * a->real() < 0))
        return std::nullopt;
    const auto size = [&](double x) { return modulus(w(x).value_or(0)); };
    if (levels_off(grid[cell - 1], low, high, size))
        return std::nullopt;
    const double shift = 1e-6 * (high - low);
    const double least =
        crossing(grid[cell - 1], high, [&](double x) { return size(x + shift) - size(x - shift); });
    return size(least) < 1e-4 * std::abs(*b) ? std::optional(least) : std::nullopt;
}

double step_at(double x) {
    return 1e-3 * std::max(1.0, std::fabs(x) / 4);
}

bool vanishes_at(line_function& w, double x) {
    return std::abs(w(x).value_or(0)) < 0.2 * std::abs(w(x + step_at(x)).value_or(1));
}

/// Whether f is real on one side, does not oscillate, and grows no faster than a logarithm.
bool is_bounded_beside(line_function& f, double x, int side) {
    const auto near = f(x + side * step_at(x) / 8);
    if (!is_real(near))
        return false;
    if (std::abs(*near) > 1.5 * std::abs(f(x + side * step_at(x)).value_or(0)))
        return false;
    double last = near->real();
    double path = 0;
    for (const double share : {0.17, 0.3, 0.44, 0.61, 0.8, 1.0}) {
        const double next = f(x + side * step_at(x) * share).value_or(NAN).real();
        path += std::fabs(next - std::exchange(last, next));
    }
    return path <= 1.2 * std::fabs(last - near->real()) + 0.01 * std::fabs(last);
}

/// A jump is a difference across the point that stays as the sides come closer.
template <class Function> bool jumps_at(Function& F, Function& f, double x) {
    double size = 0;
    const auto gap = [&](double h) {
        const complex left = F(x - h).value_or(NAN);
        size = std::abs(left);
        return F(x + h).value_or(NAN) - left - h * (f(x - h).value_or(0) + f(x + h).value_or(0));
    };
    const complex near = gap(step_at(x) / 8);
    return std::abs(near) > 1e-8 * size && std::abs(gap(step_at(x)) - near) < 0.2 * std::abs(near);
}

exvector variable_first(const ex& f, const ex& x) {
    exvector symbols = symbols_of(f);
    erase_if(symbols, [&](const ex& s) { return s.is_equal(x); });
    return joined({x}, symbols);
}

/// A point at which a critical argument has an event and f is bounded.
struct site {
    double x;
    bool has_two_sides;
    std::optional<bool> is_false_pole = {}; ///< worked out when it is asked for
};

/// The sites of one critical argument on one line.
struct site_list {
    ex argument;
    bool has_cut;
    bool is_fine;
    point line;
    std::vector<site> sites = {};
    bool has_told = true; ///< false if f is complex around one of the events
};

} // namespace

/// What depends on f and on a critical argument alone is the same for all forms of F.
class flaw_finder::terrain {
public:
    terrain(const ex& integrand, const ex& x) : f(integrand), symbols(variable_first(f, x)) {}

    /// Values of the parameters, for which the variable runs along the real line.
    [[nodiscard]] point line(sample_kind kind, size_t n) const {
        point values(symbols.size());
        for (size_t k = 1; k < values.size(); ++k)
            values[k] = parameter_value(kind, n, k - 1);
        return values;
    }

    line_function& function(const ex& e, const point& line) {
        return functions_.try_emplace(e, e, symbols).first->second.along(line);
    }

    site_list& sites(const critical& c, const point& line, bool is_fine) {
        const auto known = find_if(lists_, [&](const site_list& list) {
            return list.is_fine == is_fine && list.has_cut == c.has_cut && list.line == line &&
                   list.argument.is_equal(c.argument);
        });
        return known != lists_.end()
                   ? *known
                   : lists_.emplace_back(filled({c.argument, c.has_cut, is_fine, line}));
    }

    /// Whether the argument vanishes at the site, and no divisor of f does.
    bool is_false_pole(const site_list& list, site& place) {
        const auto vanishes = [&](const ex& w) {
            return vanishes_at(function(w, list.line), place.x);
        };
        if (!place.is_false_pole)
            place.is_false_pole = vanishes(list.argument) && none_of(divisors(), vanishes);
        return *place.is_false_pole;
    }

    /// In balls, since a new form may cancel so much at an old place that doubles see nothing.
    bool jumps_precisely(const ex& F, const ex& slope, const point& place) {
        const auto values_of = [&](const ex& e) {
            return [&, &compiled = function(e, place), &known = precise_values_[e]](double x) {
                point key = place;
                key[0] = x;
                const auto old =
                    find_if(known, [&](const auto& entry) { return entry.first == key; });
                return old != known.end()
                           ? old->second
                           : known.emplace_back(key, compiled.precisely(x, close_bits)).second;
            };
        };
        auto value = values_of(F);
        auto rate = values_of(slope);
        return jumps_at(value, rate, place[0].real());
    }

    const ex f;
    const exvector symbols;

private:
    template <class Value>
    using table = std::unordered_map<ex, Value, std::hash<ex>, GiNaC::ex_is_equal>;

    site_list filled(site_list list) {
        spend(200);
        const std::vector<double>& grid = search_grid(list.is_fine);
        line_function& w = function(list.argument, list.line);
        const auto values = w(grid);
        const bool is_periodic = any_call(list.argument, [&](const ex& call) {
            return is_exp_or_trigonometric(call) && contains(call, symbols[0]);
        });
        const size_t most = is_periodic ? most_periodic_places : values.size();
        // At the edge of the real range only the pole of a tangent can be avoided at a fair price.
        const int wanted = is_circular(list.argument) && !list.has_cut ? 1 : 2;
        for (size_t k = 1, events = 0; k + 1 < values.size() && events < most; ++k) {
            const size_t from_middle =
                k % 2 == 1 ? (values.size() - k) / 2 : (values.size() + k) / 2 - 1;
            const auto x = event_in(from_middle, grid, values, w, list.has_cut);
            if (!x)
                continue;
            ++events;
            line_function& integrand = function(f, list.line);
            const int real_sides = int(is_real(integrand(*x - step_at(*x)))) +
                                   int(is_real(integrand(*x + step_at(*x))));
            list.has_told = list.has_told && real_sides > 0;
            const int sides = real_sides < wanted ? 0
                                                  : int(is_bounded_beside(integrand, *x, -1)) +
                                                        int(is_bounded_beside(integrand, *x, 1));
            if (sides >= wanted)
                list.sites.push_back({*x, sides == 2});
        }
        return list;
    }

    const exvector& divisors() {
        if (divisors_)
            return *divisors_;
        std::vector<critical> criticals;
        for (const ex& node : parts_with(
                 symbols[0], f, [](const ex& e) { return is_reciprocal(e) || is_circular(e); }))
            add_criticals(node, symbols[0], criticals);
        erase_if(criticals, [](const critical& c) { return !c.is_pole; });
        return divisors_.emplace(transformed(criticals, &critical::argument));
    }

    table<line_function> functions_;
    table<std::vector<std::pair<point, line_function::value>>> precise_values_;
    std::deque<site_list> lists_;
    std::optional<exvector> divisors_;
};

flaw_finder::flaw_finder(const ex& f, const ex& x) : terrain_(std::make_shared<terrain>(f, x)) {}

flaw_finder flaw_finder::for_parts(const ex& slope) const {
    flaw_finder other = *this;
    other.slope_ = slope;
    return other;
}

void flaw_finder::look_closely(std::vector<flaw> old_flaws) {
    old_flaws_ = std::move(old_flaws);
    is_close_ = true;
}

std::vector<flaw> flaw_finder::in(const ex& F, bool for_all_signs) const {
    return among(suspects_of(F, terrain_->symbols[0], for_all_signs), F, for_all_signs);
}

std::vector<flaw> flaw_finder::among(std::vector<critical> watched, const ex& F,
                                     bool for_all_signs) const {
    terrain& ground = *terrain_;
    const exvector& symbols = ground.symbols;
    const ex& slope = slope_ ? *slope_ : ground.f;
    std::vector<flaw> found;
    const auto search = [&](const critical& c, const point& line) {
        site_list& list = ground.sites(c, line, is_close_);
        for (site& place : list.sites) {
            const bool is_jump =
                place.has_two_sides &&
                jumps_at(ground.function(F, line), ground.function(slope, line), place.x);
            if (!is_jump && !(c.is_pole && ground.is_false_pole(list, place)))
                continue;
            found.push_back({c, is_jump, line});
            found.back().point[0] = place.x;
        }
        return list.has_told;
    };
    const point large = ground.line(sample_kind::generic, 0);
    point small = large; // below 1, and in the opposite order
    for (size_t k = 1; k < small.size(); ++k)
        small[k] = 1 / std::sqrt(large[k].real());
    // A single call is compared with its other forms, so all that can happen to it counts.
    if (slope_)
        for (const ex& node : parts_with(symbols[0], F, [](const ex& e) {
                 return is_reciprocal(e) || is_call_of(e, log_record, atanh_record);
             }))
            add_criticals(node, symbols[0], watched);
    for (const critical& c : watched) {
        bool has_told = search(c, large);
        if (symbols.size() > 2 && (!has_told || !old_flaws_.empty()))
            has_told = search(c, small) || has_told;
        for (size_t n = 0; !has_told && symbols.size() > 2 && n < most_further_lines; ++n)
            has_told = search(c, ground.line(sample_kind::positive, n));
        for (size_t k = 1; for_all_signs && k < std::min(symbols.size(), most_signs_turned + 1);
             ++k) {
            point turned = large;
            turned[k] *= -1;
            if (!symbols[k].info(info_flags::positive))
                search(c, turned);
        }
    }
    for (const flaw& old : old_flaws_) {
        const double x = old.point[0].real();
        const auto is_there = [&](const flaw& other) {
            return other.is_jump && std::abs(other.point[0] - x) < step_at(x);
        };
        if (none_of(found, is_there) && ground.jumps_precisely(F, slope, old.point))
            found.push_back({old.cause, true, old.point});
    }
    return found;
}

std::optional<double> flaw_finder::value_at(const ex& e, const flaw& where) const {
    const auto value = terrain_->function(e, where.point)(where.point[0].real());
    return is_real(value) ? std::optional(value->real()) : std::nullopt;
}

} // namespace risch
