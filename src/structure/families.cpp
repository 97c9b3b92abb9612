// Indexed families as differentially transcendental generators. Raab, Integration of Unspecified
// Functions and Families of Iterated Integrals, sections 2 and 5.

#include "structure/families.h"

#include "catalog/declared_family.h"
#include "catalog/derivative.h"
#include "catalog/record.h"
#include "kernel/factor.h"
#include "kernel/normal.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch {

namespace {

/// How far past the members in the input the coefficients of a declared family are looked at.
constexpr long declared_lookahead = 4;

/// Whether a chain is that of a function of which nothing is assumed, or of its repeated integrals.
bool is_generic(const family_member& first, const ex& x) {
    if (first.kind != family_kind::repeated)
        return first.is_arbitrary();
    const auto integrand = as_family_member(first.name, x);
    return integrand && integrand->is_arbitrary();
}

/// Whether f has a simple pole in a transcendental function. Its products with polynomials keep
/// that pole, so none of them has an integral in its field, as Raab's corollary 16 asks.
bool has_transcendental_pole(const ex& f, const ex& x) {
    return unless_given_up([&] {
        const converted image({f}, x);
        const tower& whole = image.whole();
        const differential_field field = whole.field_of(image[0]);
        if (field.height < 2 || field.top().members || field.is_on_curve() ||
            !whole.gap().empty() || whole.constants().opaques().any())
            return false;
        const bool is_exponential = field.top().kind == generator_kind::hyperexponential;
        return any_of(factor_squarefree(as_fraction(image[0], field.top().t).denominator),
                      [&](const factor_power<polynomial>& pole) {
                          return pole.exponent == 1 &&
                                 pole.base.degree() >
                                     (is_exponential && pole.base[0].is_zero() ? 1 : 0);
                      });
    });
}

/// Whether the chain is differentially transcendental over the differentially algebraic functions:
/// by the theorems of Hoelder and Hilbert, and by Raab's corollary 16 for symbolic orders.
bool is_differentially_transcendental(const family_member& first, const ex& x) {
    switch (first.kind) {
    case family_kind::declared:
        return declared_family::current().is_independent;
    case family_kind::polylog:
    case family_kind::repeated:
        return first.order.info(info_flags::rational_polynomial) &&
               holds<symbol>(sized_expand(first.order)) &&
               (first.kind == family_kind::polylog
                    ? first.name.is_zero()
                    : is_generic(first, x) ||
                          (first.argument.is_equal(x) && has_transcendental_pole(first.name, x)));
    case family_kind::unknown:
        return first.has_whole_order() && first.is_arbitrary();
    default:
        return first.has_whole_order();
    }
}

/// Whether two members are of one function of the user's, whatever their other arguments are.
bool share_function(const family_member& a, const family_member& b) {
    if (is_a<lst>(a.name) && is_a<lst>(b.name))
        return a.name.op(0).is_equal(b.name.op(0));
    return a.name.is_equal(b.name);
}

} // namespace

std::optional<element> family_builder::convert(const ex& e) {
    if (const auto call = as_family_member(e, x()))
        return member(*call);
    if (record_of(e).is_hyperexponential)
        return hyperexponential(e);
    if (const formula defined = is_named_integral(e) ? std::nullopt : by_definition(e))
        return builder_.convert(*defined);
    const auto image = related(e);
    return image ? image : by_rule(e);
}

element family_builder::hyperexponential(const ex& call) {
    const element u = builder_.convert(call.op(call.nops() - 1));
    if (whole().is_constant(u))
        return whole().constants().opaque(call);
    // The generator keeps the user's spelling, such as factorial(x) for tgamma(x+1).
    const ex basic = by_definition(call).value_or(call);
    if (const auto known = builder_.images_.find(basic); known != builder_.images_.end())
        return known->second;
    if (const auto image = related(basic))
        return *image;
    const element rate = builder_.convert(outer_derivative(call) / call) * whole().derive(u);
    return builder_.images_[basic] =
               builder_.hyperexponential(log(call), rate, exponential_style::plain, false);
}

element family_builder::member(const family_member& call) {
    const auto in_chain = [&](const known_chain& chain) {
        const long k = call.distance_from(chain.first).value_or(highest_family_order + 1);
        if (k > chain.last_partial.value_or(highest_family_order))
            throw gave_up("the order of " + to_text(call.at(call.order)) + " is too high");
        return chain.members->member(static_cast<size_t>(k));
    };
    const element argument = builder_.convert(call.argument);
    if (whole().is_constant(argument) && !call.has_several_arguments)
        return whole().constants().opaque(call.at(call.order));
    for (const known_chain& chain : chains_)
        if (chain.argument == argument && call.distance_from(chain.first).value_or(-1) >= 0)
            return in_chain(chain);
    if (const auto image = related(call.at(call.order)))
        return *image;
    return in_chain(start_chain(first_of_chain(call), argument));
}

/// The order 0, or else the lowest order in the input.
family_member family_builder::first_of_chain(const family_member& call) const {
    family_member first = call;
    if (call.has_whole_order()) {
        first.order = 0;
        return first;
    }
    for (const family_member& other : family_members_in(list_of(builder_.inputs_), x()))
        if (other.distance_from(first).value_or(0) < 0 &&
            normalised(other.argument - call.argument).is_zero())
            first.order = other.order;
    return first;
}

const family_builder::known_chain& family_builder::start_chain(family_member first,
                                                               const element& argument) {
    known_chain chain{std::move(first), argument, nullptr, std::nullopt};
    family::definition rules =
        chain.first.has_several_arguments ? partial_derivatives(chain) : definition_of(chain);
    check_independence(chain.first);
    chain.members = adjoin(std::move(rules));
    return chains_.emplace_back(std::move(chain));
}

