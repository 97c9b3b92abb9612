#include "special/rewritings.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "domain/samples.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "present/compact.h"
#include "present/powers.h"
#include "special/gamma_forms.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

#include <array>

namespace risch {

using namespace GiNaC;

namespace {

/// Up to this order gamma_upper of a whole order is written out.
constexpr int highest_written_order = 30;
/// Of the rational function that is sought behind a written form.
constexpr long highest_inner_degree = 2;

exvector irrational_powers(const ex& f, const ex& x) {
    return subexpressions(f, [&](const ex& e) { return is_irrational_power(e, x); });
}

/// Replaces each power by a symbol times its plain form, if it has one.
std::optional<substitution>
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
                           : std::optional(substitution{change_of_variable::identity(x, factors),
                                                        replace(f, written)});
}

/// A point of the conic y^2 = Q(x) as a function of u, and u as a function of the point.
struct conic_parameter {
    ex x;
    ex y;
    ex u;
};

std::optional<conic_parameter> parameter_of_conic(const ex& Q, const ex& x, const ex& u) {
    const converted image({Q}, x);
    const polynomial q(image[0], 0);
    const polynomial_factors lines = factor(q, image.whole().variables());
    if (q.degree() != 2 || lines[0].exponent != 1)
        return std::nullopt;
    const ex lead = compact(q[2]);
    if (lines.size() == 2) {
        const ex first = compact(-lines[0].base[0]);
        const ex second = compact(-lines[1].base[0]);
        const ex bottom = pow(u, 2) - lead;
        return conic_parameter{(first * pow(u, 2) - lead * second) / bottom,
                               lead * (first - second) * u / bottom, sqrt(Q) / (x - first)};
    }
    if (likely_sign(q[2]) >= 0 || likely_sign(q[0]) <= 0) {
        const ex s = square_root(q[2]);
        const ex place = (pow(u, 2) - compact(q[0])) / (compact(q[1]) + 2 * s * u);
        return conic_parameter{place, u - s * place, sqrt(Q) + s * x};
    }
    const ex s = square_root(q[0]);
    const ex place = (compact(q[1]) - 2 * s * u) / (pow(u, 2) - lead);
    return conic_parameter{place, u * place + s, (sqrt(Q) - s) / x};
}

/// R(u) for the rational function R of low degree with a = R(v).
std::optional<ex> as_function_of(const element& a, const element& v, const ex& u,
                                 const tower& whole) {
    elements terms;
    for (long degree = 0; degree <= highest_inner_degree; ++degree) {
        terms.push_back(v.pow(degree));
        terms.push_back(-a * v.pow(degree));
        const element_matrix relations = whole.field().constant_relations(as_rows(terms));
        if (relations.empty())
            continue;
        std::array<ex, 2> sides;
        for (size_t i = 0; i < terms.size(); ++i)
            sides.at(i % 2) += compact(relations[0][i]) * sized_pow(u, i / 2);
        return sides[1].is_zero() ? std::nullopt : std::optional(sides[0] / sides[1]);
    }
    return std::nullopt;
}

} // namespace

std::optional<substitution> write_out_gamma(const ex& f, const ex& x) {
    exmap written;
    for (const ex& call :
         subexpressions(f, [](const ex& e) { return is_call_of(e, gamma_upper_record); })) {
        if (!is_a<numeric>(call.op(0)) || !call.op(0).info(info_flags::posint) ||
            call.op(0) > highest_written_order)
            continue;
        ex sum = 0;
        ex term = 1;
        for (int k = ex_to<numeric>(call.op(0)).to_int() - 1; k >= 0; term *= k--)
            sum += term * sized_pow(call.op(1), k);
        written[call] = sum * exp(-call.op(1));
    }
    return written.empty()
               ? std::nullopt
               : std::optional(substitution{change_of_variable::identity(x), replace(f, written)});
}

std::optional<substitution> halve_angles(const ex& f, const ex& x) {
    return with_plain_powers(f, x, [&](const ex& e) -> std::optional<ex> {
        const ex doubled = 2 * e.op(1);
        const auto root =
            doubled.info(info_flags::odd) ? root_by_half_angle(e.op(0), x) : std::nullopt;
        return root ? std::optional(sized_pow(*root, doubled)) : std::nullopt;
    });
}

std::optional<substitution> free_powers(const ex& f, const ex& x) {
    return with_plain_powers(f, x, [&](const ex& e) -> std::optional<ex> {
        const ex rate = logarithmic_rate(e, x);
        if (!contains(rate, x))
            return exp(rate * x);
        if (e.op(0).is_equal(x) || (rate * x).has(x))
            return std::nullopt;
        return pow(x, sized_expand(rate * x));
    });
}

