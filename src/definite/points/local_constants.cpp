#include "definite/points/local_constants.h"

#include "definite/points/partition.h"
#include "definite/signs/rational_form.h"
#include "functions/kind.h"
#include "numeric/evaluate.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr std::uint64_t search_effort = 300 * effort_millisecond;

/// Whether e is known by its derivative only, or has a parameter.
bool has_no_value(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) {
        const function_kind kind = kind_of(part);
        return kind == function_kind::foreign || kind >= function_kind::nonelementary_integral ||
               (is_a<symbol>(part) && !part.is_equal(x));
    });
}

bool is_certainly_complex(const ex& f, const ex& x, const ex& place) {
    exmap point{{x, place}};
    for (const ex& parameter : symbols_of(f))
        point.try_emplace(parameter, numeric(static_cast<long>(point.size()) * 13 + 40, 89));
    const auto value = evaluate(f, point, 128);
    return value && !value->imag().contains_zero();
}

/// The shortest of the values at some simple points of the piece.
ex value_in(const ex& constant, const interval& piece, const facts& known) {
    exvector points;
    for (const numeric& point : {numeric(0), numeric(1), numeric(-1), numeric(1, 2), numeric(-1, 2),
                                 numeric(2), numeric(-2)})
        if (place_of(point, piece, known) == place::inside)
            points.emplace_back(point);
    if (points.empty())
        points.push_back(point_inside(piece, known));
    std::optional<ex> best;
    for (size_t i = 0; i < points.size() && !(best && is_a<numeric>(*best)); ++i)
        if (const ex value = simplify(at(constant, piece.x, points[i]), piece.x);
            !best || size_of(value) < size_of(*best))
            best = value;
    return best.value_or(constant);
}

std::optional<ex> value_where_real(const ex& constant, const exvector& functions, const ex& x) {
    const effort_limit limit(search_effort);
    facts known;
    partition line({x, -infinity(), infinity()}, known);
    line.refine(criticals_of(constant, x));
    for (const ex& f : functions)
        for (const ex& atom : atoms_of(f))
            line.refine(criticals_of(atom, x));
    if (!line.unresolved().empty() || !line.loose_points().empty())
        return std::nullopt;
    std::vector<interval> pieces;
    for (const interval& piece : line.pieces())
        if (std::none_of(functions.begin(), functions.end(), [&](const ex& f) {
                return is_certainly_complex(f, x, point_inside(piece, known));
            }))
            pieces.push_back(piece);
    if (pieces.empty())
        pieces = line.pieces();
    ex total = value_in(constant, pieces[0], known);
    ex last = total;
    for (size_t i = 1; i < pieces.size(); ++i) {
        const ex next = value_in(constant, pieces[i], known);
        total += simplify((next - last) / 2, x) * (1 + csgn(x - pieces[i].low));
        last = next;
    }
    return has_no_value(total, x) ? std::nullopt : std::optional(total.expand());
}

} // namespace

std::optional<ex> local_constant_value(const ex& constant, const exvector& functions, const ex& x) {
    if (has_no_value(constant, x))
        return std::nullopt;
    // If the functions' own critical points are not found, the whole line will do.
    for (const exvector& real_ones : {functions, exvector()}) {
        try {
            if (auto value = value_where_real(constant, real_ones, x))
                return value;
        } catch (const gave_up&) {
            spend(); // If it was an outer effort that ran out, this throws again.
        }
    }
    return std::nullopt;
}

} // namespace risch::definite
