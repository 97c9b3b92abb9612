#include "limit/gruntz.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "limit/expander.h"
#include "present/simplify.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

/// Guards the stack where coefficients that are zero in disguise lead on without end.
constexpr int deepest_recursion = 60;
/// The length doubles while terms cancel, which for a hidden zero they do for ever.
constexpr size_t longest_series = 64;

struct nesting {
    int& depth;
    explicit nesting(int& counter) : depth(counter) {
        if (depth == deepest_recursion)
            throw gave_up("a limit is nested too deeply");
        ++depth;
    }
    ~nesting() { --depth; }
    nesting(const nesting&) = delete;
    nesting& operator=(const nesting&) = delete;
};

/// The sum of a body that is rational in z over the roots of p.
std::optional<ex> rational_trace(const ex& body, const ex& p, const ex& z) {
    for (const ex& atom : atoms_of(body))
        if (atom.has(z) && !atom.is_equal(z))
            return std::nullopt;
    rational_form form(body + p);
    const variable v = form.variable_of(z);
    const element value = form.convert(body);
    const polynomial modulus = polynomial(form.convert(p), v).monic();
    const auto inverse = inverse_modulo(polynomial(value.denominator(), v), modulus);
    if (!inverse)
        return std::nullopt;
    return to_expression(
        trace_modulo(polynomial(value.numerator(), v) * *inverse % modulus, modulus));
}

} // namespace

gruntz::gruntz(const domain& known) : known_(known), x_(possymbol("large")) {}

ex gruntz::phase_of(const ex& angle) {
    ex growing = 0;
    ex offset = 0;
    for (const ex& term : terms_of(sized_expand(angle)))
        (term.has(x_) ? growing : offset) += term;
    for (const auto& [base, phase] : phases_)
        if (const auto ratio = as_rational(cancelled(growing / base)))
            return *ratio * phase + offset;
    return (phases_[growing] = realsymbol("phase" + std::to_string(phases_.size()))) + offset;
}

exvector gruntz::phases_in(const ex& e) const {
    exvector found;
    for (const auto& entry : phases_)
        if (e.has(entry.second))
            found.push_back(entry.second);
    return found;
}

std::optional<ex> gruntz::with_linear_angles(const ex& e) const {
    exmap angles;
    for (const auto& [angle, phase] : phases_) {
        if (e.has(phase) && !as_linear(angle, x_))
            return std::nullopt;
        angles[phase] = angle;
    }
    return replace(e, angles);
}

ex gruntz::new_remainder() {
    return remainders_.emplace_back(symbol("remainder" + std::to_string(remainders_.size())));
}

ex gruntz::new_sum_marker(const ex& p, const ex& z) {
    sums_.push_back({symbol("sum" + std::to_string(sums_.size())), p, z});
    return sums_.back().marker;
}

ex gruntz::close_sums(const ex& e) const {
    ex closed = e;
    for (const marked_sum& sum : sums_) {
        if (!closed.has(sum.marker))
            continue;
        const auto line = as_linear(closed, sum.marker);
        if (!line || line->offset.has(sum.root))
            throw gave_up("a limit is not linear in a root_sum");
        const auto trace = rational_trace(line->slope, sum.polynomial, sum.root);
        closed = line->offset + (trace ? *trace : root_sum(sum.polynomial, sum.root, line->slope));
    }
    return closed;
}

void gruntz::demand_no_remainder(const ex& constant) const {
    for (const ex& remainder : remainders_)
        if (constant.has(remainder))
            throw needs_longer_tails();
}

void gruntz::demand_away_from_zero(const ex& constant) const {
    demand_no_remainder(constant);
    for (const ex& phase : phases_in(constant))
        for (const ex& part : factors_of(constant))
            if (part.has(phase) && !is_call_of(part, exp_record) &&
                !known_.strict_sign(part, phase))
                throw gave_up("an oscillating term may come arbitrarily close to zero");
}

bool gruntz::vanishes(const ex& coefficient) {
    if (!coefficient.has(x_)) {
        const ex closed = close_sums(coefficient);
        return closed.is_zero() || known_.is_zero(closed);
    }
    return cancelled(coefficient).is_zero() || lead(coefficient).coefficient.is_zero();
}

