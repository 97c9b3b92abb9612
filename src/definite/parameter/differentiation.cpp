#include "catalog/derivative.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/families.h"
#include "definite/parameter/methods.h"
#include "definite/parameter/uniform.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_for_a_family = 500;
constexpr std::uint64_t effort_for_a_base = 250;
/// Each family that fails costs a search.
constexpr std::size_t most_families = 4;
/// Past this degree, only a binomial in x has roots that can be followed along the path.
constexpr int highest_moving_degree = 4;

/// What a derivative should lower: the weight, or else the number of factors in the denominator.
std::pair<long, long> difficulty_of(const ex& f, const ex& x) {
    long poles = 0;
    for (const auto& [base, exponent] : factored(f).factors)
        if (exponent < 0 && base.has(x))
            poles -= exponent;
    return {primitive_weight(f, x), poles};
}

/// other = ratio * f + rest, where the rest lacks the logarithm or inverse function of f.
struct comparison {
    ex ratio;
    ex rest;
};

std::optional<comparison> compared(const ex& other, const task& given) {
    const ex& x = given.x();
    const auto is_primitive = [&](const ex& e) { return is_logarithmic(e) && e.has(x); };
    const exvector old_calls = subexpressions(given.f, is_primitive);
    const exvector new_calls = subexpressions(other, is_primitive);
    if (old_calls.size() != 1 || new_calls.size() != 1)
        return std::nullopt;
    const auto a = coefficients_in(given.f, old_calls[0]);
    const auto b = coefficients_in(other, new_calls[0]);
    const domain inside = given.inside();
    if (!a || !b || a->size() != 2 || b->size() != 2 ||
        !is_regular(lst{old_calls[0], new_calls[0]}, {x}, inside))
        return std::nullopt;
    const auto plain = [&](const ex& e) { return simplify(resolve_signs(e, inside), x, inside); };
    const ex scale = plain(derivative(new_calls[0], x) / derivative(old_calls[0], x));
    const ex ratio = scale.has(x) ? x : plain(scale * (*b)[1] / (*a)[1]);
    if (ratio.has(x) || given.known.sign(ratio - 1).value_or(0) == 0)
        return std::nullopt;
    const ex gap = at(new_calls[0] - scale * old_calls[0], x, point_inside(given.range, inside));
    return {{ratio, plain((*b)[0] + (*b)[1] * simplified_value(gap, given) - ratio * (*a)[0])}};
}

/// An antiderivative in t leaves such sums as atanh(sqrt(1-t^2)) + log(t), whose terms are infinite
/// at the base.
ex with_logarithms_joined(const ex& value, const task& given) {
    const ex other = bottom_up(value, [&](const ex& e) -> ex {
        if (!is_call_of(e, atanh_record) || !value.has(log(wild())))
            return e;
        const ex rest = simplify(1 - pow(e.op(0), 2), given.x(), given.known);
        return given.known.sign(rest) == 1 ? log(1 + e.op(0)) - log(rest) / 2 : e;
    });
    if (other.is_equal(value))
        return value;
    return smaller(simplified_value(other, given), simplified_value(value, given));
}

class differentiation {
public:
    differentiation(const task& given, const family& chosen, const ex& t)
        : given_(given), t_(t), target_(chosen.target), family_{chosen.f, given.range, given.known},
          slope_{derivative(chosen.f, t), given.range, given.known} {}

    std::optional<evaluation> run() {
        try {
            return first_value(bases(), effort_for_a_base, [&](const ex& base) {
                return is_hopeless_ ? std::nullopt : from(base);
            });
        } catch (const needs_sign&) {
            if (is_hopeless_)
                return std::nullopt;
            throw;
        }
    }

private:
    [[nodiscard]] ex far_end() const {
        return given_.known.sign(target_) == -1 ? -infinity() : infinity();
    }

    /// The values of t at which the integral may be known: where the integrand vanishes, 0 and
    /// infinity, where a singular point reaches an end of the range, and 1 in an exponent.
    [[nodiscard]] exvector bases() const {
        exvector all;
        const auto offer = [&](const ex& base) {
            if (!is_among(base, all) && !base.has(given_.x()) && given_.known.is_real(base))
                all.push_back(base);
        };
        for (const ex& s : joined({0, 1, -1}, symbols_of(family_.f)))
            if (!s.is_equal(t_) &&
                runner().attempt("a base", 0, [&] { return at(family_.f, t_, s).is_zero(); }))
                offer(s);
        offer(0);
        offer(far_end());
        for (const critical& c : criticals_of(family_.f, t_))
            for (const ex& end : {given_.range.low, given_.range.high})
                for (const ex& zero : zeros_at(c.argument, end))
                    offer(zero);
        if (any_subexpression(
                family_.f, [&](const ex& e) { return is_exactly_a<power>(e) && e.op(1).has(t_); }))
            offer(1);
        return all;
    }

    [[nodiscard]] exvector zeros_at(const ex& w, const ex& end) const {
        exvector zeros;
        std::ignore = infinite_sign(end) == 0 && runner().attempt("a base", 0, [&] {
            for (const auto& [base, exponent] : factored(at(w, given_.x(), end)).factors)
                if (const auto line = as_linear(base, t_))
                    zeros.push_back(cancelled(-line->offset / line->slope));
            return true;
        });
        return zeros;
    }

