#include "integrate/algebraic.h"

namespace risch {

integrable_space integrate_on_curve(const elements&, const differential_field&) {
    return {{}, "the integrand is algebraic", {}};
}

partial_antiderivative reduce_on_curve(const element& f, const differential_field&) {
    return {{}, {f}};
}

} // namespace risch
