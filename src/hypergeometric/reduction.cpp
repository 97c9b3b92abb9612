#include "hypergeometric/reduction.h"

#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::hypergeometric {

namespace {

using outcome = std::optional<reduced_forms>;

/// A second symmetry may follow the first, as for x*(1+x^2+x^4)^p; a third would gain nothing.
constexpr int most_symmetries = 2;
constexpr long most_points = 4;

template <class List> void append(List& list, const List& more) {
    list.insert(list.end(), more.begin(), more.end());
}

bool add_to(reduced_forms& total, const outcome& part) {
    if (!part)
        return false;
    append(total.exact, part->exact);
    append(total.elementary, part->elementary);
    append(total.integrals, part->integrals);
    total.length += part->length;
    return true;
}

/// top/bottom * H du = d(exact * H) + (low + the sum of the residues over their poles) * H du,
/// where the poles are simple, and low has a lower degree than the branch points less 1.
struct hermite_parts {
    element exact;
    polynomial low;
    std::vector<polynomial_fraction> residues;
};

/// Infinity must be a branch point; then no step divides by zero.
hermite_parts hermite_reduce(const divisor& d, const element& u) {
    const polynomial D = product_over(d.branches, &place::base);
    polynomial rate = D.derivative(); // d(B*D*H) = (D*dB + rate*B) * H
    for (const place& p : d.branches)
        rate = rate + p.exponent * p.base.derivative() * (D / p.base);
    polynomial top = d.top;
    polynomial bottom = d.bottom;
    elements exact;
    for (const auto& [q, exponent] : d.poles) {
        const long order = -exponent.to_rational().to_long();
        if (order == 1)
            continue;
        const polynomial others = bottom / q.pow(order);
        const polynomial inverse = inverse_modulo((others * D * q.derivative()) % q, q).value();
        for (long j = order - 1; j > 0; --j) {
            const polynomial B = (top % q * inverse) % q * element(numeric(-1, j));
            exact.push_back(B.at(u) / q.at(u).pow(j));
            top = (top - others * ((D * B.derivative() + rate * B) * q -
                                   element(j) * B * D * q.derivative())) /
                  q;
        }
        bottom = others * q;
    }
    hermite_parts parts{0, top / bottom, {}};
    for (const place& pole : d.poles) {
        const polynomial& q = pole.base;
        const polynomial residue = (top % q * inverse_modulo(bottom / q % q, q).value()) % q;
        if (!residue.is_zero())
            parts.residues.push_back({residue, q});
    }
    while (!parts.low.is_zero() && parts.low.degree() >= D.degree() - 1) {
        const long k = parts.low.degree() - D.degree() + 1;
        const polynomial B =
            polynomial::monomial(parts.low.leading() / (rate[D.degree() - 1] + k), k);
        exact.push_back(B.at(u));
        parts.low = parts.low - D * B.derivative() - rate * B;
    }
    parts.exact = sum(exact) * D.at(u);
    return parts;
}

/// Reduces the forms with one kernel.
class reducer {
public:
    reducer(const form& given, workspace& space, int symmetries)
        : given_(given), space_(space), symmetries_(symmetries),
          kernel_(places_of(given.rate, space)) {
        if (given.variable.is_equal(space.x))
            for (const place& p : kernel_)
                if (const ex position = p.base.degree() == 1 ? to_expression(-p.base[0]) : 0;
                    p.base.degree() == 1 && space.samples.passes(position))
                    given_.junctions.push_back({-p.base[0], position});
    }

    outcome run() {
        const divisor d = divisor_of(given_.factor, kernel_, space_);
        const long count = d.branch_count();
        if (count <= 2 &&
            all_of(d.branches, [](const place& p) { return p.exponent.is_rational(); }))
            return reduced_forms{{}, {given_}, {}, 1};
        outcome quotient = in_quotient(given_.factor, d);
        if (count > most_points ||
            any_of(d.branches, [](const place& p) { return p.base.degree() > 2; }) ||
            (quotient && (count == 2 || (quotient->length <= 1 && !quotient->needs_appell()))))
            return quotient;
        outcome direct = as_integral(given_.factor, d);
        outcome best =
            direct && (count == most_points || !direct->needs_appell()) ? direct : by_hermite(d);
        if (direct && (!best || best->needs_appell()))
            best = direct;
        return best && (!quotient || best->is_simpler_than(*quotient)) ? best : quotient;
    }

private:
    [[nodiscard]] form with_factor(const element& factor) const {
        form other = given_;
        other.factor = factor;
        return other;
    }

    outcome in_quotient(const element& factor, const divisor& d) {
        const auto quotient = symmetries_ < most_symmetries
                                  ? by_symmetry(with_factor(factor), kernel_, d, space_)
                                  : std::nullopt;
        if (!quotient)
            return std::nullopt;
        reduced_forms total;
        total.length = (quotient->is_shifted ? 1 : 0) + (quotient->has_new_poles ? 2 : 0);
        for (const form& part : quotient->forms)
            if (!add_to(total, reducer(part, space_, symmetries_ + 1).run()))
                return std::nullopt;
        return total;
    }

