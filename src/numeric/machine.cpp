#include "numeric/machine.h"

#include "catalog/polylog_word.h"
#include "catalog/precision.h"
#include "kernel/roots.h"
#include "numeric/word_series.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_exactly_a;
using GiNaC::numeric;
using kind = function_kind;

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

void set_number(ball& result, const ex& literal, long bits) {
    result = number_ball(literal, bits);
}

void set_number(fast_complex& result, const ex& literal, long /*bits*/) {
    if (is_exactly_a<numeric>(literal)) {
        const auto& n = ex_to<numeric>(literal);
        if (n.is_rational() && n.numer().int_length() < 400 && n.denom().int_length() < 400) {
            result = fast_complex(std::complex<double>(n.to_double()));
            return;
        }
    }
    result = fast_complex(number_ball(literal, 64));
}

ball special_call(const instruction& step, const ball& a, const ball& b) {
    spend(static_cast<std::uint64_t>(10 * a.bits()));
    switch (step.kind) {
        // clang-format off
    case kind::erf: return a.erf();
    case kind::erfc: return a.erfc();
    case kind::erfi: return a.erfi();
    case kind::Ei: return a.Ei();
    case kind::li: return a.li();
    case kind::Si: return a.Si();
    case kind::Ci: return a.Ci();
    case kind::Shi: return a.Shi();
    case kind::Chi: return a.Chi();
    case kind::fresnel_s: return a.fresnel_s();
    case kind::fresnel_c: return a.fresnel_c();
    case kind::gamma_upper: return b.gamma_upper(a);
    case kind::lambert_w: return a.lambert_w();
    case kind::Li: return b.polylog(a);
    case kind::tgamma: return a.tgamma();
    case kind::lgamma: return a.lgamma();
    case kind::psi: return b.polygamma(a);
    case kind::zeta: return a.zeta(step.n);
    case kind::EllipticK: return a.elliptic_k();
    case kind::EllipticE: return a.elliptic_e();
    default: return ball::indeterminate();
        // clang-format on
    }
}

fast_complex special_call(const instruction& step, const fast_complex& a, const fast_complex& b) {
    const double real = a.to_complex().real();
    if (a.is_real() && (step.kind == kind::erf || step.kind == kind::erfc))
        return fast_complex(
            std::complex<double>(step.kind == kind::erf ? std::erf(real) : std::erfc(real)));
    if (step.kind == kind::Li && a.is_real() && real >= 1 && real <= 30 &&
        real == std::floor(real)) {
        std::vector<fast_complex> letters(static_cast<std::size_t>(real));
        letters.back() = fast_complex(1);
        if (const auto value = word_value(letters, b, 53))
            return -*value;
    }
    return fast_complex(special_call(step, a.to_ball(), b.to_ball()));
}

template <class Number> Number two_argument_atan(const Number& y, const Number& x) {
    const Number z = x + y.times_i();
    if (x.is_real() && y.is_real())
        return z.is_zero() ? Number::indeterminate() : z.log().imag();
    return -(z / (x * x + y * y).sqrt()).log().times_i();
}

template <class Number> Number call(const instruction& step, const Number& a, const Number& b) {
    switch (step.kind) {
        // clang-format off
    case kind::exp: return a.exp();
    case kind::log: return a.log();
    case kind::sin: return a.sin();
    case kind::cos: return a.cos();
    case kind::tan: return a.tan();
    case kind::sinh: return a.sinh();
    case kind::cosh: return a.cosh();
    case kind::tanh: return a.tanh();
    case kind::asin: return a.asin();
    case kind::acos: return a.acos();
    case kind::atan: return a.atan();
    case kind::atan2: return two_argument_atan(a, b);
    case kind::asinh: return a.asinh();
    case kind::acosh: return a.acosh();
    case kind::atanh: return a.atanh();
    case kind::abs: return a.abs();
    case kind::csgn: return a.csgn();
    case kind::step: return a.step();
    case kind::conjugate: return a.conjugate();
    case kind::real_part: return a.real();
    case kind::imag_part: return a.imag();
    default: return special_call(step, a, b);
        // clang-format on
    }
}

ball sum(const ball& a, const ball& b) {
    return a + b;
}

/// What is left after total cancellation is zero, so that a hidden pole shows.
fast_complex sum(const fast_complex& a, const fast_complex& b) {
    const fast_complex result = a + b;
    return result.size() < 4e-15 * a.size() ? fast_complex() : result;
}

std::optional<std::vector<ball>> roots_of(const ex& exact, const std::vector<ball>& coefficients,
                                          long bits) {
    std::vector<numeric> rationals;
    for (const ex& c : exact) {
        if (!is_exactly_a<numeric>(c) || !c.info(GiNaC::info_flags::rational))
            return isolate_roots(coefficients, bits);
        rationals.push_back(ex_to<numeric>(c));
    }
    return isolate_roots(rationals, bits);
}

