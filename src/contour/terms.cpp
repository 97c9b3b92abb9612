#include "contour/terms.h"

#include "catalog/catalog.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::contour {

using namespace GiNaC;

namespace {

/// Of a sum of exponentials that is multiplied out term by term.
constexpr long highest_power = 50;

bool is_logarithm(const ex& e) {
    return is_call_of(e, log_record);
}

} // namespace

ex exponential_of_constant(const ex& e, const domain& known) {
    ex product = 1;
    for (const ex& part : terms_of(sized_expand(e))) {
        const exvector factors = factors_of(part);
        const auto call = find_if(factors, is_logarithm);
        const ex half_turns = part / (I * Pi);
        if (call != factors.end())
            product *= principal_power(call->op(0), part / *call);
        else if (known.is_integer(half_turns))
            product *= alternating_sign(half_turns, known);
        else
            product *= as_rational(half_turns) ? reduce_angles(exp(part)) : ex(exp(part));
    }
    return product;
}

std::pair<long, ex> split_whole_part(const ex& e) {
    const ex sum = sized_expand(e);
    for (const ex& part : terms_of(sum))
        if (is_exactly_a<numeric>(part) && part.info(info_flags::crational)) {
            const numeric whole = floor_of(ex_to<numeric>(part).real());
            if (abs(whole) > limits::degree)
                refuse("the degree", limits::degree);
            return {whole.to_long(), sum - whole};
        }
    return {0, sum};
}

bool term_writer::varies(const ex& e) const {
    return any_of(variables_, [&](const ex& v) { return e.has(v); });
}

ex term_writer::exponential_of(const ex& e) {
    ex sum = 0;
    for (const term& t : terms(e)) {
        ex product = t.amplitude * exp(t.exponent);
        for (const auto& [call, power] : t.logarithms)
            product *= sized_pow(call, power);
        sum += product;
    }
    ex constant = 0;
    ex rest = 0;
    for (const ex& part : terms_of(sized_expand(sum)))
        (varies(part) ? rest : constant) += part;
    return exponential_of_constant(constant, known_) * exponential(rest);
}

ex term_writer::logarithm_of(const ex& given, branch which) {
    if (!varies(given))
        return log(given);
    if (is_call_of(given, abs_record))
        return logarithm_of(given.op(0), branch::modulus);
    return logarithm(rewritten(given), given, which);
}

ex term_writer::rewritten(const ex& f) {
    if (!varies(f) || is_a<symbol>(f))
        return f;
    spend(200);
    if (is_exactly_a<add>(f) || is_exactly_a<mul>(f)) {
        exvector operands;
        for (const ex& operand : sorted(f))
            operands.push_back(rewritten(operand));
        return is_exactly_a<add>(f) ? ex(add(operands)) : ex(mul(operands));
    }
    if (is_whole_power(f))
        return sized_pow(rewritten(f.op(0)), f.op(1));
    if (is_exactly_a<power>(f)) {
        const ex base =
            logarithm_of(f.op(0), known_.is_integer(f.op(1)) ? branch::any : branch::principal);
        return exponential_of(rewritten(f.op(1)) * base);
    }
    if (is_logarithm(f))
        return logarithm_of(f.op(0), branch::principal);
    if (is_call_of(f, abs_record))
        return exponential_of(logarithm_of(f.op(0), branch::modulus));
    if (is_call_of(f, atan_record, atanh_record)) {
        const ex unit = is_call_of(f, atan_record) ? ex(I) : 1;
        const ex above = logarithm_of(1 + unit * f.op(0), branch::principal);
        return (above - logarithm_of(1 - unit * f.op(0), branch::principal)) / (2 * unit);
    }
    if (!is_exp_or_trigonometric(f))
        throw gave_up("no contour is known for " + function_name(f));
    const ex unit = is_circular(f) ? ex(I) : 1;
    const ex argument = unit * rewritten(f.op(0));
    ex up = exponential_of(argument);
    if (is_call_of(f, exp_record))
        return up;
    const ex down = exponential_of(-argument);
    if (is_call_of(f, tan_record, tanh_record))
        return (up - down) / (up + down) / unit;
    return parity_of(f) < 0 ? (up - down) / (2 * unit) : (up + down) / 2;
}

exmap term_writer::multiplied_out(const ex& e) const {
    if (all_of(variables_, [&](const ex& v) { return is_rational_in(e, v); }))
        return {{0, e}};
    if (is_logarithm(e))
        return {{marker_ * e, 1}};
    const auto [base, exponent] = as_whole_power(e);
    if (is_call_of(base, exp_record))
        return {{sized_expand(exponent * base.op(0)), 1}};
    const bool is_sum = is_exactly_a<add>(e);
    exvector operands(e.begin(), e.end());
    if (exponent > 1 && exponent < highest_power)
        operands.assign(static_cast<size_t>(exponent.to_long()), base);
    else if (!is_sum && !is_exactly_a<mul>(e))
        throw gave_up("the integrand is no sum of exponentials");
    exmap total = is_sum ? exmap() : exmap{{0, 1}};
    for (const ex& operand : operands) {
        const exmap part = multiplied_out(operand);
        const exmap before = is_sum ? exmap{{0, 1}} : std::exchange(total, {});
        spend(100 * before.size() * part.size());
        for (const auto& [k, a] : before)
            for (const auto& [l, b] : part)
                total[k + l] += a * b;
    }
    return total;
}

std::vector<term> term_writer::terms(const ex& e) const {
    const exmap sum = multiplied_out(e);
    exvector keys;
    for (const auto& [key, amplitude] : sum)
        if (!amplitude.is_zero())
            keys.push_back(key);
    std::vector<term> list;
    for (const ex& key : sorted(keys)) {
        term next{sum.at(key), 0, {}};
        for (const ex& part : terms_of(key))
            if (const numeric power = coefficient_of(part); part.has(marker_))
                next.logarithms.emplace_back(part / (power * marker_), power.to_long());
            else
                next.exponent += part;
        list.push_back(next);
    }
    return list;
}

bool term_writer::vanishes(const ex& e) const {
    return all_of(terms(e), [&](const term& t) {
        return unless_given_up(
            [&] { return known_.is_zero(resolve_integers(t.amplitude, known_)); });
    });
}

} // namespace risch::contour
