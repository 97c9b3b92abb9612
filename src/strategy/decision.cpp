#include "catalog/family_member.h"
#include "field/doubt.h"
#include "kernel/monomials.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

/// The verdict is in, so the search for a part that integrates gets little effort.
constexpr std::uint64_t reduction_effort = 500 * effort_millisecond;
constexpr size_t most_signs = 3;

/// Whether f = sum of m[i]*f[i], for monomials m[i] in constants whose relations we do not know,
/// has no elementary integral whatever these are: the f[i] are free of doubt, and m certainly lies
/// outside the space of their integrable combinations.
bool is_impossible_despite_constants(const element& f, const converted& image) {
    const tower& whole = image.whole();
    const variable_set unknown = f.variables() & whole.constants().opaques();
    if (unknown.none() || f.denominator().has_any(unknown))
        return false;
    const std::vector<variable> chosen = members(unknown);
    elements parts;
    elements weights;
    for (const monomial_term& term : split_by_monomials(f, chosen)) {
        parts.push_back(term.coefficient);
        weights.push_back(monomial(term, chosen, whole.variables()));
    }
    if (!whole.doubt_about(parts).empty())
        return false;
    const integrable_space space = integrate_parametric(parts, image.field());
    for (const integrable_combination& found : space.basis) {
        const auto pivot = std::find_if(found.c.begin(), found.c.end(),
                                        [](const element& c) { return !c.is_zero(); });
        const element multiple = weights[static_cast<size_t>(pivot - found.c.begin())] / *pivot;
        for (size_t i = 0; i < weights.size(); ++i)
            weights[i] -= multiple * found.c[i];
    }
    return space.gap.empty() && std::any_of(weights.begin(), weights.end(), [&](const element& w) {
               return is_nonzero_for(w, f, whole);
           });
}

/// Splits off what integrates, unless that swells the answer, and doubts what must be doubted.
integration reduced(const problem& task, const converted& image, integration verdict) {
    const tower& whole = image.whole();
    element obstacle = image[0];
    try {
        const effort_limit limit(reduction_effort);
        const partial_antiderivative partial = integrate_partly(image[0], image.field());
        const element remainder = whole.constants().reduce_units(sum(partial.remainder));
        if (remainder.is_zero())
            return {status::solved, present(partial.integral, whole), 0, {}};
        if (remainder != image[0]) {
            const written_integral written = present(partial, whole);
            const bool is_doubtful = !whole.doubt_about({obstacle}).empty();
            if (!written.value.is_zero() &&
                (is_doubtful || size_of(written.remainder) <= 2 * size_of(task.f) + 8)) {
                verdict.value = written.value;
                verdict.remainder = written.remainder;
                obstacle = remainder;
            }
        }
    } catch (const gave_up&) {
        obstacle = image[0];
    }
    if (const std::string doubt = whole.doubt_about({obstacle});
        !doubt.empty() && verdict.status == status::impossible &&
        !is_impossible_despite_constants(obstacle, image)) {
        verdict.status = status::undecided;
        verdict.reason = doubt;
    }
    return verdict;
}

integration decide_in(const problem& task, const std::shared_ptr<const converted>& held) {
    const converted& image = *held;
    const integrable_space space = integrate_parametric({image[0]}, image.field());
    if (!space.basis.empty())
        return {status::solved, present(space.basis[0].integral, image.whole()), 0, {}};
    const bool is_proved = space.gap.empty();
    integration verdict{is_proved ? status::impossible : status::undecided, 0, task.f,
                        is_proved ? space.obstruction : space.gap};
    if (!is_proved || !image.whole().doubt_about({image[0]}).empty())
        return reduced(task, image, verdict);
    verdict.reduction = [task, held, verdict] { return reduced(task, *held, verdict); };
    return verdict;
}

/// Decides the integral for each value of the signs that are not yet fixed. A sign that depends on
/// x may never take some value, so only the failure of every case is a proof.
integration decide_cases(const problem& task, GiNaC::exmap fixed) {
    const auto image = std::make_shared<const converted>(GiNaC::exvector{task.f}, task.x, fixed);
    const GiNaC::exvector signs = image->whole().constants().signs();
    if (signs.empty())
        return decide_in(task, image);
    if (fixed.size() + signs.size() > most_signs)
        throw gave_up("there are too many cases of signs");
    fixed[signs[0]] = 1;
    const integration above = decide_cases(task, fixed);
    fixed[signs[0]] = -1;
    const integration below = decide_cases(task, fixed);
    if (above.is_solved() && below.is_solved())
        return {status::solved,
                (1 + signs[0]) * above.value / 2 + (1 - signs[0]) * below.value / 2,
                0,
                {}};
    return {above.status == below.status ? above.status : status::undecided, 0, task.f,
            above.is_solved() ? below.reason : above.reason};
}

} // namespace

bool has_special_function(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) { return is_nonelementary(part, x); });
}

attempt decide(const problem& task) {
    if (is_tracing())
        trace("the Risch algorithm on " + to_text(task.f));
    return decide_in(task, std::make_shared<const converted>(GiNaC::exvector{task.f}, task.x));
}

attempt decide_by_signs(const problem& task) {
    if (!any_subexpression(task.f, is_radical) ||
        converted({task.f}, task.x).whole().constants().signs().empty())
        return std::nullopt;
    return decide_cases(task, {});
}

} // namespace risch
