#include "hyperlog/engine/region.h"

#include "hyperlog/engine/flatten.h"
#include "hyperlog/engine/writer.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::hyperlog::engine {
namespace {

/// Each piece is an integral of its own.
constexpr std::size_t most_pieces = 64;

} // namespace

std::optional<int> region::sign(const fraction& f) {
    int total = f.scale.sign();
    for (const factor& part : field_.factored(f).factors) {
        const auto own = sign(part.base);
        if (!own)
            return std::nullopt;
        total *= part.exponent % 2 == 0 ? 1 : *own;
    }
    return total;
}

int region::demand_sign(const fraction& f) {
    const auto found = sign(f);
    if (!found)
        throw needs_sign(written(f, meanings_, field_));
    return *found;
}

std::optional<int> region::sign(id base) {
    if (const auto known = signs_.find(base); known != signs_.end())
        return known->second;
    const variable_set own = field_.variables(base) & bound_;
    std::optional<int> found = own == 0 ? parameter_sign(base) : common_sign(field_[base], own);
    for (const variable v : members(own))
        if (!found && field_.degree(base, v) > 1)
            found = own == only(v) ? quadratic_sign(base, v)
                                   : common_sign(field_[base], own & ~only(v));
    return signs_[base] = found;
}

/// That of all coefficients in the peeled variables.
std::optional<int> region::common_sign(const polynomial& p, variable_set peeled) {
    spend();
    if ((p.variables() & ~peeled) == 0) {
        for (long term = 1; term < p.length(); ++term)
            if (p.coefficient(term).sign() != p.coefficient(0).sign())
                return std::nullopt;
        return p.coefficient(0).sign();
    }
    if (peeled == 0)
        return sign(field_.from(p));
    const variable v = members(peeled)[0];
    std::optional<int> common;
    for (const polynomial& part : p.coefficients(v)) {
        if (part.is_zero())
            continue;
        const auto own = common_sign(part, peeled & ~only(v));
        if (!own || (common && common != own))
            return std::nullopt;
        common = own;
    }
    return common;
}

std::vector<id> singularities(const orthant_integral& piece, fraction_field& field) {
    std::vector<id> found = piece.poles();
    for (const fraction& branch : piece.branch_functions(field, true))
        for (const factor& part : branch.factors)
            found.push_back(part.base);
    return found;
}

fraction discriminant(id base, variable v, fraction_field& field) {
    if (field.degree(base, v) != 2)
        return {0};
    return field.difference(field.coefficient(base, v, 1).pow(2),
                            field.coefficient(base, v, 0) * field.coefficient(base, v, 2) * 4);
}

std::optional<int> region::quadratic_sign(id base, variable v) {
    if (field_.degree(base, v) != 2 || sign(discriminant(base, v, field_)) != -1 ||
        !sign(field_.coefficient(base, v, 0)))
        return std::nullopt;
    return sign(field_.coefficient(base, v, 2));
}

/// The signs of the single parameters are tried first, since they make the plainest conditions.
std::optional<int> region::parameter_sign(id base) {
    const polynomial& p = field_[base];
    std::set<std::optional<int>> term_signs;
    for (long term = 0; term < p.length() && p.length() > 1; ++term) {
        fraction monomial{p.coefficient(term)};
        for (const variable v : members(field_.variables(base)))
            monomial = monomial * field_.generator(v).pow(p.exponent(term, v));
        term_signs.insert(sign(monomial));
    }
    if (term_signs.size() == 1 && *term_signs.begin())
        return *term_signs.begin();
    for (const variable v : members(field_.variables(base)))
        if (const auto found =
                field_.variables(base) == only(v) ? quadratic_sign(base, v) : std::nullopt)
            return found;
    const auto found = oracle_(written(fraction{1, {{base, 1}}}, meanings_, field_));
    if (found.value_or(0) == 0)
        return std::nullopt;
    conditions_.emplace(base, *found);
    return found;
}

