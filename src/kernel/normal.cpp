#include "kernel/normal.h"

#include "kernel/mpoly_size.h"
#include "kernel/rational_form.h"

#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

/// Bounds for an expression that is put over a common denominator without cancelling.
struct fraction_size {
    double top = 1;    ///< terms
    double bottom = 1; ///< terms
    double degree = 1;

    [[nodiscard]] bool is_small() const { return top + bottom < 3000 && degree < 300; }
};

fraction_size size_as_fraction(const ex& e) {
    small_step();
    constexpr fraction_size large{1e6, 1e6, 1e6};
    if (is_exactly_a<GiNaC::power>(e) && e.op(1).info(info_flags::rational)) {
        const fraction_size base = size_as_fraction(e.op(0));
        const numeric exponent = abs(ex_to<numeric>(e.op(1)));
        if (!base.is_small() || exponent > large.degree)
            return large;
        const double n = std::ceil(exponent.to_double());
        fraction_size raised{monomial_count(n, base.top - 1), monomial_count(n, base.bottom - 1),
                             n * base.degree};
        if (e.op(1).info(info_flags::negative))
            std::swap(raised.top, raised.bottom);
        return raised;
    }
    fraction_size total{is_exactly_a<add>(e) ? 0.0 : 1.0, 1, is_exactly_a<numeric>(e) ? 0.0 : 1.0};
    for (const ex& operand : e) {
        const fraction_size part = size_as_fraction(operand);
        if (is_exactly_a<add>(e))
            total = {total.top * part.bottom + part.top * total.bottom, total.bottom * part.bottom,
                     std::max(total.degree, part.degree)};
        else if (is_exactly_a<mul>(e))
            total = {total.top * part.top, total.bottom * part.bottom, total.degree + part.degree};
        if (!part.is_small() || !total.is_small())
            return large;
    }
    return total;
}

} // namespace

ex normalised(const ex& e) {
    return size_as_fraction(e).is_small() ? e.normal() : cancelled(e);
}

ex numerator_and_denominator(const ex& e) {
    if (size_as_fraction(e).is_small())
        return e.numer_denom();
    rational_form form(e);
    const element value = form.convert(e);
    return lst{to_expression(value.numerator()), to_expression(value.denominator())};
}

} // namespace risch
