#include "contour/convolution.h"

#include "catalog/integers.h"
#include "contour/fraction.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/risch.h>

namespace risch::contour {

using namespace GiNaC;
using kind = simple_series::kind;

namespace {

int first_index(const simple_series& a) {
    return a.which == kind::logarithm ? 1 : 0;
}

/// For an n that is at least the first index.
ex coefficient(const simple_series& a, const ex& n, const domain& known) {
    if (a.which == kind::one)
        return indicator_of_zero(n, known);
    const ex size = sized_pow(a.scale, n);
    if (a.which == kind::logarithm)
        return -size / n;
    if (a.which == kind::exponential)
        return size / sized_call(tgamma(n + 1));
    if (const auto count = as_rational(n))
        return size * rising_product(-a.exponent, count->to_long()) / sized_call(factorial(n));
    if (n.is_equal(a.exponent))
        return sized_pow(sized_expand(-a.scale), n);
    return sized_pow(sized_expand(-a.scale), n) * binomial(a.exponent, n);
}

/// The coefficient of w^n in exp(a*w + b/w). Either root of a*b will do, as n is whole.
ex bessel_coefficient(const ex& a, const ex& b, const ex& n, const domain& known) {
    if (has_minus_sign(n))
        return bessel_coefficient(b, a, sized_expand(-n), known);
    const ex square = simplify(sized_expand(4 * a * b), symbol());
    const int sign = known.sign(square) == -1 ? -1 : 1;
    const factored_form form = factored(sign * square);
    ex argument = sqrt(ex(abs(form.unit)));
    ex rest = csgn(form.unit);
    for (const auto& [base, exponent] : form.factors)
        if (exponent % 2 == 0)
            argument *= sized_pow(base, exponent / 2);
        else
            rest *= sized_pow(base, exponent);
    argument *= principal_power(sized_expand(rest), numeric(1, 2));
    return sized_pow(cancelled(2 * a / argument), n) *
           (sign < 0 ? bessel_j(n, argument) : bessel_i(n, argument));
}

} // namespace

bool is_natural(const ex& n, const domain& known) {
    return known.sign(n + 1) == 1;
}

ex indicator_of_zero(const ex& n, const domain& known) {
    if (is_natural(n - 1, known) || is_natural(-n - 1, known))
        return 0;
    return n.is_zero() ? 1 : kronecker_delta(has_minus_sign(n) ? -n : n, 0);
}

ex coefficient_of_product(const simple_series& a, const simple_series& b, const ex& n,
                          const domain& known) {
    if (a.which == kind::one && b.which == kind::one)
        return indicator_of_zero(n, known);
    if (a.which == kind::exponential && b.which == kind::exponential)
        return bessel_coefficient(a.scale, b.scale, n, known);
    const ex lead = n + first_index(b) - first_index(a);
    if (!is_natural(lead, known)) {
        if (!is_natural(-lead, known))
            throw needs_sign(2 * lead + 1);
        return coefficient_of_product(b, a, sized_expand(-n), known);
    }
    const ex starts[] = {n + first_index(b), first_index(b)};
    ex head = coefficient(a, starts[0], known) * coefficient(b, starts[1], known);
    if (a.which == kind::one || b.which == kind::one || head.is_zero())
        return head;
    exvector upper{1};
    exvector lower;
    for (const int i : {0, 1}) {
        const simple_series& factor = i == 0 ? a : b;
        if (factor.which != kind::exponential)
            upper.push_back(sized_expand(starts[i] - factor.exponent));
        lower.push_back(starts[i] + 1);
    }
    erase_if(lower, [&](const ex& e) {
        const auto same = find_if(upper, [&](const ex& u) { return u.is_equal(e); });
        const bool cancels = same != upper.end();
        if (cancels)
            upper.erase(same);
        return cancels;
    });
    return head * meijer::series_value(upper, lower, simplify(a.scale * b.scale, symbol()), known);
}

} // namespace risch::contour