bool region::add_crossing(orthant_integral& piece, const fraction& branch, id base) {
    const int exponent = branch.exponent_of(base);
    if (piece.dimension != 1 || field_.degree(base, 0) != 2 || std::abs(exponent) != 1)
        return false;
    const auto cofactor = sign(branch * fraction{1, {{base, -exponent}}});
    if (!cofactor)
        return false;
    const int side = *cofactor * exponent;
    const auto sign_of = [&](int k) { return side * demand_sign(field_.coefficient(base, 0, k)); };
    const bool starts_below = sign_of(0) < 0;
    const bool ends_above = sign_of(2) > 0;
    const bool turns = starts_below != ends_above && sign(discriminant(base, 0, field_)) == 1 &&
                       sign(field_.coefficient(base, 0, 1) * side) == (starts_below ? 1 : -1);
    for (const crossing& other : piece.crossings)
        if (other.quadratic.exponent_of(base) != 0)
            return other.quadratic.scale == side;
    piece.crossings.push_back({{side, {{base, 1}}}, (starts_below && ends_above) || turns});
    return true;
}

std::optional<id> region::obstacle_in(orthant_integral& piece) {
    piece.crossings.clear();
    const auto lacks_sign = [&](id base) {
        if (piece.regulator && field_.has(base, *piece.regulator))
            throw gave_up("the regulator occurs outside the exponents and the numerator");
        return !sign(base);
    };
    for (const id base : piece.poles())
        if ((field_.variables(base) & bound_) != 0 && lacks_sign(base))
            return base;
    for (const fraction& branch : piece.branch_functions(field_, piece.regulator.has_value()))
        for (const factor& part : branch.factors)
            if (lacks_sign(part.base) && !add_crossing(piece, branch, part.base))
                return part.base;
    return std::nullopt;
}

std::vector<orthant_integral> region::analytic_pieces(orthant_integral whole) {
    std::vector<orthant_integral> done;
    std::vector<orthant_integral> open{std::move(whole)};
    while (!open.empty()) {
        orthant_integral piece = std::move(open.back());
        open.pop_back();
        std::optional<id> obstacle = obstacle_in(piece);
        if (!obstacle) {
            done.push_back(std::move(piece));
            continue;
        }
        variable v = 0;
        fraction root;
        while (obstacle) { // down to a polynomial whose two coefficients have signs
            const id base = *std::exchange(obstacle, std::nullopt);
            const ex shown = written(fraction{1, {{base, 1}}}, piece.meanings, field_);
            if ((field_.variables(base) & bound_) == 0)
                throw needs_sign(shown);
            v = members(field_.variables(base))[0];
            if (field_.degree(base, v) > 1 || done.size() + open.size() > most_pieces ||
                any_of(piece.calls, [](const call& c) { return c.kind == call::primitive; }))
                throw lacks_root(to_text(numerator_of(shown)) + " may vanish inside the range",
                                 written(field_.factored(discriminant(base, v, field_)),
                                         piece.meanings, field_));
            root = field_.coefficient(base, v, 0) * field_.coefficient(base, v, 1).pow(-1) * -1;
            for (const factor& part : root.factors)
                if (!sign(part.base))
                    obstacle = part.base;
        }
        if (demand_sign(root) < 0)
            throw gave_up("a sign cannot be told");
        const fraction u = field_.generator(v);
        const fraction above = field_.factored(field_.sum({u, {1}}));
        const ex ratio =
            piece.meanings[static_cast<std::size_t>(v)] / written(root, piece.meanings, field_);
        open.push_back(piece);
        open.back().substitute(field_, v, root * above, root);
        open.back().meanings[static_cast<std::size_t>(v)] = ratio - 1;
        piece.substitute(field_, v, root * u * above.pow(-1), root * above.pow(-2));
        piece.meanings[static_cast<std::size_t>(v)] = ratio / (1 - ratio);
        open.push_back(std::move(piece));
    }
    return done;
}

void region::isolate_quadratic(orthant_integral& piece) {
    const auto is_constant = [&](const fraction& f) {
        return f.is_zero() || (field_.variables(f) & bound_) == 0;
    };
    for (const id base : singularities(piece, field_))
        for (const variable v : members(field_.variables(base) & bound_)) {
            if (field_.degree(base, v) != 2)
                continue;
            const auto monic = [&](int k) {
                return field_.coefficient(base, v, k) * field_.coefficient(base, v, 2).pow(-1);
            };
            fraction scale{1};
            for (const factor& part : monic(0).factors)
                if (part.exponent % 2 == 0 && !is_constant({1, {part}}))
                    scale.factors.push_back({part.base, part.exponent / 2});
            if (scale.is_number() || !is_constant(monic(0) * scale.pow(-2)) ||
                !is_constant(monic(1) * scale.pow(-1)) || !sign(scale))
                continue;
            scale = scale * demand_sign(scale);
            piece.substitute(field_, v, scale * field_.generator(v), scale);
            piece.meanings[static_cast<std::size_t>(v)] /= written(scale, piece.meanings, field_);
            return;
        }
    throw gave_up("no quadratic can be isolated");
}

