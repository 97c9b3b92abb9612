// Integrals of the classical orthogonal polynomials of symbolic degree.
#include "catalog/derivative.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/orthogonal.h"
#include "definite/methods/methods.h"
#include "definite/whole/whole.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "orthogonal/products.h"
#include "orthogonal/weights.h"
#include "points/period.h"
#include "present/angles.h"
#include "summation/sum.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;
using orthogonal::weight_form;

namespace {

using found_value = std::optional<evaluation>;

ex argument_of(const ex& call) {
    return call.op(call.nops() - 1);
}

/// The integral of t.f times one or two calls whose argument is the variable.
class polynomial_product {
public:
    polynomial_product(task t, exvector calls)
        : t_(std::move(t)), z_(t_.x()), calls_(std::move(calls)), n_(calls_[0].op(0)),
          facts_(orthogonality_of(calls_[0])),
          cofactor_(orthogonal::as_weight(t_.f, z_, t_.inside())) {}

    found_value solution() {
        if (auto found = by_angle())
            return found;
        for (const ex& call : calls_)
            if (t_.known.demand_sign(2 * call.op(0) + 1) != 1)
                return std::nullopt;
        if (auto found = by_orthogonality())
            return found;
        return calls_.size() == 1 ? by_series() : by_connection();
    }

private:
    [[nodiscard]] evaluation derived(const ex& f) const {
        return by_any_method({f, t_.range, t_.known});
    }

    /// z = cos(angle)
    [[nodiscard]] found_value by_angle() const {
        const interval& range = t_.range;
        const auto is_inside = [&](const ex& end) {
            return infinite_sign(end) == 0 && t_.known.sign(1 - end * end).value_or(-1) >= 0;
        };
        if (!all_of(calls_, [&](const ex& p) { return in_sinusoids(p, z_).has_value(); }) ||
            !is_inside(range.low) || !is_inside(range.high))
            return std::nullopt;
        weight_form others = cofactor_;
        const ex left = others.power_of(1 + z_);
        const ex right = others.power_of(1 - z_);
        const ex shared = t_.known.sign(left - right) == -1 ? left : right;
        others.multiply({1, {{1 - z_, 1}, {1 + z_, 1}}}, -shared);
        const symbol angle("angle");
        const ex f = at(others.product(), z_, cos(angle)) * pow(sin(angle), 2 * shared + 1) *
                     product_over(calls_, [&](const ex& p) { return *in_sinusoids(p, angle); });
        return within_effort(500, [&]() -> found_value {
            evaluation found =
                by_any_method({f, {angle, acos(range.high), acos(range.low)}, t_.known});
            return list_of(found.conditions).has(angle) ? std::nullopt : found_value(found);
        });
    }

    [[nodiscard]] bool is_end(const ex& end, const std::optional<ex>& wanted, int side) const {
        return wanted ? infinite_sign(end) == 0 && t_.known.is_zero(end - *wanted)
                      : infinite_sign(end) == side;
    }

    /// Over the whole range of the weight, or half of it if the integrand is even.
    found_value by_orthogonality() {
        if (!is_end(t_.range.high, facts_.high, 1) ||
            (calls_.size() == 2 && !orthogonal::is_same_family(calls_[0], calls_[1])) ||
            !all_of(facts_.positive, [&](const ex& e) { return t_.known.demand_sign(e) == 1; }))
            return std::nullopt;
        weight_form quotient = cofactor_;
        quotient.multiply(orthogonal::as_weight(facts_.weight, z_, t_.inside()), -1);
        quotient = quotient.with_polynomial_rest();
        if (is_end(t_.range.low, facts_.low, -1))
            return over_whole_range(quotient);
        const auto parity = t_.known.parity(calls_.size() == 1 ? n_ : n_ + calls_[1].op(0));
        const ex g = quotient.product();
        if (!facts_.is_symmetric || !parity || !is_end(t_.range.low, 0, 0) ||
            !quotient.powers.empty() ||
            !t_.known.is_zero(reduce_angles(at(g, z_, -z_) - (1 - 2 * *parity) * g)))
            return std::nullopt;
        polynomial_product whole = *this;
        whole.t_.range.low = -t_.range.high;
        found_value found = whole.over_whole_range(quotient);
        if (found)
            found->value /= 2;
        return found;
    }

