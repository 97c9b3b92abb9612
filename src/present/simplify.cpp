#include "present/simplify.h"

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "present/half_angle.h"
#include "present/like_terms.h"
#include "present/logarithms.h"
#include "present/powers.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/calls.h"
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
    if (!any_call(e, is_trigonometric))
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
               contains(part, x);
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
    if (is_exactly_a<GiNaC::power>(variable_part) && !contains(variable_part.op(1), x))
        return variable_part.op(1) * tidy_logarithm(variable_part.op(0), x);
    if (is_exactly_a<GiNaC::power>(variable_part) && !contains(variable_part.op(0), x))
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

/// Whether a product is a constant multiple of one thing that tidy_term may change.
bool may_tidy_factor(const ex& product, const ex& x) {
    int count = 0;
    bool is_plain = false;
    for (const auto& [rest, coeff] : pair_view::pairs(product))
        if (contains(rest, x)) {
            ++count;
            is_plain = !has_value(coeff, 1) || rest.is_equal(x);
        }
    return count == 1 && !is_plain;
}

bool is_written_polynomial(const ex& e, const ex& x) {
    const auto is_raised_polynomial = [&](const ex& base, const ex& exponent) {
        return is_exactly_a<numeric>(exponent) && number_view::short_whole(exponent) > 0
                   ? is_written_polynomial(base, x)
                   : !contains(base, x) && !contains(exponent, x);
    };
    if (is_exactly_a<GiNaC::power>(e))
        return is_raised_polynomial(e.op(0), e.op(1));
    if (!is_sum_or_product(e))
        return is_exactly_a<symbol>(e) || !contains(e, x);
    return all_of(pair_view::pairs(e), [&](const GiNaC::expair& p) {
        return is_raised_polynomial(p.rest, is_exactly_a<GiNaC::add>(e) ? 1 : p.coeff);
    });
}

ex tidy_term(const ex& e, const ex& x) {
    if (!contains(e, x))
        return 0;
    if (is_exactly_a<GiNaC::add>(e))
        return map_operands(e, [&](const ex& term) { return tidy_term(term, x); });
    if (is_exactly_a<GiNaC::mul>(e) && !may_tidy_factor(e, x))
        return merge_powers(with_roots_joined(e));
    if (const auto [constant, variable_part] = split_constant_factor(e, x); !constant.is_equal(1))
        return merge_powers(
            direct::product(with_roots_joined(constant), tidy_term(variable_part, x)));
    if (is_call_of(e, atan_record, atanh_record) && is_written_polynomial(e.op(0), x))
        return rising_call(e, x);
    if (is_call_of(e, log_record) && is_written_polynomial(e.op(0), x) &&
        (is_exactly_a<GiNaC::add>(e.op(0)) || e.op(0).is_equal(x)))
        return e;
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

/// A term as scale * constant * rational * key, where the key has what is not rational in x, or
/// else all that holds x.
struct keyed_term {
    ex scale;
    ex constant;
    ex rational;
};
struct gathered_terms {
    std::map<ex, std::vector<keyed_term>, ex_is_less> by_key;
    bool has_changed = false; ///< a sum was opened, a constant dropped, or a key met again
    bool has_like_terms = false;

    /// Constant multiples of sums are opened.
    void take(const ex& e, const ex& scale, const ex& x) {
        if (is_exactly_a<GiNaC::add>(e)) {
            each_operand(e, [&](const ex& term) { take(term, scale, x); });
            return;
        }
        const auto [constant, variable_part] = split_constant_factor(e, x);
        if (is_exactly_a<GiNaC::add>(variable_part) || variable_part.is_equal(1)) {
            has_changed = true;
            if (!variable_part.is_equal(1))
                take(variable_part, direct::product(scale, constant), x);
            return;
        }
        const auto [rational, irrational] =
            split_factors(variable_part, [&](const ex& part) { return is_rational_in(part, x); });
        const bool is_rational = irrational.is_equal(1);
        std::vector<keyed_term>& alike = by_key[is_rational ? variable_part : irrational];
        has_like_terms = has_like_terms || !alike.empty();
        has_changed = has_changed || has_like_terms;
        alike.push_back({scale, constant, is_rational ? 1 : rational});
    }

    [[nodiscard]] ex total(const ex& x) const {
        return direct::sum(transformed(by_key, [&](const auto& entry) {
            const exvector multiples = transformed(entry.second, [](const keyed_term& term) {
                return direct::product({term.scale, term.constant, term.rational});
            });
            return direct::product(multiples.size() == 1 ? multiples[0]
                                                         : simplify(direct::sum(multiples), x),
                                   entry.first);
        }));
    }
};

/// The terms of scale*e, with each product opened that has just one sum not rational in x.
void open_products(const ex& e, const ex& scale, const ex& x, exvector& terms) {
    const auto [sum, others] = split_factors(e, [&](const ex& part) {
        return is_exactly_a<GiNaC::add>(part) && !is_rational_in(part, x);
    });
    if (!is_exactly_a<GiNaC::add>(sum)) {
        terms.push_back(direct::product(scale, e));
        return;
    }
    spend();
    const ex inner_scale = direct::product(scale, others);
    each_operand(sum, [&](const ex& term) { open_products(term, inner_scale, x, terms); });
}

/// The exponent of a symbol among the factors of a term, if it is whole; else 0.
numeric exponent_in(const ex& term, const ex& symbol) {
    if (!is_exactly_a<GiNaC::mul>(term))
        return as_whole_power(term).first.is_equal(symbol) ? as_whole_power(term).second : 0;
    for (const auto& [rest, coeff] : pair_view::pairs(term))
        if (rest.is_equal(symbol) && coeff.info(info_flags::integer))
            return ex_to<numeric>(coeff);
    return 0;
}

} // namespace

