// The typed calls on differential subfields.
#include <ginac-risch/subfield.h>

#include "api/public_call.h"
#include "points/local_constants.h"
#include "subfield/membership.h"
#include "subfield/relations.h"
#include "subfield/writing.h"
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

/// Two lists of functions, and the tower that holds them.
struct question {
    question(const exvector& given, const exvector& further, const ex& x, const char* call)
        : u(prepared(given, x, call)), others(prepared(further, x, call)),
          home(joined(others, u), x, [all = joined(others, u), x](const ex& constant) {
              return local_constant_value(constant, all, x);
          }) {}

    [[nodiscard]] generated_field field_of(const exvector& functions) {
        return generate(home.read(functions), home.whole());
    }

    exvector u;
    exvector others;
    ambient home;
};

/// Runs work(question, result) as a public call.
template <class Result, class Work>
Result answer(const char* call, const exvector& u, const exvector& others, const ex& x,
              const options& settings, const Work& work) {
    const call_scope scope(settings); // for the last line of the trace too
    Result result = public_call(call, x, settings, [&] {
        Result found;
        found.status = status::solved;
        try {
            question asked(u, others, x, call);
            work(asked, found);
            for (const ex& name : symbols_of(list_of(joined(asked.u, asked.others))))
                if (!name.is_equal(x))
                    found.generic_parameters.push_back(name);
        } catch (const std::overflow_error&) {
            throw division_by_zero(call);
        }
        return found;
    });
    trace(std::string(call) + (result.status == status::undecided ? " is undecided: " : ": ") +
          result.reason);
    return result;
}

void find_generators(question& asked, subfield_result& result) {
    const generated_field base = asked.field_of(asked.others);
    const generated_field all = asked.field_of(joined(asked.others, asked.u));
    result.generators =
        canonical_list(generators_over(all.proved(), base.proved()), base.field, asked.home);
    result.reason = all.reason;
}

void find_witness(question& asked, membership_result& result) {
    generated_field found = asked.field_of(asked.u);
    found.field = in_given_terms(found.field);
    exvector names;
    for (const auto& entry : found.field.generators()) {
        names.emplace_back(symbol("g" + std::to_string(names.size() + 1)));
        result.generators.append(names.back() ==
                                 written_generator(entry.second, asked.home.whole()));
    }
    const auto witness = express_in(asked.home.read(asked.others[0]), found, names);
    if (witness) {
        result.witness = *witness;
        result.reason = found.reason;
    } else {
        result.status = status::impossible;
        result.generators.remove_all();
        result.reason = "the function lies outside a differential field that holds the others";
    }
}

void find_generator(question& asked, generator_result& result) {
    const generated_field found = asked.field_of(asked.u);
    result.generator =
        single_generator(in_given_terms(found.proved()), asked.home.read(asked.u), asked.u);
    result.reason = "the field of the generator was computed and is the same";
}

void find_relations(question& asked, differential_relations_result& result) {
    const generated_field base = asked.field_of(asked.others);
    const elements u = transformed(asked.home.read(asked.u), expanded);
    for (const base_relation& found : relations_over(u, base.proved())) {
        const element value =
            asked.home.with_closed_constants(with_given_terms(found.value, base.field));
        result.basis.push_back(
            {found.is_product,
             transformed(found.c, [](const element& c) { return to_expression(c); }),
             written(value, asked.home.whole()),
             written(asked.home.without_offsets(value), asked.home.whole())});
    }
    result.reason = "by the theorem of Kolchin and Ostrowski there are no other relations";
}

void find_group(question& asked, galois_group_result& result) {
    const exvector atoms = atoms_of(asked.u, asked.home.whole().x());
    const generated_field base = asked.field_of(asked.others);
    const generated_field middle = asked.field_of(joined(asked.others, asked.u));
    const generated_field top = asked.field_of(joined(asked.others, atoms));
    result = galois_group(in_given_terms(top.proved()), middle.proved(), base.proved());
    result.reason = middle.reason;
}

} // namespace

subfield_result differential_subfield(const exvector& u, const ex& x, const exvector& base,
                                      const options& settings) {
    return answer<subfield_result>("diff_subfield", u, base, x, settings, find_generators);
}

membership_result subfield_membership(const exvector& u, const ex& v, const ex& x,
                                      const options& settings) {
    return answer<membership_result>("diff_subfield_contains", u, {v}, x, settings, find_witness);
}

generator_result subfield_generator(const exvector& u, const ex& x, const options& settings) {
    return answer<generator_result>("diff_subfield_generator", u, {}, x, settings, find_generator);
}

differential_relations_result differential_relations(const exvector& u, const ex& x,
                                                     const exvector& base,
                                                     const options& settings) {
    return answer<differential_relations_result>("diff_relations", u, base, x, settings,
                                                 find_relations);
}

galois_group_result differential_galois_group(const exvector& u, const ex& x, const exvector& base,
                                              const options& settings) {
    return answer<galois_group_result>("diff_galois_group", u, base, x, settings, find_group);
}

} // namespace risch
