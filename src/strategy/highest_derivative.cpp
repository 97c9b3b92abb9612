#include "strategy/highest_derivative.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/family_member.h"
#include "present/present.h"
#include "present/simplify.h"
#include "strategy/raised_index.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/meaning.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

namespace risch {

using GiNaC::ex;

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
    if (is_whole_power(e) && e.op(1) > 0 && e.op(1) <= limits::degree)
        return std::min(GiNaC::ex_to<GiNaC::numeric>(e.op(1)).to_long() * degree_bound(e.op(0)),
                        limits::degree);
    long degree = GiNaC::is_a<GiNaC::mul>(e) || GiNaC::is_a<GiNaC::numeric>(e) ? 0 : 1;
    if (GiNaC::is_a<GiNaC::mul>(e) || GiNaC::is_a<GiNaC::add>(e))
        for (const ex& part : e)
            degree = GiNaC::is_a<GiNaC::mul>(e) ? degree + degree_bound(part)
                                                : std::max(degree, degree_bound(part));
    return degree;
}

/// Integrates in a symbol that stands for a member. The other members are parameters, as x is.
integration integrate_in_member(problem task, const ex& x) {
    GiNaC::exmap named;
    GiNaC::exmap back;
    const auto is_other = [&](const ex& e) { return is_nonelementary(e, x) && !e.has(task.x); };
    for (const ex& other : subexpressions(task.f, is_other)) {
        const GiNaC::symbol name("member" + std::to_string(named.size()));
        named[other] = name;
        back[name] = other;
    }
    task.f = replace(task.f, named);
    const meaning_scope meaning(back);
    integration found = task.solve();
    found.value = replace(found.value, back);
    return found;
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
        const bool is_in_field = top.has_whole_order()
                                     ? !top.order.is_zero()
                                     : std::any_of(given_.begin(), given_.end(), is_lower);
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
        const GiNaC::symbol t("t");
        const GiNaC::symbol next("next");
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
    const GiNaC::symbol shift("shift");
    GiNaC::exmap shifted;
    for (const ex& call : subexpressions(task.f, [](const ex& e) {
             return is_call_of(e, repeated_integral_record) &&
                    e.op(2).info(GiNaC::info_flags::posint);
         }))
        shifted[call] = repeated_integral(call.op(0), call.op(1), call.op(2) + shift);
    attempt found = order_reduction(task.with(replace(task.f, shifted))).run();
    if (!found)
        return integrate_with_raised_indices(task, degree_bound(task.f));
    found->value = replace(found->value, {{shift, 0}});
    return found;
}

bool holds_arbitrary_function(const problem& task) {
    const std::vector<family_member> members = family_members_in(task.f, task.x);
    return std::any_of(members.begin(), members.end(), std::mem_fn(&family_member::is_arbitrary));
}

} // namespace risch
