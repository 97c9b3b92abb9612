#include "hyperlog/engine/order.h"

#include "support/runner.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace risch::hyperlog::engine {
namespace {

/// A beam is widened once if it finds no order without obstacles, within this much effort.
constexpr std::size_t narrow_width = 2;
constexpr std::size_t thorough_width = 24;
constexpr std::size_t widening = 4;
constexpr std::uint64_t effort_of_a_wider_beam = 3000;

/// The singularities after some integrations.
struct stage {
    std::vector<variable> order;
    variable_set left = 0;
    std::vector<id> polynomials; ///< ascending
    std::vector<key> compatible; ///< ascending pairs of them, in ascending order
    int obstacles = 0;
    double past_cost = 0;
    double cost = 0;

    [[nodiscard]] bool are_compatible(id a, id b) const {
        return std::binary_search(compatible.begin(), compatible.end(),
                                  paired(std::min(a, b), std::max(a, b)));
    }
    bool operator<(const stage& other) const {
        return std::pair(obstacles, cost) < std::pair(other.obstacles, other.cost);
    }
};

template <class Value> void sort_uniquely(std::vector<Value>& all) {
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
}

template <class Value> void intersect(std::vector<Value>& own, const std::vector<Value>& other) {
    std::vector<Value> common;
    std::set_intersection(own.begin(), own.end(), other.begin(), other.end(),
                          std::back_inserter(common));
    own = std::move(common);
}

void connect(std::vector<key>& compatible, std::vector<id> clique) {
    sort_uniquely(clique);
    spend(1 + clique.size() * clique.size());
    for (auto a = clique.begin(); a != clique.end(); ++a)
        for (auto b = a + 1; b != clique.end(); ++b)
            compatible.push_back(paired(*a, *b));
}

class reduction {
public:
    reduction(const std::vector<variable>& variables, point_table& points)
        : variables_(variables), points_(points), field_(points.field()) {}

    stage start(const std::vector<id>& polynomials) {
        stage first;
        for (const variable v : variables_)
            first.left |= only(v);
        for (const id base : polynomials)
            if (matters(base, first.left))
                first.polynomials.push_back(base);
        sort_uniquely(first.polynomials);
        connect(first.compatible, first.polynomials);
        return first;
    }

    stage best_end(const stage& first, std::size_t width) {
        std::vector<stage> beam{first};
        while (beam[0].left != 0) {
            int fewest = std::numeric_limits<int>::max();
            for (const stage& s : beam)
                for (const variable v : members(s.left))
                    fewest = std::min(fewest, obstacles_after(s, v));
            std::vector<stage> next;
            for (const stage& s : beam)
                for (const variable v : variables_)
                    if ((s.left & only(v)) != 0 && obstacles_after(s, v) == fewest)
                        add(next, reduced(s, v));
            std::stable_sort(next.begin(), next.end());
            next.resize(std::min(next.size(), width));
            beam = std::move(next);
        }
        return beam[0];
    }

private:
    [[nodiscard]] bool matters(id base, variable_set left) const {
        return (field_.variables(base) & left) != 0 && field_[base].length() > 1;
    }

    /// A quadratic in the last variable can be split, but it is better to have none.
    [[nodiscard]] int obstacles_after(const stage& s, variable v) const {
        constexpr int weight_of_a_true_one = 1000;
        int count = s.obstacles;
        for (const id base : s.polynomials)
            if (const int degree = field_.degree(base, v); degree > 1)
                count += s.left == only(v) && degree == 2 ? 1 : weight_of_a_true_one;
        return count;
    }

    /// The number of words grows as a power of that of the letters.
    void price(stage& s) const {
        double size = 0;
        for (const id base : s.polynomials)
            size += 2 + std::log2(static_cast<double>(field_[base].length()));
        s.cost = s.past_cost + size * size;
    }

    /// Two orders of the same variables give the same function, so both bounds hold.
    void add(std::vector<stage>& stages, stage fresh) const {
        const auto twin = std::find_if(stages.begin(), stages.end(),
                                       [&](const stage& s) { return s.left == fresh.left; });
        if (twin == stages.end()) {
            stages.push_back(std::move(fresh));
            return;
        }
        if (fresh.past_cost < twin->past_cost)
            std::swap(*twin, fresh);
        intersect(twin->polynomials, fresh.polynomials);
        intersect(twin->compatible, fresh.compatible);
        price(*twin);
    }

    /// The new polynomials are the factors of the resultants of compatible ones, among which are
    /// the ends 0 and infinity. Those from the three sides of a triangle are compatible.
    stage reduced(const stage& s, variable v) {
        stage next{s.order, s.left & ~only(v), {}, {}, obstacles_after(s, v), s.cost};
        next.order.push_back(v);
        if (next.left == 0) {
            price(next);
            return next;
        }
        std::vector<id> linear;
        std::copy_if(s.polynomials.begin(), s.polynomials.end(), std::back_inserter(linear),
                     [&](id base) { return field_.degree(base, v) <= 1; });
        const std::size_t count = linear.size() + 2;
        std::vector<std::optional<std::vector<id>>> sides(count * count);
        const auto side = [&](std::size_t i, std::size_t j) -> auto& {
            return sides[i * count + j];
        };
        const auto note = [&](std::size_t i, std::size_t j, const fraction& resultant) {
            std::vector<id>& found = side(i, j).emplace();
            for (const factor& part : resultant.factors)
                if (part.exponent > 0 && matters(part.base, next.left))
                    found.push_back(part.base);
            next.polynomials.insert(next.polynomials.end(), found.begin(), found.end());
        };
        const auto coefficient = [&](id base, int k) {
            return field_.has(base, v) ? field_.coefficient(base, v, k) : fraction{1, {{base, 1}}};
        };
        note(count - 2, count - 1, {1});
        for (std::size_t i = 0; i < linear.size(); ++i) {
            const id f = linear[i];
            note(i, count - 2, coefficient(f, 0));
            note(i, count - 1, coefficient(f, 1));
            for (std::size_t j = i + 1; j < linear.size(); ++j)
                if (const id g = linear[j]; s.are_compatible(f, g))
                    note(i, j,
                         field_.has(f, v) && field_.has(g, v)
                             ? points_[points_.difference(points_.root(f, v), points_.root(g, v))]
                             : coefficient(f, 1) * coefficient(g, 1));
        }
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t j = i + 1; j < count; ++j)
                for (std::size_t k = j + 1; k < count && side(i, j); ++k)
                    if (side(i, k) && side(j, k)) {
                        std::vector<id> clique;
                        for (const auto* part : {&side(i, j), &side(i, k), &side(j, k)})
                            clique.insert(clique.end(), part->value().begin(), part->value().end());
                        connect(next.compatible, std::move(clique));
                    }
        sort_uniquely(next.polynomials);
        sort_uniquely(next.compatible);
        price(next);
        return next;
    }

    const std::vector<variable>& variables_;
    point_table& points_;
    fraction_field& field_;
};

} // namespace

std::vector<variable> cheap_order(const std::vector<id>& polynomials,
                                  const std::vector<variable>& variables, point_table& points,
                                  bool is_thorough) {
    reduction search(variables, points);
    const stage first = search.start(polynomials);
    const std::size_t width = is_thorough ? thorough_width : narrow_width;
    const stage best = search.best_end(first, width);
    const auto wider = [&] { return std::optional(search.best_end(first, widening * width)); };
    const auto other =
        best.obstacles > 0 ? within_effort(effort_of_a_wider_beam, wider) : std::nullopt;
    return (other && *other < best ? *other : best).order;
}

} // namespace risch::hyperlog::engine
