#include "maps/normal_form.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "maps/power_atoms.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// One rule may undo another, so the nesting of rules is bounded.
constexpr int deepest_nesting = 60;
/// Of a sum that is multiplied out on the way, and of a power in it.
constexpr std::size_t most_terms = 64;
constexpr int highest_power = 8;
/// In units of effort for each symbol, beyond what the arithmetic counts.
constexpr std::uint64_t effort_of_a_sign = 1000;

bool is_whole(const ex& exponent) {
    return is_exactly_a<numeric>(exponent) && exponent.info(info_flags::integer);
}

/// unit * product of base^exponent * exp(argument)
struct power_product {
    ex unit = 1;
    exmap exponents = {};
    ex argument = 0;

    /// A whole power gives way to a power of the opposite base.
    void include(const ex& base, const ex& exponent) {
        const auto opposite = is_exactly_a<numeric>(base) ? exponents.end() : exponents.find(-base);
        if (opposite != exponents.end() && is_whole(exponent)) {
            unit *= pow(-1, exponent);
            raise(-base, exponent);
            return;
        }
        if (opposite != exponents.end() && is_whole(opposite->second))
            turn(-base);
        raise(base, exponent);
    }
    /// Writes the whole power of a base by its opposite.
    void turn(const ex& base) {
        const ex exponent = exponents.extract(base).mapped();
        unit *= pow(-1, exponent);
        raise(-base, exponent);
    }
    void raise(const ex& base, const ex& exponent) {
        if ((exponents[base] += exponent).is_zero() || base.is_equal(1))
            exponents.erase(base);
    }
    void include(const power_product& other) {
        unit *= other.unit;
        argument += other.argument;
        for (const auto& [base, exponent] : other.exponents)
            include(base, exponent);
    }
};

/// The sum with the squares of the call written by those of its companion.
ex by_companion(const ex& sum, const ex& call) {
    const ex& u = call.op(0);
    const ex square = is_call_of(call, sin_record)    ? 1 - pow(cos(u), 2)
                      : is_call_of(call, cos_record)  ? 1 - pow(sin(u), 2)
                      : is_call_of(call, sinh_record) ? pow(cosh(u), 2) - 1
                                                      : pow(sinh(u), 2) + 1;
    exmap powers;
    for (int n = 2; n <= highest_power; ++n)
        powers[pow(call, n)] = pow(square, n / 2) * pow(call, n % 2);
    const auto written = [&](const ex& part) { return powers.count(part) ? powers[part] : part; };
    return map_operands(sum,
                        [&](const ex& term) { return product_over(factors_of(term), written); });
}

class normaliser {
public:
    normaliser(const ex& x, const domain& inside, logarithms kept)
        : x_(x), inside_(inside), kept_(kept) {}

    ex form(const ex& e) {
        if (!e.has(x_) || e.nops() == 0)
            return e;
        if (is_a<lst>(e))
            return termwise(e);
        ex product = written(factors(e));
        if (!is_exactly_a<add>(e))
            return product;
        const ex sum = termwise(e);
        return size_of(product) < size_of(sum) ? product : sum;
    }

private:
    ex termwise(const ex& e) {
        return map_operands(e, [&](const ex& u) { return form(u); });
    }

    int sign(const ex& e) {
        if (const auto found = signs_.find(e); found != signs_.end())
            return found->second;
        spend(effort_of_a_sign * static_cast<std::uint64_t>(size_of(e)));
        const int side = inside_.sign(e).value_or(0);
        signs_.emplace(-e, -side);
        return signs_[e] = side;
    }

    ex multiplied_out(const ex& e) { return add(distributed_terms(e, x_, most_terms)); }

    power_product factors(const ex& e) {
        if (const auto found = done_.find(e); found != done_.end())
            return found->second;
        spend(300);
        if (++depth_ > deepest_nesting)
            throw gave_up("the integrand has no normal form");
        const power_product result = new_factors(e);
        --depth_;
        return done_[e] = result;
    }

