#include "strategy/continuity.h"

#include "catalog/derivative.h"
#include "catalog/functions/elliptic.h"
#include "catalog/root_objects.h"
#include "domain/check.h"
#include "domain/critical.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "points/jumps.h"
#include "present/compact.h"
#include "present/identities.h"
#include "present/logarithms.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "transform/shapes.h"

namespace risch {

using namespace GiNaC;

namespace {

/// In milliseconds, for each step: the answer is right without it.
constexpr std::uint64_t effort_of_a_step = 150;
/// For all steps. An amplitude is chosen without jumps, and with parameters the heights of those
/// that are left are seldom found.
constexpr std::uint64_t effort_with_elliptic_integrals = 60;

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

/// e with each product of tangents, sines and cosines in which a tangent stands as one fraction of
/// sines and cosines.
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
        if (is_of_angles(factor))
            angles *= factor;
        else if (is_call_of(factor, log_record) && !(e / factor).has(x) &&
                 is_of_angles(factor.op(0)))
            rest *=
                log(as_quotient(factor.op(0), x).first) - log(as_quotient(factor.op(0), x).second);
        else
            rest *= is_exactly_a<add>(factor) ? inside(factor) : factor;
    if (none_of(atoms_of(angles), is_tangent))
        return angles * rest;
    const auto [top, bottom] = as_quotient(angles, x);
    return rest *
           use_pythagoras((top / bottom).subs(pow(sin(wild()), 2) + pow(cos(wild()), 2) == 1));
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

/// Expressions with the derivative of the call, the shorter ones first.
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

/// atan(z) less its jumps at single poles of z, whose places need no closed form: between rationals
/// on either side of a pole, the sign of z tells the side.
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

/// The forms of F in which sqrt(u^2) is csgn(u)*u, and what a csgn of a linear u multiplies
/// vanishes with u.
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

/// F less its jumps at the zeros of a quadratic in a switch, if the parameters decide whether these
/// are real. Its slope at a zero has the sign that the root of the discriminant has there.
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

/// The sum over roots of c*log(k*tan(u) + m), less its jumps at the poles of the tangent. For
/// k > 0 the logarithm gains I*Pi there, or -I*Pi if m lies below the real axis.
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

/// f with its root of a*(1 + cos(u)) as one of 2*a*cos(u/2)^2, and the like.
ex in_half_angle(const ex& f, const ex& x) {
    const exvector roots = parts_with(x, f, is_radical);
    const exvector calls = roots.size() == 1 ? parts_with(x, roots[0], is_circular) : exvector();
    const auto line = calls.size() == 1 ? as_linear(roots[0].op(0), calls[0]) : std::nullopt;
    if (!line || line->offset.has(x) || !(2 * roots[0].op(1)).info(info_flags::odd) ||
        !is_call_of(calls[0], cos_record) || !pow(line->offset, 2).is_equal(pow(line->slope, 2)))
        return f;
    const ex half = calls[0].op(0) / 2;
    const ex w = line->offset.is_equal(line->slope) ? cos(half) : sin(half);
    const ex root = principal_power(2 * line->offset, roots[0].op(1)) * csgn(w) *
                    sized_pow(w, 2 * roots[0].op(1));
    return replace(f, {{roots[0], root}});
}

/// The integral of f by cases, if a root in it is that of the square of a sinusoid.
std::optional<ex> by_signs_of_sinusoids(const ex& f, const ex& x) {
    const ex g = has_part_with(x, f, is_circular)
                     ? with_absolute_values(in_half_angle(f, x), exact_domain())
                     : f;
    return g.is_equal(f) ? std::nullopt : find_integral(g, x, answer_class::elementary).solution();
}

class mender {
public:
    mender(ex F, const ex& f, const ex& x)
        : F_(std::move(F)), f_(f), x_(x), finder_(f, x), flaws_(finder_.in(F_)) {}

    ex run() {
        if (flaws_.empty())
            return F_;
        finder_.look_closely(flaws_);
        flaws_ = finder_.in(F_);
        const auto tangent_free = [&] {
            return offer(tidy_antiderivative(without_tangents(F_, x_), x_));
        };
        step(tangent_free);
        step([&] { return offer(by_signs_of_sinusoids(f_, x_).value_or(F_)); });
        const auto is_angle = [](const ex& e) {
            return is_call_of(e, atan_record, atanh_record, log_record);
        };
        for (const ex& call : parts_with(x_, F_, is_angle))
            step([&] { return rewrite(call); });
        step(tangent_free);
        step([&] { return offer(joined_at_signs(F_, x_)); });
        for (const ex& sum : parts_with(x_, F_, is_root_sum))
            step([&] { return offer(replace(F_, {{sum, less_turns(sum, x_)}})); });
        step([&] { return offer(less_staircase()); });
        return F_;
    }

private:
    void step(const std::function<bool()>& work) {
        if (!flaws_.empty())
            runner().attempt("a continuous form", effort_of_a_step, work);
    }

    /// A jump gives a wrong number, and a false pole only an exception.
    static long weight_of(const std::vector<flaw>& flaws) {
        return static_cast<long>(flaws.size()) + 8 * count_if(flaws, std::mem_fn(&flaw::is_jump));
    }

