#pragma once

namespace risch::testing {

/// It lies within the limits on size, but its integral has millions of long terms.
constexpr const char* endless_integrand = "x^5000*exp(a*x)*sin(b*x)";

} // namespace risch::testing
