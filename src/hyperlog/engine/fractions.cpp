#include "hyperlog/engine/fractions.h"

#include "support/budget.h"

#include <algorithm>

namespace risch::hyperlog::engine {
namespace {

/// The factors whose exponents are rule(that in a, that in b).
template <class Rule>
std::vector<factor> zipped(const std::vector<factor>& a, const std::vector<factor>& b, Rule rule) {
    std::vector<factor> result;
    result.reserve(a.size() + b.size());
    for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
        const id base = j == b.end() || (i != a.end() && i->base < j->base) ? i->base : j->base;
        const int left = i != a.end() && i->base == base ? i++->exponent : 0;
        const int right = j != b.end() && j->base == base ? j++->exponent : 0;
        if (const int exponent = rule(left, right); exponent != 0)
            result.push_back({base, exponent});
    }
    return result;
}

/// Combines neighbours, round after round, so that operands are of like size.
template <class Value, class Add> Value balanced_sum(std::vector<Value> terms, Add add) {
    for (std::size_t gap = 1; gap < terms.size(); gap *= 2)
        for (std::size_t i = 0; i + gap < terms.size(); i += 2 * gap)
            terms[i] = add(std::move(terms[i]), std::move(terms[i + gap]));
    return std::move(terms[0]);
}

} // namespace

std::vector<variable> members(variable_set set) {
    std::vector<variable> all;
    for (variable v = 0; set != 0; ++v, set >>= 1U)
        if ((set & 1U) != 0)
            all.push_back(v);
    return all;
}

int fraction::exponent_of(id base) const {
    for (const factor& f : factors)
        if (f.base == base)
            return f.exponent;
    return 0;
}

std::vector<factor> fraction::denominator() const {
    return zipped(factors, {}, [](int a, int /*b*/) { return std::min(a, 0); });
}

fraction fraction::pow(int exponent) const {
    if (exponent == 0)
        return {1};
    if (exponent < 0 && !rest.is_one())
        throw std::logic_error("the inverse of a fraction that is not factored");
    fraction power{scale.pow(exponent), factors, rest.pow(exponent)};
    for (factor& f : power.factors) {
        if (std::abs(static_cast<long>(f.exponent) * exponent) > limits::degree)
            throw gave_up("a degree is too high");
        f.exponent *= exponent;
    }
    return power;
}

fraction operator*(const fraction& a, const fraction& b) {
    if (a.is_zero() || b.is_zero())
        return {0};
    return {a.scale * b.scale, zipped(a.factors, b.factors, std::plus<>()), a.rest * b.rest};
}

fraction operator*(fraction a, const rational& scale) {
    if (scale.is_zero())
        return {0};
    a.scale = a.scale * scale;
    return a;
}

variable fraction_field::new_variable() {
    const variable v = variable_count();
    if (v + 1 == polynomial::most_variables)
        throw gave_up("there are too many variables and parameters");
    own_.push_back(interned(polynomial::generator(v)));
    return v;
}

id fraction_field::interned(const polynomial& p) {
    const auto base = static_cast<id>(bases_.size());
    const auto [entry, is_new] = factorisations_.try_emplace(p, std::vector<factor>{{base, 1}});
    if (is_new)
        bases_.push_back({p, p.variables(), p.fingerprint()});
    return entry->second[0].base;
}

variable_set fraction_field::variables(const fraction& f) const {
    variable_set all = f.rest.variables();
    for (const factor& part : f.factors)
        all |= variables(part.base);
    return all;
}

int fraction_field::degree(const fraction& f, variable v) const {
    int total = f.rest.degree(v);
    for (const factor& part : f.factors)
        total += part.exponent * degree(part.base, v);
    return total;
}

const fraction& fraction_field::coefficient(id base, variable v, int k) {
    auto found = coefficients_.find({base, v, k});
    if (found == coefficients_.end()) {
        const polynomial part = (*this)[base].coefficients(v).at(static_cast<std::size_t>(k));
        found = coefficients_.emplace(std::tuple(base, v, k), factored(from(part))).first;
    }
    return found->second;
}

fraction fraction_field::from(const polynomial& p) const {
    if (p.is_zero())
        return {0};
    const polynomial common = p.common_term();
    fraction result{common.coefficient(0), {}, p.over(common).value()};
    for (const variable v : members(common.variables()))
        result.factors.push_back({base_of(v), common.exponent(0, v)});
    return result;
}

const polynomial& fraction_field::power_of(const factor& f) {
    if (f.exponent == 1)
        return (*this)[f.base];
    auto found = powers_.find(f);
    if (found == powers_.end())
        found = powers_.emplace(f, (*this)[f.base].pow(f.exponent)).first;
    return found->second;
}

