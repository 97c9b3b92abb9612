#include "subfield/question.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "points/local_constants.h"
#include "subfield/membership.h"
#include "subfield/relations.h"
#include "subfield/witness.h"
#include "subfield/writing.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch {
namespace {

constexpr const char* by_fibres_reason = "the fibres of the functions at three random points";
constexpr const char* outside_reason =
    "the function lies outside a differential field that holds the others";
/// Without a proof of independence there is no last order, and this many derivatives are tried.
constexpr int doubtful_orders = 4;

/// Each product of two is tested for membership.
constexpr size_t most_paired = 12;

ex name_of(size_t index) {
    return symbol("g" + std::to_string(index + 1));
}

exvector values_of(const written_elements& list) {
    return transformed(list, &written_element::value);
}

} // namespace

question::question(const exvector& u, const exvector& others, const exvector& above, const ex& x)
    : chart_(joined(joined(others, u), above), x), u_(chart_.forward(u)),
      others_(chart_.forward(others)), above_(chart_.forward(above)),
      home_(joined(joined(others_, u_), above_), chart_, [this](const ex& constant) {
          return local_constant_value(constant, joined(joined(others_, u_), above_),
                                      chart_.variable());
      }) {}

void question::by_either(const std::function<void()>& by_forms,
                         const std::function<void()>& by_fibres) {
    try {
        if (home_.is_liouvillian() && home_.doubt().empty())
            return by_forms();
    } catch (const gave_up& stop) {
        trace(std::string("subfield: ") + stop.what());
    }
    by_fibres();
}

generated_field question::field_of(const exvector& functions) {
    return generate(home_.read(functions), home_.whole());
}

elements question::images_of(const exvector& functions) {
    return transformed(home_.read(functions), expanded);
}

elements question::certain_images_of(const exvector& functions) {
    elements images = images_of(functions);
    home_.require_certainty(variables_of(images));
    return images;
}

written_elements question::with_images(const exvector& functions) {
    return transformed(functions, [&](const ex& f) {
        return written_element{expanded(home_.read(f)), home_.restored(f)};
    });
}

written_elements question::generators_of_u(const exvector& base) {
    const elements u = certain_images_of(u_);
    const variable_set reach = home_.reach_of(variables_of(u));
    const ex& t = chart_.variable();
    const exvector atoms = atoms_of(u_, t);
    // The derivative of sin(u) is in the input's own terms, and two that change sign have a product
    // that does not.
    exvector parts = atoms;
    for (const ex& atom : atoms)
        if (is_trigonometric(atom) && !chart_.is_new())
            parts.push_back(split_constant_factor(derivative(atom, t), t).variable_part);
    exvector products;
    for (size_t i = 0; i < parts.size() && parts.size() <= most_paired; ++i)
        for (size_t j = 0; j < i; ++j)
            if (parts[i].has(t) && parts[j].has(t))
                products.push_back(parts[i] * parts[j]);
    written_elements suggestions =
        with_images(joined(joined({chart_.inverse()}, parts), joined(u_, products)));
    erase_if(suggestions,
             [&](const written_element& entry) { return entry.image.has_any(~reach); });
    return short_generators(u, certain_images_of(base), suggestions, home_);
}

void question::find_generators(subfield_result& result) {
    by_either(
        [&] {
            const generated_field base = field_of(others_);
            const generated_field all = field_of(joined(others_, u_));
            result.generators =
                canonical_list(generators_over(all.proved(), base.proved()), base.field, home_);
            result.reason = all.reason;
        },
        [&] {
            result.generators =
                values_of(irredundant(generators_of_u(others_), images_of(others_), home_));
            result.reason = by_fibres_reason;
        });
}

void question::witness_by_forms(membership_result& result) {
    generated_field found = field_of(u_);
    found.field = in_given_terms(found.field);
    exvector names;
    lst generators;
    for (const auto& entry : found.field.generators()) {
        names.push_back(name_of(names.size()));
        generators.append(names.back() == written_generator(entry.second, home_.whole()));
    }
    const auto witness = express_in(home_.read(others_[0]), found, names);
    result.status = witness ? status::solved : status::impossible;
    result.reason = witness ? found.reason : outside_reason;
    if (witness) {
        result.witness = *witness;
        result.generators = generators;
    }
}

std::optional<bool> question::membership_by_fibres() {
    const elements u = images_of(u_);
    const unexpanded v = home_.read(others_[0]);
    const variable_set horizon = variables_of(pieces_of({v}));
    try {
        home_.require_certainty(variables_of(u) | horizon);
    } catch (const gave_up&) {
        return std::nullopt;
    }
    return function_field(with_derivatives(u, horizon, home_), home_.whole()).holds(v);
}

/// Generators past those that are always listed are named only if the witness holds them.
bool question::witness_among(const written_elements& generators, size_t always_listed,
                             bool is_certain, membership_result& result) {
    exvector names;
    while (names.size() < generators.size())
        names.push_back(name_of(names.size()));
    const std::optional<ex> witness = risch::find_witness(
        home_.read(others_[0]), transformed(generators, &written_element::image), names,
        is_certain ? witness_shape::fraction : witness_shape::polynomial, home_.whole());
    if (!witness)
        return false;
    exmap renamed;
    for (size_t i = 0; i < names.size(); ++i)
        if (i < always_listed || witness->has(names[i])) {
            renamed[names[i]] = name_of(result.generators.nops());
            result.generators.append(renamed[names[i]] == generators[i].value);
        }
    result.witness = replace(home_.restored(*witness), renamed);
    return true;
}

