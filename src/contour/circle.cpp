#include "contour/circle.h"

#include "catalog/catalog.h"
#include "contour/circle_terms.h"
#include "contour/convolution.h"
#include "domain/critical.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "support/expression.h"
#include "support/lists.h"

#include <numeric>

namespace risch::contour {

using namespace GiNaC;

namespace {

/// The product of the exponential of a sum and of logarithms, analytic on one side of the circle.
struct analytic_part {
    exvector exponents;
    exvector logarithms; ///< with repetitions

    [[nodiscard]] bool is_one() const { return exponents.empty() && logarithms.empty(); }
    [[nodiscard]] ex value() const { return exp(add(exponents)) * mul(logarithms); }
};

/// Adds up the constant terms of the terms of one integrand.
class constant_term {
public:
    constant_term(const circle_writer& writer, ex angle, ex z, const domain& known)
        : writer_(writer), angle_(std::move(angle)), z_(std::move(z)), known_(known) {}

    ex of(const term& t) {
        if (t.amplitude.has(angle_))
            throw gave_up("the integrand is not periodic");
        ex n = 0;
        analytic_part inner;
        analytic_part outer;
        for (const ex& part : t.exponent.is_zero() ? exvector() : terms_of(t.exponent)) {
            if (part.has(angle_))
                n += part / (I * angle_);
            else if (const bool is_inner = is_analytic(part, 1); is_inner || is_analytic(part, -1))
                (is_inner ? inner : outer).exponents.push_back(part);
            else
                throw gave_up("an exponent is analytic on neither side of the circle");
        }
        for (const auto& [call, power] : t.logarithms) {
            exvector& list = (logarithm(call).step > 0 ? inner : outer).logarithms;
            list.insert(list.end(), static_cast<size_t>(power), call);
        }
        if (n.has(z_) || !known_.is_integer(n))
            throw gave_up("the integrand is not periodic");
        const fraction r(t.amplitude, z_, known_);
        if (r.is_zero())
            return 0;
        demand_integrable(t);
        if (const auto value = r.has_poles() ? std::nullopt : by_series(r, n, inner, outer))
            return *value;
        if (n.is_zero() && misses_constant_term(r, inner.value() * outer.value()))
            return 0;
        if (!inner.is_one() && !outer.is_one())
            throw gave_up("the integrand is singular on both sides of the circle");
        if (outer.is_one() && (is_natural(n, known_) || !inner.is_one()))
            return by_residues(t.amplitude, n, inner.value(), 1);
        return by_residues(at(t.amplitude, z_, 1 / z_), -n, at(outer.value(), z_, 1 / z_), -1);
    }

    /// The order of the worst pole that the sum of the terms has on the circle.
    [[nodiscard]] long order_of_poles() const {
        long worst = 0;
        for (const polar_term& t : polar_terms_)
            if (t.order > worst && !known_.is_zero(resolve_integers(t.coefficient, known_)))
                worst = t.order;
        if (!polar_terms_.empty() && has_branch_points_)
            throw gave_up("poles and branch points lie on the circle");
        return worst;
    }

private:
    /// coefficient / (z - place)^order
    struct polar_term {
        ex place;
        long order;
        ex coefficient;
    };

    [[nodiscard]] const circle_logarithm& logarithm(const ex& call) const {
        const circle_logarithm* found = writer_.find(call);
        if (found == nullptr)
            throw gave_up("a logarithm on the circle could not be split");
        return *found;
    }

    /// The logarithm of which a term of an exponent is a constant multiple, if any.
    [[nodiscard]] const circle_logarithm* base_of(const ex& part) const {
        return writer_.find(split_constant_factor(part, z_).variable_part);
    }

    /// Whether a term of an exponent is analytic in z^side for abs(z^side) < 1.
    [[nodiscard]] bool is_analytic(const ex& part, int side) const {
        if (const circle_logarithm* base = base_of(part))
            return base->step * side > 0;
        return is_bounded(part, side);
    }

