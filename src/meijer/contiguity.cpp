#include "meijer/contiguity.h"

#include "catalog/catalog.h"
#include "kernel/linear_algebra.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

#include <array>
#include <utility>

namespace risch::meijer {

using namespace GiNaC;

namespace {

using member_list = std::vector<member>;

/// How many members of each family are offered, at first and at last. Three span all that is
/// contiguous to most families; but the nearest ones may be multiples of one another.
constexpr std::array<size_t, 2> offers{3, 10};

std::array<const exvector*, 4> groups_of(const gamma_kernel& kernel) {
    return {&kernel.left.above, &kernel.left.below, &kernel.right.above, &kernel.right.below};
}

gamma_kernel with_values(const gamma_kernel& pattern, const exmap& values) {
    const auto filled = [&](const exvector& slots) {
        return transformed(slots, [&](const ex& slot) { return replace(slot, values); });
    };
    return {{filled(pattern.left.above), filled(pattern.left.below)},
            {filled(pattern.right.above), filled(pattern.right.below)}};
}

/// The ways to read each unknown from an offset of the target, where it stands alone in a slot.
std::vector<exmap> readings(const gamma_kernel& pattern, const gamma_kernel& target) {
    std::vector<exmap> found(1);
    for (const ex& unknown : placeholders().unknowns()) {
        exvector choices;
        for (size_t g = 0; g < 4; ++g)
            for (const ex& slot : *groups_of(pattern)[g])
                if (slot.has(unknown) && is_exactly_a<numeric>(slot - unknown))
                    for (const ex& offset : *groups_of(target)[g])
                        if (const ex value = offset - slot + unknown; !is_among(value, choices))
                            choices.push_back(value);
        if (none_of(first_poles(pattern), [&](const ex& slot) { return slot.has(unknown); }))
            continue;
        std::vector<exmap> longer;
        for (const exmap& values : found)
            for (const ex& choice : choices)
                longer.emplace_back(values)[unknown] = choice;
        found = longer;
    }
    return found;
}

/// The values with at most two of them moved by 1.
std::vector<exmap> neighbourhood(const exmap& values) {
    std::vector<std::pair<exmap, int>> moved{{values, 0}};
    for (const ex& unknown : placeholders().unknowns())
        for (size_t i = 0, count = values.count(unknown) * moved.size(); i < count; ++i)
            for (const int step : {1, -1})
                if (auto [next, steps] = moved[i]; steps < 2) {
                    next[unknown] += step;
                    moved.emplace_back(next, steps + 1);
                }
    return transformed(moved, [](const auto& entry) { return entry.first; });
}

/// Whether earlier families have no simpler functions to offer than the member.
bool is_plain(const member& m) {
    const auto is_half = [](const auto& entry) {
        return (2 * entry.second).info(info_flags::integer);
    };
    return !holds<function>(m.origin->value) ||
           (!any_subexpression(m.origin->value, is_special_function) && none_of(m.values, is_half));
}

void sort_by(member_list& members, const std::function<size_t(const member&)>& distance) {
    std::multimap<size_t, member> ordered;
    for (member& m : members)
        ordered.emplace(distance(m), std::move(m));
    members = transformed(ordered, [](const auto& entry) { return entry.second; });
}

/// The members of a family in the class of the target. They are tested only as they are asked for.
class member_supply {
public:
    member_supply(const family& origin, const contiguity_problem& problem)
        : origin_(&origin), problem_(&problem) {
        const gamma_kernel& target = problem.target;
        if (origin.kernel.left.balance() != target.left.balance() ||
            origin.kernel.right.balance() != target.right.balance())
            return;
        // A step of an unknown moves each slot by a multiple of 1/2.
        for (const exmap& values : readings(origin.kernel, target))
            if (are_congruent(with_values(origin.kernel, values), target, 2))
                starts_.push_back(values);
    }

    /// The target itself, if it is a member.
    [[nodiscard]] std::optional<member> exact() const {
        for (const exmap& values : starts_)
            if (auto m = member_at(values);
                m && m->ratio.factors.size() == 0 && problem_->is_admissible(*m))
                return m;
        return std::nullopt;
    }