    /// The integrand is weight * quotient * calls.
    [[nodiscard]] found_value over_whole_range(const weight_form& quotient) const {
        const auto exponent = coefficients_in(quotient.exponent + pow(z_, 3), z_);
        if (!exponent || exponent->size() != 4 || !exponent->back().is_equal(1))
            return std::nullopt;
        const ex curvature = (*exponent)[2];
        const ex factor = quotient.constant * quotient.rest *
                          exp(sized_expand((*exponent)[0] + (*exponent)[1] * z_));
        if (!quotient.powers.empty() || any_subexpression(factor, [&](const ex& e) {
                return is_call_of(e, log_record) && e.has(z_);
            }))
            return calls_.size() == 1 && !quotient.exponent.has(z_)
                       ? with_power(quotient.powers, factor)
                       : std::nullopt;
        const auto sum = orthogonal::as_sinusoids(factor, z_);
        if (!sum && calls_.size() == 1 && !quotient.exponent.has(z_))
            return with_whole_power(factor);
        const bool is_hermite = !facts_.low;
        if (!sum || (!curvature.is_zero() && (!is_hermite || calls_.size() == 2)))
            return std::nullopt;
        if (!curvature.is_zero()) {
            if (t_.known.demand_sign(1 - curvature) != 1)
                return std::nullopt;
            return {{orthogonal::hermite_with_gaussian(n_, sized_expand(1 - curvature), *sum, z_,
                                                       t_.known),
                     orthogonality_method}};
        }
        if (const auto c = coefficients_in(factor, z_))
            return with_polynomial(factor, *c);
        if (calls_.size() == 1)
            return with_sinusoids(*sum);
        const auto value =
            is_hermite ? orthogonal::two_hermite_polynomials(n_, calls_[1].op(0), 0, *sum, z_)
                       : std::nullopt;
        return value ? found_value({*value, orthogonality_method}) : std::nullopt;
    }

    [[nodiscard]] evaluation with_polynomial(const ex& polynomial,
                                             const exvector& coefficients) const {
        evaluation total{0, orthogonality_method};
        if (calls_.size() == 2) {
            const auto found =
                orthogonal::matrix_element(calls_[0], calls_[1], coefficients, t_.known);
            total.value = found.value;
            for (const ex& w : found.divisors)
                total.require(w != 0);
            return total;
        }
        // Only the degrees up to that of the polynomial are not orthogonal to it.
        for (int degree = 0; degree < static_cast<int>(coefficients.size()); ++degree)
            if (const ex delta = delta_at_zero(n_ - degree, t_.known); !delta.is_zero())
                add_multiple(
                    total, delta,
                    derived(orthogonal::as_weight(facts_.weight, z_, t_.inside()).product() *
                            sized_expand(polynomial * orthogonal::at_degree(calls_[0], degree))));
        return total;
    }

    static void add_multiple(evaluation& total, const ex& factor, evaluation part) {
        part.value *= factor;
        total.add(part);
    }

    /// weight * edge^n, on which Rodrigues' formula leaves the n-th derivative of the quotient.
    [[nodiscard]] weight_form raised_weight() const {
        weight_form form = orthogonal::as_weight(facts_.weight, z_, t_.inside());
        form.multiply(orthogonal::as_weight(facts_.edge, z_, t_.inside()), n_);
        return form;
    }

    [[nodiscard]] evaluation with_sinusoids(orthogonal::sinusoid_sum sum) const {
        if (any_of(sum, [](const auto& term) {
                return !term.rate.is_zero() && !term.frequency.is_zero();
            }))
            sum = orthogonal::in_exponentials(sum);
        evaluation total{0, orthogonality_method};
        for (const orthogonal::sinusoid& term : sum) {
            const ex turned = sized_expand(term.rate / I);
            if (term.rate.is_zero() && term.frequency.is_zero()) {
                total.add(with_polynomial(
                    term.amplitude, coefficients_in(term.amplitude, z_).value_or(exvector())));
            } else if (!term.rate.is_zero() && !has_imaginary_unit(turned) && facts_.low &&
                       facts_.high) {
                total.add(by_leibniz({term.amplitude, 0, turned, 0}));
                total.add(by_leibniz({I * term.amplitude, 0, turned, -Pi / 2}));
            } else {
                total.add(by_leibniz(term));
            }
        }
        return total;
    }

