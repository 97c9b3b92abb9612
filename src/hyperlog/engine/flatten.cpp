#include "hyperlog/engine/flatten.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

#include <array>

namespace risch::hyperlog::engine {
namespace {

using GiNaC::integral;

/// A product of sums of integrals is multiplied out.
constexpr std::size_t most_nests = 64;

void substitute(flat_nest& nest, const ex& x, const ex& value) {
    nest.f = at(nest.f, x, value);
    for (range& r : nest.ranges)
        r = {r.x, at(r.low, x, value), at(r.high, x, value)};
}

std::vector<flat_nest> nests_in(const ex& f);

std::vector<flat_nest> nests_of(const ex& f, const range& outer) {
    if (holds<integral>(lst{outer.low, outer.high}) || !is_a<symbol>(outer.x) ||
        (infinite_sign(outer.low) != 0 && infinite_sign(outer.low) == infinite_sign(outer.high)))
        throw gave_up("a range is not plain");
    std::vector<range> halves{outer};
    if (infinite_sign(outer.low) * infinite_sign(outer.high) != 0)
        halves = {{outer.x, outer.low, 0}, {outer.x, 0, outer.high}};
    std::vector<flat_nest> all;
    for (const flat_nest& inner : nests_in(f))
        for (const range& half : halves) {
            const symbol fresh(ex_to<symbol>(outer.x).get_name());
            substitute(all.emplace_back(inner), outer.x, fresh);
            all.back().ranges.push_back({fresh, half.low, half.high});
        }
    return all;
}

std::vector<flat_nest> nests_in(const ex& f) {
    if (!holds<integral>(f))
        return {{f, {}}};
    if (is_a<integral>(f))
        return nests_of(f.op(3), {f.op(0), f.op(1), f.op(2)});
    if (is_exactly_a<GiNaC::add>(f)) {
        std::vector<flat_nest> all{{0, {}}};
        for (const ex& term : terms_of(f))
            for (flat_nest& nest : nests_in(term))
                if (nest.ranges.empty())
                    all[0].f += nest.f;
                else
                    all.push_back(std::move(nest));
        erase_if(all, [](const flat_nest& nest) { return nest.f.is_zero(); });
        return all;
    }
    exvector parts = factors_of(f);
    if (is_whole_power(f) && f.op(1) > 0 && f.op(1) < 10)
        parts.assign(static_cast<std::size_t>(ex_to<numeric>(f.op(1)).to_int()), f.op(0));
    if (parts.size() == 1)
        throw gave_up("an integral stands inside a function");
    std::vector<flat_nest> all{{1, {}}};
    for (const ex& part : parts) {
        const std::vector<flat_nest> choices = nests_in(part);
        if (all.size() * choices.size() > most_nests)
            throw gave_up("there are too many products of integrals");
        for (const flat_nest& start : std::exchange(all, {}))
            for (const flat_nest& choice : choices) {
                flat_nest& both = all.emplace_back(flat_nest{start.f * choice.f, start.ranges});
                both.ranges.insert(both.ranges.end(), choice.ranges.begin(), choice.ranges.end());
            }
    }
    return all;
}

/// f, whose variable is t, in the variable of the range; none unless its integrals are primitives.
std::optional<ex> with_primitives(const ex& f, const ex& t, const range& r, const domain& inside) {
    bool is_chain = true;
    const std::function<ex(const ex&)> rule = [&](const ex& e) -> ex {
        if (is_a<integral>(e)) {
            const bool fits = e.op(1).is_equal(r.low) && e.op(2).is_equal(t) &&
                              (e.op(0).is_equal(t) || !e.op(3).has(t));
            const auto inner = fits ? with_primitives(e.op(3), e.op(0), r, inside) : std::nullopt;
            is_chain = is_chain && inner;
            return inner ? integral(r.x, r.low, r.x, *inner) : e;
        }
        if (is_call_of(e, atan_record) && e.has(t) && is_rational_in(e.op(0), t)) {
            const ex z = cancelled(at(e.op(0), t, r.x));
            const ex slope = cancelled(z.diff(ex_to<symbol>(r.x)) / (1 + z * z));
            const ex bottom = cancelled(numerator_of(z) / z);
            if (inside.strict_sign(bottom, r.x) && inside.is_real(z) &&
                !at(bottom, r.x, r.low).is_zero())
                return GiNaC::atan(at(z, r.x, r.low)) + integral(r.x, r.low, r.x, slope);
        }
        return is_arithmetic(e) ? map_operands(e, rule) : at(e, t, r.x);
    };
    const ex g = rule(f);
    const auto hides_integral = [](const ex& e) {
        return !is_arithmetic(e) && !is_a<integral>(e) && holds<integral>(e);
    };
    return is_chain && !any_subexpression(g, hides_integral) ? std::optional(g) : std::nullopt;
}

/// The square root of a rational function that is not negative, without a root if possible.
ex root_of_square(const ex& e, const domain& known) {
    if (cancelled(e).is_zero())
        return 0;
    const factored_form form = factored(e);
    ex root = GiNaC::sqrt(ex(form.unit));
    for (const auto& [base, exponent] : form.factors) {
        const auto sign = exponent % 4 == 0   ? 1
                          : exponent % 2 == 0 ? known.sign(base)
                                              : std::nullopt;
        if (!sign)
            return principal_power(cancelled(e), numeric(1, 2));
        root *= sized_pow(*sign * base, exponent / 2);
    }
    return root;
}

ex twice_exponent(const ex& power, const ex& regulator) {
    return 2 * (regulator.is_zero() ? power.op(1) : power.op(1).subs(regulator == 0));
}

/// The roots are the powers in the integrand that may have this radicand.
rationalised_nest by_euler(flat_nest nest, const ex& radicand, const exvector& roots,
                           const ex& regulator, const domain& known) {
    domain inside = known;
    for (auto r = nest.ranges.rbegin(); r != nest.ranges.rend(); ++r)
        inside = inside.with_range(r->x, r->low, r->high);
    const auto place = find_if(nest.ranges, [&](const range& r) { return radicand.has(r.x); });
    const range old = *place;
    const symbol v(ex_to<symbol>(old.x).get_name());
    std::optional<exvector> q;
    if (infinite_sign(old.low) == 0 && inside.compare(old.high, old.low) == 1 &&
        inside.sign(radicand) == 1)
        q = coefficients_in(cancelled(at(radicand, old.x, old.low + v)), v);
    if (q && q->size() == 2)
        q->emplace_back(0);
    if (!q || q->size() != 3 || cancelled((*q)[1] * (*q)[1] - 4 * (*q)[0] * (*q)[2]).is_zero())
        throw gave_up("the root of " + to_text(radicand) + " cannot be made rational");
    const ex start = root_of_square((*q)[0], inside);
    const ex bottom = 1 - (*q)[2] * v * v;
    const ex offset = ((*q)[1] * v + 2 * start) * v / bottom;
    const ex slope = cancelled(offset.diff(v));
    const std::function<ex(const ex&)> rule = [&](const ex& e) -> ex {
        if (is_a<integral>(e))
            return integral(v, 0, v, rule(e.op(3)) * slope);
        if (is_among(e, roots) && cancelled(e.op(0) - radicand).is_zero())
            return sized_pow(offset / v - start, twice_exponent(e, regulator)) *
                   sized_pow(rule(e.op(0)), e.op(1) - twice_exponent(e, regulator) / 2);
        return e.is_equal(old.x) ? old.low + offset : map_operands(e, rule);
    };
    nest.f = rule(nest.f) * slope;
    const bool is_bounded = infinite_sign(old.high) == 0;
    const ex divisor = is_bounded ? root_of_square(at(radicand, old.x, old.high), inside) + start
                                  : root_of_square((*q)[2], inside);
    ex end = divisor.is_zero() ? infinity() : (is_bounded ? old.high - old.low : 1) / divisor;
    rationalised_nest result;
    if (is_bounded && any_subexpression(end, is_radical) &&
        none_of(nest.ranges, [&](const range& r) { return end.has(r.x); })) {
        const symbol name("end");
        result.ends[name] = std::exchange(end, name);
        result.positive = {name, at(bottom, v, name)};
    }
    *place = {v, 0, end};
    substitute(nest, old.x, old.low + offset);
    result.nest = std::move(nest);
    return result;
}

} // namespace

std::vector<flat_nest> flattened(const ex& f, const range& outer, bool allows_primitives,
                                 const domain& known) {
    const auto is_primitive = [](const ex& e) {
        return is_a<integral>(e) || is_call_of(e, atan_record);
    };
    if (allows_primitives && infinite_sign(outer.low) == 0 && any_subexpression(f, is_primitive)) {
        const range r{symbol(ex_to<symbol>(outer.x).get_name()), outer.low, outer.high};
        // An inner integrand that holds a variable further out would keep it.
        const auto g = with_primitives(f, outer.x, r, known.with_range(r.x, r.low, r.high));
        const auto is_left = [&](const ex& e) { return is_a<integral>(e) && g->has(e.op(0)); };
        if (g && !g->has(outer.x) && !any_subexpression(f, is_left))
            return {{*g, {r}}};
    }
    return nests_of(f, outer);
}

std::optional<flat_nest> projective(flat_nest nest) {
    constexpr long fewest_variables = 3; // in a triangle, the map of each range does as well
    bool has_simplex = false;
    for (auto first = nest.ranges.begin(); first != nest.ranges.end();) {
        auto last = first + 1;
        while (last != nest.ranges.end() && last->low.is_zero() && last[-1].low.is_zero() &&
               infinite_sign(last->high) == 0 &&
               cancelled(last->high - last->x - last[-1].high).is_zero())
            ++last;
        if (const long count = last - first; count >= fewest_variables) {
            const ex height = last[-1].high;
            ex sum = 1;
            exmap images;
            for (auto r = first; r != last; ++r)
                sum += r->x;
            for (auto r = first; r != last; ++r) {
                images[r->x] = height * r->x / sum;
                r->high = infinity();
            }
            nest.f = replace(nest.f, images) * sized_pow(height / sum, count) / sum;
            for (auto r = nest.ranges.begin(); r != first; ++r)
                *r = {r->x, replace(r->low, images), replace(r->high, images)};
            has_simplex = true;
        }
        first = last;
    }
    return has_simplex ? std::optional(nest) : std::nullopt;
}

rationalised_nest without_root(flat_nest nest, const ex& regulator, const domain& known) {
    const exvector roots = subexpressions(nest.f, [&](const ex& e) {
        return is_exactly_a<GiNaC::power>(e) &&
               twice_exponent(e, regulator).info(info_flags::odd) &&
               any_of(nest.ranges, [&](const range& r) { return e.op(0).has(r.x); });
    });
    if (roots.empty())
        return {nest, {}, {}};
    return by_euler(std::move(nest), roots[0].op(0), roots, regulator, known);
}

rationalised_nest with_rational_root(flat_nest nest, const ex& square, const domain& known) {
    const factored_form form = factored(square);
    const bool is_whole = is_exactly_a<numeric>(GiNaC::sqrt(ex(abs(form.unit))));
    ex radicand = is_whole ? numeric(form.unit.csgn()) : form.unit;
    exvector bases;
    for (const auto& [base, exponent] : form.factors)
        if (exponent % 2 != 0)
            radicand *= bases.emplace_back(base);
    if (any_of(nest.ranges, [&](const range& r) { return radicand.has(r.x); }))
        return by_euler(std::move(nest), radicand, {}, 0, known);
    for (const std::size_t count : {2U, 1U})
        for (const ex& p : atoms_of(radicand)) {
            exvector own = bases;
            erase_if(own, [&](const ex& base) { return !base.has(p); });
            if (!is_a<symbol>(p) || own.size() != count || known.sign(radicand) != 1)
                continue;
            ex ratio = count == 2 ? cancelled(radicand / (own[1] * own[1])) : radicand;
            if (count == 2 && known.sign(cancelled(ratio - 1)) == 1)
                ratio = 1 / ratio;
            const symbol root("root");
            if (const auto line = as_linear(numerator_of(ratio - root * root), p)) {
                substitute(nest, p, cancelled(-line->offset / line->slope));
                return {nest, {{root, GiNaC::sqrt(ratio)}}, {root}, ratio};
            }
        }
    throw gave_up("the root of " + to_text(radicand) + " cannot be made rational");
}

std::optional<int> sign_with_root(const ex& e, const rationalised_nest& plain,
                                  const sign_oracle& sign) {
    if (cancelled(e).is_zero())
        return 0;
    const factored_form form = factored(e);
    int total = form.unit.csgn();
    for (const auto& [base, exponent] : form.factors) {
        const auto coefficients = coefficients_in(base, plain.ends.begin()->first);
        if (!coefficients)
            return std::nullopt;
        std::array<ex, 2> parts; // base = parts[0] + parts[1] * root
        for (std::size_t k = 0; k < coefficients->size(); ++k)
            parts.at(k % 2) += (*coefficients)[k] * sized_pow(plain.square, k / 2);
        auto own = sign(cancelled(parts[0]));
        if (const auto other = sign(cancelled(parts[1])); other != 0 && other != own) {
            const auto norm =
                sign(cancelled(parts[0] * parts[0] - parts[1] * parts[1] * plain.square));
            own = norm == 1 ? own : norm == -1 ? other : std::nullopt;
        }
        if (own.value_or(0) == 0)
            return std::nullopt;
        total *= exponent % 2 == 0 ? 1 : *own;
    }
    return total;
}

} // namespace risch::hyperlog::engine
