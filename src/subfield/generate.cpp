#include "subfield/generate.h"

#include "subfield/points.h"
#include "subfield/symmetry.h"
#include "support/budget.h"

namespace risch {
namespace {

/// Cuts the field down. Returns the proof that nothing is left to cut, or none if more must be
/// multiplied out first.
std::optional<std::string> cut_down(const unexpanded_list& functions, bool is_least,
                                    subfield& field) {
    const tower& whole = field.whole();
    const elements pieces = pieces_of(functions);
    const variable_set used = support_of(variables_of(pieces), whole);
    const bool is_whole = are_pieces(functions);
    if (is_whole && is_least && !has_opaque(used, whole) && is_jie_tower(used, whole))
        return "linear forms generate every subfield of a J-I-E tower";
    std::string proof = "the rank of the Jacobian equals the number of generators";
    if (const jacobian_rank found = differential_rank(functions, field);
        found.rank < field.pivots().count()) {
        if (!is_least ||
            (!is_whole &&
             differential_rank({pieces.begin(), pieces.end()}, field).rank > found.rank))
            return std::nullopt;
        field = first_integrals(pieces, field, found);
        proof += ", some of which are first integrals";
    }
    if (!keeps_rank(functions, field))
        throw gave_up("the field depends on a constant that may vanish");
    const auto least = without_finite_part(functions, field);
    if (!least && is_whole)
        throw gave_up("the field may have a finite index in that of the generators found");
    if (!least)
        return std::nullopt;
    field = *least;
    return proof;
}

} // namespace

const subfield& generated_field::proved() const {
    if (!is_proved)
        throw gave_up(reason);
    return field;
}

generated_field generate(const unexpanded_list& functions, const tower& whole) {
    const ground_field ground = ground_of(functions, whole);
    unexpanded_list current = functions;
    for (const double limit : merging_limits) {
        for (unexpanded& f : current)
            f = merged(f, limit);
        hull found = plain_hull(pieces_of(current), whole, ground.variables, limit);
        if (is_tracing())
            trace("subfield: " + std::to_string(pieces_of(current).size()) + " pieces lie in " +
                  std::to_string(found.field.generators().size()) + " forms and power products");
        try {
            const auto proof = cut_down(current, found.is_least, found.field);
            if (proof && ground.radicals.any())
                return {without_radicals(current, found.field, ground.radicals), true, *proof};
            if (proof)
                return {found.field, true, *proof};
        } catch (const gave_up& stop) {
            return {found.field, false, stop.what()};
        }
    }
    throw std::logic_error("a formula was not multiplied out");
}

} // namespace risch
