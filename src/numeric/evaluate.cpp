#include "numeric/evaluate.h"

#include "numeric/machine.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr long rising_bits[] = {64, 256, 2048};

template <class Number> Number number_as(const numeric& n, long bits) {
    if (std::is_same_v<Number, fast_complex> && n.is_rational())
        return Number(std::complex<double>(n.to_double()), bits);
    return Number(ball(n, bits));
}

template <class Number> std::optional<Number> value_at(const ex& e, const exmap& point, long bits) {
    tape program(stand_ins::none);
    const auto result = program.value_if_any(e);
    if (!result)
        return std::nullopt;
    constexpr bool is_fast = std::is_same_v<Number, fast_complex>;
    machine<Number> runner(program, bits, is_fast);
    for (const slot variable : program.variables()) {
        const auto given = point.find(program.code()[variable].literal);
        if (given == point.end())
            return std::nullopt;
        const auto value = is_exactly_a<numeric>(given->second)
                               ? number_as<Number>(ex_to<numeric>(given->second), bits)
                               : value_at<Number>(given->second, {}, bits);
        if (!value)
            return std::nullopt;
        runner.set(variable, *value);
    }
    if (!runner.run(0, program.code().size()))
        return std::nullopt;
    return runner[*result];
}

} // namespace

std::optional<ball> evaluate(const ex& e, const exmap& point, long bits) {
    return value_at<ball>(e, point, bits);
}

std::optional<std::complex<double>> approximate(const ex& e, const exmap& point) {
    const auto value = value_at<fast_complex>(e, point, 53);
    return value ? std::optional(value->to_complex()) : std::nullopt;
}

std::optional<int> numeric_sign(const ex& constant) {
    if (is_exactly_a<numeric>(constant)) {
        const auto& n = ex_to<numeric>(constant);
        return n.is_real() ? std::optional(n.csgn()) : std::nullopt;
    }
    for (const long bits : rising_bits) {
        const auto value = evaluate(constant, {}, bits);
        if (!value)
            continue;
        if (!value->imag().contains_zero())
            return std::nullopt;
        // A value that is reached through complex ones is real if it seems so at high precision.
        const bool is_real = value->is_real() || (bits > rising_bits[0] && value->accuracy() > 128);
        if (const auto sign = value->real_sign(); sign && is_real)
            return sign;
    }
    return std::nullopt;
}

bool is_certainly_nonzero(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return !e.is_zero();
    tape program(stand_ins::unspecified);
    const auto result = program.value_if_any(e);
    if (!result)
        return false;
    const std::vector<slot>& variables = program.variables();
    for (const long bits : rising_bits) {
        machine<ball> runner(program, bits, false);
        std::map<std::string, std::uint64_t> namesakes;
        for (const slot variable : variables) {
            const std::string name = ex_to<symbol>(program.code()[variable].literal).get_name();
            const std::complex<double> value = 0.25 + fixed_random(name, namesakes[name]++) / 2;
            runner.set(variable, ball(value, bits));
        }
        if (!runner.run(0, program.code().size()))
            continue;
        if (runner[*result].is_zero() || !runner[*result].contains_zero())
            return !runner[*result].is_zero();
    }
    return false;
}

struct evaluator::state {
    explicit state(stand_ins allowed) : program(allowed) {}

    tape program;
    std::vector<slot> inputs;
    std::optional<slot> result;
    std::map<long, machine<ball>> precise;
    std::optional<machine<fast_complex>> fast;
};

evaluator::evaluator(const ex& e, const exvector& variables, bool with_stand_ins)
    : state_(std::make_unique<state>(with_stand_ins ? stand_ins::unspecified : stand_ins::none)) {
    tape& program = state_->program;
    for (const ex& variable : variables)
        state_->inputs.push_back(program.value(variable));
    const std::size_t given = program.variables().size();
    state_->result = program.value_if_any(e);
    if (program.variables().size() != given)
        state_->result.reset();
}

evaluator::evaluator(evaluator&& other) noexcept = default;
evaluator::~evaluator() = default;

ball evaluator::operator()(const std::vector<ball>& values, long bits) const {
    auto& runner = state_->precise.try_emplace(bits, state_->program, bits, false).first->second;
    for (std::size_t i = 0; i < state_->inputs.size(); ++i)
        runner.set(state_->inputs[i], values.at(i).with_bits(bits));
    if (!state_->result || !runner.run(0, state_->program.code().size()))
        return ball::indeterminate();
    return runner[*state_->result];
}

std::optional<std::complex<double>>
evaluator::approximate(const std::vector<std::complex<double>>& values) const {
    auto& runner = state_->fast ? *state_->fast : state_->fast.emplace(state_->program, 53, true);
    for (std::size_t i = 0; i < state_->inputs.size(); ++i)
        runner.set(state_->inputs[i], fast_complex(values.at(i)));
    if (!state_->result || !runner.run(0, state_->program.code().size()))
        return std::nullopt;
    return runner[*state_->result].to_complex();
}

} // namespace risch
