// Mellin transforms of rational functions. Whittaker and Watson, A Course of Modern Analysis,
// sections 6.24 and 12.3.
#include "catalog/catalog.h"
#include "definite/methods/methods.h"
#include "definite/methods/spectrum.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "points/period.h"
#include "present/complex_parts.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int highest_root_of_unity = 12;

/// The integral of g from u = 0 to 1 or to infinity, where g is written in u and in t = log(u).
class mellin_transform {
public:
    explicit mellin_transform(const task& source) : source_(source), known_(source.known) {}

    std::optional<ex> value() {
        const bool fits = set_from_powers() || set_from_exponentials();
        const auto is_rational = [&](const ex& e) {
            return is_rational_in(e, t_) && is_rational_in(e, u_);
        };
        const auto terms = fits ? spectrum_of(g_, t_, is_rational) : std::nullopt;
        if (!terms)
            return std::nullopt;
        const auto order = ends_at_one_ ? order_of_poles(*terms) : 0;
        ex total = 0;
        for (const auto& [exponent, amplitude] : *terms) {
            const auto by_logarithms = coefficients_in(amplitude, t_);
            if (!by_logarithms || !order)
                return std::nullopt;
            for (unsigned k = 0; k < by_logarithms->size(); ++k) {
                const ex& r = (*by_logarithms)[k];
                if (r.is_zero())
                    continue;
                demand_convergence(exponent, *polar_form_of(r, u_));
                const ex transform = ends_at_one_ ? by_digamma(r, *order) : by_keyhole(r);
                total += at_exponent(sized_diff(transform, s_, k), exponent);
            }
        }
        return total;
    }

private:
    bool set_from_powers() {
        const ex& x = source_.x();
        ends_at_one_ = source_.range.high.is_equal(1);
        if (!source_.range.low.is_zero() || (!ends_at_one_ && source_.range.is_bounded()))
            return false;
        exmap values{{x, u_}, {log(x), t_}};
        const auto is_general_power = [&](const ex& e) {
            return is_exactly_a<power>(e) && e.op(0).is_equal(x) && !is_whole_power(e);
        };
        for (const ex& e : subexpressions(source_.f, is_general_power))
            values[e] = exp(e.op(1) * t_);
        g_ = replace(source_.f, values);
        return values.size() > 2;
    }

    /// With u = exp(-rate * x), at the rate of the denominators.
    bool set_from_exponentials() {
        const ex& x = source_.x();
        const interval& range = source_.range;
        const bool is_even = range.low.is_zero() && is_even_in(source_.f, x);
        ends_at_one_ = range.low.is_zero() && !is_even;
        if (infinite_sign(range.high) == 0 || (!range.low.is_zero() && !range.is_whole_line()))
            return false;
        exvector atoms = critical_exponentials(source_.f, x);
        for (const ex& call : subexpressions(source_.f, is_exponential))
            if (is_call_of(call, tanh_record) && call.has(x))
                atoms.push_back(call);
        const auto form = in_one_exponential(atoms, x, u_);
        const auto line = form ? as_linear(form->base, x) : std::nullopt;
        if (!line || !line->offset.is_zero() || !known_.is_real(line->slope))
            return false;
        const int side = known_.demand_sign(line->slope);
        const ex rate = side * line->slope;
        const ex g = at(replace(source_.f, form->values), u_, sized_pow(u_, -side));
        g_ = -change_of_variable{x, t_, -rate * x, -t_ / rate}.pushed(g) / (u_ * (is_even ? 2 : 1));
        return true;
    }

    void demand_convergence(const ex& exponent, const polar_form& r) const {
        const auto parts = split_complex(exponent, known_.signs());
        if (!parts || known_.demand_sign(parts->real + r.low_degree + 1) <= 0 ||
            (!ends_at_one_ && known_.demand_sign(parts->real + r.degree + 1) >= 0))
            throw gave_up("the terms of the integrand do not converge one by one");
    }

    /// The least n for which 1 - u^n clears all denominators but powers of u.
    [[nodiscard]] std::optional<int> order_of_poles(const spectrum& terms) const {
        for (int n = 1; n <= highest_root_of_unity; ++n)
            if (all_of(terms, [&](const auto& term) {
                    const auto form = polar_form_of(term.second * (1 - sized_pow(u_, n)), u_);
                    return !form || form->poles.size() == (form->low_degree < 0 ? 1 : 0);
                }))
                return n;
        return std::nullopt;
    }

    /// Gauss's integral of u^(z-1)/(1 - u). What it drops at u = 1 cancels in a convergent sum.
    [[nodiscard]] ex by_digamma(const ex& r, int n) const {
        const long low = polar_form_of(r, u_)->low_degree;
        const exvector c = *coefficients_in(r * (1 - sized_pow(u_, n)) / sized_pow(u_, low), u_);
        ex total = 0;
        for (size_t m = 0; m < c.size(); ++m)
            total -= c[m] * sized_call(psi((s_ + low + static_cast<long>(m) + 1) / n)) / n;
        return total;
    }

    /// The integral of u^s * r, which is a principal value at the positive poles.
    [[nodiscard]] ex by_keyhole(const ex& r) const {
        const polar_form form = *polar_form_of(r, u_);
        ex total = 0;
        for (const polar_factor& pole : form.poles)
            for (const ex& z : complex_roots(pole.coefficients, known_)) {
                const int side = half_plane(z, known_) == 0 ? known_.demand_sign(z) : -1;
                if (side != 0)
                    total += (side > 0 ? cos(Pi * s_) : ex(1)) *
                             residue(pole, exp(s_ * log(side * u_)), u_, z);
            }
        return -Pi * total / sin(Pi * s_);
    }

    [[nodiscard]] ex at_exponent(const ex& transform, const ex& exponent) const {
        if (ends_at_one_ || !exponent.info(info_flags::integer))
            return at(transform, s_, exponent);
        return existing_limit(transform, {s_, exponent, 1}, known_);
    }

    const task& source_;
    const domain& known_;
    const ex u_ = symbol("u");
    const ex t_ = symbol("t");
    const symbol s_{"s"};
    ex g_;
    bool ends_at_one_ = false;
};

} // namespace

std::optional<evaluation> by_mellin_transform(const task& t, const partition& parts) {
    if (!parts.is_complete())
        return std::nullopt;
    const auto value = mellin_transform(t).value();
    if (!value)
        return std::nullopt;
    for (const limit_point& way : parts.approaches()) {
        // The powers at u = 0 and at infinity have been checked.
        const bool is_checked = infinite_sign(way.point) != 0 ||
                                (way.point.is_zero() && !any_subexpression(t.f, is_exponential));
        if (!is_checked && !is_small_enough_to_integrate(t.f, way, t.known))
            return std::nullopt;
    }
    return evaluation{*value, "a Mellin transform"};
}

} // namespace risch::definite
