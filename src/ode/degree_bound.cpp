#include "ode/degree_bound.h"

#include "kernel/linear_algebra.h"
#include "ode/combinations.h"
#include "ode/denominator_bound.h"
#include "ode/laurent.h"
#include "ode/lode.h"
#include "ode/resonance.h"

#include <climits>

namespace risch {
namespace {

/// How many further powers of t are searched where no bound is proved. A failure is then undecided.
constexpr long search_margin = 6;

/// How many coefficients are tried for an indicial equation over a primitive. No bound is known,
/// and each costs an equation in the field below.
constexpr long most_series_terms = 16;

/// A minor of the highest size that is not zero.
element largest_minor(const element_matrix& m) {
    const auto independent_columns = [](const element_matrix& rows) {
        element_matrix reduced = rows;
        element_matrix columns;
        for (const size_t pivot : row_reduce(reduced)) {
            elements& column = columns.emplace_back();
            for (const elements& row : rows)
                column.push_back(row[pivot]);
        }
        return columns;
    };
    return determinant(independent_columns(independent_columns(m)));
}

/// Frobenius's method: the conditions under which an operator over a primitive t annihilates
/// t^j * (b[0] + b[1]/t + ...) for a symbolic j. Only the images are kept, never the series.
/// Each coefficient solves an equation for the leading operator, whose solutions bring
/// new constants, and whose right side puts linear conditions on the earlier ones.
class frobenius_conditions {
public:
    frobenius_conditions(const linear_operator& a, linear_operator leading,
                         const differential_field& field)
        : field_(field), j_(field.variables().scratch(exponent_scratch)),
          moved_(twist(a, field.variables().get(j_) * field.top().derivative / field.t(), field)),
          leading_(std::move(leading)) {}

    /// Finds the next coefficient; false if the field below leaves that undecided.
    [[nodiscard]] bool extend();
    /// A polynomial that vanishes at each j for which b[0] need not; zero if all j remain.
    [[nodiscard]] polynomial indicial() const;

private:
    differential_field field_;
    variable j_;
    linear_operator moved_;
    linear_operator leading_;
    long terms_ = 0;
    size_t first_constants_ = 0; ///< those of b[0]
    elements images_;            ///< of the series, for each constant
    element_matrix conditions_;  ///< a row for each constant
};

bool frobenius_conditions::extend() {
    elements right;
    element_matrix weights(images_.size());
    for (size_t i = 0; i < images_.size(); ++i)
        for (const monomial_term& term :
             split_by_monomials(laurent_of(images_[i], field_.top().t)[-terms_], {j_})) {
            weights[i].resize(right.size());
            weights[i].push_back(field_.variables().get(j_).pow(term.exponents[0]));
            right.push_back(term.coefficient);
        }
    solution_space space = solve_lode(leading_, right, field_.below());
    echelonize(space);
    for (elements& row : weights)
        row.resize(right.size());
    for (const solution& s : space.basis) {
        const element term = s.y * field_.t().pow(-terms_);
        const element image = apply_operator(moved_, term, field_);
        const auto pivot = find_if(s.c, [](const element& c) { return !c.is_zero(); });
        if (pivot == s.c.end()) {
            images_.push_back(image);
            conditions_.emplace_back(conditions_.empty() ? 0 : conditions_[0].size());
            continue;
        }
        for (size_t i = 0; i < weights.size(); ++i) {
            const element weight = weights[i][static_cast<size_t>(pivot - s.c.begin())];
            images_[i] -= weight * image;
            weights[i] = combine_rows({1, -weight}, {weights[i], s.c});
        }
    }
    weights.resize(images_.size(), elements(right.size()));
    for (size_t i = 0; i < weights.size(); ++i)
        conditions_[i].insert(conditions_[i].end(), weights[i].begin(), weights[i].end());
    if (terms_++ == 0)
        first_constants_ = images_.size();
    return space.gap.empty();
}

polynomial frobenius_conditions::indicial() const {
    for (elements constants : linear_relations(conditions_, {})) {
        constants.resize(first_constants_);
        if (!all_zero(constants))
            return {};
    }
    return {largest_minor(conditions_), j_};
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
    return linear_operator(
        transformed(coefficients_, [&](const polynomial& a) { return a[power]; }));
}

linear_operator graded_operator::on_leading(long j) const {
    if (field_.height == 1)
        return indicial_.at(j);
    if (field_.top().kind == generator_kind::primitive)
        return layer(rise_);
    return twist(layer(rise_), field_.top().rate * j, field_.below());
}

graded_operator::cancellations graded_operator::primitive_cancellations(long high) const {
    const linear_operator top = layer(rise_);
    // Derivatives by t commute with an operator that lacks t, and give independent solutions.
    if (rise_ == 0)
        return std::vector<long>{high + top.degree()};
    elements scaled = transformed(coefficients_, [&](const polynomial& a) {
        return a.at(field_.t()) / field_.t().pow(rise_);
    });
    frobenius_conditions conditions(linear_operator(std::move(scaled)), top, field_);
    for (long depth = 0; depth < most_series_terms && conditions.extend(); ++depth)
        if (const polynomial indicial = conditions.indicial(); !indicial.is_zero()) {
            std::vector<long> degrees = integer_roots(indicial);
            degrees.push_back(high - rise_ + depth);
            return degrees;
        }
    return std::nullopt;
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
        above = resonant_powers(layer(rise_), field_.top().rate, field_.below());
        beneath = first == rise_ ? above
                                 : resonant_powers(layer(first), field_.top().rate, field_.below());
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
