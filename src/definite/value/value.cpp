#include "definite/value/value.h"

#include "catalog/kind.h"
#include "catalog/root_objects.h"
#include "definite/value/calls.h"
#include "definite/value/gather.h"
#include "hyperlog/identities.h"
#include "kernel/rational_form.h"
#include "present/complex_parts.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;
using kind = function_kind;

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
        if (polylogarithm_weight(atom) || kind_of(atom) == kind::G)
            shown.emplace(hidden[atom] = symbol("polylog" + std::to_string(shown.size())), atom);
    const auto parts = split_complex(replace(value, hidden), known.signs());
    return parts ? shorter(value, replace(joined(*parts, known), shown)) : value;
}

/// The value without I, if it is real; else with I in one place, if that is not much longer.
ex in_real_terms(const ex& value, const task& source) {
    const domain& known = source.known;
    if (known.is_real(value) || any_subexpression(value, is_root_sum))
        return value;
    const auto parts = split_complex(value, known.signs());
    if (!parts)
        return with_split_coefficients(value, known);
    const auto is_held = [](const ex& e) {
        return kind_of(e) == kind::real_part || kind_of(e) == kind::imag_part;
    };
    if (any_subexpression(parts->real, is_held))
        return value;
    const auto box = known.enclose(parts->imaginary, 512);
    const bool is_real = box ? box->contains_zero() && !has_imaginary_unit(source.f)
                             : source.inside().is_real(source.f);
    if (is_real || simplified(parts->imaginary).is_zero())
        return with_plain_calls(parts->real, known);
    const ex split = joined(*parts, known);
    return length_of(split) <= length_of(value) + price_of_parts ? split : value;
}

/// One step of the simplification, or e if the step takes more than so many milliseconds of effort.
ex within(std::uint64_t effort, const ex& e, const std::function<ex(const ex&)>& step) {
    try {
        const effort_limit share(effort * effort_millisecond);
        return step(e);
    } catch (const std::runtime_error&) {
        trace("a step in simplifying the value was left out");
    } catch (const std::length_error&) {
        trace("a step in simplifying the value passed a limit");
    }
    return e;
}

ex real_and_gathered(ex value, const task& source) {
    const domain& known = source.known;
    const std::function<ex(const ex&)> steps[] = {
        [&](const ex& e) { return in_real_terms(e, source); },
        [&](const ex& e) { return hyperlog::reduce_polylogarithms(e, known); },
        [&](const ex& e) { return gather_arctangents(e, known); },
        [&](const ex& e) { return gather_logarithms(e, known); },
        [&](const ex& e) { return shorter(e, sized_expand(with_small_arguments(e, known))); },
        simplified,
        [&](const ex& e) { return with_small_arguments(with_absolute_values(e, known), known); },
    };
    for (const auto& step : steps)
        value = within(300, value, step);
    return value;
}

} // namespace

ex simplified_value(const ex& value, const task& source) {
    if (value.nops() == 0 || value.info(info_flags::rational_polynomial))
        return value;
    const domain& known = source.known;
    const auto plainly = [&](const ex& e) { return with_plain_calls(e, known); };
    const ex reduced = within(3000, within(300, value, plainly), [&](const ex& e) {
        return hyperlog::reduce_polylogarithms(e, known);
    });
    const ex related = within(
        300, reduced, [&](const ex& e) { return hyperlog::relate_polylogarithms(e, known); });
    ex best = real_and_gathered(reduced, source);
    if (related.is_equal(reduced))
        return best;
    const ex other = real_and_gathered(within(300, sized_expand(related), plainly), source);
    return has_imaginary_unit(best) && !has_imaginary_unit(other) ? other : shorter(best, other);
}

} // namespace risch::definite
