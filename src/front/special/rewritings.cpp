#include "front/special/rewritings.h"

#include "front/methods.h"
#include "front/special/shapes.h"
#include "functions/kind.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

/// Up to this order gamma_upper of a whole order is written out.
constexpr int highest_written_order = 30;

exvector irrational_powers(const ex& f, const ex& x) {
    return subexpressions(f, [&](const ex& e) { return is_irrational_power(e, x); });
}

/// Replaces each power by a symbol times its plain form, if it has one.
std::optional<rewriting>
with_plain_powers(const ex& f, const ex& x,
                  const std::function<std::optional<ex>(const ex&)>& plain_form) {
    exmap written;
    exmap factors;
    for (const ex& e : irrational_powers(f, x)) {
        if (const auto plain = plain_form(e)) {
            const symbol name("scale" + std::to_string(factors.size()));
            factors[name] = e / *plain;
            written[e] = name * *plain;
        }
    }
    return written.empty() ? std::nullopt
                           : std::optional(rewriting{replace(f, written), x, factors});
}

/// w with a constant ratio base/w^2, for a base that is linear in one sine or cosine.
std::optional<ex> half_angle_root(const ex& base, const ex& x) {
    const exvector waves =
        subexpressions(base, [&](const ex& e) { return is_exponential_call(e) && e.has(x); });
    if (waves.size() != 1 || kind_of(waves[0]) == kind::exp || !is_exactly_a<add>(base))
        return std::nullopt;
    const symbol t;
    const ex half = waves[0].op(0) / 2;
    const ex line = replace(base, {{waves[0], t}}).expand();
    if (line.has(x) || !line.is_polynomial(t) || line.degree(t) != 1 || line.coeff(t, 0).is_zero())
        return std::nullopt;
    const ex c = (line.coeff(t, 1) / line.coeff(t, 0)).normal();
    const kind which = kind_of(waves[0]);
    if (!(c * c).is_equal(which == kind::sinh ? -1 : 1))
        return std::nullopt;
    switch (which) {
    case kind::sin:
        return cos(half) + c * sin(half);
    case kind::sinh:
        return cosh(half) + c * sinh(half);
    case kind::cos:
        return c.is_equal(1) ? ex(cos(half)) : ex(sin(half));
    case kind::cosh:
        return c.is_equal(1) ? ex(cosh(half)) : ex(sinh(half));
    default:
        return std::nullopt;
    }
}

} // namespace

std::optional<rewriting> write_out_gamma(const ex& f, const ex& x) {
    exmap written;
    for (const ex& call :
         subexpressions(f, [](const ex& e) { return kind_of(e) == kind::gamma_upper; })) {
        if (!is_a<numeric>(call.op(0)) || !call.op(0).info(info_flags::posint) ||
            call.op(0) > highest_written_order)
            continue;
        ex sum = 0;
        ex term = 1;
        for (int k = ex_to<numeric>(call.op(0)).to_int() - 1; k >= 0; term *= k--)
            sum += term * pow(call.op(1), k);
        written[call] = sum * exp(-call.op(1));
    }
    return written.empty() ? std::nullopt : std::optional(rewriting{replace(f, written), x, {}});
}

std::optional<rewriting> halve_angles(const ex& f, const ex& x) {
    return with_plain_powers(f, x, [&](const ex& e) -> std::optional<ex> {
        const ex doubled = 2 * e.op(1);
        const auto root =
            doubled.info(info_flags::odd) ? half_angle_root(e.op(0), x) : std::nullopt;
        return root ? std::optional(pow(*root, doubled)) : std::nullopt;
    });
}

std::optional<rewriting> free_powers(const ex& f, const ex& x) {
    return with_plain_powers(f, x, [&](const ex& e) -> std::optional<ex> {
        const ex rate = logarithmic_rate(e, x);
        if (!rate.has(x))
            return exp(rate * x);
        if (e.op(0).is_equal(x) || (rate * x).has(x))
            return std::nullopt;
        return pow(x, (rate * x).expand());
    });
}

std::optional<rewriting> shift_to_branch_point(const ex& f, const ex& x) {
    const exvector powers = irrational_powers(f, x);
    const auto has_other_base = [&](const ex& e) { return !e.op(0).is_equal(powers[0].op(0)); };
    if (powers.empty() || powers[0].op(0).is_equal(x) ||
        std::any_of(powers.begin(), powers.end(), has_other_base))
        return std::nullopt;
    const ex line = powers[0].op(0);
    const auto slope = linear_slope(line, x);
    if (!slope)
        return std::nullopt;
    const symbol u("u");
    const ex g = replace(f, {{line, u}, {x, (u - line.subs(x == 0)) / *slope}}) / *slope;
    return rewriting{g, u, {{u, line}}};
}

} // namespace risch
