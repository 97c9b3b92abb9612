#include "points/zeros.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "points/isolate.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;
using found_zeros = std::optional<exvector>;

namespace {

constexpr long most_turns = 200;
constexpr long highest_degree = 200;
constexpr int deepest_search = 12;

/// The rate at which a power with a constant base grows, as the argument of exp.
ex as_exponential(const ex& atom, const ex& x) {
    const bool is_general = is_exactly_a<power>(atom) && !atom.op(0).has(x);
    return is_general ? exp(atom.op(1) * log(atom.op(0))) : atom;
}

class zero_finder {
public:
    zero_finder(const interval& range, domain& known)
        : range_(range), x_(range.x), known_(known),
          inside_(known.with_range(range.x, range.low, range.high)) {}

    found_zeros operator()(const ex& g) {
        if (!g.has(x_))
            return known_.is_zero(g) ? std::nullopt : found_zeros(exvector{});
        if (depth_ == deepest_search)
            return std::nullopt;
        const factored_form form = factored(g);
        ++depth_;
        found_zeros all = form.unit.is_zero() ? std::nullopt : found_zeros(exvector{});
        for (const auto& [base, exponent] : form.factors)
            if (all && exponent > 0 && base.has(x_))
                all = joined(all, of_factor(base));
        --depth_;
        return all;
    }

private:
    static found_zeros joined(found_zeros all, const found_zeros& more) {
        if (!all || !more)
            return std::nullopt;
        all->insert(all->end(), more->begin(), more->end());
        return all;
    }

    /// The zeros that belong to all the levels.
    template <class Rule> static found_zeros at_each(const found_zeros& levels, const Rule& rule) {
        found_zeros all = levels ? found_zeros(exvector{}) : std::nullopt;
        for (const ex& level : levels.value_or(exvector{}))
            all = joined(all, rule(level));
        return all;
    }

    found_zeros of_factor(const ex& g) {
        if (known_.is_granted_nonzero(g))
            return exvector{};
        if (const auto line = as_linear(g, x_))
            return real_roots({line->offset, line->slope}, known_);
        if (is_exactly_a<power>(g))
            return g.op(1).has(x_) && !g.op(0).has(x_) ? exvector{} : (*this)(g.op(0));
        const bool is_numeric = is_numerical(g, range_, known_);
        if (is_numeric && keeps_away(g, range_, known_, forbidden::zero))
            return exvector{};
        if (inside_.strict_sign(g, x_))
            return exvector{};
        found_zeros found = exactly(g);
        return found || !is_numeric ? found : isolate_zeros(g, range_, known_);
    }

    found_zeros exactly(const ex& g) {
        if (const auto c = coefficients_in(g, x_))
            return c->size() <= highest_degree ? real_roots(*c, known_) : std::nullopt;
        exvector atoms = atoms_of(g);
        erase_if(atoms, [&](const ex& a) { return !a.has(x_); });
        for (auto atom = atoms.rbegin(); atom != atoms.rend(); ++atom)
            if (is_radical(*atom) || is_switch(*atom))
                return without_radical(g, *atom);
        if (all_of(atoms, is_circular))
            return vanishes_at_ends_only(g, atoms) ? exvector{} : of_trigonometric(g, atoms);
        if (all_of(atoms, [&](const ex& a) { return is_exponential(as_exponential(a, x_)); }))
            return of_exponentials(g, atoms);
        const auto c = atoms.size() == 1 ? coefficients_in(g, atoms[0]) : std::nullopt;
        return at_each(c ? real_roots(*c, known_) : std::nullopt,
                       [&](const ex& level) { return where_equal(atoms[0], level); });
    }

    /// By Rolle's theorem, a polynomial in sines and cosines has at most one zero more than its
    /// derivative. That tells of cos(x) - cos(a) up to a, whose levels cannot be compared with a.
    bool vanishes_at_ends_only(const ex& g, const exvector& atoms) {
        const auto is_smooth = [&](const ex& atom) {
            return is_call_of(atom, sin_record, cos_record) && as_linear(atom.op(0), x_) &&
                   inside_.is_real(atom.op(0));
        };
        if (!range_.is_bounded() || !known_.has_parameters(lst{range_.low, range_.high}) ||
            !all_of(atoms, is_smooth) || !inside_.is_real(g))
            return false;
        size_t ends = 0;
        for (const ex& end : {range_.low, range_.high})
            ends += known_.is_zero(at(g, x_, end)) ? 1 : 0;
        const found_zeros turns = ends > 0 ? (*this)(derivative(g, x_)) : std::nullopt;
        const auto may_be_inside = [&](const ex& point) {
            const place where = place_of(point, range_, known_);
            return where == place::inside || where == place::unknown;
        };
        return turns && static_cast<size_t>(count_if(*turns, may_be_inside)) < ends;
    }

    found_zeros where_equal(const ex& call, const ex& level) {
        if (is_exactly_a<power>(call) && !call.op(1).has(x_) && inside_.sign(call.op(0)) == 1) {
            const auto sign = known_.sign(level);
            return sign == 1 ? (*this)(call.op(0) - sized_pow(level, 1 / call.op(1)))
                   : sign    ? found_zeros(exvector{})
                             : std::nullopt;
        }
        const real_range range = range_of(call);
        for (const auto& bound : {range.low, range.high})
            if (bound && !range.is_reached && known_.is_zero(level - *bound))
                return exvector{};
        const auto argument = range.direction != 0 ? inverse_at(call, level) : std::nullopt;
        return argument ? (*this)(call.op(call.nops() - 1) - *argument) : std::nullopt;
    }

