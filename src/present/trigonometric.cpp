#include "present/trigonometric.h"

#include "kernel/stride.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// With more harmonics than this, no common factor is looked for.
constexpr size_t most_joined_harmonics = 3;

} // namespace

trigonometric_writer::trigonometric_writer(const tower& whole)
    : whole_(whole), main_(whole.generator_variables()), keeper_(whole) {
    for (const generator& step : whole.generators())
        if (step.style != exponential_style::plain)
            sinusoids_.set(static_cast<size_t>(step.t));
}

angle trigonometric_writer::angle_of(variable t) const {
    const generator& step = *whole_.generator_of(t);
    return {step.exponent, step.style == exponential_style::hyperbolic};
}

element trigonometric_writer::unit_of(variable t) const {
    return angle_of(t).is_hyperbolic ? 1 : whole_.constants().imaginary_unit();
}

element trigonometric_writer::real_part(const element& a) const {
    const auto unit = whole_.constants().imaginary_variable();
    return unit ? polynomial(a, *unit)[0] : a;
}

element trigonometric_writer::imaginary_part(const element& a) const {
    const auto unit = whole_.constants().imaginary_variable();
    return unit ? polynomial(a, *unit)[1] : 0;
}

std::vector<variable> trigonometric_writer::sinusoids_in(const element& a, bool hyperbolic) const {
    std::vector<variable> used;
    for (const variable t : members(a.variables() & sinusoids_))
        if (angle_of(t).is_hyperbolic == hyperbolic)
            used.push_back(t);
    return used;
}

/// The terms of p / (product of t^shifts[t]) over generators of one style, opposite powers joined.
std::vector<trigonometric_writer::harmonic>
trigonometric_writer::harmonics(const element& p, const std::vector<variable>& used,
                                const std::map<variable, numeric>& shifts) const {
    std::map<std::vector<long>, harmonic> by_frequency;
    for (const monomial_term& term : split_by_monomials(p, used)) {
        std::vector<long> doubled;
        long sign = 0;
        ex theta = 0;
        for (size_t j = 0; j < used.size(); ++j) {
            const long multiple = 2 * term.exponents[j] - (2 * shifts.at(used[j])).to_long();
            sign = sign != 0 || multiple == 0 ? sign : multiple / std::abs(multiple);
            doubled.push_back(sign * multiple);
            theta = direct::sum(
                theta, direct::product(numeric(sign * multiple, 2), angle_of(used[j]).value));
        }
        if (used.size() > 1 && theta.is_polynomial(whole_.x()))
            theta = smaller(theta, sized_expand(theta).collect(whole_.x()));
        const angle combined{theta, angle_of(used[0]).is_hyperbolic};
        harmonic& found = by_frequency.try_emplace(doubled, harmonic{combined, 0, 0}).first->second;
        found.cosine += term.coefficient;
        found.sine += term.coefficient * sign * unit_of(used[0]);
    }
    return transformed(by_frequency, [](const auto& entry) { return entry.second; });
}

element trigonometric_writer::joined(const std::vector<harmonic>& terms) {
    element total = 0;
    for (const harmonic& term : terms) {
        total += term.cosine * display_variable(whole_.variables(), term.theta.cosine(), main_);
        total += term.sine * display_variable(whole_.variables(), term.theta.sine(), main_);
    }
    return total;
}

element trigonometric_writer::centred(const element& p, std::map<variable, numeric>& shifts) {
    element result = p;
    for (const bool hyperbolic : {true, false}) {
        const std::vector<variable> used = sinusoids_in(result, hyperbolic);
        for (const variable t : used)
            shifts[t] = numeric(p.degree(t) + p.low_degree(t), 2);
        if (!used.empty())
            result = joined(harmonics(result, used, shifts));
    }
    return result;
}

/// Through the tangent of half the angle, which makes the element real if the function is.
ex trigonometric_writer::write_fraction(element a, bool real_part_only) {
    ring& variables = whole_.variables();
    std::vector<std::pair<variable, angle>> tangents;
    for (const variable t : members(a.variables() & sinusoids_)) {
        const long step = stride(a, t);
        const angle theta = angle_of(t).times(step);
        const element tau =
            display_variable(variables, theta.times(numeric(1, 2)).tangent(), main_);
        a = substitute(deflated(a, t, step), t, (1 + unit_of(t) * tau) / (1 - unit_of(t) * tau));
        tangents.emplace_back(members(tau.variables())[0], theta);
    }
    if (real_part_only)
        a = real_part(a);
    element full = a;
    element half = a;
    bool half_is_natural = true;
    for (const auto& [tau, theta] : tangents) {
        const half_angle forms(variables, tau, theta, main_);
        full = forms.in_full_angle(full);
        half = forms.in_half_angle(half);
        half_is_natural = half_is_natural && size_of(theta.value / 2) < size_of(theta.value);
    }
    ex best = keeper_.write(full, main_);
    for (const element& other : {half, a})
        if (const ex written = compact(other, main_);
            size_of(written) * (half_is_natural ? 4 : 5) < 4 * size_of(best))
            best = written;
    return best;
}

ex trigonometric_writer::write(const element& a, bool real_part_only) {
    if (!a.has_any(sinusoids_))
        return keeper_.write(real_part_only ? real_part(a) : a, main_);
    const element bottom = a.denominator();
    std::map<variable, numeric> shifts;
    element top = a;
    const bool hyperbolic = sinusoids_in(a, false).empty();
    const std::vector<variable> used = sinusoids_in(a, hyperbolic);
    for (const variable t : members(a.variables() & sinusoids_))
        if (bottom.degree(t) != bottom.low_degree(t))
            return write_fraction(a, real_part_only);
    for (const variable t : used) {
        shifts[t] = bottom.degree(t);
        top *= whole_.variables().get(t).pow(bottom.degree(t));
    }
    const std::vector<harmonic> terms = harmonics(top, used, shifts);
    if (terms.size() <= most_joined_harmonics)
        return write(joined(terms), real_part_only);
    exvector written;
    for (const harmonic& term : terms) {
        written.push_back(direct::product(write(term.cosine, real_part_only), term.theta.cosine()));
        written.push_back(direct::product(write(term.sine, real_part_only), term.theta.sine()));
    }
    return direct::sum(written);
}

} // namespace risch
