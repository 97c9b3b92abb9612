#include "definite/methods/real_differences.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort. The value is right without this step.
constexpr std::uint64_t effort_of_a_call = 50;

std::optional<ex> real_difference(const ex& call, const interval& range, const exvector& passed,
                                  const domain& known) {
    const ex w = call.op(0);
    const bool is_log = is_call_of(call, log_record);
    if (!known.with_range(range.x, range.low, range.high).is_real(w))
        return std::nullopt;
    const ex u = at(w, range.x, range.low);
    const ex v = at(w, range.x, range.high);
    if (known.is_real(with_argument(call, u)) && known.is_real(with_argument(call, v)))
        return std::nullopt;
    for (const ex& point : joined({range.low, range.high}, passed))
        if (!is_continuous_at(w, {range.x, point}, known) ||
            known.is_zero(at(is_log ? w : 1 - pow(w, 2), range.x, point)))
            return std::nullopt;
    return with_argument(call, cancelled(is_log ? v / u : (v - u) / (1 - u * v)));
}

} // namespace

split_difference real_differences(const ex& F, const interval& range, const exvector& passed,
                                  const domain& known) {
    split_difference parts{0, F};
    if (!range.is_bounded())
        return parts;
    for (const ex& call : atoms_of(F)) {
        if (!is_call_of(call, log_record, atanh_record) || !call.has(range.x) ||
            !known.has_free_parameters(lst{call, range.low, range.high}, range.x))
            continue;
        const auto line = as_linear(parts.rest, call);
        if (!line || line->slope.has(range.x))
            continue;
        const auto work = [&] { return real_difference(call, range, passed, known); };
        if (const auto value = runner().attempt("a real difference", effort_of_a_call, work))
            parts = {parts.difference + line->slope * *value, line->offset};
    }
    return parts;
}

} // namespace risch::definite
