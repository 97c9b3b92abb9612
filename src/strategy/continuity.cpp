#include "strategy/continuity.h"

#include "catalog/derivative.h"
#include "catalog/functions/elliptic.h"
#include "catalog/root_objects.h"
#include "domain/check.h"
#include "kernel/rational_form.h"
#include "points/jumps.h"
#include "points/suspects.h"
#include "present/identities.h"
#include "present/logarithms.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "strategy/continuous_forms.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/calls.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch {

using namespace GiNaC;

namespace {

/// In milliseconds, for each step: the answer is right without it.
constexpr std::uint64_t effort_of_a_step = 150;
/// The last step decides whether a jump stays, and needs the signs of nested constants.
constexpr std::uint64_t effort_of_a_staircase = 250;
/// For all steps. An amplitude is chosen without jumps, and with parameters the heights of those
/// that are left are seldom found.
constexpr std::uint64_t effort_with_elliptic_integrals = 60;

/// f with its root of a*(1 + cos(u)) as one of 2*a*cos(u/2)^2, and the like.
ex in_half_angle(const ex& f, const ex& x) {
    const exvector roots = parts_with(x, f, is_radical);
    const exvector calls = roots.size() == 1 ? parts_with(x, roots[0], is_circular) : exvector();
    const bool is_of_cosine = calls.size() == 1 && is_call_of(calls[0], cos_record) &&
                              (2 * roots[0].op(1)).info(info_flags::odd);
    const auto w = is_of_cosine ? root_by_half_angle(roots[0].op(0), x) : std::nullopt;
    if (!w)
        return f;
    const ex a = replace(roots[0].op(0), {{calls[0], 0}});
    const ex root =
        principal_power(2 * a, roots[0].op(1)) * csgn(*w) * sized_pow(*w, 2 * roots[0].op(1));
    return replace(f, {{roots[0], root}});
}

/// The integral of f by cases, if a root in it is that of the square of a sinusoid.
std::optional<ex> by_signs_of_sinusoids(const ex& f, const ex& x) {
    const ex g = has_part_with(x, f, is_circular)
                     ? with_absolute_values(in_half_angle(f, x), exact_domain())
                     : f;
    return g.is_equal(f) ? std::nullopt : find_integral(g, x, answer_class::elementary).solution();
}

class mender {
public:
    mender(ex F, const ex& f, const ex& x, std::vector<critical> suspects)
        : F_(std::move(F)), f_(f), x_(x), finder_(f, x),
          flaws_(finder_.among(std::move(suspects), F_)) {}

    ex run() {
        if (flaws_.empty())
            return F_;
        finder_.look_closely(flaws_);
        flaws_ = finder_.in(F_);
        const auto tangent_free = [&] {
            return offer(tidy_antiderivative(without_tangents(F_, x_), x_));
        };
        step(tangent_free);
        step([&] { return offer(by_signs_of_sinusoids(f_, x_).value_or(F_)); });
        const auto is_angle = [](const ex& e) {
            return is_call_of(e, atan_record, atanh_record, log_record);
        };
        for (const ex& call : parts_with(x_, F_, is_angle))
            step([&] { return rewrite(call); });
        step(tangent_free);
        step([&] { return offer(joined_at_signs(F_, x_)); });
        for (const ex& sum : parts_with(x_, F_, is_root_sum))
            step([&] { return offer(replace(F_, {{sum, less_turns(sum, x_)}})); });
        step([&] { return offer(less_staircase()); }, effort_of_a_staircase);
        return F_;
    }

private:
    void step(const std::function<bool()>& work, std::uint64_t effort = effort_of_a_step) {
        if (!flaws_.empty())
            runner().attempt("a continuous form", effort, work);
    }

    /// A jump gives a wrong number, and a false pole only an exception.
    static long weight_of(const std::vector<flaw>& flaws) {
        return static_cast<long>(flaws.size()) + 8 * count_if(flaws, std::mem_fn(&flaw::is_jump));
    }

    [[nodiscard]] bool has_parameters() const { return symbols_of(f_).size() > 1; }

    [[nodiscard]] bool is_worse_for_other_signs(const ex& G) const {
        const long weight = weight_of(finder_.in(G, true));
        return weight > 0 && weight > weight_of(finder_.in(F_, true));
    }

    /// Takes G for F if it is better for positive parameters, and no worse for the others.
    bool offer(const ex& G) {
        if (G.is_equal(F_))
            return false;
        std::vector<flaw> left = finder_.in(G);
        if (weight_of(left) >= weight_of(flaws_) ||
            (has_parameters() && is_worse_for_other_signs(G)) ||
            check_antiderivative(f_, G, x_) != check_result::agrees)
            return false;
        F_ = G;
        flaws_ = std::move(left);
        return true;
    }

