#include "telescoping/reduction.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "liouvillian/places.h"
#include "ode/combinations.h"
#include "ode/denominator_bound.h"
#include "present/compact.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch::telescoping {
namespace {

using liouvillian::poles_of;
using liouvillian::value_at_place;
using liouvillian::x_variable;

/// f'/f and S(f)/f.
struct quotients {
    ex rate;
    ex ratio;
};

/// They hold on principal branches, since each power keeps its base.
std::optional<quotients> quotients_of(const ex& f, const ex& x, const parameter_step& step) {
    const ex& t = step.parameter;
    const auto is_rational = [&](const ex& e) {
        return is_rational_in(e, x) && is_rational_in(e, t);
    };
    quotients total{0, step.is_shift ? 1 : 0};
    for (const ex& part : factors_of(f)) {
        ex base = part;
        ex exponent = 1;
        // Only a whole power of a power is that of its base.
        while (!is_rational(base) && is_a<GiNaC::power>(base) &&
               exponent.info(info_flags::integer)) {
            exponent *= base.op(1);
            base = base.op(0);
        }
        if (exponent.has(x))
            return std::nullopt;
        if (is_call_of(base, exp_record) && (!step.is_shift || !part.has(t))) {
            total.rate += exponent * derivative(base.op(0), x);
            if (!step.is_shift && exponent.has(t))
                return std::nullopt;
            if (!step.is_shift)
                total.ratio += exponent * step(base.op(0));
            continue;
        }
        total.rate += exponent * derivative(base, x) / base;
        const ex rise = step.is_shift ? sized_expand(step(exponent) - exponent) : step(exponent);
        if (!step.is_shift && rise.is_zero())
            total.ratio += exponent * step(base) / base;
        else if (step.is_shift && exponent.is_equal(1))
            total.ratio *= step(base) / base;
        else if (step.is_shift && !base.has(t) && rise.info(info_flags::integer))
            total.ratio *= sized_pow(base, rise);
        else
            return std::nullopt;
    }
    return is_rational(total.rate) && is_rational(total.ratio) ? std::optional(total)
                                                               : std::nullopt;
}

/// The function (rest + D(integrated) + rate*integrated) * h, where Dh = rate*h.
struct reduced_form {
    element rest;
    element integrated;
};

/// Hermite's reduction for the multiples of an h whose rate has no whole residue at a simple pole.
class hyperexponential_reducer {
public:
    hyperexponential_reducer(const element& rate, const tower& whole)
        : whole_(whole), x_(whole.variables().get(x_variable)), rate_(rate),
          parts_(as_fraction(rate, x_variable)),
          rise_(std::max(parts_.numerator.degree(), parts_.denominator.degree() - 1)) {}

    /// Leaves simple poles where the rate has none, and a short numerator over its denominator.
    [[nodiscard]] reduced_form reduce(reduced_form form) const {
        for (const auto& [place, order] : poles_of(form.rest, whole_, rate_.variables())) {
            const long kept = std::max(multiplicity(place, parts_.denominator), 1L);
            const element p = place.at(x_);
            for (long m = order; m > kept; --m) {
                const element unit = p.pow(kept - m);
                const element ratio = form.rest / image_of(unit);
                subtract(form, value_at_place(ratio, place).at(x_) * unit);
            }
        }
        const polynomial_fraction top =
            as_fraction(form.rest * parts_.denominator.at(x_), x_variable);
        polynomial numerator = top.numerator / top.denominator;
        polynomial multiple;
        for (long j = numerator.degree() - rise_; j >= 0; --j) {
            const polynomial power = polynomial::monomial(1, j);
            const polynomial image =
                parts_.denominator * power.derivative() + parts_.numerator * power;
            if (image.is_zero() || image.degree() < j + rise_)
                continue;
            const element c = numerator[j + rise_] / image.leading();
            numerator = numerator - image * c;
            multiple = multiple + power * c;
        }
        subtract(form, multiple.at(x_));
        return form;
    }

    /// The one derivative that the reduction may leave, as a form of the function zero.
    [[nodiscard]] std::optional<reduced_form> exception() const {
        const element degree = -parts_.numerator[rise_];
        if (rise_ >= parts_.denominator.degree() || !degree.is_integer() ||
            degree.leading_sign() < 0)
            return std::nullopt;
        if (degree.to_rational() > limits::degree)
            refuse("the degree of a polynomial", limits::degree);
        reduced_form form;
        subtract(form, x_.pow(degree.to_rational().to_long()));
        return reduce(form);
    }

private:
    [[nodiscard]] element image_of(const element& y) const { return whole_.derive(y) + rate_ * y; }

