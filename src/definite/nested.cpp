#include "definite/nested.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "definite/conditions.h"
#include "definite/derived.h"
#include "definite/methods/methods.h"
#include "definite/regions.h"
#include "definite/whole/whole.h"
#include "definite/whole_nest.h"
#include "kernel/rational_form.h"
#include "strategy/input.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t head_start_of_given_order = 100;

/// Whether e is of a class with which the methods cannot compute, such as an indexed object.
bool is_object(const ex& e) {
    if (is_exactly_a<numeric>(e) || is_exactly_a<add>(e) || is_exactly_a<mul>(e) ||
        is_exactly_a<power>(e))
        return false;
    const bool is_scalar = is_a<symbol>(e) || is_a<constant>(e) || is_a<function>(e) ||
                           is_a<lst>(e) || is_a<integral>(e) || is_root_sum(e) || is_root_of(e) ||
                           is_bound_variable(e);
    return !is_scalar || (is_a<function>(e) && e.return_type() != return_types::commutative);
}

/// Whether the path between the ends keeps off the cut of x^c, or runs along the real axis. A
/// positive real part at both ends will do, or imaginary parts that do not change sign.
bool is_fit_for_powers(const interval& range, const domain& known) {
    if (!along_segment(range, known))
        return true;
    const auto low = known.enclose(range.low);
    const auto high = known.enclose(range.high);
    if (!low || !high)
        return false;
    const auto side = [](const ball& end) { return end.imag().real_sign().value_or(0); };
    const auto is_positive = [](const ball& end) { return end.is_real() && end.real_sign() == 1; };
    return (low->real_sign() == 1 && high->real_sign() == 1) || side(*low) * side(*high) == 1 ||
           is_positive(*low) || is_positive(*high);
}

/// f multiplied out as far as its products of sums go; powers and calls stay whole.
ex distributed(const ex& f, const ex& x) {
    constexpr size_t most_terms = 64;
    if (is_exactly_a<add>(f))
        return map_operands(f, [&](const ex& term) { return distributed(term, x); });
    if (!is_exactly_a<mul>(f))
        return f;
    exvector terms{1};
    for (const ex& part : factors_of(f)) {
        const exvector summands = part.has(x) ? terms_of(distributed(part, x)) : exvector{part};
        if (terms.size() * summands.size() > most_terms)
            return f;
        for (const ex& term : std::exchange(terms, {}))
            for (const ex& summand : summands)
                terms.push_back(term * summand);
    }
    return add(terms);
}

/// The terms of f by their factors that depend on x; those with equal constants are gathered.
exmap by_constant_objects(const ex& f, const ex& x) {
    exmap groups;
    for (const ex& term : terms_of(f)) {
        ex object = 1;
        ex rest = 1;
        for (const ex& part : factors_of(term))
            (!part.has(x) && any_subexpression(part, is_object) ? object : rest) *= part;
        groups[object] += rest;
    }
    return groups;
}

} // namespace

bool holds_object(const ex& e) {
    return is_a<lst>(e) || any_subexpression(e, is_object);
}

ex by_scalar_parts(const ex& f, const interval& range, std::string& obstacle,
                   const std::function<ex(const ex&)>& integral_of) {
    const auto whole = [&](const ex& g) {
        return by_scalar_parts(g, range, obstacle, integral_of);
    };
    if (is_a<lst>(f) || is_a<matrix>(f))
        return map_operands(f, whole);
    if (!holds_object(f))
        return integral_of(f);
    ex total = 0;
    for (const auto& [object, rest] : by_constant_objects(sized_expand(f), range.x)) {
        if (!holds_object(rest)) {
            total += object * integral_of(rest);
        } else if (const ex entries = rest.evalm(); is_a<matrix>(entries)) {
            total += object * whole(entries);
        } else {
            obstacle = "the variable occurs inside an object that is no scalar";
            total += object * unevaluated(rest, range);
        }
    }
    return total;
}

ex unevaluated(const ex& f, const interval& range) {
    // GiNaC would take Infinity for a number.
    return f.has(range.x) || range.is_bounded() || f.is_zero()
               ? ex(integral(range.x, range.low, range.high, f))
               : ex(integral(range.x, range.low, range.high, f).hold());
}

void check_arguments(const ex& f, const interval& range) {
    if (!is_a<symbol>(range.x) || infinite_sign(range.x) != 0)
        throw std::invalid_argument("the variable of integration must be a symbol, not " +
                                    to_text(range.x));
    if (is_a<relational>(f))
        throw std::invalid_argument("the integrand must be an expression, not a relation");
    for (const ex& end : {range.low, range.high}) {
        const bool misuses_infinity =
            infinite_sign(end) == 0 && !holds<integral>(end) &&
            any_subexpression(end, [](const ex& part) { return infinite_sign(part) != 0; });
        if (is_a<relational>(end) || is_a<lst>(end) || is_a<matrix>(end) || misuses_infinity)
            throw std::invalid_argument(
                "a limit of integration must be a finite expression, Infinity or -Infinity, not " +
                to_text(end));
    }
}

