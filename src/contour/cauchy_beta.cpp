#include "contour/cauchy_beta.h"

#include "catalog/catalog.h"
#include "contour/convolution.h"
#include "contour/roots.h"
#include "contour/terms.h"
#include "domain/critical.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch::contour {

using namespace GiNaC;

namespace {

/// Its only logarithm is that of the cosine.
class cosine_writer : public term_writer {
public:
    cosine_writer(const ex& y, const ex& cosine, const domain& known)
        : term_writer({y, cosine}, known), cosine_(cosine) {}

private:
    ex logarithm(const ex& w, const ex& /*given*/, branch which) override {
        const auto [constant, rest] = split_constant_factor(w, cosine_);
        const auto [base, exponent] = as_whole_power(rest);
        if (!base.is_equal(cosine_) || varies(constant))
            throw gave_up("a power or a logarithm is not one of the cosine");
        return log(which == branch::modulus ? ex(abs(constant)) : constant) +
               exponent * log(cosine_);
    }

    ex cosine_;
};

/// 1/tgamma(start + step), in a form that is regular where the step is 0.
ex reciprocal_gamma(const ex& start, const ex& step, const domain& known) {
    if (known.is_integer(start) && known.demand_sign(2 * start - 1) < 0)
        return alternating_sign(start, known) * sin(Pi * step) / Pi *
               sized_call(tgamma(1 - start - step));
    return 1 / sized_call(tgamma(start + step));
}

ex beta_integral(const ex& v, const ex& c, long logarithms, long degree, const domain& known) {
    if (known.demand_sign(real_part_of(v, known) + 1) <= 0)
        throw gave_up("the terms of the integrand do not converge one by one");
    const ex above = sized_expand((v + c) / 2);
    const ex below = sized_expand((v - c) / 2);
    const bool is_plain = logarithms == 0 && degree == 0;
    if (is_plain && known.is_integer(above) && known.is_integer(below))
        return Pi *
               binomial(v, size_of(above) < size_of(below) || above.is_zero() ? above : below) *
               sized_pow(2, -v);
    const symbol dv("dv");
    const symbol dc("dc");
    const ex value = Pi * sized_call(tgamma(v + dv + 1)) * exp(-dv * log(ex(2))) *
                     sized_pow(2, -v) * reciprocal_gamma(1 + above, (dv + dc) / 2, known) *
                     reciprocal_gamma(1 + below, (dv - dc) / 2, known);
    const ex slope = sized_diff(sized_diff(value, dv, static_cast<unsigned>(logarithms)), dc,
                                static_cast<unsigned>(degree));
    return pow(-ex(I), degree) * replace(slope, {{dv, 0}, {dc, 0}});
}

/// The sine or cosine under a logarithm or a power that is not whole.
std::optional<ex> base_sinusoid(const ex& f, const ex& x) {
    const auto has_base = [&](const ex& e) {
        return (is_call_of(e, log_record) || (is_exactly_a<power>(e) && !is_whole_power(e))) &&
               e.op(0).has(x);
    };
    const exvector nodes = subexpressions(f, has_base);
    if (nodes.empty())
        return std::nullopt;
    const ex call = as_whole_power(split_constant_factor(nodes[0].op(0), x).variable_part).first;
    return is_call_of(call, sin_record, cos_record) && as_linear(call.op(0), x)
               ? std::optional(call)
               : std::nullopt;
}

} // namespace

std::optional<ex> integral_by_cauchy_beta(const ex& f, const interval& range, const domain& known) {
    const ex& x = range.x;
    const auto call = range.is_bounded() ? base_sinusoid(f, x) : std::nullopt;
    if (!call)
        return std::nullopt;
    const ex angle = call->op(0) - (is_call_of(*call, sin_record) ? Pi / 2 : ex(0));
    const auto low = as_rational(cancelled(2 * at(angle, x, range.low) / Pi));
    const auto high = as_rational(cancelled(2 * at(angle, x, range.high) / Pi));
    if (!low || !high || !low->is_integer() || !high->is_integer())
        return std::nullopt;
    const numeric quarters = abs(*high - *low);
    if (quarters != 1 && (quarters != 2 || low->is_even()))
        return std::nullopt;
    const numeric centre = low->is_even() ? *low : high->is_even() ? *high : (*low + *high) / 2;
    const symbol y("y");
    const symbol cosine("cosine");
    const auto [slope, offset] = as_linear(angle, x).value();
    cosine_writer writer(y, cosine, known);
    const auto written = [&, &slope = slope, &offset = offset](int sign) {
        const ex g = reduce_angles(at(f, x, (sign * y + centre * Pi / 2 - offset) / slope));
        return writer.rewritten(replace(g, {{cos(y), cosine}, {tan(y), sin(y) / cosine}}));
    };
    const ex g = written(1);
    if (quarters == 1 && !writer.vanishes(g - written(-1)))
        return std::nullopt;
    ex total = 0;
    for (const term& t : writer.terms(g)) {
        const ex v = t.exponent.coeff(log(cosine));
        const ex c = sized_expand((t.exponent - v * log(cosine)) / (I * y));
        const auto by_degree = coefficients_in(t.amplitude, y);
        if (!by_degree || any_of(lst{v, c}, [&](const ex& e) { return e.has(y) || e.has(cosine); }))
            return std::nullopt;
        long degree = 0;
        for (const ex& amplitude : *by_degree) {
            const fraction r(amplitude, cosine, known);
            if (r.has_poles())
                return std::nullopt;
            const laurent powers = r.around(0, r.degree() + 1);
            for (const auto& [k, d] : powers.terms())
                total +=
                    d * beta_integral(v + k, c, t.logarithms.empty() ? 0 : t.logarithms[0].second,
                                      degree, known);
            ++degree;
        }
    }
    return resolve_integers((range.high - range.low) / Pi * total, known);
}

} // namespace risch::contour
