#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <functional>

/// GiNaC's expand and normal turn a guarded value into its closed form. The drop-in calls these to
/// keep the numbers right all the same.
namespace risch::detail {

using operation = std::function<GiNaC::ex(const GiNaC::ex&)>;

/// work(input), for linear algebra on scalars, or on lists, matrices and equations of them. If the
/// input holds a guarded value, the work is done in exact numbers, and its results are guarded by
/// the conditions of the input. Where these fail under subs, it is done again.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex
keeping_guards(const GiNaC::ex& input, const GiNaC::ex& unknowns, const operation& work);

/// sum.evalf(). Once the program has had a closed form from us, exact constants that cancel are
/// computed again in balls.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex evalf_of_sum(const GiNaC::ex& sum);

} // namespace risch::detail
