#pragma once

#include <ginac/ginac.h>

#include <string>
#include <vector>

/// Judges of identities in x, by difference quotients. Each returns what reply::judge does.
namespace risch::fuzz {

/// The claim f = d(value)/dx + remainder, where f is real.
struct identity {
    GiNaC::ex value;
    GiNaC::ex remainder;
    GiNaC::ex f;
};

/// The claim d(value)/dx + rest = 0, where all the inputs are real.
identity vanishing(const GiNaC::ex& value, const GiNaC::ex& rest, const GiNaC::exvector& inputs);

/// Unknown functions are given a model first.
std::string judge_identities(const std::vector<identity>& claims);

/// e with (scale*d/dx)^k of the model, at u, for each unspecified(f,u,k).
GiNaC::ex modelled(const GiNaC::ex& e, const GiNaC::ex& model, const GiNaC::ex& scale = 1);

/// The sum of c[i]*f[i].
GiNaC::ex combination(const GiNaC::exvector& c, const GiNaC::exvector& f);

GiNaC::exvector entries(const GiNaC::ex& list);

/// The symbol x.
GiNaC::ex variable();

} // namespace risch::fuzz