    /// Rodrigues' formula for a term with either a rate or a frequency.
    [[nodiscard]] evaluation by_leibniz(const orthogonal::sinusoid& term) const {
        weight_form kernel = raised_weight();
        kernel.multiply({1, {}, term.rate * z_}, 1);
        evaluation total{0, orthogonality_method};
        int j = 0;
        for (ex p = sized_expand(term.amplitude); !p.is_zero(); p = derivative(p, z_), ++j) {
            const ex left = n_ - j;
            const ex factor = facts_.rodrigues_factor * rising(left + 1, j) * inverse_factorial(j) *
                              pow(term.rate + term.frequency, left);
            const ex turn = term.frequency.is_zero() ? 0 : left * Pi / 2;
            for (const ex& quarter : {ex(0), ex(Pi / 2)}) {
                const ex share = resolve_integers(reduce_angles(cos(turn - quarter)), t_.known);
                const ex wave = reduce_angles(cos(term.frequency * z_ + term.phase + quarter));
                if (!share.is_zero())
                    add_multiple(total, factor * share, derived(p * kernel.product() * wave));
            }
        }
        return total;
    }

    /// The quotient is a polynomial times one power of a linear base, or a logarithm of one.
    [[nodiscard]] found_value with_power(const exmap& powers, const ex& factor) const {
        const auto [constant, shape] = split_constant_factor(factor, z_);
        evaluation total{0, orthogonality_method};
        const auto add_term = [&](const ex& coefficient, const ex& base, const ex& exponent) {
            weight_form kernel = raised_weight();
            kernel.multiply({1, {{base, 1}}}, exponent - n_);
            add_multiple(total,
                         coefficient * facts_.rodrigues_factor * pow(derivative(base, z_), n_),
                         derived(kernel.product()));
        };
        if (powers.empty() && is_call_of(shape, log_record)) {
            const weight_form argument = orthogonal::as_weight(shape.op(0), z_, t_.inside());
            if (!argument.rest.is_equal(1) || argument.exponent.has(z_) ||
                t_.known.demand_sign(n_) != 1)
                return std::nullopt;
            for (const auto& [base, count] : argument.powers)
                add_term(-constant * count * pow(-1, n_) * tgamma(n_), base, 0);
            return total;
        }
        if (powers.size() != 1)
            return std::nullopt;
        const auto [base, lowest] = *powers.begin();
        if (const ex c = at(base, z_, 0);
            facts_.generating_exponent && !factor.has(z_) &&
            sized_expand(lowest + *facts_.generating_exponent).is_zero() &&
            t_.known.sign(c - 1) == 1) {
            // The base is a multiple of that of the generating function, at this t or at -t.
            const ex t = cancelled(c - resolve_signs(sqrt(cancelled(c * c - 1)), t_.known));
            total.value = factor * pow(-derivative(base, z_), n_) * pow(2, -lowest) *
                          pow(t, n_ - lowest) * facts_.norm;
            return total;
        }
        const symbol l("l");
        ex mu = lowest;
        const auto c =
            coefficients_in(at(factor, z_, (l - at(base, z_, 0)) / derivative(base, z_)), l);
        if (!c)
            return std::nullopt;
        for (const ex& coefficient : *c) {
            const ex falling = t_.known.sign(mu) == -1
                                   ? pow(-1, n_) * gamma_quotient({n_ - mu}, {-mu})
                                   : gamma_quotient({mu + 1}, {mu + 1 - n_});
            if (!coefficient.is_zero())
                add_term(coefficient * falling, base, mu);
            mu += 1;
        }
        return total;
    }

    /// The quotient is z^m, with a whole m >= 0.
    [[nodiscard]] found_value with_whole_power(const ex& factor) const {
        const auto [constant, shape] = split_constant_factor(factor, z_);
        if (!is_exactly_a<power>(shape) || !shape.op(0).is_equal(z_) ||
            !t_.known.is_integer(shape.op(1)))
            return std::nullopt;
        if (t_.known.sign(shape.op(1) + 1) != 1)
            return std::nullopt;
        const ex left = sized_expand(shape.op(1) - n_);
        if (t_.known.demand_sign(left + numeric(1, 2)) != 1)
            return {{0, orthogonality_method}};
        evaluation total{0, orthogonality_method};
        add_multiple(
            total, constant * facts_.rodrigues_factor * gamma_quotient({left + n_ + 1}, {left + 1}),
            derived(pow(z_, left) * raised_weight().product()));
        return total;
    }