    /// The nearest member, and then those next to it: a basis of members that lie far apart would
    /// bring false poles.
    [[nodiscard]] member_list first(size_t count) {
        for (const exmap& values : std::exchange(starts_, {}))
            enter_around(values);
        if (taken_.empty())
            sort_by(waiting_, [](const member& m) { return m.ratio.factors.size(); });
        while (taken_.size() < count && !waiting_.empty()) {
            const member next = waiting_.front();
            waiting_.erase(waiting_.begin());
            const auto is_same = [&](const member& m) { return distance(m, next) == 0; };
            if (any_of(taken_, is_same) || !problem_->is_admissible(next))
                continue;
            taken_.push_back(next);
            if (taken_.size() == 1) {
                enter_around(next.values);
                sort_by(waiting_, [&](const member& m) { return distance(m, next); });
            }
        }
        return taken_;
    }

private:
    static size_t distance(const member& a, const member& b) {
        return reduced({joined(a.ratio.factors.above, b.ratio.factors.below),
                        joined(a.ratio.factors.below, b.ratio.factors.above)})
            .size();
    }

    [[nodiscard]] std::optional<member> member_at(const exmap& values) const {
        const gamma_kernel kernel = with_values(origin_->kernel, values);
        const auto ratio = ratio_of(kernel, problem_->target);
        if (!ratio)
            return std::nullopt;
        const exvector poles = joined(first_poles(problem_->target), {0});
        const auto is_new_pole = [&](const ex& x) {
            return none_of(poles, [&](const ex& pole) { return whole_gap(-x, pole).has_value(); });
        };
        if (any_of(ratio->factors.below, is_new_pole))
            return std::nullopt;
        return member{origin_, values, kernel, *ratio};
    }

    void enter_around(const exmap& centre) {
        for (const exmap& values : neighbourhood(centre)) {
            const ex key = list_of(transformed(values, [](const auto& v) { return v.second; }));
            if (const auto m = seen_.insert(key).second ? member_at(values) : std::nullopt)
                waiting_.push_back(*m);
        }
    }

    const family* origin_;
    const contiguity_problem* problem_;
    std::vector<exmap> starts_;
    exset seen_;
    member_list waiting_;
    member_list taken_;
};

/// Gosper's equation x*A(s)*y(s+1) - B(s-1)*y(s) = C(s) * (1 - the sum of c[j] * ratio[j]).
class gosper_equation {
public:
    gosper_equation(const contiguity_problem& problem, const member_list& members)
        : members_(members), form_(problem.s), s_(form_.convert(problem.s)) {
        const linear_product step = step_of(problem.target);
        rate_ = step.sign * converted(problem.x, form_);
        exvector cleared;
        for (const member& m : members)
            cleared = joined(cleared, reduced({m.ratio.factors.below, cleared}).above);
        step_ = reduced(
            {joined(step.factors.above, cleared), joined(step.factors.below, raised(cleared, 1))});
        common_ = cleared;
        take_out_polynomial();
        if (has_symbols(problem.x))
            x_ = form_.variable_of(problem.x);
    }

    std::optional<relation> solve() {
        std::vector<polynomial> sides;
        for (const member& m : members_) {
            const quotient q =
                reduced({joined(common_, m.ratio.factors.above), m.ratio.factors.below});
            sides.push_back(element(m.ratio.sign) * product(q.above));
        }
        sides.push_back(product(common_));
        std::vector<polynomial> columns = images(sides);
        const size_t first = columns.size();
        columns.insert(columns.end(), sides.begin(), sides.end());
        element_matrix rows;
        for (long power = highest_degree(columns); power >= 0; --power)
            rows.push_back(transformed(columns, [&](const polynomial& p) { return p[power]; }));
        const auto solution = shortest_solution(rows, first);
        if (!solution)
            return std::nullopt;
        relation result;
        element y = 0;
        for (size_t j = 0; j < first; ++j)
            y = y * s_ + (*solution)[j];
        result.certificate =
            to_expression(y * product(raised(step_.below, -1)).at(s_) / sides.back().at(s_));
        for (size_t j = 0; j < members_.size(); ++j)
            if (const element& c = (*solution)[first + j]; !c.is_zero())
                result.terms.emplace_back(in_factors(c), members_[j]);
        return result;
    }

private:
    static long highest_degree(const std::vector<polynomial>& list) {
        long degree = 0;
        for (const polynomial& p : list)
            degree = std::max(degree, p.degree());
        return degree;
    }

    polynomial product(const exvector& offsets) {
        return product_over(offsets, [&](const ex& x) {
            return polynomial(elements{converted(x, form_), 1});
        });
    }

