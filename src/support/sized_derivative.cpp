#include "support/sized_derivative.h"

#include "support/step.h"

namespace risch {
namespace {

/// The parts that the derivative makes anew: the product rule copies each factor for each other.
double new_parts(const ex& e) {
    small_step();
    const auto count = static_cast<double>(e.nops());
    double parts = is_exactly_a<GiNaC::mul>(e) ? count * count : 4 * count;
    for (const ex& operand : e)
        parts += new_parts(operand);
    return parts;
}

} // namespace

ex sized_diff(ex e, const symbol& s, unsigned order) {
    for (; order > 0; --order) {
        const double parts = new_parts(e);
        begin_step({3e-7 * parts, 50 * parts});
        e = e.diff(s);
    }
    return e;
}

} // namespace risch
