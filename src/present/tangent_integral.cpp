#include "present/half_angle.h"

#include "catalog/catalog.h"
#include "present/compact.h"
#include "present/logarithms.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// The forms in tan(theta/2) have poles that the function lacks, so they must be clearly smaller.
constexpr double handicap_of_half_tangent = 1.35;

struct sorted_terms {
    exvector rational;
    exvector logarithms; ///< coefficient and argument in turn
    ex others = 0;
};

void sort_terms(const ex& e, const ex& scale, const ex& u, sorted_terms& parts) {
    for (const ex& term : terms_of(e)) {
        const auto [constant, variable_part] = split_constant_factor(term, u);
        const ex coefficient = direct::product(scale, constant);
        // Radicals that the integration brought in are costly to compute with again.
        const bool is_plain = variable_part.nops() == 1 && is_rational_in(variable_part.op(0), u) &&
                              subexpressions(variable_part, is_radical).size() <=
                                  (is_call_of(variable_part, log_record) ? 1U : 0U) &&
                              subexpressions(coefficient, is_radical).size() <= 1;
        if (is_rational_in(variable_part, u)) {
            parts.rational.push_back(direct::product(scale, term));
        } else if (is_exactly_a<GiNaC::add>(variable_part)) {
            sort_terms(variable_part, coefficient, u, parts);
        } else if (is_plain && is_call_of(variable_part, log_record)) {
            parts.logarithms.insert(parts.logarithms.end(), {coefficient, variable_part.op(0)});
        } else if (is_plain && is_call_of(variable_part, atanh_record)) {
            const ex& z = variable_part.op(0);
            parts.logarithms.insert(parts.logarithms.end(), {coefficient / 2, (1 + z) / (1 - z)});
        } else {
            parts.others = direct::sum(parts.others, direct::product(scale, term));
        }
    }
}

class tangent_rewriter {
public:
    tangent_rewriter(ring& variables, const angle& theta, bool half_is_natural)
        : variables_(variables), theta_(theta), half_(theta.times(numeric(1, 2))),
          half_is_natural_(half_is_natural), forms_(variables, 0, theta, main_) {
        main_.set(0);
        variables.set_value(0, half_.tangent());
    }

    [[nodiscard]] ex rational(const elements& terms) {
        elements varying;
        element laurent_part = 0;
        long total_size = 0;
        for (const element& term : terms) {
            const element bottom = term.denominator();
            if (half_is_natural_ && bottom.degree(0) == bottom.low_degree(0))
                laurent_part += term;
            else if (term.has(0))
                varying.push_back(term);
            total_size += term.term_count();
        }
        ex apart =
            direct::sum(transformed(varying, [&](const element& a) { return best_form(a); }));
        if (varying.size() > 1 && total_size < 400)
            apart = smaller(apart, best_form(sum(varying)));
        return direct::sum(apart, compact(laurent_part, main_));
    }

    [[nodiscard]] ex logarithms(logarithm_sum given, std::optional<variable> unit) {
        // Each logarithm of a factor of 1+tau^2 or 1-tau^2 is one of the cosine, or the angle.
        const element& tau = variables_.get(0);
        element cosine_weight = 0;
        ex linear = 0;
        if (theta_.is_hyperbolic) {
            const element rising = given.take(tau + 1);
            const element falling = given.take(tau - 1);
            cosine_weight = -rising - falling;
            linear = compact(rising - falling) * half_.value;
        } else {
            cosine_weight = -2 * given.take(tau * tau + 1);
            if (unit) {
                const element& i = variables_.get(*unit);
                const element rising = given.take(tau - i);
                const element falling = given.take(tau + i);
                cosine_weight -= rising + falling;
                linear = compact((rising - falling) * i) * half_.value;
            }
        }
        const element cosine = display_variable(variables_, half_.cosine(), main_);
        const element full_cosine = forms_.full_form(1, 2);
        (void)forms_.half_form(1, 1);
        logarithm_sum in_tangent(main_);
        logarithm_sum in_half(main_);
        logarithm_sum in_full(main_);
        in_tangent.add(cosine_weight, cosine);
        for (const auto& [base, coefficient] : given.terms()) {
            const long degree = base.degree(0);
            const long power = degree % 2 + 1;
            cosine_weight -= coefficient * degree;
            in_tangent.add(coefficient, base);
            in_half.add(coefficient, forms_.half_form(base, degree));
            in_full.add(coefficient / power, forms_.full_form(base.pow(power), power * degree));
        }
        in_half.add(cosine_weight, cosine);
        in_full.add(cosine_weight / 2, full_cosine);
        const auto write = [&](const element& a) { return compact(a, main_); };
        return linear +
               choose(in_tangent.expression(write),
                      use_pythagoras((half_is_natural_ ? in_half : in_full).expression(write)));
    }

private:
    [[nodiscard]] ex choose(const ex& in_tangent, const ex& other) const {
        const double handicap = half_is_natural_ ? 1 : handicap_of_half_tangent;
        return handicap * static_cast<double>(size_of(in_tangent)) <
                       static_cast<double>(size_of(other))
                   ? in_tangent
                   : other;
    }

    [[nodiscard]] ex best_form(const element& a) {
        ex best = compact(forms_.in_full_angle(a), main_);
        if (half_is_natural_)
            best = smaller(compact(forms_.in_half_angle(a), main_), best);
        return choose(compact(a, main_), best);
    }

    ring& variables_;
    angle theta_;
    angle half_;
    bool half_is_natural_;
    variable_set main_;
    half_angle forms_;
};

} // namespace

ex undo_tangent(const ex& integral, const ex& u, const angle& theta, bool half_is_natural) {
    sorted_terms parts;
    sort_terms(integral, 1, u, parts);
    const exvector inputs = joined(parts.rational, parts.logarithms);
    const converted images(inputs, u);
    const auto count = static_cast<long>(parts.rational.size());
    logarithm_sum logarithms(images.whole().generator_variables());
    for (size_t i = parts.rational.size(); i < inputs.size(); i += 2)
        logarithms.add(images[i], images[i + 1]);
    tangent_rewriter rewriter(images.whole().variables(), theta, half_is_natural);
    const exmap back{{u, theta.times(numeric(1, 2)).tangent()}};
    ex rational = rewriter.rational({images.images().begin(), images.images().begin() + count});
    if (half_is_natural)
        rational = smaller(rational, replace(direct::sum(parts.rational), back));
    const auto unit = images.whole().constants().imaginary_variable();
    return direct::sum({rational,
                        logarithms.terms().empty() ? 0 : rewriter.logarithms(logarithms, unit),
                        replace(parts.others, back)});
}

} // namespace risch
