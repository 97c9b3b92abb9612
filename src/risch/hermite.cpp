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

void reduce_pole(polar_part& pole, const differential_field& field, hermite_parts& result) {
    const polynomial& p = pole.base;
    const polynomial slope = field.derive(p);
    modular_division by_slope(slope, p);
    std::vector<polynomial>& numerators = pole.numerators;
    const element base = p.at(field.t());
    for (size_t k = numerators.size() - 1; k > 0; --k) {
        // a/p^(k+1) = D(-b/p^k) + ((a - k*b*Dp)/p + Db)/p^k
        const auto order = static_cast<long>(k);
        const polynomial multiple = by_slope.quotient_of(numerators[k]);
        if (multiple.is_zero())
            continue;
        const polynomial b = multiple * element(order).inverse();
        result.integrated.push_back(-b.at(field.t()) / base.pow(order));
        numerators[k - 1] = numerators[k - 1] - (multiple * slope) / p + field.derive(b);
    }
    if (!numerators[0].is_zero())
        result.simple.push_back(
            {numerators[0], {field.top().t, p, by_slope.quotient_of(numerators[0])}});
}

} // namespace

hermite_parts hermite_reduce(const element& f, const differential_field& field) {
    const variable t = field.top().t;
    const bool is_exponential = field.top().kind == generator_kind::hyperexponential;
    hermite_parts result;
    const element bottom = f.denominator();
    if (bottom.degree(t) == (is_exponential ? bottom.low_degree(t) : 0)) {
        result.reduced = laurent(f, t);
        return result;
    }
    partial_fraction_form form = partial_fractions(f, t);
    for (long k = 0; k <= form.polynomial_part.degree(); ++k)
        result.reduced.add(k, form.polynomial_part[k]);
    for (polar_part& pole : form.poles) {
        if (!is_exponential || !pole.base[0].is_zero()) {
            reduce_pole(pole, field, result);
            continue;
        }
        for (size_t k = 0; k < pole.numerators.size(); ++k)
            result.reduced.add(-static_cast<long>(k + 1), pole.numerators[k][0]);
    }
    return result;
}

polynomial residue_variation(const residue_sum& part, const differential_field& field) {
    const auto moved = [&](const polynomial& p) {
        return p.mapped([&](const element& c) { return field.derive(c); });
    };
    // A root r of p has Dr = -moved(p)(r) / p'(r).
    const polynomial& p = part.poles;
    return (moved(part.residue) * p.derivative() - moved(p) * part.residue.derivative()) % p;
}

void enter_variation(const residue_sum& part, const differential_field& field,
                     std::map<std::pair<elements, long>, size_t>& columns, elements& line) {
    const polynomial variation = residue_variation(part, field);
    for (long k = 0; k <= variation.degree(); ++k) {
        const size_t column =
            columns.try_emplace({part.poles.coefficients(), k}, columns.size()).first->second;
        line.resize(columns.size());
        line[column] = variation[k];
    }
}

element logarithm_excess(const residue_sum& part, const differential_field& field) {
    if (field.top().kind != generator_kind::hyperexponential)
        return 0;
    return trace_modulo(part.residue, part.poles) * field.top().rate;
}

} // namespace risch