    power_product new_factors(const ex& e) {
        if (is_exactly_a<mul>(e)) {
            power_product product;
            for (const ex& part : e)
                product.include(factors(part));
            return product;
        }
        if (is_exactly_a<power>(e)) {
            if (!e.op(1).has(x_))
                return raised(factors(e.op(0)), e.op(1));
            return sign(e.op(0)) == 1 ? exponential(e.op(1) * log(e.op(0))) : leaf(termwise(e));
        }
        if (is_call_of(e, exp_record))
            return exponential(e.op(0));
        if (is_exactly_a<add>(e) && e.has(x_))
            return of_sum(termwise(e));
        if (!is_exactly_a<function>(e) || !e.has(x_))
            return leaf(e);
        const ex call = termwise(e);
        if (&record_of(call) != &record_of(e))
            return factors(call);
        const ex value = worked_out(call);
        return value.is_equal(call) ? leaf(call) : factors(value);
    }

    /// Signs are costly, so that of e is left open until a root or a logarithm needs it.
    static power_product leaf(const ex& e) {
        return is_exactly_a<numeric>(e) ? power_product{e} : power_product{1, {{e, 1}}};
    }

    /// Moves what is positive out of the product.
    power_product take_positive_part(power_product& p) {
        for (const auto& [base, exponent] : exmap(p.exponents))
            if (is_whole(exponent) && sign(base) < 0)
                p.turn(base);
        power_product positive;
        if (const auto number = as_rational(p.unit); number && !number->is_zero()) {
            positive.include(abs(number->numer()), 1);
            positive.include(number->denom(), -1);
            p.unit = csgn(*number);
        }
        for (const auto& [base, exponent] : std::exchange(p.exponents, {}))
            (sign(base) == 1 && inside_.is_real(exponent) ? positive : p).include(base, exponent);
        if (inside_.is_real(p.argument))
            std::swap(p.argument, positive.argument);
        return positive;
    }

    power_product raised(power_product p, const ex& exponent) {
        const bool is_plain = is_whole(exponent);
        const power_product apart = is_plain ? p : take_positive_part(p);
        power_product result{is_plain ? sized_pow(p.unit, exponent) : 1};
        result.argument = apart.argument * exponent;
        for (const auto& [base, own] : apart.exponents)
            result.include(base, sized_expand(own * exponent));
        if (is_plain)
            return result;
        const ex rest = written(p);
        if (rest.is_equal(-1) && as_rational(exponent))
            result.unit = reduce_angles(exp(I * Pi * exponent));
        else
            result.include(rest, sized_expand(exponent));
        return result;
    }

    /// exp(side * call), for a logarithm or a real inverse hyperbolic function.
    std::optional<ex> exponential_of(const ex& call, int side) {
        if (is_call_of(call, log_record))
            return side > 0 ? std::optional(call.op(0)) : std::nullopt;
        if (!is_inverse_hyperbolic(call) || !call.has(x_) || !inside_.is_real(call))
            return std::nullopt;
        const ex w = side * call.op(0);
        if (is_call_of(call, atanh_record))
            return sqrt(1 + w) / sqrt(1 - w);
        return is_call_of(call, asinh_record) ? w + sqrt(w * w + 1)
                                              : call.op(0) + side * sqrt(w * w - 1);
    }

    std::optional<power_product> as_power(const ex& term) {
        for (const ex& call : factors_of(term)) {
            const ex multiple = term / call;
            const int side = is_inverse_hyperbolic(call) && has_minus_sign(multiple) ? -1 : 1;
            if (const auto base = multiple.has(x_) ? std::nullopt : exponential_of(call, side))
                return raised(factors(*base), side * multiple);
        }
        return std::nullopt;
    }

