#pragma once

#include "quadrature.h"

#include <string>

/// Judges of definite integrals. Each returns what reply::judge does.
namespace risch::fuzz {

/// The claim that the integral of f in x from a to b is the value, or diverges if there is none.
struct integral_claim {
    GiNaC::ex f, a, b;
    std::optional<GiNaC::ex> value;
    poles at_poles = poles::diverge;
};

/// At these values of the parameters.
std::string judge_at(const integral_claim& claim, const GiNaC::ex& point);

/// At sample points that meet the assumptions and the conditions.
std::string judge_where(const integral_claim& claim, const GiNaC::ex& assumptions,
                        GiNaC::exvector conditions);

/// The value of e at the point as a user gets it: by subs and evalf, or else by risch_evalf.
std::optional<GiNaC::numeric> number_at(const GiNaC::ex& e, const GiNaC::ex& point);

} // namespace risch::fuzz
