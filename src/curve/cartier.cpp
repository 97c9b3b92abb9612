#include "curve/cartier.h"

#include "kernel/modular.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

/// Small primes are cheap, since the work holds p-th powers; the smallest are too often bad.
constexpr word first_prime = 28;
/// Each gives a true bound, and the least of a few is sharp as a rule.
constexpr int good_primes = 3;
/// The primes grow with the attempts. Without a good one the bound is the trivial one.
constexpr unsigned most_attempts = 150;
/// A prime is passed over if the places need a field of higher degree over their base point.
constexpr long most_fibre_degree = 60;
/// Keeps the lcm of those degrees within a long.
constexpr long most_field_degree = 1L << 40U;
/// The size of the matrix that is raised to that degree; past it the trivial bound is cheaper.
constexpr long most_coefficients = 250;

using modular_section = std::vector<modular_polynomial>;

/// Members w of an integral basis, modulo a prime p, whose span is closed under p-th powers. A form
/// is known by the traces of its products with them, and the Cartier operator C acts by
///     trace(w * C(form)) = C(trace(w^p * form)).
struct frobenius_block {
    std::vector<long> degrees;
    std::vector<modular_section> powers; ///< the coordinates of each w^p

    [[nodiscard]] word prime() const { return powers[0][0].prime(); }

    /// On the traces a[j]/poles, where a[j] has degrees[j] + spare coefficients.
    [[nodiscard]] modular_matrix cartier(const modular_polynomial& poles, long spare) const {
        const auto p = static_cast<long>(prime());
        const modular_polynomial clearing = poles.pow(p - 1);
        modular_matrix matrix;
        for (size_t i = 0; i < degrees.size(); ++i) {
            const size_t first = matrix.size();
            matrix.resize(first + static_cast<size_t>(std::max(degrees[i] + spare, 0L)));
            for (size_t j = 0; j < degrees.size(); ++j) {
                const modular_polynomial kernel = powers[j][i] * clearing;
                for (long from = 0; from < degrees[i] + spare; ++from)
                    for (long to = 0; to < degrees[j] + spare; ++to)
                        matrix[first + static_cast<size_t>(from)].push_back(
                            kernel[p * to + p - 1 - from]);
            }
        }
        return matrix;
    }

    /// Whether the prime may divide the order of a divisor over the field of that degree.
    [[nodiscard]] bool may_divide_order(long degree) const {
        const modular_matrix matrix = cartier(modular_polynomial(prime(), {1}), -1);
        modular_matrix unit(matrix.size(), std::vector<word>(matrix.size()));
        for (size_t i = 0; i < unit.size(); ++i)
            unit[i][i] = 1;
        return rank(displacement(unit, matrix, degree, prime()), prime()) < matrix.size();
    }

    /// The block of the w/x^degree, modulo 1/x.
    [[nodiscard]] frobenius_block at_infinity() const {
        frobenius_block result = *this;
        const auto p = static_cast<long>(prime());
        for (size_t j = 0; j < degrees.size(); ++j)
            for (size_t i = 0; i < degrees.size(); ++i)
                result.powers[j][i] =
                    modular_polynomial(prime(), {powers[j][i][p * degrees[j] - degrees[i]]});
        return result;
    }

    /// The degree of the field over which the values of x and of the members at the places over
    /// the roots of the irreducible `below` are rational: the period of their p-th powers.
    [[nodiscard]] long field_degree(const modular_polynomial& below) const {
        const auto p = static_cast<long>(prime());
        std::vector<modular_section> first = powers;
        for (modular_section& row : first)
            for (modular_polynomial& entry : row)
                entry = entry % below;
        const modular_polynomial first_x = modular_polynomial(prime(), {0, 1}).pow(p, below);
        modular_polynomial moved_x = first_x;
        std::vector<modular_section> moved = first;
        for (long degree = 1; degree <= most_fibre_degree * below.degree(); ++degree) {
            moved_x = moved_x.pow(p, below);
            for (modular_section& row : moved) {
                modular_section next(row.size(), modular_polynomial(prime()));
                for (size_t i = 0; i < row.size(); ++i) {
                    const modular_polynomial raised = row[i].pow(p, below);
                    for (size_t k = 0; k < row.size(); ++k)
                        next[k].add_product(raised, first[i][k]);
                }
                for (size_t k = 0; k < row.size(); ++k)
                    row[k] = next[k] % below;
            }
            if (moved_x == first_x && moved == first)
                return degree;
        }
        throw bad_reduction{};
    }
};

/// The block that holds the traces of the forms, and after it those of their conjugates.
using block_maker = std::function<std::vector<frobenius_block>(const specialization&)>;

/// For a prime that is 1 modulo n, each w[j] is a block, and z pairs with w[n-1].
std::vector<frobenius_block> cyclic_blocks(const cyclic_curve& curve,
                                           const specialization& reduce) {
    const word prime = reduce.prime();
    const long step = (static_cast<long>(prime) - 1) / curve.n;
    std::vector<frobenius_block> blocks;
    for (long j = curve.n - 1; j > 0; --j) {
        if (std::gcd(j, curve.n) != 1)
            continue;
        modular_polynomial power(prime, {power_modulo(reduce(curve.unit), j * step, prime)});
        for (const auto& [part, exponent] : curve.factors)
            power = power * reduce(part).pow(j * exponent % curve.n * step);
        blocks.push_back({{curve.basis_degree(j)}, {{power}}});
    }
    return blocks;
}

