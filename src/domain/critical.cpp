#include "domain/critical.h"

#include "catalog/kind.h"
#include "catalog/root_objects.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::definite {

using namespace GiNaC;
using kind = function_kind;

namespace {

critical cut(const ex& argument) {
    return {argument, true};
}

critical zero(const ex& argument) {
    return {argument};
}

critical pole(const ex& argument) {
    return {argument, false, false, true};
}

std::vector<critical> of_power(const ex& base, const ex& exponent) {
    if (!exponent.info(info_flags::integer))
        return {cut(base)};
    if (exponent.info(info_flags::nonnegative))
        return {};
    return {pole(base)};
}

/// G(a,z) has its cuts where a letter lies on the path from 0 to z.
std::vector<critical> of_hyperlogarithm(const ex& e) {
    const ex z = e.op(e.nops() - 1);
    const ex letters = is_a<lst>(e.op(0)) ? e.op(0) : lst{e.op(0)};
    std::vector<critical> found;
    for (const ex& letter : letters)
        if (!letter.is_zero())
            found.insert(found.end(), {pole(letter), cut(1 - z / letter)});
    if (letters.nops() > 0 && letters.op(letters.nops() - 1).is_zero())
        found.push_back(cut(z));
    return found;
}

std::vector<critical> of_multiple_polylogarithm(const ex& arguments) {
    std::vector<critical> found;
    ex product = 1;
    for (const ex& argument : is_a<lst>(arguments) ? arguments : lst{arguments}) {
        product *= argument;
        found.push_back(cut(1 - product));
    }
    return found;
}

void gather(const ex& e, const ex& x, exset& seen, std::vector<critical>& found) {
    if (!e.has(x) || !seen.insert(e).second)
        return;
    if (is_root_sum(e)) {
        const symbol z("z");
        const ex p = root_polynomial(e, z);
        for (int k = 1; k <= p.degree(z); ++k)
            gather(root_body(e, root_of(p, z, k)), x, seen, found);
        return;
    }
    exvector operands(e.begin(), e.end());
    stable_sort(operands);
    for (const ex& operand : operands)
        gather(operand, x, seen, found);
    for (const critical& next : criticals_of_node(e)) {
        const auto same = std::find_if(found.begin(), found.end(), [&](const critical& c) {
            return c.argument.is_equal(next.argument);
        });
        if (same != found.end())
            *same = {next.argument, same->has_cut || next.has_cut,
                     same->is_real_on_cut && next.is_real_on_cut, same->is_pole || next.is_pole};
        else if (next.argument.has(x))
            found.push_back(next);
    }
}

} // namespace

std::vector<critical> criticals_of_node(const ex& e) {
    if (is_exactly_a<power>(e))
        return of_power(e.op(0), e.op(1));
    if (!is_exactly_a<function>(e) || e.nops() == 0)
        return {};
    const ex u = e.op(e.nops() - 1);
    switch (kind_of(e)) {
    case kind::log:
    case kind::Ci:
    case kind::Chi:
    case kind::gamma_upper:
    case kind::lgamma:
        return {cut(u)};
    case kind::Ei:
        return {{u, true, true}};
    case kind::li:
        return {cut(u), zero(u - 1)};
    case kind::tan:
        return {pole(cos(u))};
    case kind::tanh:
        return {pole(cosh(u))};
    case kind::asin:
    case kind::acos:
    case kind::atanh:
    case kind::EllipticK:
    case kind::EllipticE:
        return {cut(1 - u), cut(1 + u)};
    case kind::acosh:
        return {cut(u - 1), cut(u + 1)};
    case kind::atan:
    case kind::asinh:
        return {cut(1 + I * u), cut(1 - I * u)};
    case kind::atan2:
        return {cut(u + I * e.op(0))};
    case kind::abs:
        return {zero(u)};
    case kind::csgn:
    case kind::step:
        return {has_imaginary_unit(u) ? cut(pow(u, 2)) : zero(u)};
    case kind::lambert_w:
        return {cut(u + exp(ex(-1)))};
    case kind::Li2:
    case kind::Li3:
    case kind::S:
        return {cut(1 - u)};
    case kind::Li:
        return of_multiple_polylogarithm(u);
    case kind::H:
        return {cut(u), cut(1 - u), cut(1 + u)};
    case kind::G:
        return of_hyperlogarithm(e);
    case kind::tgamma:
    case kind::psi: // this vanishes at 0, -1, -2 and so on
        return {zero(abs(sin(Pi * u)) + abs(u) + u)};
    case kind::zeta:
    case kind::zetaderiv:
        return is_a<lst>(u) ? std::vector<critical>{} : std::vector{pole(u - 1)};
    default:
        return {};
    }
}

std::vector<critical> criticals_of(const ex& e, const ex& x) {
    exset seen;
    std::vector<critical> found;
    gather(e, x, seen, found);
    return found;
}

} // namespace risch::definite
