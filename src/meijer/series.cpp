#include "meijer/series.h"

#include "catalog/functions/hypergeometric.h"
#include "meijer/rational_series.h"
#include "meijer/writing.h"
#include "present/complex_parts.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// For one search among families; past it the series is the better answer.
constexpr std::uint64_t contiguity_effort = 300 * effort_millisecond;

/// The terms at z = 1 are about k^(-1-excess).
ex excess_of(const quotient& series) {
    return in_lowest_terms(ex(add(series.below)) - ex(add(series.above)) - 1);
}

bool is_gamma_pole_among(const quotient& series) {
    return any_of(joined(series.above, series.below),
                  [](const ex& x) { return is_gamma_pole(in_lowest_terms(x)); });
}

/// Some n-th root of e.
ex any_root(const ex& e, int n, const domain& known) {
    ex outside = 1;
    for (const ex& part : factors_of(e))
        if (const auto [base, exponent] = as_whole_power(part);
            (exponent / n).is_integer() && !known.sign(base))
            outside *= sized_pow(base, exponent / n);
    return outside * power_by_factors(e / sized_pow(outside, n), numeric(1, n), known);
}

/// The sum of z^k times the rising factorials above over those below, among which is that of 1. At
/// z = 1 it is the analytic continuation in the parameters.
class hypergeometric_series {
public:
    hypergeometric_series(const quotient& offsets, ex z, const domain& known)
        : offsets_(reduced(offsets)), z_(std::move(z)), known_(known) {}

    [[nodiscard]] formula named() const {
        if (offsets_.above.size() > offsets_.below.size() || is_gamma_pole_among(offsets_) ||
            !has_sum(offsets_))
            return std::nullopt;
        formula value = directly();
        return value || (value = by_pfaff()) ? value : by_thomae();
    }

private:
    [[nodiscard]] bool is_degree(const ex& n) const {
        return known_.is_integer(n) && known_.sign(n + 1) == 1;
    }

    [[nodiscard]] bool has_sum(const quotient& series) const {
        return !is_at_radius(series) || !is_gamma_pole(excess_of(series));
    }

    [[nodiscard]] bool is_at_radius(const quotient& series) const {
        return z_.is_equal(1) && series.above.size() == series.below.size();
    }

    [[nodiscard]] formula directly() const {
        if (is_gamma_pole_among(offsets_) || !has_sum(offsets_))
            return std::nullopt;
        if (const auto ratio = ratio_of({offsets_}, {})) {
            const formula sum = rational_series(ratio->at(k_), k_, z_, known_);
            if (sum && !any_subexpression(*sum, is_hypergeometric))
                return *sum / ratio->at(0);
        }
        const size_t surplus = offsets_.below.size() - offsets_.above.size();
        family_list families;
        if (surplus == 0 && is_exactly_a<numeric>(z_))
            for (const family& f : summation_theorems())
                if (f.argument.is_equal(z_))
                    families.push_back(&f);
        if (formula value = families.empty() ? formula() : by_contiguity(families))
            return value;
        const bool is_imaginary = has_imaginary_unit(z_) && known_.is_real(z_ / I);
        const ex size = is_imaginary ? z_ / I : z_;
        const int sign = known_.sign(size).value_or(has_minus_sign(size) ? -1 : 1);
        families.clear();
        for (const family& f : series_families(surplus))
            if (const numeric scale = coefficient_of(f.argument);
                f.argument.is_equal(placeholders().z) ||
                (scale.csgn() == sign && (is_imaginary || scale.is_real())))
                families.push_back(&f);
        return by_contiguity(families);
    }

    [[nodiscard]] formula member_value(const member& m) const {
        const auto [scale, degree] = argument_of(*m.origin);
        return value_of(m, degree < 2 ? z_ / scale : any_root(z_ / scale, degree, known_), known_);
    }

    [[nodiscard]] bool is_admissible(const member& m) const {
        const quotient& series = m.kernel.left;
        if (const ex n = replace(m.origin->degree, m.values); !n.is_zero() && !is_degree(n))
            return false;
        if (is_gamma_pole_among(series) || !has_sum(series))
            return false;
        // A formula in z gives the sum at 1 only where that converges.
        if (is_at_radius(series) && has_symbols(m.origin->argument) &&
            known_.sign(excess_of(series)) != 1)
            return false;
        return value_of(m, placeholders().w, {}).has_value();
    }

    [[nodiscard]] formula by_contiguity(const family_list& families) const {
        const effort_limit share(contiguity_effort);
        const ex x = as_rational(z_) ? z_ : ex(symbol("x"));
        const auto found = relation_to(
            families, {{offsets_}, k_, x, [this](const member& m) { return is_admissible(m); }});
        const formula far_end = found ? term_at_infinity(found->certificate) : formula();
        if (!found || !far_end)
            return std::nullopt;
        const auto at_z = [&](const ex& c) {
            rational_form form(c);
            return as_rational(x) ? c : replace(in_factors(form.convert(c)), {{x, z_}});
        };
        ex total = *far_end - at_z(replace(found->certificate, {{k_, 0}}));
        for (const auto& [coefficient, m] : found->terms) {
            const formula value = member_value(m);
            if (!value)
                return std::nullopt;
            total += at_z(coefficient * m.ratio.at(0)) * with_named_series(*value, known_);
        }
        const exvector left = subexpressions(total, is_hypergeometric);
        if (left.size() > 1 || (left.size() == 1 && is_a<lst>(left[0].op(0))) ||
            has_whole_pole(total, known_))
            return std::nullopt;
        return total;
    }

