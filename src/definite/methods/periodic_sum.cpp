#include "catalog/catalog.h"
#include "contour/circle.h"
#include "contour/roots.h"
#include "definite/convergence.h"
#include "definite/methods/contours.h"
#include "definite/methods/methods.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/angles.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// e with signs taken out of odd and even functions and of whole powers.
ex with_signs_outside(const ex& e, const domain& known) {
    return bottom_up(resolve_integers(reduce_angles(e), known), [&](const ex& part) -> ex {
        if (is_exactly_a<power>(part) && !is_whole_power(part) && known.is_integer(part.op(1)) &&
            has_minus_sign(part.op(0)) && !is_exactly_a<numeric>(part.op(0)))
            return alternating_sign(part.op(1), known) * sized_pow(-part.op(0), part.op(1));
        const bool flips = parity_of(part) != 0 && part.nops() == 1 && has_minus_sign(part.op(0));
        return flips ? parity_of(part) * with_argument(part, -part.op(0)) : part;
    });
}

/// The sign by which f is multiplied when x is replaced by the image; 0 if there is none.
int character_of(const ex& f, const ex& x, const ex& image, const domain& known) {
    const ex before = with_signs_outside(f, known);
    const ex after = with_signs_outside(at(f, x, image), known);
    for (const int sign : {1, -1})
        if (cancelled(after - sign * before).is_zero())
            return sign;
    return 0;
}

/// Sums a rational function of x over its shifts by multiples of 2*Pi, or, with the signs
/// twist^k, by those of k*Pi.
class shift_sum {
public:
    shift_sum(ex x, int twist, domain known)
        : x_(std::move(x)), twist_(twist), known_(std::move(known)) {}

    void add(const contour::root& pole, const contour::laurent& polar) {
        ex kernel = of_simple_pole(pole);
        for (long n = -1; n >= polar.lowest().value(); --n) {
            total_ += polar[n] * kernel;
            kernel = kernel.diff(ex_to<symbol>(x_)) / n;
        }
    }

    [[nodiscard]] ex total() const { return simplify(cancelled(total_), x_); }
    /// With the symbols between 0 and 1 that stand for exp(-abs(imaginary part)) of the poles.
    [[nodiscard]] const domain& known() const { return known_; }
    [[nodiscard]] const exmap& meanings() const { return meanings_; }

private:
    /// By cot((x - pole)/2)/2.
    ex of_simple_pole(const contour::root& pole) {
        const ex y = x_ - contour::real_part_of(pole.value, known_);
        const ex sine = reduce_angles(sin(y));
        const ex cosine = reduce_angles(cos(y));
        const ex q = pole.side == 0
                         ? ex(1)
                         : damping(pole.side * contour::imaginary_part_of(pole.value, known_));
        const auto half_cotangent = [&](int sign) {
            return pole.side == 0 ? (sign + cosine) / (2 * sine)
                                  : (sign * q * sine + I * pole.side * (1 - q * q) / 2) /
                                        (1 - 2 * sign * q * cosine + q * q);
        };
        return cancelled(half_cotangent(1) + twist_ * half_cotangent(-1));
    }

    ex damping(const ex& height) {
        for (const auto& [q, meaning] : meanings_)
            if (meaning.is_equal(exp(-height)))
                return q;
        const symbol q("damping" + std::to_string(meanings_.size()));
        known_.assume_positive(q);
        known_.assume_positive(1 - q);
        meanings_[q] = exp(-height);
        return q;
    }

    ex x_;
    int twist_;
    domain known_;
    exmap meanings_;
    ex total_ = 0;
};

} // namespace

std::optional<evaluation> by_periodic_sum(const task& t) {
    const ex& x = t.x();
    const bool is_half_line = t.range.low.is_zero() || t.range.high.is_zero();
    if (t.range.is_bounded() || (!is_half_line && !t.range.is_whole_line()))
        return std::nullopt;
    ex periodic = 1;
    ex rational = 1;
    for (const ex& part : factors_of(t.f))
        (is_rational_in(part, x) ? rational : periodic) *= part;
    const auto is_beyond_harmonics = [&](const ex& e) {
        return e.has(x) &&
               (is_a<function>(e) ? !is_exp_or_trigonometric(e) || !is_rational_in(e.op(0), x) ||
                                        is_call_of(e, tan_record)
                                  : is_exactly_a<power>(e) && !e.op(1).info(info_flags::posint));
    };
    const auto angle = rational.has(x) && any_subexpression(periodic, is_beyond_harmonics)
                           ? contour::base_angle(periodic, x, t.known)
                           : std::nullopt;
    if (!angle)
        return std::nullopt;
    const ex slope = as_linear(*angle, x).value().slope;
    const ex scale = t.known.demand_sign(slope) * slope;
    const ex p = with_expanded_angles(at(periodic, x, x / scale));
    const ex r = at(rational, x, x / scale) / scale;
    const contour::fraction parts(r, x, t.known);
    const int parity = character_of(p, x, -x, t.known);
    const int twist = character_of(p, x, x + Pi, t.known);
    const bool has_no_mean = parity < 0 || twist < 0;
    if (parts.degree() > (has_no_mean ? -1 : -2) ||
        (is_half_line && parity * character_of(r, x, -x, t.known) != 1))
        return std::nullopt;
    const interval period{x, 0, twist == 0 ? 2 * Pi : ex(Pi)};
    evaluation granted;
    if (!is_seen_to_converge({p, period, t.known}, granted) || !granted.conditions.empty())
        return std::nullopt;
    std::vector<contour::root> poles =
        contour::poles_of(parts, contour::roots_by_half_plane, t.known);
    if (parts.low_degree() < 0)
        poles.push_back({0});
    shift_sum sum(x, twist, t.known);
    for (const contour::root& pole : poles) {
        for (const int side : {1, -1})
            if (pole.side == 0 && (side > 0 || !is_half_line) &&
                !is_small_enough_to_integrate(p * r, {x, pole.value, side}, t.known))
                return std::nullopt;
        sum.add(pole, parts.around(pole.value, 0));
    }
    const task folded{p * sum.total(), period, sum.known()};
    try {
        const evaluation found = by_any_method(folded);
        if (list_of(found.conditions).has(x))
            return std::nullopt;
        const ex value = replace(simplified_value(found.value, folded), sum.meanings());
        return evaluation{
            is_half_line ? value / 2 : value, "a sum over the periods",
            transformed(found.conditions, [&](const ex& c) { return replace(c, sum.meanings()); }),
            found.needs_confirmation};
    } catch (const divergence&) {
        throw gave_up("the sum over the periods does not converge");
    }
}

} // namespace risch::definite
