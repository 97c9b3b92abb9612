#include "family.h"

#include "support/testing.h"

#include <ginac-risch/risch.h>

namespace risch::bench {
namespace {

using namespace GiNaC;

ex x() {
    return testing::parse("x");
}

/// The work of finding the field of u, which must have so many generators.
work generating(const ex& u, int count) {
    return [=]() -> ex {
        const subfield_result result = differential_subfield({u}, x(), {}, session_options());
        if (result.generators.size() != static_cast<size_t>(count))
            throw std::runtime_error("not the generators expected: " + result.reason);
        return lst(result.generators.begin(), result.generators.end());
    };
}

/// Example 2 of section 6 of Srinivasan, Extensions by Antiderivatives, Exponentials of Integrals
/// and by Iterated Logarithms. The size is the highest power, 12 in the paper.
const family iterated_logarithms("subfield-example", 12, [](int n) {
    const auto ln = [](const ex& u, const ex& shift) -> ex { return log(u + shift); };
    const ex up = ln(x(), I);
    const ex down = ln(x(), -I);
    const ex plain = log(x());
    const ex root = ln(x(), sqrt(ex(5)));
    const ex half = numeric(1, 2);
    const ex top = pow(up, 2) * down * pow(ln(ln(down, 2), 3) - ln(x(), numeric(5, 6)), 5) +
                   pow(x(), 3) * plain * pow(ln(up, sqrt(ex(3))) - root, 2);
    const ex bottom =
        pow(ln(plain, I), 2) * pow(root - log(ln(plain, I)), 7) +
        x() * pow(down, 3) * pow(ln(down, 2), 2) * pow(ln(x(), 5 + I) - ln(ln(x(), half), half), n);
    return generating(top / bottom, 11);
});

/// A quotient in n logarithms that hides n/2 + 1 linear forms.
const family many_logarithms("subfield-logarithms", 10, [](int n) {
    ex top = 0;
    ex bottom = x();
    for (int k = 1; k <= n; ++k)
        top += k * log(x() + k);
    for (int k = 1; k < n; k += 2)
        bottom += pow(log(x() + k) - log(x() + k + 1), 2);
    return generating(pow(top, 3) / bottom, n / 2 + 2);
});

const family many_exponentials("subfield-exponentials", 10, [](int n) {
    ex u = 0;
    for (int k = 1; k <= n; ++k)
        u += exp(pow(x(), k) + pow(x(), k + 1));
    return generating(u, n + 1);
});

} // namespace
} // namespace risch::bench