    /// The form as it stands, if it is a single integral.
    outcome as_integral(const element& factor, const divisor& d) {
        if (d.top.degree() > 0 || (d.at_infinity.is_integer() && d.at_infinity.leading_sign() > 0))
            return std::nullopt;
        euler_integral integral{with_factor(factor), {}};
        if (!d.at_infinity.is_zero())
            integral.points.push_back({std::nullopt, d.at_infinity});
        for (const std::vector<place>* list : {&d.branches, &d.poles})
            for (const auto& [base, exponent] : *list) {
                if (base.degree() > 2)
                    return std::nullopt;
                for (const element& root :
                     base.degree() == 1 ? elements{-base[0]} : space_.roots_of_quadratic(base))
                    integral.points.push_back({root, exponent});
            }
        if (integral.points.size() < 3 || integral.points.size() > most_points)
            return std::nullopt;
        const bool has_radical = any_of(integral.points, [&](const singular_point& p) {
            return p.value && space_.has_root(*p.value);
        });
        return reduced_forms{{}, {}, {integral}, has_radical ? 3 : 1};
    }

    outcome as_integral(const element& factor) {
        return as_integral(factor, divisor_of(factor, kernel_, space_));
    }

    outcome by_hermite(divisor d) {
        // With u = origin + 1/s, a branch point lies at infinity.
        const element& u = space_.u();
        element s = u;
        if (d.at_infinity.is_integer()) {
            const auto origin =
                find_if(d.branches, [](const place& p) { return p.base.degree() == 1; });
            if (origin == d.branches.end())
                return std::nullopt;
            s = 1 / origin->base.at(u);
            const auto moved = [value = 1 / u - origin->base[0], &u](const element& a) {
                return -substitute(a, 0, value) / (u * u);
            };
            d = divisor_of(moved(given_.factor), places_of(moved(given_.rate), space_), space_);
        }
        const hermite_parts parts = hermite_reduce(d, u);
        const element unit = substitute(d.unit, 0, s);
        const element measure = unit * partial_derivative(s, 0);
        reduced_forms total;
        if (!parts.exact.is_zero())
            total = {{with_factor(substitute(parts.exact, 0, s) * unit)}, {}, {}, 1};
        for (const polynomial& monomial : in_monomials(parts.low, d))
            if (!monomial.is_zero() && !add_to(total, as_integral(monomial.at(s) * measure)))
                return std::nullopt;
        for (const polynomial_fraction& residue : parts.residues)
            if (d.branch_count() == most_points || !add_to(total, at_pole(residue, s, measure)))
                return std::nullopt;
        return total;
    }

    /// A linear polynomial as a constant and a multiple of a branch point's.
    static std::vector<polynomial> in_monomials(const polynomial& low, const divisor& d) {
        std::vector<polynomial> parts{low};
        for (const place& p : d.branches) {
            if (low.degree() < 1 || p.base.degree() > 1)
                continue;
            const polynomial rest = low % p.base;
            if (parts.size() == 1 || rest.is_zero())
                parts = {rest, low - rest};
        }
        return parts;
    }

    outcome at_pole(const polynomial_fraction& residue, const element& s, const element& measure) {
        const auto& [top, q] = residue;
        const element factor = top.at(s) / q.at(s) * measure;
        if (q.degree() == 1)
            return as_integral(factor);
        const divisor d = divisor_of(factor, kernel_, space_);
        if (outcome quotient = d.branch_count() == 2 ? in_quotient(factor, d) : std::nullopt)
            return quotient;
        const polynomial height = (top * inverse_modulo(q.derivative(), q).value()) % q;
        const bool is_summed = q.degree() > 2;
        reduced_forms total;
        for (const element& root : is_summed ? elements{space_.root_variable(symbol("z"))}
                                             : space_.roots_of_quadratic(q)) {
            if (!add_to(total, as_integral(height.at(root) / (s - root) * measure)))
                return std::nullopt;
            total.integrals.back().summed = is_summed ? q : polynomial();
            total.integrals.back().root = root;
        }
        return total;
    }

    form given_;
    workspace& space_;
    int symmetries_;
    std::vector<place> kernel_;
};

} // namespace

bool reduced_forms::needs_appell() const {
    return any_of(integrals,
                  [](const euler_integral& e) { return e.points.size() == most_points; });
}

bool reduced_forms::is_simpler_than(const reduced_forms& other) const {
    return std::pair(needs_appell(), length) < std::pair(other.needs_appell(), other.length);
}

outcome reduce(const std::vector<form>& forms, workspace& space) {
    reduced_forms total;
    for (const form& part : forms)
        if (!add_to(total, reducer(part, space, 0).run()))
            return std::nullopt;
    return total;
}

} // namespace risch::hypergeometric