ex smaller(const ex& given, const ex& other) {
    return !are_ex_trivially_equal(given, other) && size_of(other) < size_of(given) ? other : given;
}

ex expanded_if_smaller(const ex& e) {
    return smaller(e, sized_expand(e));
}

ex scaled(const ex& factor, const ex& e) {
    if (is_exactly_a<numeric>(factor) || !is_exactly_a<GiNaC::add>(e))
        return direct::product(factor, e);
    const auto multiplied = [&](const ex& term) { return direct::product(factor, term); };
    return smaller(map_operands(e, multiplied), multiplied(e));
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
    ex tidied = tidy_term(e, x);
    gathered_terms gathered;
    gathered.take(tidied, 1, x);
    return gathered.has_changed ? smaller(tidied, gathered.total(x)) : tidied;
}

ex join_like_terms(const ex& e, const ex& x) {
    exvector terms;
    if (is_exactly_a<GiNaC::add>(e))
        open_products(e, 1, x, terms);
    if (terms.size() <= e.nops())
        return e;
    gathered_terms gathered;
    for (const ex& term : terms)
        gathered.take(term, 1, x);
    return gathered.has_like_terms ? smaller(e, gathered.total(x)) : e;
}

ex with_common_factor(const ex& e, const ex& x) {
    const auto [constant, variable_part] = split_constant_factor(e, x);
    if (!is_exactly_a<GiNaC::add>(variable_part) || !pair_view::number(variable_part).is_zero())
        return e;
    const GiNaC::epvector& terms = pair_view::pairs(variable_part);
    direct::product_builder found;
    const auto take = [&](const ex& s) {
        numeric common = is_a<symbol>(s) && !s.is_equal(x) ? exponent_in(terms[0].rest, s) : 0;
        for (size_t i = 1; i < terms.size() && !common.is_zero(); ++i) {
            const numeric here = exponent_in(terms[i].rest, s);
            common =
                common.is_positive() ? std::clamp(here, {}, common) : std::clamp(here, common, {});
        }
        if (!common.is_zero())
            found.multiply(sized_pow(s, common));
    };
    if (is_exactly_a<GiNaC::mul>(terms[0].rest))
        each_bare_operand(terms[0].rest, take);
    else
        take(as_whole_power(terms[0].rest).first);
    const ex factor = found.result();
    const auto divided = [&](const ex& term) { return direct::quotient(term, factor); };
    return factor.is_equal(1)
               ? e
               : smaller(e,
                         direct::product({constant, factor, map_operands(variable_part, divided)}));
}

} // namespace risch
