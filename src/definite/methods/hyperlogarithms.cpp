#include "definite/methods/methods.h"
#include "hyperlog/fibration.h"
#include "hyperlog/primitive.h"
#include "kernel/rational_form.h"

namespace risch::definite {

using namespace GiNaC;
using namespace hyperlog;

namespace {

ex over_piece(const task& t, const interval& piece) {
    const ex y = symbol("y");
    const ex x = piece.is_bounded()              ? piece.low + (piece.high - piece.low) * y
                 : infinite_sign(piece.low) == 0 ? piece.low + y / (1 - y)
                                                 : piece.high - y / (1 - y);
    const ex slope = (infinite_sign(piece.low) == 0 ? 1 : -1) * x.diff(ex_to<symbol>(y));
    const word_sum integrand = in_fibration_basis(at(t.f, t.x(), x) * slope, y, t.known);
    const word_sum primitive = primitive_of(integrand, y);
    if (const auto letter = letter_on_path(primitive, t.known)) {
        const ex cut = cancelled(at(x, y, *letter));
        return over_piece(t, {t.x(), piece.low, cut}) + over_piece(t, {t.x(), cut, piece.high});
    }
    const limit_point ends[] = {{y, 0, 1}, {y, 1, -1}};
    for (const limit_point& end : ends)
        if (!is_small_enough_to_integrate(written(integrand, y), end, t.known))
            throw gave_up("the integral does not seem to converge");
    const auto limit_at = [&](int end) {
        const auto value = value_at_end(primitive, y, end);
        return value ? *value : existing_limit(written(primitive, y), ends[end], t.known);
    };
    return limit_at(1) - limit_at(0);
}

} // namespace

std::optional<evaluation> by_hyperlogarithms(const task& t, const partition& parts) {
    if (weight_in(t.f, t.x()).value_or(0) == 0 || !parts.loose_points().empty() ||
        !t.known.compare(t.range.low, t.range.high))
        return std::nullopt;
    evaluation total{0, "hyperlogarithms, regularised at the ends"};
    for (const interval& piece : parts.pieces()) {
        if (piece.is_whole_line())
            return by_reflection(t);
        total.value += over_piece(t, piece);
    }
    return total;
}

} // namespace risch::definite
