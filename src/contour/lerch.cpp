#include "contour/lerch.h"

#include "catalog/catalog.h"
#include "contour/roots.h"
#include "contour/terms.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/risch.h>

namespace risch::contour {

using namespace GiNaC;

namespace {

/// A sum over a root of unity has as many terms as its order.
constexpr long highest_root_of_unity = 24;
/// Of the terms that are written out to shift an argument, and of the parameters of a series.
constexpr long most_terms = 40;

std::optional<long> small_integer(const ex& e) {
    const auto n = as_rational(e);
    return n && n->is_integer() && abs(*n) <= most_terms ? std::optional(n->to_long())
                                                         : std::nullopt;
}

/// 1/(1 - ratio), by half the angle of the ratio if it shows one.
ex geometric_sum(const ex& ratio) {
    const int sign = is_call_of(ratio, exp_record) ? 1 : -1;
    const ex call = sign * ratio;
    if (!is_call_of(call, exp_record))
        return 1 / (1 - ratio);
    const ex half = sized_expand(call.op(0) / 2);
    const ex angle = sized_expand(-I * half);
    const ex quotient =
        has_imaginary_unit(angle) ? sinh(half) / cosh(half) : I * sin(angle) / cos(angle);
    return (1 - pow(quotient, -sign)) / 2;
}

} // namespace

laurent regulator::constant(const ex& c) const {
    laurent result({}, order_);
    result.add(0, c);
    return result;
}

laurent regulator::power(const ex& base, const ex& s) const {
    laurent result({}, order_);
    const auto number = as_rational(base);
    const bool is_unit_fraction = number && number->numer() == 1;
    const ex logarithm = is_unit_fraction ? -log(1 / base) : log(base);
    ex c = is_unit_fraction ? sized_pow(1 / base, s) : principal_power(base, -s);
    for (long n = 0; n < order_; ++n, c *= -logarithm / n)
        result.add(n, c);
    return result;
}

laurent regulator::rising(const ex& s, long count) const {
    laurent result = constant(1);
    for (long k = 0; k < count; ++k) {
        laurent factor;
        factor.add(0, s + k);
        factor.add(1, 1);
        result = result * factor;
    }
    return result;
}

void regulator::require_nonzero(const ex& e) {
    const ex condition = (has_minus_sign(e) ? -e : e) != 0;
    if (has_symbols(e) && !known_.sign(real_part_of(e, known_)) &&
        !is_among(condition, conditions_))
        conditions_.push_back(condition);
}

laurent regulator::reciprocal(const ex& s) {
    laurent result({}, order_);
    if (s.is_zero())
        result.add(-1, 1);
    for (long n = 0; n < order_ && !s.is_zero(); ++n)
        result.add(n, -sized_pow(-s, -n - 1));
    require_nonzero(s);
    return result;
}

laurent regulator::gamma(const ex& s) {
    if (const auto n = as_rational(s); n && n->is_integer() && !n->is_positive()) {
        spend(1000);
        laurent result = gamma(1);
        for (ex k = s; k <= 0; ++k)
            result = result * reciprocal(k);
        return result;
    }
    for (long k = 0; k < most_terms && has_symbols(s); ++k) {
        if (known_.sign(real_part_of(s + k, known_)) == 1)
            break;
        require_nonzero(s + k);
    }
    laurent slope({}, order_ + 1);
    for (long n = 0; n < order_; ++n)
        slope.add(n, (n == 0 ? sized_call(psi(s)) : sized_call(psi(ex(n), s))) / factorial(ex(n)));
    return slope.exponential(sized_call(tgamma(s)));
}

ex regulator::unknown(const lst& meaning) {
    return unknowns_.emplace(meaning, symbol("unknown" + std::to_string(unknowns_.size())))
        .first->second;
}

/// Those of a and 1 - a differ by values of lgamma, for a rational a. Blagouchine, A Theorem for
/// the Closed-Form Evaluation of the First Generalized Stieltjes Constant at Rational Arguments.
ex regulator::first_stieltjes_constant(const ex& a) {
    const auto q = as_rational(a);
    if (!q || 2 * *q <= 1 || *q >= 1 || q->denom() > highest_root_of_unity)
        return unknown({a});
    const long n = q->denom().to_long();
    ex total = unknown({1 - a}) - Pi * (Euler + log(2 * Pi * n)) * cos(Pi * a) / sin(Pi * a);
    for (long l = 1; l < n; ++l)
        total += 2 * Pi * sin(2 * Pi * a * l) * log(tgamma(ex(numeric(l, n))));
    return total;
}

ex regulator::hurwitz_coefficient(long n, const ex& s, const ex& a) {
    if (s.is_equal(1) && n < 2)
        return n == 0 ? -sized_call(psi(a)) : -first_stieltjes_constant(a);
    if (s.is_zero() && n == 1)
        return (as_rational(a) ? log(sized_call(tgamma(a))) : ex(lgamma(a))) - log(2 * Pi) / 2;
    if (a.is_equal(1) && !s.is_equal(1))
        return n == 0 ? sized_call(zeta(s)) : zetaderiv(n, s) / factorial(ex(n));
    if (n > 0)
        return unknown({n, s, a});
    if (const auto k = small_integer(s); k > 1)
        return pow(-1, s) * sized_call(psi(s - 1, a)) / factorial(s - 1);
    return hurwitz_zeta(s, a);
}

laurent regulator::hurwitz(const ex& s, const ex& a) {
    if (const auto q = as_rational(a); q && *q > 1 && *q <= most_terms)
        return hurwitz(s, a - 1) + power(a - 1, s).scaled(-1);
    if ((2 * a).is_equal(1))
        return (power(numeric(1, 2), s) + constant(-1)) * hurwitz(s, 1);
    laurent result({}, order_);
    if (s.is_equal(1))
        result.add(-1, 1);
    require_nonzero(s - 1);
    for (long n = 0; n < order_; ++n)
        result.add(n, hurwitz_coefficient(n, s, a));
    return result;
}

std::optional<long> regulator::order_as_root_of_unity(const ex& ratio) const {
    if (has_symbols(ratio))
        return known_.is_zero(ratio - 1) ? std::optional(1L) : std::nullopt;
    const auto turns = nearby_rational(log(ratio) / (2 * Pi * I), highest_root_of_unity);
    if (turns && known_.is_zero(sized_expand(sized_pow(ratio, turns->denom())) - 1))
        return turns->denom().to_long();
    if (known_.is_zero(ratio - 1))
        return 1;
    return known_.is_zero(ratio + 1) ? std::optional(2L) : std::nullopt;
}

std::optional<ex> regulator::lerch_value(const ex& ratio, const ex& s, const ex& a) const {
    const auto whole = small_integer(s);
    if (whole && *whole <= 0) {
        const symbol v("v"); // 1/(1 - ratio)
        ex sum = v;
        for (long k = 0; k > *whole; --k)
            sum = sized_expand(a * sum + (v * v - v) * sum.diff(v));
        return at(sum, v, geometric_sum(ratio));
    }
    const auto q = as_rational(a);
    if (q && *q > 1 && *q <= most_terms) {
        const auto longer = lerch_value(ratio, s, a - 1);
        return longer ? std::optional((*longer - sized_pow(a - 1, -s)) / ratio) : std::nullopt;
    }
    if (a.is_equal(1))
        return sized_call(Li(s, ratio)) / ratio;
    if ((2 * a).is_equal(1)) {
        const int sign = known_.sign(ratio) == -1 ? -1 : 1;
        const ex size = sign * ratio;
        const bool is_exponential = is_call_of(size, exp_record) && known_.is_real(size);
        const ex w = is_exponential ? exp(size.op(0) / 2) : principal_power(size, numeric(1, 2));
        if (s.is_equal(1))
            return 2 * (sign < 0 ? ex(atan(w)) : ex(atanh(w))) / w;
        const ex v = sign < 0 ? I * w : w;
        return sized_pow(2, s - 1) * (sized_call(Li(s, v)) - sized_call(Li(s, -v))) / v;
    }
    if (!whole)
        return std::nullopt;
    exvector upper(static_cast<size_t>(*whole), a);
    const exvector lower(upper.size(), a + 1);
    upper.emplace_back(1);
    return meijer::series_value(upper, lower, ratio, known_) / sized_pow(a, s);
}

laurent regulator::lerch(const ex& ratio, const ex& s, const ex& a) {
    laurent result({}, order_);
    if (const auto n = order_as_root_of_unity(ratio)) {
        for (long r = 0; r < *n; ++r)
            result.add(hurwitz(s, sized_expand((a + r) / *n)), sized_expand(sized_pow(ratio, r)));
        return result * power(*n, s);
    }
    for (long n = 0; n < order_; ++n) {
        const auto value = n == 0 ? lerch_value(ratio, s, a) : std::nullopt;
        result.add(n, value ? *value : unknown({n, s, a, ratio}));
    }
    return result;
}

ex regulator::closed(const ex& value) const {
    exmap zeros;
    for (const auto& [meaning, name] : unknowns_)
        if (value.has(name)) {
            const ex slope = value.diff(ex_to<symbol>(name));
            if (!known_.is_zero(sized_expand(slope)))
                throw gave_up("a sum of residues has no closed form");
            zeros[name] = 0;
        }
    return replace(value, zeros);
}

} // namespace risch::contour
