#pragma once

#include "elliptic/frame.h"

namespace risch::elliptic {

/// factor * dv/y = multiplier * dphi/sqrt(1 - m*sin(phi)^2), with a locally constant multiplier.
///
/// The multiplier holds the very roots that the derivative of phi and Legendre's integrand bring,
/// so the equation holds on every branch, for parameters of any sign.
struct amplitude {
    ex phi;
    product multiplier;
};

[[nodiscard]] writer writer_for(const context& site, const form& given, const frame& at);

[[nodiscard]] amplitude amplitude_of(const context& site, const form& given, const frame& at);

} // namespace risch::elliptic
