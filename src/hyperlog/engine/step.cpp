#include "hyperlog/engine/step.h"

#include "support/budget.h"

#include <algorithm>

namespace risch::hyperlog::engine {

integration_step::integration_step(fibration_basis& basis, std::size_t level, bool is_last,
                                   divergence_test test)
    : basis_(basis), field_(basis.field), points_(basis.points), words_(basis.words), level_(level),
      x_(basis.order[level]), origin_(field_.base_of(x_)), is_last_(is_last),
      test_(std::move(test)) {}

/// A word with one of the letters may cancel between coefficients that are linearly dependent.
function integration_step::without_vanishing(function f, const std::set<id>& letters) {
    std::map<key, std::vector<fraction>> shares;
    for (const summand& s : f)
        for (const term& t : s.words)
            for (const id letter : words_.letters(low_of(t.of)))
                if (letters.count(letter) != 0) {
                    shares[t.of].push_back(s.coefficient * t.times);
                    break;
                }
    for (auto& [word, terms] : shares)
        if (!field_.sum(std::move(terms)).is_zero())
            for (const id letter : words_.letters(low_of(word)))
                if (letters.count(letter) != 0)
                    throw not_linear{letter, x_};
    for (summand& s : f)
        s.words.erase(std::remove_if(s.words.begin(), s.words.end(),
                                     [&](const term& t) { return shares.count(t.of) != 0; }),
                      s.words.end());
    return f;
}

combination integration_step::with_split_letters(id word) {
    if (basis_.level_of(word) != level_)
        return {{word, 1}};
    std::vector<id> heads{words_.head(word)};
    if (field_.degree(heads[0], x_) == 2) {
        const auto& linear = basis_.radicals.split(heads[0], x_).linear;
        heads.assign(linear.begin(), linear.end());
    }
    combination sum;
    for (const term& t : with_split_letters(words_.tail(word)))
        for (const id head : heads)
            sum.push_back({words_.joined(head, low_of(t.of)), 1});
    spend(sum.size());
    return sum;
}

function integration_step::with_linear_letters(function f) {
    const int highest = is_last_ ? 2 : 1;
    std::set<id> letters;
    for (summand& s : f) {
        for (const factor& pole : s.coefficient.denominator()) {
            const int degree = field_.degree(pole.base, x_);
            if (degree > highest)
                throw not_linear{pole.base, x_};
            if (degree == 2) {
                const auto& [linear, scale] = basis_.radicals.split(pole.base, x_);
                const fraction one = scale * fraction{1, {{linear[0], 1}}} *
                                     fraction{1, {{linear[1], 1}}} * fraction{1, {{pole.base, -1}}};
                s.coefficient = s.coefficient * one.pow(pole.exponent);
            }
        }
        for (const term& t : s.words)
            for (id w = low_of(t.of); basis_.level_of(w) == level_; w = words_.tail(w))
                letters.insert(words_.head(w));
    }
    std::set<id> obstacles;
    bool has_quadratics = false;
    for (const id letter : letters) {
        const int degree = field_.degree(letter, x_);
        if (degree > highest)
            obstacles.insert(letter);
        else
            has_quadratics = has_quadratics || degree == 2;
    }
    if (!obstacles.empty())
        f = without_vanishing(std::move(f), obstacles);
    if (has_quadratics)
        for (summand& s : f) {
            for (const term& t : std::exchange(s.words, {}))
                append(s.words, with_split_letters(low_of(t.of)), t.times);
            collect(s.words);
        }
    return f;
}

integration_step::by_poles integration_step::partial_fractions(const function& f) {
    by_poles parts;
    for (const summand& s : f) {
        for (const factor& pole : s.coefficient.denominator()) {
            if (!field_.has(pole.base, x_))
                continue;
            int exponent = pole.exponent;
            for (fraction& c :
                 points_.expansion(s.coefficient, x_, points_.root(pole.base, x_), -pole.exponent))
                parts[{pole.base, exponent++}].push_back({std::move(c), s.words});
        }
        if (int degree = field_.degree(s.coefficient, x_); degree >= 0)
            for (fraction& c : points_.expansion(s.coefficient, x_, std::nullopt, degree + 1))
                parts[{origin_, degree--}].push_back({std::move(c), s.words});
    }
    return parts;
}

/// Adds s * (x - a)^m / (x - b), where a and m are those of the power and b is the letter's root.
void integration_step::add_quotient(by_poles& sum, const factor& power, id letter,
                                    const summand& s) {
    const int m = power.exponent;
    if (letter == power.base) {
        sum[{letter, m - 1}].push_back(s);
        return;
    }
    const fraction& gap =
        points_[points_.difference(points_.root(letter, x_), points_.root(power.base, x_))];
    const auto add = [&](const factor& part, const fraction& scale) {
        sum[part].push_back({s.coefficient * scale, s.words});
    };
    add({letter, -1}, gap.pow(m));
    for (int i = std::min(m, 0); i < std::max(m, 0); ++i)
        add({power.base, i}, gap.pow(m - 1 - i) * (m > 0 ? 1 : -1));
}

integration_step::by_poles integration_step::by_parts(by_poles integrand) {
    by_poles primitive;
    while (!integrand.empty())
        for (auto& [power, f] : std::exchange(integrand, {})) {
            const factor raised{power.base, power.exponent + 1};
            if (raised.exponent == 0) {
                for (summand& s : merged(std::move(f), field_)) {
                    for (term& t : s.words)
                        t.of = words_.joined(power.base, low_of(t.of));
                    collect(s.words);
                    primitive[{origin_, 0}].push_back(std::move(s));
                }
                continue;
            }
            for (summand& s : compressed(std::move(f), field_)) {
                s.coefficient = s.coefficient * (rational(1) / raised.exponent);
                std::map<id, combination> slopes;
                for (const term& t : s.words)
                    if (const id w = low_of(t.of); basis_.level_of(w) == level_)
                        slopes[words_.head(w)].push_back({words_.tail(w), -t.times});
                for (auto& [letter, slope] : slopes) {
                    collect(slope);
                    add_quotient(integrand, raised, letter, {s.coefficient, std::move(slope)});
                }
                primitive[raised].push_back(std::move(s));
            }
        }
    return primitive;
}

/// Of the iterated integral from the end, for a word whose letters are all of this level.
const integration_step::log_series& integration_step::series_of(id word, bool at_infinity,
                                                                int order) {
    const auto length = static_cast<std::size_t>(order) + 1;
    log_series& known = series_[paired(word, at_infinity ? 1 : 0)];
    if (known.size() >= length)
        return known;
    if (word == 0) {
        known.assign(length, {{0}});
        known[0][0] = {1};
        return known;
    }
    const log_series& inner = series_of(words_.tail(word), at_infinity, order);
    const fraction& a = points_[points_.root(words_.head(word), x_)];
    const std::size_t logs = inner[0].size();
    log_series result(length, std::vector<fraction>(logs + 1, {0}));
    std::vector<fraction> slope(logs, {0}); // of the result by log(t), at the power i of t
    for (std::size_t i = 0; i < length; ++i)
        for (std::size_t j = logs; j-- > 0;) {
            spend(10);
            if (at_infinity)
                slope[j] = field_.difference(slope[j] * a, inner[i][j]);
            else if (a.is_zero())
                slope[j] = inner[i][j];
            else if (i > 0)
                slope[j] = field_.difference(slope[j], inner[i - 1][j]) * a.pow(-1);
            const auto next = static_cast<int>(j + 1);
            if (i == 0)
                result[i][j + 1] = slope[j] * (rational(1) / next);
            else
                result[i][j] = field_.difference(slope[j], result[i][j + 1] * next) *
                               (rational(1) / static_cast<int>(i));
        }
    return known = std::move(result);
}

/// At infinity G(w) is the sum of (the integral of u from there) * Z(v) over all w = uv.
integration_step::end_terms integration_step::terms_at(const by_poles& primitive, bool at_infinity,
                                                       bool with_singular_terms) {
    end_terms terms;
    for (const auto& [power, f] : primitive) {
        const bool is_central = power.base == origin_;
        const int order = at_infinity ? power.exponent : is_central ? -power.exponent : 0;
        if (order < 0)
            continue;
        const fraction scale =
            is_central ? fraction{1}
                       : (points_[points_.root(power.base, x_)] * -1).pow(power.exponent);
        const bool needs_series = order > 0 || with_singular_terms;
        for (const summand& s : f) {
            std::map<id, combination> by_outer_part;
            std::vector<id> letters;
            for (const term& t : s.words) {
                spend(10);
                id element = low_of(t.of);
                for (letters.clear(); basis_.level_of(element) == level_;
                     element = words_.tail(element))
                    letters.push_back(words_.head(element));
                id period = 0;
                bool is_zero = false; // as a period of zeros alone is
                for (auto cut = letters.end();; --cut) {
                    if (!is_zero && (needs_series || cut == letters.begin()))
                        by_outer_part[words_.spelled(letters.begin(), cut)].push_back(
                            {paired(period, element), t.times});
                    if (!at_infinity || cut == letters.begin())
                        break;
                    is_zero = (is_zero || period == 0) && cut[-1] == origin_;
                    period = basis_.periods.joined(points_.root(cut[-1], x_), period);
                }
            }
            const fraction outside = s.coefficient * scale;
            for (auto& [outer, pairs] : by_outer_part) {
                collect(pairs);
                const log_series& series = series_of(outer, at_infinity, order);
                for (int i = with_singular_terms ? 0 : order; i <= order; ++i) {
                    const std::vector<fraction>& row = series[static_cast<std::size_t>(i)];
                    for (std::size_t j = 0; j < (with_singular_terms ? row.size() : 1); ++j)
                        if (!row[j].is_zero())
                            terms[{i - order, j}].push_back({outside * row[j], pairs});
                }
            }
        }
    }
    return terms;
}

function integration_step::in_basis(function pairs) {
    function f = merged(std::move(pairs), field_);
    // A sum with roots is right at each point, but its parts are not continued from the corner
    // alike.
    const bool has_roots = !basis_.radicals.radicands().empty();
    for (summand& s : f) {
        s.words = has_roots && is_last_ ? basis_.with_constant_periods(s.words)
                                        : basis_.rewritten(std::move(s.words), level_ + 1);
        collect(s.words);
        if (has_roots)
            s.coefficient = basis_.radicals.rationalised(s.coefficient);
    }
    f = compressed(std::move(f), field_);
    if (has_roots)
        for (summand& s : f)
            s.coefficient = basis_.radicals.rationalised(s.coefficient);
    return f;
}

/// As pairs.
function integration_step::value_at(const by_poles& primitive, bool at_infinity, bool may_diverge) {
    end_terms terms = terms_at(primitive, at_infinity, may_diverge);
    function value = std::exchange(terms[{0, 0}], {});
    for (auto& [powers, coefficient] : terms)
        if (const function rest = in_basis(std::move(coefficient)); !rest.empty())
            test_(rest, at_infinity);
    return value;
}

function integration_step::integral(function f, bool is_known_to_converge) {
    f = with_linear_letters(std::move(f));
    const auto may_diverge = [&](bool at_infinity) {
        return !is_known_to_converge && std::any_of(f.begin(), f.end(), [&](const summand& s) {
            return at_infinity ? field_.degree(s.coefficient, x_) > -2
                               : s.coefficient.exponent_of(origin_) < 0;
        });
    };
    function value;
    {
        const by_poles whole = by_parts(partial_fractions(f));
        value = value_at(whole, false, may_diverge(false));
        for (summand& s : value)
            s.coefficient = s.coefficient * -1;
        for (summand& s : value_at(whole, true, may_diverge(true)))
            value.push_back(std::move(s));
    }
    f.clear();
    return in_basis(std::move(value));
}

function integration_step::primitive(function f) {
    const by_poles whole = by_parts(partial_fractions(with_linear_letters(std::move(f))));
    function result = value_at(whole, false, true);
    for (summand& s : result)
        s.coefficient = s.coefficient * -1;
    for (const auto& [power, part] : whole) {
        const fraction monic =
            fraction{1, {{power.base, 1}}} * field_.coefficient(power.base, x_, 1).pow(-1);
        for (const summand& s : part)
            result.push_back({s.coefficient * monic.pow(power.exponent), s.words});
    }
    return compressed(std::move(result), field_);
}

} // namespace risch::hyperlog::engine
