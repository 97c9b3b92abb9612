// Signs, absolute values, conjugates, real and imaginary parts.
#include "catalog/derivative.h"
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A complex part of e, with x real.
ex part_for_real(const function_record& part, const ex& e, const ex& x) {
    const realsymbol t;
    return replace(part(replace(e, {{x, t}})), {{t, x}});
}

double csgn_of(complex_double z) {
    const double part = z.real() != 0 ? z.real() : z.imag();
    return part > 0 ? 1 : part < 0 ? -1 : 0;
}

void describe_jump(function_record& f) {
    f.slope = [](const ex& /*z*/) { return ex(0); };
    f.singular = [](const ex& z) {
        return criticals{has_imaginary_unit(z) ? cut(pow(z, 2)) : critical{z}};
    };
    f.is_always_real = true;
}

void describe_part(function_record& f) {
    f.total_derivative = [&f](const ex& call, const ex& x) {
        return part_for_real(f, derivative(call.op(0), x), x);
    };
    f.is_always_real = &f != &conjugate_record;
}

constexpr auto sign_switch = function_class::sign_switch;
constexpr auto part = function_class::complex_part;

} // namespace

const function_record abs_record({&abs_SERIAL::serial}, sign_switch, [](auto& f) {
    f.total_derivative = [](const ex& call, const ex& x) {
        const ex rate = derivative(call.op(0), x) / call.op(0);
        return call * (has_imaginary_unit(call) ? part_for_real(real_part_record, rate, x) : rate);
    };
    f.parity = 1;
    f.singular = [](const ex& z) { return criticals{{z}}; };
    f.is_always_real = true;
    f.range = [] { return real_range{0, {}, true}; };
    f.c.real = "fabs($0)";
    f.c.complex = "cabs($0)";
    f.value = [](const ball_arguments& a) { return a[0].abs(); };
    f.quick_value = [](complex_double z) -> quick { return std::abs(z); };
});

const function_record csgn_record({&csgn_SERIAL::serial}, sign_switch, [](auto& f) {
    describe_jump(f);
    f.parity = -1;
    f.signs = sign_of_argument;
    f.range = [] { return real_range{-1, 1, true}; };
    f.c.real = "risch_sign($0)";
    f.c.complex = "risch_csgn($0)";
    f.value = [](const ball_arguments& a) { return a[0].csgn(); };
    f.quick_value = [](complex_double z) -> quick { return csgn_of(z); };
});

const function_record step_record({&step_SERIAL::serial}, sign_switch, [](auto& f) {
    describe_jump(f);
    f.range = [] { return real_range{0, 1, true}; };
    f.c.real = "0.5 + 0.5 * risch_sign($0)";
    f.c.complex = "0.5 + 0.5 * risch_sign(creal($0))";
    f.value = [](const ball_arguments& a) { return (a[0].real().csgn() + ball(1)) / ball(2); };
    f.quick_value = [](complex_double z) -> quick { return (csgn_of(z.real()) + 1) / 2; };
});

const function_record conjugate_record({&conjugate_function_SERIAL::serial}, part, [](auto& f) {
    describe_part(f);
    f.parts = [](const ex& u, const ex& v) { return std::pair(u, -v); };
    f.c.real = "$0";
    f.c.complex = "conj($0)";
    f.value = [](const ball_arguments& a) { return a[0].conjugate(); };
    f.quick_value = [](complex_double z) -> quick { return std::conj(z); };
});

const function_record real_part_record({&real_part_function_SERIAL::serial}, part, [](auto& f) {
    describe_part(f);
    f.c.real = "$0";
    f.c.complex = "creal($0)";
    f.value = [](const ball_arguments& a) { return a[0].real(); };
    f.quick_value = [](complex_double z) -> quick { return z.real(); };
});

const function_record imag_part_record({&imag_part_function_SERIAL::serial}, part, [](auto& f) {
    describe_part(f);
    f.c.real = "0.0 * $0";
    f.c.complex = "cimag($0)";
    f.value = [](const ball_arguments& a) { return a[0].imag(); };
    f.quick_value = [](complex_double z) -> quick { return z.imag(); };
});

} // namespace risch
