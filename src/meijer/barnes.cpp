// Which poles to sum: Luke, The Special Functions and Their Approximations, sections 5.2 and 5.3.
#include "meijer/barnes.h"

#include "catalog/functions/hypergeometric.h"
#include "limit/limit.h"
#include "meijer/g_function.h"
#include "present/complex_parts.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// For a limit in a parameter or in the argument.
constexpr std::uint64_t limit_effort = 500 * effort_millisecond;

/// Each doubles the number of terms.
constexpr size_t most_reflections = 2;

/// The number of infinite sequences of left poles, with their orders.
long sequences_of(const gamma_kernel& kernel) {
    long count = 0;
    for (const ex& x : one_per_class(kernel.left.above)) {
        const auto is_in_class = [&](const ex& y) { return whole_gap(x, y).has_value(); };
        count += std::max<long>(0, count_if(kernel.left.above, is_in_class) -
                                       count_if(kernel.left.below, is_in_class));
    }
    return count;
}

bool is_named(const formula& value) {
    return value && !any_subexpression(*value, is_hypergeometric);
}

/// The better of two forms of one value.
formula better(const formula& a, const formula& b) {
    if (!a || !b)
        return a ? a : b;
    const auto cost = [](const ex& e) {
        return std::pair(subexpressions(e, is_hypergeometric).size(), size_of(e));
    };
    return cost(*b) < cost(*a) ? b : a;
}

/// A method that runs out of its share leaves the others their turn.
template <class Method> formula attempted(const Method& method) {
    try {
        return method();
    } catch (const needs_sign&) {
        throw;
    } catch (const gave_up&) {
        return std::nullopt;
    }
}

/// The sum over the left poles, in the best form that is found.
formula left_sum(const g_function& g, const domain& known) {
    const bool is_one_series = g.kernel.left.above.size() < 2 || sequences_of(g.kernel) == 0;
    formula named;
    if (!is_one_series)
        named = attempted([&] { return by_named_integrals(g, known); });
    if (is_named(named))
        return named;
    const formula sum = attempted([&] { return by_left_poles(g, known); });
    return named && !is_named(sum) ? named : sum;
}

/// The sign of z - 1 for a positive z, asked of the plainest expression that has it.
int side_of_one(const ex& z, const domain& known) {
    if (const auto side = known.sign(z - 1))
        return *side;
    numeric order = 1;
    for (const ex& part : factors_of(z))
        if (is_radical(part))
            order = lcm(order, ex_to<numeric>(part.op(1)).denom());
    const factored_form form = factored(sized_pow(z, order) - 1);
    int side = form.unit.csgn();
    ex open = 1;
    for (const auto& [base, exponent] : form.factors)
        if (const auto sign = known.sign(base))
            side *= exponent % 2 == 0 ? std::abs(*sign) : *sign;
        else if (exponent % 2 != 0)
            open *= base;
    return side * known.demand_sign(open);
}

/// A G function with p = q. Its left series converge inside the unit circle and its right ones
/// outside. They continue each other, but for a singular point where their argument is 1.
class balanced_function {
public:
    balanced_function(const g_function& g, const domain& known)
        : g_(g), known_(known), sector_(g.kernel.left.balance()),
          z_(step_of(g.kernel).sign * power_of(g.argument, 1, known)) {}

    [[nodiscard]] formula value() const {
        const auto sign = known_.sign(z_);
        if (sign == 1)
            return on_the_ray();
        if (sector_ <= 0)
            return std::nullopt;
        if (sign == -1 || sector_ == 1 ||
            (sector_ % 2 != 0 && has_phase_below(g_.argument, 1, known_)))
            return from_either_side();
        const auto parts = split_complex(z_, known_.signs());
        const bool is_off_cut = parts && known_.sign(parts->imaginary).value_or(0) != 0;
        return is_off_cut ? from_either_side() : by_named_integrals(g_, known_);
    }

private:
    [[nodiscard]] formula from_either_side() const {
        const g_function other = mirrored(g_);
        const bool is_left = sequences_of(g_.kernel) <= sequences_of(other.kernel);
        formula first = left_sum(is_left ? g_ : other, known_);
        if (is_named(first) && sequences_of(g_.kernel) != sequences_of(other.kernel))
            return first;
        return better(first, left_sum(is_left ? other : g_, known_));
    }

    [[nodiscard]] bool is_analytic_across() const {
        return sector_ > 0 && has_phase_below(g_.argument, sector_, known_);
    }

    [[nodiscard]] formula on_the_ray() const {
        if (is_analytic_across() && known_.sign(z_ - 1) != 0) {
            // The named integrals are analytic there; a real sum has met no cut.
            if (formula named = attempted([&] { return by_named_integrals(g_, known_); }))
                return named;
            if (!known_.sign(z_ - 1))
                for (const g_function& g : {g_, mirrored(g_)})
                    if (formula sum = attempted([&] { return by_left_poles(g, known_); });
                        is_named(sum) && is_off_its_cuts(*sum))
                        return sum;
        }
        const int side = side_of_one(z_, known_);
        return side == 0 ? at_one() : left_sum(side < 0 ? g_ : mirrored(g_), known_);
    }

