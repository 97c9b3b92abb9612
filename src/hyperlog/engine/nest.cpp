#include "hyperlog/engine/nest.h"

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "hyperlog/engine/check.h"
#include "hyperlog/engine/continuation.h"
#include "hyperlog/engine/flatten.h"
#include "hyperlog/engine/order.h"
#include "hyperlog/engine/region.h"
#include "hyperlog/engine/step.h"
#include "hyperlog/engine/writer.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

#include <numeric>

namespace risch::hyperlog::engine {
namespace {

/// What the pieces of one nest share.
struct setting {
    const std::vector<range>& ranges; ///< as the user wrote them
    const domain& known;
    const exmap& ends;
    sign_oracle sign;
    bool is_whole; ///< whether the divergence of a piece is that of the integral
    bool is_mixed; ///< whether the order of the variables has been given up already
};

class piece_integrator {
public:
    piece_integrator(const orthant_integral& piece, std::vector<variable> order, bool converges,
                     const setting& around, point_table& points)
        : piece_(piece), converges_(converges), around_(around), basis_(points, std::move(order)),
          field_(points.field()) {
        for (const crossing& c : piece.crossings) {
            const auto own = find_if(c.quadratic.factors,
                                     [&](const factor& f) { return field_.has(f.base, 0); });
            const int side =
                basis_.corner_sign(points.of(c.quadratic * fraction{1, {{own->base, -1}}}));
            const id root = points.root(
                basis_.radicals.split(own->base, 0, true).linear.at(side > 0 ? 0 : 1), 0);
            const id after = points.difference(root, point_table::minus_one);
            below_[points.of(points[root] * points[after].pow(-1))] = c.surely_rises;
        }
    }

    ex value_of(const integrand& given) {
        try {
            function f = in_basis(given);
            for (std::size_t level = 0; level < around_.ranges.size(); ++level) {
                if (is_tracing())
                    trace("integrating over " + to_text(range_at(level).x) + ", variable " +
                          std::to_string(level + 1) + " of " +
                          std::to_string(around_.ranges.size()) + ": " +
                          std::to_string(term_count(f)) + " terms with " +
                          std::to_string(f.size()) + " coefficients");
                f = step_at(level).integral(std::move(f), converges_);
            }
            return written(f, basis_, piece_.meanings, below_, around_.sign);
        } catch (const not_linear& obstacle) {
            const ex shown =
                written(fraction{1, {{obstacle.polynomial, 1}}}, piece_.meanings, field_);
            throw not_reducible(
                "no linearly reducible order was found: " + to_text(numerator_of(shown)) +
                    " is not linear in " +
                    to_text(around_.ranges[static_cast<std::size_t>(obstacle.in)].x),
                written(field_.factored(discriminant(obstacle.polynomial, obstacle.in, field_)),
                        piece_.meanings, field_));
        }
    }

private:
    [[nodiscard]] const range& range_at(std::size_t level) const {
        return around_.ranges[static_cast<std::size_t>(basis_.order[level])];
    }

    integration_step step_at(std::size_t level) {
        return {
            basis_, level, level + 1 == around_.ranges.size(),
            [this, level](const function& coefficient, bool at_infinity) {
                if (vanishes(coefficient))
                    return;
                const range& r = range_at(level);
                if (!around_.is_whole)
                    throw gave_up("a part of the integral diverges");
                throw diverges{r.x, at_infinity == (infinite_sign(r.low) == 0) ? r.high : r.low};
            }};
    }

    /// Roots, opaque constants and parameters may have relations that the basis does not know. So
    /// the numbers decide, at a point whose coordinates no one would write.
    bool vanishes(const function& f) {
        exvector meanings = piece_.meanings;
        for (int v = 0; v < piece_.dimension; ++v)
            meanings[static_cast<std::size_t>(v)] = numeric(7919 + 1000 * v * v, 104729);
        const ex e = replace(written(f, basis_, meanings, below_, around_.sign), around_.ends);
        constexpr long bits = 256;
        const auto value = evaluate(e, generic_point(symbols_of(e), around_.known), bits);
        if (!value || (value->contains_zero() && value->radius_magnitude() > -bits / 2))
            throw gave_up("it cannot be told whether the integral converges");
        // A sample of the parameters is a short number, and so proves no identity in them.
        if (value->contains_zero() && has_symbols(e) && !around_.known.is_zero(e))
            throw gave_up("the integral converges only for special values of its parameters");
        return value->contains_zero();
    }

