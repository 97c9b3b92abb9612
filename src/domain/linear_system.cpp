#include "domain/linear_system.h"

#include "support/budget.h"

#include <set>

namespace risch {

namespace {

/// A positive combination of the given inequalities.
struct consequence {
    linear_inequality row;
    std::set<std::size_t> sources;
};

consequence without_unknown(std::size_t j, consequence lower, const consequence& upper) {
    spend(20 * lower.row.size());
    const numeric weight = -lower.row[j] / upper.row[j];
    for (std::size_t i = 0; i < lower.row.size(); ++i)
        lower.row[i] += weight * upper.row[i];
    lower.sources.insert(upper.sources.begin(), upper.sources.end());
    return lower;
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
    for (std::size_t j = 1; j < width; ++j) {
        std::vector<consequence> next;
        for (const consequence& lower : rows) {
            if (lower.row[j].is_zero())
                next.push_back(lower);
            if (!lower.row[j].is_positive())
                continue;
            for (const consequence& upper : rows)
                if (upper.row[j].is_negative())
                    // With j unknowns gone, a combination of more than j + 1 is redundant.
                    if (consequence sum = without_unknown(j, lower, upper);
                        sum.sources.size() <= j + 1)
                        next.push_back(std::move(sum));
        }
        rows = std::move(next);
    }
    return all_of(rows, [](const consequence& c) { return c.row[0].is_positive(); });
}

} // namespace risch
