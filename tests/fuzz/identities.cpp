#include "identities.h"

#include "support/expression.h"
#include "support/testing.h"

namespace risch::fuzz {

ex variable() {
    return testing::parse("x");
}

exvector entries(const ex& list) {
    return {list.begin(), list.end()};
}

ex combination(const exvector& c, const exvector& f) {
    ex sum = 0;
    for (std::size_t i = 0; i < c.size(); ++i)
        sum += c[i] * f.at(i);
    return sum;
}

ex modelled(const ex& e, const ex& model, const ex& scale) {
    return bottom_up(e, [&](const ex& part) {
        if (function_name(part) != "unspecified")
            return part;
        ex member = model;
        for (int k = part.nops() > 2 ? ex_to<numeric>(part.op(2)).to_int() : 0; k > 0; --k)
            member = scale * member.diff(ex_to<symbol>(variable()));
        return member.subs(variable() == part.op(1));
    });
}

identity vanishing(const ex& value, const ex& rest, const exvector& inputs) {
    ex generic = GiNaC::Euler;
    for (const ex& input : inputs)
        generic = generic / GiNaC::Pi + input;
    return {value, generic + rest, generic};
}

std::string judge_identities(const std::vector<identity>& claims) {
    const ex model = testing::parse("exp(x/2)+sin(x)/3");
    std::string outcome = "right";
    for (const auto& [value, remainder, f] : claims) {
        if (holds<GiNaC::integral>(lst{value, f})) // its evalf is the library's own
            return "unchecked";
        const auto [verdict, detail] = testing::judge_partial_integral(
            modelled(value, model), modelled(exact_numbers(remainder), model),
            modelled(exact_numbers(f), model), variable());
        if (verdict == testing::verdict::wrong)
            return "WRONG\t" + detail;
        if (verdict == testing::verdict::unchecked)
            outcome = "unchecked";
    }
    return outcome;
}

} // namespace risch::fuzz