    bool rewrite(const ex& call) {
        flaw_finder own = finder_.for_parts(derivative(call, x_));
        own.look_closely(flaws_);
        const long before = weight_of(own.in(call));
        if (before == 0 || !has_constant_factor(call))
            return false;
        std::pair<long, ex> best{weight_of(own.in(call, true)), call};
        exvector forms = other_forms(call, x_);
        if (is_call_of(call, atan_record) && !has_parameters() &&
            !has_part_with(x_, call, is_circular))
            forms.push_back(less_jumps(call, x_, own));
        for (const ex& form : forms)
            if (const long weight = best.first == 0 ? 0 : weight_of(own.in(form, true));
                weight < best.first && weight_of(own.in(form)) < before)
                best = {weight, form};
        if (best.second.is_equal(call))
            return false;
        const ex G = replace(F_, {{call, best.second}});
        if (check_antiderivative(f_, G, x_) != check_result::agrees)
            return false;
        flaws_ = finder_.in(F_ = G);
        return true;
    }

    /// The logarithm of a negative number would bring I into the heights.
    [[nodiscard]] ex less_staircase() const {
        const ex steps = staircase_of(F_, x_, flaws_, finder_);
        exmap squared;
        if (has_imaginary_unit(steps) && !has_imaginary_unit(F_))
            for (const ex& call :
                 parts_with(x_, F_, [](const ex& e) { return is_call_of(e, log_record); }))
                if (has_constant_factor(call))
                    squared[call] = log(pow(call.op(0), 2)) / 2;
        const ex G = replace(F_, squared);
        return G - (squared.empty() ? steps : staircase_of(G, x_, flaws_, finder_));
    }

    /// Only a call with a locally constant factor may change by a constant.
    [[nodiscard]] bool has_constant_factor(const ex& call) const {
        const auto line = as_linear(F_, call);
        return line && converts_to_zero(derivative(line->slope, x_), x_);
    }

    ex F_;
    const ex& f_;
    const ex& x_;
    flaw_finder finder_;
    std::vector<flaw> flaws_;
};

/// F less the jumps that its switches have where one parameter is negative. They are those of the
/// problem with the opposite parameter, for positive values.
ex joined_for_negative(const ex& F, const ex& f, const ex& x, const ex& parameter) {
    const exmap opposite{{parameter, -parameter}};
    const ex g = replace(f, opposite);
    const ex G = replace(replace(F, {{step(parameter), 0}, {step(-parameter), 1}}), opposite);
    flaw_finder finder(g, x);
    const auto jump_count = [&](const ex& e, bool for_all_signs) {
        return count_if(finder.in(e, for_all_signs), std::mem_fn(&flaw::is_jump));
    };
    if (jump_count(G, false) == 0)
        return F;
    finder.look_closely(finder.in(G));
    const ex steps = replace(staircase_of(G, x, finder.in(G), finder), {{step(parameter), 1}});
    const ex joined = F - step(-parameter) * replace(steps, opposite);
    const bool is_better =
        jump_count(G - steps, false) == 0 &&
        jump_count(replace(joined, opposite), true) <= jump_count(replace(F, opposite), true);
    return is_better && check_antiderivative(g, G - steps, x) == check_result::agrees ? joined : F;
}

/// The same for each parameter in a switch of f whose zeros are not those of a line.
ex joined_for_other_signs(ex F, const ex& f, const ex& x) {
    if (!any_call(f, is_switch))
        return F;
    exvector switches = parts_with(x, f, is_switch);
    erase_if(switches, [&](const ex& call) { return linear_slope(call.op(0), x).has_value(); });
    for (const ex& parameter : symbols_of(list_of(switches))) {
        const auto work = [&] { return std::optional(joined_for_negative(F, f, x, parameter)); };
        if (!parameter.is_equal(x) && !parameter.info(info_flags::positive))
            F = runner().attempt("a negative parameter", effort_of_a_step, work).value_or(F);
    }
    return F;
}

} // namespace

ex without_flaws(const ex& F, const ex& f, const ex& x) {
    std::vector<critical> suspects = suspects_of(F, x);
    if (suspects.empty())
        return joined_for_other_signs(F, f, x);
    const auto joined = [&] { return std::optional(joined_at_quadratics(F, x)); };
    const auto mended = [&] {
        const ex G =
            any_call(F, is_switch) ? within_effort(effort_of_a_step, joined).value_or(F) : F;
        return std::optional(
            mender(G, f, x, G.is_equal(F) ? std::move(suspects) : suspects_of(G, x)).run());
    };
    const bool is_hard = any_call(F, is_incomplete_elliptic) && symbols_of(f).size() > 1;
    const std::uint64_t effort = is_hard ? effort_with_elliptic_integrals : 0;
    return joined_for_other_signs(
        runner().attempt("the search for jumps", effort, mended).value_or(F), f, x);
}

} // namespace risch
