#include "numeric/evaluate.h"
#include "points/local_constants.h"
#include "risch/decision.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch {

namespace {

/// The value of the locally constant e, if it has but one. A sign is known by its enclosure.
std::optional<ex> single_value(const ex& e, bool is_sign, const ex& real, const ex& x) {
    domain line;
    exset values;
    for (const interval& piece :
         pieces_where_real(e, {real}, x, line).value_or(std::vector<interval>())) {
        const auto box =
            is_sign ? evaluate(e, {{x, point_inside(piece, line)}}, 128) : std::nullopt;
        const auto sign = box ? box->real_sign() : std::nullopt;
        values.insert(sign ? *sign : value_in(e, piece, line));
    }
    return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

/// Adds the first value that can be found; the tower then changes. Signs go first, since other
/// constants may be sums that vanish with them.
bool learn_a_value(exmap& known, const ex& real, const problem& task) {
    const converted image({task.f}, task.x, known);
    const constant_field& constants = image.whole().constants();
    exvector candidates = constants.signs();
    const size_t signs = candidates.size();
    for (const variable v : members(constants.opaques()))
        candidates.push_back(image.whole().variables().value(v));
    runner search;
    for (size_t i = 0; i < candidates.size(); ++i) {
        const ex& e = candidates[i];
        if (!contains(e, task.x))
            continue;
        if (const auto value = search.attempt("the value of a locally constant expression", 0, [&] {
                return single_value(e, i < signs, real, task.x);
            }))
            return known.emplace(e, *value).second;
    }
    return false;
}

attempt decide_with_values(const problem& task, const ex& real) {
    exmap known;
    while (learn_a_value(known, real, task))
        spend();
    return known.empty() ? std::nullopt : if_decided(decide(task.f, task.x, task.where, known));
}

} // namespace

attempt decide_with_local_values(const problem& task) {
    return decide_with_values(task, 0);
}

attempt decide_where_real(const problem& task) {
    if (has_imaginary_unit(task.f) || symbols_of(task.f).size() > 1)
        return std::nullopt;
    return decide_with_values(task, task.f);
}

} // namespace risch
