#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "present/complex_parts.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "support/expression.h"
#include "support/runner.h"
#include "support/sum_signs.h"

namespace risch {

using namespace GiNaC;

namespace {

/// How much longer a complex value may get by showing its two parts.
constexpr long price_of_parts = 6;

ex joined(const complex_parts& z, const domain& known) {
    const auto plain = [&](const ex& part) { return simplified(with_plain_calls(part, known)); };
    return plain(z.real) + I * plain(z.imaginary);
}

/// Polylogarithms of complex arguments have no parts in closed form, but their coefficients do.
ex with_split_coefficients(const ex& value, const domain& known) {
    exmap hidden;
    exmap shown;
    for (const ex& atom : atoms_of(value))
        if (is_polylogarithm(atom))
            shown.emplace(hidden[atom] = symbol("polylog" + std::to_string(shown.size())), atom);
    const auto parts = split_complex(replace(value, hidden), known.signs());
    return parts ? shorter(value, replace(joined(*parts, known), shown)) : value;
}

/// The value without I, if it is real; else with I in one place, if that is not much longer.
ex in_real_terms(const ex& value, const domain& known, const value_hints& hints) {
    if (known.is_real(value) || any_subexpression(value, is_root_sum))
        return value;
    const auto parts = split_complex(value, known.signs());
    if (!parts)
        return with_split_coefficients(value, known);
    const auto is_held = [](const ex& e) {
        return is_call_of(e, real_part_record, imag_part_record);
    };
    if (any_subexpression(parts->real, is_held))
        return value;
    if ((hints.is_spurious && hints.is_spurious(parts->imaginary)) ||
        simplified(parts->imaginary).is_zero())
        return with_plain_calls(parts->real, known);
    const ex split = joined(*parts, known);
    return length_of(split) <= length_of(value) + price_of_parts ? split : value;
}

/// In milliseconds of effort. A step that needs more is left out: the value is right without it.
constexpr std::uint64_t effort_of_a_step = 300;

ex after(const value_step& step, const ex& e, const domain& known,
         std::uint64_t effort = effort_of_a_step) {
    const auto work = [&] { return std::optional(step(e, known)); };
    return step ? runner().attempt("a step of the simplifier", effort, work).value_or(e) : e;
}

ex real_and_gathered(ex value, const domain& known, const value_hints& hints) {
    const value_step steps[] = {
        with_plain_gammas,
        [&](const ex& e, const domain& d) {
            // Sines that come from exponentials may cancel the poles of gamma functions.
            const ex real = in_real_terms(e, d, hints);
            return has_imaginary_unit(e) && !has_imaginary_unit(real)
                       ? after(with_plain_gammas, real, d)
                       : real;
        },
        with_merged_powers,
        hints.reduce,
        [](const ex& e, const domain& d) { return gather_calls(e, atan_record, d); },
        [](const ex& e, const domain& d) { return gather_calls(e, log_record, d); },
        [](const ex& e, const domain& d) {
            return shorter(e, sized_expand(with_small_arguments(e, d)));
        },
        [](const ex& e, const domain& /*d*/) { return simplified(e); },
        [](const ex& e, const domain& d) {
            return with_plain_exponents(with_small_arguments(with_absolute_values(e, d), d));
        },
        [](const ex& e, const domain& /*d*/) { return bottom_up(e, with_roots_joined); },
    };
    for (const value_step& step : steps)
        value = after(step, value, known);
    return value;
}

} // namespace

ex simplify_value(const ex& value, const domain& where, const value_hints& hints) {
    if (value.nops() == 0 || value.info(info_flags::rational_polynomial))
        return value;
    // The first reduction may have to solve for the zeta values of its weight.
    const ex reduced =
        after(hints.reduce, after(with_plain_calls, value, where), where, 10 * effort_of_a_step);
    const ex related = after(hints.relate, reduced, where);
    ex best = real_and_gathered(reduced, where, hints);
    if (related.is_equal(reduced))
        return best;
    const ex other =
        real_and_gathered(after(with_plain_calls, sized_expand(related), where), where, hints);
    return has_imaginary_unit(best) && !has_imaginary_unit(other) ? other : shorter(best, other);
}

} // namespace risch
