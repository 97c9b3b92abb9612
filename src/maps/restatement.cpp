#include "maps/restatement.h"

#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// In milliseconds of effort, for one map. Most take less than one.
constexpr std::uint64_t effort_of_a_map = 40;

} // namespace

restater::restater(ex f, ex spelling, const interval& range, const domain& known, ex u)
    : f(std::move(f)), spelling(std::move(spelling)), range(range), x(range.x), u(std::move(u)),
      known(known), inside(known.with_range(range.x, range.low, range.high)) {}

ex restater::normal_on(const ex& g, const ex& low, const ex& high, logarithms kept) const {
    return normal_form(g, u, known.with_range(u, low, high), kept);
}

ex restater::pushed(const branch_of_map& branch, const ex& forward) const {
    exmap values{{x, branch.inverse}};
    if (forward.has(x))
        values.emplace(forward, u);
    return branch.direction * replace(f, values) * derivative(branch.inverse, u);
}

void restater::add(const std::vector<branch_of_map>& branches, const ex& low, const ex& high,
                   const std::optional<ex>& forward) {
    attempt([&] {
        const exvector parts = transformed(branches, [&](const branch_of_map& branch) {
            return normal_on(pushed(branch, branches.size() == 1 ? forward.value_or(0) : 0), low,
                             high);
        });
        const bool are_equal = all_of(parts, [&](const ex& e) { return e.is_equal(parts[0]); });
        const ex sum = GiNaC::add(parts);
        add({are_equal ? sum : normal_on(sum, low, high),
             {u, low, high},
             forward,
             !are_equal,
             !are_equal && !inside.sign(f)});
    });
}

void restater::attempt(const std::function<void()>& search) {
    try {
        const effort_limit share(effort_of_a_map * effort_millisecond);
        search();
    } catch (const std::runtime_error&) {
        spend(1); // If it was the effort of the whole that ran out, this throws again.
    } catch (const std::domain_error&) {
        trace("a change of variable met a singular value");
    } catch (const std::length_error&) {
        trace("a change of variable passed a limit on size");
    }
}

bool is_standard(const interval& range) {
    if (infinite_sign(range.high) != 0)
        return range.is_whole_line() || range.low.is_zero() || range.low.is_equal(1);
    return range.low.is_zero() && (range.high.is_equal(1) || as_rational(range.high / Pi));
}

} // namespace risch::maps
