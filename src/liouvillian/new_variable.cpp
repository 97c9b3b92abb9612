#include "liouvillian/new_variable.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "field/irreducibles.h"
#include "kernel/linear_algebra.h"
#include "kernel/rational_form.h"
#include "liouvillian/places.h"
#include "liouvillian/variation.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"

#include <ginac-risch/functions.h>

namespace risch::liouvillian {
namespace {

using GiNaC::Pi;

/// u = forward(x), where forward equals plain, whose functions the tower holds.
struct candidate {
    ex forward;
    ex plain;
};

void add_conic_parameter(const generator& step, const tower& whole, std::vector<candidate>& list) {
    const element radicand = step.argument.value();
    if (whole.variables().minimal(step.t).degree() != 2 || radicand.degree(x_variable) != 2 ||
        !is_rational_function(radicand, whole) || radicand.denominator().has(x_variable))
        return;
    const polynomial q(radicand, x_variable);
    const ex& root = whole.variables().value(step.t);
    const bool is_hyperbola = likely_sign(q[2]) > 0;
    const written_root c = write_root(is_hyperbola ? q[2] : q[0], 2);
    const ex constant = to_expression(c.outside) * c.root;
    const ex u = is_hyperbola ? root + constant * whole.x() : whole.x() / (root + constant);
    list.push_back({u, u});
}

/// For t = x^e: the power x^p * t^q of which the operator in x*D may be a function.
void add_shifted_power(const generator& step, const linear_operator& a, const tower& whole,
                       std::vector<candidate>& list) {
    const ex& value = whole.variables().value(step.t);
    if (!is_a<GiNaC::power>(value) || !value.op(0).is_equal(whole.x()))
        return;
    const element& x = whole.variables().get(x_variable);
    for (long i = 0; i < a.degree(); ++i) {
        if (!a[i].has(step.t))
            continue;
        const element b = a[i] * x.pow(a.degree() - i);
        const element k = x * partial_derivative(b, x_variable) /
                          (whole.variables().get(step.t) * partial_derivative(b, step.t));
        if (k.is_rational() && !k.is_zero()) {
            const numeric p = k.to_rational().numer();
            const numeric q = k.to_rational().denom();
            list.push_back({sized_pow(whole.x(), q * value.op(1) + p),
                            sized_pow(value, q) * sized_pow(whole.x(), p)});
        }
        return;
    }
}

std::vector<candidate> candidates_in(const linear_operator& a, const tower& whole) {
    std::vector<candidate> list;
    exvector radicals;
    for (auto step = whole.generators().rbegin(); step + 1 != whole.generators().rend(); ++step) {
        const ex& value = whole.variables().value(step->t);
        if (step->style == exponential_style::circular) {
            const ex& angle = step->exponent;
            for (const ex& u : exvector{tan(angle), sin(angle), cos(angle)})
                list.push_back({u, u});
            list.push_back({tan(angle / 2), sin(angle) / (1 + cos(angle))});
        } else if (step->kind != generator_kind::differential) {
            list.push_back({value, value});
        }
        if (step->kind == generator_kind::hyperexponential)
            add_shifted_power(*step, a, whole, list);
        if (step->is_radical()) {
            add_conic_parameter(*step, whole, list);
            radicals.push_back(value);
        }
    }
    if (radicals.size() == 2)
        list.push_back({radicals[0] + radicals[1], radicals[0] + radicals[1]});
    return list;
}

/// Whether x is algebraic over the transcendental generator, its logarithm or its exponential.
bool has_liouvillian_inverse(const tower& whole) {
    long count = 0;
    const bool has_curve_in_x = whole.variables().closure(curve_variables(whole))[x_variable];
    for (auto step = whole.generators().begin() + 1; step != whole.generators().end(); ++step) {
        if (step->kind == generator_kind::algebraic)
            continue;
        const bool is_primitive = step->kind == generator_kind::primitive;
        if (++count > 1 || has_curve_in_x || step->kind == generator_kind::differential)
            return false;
        const element rate = is_primitive ? step->derivative : step->rate;
        const bool has_rational_exponent =
            step->argument && is_rational_function(*step->argument, whole);
        if (!has_rational_exponent && !whole.is_constant(whole.derive(rate.inverse())))
            return false;
    }
    return true;
}

/// The rational function R with b = R(t), written in u. Its degree is at most that of b on the
/// curve of the tower.
std::optional<ex> as_function_of(const element& b, const element& t, const ex& u,
                                 const tower& whole) {
    long bound = 1;
    for (const variable v : members(b.variables() & whole.generator_variables()))
        bound += std::max(b.degree(v), b.denominator().degree(v));
    for (const variable v : members(curve_variables(whole)))
        bound *= whole.variables().minimal(v).degree();
    for (size_t count = 2; count <= 2 * static_cast<size_t>(bound); count *= 2) {
        elements terms{1};
        while (terms.size() < count)
            terms.push_back(terms.back() * t);
        for (size_t k = 0; k < count; ++k)
            terms.push_back(terms[k] * b);
        const element_matrix relations = whole.field().constant_relations(as_rows(terms));
        if (relations.empty())
            continue;
        ex sides[2] = {0, 0};
        for (size_t k = 0; k < terms.size(); ++k)
            sides[k / count] += to_expression(relations[0][k]) * sized_pow(u, ex(k % count));
        return -sides[0] / sides[1];
    }
    return std::nullopt;
}

std::optional<ex> turns_of(const ex& forward) {
    if (!is_circular(forward))
        return std::nullopt;
    return is_call_of(forward, cos_record) ? ex(sin(forward.op(0))) : cos(forward.op(0));
}

/// Puts forward(x) for u. Any branch of a root or a logarithm gives a solution, so it takes those
/// that have no kink where u turns round or passes through infinity.
class pull_back {
public:
    pull_back(ex u, ex forward, ex x)
        : u_(std::move(u)), forward_(std::move(forward)), x_(std::move(x)) {}

