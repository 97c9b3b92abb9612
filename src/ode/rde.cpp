#include "ode/rde.h"

#include "ode/combinations.h"
#include "ode/family_rde.h"
#include "ode/laurent.h"
#include "ode/rde_bounds.h"
#include "ode/system.h"

#include <utility>

namespace risch {
namespace {

/// Solves a*Dq + b*q = rest for the coefficients of q from the highest power down. Each is fixed by
/// a division, or by a Risch equation in the field below.
class descent {
public:
    descent(const element& f, const elements& g, const differential_field& field)
        : field_(field), inputs_(g.size()), rows_(unit_rows<row>(g.size())) {
        const variable t = field.top().t;
        const element common = lcm(denominator_in(t, {f}), denominator_in(t, g));
        a_ = laurent_of(common, t);
        b_ = laurent_of(f * common, t);
        for (size_t i = 0; i < g.size(); ++i)
            rows_[i].rest = laurent_of(g[i] * common, t);
        lead_ = common.degree(t) - (field.height == 1 ? 1 : 0);
        if (!f.is_zero())
            lead_ = std::max(lead_, b_.terms().rbegin()->first);
    }

    void find_coefficient(long power, homogeneous known) {
        const long position = power + lead_;
        if (field_.height == 1 || a_[lead_].is_zero()) {
            divide_leading(power, b_[lead_] + (field_.height == 1 ? a_[lead_ + 1] * power : 0));
            return;
        }
        elements sides;
        for (const row& known_row : rows_)
            sides.push_back(known_row.rest[position] / a_[lead_]);
        if (known == homogeneous::none && all_zero(sides))
            return;
        const solution_space lower =
            solve_rde(b_[lead_] / a_[lead_] + rate(power), sides, field_.below(), known);
        take_note(gap_, lower.gap);
        std::vector<row> next;
        for (const solution& found : lower.basis)
            subtract_term(next.emplace_back(combined(rows_, found.c, inputs_)), found.y, power);
        rows_ = std::move(next);
    }

    /// The solutions q/denominator of the rows whose rest vanishes.
    solution_space finish(const element& denominator) const {
        std::map<long, size_t> columns;
        element_matrix rests;
        for (const row& known_row : rows_) {
            elements& line = rests.emplace_back();
            for (const auto& [power, coefficient] : known_row.rest.terms()) {
                const size_t column = columns.try_emplace(power, columns.size()).first->second;
                line.resize(std::max(line.size(), column + 1));
                line[column] = coefficient;
            }
        }
        solution_space space{{}, gap_};
        for (const elements& weights : field_.constant_relations(rests)) {
            const row found = combined(rows_, weights, inputs_);
            space.basis.push_back({found.c, sum(found.y.terms_at(field_.t())) / denominator});
        }
        return space;
    }

private:
    using row = partial_solution_in<laurent>;

    [[nodiscard]] element rate(long power) const {
        return field_.top().kind == generator_kind::hyperexponential ? field_.top().rate * power
                                                                     : 0;
    }

    void divide_leading(long power, const element& divisor) {
        if (divisor.is_zero()) {
            rows_.push_back({elements(inputs_), {}, {}});
            subtract_term(rows_.back(), 1, power);
            return;
        }
        for (row& known_row : rows_)
            subtract_term(known_row, known_row.rest[power + lead_] / divisor, power);
    }

    void subtract_term(row& target, const element& coefficient, long power) const {
        if (coefficient.is_zero())
            return;
        target.y.add(power, coefficient);
        target.rest.add(a_, -(field_.derive(coefficient) + coefficient * rate(power)), power);
        target.rest.add(b_, -coefficient, power);
        if (field_.top().kind == generator_kind::primitive)
            target.rest.add(a_, coefficient * -power * field_.top().derivative, power - 1);
    }

