#include "family.h"

#include "support/testing.h"

#include <ginac-risch/risch.h>

namespace risch::bench {
namespace {

using namespace GiNaC;
using testing::parse;

ex x() {
    return parse("x");
}

ex unknown(const char* name, int order) {
    return unspecified(parse(name), x(), order);
}

/// x^k*exp(-x^2) for k below count.
exvector gaussian_moments(int count) {
    exvector integrands;
    integrands.reserve(count);
    for (int k = 0; k < count; ++k)
        integrands.push_back(pow(x(), k) * exp(-x() * x()));
    return integrands;
}

ex integrals_of(const parametric_result& result) {
    if (result.status != status::solved)
        throw std::runtime_error(result.reason);
    lst integrals;
    for (const parametric_relation& relation : result.basis)
        integrals.append(relation.integral);
    return integrals;
}

work relating(const exvector& integrands) {
    return [=] { return integrals_of(parametric_integrate(integrands, x(), session_options())); };
}

// At size 1 these three are the examples in Raab, Integration of Unspecified Functions and Families
// of Iterated Integrals.
const family polylogarithms("raab-polylogarithms", 1, [](int size) {
    ex f = 0;
    for (int k = 0; k < size; ++k) {
        const ex n = parse("n") - k;
        f += Li(n - 2, x()) * Li(n, x()) / (x() * pow(Li(n - 1, x()), 2));
    }
    return integrating(f, x());
});

const family weierstrass("raab-weierstrass", 1, [](int size) -> work {
    function_family t;
    t.member = [](unsigned n) {
        return n < 2 ? unknown(n == 0 ? "sigma" : "Zeta", 0)
                     : unknown("wp", static_cast<int>(n) - 2);
    };
    t.a = [](unsigned n) -> ex { return n == 0 ? unknown("sigma", 0) : n == 1 ? -1 : 1; };
    const ex power = pow(t.member(0), size);
    const ex f = (x() - power) * t.member(2) + size * power * pow(t.member(1), 2);
    return [=] {
        const integral_result result = integrate_with_family(f, x(), t, session_options());
        if (result.status != status::solved)
            throw std::runtime_error(result.reason);
        return result.value;
    };
});

const family laplace("raab-laplace", 1, [](int order) {
    exvector integrands;
    integrands.reserve(order + 1);
    for (int k = 0; k <= order; ++k)
        integrands.push_back(exp(-parse("s") * x()) * unknown("f", k));
    return relating(integrands);
});

const family concomitant("unknown-functions", 10, [](int order) {
    return integrating(
        unknown("f", 0) * unknown("g", 2 * order) - unknown("f", 2 * order) * unknown("g", 0), x());
});

const family basis("moments-basis", 50,
                   [](int count) { return relating(gaussian_moments(count)); });

const family one_by_one("moments-one-by-one", 50, [](int count) -> work {
    return [integrands = gaussian_moments(count)] {
        lst answers;
        for (const ex& f : integrands)
            answers.append(integrate_elementary(f, x(), session_options()).answer);
        return ex(answers);
    };
});

} // namespace
} // namespace risch::bench
