#include "risch/algebraic/twisted_curve.h"

#include "curve/torsion.h"
#include "field/algebraic_constants.h"
#include "ode/combinations.h"

namespace risch {
namespace {

/// The elements of k whose n-th power is a constant multiple of level.
solution_space roots_below(const cyclic_curve& curve, const element& level) {
    const differential_field below = curve.base.below();
    return solve_rde(-below.derive(level) / (level * curve.n), {}, below);
}

/// A special place at which z is r times the value of the sheet, for a constant r.
struct special_place {
    sheet own;
    element twist; ///< r^n
};

class special_search {
public:
    explicit special_search(const cyclic_curve& curve) : curve_(curve) {}

    /// Adds the logarithms for the unramified places at which z^n is `level`, an element of k, or
    /// returns one of the places if they were not found to have finite order.
    [[nodiscard]] std::optional<special_place> add_fibre(bool at_infinity, const element& level);
    /// Adds the logarithms for a sum or difference of two places of infinite order.
    void add_relation(const special_place& first, const special_place& second);

    special_logarithms result;

private:
    [[nodiscard]] torsion_verdict add_if_torsion(const std::vector<sheet>& sheets,
                                                 const element& twist);

    const cyclic_curve& curve_;
};

torsion_verdict special_search::add_if_torsion(const std::vector<sheet>& sheets,
                                               const element& twist) {
    const twisted_curve twisted(curve_, binomial(1, twist));
    divisor d;
    for (const sheet& own : sheets)
        d.push_back(twisted.places(own, 1, own.multiplicity));
    torsion_verdict torsion = decide_torsion(twisted.model(), d, curve_.base.variables());
    if (torsion.function)
        result.known.push_back({twisted.logarithms(*torsion.function, 1),
                                twisted.derivative(*torsion.function) * curve_.z});
    return torsion;
}

std::optional<special_place> special_search::add_fibre(bool at_infinity, const element& level) {
    // Unless z is a constant times an element of k there, conjugate places cancel.
    const solution_space roots = roots_below(curve_, level);
    take_note(result.gap, roots.gap);
    if (roots.basis.empty())
        return std::nullopt;
    const element& value = roots.basis[0].y;
    const special_place place{{at_infinity, polynomial::monomial(1, 1), value},
                              level / value.pow(curve_.n)};
    const torsion_verdict torsion = add_if_torsion({place.own}, place.twist);
    if (torsion.function)
        return std::nullopt;
    if (GiNaC::is_prime(curve_.n)
            ? !torsion.is_decided
            : !twisted_curve(curve_, binomial(1, place.twist)).has_no_logarithm({place.own}))
        result.gap = "it is not known whether a place at infinity has finite order";
    return place;
}

/// There is at most one relation. There is none if an automorphism moves the two
/// places in different ways, since it would give each of them finite order.
void special_search::add_relation(const special_place& first, const special_place& second) {
    const tower& whole = *curve_.base.whole;
    const polynomial_factors ratios = factor(binomial(curve_.n, second.twist / first.twist),
                                             whole.variables(), whole.constants().algebraics());
    for (const auto& ratio : ratios)
        for (long sign = 1; sign >= (curve_.n == 2 ? 1 : -1) && ratio.base.degree() == 1;
             sign -= 2) {
            sheet moved = second.own;
            moved.value = moved.value * -ratio.base[0];
            moved.multiplicity = sign;
            if (add_if_torsion({first.own, moved}, first.twist).function)
                return;
        }
    if (ratios.size() > 1)
        result.gap = "the places at zero and at infinity may have a relation that was not found";
}

} // namespace

special_logarithms radical_specials(const cyclic_curve& curve) {
    special_search search(curve);
    const element level_at_zero = curve.radicand()[0];
    std::optional<special_place> at_infinity;
    std::optional<special_place> at_zero;
    if (curve.radicand_degree() % curve.n == 0)
        at_infinity = search.add_fibre(true, curve.unit);
    if (curve.base.top().kind == generator_kind::hyperexponential && !level_at_zero.is_zero())
        at_zero = search.add_fibre(false, level_at_zero);
    if (at_infinity && at_zero)
        search.add_relation(*at_infinity, *at_zero);
    return search.result;
}

std::optional<elements> radical_special_span(const cyclic_curve& curve) {
    const differential_field& base = curve.base;
    polynomial poles = curve.ramified();
    if (!base.whole->is_constant(poles))
        return std::nullopt;
    const solution_space roots = roots_below(curve, curve.unit);
    if (roots.basis.empty())
        return std::nullopt;
    if (base.top().kind == generator_kind::hyperexponential && !poles[0].is_zero())
        poles = poles * polynomial::monomial(1, 1);
    const element first = base.top().derivative * curve.z / (roots.basis[0].y * poles.at(base.t()));
    elements span;
    for (long k = 0; k < poles.degree() - curve.basis_degree(1); ++k)
        span.push_back(first * base.t().pow(k));
    return span;
}

} // namespace risch
