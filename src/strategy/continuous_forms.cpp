#include "strategy/continuous_forms.h"

#include "catalog/root_objects.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "points/jumps.h"
#include "present/compact.h"
#include "present/identities.h"
#include "present/logarithms.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

/// e as a fraction in its atoms, with sin/cos for the tangents that are among them.
std::pair<ex, ex> as_quotient(const ex& e, const ex& x) {
    exmap atoms;
    for (const ex& atom : atoms_of(e))
        atoms[atom] = is_call_of(atom, tan_record) && atom.has(x)
                          ? sin(atom.op(0)) / cos(atom.op(0))
                      : is_radical(atom) && is_reciprocal(atom) ? 1 / ex(symbol())
                                                                : atom;
    exmap back;
    for (const auto& [atom, image] : atoms)
        if (is_radical(atom) && is_reciprocal(atom))
            back[1 / image] = principal_power(atom.op(0), -atom.op(1));
    const ex plain = replace(e, atoms);
    rational_form form(plain);
    const element value = form.convert(plain);
    return {replace(compact(value.numerator()), back), replace(compact(value.denominator()), back)};
}

/// atanh(k*tan(phi) + m) has the derivative w/(p + q*cos(2*phi) + r*sin(2*phi)) by phi, where
/// w^2 = q^2 + r^2 - p^2. This form of it is real and continuous between the poles.
std::optional<ex> area_of_whole_angle(const ex& z, const ex& x) {
    const exvector tangents =
        parts_with(x, z, [](const ex& e) { return is_call_of(e, tan_record); });
    const auto line = tangents.size() == 1 ? as_linear(z, tangents[0]) : std::nullopt;
    if (!line || line->slope.has(x) || line->offset.has(x))
        return std::nullopt;
    const auto& [k, m] = *line;
    const ex p = 1 - m * m - k * k;
    const ex q = 1 - m * m + k * k;
    const ex r = -2 * k * m;
    const symbol c("c");
    const symbol s("s");
    const converted image({2 * k * (q * s - r * c) / (q * q + r * r + p * (q * c + r * s))},
                          symbol());
    const ex angle = 2 * tangents[0].op(0);
    return odd_atanh(replace(compact(image[0]), {{c, cos(angle)}, {s, sin(angle)}})) / 2;
}

} // namespace

ex without_tangents(const ex& e, const ex& x) {
    const auto is_of_angles = [&](const ex& factor) {
        return factor.has(x) && all_of(atoms_of(factor), [&](const ex& atom) {
                   return !atom.has(x) || is_circular(atom) ||
                          (is_reciprocal(factor) && atom.is_equal(x));
               });
    };
    const auto is_tangent = [](const ex& atom) { return is_call_of(atom, tan_record); };
    const auto inside = [&](const ex& part) { return without_tangents(part, x); };
    if (is_exactly_a<add>(e))
        return map_operands(e, inside);
    ex angles = 1;
    ex rest = 1;
    for (const ex& factor : factors_of(e))
        if (is_of_angles(factor)) {
            angles *= factor;
        } else if (is_call_of(factor, log_record) && !(e / factor).has(x) &&
                   is_of_angles(factor.op(0))) {
            const auto [top, bottom] = as_quotient(factor.op(0), x);
            rest *= log(top) - log(bottom);
        } else {
            rest *= is_exactly_a<add>(factor) ? inside(factor) : factor;
        }
    if (none_of(atoms_of(angles), is_tangent))
        return angles * rest;
    const auto [top, bottom] = as_quotient(angles, x);
    return rest *
           use_pythagoras((top / bottom).subs(pow(sin(wild()), 2) + pow(cos(wild()), 2) == 1));
}

exvector other_forms(const ex& call, const ex& x) {
    const ex z = call.op(0);
    if (is_call_of(call, log_record))
        return {log(-z), log(pow(z, 2)) / 2};
    const auto [top, bottom] = as_quotient(z, x);
    const ex norm =
        smaller(pow(top, 2) + pow(bottom, 2), simplify(pow(top, 2) + pow(bottom, 2), x));
    if (is_call_of(call, atanh_record)) {
        if (const auto whole = area_of_whole_angle(z, x))
            return {odd_atanh(top / bottom), *whole};
        return {odd_atanh(top / bottom), odd_atanh(bottom / top),
                odd_atanh(2 * top * bottom / norm) / 2};
    }
    if (const auto shifted = continuous_arctangent(z, x, true))
        return {*shifted};
    exvector forms{odd_atan(top / bottom), -odd_atan(bottom / top)};
    // A pole that z shares with a tangent is taken out by the addition theorem.
    for (const ex& t : parts_with(x, z, [](const ex& e) { return is_call_of(e, tan_record); }))
        for (const int side : {1, -1}) {
            const auto [above, below] = as_quotient((z - side * t) / (1 + side * t * z), x);
            if (!above.is_zero()) // else the call belongs to a staircase
                forms.push_back(side * t.op(0) + odd_atan(above / below));
        }
    // Half the angle of the point (bottom, top) jumps on one half axis only.
    for (const int side : {1, -1})
        forms.insert(forms.end(), {2 * odd_atan(top / (bottom + side * sqrt(norm))),
                                   -2 * odd_atan(bottom / (top + side * sqrt(norm)))});
    return forms;
}

