#include "contour/circle_terms.h"

#include "kernel/rational_form.h"
#include "points/partition.h"
#include "points/period.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::contour {

using namespace GiNaC;

ex circle_writer::moved(const ex& f, int sign, const ex& shift) {
    const interval whole = range_;
    const ex low = sized_expand(sign * (whole.low - shift));
    const ex high = sized_expand(sign * (whole.high - shift));
    range_ = {whole.x, sign > 0 ? low : high, sign > 0 ? high : low};
    ex result = rewritten(with_expanded_angles(at(f, whole.x, sign * whole.x + shift)));
    range_ = whole;
    return result;
}

const circle_logarithm* circle_writer::find(const ex& call) const {
    const auto found =
        find_if(logarithms_, [&](const circle_logarithm& l) { return l.call.is_equal(call); });
    return found == logarithms_.end() ? nullptr : &*found;
}

ex circle_writer::entered(const ex& scale, long step, bool is_singular) {
    for (const circle_logarithm& old : logarithms_)
        if (old.step == step && known().is_zero(old.scale - scale))
            return old.call;
    logarithms_.push_back({log(1 - scale * sized_pow(z_, step)), scale, step, is_singular});
    return logarithms_.back().call;
}

ex circle_writer::exponential(const ex& e) {
    const ex& angle = range_.x;
    ex frequency = 0;
    ex rest = 0;
    for (const ex& part : terms_of(e))
        if (part.has(angle))
            frequency += part / (I * angle);
        else
            rest += part;
    if (varies(frequency) || !known().is_integer(frequency))
        throw gave_up("the integrand is not periodic");
    const auto [whole, symbolic] = split_whole_part(frequency);
    return sized_pow(z_, whole) * exp(sized_expand(I * symbolic * angle) + rest);
}

/// For a real function that has zeros or poles.
bool circle_writer::is_positive(const ex& given) const {
    if (known().with_range(range_.x, range_.low, range_.high).sign(given) == 1)
        return true;
    domain scratch = known();
    std::vector<critical> criticals = criticals_of(given, range_.x);
    criticals.push_back({given});
    const partition parts(range_, scratch, criticals);
    return parts.is_complete() && all_of(parts.pieces(), [&](const interval& piece) {
               return parts.signs_in(piece)(given) == 1;
           });
}

ex circle_writer::logarithm(const ex& w, const ex& given, branch which) {
    if (w.has(range_.x) || !is_rational_in(w, z_))
        throw gave_up("a logarithm on the circle has no rational argument");
    const deflation form = deflated(w, z_, known());
    const fraction parts(form.rest, z_, known());
    std::vector<std::pair<root, long>> roots;
    ex constant = parts.constant();
    for (const auto& [c, exponent] : parts.factors()) {
        constant *= sized_pow(c.back(), exponent);
        for (const root& r : roots_by_circle(c, known()))
            roots.emplace_back(r, exponent);
    }
    const bool touches = any_of(roots, [](const auto& r) { return r.first.side == 0; });
    const bool is_real = known().is_real(given);
    const int sign = !is_real   ? 0
                     : !touches ? known().demand_sign(at(given, range_.x, 0))
                     : which == branch::modulus || is_positive(given) ? 1
                                                                      : 0;
    const bool is_modulus = sign > 0 || (sign < 0 && which == branch::modulus);
    long winding = form.low_degree;
    long count = 0;
    ex sum = 0;
    for (const auto& [r, exponent] : roots) {
        const bool is_shared = r.side == 0 && is_modulus;
        const numeric weight(exponent, is_shared ? 2 : 1);
        if (r.side < 0 || is_shared)
            sum += weight * entered(r.value, -form.step, is_shared);
        if (r.side >= 0)
            sum += weight * entered(r.reciprocal, form.step, r.side == 0);
        winding += r.side < 0 ? exponent * form.step : 0;
        constant *= r.side < 0 || is_shared ? ex(1) : sized_pow(-r.value, exponent);
        count += std::labs(exponent);
    }
    constant = simplify(sized_expand(constant), z_);
    if (sign != 0 && !touches)
        return log(sign * constant) + sum + (is_modulus ? 0 : I * Pi);
    if (is_modulus) {
        const ex real = real_part_of(constant, known());
        const ex imaginary = imaginary_part_of(constant, known());
        const ex size = real.is_zero() || imaginary.is_zero()
                            ? known().demand_sign(real + imaginary) * (real + imaginary)
                            : sqrt(simplify(real * real + imaginary * imaginary, z_));
        return log(size) + sum;
    }
    if (which == branch::any)
        return log(constant) + I * winding * range_.x + sum;
    // Each factor stays in the right half plane, so two of them cannot reach the cut.
    const bool keeps_off_cut =
        which == branch::principal && winding == 0 && !is_real &&
        ((count <= 2 && known().sign(constant) == 1) ||
         (!touches && known().strict_sign(real_part_of(given, known()), range_.x) == 1));
    if (!keeps_off_cut)
        throw gave_up("a logarithm on the circle may cross its cut");
    return log(constant) + sum;
}

} // namespace risch::contour
