// What the catalog asks about constants, for the exact values of floor, ceil, min, max and dirac.
#include "catalog/functions/piecewise.h"
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "support/runner.h"

namespace risch {

namespace {

/// In milliseconds. These questions are asked whenever a call is built.
constexpr std::uint64_t effort_for_a_value = 50;
/// Whole parts with more bits than this stay unevaluated.
constexpr long most_bits = 1L << 14U;

template <class Work> auto quietly(const Work& work) -> decltype(work()) {
    const call_scope scope{options()};
    return runner().attempt("the value of a constant", effort_for_a_value, work);
}

std::optional<int> sign_of_constant(const ex& constant) {
    return quietly([&] { return exact_domain().sign(constant); });
}

/// A ball gives the nearest whole number; the side on which the constant lies is then a sign.
std::optional<numeric> whole_part_of_constant(const ex& constant) {
    return quietly([&]() -> std::optional<numeric> {
        for (long bits = 128; bits <= most_bits; bits *= 4) {
            const auto value = evaluate(constant, {}, bits);
            if (!value || value->radius_magnitude() > -8)
                continue;
            const ball centre = value->real().midpoint() + ball(numeric(1, 7919), bits);
            const auto nearest = centre.widened(ball(numeric(1, 2), bits)).unique_integer();
            const ball gap = *value - ball(nearest.value_or(0), bits);
            const auto side = gap.is_real() && gap.real_sign() ? gap.real_sign()
                              : nearest ? exact_domain().sign(constant - *nearest)
                                        : std::nullopt;
            return nearest && side ? std::optional(*nearest - (*side < 0 ? 1 : 0)) : std::nullopt;
        }
        return std::nullopt;
    });
}

struct registration {
    registration() { oracle_for_constants() = {sign_of_constant, whole_part_of_constant}; }
};
const registration registered;

} // namespace

} // namespace risch
