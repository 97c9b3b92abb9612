#include "domain/facts.h"

#include "domain/angles.h"
#include "domain/complex_parts.h"
#include "domain/sign_finder.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/simplify.h"
#include "support/expression.h"

#include <random>

namespace risch::definite {

using namespace GiNaC;

namespace {

bool has_any(const ex& e, const exvector& symbols) {
    return std::any_of(symbols.begin(), symbols.end(), [&](const ex& s) { return e.has(s); });
}

bool is_named_infinity(const ex& e) {
    return is_a<symbol>(e) && ex_to<symbol>(e).get_name() == "Infinity";
}

} // namespace

needs_sign::needs_sign(const ex& e, bool decides_convergence)
    : gave_up((decides_convergence ? "convergence" : "the answer") +
              std::string(" depends on the sign of ") + to_text(has_minus_sign(e) ? -e : e)),
      subject(has_minus_sign(e) ? -e : e) {}

const ex& infinity() {
    static const ex point = symbol("Infinity");
    return point;
}

int infinite_sign(const ex& point) {
    if (is_named_infinity(point))
        return 1;
    const bool is_multiple = is_exactly_a<mul>(point) && point.nops() == 2 &&
                             is_named_infinity(point.op(0)) && is_exactly_a<numeric>(point.op(1)) &&
                             point.op(1).info(info_flags::real);
    return is_multiple ? csgn(ex_to<numeric>(point.op(1))) : 0;
}

ex facts::new_coordinate() {
    return possymbol("coordinate" + std::to_string(coordinates_++));
}

void facts::chart(const ex& symbol, const ex& value) {
    for (auto& entry : chart_)
        entry.second = at(entry.second, symbol, value);
    chart_.emplace(symbol, value);
}

bool facts::solve_for_a_symbol(const ex& charted) {
    const ex top = numerator_of(charted);
    const auto bottom_sign = sign(cancelled(top / charted));
    if (!bottom_sign)
        return false;
    exvector symbols = symbols_of(top);
    std::stable_partition(symbols.begin(), symbols.end(),
                          [](const ex& s) { return !s.info(info_flags::positive); });
    for (const ex& s : symbols) {
        const auto line = as_linear(top * *bottom_sign, s);
        const auto slope_sign = line ? sign(line->slope) : std::nullopt;
        if (!slope_sign)
            continue;
        const ex bound = cancelled(-line->offset / line->slope);
        const bool is_free = !s.info(info_flags::positive);
        if (!is_free && sign(bound) != 1)
            continue;
        const ex p = new_coordinate();
        chart(s, is_free || *slope_sign > 0 ? bound + *slope_sign * p : bound * p / (1 + p));
        return true;
    }
    return false;
}

void facts::assume_positive(const ex& e) {
    if (const auto known = sign(e)) {
        if (*known <= 0)
            throw std::invalid_argument("the assumptions contradict each other: " + to_text(e) +
                                        " cannot be positive");
        return;
    }
    const ex charted = replace(e, chart_);
    positives_.push_back(e);
    if (!solve_for_a_symbol(charted))
        positives_.push_back(charted);
}

facts facts::with_range(const ex& x, const ex& a, const ex& b) const {
    facts inner = *this;
    inner.chart_.erase(x);
    inner.ranged_.push_back(x);
    if (infinite_sign(a) != 0 && infinite_sign(b) != 0)
        return inner;
    const ex p = inner.new_coordinate();
    const ex value = infinite_sign(b) != 0   ? a + infinite_sign(b) * p
                     : infinite_sign(a) != 0 ? b + infinite_sign(a) * p
                                             : (a + b * p) / (1 + p);
    inner.range_coordinates_[x] = p;
    inner.chart_.emplace(x, replace(value, chart_));
    return inner;
}

bool facts::is_granted_nonzero(const ex& e) const {
    return std::any_of(granted_nonzero_.begin(), granted_nonzero_.end(),
                       [&](const ex& g) { return !has_symbols(cancelled(e / g)); });
}

ex facts::name_zero(const ex& g, const ex& x, const ball& where) {
    for (size_t i = 0; i < named_.size(); ++i)
        if (enclosures_[i].overlaps(where) && vanishing_[i].is_equal(at(g, x, named_[i])))
            return named_[i];
    named_.emplace_back(realsymbol(to_text(numeric(where.to_complex().real()))));
    enclosures_.push_back(where);
    vanishing_.push_back(at(g, x, named_.back()));
    return named_.back();
}

std::optional<ball> facts::enclose(const ex& e, long bits) const {
    if (has_parameters(e))
        return std::nullopt;
    if (!has_named_zero(e))
        return evaluate(e, {}, bits);
    const ball value = evaluator(e, named_)(enclosures_, bits);
    return value.is_finite() ? std::optional(value) : std::nullopt;
}

bool facts::has_parameters(const ex& e) const {
    return any_subexpression(e, [&](const ex& part) {
        return is_a<symbol>(part) && !has_named_zero(part) && !is_named_infinity(part);
    });
}

bool facts::has_named_zero(const ex& e) const {
    return has_any(e, named_);
}

bool facts::is_ranged(const ex& e) const {
    return is_a<symbol>(e) && has_any(e, ranged_);
}

bool facts::has_free_parameters(const ex& e, const ex& x) const {
    return any_subexpression(e, [&](const ex& part) {
        return is_a<symbol>(part) && !part.is_equal(x) && !is_ranged(part) && has_parameters(part);
    });
}

std::optional<int> facts::sign(const ex& e) const {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::real) ? std::optional(csgn(ex_to<numeric>(e))) : std::nullopt;
    const auto found = sign_finder(*this, {}).search(e);
    return found ? std::optional(found->sign) : std::nullopt;
}