    /// Leaves no offset of A that exceeds one of B by a whole number.
    void take_out_polynomial() {
        exvector kept;
        for (const ex& a : step_.above) {
            auto nearest = step_.below.end();
            int least = widest_gap + 1;
            for (auto b = step_.below.begin(); b != step_.below.end(); ++b)
                if (const int gap = whole_gap(a, *b).value_or(-1); gap >= 0 && gap < least)
                    std::tie(nearest, least) = std::pair(b, gap);
            if (nearest == step_.below.end()) {
                kept.push_back(a);
                continue;
            }
            for (int i = 0; i < least; ++i)
                common_.push_back(*nearest + i);
            step_.below.erase(nearest);
        }
        step_.above = kept;
    }

    /// The left side for y = s^n, from the highest n that can be needed down to 0.
    std::vector<polynomial> images(const std::vector<polynomial>& sides) {
        polynomial ahead = rate_ * product(step_.above);
        polynomial behind = product(raised(step_.below, -1));
        const long order = std::max(ahead.degree(), behind.degree());
        long degree = highest_degree(sides) - order;
        if (ahead[order] == behind[order]) {
            const ex lag = ex(add(raised(step_.below, -1)));
            degree = std::max<long>(degree + 1, whole_gap(lag, ex(add(step_.above))).value_or(-1));
        }
        std::vector<polynomial> list;
        for (long n = 0; n <= degree; ++n) {
            list.insert(list.begin(), ahead - behind);
            ahead = ahead * polynomial(elements{1, 1});
            behind = behind * polynomial(elements{0, 1});
        }
        return list;
    }

    [[nodiscard]] bool has_false_pole(const element& c) const {
        if (!x_ || !c.denominator().has(*x_))
            return false;
        return any_of(factor(c.denominator()).factors, [&](const auto& part) {
            const auto vanishes_at = [&](long point) {
                return substitute(part.base, *x_, point).is_zero();
            };
            return part.base.has(*x_) && !vanishes_at(0) && !vanishes_at(1) && !vanishes_at(-1);
        });
    }

    /// The last column by the others, with one member if that will do.
    std::optional<elements> shortest_solution(element_matrix& rows, size_t first) const {
        const std::vector<size_t> pivots = row_reduce(rows);
        const size_t last = first + members_.size();
        if (pivots.empty() || pivots.back() == last)
            return std::nullopt;
        const auto solution_with = [&](size_t column, const element& c) {
            elements solution(last);
            for (size_t i = 0; i < rows.size(); ++i)
                solution[pivots[i]] = rows[i][last] - c * rows[i][column];
            solution[column] += c;
            return solution;
        };
        const auto is_used = [](const element& c) { return !c.is_zero(); };
        const auto is_sound = [&](const elements& solution) {
            return none_of(solution, [&](const element& c) { return has_false_pole(c); });
        };
        const elements greedy = solution_with(0, 0);
        size_t row = rows.size() - 1;
        while (row > 0 && rows[row][last].is_zero())
            --row;
        for (size_t j = pivots[row] + 1; pivots[row] >= first && j < last; ++j) {
            const member& m = members_[j - first];
            if (rows[row][j].is_zero() ||
                (m.origin != members_[pivots[row] - first].origin && !is_plain(m)))
                continue;
            const elements other = solution_with(j, rows[row][last] / rows[row][j]);
            const auto used = [&](const elements& solution) {
                return std::count_if(solution.begin() + static_cast<long>(first), solution.end(),
                                     is_used);
            };
            if (used(other) < used(greedy) && is_sound(other))
                return other;
        }
        return is_sound(greedy) ? std::optional(greedy) : std::nullopt;
    }

    const member_list& members_;
    rational_form form_;
    element s_;
    element rate_;
    std::optional<variable> x_;
    quotient step_;   ///< A over B
    exvector common_; ///< C
};

} // namespace

std::optional<relation> relation_to(const family_list& families,
                                    const contiguity_problem& problem) {
    std::vector<member_supply> supplies;
    for (const family* origin : families) {
        member_supply supply(*origin, problem);
        if (const auto m = supply.exact(); m && (supplies.empty() || is_plain(*m)))
            return relation{{{m->ratio.sign, *m}}, 0};
        if (!supply.first(1).empty())
            supplies.push_back(std::move(supply));
    }
    std::optional<size_t> tried;
    for (const size_t most : offers) {
        member_list offered;
        for (member_supply& supply : supplies)
            for (const member& m : supply.first(most))
                offered.push_back(m);
        if (std::exchange(tried, offered.size()) == offered.size())
            break;
        if (auto solved = gosper_equation(problem, offered).solve())
            return solved;
    }
    return std::nullopt;
}

} // namespace risch::meijer
