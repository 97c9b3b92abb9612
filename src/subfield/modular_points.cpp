#include "subfield/modular_points.h"

#include "support/budget.h"

namespace risch {
namespace {

/// Just below 2^31, so that a random point is seldom special.
constexpr word first_stream_prime_after = 2100000000;
/// Leaves room for the search of each stream.
constexpr word stream_distance = 1000000;
/// Each algebraic number or function must have a root, which halves the chance or worse.
constexpr unsigned most_failures = 3000;

} // namespace

modular_points::modular_points(const tower& whole, unsigned stream)
    : whole_(whole), seeds_(stream) {
    const ring& variables = whole.variables();
    variable_set constants = whole.constants().algebraics();
    for (variable v = 0; v < variables.size(); ++v)
        if (!variables.is_algebraic(v))
            constants.set(static_cast<size_t>(v));
    word prime = first_stream_prime_after + stream * stream_distance;
    for (unsigned tried = 0; !point_; ++tried) {
        if (tried == most_failures)
            throw gave_up("no prime suits the algebraic numbers");
        prime = next_prime(prime);
        try {
            point_.emplace(variables, constants, prime, static_cast<unsigned>(seeds_() >> 2U));
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
}

const specialization& modular_points::next(unsigned failures) {
    if (failures == most_failures)
        throw gave_up("no point of the tower was found modulo a prime");
    spend(200);
    specialization& point = point_.value();
    point.redraw(whole_.variables(), whole_.generator_variables(),
                 static_cast<unsigned>(seeds_() >> 2U));
    return point;
}

} // namespace risch
