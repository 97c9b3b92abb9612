#pragma once

#include "support/names.h"

#include <optional>

/// Quick walks through expressions. GiNaC keeps a sum or a product as pairs of an expression and a
/// number, and its op(i) builds and evaluates each operand anew.
namespace risch {

[[nodiscard]] inline bool is_sum_or_product(const ex& e) {
    return is_exactly_a<GiNaC::add>(e) || is_exactly_a<GiNaC::mul>(e);
}

/// The pairs of a sum or a product, and the number beside them.
class pair_view : GiNaC::expairseq {
public:
    [[nodiscard]] static const GiNaC::epvector& pairs(const ex& e) {
        return ex_to<expairseq>(e).*&pair_view::seq;
    }
    [[nodiscard]] static const ex& number(const ex& e) {
        return ex_to<expairseq>(e).*&pair_view::overall_coeff;
    }
    /// The add or the mul of these, which must be as GiNaC would leave them.
    template <class Class>
    [[nodiscard]] static ex evaluated(GiNaC::epvector&& pairs, const ex& number) {
        expairseq& made = GiNaC::dynallocate<Class>();
        made.*& pair_view::seq = std::move(pairs);
        made.*& pair_view::overall_coeff = number;
        return made.setflag(GiNaC::status_flags::evaluated);
    }
};

class number_view : numeric {
public:
    /// The value of a numeric, if it is whole and so short that CLN keeps it in one word.
    [[nodiscard]] static std::optional<long> short_whole(const ex& number) {
        const auto word = (ex_to<numeric>(number).*&number_view::value).word;
        return cln::cl_tag(word) == cl_FN_tag
                   ? std::optional(static_cast<long>(word) >> cl_value_shift)
                   : std::nullopt;
    }
};

/// Whether a numeric has this value.
[[nodiscard]] inline bool has_value(const ex& number, long value) {
    const std::optional<long> whole = number_view::short_whole(number);
    return whole ? *whole == value
                 : !ex_to<numeric>(number).is_rational() && ex_to<numeric>(number) == value;
}

/// rest*coeff for a pair of a sum, and rest^coeff for one of a product.
[[nodiscard]] ex term_of_pair(const GiNaC::expair& pair);
[[nodiscard]] ex factor_of_pair(const GiNaC::expair& pair);

/// Whether the test holds for an operand; they are tried in GiNaC's order.
template <class Test> bool any_operand(const ex& e, const Test& test) {
    if (!is_sum_or_product(e)) {
        for (std::size_t i = 0, count = e.nops(); i < count; ++i)
            if (test(e.op(i)))
                return true;
        return false;
    }
    const bool is_sum = is_exactly_a<GiNaC::add>(e);
    for (const GiNaC::expair& pair : pair_view::pairs(e))
        if (test(is_sum ? term_of_pair(pair) : factor_of_pair(pair)))
            return true;
    return !has_value(pair_view::number(e), is_sum ? 0 : 1) && test(pair_view::number(e));
}

template <class Visit> void each_operand(const ex& e, const Visit& visit) {
    any_operand(e, [&](const ex& operand) {
        visit(operand);
        return false;
    });
}

/// In GiNaC's order.
[[nodiscard]] exvector operands_in(const ex& e);

template <class Test> [[nodiscard]] bool any_of(const ex& e, const Test& test) {
    return any_operand(e, [&](const ex& operand) { return static_cast<bool>(test(operand)); });
}
template <class Test> [[nodiscard]] bool none_of(const ex& e, const Test& test) {
    return !any_of(e, test);
}
template <class Test> [[nodiscard]] bool all_of(const ex& e, const Test& test) {
    return !any_operand(e, [&](const ex& operand) { return !test(operand); });
}

/// Whether the test holds for an operand, with the numbers that multiply a term or raise a factor
/// left out.
template <class Test> bool any_bare_operand(const ex& e, const Test& test) {
    if (!is_sum_or_product(e))
        return any_operand(e, test);
    return any_of(pair_view::pairs(e), [&](const GiNaC::expair& p) { return test(p.rest); });
}

template <class Visit> void each_bare_operand(const ex& e, const Visit& visit) {
    any_bare_operand(e, [&](const ex& operand) {
        visit(operand);
        return false;
    });
}

/// e.has(x).
[[nodiscard]] bool contains(const ex& e, const ex& x);

} // namespace risch
