// Roach, Meijer G Function Representations.
#include "catalog/functions/hypergeometric.h"
#include "meijer/g_function.h"
#include "meijer/series.h"
#include "meijer/writing.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// For the search among families; past it Slater's theorem is left.
constexpr std::uint64_t integral_contiguity_effort = 300 * effort_millisecond;

/// With x = 1/z, a relation is integrated along one path for all its terms. That path passes each
/// class of poles just to the right of some point. The integral of h(s+1) - h(s) is then the
/// residue of h one step further; and the own path of each term differs by some of its residues.
class integrated_relation {
public:
    integrated_relation(const g_function& g, const contiguity_problem& problem,
                        const relation& found)
        : g_(g), problem_(problem), found_(found), terms_(found.terms) {
        terms_.emplace_back(-1, member{nullptr, {}, g.kernel, {}});
        for (const auto& term : terms_)
            points_ = joined(points_, first_poles(term.second.kernel));
    }

    /// What the integral is, besides those of the members.
    [[nodiscard]] ex residues(const ex& inverse, const domain& known) const {
        ex total = 0;
        for (const ex& point : one_per_class(points_)) {
            const ex value =
                residue(g_.kernel, weight_at(point), problem_.s, point, logarithm_of(g_.argument));
            total += (has_symbols(problem_.x) ? replace(value, {{problem_.x, inverse}}) : value) *
                     power_of(g_.argument, -point, known);
        }
        return total;
    }

private:
    /// The residues in the class of the point are all moved there, so that they can cancel.
    [[nodiscard]] ex weight_at(const ex& point) const {
        int lowest = 0;
        int highest = 1;
        for (const ex& other : points_) {
            const int gap = whole_gap(other, point).value_or(0);
            lowest = std::min(lowest, gap);
            highest = std::max(highest, gap);
        }
        const ex s = problem_.s;
        ex total = 0;
        for (int n = lowest; n <= highest; ++n) {
            ex weight = n == 1 ? replace(found_.certificate, {{s, s + 1}}) : 0;
            for (const auto& [coefficient, m] : terms_)
                if (const pole_orders orders = orders_at(m.kernel, point + n);
                    orders.total() > 0 && (n > 0 ? orders.left : orders.right) > 0)
                    weight += (n > 0 ? -1 : 1) * coefficient * m.ratio.at(s + n);
            if (weight.is_zero())
                continue;
            if (const auto back = ratio_of(shifted(g_.kernel, n), g_.kernel))
                total += weight * back->at(s) * sized_pow(problem_.x, n);
        }
        return total;
    }

    const g_function& g_;
    const contiguity_problem& problem_;
    const relation& found_;
    std::vector<std::pair<ex, member>> terms_;
    exvector points_;
};

/// Whether the formula of a family holds at the argument, on principal branches.
bool reaches(const family& origin, const polar_point& z, const domain& known) {
    return has_phase_below(z, std::max(argument_of(origin).degree, 1), known);
}

} // namespace

std::optional<ex> by_named_integrals(const g_function& g, const domain& known) {
    const effort_limit share(integral_contiguity_effort);
    const auto root_for = [&](const family& origin) {
        const auto [scale, degree] = argument_of(origin);
        const numeric exponent(1, std::max(degree, 1));
        return power_of(g.argument, exponent, known) / power_by_factors(scale, exponent, known);
    };
    const ex inverse = power_of(g.argument, -1, known);
    const contiguity_problem problem{g.kernel, symbol("s"),
                                     as_rational(inverse) ? inverse : ex(symbol("x")),
                                     [&](const member& m) {
                                         return !is_pinched(m.kernel) &&
                                                value_of(m, placeholders().w, {}).has_value() &&
                                                reaches(*m.origin, g.argument, known);
                                     }};
    family_list families;
    for (const family& f : integral_families())
        if (has_symbols(f.argument) || inverse.is_equal(1))
            families.push_back(&f);
    const auto found = relation_to(families, problem);
    if (!found)
        return std::nullopt;
    ex total = integrated_relation(g, problem, *found).residues(inverse, known);
    for (const auto& [coefficient, m] : found->terms) {
        const formula value = value_of(m, root_for(*m.origin), known);
        if (!value)
            return std::nullopt;
        total +=
            (as_rational(inverse) ? coefficient : replace(coefficient, {{problem.x, inverse}})) *
            power_of(g.argument, replace(m.origin->power, m.values), known) *
            with_named_series(*value, known);
    }
    return has_whole_pole(total, known) ? formula() : total;
}

} // namespace risch::meijer
