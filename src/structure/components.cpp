#include "structure/components.h"

#include "catalog/root_objects.h"
#include "field/algebraic_constants.h"
#include "field/irreducibles.h"
#include "kernel/factor.h"
#include "ode/system.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/meaning.h"
#include "support/runner.h"

#include <numeric>

namespace risch {
namespace {

/// Without the constants only the proofs are lost, so the search for them leaves time for answers.
constexpr std::uint64_t constants_effort = 100 * effort_millisecond;

/// The number of components of a plane curve divides the degree of each of its smooth points.
bool has_coprime_points(const polynomial& minimal, const tower& whole) {
    if ((minimal.variables() & whole.generator_variables()) != whole.variables().get(0).variables())
        return false;
    const variable y = whole.variables().scratch(2);
    const element plane = minimal.at(whole.variables().get(y)).numerator();
    long common = plane.has_any(whole.constants().algebraics())
                      ? minimal.degree()
                      : std::gcd(minimal.degree(), plane.degree(0));
    for (long point = -3; point <= 3 && common > 1; ++point) {
        const polynomial fibre(substitute(plane, 0, point), y);
        for (const auto& part : factor(fibre, whole.variables(), whole.constants().algebraics()))
            if (part.exponent == 1)
                common = std::gcd(common, part.base.degree());
    }
    return common == 1;
}

/// The polynomials z, modulo the monic p, with Dz = 0 at its roots.
system_solutions constants_modulo(const polynomial& p, const tower& whole) {
    differential_field field{&whole, 1};
    for (const element& c : p.coefficients())
        field.height = std::max(field.height, whole.field_of(c).height);
    while (field.height < whole.generators().size() &&
           whole.generators()[field.height].kind == generator_kind::algebraic)
        ++field.height;
    const polynomial moved = p.mapped([&](const element& c) { return whole.derive(c); });
    const polynomial slope = -moved * inverse_modulo(p.derivative(), p).value() % p;
    linear_system rows(static_cast<size_t>(p.degree()));
    for (long j = 0; j < p.degree(); ++j) {
        const polynomial image = polynomial::monomial(1, j).derivative() * slope % p;
        for (long i = 0; i < p.degree(); ++i)
            rows[static_cast<size_t>(i)].operators.emplace_back(elements{image[i], i == j ? 1 : 0});
    }
    return solve_system(rows, field);
}

/// p, or the factor of it on which one constant of its curve has the value that it has at `value`.
polynomial split_by_constant(const polynomial& p, const ex& value, const tower& whole) {
    const effort_limit limit(constants_effort);
    const system_solutions constants = constants_modulo(p, whole);
    for (const system_solution& found : constants.basis) {
        const polynomial z(found.z);
        if (z.degree() <= 0)
            continue;
        const element constant =
            whole.constants().root(minimal_polynomial(z, p), expression_at(z, value));
        polynomial part = gcd(p, z - constant);
        if (part.degree() > 0)
            return part;
        throw gave_up("a constant of the curve is not known among its conjugates");
    }
    if (!constants.gap.empty())
        throw gave_up(constants.gap);
    return p;
}

} // namespace

several_components::several_components(const ex& call, exvector weights)
    : gave_up("the polynomial of " + described(call) + " is reducible in its tower"), root(call),
      indicators(std::move(weights)) {}

exmap several_components::on(size_t component, exmap known) const {
    for (size_t i = 0; i < indicators.size(); ++i)
        known[indicators[i]] = i == component ? 1 : 0;
    return known;
}

ex several_components::joined(const exvector& values, const ex& x) const {
    if (std::equal(values.begin() + 1, values.end(), values.begin(), GiNaC::ex_is_equal()))
        return values[0];
    ex total = 0;
    for (size_t i = 0; i < values.size(); ++i)
        total += indicators[i] * values[i];
    const symbol y("y");
    const ex general = replace(total, {{root, y}});
    const auto reduced = unless_given_up([&]() -> std::optional<ex> {
        if (!general.is_polynomial(y))
            return std::nullopt;
        const converted image({y, general, root_polynomial(root, y)}, x);
        const variable t = members(image[0].variables())[0];
        const element rest = (polynomial(image[1], t) % polynomial(image[2], t)).at(image[0]);
        return replace(to_expression(rest), {{y, root}});
    });
    const ex multiplied = reduced ? *reduced : sized_expand(total);
    return reduced || size_of(multiplied) < size_of(total) ? multiplied : total;
}

polynomial irreducible_component(const polynomial& p, const ex& value, const tower& whole) {
    const polynomial_factors factors =
        factor(p, whole.variables(), curve_variables(whole) | whole.constants().algebraics());
    if (factors.size() == 1)
        return factors[0].base;
    polynomial product(1);
    for (const auto& part : factors)
        product = product * part.base;
    exvector indicators;
    for (const auto& part : factors) {
        const polynomial others = product / part.base;
        indicators.push_back(
            expression_at(others * inverse_modulo(others % part.base, part.base).value(), value));
        if (whole.constants().opaque(indicators.back()).is_one())
            return part.base;
    }
    throw several_components(value, std::move(indicators));
}

polynomial connected_component(polynomial p, const ex& value, tower& whole) {
    if (p.degree() > 1 && curve_variables(whole).none() && has_coprime_points(p, whole))
        return p;
    try {
        for (long before = 0; p.degree() > 1 && p.degree() != before;) {
            before = p.degree();
            p = split_by_constant(p, value, whole);
        }
    } catch (const gave_up& stop) {
        trace(std::string("the constants of a curve are not known: ") + stop.what());
        whole.note_gap("the curve of " + described(value) + " may have several components");
    }
    return p;
}

} // namespace risch
