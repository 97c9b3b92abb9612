// Subfields, relations and independence.
#include "identities.h"
#include "support/expression.h"
#include "topic.h"

#include <ginac-risch/risch.h>

namespace risch::fuzz {
namespace {

lst as_list(const exvector& all) {
    lst list;
    for (const ex& entry : all)
        list.append(entry);
    return list;
}

/// Each member must lie in the field of u, and equal its witness.
std::string judge_members(const exvector& u, const exvector& members) {
    std::vector<identity> claims;
    for (const ex& v : members) {
        const membership_result result = subfield_membership(u, v, variable());
        if (result.status == status::impossible)
            return "WRONG\t" + to_text(v) + " is not in the field of " + to_text(as_list(u));
        if (result.status == status::undecided)
            return "unchecked";
        exvector inputs = u;
        inputs.push_back(v);
        claims.push_back(vanishing(0, result.witness.subs(result.generators) - v, inputs));
    }
    return judge_identities(claims);
}

random_problem with_member(dice& d, const char* call) {
    const std::string u = d.fill("(#)", 2);
    return {call, {u, "diff(" + u + ",x)" + d.fill("[+|*|+2*]") + u + "^2"}, true};
}

random_problem pose_witness(dice& d) {
    return with_member(d, "diff_subfield_witness($0,$1,x)");
}

reply ask_witness(const exvector& p) {
    const auto result = subfield_membership({p[0]}, p[1], variable(), session_options());
    const ex written =
        result.status == status::solved ? result.witness.subs(result.generators) : p[1];
    return {result.status, result.reason, written,
            [=] { return judge_identities({vanishing(0, written - p[1], p)}); }};
}

random_problem pose_contains(dice& d) {
    return with_member(d, "diff_subfield_contains($0,$1,x)");
}

reply ask_contains(const exvector& p) {
    const auto result = subfield_contains({p[0]}, p[1], variable(), session_options());
    return {result.status, result.reason, 0, [] { return "right"; }};
}

/// Sums and products of functions that are real for x > 0.
std::string tower_element(dice& d) {
    const std::string part = "[x|log(x)|log(x+%)|exp(%*x)|exp(x^2)|atan(x)|sqrt(x)|sin(x)|erf(x)]";
    return d.fill("[" + part + "+%*" + part + "|" + part + "*" + part + "|" + part + "^2+" + part +
                  "]");
}

reply generators_reply(const subfield_outcome& result, const exvector& generators,
                       const exvector& u) {
    if (result.status != status::solved)
        return {result.status, result.reason, 0};
    return {result.status, result.reason, as_list(generators), [=] {
                const std::string inside = judge_members(u, generators);
                return inside == "right" ? judge_members(generators, u) : inside;
            }};
}

random_problem pose_subfield(dice& d) {
    return {"diff_subfield($0,x)", {tower_element(d)}};
}

reply ask_subfield(const exvector& p) {
    const auto result = differential_subfield(p, variable(), {}, session_options());
    return generators_reply(result, result.generators, p);
}

random_problem pose_generator(dice& d) {
    return {"diff_subfield_generator({$0,$1},x)", {tower_element(d), d.fill("[x|log(x)|exp(x)]")}};
}

reply ask_generator(const exvector& p) {
    const auto result = subfield_generator(p, variable(), session_options());
    return generators_reply(result, {result.generator}, p);
}

random_problem pose_relations(dice& d) {
    const std::string r = d.fill("[x|(x+%)|(x^2+%)]");
    const std::string s = d.fill("[x|(%*x+1)|(x^2+x+%)]");
    return {"diff_relations({$0,$1,$2},x,{x})",
            d.below(2) == 0 ? std::vector{"log(" + r + ")", "x+log(" + s + ")",
                                          "log(" + r + d.fill("^%[*|/]") + s + d.fill("*%)")}
                            : std::vector{"exp(" + r + d.fill("/%)"), "x*exp(" + s + ")",
                                          "exp(" + r + d.fill("-%*") + s + ")"},
            true};
}

reply ask_relations(const exvector& p) {
    const auto result = differential_relations(p, variable(), {variable()}, session_options());
    std::vector<identity> claims;
    exvector values;
    for (const differential_relation& relation : result.basis) {
        ex product = 1;
        for (std::size_t i = 0; relation.is_product && i < p.size(); ++i)
            product *= pow(p[i], relation.coefficients[i]);
        const ex left = relation.is_product ? product : combination(relation.coefficients, p);
        claims.push_back(vanishing(0, left - relation.value, p));
        values.push_back(relation.value);
    }
    return {result.status == status::solved && claims.empty() ? status::impossible : result.status,
            result.reason, as_list(values), [=] { return judge_identities(claims); }};
}

/// Over the rational functions, one linear form in k independent antiderivatives is fixed by a
/// group of dimension k-1, which is the second part. An exponential beside them adds nothing.
random_problem pose_galois_group(dice& d) {
    std::string u = d.fill("[x|exp(%*x)|x*exp(x^2)]");
    const unsigned count = 1 + d.below(4);
    for (unsigned i = 0; i < count; ++i)
        u += d.fill("+%*[log|atan](x+") + std::to_string(i) + ")";
    return {"diff_galois_group($0,x,{x})", {u, std::to_string(count - 1)}};
}

reply ask_galois_group(const exvector& p) {
    const auto result =
        differential_galois_group({p[0]}, variable(), {variable()}, session_options());
    return {result.status, result.reason, result.dimension, [=]() -> std::string {
                return result.status != status::solved || p[1].is_equal(result.dimension)
                           ? "right"
                           : "WRONG\tthe dimension is " + to_text(p[1]);
            }};
}

/// The problem is to find a relation, so a proof of independence has the status impossible.
reply dependence_reply(const independence_result& result, const std::vector<identity>& claims) {
    return {result.status == status::undecided ? status::undecided
            : result.status == status::solved  ? status::impossible
                                               : status::solved,
            result.reason, result.relations.size(), [=] { return judge_identities(claims); }};
}

random_problem pose_primitives(dice& d) {
    d.keep_elementary();
    const std::string w = d.fill("(#)", 2);
    const std::string v = d.fill("(#)", 1);
    return {
        "prove_primitives_independent({$0,$1},x,{$2})", {w, "diff(" + v + ",x)+2*" + w, v}, true};
}

reply ask_primitives(const exvector& p) {
    const auto result =
        prove_primitives_independent({p[0], p[1]}, variable(), {p[2]}, session_options());
    std::vector<identity> claims;
    claims.reserve(result.relations.size());
    for (const auto& [c, v] : result.relations)
        claims.push_back(vanishing(v, -combination(c, p), p));
    return dependence_reply(result, claims);
}

/// With t0' = w and t1' = v'*t0, t1 - v*t0 is an integral of -v*w, which is the derivative of u.
random_problem pose_iterated(dice& d) {
    d.keep_elementary();
    const std::string u = d.fill("(x+#)", 1);
    const std::string v = d.fill("[x|(x^2+@)|exp(x)|log(x)]");
    return {"prove_iterated_integrals_independent({$0,$1},x,{$2,$3})",
            {"diff(" + u + ",x)/" + v, "diff(" + v + ",x)", u, v},
            true};
}

reply ask_iterated(const exvector& p) {
    const auto result = prove_iterated_integrals_independent({p[0], p[1]}, variable(), {p[2], p[3]},
                                                             session_options());
    std::vector<identity> claims;
    for (const auto& [c, v] : result.relations) { // the derivative of c0*t0 + c1*t1 = v
        const ex last = c.size() > 1 ? c[1] : 0;
        claims.push_back(vanishing(last, 0, p));
        claims.push_back(vanishing(c[0], last * p[1], p));
        claims.push_back(vanishing(v, -c[0] * p[0], p));
    }
    return dependence_reply(result, claims);
}

} // namespace

std::vector<topic> subfield_topics() {
    return {{"witness", 3, pose_witness, ask_witness},
            {"contains", 1, pose_contains, ask_contains},
            {"subfield", 1, pose_subfield, ask_subfield},
            {"generator", 1, pose_generator, ask_generator},
            {"relations", 1, pose_relations, ask_relations},
            {"galois-group", 1, pose_galois_group, ask_galois_group},
            {"primitives", 1, pose_primitives, ask_primitives},
            {"iterated", 1, pose_iterated, ask_iterated}};
}

} // namespace risch::fuzz
