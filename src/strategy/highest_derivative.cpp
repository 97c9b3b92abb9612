#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/family_member.h"
#include "present/present.h"
#include "present/simplify.h"
#include "risch/parametric.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/meaning.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

/// e in the normal form of its tower, in which hidden cancellations have happened.
ex in_tower_form(const ex& e, const ex& x) {
    const converted image({e}, x);
    return present(image[0], image.whole());
}

/// By how much the order of a exceeds that of b; none if they are of different families.
std::optional<long> excess_order(const family_member& a, const family_member& b) {
    return a.argument.is_equal(b.argument) ? a.distance_from(b) : std::nullopt;
}

/// The highest member in e of the family of current. If that has none, of the outermost family.
std::optional<family_member> highest_member(const ex& e, const ex& x,
                                            const std::optional<family_member>& current) {
    const std::vector<family_member> members = family_members_in(e, x);
    if (members.empty())
        return std::nullopt;
    family_member top = members.back();
    for (const family_member& other : members)
        if (current && excess_order(other, *current))
            top = other;
    for (const family_member& other : members)
        if (excess_order(other, top) > 0)
            top = other;
    return top;
}

/// At least the degree of e in x or in any call: so often may a derivative have to lower it.
long degree_bound(const ex& e) {
    const auto degree_of = [](const ex& part) -> std::optional<long> {
        if (is_whole_power(part) ? part.op(1) > 0 && part.op(1) <= limits::degree
                                 : is_arithmetic(part))
            return std::nullopt;
        return is_a<numeric>(part) ? 0 : 1;
    };
    return std::min<numeric>(weighted_degree(e, degree_of).value(), limits::degree).to_long();
}

/// Integrates in a symbol that stands for a member. The other members are parameters, as x is.
integration integrate_in_member(problem task, const ex& x) {
    exmap named;
    exmap back;
    const auto is_other = [&](const ex& e) {
        return is_nonelementary(e, x) && !contains(e, task.x);
    };
    for (const ex& other : subexpressions(task.f, is_other)) {
        const symbol name("member" + std::to_string(named.size()));
        named[other] = name;
        back[name] = other;
    }
    task.f = replace(task.f, named);
    const meaning_scope meaning(back);
    integration found = task.solve();
    found.value = replace(found.value, back);
    return found;
}

/// A call, such as J(n,x), with an index moved by so many steps in the direction in
/// which the derivative rule leads back to the call.
std::optional<ex> raised_call(const ex& call, long steps, const ex& x) {
    for (size_t i = 0; i < call.nops(); ++i) {
        if (contains(call.op(i), x) || is_a<lst>(call.op(i)))
            continue;
        const auto moved = [&](long distance) {
            exvector arguments(call.begin(), call.end());
            arguments[i] += distance;
            return ex_to<GiNaC::function>(call).thiscontainer(arguments);
        };
        // Only a rule that moves this argument itself shows that it is an index.
        const ex rule = derivative(call, x);
        for (const long direction : {1, -1})
            if (rule.has(moved(-direction)))
                return moved(direction * steps);
    }
    return std::nullopt;
}

/// f holds calls of the user's, such as J(n,x), whose derivative rule moves an index. The Risch
/// algorithm runs in the field that also holds J(n+steps,x), and so every call between the two.
attempt integrate_with_raised_indices(const problem& task) {
    constexpr long most_steps = 8;
    const long steps = std::min(degree_bound(task.f), most_steps);
    const auto has_rule = [&](const ex& e) { return is_known_by_rule(e, task.x); };
    exvector inputs{task.f};
    for (const ex& call : subexpressions(task.f, has_rule))
        if (const auto raised = raised_call(call, steps, task.x))
            inputs.push_back(*raised);
    if (inputs.size() == 1)
        return std::nullopt;
    const converted image(inputs, task.x);
    const integrable_space space = integrate_parametric({image[0]}, image.field());
    if (space.basis.empty())
        return std::nullopt;
    return integration{present(space.basis[0].integral, image.whole())};
}

} // namespace

class order_reduction {
public:
    explicit order_reduction(const problem& task)
        : task_(task), given_(family_members_in(task.f, task.x)), rest_(task.f),
          steps_up_left_(task.allowed == answer_class::special ? degree_bound(task.f) : 0) {}

