#include "radicals/methods.h"

#include "catalog/classes.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "radicals/differential.h"
#include "support/expression.h"
#include "transform/inversion.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// For t = inverse(z): z = direct(t), and root(z) = companion(t) on the whole principal branch.
struct inverse_function {
    ex direct;
    ex root;
    ex companion;
};

std::optional<inverse_function> read_inverse(const ex& call, const ex& t) {
    const auto z = [&] { return call.op(0); };
    switch (kind_of(call)) {
    case function_kind::asin:
        return {{sin(t), sqrt(1 - z() * z()), cos(t)}};
    case function_kind::acos:
        return {{cos(t), sqrt(1 - z() * z()), sin(t)}};
    case function_kind::atan:
        return {{tan(t), sqrt(1 + z() * z()), 1 / cos(t)}};
    case function_kind::asinh:
        return {{sinh(t), sqrt(1 + z() * z()), cosh(t)}};
    case function_kind::acosh:
        return {{cosh(t), sqrt(z() - 1) * sqrt(z() + 1), sinh(t)}};
    case function_kind::atanh:
        return {{tanh(t), sqrt(1 - z() * z()), 1 / cosh(t)}};
    default:
        return std::nullopt;
    }
}

bool is_inverse_call(const ex& e, const ex& x) {
    const function_kind kind = kind_of(e);
    return kind >= function_kind::asin && kind <= function_kind::atanh &&
           kind != function_kind::atan2 && e.has(x);
}

exvector inverse_calls(const ex& f, const ex& x) {
    return subexpressions(f, [&](const ex& e) { return is_inverse_call(e, x); });
}

/// exp(2*k*atanh(z)) = (1+z)^k/(1-z)^k, and sqrt(1+z)*sqrt(1-z) = sqrt(1-z^2) for every z.
ex exponential_of_atanh(const numeric& multiple, const ex& z) {
    if (multiple.is_negative())
        return exponential_of_atanh(-multiple, -z);
    if (multiple.is_odd())
        return sized_pow(1 + z, multiple) * sized_pow(1 - z * z, -multiple / 2);
    return sized_pow(1 + z, multiple / 2) * sized_pow(1 - z, -multiple / 2);
}

/// The sine and the cosine of an inverse function, hyperbolic ones if it is.
sine_and_cosine functions_of(const ex& call, const ex& root) {
    const ex z = call.op(0);
    const function_kind kind = kind_of(call);
    if (kind == function_kind::atan || kind == function_kind::atanh)
        return {z / root, 1 / root};
    if (kind == function_kind::asin || kind == function_kind::asinh)
        return {z, root};
    return {root, z};
}

/// An exponential, trigonometric or hyperbolic function of a multiple of an inverse function.
std::optional<ex> as_radical(const ex& e, const ex& x) {
    const bool is_exponential = kind_of(e) == function_kind::exp;
    if (!is_exponential && !is_wave(e))
        return std::nullopt;
    const auto [scale, call] = split_constant_factor(e.op(0), x);
    const auto inverse = read_inverse(call, x);
    if (!inverse || !is_exactly_a<numeric>(scale))
        return std::nullopt;
    const function_kind kind = kind_of(call);
    const bool hyperbolic = kind >= function_kind::asinh;
    const ex unit = hyperbolic ? ex(1) : ex(I);
    const numeric multiple = ex_to<numeric>(is_exponential ? scale / unit : scale);
    if (is_exponential && multiple.is_rational() &&
        (kind == function_kind::atan || kind == function_kind::atanh))
        return exponential_of_atanh(multiple, unit * call.op(0));
    if (!multiple.is_integer())
        return std::nullopt;
    const sine_and_cosine single = functions_of(call, inverse->root);
    if (is_exponential)
        return sized_pow(single.cosine + csgn(multiple) * unit * single.sine, abs(multiple));
    if (is_hyperbolic(e) != hyperbolic || abs(multiple) > largest_multiple)
        return std::nullopt;
    const symbol s;
    const symbol c;
    const auto [sine, cosine] = multiple_angle({s, c}, multiple.to_long(), hyperbolic);
    const function_kind outer = kind_of(e);
    const ex formula = outer == function_kind::sin || outer == function_kind::sinh ? sine
                       : outer == function_kind::cos || outer == function_kind::cosh
                           ? cosine
                           : sine / cosine;
    return replace(formula, {{s, single.sine}, {c, single.cosine}});
}

