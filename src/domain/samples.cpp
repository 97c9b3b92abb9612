#include "domain/samples.h"

#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "domain/sample_values.h"
#include "domain/whole_points.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "numeric/nearly_real.h"
#include "numeric/tape.h"
#include "support/expression.h"
#include "support/lists.h"

#include <utility>

namespace risch {

using namespace GiNaC;

namespace {

constexpr double line[] = {-41, -7.3, -1.7, -0.67, -0.43, -0.013, 0.013, 0.43, 0.9, 1.7, 7.3, 41};
constexpr std::size_t moderate_points = 80;
/// These follow, at sizes from 2^-12 to 2^12, for a function that is real only far out or near 0.
constexpr std::size_t extreme_points = 32;
/// Enough to tell a real value from a complex one, and a simple one from zero.
constexpr long sample_bits = 128;

bool is_line(sample_kind kind) {
    return kind == sample_kind::generic || kind == sample_kind::small;
}

bool has_branches(const ex& e) {
    return any_subexpression(e, [](const ex& part) {
        const bool has_cut = any_of(criticals_of_node(part), std::mem_fn(&critical::has_cut));
        return (has_cut || is_switch(part) || is_complex_part(part) || is_piecewise(part)) &&
               has_symbols(part);
    });
}

} // namespace

/// Signs alternate, and sizes fill several scales evenly.
double variable_value(sample_kind kind, std::size_t n) {
    if (is_line(kind))
        return line[n % std::size(line)];
    constexpr double scales[] = {1, 4, 2, near_size, 1, 4, 24};
    const std::size_t pair = n / 2;
    const double start =
        (n % 2 == 0 ? 0.6180339 : 0.3247179) + (kind == sample_kind::positive ? 0 : 0.2360679);
    const double turns = start + 0.7548776 * static_cast<double>(pair);
    const double share = turns - static_cast<double>(static_cast<long>(turns));
    const double sign = n % 2 == 0 ? 1 : -1;
    if (n >= moderate_points) {
        const int octave = 4 + static_cast<int>((n - moderate_points) % extreme_points / 4);
        return sign * std::ldexp(1 + share, pair % 2 == 0 ? octave : -octave - 1);
    }
    const double scale = scales[pair % std::size(scales)];
    const double least = scale > near_size ? near_size : scale / 50;
    return sign * (least + (scale - least) * share);
}

double parameter_value(sample_kind kind, std::size_t n, std::size_t k) {
    if (is_line(kind))
        return kind == sample_kind::generic ? 37 / (11 + 2 * static_cast<double>(k))
                                            : 0.2 * std::pow(1.3, k);
    const std::uint64_t salt = 2 * n + (kind == sample_kind::positive ? 0 : 1) + 1000 * (k + 1);
    const double share = fixed_random({}, salt);
    const double size = 0.25 + share * (1.25 + 1.25 * share);
    const auto tosses_minus = [&] { return fixed_random({}, salt + 500) < 0.5; };
    if (kind == sample_kind::positive)
        return size;
    if (kind == sample_kind::wide)
        return (tosses_minus() ? -size : size) * std::pow(10, 2 * fixed_random({}, salt + 750) - 1);
    // The signs of the first four parameters run through all patterns.
    const bool is_negative = k < 4 ? ((n / 2 + 1) >> k) % 2 == 1 : tosses_minus();
    return is_negative ? -size : size;
}

bool may_vanish_on_a_region(const ex& e) {
    if (is_exactly_a<mul>(e))
        return any_of(e, may_vanish_on_a_region);
    if (is_exactly_a<power>(e) || is_call_of(e, abs_record, csgn_record))
        return may_vanish_on_a_region(e.op(0));
    if (is_call_of(e, exp_record))
        return false;
    if (is_switch(e) || is_piecewise(e) || is_complex_part(e) || is_foreign(e) ||
        is_call_of(e, atan2_record))
        return has_symbols(e);
    return is_a<function>(e) ? any_of(e, has_branches) : has_branches(e);
}

class sampler::state {
public:
    state(const domain& where, exvector wanted, const ex& x, bool is_strict)
        : symbols(std::move(wanted)) {
        const auto charted = [&](const ex& e) {
            ex result = where.chart_.empty() ? e : replace(e, where.chart_);
            for (const ex& s : is_a<symbol>(result) ? exvector{result} : symbols_of(result))
                if (!is_among(s, coordinates))
                    coordinates.push_back(s);
            return result;
        };
        exvector of_parameters;
        for (const ex& s : symbols) {
            formulas.push_back(charted(where.pulled_back(s)));
            if (!s.is_equal(x))
                of_parameters.push_back(formulas.back());
        }
        exvector conditions;
        exvector inequalities = where.unsolved_;
        for (const ex& e : where.granted_nonzero_)
            if (where.is_integer(e))
                inequalities.push_back(pow(e, 2) - numeric(1, 2));
        for (const exvector* list : {&std::as_const(inequalities), &where.real_ones_})
            for (const ex& e : *list)
                conditions.push_back(charted(e));
        const exvector whole_ones = transformed(where.integers_, charted);
        if (!whole_ones.empty())
            whole_.emplace(whole_ones, coordinates);
        exvector leading =
            where.variables_.empty() ? exvector{where.pulled_back(x)} : where.variables_;
        for (const domain::range& range : where.ranges_)
            for (ex& e : leading)
                e = at(e, range.x, range.coordinate);
        for (const ex& c : coordinates) {
            const auto has_it = [&](const ex& e) { return e.has(c); };
            is_variable_.push_back(any_of(leading, has_it) &&
                                   (!where.variables_.empty() || none_of(of_parameters, has_it)));
        }
        for (const ex& e : formulas)
            maps.emplace_back(is_a<symbol>(e) ? nullptr
                                              : std::make_unique<evaluator>(e, coordinates, true));
        for (const ex& e : conditions) {
            conditions_.emplace_back(e, coordinates, true);
            if (is_strict)
                strict_demands_.push_back(has_imaginary_unit(e) ? grade::finite : grade::real);
        }
        inequalities_ = inequalities.size();
    }

