#include "domain/sign_finder.h"

#include "catalog/kind.h"
#include "domain/complex_parts.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;
using result = sign_finder::result;

namespace {

constexpr int deepest_search = 24;
constexpr sign_finder::finding positive{1, false};

result times(const result& a, const result& b) {
    if (!a || !b)
        return std::nullopt;
    return {{a->sign * b->sign, a->may_vanish || b->may_vanish}};
}

bool has_sign(const result& found, int sign) {
    return found && found->sign == sign;
}

} // namespace

result sign_finder::search(const ex& e) {
    if (!known_.has_parameters(e))
        return (*this)(e);
    try {
        const effort_limit share(50 * effort_millisecond);
        return (*this)(e);
    } catch (const gave_up&) {
        spend(1); // If it was the effort of the whole that ran out, this throws again.
        return std::nullopt;
    }
}

result sign_finder::operator()(const ex& e) {
    if (const auto found = done_.find(e); found != done_.end())
        return found->second;
    if (depth_ > deepest_search)
        return std::nullopt;
    spend(200);
    done_[e] = std::nullopt;
    ++depth_;
    result found = find(e);
    if (!found)
        found = assumed(e);
    --depth_;
    return done_[e] = found;
}

result sign_finder::find(const ex& e) {
    if (!known_.has_parameters(e))
        return of_constant(e);
    if (is_a<symbol>(e)) {
        const auto charted = known_.chart_.find(e);
        if (charted != known_.chart_.end())
            return (*this)(charted->second);
        return e.info(info_flags::positive) ? result(positive) : std::nullopt;
    }
    if (is_exactly_a<mul>(e)) {
        result product = positive;
        for (const ex& part : e)
            product = product ? times(product, (*this)(part)) : product;
        return product;
    }
    if (is_exactly_a<add>(e))
        return of_sum(e);
    return is_exactly_a<power>(e) ? of_power(e) : of_function(e);
}

result sign_finder::of_constant(const ex& e) {
    for (const long bits : {64L, 256L}) {
        const auto value = known_.enclose(e, bits);
        if (!value || !value->imag().contains_zero())
            return std::nullopt;
        const int sign = value->real_sign().value_or(0);
        if (sign == 0)
            continue;
        if (value->is_real())
            return {{sign, false}};
        const auto parts = split_complex(e, [this](const ex& u) { return known_.sign(u); });
        return parts && known_.is_zero(parts->imaginary) ? result({sign, false}) : std::nullopt;
    }
    if (known_.is_zero(e))
        return {{0, false}};
    const auto value = known_.enclose(e, 2048);
    const int sign = value && value->is_real() ? value->real_sign().value_or(0) : 0;
    return sign != 0 ? result({sign, false}) : std::nullopt;
}

result sign_finder::of_whole_power(const ex& base, bool is_odd, bool is_reciprocal) {
    result found = (*this)(base);
    if (!found && !is_odd && is_real(base))
        found = {1, moves(base)};
    if (found) {
        found->sign = is_odd ? found->sign : found->sign * found->sign;
        found->may_vanish = found->may_vanish && !is_reciprocal;
    }
    return found;
}

result sign_finder::of_power(const ex& e) {
    const ex& exponent = e.op(1);
    if (is_exactly_a<numeric>(exponent) && exponent.info(info_flags::integer))
        return of_whole_power(e.op(0), exponent.info(info_flags::odd),
                              exponent.info(info_flags::negative));
    const result base = (*this)(e.op(0));
    return has_sign(base, 1) && is_real(exponent) ? base : std::nullopt;
}

/// The sign of sin(angle), if the angle stays between two neighbouring multiples of Pi.
result sign_finder::within_half_turn(const ex& angle) {
    for (const int turns : {0, -1, 1}) {
        const result above = (*this)(angle - turns * Pi);
        if (!has_sign(above, 1))
            continue;
        const result below = (*this)((turns + 1) * Pi - angle);
        if (has_sign(below, 1))
            return times(times(above, below), {{turns == 0 ? 1 : -1, false}});
    }
    return std::nullopt;
}

result sign_finder::of_function(const ex& e) {
    using kind = function_kind;
    const auto is_within_one = [&] { return has_sign((*this)(1 - pow(e.op(0), 2)), 1); };
    switch (kind_of(e)) {
    case kind::exp:
    case kind::cosh:
    case kind::erfc:
        return is_real(e.op(0)) ? result(positive) : std::nullopt;
    case kind::abs:
        return of_whole_power(e.op(0), false, false).value_or(finding{1, moves(e)});
    case kind::log:
        return has_sign((*this)(e.op(0)), 1) ? (*this)(e.op(0) - 1) : std::nullopt;
    case kind::sinh:
    case kind::tanh:
    case kind::atan:
    case kind::asinh:
    case kind::erf:
    case kind::erfi:
    case kind::csgn:
    case kind::Si:
    case kind::Shi:
        return (*this)(e.op(0));
    case kind::asin:
    case kind::atanh:
        return is_within_one() ? (*this)(e.op(0)) : std::nullopt;
    case kind::acos:
        return is_within_one() ? (*this)(1 - e.op(0)) : std::nullopt;
    case kind::sin:
        return within_half_turn(e.op(0));
    case kind::cos:
        return within_half_turn(e.op(0) + Pi / 2);
    case kind::tan:
        return times(within_half_turn(e.op(0)), within_half_turn(e.op(0) + Pi / 2));
    case kind::tgamma:
    case kind::lambert_w:
        return has_sign((*this)(e.op(0)), 1) ? result(positive) : std::nullopt;
    default:
        return std::nullopt;
    }
}

