#include "liouvillian/closed_form.h"

#include "catalog/catalog.h"
#include "field/algebraic_constants.h"
#include "kernel/stride.h"
#include "liouvillian/places.h"
#include "liouvillian/variation.h"
#include "present/compact.h"
#include "present/powers.h"
#include "risch/hermite.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::liouvillian {
namespace {

using GiNaC::I;

/// multiplier * product of base^exponent * exp(exponent + integral of slope).
struct exponential_parts {
    ex multiplier;
    std::vector<std::pair<ex, ex>> powers;
    ex exponent;
    ex slope;

    [[nodiscard]] ex at(const exmap& roots, const ex& x) const {
        ex product = replace(multiplier, roots);
        for (const auto& [base, power] : powers)
            product *= principal_power(replace(base, roots), sized_expand(replace(power, roots)));
        ex total = replace(exponent, roots);
        if (!slope.is_zero())
            total += antiderivative_of(replace(slope, roots), x);
        return merge_powers(product * exp_of(total, x));
    }
};

exponential_parts exponential_parts_of(const element& multiplier, const element& rate,
                                       const tower& whole) {
    const element& x = whole.variables().get(x_variable);
    const element integrated = sum(hermite_reduce(rate, x_variable, whole.variables()).integrated);
    const element simple = rate - whole.derive(integrated);
    polynomial_fraction rest = as_fraction(multiplier, x_variable);
    exponential_parts parts;
    element slope = simple;
    std::vector<std::pair<element, element>> powers;
    for (const auto& pole : poles_of(simple, whole)) {
        const polynomial& place = pole.base;
        const element unit = place.derivative().at(x) / place.at(x);
        element power = trace_modulo(value_at_place(simple / unit, place), place) / place.degree();
        slope -= power * unit;
        for (; (rest.numerator % place).is_zero(); power += 1)
            rest.numerator = rest.numerator / place;
        const element base = power.is_integer() ? place.at(x).numerator() : oriented(place, whole);
        const auto partner = find_if(powers, [&](const auto& known) {
            return known.second == power &&
                   (known.first * base).term_count() <= known.first.term_count();
        });
        if (partner == powers.end() || partner->first == x || base == x)
            powers.emplace_back(base, power);
        else
            partner->first *= base;
    }
    for (const auto& [base, power] : powers)
        parts.powers.emplace_back(to_expression(base), compact(power));
    const element fraction = rest.numerator.monic().at(x).numerator() / rest.denominator.at(x);
    parts.multiplier = compact(fraction, x.variables());
    parts.exponent = compact(integrated, x.variables());
    parts.slope = compact(slope, x.variables());
    return parts;
}

/// All n-th roots of c. Where its sign is likely, each shows its real and imaginary part.
exvector binomial_roots(const element& c, long n, const exmap& earlier) {
    const bool is_settled = std::none_of(earlier.begin(), earlier.end(), [&](const auto& entry) {
        return to_expression(c).has(entry.first);
    });
    const bool is_negative = is_settled && likely_sign(c) < 0;
    ex size = principal_power(sized_expand(replace(to_expression(c), earlier)), numeric(1, n));
    if (is_settled) {
        const written_root root = write_root(is_negative ? -c : c, n);
        size = compact(root.outside) * root.root;
    }
    exvector roots;
    for (long k = 0; k < n; ++k) {
        const ex angle = GiNaC::Pi * numeric(2 * k + (is_negative ? 1 : 0), n);
        roots.push_back(size * (cos(angle) + I * sin(angle)));
    }
    return roots;
}

/// All roots of a monic irreducible polynomial, whose coefficients may hold earlier roots.
exvector roots_of(const polynomial& p, const exmap& earlier) {
    const long n = p.degree();
    const element centre = p[n - 1] / -n;
    const polynomial centred = p.composed_with(polynomial(elements{centre, 1}));
    exvector roots;
    if (is_binomial(centred)) {
        roots = binomial_roots(-centred[0], n, earlier);
    } else if (n == 4 && centred[1].is_zero()) {
        for (const ex& square :
             roots_of(polynomial(elements{centred[0], centred[2], 1}), earlier)) {
            const ex root = principal_power(square, numeric(1, 2));
            roots.insert(roots.end(), {root, -root});
        }
    } else {
        const symbol z("z");
        for (long k = 1; k <= n; ++k)
            roots.push_back(root_of(replace(expression_at(p, z), earlier), z, k));
        return roots;
    }
    for (ex& root : roots)
        root += replace(compact(centre), earlier);
    return roots;
}

} // namespace

element oriented(const polynomial& p, const tower& whole) {
    const element cleared = p.at(whole.variables().get(x_variable)).numerator();
    const element lowest = polynomial(cleared, x_variable)[cleared.low_degree(x_variable)];
    return likely_sign(lowest) < 0 ? -cleared : cleared;
}

ex exp_of(const ex& w, const ex& x) {
    const auto [outer, inner] = split_constant_factor(w, x);
    ex product = 1;
    ex rest = 0;
    for (const ex& term : terms_of(inner)) {
        const auto [constant, call] = split_constant_factor(term, x);
        if (is_call_of(call, log_record))
            product *= principal_power(call.op(0), outer * constant);
        else if (term.has(x))
            rest += term;
    }
    return product * exp(outer * rest);
}

ex exponential_of(const element& rate, const tower& whole) {
    return exponential_parts_of(1, rate, whole).at({}, whole.x());
}

exvector conjugates_of(const exponential_solution& y, const tower& whole) {
    std::vector<exmap> choices(1);
    for (const variable root : y.roots) {
        std::vector<exmap> longer;
        for (const exmap& earlier : choices)
            for (const ex& value : roots_of(whole.variables().minimal(root), earlier))
                longer.emplace_back(earlier)[whole.variables().value(root)] = value;
        choices = std::move(longer);
    }
    const exponential_parts parts = exponential_parts_of(y.multiplier, y.rate, whole);
    exvector conjugates;
    conjugates.reserve(choices.size());
    for (const exmap& roots : choices)
        conjugates.push_back(parts.at(roots, whole.x()));
    return conjugates;
}

} // namespace risch::liouvillian