    power_product exponential(const ex& argument) {
        const auto is_denominator = [&](const ex& e) {
            return is_whole_power(e) && is_exactly_a<add>(e.op(0)) && e.has(x_) && e.op(1) < 0;
        };
        power_product product;
        for (const ex& part : terms_of(form(argument)))
            for (const ex& term : any_of(factors_of(part), is_denominator)
                                      ? exvector{part}
                                      : distributed_terms(part, x_, most_terms))
                product.include(as_power(term).value_or(power_product{1, {}, form(term)}));
        return product;
    }

    /// The sum with fewer terms, if sin^2 + cos^2 = 1 or its hyperbolic twin gives that.
    std::optional<ex> by_pythagoras(const ex& sum) {
        for (const ex& call : atoms_of(sum))
            if (is_call_of(call, sin_record, cos_record, sinh_record, cosh_record)) {
                const ex other = by_companion(sum, call);
                if (other.is_equal(sum))
                    continue;
                if (const ex shorter = multiplied_out(other); terms_of(shorter).size() < sum.nops())
                    return shorter;
            }
        return std::nullopt;
    }

    power_product of_sum(const ex& sum) {
        if (!is_exactly_a<add>(sum) || !sum.has(x_))
            return factors(sum);
        if (const auto shorter = by_pythagoras(sum))
            return factors(*shorter);
        const power_atoms atoms(sum);
        if (!atoms.has_low_degree())
            return leaf(sum);
        const factored_form parts = factored(atoms.hidden());
        power_product product{parts.unit};
        for (const auto& [base, exponent] : parts.factors)
            product.include(raised(of_irreducible(atoms.shown(base)), exponent));
        return product;
    }

    power_product of_irreducible(const ex& e) {
        if (!is_exactly_a<add>(e) || !e.has(x_))
            return factors(e);
        // The square of a root may have become a sum.
        const ex flat = multiplied_out(e);
        if (!flat.is_equal(e))
            return factors(flat);
        const ex sum = termwise(e);
        if (!is_exactly_a<add>(sum))
            return factors(sum);
        const auto shorter = by_pythagoras(sum);
        return shorter ? factors(*shorter) : leaf(sum);
    }

    /// Joins sums with one exponent whose product is a binomial, if they may be joined.
    bool join_a_binomial(power_product& p) {
        exvector sums;
        for (const auto& [base, exponent] : p.exponents)
            if (is_exactly_a<add>(base) && base.has(x_) &&
                (exponent.info(info_flags::integer) || sign(base) == 1))
                sums.push_back(base);
        stable_sort(sums);
        for (const ex& first : sums) {
            const ex exponent = p.exponents[first];
            exvector alike = sums;
            erase_if(alike, [&](const ex& u) { return !p.exponents[u].is_equal(exponent); });
            std::vector<exvector> choices{alike};
            for (const ex& second : alike)
                if (alike.size() > 2 && !second.is_equal(first))
                    choices.push_back({first, second});
            for (const exvector& choice : choices) {
                const ex product = choice.size() > 1 ? multiplied_out(mul(choice)) : 0;
                if (!is_exactly_a<add>(product) || product.nops() != 2)
                    continue;
                for (const ex& base : choice)
                    p.exponents.erase(base);
                p.include(product, exponent);
                return true;
            }
        }
        return false;
    }

    ex written(power_product p) {
        while (join_a_binomial(p))
            spend();
        ex constant = 0;
        ex varying = 0;
        for (const ex& term : distributed_terms(p.argument, x_, most_terms))
            (term.has(x_) ? varying : constant) += term;
        exvector parts{p.unit, exp(constant), exp(varying)};
        for (const auto& [base, exponent] : p.exponents)
            parts.push_back(principal_power(base, exponent));
        return mul(parts);
    }