    ex operator()(const ex& e) const {
        if (e.is_equal(u_))
            return forward_;
        if (!e.has(u_))
            return e;
        if (is_left_over(e))
            return unevaluated_integral(merge_powers((*this)(e.op(0)) * derivative(forward_, x_)),
                                        x_);
        if (const auto angle = inverse_of(e))
            return *angle;
        // As atan(2*tan(x)) shows, such a call jumps or turns with u, and its integral does not.
        if (is_circular(forward_) && (is_inverse_trigonometric(e) || is_inverse_hyperbolic(e)))
            return antiderivative_of(
                simplify(merge_powers((*this)(derivative(e, u_)) * derivative(forward_, x_)), x_),
                x_);
        const bool is_power = is_a<GiNaC::power>(e) && !is_whole_power(e);
        if (!is_power && !is_call_of(e, log_record))
            return map_operands(e, std::cref(*this));
        ex total = is_power ? 1 : 0;
        for (const auto& [base, exponent] : smooth_factors(e.op(0))) {
            const bool is_exponential = is_call_of(base, exp_record);
            const ex logarithm = exponent * (is_exponential ? base.op(0) : log(base));
            if (!is_power)
                total += logarithm;
            else if (is_exponential)
                total *= exp(logarithm * (*this)(e.op(1)));
            else
                total *= principal_power(base, exponent * (*this)(e.op(1)));
        }
        return total;
    }

private:
    using power_product = std::vector<std::pair<ex, ex>>;

    [[nodiscard]] std::optional<ex> inverse_of(const ex& e) const {
        if (e.nops() != 1 || !e.op(0).is_equal(u_))
            return std::nullopt;
        if (is_call_of(e, atan_record) && is_call_of(forward_, tan_record))
            return forward_.op(0);
        if (!is_call_of(e, asin_record, acos_record) ||
            !is_call_of(forward_, sin_record, cos_record))
            return std::nullopt;
        const bool undoes = is_call_of(e, asin_record) == is_call_of(forward_, sin_record);
        return undoes ? forward_.op(0) : Pi / 2 - forward_.op(0);
    }

