#include "strategy/input.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/calls.h"
#include "support/expression.h"
#include "support/operands.h"
#include "support/runner.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// Counted as they are printed: shared parts may make that far more than the memory holds.
constexpr long most_parts = 5000000;

constexpr long most_expanded_size = 40;

/// Without recursion, since the depth is what is in doubt.
void check_shape(const ex& f) {
    std::vector<std::pair<ex, long>> open{{f, 1}};
    for (long parts = 1; !open.empty(); ++parts) {
        if (parts > most_parts)
            refuse("the parts of an expression", most_parts);
        const ex e = open.back().first;
        const long depth = open.back().second;
        open.pop_back();
        if (depth > limits::depth)
            refuse("the nesting of an expression", limits::depth);
        if (is_exactly_a<GiNaC::relational>(e))
            throw std::invalid_argument("the integrand is a relation, not an expression");
        if (is_exactly_a<GiNaC::pseries>(e) || is_exactly_a<GiNaC::fail>(e) ||
            is_exactly_a<GiNaC::wildcard>(e))
            throw std::invalid_argument("the integrand holds " + to_text(e) +
                                        ", which is no function");
        spend(2);
        each_operand(e, [&](const ex& operand) { open.emplace_back(operand, depth + 1); });
    }
}

/// Whether the terms of a sum are different monomials in symbols, so that they cannot cancel.
bool is_expanded_polynomial(const ex& sum) {
    return none_of(sum, [](const ex& term) {
        return any_subexpression(term, [](const ex& e) {
            return is_exactly_a<GiNaC::add>(e) || is_call(e) || is_radical(e);
        });
    });
}

/// Whether e is x, or comes from it by a chain of numbers as exponents, of exp, log and sinusoids,
/// and of sums and products with monomials in symbols. Then it is nowhere constant.
bool is_chain_on(const ex& e, const ex& x) {
    if (is_exactly_a<GiNaC::power>(e))
        return is_exactly_a<numeric>(e.op(1)) && is_chain_on(e.op(0), x);
    if (is_exp_or_trigonometric(e) || is_call_of(e, log_record))
        return is_chain_on(e.op(0), x);
    if (!is_sum_or_product(e))
        return e.is_equal(x);
    const auto is_parameter = [&](const ex& part) {
        return is_exactly_a<symbol>(part) && !part.is_equal(x);
    };
    int links = 0;
    return !any_bare_operand(e, [&](const ex& part) {
        const bool is_monomial =
            is_parameter(part) ||
            (is_exactly_a<GiNaC::mul>(part) && !any_bare_operand(part, std::not_fn(is_parameter)));
        return !is_monomial && (++links > 1 || !is_chain_on(part, x));
    }) && links == 1;
}

bool is_hidden_zero(const ex& sum, const ex& x) {
    if (is_chain_on(sum, x) || is_expanded_polynomial(sum))
        return false;
    const auto value = approximate(sum, generic_point(symbols_of(sum)));
    if (value && std::abs(*value) > 1e-6)
        return false;
    return within_effort(200, [&] {
        // Equal radicands that are written differently get signs of their own in the tower.
        return converts_to_zero(sum, x) ||
               (value && any_subexpression(sum, is_radical) && size_of(sum) <= most_expanded_size &&
                sized_expand(sum).is_zero());
    });
}

/// Whether e is log(exp(u)), atanh(tanh(u)) or asinh(sinh(u)) for a u that is real for real x.
bool is_undone_call(const ex& e, const ex& x) {
    if (!is_call_of(e, log_record, atanh_record, asinh_record) || e.op(0).nops() != 1)
        return false;
    const ex u = e.op(0).op(0);
    const GiNaC::realsymbol real;
    const auto may_be_complex = [](const ex& part) {
        return is_a<symbol>(part) && !part.info(info_flags::real);
    };
    return inverse_at(e, u).value().is_equal(e.op(0)) &&
           !any_subexpression(replace(u, {{x, real}}), may_be_complex) && domain().is_real(u);
}

/// Sums with x matter only where they are divided by; the decision procedure sees to the rest.
ex without_hidden_zeros(const ex& e, const ex& x, bool is_divisor) {
    if (is_exactly_a<symbol>(e) || e.nops() == 0)
        return e;
    const bool divides = is_reciprocal(e) || (is_divisor && is_exactly_a<GiNaC::mul>(e));
    const ex inner = map_operands(
        e, [&](const ex& operand) { return without_hidden_zeros(operand, x, divides); });
    if (is_complex_part(inner) && inner.op(0).is_equal(x))
        return is_call_of(inner, imag_part_record) ? 0 : x;
    if (is_undone_call(inner, x))
        return inner.op(0).op(0);
    return is_exactly_a<GiNaC::add>(inner) && (is_divisor || !contains(inner, x)) &&
                   is_hidden_zero(inner, x)
               ? 0
               : inner;
}

/// The bases of reciprocals that hold parameters and no x. No other operand is built.
void gather_divisors(const ex& e, const ex& x, exset& bases) {
    const auto take = [&](const ex& part) {
        if (!is_reciprocal(part))
            return;
        if (const ex base = part.op(0);
            !contains(base, x) && holds<symbol>(base) && !any_leaf(part, is_bound_variable))
            bases.insert(has_minus_sign(base) ? -base : base);
    };
    take(e);
    if (is_exactly_a<GiNaC::mul>(e))
        for (const GiNaC::expair& factor : pair_view::pairs(e))
            if (ex_to<numeric>(factor.coeff).is_negative() && !contains(factor.rest, x))
                take(factor_of_pair(factor));
    each_bare_operand(e, [&](const ex& operand) { gather_divisors(operand, x, bases); });
}

} // namespace

void require_symbol(const ex& x, const char* call) {
    if (!is_a<symbol>(x))
        throw std::invalid_argument(std::string(call) + ": the variable must be a symbol, and " +
                                    to_text(x) + " is none");
}

ex prepared_integrand(const ex& f, const ex& x) {
    check_shape(f);
    const char* const message = "the integrand holds a division by zero, or a function at its pole";
    try {
        return without_hidden_zeros(exact_numbers(f), x, false);
    } catch (const std::domain_error&) {
        throw std::domain_error(message);
    } catch (const std::overflow_error&) {
        throw std::domain_error(message);
    }
}

exvector assumed_nonzero(const ex& e, const ex& x) {
    exset bases;
    gather_divisors(e, x, bases);
    return sorted(bases);
}

} // namespace risch