    [[nodiscard]] bool is_bounded(const ex& e, int side) const {
        if (!e.has(z_))
            return true;
        if (const circle_logarithm* found = writer_.find(e))
            return found->step * side > 0 && !found->is_singular;
        const auto [base, exponent] = as_whole_power(e);
        if (base.is_equal(z_))
            return exponent * side > 0;
        return exponent > 0 && (is_arithmetic(e) || is_call_of(e, exp_record)) &&
               all_of(e, [&](const ex& operand) { return is_bounded(operand, side); });
    }

    /// At a branch point on the circle, the exponents from both sides must add up to more than -1.
    void demand_integrable(const term& t) {
        std::vector<std::pair<const circle_logarithm*, ex>> powers;
        for (const ex& part : terms_of(t.exponent))
            if (const circle_logarithm* base = base_of(part); base != nullptr && base->is_singular)
                powers.emplace_back(base, real_part_of(part / base->call, known_));
        const auto is_singular = [&](const auto& l) { return logarithm(l.first).is_singular; };
        has_branch_points_ =
            has_branch_points_ || !powers.empty() || any_of(t.logarithms, is_singular);
        for (const auto& one : powers) {
            const circle_logarithm& a = *one.first;
            ex total = 1;
            for (const auto& [b, exponent] : powers) {
                if (std::labs(a.step) != std::labs(b->step))
                    throw gave_up("branch points on the circle may coincide");
                const ex gap = a.step == b->step ? a.scale - b->scale : a.scale * b->scale - 1;
                total += known_.is_zero(gap) ? exponent : 0;
            }
            if (known_.demand_sign(total) <= 0)
                throw gave_up("a term is not integrable on the circle");
        }
    }

    /// Whether g is a function of a power of z, of which no term of r is a power.
    [[nodiscard]] bool misses_constant_term(const fraction& r, const ex& g) const {
        exmap powers;
        long step = 0;
        for (const ex& e : subexpressions(g, is_whole_power))
            if (e.op(0).is_equal(z_)) {
                powers[e] = symbol();
                step = std::gcd(step, ex_to<numeric>(e.op(1)).to_long());
            }
        if (step < 2 || r.has_poles() || replace(g, powers).has(z_))
            return false;
        return none_of(r.around(0, r.degree() + 1).terms(),
                       [&](const auto& t) { return t.first % step == 0; });
    }

    /// The part as a series in z^step, where a step that is not 0 on entry must be kept.
    [[nodiscard]] std::optional<simple_series> as_series(const analytic_part& part,
                                                         long& step) const {
        using kind = simple_series::kind;
        const auto fits = [&](long own) {
            step = step == 0 ? std::labs(own) : step;
            return step == std::labs(own);
        };
        if (part.is_one())
            return simple_series();
        if (!part.logarithms.empty()) {
            const circle_logarithm& l = logarithm(part.logarithms[0]);
            const bool is_alone = part.exponents.empty() && part.logarithms.size() == 1;
            return is_alone && fits(l.step)
                       ? std::optional<simple_series>({kind::logarithm, l.scale})
                       : std::nullopt;
        }
        const ex shape = split_constant_factor(part.exponents[0], z_).variable_part;
        const ex weight = sized_expand(add(part.exponents) / shape);
        const circle_logarithm* base = writer_.find(shape);
        const auto [variable, degree] = as_whole_power(shape);
        if (weight.has(z_) || (base == nullptr && !variable.is_equal(z_)) ||
            !fits(base != nullptr ? base->step : degree.to_long()))
            return std::nullopt;
        return base != nullptr ? simple_series{kind::binomial, base->scale, weight}
                               : simple_series{kind::exponential, weight};
    }