    /// The limit of the certificate times the term. It is 0 by continuation, unless the product is
    /// about a whole power of k.
    [[nodiscard]] formula term_at_infinity(const ex& certificate) const {
        if (!is_at_radius(offsets_) || certificate.is_zero() ||
            any_of(offsets_.above, [&](const ex& a) { return is_degree(-a); }))
            return 0;
        rational_form form(certificate);
        const auto [top, bottom] = as_fraction(form.convert(certificate), form.variable_of(k_));
        const ex lag = excess_of(offsets_) + 1 + bottom.degree() - top.degree();
        if (!lag.is_zero())
            return is_gamma_pole(lag) ? formula() : 0;
        return in_factors(top.leading()) * gamma_quotient(offsets_.below, offsets_.above);
    }

    /// The parameters of the series as a pFq with p upper ones, if it is such a one.
    [[nodiscard]] std::optional<quotient> as_order(size_t p) const {
        quotient parameters = reduced({joined(offsets_.above, {1}), offsets_.below});
        const bool fits = parameters.above.size() == p && parameters.below.size() + 1 == p;
        return fits ? std::optional(parameters) : std::nullopt;
    }

    [[nodiscard]] formula transformed_to(const exvector& upper, const exvector& lower,
                                         const ex& z) const {
        const quotient series{upper, joined(lower, {1})};
        if (!is_gamma_pole_among(series))
            return hypergeometric_series(series, z, known_).directly();
        if (any_of(lower, is_gamma_pole))
            return std::nullopt;
        const ex ended = hyp_pfq(list_of(upper), list_of(lower), z);
        return is_hypergeometric(ended) ? formula() : ended;
    }

    [[nodiscard]] bool is_off_cut() const {
        if (!has_imaginary_unit(z_))
            return known_.sign(1 - z_) == 1;
        const auto parts = split_complex(z_, known_.signs());
        return parts && (known_.sign(parts->imaginary).value_or(0) != 0 ||
                         known_.sign(1 - parts->real) == 1);
    }

    /// DLMF 15.8.1, which holds off the cut.
    [[nodiscard]] formula by_pfaff() const {
        const auto f = as_order(2);
        if (!f || !is_off_cut())
            return std::nullopt;
        for (const size_t i : {0, 1})
            if (const formula value = transformed_to({f->above[i], f->below[0] - f->above[1 - i]},
                                                     f->below, cancelled(z_ / (z_ - 1))))
                return power_by_factors(1 - z_, -f->above[i], known_) * *value;
        return std::nullopt;
    }

    /// Bailey, Generalized Hypergeometric Series, section 3.2.
    [[nodiscard]] formula by_thomae() const {
        const auto f = z_.is_equal(1) ? as_order(3) : std::nullopt;
        const ex s = excess_of(offsets_);
        for (size_t i = 0; f && i < 3; ++i) {
            const ex& a = f->above[i];
            const exvector lower{s + f->above[(i + 1) % 3], s + f->above[(i + 2) % 3]};
            if (const formula value = transformed_to(joined(raised(f->below, -a), {s}), lower, 1))
                if (const ex total =
                        gamma_quotient(joined(f->below, {s}), joined(lower, {a})) * *value;
                    !has_whole_pole(total, known_) && !known_.has_integer(a))
                    return total;
        }
        return std::nullopt;
    }

    quotient offsets_;
    ex z_;
    const domain& known_;
    symbol k_{"k"};
};

formula by_families(const exvector& upper, const exvector& lower, const ex& z,
                    const domain& known) {
    if (z.is_zero())
        return 1;
    const quotient offsets{transformed(upper, sized_expand),
                           joined(transformed(lower, sized_expand), {1})};
    try {
        const formula value = hypergeometric_series(offsets, z, known).named();
        return value ? resolve_signs(*value, known) : formula();
    } catch (const gave_up&) {
        return std::nullopt;
    }
}

} // namespace

std::optional<ex> named_form(const exvector& upper, const exvector& lower, const ex& z,
                             const domain& known) {
    if (none_of(upper, is_gamma_pole))
        return by_families(upper, lower, z, known);
    const ex ended = hyp_pfq(list_of(upper), list_of(lower), z);
    return is_hypergeometric(ended) ? formula() : ended;
}

ex series_value(const exvector& upper, const exvector& lower, const ex& z, const domain& known) {
    if (const auto named = named_form(upper, lower, z, known))
        return *named;
    return hyp_pfq(list_of(upper), list_of(lower), z);
}

ex with_named_series(const ex& e, const domain& known) {
    exmap forms;
    for (const ex& call : subexpressions(e, is_hypergeometric))
        for (const hypergeometric_term& f : record_of(call).hypergeometric_form(call))
            if (const formula value = named_form(f.upper, f.lower, f.argument, known))
                forms[call] = *value;
    return forms.empty() ? e : replace(e, forms);
}

} // namespace risch::meijer
