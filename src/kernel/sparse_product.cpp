// Products, powers and integrals of sparse polynomials.
#include "kernel/mpoly.h"
#include "kernel/sparse_polynomial.h"
#include "support/budget.h"

#include <map>

namespace risch::sparse {
namespace {

/// From so many terms in each operand, whole numbers save more gcds than they cost.
constexpr std::size_t terms_for_whole_numbers = 5;
/// From so many products of terms in at most so many variables, FLINT repays the conversions.
constexpr std::size_t products_for_flint = 2000;
constexpr std::size_t variables_for_flint = 8;
constexpr std::uint32_t exponent_for_flint = 10;

/// Converts polynomials with whole coefficients to FLINT's and back.
class dense_variables {
public:
    /// False if p has decimals, or if there are then more variables than allowed.
    bool admit(const polynomial& p, std::size_t allowed) {
        bool fits = true;
        p.each_term([&](const coefficient& c, monomial m) {
            for (const factor f : m)
                if (fits && !std::binary_search(all_.begin(), all_.end(), f.variable))
                    all_.insert(place_of(f.variable), f.variable);
            fits = fits && !c.is_decimal() && all_.size() <= allowed;
        });
        return fits;
    }

    [[nodiscard]] mpoly packed(const polynomial& p) const {
        mpoly result(width_for(static_cast<variable>(all_.size()) - 1));
        std::vector<ulong> exponents;
        p.each_term([&](const coefficient& c, monomial m) {
            spend(3);
            exponents.assign(static_cast<std::size_t>(result.room()), 0);
            for (const factor f : m)
                exponents[static_cast<std::size_t>(place_of(f.variable) - all_.begin())] =
                    f.exponent;
            fmpz_mpoly_push_term_fmpz_ui(result.raw(), c.value.raw(), exponents.data(),
                                         result.context());
        });
        fmpz_mpoly_sort_terms(result.raw(), result.context());
        return result;
    }

    [[nodiscard]] polynomial unpacked(const mpoly& p) const {
        polynomial result;
        std::vector<ulong> exponents(static_cast<std::size_t>(p.room()));
        std::vector<factor> factors;
        for (long i = 0; i < p.length(); ++i) {
            spend(3);
            fmpz_mpoly_get_term_exp_ui(exponents.data(), p.raw(), i, p.context());
            factors.clear();
            for (std::size_t v = 0; v < all_.size(); ++v)
                if (exponents[v] > highest_exponent)
                    throw gave_up("a power is too large");
                else if (exponents[v] != 0)
                    factors.push_back({all_[v], static_cast<std::uint32_t>(exponents[v])});
            coefficient c;
            fmpz_set(c.value.raw(), p.raw()->coeffs + i);
            result.add(std::move(c), factors);
        }
        return result;
    }

private:
    [[nodiscard]] std::vector<std::uint32_t>::const_iterator place_of(std::uint32_t v) const {
        return std::lower_bound(all_.begin(), all_.end(), v);
    }

    std::vector<std::uint32_t> all_;
};

void add_product(polynomial& total, const polynomial& a, const polynomial& b) {
    if (a.size() > b.size())
        add_product(total, b, a);
    else
        a.each_term([&](const coefficient& c, monomial m) { total.add(c, m, b); });
}

coefficient reciprocal_of(const quick_rational& number) {
    return {quick_rational(1) / number};
}

polynomial between_numbers(const polynomial& f, std::uint32_t variable, const coefficient& a,
                           const coefficient& b) {
    polynomial result;
    std::map<std::uint32_t, coefficient> moments;
    std::vector<factor> rest;
    f.each_term([&](const coefficient& c, monomial m) {
        spend(3);
        const std::uint32_t next = split_off(m, variable, rest) + 1;
        const auto [moment, is_new] = moments.try_emplace(next);
        if (is_new) {
            coefficient rise = power(b, next);
            rise += power(a, next) * coefficient{-1};
            moment->second = rise * reciprocal_of(static_cast<int>(next));
        }
        result.add(c * moment->second, rest);
    });
    return result;
}

/// Horner's rule, for a polynomial in which each term has the variable.
polynomial value_at(const polynomial& p, std::uint32_t variable, const polynomial& point) {
    std::map<std::uint32_t, polynomial, std::greater<>> by_exponent{{0, {}}};
    std::vector<factor> rest;
    p.each_term([&](const coefficient& c, monomial m) {
        spend(3);
        by_exponent[split_off(m, variable, rest)].add(c, rest);
    });
    auto higher = by_exponent.begin();
    for (auto lower = std::next(higher); lower != by_exponent.end(); higher = lower++) {
        const polynomial done = std::move(higher->second);
        if (const std::uint32_t gap = higher->first - lower->first; gap == 1)
            add_product(lower->second, done, point);
        else
            lower->second.add({}, {}, done * power(point, gap));
    }
    return std::move(higher->second);
}

} // namespace

polynomial operator*(polynomial a, polynomial b) {
    polynomial product;
    if (std::min(a.size(), b.size()) < terms_for_whole_numbers) {
        add_product(product, a, b);
        return product;
    }
    const coefficient scale =
        reciprocal_of(a.clear_denominators()) * reciprocal_of(b.clear_denominators());
    if (dense_variables dense; a.size() * b.size() >= products_for_flint &&
                               dense.admit(a, variables_for_flint) &&
                               dense.admit(b, variables_for_flint))
        product = dense.unpacked(dense.packed(a) * dense.packed(b));
    else
        add_product(product, a, b);
    product.scale(scale);
    return product;
}

coefficient power(const coefficient& c, std::uint32_t exponent) {
    if (exponent == 1 || c.value.is_one())
        return c;
    const coefficient half = power(c, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * c;
}

polynomial power(polynomial p, std::uint32_t exponent) {
    if (exponent == 1)
        return p;
    if (p.size() <= 1) {
        const polynomial half = power(p, exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * p;
    }
    if (dense_variables dense; exponent >= exponent_for_flint && dense.admit(p, most_variables)) {
        const coefficient scale = reciprocal_of(p.clear_denominators());
        polynomial result = dense.unpacked(risch::power(dense.packed(p), exponent));
        result.scale(power(scale, exponent));
        return result;
    }
    polynomial result = p;
    for (; exponent > 1; --exponent)
        result = std::move(result) * p;
    return result;
}

polynomial integral(const polynomial& f, std::uint32_t variable, const polynomial& a,
                    const polynomial& b) {
    if (a.is_constant() && b.is_constant())
        return between_numbers(f, variable, a.constant_term(), b.constant_term());
    polynomial antiderivative;
    const factor x{variable, 1};
    f.each_term([&](const coefficient& c, monomial m) {
        spend(3);
        const auto own = find_if(m, [&](factor g) { return g.variable == variable; });
        const std::uint32_t next = own == m.end() ? 1 : own->exponent + 1;
        antiderivative.add(c * reciprocal_of(static_cast<int>(next)), m, monomial(&x, 1));
    });
    const coefficient scale = reciprocal_of(antiderivative.clear_denominators());
    polynomial result = value_at(antiderivative, variable, b);
    if (a.size() > 0)
        result.add({-1}, {}, value_at(antiderivative, variable, a));
    result.scale(scale);
    return result;
}

} // namespace risch::sparse
