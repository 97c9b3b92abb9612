#include "domain/whole_zeros.h"

#include "catalog/functions/hypergeometric.h"
#include "catalog/integers.h"
#include "domain/contradiction.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

bool may_vanish(const ex& base, const domain& known) {
    if (!known.has_integer(base) || is_call_of(base, exp_record, tgamma_record))
        return false;
    if (is_exactly_a<power>(base))
        return !vanishing_factors(base.op(0), known).empty();
    if (is_whole_linear(base, known))
        return zero_of(base, known).has_value();
    const exvector symbols = symbols_of(base);
    if (is_discrete(base, known)) {
        const numeric gap(1, 2 * common_denominator);
        return symbols.size() > 1 && known.sign(base - gap) != 1 && known.sign(base + gap) != -1;
    }
    if (!known.sign(base))
        return true;
    // That sign is generic, as the sign of a square is.
    exmap origin;
    for (const ex& s : symbols)
        if (known.has_integer(s) && !known.sign(s))
            origin.emplace(s, 0);
    return base.is_polynomial(list_of(symbols)) && replace(base, origin).is_zero();
}

} // namespace

bool is_discrete(const ex& e, const domain& known) {
    return known.has_integer(e) && known.is_integer(common_denominator * e);
}

bool is_whole_linear(const ex& e, const domain& known) {
    return is_discrete(e, known) && all_of(symbols_of(e), [&](const ex& s) {
               const auto line = as_linear(e, s);
               return line && as_rational(line->slope);
           });
}

ex whole_zero::put_into(const ex& e) const {
    return replace(e, {{symbol, value}});
}

std::optional<whole_zero> zero_of(const ex& w, const domain& known) {
    if (known.is_granted_nonzero(w) || known.sign(w).value_or(0) != 0)
        return std::nullopt;
    // The least slope leaves the fewest fractions.
    std::optional<whole_zero> found;
    ex least;
    for (const ex& s : symbols_of(w))
        if (const auto line = as_linear(w, s); line && (!found || abs(line->slope) <= least)) {
            least = abs(line->slope);
            found = {s, sized_expand(-line->offset / line->slope), known};
        }
    if (!found)
        return std::nullopt;
    exvector positives = known.positives();
    if (found->symbol.info(info_flags::positive))
        positives.push_back(found->symbol);
    try {
        for (const ex& whole : known.integers())
            found->known.assume_integer(sized_expand(found->put_into(whole)));
        for (const ex& positive : positives)
            if (positive.has(found->symbol))
                found->known.assume_positive(found->put_into(positive));
    } catch (const contradictory_assumptions&) {
        return std::nullopt;
    } catch (const pole_error&) {
        return std::nullopt;
    } catch (const std::invalid_argument& unknown_form) {
        throw gave_up(unknown_form.what());
    }
    return found;
}

exvector vanishing_factors(const ex& e, const domain& known) {
    exvector found;
    if (known.has_integer(e))
        for (const auto& [base, exponent] : factored(e).factors)
            if (exponent > 0 && may_vanish(base, known))
                found.push_back(has_minus_sign(base) ? -base : base);
    return found;
}

ex delta_at_zero(const ex& w, const domain& known) {
    const ex form = sized_expand(w);
    if (!has_symbols(form) || (is_whole_linear(form, known) && !zero_of(form, known)))
        return form.is_zero() ? 1 : 0;
    ex primitive = factored(form).factors.at(0).base;
    const auto variable_part = [](const ex& e) {
        return is_exactly_a<add>(e)
                   ? map_operands(e, [](const ex& u) { return has_symbols(u) ? u : 0; })
                   : e;
    };
    if (has_minus_sign(variable_part(primitive)))
        primitive = -primitive;
    ex left = 0;
    for (const ex& term : terms_of(variable_part(primitive)))
        left += coefficient_of(term).is_positive() ? term : 0;
    return kronecker_delta(left, left - primitive);
}

bool may_be_gamma_pole(const ex& z, const domain& known) {
    return known.has_integer(z) && known.sign(z) != 1 && !known.is_integer(z - numeric(1, 2));
}

exvector gamma_arguments(const ex& e) {
    if (is_call_of(e, tgamma_record, psi_record) || is_ex_the_function(e, lgamma))
        return {e.op(e.nops() - 1)};
    if (is_hypergeometric(e)) // the lower parameters
        return entries_of(e.op(e.nops() - (is_call_of(e, appell_f1_record) ? 3 : 2)));
    if (is_ex_the_function(e, factorial) || is_ex_the_function(e, binomial))
        return {e.op(0) + 1};
    return is_ex_the_function(e, beta) ? exvector{e.op(0), e.op(1)} : exvector();
}

bool may_meet_gamma_pole(const ex& e, const domain& known) {
    return any_subexpression(e, [&](const ex& part) {
        return any_of(gamma_arguments(part),
                      [&](const ex& z) { return may_be_gamma_pole(z, known); });
    });
}

} // namespace risch