/// The limit of an expression in which no two parts work against each other.
std::optional<ex> gruntz::evident_limit(const ex& e) {
    if (!e.has(x_))
        return e;
    if (e.is_equal(x_))
        return std::nullopt;
    const bool is_power = is_exactly_a<power>(e);
    if (is_power && e.op(0).is_equal(x_))
        return e.op(1).info(info_flags::negative) ? std::optional<ex>(0) : std::nullopt;
    exmap limits;
    for (const ex& operand : e) {
        const auto value = evident_limit(operand);
        if (!value)
            return std::nullopt;
        limits.emplace(operand, *value);
    }
    if ((is_power && !e.op(1).info(info_flags::posint)) || is_call_of(e, log_record)) {
        const ex& base = limits[e.op(0)];
        if (vanishes(base) || !phases_in(base).empty())
            return std::nullopt;
        demand_no_remainder(base);
    }
    return map_operands(e, [&](const ex& operand) { return limits[operand]; });
}

/// The g that tends to infinity for which exp(g) varies most rapidly; none if the variable does.
std::optional<ex> gruntz::fastest_exponent(const ex& e) {
    std::optional<ex> fastest;
    const auto is_exponential = [&](const ex& part) {
        return is_call_of(part, exp_record) && part.has(x_);
    };
    for (const ex& exponential : subexpressions(e, is_exponential)) {
        const ex g = exponential.op(0);
        if (finite_limit(g) || finite_limit(g / fastest.value_or(log(x_))))
            continue;
        const ex scale = lead(g).coefficient;
        demand_no_remainder(scale);
        if (!phases_in(scale).empty())
            throw gave_up("an exponent oscillates without bound");
        fastest = g / scale;
    }
    return fastest;
}

leading_term gruntz::search(const ex& e, bool stop_at_constant) {
    const nesting guard(depth_);
    const auto fastest = fastest_exponent(e);
    for (size_t length = 2; length <= longest_series; length *= 2) {
        if (length == 16 && !stop_at_constant && simplify(e, x_).is_zero())
            return {0, 0};
        const auto series = expander(*this, fastest, length).attempt(e);
        if (!series)
            continue;
        for (const auto& [exponent, coefficient] : series->terms()) {
            if (stop_at_constant && known_.sign(exponent) == 1)
                return {0, 0};
            if (vanishes(coefficient))
                continue;
            const leading_term slow = lead(coefficient);
            return {slow.coefficient, known_.is_zero(exponent) ? slow.exponent : exponent};
        }
        if (!series->order() || (stop_at_constant && known_.sign(*series->order()) == 1))
            return {0, 0};
    }
    throw gave_up("too many terms cancel in a limit");
}

leading_term gruntz::lead(const ex& e) {
    if (!e.has(x_))
        return {vanishes(e) ? 0 : e, 0};
    if (const auto found = leads_.find(e); found != leads_.end())
        return found->second;
    if (const auto value = evident_limit(e); value && !vanishes(*value))
        return leads_[e] = {*value, 0};
    const leading_term found = search(e, false);
    return leads_[e] = found;
}

leading_term gruntz::principal_part(const ex& e) {
    if (const auto value = evident_limit(e))
        return {*value, 0};
    if (const auto found = leads_.find(e); found != leads_.end())
        return found->second;
    return search(e, true);
}

ex gruntz::existing_limit(const ex& e) {
    if (!e.has(x_))
        return e;
    const nesting guard(depth_);
    const auto fastest = fastest_exponent(e);
    for (size_t length = 2; length <= longest_series; length *= 2) {
        const auto series = expander(*this, fastest, length).attempt(e);
        if (!series || (series->order() && known_.demand_sign(*series->order()) <= 0))
            continue;
        for (const auto& [exponent, coefficient] : series->terms()) {
            if (known_.is_zero(exponent))
                return existing_limit(coefficient);
            if (known_.demand_sign(exponent) < 0)
                demand_no_remainder(coefficient);
        }
        return 0;
    }
    throw gave_up("too many terms cancel in a limit");
}

std::optional<ex> gruntz::finite_limit(const ex& e) {
    const leading_term term = principal_part(e);
    const int side = known_.demand_sign(term.exponent);
    if (side > 0)
        return 0;
    demand_no_remainder(term.coefficient);
    return side == 0 ? std::optional(term.coefficient) : std::nullopt;
}

} // namespace risch
