#include "points/local_constants.h"

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "numeric/evaluate.h"
#include "points/partition.h"
#include "present/identities.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr std::uint64_t search_effort = 300; // milliseconds

/// Whether e is known by its derivative only, or has a parameter.
bool has_no_value(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) {
        return is_foreign(part) || is_formal_object(part) ||
               (is_a<symbol>(part) && !part.is_equal(x));
    });
}

bool is_certainly_complex(const ex& f, const ex& x, const ex& place) {
    exmap point = generic_point(symbols_of(f));
    point[x] = place;
    const auto value = evaluate(f, point, 128);
    return value && !value->imag().contains_zero();
}

/// A sum of whole multiples of logarithms that are among the functions, and so have positive
/// arguments, as one logarithm.
std::optional<ex> value_of_real_logarithms(const ex& constant, const exvector& functions,
                                           const ex& x) {
    const numeric scale = constant.integer_content();
    ex product = 1;
    for (const ex& term : terms_of(sized_expand(constant / scale))) {
        const auto [power, call] = split_constant_factor(term, x);
        if (!is_call_of(call, log_record) || !power.info(info_flags::integer) ||
            !is_among(call, functions))
            return std::nullopt;
        product *= sized_pow(call.op(0), power);
    }
    product = simplify(product, x);
    if (product.has(x) || has_minus_sign(product) || has_imaginary_unit(constant))
        return std::nullopt;
    return scale * log(product);
}

std::optional<ex> value_where_real(const ex& constant, const exvector& functions, const ex& x) {
    domain known = exact_domain();
    const auto found = pieces_where_real(constant, functions, x, known);
    if (!found)
        return std::nullopt;
    const std::vector<interval>& pieces = *found;
    ex total = value_in(constant, pieces[0], known);
    ex last = total;
    for (size_t i = 1; i < pieces.size(); ++i) {
        const ex next = value_in(constant, pieces[i], known);
        total += simplify((next - last) / 2, x) * (1 + csgn(x - pieces[i].low));
        last = next;
    }
    return has_no_value(total, x) ? std::nullopt : std::optional(sized_expand(total));
}

} // namespace

std::optional<std::vector<interval>> pieces_where_real(const ex& e, const exvector& functions,
                                                       const ex& x, domain& known) {
    partition line({x, -infinity(), infinity()}, known, criticals_of(e, x));
    for (const ex& f : functions)
        for (const ex& atom : atoms_of(f))
            line.refine(criticals_of(atom, x));
    if (!line.is_complete())
        return std::nullopt;
    std::vector<interval> pieces = line.pieces();
    erase_if(pieces, [&](const interval& piece) {
        return any_of(functions, [&](const ex& f) {
            return is_certainly_complex(f, x, point_inside(piece, known));
        });
    });
    return pieces.empty() ? line.pieces() : pieces;
}

/// The shortest of the values at some simple points of the piece, and of the limits at its ends.
ex value_in(const ex& constant, const interval& piece, const domain& known) {
    std::optional<ex> best;
    const auto consider = [&](const auto& find) {
        if (best && size_of(*best) <= 1)
            return;
        if (const ex value = simplify(find(), piece.x); !best || size_of(value) < size_of(*best))
            best = value;
    };
    for (const ex& point : exvector{0, 1, -1, numeric(1, 2), 2})
        if (place_of(point, piece, known) == place::inside)
            consider([&] { return at(constant, piece.x, point); });
    for (const limit_point& way : {limit_point{piece.x, piece.low, 1}, {piece.x, piece.high, -1}}) {
        try {
            consider([&] { return existing_limit(constant, way, known); });
        } catch (const gave_up&) {
            spend(); // If it was the effort that ran out, this throws again.
        }
    }
    consider([&] { return at(constant, piece.x, point_inside(piece, known)); });
    return best.value_or(constant);
}

std::optional<ex> local_constant_value(const ex& constant, const exvector& functions, const ex& x) {
    if (has_no_value(constant, x))
        return value_of_real_logarithms(constant, functions, x);
    // If the functions' own critical points are not found, the whole line will do.
    for (const exvector& real_ones : {functions, exvector()})
        if (auto value = runner().attempt("the value of a local constant", search_effort,
                                          [&] { return value_where_real(constant, real_ones, x); }))
            return value;
    return value_of_real_logarithms(constant, functions, x);
}

} // namespace risch
