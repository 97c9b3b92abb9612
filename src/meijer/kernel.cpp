#include "meijer/kernel.h"

#include "catalog/functions/hypergeometric.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

void demand_near(const numeric& gap, long widest) {
    if (abs(gap) > widest)
        throw gave_up("the parameters of a hypergeometric function lie too far apart");
}

/// The factors of a/b.
quotient divided(const quotient& a, const quotient& b) {
    return {joined(a.above, b.below), joined(a.below, b.above)};
}

/// Takes out each pair of an offset above and one below that the test accepts.
template <class Test> quotient without_pairs(quotient q, const Test& is_pair) {
    exvector single;
    for (const ex& x : q.above) {
        const auto partner = find_if(q.below, [&](const ex& y) { return is_pair(x, y); });
        if (partner == q.below.end())
            single.push_back(x);
        else
            q.below.erase(partner);
    }
    return {single, q.below};
}

/// The quotient of the tgamma(x + s), if it is rational.
std::optional<quotient> as_linear_factors(const quotient& gammas) {
    quotient factors;
    const auto is_pair = [&](const ex& x, const ex& y) {
        const auto gap = whole_gap(x, y);
        demand_near(gap.value_or(0), widest_gap);
        for (int i = 0; gap && i < std::abs(*gap); ++i)
            (*gap > 0 ? factors.above : factors.below).push_back((*gap > 0 ? y : x) + i);
        return gap.has_value();
    };
    if (without_pairs(reduced(gammas), is_pair).size() > 0)
        return std::nullopt;
    return factors;
}

exvector negated(const exvector& offsets) {
    return transformed(offsets, [](const ex& x) { return -x; });
}

/// The n for which x = -n is a pole of tgamma.
std::optional<int> pole_index(const ex& x) {
    const auto number = rational_gap(x, 0);
    return number && (-*number).is_nonneg_integer() ? whole_gap(0, x) : std::nullopt;
}

/// The first Taylor coefficients of a at v = 0.
exvector taylor_coefficients(element a, variable v, long count) {
    exvector coefficients;
    for (long n = 1; n <= count; ++n) {
        coefficients.push_back(in_factors(substitute(a, v, 0)));
        if (n < count)
            a = partial_derivative(a, v) / n;
    }
    return coefficients;
}

} // namespace

ex linear_product::at(const ex& s) const {
    return sign * ex(mul(raised(factors.above, s))) / ex(mul(raised(factors.below, s)));
}

std::optional<numeric> rational_gap(const ex& a, const ex& b) {
    spend(5);
    ex gap = is_exactly_a<numeric>(a) && is_exactly_a<numeric>(b)
                 ? ex(ex_to<numeric>(a) - ex_to<numeric>(b))
                 : a - b;
    if (!is_exactly_a<numeric>(gap) && holds<power>(gap))
        gap = in_lowest_terms(gap);
    if (!is_exactly_a<numeric>(gap) || !gap.info(info_flags::rational))
        return std::nullopt;
    return ex_to<numeric>(gap);
}

std::optional<int> whole_gap(const ex& a, const ex& b) {
    const auto gap = rational_gap(a, b);
    if (!gap || !gap->is_integer())
        return std::nullopt;
    demand_near(*gap, longest_shift);
    return gap->to_int();
}

exvector raised(const exvector& offsets, const ex& step) {
    return transformed(offsets, [&](const ex& x) { return x + step; });
}

quotient reduced(quotient q) {
    return without_pairs(std::move(q), [](const ex& x, const ex& y) {
        const auto gap = rational_gap(x, y);
        return gap && gap->is_zero();
    });
}

quotient reduced_by_classes(const quotient& q) {
    return without_pairs(reduced(q),
                         [](const ex& x, const ex& y) { return whole_gap(x, y).has_value(); });
}

gamma_kernel mirrored(const gamma_kernel& kernel) {
    return {kernel.right, kernel.left};
}

gamma_kernel shifted(const gamma_kernel& kernel, const ex& step) {
    return {{raised(kernel.left.above, step), raised(kernel.left.below, step)},
            {raised(kernel.right.above, -step), raised(kernel.right.below, -step)}};
}

exvector first_poles(const gamma_kernel& kernel) {
    return joined(negated(joined(kernel.left.above, kernel.left.below)),
                  joined(kernel.right.above, kernel.right.below));
}

exvector one_per_class(const exvector& points) {
    exvector firsts;
    for (const ex& x : points)
        if (none_of(firsts, [&](const ex& y) { return whole_gap(x, y).has_value(); }))
            firsts.push_back(x);
    return firsts;
}

