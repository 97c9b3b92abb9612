#pragma once

#include "catalog/mellin/cylinders.h"
#include "mellin/power_product.h"

namespace risch::mellin {

/// Z(slope * y + offset), where Z(u) = u^(-order/2) * C(order, 2*sqrt(u)) for one of Bessel's
/// functions C. That of J is entire, and is that of I at -u; so the kind is never i.
struct cylinder {
    cylinder_kind which;
    ex order;
    ex slope;
    ex offset = 0;
};

/// Z(u) in Bessel's functions.
[[nodiscard]] ex cylinder_value(cylinder_kind which, const ex& order, const ex& u,
                                const domain& known);

/// A function of y > 0.
struct cylinder_product {
    power_product rest;
    std::vector<cylinder> cylinders;
};

/// f as such a product in the variable of the reader. The exponential of a root counts as a K, so
/// that the exponent of the rest is linear or is left as it is.
[[nodiscard]] std::optional<cylinder_product> as_cylinder_product(const ex& f,
                                                                  const product_reader& reader);

} // namespace risch::mellin