    /// The norm of g vanishes wherever g does.
    found_zeros without_radical(const ex& g, const ex& atom) {
        const ex base = atom.op(0);
        if (is_switch(atom)) {
            const auto sign = known_.sign(at(base, x_, point_inside(range_, known_)));
            if (!sign || !inside_.is_real(base) || !is_numerical(base, range_, known_))
                return std::nullopt;
            return (*this)(replace(g, {{atom, value_of_switch(atom, *sign)}}));
        }
        exvector family;
        numeric index = 1;
        for (const ex& other : atoms_of(g))
            if (is_radical(other) && other.op(0).is_equal(base)) {
                family.push_back(other);
                index = GiNaC::lcm(index, ex_to<numeric>(other.op(1)).denom());
            }
        if (index > 12)
            return std::nullopt;
        const symbol y("y");
        exmap powers;
        for (const ex& member : family)
            powers.emplace(member, sized_pow(y, member.op(1) * index));
        const ex top = numerator_of(replace_atoms(g, powers));
        const ex relation = numerator_of(sized_pow(y, index) - base);
        rational_form form(top + relation);
        const variable v = form.variable_of(y);
        const element norm =
            resultant(polynomial(form.convert(top), v), polynomial(form.convert(relation), v));
        return norm.is_zero() ? std::nullopt : (*this)(to_expression(norm.numerator()));
    }

    static ex replace_atoms(const ex& g, exmap values) {
        for (const ex& atom : atoms_of(g))
            values.emplace(atom, atom);
        return replace(g, values);
    }

    /// The real roots in t of each factor of g, with its atoms replaced by rational functions of t.
    found_zeros levels_of(const ex& g, const exmap& values, const ex& t) {
        const factored_form form = factored(numerator_of(replace_atoms(g, values)));
        found_zeros all = form.unit.is_zero() ? std::nullopt : found_zeros(exvector{});
        for (const auto& part : form.factors) {
            const auto c = coefficients_in(part.base, t);
            const bool is_harmless =
                t.info(info_flags::positive) && known_.strict_sign(part.base, t);
            if (!is_harmless)
                all = joined(all, c ? real_roots(*c, known_) : std::nullopt);
        }
        return all;
    }

    found_zeros of_exponentials(const ex& g, const exvector& atoms) {
        const exvector calls =
            transformed(atoms, [&](const ex& a) { return as_exponential(a, x_); });
        const possymbol t("t");
        const auto common = in_one_exponential(calls, x_, t);
        if (!common || !inside_.is_real(common->base))
            return std::nullopt;
        exmap values;
        for (size_t i = 0; i < atoms.size(); ++i)
            values[atoms[i]] = common->values.at(calls[i]);
        return at_each(levels_of(g, values, t), [&](const ex& level) -> found_zeros {
            const auto sign = known_.sign(level);
            return sign == 1 ? (*this)(common->base - log(level))
                   : sign    ? found_zeros(exvector{})
                             : std::nullopt;
        });
    }

    found_zeros of_trigonometric(const ex& g, const exvector& atoms) {
        const auto common = common_argument(atoms, x_);
        if (!common || !inside_.is_real(common->theta))
            return std::nullopt;
        const symbol t("t"); // the tangent of half the base
        exmap values;
        for (const auto& [call, multiple, shift] : common->members) {
            const ex turn = 2 * multiple * atan(t) + shift;
            values[call] = sine_and_cosine{reduce_angles(sin(turn)),
                                           reduce_angles(cos(turn))}[sinusoid_of(call)];
        }
        found_zeros all = at_each(levels_of(g, values, t), [&](const ex& level) {
            return where_congruent(common->theta, 2 * exact_arctangent(level));
        });
        const ex at_infinity = numerator_of(replace(replace_atoms(g, values), {{t, 1 / t}}));
        if (all && known_.is_zero(at(at_infinity, t, 0)))
            all = joined(all, where_congruent(common->theta, Pi));
        return all;
    }

    /// Where u = angle + 2*k*Pi, for an angle in [-Pi,Pi].
    found_zeros where_congruent(const ex& u, const ex& angle) {
        auto turns = value_range(u / (2 * Pi), range_, known_);
        if (!turns && range_.is_bounded() && !has_symbols(angle) && inside_.sign(2 * Pi - u) == 1 &&
            inside_.sign(2 * Pi + u) == 1)
            turns = {0, 0};
        if (!turns || turns->second - turns->first > most_turns)
            return std::nullopt;
        found_zeros all = exvector{};
        for (numeric k = turns->first - 1; k <= turns->second + 1; k += 1)
            all = joined(all, (*this)(u - angle - 2 * k * Pi));
        return all;
    }

    const interval& range_;
    const ex& x_;
    domain& known_;
    domain inside_;
    int depth_ = 0;
};

} // namespace

found_zeros zeros_of(const ex& g, const interval& range, domain& known) {
    const found_zeros candidates = zero_finder(range, known)(g);
    if (!candidates)
        return std::nullopt;
    exvector zeros;
    for (const ex& point : *candidates) {
        const place where = place_of(point, range, known);
        if (where != place::inside && where != place::unknown)
            continue;
        const ball value = enclosure_at(g, range.x, point, known);
        if (!value.is_finite() || value.contains_zero())
            zeros.push_back(point);
    }
    return zeros;
}

} // namespace risch