    std::optional<evaluation> from(const ex& base) {
        const auto path = path_between(t_, base, target_, given_.known);
        const auto start = path ? integrand_at(family_, *path, base) : std::nullopt;
        if (!start || !converges_uniformly(slope_, *path) ||
            !converges_uniformly(family_, *path, {base, target_}))
            return std::nullopt;
        const derivation_steps step;
        evaluation slope = slope_on(*path);
        const ex rate = std::exchange(slope.value, 0);
        const auto back = returning(rate, base);
        if (!back && infinite_sign(base) == 0 && returning(rate, far_end()))
            return std::nullopt; // that path will come next
        evaluation total{0, "differentiation under the integral"};
        total.add(slope);
        total.add(derived_integral({*start, given_.range, given_.known}));
        if (back) {
            total.add(integral_along_path({back->rest, given_.range, given_.known}));
            total.value /= 1 - back->ratio;
        } else {
            total.add(integral_along_path({rate, {t_, base, target_}, given_.known}));
        }
        total.value = with_logarithms_joined(total.value, given_);
        return total;
    }

    /// If this fails on one path, it would on the others.
    evaluation slope_on(const interval& path) {
        is_hopeless_ = true;
        try {
            evaluation found = integral_on_path(slope_, path);
            is_hopeless_ = false;
            return found;
        } catch (const needs_sign&) {
            is_hopeless_ = false;
            throw;
        }
    }

    /// With the path mapped onto the range, the given integral may come back, as Ahmed's does.
    [[nodiscard]] std::optional<comparison> returning(const ex& rate, const ex& base) const {
        const interval& range = given_.range;
        if (!range.is_bounded() || primitive_weight(rate, t_) != 1 ||
            (infinite_sign(base) != 0 && given_.known.sign(target_) != infinite_sign(base)))
            return std::nullopt;
        const ex part = (range.x - range.low) / (range.high - range.low);
        const ex place = infinite_sign(base) != 0 ? target_ / part : base + (target_ - base) * part;
        return compared(at(rate, t_, place) * derivative(place, range.x), given_);
    }

    const task& given_;
    ex t_, target_;
    task family_, slope_;
    bool is_hopeless_ = false;
};

} // namespace

std::optional<evaluation> by_differentiation(const task& given) {
    const ex& x = given.x();
    if (derivation_steps::taken() >= derivation_steps::most)
        return std::nullopt;
    const auto difficulty = difficulty_of(given.f, x);
    if (difficulty == std::pair(0L, 0L))
        return std::nullopt;
    if (const interval& range = given.range; range.is_bounded() && has_symbols(range.low) &&
                                             !has_symbols(sized_expand(range.high - range.low)) &&
                                             given.known.is_real(range.low)) {
        const auto found = by_differentiation({at(given.f, x, x + range.low),
                                               {x, 0, sized_expand(range.high - range.low)},
                                               given.known});
        return found && !list_of(found->conditions).has(x) ? found : std::nullopt;
    }
    const ex t = new_parameter();
    std::vector<family> useful = families_of(given, t);
    erase_if(useful, [&](const family& one) {
        const ex slope = derivative(one.f, t);
        const auto drops_out = [&](const ex& term) { return !term.has(t); };
        const auto has_moving_roots = [&](const critical& c) {
            return c.is_pole && c.argument.has(t) &&
                   written_degree(c.argument, x).value_or(0) > highest_moving_degree &&
                   c.argument.nops() > 2;
        };
        return any_subexpression(slope, is_foreign) ||
               any_of(criticals_of(slope, x), has_moving_roots) ||
               (difficulty_of(slope, x) >= difficulty && none_of(terms_of(one.f), drops_out));
    });
    // On the line, a shift leaves a plainer derivative than a scale does.
    if (given.range.is_whole_line())
        std::stable_partition(useful.begin(), useful.end(), [&](const family& one) {
            return none_of(factors_of(derivative(one.f, t)), [&](const ex& part) {
                return part.has(x) && part.is_polynomial(x) && !is_among(part, factors_of(given.f));
            });
        });
    useful.resize(std::min(useful.size(), most_families));
    if (!useful.empty())
        demand_exponents(given);
    return first_value(useful, effort_for_a_family, [&](const family& chosen) {
        return for_both_signs(given, [&](const task& one_case) {
            return differentiation(one_case, chosen, t).run();
        });
    });
}

bool is_best_differentiated(const task& given) {
    const ex& x = given.x();
    const auto is_nonlinear = [&](const ex& u) {
        return is_exactly_a<add>(u) && u.has(x) && any_of(symbols_of(u), [&](const ex& s) {
                   return !s.is_equal(x) && u.is_polynomial(s) && !as_linear(u, s);
               });
    };
    const auto has_parameter = [&](const ex& e) {
        if (!is_logarithmic(e) || !e.has(x) || !is_function_of_angles(e, x) ||
            !given.known.has_free_parameters(e, x))
            return false;
        return any_of(factors_of(e.op(0)), [&](const ex& part) {
            const ex base = as_whole_power(part).first;
            return is_call_of(e, log_record) ? is_nonlinear(base)
                                             : is_exactly_a<add>(base) && base.has(x);
        });
    };
    const auto is_angle_of_conic = [&](const ex& e) {
        return is_call_of(e, atan_record) && any_of(factors_of(e.op(0)), [&](const ex& part) {
                   return is_radical(part) && written_degree(part.op(0), x) == 2 &&
                          given.inside().strict_sign(part.op(0), x) == 1;
               });
    };
    const auto is_quadratic_pole = [&](const ex& part) {
        return is_reciprocal(part) && is_whole_power(part) && written_degree(part.op(0), x) == 2;
    };
    return given.range.is_bounded() &&
           !given.known.has_parameters(lst{given.range.low, given.range.high}) &&
           (any_subexpression(given.f, has_parameter) ||
            (any_of(factors_of(given.f), is_angle_of_conic) &&
             any_of(factors_of(given.f), is_quadratic_pole) &&
             at(given.f, x, -x).is_equal(given.f)));
}

} // namespace risch::definite