ex less_jumps(const ex& call, const ex& x, const flaw_finder& finder) {
    constexpr long per_unit = 256;
    const ex z = call.op(0);
    std::map<long, int> signs; // to the right of the pole
    for (flaw pole : finder.in(call)) {
        const long cell = std::lround(pole.point[0].real() * per_unit);
        pole.point[0] = double(cell + 1) / per_unit;
        if (pole.is_jump)
            signs[cell] = finder.value_at(z, pole) > 0 ? 1 : -1;
    }
    ex outside = 0;
    ex inside = 0;
    for (const auto& [cell, sign] : signs) {
        const ex left = csgn(x - numeric(cell - 1, per_unit));
        const ex right = csgn(x - numeric(cell + 1, per_unit));
        outside += sign * (left + right);
        inside += left - right;
    }
    return call - Pi / 4 * (outside + inside * csgn(z));
}

ex joined_at_signs(const ex& F, const ex& x) {
    ex signed_form = with_absolute_values(F, exact_domain());
    exmap absolute;
    for (const ex& call :
         parts_with(x, signed_form, [](const ex& e) { return is_call_of(e, abs_record); }))
        if (!F.has(call))
            absolute[call] = csgn(call.op(0)) * call.op(0);
    signed_form = replace(signed_form, absolute);
    for (const ex& sign :
         parts_with(x, signed_form, [](const ex& e) { return is_call_of(e, csgn_record); })) {
        const auto line = as_linear(sign.op(0), x);
        if (!line || F.has(sign))
            continue;
        const auto side = [&](int value) {
            return with_small_arguments(replace(signed_form, {{sign, value}}), exact_domain());
        };
        const ex above = side(1);
        const ex below = side(-1);
        const ex even = smaller((above + below) / 2, simplify((above + below) / 2, x));
        const ex odd = even.is_zero() ? above : (above - below) / 2;
        signed_form = even + sign * (odd - finite_value(odd, x, -line->offset / line->slope));
    }
    return signed_form;
}

ex joined_at_quadratics(const ex& F, const ex& x) {
    const domain known = exact_domain();
    ex total = F;
    for (const ex& call :
         parts_with(x, F, [](const ex& e) { return is_call_of(e, csgn_record, step_record); })) {
        const auto c = coefficients_in(call.op(0), x);
        const auto line = c && c->size() == 3 ? as_linear(F, call) : std::nullopt;
        if (!line || !known.is_real(call.op(0)))
            continue;
        const ex middle = -(*c)[1] / (2 * (*c)[2]);
        const ex discriminant = sized_expand(pow((*c)[1], 2) / 4 - (*c)[0] * (*c)[2]);
        if (known.sign(discriminant))
            continue;
        ex steps = 0;
        for (const int side : {1, -1}) {
            const ex zero = middle + side * sqrt(discriminant) / (*c)[2];
            for (const critical& other : criticals_of(line->slope, x))
                if (known.is_zero(at(other.argument, x, zero)))
                    return F;
            steps += side * simplify(at(line->slope, x, zero), x) * csgn(x - zero);
        }
        total -= step(discriminant) * steps / (is_call_of(call, step_record) ? 2 : 1);
    }
    return total;
}

ex less_turns(const ex& sum, const ex& x) {
    const symbol z("z");
    const ex body = root_body(sum, z);
    const exvector logarithms =
        parts_with(x, body, [](const ex& e) { return is_call_of(e, log_record); });
    const exvector tangents =
        parts_with(x, body, [](const ex& e) { return is_call_of(e, tan_record); });
    if (logarithms.size() != 1 || tangents.size() != 1)
        return sum;
    const auto term = as_linear(body, logarithms[0]);
    const auto line = as_linear(logarithms[0].op(0), tangents[0]);
    if (!term || !line || term->slope.has(x) || line->offset.has(x) || !as_rational(line->slope))
        return sum;
    const ex w = 1 + abs(line->offset) - line->offset; // positive if it is real
    const ex height = root_sum(root_polynomial(sum, z), z, term->slope * (log(-w) - log(w)));
    return sum - csgn(line->slope) * height * (tangents[0].op(0) - atan(tangents[0])) / Pi;
}

} // namespace risch
