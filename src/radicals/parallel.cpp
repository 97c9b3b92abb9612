#include "radicals/radicals.h"

#include "field/irreducibles.h"
#include "kernel/linear_algebra.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"

#include <set>

namespace risch {

using namespace GiNaC;

namespace {

constexpr size_t most_unknowns = 400;

/// Differentiation raises the order of a pole by one, unless its base divides its own derivative.
element guess_denominator(const element& f, const tower& whole) {
    element denominator = 1;
    for (const auto& [base, order] : irreducible_parts(f.denominator(), whole, {})) {
        const bool is_special = gcd(base, whole.derive(base).numerator()) == base;
        denominator *= base.pow(is_special ? order : order - 1);
    }
    return denominator;
}

/// The monomials over the denominator that the rational part may hold; none if they are too many.
elements guess_fractions(const element& f, const tower& whole, long slack) {
    const element denominator = guess_denominator(f, whole);
    const ring& variables = whole.variables();
    elements monomials{denominator.inverse()};
    for (const generator& step : whole.generators()) {
        const long excess = std::max(0L, f.degree(step.t) - f.denominator().degree(step.t));
        const long highest = step.kind == generator_kind::algebraic
                                 ? variables.minimal(step.t).degree() - 1
                                 : denominator.degree(step.t) + excess + slack +
                                       (step.kind == generator_kind::primitive ? 1 : 0);
        const size_t lower = monomials.size();
        const size_t count = lower * static_cast<size_t>(highest + 1);
        if (count > most_unknowns)
            return {};
        monomials.reserve(count);
        for (size_t i = lower; i < count; ++i)
            monomials.push_back(monomials[i - lower] * variables.get(step.t));
    }
    return monomials;
}

/// The factors of the denominator, of the arguments of generators and of the integrand's divisors.
elements guess_arguments(const converted& input) {
    const tower& whole = input.whole();
    elements sources(input.images().begin() + 1, input.images().end());
    sources.push_back(input[0].denominator());
    for (const generator& step : whole.generators()) {
        sources.push_back(step.derivative.denominator());
        if (step.argument && step.kind != generator_kind::hyperexponential)
            sources.push_back(*step.argument);
    }
    std::set<element> arguments;
    for (const element& source : sources)
        for (const auto& part : irreducible_parts(source.is_zero() ? 1 : source, whole, {}))
            arguments.insert(part.first);
    return {arguments.begin(), arguments.end()};
}

std::optional<antiderivative> solve_guess(const element& f, const elements& fractions,
                                          const elements& arguments, const tower& whole) {
    // Later columns are preferred, so the simplest fractions come last.
    elements columns{-f};
    columns.reserve(1 + arguments.size() + fractions.size());
    for (const element& argument : arguments)
        columns.push_back(whole.derive(argument) / argument);
    for (auto part = fractions.rbegin(); part != fractions.rend(); ++part)
        columns.push_back(whole.derive(*part));
    const element_matrix relations = whole.field().constant_relations(as_rows(columns));
    if (relations.empty() || relations[0][0].is_zero())
        return std::nullopt;
    const elements& c = relations[0];
    antiderivative integral;
    for (size_t i = 0; i < arguments.size(); ++i)
        if (!c[i + 1].is_zero())
            integral.logarithms.push_back({c[i + 1] / c[0], arguments[i]});
    const elements weights(c.rbegin(), c.rbegin() + static_cast<long>(fractions.size()));
    integral.in_field.push_back(dot(weights, fractions) / c[0]);
    return integral;
}

} // namespace

attempt integrate_parallel(const problem& task) {
    exvector inputs{task.f};
    for (const ex& part : parts_with(task.x, task.f, is_reciprocal))
        if (is_whole_power(part))
            inputs.push_back(part.op(0));
    const converted input(inputs, task.x);
    const tower& whole = input.whole();
    const elements arguments = guess_arguments(input);
    for (const long slack : {0, 1}) {
        const elements fractions = guess_fractions(input[0], whole, slack);
        if (fractions.empty())
            break;
        if (const auto found = solve_guess(input[0], fractions, arguments, whole))
            return integration{present(*found, whole), 0, "the parallel method"};
    }
    return std::nullopt;
}

} // namespace risch
