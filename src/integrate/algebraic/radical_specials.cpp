#include "integrate/algebraic/radical_specials.h"

#include "constants/algebraic_constants.h"
#include "curve/torsion.h"
#include "integrate/algebraic/twisted_curve.h"

namespace risch {
namespace {

/// The elements of k whose n-th power is a constant multiple of level.
solution_space roots_below(const cyclic_curve& curve, const element& level) {
    const differential_field below = curve.base.below();
    return solve_rde(-below.derive(level) / (level * curve.n), {}, below);
}

/// Adds the logarithms for the unramified places at which z^n is `level`, an element of k. If they
/// were not found to have finite order, it returns the constant whose n-th root makes them
/// rational.
std::optional<element> add_special(const cyclic_curve& curve, bool at_infinity,
                                   const element& level, special_logarithms& result) {
    // Unless z is a constant times an element of k there, conjugate places cancel.
    const solution_space roots = roots_below(curve, level);
    if (!roots.gap.empty())
        result.gap = roots.gap;
    if (roots.basis.empty())
        return std::nullopt;
    const element& value = roots.basis[0].y;
    const twisted_curve twisted(curve, polynomial(elements{-level / value.pow(curve.n), 1}));
    const divisor d{twisted.places({at_infinity, polynomial::monomial(1, 1), value}, 1, 1)};
    const torsion_verdict torsion = decide_torsion(twisted.model(), d, curve.base.variables());
    if (torsion.function) {
        result.known.push_back({twisted.logarithms(*torsion.function, 1),
                                twisted.derivative(*torsion.function) * curve.z});
        return std::nullopt;
    }
    if (!torsion.is_decided || !GiNaC::is_prime(curve.n))
        result.gap = "it is not known whether a place at infinity has finite order";
    return twisted.twist();
}

} // namespace

special_logarithms radical_specials(const cyclic_curve& curve) {
    special_logarithms result;
    const element level_at_zero = curve.radicand()[0];
    std::optional<element> at_infinity;
    std::optional<element> at_zero;
    if (curve.radicand_degree() % curve.n == 0)
        at_infinity = add_special(curve, true, curve.unit, result);
    if (curve.base.top().kind == generator_kind::hyperexponential && !level_at_zero.is_zero())
        at_zero = add_special(curve, false, level_at_zero, result);
    // If an automorphism moves the two in different ways, a relation would give each finite order.
    const tower& whole = *curve.base.whole;
    if (at_infinity && at_zero &&
        factor(binomial(curve.n, *at_infinity / *at_zero), whole.variables(),
               whole.constants().algebraics())
                .size() > 1)
        result.gap = "the places at zero and at infinity may have a relation that was not found";
    return result;
}

std::optional<elements> radical_special_span(const cyclic_curve& curve) {
    const differential_field& base = curve.base;
    polynomial poles = curve.ramified();
    if ((poles.variables() & base.whole->generator_variables()).any())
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
