#include "numeric/accurate.h"

#include "catalog/precision.h"
#include "catalog/record.h"
#include "numeric/machine.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr long value_guard_bits = 32;
/// Every double but zero is larger than 2 to minus this.
constexpr long double_range = 1100;
/// How many bits must cancel before a value is taken for zero. Series of elementary functions and
/// their integrals take milliseconds at the first, those of other functions at the second.
constexpr long cheap_cancellation = 16000;
constexpr long costly_cancellation = 1200;
/// A part that is lost in rounding this far below the other is what conjugate terms leave.
constexpr long bits_below_other_part = 200;
/// Past this precision one operation takes seconds.
constexpr long most_bits = 1L << 23U;

long length_of(const numeric& n) {
    return n.is_crational() ? n.real().numer().int_length() + n.imag().numer().int_length() +
                                  n.denom().int_length()
                            : 0;
}

/// The precision that may cancel in a value that is not zero; long numbers bring their own.
long deepest_cancellation(const tape& program) {
    bool is_cheap = true;
    long longest = 0;
    for (const instruction& step : program.code()) {
        if (step.op == operation::number && is_exactly_a<numeric>(step.literal))
            longest = std::max(longest, length_of(ex_to<numeric>(step.literal)));
        is_cheap = is_cheap && step.op != operation::external &&
                   (!step.is_special || is_named_integral(step.literal));
    }
    return (is_cheap ? cheap_cancellation : costly_cancellation) + 4 * longest;
}

/// The bits that the part lacks.
long shortfall(const ball& part, const ball& whole, long bits) {
    if (part.is_zero())
        return 0;
    if (part.contains_zero())
        return part.magnitude() - whole.magnitude() + bits + bits_below_other_part;
    return bits - part.accuracy();
}

bool is_users(const ex& e) {
    const bool is_known = e.is_equal(Pi) || e.is_equal(Euler) || e.is_equal(Catalan);
    return is_foreign(e) || (is_a<constant>(e) && !is_known);
}

bool is_closed(const ex& e) {
    return !any_subexpression(e, [](const ex& u) { return is_a<symbol>(u) || is_users(u); });
}

/// None if the constant holds an object without a value.
std::optional<ex> float_of_constant(const ex& e) {
    const accurate_function compiled(e, {});
    if (!compiled.has_value())
        return std::nullopt;
    if (const auto value = compiled({}, bits_of_digits()))
        return value->to_numeric();
    const auto stays = [](const ex& u) {
        return is_special_function(u) && !record_of(u).value &&
               !is_exactly_a<numeric>(guarded_evalf(u)) && !by_definition(u);
    };
    if (any_subexpression(e, stays))
        return std::nullopt;
    throw std::runtime_error("evalf: at no precision is there a finite value of " + to_text(e) +
                             ", which may stand at a pole or a jump");
}

/// The constant operands of a sum or a product are taken together, since they may cancel.
template <class Operation> ex evalf_of_operands(const ex& e) {
    exvector operands(e.begin(), e.end());
    const auto open = std::partition(operands.begin(), operands.end(), is_closed);
    exvector parts(open, operands.end());
    if (open - operands.begin() > 1 && !parts.empty())
        parts.emplace_back(Operation(exvector(operands.begin(), open)));
    else
        parts = operands;
    return Operation(transformed(parts, accurate_evalf));
}

} // namespace

struct accurate_function::state {
    tape program{stand_ins::none};
    std::vector<slot> inputs;
    std::optional<slot> result;
    long deepest = 0;
    std::optional<machine<ball>> first; ///< kept, with its constants, for the next call
    long first_bits = 0;

    ball run(machine<ball>& runner, const std::vector<computable>& values, long bits) const {
        for (std::size_t i = 0; i < inputs.size(); ++i)
            runner.set(inputs[i], values.at(i)(bits).with_bits(bits));
        return result && runner.run(0, program.code().size()) ? runner[*result]
                                                              : ball::indeterminate();
    }
};

accurate_function::accurate_function(const ex& e, const exvector& variables)
    : state_(std::make_unique<state>()) {
    tape& program = state_->program;
    for (const ex& variable : variables)
        state_->inputs.push_back(program.value(variable));
    const std::size_t given = program.variables().size();
    try {
        state_->result = program.value(exact_numbers(e));
    } catch (const gave_up&) {
        spend(1); // If it was the effort that ran out, this throws again.
    }
    if (program.variables().size() != given)
        state_->result.reset();
    state_->deepest = deepest_cancellation(program);
}

accurate_function::accurate_function(accurate_function&& other) noexcept = default;
accurate_function::~accurate_function() = default;

bool accurate_function::has_value() const {
    return state_->result.has_value();
}

std::optional<ball> accurate_function::operator()(const std::vector<computable>& inputs, long bits,
                                                  bool inputs_are_costly) const {
    const long enough = 4 * bits + (inputs_are_costly ? 0 : state_->deepest);
    const long small_enough = inputs_are_costly ? -3 * bits : -double_range;
    long working = bits + value_guard_bits;
    if (!state_->first || state_->first_bits != working)
        state_->first.emplace(state_->program, state_->first_bits = working, false);
    ball value = state_->run(*state_->first, inputs, working);
    // A value that rounding moves off a cut stays wide, until it is put back there.
    bool is_stuck = false;
    bool snaps = false;
    while (has_value() && working < most_bits) {
        long next = working < enough ? std::min(4 * working, enough) : 2 * working;
        if (value.is_zero())
            return value;
        if (value.is_finite() && !value.contains_zero()) {
            const long lacking = std::max(shortfall(value.real(), value, bits),
                                          shortfall(value.imag(), value, bits));
            if (lacking <= 0)
                return value.with_bits(0).snapped().with_bits(working);
            if (!is_stuck)
                next = working + std::max(lacking + value_guard_bits, working / 2);
        } else if (value.is_finite() && working >= enough && value.magnitude() < small_enough) {
            return ball(0, bits);
        }
        if (is_stuck && snaps && working >= enough)
            break;
        snaps = snaps || (is_stuck && working >= std::min(enough, costly_cancellation));
        machine<ball> runner(state_->program, working = next, snaps);
        const ball before = std::exchange(value, state_->run(runner, inputs, working));
        is_stuck = !value.is_finite() ||
                   (before.is_finite() && value.radius_magnitude() > before.radius_magnitude() - 4);
    }
    return std::nullopt;
}

std::optional<ball> accurate_value(const ex& constant, long bits) {
    try {
        return accurate_function(constant, {})({}, bits);
    } catch (const pole_error&) {
        return std::nullopt;
    }
}

ex accurate_evalf(const ex& e) {
    if (e.nops() == 0)
        return e.evalf();
    if (is_a<lst>(e) || is_a<matrix>(e) || is_a<relational>(e))
        return map_operands(e, accurate_evalf);
    if (const auto value = is_closed(e) ? float_of_constant(e) : std::nullopt)
        return *value;
    if (is_exactly_a<add>(e))
        return evalf_of_operands<add>(e);
    if (is_exactly_a<mul>(e))
        return evalf_of_operands<mul>(e);
    if (is_exactly_a<power>(e))
        return sized_pow(accurate_evalf(e.op(0)),
                         is_exactly_a<numeric>(e.op(1)) ? e.op(1) : accurate_evalf(e.op(1)));
    const bool takes_floats = is_elementary_call(e) || is_named_integral(e);
    return takes_floats ? map_operands(e, accurate_evalf) : guarded_evalf(e);
}

} // namespace risch
