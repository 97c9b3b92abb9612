#include "points/flaws.h"

#include "catalog/root_objects.h"
#include "domain/critical.h"
#include "numeric/nearly_real.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"
#include "transform/shapes.h"

#include <cmath>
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

const std::vector<double>& coarse_grid() {
    static const std::vector<double> points = grid_of(1);
    return points;
}

bool is_real(const std::optional<complex>& z) {
    return z && is_nearly_real(*z);
}

void add_criticals(const ex& node, const ex& x, std::vector<critical>& found) {
    for (critical c : criticals_of_node(node)) {
        c.is_pole = c.is_pole || is_reciprocal(node);
        if (c.argument.has(x) && !any_subexpression(c.argument, is_bound_variable))
            merge_critical(c, found);
    }
}

/// The nodes of an expression that can bring a flaw. A quotient of continuous functions jumps only
/// through a root that vanishes with its divisor, and real logarithms only where two are infinite.
class suspect_nodes {
public:
    suspect_nodes(const ex& F, const ex& x) : x_(x) {
        visit(F, false);
        if (logarithms_.size() > 1)
            nodes_.merge(logarithms_);
        // Far out, a change of sign is seen where a double zero is not.
        if (has_periodic_root_)
            nodes_.merge(sinusoids_);
    }

    /// With is_pole for every divisor. The roots in a root_sum are left out.
    [[nodiscard]] std::vector<critical> criticals() const {
        std::vector<critical> found;
        for (const ex& node : sorted(nodes_))
            add_criticals(node, x_, found);
        return found;
    }

private:
    void visit(const ex& e, bool is_enclosed) {
        if (e.nops() == 0 || !contains(e, x_))
            return;
        const bool is_root = is_exactly_a<GiNaC::power>(e) && !is_whole_power(e);
        const bool has_criticals =
            (is_exactly_a<GiNaC::power>(e) || is_exactly_a<GiNaC::function>(e)) &&
            !criticals_of_node(e).empty();
        if (has_criticals && is_suspect(e, is_enclosed))
            nodes_.insert(e);
        const bool encloses = is_enclosed || is_root || (has_criticals && !is_whole_power(e));
        const auto visit_operand = [&](const ex& operand) { visit(operand, encloses); };
        if (is_exactly_a<GiNaC::add>(e))
            each_bare_operand(e, visit_operand);
        else
            each_operand(e, visit_operand);
    }

    bool is_suspect(const ex& e, bool is_enclosed) {
        if (is_whole_power(e) && is_circular(e.op(0)))
            sinusoids_.insert(e);
        if (is_whole_power(e))
            return is_enclosed;
        has_periodic_root_ = has_periodic_root_ ||
                             (is_exactly_a<GiNaC::power>(e) && has_part_with(x_, e, is_circular));
        if (is_exactly_a<GiNaC::power>(e))
            return written_degree(e.op(0), x_) != numeric(1) || has_imaginary_unit(e.op(0));
        if (has_imaginary_unit(e) || !is_logarithmic(e))
            return is_switch(e) || written_degree(e.op(e.nops() - 1), x_) != numeric(1) ||
                   is_circular(e);
        if (is_enclosed && is_call_of(e, log_record))
            return true;
        if (is_call_of(e, log_record, atanh_record) && !is_rational_in(e.op(0), x_))
            logarithms_.insert(e);
        return false;
    }

    const ex& x_;
    exset nodes_;
    exset logarithms_;
    exset sinusoids_;
    bool has_periodic_root_ = false;
};

/// An expression as a function of the variable alone.
struct along {
    const evaluator& compiled;
    point line;
    long bits = 0; ///< doubles, if none

    std::optional<complex> operator()(double x) {
        line[0] = x;
        if (bits == 0)
            return compiled.approximate(line);
        const ball value =
            compiled(transformed(line, [&](complex z) { return ball(z, bits); }), bits);
        return value.is_finite() ? std::optional(value.to_complex()) : std::nullopt;
    }
};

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

/// Where in the cell of the grid, or beside it, w vanishes, changes its sign or crosses the real
/// axis.
std::optional<double> event_in(size_t cell, const std::vector<double>& grid,
                               const std::vector<std::optional<complex>>& values, along& w,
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
    const auto before = cell > 0 ? values[cell - 1] : std::nullopt;
    if (!before || std::abs(*a) > std::min(std::abs(*before), std::abs(*b)) ||
        std::abs(*a) > 0.4 * std::max(std::abs(*before), std::abs(*b)) ||
        (is_real(before) && is_real(a) && before->real() * a->real() < 0))
        return std::nullopt;
    const auto size = [&](double x) { return std::abs(w(x).value_or(0)); };
    const double shift = 1e-6 * (high - low);
    const double least =
        crossing(grid[cell - 1], high, [&](double x) { return size(x + shift) - size(x - shift); });
    return size(least) < 1e-4 * std::abs(*b) ? std::optional(least) : std::nullopt;
}

double step_at(double x) {
    return 1e-3 * std::max(1.0, std::fabs(x) / 4);
}

bool vanishes_at(along& w, double x) {
    return std::abs(w(x).value_or(0)) < 0.2 * std::abs(w(x + step_at(x)).value_or(1));
}

