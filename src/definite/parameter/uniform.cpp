#include "definite/parameter/uniform.h"

#include "catalog/derivative.h"
#include "catalog/record.h"
#include "definite/boundary.h"
#include "definite/waves.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort, for one limit.
constexpr std::uint64_t limit_effort = 100;
/// Each use of the mean value theorem uncovers one order of cancellation.
constexpr int deepest_cancellation = 3;
/// Each term of a bound takes a limit.
constexpr std::size_t longest_bound = 32;

template <class Test> auto quietly(const Test& test) {
    return runner().attempt("a bound", limit_effort, test);
}

limit_point way_to(const ex& end, const interval& range) {
    return {range.x, end, end.is_equal(range.low) ? 1 : -1};
}

std::vector<critical> criticals_in(const ex& e, const exvector& variables) {
    std::vector<critical> all;
    for (const ex& v : variables)
        for (const critical& c : criticals_of(e, v))
            if (none_of(all,
                        [&](const critical& old) { return old.argument.is_equal(c.argument); }))
                all.push_back(c);
    return all;
}

/// Whether w keeps away from zero, and crosses no cut.
bool keeps_clear(const ex& w, const exvector& variables, const domain& where) {
    const auto sign = [&](const ex& e) {
        return where.strict_sign(e, list_of(variables)).value_or(0);
    };
    if (!has_imaginary_unit(w))
        return sign(w) != 0;
    const auto parts = split_complex(w, where.signs());
    return parts && (sign(parts->real) == 1 || sign(parts->imaginary) != 0);
}

/// Whether the call is bounded by its range, or as a continuous function that has a limit at each
/// end of the values of its argument.
bool is_bounded_call(const ex& call, const exvector& variables, const domain& where) {
    if (!is_a<function>(call) || call.nops() == 0 || is_a<lst>(call.op(call.nops() - 1)))
        return false;
    const real_range range = range_of(call);
    if (range.low && range.high)
        return where.is_real(call);
    const ex u = call.op(call.nops() - 1);
    const symbol z("z");
    const ex shape = with_argument(call, z);
    if (!is_special_function(call) || !where.is_real(u) ||
        any_of(variables, [&](const ex& v) { return shape.has(v); }))
        return false;
    const auto sign = where.sign(u);
    const interval line{z, sign == 1 ? 0 : -infinity(), sign == -1 ? 0 : infinity()};
    return quietly([&] {
        return is_regular(shape, {z}, where.with_range(z, line.low, line.high)) &&
               limit(shape, way_to(line.low, line), where) &&
               limit(shape, way_to(line.high, line), where);
    });
}

/// distance * f'/f, whose limit is the exponent of f.
ex local_exponent(const ex& f, const limit_point& way) {
    ex rate = 0;
    for (const ex& part : factors_of(f))
        rate += derivative(part, way.x) / part;
    return rate * (infinite_sign(way.point) != 0 ? way.x : way.x - way.point);
}

/// Compares the exponent of f, which may be infinite, with -1.
bool has_integrable_exponent(const ex& f, const limit_point& way, const domain& known) {
    const ex rate = local_exponent(f, way);
    const int wanted = infinite_sign(way.point) != 0 ? -1 : 1;
    if (const auto exponent = limit(rate, way, known))
        return known.sign(*exponent + 1) == wanted;
    const auto reciprocal = limit(1 / rate, way, known);
    return reciprocal && reciprocal->is_zero() && eventual_sign(rate, way, known) == wanted;
}

