// The typed calls on differential subfields.
#include <ginac-risch/subfield.h>

#include "api/public_call.h"
#include "subfield/question.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

std::domain_error division_by_zero(const std::string& call) {
    return std::domain_error(call +
                             ": the input holds a division by zero, or a function at its pole");
}

exvector prepared(const exvector& functions, const ex& x, const std::string& call) {
    exvector result;
    result.reserve(functions.size());
    for (const ex& f : functions) {
        if (is_a<lst>(f) || is_a<GiNaC::matrix>(f))
            throw std::invalid_argument(
                call + ": a function is expected in place of the list or matrix " + to_text(f));
        try {
            result.push_back(prepared_integrand(f, x));
        } catch (const std::invalid_argument&) {
            throw std::invalid_argument(call + ": " + to_text(f) +
                                        " is a relation or another object, not a function");
        } catch (const std::domain_error&) {
            throw division_by_zero(call);
        }
    }
    return result;
}

/// The lists of functions of a question.
struct given_functions {
    exvector u;
    exvector others;
    exvector above = {};
};

/// Runs a member of the question as a public call.
template <class Result>
Result answer(const char* call, const given_functions& given, const ex& x, const options& settings,
              void (question::*work)(Result&)) {
    const call_scope scope(settings); // for the last line of the trace too
    Result result = public_call(call, x, settings, [&] {
        const exvector u = prepared(given.u, x, call);
        const exvector others = prepared(given.others, x, call);
        const exvector above = prepared(given.above, x, call);
        Result found;
        found.status = status::solved;
        try {
            question asked(u, others, above, x);
            (asked.*work)(found);
        } catch (const std::overflow_error&) {
            throw division_by_zero(call);
        }
        for (const ex& name : symbols_of(list_of(joined(joined(u, others), above))))
            if (!name.is_equal(x))
                found.generic_parameters.push_back(name);
        return found;
    });
    trace(std::string(call) + (result.status == status::undecided ? " is undecided: " : ": ") +
          result.reason);
    return result;
}

} // namespace

subfield_result differential_subfield(const exvector& u, const ex& x, const exvector& base,
                                      const options& settings) {
    return answer("diff_subfield", {u, base}, x, settings, &question::find_generators);
}

subfield_outcome subfield_contains(const exvector& u, const ex& v, const ex& x,
                                   const options& settings) {
    return answer("diff_subfield_contains", {u, {v}}, x, settings, &question::find_membership);
}

membership_result subfield_membership(const exvector& u, const ex& v, const ex& x,
                                      const options& settings) {
    return answer("diff_subfield_witness", {u, {v}}, x, settings, &question::find_witness);
}

generator_result subfield_generator(const exvector& u, const ex& x, const options& settings) {
    return answer("diff_subfield_generator", {u, {}}, x, settings, &question::find_generator);
}

differential_relations_result differential_relations(const exvector& u, const ex& x,
                                                     const exvector& base,
                                                     const options& settings) {
    return answer("diff_relations", {u, base}, x, settings, &question::find_relations);
}

galois_group_result differential_galois_group(const exvector& u, const ex& x, const exvector& base,
                                              const options& settings) {
    return galois_group_within({}, u, x, base, settings);
}

galois_group_result galois_group_within(const exvector& top, const exvector& u, const ex& x,
                                        const exvector& base, const options& settings) {
    return answer("diff_galois_group", {u, base, top}, x, settings, &question::find_group);
}

} // namespace risch
