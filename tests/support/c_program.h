#pragma once

#include <complex>
#include <string>
#include <vector>

namespace risch::testing {

/// The values of the calls, in a C99 program with that source and the library's FLINT. Throws
/// std::logic_error if it does not compile without warnings, or does not run.
std::vector<std::complex<double>> values_in_c(const std::string& source,
                                              const std::vector<std::string>& calls);

} // namespace risch::testing
