#include "front/radicals/methods.h"

#include "front/dispatch.h"
#include "front/radicals/differential.h"
#include "front/special/shapes.h"
#include "support/expression.h"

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
    const std::string& name = function_name(call);
    if (name.empty() || name[0] != 'a')
        return std::nullopt;
    const ex z = call.op(0);
    if (name == "asin")
        return {{sin(t), sqrt(1 - z * z), cos(t)}};
    if (name == "acos")
        return {{cos(t), sqrt(1 - z * z), sin(t)}};
    if (name == "atan")
        return {{tan(t), sqrt(1 + z * z), 1 / cos(t)}};
    if (name == "asinh")
        return {{sinh(t), sqrt(1 + z * z), cosh(t)}};
    if (name == "acosh")
        return {{cosh(t), sqrt(z - 1) * sqrt(z + 1), sinh(t)}};
    if (name == "atanh")
        return {{tanh(t), sqrt(1 - z * z), 1 / cosh(t)}};
    return std::nullopt;
}

exvector inverse_calls(const ex& f, const ex& x) {
    return subexpressions(f, [&](const ex& e) { return read_inverse(e, x) && e.has(x); });
}

/// exp(2*k*atanh(z)) = (1+z)^k/(1-z)^k, and sqrt(1+z)*sqrt(1-z) = sqrt(1-z^2) for every z.
ex exponential_of_atanh(const numeric& multiple, const ex& z) {
    if (multiple.is_negative())
        return exponential_of_atanh(-multiple, -z);
    if (multiple.is_odd())
        return pow(1 + z, multiple) * pow(1 - z * z, -multiple / 2);
    return pow(1 + z, multiple / 2) * pow(1 - z, -multiple / 2);
}

std::optional<ex> exponential_as_radical(const ex& exponent, const ex& x) {
    const split_product parts = split_factors(exponent, [&](const ex& e) { return e.has(x); });
    const auto inverse = read_inverse(parts.chosen, x);
    if (!inverse || !is_exactly_a<numeric>(parts.rest))
        return std::nullopt;
    const std::string& name = function_name(parts.chosen);
    const ex unit = name.back() == 'h' ? ex(1) : ex(I);
    const numeric multiple = ex_to<numeric>(parts.rest / unit);
    const ex z = parts.chosen.op(0);
    if (multiple.is_rational() && name[1] == 't')
        return exponential_of_atanh(multiple, unit * z);
    if (!multiple.is_integer())
        return std::nullopt;
    const int sign = multiple.is_negative() ? -1 : 1;
    return pow(name[1] == 's' ? inverse->root + sign * unit * z : z + sign * unit * inverse->root,
               abs(multiple));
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
    for (const bool has_root : {true, false}) {
        const auto terms = field.terms(has_root ? image / field.convert(root) : image);
        if (terms.size() != 1)
            break;
        if (const differential form = to_differential(field, terms[0]); form.curve.n == 1)
            return root_multiple{field.show(form.curve.y.inverse()), field.show(form.r), has_root};
    }
    return std::nullopt;
}

/// The x at which the Moebius function z takes the value.
std::optional<ex> solve_moebius(const ex& z, const ex& value, const problem& task) {
    if (!is_rational_in(z, task.x))
        return std::nullopt;
    algebra field(plain_chart(0, task), task, 0);
    const auto [top, bottom] = as_fraction(field.convert(z), field.u());
    if (std::max(top.degree(), bottom.degree()) != 1)
        return std::nullopt;
    const element& s = field.variables().get(field.variables().add_variable(value));
    return field.show((top[0] - s * bottom[0]) / (s * bottom[1] - top[1]));
}

} // namespace

bool has_inverse_function(const ex& f, const ex& x) {
    return !inverse_calls(f, x).empty();
}

ex unmask_radicals(const ex& f, const ex& x) {
    if (f.nops() == 0 || !f.has(x))
        return f;
    if (function_name(f) == "exp")
        if (const auto radical = exponential_as_radical(f.op(0), x))
            return *radical;
    return map_operands(f, [&](const ex& part) { return unmask_radicals(part, x); });
}

std::optional<integration> substitute_inverse(const problem& task) {
    const exvector calls = inverse_calls(task.f, task.x);
    if (calls.size() != 1 || is_plain_polynomial_in(task.f, calls[0], task.x))
        return std::nullopt;
    const ex t = new_variable(task);
    const inverse_function inverse = *read_inverse(calls[0], t);
    const auto x_of_t = solve_moebius(calls[0].op(0), inverse.direct, task);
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
    auto found =
        integrate_substituted(task, {t, *x_of_t, replace(g, {{task.x, *x_of_t}}), {{t, calls[0]}}});
    if (found) {
        found->value = scaled(multiple->constant, found->value);
        found->remainder *= multiple->constant;
    }
    return found;
}

std::optional<integration> substitute_straight_inverse(const problem& task) {
    for (const ex& call : inverse_calls(task.f, task.x)) {
        if (is_algebraic_in(call.op(0), task.x))
            continue;
        const ex slope = normal(call.diff(ex_to<symbol>(task.x)));
        if (slope.has(task.x) || slope.is_zero())
            continue;
        const ex offset = new_variable(task);
        const ex line = slope * task.x + offset;
        integration found = find_integral(task.lead_to(replace(task.f, {{call, line}}), task.x));
        if (!found.is_solved())
            return std::nullopt;
        found.value =
            replace(found.value, {{line, call}, {-line, -call}, {offset, call - slope * task.x}});
        return found;
    }
    return std::nullopt;
}

} // namespace risch::radicals
