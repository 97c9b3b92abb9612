#include "problems.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>

namespace differential {

using namespace GiNaC;

namespace {

using real = long double;
using function_of_x = std::function<number(number)>;

const real pi = std::acos(real(-1));

/// GiNaC's zero has no sign: the negative axis belongs to the upper half plane.
number from_above(number z) {
    return z.imag() == 0 ? number(z.real(), 0) : z;
}

/// GiNaC's sides of the cuts of asin and atan.
number counterclockwise(number z) {
    return {z.real() == 0 ? std::copysign(real(0), z.imag()) : z.real(),
            z.imag() == 0 ? std::copysign(real(0), -z.real()) : z.imag()};
}

const std::map<std::string, number (*)(number)> functions{
    {"exp", [](number z) { return std::exp(z); }},
    {"log", [](number z) { return std::log(from_above(z)); }},
    {"sin", [](number z) { return std::sin(z); }},
    {"cos", [](number z) { return std::cos(z); }},
    {"tan", [](number z) { return std::tan(z); }},
    {"sinh", [](number z) { return std::sinh(z); }},
    {"tanh", [](number z) { return std::tanh(z); }},
    {"asin", [](number z) { return std::asin(counterclockwise(z)); }},
    {"atan", [](number z) { return std::atan(counterclockwise(z)); }},
    {"abs", [](number z) { return number(std::abs(z)); }},
    {"conjugate", [](number z) { return std::conj(z); }},
    {"step", [](number z) {
         return number(z.real() > 0 ? 1 : z.real() < 0 ? 0 : 0.5);
     }}};

number whole_power(number base, int n) {
    number product = 1;
    for (int k = 0; k < std::abs(n); ++k)
        product *= base;
    return n < 0 ? real(1) / product : product;
}

function_of_x compiled(const ex& e, const lst& point) {
    for (const ex& equation : point)
        if (equation.lhs().is_equal(e))
            return compiled(equation.rhs(), {});
    if (is_a<symbol>(e))
        return [](number x) { return x; };
    if (e.nops() == 0)
        return [value = number_of(ex_to<numeric>(e.evalf()))](number) { return value; };
    std::vector<function_of_x> parts;
    for (const ex& operand : e)
        parts.push_back(compiled(operand, point));
    if (is_a<function>(e))
        return [f = functions.at(ex_to<function>(e).get_name()), parts](number x) {
            return f(parts[0](x));
        };
    if (is_a<power>(e))
        return [parts](number x) {
            const number n = parts[1](x);
            return n == std::round(n.real()) && std::abs(n) < 20
                       ? whole_power(parts[0](x), static_cast<int>(n.real()))
                       : std::exp(n * std::log(from_above(parts[0](x))));
        };
    return [parts, is_sum = is_a<add>(e)](number x) {
        number total = is_sum ? 0 : 1;
        for (const function_of_x& part : parts)
            total = is_sum ? total + part(x) : total * part(x);
        return total;
    };
}

constexpr int nodes = 10;

/// The nodes and weights on (-1,1), by Newton's method on Legendre's polynomial.
std::array<std::pair<real, real>, nodes> gauss_rule() {
    std::array<std::pair<real, real>, nodes> rule;
    for (int i = 0; i < nodes; ++i) {
        real x = std::cos(pi * (i + real(0.75)) / (nodes + real(0.5)));
        real slope = 0;
        for (int round = 0; round < 8; ++round) {
            std::pair<real, real> p{1, x};
            for (int k = 2; k <= nodes; ++k)
                p = {p.second, ((2 * k - 1) * x * p.second - (k - 1) * p.first) / k};
            slope = nodes * (x * p.second - p.first) / (x * x - 1);
            x -= p.second / slope;
        }
        rule.at(i) = {x, 2 / ((1 - x * x) * slope * slope)};
    }
    return rule;
}

struct panel {
    real from;
    real to;
    number value;
};

panel panel_of(const function_of_x& f, real from, real to) {
    static const auto rule = gauss_rule();
    number sum = 0;
    for (const auto& [node, weight] : rule)
        sum += weight * f(from + (to - from) * (1 + node) / 2);
    return {from, to, sum * (to - from) / real(2)};
}

/// From 0 to 1. The panel with the largest error is cut next.
std::optional<number> adaptive_integral(const function_of_x& f, real share) {
    constexpr int most_cuts = 250;
    std::multimap<real, panel, std::greater<>> open{{HUGE_VALL, panel_of(f, 0, 1)}};
    for (int cuts = 0; cuts < most_cuts; ++cuts) {
        const panel whole = open.extract(open.begin()).mapped();
        const real middle = whole.from + share * (whole.to - whole.from);
        const panel left = panel_of(f, whole.from, middle);
        const panel right = panel_of(f, middle, whole.to);
        const real gap = std::abs(left.value + right.value - whole.value);
        if (!std::isfinite(gap))
            return std::nullopt;
        open.insert({{gap, left}, {gap, right}});
        number total = 0;
        real error = 0;
        for (const auto& [own_error, part] : open) {
            total += part.value;
            error += own_error;
        }
        if (cuts > 2 && error < 1e-11L * std::abs(total))
            return total;
    }
    return std::nullopt;
}

/// Whether a denominator changes its sign on the way. Such a pole can be too faint for quadrature.
bool passes_pole(const ex& e, const lst& point, number low, number length) {
    constexpr int steps = 100;
    const bool is_tangent = is_ex_the_function(e, tan);
    if (is_tangent || (is_a<power>(e) && compiled(e.op(1), point)(0).real() <= -1)) {
        const function_of_x w = compiled(is_tangent ? cos(e.op(0)) : e.op(0), point);
        for (int i = 0; i < steps; ++i) {
            const number before = w(low + length * real(i) / real(steps));
            const number after = w(low + length * real(i + 1) / real(steps));
            if (const number turn = before * std::conj(after); turn.real() < 0 && turn.imag() == 0)
                return true;
        }
    }
    return std::any_of(e.begin(), e.end(),
                       [&](const ex& part) { return passes_pole(part, point, low, length); });
}

/// The point with each value that is not whole moved by about the last bit of a double. Values of
/// one size stay so.
lst jittered(const lst& point) {
    lst moved;
    std::vector<numeric> sizes;
    for (const ex& equation : point) {
        const numeric value = ex_to<numeric>(equation.rhs());
        sizes.push_back(abs(value));
        const long rank = std::find(sizes.begin(), sizes.end(), sizes.back()) - sizes.begin();
        const numeric shift = value.is_integer() ? 0 : numeric(1 + rank, 1L << 52U);
        moved.append(equation.lhs() == value + value * shift);
    }
    return moved;
}

std::optional<number> integral_at(const ex& integral, const lst& point, real share) {
    const number low = compiled(integral.op(1), point)(0);
    const number length = compiled(integral.op(2), point)(0) - low;
    if (passes_pole(integral.op(3), point, low, length))
        return std::nullopt;
    const function_of_x f = compiled(integral.op(3), point);
    return adaptive_integral([&](number t) { return length * f(low + length * t); }, share);
}

} // namespace

number number_of(const numeric& n) {
    const auto part = [](const numeric& r) {
        const double high = r.to_double();
        return std::isnormal(high) ? real(high) + (r - high).to_double() : real(high);
    };
    return {part(n.real()), part(n.imag())};
}

std::optional<number> reference_value(const ex& integral, const lst& point) {
    // A kink that hides between the nodes of one subdivision shows in the other. And a value that
    // hangs on the last bit of a parameter, such as cos(x+10^30) does, is no reference.
    const auto first = integral_at(integral, point, 0.47L);
    const auto second = first ? integral_at(integral, jittered(point), 0.59L) : std::nullopt;
    return second && std::abs(*first - *second) < 1e-9L * std::abs(*first) ? first : std::nullopt;
}

} // namespace differential
