#include "mellin/power_product.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Of a product or a power that is written out.
constexpr int longest_product = 200;

bool are_equal(const ex& a, const ex& b) {
    return a.is_equal(b) ||
           (!(is_exactly_a<numeric>(a) && is_exactly_a<numeric>(b)) && cancelled(a - b).is_zero());
}

bool is_whole(const ex& e) {
    return is_exactly_a<numeric>(e) && e.info(info_flags::integer);
}

} // namespace

std::optional<int> small_natural(const ex& e) {
    const auto n = as_rational(e);
    return n && n->is_pos_integer() && *n < longest_product ? std::optional(n->to_int())
                                                            : std::nullopt;
}

bool binomial_power::has_base_of(const binomial_power& other) const {
    return are_equal(degree, other.degree) && are_equal(coefficient, other.coefficient);
}

void power_product::multiply(const power_product& other) {
    scale *= other.scale;
    degree += other.degree;
    exponent += other.exponent;
    for (const binomial_power& factor : other.binomials)
        multiply(factor);
    for (const auto& [base, power] : other.others)
        multiply(base, power);
}

void power_product::multiply(const binomial_power& factor) {
    const auto same =
        find_if(binomials, [&](const binomial_power& old) { return old.has_base_of(factor); });
    if (same == binomials.end())
        binomials.push_back(factor);
    else
        same->exponent = sized_expand(same->exponent + factor.exponent);
    erase_if(binomials, [](const binomial_power& b) { return b.exponent.is_zero(); });
}

void power_product::multiply(const ex& base, const ex& power) {
    const auto same = find_if(others, [&](const auto& old) { return old.first.is_equal(base); });
    if (same == others.end())
        others.emplace_back(base, power);
    else
        same->second = sized_expand(same->second + power);
    erase_if(others, [](const auto& entry) { return entry.second.is_zero(); });
}

void power_product::join_conjugates() {
    const auto find = [&](const binomial_power& like) -> std::optional<binomial_power> {
        const auto found =
            find_if(binomials, [&](const binomial_power& b) { return b.has_base_of(like); });
        return found == binomials.end() ? std::nullopt : std::optional(*found);
    };
    if (binomials.size() < 2)
        return;
    for (const binomial_power& b : std::vector(binomials)) {
        const binomial_power conjugate{-b.coefficient, b.degree, 0};
        const binomial_power product{-pow(b.coefficient, 2), 2 * b.degree, 0};
        const auto exponent_of = [&](const binomial_power& like) {
            return find(like).value_or(binomial_power{0, 0, 0}).exponent;
        };
        const ex own = exponent_of(b);
        const ex other = exponent_of(conjugate);
        const ex gap = sized_expand(own - other);
        if (own.is_zero() || small_natural(own) || !is_whole(gap) ||
            (other.is_zero() && !find(product)))
            continue;
        const ex shared = gap.info(info_flags::negative) ? own : other;
        multiply(binomial_power{b.coefficient, b.degree, -shared});
        multiply(binomial_power{conjugate.coefficient, b.degree, -shared});
        multiply(binomial_power{product.coefficient, product.degree, shared});
    }
}

product_reader::product_reader(const interval& range, const domain& known)
    : range(range), known(known), inside_(known.with_range(range.x, range.low, range.high)) {}

std::optional<int> product_reader::sign(const ex& e) const {
    if (e.is_equal(x_))
        return 1;
    if (!e.has(x_))
        return known.sign(e);
    if (const auto old = signs_.find(e); old != signs_.end())
        return old->second;
    std::optional<int> found = inside_.sign(e);
    if (!found && any_subexpression(e, is_radical))
        found = sign_by_squares(e);
    return signs_.emplace(e, found).first->second;
}

