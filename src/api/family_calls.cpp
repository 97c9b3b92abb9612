// The GiNaC functions for declared families, and for the independence of integrals.
#include "api/undecided.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/families.h>

namespace risch {
namespace {

exvector list_in(const ex& e, const std::string& call, const std::string& what) {
    if (!is_a<lst>(e))
        throw std::invalid_argument(call + ": " + what + " must be given as a list");
    return entries_of(e);
}

/// From the arguments that follow the variable: the rows {t,a,b}, their index, and the promise.
function_family family_in(const exvector& a, const std::string& call) {
    const exvector rows = list_in(a[2], call, "the rows {member,a,b} of the family");
    const ex& index = a[3];
    if (!is_a<symbol>(index) || index.is_equal(a[1]))
        throw std::invalid_argument(call + ": the index must be a symbol, and not the variable");
    for (const ex& row : rows)
        if (!is_a<lst>(row) || row.nops() < 2 || row.nops() > 3)
            throw std::invalid_argument(
                call + ": a row must be {member,a} or {member,a,b}, and not " + to_text(row));
    if (rows.empty() || !rows.back().op(0).has(index))
        throw std::invalid_argument(call + ": the last row stands for all later ones, so its "
                                           "member must hold the index");
    if (a.size() > 4 && !a[4].is_zero() && !a[4].is_equal(1))
        throw std::invalid_argument(
            call + ": the last argument must be 1 (the members are independent) or 0");
    const auto column = [&](size_t j) {
        return [rows, index, j](unsigned n) {
            const ex& row = rows[std::min<size_t>(n, rows.size() - 1)];
            return j < row.nops() ? replace(row.op(j), {{index, n}}) : ex(0);
        };
    };
    return {column(0), column(1), column(2), a.size() > 4 && a[4].is_equal(1)};
}

call_result integral_in_family(const exvector& a) {
    const std::string call = "integrate_with_family";
    return explained(call,
                     integrate_with_family(a[0], a[1], family_in(a, call), session_options()));
}

call_result relations_in_family(const exvector& a) {
    const std::string call = "parametric_integrate_with_family";
    const parametric_result result = parametric_integrate_with_family(
        list_in(a[0], call, "the integrands"), a[1], family_in(a, call), session_options());
    const lst relations = listed_relations(result.basis, &parametric_relation::integral);
    return if_decided(call, result, relations, relations);
}

call_result independence(const std::string& call, decltype(&prove_primitives_independent) prove,
                         const exvector& a) {
    const independence_result result =
        prove(list_in(a[0], call, "the functions"), a[1],
              a.size() > 2 ? list_in(a[2], call, "the base") : exvector(), session_options());
    return if_decided(call, result, listed_relations(result.relations, &primitive_relation::value));
}

call_result of_primitives(const exvector& a) {
    return independence("prove_primitives_independent", prove_primitives_independent, a);
}

call_result of_iterated_integrals(const exvector& a) {
    return independence("prove_iterated_integrals_independent",
                        prove_iterated_integrals_independent, a);
}

const registered_call family_call("integrate_with_family", 4, integral_in_family);
const registered_call free_family_call("integrate_with_family", 5, integral_in_family);
const help_entry family_help(
    "integrate_with_family", "integrate_with_family(f,x,{{t0,a0[,b0]},...},k[,1])",
    "risch_elementary for an f that holds the calls t0,t1,... with tk'=ak*t(k+1)+bk. The rows are "
    "numbered by k from 0, and the last one stands for all later ones. A final 1 vouches that the "
    "members are algebraically independent; only then is a failure a proof.",
    "integrate_with_family(unspecified(t,x,1)/x,x,{{unspecified(t,x,k),1/x}},k);",
    "unspecified(t,x)");

const registered_call family_relations_call("parametric_integrate_with_family", 4,
                                            relations_in_family);
const registered_call free_relations_call("parametric_integrate_with_family", 5,
                                          relations_in_family);
const help_entry family_relations_help(
    "parametric_integrate_with_family",
    "parametric_integrate_with_family({f1,...},x,{{t0,a0[,b0]},...},k[,1])",
    "parametric_integrate for a family, which is declared as for integrate_with_family.",
    "parametric_integrate_with_family({unspecified(t,x),unspecified(t,x,1)},x,"
    "{{unspecified(t,x,k),1/x}},k,1);",
    "{{{1,1},x*unspecified(t,x)}}");

const registered_call primitives_call("prove_primitives_independent", 2, of_primitives);
const registered_call primitives_over_call("prove_primitives_independent", 3, of_primitives);
const help_entry primitives_help(
    "prove_primitives_independent", "prove_primitives_independent({w1,...},x[,{base}])",
    "{} if antiderivatives t1,... of the w are algebraically independent over the field of x, the "
    "w and the base. Else relations {{c1,...},v}: c1*t1+... is v plus a constant.",
    "prove_primitives_independent({exp(x)/x,exp(x)/x^2},x);", "{{{1,-1},exp(x)/x}}");

const registered_call iterated_call("prove_iterated_integrals_independent", 2,
                                    of_iterated_integrals);
const registered_call iterated_over_call("prove_iterated_integrals_independent", 3,
                                         of_iterated_integrals);
const help_entry iterated_help(
    "prove_iterated_integrals_independent",
    "prove_iterated_integrals_independent({a0,a1,...},x[,{base}])",
    "As prove_primitives_independent, for the iterated integrals with t0'=a0, t1'=a1*t0, and so "
    "on. The coefficients of a relation may be functions.",
    "prove_iterated_integrals_independent({-log(1-x)/x,1/x,1/x},x);", "{}");

} // namespace
} // namespace risch
