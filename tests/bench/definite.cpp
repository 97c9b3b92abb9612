#include "family.h"

#include "support/testing.h"

#include <ginac-risch/risch.h>

namespace risch::bench {
namespace {

/// The work of evaluating an integral in which n stands for the size.
work evaluating(const char* text, int size) {
    const GiNaC::ex e = testing::parse(text).subs(testing::parse("n") == size);
    return [=] {
        const definite_result result = evaluate_integrals(e, {}, session_options());
        if (result.status != status::solved)
            throw std::runtime_error(result.reason);
        return result.value;
    };
}

const family periods("definite-periods", 100,
                     [](int n) { return evaluating("integral(x,0,2*n*Pi+1,1/(5+4*cos(x)))", n); });

const family kinks("definite-kinks", 4,
                   [](int n) { return evaluating("integral(x,0,sqrt(n*Pi),x*abs(sin(x^2)))", n); });

const family moments("definite-moments", 5, [](int n) {
    return evaluating("integral(x,0,Infinity,x^n*exp(-x)*cos(x)^2)", n);
});

const family nested_words("definite-zeta", 1, [](int n) {
    return evaluating("integral(x,0,1,integral(y,0,1,x^n*log(1-x)*log(1-y)*log(y)/(1-x*y)))", n);
});

const family digits("definite-evalf-digits", 20, [](int n) -> work {
    GiNaC::Digits = n;
    return [] { return evalf_integ(testing::parse("integral(x,0,1,x^x)")); };
});

} // namespace
} // namespace risch::bench
