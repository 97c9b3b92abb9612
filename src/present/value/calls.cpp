#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "support/expression.h"

#include <cln/cln.h>

namespace risch {

using namespace GiNaC;

namespace {

ex outside_roots(const ex& e, const std::function<ex(const ex&)>& rule) {
    if (e.nops() == 0 || is_root_sum(e) || is_root_of(e))
        return e;
    return rule(map_operands(e, [&](const ex& operand) { return outside_roots(operand, rule); }));
}

ex plain_arcsine(const ex& call, const domain& known) {
    const ex u = call.op(0);
    const bool is_sine = is_call_of(call, asin_record);
    if (has_symbols(u) || !known.is_real(u))
        return call;
    if (is_call_of(u, sin_record, cos_record)) {
        const ex angle = is_call_of(u, sin_record) ? u.op(0) : Pi / 2 - u.op(0);
        const numeric turns = floor_of(angle / Pi + numeric(1, 2));
        const ex principal = (turns.is_even() ? 1 : -1) * (angle - turns * Pi);
        return is_sine ? principal : Pi / 2 - principal;
    }
    const auto fraction = nearby_rational(call / Pi, 12);
    return fraction && known.is_zero((is_sine ? sin(*fraction * Pi) : cos(*fraction * Pi)) - u)
               ? *fraction * Pi
               : call;
}

/// One node, whose operands are plain.
ex plain_node(const ex& e, const domain& known) {
    if (is_radical(e) && e.op(0).nops() > 0)
        return resolve_signs(principal_power(use_pythagoras(simplified(e.op(0))), e.op(1)), known);
    if (!is_exactly_a<function>(e))
        return e;
    ex call = map_operands(e, [](const ex& u) { return is_a<lst>(u) ? u : simplified(u); });
    if (is_call_of(call, atan_record))
        return plain_arctangent(call.op(0), known);
    if (is_call_of(call, log_record) && is_call_of(call.op(0), exp_record) &&
        known.is_real(call.op(0).op(0)))
        return call.op(0).op(0);
    return is_call_of(call, asin_record, acos_record) ? plain_arcsine(call, known) : call;
}

ex logarithm_of_rational(const numeric& q) {
    if (q < 1)
        return -logarithm_of_rational(q.inverse());
    cln::cl_RA root;
    for (const int n : {2, 3, 5, 7})
        if (cln::rootp(cln::the<cln::cl_RA>(q.to_cl_N()), n, &root))
            return n * logarithm_of_rational(numeric(root));
    return log(ex(q));
}

ex with_small_argument(const ex& e, const domain& known) {
    if (!is_radical(e) && (!is_exactly_a<function>(e) || e.nops() != 1))
        return e;
    const ex u = e.op(0);
    const auto number = as_rational(u);
    if (number && number->is_positive() && is_call_of(e, log_record))
        return logarithm_of_rational(*number);
    if (number && number->is_positive() && is_radical(e)) {
        const auto& exponent = ex_to<numeric>(e.op(1));
        const written_root root = write_root(element(*number), exponent.denom().to_long());
        return root.outside.is_one()
                   ? e
                   : sized_pow(to_expression(root.outside) * root.root, exponent.numer());
    }
    if (number && number->is_negative() && is_radical(e) && (2 * e.op(1)).info(info_flags::integer))
        return pow(I, 2 * e.op(1)) * with_small_argument(sized_pow(-u, e.op(1)), known);
    const int parity = parity_of(e);
    if (parity == 0)
        return e;
    const auto box = known.enclose(u);
    const bool flips = box ? box->real_sign() == -1 : has_minus_sign(u);
    return flips ? parity * with_argument(e, -u) : e;
}

/// (u^2 * rest)^(n/2) = csgn(u)^n * u^n * rest^(n/2)
ex without_squares(const ex& e, const domain& known) {
    if (!is_radical(e) || !(2 * e.op(1)).info(info_flags::integer) || !has_symbols(e))
        return e;
    const factored_form form = factored(e.op(0));
    ex outside = 1;
    ex rest = form.unit;
    for (const auto& [base, exponent] : form.factors) {
        const long n = ex_to<numeric>(exponent * e.op(1)).numer().to_long();
        if (exponent % 2 == 0 && known.is_real(base))
            outside *= sized_pow(base, n) * (n % 2 == 0 ? 1 : ex(csgn(base)));
        else
            rest *= sized_pow(base, exponent);
    }
    return outside.is_equal(1) ? e : outside * principal_power(rest, e.op(1));
}

/// csgn(u) * u^n = abs(u)^n for odd n.
ex without_sign_factors(ex e, const domain& known) {
    for (const ex& sign : factors_of(e))
        for (const ex& part : is_call_of(sign, csgn_record) ? factors_of(e) : exvector{}) {
            const auto [base, n] = as_whole_power(part);
            const ex u = sign.op(0);
            const auto ratio = as_rational(cancelled(u / base));
            if (ratio && abs(*ratio) == 1 && n.is_odd() && known.is_real(u) && !e.has(abs(u)))
                e = *ratio * e / (sign * part) * sized_pow(abs(u), n);
        }
    return e;
}

} // namespace

ex with_plain_calls(const ex& e, const domain& known) {
    return outside_roots(reduce_angles(resolve_signs(e, known)), [&](const ex& node) {
        return with_small_argument(plain_node(node, known), known);
    });
}

ex with_small_arguments(const ex& e, const domain& known) {
    return outside_roots(e, [&](const ex& node) { return with_small_argument(node, known); });
}

ex with_absolute_values(const ex& e, const domain& known) {
    ex by_signs = outside_roots(e, [&](const ex& node) { return without_squares(node, known); });
    if (!by_signs.has(csgn(wild())))
        return by_signs;
    return outside_roots(by_signs,
                         [&](const ex& node) { return without_sign_factors(node, known); });
}

} // namespace risch