result sign_finder::of_terms(const exvector& terms) {
    finding total{0, true};
    for (const ex& term : terms) {
        const result found = (*this)(term);
        if (!found || found->sign * total.sign < 0)
            return std::nullopt;
        if (found->sign != 0)
            total = {found->sign, total.may_vanish && found->may_vanish};
    }
    return total;
}

result sign_finder::of_sum(const ex& e) {
    const result direct = of_terms(exvector(e.begin(), e.end()));
    if (direct && !direct->may_vanish)
        return direct;
    if (const result given = assumed(e))
        return given;
    // Only symbols that are atoms go into the chart: the others keep their small forms.
    exmap charted;
    for (const ex& atom : atoms_of(e))
        charted.emplace(atom, is_a<symbol>(atom) ? replace(atom, known_.chart_) : atom);
    const factored_form form = factored(replace(e, charted));
    result product = {{csgn(form.unit), false}};
    for (const auto& [base, exponent] : form.factors) {
        const bool is_sum = is_exactly_a<add>(base) && known_.has_parameters(base);
        if (is_sum) {
            const result found = of_polynomial(base);
            done_[base] = found ? found : assumed(base);
        }
        product = times(product, of_whole_power(base, exponent % 2 != 0, exponent < 0));
    }
    return product ? product : direct;
}

result sign_finder::of_polynomial(const ex& p) {
    exmap by_monomial;
    for (const ex& term : terms_of(p)) {
        ex constant = 1;
        ex monomial = 1;
        for (const ex& part : factors_of(term))
            (known_.has_parameters(part) ? monomial : constant) *= part;
        by_monomial[monomial] += constant;
    }
    exvector terms;
    terms.reserve(by_monomial.size());
    for (const auto& [monomial, constant] : by_monomial)
        terms.push_back(monomial * constant);
    stable_sort(terms);
    const result direct = terms.size() > 1 ? of_terms(terms) : std::nullopt;
    if (direct && !direct->may_vanish)
        return direct;
    exvector atoms = atoms_of(p);
    std::reverse(atoms.begin(), atoms.end());
    const auto is_arctangent = [&](const ex& e) {
        return kind_of(e) == function_kind::atan && is_real(e);
    };
    if (atoms.size() == 2 && is_arctangent(atoms[0]) && is_arctangent(atoms[1]))
        for (const int side : {1, -1}) // atan is odd, and rises
            if (const auto scale = as_rational(cancelled(p / (atoms[0] + side * atoms[1]))))
                return times({{csgn(*scale), false}},
                             (*this)(atoms[0].op(0) + side * atoms[1].op(0)));
    for (const ex& atom : atoms) {
        const auto c = known_.has_parameters(atom) ? coefficients_in(p, atom) : std::nullopt;
        result found;
        if (c && c->size() == 2 && !is_a<symbol>(atom)) {
            found = of_linear((*c)[1], atom, (*c)[0]);
        } else if (c && c->size() == 3 && atoms.size() <= 4 && is_real(atom) && is_real((*c)[1])) {
            const result gap = (*this)(4 * (*c)[0] * (*c)[2] - pow((*c)[1], 2));
            found = has_sign(gap, 1) ? times(gap, (*this)((*c)[2])) : std::nullopt;
        }
        if (found)
            return found;
    }
    return direct;
}