/// Near one end of the range of x in the domain `inside`.
bool is_integrable(const ex& f, const limit_point& way, const domain& known, const domain& inside) {
    const auto is_small = [&](const ex& e) {
        return quietly([&] { return is_small_enough_to_integrate(e, way, known); });
    };
    const auto passes = [&](const ex& term) {
        const ex coarse = product_over(factors_of(term), [&](const ex& part) {
            const auto [base, exponent] = as_whole_power(part);
            const bool is_bounded =
                exponent.is_positive() && part.has(way.x) && is_bounded_call(base, {way.x}, inside);
            return is_bounded ? 1 : part;
        });
        // The exponent needs fewer signs than a comparison of all factors with one another.
        return quietly([&] { return has_integrable_exponent(coarse, way, known); }) ||
               is_small(term);
    };
    if (infinite_sign(way.point) == 0 && quietly([&] { return is_continuous_at(f, way, known); }))
        return true;
    if (is_exactly_a<add>(f) ? is_small(f) : passes(f))
        return true;
    const ex sum = sized_expand(f);
    return is_exactly_a<add>(sum) && sum.nops() <= longest_bound && all_of(terms_of(sum), passes);
}

/// Functions m of x alone with |e| <= constant * (the sum of |m|), for t in a closed part of the
/// path, and x near an end of the piece or else near any point inside it.
class bounds {
public:
    using bound = std::optional<exvector>;

    bounds(const task& piece, const interval& path, const exvector& ends,
           std::optional<limit_point> way)
        : x_(piece.x()), t_(path.x), range_(piece.range), path_(path), ends_(ends),
          way_(std::move(way)), known_(piece.known), inside_(piece.inside()),
          region_(inside_.with_range(t_, path.low, path.high)) {}

    /// Whether f has an integrable bound there.
    bool dominate(const ex& f, int depth = 0) {
        const bound found = of(f);
        if (found && all_of(*found, [&](const ex& m) { return is_small(m, f); }))
            return true;
        if (depth == deepest_cancellation || !f.has(t_) || !is_finite())
            return false;
        const auto vanishes_at = [&](const ex& end) {
            return quietly([&] {
                const auto value = limit(f, way_to(end, path_), inside_);
                return value && value->is_zero();
            });
        };
        return (any_of(ends_, vanishes_at) || is_small(at(f, t_, new_point()), f)) &&
               dominate(derivative(f, t_), depth + 1);
    }

    /// Dirichlet's test, at an infinite end: one integration by parts leaves what is dominated.
    bool dominate_waves(const ex& f) {
        const wave_sum parts = waves_of(f, x_);
        return is_far() && !parts.waves.empty() &&
               all_of(parts.waves,
                      [&](const wave& w) {
                          const ex speed = pow(x_, w.phase.degree(x_) - 1);
                          return grows_evenly(w.phase) && dominate(w.amplitude / (x_ * speed)) &&
                                 dominate(derivative(w.amplitude, x_) / speed);
                      }) &&
               dominate(parts.rest);
    }

private:
    [[nodiscard]] bool is_far() const { return way_ && infinite_sign(way_->point) != 0; }
    [[nodiscard]] bool is_finite() const {
        return none_of(ends_, [](const ex& end) { return infinite_sign(end) != 0; });
    }

    /// Any point of the open path.
    ex new_point() {
        ex point = symbol("point" + std::to_string(points_++));
        known_ = known_.with_range(point, path_.low, path_.high);
        inside_ = inside_.with_range(point, path_.low, path_.high);
        return point;
    }

    /// Inside the piece, m may have no singular point that f lacks.
    bool is_small(const ex& m, const ex& f) const {
        if (way_)
            return m.is_zero() || is_integrable(m, *way_, known_, inside_);
        const exvector old = transformed(criticals_of(f, x_), &critical::argument);
        return all_of(criticals_of(m, x_), [&](const critical& c) {
            return is_among(c.argument, old) || is_clear_inside(c.argument);
        });
    }

    /// Whether a w that lacks t keeps clear within the piece.
    [[nodiscard]] bool is_clear_inside(const ex& w) const {
        if (keeps_clear(w, {x_}, inside_))
            return true;
        domain known = known_;
        return w.has(x_) && !inside_.is_zero(w) && quietly([&] {
                   const partition parts(range_, known, {{w, true}});
                   return parts.is_complete() && parts.pieces().size() == 1;
               });
    }

