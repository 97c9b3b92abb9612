#include "front/radicals/logarithms.h"

#include "kernel/linear_algebra.h"
#include "support/expression.h"

#include <set>

// A differential r/y dv is a pull-back from the line of t = w(v)/y if r = F(p) * w * p'/p for the
// rational function p = t^n. Its poles are then whole fibres of p. The search proposes divisors w,
// keeps those for which poles of r make up fibres, and solves a linear system for the functions F.
namespace risch::radicals {

using namespace GiNaC;

namespace {

constexpr size_t most_products = 600;
constexpr std::uint64_t most_effort = 1500 * effort_millisecond;

/// How to build a divisor w: a product of powers of the bases, times a convergent of the
/// residues at one group of poles unless group is none.
struct recipe {
    std::vector<long> exponents;
    std::optional<size_t> group;
    size_t convergent = 0;
};

/// What the search needs to know of a differential.
struct pole_data {
    variable v;
    element point; ///< v as an element
    long n;
    element radicand;
    element r;
    elements bases;  ///< the irreducible factors of the radicand, and v
    elements poles;  ///< the irreducible factors of the denominator of r
    elements groups; ///< products of the poles at which the residues have one constant n-th power

    [[nodiscard]] std::optional<polynomial> modulo(const element& a, const polynomial& m) const {
        const auto inverse = inverse_modulo(polynomial(a.denominator(), v) % m, m);
        if (!inverse)
            return std::nullopt;
        return polynomial(a.numerator(), v) % m * *inverse % m;
    }

    /// y times the residue, at the roots of the pole.
    [[nodiscard]] element scaled_residue(const element& pole) const {
        return r * pole / partial_derivative(pole, v);
    }

    [[nodiscard]] element product(const std::vector<long>& exponents) const {
        element w = 1;
        for (size_t i = 0; i < bases.size(); ++i)
            w *= bases[i].pow(exponents[i]);
        return w;
    }

    /// The multiples of the product, by fractions of low degree, that equal y*residue on a group.
    [[nodiscard]] elements convergents(const std::vector<long>& exponents, size_t group) const {
        const element factor = product(exponents);
        polynomial previous(groups[group], v);
        polynomial current =
            modulo(scaled_residue(groups[group]) / factor, previous).value_or(polynomial());
        polynomial previous_bottom;
        polynomial bottom(1);
        elements found;
        while (!current.is_zero()) {
            found.push_back(factor * current.monic().at(point).numerator() /
                            bottom.monic().at(point).numerator());
            const division step = divide(previous, current);
            previous = std::exchange(current, step.remainder);
            previous_bottom = std::exchange(bottom, previous_bottom - step.quotient * bottom);
        }
        return found;
    }

    [[nodiscard]] long degree_of(const element& p) const {
        return std::max(p.degree(v), p.denominator().degree(v));
    }

    /// The minimal polynomials of the values of p whose fibres consist of poles, 0 and infinity.
    [[nodiscard]] std::vector<polynomial> fibres(const element& p) const {
        const polynomial all = polynomial(r.denominator() * point, v);
        const long room = all.degree() + 2;
        std::vector<polynomial> found;
        const auto consider = [&](const polynomial& m) {
            if (m[0].is_zero() || m.degree() * degree_of(p) > room ||
                std::find(found.begin(), found.end(), m) != found.end())
                return;
            const polynomial fibre(m.at(p).numerator(), v);
            if (((all * all * all) % fibre).is_zero())
                found.push_back(m);
        };
        if (degree_of(p) > room)
            return found;
        for (const element& pole : poles)
            if (const auto value = modulo(p, polynomial(pole, v)))
                consider(minimal_polynomial(*value, polynomial(pole, v)));
        const polynomial top(p.numerator(), v);
        const polynomial bottom(p.denominator(), v);
        if (top.degree() == bottom.degree())
            consider(polynomial(elements{-top.leading() / bottom.leading(), 1}));
        return found;
    }