    /// The coordinates of a candidate.
    [[nodiscard]] point candidate(sample_kind kind, std::size_t n) const {
        point values;
        values.reserve(coordinates.size());
        std::size_t variables = 0;
        for (std::size_t i = 0; i < coordinates.size(); ++i) {
            const double value = is_variable_[i] ? variable_value(kind, n + variables * (n / 2 + 2))
                                                 : parameter_value(kind, n, i - variables);
            variables += is_variable_[i] ? 1 : 0;
            values.emplace_back(is_exactly_a<possymbol>(coordinates[i]) ? std::fabs(value) : value);
        }
        return values;
    }

    /// The same as short fractions: their denominators differ, and only what must be whole is.
    [[nodiscard]] std::optional<std::vector<numeric>> rounded(sample_kind kind,
                                                              std::size_t n) const {
        std::vector<numeric> values;
        for (const std::complex<double> value : candidate(kind, n)) {
            const long bottom = 1021 + 10 * static_cast<long>(values.size());
            const long top = std::lround(value.real() * static_cast<double>(bottom));
            values.emplace_back(top % bottom == 0 ? top + 1 : top, bottom);
        }
        if (!whole_)
            return values;
        // Whole numbers are spread further, or most would be 1.
        for (std::size_t i = 0; i < values.size(); ++i)
            if (whole_->moves(i) && kind != sample_kind::wide)
                values[i] *= kind == sample_kind::generic ? numeric(static_cast<long>(1 + i % 3),
                                                                    static_cast<long>(1 + i % 2))
                                                          : numeric(2);
        return whole_->near(values);
    }

    /// The coordinates of a candidate, with whole numbers where those are assumed.
    [[nodiscard]] std::optional<point> on_lattice(sample_kind kind, std::size_t n) const {
        if (!whole_)
            return candidate(kind, n);
        const auto values = rounded(kind, n);
        if (!values)
            return std::nullopt;
        return transformed(*values,
                           [](const numeric& q) { return std::complex<double>(q.to_double()); });
    }

    /// The value of the i-th symbol without rounding, if it may have to be whole.
    [[nodiscard]] std::optional<numeric> unrounded(std::size_t i, sample_kind kind,
                                                   std::size_t n) const {
        const auto values = whole_ && formulas[i].info(info_flags::rational_function)
                                ? rounded(kind, n)
                                : std::nullopt;
        if (!values)
            return std::nullopt;
        exmap place;
        for (const numeric& value : *values)
            place.emplace(coordinates[place.size()], value);
        try {
            return as_rational(replace(formulas[i], place));
        } catch (const pole_error&) {
            return std::nullopt;
        }
    }