std::optional<change_of_range> along_segment(const interval& range, const domain& known) {
    const auto is_complex = [&](const ex& end) {
        const auto box = infinite_sign(end) == 0 ? known.enclose(end) : std::nullopt;
        return box ? !box->imag().contains_zero() : has_imaginary_unit(end);
    };
    if (!is_complex(range.low) && !is_complex(range.high))
        return std::nullopt;
    const symbol t("t");
    if (!range.is_bounded()) {
        const bool starts_far = infinite_sign(range.low) != 0;
        const ex& start = starts_far ? range.high : range.low;
        return change_of_range{{range.x, t, range.x - start, t + start},
                               starts_far ? range.low : 0,
                               starts_far ? 0 : range.high};
    }
    const ex length = range.high - range.low;
    if (length.is_zero())
        return change_of_range{{range.x, t, range.x - range.low, range.low + t}, 0, 0};
    return change_of_range{
        {range.x, t, (range.x - range.low) / length, range.low + length * t}, 0, 1};
}

ex nested_evaluator::operator()(const ex& e, const domain& known) {
    if (!is_a<integral>(e))
        return holds<integral>(e) ? map_operands(e, [&](const ex& u) { return (*this)(u, known); })
                                  : e;
    if (overrides(e, &basic::eval_integ)) {
        ex value = e.eval_integ();
        if (holds<integral>(value))
            obstacle_ = "the program's own eval_integ leaves an integral";
        record_.add({0, "the program's own eval_integ"});
        return value;
    }
    if (const auto value = integrate_polynomial(e)) {
        record_.add({0, polynomial_method});
        return *value;
    }
    const ex value = integrate(e.op(3), {e.op(0), e.op(1), e.op(2)}, known);
    return value.is_equal(base_integral(e)) ? e : value;
}

ex nested_evaluator::integrate(const ex& f, interval range, const domain& known) {
    check_arguments(f, range);
    range = {range.x, (*this)(range.low, known), (*this)(range.high, known)};
    if (range.low.has(range.x) || range.high.has(range.x) || known.is_ranged(range.x) ||
        range.x.info(info_flags::positive)) {
        const symbol fresh(ex_to<symbol>(range.x).get_name());
        const ex value = integrate(at(f, range.x, fresh), {fresh, range.low, range.high}, known);
        if (!range.x.info(info_flags::positive))
            for (ex& condition : record_.conditions)
                condition = condition.subs(fresh == range.x);
        return holds<integral>(value) ? value.subs(fresh == range.x) : value;
    }
    return holds<integral>(f) ? over_a_region(f, range, known) : in_given_order(f, range, known);
}

ex nested_evaluator::over_a_region(const ex& f, const interval& range, const domain& known) {
    const nested_evaluator before = *this;
    const auto as_given = [&] { return std::optional(in_given_order(f, range, known)); };
    // A long wait is a sign of the wrong coordinates, except in a nest of hyperlogarithms.
    const auto is_transcendental = [](const ex& e) {
        if (is_exactly_a<power>(e))
            return !is_exactly_a<numeric>(e.op(1)) && is_exactly_a<add>(e.op(0));
        return is_exactly_a<function>(e) && !is_logarithmic(e) && !is_polylogarithm(e) &&
               !is_call_of(e, zeta_record);
    };
    const auto value = any_subexpression(f, is_transcendental)
                           ? within_effort(head_start_of_given_order, as_given)
                           : as_given();
    if (value && !holds<integral>(*value))
        return *value;
    const auto found = in_other_coordinates({f, range, known});
    if (value && !found)
        return *value;
    *this = before;
    if (!found)
        return in_given_order(f, range, known);
    note(*found, range);
    return found->value;
}

ex nested_evaluator::in_given_order(const ex& f, const interval& range, const domain& known) {
    return whole_or_in_parts(f, range, known, record_, obstacle_,
                             [&] { return from_the_inside(f, range, known); });
}

ex nested_evaluator::from_the_inside(ex f, const interval& range, const domain& known) {
    if (holds<integral>(f)) {
        const interval exact{range.x, exact_numbers(range.low), exact_numbers(range.high)};
        outer_ranges_.insert(outer_ranges_.begin(), exact);
        f = (*this)(f, known.with_range(exact.x, exact.low, exact.high));
        outer_ranges_.erase(outer_ranges_.begin());
    }
    return by_scalar_parts(f, range, obstacle_,
                           [&](const ex& part) { return scalar(part, range, known); });
}

void nested_evaluator::note(evaluation found, const interval& range) {
    for (ex& condition : found.conditions) {
        condition = throughout(condition, range);
        for (const interval& outer : outer_ranges_)
            condition = throughout(condition, outer);
    }
    record_.add(found);
}

std::optional<ex> nested_evaluator::as_stock_would(const ex& f, const interval& range,
                                                   const domain& known) {
    if (!range.is_bounded() || holds<integral>(lst{f, range.low, range.high}))
        return std::nullopt;
    if (auto value = integrate_polynomial(unevaluated(f, range))) {
        record_.add({0, polynomial_method});
        return value;
    }
    return as_sum_of_powers(f, range, known, true);
}

