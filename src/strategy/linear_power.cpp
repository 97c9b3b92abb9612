#include "catalog/catalog.h"
#include "kernel/modular.h"
#include "present/compact.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/sum_signs.h"
#include "transform/shapes.h"

namespace risch {

namespace {

bool has_high_power(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) {
        return is_whole_power(e) && contains(e, x) && ex_to<numeric>(e.op(1)) > 2 &&
               is_exactly_a<GiNaC::add>(e.op(0));
    });
}

/// f = cofactor * base^exponent
struct linear_power {
    ex base;
    ex exponent = 0;
    ex cofactor = 1;
    numeric cofactor_degree = 0;
};

std::optional<linear_power> find_linear_power(const ex& f, const ex& x) {
    const auto may_take = [&](const ex& part) {
        const ex base = is_exactly_a<GiNaC::power>(part) ? part.op(0) : part;
        return !is_exactly_a<GiNaC::function>(base) || is_call_of(base, exp_record) ||
               !contains(base, x);
    };
    if (is_exactly_a<GiNaC::mul>(f) ? any_bare_operand(f, std::not_fn(may_take)) : !may_take(f))
        return std::nullopt;
    linear_power found;
    bool is_forced = false;
    for (const ex& part : factors_of(merge_powers(f))) {
        const bool is_power = is_exactly_a<GiNaC::power>(part) && !contains(part.op(1), x);
        const ex base = is_power ? part.op(0) : part;
        const ex exponent = is_power ? part.op(1) : 1;
        const auto degree = written_degree(part, x);
        const bool is_linear = linear_slope(base, x).has_value();
        if (!degree && (is_forced || !is_linear))
            return std::nullopt;
        const bool is_better =
            !degree || (!is_forced && is_linear && *degree > ex_to<numeric>(found.exponent));
        is_forced = is_forced || !degree;
        if (!is_better) {
            found.cofactor = direct::product(found.cofactor, part);
            found.cofactor_degree += *degree;
            continue;
        }
        if (!found.exponent.is_zero()) {
            found.cofactor = direct::product(found.cofactor, sized_pow(found.base, found.exponent));
            found.cofactor_degree += ex_to<numeric>(found.exponent);
        }
        found.base = base;
        found.exponent = exponent;
    }
    if (found.exponent.is_zero())
        return std::nullopt;
    const bool is_whole =
        is_exactly_a<numeric>(found.exponent) && found.exponent.info(info_flags::integer);
    if (!is_whole)
        return found;
    // Where the cofactor has the stronger structure, the general method finds the smaller form.
    const numeric n = ex_to<numeric>(found.exponent);
    if (found.base.is_equal(x) ? has_high_power(found.cofactor, x) && abs(n) < limits::degree
        : is_forced ? found.cofactor_degree > std::min(numeric(1), -n - 1) && n > -limits::degree
                    : found.cofactor_degree > n || n < 2)
        return std::nullopt;
    if (const ex base = with_stable_sign(found.base, x); !base.is_equal(found.base)) {
        found.base = base;
        found.cofactor *= n.is_odd() ? -1 : 1;
    }
    return found;
}

} // namespace

attempt integrate_linear_power(const problem& task) {
    const auto found = find_linear_power(task.f, task.x);
    if (!found)
        return std::nullopt;
    const ex& base = found->base;
    const ex& n = found->exponent;
    if (found->cofactor_degree.is_zero() && is_exactly_a<numeric>(n)) {
        const ex order = direct::sum(n, 1);
        const ex integral =
            order.is_zero() ? ex(log(base)) : direct::quotient(sized_pow(base, order), order);
        return integration{direct::quotient(direct::product(found->cofactor, integral),
                                            linear_slope(base, task.x).value())};
    }
    converted images({base, found->cofactor, n}, task.x);
    ring& variables = images.whole().variables();
    const polynomial line(images[0], 0);
    const polynomial in_base =
        polynomial(images[1], 0)
            .composed_with(polynomial(elements{-line[0] / line[1], line[1].inverse()}));
    exvector terms;
    elements weights;
    for (long k = 0; k <= in_base.degree(); ++k) {
        const element order = images[2] + (k + 1);
        weights.push_back(in_base[k] / line[1] / (order.is_zero() ? 1 : order));
        if (!weights.back().is_zero())
            terms.push_back(direct::product(
                compact(weights.back()),
                order.is_zero() ? ex(log(base)) : sized_pow(base, direct::sum(n, k + 1))));
    }
    ex value = direct::sum(terms);
    // One power times a polynomial in x may be the smaller form, but a long one is plainer only if
    // it is a power too.
    const bool is_short = !images[2].is_integer() && terms.size() <= 4 && !base.is_equal(task.x);
    const auto has_repeated_factor = [&] {
        const polynomial p(weights);
        return terms.size() > 3 && holds<GiNaC::power>(found->cofactor) && !base.is_equal(task.x) &&
               !are_coprime_modulo_a_prime(p, p.derivative(), variables) &&
               gcd(p, p.derivative()).degree() > 1;
    };
    if (terms.size() > 1 && (is_short || has_repeated_factor()) && !value.has(log(base))) {
        const ex product =
            direct::product(sized_pow(base, direct::sum(n, 1)),
                            compact(polynomial(weights).at(images[0]),
                                    is_short ? variables.get(0).variables() : variable_set()));
        value = smaller(value, merge_powers(product));
    }
    return integration{value};
}

} // namespace risch