    [[nodiscard]] bool has_conditions() const { return !conditions_.empty(); }

    /// Whether the first so many conditions hold.
    bool admits(const point& values, sample_kind kind, std::size_t count = SIZE_MAX) {
        for (std::size_t i = 0; i < std::min(count, conditions_.size()); ++i) {
            const auto value = conditions_[i].approximate(values);
            const grade met = !value                    ? grade::anything
                              : !is_nearly_real(*value) ? grade::finite
                              : value->real() > 0       ? grade::positive
                                                        : grade::real;
            if (met < grade::positive && met < demand(i, kind, met))
                return false;
        }
        return true;
    }

    /// The coordinates in balls, if all conditions hold.
    std::optional<std::vector<ball>> admitted_balls(sample_kind kind, std::size_t n, long bits) {
        const auto fractions = rounded(kind, n);
        if (!fractions)
            return std::nullopt;
        std::vector<ball> values;
        for (const numeric& value : *fractions)
            values.emplace_back(value, bits);
        for (std::size_t i = 0; i < conditions_.size(); ++i) {
            const ball value = conditions_[i](values, bits);
            // A ball as wide as its value could hide an imaginary part.
            const bool is_real =
                value.is_real() || (value.imag().contains_zero() && (value.accuracy() > bits / 4));
            const grade met = !value.is_finite()       ? grade::anything
                              : !is_real               ? grade::finite
                              : value.real_sign() == 1 ? grade::positive
                                                       : grade::real;
            if (met < grade::positive && met < demand(i, kind, met))
                return std::nullopt;
        }
        return values;
    }

    exvector symbols;
    exvector coordinates;
    exvector formulas;                            ///< of the symbols, in the coordinates
    std::vector<std::unique_ptr<evaluator>> maps; ///< for those that are no mere coordinate

private:
    enum class grade { anything, finite, real, positive };

    /// What the i-th condition asks: of where_real, the best that some candidate meets.
    grade demand(std::size_t i, sample_kind kind, grade met) {
        if (i < inequalities_)
            return grade::positive;
        if (met == grade::real)
            return met;
        if (!strict_demands_.empty())
            return strict_demands_[i];
        if (const auto known = demands_.find({i, kind}); known != demands_.end())
            return known->second;
        grade best = grade::anything;
        for (std::size_t n = 0; n < candidates(kind) && best != grade::real; ++n) {
            const auto values = on_lattice(kind, n);
            if (const auto value = values ? conditions_[i].approximate(*values) : std::nullopt;
                values && value && admits(*values, kind, i))
                best = is_nearly_real(*value) ? grade::real : grade::finite;
        }
        return demands_[{i, kind}] = best;
    }

