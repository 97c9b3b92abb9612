#include "hyperlog/engine/points.h"

#include "support/budget.h"

namespace risch::hyperlog::engine {

point_table::point_table(fraction_field& field) : field_(field) {
    for (const int value : {0, 1, -1})
        std::ignore = of({value});
}

id point_table::of(const fraction& value) {
    fraction whole = field_.factored(value);
    const auto [entry, is_new] =
        numbers_.try_emplace({whole.factors, whole.scale}, static_cast<id>(values_.size()));
    if (is_new)
        values_.push_back(std::move(whole));
    return entry->second;
}

id point_table::difference(id a, id b) {
    if (a == b || b == zero)
        return a == b ? zero : a;
    if (const auto found = differences_.find(paired(a, b)); found != differences_.end())
        return found->second;
    const id point =
        a < b ? of(values_[difference(b, a)] * -1) : of(field_.difference(values_[a], values_[b]));
    return differences_[paired(a, b)] = point;
}

id point_table::root(id base, variable v) {
    const key place = paired(base, static_cast<id>(v));
    if (const auto found = roots_.find(place); found != roots_.end())
        return found->second;
    if (field_.degree(base, v) != 1)
        throw gave_up("a polynomial is not linear");
    const fraction& offset = field_.coefficient(base, v, 0);
    const id point = of(offset * field_.coefficient(base, v, 1).pow(-1) * -1);
    return roots_[place] = point;
}

point_table::leading_term point_table::near_zero(id point, variable v) {
    const key place = paired(point, static_cast<id>(v));
    if (const auto found = leading_terms_.find(place); found != leading_terms_.end())
        return found->second;
    const fraction& value = values_[point];
    fraction coefficient{value.scale};
    for (const factor& part : value.factors)
        if (!field_.has(part.base, v))
            coefficient = coefficient * fraction{1, {part}};
        else if (part.base != field_.base_of(v))
            coefficient = coefficient * field_.coefficient(part.base, v, 0).pow(part.exponent);
    return leading_terms_[place] = {value.exponent_of(field_.base_of(v)), of(coefficient)};
}

/// For the centre top/bottom, by Horner's scheme on bottom^degree * p((top + t)/bottom).
std::vector<fraction> point_table::taylor_series(const polynomial& p, variable v,
                                                 std::optional<id> centre, std::size_t count) {
    std::vector<polynomial> parts = p.coefficients(v);
    const std::size_t degree = parts.size() - 1;
    count = std::min(count, parts.size());
    fraction share{1};
    if (!centre) {
        std::reverse(parts.begin(), parts.end());
    } else if (*centre != zero && degree > 0) {
        const fraction& a = values_[*centre];
        share = {rational(1) / a.scale.denominator(), a.denominator()};
        const polynomial top = field_.numerator(a) * polynomial(a.scale.numerator());
        const polynomial bottom =
            field_.numerator(share.pow(-1)) * polynomial(a.scale.denominator());
        polynomial power;
        for (std::size_t j = degree; j-- > 0;)
            parts[j] = parts[j] * (power = power * bottom);
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t j = degree; j-- > i;)
                parts[j] = parts[j] + parts[j + 1] * top;
    }
    std::vector<fraction> series;
    for (std::size_t i = 0; i < count; ++i)
        series.push_back(
            field_.cancelled(field_.from(parts[i]) * share.pow(static_cast<int>(degree - i))));
    return series;
}

std::vector<fraction> point_table::expansion(const fraction& f, variable v,
                                             std::optional<id> centre, int count) {
    const auto length = static_cast<std::size_t>(count);
    fraction outside{f.scale};
    polynomial top = f.rest;
    std::vector<fraction> series{{1}};
    const auto multiply = [&](const std::vector<fraction>& other) {
        std::vector<std::vector<fraction>> terms(
            std::min(length, series.size() + other.size() - 1));
        for (std::size_t i = 0; i < series.size(); ++i)
            for (std::size_t j = 0; j < other.size() && i + j < length; ++j)
                terms[i + j].push_back(series[i] * other[j]);
        series.clear();
        for (std::vector<fraction>& like : terms)
            series.push_back(field_.sum(std::move(like)));
    };
    for (const factor& part : f.factors) {
        const int degree = field_.degree(part.base, v);
        if (degree == 0) {
            outside = outside * fraction{1, {part}};
            continue;
        }
        if (degree > 1 && part.exponent > 0) {
            top = top * field_[part.base].pow(part.exponent);
            continue;
        }
        // The factor is a constant times (1 + slope * t)^exponent, times a power of t.
        const id own = root(part.base, v);
        outside = outside * field_.coefficient(part.base, v, 1).pow(part.exponent);
        if (own == centre.value_or(zero))
            continue;
        const fraction slope =
            centre ? values_[difference(*centre, own)].pow(-1) : values_[own] * -1;
        if (centre)
            outside = outside * slope.pow(-part.exponent);
        std::vector<fraction> binomial{{1}};
        for (int k = 1; k < count && k != part.exponent + 1; ++k)
            binomial.push_back(binomial.back() * slope * (rational(part.exponent - k + 1) / k));
        if (count > 1)
            multiply(binomial);
    }
    if (!top.is_one())
        multiply(taylor_series(top, v, centre, length));
    for (fraction& coefficient : series)
        coefficient = field_.cancelled(coefficient * outside);
    series.resize(length, {0});
    return series;
}

} // namespace risch::hyperlog::engine