/// Whether f is real on one side, does not oscillate, and grows no faster than a logarithm.
bool is_bounded_beside(along& f, double x, int side) {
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
bool jumps_at(along& F, along& f, double x) {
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

} // namespace

bool may_have_flaws(const ex& F, const ex& x) {
    return !suspect_nodes(F, x).criticals().empty();
}

flaw_finder::flaw_finder(const ex& f, const ex& x, const std::optional<ex>& slope)
    : f_(f), symbols_(variable_first(f, x)), samples_(domain(), symbols_, x),
      integrand_(f, symbols_), grid_(&coarse_grid()) {
    if (slope)
        slope_.emplace(*slope, symbols_);
}

void flaw_finder::look_closely(std::vector<flaw> suspects) {
    suspects_ = std::move(suspects);
    static const std::vector<double> fine = grid_of(5);
    grid_ = &fine;
}

point flaw_finder::line(sample_kind kind, size_t n) const {
    return samples_.approximate(kind, n).value();
}

bool flaw_finder::has_vanishing_divisor(const point& place) const {
    std::vector<critical> criticals;
    for (const ex& node : parts_with(
             symbols_[0], f_, [](const ex& e) { return is_reciprocal(e) || is_circular(e); }))
        add_criticals(node, symbols_[0], criticals);
    return any_of(criticals, [&](const critical& c) {
        if (!c.is_pole)
            return false;
        const evaluator compiled(c.argument, symbols_);
        along w{compiled, place};
        return vanishes_at(w, place[0].real());
    });
}

bool flaw_finder::search(const critical& c, const evaluator& argument, const point& line,
                         const std::function<const evaluator&()>& F,
                         std::vector<flaw>& found) const {
    spend(200);
    along w{argument, line};
    along f{integrand_, line};
    along slope{slope_ ? *slope_ : integrand_, line};
    const auto values = transformed(*grid_, std::ref(w));
    const bool is_periodic = has_part_with(symbols_[0], c.argument, is_exp_or_trigonometric);
    size_t places = 0;
    bool has_told = true;
    for (size_t k = 1;
         k + 1 < values.size() && places < (is_periodic ? most_periodic_places : values.size());
         ++k) {
        const size_t from_middle =
            k % 2 == 1 ? (values.size() - k) / 2 : (values.size() + k) / 2 - 1;
        const auto x = event_in(from_middle, *grid_, values, w, c.has_cut);
        if (!x)
            continue;
        ++places;
        const int real_sides =
            int(is_real(f(*x - step_at(*x)))) + int(is_real(f(*x + step_at(*x))));
        has_told = has_told && real_sides > 0;
        // At the edge of the real range only the pole of a tangent can be avoided at a fair price.
        const int wanted = is_circular(c.argument) && !c.has_cut ? 1 : 2;
        const int sides = real_sides < wanted ? 0
                                              : int(is_bounded_beside(f, *x, -1)) +
                                                    int(is_bounded_beside(f, *x, 1));
        if (sides < wanted)
            continue;
        point place = line;
        place[0] = *x;
        along value{F(), line};
        if (sides == 2 && jumps_at(value, slope, *x))
            found.push_back({c, true, place});
        else if (c.is_pole && vanishes_at(w, *x) && !has_vanishing_divisor(place))
            found.push_back({c, false, place});
    }
    return has_told;
}

std::vector<flaw> flaw_finder::in(const ex& F, bool for_all_signs) const {
    std::vector<flaw> found;
    std::optional<evaluator> whole;
    const auto compiled = [&]() -> const evaluator& {
        return whole ? *whole : whole.emplace(F, symbols_);
    };
    const point large = line(sample_kind::generic, 0);
    point small = large; // below 1, and in the opposite order
    for (complex& value : small)
        value = 1.0 / std::sqrt(value);
    // A single call is compared with its other forms, so all that can happen to it counts.
    std::vector<critical> watched = suspect_nodes(F, symbols_[0]).criticals();
    if (slope_)
        for (const ex& node : parts_with(symbols_[0], F, [](const ex& e) {
                 return is_reciprocal(e) || is_call_of(e, log_record, atanh_record);
             }))
            add_criticals(node, symbols_[0], watched);
    for (const critical& c : watched) {
        const evaluator argument(c.argument, symbols_);
        bool has_told = search(c, argument, large, compiled, found);
        if (symbols_.size() > 2 && (!has_told || !suspects_.empty()))
            has_told = search(c, argument, small, compiled, found) || has_told;
        for (size_t n = 0; !has_told && symbols_.size() > 2 && n < most_further_lines; ++n)
            has_told = search(c, argument, line(sample_kind::positive, n), compiled, found);
        for (size_t k = 1; for_all_signs && k < std::min(symbols_.size(), most_signs_turned + 1);
             ++k) {
            point turned = large;
            turned[k] *= -1;
            if (!symbols_[k].info(info_flags::positive))
                search(c, argument, turned, compiled, found);
        }
    }
    // A new form may cancel so much at an old place that doubles see nothing there.
    for (const flaw& old : suspects_) {
        const double x = old.point[0].real();
        const auto is_there = [&](const flaw& other) {
            return other.is_jump && std::abs(other.point[0] - x) < step_at(x);
        };
        along value{compiled(), old.point, close_bits};
        along slope{slope_ ? *slope_ : integrand_, old.point, close_bits};
        if (none_of(found, is_there) && jumps_at(value, slope, x))
            found.push_back({old.cause, true, old.point});
    }
    return found;
}

std::optional<double> flaw_finder::value_at(const ex& e, const flaw& where) const {
    const auto value = evaluator(e, symbols_).approximate(where.point);
    return is_real(value) ? std::optional(value->real()) : std::nullopt;
}

} // namespace risch
