#include "ode/curve_rde.h"

namespace risch {

solution_space solve_rde_on_curve(const element&, const elements&, const differential_field&) {
    return {{}, "the equation lies on a curve"};
}

} // namespace risch