    /// Whether w keeps clear for all t, the ends included.
    [[nodiscard]] bool is_always_clear(const ex& w) const {
        return keeps_clear(w, {x_, t_}, region_) && all_of(ends_, [&](const ex& end) {
                   return !w.has(t_) || is_clear_inside(at(w, t_, end));
               });
    }

    /// Whether e is continuous in both variables together.
    [[nodiscard]] bool is_continuous(const ex& e) const {
        if (!is_finite() || (is_far() && e.has(x_)))
            return false;
        return quietly([&] {
            return all_of(criticals_in(e, {x_, t_}), [&](const critical& c) {
                const ex& w = c.argument;
                return way_ ? is_always_clear(at(w, x_, way_->point))
                            : !w.has(t_) || is_always_clear(w);
            });
        });
    }

    /// Whether the polynomial in x has the size of its highest power at infinity, for all t.
    [[nodiscard]] bool grows_evenly(const ex& u) const {
        const auto c = is_far() ? coefficients_in(u, x_) : std::nullopt;
        return c && !c->empty() && all_of(*c, [&](const ex& e) { return is_continuous(e); }) &&
               (!c->back().has(t_) || is_always_clear(c->back()));
    }

    bound of(const ex& e) {
        spend();
        if (!e.has(t_))
            return exvector{e};
        const auto [fixed, moving] = split_constant_factor(e, t_);
        bound found = is_continuous(moving) ? exvector{1} : of_monotone(moving);
        return product(exvector{fixed}, found ? found : of_node(moving));
    }

    /// What is monotone in t lies between its values at two points.
    bound of_monotone(const ex& e) {
        return quietly([&]() -> bound {
            const auto keeps_sign = [&](const factor_power<ex>& u) {
                return !u.base.has(t_) || region_.sign(pow(u.base, u.exponent % 2 == 0 ? 2 : 1));
            };
            if (!all_of(factored(derivative(e, t_)).factors, keeps_sign))
                return std::nullopt;
            exvector values;
            for (const ex& end : ends_) {
                const auto value = limit(e, way_to(end, path_), inside_);
                if (!value)
                    return std::nullopt;
                values.push_back(*value);
            }
            if (ends_.size() < 2)
                values.push_back(at(e, t_, new_point()));
            erase_if(values, [](const ex& value) { return value.is_zero(); });
            return values;
        });
    }

    static bound product(const bound& first, const bound& second) {
        if (!first || !second || first->size() * second->size() > longest_bound)
            return std::nullopt;
        exvector all;
        for (const ex& a : *first)
            for (const ex& b : *second)
                if (!is_among(a * b, all))
                    all.push_back(a * b);
        return all;
    }

    bound of_product(const exvector& factors) {
        bound total = exvector{1};
        for (const ex& part : factors)
            total = total ? product(total, of(part)) : total;
        return total;
    }

    bound of_node(const ex& e) {
        if (is_exactly_a<mul>(e))
            return of_product(factors_of(e));
        if (is_exactly_a<power>(e))
            return of_power(e.op(0), e.op(1));
        if (!is_exactly_a<add>(e))
            return is_a<function>(e) ? of_call(e) : std::nullopt;
        exvector all;
        for (const ex& term : terms_of(e)) {
            const bound next = of(term);
            if (!next)
                return std::nullopt;
            all = joined(all, *next);
        }
        return all;
    }

    bound of_power(const ex& base, const ex& exponent) {
        if (exponent.has(t_) || exponent.has(x_))
            return std::nullopt;
        if (base.has(x_) && grows_evenly(base))
            return exvector{
                pow(infinite_sign(way_->point) * x_, sized_expand(base).degree(x_) * exponent)};
        bound found = known_.sign(exponent) == 1 ? of(base) : std::nullopt;
        if (found)
            found = transformed(*found, [&](const ex& m) { return principal_power(m, exponent); });
        return found;
    }

