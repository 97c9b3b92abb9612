#include "definite/limit/limit.h"
#include "definite/methods/methods.h"
#include "definite/signs/angles.h"
#include "definite/signs/rational_form.h"
#include "definite/signs/sign_finder.h"
#include "functions/kind.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::definite {

using namespace GiNaC;
using kind = function_kind;

namespace {

/// f as a sum of R(x) * exp(I*k*x): the rational function R for each real frequency k.
std::optional<exmap> spectrum_of(const ex& f, const ex& x, const facts& known) {
    if (!f.has(x) || f.is_equal(x))
        return exmap{{0, f}};
    const kind which = kind_of(f);
    if (which == kind::sin || which == kind::cos || which == kind::exp) {
        const auto line = as_linear(which == kind::exp ? (-I * f.op(0)).expand() : f.op(0), x);
        if (!line || !known.is_real(line->slope))
            return std::nullopt;
        const ex phase = exp(I * line->offset);
        if (which == kind::exp)
            return exmap{{line->slope, phase}};
        const ex weight = which == kind::sin ? -I / 2 : ex(numeric(1, 2));
        return exmap{{line->slope, weight * phase},
                     {-line->slope, weight.conjugate() * exp(-I * line->offset)}};
    }
    const auto n = is_exactly_a<power>(f) ? as_rational(f.op(1)) : std::nullopt;
    if (n && n->is_integer() && f.op(0).is_polynomial(x))
        return exmap{{0, f}};
    exvector operands(f.begin(), f.end());
    if (n && n->is_pos_integer() && *n < 50)
        operands.assign(static_cast<size_t>(n->to_long()), f.op(0));
    else if (!is_exactly_a<add>(f) && !is_exactly_a<mul>(f))
        return std::nullopt;
    const bool is_sum = is_exactly_a<add>(f);
    exmap total{{0, is_sum ? 0 : 1}};
    for (const ex& operand : operands) {
        const auto part = spectrum_of(operand, x, known);
        if (!part)
            return std::nullopt;
        const exmap before = is_sum ? exmap{{0, 1}} : std::exchange(total, {});
        for (const auto& [k, a] : before)
            for (const auto& [l, b] : *part)
                total[(k + l).expand()] += a * b;
    }
    return total;
}

/// All complex roots of an irreducible polynomial.
std::optional<exvector> complex_roots(const exvector& c, const facts& known) {
    const auto root = [&](const ex& e) {
        const int sign = known.is_real(e) ? known.demand_sign(e) : 1;
        return (sign < 0 ? I : ex(1)) * resolve_signs(sqrt(sign * e), known);
    };
    const auto quadratic = [&](const ex& low, const ex& middle, const ex& high) {
        const ex d = root((middle * middle - 4 * low * high).expand());
        return exvector{((d - middle) / (2 * high)).expand(),
                        ((-d - middle) / (2 * high)).expand()};
    };
    const long degree = static_cast<long>(c.size()) - 1;
    if (degree <= 2)
        return degree == 1 ? exvector{-c[0] / c[1]} : quadratic(c[0], c[1], c[2]);
    exvector roots;
    if (std::all_of(c.begin() + 1, c.end() - 1, [](const ex& e) { return e.is_zero(); })) {
        const ex power = -c[0] / c.back();
        const int sign = known.demand_sign(power);
        for (long j = 0; j < degree; ++j) {
            const ex angle = Pi * numeric(2 * j + (sign < 0 ? 1 : 0), degree);
            roots.push_back(resolve_signs(pow(sign * power, numeric(1, degree)), known) *
                            (cos(angle) + I * sin(angle)));
        }
    } else if (degree == 4 && c[1].is_zero() && c[3].is_zero()) {
        for (const ex& square : quadratic(c[0], c[2], c[4]))
            roots.insert(roots.end(), {root(square), -root(square)});
    } else if (std::none_of(c.begin(), c.end(), has_symbols)) {
        const symbol z("z");
        ex p = 0;
        for (auto next = c.rbegin(); next != c.rend(); ++next)
            p = (p * z + *next).expand();
        for (long k = 1; k <= degree; ++k)
            roots.push_back(root_of(p, z, k));
    } else {
        return std::nullopt;
    }
    return roots;
}

int half_plane(const ex& z, const facts& known) {
    if (const auto box = known.enclose(z); box && box->imag().real_sign())
        return *box->imag().real_sign();
    const auto parts = split_complex(z, [&](const ex& u) { return known.sign(u); });
    if (!parts)
        throw gave_up("the half plane of a pole cannot be told");
    return known.demand_sign(parts->imaginary);
}

/// The residue at z of g / p^order, where z is a simple root of p and g is regular there.
ex residue(const ex& g, const exvector& p, long order, const ex& x, const ex& z) {
    ex cofactor = 0;
    ex carry = 0;
    for (size_t k = p.size() - 1; k > 0; --k) {
        carry = carry * z + p[k];
        cofactor = cofactor * x + carry;
    }
    const auto derivatives = static_cast<unsigned>(order - 1);
    return (g * pow(cofactor, -order)).diff(ex_to<symbol>(x), derivatives).subs(x == z) /
           factorial(numeric(order - 1));
}

/// The principal value of the integral of r * exp(I*k*x); the real poles of r are added to a list.
std::optional<ex> principal_value(const ex& r, const ex& k, const task& t, exvector& real_poles) {
    const ex& x = t.x();
    const factored_form form = factored(cancelled(r));
    if (form.unit.is_zero())
        return 0;
    ex reduced = form.unit;
    long degree = 0;
    for (const auto& [base, exponent] : form.factors) {
        reduced *= pow(base, exponent);
        degree += exponent * base.degree(x);
    }
    if (degree > (k.is_zero() ? -2 : -1))
        return std::nullopt;
    ex total = 0;
    for (const auto& [base, exponent] : form.factors) {
        if (exponent > 0 || !base.has(x))
            continue;
        const exvector c = *coefficients_in(base, x);
        const auto roots = complex_roots(c, t.known);
        if (!roots)
            return std::nullopt;
        for (const ex& z : *roots) {
            const int side = half_plane(z, t.known);
            const int weight = t.known.demand_sign(k) + side;
            if (side == 0)
                real_poles.push_back(z);
            if (weight != 0)
                total += weight * residue(reduced * pow(base, -exponent) * exp(I * k * x), c,
                                          -exponent, x, z);
        }
    }
    return Pi * I * total;
}

} // namespace

