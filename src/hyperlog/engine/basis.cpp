#include "hyperlog/engine/basis.h"

#include "support/budget.h"

#include <algorithm>

namespace risch::hyperlog::engine {
namespace {

/// Marks the letter of a monomial.
constexpr id constant_flag = id{1} << 31U;

bool is_all_zero(const word_table& table, id word) {
    for (; word != 0; word = table.tail(word))
        if (table.head(word) != point_table::zero)
            return false;
    return true;
}

} // namespace

fibration_basis::fibration_basis(point_table& points, std::vector<variable> order)
    : points(points), field(points.field()), order(std::move(order)), radicals(points) {}

std::optional<id> fibration_basis::monomial_of(id letter) {
    return (letter & constant_flag) != 0 ? std::optional(letter & ~constant_flag) : std::nullopt;
}

id fibration_basis::constant_element(id monomial) {
    return monomial == 0 ? 0 : words.joined(monomial | constant_flag, 0);
}

std::size_t fibration_basis::letter_level(id letter) {
    if ((letter & constant_flag) != 0)
        return order.size();
    while (letter >= letter_levels_.size()) {
        const auto base = static_cast<id>(letter_levels_.size());
        const auto first = std::find_if(order.begin(), order.end(),
                                        [&](variable v) { return field.has(base, v); });
        letter_levels_.push_back(static_cast<std::uint8_t>(first - order.begin()));
    }
    return letter_levels_[letter];
}

std::size_t fibration_basis::point_level(id point) {
    while (point >= point_levels_.size()) {
        std::size_t level = order.size();
        for (const factor& part : points[static_cast<id>(point_levels_.size())].factors)
            level = std::min(level, letter_level(part.base));
        point_levels_.push_back(static_cast<std::uint8_t>(level));
    }
    return point_levels_[point];
}

int fibration_basis::corner_sign(id point) {
    while (point_level(point) < order.size())
        point = points.near_zero(point, order[point_level(point)]).coefficient;
    return points[point].scale.sign();
}

fibration_basis::period_facts& fibration_basis::facts_of(id period) {
    if (period >= facts_.size())
        facts_.resize(periods.size());
    period_facts& facts = facts_[period];
    if (facts.level == unknown)
        facts.level = static_cast<std::uint8_t>(
            period == 0 ? order.size()
                        : std::min<std::size_t>(point_level(periods.head(period)),
                                                facts_of(periods.tail(period)).level));
    return facts;
}

/// dZ is the sum of Z(without a[i]) * (dlog(a[i-1] - a[i]) - dlog(a[i+1] - a[i])), where the path
/// starts at 0, and terms with 0 or infinity in the logarithm are left out.
const meter::vector<fibration_basis::slope_term>& fibration_basis::slope_of(id period) {
    period_facts& facts = facts_of(period);
    if (facts.has_slope)
        return facts.slope;
    const std::vector<id> a = periods.letters(period);
    combination sum;
    id after = period;
    for (auto own = a.begin(); own != a.end(); ++own) {
        after = periods.tail(after);
        const id shorter = periods.spelled(a.begin(), own, after);
        if (shorter != 0 && is_all_zero(periods, shorter))
            continue;
        const auto add = [&](id neighbour, int sign) {
            const id gap = points.difference(std::max(neighbour, *own), std::min(neighbour, *own));
            for (const factor& part : points[gap].factors)
                if (letter_level(part.base) == facts.level)
                    sum.push_back({paired(part.base, shorter), sign * part.exponent});
        };
        if (own != a.begin())
            add(own[-1], 1);
        add(own + 1 == a.end() ? point_table::zero : own[1], -1);
    }
    collect(sum);
    facts.slope.reserve(sum.size());
    for (const term& t : sum)
        facts.slope.push_back({high_of(t.of), low_of(t.of), t.times.to_int()});
    facts.has_slope = true;
    return facts.slope;
}

/// The letters move apart to different scales, and the path passes one scale after the other. At
/// each, smaller letters are 0 and larger ones give nothing. So the outermost part of the word
/// holds all the largest letters.
const combination& fibration_basis::limit_of(id period) {
    period_facts& facts = facts_of(period);
    if (facts.has_limit)
        return facts.limit;
    std::vector<id> a = periods.letters(period);
    std::vector<int> degrees(a.size(), std::numeric_limits<int>::max());
    for (std::size_t i = 0; i < a.size(); ++i)
        if (a[i] != point_table::zero) {
            const auto leading = points.near_zero(a[i], order[facts.level]);
            degrees[i] = leading.degree;
            a[i] = leading.coefficient;
        }
    const int least = *std::min_element(degrees.begin(), degrees.end());
    std::size_t shortest = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        if (degrees[i] == least)
            shortest = i + 1;
        else
            a[i] = point_table::zero;
    combination sum;
    id inner = period;
    for (std::size_t length = 1; length <= a.size(); ++length) {
        inner = periods.tail(inner);
        if (length < shortest || (inner != 0 && is_all_zero(periods, inner)))
            continue;
        const id outer = periods.spelled(a.begin(), a.begin() + static_cast<long>(length));
        if (length == 1 && a[0] == point_table::minus_one)
            continue; // log(1)
        combination rest;
        append_limit(rest, inner, facts.level, 0, 1);
        for (const term& t : rest)
            periods.append_shuffle(sum, outer, high_of(t.of), t.times);
    }
    collect(sum);
    facts.limit.assign(sum.begin(), sum.end());
    facts.has_limit = true;
    return facts.limit;
}

void fibration_basis::append_limit(combination& sum, id period, std::size_t level, id element,
                                   const rational& scale) {
    if (facts_of(period).level > level)
        sum.push_back({paired(period, element), scale});
    else
        for (const term& t : limit_of(period))
            sum.push_back({paired(low_of(t.of), element), t.times * scale});
}

combination fibration_basis::rewritten(combination pairs, std::size_t level) {
    collect(pairs);
    if (pairs.empty() || high_of(pairs.back().of) == 0)
        return pairs;
    if (level == order.size())
        return with_constant_periods(pairs);
    std::map<id, combination> slopes;
    combination limit;
    for (const term& t : pairs) {
        const id period = high_of(t.of);
        const id element = low_of(t.of);
        spend(10);
        if (facts_of(period).level == level)
            for (const slope_term& s : slope_of(period))
                slopes[s.letter].push_back({paired(s.period, element), t.times * s.count});
        if (level_of(element) == level)
            slopes[words.head(element)].push_back({paired(period, words.tail(element)), t.times});
        else
            append_limit(limit, period, level, element, t.times);
    }
    pairs = combination();
    combination result = rewritten(std::move(limit), level + 1);
    for (auto& [letter, slope] : slopes)
        for (term& t : rewritten(std::move(slope), level))
            result.push_back({words.joined(letter, low_of(t.of)), std::move(t.times)});
    return result;
}

/// The word in t/(1 + sign*t): the sign 1 takes the half line to the unit interval, -1 back.
const combination& fibration_basis::moebius_image(id period, int sign) {
    const key place = paired(period, sign > 0 ? 1 : 0);
    if (const auto found = images_.find(place); found != images_.end())
        return found->second;
    combination image;
    if (period == 0) {
        image.push_back({0, 1});
    } else {
        const id a = periods.head(period);
        const id pole = sign > 0 ? point_table::minus_one : point_table::one;
        const id far = sign > 0 ? point_table::one : point_table::minus_one;
        const combination& rest = moebius_image(periods.tail(period), sign);
        if (a != pole) {
            const id moved =
                points.of(points[a] * points[points.difference(a, pole)].pow(-1) * sign);
            for (const term& t : rest)
                image.push_back({periods.joined(moved, low_of(t.of)), t.times});
        }
        for (const term& t : rest)
            image.push_back({periods.joined(far, low_of(t.of)), -t.times});
    }
    spend(1 + 2 * image.size());
    return images_.emplace(place, std::move(image)).first->second;
}

const combination& fibration_basis::value_at_one(id word) {
    if (const auto found = values_at_one_.find(word); found != values_at_one_.end())
        return found->second;
    number_word numbers;
    id rest = word;
    for (; rest != 0; rest = periods.tail(rest)) {
        const auto number = radicals.number(periods.head(rest));
        if (!number)
            break;
        numbers.push_back(*number);
    }
    combination value;
    if (const auto others = periods.unshuffled(word, point_table::zero, point_table::one)) {
        for (const term& t : *others)
            append(value, value_at_one(low_of(t.of)), t.times);
    } else {
        const bool is_reducible = rest == 0 && constant_ring::can_reduce(numbers);
        value = is_reducible ? constants.value(numbers) : constants.opaque(word);
        for (term& t : value)
            t.of = constant_element(low_of(t.of));
    }
    collect(value);
    return values_at_one_.emplace(word, std::move(value)).first->second;
}

combination fibration_basis::with_constant_periods(const combination& pairs) {
    combination on_unit_interval;
    for (const term& t : pairs)
        for (const term& s : moebius_image(high_of(t.of), 1))
            on_unit_interval.push_back({paired(low_of(s.of), low_of(t.of)), t.times * s.times});
    collect(on_unit_interval);
    combination total;
    for (const term& t : on_unit_interval)
        for (const term& s : value_at_one(high_of(t.of)))
            append(total, product(low_of(t.of), low_of(s.of)), t.times * s.times);
    collect(total);
    return total;
}

const combination& fibration_basis::product(id u, id v) {
    if (std::pair(level_of(v), v) < std::pair(level_of(u), u))
        std::swap(u, v);
    if (const auto found = products_.find(paired(u, v)); found != products_.end())
        return found->second;
    combination sum;
    const auto begin_with = [&](id first, id other) {
        for (const term& t : product(words.tail(first), other))
            sum.push_back({words.joined(words.head(first), low_of(t.of)), t.times});
    };
    if (u == 0 || v == 0) {
        sum.push_back({u + v, 1});
    } else if (level_of(u) == order.size()) {
        const id both =
            constants.product(words.head(u) & ~constant_flag, words.head(v) & ~constant_flag);
        sum.push_back({constant_element(both), 1});
    } else {
        begin_with(u, v);
        if (level_of(u) == level_of(v))
            begin_with(v, u);
    }
    collect(sum);
    return products_.emplace(paired(u, v), std::move(sum)).first->second;
}

combination fibration_basis::product(const combination& a, const combination& b) {
    combination total;
    for (const term& s : a)
        for (const term& t : b) {
            spend(5);
            append(total, product(low_of(s.of), low_of(t.of)), s.times * t.times);
        }
    collect(total);
    return total;
}

combination fibration_basis::logarithm(id point) {
    const int sign = corner_sign(point);
    const id period = periods.joined(points.of(points[point] * -sign), 0);
    combination value = rewritten({{paired(period, 0), -1}}, 0);
    if (sign < 0)
        value.push_back({constant_element(low_of(constants.i_pi()[0].of)), 1});
    collect(value);
    return value;
}

combination fibration_basis::hyperlogarithm(const std::vector<fraction>& letters,
                                            const fraction& argument) {
    const id end = points.of(argument);
    std::vector<id> scaled;
    scaled.reserve(letters.size());
    for (const fraction& letter : letters)
        scaled.push_back(points.of(letter * points[end].pow(-1)));
    combination total;
    combination power{{0, 1}};
    for (int zeros = 1;; ++zeros) {
        const id word = periods.spelled(scaled);
        if (word == 0 || !is_all_zero(periods, word)) {
            combination pairs;
            for (const term& t : moebius_image(word, -1))
                if (t.of == 0 || !is_all_zero(periods, low_of(t.of)))
                    pairs.push_back({paired(low_of(t.of), 0), t.times});
            append(total, product(power, rewritten(std::move(pairs), 0)));
        }
        if (scaled.empty() || scaled.back() != point_table::zero)
            break;
        scaled.pop_back();
        power = product(power, added({}, logarithm(end), rational(1) / zeros));
    }
    collect(total);
    return total;
}

} // namespace risch::hyperlog::engine
