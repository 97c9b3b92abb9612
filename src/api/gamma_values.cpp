#include "api/gamma_values.h"

#include "kernel/ball_functions.h"
#include "support/guest.h"

namespace risch::detail {

namespace {

/// Past this size of the argument, CLN's exponents may overflow.
constexpr int largest_argument = 1000000;
/// Arb needs seconds for more, and cannot be stopped.
constexpr long most_digits = 10000;

std::optional<numeric> value_by_arb(const char* name, const numeric& z) {
    const long digits = GiNaC::Digits;
    if (2 * z.real() < 1 || abs(z) > largest_argument || digits > most_digits)
        return std::nullopt;
    const guest_scope guest;
    // Twice the bits, since lgamma has zeros.
    const ball value = arb_function(name)({ball(z, 7 * digits + 64)});
    return value.is_finite() ? std::optional(value.to_numeric()) : std::nullopt;
}

} // namespace

std::optional<numeric> tgamma_value(const numeric& z) {
    return value_by_arb("gamma", z);
}

std::optional<numeric> lgamma_value(const numeric& z) {
    return value_by_arb("lgamma", z);
}

} // namespace risch::detail