    differential_field field_;
    size_t inputs_;
    std::vector<row> rows_;
    laurent a_;
    laurent b_;
    long lead_ = 0; ///< by how much the operator raises the degree
    std::string gap_;
};

solution_space solve_over_monomial(const element& f, const elements& g,
                                   const differential_field& field, homogeneous known) {
    const element denominator = denominator_bound(f, g, field);
    const element shifted = f - field.derive(denominator) / denominator;
    const elements sides = transformed(g, [&](const element& side) { return side * denominator; });
    const bool decoupled = known == homogeneous::none && !f.has(field.top().t);
    const degree_bounds bounds = bound_degrees(shifted, sides, field, decoupled);
    descent equation(shifted, sides, field);
    for (long power = bounds.high; power >= bounds.low; --power) {
        const bool resonant = bounds.always_resonant || bounds.resonance == power;
        equation.find_coefficient(power, resonant ? homogeneous::unknown : homogeneous::none);
    }
    solution_space space = equation.finish(denominator);
    if (space.gap.empty())
        space.gap = bounds.gap;
    return space;
}

/// Over a tall tower of primitives the same integrations recur, exponentially often. While the
/// outermost of them runs, it keeps the results of the others.
class integration_memory {
public:
    static solution_space integrate(const elements& g, const differential_field& field) {
        if (!active_ || active_->whole_ != field.whole) {
            const integration_memory outermost(field.whole);
            return solve_over_monomial(0, g, field, homogeneous::unknown);
        }
        auto& known = active_->known_;
        const std::pair key(field.height, g);
        if (const auto found = known.find(key); found != known.end())
            return found->second;
        solution_space space = solve_over_monomial(0, g, field, homogeneous::unknown);
        return known[key] = std::move(space);
    }

    integration_memory(const integration_memory&) = delete;
    integration_memory& operator=(const integration_memory&) = delete;

private:
    explicit integration_memory(const tower* whole)
        : whole_(whole), outer_(std::exchange(active_, this)) {}
    ~integration_memory() { active_ = outer_; }

    static inline integration_memory* active_ = nullptr;
    const tower* whole_;
    integration_memory* outer_;
    std::map<std::pair<size_t, elements>, solution_space> known_;
};

/// With f below the radical t, each power of t has an equation of its own.
solution_space solve_over_radical(const element& f, const elements& g,
                                  const differential_field& field, homogeneous known) {
    const generator& radical = field.top();
    const auto parts =
        transformed(g, [&](const element& side) { return polynomial(side, radical.t); });
    std::vector<solution> rows = unit_rows<solution>(g.size());
    std::string gap;
    for (long power = 0; power < field.variables().minimal(radical.t).degree(); ++power) {
        const elements coefficients =
            transformed(parts, [&](const polynomial& part) { return part[power]; });
        elements sides;
        for (const solution& row : rows)
            sides.push_back(dot(row.c, coefficients));
        // A homogeneous solution with f = 0 would be a new constant.
        const bool has_none = known == homogeneous::none || (f.is_zero() && power > 0);
        const solution_space lower = solve_rde(f + radical.rate * power, sides, field.below(),
                                               has_none ? homogeneous::none : known);
        take_note(gap, lower.gap);
        std::vector<solution> next;
        for (const solution& found : lower.basis)
            next.emplace_back(combined(rows, found.c, g.size())).y +=
                found.y * field.t().pow(power);
        rows = std::move(next);
    }
    return {std::move(rows), gap};
}

solution_space solve_over_constants(const element& f, const elements& g) {
    solution_space space;
    if (f.is_zero()) {
        for (elements& c : linear_relations(as_rows(g), {}))
            space.basis.push_back({std::move(c), 0});
        space.basis.push_back({elements(g.size()), 1});
        return space;
    }
    space.basis = unit_rows<solution>(g.size());
    for (size_t i = 0; i < g.size(); ++i)
        space.basis[i].y = g[i] / f;
    return space;
}

} // namespace

solution_space solve_rde(const element& f, const elements& g, const differential_field& field,
                         homogeneous known) {
    if (field.height == 0 || (all_zero(g) && f.is_zero()))
        return solve_over_constants(f, g);
    if (all_zero(g) && known == homogeneous::none)
        return {unit_rows<solution>(g.size()), {}};
    if (field.top().members)
        return solve_lode_in_family(linear_operator(elements{f, 1}), g, field, known);
    if (f.is_zero() && known == homogeneous::unknown && field.height > 3 &&
        field.top().kind == generator_kind::primitive)
        return integration_memory::integrate(g, field);
    if (field.top().kind != generator_kind::algebraic)
        return solve_over_monomial(f, g, field, known);
    if (field.top().is_radical() && !f.has(field.top().t))
        return solve_over_radical(f, g, field, known);
    return solve_lode_on_curve(linear_operator(elements{f, 1}), g, field);
}

void echelonize(solution_space& space) {
    space.basis = in_echelon_form(space.basis);
}

std::optional<solution> particular_solution(solution_space space) {
    echelonize(space);
    if (space.basis.empty() || space.basis[0].c.empty() || space.basis[0].c[0].is_zero())
        return std::nullopt;
    return space.basis[0];
}

} // namespace risch
