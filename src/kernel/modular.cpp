#include "kernel/modular.h"

#include "kernel/modular_flint.h"
#include "kernel/modular_kernel.h"
#include "kernel/mpoly_size.h"
#include "kernel/packed_fraction.h"
#include "support/budget.h"
#include "support/lists.h"

#include <cmath>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>
#include <random>
#include <utility>

namespace risch {
namespace {

/// Begins so many products of polynomials of about this degree.
void begin_products(double count, long degree) {
    const auto n = static_cast<double>(std::max(degree, 0L) + 1);
    begin_step({count * (1e-7 + 2 * product_seconds(n, n)), 200 * n});
}

void begin_gcd(const modular_polynomial& a, const modular_polynomial& b) {
    begin_products(50, std::max(a.degree(), b.degree()));
}

/// Begins so many products or eliminations of matrices of this shape.
void begin_matrices(double count, size_t rows, size_t columns) {
    const auto entries = static_cast<double>(rows * columns);
    begin_step(
        {count * 2e-9 * entries * static_cast<double>(10 + std::min(rows, columns)), 40 * entries});
}

struct flint_matrix : flint_object<nmod_mat_t, nmod_mat_init, nmod_mat_clear> {
    flint_matrix(const modular_matrix& m, word prime)
        : flint_object(static_cast<long>(m.size()), static_cast<long>(m[0].size()), prime) {
        for (long i = 0; i < value_->r; ++i)
            for (long j = 0; j < value_->c; ++j)
                nmod_mat_entry(value_, i, j) = m[static_cast<size_t>(i)][static_cast<size_t>(j)];
    }
};

word evaluate(const mpoly& p, const std::vector<word>& values, word prime) {
    spend(static_cast<std::uint64_t>(5 + p.length()));
    if (p.is_constant())
        return fmpz_fdiv_ui(p.leading(), prime);
    begin_pass(p);
    nmod_t modulus;
    nmod_init(&modulus, prime);
    return fmpz_mpoly_evaluate_all_nmod(p.raw(), values.data(), p.context(), modulus);
}

} // namespace

word next_prime(word after) {
    return n_nextprime(after, 1);
}

word next_prime(word after, long modulus) {
    word prime = next_prime(after);
    while ((prime - 1) % static_cast<word>(modulus) != 0)
        prime = next_prime(prime);
    return prime;
}

word power_modulo(word base, long exponent, word prime) {
    if (exponent < 0 && base == 0)
        throw bad_reduction{};
    return n_powmod2(base, exponent, prime);
}

modular_polynomial::modular_polynomial(word prime, std::vector<word> coefficients)
    : prime_(prime), coefficients_(std::move(coefficients)) {
    trim();
}

void modular_polynomial::trim() {
    while (!coefficients_.empty() && coefficients_.back() == 0)
        coefficients_.pop_back();
}

word modular_polynomial::at(word point) const {
    word value = 0;
    for (long i = degree(); i >= 0; --i)
        value = (value * point + (*this)[i]) % prime_;
    return value;
}

void modular_polynomial::add(const modular_polynomial& other, word scale, long shift) {
    if (other.is_zero() || scale == 0)
        return;
    const auto offset = static_cast<size_t>(shift);
    coefficients_.resize(std::max(coefficients_.size(), other.coefficients_.size() + offset));
    word* target = coefficients_.data() + offset;
    for (const word coefficient : other.coefficients_) {
        *target = (*target + scale * coefficient) % prime_;
        ++target;
    }
    trim();
}

void modular_polynomial::add_product(const modular_polynomial& a, const modular_polynomial& b) {
    for (long i = a.degree(); i >= 0; --i)
        add(b, a[i], i);
}

modular_polynomial modular_polynomial::reversed(long degree) const {
    if (is_zero())
        return *this;
    std::vector<word> result = coefficients_;
    result.resize(static_cast<size_t>(degree + 1));
    std::reverse(result.begin(), result.end());
    return modular_polynomial(prime_, std::move(result));
}

modular_polynomial modular_polynomial::pow(long exponent) const {
    spend(static_cast<std::uint64_t>(20 + 5 * std::max(degree(), 0L) * exponent));
    begin_products(3, degree() * exponent);
    flint_polynomial result(prime_);
    nmod_poly_pow(result.raw(), flint_polynomial(*this).raw(), static_cast<word>(exponent));
    return result.converted();
}

modular_polynomial modular_polynomial::pow(long exponent, const modular_polynomial& modulus) const {
    spend(static_cast<std::uint64_t>(50 + 20 * modulus.degree()));
    begin_products(10 * std::log2(static_cast<double>(exponent + 2)), modulus.degree());
    flint_polynomial result(prime_);
    nmod_poly_powmod_ui_binexp(result.raw(), flint_polynomial(*this % modulus).raw(),
                               static_cast<word>(exponent), flint_polynomial(modulus).raw());
    return result.converted();
}

bool modular_polynomial::is_squarefree() const {
    begin_gcd(*this, *this);
    return nmod_poly_is_squarefree(flint_polynomial(*this).raw()) != 0;
}

std::vector<modular_polynomial> modular_polynomial::irreducible_factors() const {
    spend(static_cast<std::uint64_t>(100 + 30 * degree() * degree()));
    const auto n = static_cast<double>(degree());
    begin_step(
        {1e-8 * n * n * (10 + std::log2(static_cast<double>(prime_))), 100 * n * std::sqrt(n + 1)});
    flint_factors found;
    nmod_poly_factor(found.raw(), flint_polynomial(*this).raw());
    std::vector<modular_polynomial> result;
    for (long i = 0; i < found->num; ++i) {
        const nmod_poly_struct& part = found->p[i];
        result.emplace_back(prime_, std::vector<word>(part.coeffs, part.coeffs + part.length));
    }
    return result;
}

std::vector<word> modular_polynomial::simple_roots() const {
    if (degree() < 1)
        return {};
    spend(static_cast<std::uint64_t>(100 * degree()));
    begin_products(300, degree());
    flint_factors found;
    nmod_poly_roots(found.raw(), flint_polynomial(*this).raw(), 1);
    std::vector<word> roots;
    for (long i = 0; i < found->num; ++i)
        if (found->exp[i] == 1)
            roots.push_back(n_negmod(nmod_poly_get_coeff_ui(found->p + i, 0), prime_));
    std::sort(roots.begin(), roots.end());
    return roots;
}

std::optional<word> modular_polynomial::simple_root() const {
    const std::vector<word> roots = simple_roots();
    return roots.empty() ? std::nullopt : std::optional(roots[0]);
}

modular_polynomial operator*(const modular_polynomial& a, const modular_polynomial& b) {
    begin_products(1, a.degree() + b.degree());
    flint_polynomial result(a.prime());
    nmod_poly_mul(result.raw(), flint_polynomial(a).raw(), flint_polynomial(b).raw());
    return result.converted();
}

modular_polynomial operator%(const modular_polynomial& a, const modular_polynomial& b) {
    if (a.degree() < b.degree())
        return a;
    const word prime = a.prime();
    const word scale = prime - power_modulo(b.leading(), -1, prime);
    modular_polynomial rest = a;
    while (rest.degree() >= b.degree()) {
        begin_step({1e-8 * static_cast<double>(b.degree() + 1), 0});
        rest.add(b, rest.leading() * scale % prime, rest.degree() - b.degree());
    }
    return rest;
}

modular_polynomial operator/(const modular_polynomial& a, const modular_polynomial& b) {
    if (b.is_zero())
        throw bad_reduction{};
    begin_products(4, a.degree());
    flint_polynomial result(a.prime());
    nmod_poly_div(result.raw(), flint_polynomial(a).raw(), flint_polynomial(b).raw());
    return result.converted();
}

modular_polynomial gcd(const modular_polynomial& a, const modular_polynomial& b) {
    spend(static_cast<std::uint64_t>(50 + std::abs(a.degree() * b.degree())));
    begin_gcd(a, b);
    flint_polynomial result(a.prime());
    nmod_poly_gcd(result.raw(), flint_polynomial(a).raw(), flint_polynomial(b).raw());
    return result.converted();
}

std::optional<modular_polynomial> inverse_modulo(const modular_polynomial& a,
                                                 const modular_polynomial& m) {
    begin_gcd(a, m);
    flint_polynomial common(a.prime());
    flint_polynomial s(a.prime());
    flint_polynomial t(a.prime());
    nmod_poly_xgcd(common.raw(), s.raw(), t.raw(), flint_polynomial(a).raw(),
                   flint_polynomial(m).raw());
    return nmod_poly_degree(common.raw()) == 0 ? std::optional(s.converted()) : std::nullopt;
}

size_t rank(const modular_matrix& m, word prime) {
    if (m.empty() || m[0].empty())
        return 0;
    begin_matrices(1, m.size(), m[0].size());
    return static_cast<size_t>(nmod_mat_rank(flint_matrix(m, prime).raw()));
}

modular_matrix null_space(const modular_matrix& m, size_t columns, word prime) {
    begin_matrices(1, m.size(), columns);
    spend(m.size() * columns * (8 + std::min(m.size(), columns)) / 16);
    flint_matrix form(m.empty() ? modular_matrix{std::vector<word>(columns)} : m, prime);
    const auto count = static_cast<size_t>(nmod_mat_rref(form.raw()));
    const auto entry = [&](size_t i, size_t j) -> word {
        return nmod_mat_entry(form.raw(), static_cast<long>(i), static_cast<long>(j));
    };
    std::vector<size_t> pivots;
    modular_matrix basis;
    for (size_t j = 0; j < columns; ++j) {
        if (pivots.size() < count && entry(pivots.size(), j) != 0) {
            pivots.push_back(j);
            continue;
        }
        std::vector<word>& vector = basis.emplace_back(columns);
        vector[j] = 1;
        for (size_t i = 0; i < pivots.size(); ++i)
            vector[pivots[i]] = (prime - entry(i, j)) % prime;
    }
    return basis;
}

modular_matrix displacement(const modular_matrix& rows, const modular_matrix& square, long exponent,
                            word prime) {
    if (rows.empty() || square.empty())
        return rows;
    spend(50 + square.size() * square.size() * (square.size() + 8) / 4);
    begin_matrices(1 + 2 * std::log2(static_cast<double>(exponent + 1)),
                   std::max(rows.size(), square.size()), square.size());
    flint_matrix power(square, prime);
    nmod_mat_pow(power.raw(), flint_matrix(square, prime).raw(), static_cast<word>(exponent));
    flint_matrix product(rows, prime);
    nmod_mat_mul(product.raw(), flint_matrix(rows, prime).raw(), power.raw());
    modular_matrix result = rows;
    for (size_t i = 0; i < rows.size(); ++i)
        for (size_t j = 0; j < square.size(); ++j)
            result[i][j] =
                n_submod(nmod_mat_entry(product.raw(), static_cast<long>(i), static_cast<long>(j)),
                         rows[i][j], prime);
    return result;
}

specialization::specialization(const ring& variables, const variable_set& used, word prime,
                               unsigned seed)
    : prime_(prime), values_(most_variables) {
    redraw(variables, variables.closure(used), seed);
}

void specialization::redraw(const ring& variables, const variable_set& chosen, unsigned seed) {
    std::minstd_rand choose(seed + 1);
    choose.discard(2);
    for (const variable v : members(chosen)) {
        const std::optional<word> value = variables.is_algebraic(v)
                                              ? (*this)(variables.minimal(v)).simple_root()
                                              : 1 + (choose() >> 3U) % (prime_ - 1);
        if (!value)
            throw bad_reduction{};
        values_[static_cast<size_t>(v)] = *value;
    }
}

word specialization::operator()(const element& a) const {
    const word bottom = evaluate(a.packed().denominator, values_, prime_);
    return evaluate(a.packed().numerator, values_, prime_) * power_modulo(bottom, -1, prime_) %
           prime_;
}

modular_polynomial specialization::operator()(const polynomial& p) const {
    return modular_polynomial(prime_, transformed(p.coefficients(), *this));
}

modular_polynomial specialization::separable(const polynomial& p) const {
    modular_polynomial image = (*this)(p);
    if (image.degree() != p.degree() || !image.is_squarefree())
        throw bad_reduction{};
    return image;
}

bool are_coprime_modulo_a_prime(const polynomial& a, const polynomial& b, const ring& variables) {
    constexpr unsigned most_attempts = 24;
    const variable_set used = a.variables() | b.variables();
    word prime = 1U << 12U;
    for (unsigned attempt = 0; attempt < most_attempts; ++attempt) {
        prime = next_prime(prime);
        try {
            const specialization reduce(variables, used, prime, attempt);
            modular_polynomial previous = reduce(a);
            modular_polynomial current = reduce(b);
            if (previous.degree() < a.degree())
                continue;
            while (!current.is_zero())
                previous = std::exchange(current, previous % current);
            return previous.degree() == 0;
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    return false;
}

} // namespace risch
