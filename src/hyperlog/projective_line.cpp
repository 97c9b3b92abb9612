#include "hyperlog/projective_line.h"

#include "kernel/partial_fractions.h"
#include "risch/hermite.h"

namespace risch::hyperlog {

std::optional<element> projective_line::ratio(const element& form, const element& other) const {
    if (other.is_zero())
        return std::nullopt;
    const element quotient = form / other;
    return quotient.has(t_) ? std::nullopt : std::optional(quotient);
}

element projective_line::share_in(const element& form, const element& other) const {
    const element distance = other.inverse();
    if (distance.denominator().has(t_) || distance.degree(t_) != 1)
        return 0;
    const polynomial line(distance, t_);
    const auto [top, bottom] = as_fraction(form * distance, t_);
    const element pole = -line[0] / line[1];
    return top.at(pole) / bottom.at(pole);
}

reduced_form projective_line::reduce(const element& form) const {
    rational_parts parts = hermite_reduce(form, t_, whole_.variables());
    elements simple;
    simple.reserve(parts.simple.size());
    for (const auto& [top, bottom] : parts.simple)
        simple.push_back(top.at(t()) / bottom.at(t()));
    return {sum(std::move(parts.integrated)), sum(std::move(simple))};
}

residue_table projective_line::residues(const element& form, bool may_be_generic) {
    const partial_fraction_form parts = partial_fractions(form, t_);
    residue_table table;
    element total = 0;
    for (const auto& [p, numerators] : parts.poles) {
        if (numerators.size() > 1)
            throw gave_up("a logarithm has a derivative with a multiple pole");
        total += numerators[0][p.degree() - 1];
        // Over algebraic constants a denominator is a norm, and only some of its roots are poles.
        const bool may_cancel =
            p.degree() > 2 && (numerators[0].variables() & whole_.variables().algebraics()).any();
        const polynomial poles = may_cancel ? p / gcd(p, numerators[0]) : p;
        const polynomial slope = p.derivative();
        for (const element& root : may_be_generic ? roots_.roots(poles) : roots_.all_roots(poles))
            if (const element top = numerators[0].at(root); !top.is_zero())
                table[place_of(root)] = top / slope.at(root);
    }
    if (!parts.polynomial_part.is_zero())
        throw gave_up("a logarithm has a derivative with a multiple pole");
    if (!total.is_zero())
        table[place_at_infinity] = -total;
    return table;
}

place projective_line::place_of(const element& point) {
    const auto known = std::find(points_.begin() + 1, points_.end(), point);
    if (known != points_.end())
        return static_cast<place>(known - points_.begin());
    points_.push_back(point);
    return points_.size() - 1;
}

element projective_line::moebius(place p, place q) const {
    const auto factor = [&](place a) {
        return a == place_at_infinity ? element(1) : t() - points_[a];
    };
    return factor(p) / factor(q);
}

std::optional<element> projective_line::value_at(const element& z, place a) const {
    const auto [top, bottom] = as_fraction(z, t_);
    if (a == place_at_infinity)
        return top.degree() > bottom.degree() ? std::nullopt : std::optional(top[bottom.degree()]);
    const element divisor = bottom.at(points_[a]);
    return divisor.is_zero() ? std::nullopt : std::optional(top.at(points_[a]) / divisor);
}

} // namespace risch::hyperlog
