#include "summation/gamma_values.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::summation {

using namespace GiNaC;

namespace {

/// Each unit of an argument brings a term.
constexpr int largest_argument = 40;

bool is_lgamma(const ex& e) {
    return is_ex_the_function(e, lgamma);
}

/// Gauss's formula, for the denominators whose sines and cosines are single square roots.
ex digamma_at(const numeric& z) {
    const numeric q = z.denom();
    if (abs(z) > largest_argument || (q != 3 && q != 4 && q != 6))
        return psi(ex(z));
    if (z > 1)
        return digamma_at(z - 1) + 1 / (z - 1);
    if (z < 0)
        return digamma_at(z + 1) - 1 / z;
    ex total = -Euler - log(ex(2 * q)) - Pi / 2 * cos(Pi * z) / sin(Pi * z);
    for (numeric n = 1; 2 * n < q; n += 1)
        total += cos(2 * Pi * n * z) * log(sized_expand(pow(sin(Pi * n / q), 2)));
    return total;
}

/// The real part of lgamma(a+I*b), for a positive whole 2*a.
ex real_lgamma(const numeric& a, const ex& b) {
    ex norm = a.is_integer() ? Pi * b / sinh(Pi * b) : Pi / cosh(Pi * b);
    for (numeric n = a - 1; n > 0; n -= 1)
        norm *= n * n + b * b;
    return log(norm) / 2;
}

ex with_conjugates_paired(ex S, const ex& k, const ex& index, const domain& known) {
    for (const ex& call : subexpressions(S, is_lgamma)) {
        const ex u = sized_expand(at(call.op(0), k, index));
        ex height = 0;
        for (const ex& term : terms_of(u))
            height +=
                coefficient_of(term).imag() * (term.is_zero() ? 0 : term / coefficient_of(term));
        const auto a = as_rational(sized_expand(u - I * height));
        if (height.is_zero() || !a || !(2 * *a).is_pos_integer() || *a > largest_argument ||
            !known.is_real(height))
            continue;
        const ex twin = lgamma(sized_expand(call.op(0) - 2 * I * height));
        const symbol angle("angle");
        const ex real = real_lgamma(*a, height);
        const ex paired = sized_expand(replace(S, {{call, real + angle}, {twin, real - angle}}));
        S = paired.has(angle) ? S : paired;
    }
    return S;
}

} // namespace

ex value_at(const ex& S, const ex& k, const ex& index, const domain& known) {
    return bottom_up(at(with_conjugates_paired(S, k, index, known), k, index),
                     [](const ex& u) -> ex {
                         const auto z = u.nops() == 1 ? as_rational(u.op(0)) : std::nullopt;
                         if (z && is_call_of(u, psi_record))
                             return digamma_at(*z);
                         return z && is_lgamma(u) && z->is_positive() && *z < largest_argument
                                    ? ex(log(tgamma(ex(*z))))
                                    : u;
                     });
}

} // namespace risch::summation
