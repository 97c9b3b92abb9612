#include "catalog/record.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/methods.h"
#include "definite/parameter/uniform.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/angles.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

bool is_log_gamma(const ex& e) {
    return is_ex_the_function(e, lgamma) ||
           (is_call_of(e, log_record) && is_call_of(e.op(0), tgamma_record));
}

ex argument_of(const ex& call) {
    return is_call_of(call, log_record) ? call.op(0).op(0) : call.op(call.nops() - 1);
}

} // namespace

std::optional<evaluation> by_reflection_formula(const task& given) {
    const ex& x = given.x();
    const exvector calls = subexpressions(given.f, [&](const ex& e) {
        return (is_log_gamma(e) || is_call_of(e, psi_record)) && e.has(x);
    });
    if (calls.size() != 1 || !given.range.is_bounded())
        return std::nullopt;
    const ex& call = calls[0];
    const ex u = argument_of(call);
    const ex mirror = given.range.low + given.range.high - x;
    const domain inside = given.inside();
    if (!cancelled(u + at(u, x, mirror) - 1).is_zero() || inside.strict_sign(u, x) != 1)
        return std::nullopt;
    const auto reflected = is_log_gamma(call) ? std::optional(log(Pi) - log(sin(Pi * u)) - call)
                                              : psi_record.reflection(call);
    const symbol s("s");
    const auto c = coefficients_in(replace(given.f, {{call, s}}), s);
    const auto image = reflected ? as_linear(replace(*reflected, {{call, s}}), s) : std::nullopt;
    if (!c || c->size() != 2 || !image)
        return std::nullopt;
    const auto plain = [&](const ex& e) {
        return reduce_angles(resolve_integers(with_expanded_angles(e), given.known));
    };
    const ex weight = plain(at((*c)[1], x, mirror));
    if (!simplify(plain((*c)[1]) + image->slope * weight, x, inside).is_zero() || !converges(given))
        return std::nullopt;
    const ex mean = ((*c)[0] + at((*c)[0], x, mirror) - (*c)[1] * image->offset / image->slope) / 2;
    evaluation total{0, "a reflection formula"};
    total.add(derived_integral({mean, given.range, given.known}));
    return total;
}

} // namespace risch::definite