std::optional<std::vector<fast_complex>>
roots_of(const ex& /*exact*/, const std::vector<fast_complex>& coefficients, long /*bits*/) {
    return approximate_roots(coefficients);
}

/// G at one of its own letters, where it may still converge.
template <class Number>
ball word_at_letter(const std::vector<Number>& letters, const Number& y, long bits) {
    if (y.is_zero())
        return std::all_of(letters.begin(), letters.end(), std::mem_fn(&Number::is_zero))
                   ? ball::indeterminate()
                   : ball();
    const auto exact = [](const Number& z) -> ex {
        const ball value = as_ball(z);
        const auto whole = value.unique_integer();
        return whole ? *whole : value.to_numeric();
    };
    const bool is_positive = y.is_real() && y.to_complex().real() > 0;
    if (!is_positive && letters.back().is_zero())
        return ball::indeterminate();
    const Number scale = is_positive ? Number(1, bits) : y;
    return by_ginac(
        [&] {
            GiNaC::exvector scaled;
            scaled.reserve(letters.size());
            for (const Number& letter : letters)
                scaled.push_back(exact(letter / scale));
            return hyperlogarithm(scaled, exact(y / scale));
        },
        bits, bits - 16);
}

} // namespace

template <class Number>
machine<Number>::machine(const tape& program, long bits, bool snaps)
    : code_(program.code()), bits_(bits), snaps_(snaps), values_(code_.size()) {}

template <class Number> bool machine<Number>::run(slot begin, slot end) {
    return run(begin, end, false);
}

template <class Number> bool machine<Number>::run_formally(slot begin, slot end) {
    return run(begin, end, true);
}

template <class Number> bool machine<Number>::run(slot begin, slot end, bool formally) {
    spend((end - begin) * (std::is_same_v<Number, ball> ? static_cast<std::size_t>(bits_) / 8 : 1));
    for (slot i = begin; i < end; ++i) {
        const instruction& step = code_[i];
        if ((!step.varies && i < constants_end_) || step.op == operation::variable)
            continue;
        Number& value = values_[i];
        value =
            formally && step.varies && step.is_special() ? formal_value(step) : compute(step, i);
        if (!value.is_finite())
            return false;
        if (snaps_ && !value.is_real())
            value = value.snapped();
    }
    constants_end_ = std::max(constants_end_, end);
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
        return call(step, a, b);
    case operation::word: {
        const std::vector<Number> letters = gathered(step);
        const auto value = word_value(letters, a, bits_);
        return value ? *value : Number(word_at_letter(letters, a, bits_));
    }
    case operation::external: {
        const auto build = [&] {
            GiNaC::exmap point;
            for (std::size_t i = 0; i < step.list.size(); ++i)
                point[step.holes[i]] = as_ball(values_[step.list[i]]).to_numeric();
            return replace(step.literal, point);
        };
        // A function of the user's may compute in doubles, whatever Digits is.
        return Number(by_ginac(build, bits_, step.kind == kind::foreign ? 40 : bits_ - 16));
    }
    case operation::root:
        return step.n == 0 ? first_root(step, position) : values_[position];
    default:
        set_number(values_[position], step.literal, bits_);
        return values_[position];
    }
}

template <class Number> Number machine<Number>::formal_value(const instruction& step) const {
    const auto weight = [&](double w) { return Number(std::complex<double>(w), bits_); };
    Number phase = weight(0.37 * static_cast<double>(static_cast<long>(step.kind) * 8 + step.n)) +
                   values_[step.a] * weight(0.7390851) + values_[step.b] * weight(0.5671433);
    for (const slot letter : step.list)
        phase = phase * weight(0.9159656) + values_[letter] + weight(0.2614972);
    return weight(1.25) + (phase.real() + phase.imag() * weight(1.2020569)).sin();
}

template <class Number> Number machine<Number>::first_root(const instruction& step, slot position) {
    const auto roots = roots_of(step.literal, gathered(step), bits_);
    if (!roots || roots->size() + 1 != step.list.size())
        return Number::indeterminate();
    std::copy(roots->begin(), roots->end(), values_.begin() + static_cast<long>(position));
    return roots->front();
}

template <class Number>
std::vector<Number> machine<Number>::gathered(const instruction& step) const {
    std::vector<Number> list;
    list.reserve(step.list.size());
    for (const slot i : step.list)
        list.push_back(values_[i]);
    return list;
}

template class machine<fast_complex>;
template class machine<ball>;

} // namespace risch
