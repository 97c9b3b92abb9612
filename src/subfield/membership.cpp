#include "subfield/membership.h"

#include "present/compact.h"
#include "subfield/jacobian.h"
#include "subfield/points.h"
#include "subfield/writing.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch {

namespace {

ex witness(const unexpanded& f, const subfield& field, const exvector& names) {
    ring& variables = field.whole().variables();
    triangular_set named;
    for (const auto& entry : field.generators()) {
        const ex& name = names.at(named.size());
        named[entry.first] = variables.get(variables.add_variable(name));
    }
    return f.evaluate(
        [&](const element& piece) -> ex {
            return compact(substitute(field.rewrite(piece), named));
        },
        [](const ex& base, long exponent) -> ex { return sized_pow(base, exponent); });
}

bool holds_pieces(const subfield& field, const unexpanded& f) {
    return all_of(pieces_of({f}), [&](const element& piece) { return field.holds(piece); });
}

/// Whether f, which lies in the field, generates it.
bool generates(const unexpanded& f, const subfield& field) {
    return unless_given_up([&] {
        const generated_field found = generate({f}, field.whole());
        const auto is_kept = [&](const auto& entry) {
            return found.field.degree(entry.first) == field.degree(entry.first);
        };
        return found.is_proved && all_of(field.generators(), is_kept);
    });
}

/// The generators that do not follow from the derivatives of the others, lowest first.
elements essential_generators(const subfield& field) {
    const tower& whole = field.whole();
    unexpanded_list slopes;
    for (const auto& [t, g] : field.generators()) {
        const element& slope = field.derivative(t);
        if (!slope.has(t))
            slopes.emplace_back(whole.derive(g));
        else if (!(slope / whole.variables().get(t)).has(t))
            slopes.emplace_back(whole.derive(g) / g);
    }
    const generated_field lower = generate(slopes, whole);
    elements essential;
    for (const auto& [t, g] : field.generators())
        if (!lower.is_proved || lower.field.degree(t) != field.degree(t))
            essential.push_back(g);
    return essential;
}

struct candidate {
    unexpanded value;
    ex written;
};

/// The sum of weight^(first + i*step) * generators[i].
candidate weighted_sum(const elements& generators, const element& weight, long first, long step,
                       const tower& whole) {
    unexpanded_list terms;
    ex total = 0;
    long power = first;
    for (const element& g : generators) {
        terms.emplace_back(weight.pow(power) * g);
        total += sized_pow(written(weight, whole), power) * written_generator(g, whole);
        power += step;
    }
    return {{unexpanded::operation::sum, std::move(terms)}, total};
}

/// The product of the generators that are no exponentials, plus those that are. Neither a linear
/// form in the former nor a power product of the latter is fixed with it.
candidate product_plus_sum(const elements& generators, const tower& whole) {
    const variable_set exponentials = variables_of(generator_kind::hyperexponential, whole);
    unexpanded_list factors;
    unexpanded_list terms;
    ex product = 1;
    ex total = 0;
    for (const element& g : generators) {
        if (exponentials[static_cast<size_t>(pivot_of(g, whole))]) {
            terms.emplace_back(g);
            total += written_generator(g, whole);
        } else {
            factors.emplace_back(g);
            product *= written_generator(g, whole);
        }
    }
    if (!factors.empty()) {
        terms.emplace_back(unexpanded::operation::product, std::move(factors));
        total += product;
    }
    return {{unexpanded::operation::sum, std::move(terms)}, total};
}

} // namespace

std::optional<ex> express_in(const unexpanded& f, const generated_field& found,
                             const exvector& names) {
    const subfield& field = found.field;
    const tower& whole = field.whole();
    unexpanded current = f;
    for (const double limit : merging_limits) {
        current = merged(current, limit);
        if (holds_pieces(field, current))
            return witness(current, found.proved(), names);
        if (current.is_piece() && !has_opaque(support_of(current.value.variables(), whole), whole))
            return std::nullopt;
        if (limit == merging_limits[0] && is_transcendental_over(current, field))
            return std::nullopt;
    }
    // Opaque constants are left. The field of f itself is known only if they do no harm.
    const generated_field own = generate({current}, whole);
    for (const auto& entry : own.proved().generators())
        if (!has_opaque(entry.second.variables(), whole) && !field.holds(entry.second))
            return std::nullopt;
    throw gave_up("the answer depends on a constant that may vanish");
}

ex single_generator(const subfield& field, const unexpanded_list& candidates,
                    const exvector& candidates_written) {
    const tower& whole = field.whole();
    if (field.generators().empty())
        return 0;
    const elements essential = essential_generators(field);
    const element& lowest = field.generators().begin()->second;
    std::vector<candidate> list{weighted_sum(essential, 1, 0, 0, whole),
                                product_plus_sum(essential, whole)};
    const auto count = static_cast<long>(essential.size());
    for (long first = 0; first <= 2; ++first)
        list.push_back(weighted_sum(essential, lowest, first, 1, whole));
    list.push_back(weighted_sum(essential, lowest, count - 1, -1, whole));
    list.push_back(weighted_sum(essential, lowest + 1, 1, 1, whole));
    for (size_t i = 0; i < candidates.size(); ++i)
        list.push_back({candidates[i], candidates_written[i]});
    std::stable_sort(list.begin(), list.end(), [](const candidate& a, const candidate& b) {
        return size_of(a.written) < size_of(b.written);
    });
    for (const candidate& next : list)
        if (generates(next.value, field))
            return next.written;
    throw gave_up("no candidate for a single generator could be verified");
}

} // namespace risch
