#include "strategy/ingredients.h"

#include "catalog/catalog.h"
#include "support/operands.h"
#include "support/step.h"
#include "transform/shapes.h"

namespace risch {

namespace {

unsigned ingredients_of_number(const ex& number) {
    return number_view::short_whole(number) || ex_to<numeric>(number).denom() <= 2
               ? 0
               : ingredient::fraction;
}

unsigned ingredients_of_power(const ex& base, const ex& exponent) {
    if (!is_exactly_a<numeric>(exponent))
        return ingredient::exponential | ingredient::kernel;
    if (const auto whole = number_view::short_whole(exponent))
        return std::abs(*whole) > 2 && !is_exactly_a<symbol>(base) ? ingredient::kernel : 0;
    return ingredient::root | ingredient::curve | ingredient::kernel;
}

unsigned own_ingredients(const ex& e) {
    if (is_call_of(e, exp_record))
        return ingredient::exponential | (is_root(e) ? ingredient::root | ingredient::curve : 0);
    return is_trigonometric(e)                                             ? ingredient::sinusoid
           : is_inverse_trigonometric(e)                                   ? ingredient::curve
           : is_call_of(e, log_record) || is_exactly_a<GiNaC::constant>(e) ? 0
                                                                           : ingredient::rare;
}

} // namespace

unsigned ingredients_of(const ex& f) {
    if (is_exactly_a<symbol>(f))
        return 0;
    if (is_exactly_a<numeric>(f))
        return ingredients_of_number(f);
    small_step();
    if (!is_sum_or_product(f)) {
        unsigned found = is_exactly_a<GiNaC::power>(f) ? ingredients_of_power(f.op(0), f.op(1))
                                                       : own_ingredients(f) | ingredient::kernel;
        each_operand(f, [&](const ex& operand) { found |= ingredients_of(operand); });
        return found;
    }
    unsigned found = ingredients_of_number(pair_view::number(f));
    for (const auto& [rest, coeff] : pair_view::pairs(f))
        found |= ingredients_of(rest) | ingredients_of_number(coeff) |
                 (is_exactly_a<GiNaC::mul>(f) ? ingredients_of_power(rest, coeff) : 0);
    return found;
}

} // namespace risch
