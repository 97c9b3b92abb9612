#include "transform/sinusoids.h"

#include "catalog/classes.h"
#include "catalog/kind.h"
#include "support/arithmetic.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

using GiNaC::ex;
using GiNaC::numeric;

namespace {

/// Higher multiples of the angle are left to the exponential form.
constexpr long largest_multiple = 24;

/// Whether the call brings poles; its angle is then the one in which they are simplest.
bool divides(const ex& call, const ex& f) {
    return kind_of(call) == function_kind::tan || kind_of(call) == function_kind::tanh ||
           any_subexpression(f, [&](const ex& e) {
               return GiNaC::is_a<GiNaC::power>(e) && e.op(1).info(GiNaC::info_flags::negative) &&
                      e.op(0).has(call);
           });
}

/// The call with the argument multiple*theta + shift, by the addition theorems.
ex expanded_call(const ex& call, const sinusoid_form& form, long multiple, const ex& shift) {
    const int sign = has_minus_sign(shift) ? -1 : 1;
    const angle offset{sign * shift, form.theta.is_hyperbolic};
    const ex step = multiple < 0 ? -form.sine : ex(form.sine);
    ex cosine = offset.cosine();
    ex sine = sign * offset.sine();
    for (long k = 0; k < std::abs(multiple); ++k) {
        const ex next = sized_expand(cosine * form.cosine - offset.sign() * sine * step);
        sine = sized_expand(sine * form.cosine + cosine * step);
        cosine = next;
    }
    const function_kind kind = kind_of(call);
    if (kind == function_kind::tan || kind == function_kind::tanh)
        return sine / cosine;
    return kind == function_kind::sin || kind == function_kind::sinh ? sine : cosine;
}

} // namespace

std::optional<sinusoid_form> find_sinusoid_form(const ex& f, const ex& x) {
    const GiNaC::exvector calls = subexpressions(f, [&](const ex& e) {
        return kind_of(e) >= function_kind::sin && kind_of(e) <= function_kind::tanh &&
               linear_slope(e.op(0), x);
    });
    if (calls.empty())
        return std::nullopt;
    const ex first_slope = linear_slope(calls[0].op(0), x).value();
    std::vector<numeric> ratios;
    size_t slowest = 0;
    numeric measure = 0;
    for (const ex& call : calls) {
        const ex ratio = linear_slope(call.op(0), x).value() / first_slope;
        if (!GiNaC::is_a<numeric>(ratio) || !ratio.info(GiNaC::info_flags::rational) ||
            is_hyperbolic(call) != is_hyperbolic(calls[0]))
            return std::nullopt;
        ratios.push_back(GiNaC::ex_to<numeric>(ratio));
        if (abs(ratios.back()) < abs(ratios[slowest]) ||
            (abs(ratios.back()) == abs(ratios[slowest]) && divides(call, f) &&
             !divides(calls[slowest], f)))
            slowest = ratios.size() - 1;
        measure = common_measure(measure, ratios.back());
    }
    const numeric step = measure * ratios[slowest].csgn();
    sinusoid_form form;
    form.theta = {calls[slowest].op(0) * (step / ratios[slowest]), is_hyperbolic(calls[0])};
    GiNaC::exmap expansions;
    for (size_t i = 0; i < calls.size(); ++i) {
        const numeric multiple = ratios[i] / step;
        const ex shift = sized_expand(calls[i].op(0) - multiple * form.theta.value);
        if (abs(multiple) > largest_multiple || shift.has(x))
            return std::nullopt;
        form.has_one_angle = form.has_one_angle && multiple == 1 && shift.is_zero();
        expansions[calls[i]] = expanded_call(calls[i], form, multiple.to_long(), shift);
    }
    form.g = replace(f, expansions);
    return form.g.has(x) ? std::nullopt : std::optional(form);
}

} // namespace risch
