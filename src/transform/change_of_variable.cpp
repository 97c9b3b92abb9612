#include "transform/change_of_variable.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "present/powers.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// Whether e is algebraic in one function of x, and that is again of this kind or x itself.
bool is_invertible(const ex& e, const ex& x) {
    const exset outermost = transcendental_parts(e, x);
    if (outermost.empty())
        return true;
    const ex& call = *outermost.begin();
    if (outermost.size() > 1 || replace(e, {{call, symbol()}}).has(x))
        return false;
    if (is_exactly_a<GiNaC::power>(call))
        return contains(call.op(0), x) != contains(call.op(1), x) &&
               is_invertible(call.op(contains(call.op(0), x) ? 0 : 1), x);
    return (is_exp_or_trigonometric(call) || is_inverse_function(call)) &&
           is_invertible(call.op(0), x);
}

} // namespace

change_of_variable change_of_variable::identity(const ex& x, exmap constants) {
    return {x, x, x, x, std::move(constants)};
}

exmap change_of_variable::meanings() const {
    exmap values = constants;
    if (!u.is_equal(x))
        values[u] = forward;
    return values;
}

domain change_of_variable::image(const domain& of_x) const {
    domain result = of_x;
    for (const auto& [name, value] : meanings())
        result = result.image(name, value, x);
    return result;
}

ex change_of_variable::pushed(const ex& f) const {
    return direct::product(replace(f, {{x, inverse.value()}}), derivative(inverse.value(), u));
}

ex change_of_variable::pulled(const ex& e) const {
    if (writer)
        return writer(e);
    const exmap values = meanings();
    return values.empty() ? e : replace(e, values);
}

ex change_of_variable::pulled_integrand(const ex& g) const {
    if (u.is_equal(x))
        return pulled(g);
    return inverse ? pulled(g / normalised(derivative(*inverse, u)))
                   : merge_powers(pulled(g) * derivative(forward, x));
}

bool change_of_variable::has_elementary_inverse() const {
    return inverse || is_invertible(forward, x);
}

} // namespace risch