family::definition family_builder::definition_of(known_chain& chain) {
    const family_member& first = chain.first;
    family::definition rules;
    rules.value = [first](size_t k) { return first.at(first.order + k); };
    if (first.kind != family_kind::declared) {
        const element slope = whole().derive(chain.argument);
        const element scale = first.kind == family_kind::polylog ? slope / chain.argument : slope;
        rules.derivative = [scale](family& self, size_t k) { return scale * self.member(k + 1); };
        return rules;
    }
    long last = 0;
    for (const family_member& other : family_members_in(list_of(builder_.inputs_), x()))
        last = std::max(last, other.distance_from(first).value_or(0));
    for (long k = 0; k <= std::min(last + declared_lookahead, highest_family_order); ++k)
        convert_beside(derivative(first.at(k), x()), is_declared_member);
    rules.derivative = [this](family& self, size_t k) {
        return derivative_by_rule(self, k, k + 2);
    };
    return rules;
}

/// A function with several variable arguments has a chain for each derivative by the later ones.
/// The partial derivatives run up to the total order of the input, and total derivatives follow.
family::definition family_builder::partial_derivatives(known_chain& chain) {
    const family_member& first = chain.first;
    const ex call = first.at(0);
    if (whole().is_constant(chain.argument))
        throw gave_up("an argument of " + to_text(call) + " is a constant in disguise");
    const auto variable_order = [&](const ex& e) {
        return count_if(formal_derivatives(e), [&](unsigned i) { return contains(e.op(i), x()); });
    };
    long last = 0;
    for (const family_member& other : family_members_in(list_of(builder_.inputs_), x()))
        if (share_function(other, first))
            last = std::max(last, variable_order(other.at(other.order)) - variable_order(call));
    chain.last_partial = last;
    for (long k = 0; k < last; ++k)
        convert_beside(derivative(first.at(k), x()),
                       [&](const ex& e) { return e.is_equal(first.at(k + 1)); });
    const auto count = static_cast<size_t>(last);
    family::definition rules;
    rules.value = [first, count, x = x()](size_t k) {
        ex value = first.at(std::min(k, count));
        for (size_t done = count; done < k; ++done)
            value = sized_expand(derivative(value, x));
        return value;
    };
    rules.derivative = [this, count](family& self, size_t k) {
        return k < count ? derivative_by_rule(self, k, k + 2) : self.member(k + 1);
    };
    return rules;
}

/// An unknown function is free at each point, and so is each of its partial derivatives.
bool family_builder::are_free(const ex& call, const ex& other) {
    const ring& variables = whole().variables();
    const auto is_doubtful = [&](variable v) {
        return whole().constants().opaques()[static_cast<size_t>(v)] ||
               (variables.value(v).has(x()) && whole().is_constant(variables.get(v)));
    };
    bool is_one_point = true;
    for (size_t i = is_call_of(call, unspecified_record) ? 1 : 0; i < call.nops(); ++i) {
        if (call.op(i).is_equal(other.op(i)))
            continue;
        if (is_a<lst>(call.op(i)) || is_a<lst>(other.op(i)))
            return false;
        is_one_point = false;
        const element distance = builder_.convert(call.op(i) - other.op(i));
        if (!distance.is_zero() &&
            none_of(members(variables.closure(distance.variables())), is_doubtful))
            return true;
    }
    return is_one_point && !call.is_equal(other);
}

void family_builder::check_independence(const family_member& first) {
    const auto text = [](const family_member& call) { return to_text(call.at(call.order)); };
    if (!is_differentially_transcendental(first, x()))
        whole().note_gap(text(first) + " may satisfy relations that we do not know");
    // Comparing two calls converts their arguments, which may start further chains.
    for (size_t i = 0; i < chains_.size(); ++i) {
        const family_member& known = chains_[i].first;
        bool may_relate = !is_generic(first, x()) && !is_generic(known, x());
        if (first.kind == known.kind && first.kind == family_kind::repeated)
            may_relate = true;
        if (!may_relate && first.kind == known.kind && share_function(first, known))
            may_relate = !are_free(first.at(0), known.at(0));
        if (may_relate)
            whole().note_gap(text(first) + " may be related to " + text(known));
    }
}

std::shared_ptr<family> family_builder::adjoin(family::definition rules) {
    generator step;
    step.kind = generator_kind::differential;
    step.is_elementary = false;
    step.members =
        std::make_shared<family>(whole().variables(), whole().family_variables(), std::move(rules));
    step.t = step.members->variable_of(0);
    step.derivative = step.members->derivative(0);
    whole().add(step);
    return step.members;
}

void family_builder::convert_beside(const ex& e, const std::function<bool(const ex&)>& is_call) {
    exvector atoms;
    builder_.plan_radicals(e);
    builder_.gather_atoms(e, atoms);
    for (const ex& atom : sorted(atoms))
        if (!any_subexpression(atom, is_call))
            (void)builder_.convert(atom);
}

element family_builder::derivative_by_rule(family& members, size_t k, size_t count) {
    const ring& variables = whole().variables();
    for (size_t j = 0; j < count; ++j)
        builder_.images_[variables.value(members.variable_of(j))] = members.member(j);
    const ex rule = derivative(variables.value(members.variable_of(k)), x());
    exvector missing;
    builder_.gather_atoms(rule, missing);
    for (const ex& atom : sorted(missing))
        if (contains(atom, x()))
            throw gave_up("a derivative in a family holds the further function " + to_text(atom));
    return builder_.convert(rule);
}

} // namespace risch
