#include "definite/derived.h"
#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/operands.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

bool is_natural_power(const ex& e) {
    return is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)) &&
           e.op(1).info(info_flags::posint);
}

/// Whether e is a polynomial in the bound variables, with exact commutative coefficients.
bool is_polynomial_nest(const ex& e, exvector& bound) {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::crational);
    if (is_a<symbol>(e))
        return infinite_sign(e) == 0;
    if (is_natural_power(e))
        return is_polynomial_nest(e.op(0), bound);
    if (const bool is_sum = is_exactly_a<add>(e); is_sum || is_exactly_a<mul>(e))
        return pair_view::number(e).info(info_flags::crational) &&
               all_of(pair_view::pairs(e), [&](const expair& p) {
                   return p.coeff.info(is_sum ? info_flags::crational : info_flags::posint)
                              ? is_polynomial_nest(p.rest, bound)
                              : !is_sum && is_polynomial_nest(pow(p.rest, p.coeff), bound);
               });
    if (is_a<integral>(e) && !overrides(e, &basic::evalf) && !overrides(e, &basic::eval_integ)) {
        if (!is_polynomial_nest(e.op(1), bound) || !is_polynomial_nest(e.op(2), bound))
            return false;
        bound.push_back(e.op(0));
        const bool fits = is_polynomial_nest(e.op(3), bound);
        bound.pop_back();
        return fits;
    }
    const auto is_unfit = [&](const ex& part) {
        return is_a<integral>(part) || is_a<indexed>(part) || is_a<matrix>(part) ||
               is_guarded(part) || any_of(bound, [&](const ex& x) { return part.is_equal(x); });
    };
    return (is_exactly_a<power>(e) || is_a<function>(e) || is_a<constant>(e)) &&
           e.return_type() == return_types::commutative && !any_subexpression(e, is_unfit);
}

/// Converts a nest, with each integral in it done, and with negative powers as atoms.
class polynomial_integrator : public rational_form {
public:
    polynomial_integrator() : rational_form(0) {}

    element value_of(const ex& e) {
        return is_exactly_a<add>(e) ? sum_of(e) : is_exactly_a<mul>(e) ? product_of(e) : convert(e);
    }

protected:
    element convert_factor(const ex& e) override {
        if (is_a<integral>(e))
            return integrate(value_of(e.op(3)), variable_of(e.op(0)), value_of(e.op(1)),
                             value_of(e.op(2)));
        return is_natural_power(e) ? rational_form::convert_factor(e)
                                   : variables().get(variable_of(e));
    }

private:
    /// Over a common denominator, so that no addition needs a gcd.
    element sum_of(const ex& e) {
        const auto& constant = ex_to<numeric>(pair_view::number(e));
        numeric scale = constant.denom();
        for (const expair& p : pair_view::pairs(e))
            scale = lcm(scale, ex_to<numeric>(p.coeff).denom());
        elements terms{convert(constant * scale)};
        for (const expair& p : pair_view::pairs(e))
            terms.push_back(convert(ex_to<numeric>(p.coeff) * scale) * value_of(p.rest));
        return sum(std::move(terms)) / element(scale);
    }

    element product_of(const ex& e) {
        element product = convert(pair_view::number(e));
        for (const expair& p : pair_view::pairs(e))
            product *= p.coeff.is_equal(1) ? value_of(p.rest) : power_of(p);
        return product;
    }

    const element& power_of(const expair& p) {
        const auto known = powers_.find(p);
        return known != powers_.end()
                   ? known->second
                   : powers_.emplace(p, convert(pow(p.rest, p.coeff))).first->second;
    }

    static element integrate(const element& f, variable x, const element& a, const element& b) {
        constexpr long short_scale = 40; // The lcm of 1, ..., 40 fits in a word.
        const polynomial p(f.numerator(), x);
        numeric scale = 1;
        for (long k = 2; k <= std::min(p.degree() + 1, short_scale); ++k)
            scale = lcm(scale, numeric(k));
        elements coefficients(1, 0);
        for (long k = 0; k <= p.degree(); ++k)
            coefficients.push_back(p[k] * element(scale / numeric(k + 1)));
        const polynomial scaled(std::move(coefficients));
        return (a.is_zero() ? scaled.at(b) : scaled.at(b) - scaled.at(a)) /
               (f.denominator() * element(scale));
    }

    std::map<expair, element, expair_is_less> powers_;
};

} // namespace

std::optional<monomial> as_monomial(const ex& e, const ex& x) {
    monomial result{0, 0};
    std::optional<ex> variable_part;
    for (const ex& term : terms_of(sized_expand(e))) {
        const auto [coefficient, rest] = split_constant_factor(term, x);
        if (variable_part && !variable_part->is_equal(rest))
            return std::nullopt;
        variable_part = rest;
        result.coefficient += coefficient;
    }
    for (const ex& part : factors_of(*variable_part))
        if (part.is_equal(x))
            result.degree += 1;
        else if (is_exactly_a<power>(part) && part.op(0).is_equal(x) && !part.op(1).has(x))
            result.degree += part.op(1);
        else if (part.has(x))
            return std::nullopt;
    return result;
}

std::optional<ex> integrate_polynomial(const ex& nest) {
    exvector bound;
    if (!is_polynomial_nest(nest, bound))
        return std::nullopt;
    try {
        polynomial_integrator integrator;
        return sized_expand(to_expression(integrator.value_of(nest)));
    } catch (const gave_up&) {
        return std::nullopt;
    } catch (const std::length_error&) {
        return std::nullopt; // too many symbols or terms for the kernel
    }
}

} // namespace risch::definite
