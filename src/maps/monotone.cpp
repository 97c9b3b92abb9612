#include "maps/monotone.h"

#include "catalog/derivative.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "maps/normal_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// w = outer(inner), with outer written in a new symbol.
struct layers {
    ex outer;
    ex inner;
};

/// A product of powers of rational functions as a power of one, and a sum of logarithms as one.
std::optional<layers> joined_layers(const ex& w, const ex& x, const ex& v, const domain& inside) {
    const ex first = split_constant_factor(terms_of(w)[0], x).variable_part;
    if (is_exactly_a<add>(w) && is_call_of(first, log_record) && inside.is_real(w)) {
        const ex scale = terms_of(w)[0] / first;
        const ex inner = normal_form(exp(w / scale), x, inside);
        if (is_rational_in(inner, x))
            return layers{scale * log(v), inner};
    }
    const exvector factors = factors_of(w);
    const auto root = find_if(factors, [&](const ex& e) { return is_irrational_power(e, x); });
    if (root == factors.end() || inside.sign(w) != 1 || !inside.is_real(root->op(1)))
        return std::nullopt;
    const ex inner = normal_form(pow(w, 1 / root->op(1)), x, inside);
    return is_rational_in(inner, x) ? std::optional(layers{pow(v, root->op(1)), inner})
                                    : std::nullopt;
}

std::optional<layers> layers_of(const ex& w, const ex& x, const ex& v, const domain& inside) {
    ex offset = 0;
    for (const ex& term : terms_of(w))
        offset += term.has(x) ? 0 : term;
    if (const auto [scale, part] = split_constant_factor(w - offset, x); !part.is_equal(w))
        return layers{offset + scale * v, part};
    if (is_exactly_a<power>(w) && !w.op(1).has(x))
        return layers{pow(v, w.op(1)), w.op(0)};
    if (is_exactly_a<function>(w) && w.nops() == 1)
        return layers{with_argument(w, v), w.op(0)};
    exvector atoms = atoms_of(w);
    erase_if(atoms, [&](const ex& atom) { return !atom.has(x); });
    if (atoms.size() == 1 && !atoms[0].is_equal(w))
        return layers{replace(w, {{atoms[0], v}}), atoms[0]};
    if (auto found = joined_layers(w, x, v, inside))
        return found;
    return is_arithmetic(w) ? std::optional(layers{at(w, x, v), x}) : std::nullopt;
}

struct branch {
    ex inverse;
    int direction;
};

std::optional<branch> invert_call(const ex& call, const interval& range, const ex& u,
                                  const domain& inside) {
    const auto inverse = inverse_at(call, u);
    const ex& v = range.x;
    const auto lies_within = [&](const ex& low, const ex& high) {
        return inside.sign(v - low) == 1 && inside.sign(high - v) == 1;
    };
    if (!inverse)
        return std::nullopt;
    int direction = range_of(call).direction;
    if (is_call_of(call, cosh_record) && inside.sign(v) == 1)
        direction = 1;
    if (is_call_of(call, sin_record, tan_record) && lies_within(-Pi / 2, Pi / 2))
        direction = 1;
    if (is_call_of(call, cos_record) && lies_within(0, Pi))
        direction = -1;
    return branch{*inverse, direction};
}

/// For h rational in v and in at most one square root.
std::optional<branch> invert_by_equation(const ex& h, const ex& v, const ex& u,
                                         const domain& inside) {
    ex equation = h - u;
    for (const ex& atom : atoms_of(h)) {
        if (!atom.has(v) || atom.is_equal(v))
            continue;
        const bool is_root = is_radical(atom) && (2 * atom.op(1)).info(info_flags::integer);
        const auto line = is_root ? as_linear(equation, atom) : std::nullopt;
        if (!line)
            return std::nullopt;
        equation = pow(line->offset, 2) - pow(line->slope * atom, 2);
    }
    const auto c =
        is_rational_in(equation, v) ? coefficients_in(numerator_of(equation), v) : std::nullopt;
    if (!c || c->size() < 2 || c->size() > 3)
        return std::nullopt;
    const int direction = inside.sign(derivative(h, v)).value_or(0);
    if (c->size() == 2)
        return branch{cancelled(-(*c)[0] / (*c)[1]), direction};
    // The square root in the formula is the derivative of the equation, up to its sign.
    const auto side = inside.strict_sign(at(2 * (*c)[2] * v + (*c)[1], u, h), v);
    if (!side || !inside.strict_sign(at((*c)[2], u, h), v))
        return std::nullopt;
    const ex root = sqrt(sized_expand(pow((*c)[1], 2) - 4 * (*c)[0] * (*c)[2]));
    return branch{(*side * root - (*c)[1]) / (2 * (*c)[2]), direction};
}

std::optional<monotone_map> invert_layer(const ex& h, const interval& range, const ex& u,
                                         const domain& known) {
    const ex& v = range.x;
    const domain inside = known.with_range(v, range.low, range.high);
    const auto is_passed = [&](const critical& c) { return !inside.strict_sign(c.argument, v); };
    if (!inside.is_real(h) || any_of(criticals_of(h, v), is_passed))
        return std::nullopt;
    const bool is_power = is_exactly_a<power>(h) && h.op(0).is_equal(v) && inside.sign(v) == 1;
    const auto line = as_linear(h, v);
    std::optional<branch> found;
    if (line)
        found = {(u - line->offset) / line->slope, known.sign(line->slope).value_or(0)};
    else if (is_power)
        found = {pow(u, 1 / h.op(1)), known.sign(h.op(1)).value_or(0)};
    else if (is_exactly_a<function>(h))
        found = invert_call(h, range, u, inside);
    else if (const ex scale = h / log(v); !scale.has(v))
        found = {exp(u / scale), known.sign(scale).value_or(0)};
    else
        found = invert_by_equation(h, v, u, inside);
    if (!found || found->direction == 0)
        return std::nullopt;
    // A monotone function without a finite limit has an infinite one.
    const auto image_of = [&](const ex& end, int side) {
        const auto value =
            line && infinite_sign(end) != 0 ? std::nullopt : limit(h, {v, end, side}, known);
        return value ? reduce_angles(cancelled(*value)) : -side * found->direction * infinity();
    };
    interval image{u, image_of(range.low, 1), image_of(range.high, -1)};
    if (found->direction < 0)
        std::swap(image.low, image.high);
    return monotone_map{found->inverse, image, found->direction};
}

} // namespace

std::optional<monotone_map> inverted(const ex& w, const interval& range, const ex& u,
                                     const domain& known) {
    const ex& x = range.x;
    if (w.is_equal(x))
        return monotone_map{u, {u, range.low, range.high}, 1};
    const symbol v("layer");
    const auto parts = layers_of(w, x, v, known.with_range(x, range.low, range.high));
    if (!parts || size_of(parts->inner) > 2 * size_of(w) || parts->inner.is_equal(w))
        return std::nullopt;
    const auto inner = inverted(parts->inner, range, v, known);
    const auto outer = inner ? invert_layer(parts->outer, inner->image, u, known) : std::nullopt;
    if (!inner || !outer)
        return std::nullopt;
    return monotone_map{at(inner->inverse, v, outer->inverse), outer->image,
                        inner->direction * outer->direction};
}

} // namespace risch::maps