    /// Takes G for F if it is better for positive parameters, and no worse for the others.
    bool offer(const ex& G) {
        if (G.is_equal(F_))
            return false;
        std::vector<flaw> left = finder_.in(G);
        if (weight_of(left) >= weight_of(flaws_) ||
            weight_of(finder_.in(G, true)) > weight_of(finder_.in(F_, true)) ||
            check_antiderivative(f_, G, x_) != check_result::agrees)
            return false;
        F_ = G;
        flaws_ = std::move(left);
        return true;
    }

    bool rewrite(const ex& call) {
        flaw_finder own(f_, x_, derivative(call, x_));
        own.look_closely(flaws_);
        const long before = weight_of(own.in(call));
        if (before == 0 || !has_constant_factor(call))
            return false;
        std::pair<long, ex> best{weight_of(own.in(call, true)), call};
        exvector forms = other_forms(call, x_);
        if (is_call_of(call, atan_record) && symbols_of(f_).size() == 1 &&
            !has_part_with(x_, call, is_circular))
            forms.push_back(less_jumps(call, x_, own));
        for (const ex& form : forms)
            if (const long weight = best.first == 0 ? 0 : weight_of(own.in(form, true));
                weight < best.first && weight_of(own.in(form)) < before)
                best = {weight, form};
        if (best.second.is_equal(call))
            return false;
        const ex G = replace(F_, {{call, best.second}});
        if (check_antiderivative(f_, G, x_) != check_result::agrees)
            return false;
        flaws_ = finder_.in(F_ = G);
        return true;
    }

    /// The logarithm of a negative number would bring I into the heights.
    [[nodiscard]] ex less_staircase() const {
        const ex steps = staircase_of(F_, x_, flaws_, finder_);
        exmap squared;
        if (has_imaginary_unit(steps) && !has_imaginary_unit(F_))
            for (const ex& call :
                 parts_with(x_, F_, [](const ex& e) { return is_call_of(e, log_record); }))
                if (has_constant_factor(call))
                    squared[call] = log(pow(call.op(0), 2)) / 2;
        const ex G = replace(F_, squared);
        return G - (squared.empty() ? steps : staircase_of(G, x_, flaws_, finder_));
    }

    /// Only a call with a locally constant factor may change by a constant.
    [[nodiscard]] bool has_constant_factor(const ex& call) const {
        const auto line = as_linear(F_, call);
        return line && converts_to_zero(derivative(line->slope, x_), x_);
    }

    ex F_;
    const ex& f_;
    const ex& x_;
    flaw_finder finder_;
    std::vector<flaw> flaws_;
};

/// F less the jumps that its switches have where one parameter is negative. They are those of the
/// problem with the opposite parameter, for positive values.
ex joined_for_negative(const ex& F, const ex& f, const ex& x, const ex& parameter) {
    const exmap opposite{{parameter, -parameter}};
    const ex g = replace(f, opposite);
    const ex G = replace(replace(F, {{step(parameter), 0}, {step(-parameter), 1}}), opposite);
    flaw_finder finder(g, x);
    const auto jump_count = [&](const ex& e, bool for_all_signs) {
        return count_if(finder.in(e, for_all_signs), std::mem_fn(&flaw::is_jump));
    };
    if (jump_count(G, false) == 0)
        return F;
    finder.look_closely(finder.in(G));
    const ex steps = replace(staircase_of(G, x, finder.in(G), finder), {{step(parameter), 1}});
    const ex joined = F - step(-parameter) * replace(steps, opposite);
    const bool is_better =
        jump_count(G - steps, false) == 0 &&
        jump_count(replace(joined, opposite), true) <= jump_count(replace(F, opposite), true);
    return is_better && check_antiderivative(g, G - steps, x) == check_result::agrees ? joined : F;
}

/// The same for each parameter in a switch of f whose zeros are not those of a line.
ex joined_for_other_signs(ex F, const ex& f, const ex& x) {
    exvector switches = parts_with(x, f, is_switch);
    erase_if(switches, [&](const ex& call) { return linear_slope(call.op(0), x).has_value(); });
    for (const ex& parameter : symbols_of(list_of(switches))) {
        const auto work = [&] { return std::optional(joined_for_negative(F, f, x, parameter)); };
        if (!parameter.is_equal(x) && !parameter.info(info_flags::positive))
            F = runner().attempt("a negative parameter", effort_of_a_step, work).value_or(F);
    }
    return F;
}

} // namespace

ex without_flaws(const ex& F, const ex& f, const ex& x) {
    if (!may_have_flaws(F, x))
        return F;
    const auto joined = [&] { return std::optional(joined_at_quadratics(F, x)); };
    const auto mended = [&] {
        return std::optional(
            mender(within_effort(effort_of_a_step, joined).value_or(F), f, x).run());
    };
    const bool is_hard = any_subexpression(F, is_incomplete_elliptic) && symbols_of(f).size() > 1;
    const std::uint64_t effort = is_hard ? effort_with_elliptic_integrals : 0;
    return joined_for_other_signs(
        runner().attempt("the search for jumps", effort, mended).value_or(F), f, x);
}

} // namespace risch
