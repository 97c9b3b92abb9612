#pragma once

#include "support/names.h"

#include <optional>
#include <vector>

namespace risch {

struct hypergeometric_term;

/// A quotient of gamma functions in s, by the offsets of their arguments.
struct gamma_offsets {
    exvector left = {};        ///< tgamma(b + s) in the numerator; its poles are left of the path
    exvector right = {};       ///< tgamma(a - s) in the numerator; its poles are right of it
    exvector under_left = {};  ///< tgamma(c + s) in the denominator
    exvector under_right = {}; ///< tgamma(d - s) in the denominator
};

/// A call as factor * G(z), where Meijer's G(z) has the Mellin transform `gammas`, and
///     log(z) = degree * log(base)
/// on the principal branch. The strip, the sector, and the decay or oscillation of G follow from
/// the gamma functions: see mellin/kernel.h.
struct mellin_form {
    ex factor;
    gamma_offsets gammas;
    ex base;
    numeric degree = 1;
    exvector positive = {}; ///< the form holds where these are positive
    exvector natural = {};  ///< and where these are among 0, 1, 2, ...
};
using mellin_form_list = std::vector<mellin_form>;

/// The forms of a call, the plainest first. They differ in the base, and in the exponentials and
/// powers that stand in the factor.
[[nodiscard]] mellin_form_list mellin_forms(const ex& call);

/// Those of a product of two calls that is a single G function.
[[nodiscard]] mellin_form_list mellin_forms(const ex& first, const ex& second);

/// Those of ((1 + root)/2)^a, for a positive root whose square is given.
[[nodiscard]] mellin_form_list mellin_forms_of_mean(const ex& square, const ex& a);

/// That of log(u)^k, for u < 1.
[[nodiscard]] mellin_form mellin_form_of_logarithm(const ex& u, int k);

/// The call as a sum whose terms have other forms than the call, or forms where it has none.
[[nodiscard]] std::optional<ex> mellin_summands(const ex& call);

} // namespace risch