    /// Two of Laguerre's polynomials under the weight z^c*exp(-z). Each is expanded by
    ///     L(n,c+d) = the sum of binomial(n-k+d-1,n-k) * L(k,c) over 0 <= k <= n.
    [[nodiscard]] found_value by_connection() const {
        constexpr int widest_gap = 6; // the summand has twice that degree
        const auto is_laguerre = [](const ex& p) { return function_name(p) == "laguerre_l"; };
        const ex c = cofactor_.power_of(z_);
        weight_form constant = cofactor_;
        constant.multiply({1, {{z_, c}}, -z_}, -1);
        if (!all_of(calls_, is_laguerre) || !is_end(t_.range.low, 0, 0) ||
            !is_end(t_.range.high, std::nullopt, 1) || constant.product().has(z_) ||
            t_.known.demand_sign(c + 1) != 1)
            return std::nullopt;
        const ex& m = calls_[1].op(0);
        const ex last = t_.known.demand_sign(sized_expand(m - n_ + numeric(1, 2))) == 1 ? n_ : m;
        const realsymbol k("k");
        ex term = tgamma(k + c + 1) / tgamma(k + 1);
        bool has_one_term = false;
        for (const ex& p : calls_) {
            const auto gap = as_rational(sized_expand(p.op(1) - c));
            if (!gap || !gap->is_nonneg_integer() || *gap > widest_gap)
                return std::nullopt;
            has_one_term = has_one_term || gap->is_zero();
            term *= gap->is_zero()
                        ? delta_at_zero(p.op(0) - last, t_.known)
                        : rising(p.op(0) - k + 1, gap->to_int() - 1) / factorial(*gap - 1);
        }
        const auto value =
            has_one_term ? at(term, k, last) : summation::sum(term, k, 0, last, t_.known);
        return value ? found_value({constant.product() * *value, orthogonality_method})
                     : std::nullopt;
    }

    /// Term by term, if the moments of the cofactor are those of a hypergeometric series.
    [[nodiscard]] found_value by_series() const {
        if (!cofactor_.rest.is_equal(1))
            return std::nullopt;
        const bool is_right_half = is_end(t_.range.low, 0, 0) && is_end(t_.range.high, 1, 0);
        if (const auto series = is_right_half ? series_in_squares(calls_[0]) : std::nullopt)
            if (auto found = summed(*series))
                return found;
        if (const auto series = terminating_series(calls_[0], t_.known.parity(n_)))
            return summed(*series);
        if (t_.known.parity(n_))
            return std::nullopt;
        return by_parity(t_, n_, [&](const task& part) {
            if (const auto found = polynomial_product(part, calls_).solution())
                return *found;
            throw gave_up("the moments of the integrand are not hypergeometric");
        });
    }

    [[nodiscard]] found_value summed(const hypergeometric_term& series) const {
        const realsymbol j("j");
        domain known = t_.known;
        known.assume_integer(j);
        known.assume_positive(j + 1);
        weight_form step = orthogonal::as_weight(series.argument, z_, t_.inside());
        const ex scale = std::exchange(step.constant, 1);
        if (!step.rest.is_equal(1))
            return std::nullopt;
        weight_form kernel = cofactor_;
        kernel.multiply(orthogonal::as_weight(series.factor, z_, t_.inside()), 1);
        const ex constant = std::exchange(kernel.constant, 1);
        kernel.multiply(step, j);
        const evaluation moment = by_any_method({kernel.product(), t_.range, known});
        auto ratio = orthogonal::ratio_of(moment.value, j);
        if (!ratio || !moment.conditions.empty())
            return std::nullopt;
        exvector upper = transformed(joined(series.upper, ratio->upper), sized_expand);
        exvector lower;
        for (const ex& b : transformed(joined(series.lower, ratio->lower), sized_expand))
            if (const std::size_t i = index_of(b, upper); i < upper.size() && i > 0)
                upper.erase(upper.begin() + static_cast<long>(i));
            else
                lower.push_back(b);
        return {{constant * at(moment.value, j, 0) *
                     meijer::series_value(upper, lower, cancelled(scale * ratio->scale), t_.known),
                 orthogonality_method}};
    }

