#include "numeric/sweep.h"

#include "catalog/record.h"
#include "support/budget.h"

namespace risch {

namespace {

constexpr sweep::lanes zero_lanes{};

/// The compiler turns this loop into vector instructions.
template <class Rule> sweep::lanes in_lanes(const Rule& rule) {
    sweep::lanes result;
    for (std::size_t k = 0; k < sweep::width; ++k)
        result[k] = rule(k);
    return result;
}

/// Whether the step is finite for all finite operands, but for overflow.
bool has_no_pole(const instruction& step) {
    return step.op == operation::add || step.op == operation::multiply ||
           step.op == operation::square_root || (step.op == operation::whole_power && step.n > 0);
}

bool is_logarithmic_step(const instruction& step) {
    const function_class group = step.function->group;
    return group == function_class::logarithm || group == function_class::inverse_circular ||
           group == function_class::inverse_hyperbolic;
}

} // namespace

bool sweep::can_run(const tape& program) {
    return all_of(program.code(), [](const instruction& step) {
        return !step.varies || step.op <= operation::power ||
               (step.op == operation::call && !step.is_special && step.list.empty() &&
                step.function->quick_value != nullptr);
    });
}

sweep::sweep(const tape& program, std::initializer_list<slot> results)
    : code_(program.code()), rows_(new row[code_.size()]) {
    for (slot i = 0; i < code_.size(); ++i)
        rows_[i].is_wanted = false;
    for (const slot i : results)
        rows_[i].is_wanted = true;
    for (slot i = code_.size(); i-- > 0;) {
        const instruction& step = code_[i];
        rows_[i].is_real = true;
        if (step.op == operation::variable)
            rows_[i].re = zero_lanes;
        if (step.varies && (rows_[i].is_wanted || !has_no_pole(step)))
            rows_[step.a].is_wanted = rows_[step.b].is_wanted = true;
    }
}

void sweep::take_constants(const machine<fast_complex>& source) {
    for (slot i = 0; i < code_.size(); ++i) {
        if (code_[i].varies || !rows_[i].is_wanted)
            continue;
        const std::complex<double> value = source[i].to_complex();
        rows_[i].re = in_lanes([&](std::size_t) { return value.real(); });
        rows_[i].im = in_lanes([&](std::size_t) { return value.imag(); });
        rows_[i].is_real = value.imag() == 0;
    }
}

void sweep::start(std::size_t count) {
    load_ = in_lanes([&](std::size_t k) { return k < count ? 0 : HUGE_VAL; });
}

void sweep::run(slot begin, slot end) {
    spend(2 * (end - begin));
    for (slot i = begin; i < end; ++i) {
        const instruction& step = code_[i];
        row& result = rows_[i];
        if (!step.varies || step.op == operation::variable ||
            (!result.is_wanted && has_no_pole(step)))
            continue;
        compute(step, result);
        load_ = in_lanes([&](std::size_t k) { return load_[k] + std::fabs(result.re[k]); });
        if (!result.is_real) {
            load_ = in_lanes([&](std::size_t k) { return load_[k] + std::fabs(result.im[k]); });
            snap(result);
        }
    }
}

template <class Rule> void sweep::lane_by_lane(row& result, const Rule& rule) const {
    result.is_real = true;
    for (std::size_t k = 0; k < width; ++k) {
        const std::complex<double> value = is_open(k) ? rule(k) : std::complex<double>();
        result.re[k] = value.real();
        result.im[k] = value.imag();
        result.is_real = result.is_real && value.imag() == 0;
    }
}

void sweep::compute(const instruction& step, row& result) const {
    const row& a = rows_[step.a];
    const row& b = rows_[step.b];
    switch (step.op) {
    case operation::add:
        return add(a, b, result);
    case operation::multiply:
        return multiply(a, b, result);
    case operation::whole_power:
        return whole_power(a, step.n, result);
    case operation::square_root:
        return lane_by_lane(result, [&](std::size_t k) { return a.at(k).sqrt().to_complex(); });
    case operation::power:
        return lane_by_lane(result,
                            [&](std::size_t k) { return a.at(k).pow(b.at(k)).to_complex(); });
    default:
        // A logarithm or an inverse function is finite except at 0, +-1 and +-I.
        const bool seeks_pole = !result.is_wanted && is_logarithmic_step(step);
        return lane_by_lane(result, [&](std::size_t k) {
            const fast_complex z = a.at(k);
            return seeks_pole && z.size() != 0 && z.size() != 1
                       ? complex_double()
                       : step.function->quick_value(z.to_complex()).value_or(NAN);
        });
    }
}

void sweep::add(const row& a, const row& b, row& result) {
    const lanes re = in_lanes([&](std::size_t k) { return a.re[k] + b.re[k]; });
    result.is_real = a.is_real && b.is_real;
    if (result.is_real) {
        result.re = in_lanes([&](std::size_t k) {
            return std::fabs(re[k]) < fast_complex::cancelled * std::fabs(a.re[k]) ? 0 : re[k];
        });
        return;
    }
    const lanes& a_im = a.is_real ? zero_lanes : a.im;
    const lanes& b_im = b.is_real ? zero_lanes : b.im;
    const lanes im = in_lanes([&](std::size_t k) { return a_im[k] + b_im[k]; });
    const lanes excess = in_lanes([&](std::size_t k) {
        return std::fabs(re[k]) + std::fabs(im[k]) -
               fast_complex::cancelled * (std::fabs(a.re[k]) + std::fabs(a_im[k]));
    });
    result.re = in_lanes([&](std::size_t k) { return excess[k] < 0 ? 0 : re[k]; });
    result.im = in_lanes([&](std::size_t k) { return excess[k] < 0 ? 0 : im[k]; });
}

/// The result may be one of the operands.
void sweep::multiply(const row& a, const row& b, row& result) {
    if (a.is_real && b.is_real) {
        result.re = in_lanes([&](std::size_t k) { return a.re[k] * b.re[k]; });
        result.is_real = true;
        return;
    }
    const lanes& a_im = a.is_real ? zero_lanes : a.im;
    const lanes& b_im = b.is_real ? zero_lanes : b.im;
    const lanes re = in_lanes([&](std::size_t k) { return a.re[k] * b.re[k] - a_im[k] * b_im[k]; });
    result.im = in_lanes([&](std::size_t k) { return a.re[k] * b_im[k] + a_im[k] * b.re[k]; });
    result.re = re;
    result.is_real = false;
}

void sweep::whole_power(const row& a, long n, row& result) {
    if (n == 2)
        return multiply(a, a, result);
    row square{a.re, a.is_real ? zero_lanes : a.im, a.is_real, true};
    if (n < 0 && a.is_real) {
        square.re = in_lanes([&](std::size_t k) { return 1 / a.re[k]; });
    } else if (n < 0) {
        const lanes norm =
            in_lanes([&](std::size_t k) { return a.re[k] * a.re[k] + a.im[k] * a.im[k]; });
        square.re = in_lanes([&](std::size_t k) { return a.re[k] / norm[k]; });
        square.im = in_lanes([&](std::size_t k) { return -a.im[k] / norm[k]; });
    }
    result.re = in_lanes([](std::size_t) { return 1.0; });
    result.is_real = true;
    for (long rest = std::labs(n); rest > 0; rest /= 2) {
        if (rest % 2 == 1)
            multiply(result, square, result);
        if (rest > 1)
            multiply(square, square, square);
    }
}

void sweep::snap(row& result) const {
    const auto unless_noise = [](const lanes& part, const lanes& other) {
        return in_lanes([&](std::size_t k) {
            return std::fabs(part[k]) <= fast_complex::noise * std::fabs(other[k]) ? 0 : part[k];
        });
    };
    result.im = unless_noise(result.im, result.re);
    result.re = unless_noise(result.re, result.im);
    result.is_real = true;
    for (std::size_t k = 0; k < width && result.is_real; ++k)
        result.is_real = result.im[k] == 0 || !is_open(k);
}

} // namespace risch
