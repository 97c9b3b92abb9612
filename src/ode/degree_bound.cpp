#include "ode/degree_bound.h"

#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "ode/denominator_bound.h"
#include "ode/lode.h"
#include "ode/logarithmic_derivative.h"

#include <climits>

namespace risch {
namespace {

constexpr int exponent_scratch = 40;
/// How many further powers of t are searched where no bound is proved.
constexpr long search_margin = 6;

/// A polynomial that vanishes at each j != 0 for which twist(a, j*rate) has a solution in C(x):
/// at a pole of rate*dx of order 2 or more, the terms a[i]*(j*rate)^i must cancel. Zero if there
/// is no such pole.
polynomial newton_polynomial(const linear_operator& a, const element& rate,
                             const differential_field& field) {
    const variable x = field.top().t;
    elements terms;
    for (long i = 0; i <= a.degree(); ++i)
        terms.push_back(a[i] * rate.pow(i));
    const std::vector<polynomial> cleared = cleared_coefficients(terms, x);
    const variable j = field.variables().scratch(exponent_scratch);
    polynomial total;
    for (auto term = cleared.rbegin(); term != cleared.rend(); ++term)
        total = total * field.variables().get(j) + *term;

    const polynomial_fraction parts = as_fraction(rate, x);
    if (parts.numerator.degree() >= parts.denominator.degree())
        return {total.leading(), j};
    for (const auto& [place, order] : factor(parts.denominator, field.variables()))
        if (order > 1)
            return {resultant(place, total / place.pow(multiplicity(place, total))), j};
    return {};
}

/// A polynomial that vanishes at each j for which some (c, j*c), c != 0, lies in the span of rows.
polynomial pencil_polynomial(const element_matrix& rows, size_t half, const ring& variables) {
    const variable j = variables.scratch(exponent_scratch);
    element_matrix columns(half);
    for (const elements& condition : null_space(rows, 2 * half))
        for (size_t i = 0; i < half; ++i)
            columns[i].push_back(condition[i] + variables.get(j) * condition[half + i]);
    element_matrix gram(half);
    for (size_t i = 0; i < half; ++i)
        for (const elements& column : columns)
            gram[i].push_back(dot(columns[i], column));
    return {determinant(gram), j};
}

} // namespace

graded_operator::graded_operator(std::vector<polynomial> coefficients,
                                 const differential_field& field)
    : coefficients_(std::move(coefficients)), field_(field), rise_(LONG_MIN) {
    const long drop = field.height == 1 ? 1 : 0;
    const auto order = static_cast<long>(coefficients_.size()) - 1;
    for (long i = 0; i <= order; ++i)
        if (const polynomial& a = coefficients_[static_cast<size_t>(i)]; !a.is_zero())
            rise_ = std::max(rise_, a.degree() - drop * i);
    for (long i = order; i >= 0 && drop == 1; --i)
        indicial_ = indicial_ * polynomial(elements{-i, 1}) +
                    coefficients_[static_cast<size_t>(i)][rise_ + i];
}

linear_operator graded_operator::layer(long power) const {
    elements result;
    result.reserve(coefficients_.size());
    for (const polynomial& a : coefficients_)
        result.push_back(a[power]);
    return linear_operator(std::move(result));
}

linear_operator graded_operator::on_leading(long j) const {
    if (field_.height == 1)
        return indicial_.at(j);
    if (field_.top().kind == generator_kind::primitive)
        return layer(rise_);
    return twist(layer(rise_), field_.top().rate * j, field_.below());
}

graded_operator::cancellations graded_operator::primitive_cancellations(long high) const {
    const differential_field below = field_.below();
    const linear_operator top = layer(rise_);
    const solution_space kernel = solve_lode(top, {}, below);
    if (kernel.gap.empty() && kernel.basis.empty())
        return std::vector<long>();
    // Derivatives by t commute with an operator that lacks t, and give independent solutions.
    if (rise_ == 0)
        return std::vector<long>{high + top.degree()};
    // The next coefficient needs top(b1) + layer(rise-1)(b) + j*(top(t*b) - t*top(b)) = 0.
    const size_t half = kernel.basis.size();
    elements right(2 * half);
    for (size_t i = 0; i < half; ++i) {
        right[i] = apply_operator(layer(rise_ - 1), kernel.basis[i].y, below);
        right[half + i] = apply_operator(top, field_.t() * kernel.basis[i].y, field_);
    }
    const solution_space next = solve_lode(top, right, below);
    if (!kernel.gap.empty() || !next.gap.empty())
        return std::nullopt;
    element_matrix rows;
    rows.reserve(next.basis.size());
    for (const solution& s : next.basis)
        rows.push_back(s.c);
    const polynomial pencil = pencil_polynomial(rows, half, field_.variables());
    if (pencil.is_zero())
        return std::nullopt;
    std::vector<long> degrees = integer_roots(pencil);
    degrees.push_back(high - rise_ + 1);
    return degrees;
}

graded_operator::cancellations
graded_operator::exponential_cancellations(const linear_operator& a) const {
    const element& rate = field_.top().rate;
    std::vector<long> degrees{0};
    if (a.degree() == 0)
        return degrees;
    if (a.degree() == 1) {
        const logarithmic_relations found =
            find_logarithmic_relations({a[0] / a[1], rate}, field_.below());
        if (!found.is_complete)
            return std::nullopt;
        if (found.basis.empty())
            return degrees;
        return integer_roots(polynomial(elements{-found.basis[0].r[1], found.basis[0].r[0]}));
    }
    const polynomial newton =
        field_.height == 2 ? newton_polynomial(a, rate, field_.below()) : polynomial();
    if (newton.is_zero())
        return std::nullopt;
    degrees = integer_roots(newton);
    degrees.push_back(0);
    return degrees;
}

graded_operator::range graded_operator::powers(long high) const {
    range result{0, high - rise_, {}};
    cancellations above;
    cancellations beneath = std::vector<long>();
    if (field_.height == 1) {
        above = integer_roots(indicial_);
    } else if (field_.top().kind == generator_kind::primitive) {
        above = primitive_cancellations(high);
    } else {
        long first = 0;
        while (layer(first).is_zero())
            ++first;
        result.lowest = -first;
        above = exponential_cancellations(layer(rise_));
        beneath = first == rise_ ? above : exponential_cancellations(layer(first));
    }
    const long margin = search_margin + static_cast<long>(coefficients_.size());
    for (const long j : above.value_or(std::vector<long>{std::max(result.highest, 0L) + margin}))
        result.highest = std::max(result.highest, j);
    for (const long j : beneath.value_or(std::vector<long>{std::min(result.lowest, 0L) - margin}))
        result.lowest = std::min(result.lowest, j);
    if (!above || !beneath)
        result.gap = "no bound on the degree is proved; the powers from " +
                     std::to_string(result.lowest) + " to " + std::to_string(result.highest) +
                     " of a generator were searched";
    return result;
}

} // namespace risch
