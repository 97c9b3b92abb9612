#include "present/simplify.h"
#include "catalog/integers.h"
#include "definite/whole/whole.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort, for each form that is tried.
constexpr std::uint64_t effort_of_a_form = 200;

bool is_delta(const ex& e) {
    return is_call_of(e, kronecker_delta_record);
}

/// e in lowest terms and in factors, with the products of signs in its sums worked out.
ex in_factors(const ex& e, const domain& known) {
    const auto product_of = [&](const ex& fraction, bool is_last) {
        const factored_form form = factored(fraction);
        ex product = form.unit;
        for (const auto& [base, exponent] : form.factors)
            product *=
                sized_pow(is_last ? base : resolve_integers(sized_expand(base), known), exponent);
        return resolve_integers(product, known);
    };
    const ex top = numerator_of(e);
    if (top.is_zero())
        return 0;
    const ex reduced = resolve_integers(sized_expand(top), known) * cancelled(e / top);
    const ex once = reduced.is_zero() ? reduced : product_of(reduced, false);
    return once.is_zero() ? once : smaller(once, product_of(once, true));
}

/// A product with the powers of each base joined, and (-1)^n * (1 - s)^n as (s - 1)^n.
ex with_powers_joined(const ex& e, const domain& known) {
    if (!is_exactly_a<mul>(e))
        return e;
    exmap exponents;
    for (const ex& factor : e)
        if (is_exactly_a<power>(factor) && as_rational(factor.op(0)) &&
            (1 / factor.op(0)).info(info_flags::posint))
            exponents[1 / factor.op(0)] -= factor.op(1);
        else if (is_exactly_a<power>(factor))
            exponents[factor.op(0)] += factor.op(1);
        else
            exponents[factor] += 1;
    ex product = 1;
    for (const ex& base :
         sorted(transformed(exponents, [](const auto& entry) { return entry.first; }))) {
        const ex exponent = exponents[base];
        const auto sign = exponents.find(-1);
        const bool absorbs = is_exactly_a<add>(base) && sign != exponents.end() &&
                             has_symbols(sign->second) && known.is_integer(exponent) &&
                             known.parity(sign->second - exponent) && known.sign(base) != 1;
        if (absorbs)
            sign->second -= exponent;
        if (!base.is_equal(-1))
            product *= pow(absorbs ? -base : base, exponent);
    }
    return resolve_integers(product * pow(-1, exponents[-1]), known);
}

/// The simplifier would write (-1)^n by exp(I*Pi*n), so it gets a symbol for that.
ex by_simplifier(const ex& e, const task& source) {
    exmap names;
    exmap meanings;
    for (const ex& part : subexpressions(e, [&](const ex& u) {
             return is_exactly_a<power>(u) && source.known.has_integer(u.op(1)) &&
                    source.known.is_integer(u.op(1)) && source.known.sign(u.op(0)) != 1;
         })) {
        const std::string name = "power" + std::to_string(names.size());
        if (source.known.is_real(part))
            meanings[names[part] = realsymbol(name)] = part;
    }
    return resolve_integers(replace(simplified_value(replace(e, names), source), meanings),
                            source.known);
}

ex smallest_form(const ex& e, const task& source) {
    ex best = e;
    const auto consider = [&](const auto& form) {
        const auto found =
            within_effort(effort_of_a_form, [&] { return std::optional<ex>(form()); });
        best = found && size_of(*found) <= size_of(best) ? *found : best;
    };
    consider([&] { return resolve_integers(sized_expand(e), source.known); });
    consider([&] { return in_factors(e, source.known); });
    const auto joined_in = [&](const ex& term) { return with_powers_joined(term, source.known); };
    consider([&] {
        return in_factors(add(transformed(terms_of(sized_expand(e)), joined_in)), source.known);
    });
    consider([&] { return joined_in(best); });
    return best;
}

ex plain_value(const ex& e, const task& source) {
    ex small = smallest_form(e, source);
    if (small.info(info_flags::rational_function))
        return small;
    const ex other = smallest_form(by_simplifier(small, source), source);
    const bool sheds_unit = has_imaginary_unit(small) && !has_imaginary_unit(other);
    return sheds_unit ? other : smaller(small, other);
}

/// e = rest + delta*factor, where the factor matters only where the delta is 1.
ex delta_by_delta(const ex& e, const task& source) {
    const exvector deltas = subexpressions(e, is_delta);
    const auto powers = deltas.empty() ? std::nullopt : coefficients_in(e, deltas[0]);
    if (!powers || powers->empty())
        return powers ? 0 : deltas.empty() ? plain_value(e, source) : e;
    ex rest = delta_by_delta(powers->front(), source);
    const ex factor = add(exvector(powers->begin() + 1, powers->end()));
    const ex w = sized_expand(deltas[0].op(0) - deltas[0].op(1));
    if (!is_whole_linear(w, source.known))
        return rest + deltas[0] * delta_by_delta(factor, source);
    const auto zero = zero_of(w, source.known);
    if (!zero)
        return rest;
    ex best = delta_by_delta(factor, source);
    if (factor.has(zero->symbol)) {
        try {
            const ex there = resolve_integers(zero->put_into(factor), zero->known);
            const ex other = delta_by_delta(there, {source.f, source.range, zero->known});
            best = other.is_zero() ? other : smaller(best, other);
        } catch (const std::domain_error&) { // a pole, which a condition excludes
            spend();
        }
    }
    return rest + delta_at_zero(w, source.known) * best;
}

} // namespace

ex simplified_whole_value(const ex& value, const task& source) {
    const ex e = resolve_integers(value, source.known);
    if (!any_subexpression(e, is_delta))
        return plain_value(e, source);
    const ex canonical = bottom_up(e, [&](const ex& part) {
        const ex w = is_delta(part) ? sized_expand(part.op(0) - part.op(1)) : ex(0);
        return is_whole_linear(w, source.known) ? delta_at_zero(w, source.known) : part;
    });
    return smaller(smallest_form(delta_by_delta(canonical, source), source), canonical);
}

} // namespace risch::definite