    ex logarithm(const ex& u) {
        if (kept_ == logarithms::of_binomials) {
            const ex sum = multiplied_out(u);
            const ex rest = split_constant_factor(sum - 1, x_).variable_part;
            if (is_exactly_a<power>(rest) && rest.op(0).is_equal(x_) && !rest.op(1).has(x_))
                return log(sum);
        }
        power_product rest = factors(u);
        power_product positive = take_positive_part(rest);
        while (join_a_binomial(positive))
            spend();
        ex total = positive.argument;
        for (const auto& [base, exponent] : positive.exponents)
            total += exponent * log(base);
        return total.is_zero() ? log(u) : total + log(written(rest));
    }

    /// asin or acos of the sine or cosine of an acute angle.
    ex arcsine(const ex& call) {
        const ex& u = call.op(0);
        if (!is_call_of(u, sin_record, cos_record) || sign(u.op(0)) != 1 ||
            sign(Pi / 2 - u.op(0)) != 1)
            return call;
        return is_call_of(call, asin_record) == is_call_of(u, sin_record) ? u.op(0)
                                                                          : Pi / 2 - u.op(0);
    }

    /// The call, whose arguments are in normal form, by simpler ones; else itself.
    ex worked_out(const ex& call) {
        const ex& u = call.op(call.nops() - 1);
        if (is_switch(call))
            return sign(u) != 0 ? value_of_switch(call, sign(u)) : call;
        if (is_call_of(call, log_record)) {
            const ex value = logarithm(u);
            return is_call_of(value, log_record) && form(value.op(0)).is_equal(u) ? call : value;
        }
        if (is_call_of(call, tan_record, tanh_record))
            return by_definition(call).value();
        if (is_circular(call)) {
            const ex value = reduce_angles(call);
            return &record_of(value) == &record_of(call) && form(value.op(0)).is_equal(u) ? call
                                                                                          : value;
        }
        const auto is_power = [&](const ex& term) { return term.has(x_) && as_power(term); };
        if (is_hyperbolic(call) && any_of(distributed_terms(u, x_, most_terms), is_power))
            return by_definition(call).value();
        if (parity_of(call) != 0 && sign(u) != 1 && (sign(u) < 0 || has_minus_sign(u)))
            return parity_of(call) * with_argument(call, -u);
        if (const ex part = split_constant_factor(u, x_).variable_part;
            is_call_of(call, atan_record) && is_exactly_a<power>(part) && part.op(0).is_equal(x_) &&
            has_minus_sign(part.op(1)) && sign(u) == 1)
            return Pi / 2 - atan(1 / u);
        return is_call_of(call, asin_record, acos_record) ? arcsine(call) : call;
    }

    const ex& x_;
    const domain& inside_;
    logarithms kept_;
    int depth_ = 0;
    std::map<ex, int, ex_is_less> signs_;
    std::map<ex, power_product, ex_is_less> done_;
};

} // namespace

exvector distributed_terms(const ex& e, const ex& x, std::size_t most) {
    exvector terms;
    if (is_exactly_a<add>(e)) {
        for (const ex& term : terms_of(e))
            terms = joined(std::move(terms), distributed_terms(term, x, most));
        return terms.size() > most ? terms_of(e) : terms_of(add(terms));
    }
    ex total = 1;
    for (const ex& part : factors_of(e)) {
        const auto [base, n] = as_whole_power(part);
        const bool is_open = is_exactly_a<add>(base) && base.has(x) && n > 0 && n <= highest_power;
        const exvector summands = is_open ? distributed_terms(base, x, most) : exvector{part};
        for (int k = is_open ? n.to_int() : 1; k > 0; --k) {
            terms.clear();
            for (const ex& term : total.has(x) ? terms_of(total) : exvector{total})
                for (const ex& summand : summands)
                    terms.push_back(term * summand);
            spend(20 * terms.size());
            total = add(terms);
            if (is_exactly_a<add>(total) && total.nops() > most)
                return {e};
        }
    }
    return terms_of(total);
}

ex normal_form(const ex& f, const ex& x, const domain& inside, logarithms kept) {
    return normaliser(x, inside, kept).form(f);
}

} // namespace risch::maps