bool are_congruent(const gamma_kernel& a, const gamma_kernel& b, int n) {
    const auto is_pair = [n](const ex& x, const ex& y) {
        const auto gap = rational_gap(x, y);
        return gap && (*gap * n).is_integer();
    };
    // Most kernels differ, and the first offset without a partner shows it.
    const auto pairs_off = [&](const quotient& q) {
        return std::is_permutation(q.above.begin(), q.above.end(), q.below.begin(), q.below.end(),
                                   is_pair);
    };
    return pairs_off(divided(a.left, b.left)) && pairs_off(divided(a.right, b.right));
}

std::optional<linear_product> ratio_of(const gamma_kernel& a, const gamma_kernel& b) {
    if (!are_congruent(a, b))
        return std::nullopt;
    const auto left = as_linear_factors(divided(a.left, b.left));
    const auto right = as_linear_factors(divided(a.right, b.right));
    if (!left || !right)
        return std::nullopt;
    return linear_product{right->size() % 2 == 0 ? 1 : -1,
                          reduced({joined(left->above, negated(right->above)),
                                   joined(left->below, negated(right->below))})};
}

linear_product step_of(const gamma_kernel& kernel) {
    return {kernel.right.size() % 2 == 0 ? 1 : -1,
            {joined(kernel.left.above, raised(negated(kernel.right.below), 1)),
             joined(kernel.left.below, raised(negated(kernel.right.above), 1))}};
}

pole_orders orders_at(const gamma_kernel& kernel, const ex& point) {
    const auto order = [](const quotient& q) {
        const auto is_pole = [](const ex& x) { return pole_index(x).has_value(); };
        return static_cast<int>(count_if(q.above, is_pole) - count_if(q.below, is_pole));
    };
    const gamma_kernel there = shifted(kernel, point);
    return {order(there.left), order(there.right)};
}

bool is_pinched(const gamma_kernel& kernel) {
    return any_of(kernel.left.above, [&](const ex& x) {
        return any_of(kernel.right.above, [&](const ex& y) {
            const int overlap = pole_index(x + y).value_or(-1);
            for (int k = 0; k <= overlap; ++k)
                if (const pole_orders orders = orders_at(kernel, y + k);
                    orders.left > 0 && orders.right > 0)
                    return true;
            return false;
        });
    });
}

ex residue(const gamma_kernel& kernel, const ex& rational, const symbol& s, const ex& point,
           const ex& logarithm) {
    struct regular_factor {
        ex offset;
        int slope, exponent;
    };
    if (rational.is_zero())
        return 0;
    rational_form form(s);
    const variable v = form.variable_of(s);
    const element t = form.convert(s);
    const element given = converted(rational, form);
    element polar = substitute(given, v, t + converted(point, form));
    std::vector<regular_factor> regular;
    const auto enter = [&](const exvector& offsets, int slope, int exponent) {
        for (const ex& x : offsets) {
            const auto n = pole_index(x);
            for (long i = 0; n && i <= *n; ++i)
                polar *= (slope * t - i).pow(-exponent);
            regular.push_back({n ? ex(1) : in_lowest_terms(x), slope, exponent});
        }
    };
    const gamma_kernel there = shifted(kernel, point);
    enter(there.left.above, 1, 1);
    enter(there.left.below, 1, -1);
    enter(there.right.above, -1, 1);
    enter(there.right.below, -1, -1);
    const long order = polar.denominator().low_degree(v);
    if (order <= 0)
        return 0;
    exvector rates;     // the coefficients of the logarithmic derivative of the regular part
    exvector series{1}; // and its own, relative to its value
    for (int n = 1; n < order; ++n) {
        ex rate = n == 1 ? -logarithm : 0;
        for (const regular_factor& f : regular)
            rate += f.exponent * (n % 2 == 0 ? 1 : f.slope) * inverse_factorial(n - 1) *
                    (n == 1 ? sized_call(psi(f.offset)) : sized_call(psi(ex(n - 1), f.offset)));
        rates.push_back(rate);
        ex next = 0;
        for (int i = 0; i < n; ++i)
            next += rates[i] * series[n - 1 - i];
        series.push_back(next / n);
    }
    const exvector leading = taylor_coefficients(polar * t.pow(order), v, order);
    ex total = 0;
    for (size_t i = 0; i < leading.size(); ++i)
        total += leading[i] * series[leading.size() - 1 - i];
    return total * product_over(regular, [](const regular_factor& f) {
               return sized_pow(sized_call(tgamma(f.offset)), f.exponent);
           });
}

element converted(const ex& e, rational_form& form) {
    for (const ex& atom : atoms_of(e))
        std::ignore = form.variable_of(atom);
    return form.convert(e);
}

ex in_factors(const element& a) {
    if (a.is_rational())
        return a.to_rational();
    const factorization found = factor(a);
    exvector parts{found.unit.to_rational()};
    for (const auto& [base, exponent] : found.factors)
        parts.push_back(sized_pow(to_expression(base), exponent));
    return mul(parts);
}

} // namespace risch::meijer
