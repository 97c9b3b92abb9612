#include "present/present.h"

#include "kernel/factor.h"
#include "kernel/partial_fractions.h"
#include "present/compact.h"
#include "present/half_angle.h"
#include "present/residues.h"
#include "present/simplify.h"
#include "present/trigonometric.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// The terms of an integral are put over one denominator for comparison only up to this size.
constexpr long most_joined_terms = 150;
/// A constant of integration is chosen only for a form above this size.
constexpr long least_shifted_size = 8;

/// Writes an antiderivative, or its real part, which has the same derivative if that is real.
class integral_writer {
public:
    integral_writer(const tower& whole, bool real_part_only)
        : whole_(whole), real_part_only_(real_part_only), writer_(whole),
          residues_(whole, [this](const element& a) { return writer_.write(a, false); }) {}

    /// None if a term has no real part that we can write.
    std::optional<ex> write(const antiderivative& integral) {
        residues_.logarithms = integral.logarithms;
        for (const residue_sum& part : integral.residues)
            if (!add_residues(part))
                return std::nullopt;
        for (const conjugate_logarithms& part : integral.conjugates) {
            terms_.push_back(present(part, whole_));
            if (real_part_only_ && has_imaginary_unit(terms_.back()))
                return std::nullopt;
        }
        for (const auto& [t, slope] : slopes_)
            add_in_tangent(t, slope);
        terms_.push_back(write_logarithms());
        terms_.push_back(write_in_field(integral.in_field));
        terms_.insert(terms_.end(), residues_.others.begin(), residues_.others.end());
        return direct::sum(terms_);
    }

private:
    ex write_in_field(const elements& given) {
        elements terms;
        elements laurent_terms;
        long size = 0;
        for (const element& term : given) {
            const element bottom = term.denominator();
            const std::vector<variable> sinusoids = members(term.variables() & writer_.sinusoids());
            const bool is_fraction = any_of(
                sinusoids, [&](variable t) { return bottom.degree(t) != bottom.low_degree(t); });
            if (!sinusoids.empty() && !is_fraction)
                laurent_terms.push_back(term);
            else if (!whole_.is_constant(term))
                terms.push_back(term);
            size += term.term_count();
        }
        const auto write_one = [&](const element& a) {
            return writer_.write(whole_.constants().reduce_units(a), real_part_only_);
        };
        ex best = direct::sum(transformed(terms, write_one));
        const auto offer = [&](const element& a) {
            if (writer_.sinusoids().any() || may_be_smaller(a, size_of(best)))
                best = smaller(best, write_one(a));
        };
        if (size <= most_joined_terms || (terms.size() > 1 && writer_.sinusoids().any())) {
            const element joined = sum(terms);
            if (terms.size() > 1)
                offer(joined);
            if (size_of(best) > least_shifted_size && size <= most_joined_terms)
                for (const element& shifted : shifted_by_constants(joined))
                    offer(shifted);
        }
        return laurent_terms.empty() ? best
                                     : direct::sum(best, write_one(sum(std::move(laurent_terms))));
    }

    /// a less the constants that make it vanish at a repeated factor of its derivative.
    [[nodiscard]] elements shifted_by_constants(const element& a) const {
        elements shifted;
        if (a.has_any(whole_.variables().algebraics() | writer_.sinusoids()))
            return shifted;
        for (const auto& [base, exponent] :
             factor_squarefree(whole_.derive(a).numerator()).factors) {
            if ((exponent < 2 && base.term_count() > 4) || whole_.is_constant(base))
                continue;
            const variable t = whole_.field_of(base).top().t;
            const polynomial top = polynomial(a.numerator(), t) % polynomial(base, t);
            const polynomial bottom = polynomial(a.denominator(), t) % polynomial(base, t);
            if (top.is_zero() || top.degree() != bottom.degree())
                continue;
            const element value = top.leading() / bottom.leading();
            if (whole_.is_constant(value) && top == bottom * value)
                shifted.push_back(a - value);
        }
        return shifted;
    }

    /// The conjugates of the poles are added first, with the residue zero.
    void take_real_part(residue_sum& part) const {
        const auto real = [&](const element& c) { return writer_.real_part(c); };
        const polynomial mirrored =
            part.poles.mapped([&](const element& c) { return 2 * real(c) - c; });
        if (!(mirrored == part.poles)) {
            const polynomial missing = mirrored / gcd(mirrored, part.poles);
            const polynomial inverse = inverse_modulo(missing, part.poles).value();
            part.residue = (part.residue * inverse) % part.poles * missing;
            part.poles = part.poles * missing;
        }
        part.residue = part.residue.mapped(real);
    }

    bool add_residues(residue_sum part) {
        const variable_set used = part.poles.variables() | part.residue.variables();
        const bool is_sinusoid = writer_.sinusoids()[static_cast<size_t>(part.t)];
        if (is_sinusoid && (used & whole_.generator_variables()).none()) {
            // The sum of r(z)/(t-z), less the mean of its values at 0 and at infinity.
            const element& t = whole_.variables().get(part.t);
            const element mean = trace_modulo(part.residue, part.poles) / 2;
            slopes_[part.t] +=
                ((part.residue * part.poles.derivative()) % part.poles).at(t) / part.poles.at(t) -
                mean / t;
            residues_.logarithms.push_back({mean, t});
            return true;
        }
        const bool has_sinusoids = is_sinusoid || (used & writer_.sinusoids()).any();
        if (real_part_only_ && !has_sinusoids)
            take_real_part(part);
        const size_t before = residues_.others.size();
        residues_.add(part);
        return !real_part_only_ || !has_sinusoids || residues_.others.size() == before;
    }