    task t_;
    ex z_;
    exvector calls_;
    ex n_;
    orthogonality facts_;
    weight_form cofactor_;
};

/// The change to z = u(x), for an u that is linear in x, in a power of it or in its sine or cosine,
/// and is monotonic in the range.
std::optional<change_of_range> to_argument(const ex& u, const task& t) {
    const ex& x = t.x();
    const symbol z("z");
    exvector atoms = atoms_of(u);
    erase_if(atoms, [&](const ex& atom) { return !atom.has(x); });
    ex core = atoms.size() == 1 ? atoms[0] : x;
    if (const auto c = core.is_equal(x) ? coefficients_in(u, x) : std::nullopt; c && c->size() > 2)
        core = pow(x, c->size() - 1);
    const symbol y("y");
    const ex outer = replace(sized_expand(u), {{core, y}});
    const auto line = outer.has(x) ? std::nullopt : as_linear(outer, y);
    if (!line || !t.known.is_real(line->offset))
        return std::nullopt;
    const ex level = (z - line->offset) / line->slope;
    int direction = t.known.demand_sign(line->slope);
    const auto is_within = [&](const ex& low, const ex& high) {
        return t.known.compare(t.range.low, low).value_or(-1) >= 0 &&
               t.known.compare(t.range.high, high).value_or(1) <= 0;
    };
    ex inverse = level;
    if (is_exactly_a<power>(core) && core.op(0).is_equal(x) && t.known.sign(core.op(1)) == 1 &&
        is_within(0, infinity())) {
        inverse = principal_power(level, 1 / core.op(1));
    } else if (const auto angle = is_call_of(core, sin_record, cos_record)
                                      ? as_linear(core.op(0), x)
                                      : std::nullopt) {
        const bool is_sine = is_call_of(core, sin_record);
        const auto place = [&](const ex& theta) { return (theta - angle->offset) / angle->slope; };
        const ex start = is_sine ? -Pi / 2 : ex(0);
        if (t.known.sign(angle->slope) != 1 || !is_within(place(start), place(start + Pi)))
            return std::nullopt;
        inverse = place(is_sine ? ex(asin(level)) : ex(acos(level)));
        direction *= is_sine ? 1 : -1;
    } else if (!core.is_equal(x)) {
        return std::nullopt;
    }
    const auto image = [&](const ex& end) {
        return infinite_sign(end) != 0                      ? direction * end
               : end.is_zero() && is_exactly_a<power>(core) ? line->offset
                                                            : cancelled(at(u, x, end));
    };
    return change_of_range{{x, z, u, inverse},
                           image(direction > 0 ? t.range.low : t.range.high),
                           image(direction > 0 ? t.range.high : t.range.low),
                           direction};
}

/// Two of Hermite's polynomials whose arguments differ, or whose Gaussian is not their weight.
found_value of_hermite_pair(const task& t, const exvector& calls) {
    const ex& x = t.x();
    if (calls.size() != 2 || !t.range.is_whole_line() || any_of(calls, [&](const ex& p) {
            return orthogonality_of(p).low || t.known.demand_sign(2 * p.op(0) + 1) != 1;
        }))
        return std::nullopt;
    const auto first = as_linear(argument_of(calls[0]), x);
    const auto second = as_linear(argument_of(calls[1]), x);
    const weight_form form = orthogonal::as_weight(t.f, x, t.inside());
    const auto c = coefficients_in(form.exponent, x);
    if (!first || !second || !form.powers.empty() || !c || c->size() != 3 ||
        t.known.demand_sign(c->back()) != -1)
        return std::nullopt;
    const ex width = resolve_signs(sqrt(-c->back()), t.known);
    const ex& n = calls[0].op(0);
    const ex& m = calls[1].op(0);
    if (first->offset.is_zero() && second->offset.is_zero() && (*c)[1].is_zero() &&
        !form.rest.has(x))
        return {{form.constant * form.rest * exp((*c)[0]) / width *
                     orthogonal::two_scaled_hermite_polynomials(n, first->slope / width, m,
                                                                second->slope / width, t.known),
                 orthogonality_method}};
    if (!t.known.is_zero(first->slope - second->slope) ||
        !t.known.is_zero(pow(first->slope, 2) + c->back()) || !t.known.is_real(second->offset))
        return std::nullopt;
    // In the argument of the second.
    const ex inverse = (x - second->offset) / second->slope;
    const ex exponent = cancelled(sized_expand(at(form.exponent, x, inverse) + x * x));
    const auto sum = orthogonal::as_sinusoids(at(form.rest, x, inverse) * exp(exponent), x);
    const auto value =
        sum ? orthogonal::two_hermite_polynomials(n, m, first->offset - second->offset, *sum, x)
            : std::nullopt;
    return value ? found_value({form.constant * *value / width, orthogonality_method})
                 : std::nullopt;
}

/// The integral of t.f times the calls.
found_value of_product(const task& t, const exvector& calls) {
    if (calls.empty())
        return by_any_method(t);
    const ex u = argument_of(calls[0]);
    const auto has_it = [&](const ex& call) { return cancelled(argument_of(call) - u).is_zero(); };
    const auto change =
        calls.size() <= 2 && all_of(calls, has_it) ? to_argument(u, t) : std::nullopt;
    if (!change)
        return of_hermite_pair(t, calls);
    return change->solved(t, [&](const task& pushed) {
        const exvector moved =
            transformed(calls, [&](const ex& call) { return with_argument(call, pushed.x()); });
        if (const auto found =
                polynomial_product({reduce_angles(pushed.f), pushed.range, pushed.known}, moved)
                    .solution())
            return *found;
        if (const auto found = of_hermite_pair(t, calls))
            return *found;
        throw gave_up("the factor beside an orthogonal polynomial is of no known kind");
    });
}

/// The call in sinusoids, or with a degree and an argument that are not negative.
formula plainer_call(const ex& p, const task& t) {
    const ex u = argument_of(p);
    if (formula form = is_call_of(u, cos_record) ? in_sinusoids(p, u.op(0)) : std::nullopt)
        return form;
    if (t.known.sign(p.op(0) + numeric(1, 2)) == -1)
        return from_negative_degree(p);
    if (t.known.sign(p.op(0) + 1) == 1 && orthogonality_of(p).is_symmetric &&
        t.inside().sign(u) == -1)
        return alternating_sign(p.op(0), t.known) * with_argument(p, -u);
    return std::nullopt;
}

} // namespace