    const function& of_calls(const std::vector<id>& numbers) {
        if (const auto found = products_.find(numbers); found != products_.end())
            return found->second;
        function f;
        if (numbers.empty()) {
            f.push_back({{1}, {{0, 1}}});
        } else if (numbers.size() > 1) {
            for (const summand& a : of_calls({numbers.begin(), numbers.end() - 1}))
                for (const summand& b : of_calls({numbers.back()}))
                    f.push_back({field_.cancelled(a.coefficient * b.coefficient),
                                 basis_.product(a.words, b.words)});
        } else if (const call& c = piece_.calls[numbers[0]]; c.kind == call::primitive) {
            f = step_at(0).primitive(in_basis(c.inner));
        } else {
            f.push_back({{1}, basis_.hyperlogarithm(c.letters, c.argument)});
        }
        return products_[numbers] = merged(std::move(f), field_);
    }

    function in_basis(const integrand& given) {
        function f;
        for (const auto& [numbers, coefficient] : given)
            for (const summand& s : of_calls(numbers))
                f.push_back({field_.cancelled(coefficient * s.coefficient), s.words});
        return compressed(std::move(f), field_);
    }

    const orthant_integral& piece_;
    bool converges_;
    const setting& around_;
    fibration_basis basis_;
    fraction_field& field_;
    low_letters below_;
    std::map<std::vector<id>, function> products_;
};

/// Then Tonelli's theorem allows any order.
bool keeps_its_sign(const orthant_integral& piece, region signs, fraction_field& field) {
    if (piece.parts.size() != 1 || !piece.calls.empty())
        return false;
    return all_of(piece.parts.begin()->second, [&](const auto& term) {
        return term.second.rest.is_one() && all_of(term.second.factors, [&](const factor& part) {
                   return part.exponent % 2 == 0 ||
                          (field.variables(part.base) & piece.bound()) == 0 ||
                          signs.sign({1, {{part.base, 1}}});
               });
    });
}

/// An integrand of a series, for the checks.
flat_nest as_nest(const orthant_integral& piece, const integrand& f, const fraction_field& field) {
    flat_nest nest{0, {}};
    exvector meanings = piece.meanings;
    for (int v = 0; v < piece.dimension; ++v) {
        meanings[static_cast<std::size_t>(v)] = symbol("u" + std::to_string(v));
        nest.ranges.push_back({meanings[static_cast<std::size_t>(v)], 0, infinity()});
    }
    const auto of = [&](const fraction& value) { return written(value, meanings, field); };
    for (const auto& [numbers, coefficient] : f)
        nest.f +=
            of(coefficient) * product_over(numbers, [&](id number) -> ex {
                const call& c = piece.calls[number];
                if (c.kind == call::power)
                    return GiNaC::pow(of(c.argument),
                                      of(field.generator(piece.regulator.value_or(0)) * c.slope));
                if (c.letters.size() == 1 && c.letters[0].is_zero())
                    return GiNaC::log(of(c.argument));
                return GiNaC::G(list_of(transformed(c.letters, of)), of(c.argument));
            });
    return nest;
}

ex value_in_order(const orthant_integral& piece, const std::vector<variable>& order, bool converges,
                  const setting& around, point_table& points) {
    const ex regulator =
        piece.regulator ? piece.meanings[static_cast<std::size_t>(*piece.regulator)] : 1;
    piece_integrator integrator(piece, order, converges, around, points);
    ex total = 0;
    for (const auto& [power, part] : piece.parts) {
        const ex value = replace(integrator.value_of(part), around.ends);
        if (piece.regulator) {
            flat_nest nest = as_nest(piece, part, points.field());
            nest.f = replace(nest.f, around.ends);
            check_by_numbers({nest}, value, around.known);
        }
        total += sized_pow(regulator, power) * value;
    }
    return total;
}

/// Expands the piece in its regulator, and checks the continuation. Returns whether it converges in
/// the directions that the regulator does not reach, which the first orders alone need not show.
bool expand_and_check(orthant_integral& piece, const setting& around, int end,
                      point_table& points) {
    const continuation found = expand_in_regulator(piece, end, points);
    const ex regulator = piece.meanings[static_cast<std::size_t>(piece.regulator.value_or(0))];
    const auto nest_at = [&](const integrand& f, const rational& sample) {
        flat_nest nest = as_nest(piece, f, points.field());
        nest.f = replace(replace(nest.f, around.ends), {{regulator, sample.to_numeric()}});
        return nest;
    };
    if (found.sample) {
        std::vector nests{nest_at(found.before, *found.sample),
                          nest_at(found.after, *found.sample)};
        nests[1].f *= -1;
        check_by_numbers(nests, 0, around.known);
    }
    return all_of(found.doubts, [&](const doubtful_terms& terms) {
        return decays(nest_at(terms.f, rational(373) / 10007), terms.way, terms.lowest_power,
                      around.known);
    });
}

ex value_of_piece(orthant_integral piece, region signs, const setting& around,
                  point_table& points) {
    fraction_field& field = points.field();
    const bool is_positive = piece.dimension > 1 && keeps_its_sign(piece, signs, field);
    const bool converges =
        piece.dimension > 1 && !is_positive && converges_absolutely(piece, field);
    if (around.is_mixed && !is_positive && !converges)
        throw gave_up("the order of the variables may matter");
    const std::vector<variable> parameters = signs.move_to_corner(piece);
    const auto chosen_order = [&](bool is_thorough) {
        std::vector<variable> order(static_cast<std::size_t>(piece.dimension));
        std::iota(order.begin(), order.end(), 0);
        if (is_positive || converges) {
            trace("seeking an order of the variables");
            order = cheap_order(singularities(piece, field), order, points, is_thorough);
        }
        order.insert(order.end(), parameters.begin(), parameters.end());
        return order;
    };
    const std::vector<variable> first = chosen_order(false);
    try {
        return value_in_order(piece, first, converges, around, points);
    } catch (const not_reducible&) {
        const std::vector<variable> second = chosen_order(true);
        if (second == first)
            throw;
        return value_in_order(piece, second, converges, around, points);
    }
}

/// One nest of an integral, and the series that is asked of it.
struct request {
    const flat_nest& nest;
    bool is_whole;
    const domain& known;
    ex regulator; ///< or 0
    int end;
    bool is_mixed = false;
};

ex value_of_plain(const rationalised_nest& plain, const request& asked, bool isolates) {
    const bool is_mixed = asked.is_mixed || isolates;
    const domain& known = asked.known;
    const symbol share("share");
    domain with_ends = known;
    for (const ex& e : plain.positive)
        with_ends.assume_positive(e);
    const sign_oracle sign = [&](const ex& e) {
        const auto ask = [&](const domain& where, const ex& subject) {
            return subject.has(share) ? where.with_range(share, 0, 1).strict_sign(subject, share)
                                      : where.sign(subject);
        };
        const auto found = ask(with_ends, e);
        if (found || plain.ends.empty())
            return found;
        return plain.square.is_zero()
                   ? ask(known, replace(e, plain.ends))
                   : sign_with_root(e, plain, [&](const ex& u) { return ask(known, u); });
    };
    fraction_field field;
    orthant_integral whole = read_nest(
        plain.nest, asked.regulator, [&](const ex& e) { return sign(e).has_value(); }, field);
    point_table points(field);
    region signs(whole, sign, share, field);
    if (isolates)
        signs.isolate_quadratic(whole);
    std::vector<orthant_integral> pieces = signs.analytic_pieces(whole);
    const bool is_whole = asked.is_whole && !is_mixed && pieces.size() == 1;
    const setting around{asked.nest.ranges, known, plain.ends, sign, is_whole, is_mixed};
    ex total = 0;
    for (orthant_integral& piece : pieces) {
        const bool is_regulated =
            !piece.regulator || expand_and_check(piece, around, asked.end, points);
        total += value_of_piece(std::move(piece), signs, around, points); // may prove a divergence
        if (!is_regulated)
            throw gave_up("the integral may diverge where the regulator does not reach");
    }
    return total;
}

/// If a quadratic stands in the way, tries the changes of variable that may split it.
ex value_with_roots(const request& asked) {
    const rationalised_nest plain = without_root(asked.nest, asked.regulator, asked.known);
    try {
        return value_of_plain(plain, asked, false);
    } catch (const lacks_root& obstacle) {
        if (obstacle.square.is_zero())
            throw;
        auto value =
            unless_given_up([&] { return std::optional(value_of_plain(plain, asked, true)); });
        if (!value && plain.ends.empty())
            value = unless_given_up([&] {
                return std::optional(value_of_plain(
                    with_rational_root(plain.nest, obstacle.square, asked.known), asked, false));
            });
        if (!value)
            throw;
        return *value;
    }
}

ex value_of_nest(const request& asked) {
    if (const auto other = projective(asked.nest)) {
        const request mixed{*other, asked.is_whole, asked.known, asked.regulator, asked.end, true};
        if (const auto value =
                unless_given_up([&] { return std::optional(value_with_roots(mixed)); }))
            return *value;
    }
    return value_with_roots(asked);
}

template <class Work> ex tidied(const Work& work) {
    try {
        const ex value = work();
        constexpr long longest_tidied = 2000; // an expansion of a longer value rarely shortens it
        return !has_symbols(value)               ? sized_expand(value)
               : size_of(value) < longest_tidied ? expanded_if_smaller(value)
                                                 : value;
    } catch (const GiNaC::pole_error&) {
        throw gave_up("a value at a singular point could not be found");
    }
}

} // namespace

ex integrate_nest(const ex& f, const range& outer, const domain& known) {
    return tidied([&] {
        const std::vector<flat_nest> nests = flattened(f, outer, true, known);
        ex total = 0;
        for (const flat_nest& nest : nests)
            total += value_of_nest({nest, nests.size() == 1, known, 0, 1});
        check_by_numbers(holds<GiNaC::integral>(nests[0].f) ? flattened(f, outer, false, known)
                                                            : nests,
                         total, known);
        return total;
    });
}

ex series_in(const ex& e, const ex& regulator, int order) {
    exmap names;
    exmap meanings;
    for (const ex& call : subexpressions(e, is_polylogarithm))
        if (!call.has(regulator) && names.emplace(call, symbol()).second)
            meanings.emplace(names.at(call), call);
    return replace(e, names)
        .series(regulator == 0, order)
        .subs(meanings, GiNaC::subs_options::no_pattern);
}

ex expand_nest(const ex& f, const range& outer, const domain& known, const ex& regulator, int end) {
    return tidied([&] {
        std::vector<flat_nest> nests = flattened(f, outer, false, known);
        ex total = 0;
        for (flat_nest& nest : nests) {
            ex outside = 1;
            for (const range& r : nest.ranges)
                if (r.low.has(regulator) || r.high.has(regulator))
                    throw gave_up("the regulator occurs in a range");
            for (const ex& part : factors_of(std::exchange(nest.f, 1)))
                (none_of(nest.ranges, [&](const range& r) { return part.has(r.x); }) ? outside
                                                                                     : nest.f) *=
                    part;
            const int pole =
                outside.has(regulator) ? series_in(outside, regulator, 1).ldegree(regulator) : 0;
            total +=
                outside * value_of_nest({nest, nests.size() == 1, known, regulator, end - pole});
        }
        return total;
    });
}

} // namespace risch::hyperlog::engine
