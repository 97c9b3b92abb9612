// The elementary and elliptic cases of 2F1: DLMF sections 15.4, 15.5(i) and 19.5.
#include "catalog/functions/hypergeometric.h"

#include "kernel/normal.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Each step divides by the argument or by 1 less that, and so loses digits near 0.
constexpr int most_steps = 3;

/// 2F1(a,b;c;sign*w^2) = value.
struct gauss_case {
    ex a, b, c;
    ex value;
};

std::vector<gauss_case> seeds(const symbol& w, int sign, bool may_be_elliptic) {
    const ex half = numeric(1, 2);
    const ex rest = 1 - sign * w * w;
    const ex arcsine = sign > 0 ? ex(asin(w)) : ex(asinh(w));
    std::vector<gauss_case> list{{1, 1, 2, -sign * log(rest) / (w * w)},
                                 {half, 1, 3 * half, (sign > 0 ? ex(atanh(w)) : ex(atan(w))) / w},
                                 {half, half, 3 * half, arcsine / w},
                                 {1, 1, 3 * half, arcsine / (w * sqrt(rest))},
                                 {half, 1, 2, 2 / (1 + sqrt(rest))}};
    if (sign > 0 && may_be_elliptic)
        list.push_back({half, half, 1, 2 * EllipticK(w) / Pi});
    return list;
}

/// One fraction, in which the root of `rest` is linear and the divisor is in factors. So it has no
/// false pole where `rest` vanishes, and the power of w can cancel against one outside.
ex as_one_fraction(const ex& e, const symbol& w, const ex& rest) {
    const symbol root;
    exmap roots;
    for (const ex& part : subexpressions(e, is_radical))
        roots[part] = root * pow(part.op(0), part.op(1) - numeric(1, 2));
    ex top = 1;
    ex bottom = 1;
    for (const ex& part : factors_of(normalised(replace(e, roots))))
        if (as_whole_power(part).second.is_negative())
            bottom = sized_expand(bottom / part);
        else
            top *= part;
    const ex power = pow(w, bottom.ldegree(w));
    exmap names{{root, sqrt(rest)}};
    const ex others = sized_expand(bottom / power).to_polynomial(names);
    return replace(top / power / (is_a<add>(others) ? sqrfree(others) : others), names);
}

/// The seed moved to a, b and c, where that takes few whole steps.
formula moved(gauss_case at, const ex& a, const ex& b, const ex& c, const symbol& w, int sign) {
    const ex distance = abs(a - at.a) + abs(b - at.b) + abs(c - at.c);
    if (!all_of(exvector{a - at.a, b - at.b, c - at.c},
                [](const ex& step) { return step.info(info_flags::integer); }) ||
        distance > most_steps)
        return std::nullopt;
    const ex z = sign * w * w;
    const auto theta = [&] { return w * at.value.diff(w) / 2; };
    for (; at.c < c; ++at.c)
        at.value = at.c * ((1 - z) / z * theta() - (at.a + at.b - at.c) * at.value) /
                   ((at.c - at.a) * (at.c - at.b));
    for (const ex& goal : {a, b}) {
        for (; at.a < goal; ++at.a)
            at.value += theta() / at.a;
        for (; at.a > goal; --at.a)
            at.value += ((1 - z) * theta() - at.b * z * at.value) / (at.c - at.a);
        std::swap(at.a, at.b);
    }
    for (; at.c > c; --at.c)
        at.value += theta() / (at.c - 1);
    return distance.is_zero() ? at.value : as_one_fraction(at.value, w, 1 - z);
}

} // namespace

formula gauss_by_contiguity(const ex& a, const ex& b, const ex& c, const ex& z) {
    if (is_small_number(z) ||
        !all_of(exvector{a, b, c}, [](const ex& p) { return whole_number(2 * p, 12); }))
        return std::nullopt;
    const symbol w;
    // Only a product has a sign that is the same on every run.
    const bool is_negative =
        none_of(factors_of(z),
                [](const ex& part) { return is_a<add>(as_whole_power(part).first); }) &&
        coefficient_of(z).is_negative();
    const int sign = is_negative ? -1 : 1;
    const ex root = any_square_root(sign * z);
    // GiNaC's evalf knows EllipticK and EllipticE only at a plain number inside the unit circle.
    const bool may_be_elliptic = is_exactly_a<numeric>(root)
                                     ? abs(ex_to<numeric>(root)) < 1
                                     : holds<symbol>(root) && !any_subexpression(root, is_radical);
    for (const gauss_case& seed : seeds(w, sign, may_be_elliptic)) {
        formula value = moved(seed, a, b, c, w, sign);
        if (value || (value = moved(seed, b, a, c, w, sign)))
            return replace(*value, {{w, root}});
    }
    return std::nullopt;
}

} // namespace risch
