#include "catalog/catalog.h"
#include "present/present.h"
#include "special/gamma_forms.h"
#include "special/methods.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// Whether the generator is an exponential, and not a power such as x^m.
bool is_exponential(const generator& step, const ex& x) {
    const auto is_logarithm = [&](const ex& e) {
        return is_call_of(e, log_record) && contains(e, x);
    };
    return step.kind == generator_kind::hyperexponential &&
           !any_subexpression(step.exponent, is_logarithm);
}

/// The exponentials, powers and radicals of f on which nothing else depends and in which it is a
/// Laurent polynomial.
std::vector<variable> outer_generators(const element& f, const tower& whole) {
    variable_set inner;
    for (const generator& step : whole.generators())
        if (f.has(step.t) || step.kind != generator_kind::primitive)
            inner |=
                (step.kind == generator_kind::primitive ? step.derivative : step.rate).variables();
    const element bottom = f.denominator();
    std::vector<variable> outer;
    for (const generator& step : whole.generators())
        if ((step.kind == generator_kind::hyperexponential || step.is_radical()) &&
            !inner[static_cast<size_t>(step.t)] &&
            bottom.degree(step.t) == bottom.low_degree(step.t))
            outer.push_back(step.t);
    return outer;
}

/// coefficient * monomial, where the monomial is h.power * exp(h.exponent).
struct exponential_term {
    element coefficient;
    element monomial = 1;
    exponential_class h{0, 1};
    std::optional<exponential_style> style;
};

std::vector<exponential_term> split_by_exponentials(converted& input) {
    const tower& whole = input.whole();
    const element f = input[0];
    const std::vector<variable> outer = outer_generators(f, whole);
    element bottom = f.denominator();
    std::vector<long> shifts;
    std::vector<std::optional<element>> exponents;
    for (const variable t : outer) {
        shifts.push_back(bottom.degree(t));
        bottom /= whole.variables().get(t).pow(shifts.back());
        const generator step = *whole.generator_of(t);
        const ex unit = step.style == exponential_style::circular ? ex(GiNaC::I) : ex(1);
        exponents.push_back(is_exponential(step, whole.x())
                                ? std::optional(input.convert(unit * step.exponent))
                                : std::nullopt);
    }
    std::vector<exponential_term> terms;
    for (const auto& [powers, coefficient] : split_by_monomials(f.numerator(), outer)) {
        exponential_term& term = terms.emplace_back();
        term.coefficient = coefficient / bottom;
        for (size_t i = 0; i < outer.size(); ++i) {
            const long k = powers[i] - shifts[i];
            const element factor = whole.variables().get(outer[i]).pow(k);
            term.monomial *= factor;
            if (!exponents[i]) {
                term.h.power *= factor;
            } else if (k != 0) {
                term.h.exponent += *exponents[i] * k;
                const exponential_style style = whole.generator_of(outer[i])->style;
                term.style = term.style && term.style != style ? exponential_style::plain : style;
            }
        }
    }
    return terms;
}

/// Where exponentials are nested, the tower may have split a power of an inner one off the outer
/// one, or joined them. This moves such a power back until the term reduces.
std::optional<gamma_reduction> reduce_term(exponential_term& term, converted& input) {
    const tower& whole = input.whole();
    if (auto found = reduce_to_gamma(term.coefficient, term.h, whole))
        return found;
    const element slope = whole.derive(term.h.exponent);
    for (const generator& inner : std::vector<generator>(whole.generators())) {
        if (!is_exponential(inner, whole.x()) || inner.style != exponential_style::plain ||
            !slope.has(inner.t))
            continue;
        for (const long k : {1, -1, 2, -2}) {
            const element power = whole.variables().get(inner.t).pow(k);
            const exponential_class moved{term.h.exponent + input.convert(inner.exponent) * k,
                                          term.h.power};
            if (auto found = reduce_to_gamma(term.coefficient / power, moved, whole)) {
                term = {term.coefficient / power, term.monomial * power, moved, term.style};
                return found;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<ex> integrate_exponentials(const problem& task) {
    const auto is_special = [&](const ex& e) { return is_special_call(e, task.x); };
    const auto encloses_special = [&](const ex& e) {
        return is_exponential_in(e, task.x) && any_subexpression(e, is_special);
    };
    // A special function outside the exponentials goes by parts.
    if (!has_exponential(task.f, task.x) ||
        (any_subexpression(task.f, is_special) && !any_subexpression(task.f, encloses_special)))
        return std::nullopt;
    converted input({task.f}, task.x);
    const tower& whole = input.whole();
    gamma_forms answer(whole);
    elements rest;
    elements elementary;
    for (exponential_term& term : split_by_exponentials(input)) {
        if (whole.is_constant(term.h.exponent)) {
            rest.push_back(term.coefficient * term.monomial);
            continue;
        }
        const auto found = reduce_term(term, input);
        if (!found)
            return std::nullopt;
        answer.add(*found, term.h.exponent, term.style.value());
        elementary.push_back(found->elementary * term.monomial);
    }
    if (elementary.empty())
        return std::nullopt;
    const ex value = present(sum(elementary), whole) + answer.total();
    const auto others = task.with(present(sum(rest), whole)).solution();
    return others ? std::optional(value + *others) : std::nullopt;
}

} // namespace risch
