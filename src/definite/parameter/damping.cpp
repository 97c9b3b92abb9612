#include "catalog/catalog.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/methods.h"
#include "definite/parameter/uniform.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_for_a_denominator = 400;

/// Whether exp(-t*h) is of a kind with the other factors.
bool blends_in(const ex& h, const task& given) {
    const ex& x = given.x();
    if (is_call_of(h, log_record))
        return is_rational_in(h.op(0), x);
    const auto degree = written_degree(h, x);
    if (!degree || given.range.is_bounded())
        return false;
    return any_subexpression(given.f, [&](const ex& e) {
        if (*degree == 1)
            return is_exponential_in(e, x) || is_special_call(e, x);
        return *degree == 2 && is_call_of(e, exp_record) && written_degree(e.op(0), x) == degree;
    });
}

/// f * h^k, with the factor cancelled in each term.
ex without_denominator(const ex& f, const ex& h, long k) {
    const auto cleared = [&](const ex& term) {
        const factored_form form = factored(term * pow(h, k));
        ex product = form.unit;
        for (const auto& [base, exponent] : form.factors)
            product *= pow(base, exponent);
        return size_of(product) < size_of(term * pow(h, k)) ? product : term * pow(h, k);
    };
    ex total = 0;
    for (const ex& term : terms_of(f))
        total += cleared(term);
    return total;
}

std::optional<evaluation> damped(const task& given, const ex& h, long k) {
    const domain inside = given.inside();
    const int side = inside.strict_sign(h, given.x()).value_or(0);
    if (side == 0 || !is_regular(h, {given.x()}, inside) || !converges(given))
        return std::nullopt;
    for (const ex& s : symbols_of(h)) // the value will hold the root of such a square
        if (!s.is_equal(given.x()) && (at(h, s, -s) - h).is_zero())
            std::ignore = given.known.demand_sign(s);
    const ex t = new_parameter();
    const interval path{t, 0, infinity()};
    const ex damping =
        is_call_of(h, log_record) ? principal_power(h.op(0), -side * t) : ex(exp(-side * t * h));
    const derivation_steps step;
    evaluation inner = integral_on_path(
        {without_denominator(given.f, h, k) * damping, given.range, given.known}, path);
    const ex weight = pow(ex(side), k) * pow(t, k - 1) / factorial(numeric(k - 1));
    evaluation total{0, "a damping factor"};
    total.add(integral_along_path({weight * std::exchange(inner.value, 0), path, given.known}));
    total.add(inner);
    return total;
}

} // namespace

std::optional<evaluation> by_damping(const task& given) {
    if (derivation_steps::taken() >= derivation_steps::most)
        return std::nullopt;
    auto denominators = factored(given.f).factors;
    erase_if(denominators, [&](const factor_power<ex>& h) {
        return h.exponent > 0 || !h.base.has(given.x()) || !blends_in(h.base, given);
    });
    return for_both_signs(given, [&](const task& one_case) {
        return first_value(denominators, effort_for_a_denominator, [&](const factor_power<ex>& h) {
            return damped(one_case, h.base, -h.exponent);
        });
    });
}

} // namespace risch::definite
