#pragma once

#include "curve/section_lattice.h"
#include "support/budget.h"

namespace risch {

/// A prime is good only if each algebraic constant has a root modulo it, which can be rare.
constexpr unsigned most_reductions = 3000;
/// How many divisor classes are visited modulo a small prime, where the group is small too.
constexpr long most_order = 6000;

/// work(lattice), at the first good prime after `prime`, which is updated.
template <class Work>
auto at_good_prime(word& prime, const curve_model& curve, const divisor& d, const ring& variables,
                   const Work& work) {
    const variable_set used = curve.variables() | variables_of(d);
    const bool has_parameters = (variables.closure(used) & ~variables.algebraics()).any();
    for (unsigned attempt = 0; attempt < most_reductions; ++attempt) {
        if (!has_parameters || attempt % 8 == 0)
            prime = next_prime(prime);
        try {
            return work(section_lattice(curve, d, specialization(variables, used, prime, attempt)));
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    throw gave_up("no prime of good reduction was found");
}

} // namespace risch
