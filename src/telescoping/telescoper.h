#pragma once

#include "support/names.h"

#include <string>

/// Creative telescoping. Almkvist and Zeilberger, The Method of Differentiating under the Integral
/// Sign; Raab, Integration of Unspecified Functions and Families of Iterated Integrals.
namespace risch::telescoping {

/// The operator S on the functions of a parameter.
struct parameter_step {
    ex parameter;
    bool is_shift; ///< S takes the parameter to its successor; else it differentiates

    [[nodiscard]] ex operator()(const ex& e) const;
};

/// sum of coefficients[i] * S^i(f) = d(certificate)/dx, where the coefficients lack x.
struct telescoper {
    exvector coefficients; ///< the last is not zero
    ex certificate;
    std::string gap; ///< why there may be one of lower order
};

/// The one of least order with a certificate that is elementary over the field of the S^i(f), for a
/// prepared integrand. Throws gave_up if none is found.
[[nodiscard]] telescoper find_telescoper(const ex& f, const ex& x, const parameter_step& step);

} // namespace risch::telescoping