    [[nodiscard]] bool is_off_its_cuts(const ex& e) const {
        return !any_subexpression(e, [&](const ex& part) {
            return !is_call_of(part, tgamma_record, psi_record) &&
                   any_of(criticals_of_node(part), [&](const critical& c) {
                       return c.has_cut && known_.sign(c.argument) != 1;
                   });
        });
    }

    [[nodiscard]] formula at_one() const {
        if (!z_.is_equal(1))
            return std::nullopt;
        const quotient step = step_of(g_.kernel).factors;
        // The kernel is about 1/s^(1+excess).
        const ex excess = in_lowest_terms(ex(add(step.below)) - ex(add(step.above)) - 1);
        if (!is_gamma_pole(excess))
            return from_either_side();
        if (is_analytic_across()) {
            const formula named = attempted([&] { return by_named_integrals(g_, known_); });
            return named ? named : from_inside(g_);
        }
        if (!excess.is_zero() || sector_ != 0)
            return std::nullopt;
        // Dirichlet's discontinuous factor.
        const formula inside = from_inside(g_);
        const formula outside = inside ? from_inside(mirrored(g_)) : inside;
        return outside && inside ? (*inside + *outside) / 2 : formula();
    }

    [[nodiscard]] formula from_inside(g_function g) const {
        const symbol t("t");
        g.argument.powers.push_back({t, 1});
        const formula value = left_sum(g, known_.with_range(t, 0, 1));
        if (!value)
            return std::nullopt;
        const effort_limit share(limit_effort);
        return limit(*value, {t, 1, -1}, known_);
    }

    const g_function& g_;
    const domain& known_;
    long sector_; ///< the integral converges for phases below Pi times this
    ex z_;        ///< the argument of the left series
};

formula value_of(const barnes_integral& integral, const domain& known);

/// 1/tgamma(y - s) is tgamma(1 - y + s) * sin(Pi*(y - s))/Pi, and the two halves of the sine turn
/// the argument. So Kelvin's functions are found, as bessel_k on other rays.
formula by_reflection(g_function g, const domain& known) {
    if (g.kernel.right.below.empty() || g.kernel.right.size() > most_reflections)
        return std::nullopt;
    const ex y = g.kernel.right.below.back();
    g.kernel.right.below.pop_back();
    g.kernel.left.above.push_back(1 - y);
    ex total = 0;
    for (const int turn : {1, -1}) {
        barnes_integral half = as_integral(g);
        half.argument.half_turns += turn;
        const formula value = value_of(half, known);
        if (!value)
            return std::nullopt;
        total += turn * exp(turn * I * Pi * y) * *value;
    }
    return total / (2 * Pi * I);
}

/// A G function with p < q, which its left series give everywhere.
formula unbalanced_value(const g_function& g, const domain& known) {
    const formula sum = left_sum(g, known);
    return sum ? sum : by_reflection(g, known);
}

formula value_of(const barnes_integral& integral, const domain& known) {
    const auto form = as_g_function(integral);
    if (!form || is_pinched(form->g.kernel))
        return std::nullopt;
    const g_function& g = form->g;
    const long surplus = g.kernel.left.balance() - g.kernel.right.balance();
    const formula value = surplus == 0 ? balanced_function(g, known).value()
                                       : unbalanced_value(surplus > 0 ? g : mirrored(g), known);
    return value ? form->factor * *value : formula();
}

/// The integral is analytic in its offsets. So factors whose poles coincide are moved apart, and
/// the value is a limit. It can be taken where the moved offsets stand in elementary functions.
formula as_limit(barnes_integral integral, const domain& known) {
    const symbol epsilon("epsilon");
    const std::vector<gamma_factor> given = integral.numerator;
    bool is_moved = false;
    for (size_t i = 0; i < given.size(); ++i)
        for (size_t j = 0; j < i; ++j)
            if (given[i].slope == given[j].slope && whole_gap(given[i].offset, given[j].offset)) {
                integral.numerator[i].offset += epsilon;
                integral.numerator[j].offset -= epsilon;
                is_moved = true;
            }
    const formula value = is_moved ? value_of(integral, known) : formula();
    const auto has_moved_order = [&](const ex& e) {
        return is_special_function(e) && !is_call_of(e, tgamma_record, psi_record) &&
               e.has(epsilon);
    };
    if (!value || any_subexpression(*value, has_moved_order))
        return std::nullopt;
    const effort_limit share(limit_effort);
    return existing_limit(resolve_signs(*value, known), {epsilon, 0, 1}, known);
}

} // namespace

std::optional<ex> closed_form(const barnes_integral& integral, const domain& known) {
    formula value = value_of(integral, known);
    if (!value)
        value = as_limit(integral, known);
    return value ? resolve_signs(*value, known) : formula();
}

} // namespace risch::meijer
