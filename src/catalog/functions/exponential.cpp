// The exponential function and the logarithm.
#include "catalog/record.h"
#include "support/direct.h"

namespace risch {

using namespace GiNaC;

const function_record exp_record({&exp_SERIAL::serial}, function_class::exponential, [](auto& f) {
    f.slope = [](const ex& z) { return direct::call(exp_SERIAL::serial, z); };
    f.inverse = [](const ex& w) { return log(w); };
    f.parts = [](const ex& u, const ex& v) { return std::pair(exp(u) * cos(v), exp(u) * sin(v)); };
    f.signs = positive_on_line;
    f.range = [] { return real_range{0, {}, false, 1}; };
    f.value = by_arb("exp");
    f.c.real = "exp($0)";
    f.c.complex = "cexp($0)";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::exp(z.real()) : std::exp(z);
    };
});

const function_record log_record({&log_SERIAL::serial}, function_class::logarithm, [](auto& f) {
    f.slope = [](const ex& z) { return direct::quotient(1, z); };
    f.inverse = [](const ex& w) { return exp(w); };
    f.singular = [](const ex& z) { return criticals{cut(z)}; };
    f.signs = [](const ex& z) { return sign_rule_list{{z - 1, {z}}}; };
    f.range = [] { return real_range{{}, {}, false, 1}; };
    f.value = by_arb("log");
    f.c.real = "log($0)";
    f.c.complex = "clog(risch_above($0))";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0
                   ? complex_double(std::log(std::fabs(z.real())), z.real() < 0 ? M_PI : 0)
                   : std::log(z);
    };
});

} // namespace risch
