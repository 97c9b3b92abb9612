#include "catalog/catalog.h"
#include "definite/cases.h"
#include "definite/methods/methods.h"
#include "definite/pieces/pieces.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds; other methods may still apply.
constexpr std::uint64_t effort_on_square_waves = 500;

ex with_switches_set(const ex& e, const ex& x, const sign_oracle& sign) {
    if (e.nops() == 0 || !e.has(x))
        return e;
    const auto side = is_switch(e) && is_real_valued(e.op(0), sign) ? sign(e.op(0)) : std::nullopt;
    const auto set = [&](const ex& u) { return with_switches_set(u, x, sign); };
    return side ? set(value_of_switch(e, *side)) : map_operands(e, set);
}

} // namespace

ex without_conjugates(const ex& e, const task& t) {
    if (is_call_of(e, conjugate_record) && t.known.sign(e.op(0)))
        return e.op(0);
    if (e.nops() == 0)
        return e;
    ex inner = map_operands(e, [&](const ex& u) { return without_conjugates(u, t); });
    if (!is_complex_part(inner) && (!is_call_of(inner, abs_record) || !has_imaginary_unit(inner)))
        return inner;
    if (!inner.has(t.x()))
        return inner; // a parameter may be complex where only its conjugate shows it
    const domain inside = t.inside();
    const auto z = split_complex(inner.op(0), inside.signs());
    if (!z)
        return inner;
    if (is_call_of(inner, abs_record))
        return sqrt(simplify(pow(z->real, 2) + pow(z->imaginary, 2), t.x()));
    return is_call_of(inner, conjugate_record)   ? z->real - I * z->imaginary
           : is_call_of(inner, real_part_record) ? z->real
                                                 : z->imaginary;
}

std::optional<evaluation> by_pieces(const task& t, const partition& parts) {
    if (!any_subexpression(t.f, [&](const ex& e) { return is_switch(e) && e.has(t.x()); }))
        return std::nullopt;
    if (!parts.unresolved().empty() && !t.range.is_bounded())
        if (auto summed = within_effort(effort_on_square_waves, [&] { return by_square_waves(t); }))
            return summed;
    const exvector& loose = parts.loose_points();
    if (loose.size() == 1 && place_of(loose[0], t.range, t.known) == place::inside)
        for (const interval& piece : parts.pieces())
            if (!piece.high.is_equal(t.range.high))
                std::ignore = t.known.demand_sign(loose[0] - piece.high);
    const ex by_squares = t.f.subs(log(abs(wild())) == log(pow(wild(), 2)) / 2);
    if (!loose.empty() && !by_squares.is_equal(t.f) && !has_imaginary_unit(t.f))
        return by_any_method({by_squares, t.range, t.known});
    const auto moves = [&](const ex& e) {
        return is_switch(e) && e.has(t.x()) && t.known.has_free_parameters(e, t.x());
    };
    if (loose.size() > 1 && parts.unresolved().empty() && subexpressions(t.f, moves).size() > 1 &&
        t.known.compare(t.range.high, t.range.low) == 1)
        if (auto joined = by_orders_of_corners(t))
            return joined;
    evaluation total;
    for (const interval& piece : parts.pieces()) {
        const ex g = with_switches_set(t.f, t.x(), parts.signs_in(piece));
        if (g.is_equal(t.f) && parts.pieces().size() == 1)
            return std::nullopt;
        total.add(by_any_method({g, piece, t.known}));
    }
    return total;
}

} // namespace risch::definite
