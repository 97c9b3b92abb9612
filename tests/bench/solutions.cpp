#include "family.h"

#include "support/testing.h"

#include <ginac-risch/risch.h>

namespace risch::bench {
namespace {

using namespace GiNaC;
using testing::parse;

/// The text with the size for k.
ex sized(const char* text, int size) {
    return parse(text).subs(parse("k") == size);
}

work solving(const char* coefficients, int size) {
    return [f = sized(coefficients, size)] {
        const equation_result result =
            liouvillian_solve({f.begin(), f.end()}, 0, parse("x"), session_options());
        if (result.status != status::solved)
            throw std::runtime_error(result.reason);
        return result.answer;
    };
}

/// For {f,a,b,assumptions}: a recurrence if f holds n, else a differential equation in t.
work telescoping(const char* text, int size) {
    return [given = sized(text, size)] {
        const bool is_shift = given.has(parse("n"));
        const telescoping_result result = (is_shift ? integral_recurrence : integral_ode)(
            given.op(0), parse("x"), given.op(1), given.op(2), parse(is_shift ? "n" : "t"),
            ex_to<lst>(given.op(3)), session_options());
        if (result.status != status::solved)
            throw std::runtime_error(result.reason);
        return result.answer;
    };
}

const family bessel("solve-spherical-bessel", 3,
                    [](int k) { return solving("{x^2-(k+1/2)^2,x,x^2}", k); });
const family hermite("solve-hermite", 4, [](int k) { return solving("{2*k,-2*x,1}", k); });
const family chebyshev("solve-chebyshev", 5, [](int k) { return solving("{k^2,-x,1-x^2}", k); });
const family icosahedron("solve-icosahedron", 1, [](int k) {
    return solving("{((k+1)^2/25-1/36)/4,1/2-7/6*x,x*(1-x)}", k);
});
const family airy("solve-no-solution", 3, [](int k) { return solving("{1/(x^k+x+3)-x,0,1}", k); });
const family high_order("solve-high-order", 3, [](int k) -> work {
    exvector f(static_cast<size_t>(k) + 1);
    f.front() = -2;
    f.back() = 1;
    return [f] { return liouvillian_solve(f, 0, parse("x"), session_options()).answer; };
});

const family wallis("recurrence-wallis", 1,
                    [](int k) { return telescoping("{sin(k*x)^n,0,Pi/(2*k),{n>0}}", k); });
const family moments("recurrence-moments", 1,
                     [](int k) { return telescoping("{x^n*exp(-x^k),0,Infinity,{n>0}}", k); });
const family apery("recurrence-apery", 1,
                   [](int k) { return telescoping("{(x*(1-x))^n/(1+x)^(n+k),0,1,{n>0}}", k); });
const family bessel_integral("ode-bessel", 1, [](int k) {
    return telescoping("{cos(t*sin(x))*cos(x)^(2*k-2),0,Pi,{}}", k);
});
const family periods("ode-elliptic", 1, [](int k) {
    return telescoping("{x^(2*k-2)/sqrt((1-x^2)*(1-t*x^2)),0,1,{t>0,t<1}}", k);
});
const family airy_integral("ode-airy", 1, [](int k) {
    return telescoping("{exp(t*x-x^(k+2)/(k+2)),0,Infinity,{}}", k);
});

} // namespace
} // namespace risch::bench