    [[nodiscard]] element power_for(const element& w) const { return w.pow(n) / radicand; }
};

elements irreducible_factors(const polynomial& p, algebra& field, const element& point) {
    elements bases;
    for (const auto& part : factor(p, field.variables(), field.constants().algebraics()))
        bases.push_back(part.base.at(point).numerator());
    return bases;
}

pole_data read_poles(algebra& field, const differential& form) {
    const root_curve& curve = form.curve;
    const element& point = field.variables().get(curve.v);
    pole_data data{curve.v, point, curve.n, curve.radicand, form.r, {}, {}, {}};
    data.bases = irreducible_factors(curve.support(), field, point);
    if (std::find(data.bases.begin(), data.bases.end(), point) == data.bases.end())
        data.bases.push_back(point);
    data.poles = irreducible_factors(as_fraction(form.r, curve.v).denominator, field, point);
    elements levels;
    for (const element& pole : data.poles) {
        const polynomial m(pole, curve.v);
        const auto residue = data.modulo(data.scaled_residue(pole), m);
        const auto inverse = data.modulo(curve.radicand.inverse(), m);
        const polynomial level = residue && inverse ? residue->pow(curve.n) * *inverse % m : m;
        if (level.degree() > 0)
            continue;
        const auto same = std::find(levels.begin(), levels.end(), level[0]);
        if (same != levels.end()) {
            data.groups[static_cast<size_t>(same - levels.begin())] *= pole;
        } else {
            levels.push_back(level[0]);
            data.groups.push_back(pole);
        }
    }
    return data;
}

/// The same data with numbers for the parameters, on which candidates are screened.
pole_data specialised(pole_data data, const ring& variables) {
    const variable_set used = data.r.variables() | data.radicand.variables();
    const variable_set bound = variables.closure(used & variables.algebraics());
    std::map<variable, element> values;
    for (const variable parameter : members(used & ~bound))
        if (parameter != data.v)
            values[parameter] = 7 + static_cast<long>(values.size() * (values.size() + 5));
    data.r = substitute(data.r, values);
    data.radicand = substitute(data.radicand, values);
    for (elements* list : {&data.bases, &data.poles, &data.groups})
        for (element& entry : *list)
            entry = substitute(entry, values);
    return data;
}

/// The exponent vectors with entries from lowest to highest; v may reach further by extra.
std::vector<std::vector<long>> exponent_vectors(const pole_data& data, long lowest, long highest,
                                                long extra) {
    std::vector<std::vector<long>> all{{}};
    for (const element& base : data.bases) {
        const long more = base == data.point ? extra : 0;
        std::vector<std::vector<long>> longer;
        for (const std::vector<long>& start : all)
            for (long e = lowest - more; e <= highest + more && longer.size() < most_products; ++e)
                longer.emplace_back(start).push_back(e);
        all = std::move(longer);
    }
    return all;
}

/// The recipes whose divisors have fibres among the poles, by the degree of p.
std::multimap<long, recipe> screen(const pole_data& sample) {
    std::multimap<long, recipe> kept;
    std::set<element> seen;
    const auto consider = [&](const element& w, const recipe& how) {
        const element p = sample.power_for(w);
        if (seen.insert(w).second && !sample.fibres(p).empty())
            kept.emplace(sample.degree_of(p), how);
    };
    const bool is_small = sample.bases.size() <= 4;
    for (const auto& exponents : exponent_vectors(sample, is_small ? -1 : 0, is_small ? 2 : 1, 2))
        consider(sample.product(exponents), {exponents, std::nullopt});
    for (size_t group = 0; group < sample.groups.size(); ++group)
        for (const auto& exponents : exponent_vectors(sample, 0, 1, 0)) {
            const elements divisors = sample.convergents(exponents, group);
            for (size_t i = 0; i < divisors.size(); ++i)
                consider(divisors[i], {exponents, group, i});
        }
    return kept;
}

/// The differential t^(n*power) dt / fibre(t^n) for t = w/y, which is r/y dv.
struct pull_back {
    element w;
    polynomial fibre;
    long power;
    element r;
};

void add_pull_backs(const pole_data& data, const recipe& how, std::vector<pull_back>& list) {
    const elements convergents = how.group ? data.convergents(how.exponents, *how.group)
                                           : elements{data.product(how.exponents)};
    if (how.convergent >= convergents.size())
        return;
    const element& w = convergents[how.convergent];
    const element p = data.power_for(w);
    const element slope = w * partial_derivative(p, data.v) / (data.n * p);
    for (const polynomial& fibre : data.fibres(p))
        for (long i = 0; i < fibre.degree(); ++i)
            list.push_back({w, fibre, i, slope * p.pow(i) / fibre.at(p)});
}

/// The weights with which the pull-backs add up to r, using early ones where there is a choice.
std::optional<elements> weights_for(const pole_data& data, const std::vector<pull_back>& list) {
    elements columns{-data.r};
    columns.reserve(list.size() + 1);
    for (auto entry = list.rbegin(); entry != list.rend(); ++entry)
        columns.push_back(entry->r);
    variable_set moving;
    moving.set(static_cast<size_t>(data.v));
    const element_matrix relations = linear_relations(as_rows(columns), moving);
    if (relations.empty() || !relations[0][0].is_one())
        return std::nullopt;
    return elements(relations[0].rbegin(), relations[0].rend() - 1);
}

/// The recipes of a shortest initial part of the candidates that suffices, without the unused ones.
std::vector<recipe> sufficient_recipes(const pole_data& sample) {
    constexpr size_t most_pull_backs = 40;
    std::vector<pull_back> list;
    std::vector<const recipe*> origins;
    const std::multimap<long, recipe> candidates = screen(sample);
    for (const auto& entry : candidates) {
        add_pull_backs(sample, entry.second, list);
        origins.resize(list.size(), &entry.second);
        if (list.size() > most_pull_backs)
            break;
        const auto weights = weights_for(sample, list);
        if (!weights)
            continue;
        std::vector<recipe> used;
        const recipe* last = nullptr;
        for (size_t i = 0; i < list.size(); ++i)
            if (!(*weights)[i].is_zero() && std::exchange(last, origins[i]) != origins[i])
                used.push_back(*last);
        return used;
    }
    return {};
}

logarithms integrate_pull_backs(workspace& work, const differential& form,
                                const std::vector<pull_back>& list, const elements& weights) {
    const root_curve& curve = form.curve;
    const variable t = work.field.variables().add_variable(new_variable(work.field.task()));
    const element p = work.field.variables().get(t).pow(curve.n);
    ex total = 0;
    std::map<element, element> integrands; // for each divisor w
    for (size_t i = 0; i < list.size(); ++i) {
        const pull_back& entry = list[i];
        if (curve.n == 2 && entry.fibre.degree() == 1)
            total += area_function(work, weights[i] / entry.fibre[0], -entry.fibre[0].inverse(),
                                   curve.lift(entry.w) / curve.y);
        else if (!weights[i].is_zero())
            integrands[entry.w] += weights[i] * p.pow(entry.power) / entry.fibre.at(p);
    }
    for (const auto& [w, integrand] : integrands) {
        const logarithms found = integrate_rational_in(work, integrand, t, curve.lift(w) / curve.y);
        if (!found.is_solved())
            return {};
        total += found.value;
    }
    return {status::solved, scaled(work.field.show(form.factor), total)};
}

} // namespace

logarithms integrate_pseudo_elliptic(workspace& work, const differential& form) {
    std::vector<pull_back> list;
    const auto weights = unless_given_up([&]() -> std::optional<elements> {
        const effort_limit limit(most_effort);
        const pole_data data = read_poles(work.field, form);
        for (const recipe& how : sufficient_recipes(specialised(data, work.field.variables())))
            add_pull_backs(data, how, list);
        return list.empty() ? std::nullopt : weights_for(data, list);
    });
    return weights ? integrate_pull_backs(work, form, list, *weights) : logarithms{};
}

} // namespace risch::radicals