/// The sign of slope * atom + offset, from the range of the atom or from its inverse function.
result sign_finder::of_linear(const ex& slope, const ex& atom, const ex& offset) {
    const auto between = [&](const ex& low, const ex& high, bool is_reached) -> result {
        const result first = (*this)(offset + slope * low);
        const result last = (*this)(offset + slope * high);
        if (!first || !last || first->sign * last->sign < 0 || !is_real(atom))
            return std::nullopt;
        const bool touches = is_reached && first->sign * last->sign == 0 && moves(atom);
        return {{std::clamp(first->sign + last->sign, -1, 1),
                 touches || first->may_vanish || last->may_vanish}};
    };
    const ex level = -offset / slope;
    const auto rising = [&](const ex& difference) {
        return times((*this)(slope), (*this)(difference));
    };
    switch (kind_of(atom)) {
    case function_kind::sin:
    case function_kind::cos:
    case function_kind::csgn:
        return between(-1, 1, true);
    case function_kind::tanh:
    case function_kind::erf:
        return between(-1, 1, false);
    case function_kind::atan:
        return between(-Pi / 2, Pi / 2, false);
    case function_kind::exp:
        return has_sign((*this)(level), 1) ? rising(atom.op(0) - log(level)) : std::nullopt;
    case function_kind::log:
        return is_real(atom) ? rising(atom.op(0) - exp(level)) : std::nullopt;
    case function_kind::abs:
        return has_sign((*this)(level), 1) ? rising(pow(atom.op(0), 2) - pow(level, 2))
                                           : std::nullopt;
    default:
        break;
    }
    if (!is_radical(atom) || !has_sign((*this)(atom), 1))
        return std::nullopt;
    const numeric index = ex_to<numeric>(atom.op(1)).denom();
    const ex gap = sized_pow(atom.op(0), atom.op(1) * index) - sized_pow(level, index);
    const bool dominates = index.is_equal(2) && is_real(level) && has_sign((*this)(gap), 1);
    return dominates || has_sign((*this)(level), 1) ? rising(gap) : std::nullopt;
}

result sign_finder::assumed(const ex& e) {
    if (!known_.has_parameters(e))
        return std::nullopt;
    for (const exvector* list : {&known_.positives_, &known_.granted_positive_})
        for (const ex& given : *list)
            if (const auto ratio = as_rational(cancelled(e / given)))
                return {{csgn(*ratio), false}};
    return std::nullopt;
}

bool sign_finder::is_real(const ex& e) {
    return is_real_valued(e, [this](const ex& part) {
        const result found = (*this)(part);
        return found ? std::optional(found->sign) : std::nullopt;
    });
}

bool sign_finder::moves(const ex& e) const {
    return std::any_of(moving_.begin(), moving_.end(), [&](const ex& s) { return e.has(s); });
}

namespace {

/// e = rest * product of base^exponent, with positive bases.
struct positive_part {
    ex rest = 1;
    std::vector<factor_power<ex>> factors;
};

positive_part positive_factors(const ex& e, const facts& known) {
    const factored_form form = factored(e);
    positive_part result{form.unit, {}};
    for (const auto& [base, exponent] : form.factors) {
        const int sign = known.has_parameters(base) ? known.sign(base).value_or(0) : 0;
        if (sign != 0)
            result.factors.push_back({sized_expand(sign * base), exponent});
        result.rest *= sized_pow(sign != 0 ? ex(sign) : base, exponent);
    }
    return result;
}

/// atan2(y,x) by atan, if the half plane is known.
ex resolved_angle(const ex& call, const facts& known) {
    const ex y = call.op(0);
    const ex x = call.op(1);
    const auto across = known.sign(x);
    const int up = known.sign(y).value_or(0);
    if (across == 1 || (across == -1 && up != 0))
        return atan(cancelled(y / x)) + (across == 1 ? 0 : up) * Pi;
    return up != 0 ? up * Pi / 2 - atan(cancelled(x / y)) : call;
}

} // namespace

ex resolve_signs(const ex& e, const facts& known) {
    if (e.nops() == 0)
        return e;
    ex inner = map_operands(e, [&](const ex& operand) { return resolve_signs(operand, known); });
    const function_kind kind = kind_of(inner);
    if (kind == function_kind::abs || kind == function_kind::csgn || kind == function_kind::step) {
        const auto sign = known.sign(inner.op(0));
        if (!sign)
            return inner;
        return kind == function_kind::abs    ? *sign * inner.op(0)
               : kind == function_kind::csgn ? ex(*sign)
                                             : ex(numeric(1 + *sign, 2));
    }
    if (kind == function_kind::atan2)
        return resolved_angle(inner, known);
    const bool is_root = is_exactly_a<power>(inner) && !inner.op(1).info(info_flags::integer);
    if ((!is_root && kind != function_kind::log) || !known.has_parameters(inner.op(0)))
        return inner;
    const positive_part parts = positive_factors(inner.op(0), known);
    const bool has_power =
        std::any_of(parts.factors.begin(), parts.factors.end(),
                    [](const auto& part) { return part.exponent != 1 || is_radical(part.base); });
    if (!has_power && !(is_exactly_a<numeric>(parts.rest) && parts.rest.info(info_flags::negative)))
        return inner;
    ex result = is_root ? principal_power(parts.rest, inner.op(1)) : log(parts.rest);
    for (const auto& [base, exponent] : parts.factors) {
        const bool is_nested = is_radical(base) && known.sign(base.op(0)) == 1;
        const ex u = is_nested ? base.op(0) : base;
        const ex n = is_nested ? exponent * base.op(1) : exponent;
        result = is_root ? result * sized_pow(u, n * inner.op(1)) : result + n * log(u);
    }
    return result;
}

} // namespace risch::definite