    void subtract(reduced_form& form, const element& y) const {
        form.rest -= image_of(y);
        form.integrated += y;
    }

    const tower& whole_;
    element x_;
    element rate_;
    polynomial_fraction parts_;
    long rise_; ///< of the degree, from a polynomial to the numerator of its image
};

/// f = shell * h, where h has the rate `kernel`.
struct decomposition {
    element shell = 1;
    element kernel;
    bool is_algebraic = true;
};

decomposition decompose(const element& rate, const tower& whole) {
    const element& x = whole.variables().get(x_variable);
    decomposition parts{1, rate, rate.degree(x_variable) < rate.denominator().degree(x_variable)};
    for (const auto& [place, order] : poles_of(rate, whole)) {
        const element unit = place.derivative().at(x) / place.at(x);
        const polynomial residue = order == 1 ? value_at_place(rate / unit, place) : polynomial();
        if (residue.degree() != 0 || !residue[0].is_rational()) {
            parts.is_algebraic = false;
        } else if (residue[0].is_integer()) {
            if (abs(residue[0].to_rational()) > limits::degree)
                refuse("the degree of a polynomial", limits::degree);
            parts.shell *= place.at(x).pow(residue[0].to_rational().to_long());
            parts.kernel -= residue[0] * unit;
        }
    }
    return parts;
}

/// Whether r*h*dx may have a residue, for an algebraic h: it has a pole where h does not branch.
bool may_have_residue(const element& r, const element& kernel, const tower& whole) {
    if (r.is_zero())
        return false;
    const polynomial_fraction rate = as_fraction(kernel, x_variable);
    const polynomial_fraction parts = as_fraction(r, x_variable);
    const element growth = rate.numerator[rate.denominator.degree() - 1] +
                           (parts.numerator.degree() - parts.denominator.degree());
    const polynomial_factors poles = poles_of(r, whole, kernel.variables());
    return (growth.is_integer() && growth.to_rational() >= -1) ||
           std::any_of(poles.begin(), poles.end(),
                       [&](const auto& pole) { return !(rate.denominator % pole.base).is_zero(); });
}

} // namespace

std::optional<telescoper> by_reduction(const ex& f, const ex& x, const parameter_step& step) {
    const auto given = quotients_of(f, x, step);
    if (!given)
        return std::nullopt;
    const converted image({given->rate, given->ratio, step.parameter}, x);
    const tower& whole = image.whole();
    const variable t = members(image[2].variables()).at(0);
    const decomposition parts = decompose(image[0], whole);
    const auto plain_step = [&](const element& r) {
        return step.is_shift ? substitute(r, t, image[2] + 1) : partial_derivative(r, t);
    };
    // S(r*h)/h.
    const auto stepped = [&](const element& r) {
        const element of_f = r / parts.shell;
        return parts.shell *
               (step.is_shift ? plain_step(of_f) * image[1] : plain_step(of_f) + of_f * image[1]);
    };

    const hyperexponential_reducer reducer(parts.kernel, whole);
    std::vector<reduced_form> forms;
    if (const auto exception = reducer.exception(); exception && !exception->rest.is_zero())
        forms.push_back(*exception);
    const auto first = static_cast<long>(forms.size());
    element exact = parts.shell;
    for (reduced_form next{parts.shell, 0};;) {
        forms.push_back(reducer.reduce(next));
        const element_matrix relations =
            whole.field().constant_relations(as_rows(transformed(forms, &reduced_form::rest)));
        if (!relations.empty()) {
            elements c = combine_rows({relations[0].back().inverse()}, {relations[0]});
            c = combine_rows({common_denominator({c.begin() + first, c.end()})}, {c});
            const element multiple = dot(c, transformed(forms, &reduced_form::integrated));
            return {{transformed(elements(c.begin() + first, c.end()),
                                 [](const element& p) { return compact(p); }),
                     compact(multiple / parts.shell, whole.generator_variables()) * f,
                     whole.doubt_about(image.images())}};
        }
        if (parts.is_algebraic) {
            if (may_have_residue(exact, parts.kernel, whole) &&
                may_have_residue(forms.back().rest, parts.kernel, whole))
                return std::nullopt;
            exact = stepped(exact);
        }
        next = {stepped(forms.back().rest), stepped(forms.back().integrated)};
    }
}

} // namespace risch::telescoping
