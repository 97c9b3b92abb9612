#include "problems.h"

#include <functional>
#include <random>

namespace differential {

using namespace GiNaC;

namespace {

/// Each draw is a statement of its own, since C++ leaves the order of operands open.
class generator {
public:
    explicit generator(unsigned seed) : random_(seed) {}

    problem make() {
        ex f = term();
        if (below(5) == 0)
            f += term();
        const ex low = one_of({0, 0, 0, 0, 1, 1, -1, numeric(1, 2), 0.3, t_, -t_, a_});
        const ex high =
            one_of({1, 1, 2, 3, low + 1, low + 2, Pi, 2 * Pi, 0.7, std::sqrt(2.0), t_, t_, b_});
        problem made{integral(x_, low, high, f), {}};
        for (unsigned i = 0; i < points_of_a_problem; ++i)
            made.points.push_back(point(i % 5));
        return made;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }
    ex one_of(const exvector& choices) { return choices[below(choices.size())]; }

    ex coefficient() {
        switch (below(8)) {
        case 0:
            return one_of(
                {0.3, 2.5, -0.7, 1 / ex(0.3), 1e-3, 100.0, std::sqrt(2.0), std::exp(-1.0)});
        case 1:
        case 2:
        case 3:
            return one_of({a_, a_, a_, b_, b_, -a_, a_ - b_, a_ * Pi, b_ * Pi, pow(a_, 2), 1 / b_});
        default:
            return one_of({1, 1, 1, 2, 3, -1, -2, numeric(1, 2), 10});
        }
    }

    /// p*u + q
    ex line(const ex& u) {
        const ex p = below(2) == 0 ? 1 : coefficient();
        return p * u + coefficient();
    }
    ex angle() { return below(4) == 0 ? line(x_) : coefficient() * x_; }

    ex simple_factor() {
        const ex u = angle();
        return one_of({x_, x_, pow(x_, 2), pow(x_, 3), pow(x_, 7), exp(u), sin(u), cos(u)});
    }

    ex main_factor() {
        const ex u = angle();
        const ex l = line(x_);
        const ex q = line(pow(x_, 2));
        const ex c = coefficient();
        const std::vector<exvector> families{
            {exp(u), sin(u), cos(u), sinh(u), pow(sin(u), 2), exp(I * u), exp(-c * pow(x_, 2))},
            {1 / l, pow(l, -2), 1 / q, 1 / (q + x_), 1 / (l * (x_ + c)), pow(q, -2), pow(l, 5)},
            {sqrt(l), 1 / sqrt(l), sqrt(q), 1 / sqrt(q), pow(l, numeric(1, 3)), pow(l, c),
             pow(x_, c)},
            {log(l), log(q), atan(u), asin(u), pow(log(l), 2), log(l) / x_},
            {abs(l), abs(q), abs(sin(u)), step(l), exp(-abs(l)), sqrt(pow(l, 2))},
            {1 / (c + cos(x_)), 1 / (c + sin(u)), tan(u), 1 / (c + exp(u)), tanh(u),
             1 / (c + exp(I * x_))}};
        return one_of(families[below(families.size())]);
    }

    ex term() {
        const ex factor = main_factor();
        const std::size_t kind = below(8);
        const ex cofactor = kind < 3 ? 1 : kind < 7 ? pow(x_, 1 + below(3)) : simple_factor();
        const bool takes_any = is_a<function>(factor) && factor.op(0).is_polynomial(x_);
        return factor * (takes_any && kind == 0 ? simple_factor() : cofactor);
    }

    ex real() {
        const numeric value(static_cast<long>(below(801)) - 300, 100);
        return below(2) == 0 ? ex(value) : ex(value.to_double() * 1.0123456789);
    }
    ex whole() { return one_of({0, 1, 1, -1, 2, -2, 3, numeric(1, 2), 1.0}); }
    ex tiny() { return one_of({1e-4, -1e-7, 1e-12, pow(ex(10), -9), -pow(ex(10), -30)}); }
    ex complex() {
        const ex across = below(3) == 0 ? 0 : real();
        return across + I * one_of({1, -1, 2, numeric(1, 2), -0.3});
    }

    lst point(unsigned kind) {
        exvector values{real(), real(), real()};
        ex& special = values[below(4) % 3];
        if (kind == 1) {
            special = complex();
        } else if (kind == 2) {
            special = tiny();
        } else if (kind == 3) {
            values = {whole(), whole(), whole()};
        } else if (kind == 4) {
            values[1] = one_of({values[0], -values[0], values[0] + tiny(), 1});
            values[2] = one_of({values[0], values[1], values[2]});
        }
        return {a_ == values[0], b_ == values[1], t_ == values[2]};
    }

    std::mt19937 random_;
    symbol x_{"x"}, a_{"a"}, b_{"b"}, t_{"t"};
};

} // namespace

problem problem_of(unsigned seed) {
    return generator(seed).make();
}

} // namespace differential
