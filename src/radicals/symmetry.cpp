#include "radicals/symmetry.h"

#include "kernel/stride.h"
#include "radicals/logarithms.h"

#include <numeric>

namespace risch::radicals {

symmetry symmetry_of(const root_curve& curve) {
    const polynomial p(curve.radicand, curve.v);
    if (const long order = period_of(p); order > 1 || curve.genus() == 0)
        return {0, order};
    const element centre = -p[p.degree() - 1] / (p.degree() * p.leading());
    return {centre, period_of(p.composed_with(polynomial(elements{centre, 1})))};
}

std::vector<differential> quotient_parts(algebra& field, const differential& form,
                                         const symmetry& turn) {
    const root_curve& curve = form.curve;
    const long k = turn.order;
    const polynomial shift(elements{turn.centre, 1});
    const polynomial p = polynomial(curve.radicand, curve.v).composed_with(shift);
    const polynomial_fraction r = as_fraction(form.r, curve.v);
    const polynomial old_bottom = r.denominator.composed_with(shift);
    const polynomial kth = polynomial::monomial(1, k);
    const long rest = old_bottom.degree() % k;
    const polynomial bottom =
        period_of(old_bottom) % k != 0
            ? minimal_polynomial(kth % old_bottom, old_bottom)
            : deflated(old_bottom, k, rest) * polynomial::monomial(1, rest == 0 ? 0 : 1);
    const polynomial top = r.numerator.composed_with(shift) * polynomial::monomial(1, 1) *
                           (bottom.composed_with(kth) / old_bottom);
    const element s = curve.position - turn.centre;
    const variable z = field.add_spare();
    const element& point = field.variables().get(z);
    const long low = p.degree() % k;
    std::vector<differential> parts;
    for (long m = 0; m < k; ++m) {
        const polynomial part = deflated(top, k, m);
        if (part.is_zero())
            continue;
        const long excess = m * curve.n - low; // (s^m/y)^n = s^excess / (a polynomial in z)
        const long repeats = k / std::gcd(k, excess);
        const rooted_term term{
            part.at(point) / (k * point * bottom.at(point)), s.pow(m) / curve.y, curve.n * repeats,
            point.pow(excess * repeats / k) / deflated(p, k, low).at(point).pow(repeats)};
        parts.push_back(to_differential(field, term, z, s.pow(k)));
        parts.back().factor *= form.factor;
    }
    return parts;
}

bool has_symmetric_poles(const differential& form) {
    const symmetry turn = symmetry_of(form.curve);
    const polynomial bottom(form.r.denominator(), form.curve.v);
    return turn.order > 1 &&
           period_of(bottom.composed_with(polynomial(elements{turn.centre, 1}))) % turn.order == 0;
}

logarithms integrate_by_symmetry(workspace& work, const differential& form) {
    symmetry turn = symmetry_of(form.curve);
    if (turn.order < 2)
        return {};
    // Each step adds poles, and after the smallest one a pull-back may do without more.
    if (form.curve.genus() > 0 && !has_symmetric_poles(form))
        turn.order = factor_integer(turn.order)[0].base.to_long();
    logarithms total{status::solved, 0};
    for (const differential& part : quotient_parts(work.field, form, turn)) {
        logarithms found = integrate_differential(work, part);
        if (found.status == status::impossible)
            return found;
        total = {found.is_solved() ? total.status : found.status, total.value + found.value};
    }
    return total;
}

} // namespace risch::radicals
