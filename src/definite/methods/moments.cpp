#include "definite/methods/moments.h"
#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "definite/methods/methods.h"
#include "hyperlog/identities.h"
#include "limit/limit.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// e with the words that are powers of logarithms written so.
ex with_logarithms(const ex& e) {
    return bottom_up(e, [](const ex& part) -> ex {
        const auto w = word_of(part);
        if (!w || w->letters.empty() ||
            !all_of(w->letters, [&](const ex& a) { return a.is_equal(w->letters[0]); }))
            return part;
        const ex& a = w->letters[0];
        const numeric n(static_cast<long>(w->letters.size()));
        return w->sign * sized_pow(log(a.is_zero() ? w->argument : 1 - w->argument / a), n) /
               factorial(n);
    });
}

/// e with tgamma(z+k) written by tgamma(z), where it holds both and k is small.
ex with_fewer_gammas(const ex& e) {
    const exvector calls =
        subexpressions(e, [](const ex& u) { return is_call_of(u, tgamma_record); });
    exmap shifted;
    for (const ex& call : calls)
        for (const ex& lowest : calls) {
            const ex gap = call.op(0) - lowest.op(0);
            const auto is_lower = [&](const ex& other) {
                return (lowest.op(0) - other.op(0)).info(info_flags::posint);
            };
            if (!is_exactly_a<numeric>(gap) || !gap.info(info_flags::posint) || gap > 20 ||
                any_of(calls, is_lower))
                continue;
            ex& value = shifted[call] = lowest;
            for (ex k = 0; k < gap; ++k)
                value *= lowest.op(0) + k;
        }
    return replace(e, shifted);
}

} // namespace

std::optional<evaluation> by_moments(const task& t) {
    const ex& x = t.x();
    const auto has_polylogarithm = [&](const ex& e) {
        return any_subexpression(e, [&](const ex& u) { return is_polylogarithm(u) && u.has(x); });
    };
    const auto has_other_logarithm = [&](const ex& e) {
        return any_subexpression(e, [&](const ex& u) {
            return is_call_of(u, log_record) && u.has(x) && !u.op(0).is_equal(x) &&
                   !u.op(0).is_equal(1 - x);
        });
    };
    const auto goes_by_parts = [&](const ex& e) {
        return has_polylogarithm(e) || has_other_logarithm(e);
    };
    const auto is_symbolic_power = [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(0).is_equal(x) && !e.op(1).info(info_flags::integer);
    };
    if (!t.range.low.is_zero() || !t.range.high.is_equal(1) || !goes_by_parts(t.f) ||
        !any_subexpression(t.f, is_symbolic_power))
        return std::nullopt;
    evaluation total{0, "Mellin moments, by parts"};
    exvector open{t.f};
    while (!open.empty())
        for (const ex& term :
             terms_of(sized_expand(with_logarithms(add(std::exchange(open, {})))))) {
            if (!goes_by_parts(term)) {
                total.add(solve({term, t.range, t.known}));
                continue;
            }
            ex calls = 1;
            ex rest = 1;
            for (const ex& part : factors_of(term))
                (part.has(x) && is_a<function>(as_whole_power(part).first) ? calls : rest) *= part;
            const auto form = as_monomial(rest, x);
            if (!form || t.known.demand_sign(form->degree + 1) <= 0)
                throw gave_up("the moment needs harmonic sums beyond psi");
            const ex scale = form->coefficient / (form->degree + 1);
            const ex primitive = sized_pow(x, form->degree + 1);
            const auto start = limit(primitive * calls, {x, 0, 1}, t.known);
            const auto end = limit(calls, {x, 1, -1}, t.known);
            if (!start || !start->is_zero() || !end || infinite_sign(*end) != 0)
                throw gave_up("a polylogarithm of the moment is singular at an end");
            for (const ex& call :
                 subexpressions(calls, [&](const ex& u) { return is_a<function>(u) && u.has(x); }))
                if (!t.inside().is_real(call))
                    throw gave_up("a polylogarithm of the moment may be singular inside the range");
            total.value += scale * *end;
            open.push_back(-scale * primitive * derivative(calls, x));
        }
    total.value = simplified_value(with_fewer_gammas(total.value), t);
    cross_check(t, total);
    return total;
}

} // namespace risch::definite