    std::optional<whole_points> whole_;
    std::vector<bool> is_variable_;
    std::vector<evaluator> conditions_; ///< inequalities, then the functions that must be real
    std::size_t inequalities_ = 0;
    std::vector<grade> strict_demands_;
    std::map<std::pair<std::size_t, sample_kind>, grade> demands_;
};

sampler::sampler(const domain& where, const exvector& symbols, const ex& x, bool is_strict)
    : state_(std::make_unique<state>(where, symbols, x, is_strict)) {}

sampler::~sampler() = default;

std::size_t sampler::candidates(sample_kind kind) {
    return is_line(kind) ? std::size(line) : moderate_points + extreme_points;
}

bool sampler::is_near(sample_kind kind, std::size_t n) {
    return std::fabs(variable_value(kind, n)) <= near_size;
}

std::optional<sampler::point> sampler::approximate(sample_kind kind, std::size_t n) const {
    const auto candidate = state_->on_lattice(kind, n);
    if (!candidate || !state_->admits(*candidate, kind))
        return std::nullopt;
    const point& coordinates = *candidate;
    point values;
    values.reserve(state_->formulas.size());
    for (std::size_t i = 0; i < state_->formulas.size(); ++i) {
        const std::size_t place = index_of(state_->formulas[i], state_->coordinates);
        const auto value =
            !state_->maps[i] ? coordinates[place] : state_->maps[i]->approximate(coordinates);
        if (!value)
            return std::nullopt;
        const auto exact = state_->unrounded(i, kind, n);
        values.push_back(exact ? exact->to_double() : *value);
    }
    return values;
}

std::optional<std::vector<ball>> sampler::enclose(sample_kind kind, std::size_t n,
                                                  long bits) const {
    const auto coordinates = state_->admitted_balls(kind, n, bits);
    if (!coordinates)
        return std::nullopt;
    std::vector<ball> values;
    for (std::size_t i = 0; i < state_->formulas.size(); ++i) {
        const std::size_t place = index_of(state_->formulas[i], state_->coordinates);
        const auto exact = state_->unrounded(i, kind, n);
        values.push_back(exact              ? ball(*exact, bits)
                         : !state_->maps[i] ? (*coordinates)[place]
                                            : (*state_->maps[i])(*coordinates, bits));
        if (!values.back().is_finite())
            return std::nullopt;
    }
    return values;
}

std::optional<exmap> sampler::exact(sample_kind kind, std::size_t n) const {
    const auto fractions = state_->rounded(kind, n);
    if (!fractions || (state_->has_conditions() && !state_->admitted_balls(kind, n, sample_bits)))
        return std::nullopt;
    exmap coordinates;
    for (const numeric& value : *fractions)
        coordinates.emplace(state_->coordinates[coordinates.size()], value);
    exmap values;
    try {
        for (std::size_t i = 0; i < state_->symbols.size(); ++i)
            values.emplace(state_->symbols[i], replace(state_->formulas[i], coordinates));
    } catch (const std::logic_error&) { // a pole, or a number too long
        return std::nullopt;
    }
    return values;
}

std::vector<sampler::point> sampler::approximate_points(sample_kind kind) const {
    std::vector<point> points;
    for (std::size_t n = 0; n < candidates(kind); ++n)
        if (auto found = approximate(kind, n))
            points.push_back(std::move(*found));
    return points;
}

std::vector<exmap> sampler::exact_points(sample_kind kind, std::size_t most) const {
    std::vector<exmap> points;
    for (std::size_t n = 0; n < candidates(kind) && points.size() < most; ++n)
        if (auto found = exact(kind, n))
            points.push_back(std::move(*found));
    return points;
}

exmap generic_point(const exvector& symbols, const domain& where) {
    if (symbols.empty())
        return {};
    const sampler points(where, symbols);
    if (auto first = points.exact(sample_kind::generic, 0))
        return *first;
    for (const sample_kind kind : {sample_kind::positive, sample_kind::wide})
        if (const std::vector<exmap> found = points.exact_points(kind, 1); !found.empty())
            return found[0];
    return {};
}

int generic_sign(const ex& e, const domain& where) {
    const auto value = approximate(e, generic_point(symbols_of(e), where));
    if (!value || !is_nearly_real(*value) || value->real() == 0)
        return 0;
    return value->real() > 0 ? 1 : -1;
}

std::vector<double> real_values(const ex& e, const ex& x, const domain& where) {
    const exvector symbols = symbols_of(e);
    const evaluator compiled(e, symbols);
    std::vector<double> values;
    for (const auto& point : sampler(where, symbols, x).approximate_points(sample_kind::generic))
        if (const auto value = compiled.approximate(point); value && is_nearly_real(*value))
            values.push_back(value->real());
    return values;
}

bool is_somewhere_nonzero(const ex& e, const ex& x, const domain& where) {
    if (!may_vanish_on_a_region(e))
        return is_certainly_nonzero(e);
    const exvector symbols = symbols_of(e);
    const sampler points(where, symbols, x, true);
    const evaluator compiled(e, symbols, true);
    // So many points reach both signs and every scale of the variable.
    constexpr int enough_points = 14;
    int tried = 0;
    for (const sample_kind kind : {sample_kind::positive, sample_kind::wide}) {
        for (std::size_t n = 0; n < sampler::candidates(kind) && tried < enough_points; ++n) {
            // The first point has more bits, for a value that is merely tiny.
            const long bits = tried == 0 ? 4 * sample_bits : sample_bits;
            const auto point = points.enclose(kind, n, bits);
            if (!point)
                continue;
            ++tried;
            if (const ball value = compiled(*point, bits);
                value.is_finite() && !value.contains_zero())
                return true;
        }
        if (tried > 0)
            break;
    }
    return false;
}

} // namespace risch