std::optional<substitution> merge_branch_points(const ex& f, const ex& x) {
    exvector powers = factors_of(f);
    erase_if(powers, [&](const ex& e) {
        return !is_irrational_power(e, x) || !is_rational_in(e.op(0), x);
    });
    if (powers.empty() || (powers.size() == 1 && linear_slope(powers[0].op(0), x)))
        return std::nullopt;
    const ex product = mul(powers);
    exmap exponents;
    for (const ex& power : powers)
        for (const auto& [base, exponent] : factored(power.op(0)).factors)
            if (contains(base, x))
                exponents[base] += exponent * power.op(1);
    ex plain = 1;
    int branch_points = 0;
    for (const auto& [written, exponent] : exponents) {
        ex base = written;
        if (!exponent.info(info_flags::integer)) {
            if (++branch_points > 1 || !linear_slope(base, x))
                return std::nullopt;
            const std::vector<double> values = real_values(base, x, domain().where_real(f));
            const auto negatives = count_if(values, [](double value) { return value < 0; });
            base = 2 * negatives > static_cast<long>(values.size()) ? -base : base;
        }
        plain *= sized_pow(base, exponent);
    }
    if (branch_points == 0)
        return std::nullopt;
    return substitution{change_of_variable::identity(x), f / product * plain, product / plain};
}

std::optional<substitution> shift_to_branch_point(const ex& f, const ex& x) {
    const exvector powers = irrational_powers(f, x);
    const auto has_other_base = [&](const ex& e) { return !e.op(0).is_equal(powers[0].op(0)); };
    if (powers.empty() || powers[0].op(0).is_equal(x) ||
        (!has_exponential(f, x) && !has_special_function(f, x)) || any_of(powers, has_other_base))
        return std::nullopt;
    const ex line = powers[0].op(0);
    const auto slope = linear_slope(line, x);
    if (!slope)
        return std::nullopt;
    const symbol u("u");
    const change_of_variable shift{x, u, line, (u - replace(line, {{x, 0}})) / *slope};
    return substitution{shift, shift.pushed(replace(f, {{line, u}}))};
}

std::optional<substitution> write_out_powers(const ex& f, const ex& x) {
    const ex written = bottom_up(f, [&](const ex& e) {
        const bool varies = is_exactly_a<power>(e) && contains(e.op(0), x) && contains(e.op(1), x);
        return varies ? exp(e.op(1) * log(e.op(0))) : e;
    });
    return written.is_equal(f)
               ? std::nullopt
               : std::optional(substitution{change_of_variable::identity(x), written});
}

std::optional<substitution> substitute_reciprocal(const ex& f, const ex& x) {
    const exvector calls = parts_with(x, f, is_exp_or_trigonometric);
    if (calls.empty() || !is_rational_in(calls[0].op(0), x) || calls[0].op(0).is_polynomial(x))
        return std::nullopt;
    const ex angle = calls[0].op(0);
    const auto denominator = as_linear(cancelled(numerator_of(angle) / angle), x);
    if (!denominator)
        return std::nullopt;
    const symbol u("u");
    const ex pole = -denominator->offset / denominator->slope;
    const change_of_variable change{x, u, 1 / (x - pole), pole + 1 / u};
    exmap to_u;
    for (const ex& call : calls) {
        const auto line = as_linear(cancelled(at(call.op(0), x, pole + 1 / u)), u);
        if (!line)
            return std::nullopt;
        to_u[call] = with_argument(call, line->slope * u + line->offset);
    }
    return substitution{change, change.pushed(replace(f, to_u))};
}

std::optional<substitution> parametrize_conic(const ex& f, const ex& x) {
    const exvector roots = irrational_powers(f, x);
    if (roots.empty())
        return std::nullopt;
    const ex Q = roots[0].op(0);
    const auto is_square_root = [&](const ex& e) {
        return e.op(0).is_equal(Q) && (2 * e.op(1)).info(info_flags::odd);
    };
    const auto is_obstacle = [&](const ex& e) {
        return is_exponential_in(e, x) ||
               (is_a<function>(e) && contains(e, x) && !is_weight_one(e) && !word_of(e));
    };
    if (!all_of(roots, is_square_root) || !Q.is_polynomial(x) || Q.degree(x) != 2 ||
        any_subexpression(f, is_obstacle))
        return std::nullopt;
    const symbol u("u");
    const auto point = parameter_of_conic(Q, x, u);
    if (!point)
        return std::nullopt;
    exmap to_u{{x, point->x}};
    for (const ex& root : roots)
        to_u[root] = sized_pow(point->y, 2 * root.op(1));
    change_of_variable change{x, u, point->u, point->x};
    change.writer = [back = exmap{{u, point->u}, {point->x, x}, {point->y, sqrt(Q)}}](const ex& e) {
        return replace(e, back);
    };
    return substitution{change, change.pushed(replace(f, to_u))};
}

std::optional<substitution> substitute_argument(const ex& f, const ex& x) {
    const exvector calls =
        parts_with(x, f, [](const ex& e) { return is_weight_one(e) || word_of(e); });
    if (calls.empty())
        return std::nullopt;
    const ex v = calls.back().op(calls.back().nops() - 1);
    if (is_a<lst>(v) || is_rational_in(v, x))
        return std::nullopt;
    const symbol u("u");
    const symbol t;
    const auto [cofactor, outer] = split_constant_factor(replace(f, {{calls.back(), t}}), t);
    const ex call = replace(calls.back(), {{v, u}});
    if (contains(outer, x) || contains(call, x) || !outer.is_polynomial(t))
        return std::nullopt;
    const converted image({cofactor / derivative(v, x), v}, x);
    const auto R = as_function_of(image[0], image[1], u, image.whole());
    if (!R)
        return std::nullopt;
    return substitution{{x, u, v}, *R * replace(outer, {{t, call}})};
}

} // namespace risch
