#include "radicals/sieve.h"

#include "support/budget.h"
#include "support/lists.h"

#include <set>
#include <utility>

namespace risch::radicals {
namespace {

constexpr size_t most_products = 2000;
constexpr size_t most_bases_of_convergents = 6;
constexpr int most_primes = 400;
constexpr word least_prime = 1UL << 22U;

/// a*s - b*t.
modular_polynomial cross(const modular_polynomial& a, word s, const modular_polynomial& b, word t) {
    modular_polynomial result(a.prime());
    result.add(a, s);
    result.add(b, (a.prime() - t) % a.prime());
    return result;
}

/// Some powers of the first bases, and the degrees to which they add up.
struct partial_product {
    exponents powers;
    long zeros = 0; ///< of p
    long poles = 0; ///< of p
    long poles_of_w = 0;

    /// A polynomial w comes first, since w/y is then continuous.
    [[nodiscard]] auto rank() const {
        return std::tuple(std::max(zeros, poles), poles_of_w, zeros);
    }
};

} // namespace

fibre_sieve::fibre_sieve(const factored_differential& form, const ring& variables) : form_(form) {
    samples_.reserve(form.poles.size());
    for (const polynomial& pole : form.poles)
        samples_.push_back(sample_at(pole, variables));
}

fibre_sieve::sample fibre_sieve::sample_at(const polynomial& pole, const ring& variables) const {
    variable_set used = form_.r.numerator.variables() | form_.radicand.variables();
    for (const auto* list : {&form_.bases, &form_.poles})
        for (const polynomial& entry : *list)
            used |= entry.variables();
    word prime = least_prime;
    for (int tries = 0; tries < most_primes; ++tries) {
        prime = next_prime(prime);
        try {
            const specialization reduce(variables, used, prime, static_cast<unsigned>(prime));
            const auto root = reduce(pole).simple_root();
            if (!root)
                continue;
            sample at{reduce,
                      *root,
                      {reduce(form_.r.numerator), reduce(form_.r.denominator.derivative())},
                      reduce(form_.radicand),
                      {},
                      {}};
            for (const polynomial& base : form_.bases)
                at.bases.push_back(reduce.separable(base));
            for (const polynomial& other : form_.poles)
                at.poles.push_back(reduce.separable(other));
            return at;
        } catch (const bad_reduction&) {
            continue;
        }
    }
    throw gave_up("a pole has no root modulo the primes that were tried");
}

std::vector<exponents> fibre_sieve::small_products() const {
    const long room = form_.room();
    std::vector<partial_product> all(1);
    for (size_t i = 0; i < form_.bases.size(); ++i) {
        const long degree = form_.bases[i].degree();
        std::vector<partial_product> longer;
        for (const partial_product& start : all)
            for (long e = -room / form_.n; e <= room / form_.n + 1; ++e) {
                const long order = (form_.n * e - form_.orders[i]) * degree;
                if ((order > 0 ? start.zeros : start.poles) + std::abs(order) > room)
                    continue;
                partial_product& next = longer.emplace_back(start);
                next.powers.push_back(e);
                (order > 0 ? next.zeros : next.poles) += std::abs(order);
                next.poles_of_w += std::max(0L, -e) * degree;
                spend();
            }
        std::stable_sort(longer.begin(), longer.end(),
                         [](auto& a, auto& b) { return a.rank() < b.rank(); });
        longer.resize(std::min(longer.size(), most_products));
        all = std::move(longer);
    }
    return transformed(all, &partial_product::powers);
}

fibre_sieve::fraction fibre_sieve::product_in(const sample& at, const exponents& powers) {
    const modular_polynomial one(at.reduce.prime(), {1});
    fraction product{one, one};
    for (size_t i = 0; i < powers.size(); ++i)
        if (modular_polynomial& side = powers[i] > 0 ? product.top : product.bottom; powers[i] != 0)
            side = side * at.bases[i].pow(std::abs(powers[i]));
    return product;
}

std::optional<exponents> fibre_sieve::fibre(const sample& at, const fraction& p) {
    const word top = p.top.at(at.root);
    const word bottom = p.bottom.at(at.root);
    if (top == 0 || bottom == 0)
        return std::nullopt;
    modular_polynomial rest = cross(p.top, bottom, p.bottom, top);
    exponents orders(at.poles.size());
    for (size_t k = 0; k < at.poles.size(); ++k)
        while (rest.degree() > 0) {
            const modular_polynomial common = gcd(rest, at.poles[k]);
            if (common.degree() == 0)
                break;
            rest = rest / common;
            ++orders[k];
        }
    return rest.degree() == 0 ? std::optional(orders) : std::nullopt;
}

candidate fibre_sieve::product(const exponents& powers) const {
    exponents orders(powers.size());
    for (size_t i = 0; i < powers.size(); ++i)
        orders[i] = form_.n * powers[i] - form_.orders[i];
    candidate found{powers, {}, 0, 0, {}};
    for (size_t k = 0; k < samples_.size(); ++k)
        if (none_of(found.fibres, [&](const exponents& known) { return known[k] > 0; }))
            if (const auto poles = fibre(samples_[k], product_in(samples_[k], orders)))
                found.fibres.push_back(*poles);
    return found;
}

exponents fibre_sieve::poles_of_equal_residue(const sample& at) const {
    const modular_polynomial top = at.residue.top.pow(form_.n);
    const modular_polynomial bottom = at.residue.bottom.pow(form_.n) * at.radicand;
    const modular_polynomial level = cross(top, bottom.at(at.root), bottom, top.at(at.root));
    exponents group(at.poles.size());
    for (size_t k = 0; k < form_.true_poles; ++k)
        group[k] = gcd(level, at.poles[k]).degree() > 0 ? 1 : 0;
    return group;
}

void fibre_sieve::add_convergents(const sample& at, candidate shape,
                                  std::vector<candidate>& found) const {
    const word prime = at.reduce.prime();
    const modular_polynomial factor = product_in(at, shape.powers).top;
    fraction previous{modular_polynomial(prime, {1}), modular_polynomial(prime)};
    for (size_t k = 0; k < at.poles.size(); ++k)
        if (shape.group[k] > 0)
            previous.top = previous.top * at.poles[k];
    const auto inverse = inverse_modulo(at.residue.bottom * factor, previous.top);
    if (!inverse)
        return;
    fraction current{at.residue.top * *inverse % previous.top, modular_polynomial(prime, {1})};
    while (!current.top.is_zero()) {
        shape.top_degree = current.top.degree();
        shape.bottom_degree = current.bottom.degree();
        const modular_polynomial top = (factor * current.top).pow(form_.n);
        const modular_polynomial bottom = current.bottom.pow(form_.n) * at.radicand;
        const modular_polynomial common = gcd(top, bottom);
        if (std::max(top.degree(), bottom.degree()) - common.degree() <= form_.room())
            if (const auto poles = fibre(at, {top / common, bottom / common}))
                found.emplace_back(shape).fibres = {*poles};
        const fraction next{
            previous.top % current.top,
            cross(previous.bottom, 1, previous.top / current.top * current.bottom, 1)};
        previous = std::exchange(current, next);
    }
}

std::vector<candidate> fibre_sieve::convergents() const {
    std::vector<candidate> found;
    std::set<exponents> groups;
    const size_t count = std::min(form_.bases.size(), most_bases_of_convergents);
    for (size_t k = 0; k < form_.true_poles; ++k) {
        exponents alone(form_.poles.size());
        alone[k] = 1;
        for (const exponents& group : {poles_of_equal_residue(samples_[k]), alone}) {
            if (!groups.insert(group).second)
                continue;
            for (size_t subset = 0; subset < (1UL << count); ++subset) {
                exponents powers(form_.bases.size());
                for (size_t i = 0; i < count; ++i)
                    powers[i] = static_cast<long>((subset >> i) & 1U);
                add_convergents(samples_[k], {powers, group, 0, 0, {}}, found);
            }
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const candidate& a, const candidate& b) {
        return std::tie(a.bottom_degree, a.top_degree) < std::tie(b.bottom_degree, b.top_degree);
    });
    return found;
}

bool fibre_sieve::spans(const std::vector<polynomial>& polynomials,
                        const polynomial& target) const {
    const specialization& reduce = samples_[0].reduce;
    long degree = target.degree();
    for (const polynomial& p : polynomials)
        degree = std::max(degree, p.degree());
    modular_matrix rows;
    const auto append = [&](const polynomial& p) {
        rows.emplace_back(reduce(p).coefficients()).resize(static_cast<size_t>(degree + 1));
    };
    try {
        std::for_each(polynomials.begin(), polynomials.end(), append);
        const size_t before = rank(rows, reduce.prime());
        append(target);
        return rank(rows, reduce.prime()) == before;
    } catch (const bad_reduction&) {
        return false;
    }
}

} // namespace risch::radicals
