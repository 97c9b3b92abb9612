#include "hyperlog/engine/radicals.h"

namespace risch::hyperlog::engine {

fraction radical_table::square_root(const fraction& radicand, bool keeps_squares) {
    // Larger squares stay under the root, which costs only the relations among the constants.
    constexpr int largest_square_root = 1000;
    const rational bottom = radicand.scale.denominator();
    fraction outside{rational(1) / bottom};
    fraction inside{radicand.scale.numerator() * bottom};
    for (int k = 2; k <= largest_square_root; ++k)
        for (; rational(k * k).divides(inside.scale); inside.scale = inside.scale / (k * k))
            outside.scale = outside.scale * k;
    for (const factor& part : radicand.factors) {
        const int half = keeps_squares ? 0 : part.exponent / 2;
        if (half != 0)
            outside.factors.push_back({part.base, half});
        if (part.exponent != 2 * half)
            inside.factors.push_back({part.base, part.exponent - 2 * half});
    }
    const id point = points_.of(inside);
    if (roots_.count(point) == 0) {
        const variable root = field_.new_variable();
        roots_.emplace(point, root);
        radicands_.emplace(root, inside);
    }
    return outside * field_.generator(roots_.at(point));
}

const radical_table::splitting& radical_table::split(id base, variable v, bool keeps_squares) {
    if (const auto found = splittings_.find(base); found != splittings_.end())
        return found->second;
    const fraction a = field_.coefficient(base, v, 2);
    const fraction b = field_.coefficient(base, v, 1);
    const fraction discriminant = field_.difference(b * b, a * field_.coefficient(base, v, 0) * 4);
    const fraction root = square_root(field_.factored(discriminant), keeps_squares);
    splitting result{{}, a.pow(-1) * (rational(1) / 4)};
    for (const std::size_t i : {0U, 1U}) {
        const fraction linear =
            field_.factored(field_.sum({a * field_.generator(v) * 2, b, root * (i == 0 ? -1 : 1)}));
        for (const factor& part : linear.factors)
            if (field_.has(part.base, v))
                result.linear.at(i) = part.base;
        result.scale = result.scale * linear * fraction{1, {{result.linear.at(i), -1}}};
    }
    return splittings_.emplace(base, std::move(result)).first->second;
}

std::array<fraction, 2> radical_table::parts_of(const fraction& f, variable v) {
    using pair = std::array<fraction, 2>;
    const fraction& square = radicands_.at(v);
    const auto reduced = [&](const polynomial& p) {
        std::array<std::vector<fraction>, 2> terms;
        int k = 0;
        for (const polynomial& part : p.coefficients(v)) {
            terms.at(static_cast<std::size_t>(k % 2))
                .push_back(field_.from(part) * square.pow(k / 2));
            ++k;
        }
        return pair{field_.sum(terms[0]), field_.sum(terms[1])};
    };
    pair total = reduced(f.rest);
    fraction outside{f.scale};
    for (const factor& part : f.factors) {
        if (!field_.has(part.base, v)) {
            outside = outside * fraction{1, {part}};
            continue;
        }
        pair other = reduced(field_[part.base]);
        if (part.exponent < 0) {
            const fraction norm = field_.difference(other[0].pow(2), other[1].pow(2) * square);
            outside = outside * field_.factored(norm).pow(part.exponent);
            other[1] = other[1] * -1;
        }
        for (int k = 0; k < std::abs(part.exponent); ++k)
            total = {field_.sum({total[0] * other[0], total[1] * other[1] * square}),
                     field_.sum({total[0] * other[1], total[1] * other[0]})};
    }
    return {field_.cancelled(total[0] * outside), field_.cancelled(total[1] * outside)};
}

fraction radical_table::rationalised(fraction f) {
    for (const auto& entry : radicands_)
        if (const variable v = entry.first; (field_.variables(f) & only(v)) != 0) {
            const auto [first, second] = parts_of(f, v);
            f = field_.sum({first, second * field_.generator(v)});
        }
    return f;
}

std::optional<quadratic_number> radical_table::number(id point) {
    const fraction& value = points_[point];
    if (value.is_number())
        return quadratic_number(value.scale);
    for (const auto& [v, square] : radicands_)
        for (const int radicand : {1, 3})
            if (field_.variables(value) == only(v) && square.is_number() &&
                square.scale == -radicand) {
                const auto [first, second] = parts_of(value, v);
                return quadratic_number(first.scale, second.scale, radicand);
            }
    return std::nullopt;
}

} // namespace risch::hyperlog::engine
