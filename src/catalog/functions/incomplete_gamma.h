#pragma once

#include "catalog/record.h"

/// What the special cases of the incomplete gamma function share.
namespace risch {

/// gamma_upper(a,z) * exp(z) * z^(1-a), for large z in any direction.
[[nodiscard]] GiNaC::ex gamma_tail(const GiNaC::ex& a, const GiNaC::ex& z, approach& way);

/// An odd entire integral f with the sign of its argument, and with f(I*y) = I*turned(y).
void describe_odd_integral(function_record& f, GiNaC::ex (*turned)(const GiNaC::ex& y));

[[nodiscard]] inline bool is_negative_number(const GiNaC::ex& z) {
    return GiNaC::is_exactly_a<GiNaC::numeric>(z) && z.info(GiNaC::info_flags::negative);
}

} // namespace risch
