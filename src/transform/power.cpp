#include "transform/substitutions.h"

#include "kernel/normal.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// e = x^weight * rest
struct weighted {
    ex weight;
    ex rest;
};

/// Takes powers of x out of an expression, and hands those that must stay inside to a writer.
class weigher {
public:
    weigher(ex x, std::function<ex(const ex&)> power_of_x)
        : x_(std::move(x)), power_of_x_(std::move(power_of_x)) {}

    [[nodiscard]] ex whole(const ex& e) const {
        if (is_exactly_a<GiNaC::add>(e))
            return map_operands(e, [this](const ex& term) { return whole(term); });
        const weighted parts = split(e);
        return power_of_x_(parts.weight) * parts.rest;
    }

private:
    [[nodiscard]] weighted split(const ex& e) const {
        if (!e.has(x_) || e.is_equal(x_))
            return e.is_equal(x_) ? weighted{1, 1} : weighted{0, e};
        if (is_exactly_a<GiNaC::power>(e) && e.op(0).is_equal(x_) && !e.op(1).has(x_))
            return {e.op(1), 1};
        if (is_whole_power(e)) {
            const weighted base = split(e.op(0));
            return {base.weight * e.op(1), sized_pow(base.rest, e.op(1))};
        }
        if (is_exactly_a<GiNaC::mul>(e)) {
            weighted product{0, 1};
            for (const ex& part : e) {
                const weighted next = split(part);
                product = {product.weight + next.weight, product.rest * next.rest};
            }
            return product;
        }
        if (is_exactly_a<GiNaC::add>(e))
            return split_sum(e);
        return {0, map_operands(e, [this](const ex& operand) {
                    return is_a<lst>(operand) ? operand : whole(operand);
                })};
    }

    [[nodiscard]] weighted split_sum(const ex& e) const {
        const auto terms = transformed(e, [&](const ex& term) { return split(term); });
        const ex least = std::min_element(terms.begin(), terms.end(), [](auto& a, auto& b) {
                             if (a.weight.is_zero() || b.weight.is_zero())
                                 return !b.weight.is_zero();
                             return stable_compare(a.weight, b.weight) < 0;
                         })->weight;
        const auto lowered = [&](const weighted& t) {
            return power_of_x_(t.weight - least) * t.rest;
        };
        return {least, GiNaC::add(transformed(terms, lowered))};
    }

    ex x_;
    std::function<ex(const ex&)> power_of_x_;
};

ex ratio_of(const ex& a, const ex& b) {
    const ex ratio = a / b;
    return is_exactly_a<numeric>(ratio) ? ratio : normalised(ratio);
}

/// The largest k of which all the exponents are whole multiples.
std::optional<ex> common_step(const exset& found) {
    const exvector exponents = sorted(found);
    const ex unit = is_exactly_a<numeric>(exponents[0]) ? 1
                    : has_minus_sign(exponents[0])      ? -exponents[0]
                                                        : exponents[0];
    numeric measure = 0;
    for (const ex& exponent : exponents) {
        const ex ratio = ratio_of(exponent, unit);
        if (!is_exactly_a<numeric>(ratio) || !ratio.info(info_flags::rational))
            return std::nullopt;
        measure = common_measure(measure, ex_to<numeric>(ratio));
    }
    return unit * measure;
}

} // namespace

attempt substitute_power(const problem& task) {
    const ex& x = task.x;
    if (!any_subexpression(task.f, [&](const ex& e) {
            return is_exactly_a<GiNaC::power>(e) && e.op(0).is_equal(x);
        }))
        return std::nullopt;
    exset exponents;
    const symbol u("u");
    (void)weigher(x, [&](const ex& exponent) {
        const ex expanded = sized_expand(exponent);
        if (!expanded.is_zero())
            exponents.insert(expanded);
        return sized_pow(u, expanded);
    }).whole(task.f * x);
    const auto step = exponents.empty() ? std::nullopt : common_step(exponents);
    if (!step || step->is_equal(1))
        return std::nullopt;
    const auto in_u = [&](const ex& k) { return sized_pow(u, ratio_of(sized_expand(k), *step)); };
    const ex g = weigher(x, in_u).whole(task.f * x) / (*step * u);
    if (g.has(x))
        return std::nullopt;
    return solve_and_tidy(task, {{x, u, pow(x, *step)}, g});
}

} // namespace risch
