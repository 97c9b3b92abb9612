#include "support/direct.h"

#include "support/operands.h"

#include <numeric>

namespace risch::direct {

namespace {

using GiNaC::add;
using GiNaC::epvector;
using GiNaC::expair;
using GiNaC::mul;

bool is_exact_number(const ex& number) {
    return number_view::short_whole(number) || ex_to<numeric>(number).is_crational();
}

bool is_whole_number(const ex& number) {
    return number_view::short_whole(number) || ex_to<numeric>(number).is_integer();
}

ex number_product(const ex& a, const ex& b) {
    const auto m = number_view::short_whole(a);
    const auto n = number_view::short_whole(b);
    if (m == 1 || n == 1)
        return m == 1 ? b : a;
    long whole = 0;
    if (m && n && !__builtin_mul_overflow(*m, *n, &whole))
        return whole;
    return ex_to<numeric>(a).mul_dyn(ex_to<numeric>(b));
}

ex number_sum(const ex& a, const ex& b) {
    const auto m = number_view::short_whole(a);
    const auto n = number_view::short_whole(b);
    if (m == 0 || n == 0)
        return m == 0 ? b : a;
    return m && n ? ex(*m + *n) : ex(ex_to<numeric>(a).add_dyn(ex_to<numeric>(b)));
}

ex number_power(const ex& number, long exponent) {
    if (exponent == 1 || has_value(number, 1))
        return number;
    const auto& value = ex_to<numeric>(number);
    return exponent == -1 ? value.inverse() : value.power(exponent);
}

bool is_sinusoid_serial(unsigned serial) {
    using namespace GiNaC;
    return serial == sin_SERIAL::serial || serial == cos_SERIAL::serial ||
           serial == tan_SERIAL::serial || serial == sinh_SERIAL::serial ||
           serial == cosh_SERIAL::serial || serial == tanh_SERIAL::serial;
}

/// Whether GiNaC has no rule for the powers of e, but that of the content of a sum.
bool has_inert_powers(const ex& e) {
    if (!is_exactly_a<GiNaC::function>(e))
        return is_exactly_a<symbol>(e) || is_exactly_a<add>(e) || is_exactly_a<GiNaC::constant>(e);
    const unsigned serial = ex_to<GiNaC::function>(e).get_serial();
    return is_sinusoid_serial(serial) || serial == GiNaC::log_SERIAL::serial;
}

/// Whether a product takes rest^coeff as it is.
bool is_plain_pair(const ex& rest, const ex& coeff) {
    if (!is_exact_number(coeff))
        return false;
    if (is_exactly_a<numeric>(rest) || is_exactly_a<mul>(rest))
        return !is_whole_number(coeff);
    return is_exactly_a<symbol>(rest) || is_exactly_a<add>(rest) ||
           is_exactly_a<GiNaC::function>(rest) || is_exactly_a<GiNaC::power>(rest) ||
           is_exactly_a<GiNaC::constant>(rest);
}

/// Sorts the pairs as GiNaC does, and adds the numbers of equal ones. A pair with the number zero
/// goes, and so does one that was merged if it is not `kept`.
template <class Test> void merge_pairs(epvector& pairs, const Test& kept) {
    std::sort(pairs.begin(), pairs.end(), GiNaC::expair_rest_is_less());
    auto out = pairs.begin();
    for (auto first = pairs.begin(); first != pairs.end();) {
        auto next = first + 1;
        for (; next != pairs.end() && next->rest.is_equal(first->rest); ++next)
            first->coeff = number_sum(first->coeff, next->coeff);
        if (next == first + 1 || (!has_value(first->coeff, 0) && kept(*first)))
            (out++)->swap(*first);
        first = next;
    }
    pairs.erase(out, pairs.end());
}

bool has_only(const ex& sum, bool (*is_wanted)(const ex&)) {
    return is_wanted(pair_view::number(sum)) &&
           all_of(pair_view::pairs(sum), [&](const expair& p) { return is_wanted(p.coeff); });
}

/// For an exact number that is not zero.
ex scaled_sum(const ex& sum, const ex& number) {
    if (!has_only(sum, is_exact_number))
        return sum * number;
    epvector terms = pair_view::pairs(sum);
    for (expair& term : terms)
        term.coeff = number_product(term.coeff, number);
    return pair_view::evaluated<add>(std::move(terms),
                                     number_product(pair_view::number(sum), number));
}

/// What GiNaC takes out of a sum in a product; none unless its numbers are rational.
std::optional<ex> signed_content(const ex& sum) {
    const epvector& terms = pair_view::pairs(sum);
    if (has_only(sum, [](const ex& n) { return number_view::short_whole(n).has_value(); })) {
        long content = std::abs(*number_view::short_whole(pair_view::number(sum)));
        for (auto term = terms.begin(); term != terms.end() && content != 1; ++term)
            content = std::gcd(content, *number_view::short_whole(term->coeff));
        return ex(*number_view::short_whole(terms[0].coeff) < 0 ? -content : content);
    }
    if (!has_only(sum, [](const ex& n) { return ex_to<numeric>(n).is_rational(); }))
        return std::nullopt;
    const numeric content = sum.integer_content();
    return ex(ex_to<numeric>(terms[0].coeff).is_negative() ? -content : content);
}

class sum_builder {
public:
    explicit sum_builder(std::size_t terms) { pairs_.reserve(terms); }

