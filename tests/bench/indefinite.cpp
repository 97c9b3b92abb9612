#include "family.h"

#include "support/testing.h"

#include <random>

namespace risch::bench {
namespace {

using namespace GiNaC;

ex x() {
    return testing::parse("x");
}

ex dense_polynomial(int degree, unsigned seed) {
    std::mt19937 random(seed);
    exvector terms{pow(x(), degree)};
    for (int i = 0; i < degree; ++i)
        terms.push_back((static_cast<int>(random() % 19) - 9) * pow(x(), i));
    return add(terms);
}

/// The sum of term(k) for k from 1 to count.
template <class Term> ex sum_of(int count, const Term& term) {
    exvector terms;
    terms.reserve(count);
    for (int k = 1; k <= count; ++k)
        terms.push_back(term(k));
    return add(terms);
}

/// The derivative of x*t, where t is a tower of that height.
template <class Step> work tower_derivative(int height, const Step& step) {
    ex top = x();
    for (int level = 0; level < height; ++level)
        top = step(top);
    return integrating((x() * top).diff(ex_to<symbol>(x())), x());
}

ex parameter(int k) {
    return testing::parse("a" + std::to_string(k));
}

const family dense_rational("rational-dense", 20, [](int n) {
    return integrating(dense_polynomial(n - 1, 1) / dense_polynomial(n, 2), x());
});

const family repeated_rational("rational-repeated", 20, [](int n) {
    return integrating(dense_polynomial(n - 1, 3) / pow(dense_polynomial(n / 2, 4), 2).expand(),
                       x());
});

const family split_rational("rational-split", 20, [](int n) {
    ex denominator = 1;
    for (int k = 1; k <= n / 2; ++k)
        denominator = (denominator * (pow(x(), 2) + x() + k)).expand();
    return integrating(dense_polynomial(n - 1, 5) / denominator, x());
});

const family mixed_sum("sum", 100, [](int n) {
    const auto term = [](int k) {
        const ex line = x() + k;
        return exvector{x() * exp(k * x()), 1 / (pow(x(), 2) + k), x() * sin(k * x()), log(line),
                        x() * sqrt(line)}[k % 5];
    };
    return integrating(sum_of(n, term), x());
});

const family high_powers[]{
    {"x^n*exp(x)", 50, [](int n) { return integrating_for("x^n*exp(x)", n); }},
    {"x^n*exp(a*x+b)", 50, [](int n) { return integrating_for("x^n*exp(a*x+b)", n); }},
    {"x^n*sin(x)", 50, [](int n) { return integrating_for("x^n*sin(x)", n); }},
    {"x^n*exp(a*x)*sin(b*x)", 5, [](int n) { return integrating_for("x^n*exp(a*x)*sin(b*x)", n); }},
    {"x^n*log(x)^n", 20, [](int n) { return integrating_for("x^n*log(x)^n", n); }},
    {"sin(x)^n", 50, [](int n) { return integrating_for("sin(x)^n", n); }},
    {"sin(x)^n*cos(x)^(n+1)", 30,
     [](int n) { return integrating_for("sin(x)^n*cos(x)^(n+1)", n); }},
    {"tan(x)^n", 20, [](int n) { return integrating_for("tan(x)^n", n); }},
    {"1/cos(x)^(n+1)", 10, [](int n) { return integrating_for("1/cos(x)^(n+1)", n); }},
    {"x^n*(a+b*x)^n", 10, [](int n) { return integrating_for("x^n*(a+b*x)^n", n); }},
    {"1/(x^2+1)^n", 20, [](int n) { return integrating_for("1/(x^2+1)^n", n); }},
};

const family log_tower("tower-log", 3, [](int n) {
    return tower_derivative(n, [](const ex& t) -> ex { return log(t); });
});

const family exp_tower("tower-exp", 3, [](int n) {
    return tower_derivative(n, [](const ex& t) -> ex { return exp(t); });
});

const family parametric_numerator("parameters-numerator", 2, [](int n) {
    const ex top = sum_of(n, [](int k) { return parameter(k) * pow(x(), k); });
    return integrating(top * exp(parameter(1) * x()) * sin(x()), x());
});

const family parametric_poles("parameters-poles", 2, [](int n) {
    ex f = 1;
    for (int k = 1; k <= n; ++k)
        f /= x() + parameter(k);
    return integrating(f, x());
});

} // namespace
} // namespace risch::bench
