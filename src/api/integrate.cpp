#include <ginac-risch/integrate.h>

#include "catalog/functions/hypergeometric.h"
#include "definite/pieces/pieces.h"
#include "domain/check.h"
#include "present/simplify.h"
#include "present/value/decimals.h"
#include "strategy/continuity.h"
#include "strategy/higher.h"
#include "strategy/input.h"
#include "support/budget.h"
#include "support/calls.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"
#include "support/runner.h"
#include "support/step.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

#include <utility>

namespace risch {

namespace {

integration integral_in(answer_class allowed, const ex& f, const ex& x) {
    return allowed == answer_class::special ? find_integral_in_any_class(f, x, validity::where_real)
                                            : find_integral(f, x, allowed, validity::where_real);
}

integration integral_by_pieces(answer_class allowed, const ex& f, const ex& x) {
    integration found = definite::piecewise_antiderivative(f, x, [&](const ex& g) {
        integration part = integral_in(allowed, g, x);
        if (part.is_solved() && !any_call(part.value, is_hypergeometric))
            part.value = without_flaws(part.value, g, x);
        return part;
    });
    const auto is_new = [&](const ex& e) {
        return is_special_function(e) && e.has(x) && !f.has(e);
    };
    if (allowed == answer_class::elementary && !has_special_function(f, x) &&
        any_subexpression(found.value, is_new))
        return {0, f, "the sum over the pieces needs special functions"};
    return found;
}

/// The rationals of long decimals decide every sign, and so give real forms. Parameters do where
/// those are too long, as they are for the degree of a root.
integration with_long_decimals(const decimal_reading& reading, const ex& x, answer_class allowed) {
    const auto integral_of = [&](const ex& f) {
        try {
            return integral_in(allowed, prepared_integrand(f, x), x);
        } catch (const std::length_error& refusal) {
            return integration{0, f, refusal.what()};
        }
    };
    integration exact = integral_of(reading.exact);
    if (exact.is_decided())
        return exact;
    const auto generic = runner().attempt("decimals as parameters", 0, [&]() -> attempt {
        integration found = integral_of(reading.general);
        found.value = replace(found.value, reading.values);
        const bool is_right = found.is_solved() && check_antiderivative(reading.exact, found.value,
                                                                        x) != check_result::differs;
        return is_right ? attempt(found) : std::nullopt;
    });
    return generic.value_or(exact);
}

integral_result integrate_entry(const ex& given, const ex& x, answer_class allowed) {
    integration found{0, given};
    decimal_reading reading;
    try {
        found.remainder = prepared_integrand(given, x);
        if (has_decimals(given))
            reading = read_decimals(plain(given));
        const ex f = reading.values.empty() ? found.remainder : reading.exact;
        const bool has_pieces = definite::is_piecewise_in(f, x);
        found = has_pieces               ? integral_by_pieces(allowed, f, x)
                : reading.values.empty() ? integral_in(allowed, f, x)
                                         : with_long_decimals(reading, x, allowed);
        // Euler's integrals come with their own staircases.
        if (!has_pieces && found.is_solved() && !any_call(found.value, is_hypergeometric)) {
            // If the call is stopped now, an answer that may jump is none.
            integration solved = std::exchange(found, {0, f});
            solved.value = without_flaws(with_common_factor(solved.value, x), f, x);
            found = std::move(solved);
        } else {
            found.value = with_common_factor(found.value, x);
        }
    } catch (const interrupted& stop) {
        found.reason = found.reason.empty() ? stop.reason : found.reason;
    } catch (const gave_up& stop) {
        found.reason = found.reason.empty() ? stop.what() : found.reason;
    }
    const overtime writing;
    if (!reading.values.empty()) {
        found.value = in_decimals(found.value);
        found.remainder = in_decimals(found.remainder);
    }
    ex answer = found.value;
    if (found.status() == status::impossible)
        answer += nonelementary_integral(found.remainder, x);
    else if (found.status() == status::undecided)
        answer += unevaluated_integral(found.remainder, x);
    return {found.status(), found.value,  found.remainder,
            answer,         found.reason, assumed_nonzero(found.value, x)};
}

/// Lists and matrices go entry by entry, and have the status of their worst entry.
integral_result integrate_entries(const ex& f, const ex& x, answer_class allowed) {
    if (is_arithmetic(f) || (!is_a<lst>(f) && !is_a<GiNaC::matrix>(f)))
        return integrate_entry(f, x, allowed);
    integral_result whole{status::solved, 0, 0, 0, "entry by entry", {}};
    lst values;
    lst remainders;
    lst answers;
    exset divisors;
    for (const ex& given : is_a<lst>(f) ? entries_of(f) : exvector(f.begin(), f.end())) {
        const integral_result entry = integrate_entries(given, x, allowed);
        values.append(entry.value);
        remainders.append(entry.remainder);
        answers.append(entry.answer);
        if (entry.status > whole.status) {
            whole.status = entry.status;
            whole.reason = entry.reason;
        }
        divisors.insert(entry.assumed_nonzero.begin(), entry.assumed_nonzero.end());
    }
    const auto shaped = [&](const lst& list) -> ex {
        if (is_a<lst>(f))
            return list;
        const auto& shape = ex_to<GiNaC::matrix>(f);
        return GiNaC::matrix(shape.rows(), shape.cols(), list);
    };
    whole.value = shaped(values);
    whole.remainder = shaped(remainders);
    whole.answer = shaped(answers);
    const overtime writing;
    whole.assumed_nonzero = sorted(divisors);
    return whole;
}

} // namespace

integral_result integrate(const ex& f, const ex& x, const options& settings) {
    require_symbol(x, "risch_integrate");
    const call_scope scope(settings);
    return integrate_entries(f, x, answer_class::special);
}

integral_result integrate_elementary(const ex& f, const ex& x, const options& settings) {
    require_symbol(x, "risch_elementary");
    const call_scope scope(settings);
    return integrate_entries(f, x, answer_class::elementary);
}

} // namespace risch
