#include "elliptic/amplitude.h"

#include "elliptic/roots.h"
#include "elliptic/survey.h"
#include "numeric/evaluate.h"

namespace risch::elliptic {

using namespace GiNaC;

namespace {

/// The highest power of a product of radicals that is tried, to find its modulus.
constexpr long highest_index = 24;

class amplitude_writer {
public:
    amplitude_writer(const context& site, const form& given, const frame& at)
        : site_(site), field_(site.field), given_(given), at_(at),
          write_(writer_for(site, given, at)) {}

    [[nodiscard]] amplitude run() const {
        const product unit{1, {}, given_.factor / given_.curve.y};
        const product divisor = ratio_of(at_.divisor, element(1));
        const product argument = this->argument();
        if (at_.is_doubled()) {
            const product delta =
                write_.square_root(ratio_of(at_.rest, element(1)) * (divisor * divisor).inverse());
            return {2 * arctangent(argument),
                    settled(unit * argument * divisor * delta *
                            ratio_of(at_.end, bracket(at_.origin, at_.end)))};
        }
        // dphi = d(sin(phi)^2) / (2*sin(phi)*cos(phi))
        const bool is_sine = at_.kind == arc_kind::sine;
        const bool is_tangent = at_.kind == arc_kind::tangent;
        const product other =
            is_tangent ? ratio_of(at_.end, at_.divisor)
                       : write_.square_root(ratio_of(is_sine ? at_.end : at_.origin, at_.divisor));
        const product delta = write_.square_root(ratio_of(at_.rest, at_.divisor));
        const product rest =
            unit * argument * divisor * divisor * product{2 / bracket(at_.origin, at_.divisor)};
        product multiplier = rest * other * delta;
        // The two radicands never lie on one side of the real axis, or both on the cut.
        if (!is_tangent && !has_parameters(field_, at_.m) &&
            numeric_sign(to_expression(is_sine ? -at_.m : at_.m * (1 - at_.m))) == 1) {
            const product joined =
                rest * write_.square_root(ratio_of(is_sine ? at_.end : at_.origin, at_.divisor) *
                                          ratio_of(at_.rest, at_.divisor));
            if (size_of(write_(joined)) < size_of(write_(multiplier)))
                multiplier = joined;
        }
        return {is_tangent ? arctangent(argument)
                : is_sine  ? ex(asin(written(argument)))
                           : ex(acos(written(argument))),
                settled(multiplier)};
    }

private:
    /// Of the inverse function.
    [[nodiscard]] product argument() const {
        if (at_.root)
            return at_.root->value * square_root_of(at_.root->scale, at_.root->arc.has_value());
        if (!at_.is_doubled())
            return write_.square_root(ratio_of(at_.origin, at_.divisor));
        // At a turning point y goes through zero smoothly, where the root of the origin has a kink.
        const polynomial rest = at_.rest.monic();
        if (given_.turns_at(at_.origin))
            if (const auto y =
                    root_at_hand(site_, lifted(given_.curve, at_.origin * at_.end * rest), 2)) {
                const element scale = rest[0].is_zero() ? 1 : rest[0].inverse();
                return product{1, {}, y->root} * ratio_of(element(1), at_.end.monic()) *
                       square_root_of(y->scale * scale / at_.end.leading().pow(2)) *
                       write_.square_root(ratio_of(rest * scale, element(1))).inverse();
            }
        return write_.square_root(ratio_of(at_.origin, at_.end));
    }

    [[nodiscard]] ex written(const product& argument) const {
        return at_.root && at_.root->arc
                   ? write_(square_root_of(at_.root->scale, true)) * at_.root->arc->tangent()
                   : write_(argument);
    }

    /// An angle with this tangent, which goes on through the poles of the tangent where it can.
    [[nodiscard]] ex arctangent(const product& tangent) const {
        if (!at_.root)
            return atan(write_(tangent));
        const ratio_root& root = *at_.root;
        if (root.arc && !root.arc->is_hyperbolic)
            return stretched_angle(root);
        if (const auto fraction = as_fraction_of_x(field_, given_.curve, root);
            fraction && given_.turns_at(at_.end))
            return arctangents_without_poles(*fraction, root.scale);
        if (const auto half = half_angle(tangent))
            return *half;
        return atan(written(tangent));
    }

    /// atan(k*tan(psi)) = psi - atan(sin(2*psi)/((1 + k)/(1 - k) + cos(2*psi))), continued.
    [[nodiscard]] ex stretched_angle(const ratio_root& root) const {
        const angle& psi = root.arc.value();
        if (root.scale.is_one())
            return psi.value;
        const ex k = write_(square_root_of(root.scale, true));
        const element& t = root.value.inner;
        const element secant = 1 + t * t;
        const ex pole = (1 + k) / (1 - k);
        return psi.value - atan(smaller(sin(2 * psi.value), field_.show(2 * t / secant)) /
                                (pole + smaller(cos(2 * psi.value), field_.show(2 / secant - 1))));
    }