    /// Adds sign*term; false if that holds a decimal.
    bool take(const ex& term, const ex& sign) {
        if (is_exactly_a<numeric>(term)) {
            number_ = number_sum(number_, number_product(term, sign));
            return is_exact_number(term);
        }
        if (is_exactly_a<add>(term)) {
            for (const auto& [rest, coeff] : pair_view::pairs(term))
                pairs_.emplace_back(rest, number_product(coeff, sign));
            return take(pair_view::number(term), sign) && has_only(term, is_exact_number);
        }
        if (!is_exactly_a<mul>(term) || number_view::short_whole(pair_view::number(term)) == 1) {
            pairs_.emplace_back(term, sign);
            return true;
        }
        const ex& number = pair_view::number(term);
        pairs_.emplace_back(partial_product(epvector(pair_view::pairs(term)), 1),
                            number_product(number, sign));
        return is_exact_number(number) && !is_exactly_a<add>(pairs_.back().rest);
    }

    ex result() {
        merge_pairs(pairs_, [](const expair&) { return true; });
        if (pairs_.empty())
            return number_;
        if (pairs_.size() == 1 && has_value(number_, 0))
            return term_of_pair(pairs_[0]);
        return pair_view::evaluated<add>(std::move(pairs_), number_);
    }

private:
    epvector pairs_;
    ex number_ = 0;
};

std::optional<ex> signed_sum(const ex& a, const ex& b, int sign) {
    constexpr std::size_t usual_terms = 4;
    sum_builder total(is_exactly_a<numeric>(a) && is_exactly_a<numeric>(b) ? 0 : usual_terms);
    return total.take(a, 1) && total.take(b, sign) ? std::optional(total.result()) : std::nullopt;
}

ex signed_product(const ex& a, const ex& b, long exponent) {
    constexpr auto commutative = GiNaC::return_types::commutative;
    if (b.return_type() != commutative && a.return_type() != commutative)
        return exponent > 0 ? a * b : a / b;
    product_builder both;
    both.multiply(a);
    both.multiply(b, exponent);
    return both.result();
}

bool is_exactly(const ex& e, long value) {
    return is_exactly_a<numeric>(e) && number_view::short_whole(e) == value;
}

} // namespace

void product_builder::multiply(const ex& factor, long exponent) {
    if (is_exactly_a<numeric>(factor)) {
        if (is_exact_number(factor) && !has_value(factor, 0)) {
            if (exponent == -1 && !has_value(factor, 1)) {
                number_ = ex_to<numeric>(number_).div_dyn(ex_to<numeric>(factor));
                return;
            }
            number_ = number_product(number_, number_power(factor, exponent));
            return;
        }
    } else if (is_exactly_a<mul>(factor)) {
        const epvector& pairs = pair_view::pairs(factor);
        if (is_exact_number(pair_view::number(factor)) &&
            all_of(pairs, [](const expair& p) { return is_plain_pair(p.rest, p.coeff); })) {
            multiply(pair_view::number(factor), exponent);
            for (const auto& [rest, coeff] : pairs)
                multiply_by_pair(rest, coeff, exponent);
            return;
        }
    } else {
        const bool is_raised =
            is_exactly_a<GiNaC::power>(factor) && is_exactly_a<numeric>(factor.op(1));
        const ex rest = is_raised ? factor.op(0) : factor;
        const ex coeff = is_raised ? factor.op(1) : 1;
        if (is_plain_pair(rest, coeff)) {
            multiply_by_pair(rest, coeff, exponent);
            return;
        }
    }
    // By a temporary, since pow would lose its new node when this throws.
    left_to_ginac_.push_back(exponent == 1 ? factor : ex(GiNaC::power(factor, exponent)));
}

void product_builder::multiply_by_pair(const ex& rest, const ex& coeff, long exponent) {
    if (exponent != 1 && !has_inert_powers(rest)) {
        multiply(GiNaC::power(factor_of_pair({rest, coeff}), exponent));
        return;
    }
    constexpr std::size_t usual_factors = 6;
    if (pairs_.empty())
        pairs_.reserve(usual_factors);
    if (exponent != 0)
        pairs_.emplace_back(rest, number_product(coeff, exponent));
}

void product_builder::merge_equal_bases() {
    merge_pairs(pairs_, [this](const expair& merged) {
        const bool is_inert = has_inert_powers(merged.rest);
        if (!is_inert)
            left_to_ginac_.emplace_back(GiNaC::power(merged.rest, merged.coeff));
        return is_inert;
    });
}

bool product_builder::take_out_contents() {
    bool has_changed = false;
    erase_if(pairs_, [&](expair& pair) {
        if (!is_exactly_a<add>(pair.rest) || !is_whole_number(pair.coeff))
            return false;
        const std::optional<ex> content = signed_content(pair.rest);
        if (content && has_value(*content, 1))
            return false;
        const auto exponent = number_view::short_whole(pair.coeff);
        if (!content || !exponent) {
            left_to_ginac_.emplace_back(GiNaC::power(pair.rest, pair.coeff));
            return true;
        }
        pair.rest = scaled_sum(pair.rest, number_power(*content, -1));
        number_ = number_product(number_, number_power(*content, *exponent));
        has_changed = true;
        return false;
    });
    return has_changed;
}

ex product_builder::own_result() {
    merge_equal_bases();
    const bool is_one_base = pairs_.size() == 1 && has_value(pairs_[0].coeff, 1);
    if (!is_one_base && take_out_contents())
        merge_equal_bases();
    if (left_to_ginac_.empty())
        return partial_product(std::move(pairs_), number_);
    // A lone sum would take the number in.
    for (const expair& pair : pairs_)
        left_to_ginac_.push_back(factor_of_pair(pair));
    return number_;
}

ex product_builder::result() {
    ex own = own_result();
    if (left_to_ginac_.empty())
        return own;
    left_to_ginac_.push_back(own);
    return GiNaC::dynallocate<mul>(left_to_ginac_);
}

ex partial_product(epvector&& pairs, const ex& number) {
    if (pairs.empty())
        return number;
    if (!is_exact_number(number))
        return GiNaC::dynallocate<mul>(std::move(pairs), number);
    if (pairs.size() == 1 && has_value(number, 1))
        return factor_of_pair(pairs[0]);
    if (pairs.size() == 1 && is_exactly_a<add>(pairs[0].rest) && has_value(pairs[0].coeff, 1))
        return scaled_sum(pairs[0].rest, number);
    return pair_view::evaluated<mul>(std::move(pairs), number);
}

ex product(const exvector& factors) {
    if (factors.size() == 1)
        return factors[0];
    product_builder all;
    for (const ex& factor : factors)
        all.multiply(factor);
    return all.result();
}

ex sum(const exvector& terms) {
    if (terms.size() == 1)
        return terms[0];
    sum_builder total(terms.size());
    return all_of(terms, [&](const ex& term) { return total.take(term, 1); })
               ? total.result()
               : ex(GiNaC::dynallocate<add>(terms));
}

ex product(const ex& a, const ex& b) {
    return is_exactly(a, 1) ? b : is_exactly(b, 1) ? a : signed_product(a, b, 1);
}

ex quotient(const ex& a, const ex& b) {
    return is_exactly(b, 1) ? a : signed_product(a, b, -1);
}

ex sum(const ex& a, const ex& b) {
    if (is_exactly(a, 0) || is_exactly(b, 0))
        return is_exactly(a, 0) ? b : a;
    const std::optional<ex> total = signed_sum(a, b, 1);
    return total ? *total : a + b;
}

ex difference(const ex& a, const ex& b) {
    const std::optional<ex> total = is_exactly(b, 0) ? a : signed_sum(a, b, -1);
    return total ? *total : a - b;
}

ex negative(const ex& a) {
    return product(a, -1);
}

ex power(const ex& base, const ex& exponent) {
    if (is_exactly_a<numeric>(exponent)) {
        const auto whole = number_view::short_whole(exponent);
        if (whole == 1)
            return base;
        const bool is_inert = has_inert_powers(base);
        if (whole.value_or(0) != 0 && (is_exactly_a<add>(base) || is_exactly_a<mul>(base))) {
            product_builder raised;
            raised.multiply(base, *whole);
            return raised.result();
        }
        if (is_inert && whole != 0 && is_exact_number(exponent) &&
            (!is_exactly_a<add>(base) || !is_whole_number(exponent)))
            return factor_of_pair({base, exponent});
    }
    return GiNaC::power(base, exponent);
}

ex call(unsigned serial, const ex& z) {
    // These look for multiples of Pi, inverse functions and a minus sign.
    const bool is_inert =
        (is_sinusoid_serial(serial) || serial == GiNaC::exp_SERIAL::serial) &&
        (is_exactly_a<symbol>(z) || is_exactly_a<add>(z) ||
         (is_exactly_a<mul>(z) && !is_exactly_a<GiNaC::constant>(pair_view::pairs(z)[0].rest))) &&
        !z.info(info_flags::negative);
    if (!is_inert)
        return GiNaC::function(serial, z);
    return GiNaC::dynallocate<GiNaC::function>(serial, z).setflag(GiNaC::status_flags::evaluated);
}

} // namespace risch::direct