    bound of_call(const ex& e) {
        const ex u = e.op(e.nops() - 1);
        if (is_call_of(e, exp_record)) {
            const exvector terms = terms_of(sized_expand(u));
            if (terms.size() > 1)
                return of_product(transformed(terms, [](const ex& v) { return ex(exp(v)); }));
            return region_.is_real(I * u) ? bound(exvector{1}) : std::nullopt;
        }
        if (is_call_of(e, log_record) && is_call_of(u, tgamma_record) && region_.sign(u.op(0)) == 1)
            return of(lgamma(u.op(0)));
        const auto step =
            first_order_recurrence(record_of(e), exvector(e.begin(), e.end()), e.nops() - 1);
        if (step && is_continuous(with_argument(e, u + 1))) // this leads past a pole at 0
            return of((step->coefficients[1] * with_argument(e, u + 1) + step->rest) /
                      step->coefficients[0]);
        if (is_call_of(e, sinh_record, cosh_record))
            return of(exp(u) + exp(-u));
        if (is_call_of(e, log_record) && u.has(x_) && grows_evenly(u))
            return exvector{log(infinite_sign(way_->point) * x_)};
        return is_bounded_call(e, {x_, t_}, region_) ? bound(exvector{1}) : std::nullopt;
    }

    ex x_, t_;
    interval range_, path_;
    exvector ends_;
    std::optional<limit_point> way_;
    domain known_, inside_, region_;
    int points_ = 0;
};

} // namespace

bool is_regular(const ex& e, const exvector& variables, const domain& where) {
    return !any_subexpression(e, [](const ex& u) {
        return is_foreign(u) || is_formal_object(u);
    }) && all_of(criticals_in(e, variables), [&](const critical& c) {
        return keeps_clear(c.argument, variables, where);
    });
}

bool converges(const task& given) {
    return converges_uniformly(given, {symbol("t"), 0, 1});
}

void demand_exponents(const task& given) {
    const auto is_open_power = [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(0).has(given.x()) && !e.op(1).has(given.x()) &&
               given.known.has_parameters(e.op(1));
    };
    if (!any_subexpression(given.f, is_open_power))
        return;
    const exvector terms = terms_of(sized_expand(given.f));
    for (const ex& term : terms.size() <= longest_bound ? terms : exvector())
        for (const ex& end : {given.range.low, given.range.high}) {
            const limit_point way = way_to(end, given.range);
            const auto exponent =
                quietly([&] { return limit(local_exponent(term, way), way, given.known); });
            if (exponent && given.known.has_parameters(*exponent) && given.known.is_real(*exponent))
                std::ignore = given.known.demand_sign(*exponent + 1);
        }
}

bool converges_uniformly(const task& family, const interval& path, const exvector& ends) {
    const ex& t = path.x;
    if (holds_unknown_function(family.f, family.x()) ||
        family.known.compare(family.range.high, family.range.low) != 1)
        return false;
    std::vector<critical> fixed = criticals_of(family.f, family.x());
    erase_if(fixed, [&](const critical& c) { return c.argument.has(t); });
    domain known = family.known;
    const partition parts(family.range, known, fixed);
    return parts.is_complete() && all_of(parts.pieces(), [&](const interval& range) {
               const task piece{family.f, range, known};
               const domain region = piece.inside().with_range(t, path.low, path.high);
               const auto is_clear = [&](const critical& c) {
                   return keeps_clear(c.argument, {range.x, t}, region);
               };
               const auto converges_at = [&](const ex& end) {
                   bounds near(piece, path, ends, way_to(end, range));
                   return near.dominate(piece.f) || near.dominate_waves(piece.f);
               };
               return all_of(criticals_of(piece.f, t), is_clear) &&
                      (ends.empty() || bounds(piece, path, ends, std::nullopt).dominate(piece.f)) &&
                      converges_at(range.low) && converges_at(range.high);
           });
}

std::optional<ex> integrand_at(const task& family, const interval& path, const ex& end) {
    return quietly([&] { return limit(family.f, way_to(end, path), family.inside()); });
}

} // namespace risch::definite