    /// For k^2 = square and b*d - a*c = 1, up to multiples of Pi,
    ///     atan(k*a/b) = atan((k^2*a*d + b*c)/k) - Pi/2 + atan(k*d/c).
    /// Rioboo, Quelques aspects du calcul exact avec des nombres reels.
    [[nodiscard]] ex arctangents_without_poles(const polynomial_fraction& tangent,
                                               const element& square) const {
        polynomial a = tangent.numerator;
        polynomial b = tangent.denominator;
        const product inverse = square_root_of(square).inverse();
        const auto arctangent_over_k = [&](const polynomial& p) {
            ex monic = 0;
            for (long i = 0; i <= p.degree(); ++i)
                monic += written_constant(p[i] / p.leading()) * sized_pow(field_.task().x, i);
            return atan(write_(inverse * product{p.leading()}) * monic);
        };
        ex total = 0;
        bool has_right_angle = false;
        for (; b.degree() > 0; has_right_angle = !has_right_angle) {
            const bezout parts = extended_gcd(b, -a);
            total += arctangent_over_k(a * parts.s * square + b * parts.t);
            std::tie(a, b) = std::pair(parts.s, parts.t);
        }
        if (has_right_angle && a.degree() == 0)
            return total - arctangent_over_k(b / a);
        return total + arctangent_over_k(a * square / b) - (has_right_angle ? Pi / 2 : 0);
    }

    /// For v = sqrt(1 - q^2) or sqrt(1 + q^2), the tangent q/(1 + v) is that of asin(q)/2 or
    /// atan(q)/2.
    [[nodiscard]] std::optional<ex> half_angle(const product& tangent) const {
        const polynomial one_plus(elements{1, 1});
        if (!is_principal_root(field_, given_.curve.position) || !(at_.end.monic() == one_plus))
            return std::nullopt;
        const polynomial origin = at_.origin * at_.end.leading().inverse();
        const bool is_sine = origin == polynomial(elements{1, -1});
        if (!is_sine && !(origin == polynomial(elements{-1, 1})))
            return std::nullopt;
        const ex q = write_(tangent * ratio_of(one_plus, element(1)));
        return (is_sine ? ex(asin(q)) : ex(atan(q))) / 2;
    }

    /// The multiplier as a number, or one times the sign of the divisor, where it is that.
    [[nodiscard]] product settled(const product& multiplier) const {
        const polynomial p(given_.curve.radicand, given_.curve.v);
        if (has_parameters(field_, at_.m) || has_parameters(field_, given_.curve.y))
            return multiplier;
        const element lead = (at_.origin * at_.end * at_.rest).leading() / p.leading();
        element power = at_.is_doubled() ? lead / bracket(at_.origin, at_.end).pow(2)
                                         : 4 * lead * at_.divisor.leading() /
                                               bracket(at_.origin, at_.divisor).pow(2);
        long index = 1;
        for (; index <= highest_index && !is_constant(field_, given_.factor.pow(2 * index));
             ++index)
            spend();
        power = power.pow(index) * given_.factor.pow(2 * index);
        if (index > highest_index || has_parameters(field_, power))
            return multiplier;
        const ex local = write_(multiplier);
        const auto power_sign = numeric_sign(to_expression(power));
        if (!power_sign || !local.has(field_.task().x))
            return multiplier;
        power *= *power_sign;
        const product modulus =
            index == 1 ? square_root_of(power, true)
                       : product{1, {}, 1, {{written_constant(power), 1, numeric(1, 2 * index)}}};
        const elements watched{lifted(given_.curve, p), lifted(given_.curve, at_.divisor)};
        if (const auto sign = constant_sign(site_, local, watched))
            return modulus * product{*sign};
        if (!at_.is_doubled())
            return multiplier;
        const product divisor = ratio_of(at_.divisor.monic(), element(1));
        const ex written = write_(divisor);
        const product jump =
            product{1, {}, 1, {{pow(written, 2), 1, numeric(1, 2)}}} * divisor.inverse();
        const auto sign = constant_sign(site_, local * written, watched);
        return sign ? modulus * product{*sign} * jump : multiplier;
    }

    const context& site_;
    algebra& field_;
    const form& given_;
    const frame& at_;
    writer write_;
};

} // namespace

writer writer_for(const context& site, const form& given, const frame& at) {
    writer write(site, given.curve);
    if (at.is_doubled())
        write.spell_as_sum(at.origin, at.end);
    return write;
}

amplitude amplitude_of(const context& site, const form& given, const frame& at) {
    return amplitude_writer(site, given, at).run();
}

} // namespace risch::elliptic