    [[nodiscard]] power_product smooth_factors(const ex& base) const {
        if (base.is_equal(u_) && is_a<GiNaC::power>(forward_))
            return {{forward_.op(0), forward_.op(1)}};
        if (is_call_of(forward_, sin_record, cos_record) && is_rational_in(base, u_))
            return with_turning_points_apart(base);
        const auto c = is_circular(forward_) ? coefficients_in(base, u_) : std::nullopt;
        if (!c)
            return {{(*this)(base), 1}};
        const ex& angle = forward_.op(0);
        const auto degree = static_cast<long>(c->size()) - 1;
        ex form = 0;
        for (long k = 0; k <= degree; ++k)
            form += (*c)[static_cast<size_t>(k)] * sized_pow(sin(angle), k) *
                    sized_pow(cos(angle), degree - k);
        return {{simplify(form, x_), 1}, {cos(angle), -degree}};
    }

    /// For a sine or cosine, 1 + u and 1 - u are squares.
    [[nodiscard]] power_product with_turning_points_apart(const ex& base) const {
        const auto order_at = [&, parts = factored(base).factors](int point) {
            const auto part = find_if(parts, [&](const auto& p) {
                return sized_expand(at(p.base, u_, point)).is_zero();
            });
            return part == parts.end() ? 0 : part->exponent;
        };
        const long plus = order_at(-1);
        const long minus = order_at(1);
        if (plus == 0 && minus == 0)
            return {{(*this)(base), 1}};
        const ex rest = cancelled(base / sized_pow(1 + u_, plus) / sized_pow(1 - u_, minus));
        const ex& angle = forward_.op(0);
        if (plus == minus)
            return {{(*this)(rest), 1}, {turns_of(forward_).value(), 2 * plus}};
        const ex c = cos(angle / 2);
        const ex s = sin(angle / 2);
        if (is_call_of(forward_, sin_record))
            return {{(*this)(rest), 1}, {c + s, 2 * plus}, {c - s, 2 * minus}};
        return {{(*this)(rest), 1}, {2, plus + minus}, {c, 2 * plus}, {s, 2 * minus}};
    }

    ex u_;
    ex forward_;
    ex x_;
};

std::optional<exvector> coefficients_after(const linear_operator& a, const element& t, const ex& u,
                                           const tower& whole) {
    // Both operators are in d/du = D/slope.
    const element slope = whole.derive(t);
    linear_operator power(1);
    linear_operator moved = a[0];
    for (long i = 1; i <= a.degree(); ++i) {
        power = power.mapped([&](const element& c) { return whole.derive(c); }) +
                power * polynomial::monomial(slope, 1);
        moved = moved + power * a[i];
    }
    moved = moved.monic();
    exvector coefficients;
    for (const element& b : moved.coefficients()) {
        const auto written = as_function_of(b, t, u, whole);
        if (!written || written->has(whole.x()))
            return std::nullopt;
        coefficients.push_back(*written);
    }
    return coefficients;
}

} // namespace

std::optional<rational_equation> in_new_variable(const linear_operator& a, converted& input) {
    const symbol u("u");
    const bool keeps_proofs = has_liouvillian_inverse(input.whole());
    for (const candidate& next : candidates_in(a, input.whole())) {
        const auto coefficients = unless_given_up(
            [&] { return coefficients_after(a, input.convert(next.plain), u, input.whole()); });
        if (coefficients)
            return {{*coefficients, u, pull_back(u, next.forward, input.whole().x()), keeps_proofs,
                     turns_of(next.forward)}};
    }
    return std::nullopt;
}

} // namespace risch::liouvillian