ex unmasked(const ex& f, const ex& x, bool exponentials_too) {
    if (f.nops() == 0 || !f.has(x))
        return f;
    if (exponentials_too || kind_of(f) != function_kind::exp)
        if (const auto radical = as_radical(f, x))
            return *radical;
    return map_operands(f, [&](const ex& part) { return unmasked(part, x, exponentials_too); });
}

/// roots = constant * rational * (root or 1), with a locally constant first factor.
struct root_multiple {
    ex constant;
    ex rational;
    bool has_root;
};

std::optional<root_multiple> as_multiple_of(const ex& roots, const ex& root, const problem& task) {
    algebra field(plain_chart(0, task), task, lst{roots, root});
    const element image = field.convert(roots);
    for (const bool has_root : {true, false})
        if (const auto found =
                as_rational_multiple(field, has_root ? image / field.convert(root) : image))
            return root_multiple{field.show(found->constant), field.show(found->rational),
                                 has_root};
    return std::nullopt;
}

/// The square of e if it is constant; else 0.
ex constant_square(const ex& e, const ex& x) {
    const ex square = simplify(pow(e, 2), x);
    return square.has(x) ? 0 : square;
}

} // namespace

bool has_inverse_function(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) { return is_inverse_call(e, x); });
}

ex unmask_radicals(const ex& f, const ex& x) {
    return unmasked(f, x, true);
}

attempt substitute_inverse(const problem& task) {
    const exvector calls = inverse_calls(task.f, task.x);
    if (calls.size() != 1 || is_plain_polynomial_in(task.f, calls[0], task.x))
        return std::nullopt;
    const ex t = new_variable(task);
    const inverse_function inverse = *read_inverse(calls[0], t);
    const auto x_of_t = solve_moebius(calls[0].op(0), task.x, inverse.direct);
    if (!x_of_t)
        return std::nullopt;
    const split_product parts = split_factors(replace(task.f, {{calls[0], t}}), [&](const ex& e) {
        return as_root(e) && is_algebraic_in(e, task.x) && e.has(task.x) && !e.has(t);
    });
    const auto multiple = as_multiple_of(parts.chosen, inverse.root, task);
    if (!multiple)
        return std::nullopt;
    ex g = parts.rest * multiple->rational * (multiple->has_root ? inverse.companion : 1);
    if (const auto root = as_root(inverse.root))
        g = replace_root(g, {root->base, 2}, inverse.companion, {});
    if (has_root(g, task.x))
        return std::nullopt;
    attempt found = integrate_substituted(
        task,
        {{task.x, t, calls[0], *x_of_t}, replace(g, {{task.x, *x_of_t}}), multiple->constant});
    if (const ex plain = found ? unmasked(found->value, task.x, false) : 0;
        found && !plain.is_equal(found->value))
        found->value = simplify(plain, task.x);
    return found;
}

attempt substitute_straight_inverse(const problem& task) {
    for (const ex& call : inverse_calls(task.f, task.x)) {
        const split_product inner = split_factors(call.op(0), [](const ex& e) {
            const ex base = is_whole_power(e) ? e.op(0) : e;
            return is_wave(base);
        });
        if (inner.chosen.is_equal(1) || !is_exactly_a<numeric>(inner.rest))
            continue;
        const ex slope = derivative(call, task.x);
        const ex square = constant_square(slope, task.x);
        if (square.is_zero())
            continue;
        const ex plain = normalised(slope);
        const ex offset = new_variable(task);
        const ex rate = plain.has(task.x) ? symbol("s") : plain;
        const ex line = rate * task.x + offset;
        exmap constants{{offset, call - plain * task.x}};
        if (plain.has(task.x))
            constants[rate] = slope;
        // The rate is not generic: a sum that holds it may vanish.
        const auto may_vanish = [&](const ex& e) {
            return is_exactly_a<add>(e) && constants.count(rate) > 0 && e.has(rate) &&
                   !e.has(task.x);
        };
        const auto value = task.with(replace(task.f, {{call, line}})).solution();
        if (!value || any_subexpression(*value, may_vanish))
            return std::nullopt;
        constants.insert({{line, call}, {-line, -call}});
        return solved_by(expanded_if_smaller(replace(*value, constants)));
    }
    return std::nullopt;
}

} // namespace risch::radicals
