#include "liouvillian/places.h"

namespace risch::liouvillian {

bool is_rational_function(const element& a, const tower& whole) {
    return whole.field_of(a).height <= 1;
}

variable_set algebraics_in(const variable_set& used, const tower& whole) {
    return whole.variables().closure(used) & whole.variables().algebraics();
}

polynomial_factors poles_of(const element& a, const tower& whole, const variable_set& also_over) {
    return factor(as_fraction(a, x_variable).denominator, whole.variables(),
                  algebraics_in(a.variables() | also_over, whole));
}

polynomial value_at_place(const element& a, const polynomial& place) {
    const polynomial_fraction parts = as_fraction(a, x_variable);
    if (place.degree() == 1)
        return parts.numerator.at(-place[0]) / parts.denominator.at(-place[0]);
    return (parts.numerator % place) * inverse_modulo(parts.denominator % place, place).value() %
           place;
}

} // namespace risch::liouvillian
