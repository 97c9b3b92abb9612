// The GiNaC functions on differential subfields.
#include "api/undecided.h"
#include "support/lists.h"

#include <ginac-risch/subfield.h>

#include <stdexcept>

namespace risch {
namespace {

/// The third argument, if there is one.
exvector base_in(const exvector& a, const std::string& call) {
    if (a.size() < 3)
        return {};
    if (!is_a<lst>(a[2]))
        throw std::invalid_argument(call + ": the base must be a list, such as {x}");
    return entries_of(a[2]);
}

call_result generators(const exvector& a) {
    const subfield_result result = differential_subfield(
        entries_of(a[0]), a[1], base_in(a, "diff_subfield"), session_options());
    return if_decided("diff_subfield", result, list_of(result.generators));
}

call_result contains(const exvector& a) {
    const subfield_outcome result =
        subfield_contains(entries_of(a[0]), a[1], a[2], session_options());
    return if_decided("diff_subfield_contains", result, result.status == status::solved ? 1 : 0);
}

call_result witness(const exvector& a) {
    const membership_result result =
        subfield_membership(entries_of(a[0]), a[1], a[2], session_options());
    return if_decided("diff_subfield_witness", result,
                      result.status == status::solved ? lst{result.witness, result.generators}
                                                      : lst());
}

call_result generator(const exvector& a) {
    const generator_result result = subfield_generator(entries_of(a[0]), a[1], session_options());
    return if_decided("diff_subfield_generator", result, result.generator);
}

call_result relations(const exvector& a) {
    const differential_relations_result result = differential_relations(
        entries_of(a[0]), a[1], base_in(a, "diff_relations"), session_options());
    return if_decided("diff_relations", result,
                      listed_relations(result.basis, &differential_relation::value));
}

call_result group(const exvector& a) {
    const galois_group_result result =
        galois_group_within(a.size() > 3 ? entries_of(a[3]) : exvector(), entries_of(a[0]), a[1],
                            base_in(a, "diff_galois_group"), session_options());
    return if_decided("diff_galois_group", result,
                      lst{list_of(result.action), list_of(result.equations), result.dimension});
}

const registered_call subfield_call("diff_subfield", 2, generators);
const registered_call subfield_over_call("diff_subfield", 3, generators);
const help_entry subfield_help(
    "diff_subfield", "diff_subfield(u,x[,{base}])",
    "A list from which arithmetic alone builds all that it builds from u, its derivatives and the "
    "constants; with an unknown function, the derivatives of the list are needed too. u may be a "
    "list. With a base, what the base and its derivatives give is left out. The call stays "
    "unevaluated if it is undecided.",
    "diff_subfield(exp(4*x)+exp(6*x),x);", "{exp(2*x)}");

const registered_call contains_call("diff_subfield_contains", 3, contains);
const help_entry contains_help(
    "diff_subfield_contains", "diff_subfield_contains(u,v,x)",
    "1 if arithmetic builds v from u, its derivatives and the constants, else 0. u may be a list.",
    "diff_subfield_contains(log(x)+log(x+1),log(x),x);", "0");

const registered_call witness_call("diff_subfield_witness", 3, witness);
const help_entry witness_help(
    "diff_subfield_witness", "diff_subfield_witness(u,v,x)",
    "{w,{g1==...,...}}, where w is v written in generators g1,... of the field of u; or {} if v "
    "lies outside that field.",
    "diff_subfield_witness(exp(4*x)+exp(6*x),cosh(2*x),x);", "{(g1^2+1)/(2*g1),{g1==exp(2*x)}}");

const registered_call generator_call("diff_subfield_generator", 2, generator);
const help_entry
    generator_help("diff_subfield_generator", "diff_subfield_generator({u1,...},x)",
                   "One function that generates the same differential field as the list.",
                   "diff_subfield_generator({x,log(x),exp(x)},x);", "exp(x)+log(x)");

const registered_call relations_call("diff_relations", 3, relations);
const help_entry relations_help(
    "diff_relations", "diff_relations({u1,...},x,{base})",
    "A basis of the algebraic relations over the differential field of the base. That field, with "
    "other entries, must hold u' or u'/u for each u. Each is {{c1,...},v}: for antiderivatives the "
    "sum of ci*ui is v, for "
    "exponentials of integrals the product of ui^ci is v.",
    "diff_relations({exp(2*x),x*exp(3*x)},x,{x});", "{{{3,-2},1/x^2}}");

const registered_call group_call("diff_galois_group", 3, group);
const registered_call group_within_call("diff_galois_group", 4, group);
const help_entry group_help(
    "diff_galois_group", "diff_galois_group(u,x,{base}[,{top}])",
    "The automorphisms that fix u and the base, of the field of the functions in u and top, as "
    "{action,equations,dimension}. The action gives each generator's image, in constants c1,... "
    "and m1,... that the equations bind.",
    "op(diff_galois_group(log(x)+log(x+1),x,{x}),2);", "1");

} // namespace
} // namespace risch
