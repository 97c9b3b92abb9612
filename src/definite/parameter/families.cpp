#include "definite/parameter/families.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

std::vector<family> families_of(const task& given, const ex& t) {
    const ex& x = given.x();
    std::vector<family> all;
    const auto offer = [&](const ex& f, const ex& target) {
        if (given.known.is_real(target) &&
            none_of(all, [&](const family& old) { return old.f.is_equal(f); }))
            all.push_back({f, target});
    };
    for (const ex& s : symbols_of(given.f))
        if (!s.is_equal(x) && given.known.has_parameters(s))
            offer(at(given.f, s, t), s);
    exvector calls = subexpressions(given.f, [&](const ex& e) {
        return is_a<function>(e) && !is_switch(e) && !is_formal_object(e) && !is_foreign(e) &&
               e.nops() > 0 && e.op(e.nops() - 1).has(x) && !is_a<lst>(e.op(e.nops() - 1));
    });
    const exvector every = calls;
    erase_if(calls, [&](const ex& inner) {
        return any_of(every, [&](const ex& e) { return !e.is_equal(inner) && e.has(inner); }) &&
               !is_logarithmic(inner);
    });
    for (const bool is_whole : {false, true})
        for (const ex& call : calls) {
            const ex u = call.op(call.nops() - 1);
            for (const ex& term : is_whole ? exvector{u} : terms_of(u)) {
                const auto [constant, shape] = split_constant_factor(term, x);
                const int side = has_minus_sign(constant) ? -1 : 1;
                const ex moved = with_argument(call, u - term + side * t * shape);
                offer(replace(given.f, {{call, moved}}), side * constant);
            }
        }
    return all;
}

std::optional<interval> path_between(const ex& t, const ex& a, const ex& b, const domain& known) {
    const auto order = known.compare(b, a);
    const int side = order ? *order : known.demand_sign(b - a);
    if (side == 0)
        return std::nullopt;
    return side > 0 ? interval{t, a, b} : interval{t, b, a};
}

} // namespace risch::definite
