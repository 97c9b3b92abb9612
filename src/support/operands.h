#pragma once

#include "support/names.h"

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
};

[[nodiscard]] bool is_one(const ex& number);

/// e.op(i) for the i-th pair of a sum or a product.
[[nodiscard]] ex operand_of_pair(const ex& e, std::size_t i);

/// Whether the test holds for an operand; they are tried in GiNaC's order.
template <class Test> bool any_operand(const ex& e, const Test& test) {
    if (!is_sum_or_product(e)) {
        for (std::size_t i = 0, count = e.nops(); i < count; ++i)
            if (test(e.op(i)))
                return true;
        return false;
    }
    for (std::size_t i = 0, count = pair_view::pairs(e).size(); i < count; ++i)
        if (test(operand_of_pair(e, i)))
            return true;
    const ex& number = pair_view::number(e);
    return !(is_exactly_a<GiNaC::add>(e) ? ex_to<numeric>(number).is_zero() : is_one(number)) &&
           test(number);
}

template <class Visit> void each_operand(const ex& e, const Visit& visit) {
    any_operand(e, [&](const ex& operand) {
        visit(operand);
        return false;
    });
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
