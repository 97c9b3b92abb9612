#pragma once

#include "definite/task.h"

/// With D = (1/u') d/dx, the integral of g times the n-th derivative of dirac at u(x) is
///     (-1)^n * the sum over the zeros of u of D^n(g/|u'|).
/// Here g is zero outside the range, and a function that jumps has the mean of its two limits.
/// Gelfand and Shilov, Generalized Functions, volume 1, chapter 2.
namespace risch::definite {

/// The integrand is no distribution, as dirac(x)^2 and dirac(x)/x are none.
struct meaningless_product : conclusive {
    explicit meaningless_product(const std::string& what)
        : conclusive("the integrand has no meaning: " + what) {}
};

/// f = weight * call + rest; the weight holds the call again if f is not linear in it.
struct impulse_form {
    ex weight;
    ex rest;
};
[[nodiscard]] impulse_form split_at_impulse(const ex& f, const ex& call);

/// For a call whose argument has no breaks. None if its zeros cannot be listed.
[[nodiscard]] std::optional<evaluation> by_sifting(const ex& call, task& t);

} // namespace risch::definite