/// A polynomial identity in the tower holds for the true functions too.
void question::witness_despite_doubt(membership_result& result) {
    written_elements generators = with_images(u_);
    for (int order = 0; order <= doubtful_orders; ++order) {
        if (witness_among(generators, u_.size(), false, result)) {
            result.reason = "it is a polynomial in the functions and their derivatives";
            return;
        }
        for (size_t i = 0; i < u_.size() && order < doubtful_orders; ++i) {
            const element slope = home_.derive(generators[generators.size() - u_.size()].image);
            generators.push_back({slope, home_.restored(written(slope, home_.whole()))});
        }
    }
    (void)certain_images_of(joined(u_, others_));
    throw gave_up("the answer depends on a constant that may vanish");
}

written_elements question::with_written_derivatives(written_elements generators,
                                                    const elements& given) {
    const variable_set horizon = variables_of(pieces_of({home_.read(others_[0])}));
    const elements listed = transformed(generators, &written_element::image);
    for (const element& a : with_derivatives(given, horizon, home_))
        if (std::count(listed.begin(), listed.end(), a) == 0)
            generators.push_back(written_multiple(a, home_));
    return generators;
}

void question::find_membership(subfield_outcome& result) {
    membership_result found;
    found.status = status::solved;
    by_either([&] { witness_by_forms(found); },
              [&] {
                  const std::optional<bool> is_member = membership_by_fibres();
                  if (!is_member)
                      return witness_despite_doubt(found);
                  found.status = *is_member ? status::solved : status::impossible;
                  found.reason = by_fibres_reason;
              });
    result.status = found.status;
    result.reason = found.reason;
}

void question::find_witness(membership_result& result) {
    by_either([&] { witness_by_forms(result); },
              [&] {
                  const std::optional<bool> is_member = membership_by_fibres();
                  if (!is_member)
                      return witness_despite_doubt(result);
                  result.reason = by_fibres_reason;
                  if (!*is_member) {
                      result.status = status::impossible;
                      return;
                  }
                  const written_elements list = generators_of_u({});
                  const auto is_found_with = [&](const elements& given) {
                      return witness_among(with_written_derivatives(list, given), list.size(), true,
                                           result);
                  };
                  const elements images = transformed(list, &written_element::image);
                  const bool is_endless =
                      !function_field(images, home_.whole()).holds(home_.read(others_[0]));
                  if (!is_found_with(is_endless ? images : elements()) &&
                      !is_found_with(images_of(u_)))
                      throw gave_up("the function lies in the field, but has no witness of a low "
                                    "degree");
              });
}

void question::find_generator(generator_result& result) {
    by_either(
        [&] {
            const generated_field found = field_of(u_);
            result.generator = single_generator(in_given_terms(found.proved()), home_.read(u_), u_);
        },
        [&] {
            result.generator = combined_generator(irredundant(generators_of_u({}), {}, home_),
                                                  with_images(u_), home_);
        });
    result.reason = "the field of the generator was computed and is the same";
}

void question::find_relations(differential_relations_result& result) {
    const auto shown = [&](const element& a) { return home_.restored(written(a, home_.whole())); };
    const auto add = [&](const base_relation& found, const element& given) {
        const element value = home_.with_closed_constants(given);
        result.basis.push_back({found.is_product, transformed(found.c, shown), shown(value),
                                shown(home_.without_offsets(value))});
    };
    by_either(
        [&] {
            const generated_field base = field_of(others_);
            for (const base_relation& found : relations_over(images_of(u_), base.proved()))
                add(found, with_given_terms(found.value, base.field));
            result.reason = "by the theorem of Kolchin and Ostrowski there are no other relations";
        },
        [&] {
            result.basis.clear();
            for (const base_relation& found :
                 relations_in_tower(images_of(u_), images_of(others_), home_))
                add(found, found.value);
            result.reason = "the rank of the Jacobian leaves room for no other relations";
        });
}

known_field question::known_field_of(const exvector& functions) {
    known_field known;
    by_either(
        [&] {
            const subfield field = field_of(functions).proved();
            for (const auto& entry : field.generators())
                known.functions.push_back(entry.second);
            known.holds = [field](const element& a) { return field.holds(a); };
        },
        [&] {
            known.functions = certain_images_of(functions);
            const variable_set horizon =
                variables_of(images_of(joined(joined(others_, u_), above_)));
            const auto field = std::make_shared<function_field>(
                with_derivatives(known.functions, horizon, home_), home_.whole());
            known.holds = [field](const element& a) { return field->holds(a); };
        });
    return known;
}

void question::find_group(galois_group_result& result) {
    const tower& whole = home_.whole();
    const exvector all = joined(others_, atoms_of(joined(u_, above_), chart_.variable()));
    const known_field base = known_field_of(others_);
    const known_field middle = known_field_of(joined(others_, u_));
    std::optional<subfield> top;
    by_either([&] { top = in_given_terms(field_of(all).proved()); },
              [&] {
                  const variable_set reach = home_.reach_of(variables_of(certain_images_of(all))) &
                                             whole.generator_variables();
                  const elements variables = transformed(
                      members(reach), [&](variable t) { return whole.variables().get(t); });
                  if (!chart_.is_new() && all_of(variables, known_field_of(all).holds))
                      top.emplace(whole, reach, variable_set());
              });
    const elements images = images_of(all);
    if (top) {
        result = galois_group(*top, middle, base);
    } else if (all_of(images, middle.holds)) {
        for (const written_element& atom : with_images(atoms_of(u_, chart_.variable())))
            if (!base.holds(atom.image))
                result.action.emplace_back(atom.value == atom.value);
    } else {
        throw gave_up("the field has no generators that are antiderivatives or exponentials");
    }
    result.reason = "no other automorphism fixes the functions";
}

} // namespace risch
