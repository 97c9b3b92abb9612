#include "definite/methods/methods.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

std::optional<monomial> as_monomial(const ex& e, const ex& x) {
    monomial result{0, 0};
    std::optional<ex> variable_part;
    for (const ex& term : terms_of(sized_expand(e))) {
        const auto [coefficient, rest] = split_constant_factor(term, x);
        if (variable_part && !variable_part->is_equal(rest))
            return std::nullopt;
        variable_part = rest;
        result.coefficient += coefficient;
    }
    for (const ex& part : factors_of(*variable_part))
        if (part.is_equal(x))
            result.degree += 1;
        else if (is_exactly_a<power>(part) && part.op(0).is_equal(x) && !part.op(1).has(x))
            result.degree += part.op(1);
        else if (part.has(x))
            return std::nullopt;
    return result;
}

} // namespace risch::definite
