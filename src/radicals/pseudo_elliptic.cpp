// A differential r/y dv is a pull-back from the line of t = w(v)/y if r = F(p) * w * p'/p for the
// rational function p = t^n. Its poles are then whole fibres of p. A sieve proposes functions w for
// which poles of r make up fibres, and a linear system gives the functions F.

#include "radicals/logarithms.h"

#include "kernel/linear_algebra.h"
#include "radicals/sieve.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

constexpr size_t most_pull_backs = 60;
constexpr std::uint64_t most_effort = 1000; // milliseconds

/// The differential t^(n*power) dt / fibre(t^n) for t = w/y.
struct pull_back {
    element w;
    polynomial fibre; ///< monic
    long power;
    polynomial top; ///< its r, times the product of the poles
    element weight;
};
using pull_backs = std::vector<pull_back>;

polynomial product_of(const std::vector<polynomial>& factors, const exponents& powers) {
    polynomial product(1);
    for (size_t i = 0; i < factors.size(); ++i)
        product = product * factors[i].pow(powers[i]);
    return product;
}

/// The c for which the sum of c[i]*polynomials[i] is the target.
std::optional<elements> combination(const std::vector<polynomial>& polynomials,
                                    const polynomial& target) {
    element_matrix rows{(-target).coefficients()};
    rows.reserve(polynomials.size() + 1);
    for (const polynomial& p : polynomials)
        rows.push_back(p.coefficients());
    const element_matrix relations = linear_relations(rows, {});
    if (relations.empty() || !relations[0][0].is_one())
        return std::nullopt;
    return elements(relations[0].begin() + 1, relations[0].end());
}

std::vector<polynomial> tops_of(const pull_backs& list) {
    return transformed(list, &pull_back::top);
}

factored_differential factored(algebra& field, const differential& form) {
    const root_curve& curve = form.curve;
    // Factoring over several irrational constants costs more than the whole search.
    const variable_set& constants = field.constants().algebraics();
    const variable_set over = constants.count() == 1 ? constants : variable_set();
    const auto factors = [&](const polynomial& p) { return factor(p, field.variables(), over); };
    const polynomial v = polynomial::monomial(1, 1);
    factored_differential parts;
    parts.n = curve.n;
    parts.r = as_fraction(form.r, curve.v);
    parts.radicand = polynomial(curve.radicand, curve.v);
    for (const auto& [product, order] : curve.branches)
        for (const auto& branch : factors(product)) {
            parts.bases.push_back(branch.base);
            parts.orders.push_back(order);
        }
    for (const auto& pole : factors(parts.r.denominator))
        parts.poles.push_back(pole.base);
    parts.true_poles = parts.poles.size();
    if (!parts.radicand[0].is_zero()) {
        parts.bases.push_back(v);
        parts.orders.push_back(0);
        if (!parts.r.denominator[0].is_zero())
            parts.poles.push_back(v);
    }
    return parts;
}

/// Looks for one function w that suffices, and else for a few.
class pull_back_search {
public:
    pull_back_search(algebra& field, const differential& form)
        : curve_(form.curve), v_(field.variables().get(curve_.v)), form_(factored(field, form)),
          sieve_(form_, field.variables()),
          poles_(product_of(form_.poles, exponents(form_.poles.size(), 1))),
          target_(form_.r.numerator * (poles_ / form_.r.denominator)) {}

    /// Pull-backs whose weighted sum is the differential; none if the search fails.
    pull_backs run() {
        for (const exponents& powers : sieve_.small_products())
            if (pull_backs found = consider(sieve_.product(powers)); !found.empty())
                return found;
        for (const candidate& shape : sieve_.convergents())
            if (pull_backs found = consider(shape); !found.empty())
                return found;
        return combine();
    }

private:
    [[nodiscard]] bool covers_poles(const std::vector<exponents>& fibres) const {
        for (size_t k = 0; k < form_.true_poles; ++k)
            if (none_of(fibres, [&](auto& f) { return f[k] > 0; }))
                return false;
        return true;
    }

    pull_backs consider(const candidate& shape) {
        if (shape.fibres.empty())
            return {};
        kept_.push_back(shape);
        return covers_poles(shape.fibres) ? weighted(pull_backs_of(shape)) : pull_backs{};
    }

    /// Takes candidates until they suffice, then drops those that are not needed, the last first.
    pull_backs combine() const {
        std::vector<exponents> fibres;
        for (const candidate& shape : kept_)
            fibres.insert(fibres.end(), shape.fibres.begin(), shape.fibres.end());
        if (kept_.size() < 2 || !covers_poles(fibres))
            return {};
        pull_backs list;
        for (auto shape = kept_.begin(); !sieve_.spans(tops_of(list), target_); ++shape) {
            if (shape == kept_.end() || list.size() > most_pull_backs)
                return {};
            for (const pull_back& entry : pull_backs_of(*shape))
                if (!sieve_.spans(tops_of(list), entry.top))
                    list.push_back(entry);
        }
        for (size_t i = list.size(); i-- > 0;) {
            pull_backs fewer = list;
            fewer.erase(fewer.begin() + static_cast<long>(i));
            if (sieve_.spans(tops_of(fewer), target_))
                list = std::move(fewer);
        }
        return weighted(list);
    }

