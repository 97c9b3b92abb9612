#pragma once

#include "support/names.h"

/// Sums, products and calls that equal GiNaC's own, pair by pair. GiNaC evaluates every factor
/// again in each product that it enters; these trust their operands, and leave to GiNaC only what
/// it has a rule for: decimals, equal roots of numbers, classes of its users.
namespace risch::direct {

/// A product in the making.
class product_builder {
public:
    /// By factor^exponent. The caller has sized the power (see sized_pow).
    void multiply(const ex& factor, long exponent = 1);
    /// Once.
    [[nodiscard]] ex result();

private:
    void multiply_by_pair(const ex& rest, const ex& coeff, long exponent);
    void merge_equal_bases();
    /// Whether any sum had a content.
    bool take_out_contents();
    [[nodiscard]] ex own_result();

    GiNaC::epvector pairs_;
    ex number_ = 1;
    exvector left_to_ginac_;
};

/// GiNaC::mul(factors) and GiNaC::add(terms).
[[nodiscard]] ex product(const exvector& factors);
[[nodiscard]] ex sum(const exvector& terms);

[[nodiscard]] ex product(const ex& a, const ex& b);
[[nodiscard]] ex quotient(const ex& a, const ex& b);
[[nodiscard]] ex sum(const ex& a, const ex& b);
[[nodiscard]] ex difference(const ex& a, const ex& b);
[[nodiscard]] ex negative(const ex& a);

/// pow(base, exponent), unsized.
[[nodiscard]] ex power(const ex& base, const ex& exponent);

/// The product of some of the pairs of a product, in their order, and of a number.
[[nodiscard]] ex partial_product(GiNaC::epvector&& pairs, const ex& number);

/// The call of the function with this serial at z.
[[nodiscard]] ex call(unsigned serial, const ex& z);

} // namespace risch::direct