/// Of two terms with opposite signs, that with the larger square decides.
std::optional<int> product_reader::sign_by_squares(const ex& e) const {
    if (is_whole_power(e))
        return sign(e.op(0)) == -1 && e.op(1).info(info_flags::even) ? 1 : sign(e.op(0));
    if (is_exactly_a<mul>(e)) {
        int product = 1;
        for (const ex& part : e)
            product *= sign(part).value_or(0);
        return product == 0 ? std::nullopt : std::optional(product);
    }
    if (!is_exactly_a<add>(e) || e.nops() != 2)
        return std::nullopt;
    const int first = sign(e.op(0)).value_or(0);
    if (first == 0 || sign(e.op(1)) != -first)
        return std::nullopt;
    return inside_.sign(first * (pow(e.op(0), 2) - pow(e.op(1), 2)));
}

power_product product_reader::read(const ex& base, const ex& exponent) const {
    power_product product;
    include(base, exponent, product);
    return product;
}

power_product product_reader::read_simplified(const ex& e) const {
    if (const auto old = simplified_.find(e); old != simplified_.end())
        return old->second;
    power_product product = read(e);
    const auto holds_root = [&](const std::pair<ex, ex>& other) {
        return is_exactly_a<add>(other.first) && any_subexpression(other.first, [&](const ex& u) {
                   return is_radical(u) && u.has(x_);
               });
    };
    if (any_of(product.others, holds_root))
        product = read(simplify(e, x_, inside_));
    product.join_conjugates();
    return simplified_.emplace(e, product).first->second;
}

std::optional<std::vector<power_term>> product_reader::terms_in(const ex& sum) const {
    std::vector<power_term> terms;
    for (const ex& term : terms_of(sized_expand(sum))) {
        const power_product product = read(term);
        if (!product.is_monomial())
            return std::nullopt;
        const ex degree = sized_expand(product.degree);
        const auto same =
            find_if(terms, [&](const power_term& old) { return are_equal(old.degree, degree); });
        if (same == terms.end())
            terms.push_back({product.scale, degree});
        else
            same->coefficient += product.scale;
    }
    erase_if(terms, [](const power_term& term) { return are_equal(term.coefficient, 0); });
    return terms;
}

void product_reader::include(const ex& base, const ex& exponent, power_product& into) const {
    spend();
    if (exponent.has(x_) && !base.has(x_))
        include_exponential(exponent * log(base), into);
    else if (exponent.has(x_))
        into.multiply(principal_power(base, exponent), 1);
    else if (const auto number = as_rational(base); number && number->numer() == 1)
        into.scale *= sized_pow(ex(number->denom()), -exponent);
    else if (!base.has(x_))
        into.scale *=
            is_whole(exponent) ? sized_pow(base, exponent) : principal_power(base, exponent);
    else if (base.is_equal(x_))
        into.degree += exponent;
    else if (is_exactly_a<power>(base) &&
             (is_whole(exponent) || (sign(base.op(0)) == 1 && known.is_real(base.op(1)))))
        include(base.op(0), base.op(1) * exponent, into);
    else if (is_call_of(base, exp_record) && (is_whole(exponent) || inside_.is_real(base.op(0))))
        include_exponential(base.op(0) * exponent, into);
    else if (is_exactly_a<mul>(base))
        include_factors(factors_of(base), exponent, into);
    else if (is_exactly_a<add>(base))
        include_sum(base, exponent, into);
    else
        into.multiply(base, exponent);
}

void product_reader::include_exponential(const ex& argument, power_product& into) const {
    const auto is_logarithm = [&](const ex& e) { return is_call_of(e, log_record) && e.has(x_); };
    if (!any_subexpression(argument, is_logarithm)) {
        into.exponent += argument;
        return;
    }
    for (const ex& term : terms_of(sized_expand(argument))) {
        const auto [constant, rest] = split_constant_factor(term, x_);
        if (is_logarithm(rest))
            include(rest.op(0), constant, into);
        else
            into.exponent += term;
    }
}

