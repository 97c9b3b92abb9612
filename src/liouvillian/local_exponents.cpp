#include "liouvillian/local_exponents.h"

#include "liouvillian/places.h"
#include "ode/denominator_bound.h"
#include "support/budget.h"
#include "support/lists.h"

#include <climits>
#include <set>

namespace risch::liouvillian {
namespace {

/// The leading part of a[i] * D^i, which raises the order of a power of x by `height`.
struct newton_point {
    long i;
    long height;
    element coefficient;
};

/// The terms of an exponent that have been chosen so far, and the field that holds them.
struct partial_exponent {
    element rate;
    std::vector<variable> roots;
    variable_set over;
    long most_degree;
};

/// Works at x = 0 if side is 1 and at infinity if it is -1, on Laurent polynomials.
class polygon_search {
public:
    polygon_search(long side, const tower& whole)
        : side_(side), whole_(whole), x_(whole.variables().get(x_variable)) {}

    /// Each has the exponent of x for its weight, and lacks that term in its rate.
    std::vector<local_exponent> found;
    bool has_skipped = false;

    void descend(const linear_operator& a, long slope_bound, const partial_exponent& known) {
        spend();
        const std::vector<newton_point> points = points_of(a);
        for (const polynomial& lowest : lowest_of_classes(factors_of(indicial(points), known)))
            if (partial_exponent next = known; const auto root = root_of(lowest, next))
                found.push_back({next.rate, *root, next.roots});
        for (const long slope : whole_slopes(points, slope_bound))
            for (const polynomial& part : factors_of(characteristic(points, slope), known)) {
                partial_exponent next = known;
                const auto root = root_of(part, next);
                if (!root)
                    continue;
                const element term = *root * x_.pow(-1 - side_ * slope);
                next.rate += term;
                descend(twist(a, term, rational_functions(whole_)), slope, next);
            }
    }

private:
    [[nodiscard]] std::vector<newton_point> points_of(const linear_operator& a) const {
        std::vector<newton_point> points;
        for (long i = 0; i <= a.degree(); ++i) {
            if (a[i].is_zero())
                continue;
            const long shift = a[i].denominator().degree(x_variable);
            const long power = side_ > 0 ? a[i].low_degree(x_variable) : a[i].degree(x_variable);
            points.push_back({i, side_ * (power - shift - i),
                              polynomial(a[i] * x_.pow(shift), x_variable)[power]});
        }
        return points;
    }

    static std::vector<newton_point> edge(std::vector<newton_point> points, long slope) {
        long least = LONG_MAX;
        for (const newton_point& p : points)
            least = std::min(least, p.height - slope * p.i);
        const auto is_above = [&](const newton_point& p) { return p.height - slope * p.i > least; };
        points.erase(std::remove_if(points.begin(), points.end(), is_above), points.end());
        return points;
    }

    static std::set<long> whole_slopes(const std::vector<newton_point>& points, long bound) {
        std::set<long> slopes;
        for (const newton_point& left : points)
            for (const newton_point& right : points)
                if (const long rise = right.height - left.height, run = right.i - left.i;
                    run > 0 && rise > 0 && rise % run == 0 && rise / run < bound)
                    slopes.insert(rise / run);
        return slopes;
    }

    static polynomial characteristic(const std::vector<newton_point>& points, long slope) {
        const std::vector<newton_point> lowest = edge(points, slope);
        polynomial total;
        for (const newton_point& p : lowest)
            total = total + polynomial::monomial(p.coefficient, p.i - lowest[0].i);
        return total;
    }

    static polynomial indicial(const std::vector<newton_point>& points) {
        polynomial total;
        for (const newton_point& p : edge(points, 0)) {
            polynomial falling(p.coefficient);
            for (long k = 0; k < p.i; ++k)
                falling = falling * polynomial(elements{-k, 1});
            total = total + falling;
        }
        return total;
    }

    [[nodiscard]] std::vector<polynomial> factors_of(const polynomial& p,
                                                     const partial_exponent& known) const {
        return transformed(factor(p.monic(), whole_.variables(), known.over),
                           &factor_power<polynomial>::base);
    }

    [[nodiscard]] std::vector<polynomial>
    lowest_of_classes(const std::vector<polynomial>& parts) const {
        std::vector<polynomial> lowest;
        for (const polynomial& p : parts) {
            const long d = p.degree();
            const auto is_lower = [&](const polynomial& q) {
                const element shift = (q[d - 1] - p[d - 1]) / d;
                return q.degree() == d && shift.is_integer() && side_ * shift.leading_sign() > 0 &&
                       q == p.composed_with(polynomial(elements{shift, 1}));
            };
            if (std::none_of(parts.begin(), parts.end(), is_lower))
                lowest.push_back(p);
        }
        return lowest;
    }

    /// A root of the monic irreducible p, by which the field grows; none if it would grow too much.
    std::optional<element> root_of(const polynomial& p, partial_exponent& known) {
        if (p.degree() == 1)
            return -p[0];
        if (p.degree() > known.most_degree) {
            has_skipped = true;
            return std::nullopt;
        }
        const variable root = whole_.variables().add_algebraic(p, symbol());
        known.roots.push_back(root);
        known.over.set(static_cast<size_t>(root));
        known.most_degree /= p.degree();
        return whole_.variables().get(root);
    }

    long side_;
    const tower& whole_;
    element x_;
};

} // namespace

local_exponents exponents_at(const polynomial& place, const linear_operator& a,
                             const variable_set& over, long most_degree, const tower& whole) {
    ring& variables = whole.variables();
    const element x = variables.get(x_variable);
    const bool is_point = place.degree() <= 1;
    partial_exponent start{0, {}, over, is_point ? most_degree : 1};
    element centre = -place[0];
    variable root = 0;
    if (!is_point) {
        root = variables.add_algebraic(place, symbol());
        centre = variables.get(root);
        start.over.set(static_cast<size_t>(root));
    }
    polygon_search search(place.is_zero() ? -1 : 1, whole);
    search.descend(polynomial(transformed(cleared_coefficients(a.coefficients(), x_variable),
                                          [&](const polynomial& c) { return c.at(x + centre); })),
                   LONG_MAX, start);

    const auto summed = [&](const element& e) {
        return is_point ? e : trace_modulo(polynomial(e, root), place);
    };
    for (local_exponent& exponent : search.found) {
        if (!place.is_zero())
            exponent.rate =
                summed(substitute(exponent.rate + exponent.weight / x, x_variable, x - centre));
        exponent.weight = place.is_zero() ? -exponent.weight : summed(exponent.weight);
    }
    const bool needs_splitting = !is_point && (search.has_skipped || search.found.size() > 1);
    return {std::move(search.found), needs_splitting};
}

} // namespace risch::liouvillian
