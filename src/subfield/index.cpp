#include "subfield/generate.h"

#include "kernel/fibre.h"
#include "subfield/points.h"
#include "subfield/symmetry.h"
#include "support/budget.h"

namespace risch {
namespace {

/// A special point may be alone in its fibre by accident, but hardly several.
constexpr int fibres_counted = 3;
/// The elimination can grow without bound; past this the index is undecided.
constexpr std::uint64_t fibre_effort = 3000 * effort_millisecond;

/// The pivots of the generators that rest on an exponential above the ground.
variable_set doubtful_pivots(const subfield& field) {
    const variable_set exponentials =
        variables_of(generator_kind::hyperexponential, field.whole()) & ~field.ground();
    variable_set set;
    for (const variable t : members(field.pivots()))
        set.set(
            static_cast<size_t>(t),
            (support_of(field.generators().at(t).variables(), field.whole()) & exponentials).any());
    return set;
}

/// Elements of K in the coordinates of a finite extension, and the generators not yet proved in K.
class membership_proof {
public:
    membership_proof(const subfield& field, const variable_set& unknown, elements members)
        : field_(field), whole_(field.whole()), doubtful_(doubtful_pivots(field)),
          unknown_(field.pivots()), known_(std::move(members)) {
        learn(unknown_ & ~unknown);
    }

    [[nodiscard]] const variable_set& unknown() const { return unknown_; }

    /// The elements of K that hold unknowns.
    [[nodiscard]] elements evidence() const {
        elements list;
        std::copy_if(known_.begin(), known_.end(), std::back_inserter(list),
                     [&](const element& a) { return a.has_any(unknown_); });
        return list;
    }

    /// The unknowns that are exponentials over the proved generators.
    [[nodiscard]] variable_set exponentials() const {
        variable_set set;
        for (const variable t : members(unknown_))
            set.set(static_cast<size_t>(t), !rate(t).has_any(unknown_));
        return set;
    }

    [[nodiscard]] element rate(variable t) const {
        return field_.derivative(t) / whole_.variables().get(t);
    }

    void advance() {
        for (variable_set before; before != unknown_ && unknown_.any();) {
            before = unknown_;
            for (const variable t : members(unknown_))
                if (!field_.derivative(t).has_any(unknown_))
                    learn(only(t));
            const variable_set scaled = exponentials();
            power_products products(whole_, scaled);
            for (const element& a : evidence()) {
                if (!a.has_any(unknown_ & ~scaled))
                    products.add_certain(a);
                learn(solved_by(a, unknown_, whole_));
            }
            for (const auto& entry : products.basis())
                learn(solved_by(entry.second, unknown_, whole_));
        }
    }

private:
    void learn(const variable_set& proved) {
        for (const variable t : members(proved & doubtful_))
            known_.push_back(field_.derivative(t));
        unknown_ &= ~proved;
    }

    const subfield& field_;
    const tower& whole_;
    variable_set doubtful_;
    variable_set unknown_;
    elements known_;
};

/// The functions in coordinates. In those that are not multiplied out, numbers stand for the
/// primitives: that can only shrink their lattice of power products.
elements in_coordinates(const unexpanded_list& functions, const subfield& field,
                        const triangular_set& numbers) {
    elements list;
    for (const unexpanded& f : functions) {
        const auto image = [&](const element& piece) {
            return f.is_piece() ? field.rewrite(piece) : substitute(field.rewrite(piece), numbers);
        };
        list.push_back(f.evaluate(image, std::mem_fn(&element::pow)));
    }
    return list;
}

/// Theorem 3.7 for functions that are not multiplied out.
bool generate_all_exponentials(const unexpanded_list& functions, const subfield& field,
                               const variable_set& unknown) {
    if (membership_proof(field, unknown, {}).exponentials() != unknown)
        return false;
    triangular_set numbers;
    for (const variable t : members(field.pivots() & ~unknown))
        numbers[t] = static_cast<long>(power_modulo(11, 20 + 13L * t, 1009));
    power_products products(field.whole(), unknown);
    try {
        for (const element& a : in_coordinates(functions, field, numbers))
            products.add_certain(a);
    } catch (const std::overflow_error&) {
        return false;
    }
    const triangular_set basis = products.basis();
    return basis.size() == unknown.count() &&
           all_of(basis, [](const auto& entry) { return entry.second.degree(entry.first) == 1; });
}

/// The field of the scalings of the unknowns that commute with D and fix the evidence.
subfield fixed_by_scalings(const membership_proof& proof, const subfield& field) {
    power_products products(field.whole(), proof.unknown());
    for (const element& a : proof.evidence())
        products.add(a);
    for (const variable t : members(proof.unknown()))
        products.add(proof.rate(t));
    triangular_set generators = products.basis();
    for (const variable t : members(field.pivots() & ~proof.unknown()))
        generators[t] = field.whole().variables().get(t);
    return field.restricted(generators);
}

bool determines_point(const membership_proof& proof, const subfield& field) {
    elements functions = proof.evidence();
    const variable_set used = support_of(variables_of(functions) | field.pivots(), field.whole());
    if (has_opaque(used, field.whole()))
        return false;
    const effort_limit limit(fibre_effort);
    const std::vector<variable> unknowns = descending(proof.unknown());
    elements highest = functions;
    for (size_t order = 1; order <= unknowns.size(); ++order) {
        for (element& a : highest)
            functions.push_back(a = field.derive(a));
        if (functions.size() <= unknowns.size())
            continue;
        bool is_alone = true;
        const auto test = [&](const specialization& point) {
            is_alone = is_alone && fibre_ideal(functions, unknowns, point).is_point();
        };
        const variable_set needed = used | variables_of(functions);
        if (at_modular_points(field.whole(), needed, fibres_counted, test) && is_alone)
            return true;
    }
    return false;
}

} // namespace

std::optional<subfield> without_finite_part(const unexpanded_list& functions,
                                            const subfield& enclosing) {
    if ((enclosing.pivots() & variables_of(generator_kind::hyperexponential, enclosing.whole()))
            .none())
        return enclosing;
    const variable_set doubtful = doubtful_pivots(enclosing);
    if (!are_pieces(functions))
        return generate_all_exponentials(functions, enclosing, doubtful) ? std::optional(enclosing)
                                                                         : std::nullopt;
    membership_proof proof(enclosing, doubtful, in_coordinates(functions, enclosing, {}));
    proof.advance();
    if (proof.unknown().none())
        return enclosing;
    const subfield smaller = fixed_by_scalings(proof, enclosing);
    membership_proof rest(smaller, proof.unknown(), in_coordinates(functions, smaller, {}));
    rest.advance();
    return rest.unknown().none() || determines_point(rest, smaller) ? std::optional(smaller)
                                                                    : std::nullopt;
}

variable_set solved_by(const element& a, const variable_set& unknown, const tower& whole) {
    const variable_set open = a.variables() & unknown;
    if (open.count() != 1)
        return {};
    const variable t = members(open)[0];
    const bool is_linear = a.degree(t) <= 1 && a.denominator().degree(t) <= 1;
    return is_linear && is_surely_nonzero(partial_derivative(a, t).numerator(), whole)
               ? open
               : variable_set();
}

} // namespace risch