/// Whether the condition holds all the way from the bound to each value that p may have.
bool region::holds_from(const fraction& bound, int side, variable p, id condition) {
    const fraction whole{1, {{condition, 1}}};
    exvector between = meanings_;
    ex& own = between[static_cast<std::size_t>(p)];
    own = share_ * own + (1 - share_) * written(bound, meanings_, field_);
    fraction near = field_.substituted(whole, p, field_.sum({bound, field_.generator(p) * side}));
    near = near * field_.generator(p).pow(-near.exponent_of(field_.base_of(p)));
    return sign(field_.substituted(near, p, {0})) == conditions_.at(condition) &&
           oracle_(written(whole, between, field_)) == conditions_.at(condition);
}

/// p as its nearest lower bound plus p, or else its nearest upper bound minus p. The signs that
/// this asks for are new conditions on the other parameters.
std::optional<fraction> region::corner_of(variable p, const std::vector<id>& conditions) {
    std::map<int, std::vector<fraction>> bounds; // 1 for the lower ones
    std::vector<id> others;
    for (const id base : conditions) {
        const auto slope =
            field_.degree(base, p) == 1 ? sign(field_.coefficient(base, p, 1)) : std::nullopt;
        if (slope)
            bounds[*slope * conditions_.at(base)].push_back(
                field_.coefficient(base, p, 0) * field_.coefficient(base, p, 1).pow(-1) * -1);
        else
            others.push_back(base);
    }
    if (bounds.empty())
        return std::nullopt;
    const int side = bounds.rbegin()->first;
    for (const fraction& nearest : bounds[side]) {
        const auto lies_beyond = [&](int way) {
            return all_of(bounds[way], [&](const fraction& other) {
                return &other == &nearest || sign(field_.difference(nearest, other)) == way;
            });
        };
        if (lies_beyond(1) && lies_beyond(-1) &&
            all_of(others, [&](id base) { return holds_from(nearest, side, p, base); }))
            return field_.sum({nearest, field_.generator(p) * side});
    }
    return std::nullopt;
}

std::vector<variable> region::move_to_corner(orthant_integral& piece) {
    std::vector<variable> order;
    variable_set done = 0;
    const auto meaning = [&](variable p) { return meanings_[static_cast<std::size_t>(p)]; };
    while (true) {
        std::map<variable, std::vector<id>> confined;
        for (const auto& [base, side] : conditions_)
            if ((field_.variables(base) & done) == 0)
                for (const variable p : members(field_.variables(base)))
                    confined[p].push_back(base);
        if (confined.empty())
            return order;
        // The smallest comes first, so that the others are no letters on its path.
        std::vector<std::pair<long, variable>> ranking;
        ranking.reserve(confined.size());
        for (const auto& own : confined)
            ranking.emplace_back(count_if(confined,
                                          [&](const auto& other) {
                                              return oracle_(meaning(own.first) -
                                                             meaning(other.first)) == 1;
                                          }),
                                 own.first);
        std::sort(ranking.begin(), ranking.end());
        const std::size_t before = order.size();
        for (auto next = ranking.begin(); next != ranking.end() && order.size() == before; ++next) {
            const variable p = next->second;
            const auto value = corner_of(p, confined[p]);
            if (!value)
                continue;
            const fraction bound = field_.substituted(*value, p, {0});
            const rational side = field_.difference(*value, bound).scale;
            piece.substitute(field_, p, *value);
            piece.meanings[static_cast<std::size_t>(p)] =
                side.to_numeric() * (meaning(p) - written(bound, meanings_, field_));
            order.push_back(p);
            done |= only(p);
        }
        if (order.size() == before)
            throw gave_up("the bounds of " + to_text(meaning(ranking[0].second)) +
                          " are not rational");
    }
}

} // namespace risch::hyperlog::engine
