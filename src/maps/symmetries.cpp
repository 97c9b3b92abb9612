#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "maps/restatement.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// Of the weight that goes with a function of x*(1 - x), in terms and in degree.
constexpr int longest_weight = 12;
/// The degree of a rational function that is tried as a function of another.
constexpr std::size_t highest_mirrored_degree = 12;

/// e with the squares of sines inside angles written by cosines, so that an angle shows its
/// multiple of Pi/2.
ex with_cosines_in_angles(const ex& e) {
    return bottom_up(e, [](const ex& node) {
        if (!is_circular(node) || !node.op(0).has(pow(sin(wild()), 2)))
            return is_circular(node) ? reduce_angles(node) : node;
        const ex angle = node.op(0).subs(pow(sin(wild()), 2) == 1 - pow(cos(wild()), 2));
        return reduce_angles(with_argument(node, sized_expand(angle)));
    });
}

/// The size of f, in which a call or a general power of x counts for several symbols.
long difficulty(const ex& f, const ex& x) {
    const exvector hard = subexpressions(f, [&](const ex& e) {
        return e.has(x) && e.nops() > 0 && !is_arithmetic(e) && !is_radical(e);
    });
    return size_of(split_constant_factor(f, x).variable_part) + 4 * static_cast<long>(hard.size());
}

/// The c for which a sum in f keeps its shape under x -> c^2/x: the first that is not 1.
std::optional<ex> balancing_scale(const restater& r) {
    for (const ex& sum : subexpressions(r.f, [](const ex& e) { return is_exactly_a<add>(e); })) {
        std::map<numeric, ex> by_degree;
        for (const ex& term : sum) {
            const auto [constant, part] = split_constant_factor(term, r.x);
            const auto degree = as_rational(cancelled(r.x * derivative(part, r.x) / part));
            by_degree[degree.value_or(0)] += degree ? constant : term;
        }
        const auto& [lowest, first] = *by_degree.begin();
        const auto& [highest, last] = *by_degree.rbegin();
        const ex ratio = highest - lowest > 1 && !last.is_zero() ? cancelled(first / last) : 1;
        const int side = ratio.has(r.x) ? 0 : r.known.sign(ratio).value_or(0);
        if (side != 0 && !(side * ratio).is_equal(1))
            return pow(side * ratio, 1 / (highest - lowest));
    }
    return std::nullopt;
}

/// The remainder of one polynomial by another; the constant coefficients come first.
ex remainder(exvector c, const exvector& divisor, const ex& x) {
    for (; c.size() >= divisor.size(); c.pop_back()) {
        const ex quotient = c.back() / divisor.back();
        for (std::size_t k = 1; k < divisor.size(); ++k)
            c[c.size() - 1 - k] =
                cancelled(c[c.size() - 1 - k] - quotient * divisor[divisor.size() - 1 - k]);
    }
    ex total = 0;
    for (auto k = c.rbegin(); k != c.rend(); ++k)
        total = total * x + *k;
    return total;
}

/// e with u for w(x), in each rational part of it that is a function of the rational w.
ex in_terms_of(const ex& e, const ex& x, const ex& w, const ex& u) {
    if (!e.has(x))
        return e;
    if (is_rational_in(e, x)) {
        const ex numerator = numerator_of(e);
        const auto top = coefficients_in(numerator, x);
        const auto bottom = coefficients_in(cancelled(numerator / e), x);
        const auto equation = coefficients_in(numerator_of(w - u), x);
        if (!top || !bottom || !equation ||
            std::max(top->size(), bottom->size()) > highest_mirrored_degree + 1)
            return e;
        const ex value =
            cancelled(remainder(*top, *equation, x) / remainder(*bottom, *equation, x));
        return value.has(x) ? e : value;
    }
    const auto inner = [&](const ex& part) { return in_terms_of(part, x, w, u); };
    const bool is_sum = is_exactly_a<add>(e);
    if (!is_sum && !is_exactly_a<mul>(e))
        return map_operands(e, inner);
    exvector rational;
    exvector others;
    for (const ex& part : e)
        (is_rational_in(part, x) ? rational : others).push_back(part);
    others = transformed(others, inner);
    return is_sum ? inner(add(rational)) + add(others) : inner(mul(rational)) * mul(others);
}

