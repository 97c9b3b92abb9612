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

/// Takes powers of x out of an expression, and hands those that must stay inside to a writer. In a
/// dry run it hands them over all the same, but builds nothing.
class weigher {
public:
    weigher(ex x, bool is_dry, std::function<ex(const ex&)> power_of_x)
        : x_(std::move(x)), is_dry_(is_dry), power_of_x_(std::move(power_of_x)) {}

    [[nodiscard]] ex whole(const ex& e) const {
        return is_exactly_a<GiNaC::add>(e) ? with_whole_operands(e) : lowered(split(e), 0);
    }

private:
    [[nodiscard]] ex lowered(const weighted& term, const ex& by) const {
        const ex power = power_of_x_(direct::difference(term.weight, by));
        return is_dry_ ? power : direct::product(power, term.rest);
    }

    [[nodiscard]] ex with_whole_operands(const ex& e) const {
        return map_operands(e, [this](const ex& operand) {
            const ex written = is_a<lst>(operand) ? operand : whole(operand);
            return is_dry_ ? operand : written;
        });
    }

    [[nodiscard]] weighted split(const ex& e) const {
        if (!contains(e, x_) || e.is_equal(x_))
            return e.is_equal(x_) ? weighted{1, 1} : weighted{0, e};
        if (is_exactly_a<GiNaC::power>(e) && e.op(0).is_equal(x_) && !contains(e.op(1), x_))
            return {e.op(1), 1};
        if (is_whole_power(e)) {
            const weighted base = split(e.op(0));
            return {base.weight.is_zero() ? 0 : direct::product(base.weight, e.op(1)),
                    is_dry_ ? e : sized_pow(base.rest, e.op(1))};
        }
        if (is_exactly_a<GiNaC::add>(e))
            return split_sum(e);
        if (!is_exactly_a<GiNaC::mul>(e))
            return {0, with_whole_operands(e)};
        ex weight = 0;
        direct::product_builder rest;
        each_operand(e, [&](const ex& part) {
            const weighted next = split(part);
            weight = direct::sum(weight, next.weight);
            if (!is_dry_)
                rest.multiply(next.rest);
        });
        return {weight, rest.result()};
    }

    [[nodiscard]] weighted split_sum(const ex& e) const {
        const auto terms = transformed(e, [&](const ex& term) { return split(term); });
        const ex least = std::min_element(terms.begin(), terms.end(), [](auto& a, auto& b) {
                             if (a.weight.is_zero() || b.weight.is_zero())
                                 return !b.weight.is_zero();
                             return stable_compare(a.weight, b.weight) < 0;
                         })->weight;
        const exvector parts =
            transformed(terms, [&](const weighted& t) { return lowered(t, least); });
        return {least, is_dry_ ? e : direct::sum(parts)};
    }

    ex x_;
    bool is_dry_;
    std::function<ex(const ex&)> power_of_x_;
};

ex ratio_of(const ex& a, const ex& b) {
    const ex ratio = direct::quotient(a, b);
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
    return direct::product(unit, measure);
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
    const ex by_logarithm = direct::product(task.f, x);
    (void)weigher(x, true, [&](const ex& exponent) {
        ex expanded = sized_expand(exponent);
        if (!expanded.is_zero())
            exponents.insert(expanded);
        return expanded;
    }).whole(by_logarithm);
    const auto step = exponents.empty() ? std::nullopt : common_step(exponents);
    if (!step || step->is_equal(1))
        return std::nullopt;
    const auto in_u = [&](const ex& k) {
        return k.is_zero() ? 1 : sized_pow(u, ratio_of(sized_expand(k), *step));
    };
    const ex g =
        direct::quotient(weigher(x, false, in_u).whole(by_logarithm), direct::product(*step, u));
    if (contains(g, x))
        return std::nullopt;
    return solve_and_tidy(task, {{x, u, pow(x, *step)}, g});
}

} // namespace risch