    attempt run() {
        if (given_.empty())
            return std::nullopt;
        for (auto top = highest_member(rest_, task_.x, {}); top;
             top = highest_member(rest_, task_.x, top))
            if (!remove(*top))
                return stopped();
        const integration last = task_.with(rest_).solve();
        if (last.impossibility)
            obstruction_ = last.reason;
        value_ += last.value;
        rest_ = last.remainder;
        if (!last.is_solved())
            return stopped();
        return integration{tidy_antiderivative(value_, task_.x)};
    }

private:
    /// The member in whose derivative top stands.
    std::optional<ex> member_before(const family_member& top) {
        if (top.kind == family_kind::declared || top.has_several_arguments)
            return std::nullopt;
        const auto is_lower = [&](const family_member& other) {
            return excess_order(top, other) > 0;
        };
        const bool is_in_field =
            top.has_whole_order() ? !top.order.is_zero() : any_of(given_, is_lower);
        if (!is_in_field && steps_up_left_-- <= 0)
            return std::nullopt;
        if (!top.order.is_zero())
            return top.at(top.order - 1);
        return is_call_of(top.at(0), psi_record) ? std::optional<ex>(lgamma(top.argument))
                                                 : std::nullopt;
    }

    /// Subtracts a derivative that takes top out of the rest.
    bool remove(const family_member& top) {
        const auto before = member_before(top);
        if (!before)
            return false;
        const ex call = top.at(top.order);
        const symbol t("t");
        const symbol next("next");
        const ex general = replace(rest_, {{*before, t}, {call, next}});
        const ex coefficient = in_tower_form(derivative(general, next) / top.scale(task_.x), t);
        if (coefficient.has(next))
            return false;
        const integration step = integrate_in_member(task_.with(coefficient, t), task_.x);
        if (step.impossibility && !has_special_function(general, t) &&
            !has_special_function(general, next))
            obstruction_ = "the coefficient of " + described(call) +
                           " has no elementary integral in " + described(*before);
        if (!step.is_solved())
            return false;
        const ex integral = replace(step.value, {{t, *before}});
        value_ += integral;
        rest_ = in_tower_form(rest_ - derivative(integral, task_.x), task_.x);
        return !rest_.has(call);
    }

    /// An obstruction is a proof if all that is not elementary in f is an arbitrary function.
    [[nodiscard]] attempt stopped() const {
        const auto is_particular = [&](const ex& e) {
            const auto member = as_family_member(e, task_.x);
            return member ? !member->is_arbitrary() : is_nonelementary(e, task_.x);
        };
        if (obstruction_.empty() || task_.allowed == answer_class::special ||
            any_subexpression(task_.f, is_particular))
            return std::nullopt;
        const converted image({task_.f}, task_.x);
        if (!image.whole().doubt_about(image.images(), task_.where).empty())
            return std::nullopt;
        return integration{tidy_antiderivative(value_, task_.x), rest_, obstruction_,
                           proof(task_.f, task_.x)};
    }

    problem task_;
    std::vector<family_member> given_;
    ex value_;
    ex rest_;
    long steps_up_left_;
    std::string obstruction_;
};

attempt integrate_highest_derivative(const problem& task) {
    return order_reduction(task.allowing(answer_class::elementary)).run();
}

attempt integrate_stepping_up(const problem& task) {
    // What holds for repeated integrals of every order holds for the whole ones.
    const symbol shift("shift");
    exmap shifted;
    for (const ex& call : subexpressions(task.f, [](const ex& e) {
             return is_call_of(e, repeated_integral_record) && e.op(2).info(info_flags::posint);
         }))
        shifted[call] = repeated_integral(call.op(0), call.op(1), call.op(2) + shift);
    attempt found = order_reduction(task.with(replace(task.f, shifted))).run();
    if (!found)
        return integrate_with_raised_indices(task);
    found->value = replace(found->value, {{shift, 0}});
    return found;
}

bool holds_arbitrary_function(const problem& task) {
    return any_of(family_members_in(task.f, task.x), std::mem_fn(&family_member::is_arbitrary));
}

} // namespace risch