/// The slope at infinity of w = slope * (x + constant - sum of c/(x - p)), with real p and positive
/// c.
std::optional<ex> glasser_slope(const ex& w, const restater& r) {
    ex rest = w;
    for (const auto& [base, exponent] : factored(w).factors) {
        if (exponent > 0 || !base.has(r.x))
            continue;
        const auto line = as_linear(base, r.x);
        if (exponent < -1 || !line)
            return std::nullopt;
        const ex pole = -line->offset / line->slope;
        rest -= at(cancelled(w * (r.x - pole)), r.x, pole) / (r.x - pole);
    }
    const auto line = as_linear(cancelled(rest), r.x);
    if (!line || !r.known.is_real(w) || as_linear(w, r.x))
        return std::nullopt;
    for (const auto& [base, exponent] : factored(w).factors)
        if (const auto pole = exponent < 0 ? as_linear(base, r.x) : std::nullopt)
            if (const ex residue = at(cancelled(w * base), r.x, -pole->offset / pole->slope);
                r.known.sign(residue * pole->slope * line->slope) != -1)
                return std::nullopt;
    return line->slope;
}

/// f = F(w) on the line.
void by_glasser_function(restater& r, const ex& w) {
    const auto slope = glasser_slope(w, r);
    const symbol v("v");
    for (const ex& f : slope ? exvector{r.spelling, r.f} : exvector{})
        if (const ex g = in_terms_of(f, r.x, w / *slope, v); !g.has(r.x)) {
            r.add({r.normal_on(at(g, v, r.u), -infinity(), infinity()),
                   {r.u, -infinity(), infinity()},
                   w / *slope,
                   true});
            return;
        }
}

/// The same for a product, in which the power of a polynomial may need one of x to go with it.
ex product_in_terms_of(const ex& f, const ex& x, const ex& w, const ex& u, const domain& inside) {
    ex rest = 1;
    ex found = 1;
    for (const ex& part : factors_of(f)) {
        const auto degree = is_irrational_power(part, x) && inside.sign(part.op(0)) == 1
                                ? written_degree(part.op(0), x)
                                : std::nullopt;
        const ex middle = pow(x, degree.value_or(0) / 2);
        const ex base = degree && degree->is_even() ? in_terms_of(part.op(0) / middle, x, w, u) : x;
        found *= base.has(x) ? 1 : pow(base, part.op(1));
        rest *= base.has(x) ? part : pow(middle, part.op(1));
    }
    return found * in_terms_of(normal_form(rest, x, inside), x, w, u);
}

/// From 0 to infinity, f dx is folded onto x > 1, where x - 1/x and x + 1/x both rise.
void by_reciprocal_sums(restater& r) {
    const ex& x = r.x;
    const domain above_one = r.known.with_range(x, 1, infinity());
    const ex image = at(r.f, x, 1 / x) / (x * x);
    const ex folded = normal_form(r.f + image, x, above_one);
    const symbol v("v");
    for (const int side : {-1, 1}) {
        const ex w = x + side / x;
        const ex other = x - side / x;
        for (const int power : {0, 1}) {
            const ex rate = normal_form(folded * x / pow(other, 1 + power), x, above_one);
            const ex g = product_in_terms_of(rate, x, w, v, above_one) *
                         pow(v * v - 4 * side, numeric(power, 2));
            if (g.has(x))
                continue;
            r.add({r.normal_on(at(g, v, r.u), 1 + side, infinity()),
                   {r.u, 1 + side, infinity()},
                   std::nullopt,
                   true,
                   !r.inside.sign(r.f)});
            break;
        }
    }
}

} // namespace

void by_reflections(restater& r) {
    const auto& [x, low, high] = r.range;
    const ex& u = r.u;
    exvector mirrors;
    if (r.range.is_bounded() || r.range.is_whole_line())
        mirrors.push_back(r.range.is_bounded() ? low + high - u : -u);
    if (r.runs(0, infinity()))
        mirrors.push_back(1 / u);
    if (r.runs(0, 1))
        mirrors.push_back((1 - u) / (1 + u));
    if (r.range.is_bounded() && r.known.sign(low) == 1)
        mirrors.push_back(low * high / u);
    for (const ex& mirror : mirrors)
        r.attempt([&] {
            const ex sum = with_cosines_in_angles(r.pushed({u}) + r.pushed({mirror, -1}));
            const ex mean = r.normal_on(sum / 2, r.range.low, r.range.high, logarithms::of_factors);
            if (difficulty(mean, u) < difficulty(r.f, r.x))
                r.add({mean, {u, r.range.low, r.range.high}, r.x, true, !r.inside.sign(r.f)});
        });
}