/// A sum of constant multiples of powers of x, if none of them is singular in the range for
/// certain.
std::optional<ex> nested_evaluator::as_sum_of_powers(const ex& f, const interval& range,
                                                     const domain& known, bool only_as_stock) {
    const ex& x = range.x;
    const auto is_in_the_way = [&](const ex& e) {
        const bool is_power = is_exactly_a<power>(e);
        return e.has(x) &&
               (is_power ? e.op(1).has(x) || (!e.op(0).is_equal(x) &&
                                              (!e.op(1).info(info_flags::posint) || e.op(1) > 64))
                         : e.nops() > 0 && !is_exactly_a<add>(e) && !is_exactly_a<mul>(e));
    };
    if (!range.is_bounded() || any_subexpression(f, is_in_the_way))
        return std::nullopt;
    evaluation found{0, power_method};
    std::optional<place> zero;
    exvector terms;
    const ex expanded = sized_expand(f);
    for (const ex& term : is_exactly_a<add>(expanded) ? exvector(expanded.begin(), expanded.end())
                                                      : exvector{expanded}) {
        spend();
        const auto form = as_monomial(term, x);
        if (!form ||
            (only_as_stock && is_exactly_a<mul>(split_constant_factor(term, x).variable_part)))
            return std::nullopt;
        const ex next = form->degree + 1;
        if (!exact_numbers(next).info(info_flags::posint)) {
            const interval exact{x, exact_numbers(range.low), exact_numbers(range.high)};
            if (!zero && !is_fit_for_powers(exact, known))
                return std::nullopt;
            zero = zero                          ? zero
                   : along_segment(exact, known) ? place::outside
                                                 : place_of(0, exact, known);
            const auto side = known.sign(exact_numbers(next));
            const bool is_generic =
                *zero == place::unknown && known.has_free_parameters(lst{range.low, range.high}, x);
            const bool is_left_open =
                *zero != place::outside && !side && keeps_stock_forms_ && *zero != place::inside;
            if (*zero != place::outside && side != 1 && !is_generic && !is_left_open)
                return std::nullopt;
            if (side != 1 && *zero != place::outside)
                found.require(is_generic ? x != 0 : next > 0);
            if (!side)
                found.require(next != 0);
        }
        const auto power_at = [&](const ex& end) {
            return end.is_zero() && (!only_as_stock || known.sign(exact_numbers(next)) == 1)
                       ? 0
                       : principal_power(end, next);
        };
        terms.push_back(form->coefficient *
                        (next.is_zero() ? log(range.high / range.low)
                                        : (power_at(range.high) - power_at(range.low)) / next));
    }
    note(found, range);
    return add(terms);
}

ex nested_evaluator::scalar(const ex& f, const interval& range, const domain& known) {
    const interval exact{range.x, exact_numbers(range.low), exact_numbers(range.high)};
    const ex g = exact_numbers(f);
    if (range.is_bounded())
        if (const auto value = integrate_polynomial(unevaluated(g, exact))) {
            record_.add({0, polynomial_method});
            return *value;
        }
    if (const auto value = as_sum_of_powers(g, exact, known, false))
        return *value;
    if (const auto value = attempt(g, exact, known))
        return *value;
    return term_by_term(g, exact, known);
}

std::optional<ex> nested_evaluator::attempt(const ex& f, const interval& range,
                                            const domain& known) {
    const auto form = split_constant_factor(f, range.x);
    if (holds<integral>(form.variable_part)) {
        obstacle_ = obstacle_.empty() ? "the integrand holds an integral" : obstacle_;
        return std::nullopt;
    }
    try {
        const ex outside = holds<integral>(form.constant) ? form.constant : 1;
        const ex g = prepared_integrand(holds<integral>(f) ? form.variable_part : f, range.x);
        const auto segment = along_segment(range, known);
        const evaluation found =
            segment ? segment->solved({g, range, known}, solve) : solve({g, range, known});
        note(found, range);
        return outside * found.value;
    } catch (const gave_up& reason) {
        spend(1); // If it was the effort that ran out, this throws again.
        obstacle_ = reason.what();
        return std::nullopt;
    }
}

ex nested_evaluator::term_by_term(const ex& f, const interval& range, const domain& known) {
    const auto form = split_constant_factor(f, range.x);
    const exvector terms = terms_of(distributed(form.variable_part, range.x));
    if (terms.size() == 1)
        return form.constant * unevaluated(form.variable_part, range);
    const std::string reason = obstacle_;
    ex settled = 0;
    exvector left;
    std::optional<divergence> failure;
    for (const ex& term : terms) {
        try {
            if (const auto value = attempt(term, range, known)) {
                settled += *value;
                continue;
            }
        } catch (const divergence& found) {
            failure = found;
        }
        left.push_back(term);
    }
    if (failure && left.size() == 1 && !has_discrete_part({f, range, known}))
        throw divergence(*failure);
    obstacle_ = left.empty() ? "" : failure ? reason : obstacle_;
    const ex rest = left.size() == terms.size() ? form.variable_part : add(left);
    return form.constant * (settled + unevaluated(rest, range));
}

} // namespace risch::definite