polynomial fraction_field::numerator(const fraction& f) {
    std::vector<const polynomial*> parts{&f.rest};
    for (const factor& part : f.factors)
        if (part.exponent > 0)
            parts.push_back(&power_of(part));
    std::sort(parts.begin(), parts.end(),
              [](const polynomial* a, const polynomial* b) { return a->length() < b->length(); });
    polynomial product;
    for (const polynomial* part : parts)
        product = product * *part;
    return product;
}

std::vector<factor> fraction_field::factors_of(polynomial p) {
    std::vector<factor> found;
    const rational value = p.fingerprint();
    const variable_set foreign = ~p.variables();
    spend(bases_.size() / 4);
    for (id base = 0; base < bases_.size() && !p.is_one(); ++base) {
        const irreducible& known = bases_[base];
        if ((known.variables & foreign) != 0 || !known.fingerprint.divides(value))
            continue;
        int exponent = 0;
        for (; const auto quotient = p.over(known.value); ++exponent)
            p = *quotient;
        if (exponent > 0)
            found.push_back({base, exponent});
    }
    for (const auto& [base, exponent] : p.factors())
        found.push_back({interned(base), exponent});
    std::sort(found.begin(), found.end());
    return found;
}

fraction fraction_field::factored(fraction f) {
    if (f.rest.is_one())
        return f;
    auto found = factorisations_.find(f.rest);
    if (found == factorisations_.end()) {
        std::vector<factor> parts = factors_of(f.rest);
        found = factorisations_.emplace(f.rest, std::move(parts)).first;
    }
    return {f.scale, zipped(f.factors, found->second, std::plus<>())};
}

fraction fraction_field::cancelled(fraction f) const {
    if (f.rest.is_one())
        return f;
    const variable_set foreign = ~f.rest.variables();
    std::optional<rational> value;
    for (factor& part : f.factors) {
        const irreducible& divisor = bases_[part.base];
        if (part.exponent > 0 || (divisor.variables & foreign) != 0 || divisor.value.length() == 1)
            continue;
        if (!value)
            value = f.rest.fingerprint();
        for (; part.exponent < 0 && divisor.fingerprint.divides(*value); ++part.exponent) {
            auto quotient = f.rest.over(divisor.value);
            if (!quotient)
                break;
            f.rest = std::move(*quotient);
            if (!divisor.fingerprint.is_zero())
                value = *value / divisor.fingerprint;
        }
    }
    f.factors = zipped(f.factors, {}, std::plus<>());
    return f;
}

fraction fraction_field::over_common_denominator(iterator first, iterator last) {
    if (last - first == 1)
        return cancelled(*first);
    fraction common{first->scale, first->factors};
    for (auto t = first + 1; t != last; ++t) {
        common.factors =
            zipped(common.factors, t->factors, [](int a, int b) { return std::min(a, b); });
        common.scale = common.scale / (t->scale / common.scale).denominator();
    }
    std::vector<polynomial> numerators;
    for (auto t = first; t != last; ++t)
        numerators.push_back(
            numerator({1, zipped(t->factors, common.factors, std::minus<>()), t->rest}) *
            polynomial(t->scale / common.scale));
    return cancelled(from(balanced_sum(std::move(numerators), std::plus<>())) * common);
}

fraction fraction_field::sum(std::vector<fraction> terms) {
    std::map<std::vector<factor>, std::vector<fraction>> by_denominator;
    for (fraction& t : terms)
        if (!t.is_zero())
            by_denominator[t.denominator()].push_back(std::move(t));
    terms.clear();
    for (const auto& [denominator, like] : by_denominator)
        terms.push_back(over_common_denominator(like.begin(), like.end()));
    if (terms.empty())
        return {0};
    return balanced_sum(std::move(terms), [&](fraction a, fraction b) {
        if (a.is_zero() || b.is_zero())
            return a.is_zero() ? b : a;
        const std::vector<fraction> both{std::move(a), std::move(b)};
        return over_common_denominator(both.begin(), both.end());
    });
}

fraction fraction_field::value_at(const polynomial& p, variable v, const fraction& value) {
    const std::vector<polynomial> parts = p.coefficients(v);
    fraction total{0};
    for (auto part = parts.rbegin(); part != parts.rend(); ++part)
        total = sum({total * value, from(*part)});
    return total;
}

fraction fraction_field::substituted(const fraction& f, variable v, const fraction& value) {
    fraction result = value_at(f.rest, v, value) * f.scale;
    for (const factor& part : f.factors)
        result = result * (has(part.base, v)
                               ? factored(value_at((*this)[part.base], v, value)).pow(part.exponent)
                               : fraction{1, {part}});
    return cancelled(result);
}

} // namespace risch::hyperlog::engine
