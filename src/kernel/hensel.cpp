#include "kernel/mpoly_factor.h"

#include "support/budget.h"

namespace risch {
namespace {

/// A polynomial in the parameter t of a line, whose coefficients are polynomials in v.
using along_line = std::vector<modular_polynomial>;

modular_polynomial times_scale(const modular_polynomial& p, word scale) {
    modular_polynomial result(p.prime());
    result.add(p, scale);
    return result;
}

/// p(from + t*(to - from)), from its values at t = 0, 1, ..., degree by Newton's differences.
along_line restricted(const modular_evaluator& p, const modular_point& from,
                      const modular_point& to, size_t degree, word prime) {
    along_line table;
    modular_point point = from;
    for (size_t t = 0; t <= degree; ++t) {
        table.push_back(p(point));
        for (size_t u = 0; u < point.size(); ++u)
            point[u] = (point[u] + to[u] + prime - from[u]) % prime;
    }
    for (size_t order = 1; order <= degree; ++order) {
        spend(degree * table[0].coefficients().size());
        const word inverse = power_modulo(order, -1, prime);
        for (size_t t = degree; t >= order; --t) {
            table[t].add(table[t - 1], prime - 1);
            table[t] = times_scale(table[t], inverse);
        }
    }
    for (size_t node = degree; node-- > 1;) {
        spend(degree * table[0].coefficients().size());
        for (size_t k = node; k < degree; ++k)
            table[k].add(table[k + 1], prime - node);
    }
    return table;
}

/// f(1) and g(1) with f*g = lc(q)*q, lc(f) = lc(g) = lc(q), and f(0) a multiple of part.
std::vector<modular_polynomial> lifted_ends(const along_line& q, long degree,
                                            const modular_polynomial& part) {
    const word prime = part.prime();
    const word lead = q[0][degree];
    const modular_polynomial monic = times_scale(part, power_modulo(part.leading(), -1, prime));
    along_line f{times_scale(monic, lead)};
    along_line g{q[0] / monic};
    const auto inverse = lead == 0 ? std::nullopt : inverse_modulo(g[0], f[0]);
    if (!inverse)
        throw bad_reduction{};
    const modular_polynomial one(prime, {1});
    std::vector<modular_polynomial> ends{f[0], g[0]};
    modular_polynomial whole = q[0];
    for (size_t k = 1; k < q.size(); ++k) {
        f.emplace_back(prime).add(one, q[k][degree], f[0].degree());
        g.emplace_back(prime).add(one, q[k][degree], g[0].degree());
        modular_polynomial error(prime);
        for (size_t i = 0; i <= k; ++i) {
            error.add(q[k - i], q[i][degree]);
            error.add(f[i] * g[k - i], prime - 1);
        }
        const modular_polynomial change = error * *inverse % f[0];
        error.add(change * g[0], prime - 1);
        f[k].add(change);
        g[k].add(error / f[0]);
        ends[0].add(f[k]);
        ends[1].add(g[k]);
        whole.add(q[k]);
    }
    if (whole.degree() != degree || !(ends[0] * ends[1] == times_scale(whole, whole.leading())))
        throw bad_reduction{};
    return ends;
}

} // namespace

mpoly lifted_factor(const mpoly& p, variable v, const std::vector<ulong>& point, const mpoly& part,
                    chance& choose) {
    const long degree = p.degree(v);
    long line_degree = 0;
    for (const auto& [k, coefficient] : coefficients_in(p, v))
        line_degree = std::max(line_degree, coefficient.total_degree());
    const auto box_modulo = [&](word prime) -> black_box {
        modular_point from = point;
        for (word& value : from)
            value %= prime;
        const modular_polynomial image = modular_evaluator(part, v, prime)({});
        if (image.degree() != part.degree(v))
            throw bad_reduction{};
        return [=, whole = modular_evaluator(p, v, prime)](const modular_point& to) {
            return lifted_ends(restricted(whole, from, to, static_cast<size_t>(line_degree), prime),
                               degree, image);
        };
    };
    mpoly factor = primitive_part(interpolate(box_modulo, v, p, choose).value, v);
    if (factor.degree(v) == 0 || factor.degree(v) == degree || !exact_quotient(p, factor))
        throw bad_reduction{};
    return factor;
}

} // namespace risch