void by_folds(restater& r) {
    const ex& u = r.u;
    if (r.range.is_whole_line())
        r.add({{u}, {-u, -1}}, 0, infinity(), abs(r.x));
    if (r.runs(0, 1))
        r.add({{(1 + u) / 2}, {(1 - u) / 2, -1}}, 0, 1, abs(2 * r.x - 1));
    if (r.runs(0, infinity())) {
        r.add({{u}, {1 / u, -1}}, 0, 1, std::nullopt);
        if (const auto scale = balancing_scale(r))
            r.add({{*scale * u}}, 0, infinity(), r.x / *scale);
    }
    const auto unfold = [&](const ex& mirror, const ex& low) {
        const ex change = r.pushed({u}) - r.pushed({mirror, -1});
        if (r.normal_on(change, r.range.low, r.range.high, logarithms::of_factors).is_zero())
            r.add({r.pushed({u}) / 2, {u, low, infinity()}});
    };
    if (r.runs(0, infinity()))
        r.attempt([&] { unfold(-u, -infinity()); });
    if (r.runs(0, 1) || r.runs(1, infinity()))
        r.attempt([&] { unfold(1 / u, 0); });
}

void by_arch(restater& r) {
    const ex& x = r.x;
    if (!r.runs(0, 1) ||
        !any_subexpression(r.f, [&](const ex& e) { return is_exactly_a<function>(e) && e.has(x); }))
        return;
    const symbol s("s");
    const ex product = s * s / 4;
    const ex by_product = replace_parts(r.f, [&](const ex& e) -> std::optional<ex> {
        if (e.is_equal(1 - x) || e.is_equal(x - 1))
            return at(e, x, 0) * product / x;
        const ex other =
            is_exactly_a<add>(e) && is_rational_in(e, x) ? in_terms_of(e, x, x * (1 - x), s) : x;
        return other.has(x) ? std::nullopt : std::optional(at(other, s, product));
    });
    const auto [even, weight] =
        split_constant_factor(normal_form(by_product, x, r.inside.with_range(s, 0, 1)), x);
    // The two values of sqrt(x) are (p + m)/2 and (p - m)/2, and their product is s/2.
    const symbol p("p");
    const symbol m("m");
    ex trace = 0;
    for (const ex& term : distributed_terms(weight, x, longest_weight)) {
        const auto [constant, part] = split_constant_factor(term, x);
        const auto n = as_rational(cancelled(2 * x * derivative(part, x) / part));
        if (!n || !n->is_integer() || abs(*n) > longest_weight || !part.is_equal(pow(x, *n / 2)))
            return;
        trace += constant * pow(2 / s, (abs(*n) - *n) / 2) *
                 sized_expand(pow((p + m) / 2, abs(*n)) + pow((p - m) / 2, abs(*n)));
    }
    const ex g =
        replace(even * trace * s / (2 * p * m), {{s, r.u}, {p, sqrt(1 + r.u)}, {m, sqrt(1 - r.u)}});
    r.add({r.normal_on(g, 0, 1), {r.u, 0, 1}, 2 * sqrt(x * (1 - x)), true, !r.inside.sign(weight)});
}

void by_glasser_maps(restater& r) {
    if (r.runs(0, infinity()) && !is_rational_in(r.f, r.x))
        r.attempt([&] { by_reciprocal_sums(r); });
    if (!r.range.is_whole_line())
        return;
    const auto is_candidate = [&](const ex& e) {
        return is_arithmetic(e) && is_rational_in(e, r.x) && !written_degree(e, r.x);
    };
    for (const ex& w : subexpressions(r.spelling, is_candidate))
        r.attempt([&] { by_glasser_function(r, w); });
}

} // namespace risch::maps