frobenius_block whole_block(const curve_model& curve, const specialization& reduce) {
    const size_t n = curve.size();
    const modular_section zero(n, modular_polynomial(reduce.prime()));
    frobenius_block block{curve.degrees, {}};
    for (size_t j = 0; j < n; ++j) {
        std::vector<modular_section> action(n, zero);
        for (size_t i = 0; i < n; ++i)
            for (size_t k = 0; k < n; ++k)
                action[i][k] = reduce(curve.products[i][j][k]);
        modular_section power = action[0];
        for (word count = 1; count < reduce.prime(); ++count) {
            modular_section next = zero;
            for (size_t i = 0; i < n; ++i) {
                spend(n * static_cast<size_t>(power[i].degree() + 2));
                for (size_t k = 0; k < n; ++k)
                    next[k].add_product(action[i][k], power[i]);
            }
            power = std::move(next);
        }
        block.powers.push_back(std::move(power));
    }
    return block;
}

/// Forms by their traces, which are numerators[i][j]/poles.
class traced_forms {
public:
    traced_forms(const element_matrix& traces, const differential_field& base);

    /// The least dimension of the fixed combinations modulo a few primes that are 1 modulo n. The
    /// curve has good reduction where `branch` stays separable.
    [[nodiscard]] size_t least_fixed_dimension(const block_maker& blocks_at,
                                               const polynomial& branch, const variable_set& used,
                                               long n) const;
    [[nodiscard]] long pole_count() const { return poles_.degree(); }

private:
    [[nodiscard]] size_t fixed_dimension(const std::vector<frobenius_block>& blocks,
                                         const specialization& reduce) const;

    const ring& variables_;
    polynomial poles_{1};
    std::vector<section> numerators_;
    variable_set used_;
};

traced_forms::traced_forms(const element_matrix& traces, const differential_field& base)
    : variables_(base.variables()) {
    std::vector<std::vector<polynomial_fraction>> fractions(traces.size());
    for (size_t i = 0; i < traces.size(); ++i)
        for (const element& trace : traces[i]) {
            const polynomial& bottom =
                fractions[i].emplace_back(as_fraction(trace, base.top().t)).denominator;
            poles_ = poles_ * (bottom / gcd(bottom, poles_));
        }
    used_ = poles_.variables();
    for (const std::vector<polynomial_fraction>& row : fractions) {
        section& tops = numerators_.emplace_back();
        for (const polynomial_fraction& fraction : row)
            used_ |=
                tops.emplace_back(fraction.numerator * (poles_ / fraction.denominator)).variables();
    }
}

size_t traced_forms::fixed_dimension(const std::vector<frobenius_block>& blocks,
                                     const specialization& reduce) const {
    const word prime = reduce.prime();
    const modular_polynomial poles = reduce(poles_);
    const frobenius_block& own = blocks[0];
    long degree = own.at_infinity().field_degree(modular_polynomial(prime, {0, 1}));
    for (const modular_polynomial& below : poles.irreducible_factors()) {
        degree = std::lcm(degree, own.field_degree(below));
        if (degree > most_field_degree)
            throw bad_reduction{};
    }
    for (const frobenius_block& block : blocks)
        if (block.may_divide_order(degree))
            throw bad_reduction{};
    modular_matrix rows;
    for (const section& tops : numerators_) {
        std::vector<word>& row = rows.emplace_back();
        for (size_t j = 0; j < tops.size(); ++j) {
            const modular_polynomial top = reduce(tops[j]);
            for (long k = 0; k < own.degrees[j] + poles.degree(); ++k)
                row.push_back(top[k]);
        }
    }
    return rows.size() -
           rank(displacement(rows, own.cartier(poles, poles.degree()), degree, prime), prime);
}

size_t traced_forms::least_fixed_dimension(const block_maker& blocks_at, const polynomial& branch,
                                           const variable_set& used, long n) const {
    const polynomial special = branch * (poles_ / gcd(poles_, branch));
    size_t bound = numerators_.size();
    word prime = first_prime;
    int good = 0;
    for (unsigned attempt = 0; attempt < most_attempts && good < good_primes && bound > 0;
         ++attempt) {
        prime = next_prime(prime, n);
        try {
            const specialization reduce(variables_, used | used_, prime, attempt);
            (void)reduce.separable(special);
            bound = std::min(bound, fixed_dimension(blocks_at(reduce), reduce));
            ++good;
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    return bound;
}

} // namespace

size_t elementary_dimension_bound(const cyclic_curve& curve, const elements& multiples) {
    const polynomial ramified = curve.ramified();
    const traced_forms forms(as_rows(combine_rows({ramified.at(curve.base.t())}, {multiples})),
                             curve.base);
    if (forms.pole_count() + ramified.degree() > most_coefficients)
        return multiples.size();
    variable_set used = curve.unit.variables();
    for (const auto& part : curve.factors)
        used |= part.base.variables();
    return forms.least_fixed_dimension(
        [&](const specialization& reduce) { return cyclic_blocks(curve, reduce); },
        ramified * curve.unit, used, curve.n);
}

size_t elementary_dimension_bound(const curve_model& curve, const element_matrix& traces,
                                  const differential_field& base) {
    const traced_forms forms(traces, base);
    if (forms.pole_count() * static_cast<long>(curve.size()) + curve.genus() > most_coefficients)
        return traces.size();
    return forms.least_fixed_dimension(
        [&](const specialization& reduce) { return std::vector{whole_block(curve, reduce)}; },
        curve.branch, curve.variables(), 2);
}

} // namespace risch