    [[nodiscard]] pull_backs weighted(pull_backs list) const {
        const std::vector<polynomial> tops = tops_of(list);
        const auto weights =
            sieve_.spans(tops, target_) ? combination(tops, target_) : std::nullopt;
        if (!weights)
            return {};
        for (size_t i = 0; i < list.size(); ++i)
            list[i].weight = (*weights)[i];
        return list;
    }

    /// Zero if the sieve was misled.
    [[nodiscard]] element function_of(const candidate& shape) const {
        element w = 1;
        for (size_t i = 0; i < form_.bases.size(); ++i)
            w *= form_.bases[i].at(v_).numerator().pow(shape.powers[i]);
        if (shape.group.empty())
            return w;
        // top * w * (denominator of r)' = bottom * (numerator of r) on the group, for a monic top.
        const polynomial group = product_of(form_.poles, shape.group);
        const polynomial left = polynomial(w, curve_.v) * form_.r.denominator.derivative();
        std::vector<polynomial> columns;
        for (long i = 0; i < shape.top_degree; ++i)
            columns.push_back(polynomial::monomial(-1, i) * left % group);
        for (long i = 0; i <= shape.bottom_degree; ++i)
            columns.push_back(polynomial::monomial(1, i) * form_.r.numerator % group);
        const polynomial lead = polynomial::monomial(1, shape.top_degree);
        const auto c = combination(columns, lead * left % group);
        if (!c)
            return 0;
        const auto middle = c->begin() + shape.top_degree;
        const polynomial top = lead + polynomial(elements(c->begin(), middle));
        const polynomial bottom(elements(middle, c->end()));
        return w * top.at(v_).numerator() / bottom.monic().at(v_).numerator();
    }

    /// The monic m for which the numerator of m(p) is a multiple of the product of poles.
    [[nodiscard]] std::optional<polynomial> values_on(const exponents& fibre,
                                                      const polynomial_fraction& p) const {
        const polynomial poles = product_of(form_.poles, fibre);
        const long degree = std::max(p.numerator.degree(), p.denominator.degree());
        const long count = (poles.degree() + degree - 1) / degree;
        std::vector<polynomial> powers;
        for (long i = 0; i <= count; ++i)
            powers.push_back(p.numerator.pow(i) * p.denominator.pow(count - i));
        const auto c = combination(powers, poles);
        return c ? std::optional(polynomial(*c).monic()) : std::nullopt;
    }

    [[nodiscard]] pull_backs pull_backs_of(const candidate& shape) const {
        const element w = function_of(shape);
        if (w.is_zero())
            return {};
        const element p = w.pow(curve_.n) / curve_.radicand;
        const element slope = w * partial_derivative(p, curve_.v) / (curve_.n * p) * poles_.at(v_);
        pull_backs list;
        for (const exponents& fibre : shape.fibres) {
            const polynomial values =
                values_on(fibre, as_fraction(p, curve_.v)).value_or(element(1));
            element r = slope / values.at(p);
            for (long i = 0; i < values.degree(); ++i, r *= p)
                if (const auto top = as_fraction(r, curve_.v); top.denominator.degree() == 0)
                    list.push_back({w, values, i, top.numerator, 0});
        }
        return list;
    }

    const root_curve& curve_;
    element v_;
    factored_differential form_;
    fibre_sieve sieve_;
    polynomial poles_;  ///< their product
    polynomial target_; ///< r times that
    std::vector<candidate> kept_;
};

logarithms integrate_pull_backs(workspace& work, const differential& form, const pull_backs& list) {
    const root_curve& curve = form.curve;
    const variable t = work.field.add_spare();
    const element p = work.field.variables().get(t).pow(curve.n);
    ex total = 0;
    std::map<element, element> integrands; // for each function w
    for (const pull_back& entry : list) {
        if (curve.n == 2 && entry.fibre.degree() == 1)
            total += area_function(work, entry.weight / entry.fibre[0], -entry.fibre[0].inverse(),
                                   curve.lift(entry.w) / curve.y);
        else if (!entry.weight.is_zero())
            integrands[entry.w] += entry.weight * p.pow(entry.power) / entry.fibre.at(p);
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
    if (!form.r.denominator().has(form.curve.v))
        return {};
    const pull_backs list =
        within_effort(most_effort, [&] { return pull_back_search(work.field, form).run(); });
    return list.empty() ? logarithms{} : integrate_pull_backs(work, form, list);
}

} // namespace risch::radicals
