#include "subfield/points.h"

#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"

#include <random>

namespace risch {

namespace {

/// Just below 2^31, so that a random point is seldom special.
constexpr word first_prime_after = 2100000000;
/// A prime suits only if each algebraic number has a root modulo it.
constexpr unsigned most_primes = 200;

} // namespace

bool at_modular_points(const tower& whole, const variable_set& used, int times,
                       const std::function<void(const specialization&)>& work) {
    word prime = first_prime_after;
    for (unsigned tried = 0; tried < most_primes; ++tried) {
        prime = next_prime(prime);
        try {
            work(specialization(whole.variables(), used, prime, tried));
        } catch (const bad_reduction&) {
            continue;
        }
        if (--times == 0)
            return true;
    }
    return false;
}

numeric_point::numeric_point(const tower& whole, const variable_set& used, const exmap& place,
                             long bits)
    : bits_(bits) {
    const ring& variables = whole.variables();
    std::minstd_rand choose(1); // NOLINT(bugprone-random-generator-seed): the same on every run
    const auto generic = [&] {
        return numeric(static_cast<long>(choose() % 65536) + 32771, 65537);
    };
    for (const variable v : members(variables.closure(used))) {
        std::optional<ball> value;
        if (const generator* step = whole.generator_of(v); !step) {
            value = evaluate(variables.value(v), place, bits);
        } else if (step->is_radical() && step->argument) {
            const ball index(variables.minimal(v).degree(), bits);
            value = ((*this)(*step->argument).value.log() / index).exp();
        }
        if (!value && variables.is_algebraic(v))
            throw gave_up(to_text(variables.value(v)) + " has no numerical value");
        values_.emplace(v, value ? value->with_bits(bits) : ball(generic(), bits));
    }
}

ball numeric_point::value_of(const element& p) const {
    const std::vector<variable> used = members(p.variables());
    ball total(0L, bits_);
    for (const monomial_term& term : split_by_monomials(p, used)) {
        ball product(term.coefficient.to_rational(), bits_);
        for (size_t j = 0; j < used.size(); ++j)
            if (term.exponents[j] != 0)
                product = product * values_.at(used[j]).pow(term.exponents[j]);
        total = total + product;
    }
    return total;
}

ball_number numeric_point::operator()(const element& a) const {
    return {value_of(a.numerator()) / value_of(a.denominator())};
}

std::vector<exmap> places_for(const variable_set& used, const tower& whole) {
    lst constants;
    for (const variable v : members(whole.variables().closure(used) & ~whole.generator_variables()))
        constants.append(whole.variables().value(v));
    const ex& x = whole.x();
    if (!ex(constants).has(x))
        return {generic_point(symbols_of(constants))};
    const sampler points(domain(), symbols_of(constants), x);
    std::vector<exmap> places = points.exact_points(sample_kind::generic, SIZE_MAX);
    const std::vector<exmap> spread = points.exact_points(sample_kind::positive, SIZE_MAX);
    const auto [left, right] =
        std::minmax_element(spread.begin(), spread.end(),
                            [&](const auto& a, const auto& b) { return bool(a.at(x) < b.at(x)); });
    places.insert(places.end(), {*left, *right});
    return places;
}

bool has_opaque(const variable_set& used, const tower& whole) {
    return (whole.variables().closure(used) & whole.constants().opaques()).any();
}

bool is_surely_nonzero(const element& p, const tower& whole) {
    const std::vector<variable> generators = members(p.variables() & whole.generator_variables());
    return any_of(split_by_monomials(p, generators), [&](const monomial_term& term) {
        if (!has_opaque(term.coefficient.variables(), whole))
            return true;
        const ex value = to_expression(term.coefficient);
        return !value.has(whole.x()) && is_certainly_nonzero(value);
    });
}

} // namespace risch