    [[nodiscard]] std::optional<ex> by_series(const fraction& r, const ex& n,
                                              const analytic_part& inner,
                                              const analytic_part& outer) const {
        long step = 0;
        const auto a = as_series(inner, step);
        const auto b = as_series(outer, step);
        if (!a || !b)
            return std::nullopt;
        if (step == 0 && n.is_zero())
            return r.around(0, 1)[0];
        step = std::max(step, 1L);
        const bool is_bessel = a->which == simple_series::kind::exponential && a->which == b->which;
        const bool goes_by_parity = !known_.is_integer(n / step);
        if (goes_by_parity && (step != 2 || !is_bessel))
            throw gave_up("the value depends on the remainder of a whole parameter");
        ex total = 0;
        const laurent powers = r.around(0, r.degree() + 1);
        for (const auto& [k, c] : powers.terms())
            if (goes_by_parity || k % step == 0)
                total += c * (goes_by_parity ? (1 + alternating_sign(n + k, known_)) / 2 : 1) *
                         coefficient_of_product(*a, *b, sized_expand(-(n + k) / step), known_);
        return total;
    }

    /// The constant term of amplitude * z^n * weight, in which z is 1/z if the side is -1.
    ex by_residues(const ex& amplitude, const ex& n, const ex& weight, int side) {
        if (!is_natural(n, known_)) {
            if (weight.has(z_) || is_natural(-n, known_))
                throw gave_up("the Taylor coefficients of the integrand have no closed form");
            throw needs_sign(2 * n + 1);
        }
        const fraction r(amplitude, z_, known_);
        ex total = 0;
        const exvector taylor = derivatives(weight, 0, 1 - r.low_degree());
        const laurent origin = r.around(0, 1);
        for (const auto& [k, c] : origin.terms())
            for (long j = 0; j + k <= 0; ++j)
                if (const ex hit = indicator_of_zero(n + j + k, known_); !hit.is_zero())
                    total += hit * c * at(taylor[static_cast<size_t>(j)], z_, 0);
        for (const root& pole : poles_of(r, roots_by_circle, known_)) {
            if (pole.side > 0)
                continue;
            const laurent polar = r.around(pole.value, 0);
            const long order = -polar.lowest().value();
            const ex power = pole.logarithm ? exponential_of_constant(n * *pole.logarithm, known_)
                                            : sized_pow(pole.value, n);
            laurent factor({}, order);
            long j = 0;
            for (const ex& d : derivatives(weight / z_, n, order))
                factor.add(j++, power * at(d, z_, pole.value));
            const laurent product = polar * factor;
            total += pole.side == 0 ? product[-1] / 2 : product[-1];
            if (pole.side == 0)
                note_pole(product, pole, side);
        }
        return total;
    }

    /// The first Taylor coefficients of z^n * g, each over z^n.
    [[nodiscard]] exvector derivatives(ex g, const ex& n, long count) const {
        exvector list;
        for (long j = 1; j <= count; ++j) {
            list.push_back(g);
            if (j < count)
                g = sized_expand((sized_diff(g, ex_to<symbol>(z_), 1) + n * g / z_) / j);
        }
        return list;
    }

    /// Enters the polar part of g(z) dz/z. Where w = 1/z was the variable, its coefficient of
    /// (z - 1/pole)^(-k) is the residue in w of -g(w)/w * (1/w - 1/pole)^(k-1).
    void note_pole(const laurent& polar, const root& pole, int side) {
        const ex place = side > 0 ? pole.value : pole.reciprocal;
        for (long k = 1; k <= -polar.lowest().value(); ++k) {
            ex c = polar[-k];
            if (side < 0) {
                const ex gap = sized_pow(-(z_ - pole.value) * place / z_, k - 1);
                c = -(polar * fraction(gap, z_, known_).around(pole.value, -*polar.lowest()))[-1];
            }
            const auto same = find_if(polar_terms_, [&](const polar_term& t) {
                return t.order == k && known_.is_zero(t.place - place);
            });
            if (same == polar_terms_.end())
                polar_terms_.push_back({place, k, c});
            else
                same->coefficient += c;
        }
    }

