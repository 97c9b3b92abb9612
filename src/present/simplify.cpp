#include "present/simplify.h"

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "present/half_angle.h"
#include "present/logarithms.h"
#include "present/powers.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "support/sum_signs.h"

namespace risch {

namespace {

/// A simplification is not worth more than this.
constexpr std::uint64_t simplification_effort = 100; // milliseconds

/// The simpler form of a sum c*(1 - sin(u)^2) and its like.
ex pythagorean_sum(const ex& e) {
    if (!is_exactly_a<GiNaC::add>(e) || e.nops() != 2 || !is_exactly_a<numeric>(e.op(1)))
        return e;
    const exvector calls = factors_of(e.op(0));
    const auto square = find_if(calls, is_whole_power);
    if (square == calls.end() || !is_trigonometric(square->op(0)))
        return e;
    const angle u{square->op(0).op(0), is_hyperbolic(square->op(0))};
    const ex term = e.op(0) / e.op(1);
    return term.is_equal(-u.sign() * pow(u.sine(), 2))     ? e.op(1) * pow(u.cosine(), 2)
           : term.is_equal(-pow(u.cosine(), 2))            ? u.sign() * e.op(1) * pow(u.sine(), 2)
           : term.is_equal(u.sign() * pow(u.tangent(), 2)) ? e.op(1) * pow(u.cosine(), -2)
                                                           : e;
}

bool has_nested_fraction(const ex& e, const ex& x) {
    const auto is_fraction = [&](const ex& part) {
        return is_exactly_a<GiNaC::power>(part) && part.op(1).info(info_flags::negint) &&
               part.has(x);
    };
    return any_subexpression(e, [&](const ex& part) {
        return is_exactly_a<GiNaC::add>(part) && any_subexpression(part, is_fraction);
    });
}

ex simplified_argument(const ex& e, const ex& x) {
    return has_nested_fraction(e, x) ? simplify(e, x) : e;
}

/// -e if samples show that e is negative wherever it is real; else e.
ex made_positive(const ex& e, const ex& x) {
    if (!is_exactly_a<GiNaC::add>(e) || is_rational_in(e, x))
        return e;
    const std::vector<double> values = real_values(e, x);
    return !values.empty() && *std::max_element(values.begin(), values.end()) <= 0 ? -e : e;
}

/// log(argument) up to a locally constant term.
ex tidy_logarithm(const ex& argument, const ex& x) {
    const ex variable_part = split_constant_factor(argument, x).variable_part;
    if (is_call_of(variable_part, exp_record))
        return tidy_antiderivative(variable_part.op(0), x);
    if (is_whole_power(variable_part))
        return variable_part.op(1) * tidy_logarithm(with_stable_sign(variable_part.op(0), x), x);
    if (is_exactly_a<GiNaC::power>(variable_part) && !variable_part.op(1).has(x))
        return variable_part.op(1) * tidy_logarithm(variable_part.op(0), x);
    if (is_exactly_a<GiNaC::power>(variable_part) && !variable_part.op(0).has(x))
        return log(variable_part.op(0)) * tidy_antiderivative(variable_part.op(1), x);
    if (!is_exactly_a<GiNaC::mul>(variable_part)) {
        // GiNaC takes the sign of a sum in a product at random.
        const bool is_flipped = !variable_part.is_equal(argument) && has_minus_sign(variable_part);
        return log(made_positive(is_flipped ? -variable_part : variable_part, x));
    }
    ex apart = 0;
    for (const ex& part : variable_part)
        apart += tidy_logarithm(
            is_exactly_a<GiNaC::add>(part) && has_minus_sign(part) ? -part : part, x);
    return smaller(log(has_minus_sign(variable_part) ? -variable_part : variable_part), apart);
}

ex tidy_term(const ex& e, const ex& x) {
    if (!e.has(x))
        return 0;
    if (is_exactly_a<GiNaC::add>(e))
        return map_operands(e, [&](const ex& term) { return tidy_term(term, x); });
    if (const auto [constant, variable_part] = split_constant_factor(e, x); !constant.is_equal(1))
        return is_exactly_a<GiNaC::mul>(variable_part)
                   ? merge_powers(e)
                   : merge_powers(constant * tidy_term(variable_part, x));
    if (is_call_of(e, log_record))
        return smaller(tidy_logarithm(simplified_argument(e.op(0), x), x), e);
    if (!is_call_of(e, atan_record, atanh_record))
        return merge_powers(e);
    if (is_call_of(e, atanh_record) && is_call_of(e.op(0), tanh_record))
        return tidy_term(e.op(0).op(0), x);
    const auto continuous =
        is_call_of(e, atan_record) ? continuous_arctangent(e.op(0), x) : std::nullopt;
    return continuous ? *continuous
                      : rising_call(with_argument(e, simplified_argument(e.op(0), x)), x);
}

/// The rational functions that multiply each other function of x. Constant multiples of sums are
/// opened.
void gather_terms(const ex& e, const ex& scale, const ex& x,
                  std::map<ex, exvector, ex_is_less>& gathered) {
    if (is_exactly_a<GiNaC::add>(e)) {
        for (const ex& term : e)
            gather_terms(term, scale, x, gathered);
        return;
    }
    const auto [constant, variable_part] = split_constant_factor(e, x);
    if (is_exactly_a<GiNaC::add>(variable_part)) {
        gather_terms(variable_part, scale * constant, x, gathered);
        return;
    }
    ex irrational = 1;
    for (const ex& part : factors_of(variable_part))
        irrational *= is_rational_in(part, x) ? 1 : part;
    const ex key = irrational.is_equal(1) ? variable_part : irrational;
    if (e.has(x))
        gathered[key].push_back(scale * constant * (variable_part / key));
}

/// The exponent of a symbol among the factors of a term, if it is whole; else 0.
numeric exponent_in(const ex& term, const ex& symbol) {
    for (const ex& part : factors_of(term))
        if (const auto [base, exponent] = as_whole_power(part); base.is_equal(symbol))
            return exponent;
    return 0;
}

} // namespace

ex smaller(const ex& given, const ex& other) {
    return size_of(other) < size_of(given) ? other : given;
}

ex expanded_if_smaller(const ex& e) {
    return smaller(e, sized_expand(e));
}

ex scaled(const ex& factor, const ex& e) {
    if (is_exactly_a<numeric>(factor) || !is_exactly_a<GiNaC::add>(e))
        return factor * e;
    return smaller(map_operands(e, [&](const ex& term) { return factor * term; }), factor * e);
}

ex simplify(const ex& e, const ex& x, const domain& where) {
    if (e.nops() == 0)
        return e;
    ex best = e;
    const auto in_tower = [&] {
        const ex resolved = where.is_restricted() ? resolve_signs(e, where) : e;
        best = smaller(e, resolved);
        const converted image({resolved}, x);
        return std::optional(smaller(best, present(image[0], image.whole())));
    };
    const auto found = within_effort(simplification_effort, in_tower);
    return found.value_or(best);
}

ex use_pythagoras(const ex& e) {
    return bottom_up(e, pythagorean_sum);
}

ex tidy_antiderivative(const ex& e, const ex& x) {
    const ex tidied = tidy_term(e, x);
    std::map<ex, exvector, ex_is_less> gathered;
    gather_terms(tidied, 1, x, gathered);
    const exvector terms = transformed(gathered, [&](const auto& entry) {
        const auto& [call, multiples] = entry;
        return (multiples.size() == 1 ? multiples[0] : simplify(GiNaC::add(multiples), x)) * call;
    });
    return smaller(tidied, GiNaC::add(terms));
}

ex with_common_factor(const ex& e, const ex& x) {
    const auto [constant, variable_part] = split_constant_factor(e, x);
    if (!is_exactly_a<GiNaC::add>(variable_part))
        return e;
    ex factor = 1;
    for (const ex& s : symbols_of(variable_part.op(0))) {
        numeric common = s.is_equal(x) ? 0 : exponent_in(variable_part.op(0), s);
        for (size_t i = 1; i < variable_part.nops() && !common.is_zero(); ++i) {
            const numeric here = exponent_in(variable_part.op(i), s);
            common =
                common.is_positive() ? std::clamp(here, {}, common) : std::clamp(here, common, {});
        }
        factor *= sized_pow(s, common);
    }
    const auto divided = [&](const ex& term) { return term / factor; };
    return factor.is_equal(1)
               ? e
               : smaller(e, constant * factor * map_operands(variable_part, divided));
}

} // namespace risch
