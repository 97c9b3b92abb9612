#include "radicals/divisors.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "present/logarithms.h"
#include "support/expression.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// The sum of two terms as one multiple of an atanh, up to a constant, if that is hardly longer.
std::optional<ex> added_areas(const ex& first, const ex& second, const ex& x) {
    const auto [c, left] = split_constant_factor(first, x);
    const auto [d, right] = split_constant_factor(second, x);
    if (!is_call_of(left, atanh_record) || !is_call_of(right, atanh_record))
        return std::nullopt;
    const ex sign = normalised(d / c);
    if (!sign.is_equal(1) && !sign.is_equal(-1))
        return std::nullopt;
    const ex a = left.op(0);
    const ex b = sign * right.op(0);
    const ex formula = (a + b) / (1 + a * b);
    const ex z = simplify(is_typically_large(formula, x) ? 1 / formula : formula, x);
    if (!contains(z, x) || 4 * size_of(c * z) > 5 * size_of(first + second))
        return std::nullopt;
    return c * rising_call(atanh(z), x);
}

} // namespace

void divisors::add(const ex& product) {
    const ex& x = field_.task().x;

    if (!is_exactly_a<mul>(product) && !is_whole_power(product))
        return;
    for (const ex& part : factors_of(product)) {
        if (!is_whole_power(part) || !is_reciprocal(part))
            continue;
        const ex sum = part.op(0);
        if (!has_part_with(x, sum, is_root) ||
            !transcendental_parts(sum, x, field_.map().images).empty())
            continue;
        const element image = field_.convert(sum);
        if (field_.terms(image).size() > 1 &&
            none_of(sums_, [&](auto& s) { return s.image == image; }))
            sums_.push_back({sum, image});
    }
}

element divisors::residue_at(const element& sum, const element& r) const {
    const variable u = field_.u();
    const algebra::term last = field_.terms(field_.derive(sum) / sum).back();
    if (!last.monomial.is_one())
        return 0;
    element poles = gcd(r.denominator(), last.coefficient.denominator());
    element elsewhere = sum.denominator();
    for (const algebra::term& part : field_.terms(sum))
        for (const shown_power& power : field_.powers_in(part.monomial))
            elsewhere *= power.image.numerator() * power.image.denominator();
    poles /= gcd(poles, elsewhere);
    if (!poles.has(u))
        return 0;
    const polynomial_fraction ratio = as_fraction(r / last.coefficient, u);
    const polynomial top = ratio.numerator % polynomial(poles, u);
    const polynomial bottom = ratio.denominator % polynomial(poles, u);
    if (top.is_zero() || bottom.is_zero() || !(top.monic() == bottom.monic()))
        return 0;
    return top.leading() / bottom.leading();
}

divisors::logarithmic_part divisors::logarithms_for(const element& rational_term) const {
    logarithmic_part found{0, 0};
    for (const auto& [written, image] : sums_)
        if (const element c = residue_at(image, rational_term); !c.is_zero()) {
            found.value += field_.show(c) * tidy_antiderivative(log(written), field_.task().x);
            found.derivative += c * field_.derive(image) / image;
        }
    return found;
}

ex divisors::joined(const ex& sum) const {
    if (sums_.empty())
        return sum;
    exvector terms = terms_of(sum);
    for (size_t i = 0; i < terms.size(); ++i)
        for (size_t j = 0; j < i; ++j)
            if (const auto both = added_areas(terms[i], terms[j], field_.task().x)) {
                terms[i] = *both;
                terms[j] = 0;
                break;
            }
    return direct::sum(terms);
}

ex divisors::show(const element& a) const {
    const auto poles = [&](const element& b) { return b.denominator().degree(field_.u()); };
    element top = a;
    ex bottom = 1;
    for (const auto& [written, image] : sums_)
        while (poles(top * image) < poles(top)) {
            top *= image;
            bottom *= written;
        }
    ex plain = field_.show_sum(a);
    if (bottom.is_equal(1))
        return plain;
    const ex kept = field_.show_sum(top) / bottom;
    return size_of(kept) <= size_of(plain) + 2 ? kept : plain;
}

} // namespace risch::radicals