    const circle_writer& writer_;
    ex angle_;
    ex z_;
    const domain& known_;
    std::vector<polar_term> polar_terms_;
    bool has_branch_points_ = false;
};

/// Gathers the angles that are linear in x, without their whole parameters, each with its constant.
/// False if x occurs outside an angle.
bool gather_angles(const ex& e, const ex& x, const domain& known, std::vector<linear_form>& found) {
    if (!e.has(x) || e.is_equal(x))
        return !e.has(x);
    const auto gather = [&](const ex& part) { return gather_angles(part, x, known, found); };
    if (!is_exp_or_trigonometric(e))
        return all_of(sorted(e), gather);
    exvector slopes;
    ex offset = 0;
    for (const ex& part : terms_of(sized_expand((is_circular(e) ? ex(1) : -I) * e.op(0)))) {
        if (!part.has(x))
            offset += part;
        else if (!(part / x).has(x))
            slopes.push_back(part / x);
        else if (!gather(part))
            return false;
    }
    for (const ex& slope : slopes) {
        ex rest = 1;
        for (const ex& part : factors_of(slope))
            rest *= has_symbols(part) && known.is_integer(part) ? 1 : part;
        found.push_back({rest, slopes.size() == 1 && rest.is_equal(slope) ? offset : 0});
    }
    return true;
}

/// Whether the mean of f over the range of the angle is that over the circle.
bool covers_circle(circle_writer& writer, const ex& f, const ex& written, const interval& range,
                   const domain& known) {
    const ex length = cancelled(range.high - range.low);
    const auto is_kept = [&](int sign, const ex& shift) {
        return known.is_integer(cancelled(2 * shift / Pi)) &&
               writer.vanishes(writer.moved(f, sign, sized_expand(shift)) - written);
    };
    return known.is_integer(cancelled(length / (2 * Pi))) ||
           (is_kept(-1, 2 * range.low) && is_kept(-1, 2 * range.high)) || is_kept(1, length);
}

} // namespace

std::optional<ex> base_angle(const ex& f, const ex& x, const domain& known) {
    std::vector<linear_form> angles;
    if (!gather_angles(f, x, known, angles) || angles.empty() || !known.is_real(angles[0].slope))
        return std::nullopt;
    const ex unit = angles[0].slope / coefficient_of(angles[0].slope);
    numeric measure = 0;
    for (const linear_form& angle : angles) {
        const auto ratio = as_rational(angle.slope / unit);
        if (!ratio)
            return std::nullopt;
        measure = common_measure(measure, *ratio);
    }
    const ex slope = measure * unit;
    // A phase is best taken out of the angles under which there are singular points.
    for (const critical& c : criticals_of(f, x)) {
        std::vector<linear_form> inner;
        if (gather_angles(c.argument, x, known, inner) && !inner.empty()) {
            angles = inner;
            break;
        }
    }
    const ex phase = angles[0].offset * slope / angles[0].slope;
    return slope * x + (known.is_real(phase) && !as_rational(phase / Pi) ? phase : 0);
}

std::optional<ex> integral_over_circle(const ex& f, const interval& range, const domain& known,
                                       bool allows_poles) {
    const auto base = range.is_bounded() ? base_angle(f, range.x, known) : std::nullopt;
    if (!base)
        return std::nullopt;
    const ex length = range.high - range.low;
    const auto [slope, offset] = as_linear(*base, range.x).value();
    if (!known.is_integer(cancelled(2 * slope * length / Pi)))
        return std::nullopt;
    const symbol angle("angle");
    const symbol z("z");
    const ex g = at(f, range.x, (angle - offset) / slope);
    interval turn{angle, -Pi, Pi};
    if (!known.is_integer(cancelled(slope * length / (2 * Pi)))) {
        turn = {angle, cancelled(slope * range.low + offset),
                cancelled(slope * range.high + offset)};
        if (known.demand_sign(turn.high - turn.low) < 0)
            std::swap(turn.low, turn.high);
    }
    circle_writer writer(turn, z, known);
    const ex written = writer.moved(g, 1, 0);
    if (!covers_circle(writer, g, written, turn, known))
        return std::nullopt;
    constant_term mean(writer, angle, z, known);
    ex total = 0;
    for (const term& t : writer.terms(written))
        total += mean.of(t);
    if (mean.order_of_poles() > (allows_poles ? 1 : 0))
        throw gave_up("a pole lies on the circle");
    return resolve_integers(length * total, known);
}

} // namespace risch::contour
