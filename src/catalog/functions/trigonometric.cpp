// The circular and the hyperbolic functions.
#include "catalog/record.h"
#include "support/direct.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr auto circular = function_class::circular;
constexpr auto hyperbolic = function_class::hyperbolic;

/// The sign of sin(angle), if the angle stays between two neighbouring multiples of Pi.
sign_rule_list within_half_turn(const ex& angle) {
    sign_rule_list rules;
    for (const int turns : {0, -1, 1}) {
        const ex above = angle - turns * Pi;
        const ex below = (turns + 1) * Pi - angle;
        rules.push_back({(turns == 0 ? 1 : -1) * above * below, {above, below}});
    }
    return rules;
}

} // namespace

const function_record sin_record({&sin_SERIAL::serial}, circular, [](auto& f) {
    f.slope = [](const ex& z) { return direct::call(cos_SERIAL::serial, z); };
    f.parity = -1;
    f.definition = [](const ex& z) { return (exp(I * z) - exp(-I * z)) / (2 * I); };
    f.inverse = [](const ex& w) { return asin(w); };
    f.parts = [](const ex& u, const ex& v) {
        return std::pair(sin(u) * cosh(v), cos(u) * sinh(v));
    };
    f.signs = within_half_turn;
    f.range = [] { return real_range{-1, 1, true}; };
    f.value = by_arb("sin");
    f.c.real = "sin($0)";
    f.c.complex = "csin($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::sin(z.real()) : std::sin(z);
    };
});

const function_record cos_record({&cos_SERIAL::serial}, circular, [](auto& f) {
    f.slope = [](const ex& z) { return direct::negative(direct::call(sin_SERIAL::serial, z)); };
    f.parity = 1;
    f.definition = [](const ex& z) { return (exp(I * z) + exp(-I * z)) / 2; };
    f.inverse = [](const ex& w) { return acos(w); };
    f.parts = [](const ex& u, const ex& v) {
        return std::pair(cos(u) * cosh(v), -sin(u) * sinh(v));
    };
    f.signs = [](const ex& z) { return within_half_turn(z + Pi / 2); };
    f.range = [] { return real_range{-1, 1, true}; };
    f.value = by_arb("cos");
    f.c.real = "cos($0)";
    f.c.complex = "ccos($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::cos(z.real()) : std::cos(z);
    };
});

const function_record tan_record({&tan_SERIAL::serial}, circular, [](auto& f) {
    f.parity = -1;
    f.definition = [](const ex& z) { return sin(z) / cos(z); };
    f.inverse = [](const ex& w) { return atan(w); };
    f.singular = [](const ex& z) { return criticals{pole(direct::call(cos_SERIAL::serial, z))}; };
    f.signs = [](const ex& z) { return sign_rule_list{{sin(z) / cos(z)}}; };
    f.value = by_arb("tan");
    f.c.real = "tan($0)";
    f.c.complex = "ctan($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::tan(z.real()) : std::tan(z);
    };
});

const function_record sinh_record({&sinh_SERIAL::serial}, hyperbolic, [](auto& f) {
    f.slope = [](const ex& z) { return direct::call(cosh_SERIAL::serial, z); };
    f.parity = -1;
    f.definition = [](const ex& z) { return (exp(z) - exp(-z)) / 2; };
    f.inverse = [](const ex& w) { return asinh(w); };
    f.parts = [](const ex& u, const ex& v) {
        return std::pair(sinh(u) * cos(v), cosh(u) * sin(v));
    };
    f.signs = sign_of_argument;
    f.range = [] { return real_range{{}, {}, false, 1}; };
    f.value = by_arb("sinh");
    f.c.real = "sinh($0)";
    f.c.complex = "csinh($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::sinh(z.real()) : std::sinh(z);
    };
});

const function_record cosh_record({&cosh_SERIAL::serial}, hyperbolic, [](auto& f) {
    f.slope = [](const ex& z) { return direct::call(sinh_SERIAL::serial, z); };
    f.parity = 1;
    f.definition = [](const ex& z) { return (exp(z) + exp(-z)) / 2; };
    f.inverse = [](const ex& w) { return acosh(w); };
    f.parts = [](const ex& u, const ex& v) {
        return std::pair(cosh(u) * cos(v), sinh(u) * sin(v));
    };
    f.signs = positive_on_line;
    f.range = [] { return real_range{1, {}, true}; };
    f.value = by_arb("cosh");
    f.c.real = "cosh($0)";
    f.c.complex = "ccosh($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::cosh(z.real()) : std::cosh(z);
    };
});

const function_record tanh_record({&tanh_SERIAL::serial}, hyperbolic, [](auto& f) {
    f.parity = -1;
    f.definition = [](const ex& z) { return sinh(z) / cosh(z); };
    f.inverse = [](const ex& w) { return atanh(w); };
    f.singular = [](const ex& z) { return criticals{pole(cosh(z))}; };
    f.signs = sign_of_argument;
    f.range = [] { return real_range{-1, 1, false, 1}; };
    f.value = by_arb("tanh");
    f.c.real = "tanh($0)";
    f.c.complex = "ctanh($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::tanh(z.real()) : std::tanh(z);
    };
});

} // namespace risch
