#include "hyperlog/engine/function.h"

#include <algorithm>

namespace risch::hyperlog::engine {
namespace {

/// The reduced echelon form of the combinations, by the last key of each row.
std::map<key, combination> echelon_form(const function& f) {
    std::map<key, combination> rows;
    for (const summand& s : f) {
        combination row = s.words;
        while (!row.empty()) {
            const auto pivot = rows.find(row.back().of);
            if (pivot == rows.end()) {
                rows.emplace(row.back().of, added({}, row, rational(1) / row.back().times));
                break;
            }
            row = added(row, pivot->second, -row.back().times);
        }
    }
    for (auto& [own, row] : rows) {
        combination others;
        for (const term& t : row)
            if (t.of != own && rows.count(t.of) != 0)
                others.push_back(t);
        for (const term& t : others)
            row = added(row, rows.at(t.of), -t.times);
    }
    return rows;
}

} // namespace

function merged(function f, fraction_field& field) {
    std::map<std::vector<factor>, std::vector<summand*>> by_denominator;
    for (summand& s : f)
        if (!s.coefficient.is_zero() && !s.words.empty())
            by_denominator[s.coefficient.denominator()].push_back(&s);
    function result;
    for (const auto& [denominator, like] : by_denominator) {
        std::map<polynomial, std::size_t> places;
        for (summand* s : like) {
            const fraction& c = s->coefficient;
            const auto [place, is_new] =
                places.try_emplace(like.size() == 1 ? c.rest : field.numerator(c), result.size());
            if (is_new)
                result.push_back({{1, c.factors, c.rest}, {}});
            append(result[place->second].words, std::exchange(s->words, {}), c.scale);
        }
    }
    for (summand& s : result)
        collect(s.words);
    result.erase(std::remove_if(result.begin(), result.end(),
                                [](const summand& s) { return s.words.empty(); }),
                 result.end());
    return result;
}

function compressed(function f, fraction_field& field) {
    f = merged(std::move(f), field);
    if (f.size() == 1) {
        f[0].coefficient = field.cancelled(f[0].coefficient);
        return f;
    }
    std::map<key, combination> rows = echelon_form(f);
    std::map<key, std::vector<fraction>> shares;
    for (const summand& s : f)
        for (const term& t : s.words)
            if (rows.count(t.of) != 0)
                shares[t.of].push_back(s.coefficient * t.times);
    f.clear();
    for (auto& [pivot, row] : rows)
        f.push_back({field.sum(std::move(shares[pivot])), std::move(row)});
    return merged(std::move(f), field);
}

std::size_t term_count(const function& f) {
    std::size_t count = 0;
    for (const summand& s : f)
        count += s.words.size();
    return count;
}

} // namespace risch::hyperlog::engine
