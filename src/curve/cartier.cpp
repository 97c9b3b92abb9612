#include "curve/cartier.h"

#include "kernel/modular.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

constexpr word first_prime = 28;
constexpr int good_primes = 3;
constexpr unsigned most_attempts = 150;
constexpr long most_field_degree = 130;
constexpr long most_pole_degree = 150;

/// The forms a*w[j]/(poles*ramified) * dx of a curve, for polynomials a, modulo a prime that is 1
/// modulo n.
class reduced_forms {
public:
    reduced_forms(const cyclic_curve& curve, const specialization& reduce)
        : curve_(curve), prime_(reduce.prime()), unit_(reduce(curve.unit)) {
        for (const auto& part : curve.factors) {
            factors_.push_back(reduce(part.base));
            ramified_degree_ += part.base.degree();
        }
    }

    /// The number of coefficients of a for which the form is of the first kind if poles is 1.
    [[nodiscard]] long first_kind(long j) const {
        return ramified_degree_ - curve_.radicand_degree(j) / curve_.n - 1;
    }

    /// The Cartier operator on the first `size` coefficients of a.
    [[nodiscard]] modular_matrix cartier(long j, const modular_polynomial& poles, long size) const {
        const auto p = static_cast<long>(prime_);
        const long step = (p - 1) / curve_.n;
        modular_polynomial kernel =
            poles.pow(p - 1) * modular_polynomial(prime_, {power_modulo(unit_, -j * step, prime_)});
        for (size_t i = 0; i < factors_.size(); ++i)
            kernel = kernel * factors_[i].pow(p - 1 - j * curve_.factors[i].exponent % curve_.n * step);
        modular_matrix matrix(static_cast<size_t>(size));
        for (long from = 0; from < size; ++from)
            for (long to = 0; to < size; ++to)
                matrix[static_cast<size_t>(from)].push_back(kernel[p * to + p - 1 - from]);
        return matrix;
    }

    /// The degree of the field over which the places over poles, and at infinity, are rational.
    [[nodiscard]] long field_degree(const modular_polynomial& poles) const {
        const auto p = static_cast<long>(prime_);
        const long step = (p - 1) / curve_.n;
        const modular_polynomial one(prime_, {1});
        const modular_polynomial x(prime_, {0, 1});
        const modular_polynomial modulus = poles.degree() > 0 ? poles : x;
        const word at_infinity = power_modulo(unit_, step, prime_);
        modular_polynomial turn(prime_, {at_infinity}); // z^(p-1)
        for (size_t i = 0; i < factors_.size() && poles.degree() > 0; ++i)
            turn = turn * factors_[i].pow(curve_.factors[i].exponent * step, modulus) % modulus;
        modular_polynomial moved_x = x;
        modular_polynomial moved_z = one;
        for (long degree = 1; degree <= most_field_degree; ++degree) {
            moved_x = moved_x.pow(p, modulus);
            moved_z = moved_z.pow(p, modulus) * turn % modulus;
            if (moved_x.coefficients() == (x % modulus).coefficients() &&
                moved_z.coefficients() == one.coefficients() &&
                power_modulo(at_infinity, degree, prime_) == 1)
                return degree;
        }
        throw bad_reduction{};
    }

    /// Whether the prime may divide the order of a divisor over the field of that degree.
    [[nodiscard]] bool may_divide_order(long degree) const {
        for (long j = 1; j < curve_.n; ++j) {
            if (std::gcd(j, curve_.n) != 1)
                continue;
            const modular_matrix matrix = cartier(j, modular_polynomial(prime_, {1}), first_kind(j));
            modular_matrix unit(matrix.size(), std::vector<word>(matrix.size()));
            for (size_t i = 0; i < unit.size(); ++i)
                unit[i][i] = 1;
            if (rank(displacement(unit, matrix, degree, prime_), prime_) < matrix.size())
                return true;
        }
        return false;
    }

private:
    const cyclic_curve& curve_;
    word prime_;
    word unit_;
    std::vector<modular_polynomial> factors_;
    long ramified_degree_ = 0;
};

/// The forms as numerators[i] * z/(poles*ramified) * dx.
struct common_form {
    polynomial ramified;
    polynomial poles{1};
    std::vector<polynomial> numerators;
    variable_set used;
};

common_form over_one_denominator(const cyclic_curve& curve, const elements& forms) {
    common_form result;
    result.ramified = curve.ramified();
    const element ramified = result.ramified.at(curve.base.t());
    std::vector<polynomial_fraction> fractions;
    for (const element& form : forms) {
        const polynomial& bottom =
            fractions.emplace_back(as_fraction(form * ramified, curve.base.top().t)).denominator;
        result.poles = result.poles * (bottom / gcd(bottom, result.poles));
    }
    result.used = curve.unit.variables() | result.poles.variables();
    for (const auto& part : curve.factors)
        result.used |= part.base.variables();
    for (const polynomial_fraction& fraction : fractions) {
        result.numerators.push_back(fraction.numerator * (result.poles / fraction.denominator));
        result.used |= result.numerators.back().variables();
    }
    return result;
}

size_t fixed_dimension(const cyclic_curve& curve, const common_form& forms,
                       const specialization& reduce) {
    const modular_polynomial poles = reduce(forms.poles);
    if (!(poles * reduce(forms.ramified)).is_squarefree())
        throw bad_reduction{};
    const reduced_forms space(curve, reduce);
    const long degree = space.field_degree(poles);
    if (space.may_divide_order(degree))
        throw bad_reduction{};
    const long size =
        space.first_kind(1) + poles.degree() + (curve.radicand_degree() % curve.n == 0 ? 1 : 0);
    modular_matrix rows;
    for (const polynomial& numerator : forms.numerators)
        rows.emplace_back(reduce(numerator).coefficients()).resize(static_cast<size_t>(size));
    const word prime = reduce.prime();
    return rows.size() -
           rank(displacement(rows, space.cartier(1, poles, size), degree, prime), prime);
}

} // namespace

size_t elementary_dimension_bound(const cyclic_curve& curve, const elements& forms) {
    const common_form common = over_one_denominator(curve, forms);
    size_t bound = forms.size();
    if (common.poles.degree() + common.ramified.degree() > most_pole_degree)
        return bound;
    const auto n = static_cast<word>(curve.n);
    word prime = first_prime;
    int good = 0;
    for (unsigned attempt = 0; attempt < most_attempts && good < good_primes && bound > 0;
         ++attempt) {
        do
            prime = next_prime(prime);
        while (prime % n != 1);
        try {
            const specialization reduce(curve.base.variables(), common.used, prime, attempt);
            bound = std::min(bound, fixed_dimension(curve, common, reduce));
            ++good;
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    return bound;
}

} // namespace risch