/// Only positive factors come out of a power that is not whole.
void product_reader::include_factors(const exvector& factors, const ex& exponent,
                                     power_product& into) const {
    ex rest = 1;
    for (const ex& part : factors) {
        const int side = is_whole(exponent) ? 1 : sign(part).value_or(0);
        if (side == 0) {
            rest *= part;
            continue;
        }
        rest *= side;
        if (side > 0 || is_exactly_a<add>(part) || !part.has(x_))
            include(side * part, exponent, into);
        else if (is_whole_power(part) && is_exactly_a<add>(part.op(0)))
            include(-part.op(0), part.op(1) * exponent, into);
        else
            into.multiply(-part, exponent);
    }
    if (is_exactly_a<mul>(rest) && rest.has(x_)) {
        const auto [constant, variable_part] = split_constant_factor(rest, x_);
        std::ignore = has_imaginary_unit(constant) ? 0 : known.demand_sign(constant);
        into.multiply(rest, exponent);
    } else {
        include(rest, exponent, into);
    }
}

void product_reader::include_sum(const ex& sum, const ex& exponent, power_product& into) const {
    const auto is_call = [&](const ex& e) { return is_a<function>(e) && e.has(x_); };
    if (any_subexpression(sum, is_call))
        return into.multiply(sum, exponent);
    const auto terms = terms_in(sum);
    if (terms && terms->size() == 1 && known.is_real(terms->front().degree)) {
        include(terms->front().coefficient, exponent, into);
        into.degree += terms->front().degree * exponent;
        return;
    }
    if (terms && terms->size() == 2) {
        if (!include_binomial(sum, terms->front(), terms->back(), exponent, into))
            into.multiply(sum, exponent);
        return;
    }
    if (const ex above = terms ? sum : numerator_of(sum); !terms && !above.is_zero()) {
        const ex below = cancelled(above / sum);
        if (below.has(x_) && !above.is_equal(sum))
            return include_factors({above, 1 / below}, exponent, into);
    }
    const factored_form form = factored(sum);
    exvector factors{form.unit};
    long variable_factors = 0;
    for (const auto& [base, power] : form.factors) {
        factors.push_back(sized_pow(base, power));
        variable_factors += base.has(x_) ? std::abs(power) : 0;
    }
    if (variable_factors > 1 && terms)
        return include_factors(factors, exponent, into);
    // One base for all multiples of the sum.
    const auto variable = find_if(factors, [&](const ex& e) { return e.has(x_); });
    const int side = variable_factors == 1 ? sign(*variable).value_or(0) : 0;
    if (side == 0)
        return into.multiply(sum, exponent);
    include(side * cancelled(sum / *variable), exponent, into);
    into.multiply(side * *variable, exponent);
}

/// Divides by the term that gives the sum its sign, and of two such by that of the lower degree.
bool product_reader::include_binomial(const ex& sum, power_term first, power_term second,
                                      const ex& exponent, power_product& into) const {
    const ex rise = sized_expand(second.degree - first.degree);
    if (!known.is_real(first.degree) || !known.is_real(rise))
        return false;
    if (known.sign(rise).value_or(first.degree.is_zero() ? 1 : -1) < 0)
        std::swap(first, second);
    const auto sign_of_first = known.sign(first.coefficient);
    const auto sign_of_second = known.sign(second.coefficient);
    const bool are_alike = sign_of_first && sign_of_first == sign_of_second;
    const auto total = are_alike ? sign_of_first : sign(sum);
    const bool is_second_ahead = total ? sign_of_second == total && sign_of_first != total
                                       : !sign_of_first && sign_of_second == 1;
    // Beyond 1, x + 1 is written as x - 1 is, so that the two can join.
    const bool mirrors_the_end =
        are_alike && !range.is_bounded() && !range.low.is_zero() &&
        are_equal(first.coefficient,
                  second.coefficient * sized_pow(range.low, second.degree - first.degree));
    if (is_second_ahead || mirrors_the_end)
        std::swap(first, second);
    if (!is_whole(exponent)) {
        const int side =
            known.is_real(first.coefficient) ? known.demand_sign(first.coefficient) : 0;
        if (side <= 0 && total != side)
            return false;
    }
    include(first.coefficient, exponent, into);
    into.degree += first.degree * exponent;
    into.multiply(binomial_power{second.coefficient / first.coefficient,
                                 sized_expand(second.degree - first.degree), exponent});
    return true;
}

} // namespace risch::mellin
