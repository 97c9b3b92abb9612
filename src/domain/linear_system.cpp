#include "domain/linear_system.h"

#include "support/budget.h"

#include <iterator>

namespace risch {

namespace {

/// A positive combination of the given inequalities.
struct consequence {
    linear_inequality row;
    std::vector<std::size_t> sources; ///< ascending
};

/// The combination without the j-th unknown, unless it has more sources than are allowed.
void add_combination(std::size_t j, const consequence& lower, const consequence& upper,
                     std::size_t most_sources, std::vector<consequence>& found) {
    spend(10);
    std::vector<std::size_t> sources;
    std::set_union(lower.sources.begin(), lower.sources.end(), upper.sources.begin(),
                   upper.sources.end(), std::back_inserter(sources));
    if (sources.size() > most_sources)
        return;
    spend(30 * lower.row.size());
    const numeric weight = -lower.row[j] / upper.row[j];
    linear_inequality row = lower.row;
    for (std::size_t i = 0; i < row.size(); ++i)
        if (!upper.row[i].is_zero())
            row[i] += weight * upper.row[i];
    found.push_back({std::move(row), std::move(sources)});
}

/// Of the unknowns that are left, the one whose elimination makes the fewest rows; 0 if none is.
std::size_t cheapest_unknown(const std::vector<consequence>& rows, std::size_t width) {
    spend(rows.size() * width);
    std::size_t best = 0;
    long least = 0;
    for (std::size_t j = 1; j < width; ++j) {
        const long lower = count_if(rows, [&](const auto& c) { return c.row[j].is_positive(); });
        const long upper = count_if(rows, [&](const auto& c) { return c.row[j].is_negative(); });
        const long growth = lower * upper - lower - upper;
        if (lower + upper > 0 && (best == 0 || growth < least)) {
            best = j;
            least = growth;
        }
    }
    return best;
}

} // namespace

bool has_solution(const std::vector<linear_inequality>& system) {
    std::size_t width = 1;
    std::vector<consequence> rows;
    for (const linear_inequality& row : system) {
        width = std::max(width, row.size());
        rows.push_back({row, {rows.size()}});
    }
    for (consequence& given : rows)
        given.row.resize(width);
    // With k unknowns gone, a combination of more than k + 1 inequalities is redundant.
    for (std::size_t gone = 1;; ++gone) {
        const std::size_t j = cheapest_unknown(rows, width);
        if (j == 0)
            break;
        std::vector<consequence> next;
        for (const consequence& lower : rows) {
            if (!lower.row[j].is_positive())
                continue;
            spend(rows.size());
            for (const consequence& upper : rows)
                if (upper.row[j].is_negative())
                    add_combination(j, lower, upper, gone + 1, next);
        }
        for (consequence& other : rows)
            if (other.row[j].is_zero())
                next.push_back(std::move(other));
        rows = std::move(next);
    }
    return all_of(rows, [](const consequence& c) { return c.row[0].is_positive(); });
}

} // namespace risch
