#include "risch/algebraic/method.h"

#include "kernel/factor.h"

namespace risch {

element formal_root(const polynomial& p, ring& variables) {
    if (p.degree() == 1)
        return -p[0] / p[1];
    return variables.get(variables.add_algebraic(p, symbol("root")));
}

polynomial in_root(const element& a, const element& root, const polynomial& p) {
    return p.degree() == 1 ? polynomial(a) : polynomial(a, members(root.variables())[0]);
}

std::vector<polynomial> irreducible_poles(const elements& coordinates,
                                          const differential_field& base,
                                          const variable_set& over) {
    const ring& variables = base.variables();
    const variable_set algebraics = variables.closure(over) & variables.algebraics();
    std::vector<polynomial> result;
    polynomial bottom(1);
    for (size_t i = 0; i < coordinates.size() && algebraics.any(); ++i) {
        const polynomial own = as_fraction(coordinates[i], base.top().t).denominator;
        bottom = bottom * (own / gcd(own, bottom));
    }
    for (const auto& pole : normal_poles(coordinates, base)) {
        const polynomial written = polynomial(pole.first, base.top().t).monic();
        if (algebraics.none())
            result.push_back(written);
        else
            for (const auto& part : factor(gcd(written, bottom), variables, algebraics))
                result.push_back(part.base);
    }
    return result;
}

} // namespace risch
