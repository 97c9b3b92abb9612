#include "numeric/machine.h"

#include "catalog/precision.h"
#include "catalog/record.h"
#include "kernel/roots.h"
#include "numeric/word_series.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"

namespace risch {

namespace {

const ball& as_ball(const ball& z) {
    return z;
}

ball as_ball(const fast_complex& z) {
    return z.to_ball();
}

/// GiNaC's evalf, trusted to so many bits.
ball by_ginac(const std::function<ex()>& build, long bits, long trusted_bits) {
    spend(effort_millisecond);
    try {
        const digits_scope guard(bits / 3 + 10);
        const ex value = build().evalf();
        if (is_exactly_a<numeric>(value)) {
            const ball centre(ex_to<numeric>(value), bits);
            return centre.widened((centre.abs() + ball(1)).times_two_to(-trusted_bits));
        }
    } catch (const gave_up&) {
        throw;
    } catch (const std::exception&) {
        return ball::indeterminate();
    }
    return ball::indeterminate();
}

ball number_ball(const ex& literal, long bits) {
    if (is_exactly_a<numeric>(literal))
        return {ex_to<numeric>(literal), bits};
    if (literal.is_equal(GiNaC::Pi))
        return ball::pi(bits);
    if (literal.is_equal(GiNaC::Euler))
        return ball::euler(bits);
    if (literal.is_equal(GiNaC::Catalan))
        return ball::catalan(bits);
    return by_ginac([&] { return literal; }, bits, 45);
}

fast_complex number_in_doubles(const ex& literal) {
    if (is_exactly_a<numeric>(literal)) {
        if (const auto whole = number_view::short_whole(literal))
            return fast_complex(complex_double(static_cast<double>(*whole)));
        const auto& n = ex_to<numeric>(literal);
        if (n.is_rational())
            return fast_complex(complex_double(n.to_double()));
        if (n.is_crational())
            return fast_complex(complex_double(n.real().to_double(), n.imag().to_double()));
    }
    return literal.is_equal(GiNaC::Pi) ? fast_complex(complex_double(M_PI))
                                       : fast_complex(number_ball(literal, 64));
}

template <class Number>
std::vector<Number> gathered(const instruction& step, const std::vector<Number>& values) {
    return transformed(step.list, [&](slot i) { return values[i]; });
}

/// What the rule gives for each argument of a call.
template <class Rule> auto arguments_of(const instruction& step, const Rule& rule) {
    auto all = transformed(step.list, rule);
    all.push_back(rule(step.a));
    return all;
}

ball call_on(const instruction& step, std::vector<ball> flat) {
    const ball_arguments arguments{std::move(flat), step.literal};
    if (step.is_special)
        spend(static_cast<std::uint64_t>(10 * arguments[0].bits()));
    return step.function->value(arguments);
}

ball call(const instruction& step, const std::vector<ball>& values) {
    return call_on(step, arguments_of(step, [&](slot i) { return values[i]; }));
}

/// A series that cancels needs more bits than a double has.
fast_complex call_in_balls(const instruction& step, const std::vector<fast_complex>& values) {
    constexpr long most_bits = 600;
    for (long bits = 64;; bits *= 3) {
        const ball value = call_on(
            step, arguments_of(step, [&](slot i) { return ball(values[i].to_complex(), bits); }));
        if (3 * bits > most_bits || !value.is_finite() || value.is_zero() || value.accuracy() >= 40)
            return fast_complex(value);
    }
}

fast_complex call(const instruction& step, const std::vector<fast_complex>& values) {
    const function_record& f = *step.function;
    if (const quick value = f.quick_value ? f.quick_value(values[step.a].to_complex()) : quick())
        return fast_complex(*value);
    if (f.quick_value_of_all != nullptr)
        if (const quick value = f.quick_value_of_all(
                arguments_of(step, [&](slot i) { return values[i].to_complex(); })))
            return fast_complex(*value);
    const complex_double n = &f == &Li_record ? values[step.list[0]].to_complex() : 0;
    if (n == std::floor(n.real()) && n.real() >= 1 && n.real() <= 30) {
        std::vector<fast_complex> letters(static_cast<std::size_t>(n.real()));
        letters.back() = fast_complex(1);
        if (const auto value = word_value(letters, values[step.a], 53))
            return -*value;
    }
    return call_in_balls(step, values);
}

ball sum(const ball& a, const ball& b) {
    return a + b;
}

fast_complex sum(const fast_complex& a, const fast_complex& b) {
    const fast_complex result = a + b;
    return result.size() < fast_complex::cancelled * a.size() ? fast_complex() : result;
}

std::optional<std::vector<ball>> roots_of(const ex& exact, const std::vector<ball>& coefficients,
                                          long bits) {
    std::vector<numeric> rationals;
    for (const ex& c : exact) {
        if (!is_exactly_a<numeric>(c) || !c.info(info_flags::rational))
            return isolate_roots(coefficients, bits);
        rationals.push_back(ex_to<numeric>(c));
    }
    return isolate_roots(rationals, bits);
}

std::optional<std::vector<fast_complex>>
roots_of(const ex& /*exact*/, const std::vector<fast_complex>& coefficients, long /*bits*/) {
    return approximate_roots(coefficients);
}

/// G at one of its own letters, where it may still converge. The path is cut at a point p beyond
/// the other letters on it, and its last part is run backwards from y:
///     G(a1..an; y) = sum over k of (-1)^k G(1-ak/y..1-a1/y; 1-p/y) G(a(k+1)..an; p).
template <class Number>
Number word_at_letter(const std::vector<Number>& letters, const Number& y, long bits) {
    const auto is_zero = std::mem_fn(&Number::is_zero);
    if (y.is_zero())
        return all_of(letters, is_zero) ? Number::indeterminate() : Number(0, bits);
    const Number one(1, bits);
    std::vector<Number> mirrored;
    double gap = 1;
    for (const Number& letter : letters) {
        mirrored.push_back(as_ball(letter - y).contains_zero() ? Number(0, bits)
                                                               : one - letter / y);
        if (!mirrored.back().is_zero())
            gap = std::min(gap, std::abs(mirrored.back().to_complex()));
    }
    const bool has_zero_tail =
        letters.size() > 1 && std::all_of(letters.begin() + 1, letters.end(), is_zero);
    if (mirrored[0].is_zero() && !(has_zero_tail && as_ball(y - one).contains_zero()))
        return Number::indeterminate();
    const auto value = [&](const std::vector<Number>& word, const Number& end) {
        return word.empty() ? one : word_value(word, end, bits).value_or(Number::indeterminate());
    };
    const Number rest(std::complex<double>(0.4375 * gap), bits);
    Number total(0, bits);
    for (auto k = static_cast<long>(letters.size()); k >= 0; --k)
        total = value({mirrored.rend() - k, mirrored.rend()}, rest) *
                    value({letters.begin() + k, letters.end()}, y * (one - rest)) -
                total;
    return total;
}

/// A sample point is our own choice, so a function that refuses it merely has no value there.
template <class Number>
Number call_at_sample(const instruction& step, const std::vector<Number>& values) {
    try {
        return call(step, values);
    } catch (const std::length_error&) {
        return Number(ball::indeterminate());
    }
}

} // namespace

template <class Number>
machine<Number>::machine(const tape& program, long bits, bool snaps)
    : code_(program.code()), bits_(bits), snaps_(snaps), values_(code_.size()) {}

template <class Number> inline bool machine<Number>::store(slot i, Number value) {
    const bool is_finite = value.is_finite();
    values_[i] = snaps_ && is_finite && !value.is_real() ? value.snapped() : std::move(value);
    return is_finite;
}

template <class Number> bool machine<Number>::run(slot begin, slot end, bool formally) {
    spend((end - begin) * (std::is_same_v<Number, ball> ? static_cast<std::size_t>(bits_) / 8 : 1));
    for (slot i = begin; i < end; ++i) {
        const instruction& step = code_[i];
        if ((!step.varies && i < constants_end_) || step.op == operation::variable)
            continue;
        if (!store(i, step.op == operation::multiply ? values_[step.a] * values_[step.b]
                      : step.op == operation::add    ? sum(values_[step.a], values_[step.b])
                      : formally && step.varies && step.is_special ? formal_value(step)
                                                                   : compute(step, i)))
            return false;
    }
    constants_end_ = std::max(constants_end_, end);
    return true;
}

template <class Number> bool machine<Number>::run_constants() {
    spend(code_.size());
    for (; constants_end_ < code_.size(); ++constants_end_) {
        const instruction& step = code_[constants_end_];
        if (!step.varies && step.op != operation::variable &&
            !store(constants_end_, compute(step, constants_end_)))
            return false;
    }
    return true;
}

template <class Number> Number machine<Number>::compute(const instruction& step, slot position) {
    const Number& a = values_[step.a];
    const Number& b = values_[step.b];
    switch (step.op) {
    case operation::add:
        return sum(a, b);
    case operation::multiply:
        return a * b;
    case operation::whole_power:
        return a.pow(step.n);
    case operation::square_root:
        return a.sqrt();
    case operation::power:
        return a.pow(b);
    case operation::call:
        return snaps_ ? call_at_sample(step, values_) : call(step, values_);
    case operation::word: {
        const std::vector<Number> letters = gathered(step, values_);
        const auto value = word_value(letters, a, bits_);
        return value ? *value : word_at_letter(letters, a, bits_);
    }
    case operation::external: {
        const auto build = [&] {
            exmap point;
            const exvector holes = symbols_of(step.literal);
            for (std::size_t i = 0; i < holes.size(); ++i)
                point[holes[i]] = as_ball(values_[step.list[i]]).to_numeric();
            return replace(step.literal, point);
        };
        // A function of the user's may compute in doubles, whatever Digits is.
        return Number(by_ginac(build, bits_, step.function == &foreign_record ? 40 : bits_ - 16));
    }
    case operation::root:
        return step.n == 0 ? first_root(step, position) : values_[position];
    default:
        if constexpr (std::is_same_v<Number, ball>)
            return number_ball(step.literal, bits_);
        else
            return number_in_doubles(step.literal);
    }
}

template <class Number> Number machine<Number>::formal_value(const instruction& step) const {
    const auto weight = [&](double w) { return Number(std::complex<double>(w), bits_); };
    Number phase = weight(0.37 * *step.function->serials[0]) + values_[step.a] * weight(0.7390851);
    for (const slot letter : step.list)
        phase = phase * weight(0.9159656) + values_[letter] + weight(0.2614972);
    return weight(1.25) + (phase.real() + phase.imag() * weight(1.2020569)).times_i().exp().imag();
}

template <class Number> Number machine<Number>::first_root(const instruction& step, slot position) {
    const auto roots = roots_of(step.literal, gathered(step, values_), bits_);
    if (!roots || roots->size() + 1 != step.list.size())
        return Number::indeterminate();
    std::copy(roots->begin(), roots->end(), values_.begin() + static_cast<long>(position));
    return roots->front();
}

template class machine<fast_complex>;
template class machine<ball>;

} // namespace risch