    /// Integrates the slope, a function of t with simple poles, in the tangent of half its angle.
    void add_in_tangent(variable t, const element& slope) {
        ring& variables = whole_.variables();
        const element& sinusoid = variables.get(t);
        const symbol name("u");
        const variable u = variables.add_variable(name);
        const bool is_odd = substitute(slope, t, -sinusoid) == -slope;
        element in_sinusoid = slope;
        if (is_odd) {
            const auto halved = [&](const element& p) {
                const polynomial square(elements{-variables.get(u), 0, 1});
                return (polynomial(p, t) % square)[0];
            };
            const element even = slope / (2 * sinusoid);
            in_sinusoid =
                substitute(halved(even.numerator()) / halved(even.denominator()), u, sinusoid);
        }
        const element tau = writer_.unit_of(t) * variables.get(u);
        const element image = (1 + tau) / (1 - tau);
        element in_tangent = substitute(in_sinusoid, t, image) * partial_derivative(image, u);
        if (real_part_only_)
            in_tangent = writer_.real_part(in_tangent);
        const variable_set main = variables.get(u).variables();
        const auto write = [&](const element& a) { return compact(a, main); };
        residue_writer residues(whole_, write);
        for (const polar_part& pole : partial_fractions(in_tangent, u).poles) {
            const polynomial inverse = inverse_modulo(pole.base.derivative(), pole.base).value();
            residues.add({u, pole.base, (pole.numerators[0] * inverse) % pole.base});
        }
        const logarithm_sum logarithms(main, residues.logarithms);
        const angle theta = writer_.angle_of(t).times(is_odd ? 2 : 1);
        terms_.push_back(undo_tangent(logarithms.expression(write) + GiNaC::add(residues.others),
                                      name, theta,
                                      size_of(theta.value / 2) < size_of(theta.value)));
    }

    void add_exponent(const element& coefficient, variable t) {
        if (coefficient.is_zero())
            return;
        const generator& step = *whole_.generator_of(t);
        const element rate = step.style == exponential_style::circular
                                 ? coefficient * writer_.unit_of(t)
                                 : coefficient;
        terms_.push_back(direct::product(writer_.write(rate, real_part_only_), step.exponent));
    }

    ex write_logarithms() {
        if (residues_.logarithms.empty())
            return 0;
        logarithm_sum given(whole_.generator_variables(), residues_.logarithms);
        for (const generator& step : whole_.generators())
            if (step.kind == generator_kind::hyperexponential)
                add_exponent(given.take(whole_.variables().get(step.t)), step.t);
        std::vector<logarithm_term> centred;
        for (const auto& [argument, coefficient] : given.terms()) {
            std::map<variable, numeric> shifts;
            centred.push_back({coefficient, writer_.centred(argument, shifts)});
            for (const auto& [t, shift] : shifts)
                add_exponent(coefficient * element(shift), t);
        }
        logarithm_sum shown(writer_.varying(), centred);
        if (real_part_only_)
            shown = real_logarithms(shown);
        return shown.expression([&](const element& a) { return logarithm_argument(a); });
    }

    /// The real part of c*log(a + I*b) is Re(c)*log(a^2 + b^2)/2 - Im(c)*atan(b/a).
    logarithm_sum real_logarithms(const logarithm_sum& complex) {
        logarithm_sum real(writer_.varying());
        for (const auto& [argument, coefficient] : complex.terms()) {
            const element a = writer_.real_part(argument);
            const element b = writer_.imaginary_part(argument);
            real.add(writer_.real_part(coefficient) / 2, a * a + b * b);
            if (a.is_zero() || b.is_zero())
                continue;
            const bool is_flipped = !b.has_any(writer_.varying());
            terms_.push_back(compact(writer_.imaginary_part(coefficient) * (is_flipped ? 1 : -1)) *
                             odd_atan(compact(is_flipped ? a / b : b / a, writer_.varying())));
        }
        return real;
    }

    /// The argument as the input has it in a logarithm, if it differs by a constant factor only.
    ex logarithm_argument(const element& a) {
        for (const generator& step : whole_.generators())
            if (step.kind == generator_kind::primitive && step.argument &&
                step.argument->variables() == a.variables() && (*step.argument / a).is_rational())
                return whole_.variables().value(step.t).op(0);
        return compact(a, writer_.varying());
    }

    const tower& whole_;
    bool real_part_only_;
    trigonometric_writer writer_;
    residue_writer residues_;
    std::map<variable, element> slopes_;
    exvector terms_;
};

} // namespace

ex present(const element& a, const tower& whole) {
    return trigonometric_writer(whole).write(whole.constants().reduce_units(a), false);
}

ex present(const antiderivative& integral, const tower& whole) {
    return present(partial_antiderivative{integral, {}}, whole).value;
}

written_integral present(const partial_antiderivative& partial, const tower& whole) {
    const auto rotates = [](const generator& t) { return t.style == exponential_style::circular; };
    bool is_real = whole.is_real() && any_of(whole.generators(), rotates) &&
                   whole.constants().imaginary_variable();
    std::optional<ex> value = integral_writer(whole, is_real).write(partial.integral);
    if (!value) {
        is_real = false;
        value = integral_writer(whole, false).write(partial.integral);
    }
    if (partial.remainder.empty())
        return {tidy_antiderivative(value.value(), whole.x()), 0};
    trigonometric_writer writer(whole);
    const auto write = [&](const element& a) {
        return writer.write(whole.constants().reduce_units(a), is_real);
    };
    ex remainder = write(sum(partial.remainder));
    if (partial.remainder.size() > 1 && writer.sinusoids().none())
        remainder = smaller(remainder, direct::sum(transformed(partial.remainder, write)));
    return {tidy_antiderivative(value.value(), whole.x()), remainder};
}

} // namespace risch