std::optional<evaluation> by_residues(const task& t) {
    const ex& x = t.x();
    const bool is_whole_line = infinite_sign(t.range.low) * infinite_sign(t.range.high) != 0;
    const bool is_half_line =
        !t.range.is_bounded() && (t.range.low.is_zero() || t.range.high.is_zero());
    const auto spectrum =
        is_whole_line || is_half_line ? spectrum_of(t.f, x, t.known) : std::nullopt;
    if (!spectrum || (spectrum->size() == 1 && spectrum->count(0) != 0))
        return std::nullopt;
    if (is_half_line && !cancelled(reduce_angles(t.f - at(t.f, x, -x))).is_zero())
        return std::nullopt;
    exvector frequencies;
    for (const auto& entry : *spectrum)
        frequencies.push_back(entry.first);
    stable_sort(frequencies);
    ex total = 0;
    exvector real_poles;
    for (const ex& k : frequencies) {
        const auto part = principal_value(spectrum->at(k), k, t, real_poles);
        if (!part)
            return std::nullopt;
        total += *part;
    }
    for (const ex& pole : real_poles)
        if (!limit(t.f, {x, pole, 1}, t.known))
            throw divergence(x, pole);
    return evaluation{is_half_line ? total / 2 : total, "residues"};
}

} // namespace risch::definite
