#include "curve/integral_basis.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "support/budget.h"
#include "support/lists.h"

#include <climits>

namespace risch {
namespace {

/// A place of k(t), whose residue field is k[t] modulo an irreducible polynomial.
struct base_place {
    variable t;
    polynomial modulus;
    element uniformizer;
    bool is_infinite;

    [[nodiscard]] polynomial value(const element& a) const {
        return is_infinite ? coefficient_at_infinity(a, t, 0) : value_modulo(a, modulus, t);
    }
};

/// The combinations of rows that vanish at the place. The one under the key i has 1 at i, and
/// zeros at the other keys.
std::map<size_t, section> relations_at(const element_matrix& rows, const base_place& place) {
    const size_t width = rows[0].size();
    std::vector<std::pair<size_t, section>> pivots;
    std::map<size_t, section> relations;
    for (size_t i = 0; i < rows.size(); ++i) {
        section row(width + rows.size());
        std::transform(rows[i].begin(), rows[i].end(), row.begin(), [&](const element& a) {
            return a.is_zero() ? polynomial() : place.value(a);
        });
        row[width + i] = polynomial(1);
        for (const auto& [column, pivot] : pivots) {
            const polynomial scale = row[column];
            for (size_t j = 0; j < row.size() && !scale.is_zero(); ++j)
                row[j] = (row[j] - scale * pivot[j]) % place.modulus;
        }
        size_t column = 0;
        while (row[column].is_zero())
            ++column;
        if (column >= width) {
            relations.emplace(i, section(row.begin() + static_cast<long>(width), row.end()));
            continue;
        }
        const polynomial scale = inverse_modulo(row[column], place.modulus).value();
        for (polynomial& entry : row)
            entry = (entry * scale) % place.modulus;
        pivots.emplace_back(column, std::move(row));
    }
    return relations;
}

element combined(const section& a, const field_basis& basis) {
    elements terms(a.size());
    for (size_t i = 0; i < a.size(); ++i)
        terms[i] = a[i].at(basis.powers().base().t()) * basis.members()[i];
    return sum(std::move(terms));
}

/// The order that is maximal at the place, and elsewhere over k[t] the same.
field_basis maximal_at(field_basis order, const base_place& place) {
    for (;;) {
        elements radical = combine_rows({place.uniformizer}, {order.members()});
        for (const auto& [i, relation] : relations_at(order.trace_form(), place))
            radical[i] = combined(relation, order);
        const field_basis ideal(order.powers(), radical);
        element_matrix actions(order.size());
        for (size_t i = 0; i < order.size(); ++i)
            for (const element& member : radical) {
                const elements image = ideal.coordinates(order.members()[i] * member);
                actions[i].insert(actions[i].end(), image.begin(), image.end());
            }
        elements larger = order.members();
        for (const auto& [i, relation] : relations_at(actions, place))
            larger[i] = combined(relation, order) / place.uniformizer;
        if (larger == order.members())
            return order;
        order = field_basis(order.powers(), larger);
    }
}

/// The monomials in multiples of the generators that are integral over k[t], or at infinity.
field_basis first_order(const power_basis& powers, bool at_infinity) {
    const differential_field& base = powers.base();
    const variable t = base.top().t;
    elements members = powers.monomials();
    size_t stride = 1;
    for (const variable y : powers.generators()) {
        const field_basis known(powers, members);
        const polynomial& minimal = base.variables().minimal(y);
        const long n = minimal.degree();
        std::map<element, long> exponents;
        for (long j = 0; j < n; ++j)
            for (const element& entry : known.coordinates(minimal[j])) {
                std::vector<factor_power<element>> poles{
                    {base.t().inverse(), degree_at_infinity(entry, t)}};
                if (!at_infinity)
                    poles = factor(entry.denominator()).factors;
                for (const auto& [place, order] : poles)
                    if (place.has(t))
                        exponents[place] =
                            std::max(exponents[place], (order + n - j - 1) / (n - j));
            }
        element scaled = base.variables().get(y);
        for (const auto& [place, exponent] : exponents)
            scaled *= place.pow(exponent);
        for (size_t i = stride; i < stride * static_cast<size_t>(n); ++i)
            members[i] = members[i - stride] * scaled;
        stride *= static_cast<size_t>(n);
    }
    return {powers, members};
}

field_basis finite_basis(const power_basis& powers) {
    const differential_field& base = powers.base();
    const variable t = base.top().t;
    field_basis order = first_order(powers, false);
    variable_set constants;
    for (const variable y : powers.generators())
        constants |= base.variables().closure(base.variables().get(y).variables());
    for (const variable y : powers.generators())
        constants.reset(static_cast<size_t>(y));
    const polynomial discriminant(determinant(order.trace_form()), t);
    for (const auto& [part, exponent] : factor_squarefree(discriminant))
        if (exponent > 1)
            for (const auto& prime : factor(part, base.variables(), constants))
                order = maximal_at(order, {t, prime.base, prime.base.at(base.t()), false});
    return order;
}

/// Lowers the degrees of members until their leading terms at infinity are independent.
std::vector<long> reduce_at_infinity(elements& members, const field_basis& local) {
    const differential_field& base = local.powers().base();
    const variable t = base.top().t;
    for (;;) {
        std::vector<long> degrees(members.size(), LONG_MIN);
        element_matrix leading(members.size());
        for (size_t i = 0; i < members.size(); ++i) {
            const elements parts = local.coordinates(members[i]);
            for (const element& part : parts)
                degrees[i] = std::max(degrees[i], degree_at_infinity(part, t));
            for (const element& part : parts)
                leading[i].push_back(coefficient_at_infinity(part, t, degrees[i]));
        }
        const element_matrix relations = linear_relations(leading, {});
        if (relations.empty())
            return degrees;
        elements weights = relations[0];
        size_t highest = members.size();
        for (size_t i = 0; i < members.size(); ++i)
            if (!weights[i].is_zero() &&
                (highest == members.size() || degrees[i] >= degrees[highest]))
                highest = i;
        for (size_t i = 0; i < members.size(); ++i)
            weights[i] *= base.t().pow(degrees[highest] - degrees[i]);
        members[highest] = dot(weights, members);
    }
}

} // namespace

field_basis::field_basis(power_basis powers, elements members)
    : powers_(std::move(powers)), members_(std::move(members)) {
    element_matrix rows =
        transformed(members_, [&](const element& member) { return powers_.coordinates(member); });
    from_powers_ = inverse(std::move(rows)).value();
}

elements field_basis::coordinates(const element& a) const {
    return combine_rows(powers_.coordinates(a), from_powers_);
}

element field_basis::trace(const element& a) const {
    element result = a;
    const ring& variables = powers_.base().variables();
    for (auto y = powers_.generators().rbegin(); y != powers_.generators().rend(); ++y)
        result = trace_modulo(polynomial(result, *y), variables.minimal(*y));
    return result;
}

element_matrix field_basis::trace_form() const {
    element_matrix form(size(), elements(size()));
    for (size_t i = 0; i < size(); ++i)
        for (size_t j = 0; j <= i; ++j)
            form[i][j] = form[j][i] = trace(members_[i] * members_[j]);
    return form;
}

normal_curve normalize_curve(const power_basis& powers) {
    const differential_field& base = powers.base();
    const variable t = base.top().t;
    const base_place infinity{t, polynomial::monomial(1, 1), base.t().inverse(), true};
    elements members = finite_basis(powers).members();
    const std::vector<long> degrees =
        reduce_at_infinity(members, maximal_at(first_order(powers, true), infinity));

    normal_curve curve{{powers, members}, {degrees, {}, {}}, {base, {}, degrees}, {}};
    curve.trace_form = curve.basis.trace_form();
    for (const element& member : members) {
        curve.module.rates.push_back(curve.basis.coordinates(base.whole->derive(member)));
        std::vector<section>& row = curve.model.products.emplace_back();
        for (const element& other : members) {
            section& product = row.emplace_back();
            for (const element& entry : curve.basis.coordinates(member * other))
                product.emplace_back(entry, t);
        }
    }
    const polynomial discriminant(determinant(curve.trace_form), t);
    curve.model.branch = discriminant / gcd(discriminant, discriminant.derivative());
    return curve;
}

} // namespace risch
