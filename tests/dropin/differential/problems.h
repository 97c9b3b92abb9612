#pragma once

#include <ginac/ginac.h>

#include <complex>
#include <optional>
#include <vector>

namespace differential {

using number = std::complex<long double>;

/// An integral, and some points at which its parameters are put in.
struct problem {
    GiNaC::ex integral;
    std::vector<GiNaC::lst> points; ///< each a list of equations
};

constexpr unsigned points_of_a_problem = 10;

/// Random, with parameters and decimals; the points are real, complex, tiny and coinciding.
problem problem_of(unsigned seed);

number number_of(const GiNaC::numeric& n);

/// By Gauss's rule on halved ranges, in machine numbers and without GiNaC's values of functions.
/// None unless nine digits are reached, and seven are independent of how decimals are read.
std::optional<number> reference_value(const GiNaC::ex& integral, const GiNaC::lst& point);

} // namespace differential
