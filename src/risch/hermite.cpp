#include "risch/hermite.h"

#include "kernel/partial_fractions.h"
#include "support/budget.h"

namespace risch {
namespace {

/// Divides by one polynomial modulo another. The inverse is large where there are many variables,
/// and the derivative of a logarithm or a reciprocal does without it.
class modular_division {
public:
    modular_division(const polynomial& divisor, const polynomial& modulus)
        : divisor_(divisor % modulus), modulus_(modulus) {}

    [[nodiscard]] polynomial quotient_of(const polynomial& a) {
        if (a.is_zero())
            return a;
        if (!inverse_ && a.degree() == divisor_.degree())
            if (const division step = divide(a, divisor_); step.remainder.is_zero())
                return step.quotient;
        if (!inverse_)
            inverse_ = inverse_modulo(divisor_, modulus_);
        if (!inverse_)
            throw gave_up("the tower has a constant that was not found");
        return (a * *inverse_) % modulus_;
    }

private:
    polynomial divisor_;
    polynomial modulus_;
    std::optional<polynomial> inverse_;
};

/// Leaves the pole with one numerator, and appends the terms that D integrates. The slope is D of
/// the base.
template <class Derivation>
void lower_pole(polar_part& pole, const polynomial& slope, modular_division& by_slope,
                const element& t, const Derivation& derive, elements& integrated) {
    std::vector<polynomial>& numerators = pole.numerators;
    const element base = pole.base.at(t);
    for (size_t k = numerators.size() - 1; k > 0; --k) {
        // a/p^(k+1) = D(-b/p^k) + ((a - k*b*Dp)/p + Db)/p^k
        const auto order = static_cast<long>(k);
        const polynomial multiple = by_slope.quotient_of(numerators[k]);
        if (multiple.is_zero())
            continue;
        const polynomial b = multiple * element(order).inverse();
        integrated.push_back(-b.at(t) / base.pow(order));
        numerators[k - 1] = numerators[k - 1] - (multiple * slope) / pole.base + derive(b);
    }
    numerators.resize(1);
}

/// p with D applied to its coefficients. A root r of p has Dr = -moved(p)(r) / p'(r).
polynomial moved(const polynomial& p, const differential_field& field) {
    return p.mapped([&](const element& c) { return field.derive(c); });
}

} // namespace

hermite_parts hermite_reduce(const element& f, const differential_field& field, bool are_compared) {
    const variable t = field.top().t;
    const bool is_exponential = field.top().kind == generator_kind::hyperexponential;
    hermite_parts result;
    const element bottom = f.denominator();
    if (bottom.degree(t) == (is_exponential ? bottom.low_degree(t) : 0)) {
        result.reduced = laurent_of(f, t);
        return result;
    }
    partial_fraction_form form =
        are_compared ? partial_fractions(f, t) : partial_fractions_at_poles(f, t);
    for (long k = 0; k <= form.polynomial_part.degree(); ++k)
        result.reduced.add(k, form.polynomial_part[k]);
    for (polar_part& pole : form.poles) {
        if (!is_exponential || !pole.base[0].is_zero()) {
            const auto derive = [&](const polynomial& p) { return field.derive(p); };
            const polynomial slope = derive(pole.base);
            modular_division by_slope(slope, pole.base);
            lower_pole(pole, slope, by_slope, field.t(), derive, result.integrated);
            if (const polynomial& top = pole.numerators[0]; !top.is_zero())
                result.simple.push_back({top, {t, pole.base, by_slope.quotient_of(top)}});
            continue;
        }
        for (size_t k = 0; k < pole.numerators.size(); ++k)
            result.reduced.add(-static_cast<long>(k + 1), pole.numerators[k][0]);
    }
    return result;
}

rational_parts hermite_reduce(const element& f, variable t, const ring& variables) {
    partial_fraction_form form = partial_fractions(f, t);
    elements powers{0};
    for (long k = 0; k <= form.polynomial_part.degree(); ++k)
        powers.push_back(form.polynomial_part[k] / (k + 1));
    rational_parts result{{polynomial(std::move(powers)).at(variables.get(t))}, {}};
    for (polar_part& pole : form.poles) {
        const polynomial slope = pole.base.derivative();
        modular_division by_slope(slope, pole.base);
        lower_pole(pole, slope, by_slope, variables.get(t), std::mem_fn(&polynomial::derivative),
                   result.integrated);
        if (!pole.numerators[0].is_zero())
            result.simple.push_back({pole.numerators[0], pole.base});
    }
    return result;
}

polynomial residue_variation(const residue_sum& part, const differential_field& field) {
    const polynomial& p = part.poles;
    return (moved(part.residue, field) * p.derivative() -
            moved(p, field) * part.residue.derivative()) %
           p;
}

element derivative_of(const residue_sum& part, const differential_field& field) {
    // The sum of h(r)/(t-r) over the roots r of p is (h*p' mod p)/p.
    const polynomial& p = part.poles;
    const element& t = field.variables().get(part.t);
    return (((part.residue * p.derivative()) % p).at(t) * field.derive(t) +
            ((part.residue * moved(p, field)) % p).at(t)) /
           p.at(t);
}

element logarithm_excess(const residue_sum& part, const differential_field& field) {
    if (field.top().kind != generator_kind::hyperexponential)
        return 0;
    return trace_modulo(part.residue, part.poles) * field.top().rate;
}

} // namespace risch
