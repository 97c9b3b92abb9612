#include "limit/expander.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/rational_form.h"

#include <climits>

namespace risch {

using namespace GiNaC;

namespace {

struct too_short : std::exception {};

} // namespace

gruntz::expander::expander(gruntz& engine, const std::optional<ex>& g, size_t length)
    : engine_(engine), moves_up_(!g),
      log_w_(-g.value_or(engine.x_)), rules_{&engine.known_, length} {}

expansion gruntz::expander::monomial(const ex& coefficient, const ex& exponent) const {
    expansion result(rules_);
    result.add(exponent, coefficient);
    return result;
}

std::optional<expansion> gruntz::expander::attempt(const ex& e) {
    try {
        return of(e);
    } catch (const too_short&) {
        return std::nullopt;
    }
}

const expansion& gruntz::expander::of(const ex& e) {
    const auto found = done_.find(e);
    return found != done_.end() ? found->second : done_.emplace(e, of_new(e)).first->second;
}

expansion gruntz::expander::of_new(const ex& e) {
    if (!e.has(engine_.x_))
        return monomial(e);
    if (e.is_equal(engine_.x_))
        return moves_up_ ? monomial(1, -1) : monomial(e);
    if (is_exactly_a<add>(e)) {
        expansion total(rules_);
        for (const ex& term : terms_of(e))
            total = std::move(total) + of(term);
        return total;
    }
    if (is_exactly_a<mul>(e)) {
        expansion total = monomial(1);
        for (const ex& part : factors_of(e))
            total = total * of(part);
        return total;
    }
    if (is_exactly_a<power>(e))
        return of_power(e.op(0), e.op(1));
    if (is_call_of(e, exp_record))
        return of_exponential(e.op(0));
    return is_call_of(e, log_record) ? of_logarithm(e.op(0)) : of_analytic(e);
}

/// None if e is zero.
std::optional<gruntz::expander::normalised> gruntz::expander::normalise(const ex& e) {
    expansion rest = of(e);
    while (!rest.terms().empty()) {
        const auto [exponent, coefficient] = rest.terms().front();
        rest.erase(exponent);
        if (engine_.vanishes(coefficient))
            continue;
        engine_.demand_away_from_zero(engine_.lead(coefficient).coefficient);
        return {{coefficient, exponent, rest.scaled(1 / coefficient, -exponent)}};
    }
    if (rest.order())
        throw too_short();
    return std::nullopt;
}

/// The term of exponent zero and the smaller ones, for an e that is bounded by slow terms.
std::pair<ex, expansion> gruntz::expander::centre_and_rest(const ex& e) {
    const expansion& whole = of(e);
    if (whole.order() && rules_.compare(*whole.order(), 0) <= 0)
        throw too_short();
    ex centre = 0;
    expansion small(rules_, whole.order());
    for (const auto& [exponent, coefficient] : whole.terms()) {
        const int side = rules_.compare(exponent, 0);
        if (side > 0)
            small.add(exponent, coefficient);
        else if (side == 0)
            centre = coefficient;
        else if (!engine_.vanishes(coefficient))
            throw gave_up("an argument grows faster than the scale of a limit");
    }
    return {centre, small};
}

expansion gruntz::expander::of_power(const ex& base, const ex& exponent) {
    if (const auto n = as_rational(exponent); n && n->is_pos_integer() && *n < LONG_MAX)
        return of(base).pow(n->to_long());
    const auto form = normalise(base);
    if (!form && engine_.known_.sign(exponent) == 1)
        return monomial(0);
    if (!form)
        throw gave_up("a limit divides by zero");
    ex binomial = 1;
    const auto next = [&](int k) { return k == 0 ? binomial : binomial *= (exponent - k + 1) / k; };
    return composed(next, form->small)
        .scaled(sized_pow(form->coefficient, exponent), form->exponent * exponent);
}

expansion gruntz::expander::of_logarithm(const ex& u) {
    const auto form = normalise(u);
    if (!form)
        throw gave_up("a limit takes the logarithm of zero");
    const expansion tail = composed(
        [](int k) { return k == 0 ? ex(0) : ex(numeric(k % 2 == 0 ? -1 : 1, k)); }, form->small);
    // log(w) may hold small terms of its own, which the recursion on coefficients finds.
    return tail + monomial(log(form->coefficient) + form->exponent * log_w_);
}

expansion gruntz::expander::of_exponential(const ex& u) {
    if (!moves_up_) {
        const ex ratio = cancelled(u / log_w_);
        if (!ratio.has(engine_.x_))
            return monomial(1, sized_expand(ratio));
    }
    const auto [centre, small] = centre_and_rest(u);
    const auto rate = engine_.finite_limit(centre / log_w_);
    if (!rate)
        throw gave_up("an exponent grows faster than the scale of a limit");
    const auto taylor = [](int k) { return ex(1 / factorial(numeric(k))); };
    if (moves_up_ || rate->is_zero())
        return composed(taylor, small)
            .scaled(exp(sized_expand(centre - *rate * log_w_)), sized_expand(*rate));
    const auto [slow, rest] = centre_and_rest(sized_expand(u - *rate * log_w_));
    return composed(taylor, rest).scaled(exp(slow), sized_expand(*rate));
}

expansion gruntz::expander::of_analytic(const ex& call) {
    const size_t last = call.nops() - 1;
    const auto place = static_cast<size_t>(
        find_if(call, [&](const ex& u) { return u.has(engine_.x_); }) - call.begin());
    for (size_t i = place + 1; i <= last; ++i)
        if (call.op(i).has(engine_.x_) || is_a<lst>(call.op(place)))
            throw gave_up("a limit holds a function of several variable arguments");
    const auto parts = centre_and_rest(call.op(place));
    const symbol t("t");
    ex derived = call;
    derived.let_op(place) = t;
    const auto taylor = [&](int k) {
        if (k > 0)
            derived = derivative(derived, t) / k;
        return at(derived, t, parts.first);
    };
    return composed(taylor, parts.second);
}

} // namespace risch