std::optional<evaluation> by_orthogonal_polynomials(const task& t) {
    const ex& x = t.x();
    const exvector calls =
        subexpressions(t.f, [&](const ex& e) { return is_orthogonal_polynomial(e) && e.has(x); });
    const auto is_fit = [&](const ex& p) {
        return t.known.has_integer(p.op(0)) && t.known.is_integer(p.op(0)) &&
               !with_argument(p, symbol()).has(x);
    };
    if (calls.empty() || !all_of(calls, is_fit))
        return std::nullopt;
    exmap plainer;
    for (const ex& p : calls)
        if (const formula form = plainer_call(p, t))
            plainer.emplace(p, *form);
    if (!plainer.empty())
        return by_any_method({replace(t.f, plainer), t.range, t.known});
    // The cofactors of each product of calls.
    const auto is_call = [&](const ex& e) { return is_among(as_whole_power(e).first, calls); };
    const auto hides_call = [&](const ex& e) {
        return !is_call(e) && any_subexpression(e, is_call);
    };
    exmap cofactors;
    for (const ex& term :
         any_of(factors_of(t.f), hides_call) ? terms_of(sized_expand(t.f)) : exvector{t.f}) {
        ex product = 1;
        for (const ex& factor : factors_of(term)) {
            const numeric count = as_whole_power(factor).second;
            if (hides_call(factor) || (is_call(factor) && count != 1 && count != 2))
                return std::nullopt;
            product *= is_call(factor) ? factor : 1;
        }
        cofactors[product] += term / product;
    }
    evaluation total{0, orthogonality_method};
    for (const ex& product :
         sorted(transformed(cofactors, [](const auto& entry) { return entry.first; }))) {
        exvector factors;
        for (const ex& factor : product.is_equal(1) ? exvector() : factors_of(product))
            factors.insert(factors.end(), as_whole_power(factor).second.to_int(),
                           as_whole_power(factor).first);
        try {
            const found_value part = of_product({cofactors[product], t.range, t.known}, factors);
            if (!part)
                return std::nullopt;
            total.add(*part);
        } catch (const divergence&) { // of a part, which the whole need not share
            return std::nullopt;
        }
    }
    return total;
}

} // namespace risch::definite