std::optional<int> facts::strict_sign(const ex& e, const ex& x) const {
    const auto found = sign_finder(*this, {x, replace(x, range_coordinates_)}).search(e);
    return found && !found->may_vanish && found->sign != 0 ? std::optional(found->sign)
                                                           : std::nullopt;
}

int facts::demand_sign(const ex& e) const {
    if (const auto found = sign(e))
        return *found;
    if (!has_parameters(e))
        throw gave_up("the sign of " + to_text(e) + " cannot be told");
    for (const auto& [base, exponent] : factored(e).factors)
        if (exponent % 2 != 0 && has_parameters(base) && !sign(base))
            throw needs_sign(base);
    throw needs_sign(e);
}

std::optional<int> facts::compare(const ex& a, const ex& b) const {
    if (infinite_sign(a) != 0 || infinite_sign(b) != 0)
        return std::clamp(infinite_sign(a) - infinite_sign(b), -1, 1);
    return sign(a - b);
}

bool facts::is_zero(const ex& e) const {
    if (is_exactly_a<numeric>(e) || is_a<symbol>(e))
        return e.is_zero();
    if (const auto value = enclose(e); value && (value->is_zero() || !value->contains_zero()))
        return value->is_zero();
    if (cancelled(e).is_zero())
        return true;
    const exvector atoms = atoms_of(e);
    if (!has_named_zero(e) &&
        std::all_of(atoms.begin(), atoms.end(), [](const ex& a) { return is_a<symbol>(a); }))
        return false;
    for (const ex& zero : vanishing_)
        if (has_named_zero(e) && enclose(cancelled(e / zero)))
            return true;
    for (unsigned round = 0; round < 3 && has_parameters(e) && !has_named_zero(e); ++round) {
        const auto point = sample(symbols_of(e), round);
        const auto value = point ? evaluate(e, *point, 128) : std::nullopt;
        if (value && !value->contains_zero())
            return false;
        if (point && !value && round == 0 && is_certainly_nonzero(e))
            return false;
    }
    const auto vanishes = [this](const ex& part) {
        const ex reduced = reduce_angles(resolve_signs(part, *this));
        return cancelled(reduced).is_zero() || simplify(reduced, symbol("x")).is_zero();
    };
    if (vanishes(e))
        return true;
    if (const auto parts =
            is_real(e) ? std::nullopt : split_complex(e, [this](const ex& u) { return sign(u); });
        parts && vanishes(parts->real) && vanishes(parts->imaginary))
        return true;
    if (const auto value = enclose(e, 2048); value && !value->contains_zero())
        return false;
    if (has_parameters(e) && !evaluate(e, sample(symbols_of(e), 0).value_or(exmap{}), 64))
        return false; // a function without values is generic, like a parameter
    throw gave_up("it cannot be told whether " + to_text(e) + " is zero");
}

bool facts::is_real(const ex& e) const {
    return is_real_valued(e, [this](const ex& part) { return sign(part); });
}

std::optional<exmap> facts::sample(const exvector& symbols, unsigned round) const {
    exvector needed = symbols;
    for (const ex& condition : positives_)
        for (const ex& s : symbols_of(condition))
            needed.push_back(s);
    std::mt19937 random(round + 1);
    exmap coordinates;
    exmap point;
    for (const ex& s : needed) {
        const ex charted = replace(s, chart_);
        for (const ex& coordinate : symbols_of(charted)) {
            const long scales[] = {127, 127, 41, 1021, 7};
            const long scale = scales[round < 5 ? round % 3 : random() % std::size(scales)];
            const numeric size(static_cast<long>(23 + random() % 250), scale);
            const bool flip = round > 1 && !coordinate.info(info_flags::positive) &&
                              (round == 2 || random() % 2 == 0);
            coordinates.emplace(coordinate, flip ? -size : size);
        }
        point.emplace(s, replace(charted, coordinates));
    }
    for (const ex& condition : positives_) {
        const auto value = evaluate(condition, point, 64);
        if (!value || value->real_sign() != 1)
            return std::nullopt;
    }
    return point;
}

} // namespace risch::definite
