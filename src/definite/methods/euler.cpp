// Whittaker and Watson, A Course of Modern Analysis, chapters 12 and 13.
#include "catalog/catalog.h"
#include "definite/methods/methods.h"
#include "definite/methods/spectrum.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int longest_product = 200;

ex rising_factorial(const ex& a, int n) {
    ex product = 1;
    for (int k = 0; k < n; ++k)
        product *= a + k;
    return product;
}

std::optional<int> small_natural(const ex& e) {
    const auto n = as_rational(e);
    return n && n->is_pos_integer() && *n < longest_product ? std::optional(n->to_int())
                                                            : std::nullopt;
}

/// The gamma function, with a rational argument brought into (0,1].
ex gamma_of(const ex& a) {
    const int shift =
        as_rational(a) && !a.info(info_flags::integer) ? small_natural(floor_of(a)).value_or(0) : 0;
    return shift > 0 ? rising_factorial(a - shift, shift) * sized_call(tgamma(a - shift))
                     : ex(sized_call(tgamma(a)));
}

ex beta_of(const ex& p, const ex& q) {
    for (const auto& [whole, other] : {std::pair(p, q), std::pair(q, p)})
        if (const auto n = small_natural(whole))
            return factorial(whole - 1) / rising_factorial(other, *n);
    if (const auto n = small_natural(sized_expand(p + q)))
        return rising_factorial(1 - p, *n - 1) / sized_call(factorial(ex(*n - 1))) * Pi /
               sin(Pi * p);
    return gamma_of(p) * gamma_of(q) / gamma_of(sized_expand(p + q));
}

/// The Dirichlet series of the Taylor coefficients of a rational function r(q), if its poles are 1
/// and -1: r is a sum of coefficient * Li(-order, root * q).
struct dirichlet_term {
    ex coefficient;
    int order;
    int root;
};

std::optional<std::vector<dirichlet_term>> dirichlet_series(ex r, const symbol& q) {
    std::vector<dirichlet_term> terms;
    for (auto form = polar_form_of(r, q); form; form = polar_form_of(r, q)) {
        if (form->poles.empty())
            return std::nullopt;
        const polar_factor& pole = form->poles[0];
        const ex root = -pole.coefficients.front() / pole.coefficients.back();
        if (pole.coefficients.size() != 2 || !pow(root, 2).is_equal(1))
            return std::nullopt;
        ex polylogarithm = root * q / (1 - root * q);
        for (long k = 1; k < pole.order; ++k)
            polylogarithm = cancelled(q * polylogarithm.diff(q));
        terms.push_back({at(cancelled(r / polylogarithm), q, root),
                         static_cast<int>(pole.order - 1), ex_to<numeric>(root).to_int()});
        r = cancelled(r - terms.back().coefficient * polylogarithm);
    }
    return terms;
}

/// scale * x^degree * log(x)^logarithms * exp(exponent) * product of base^power, for x > 0.
class mellin_integrand {
public:
    mellin_integrand(const ex& f, const task& t) : t_(t), x_(t.x()), inside_(t.inside()) {
        include(f, 1);
    }

    std::optional<ex> integral() {
        if (!is_understood_)
            return std::nullopt;
        const auto value = t_.range.is_bounded() ? over_a_segment() : over_the_half_line();
        return value ? std::optional(scale_ * *value) : std::nullopt;
    }

private:
    /// A formula in sigma = (degree + 1)/p and in a second exponent.
    using formula = std::function<ex(const ex& sigma, const ex& second)>;

    void include(const ex& base, const ex& exponent) {
        const bool is_whole = exponent.info(info_flags::integer);
        if (exponent.has(x_)) {
            is_understood_ = is_understood_ && !base.has(x_);
            exponent_ += exponent * log(base);
        } else if (!base.has(x_)) {
            scale_ *= sized_pow(base, exponent);
        } else if (base.is_equal(x_)) {
            degree_ += exponent;
        } else if (is_exactly_a<power>(base) && (is_whole || inside_.sign(base.op(0)) == 1)) {
            include(base.op(0), base.op(1) * exponent);
        } else if (is_call_of(base, exp_record) && (is_whole || inside_.is_real(base.op(0)))) {
            exponent_ += base.op(0) * exponent;
        } else if (is_exactly_a<mul>(base) && (is_whole || inside_.sign(base) == 1)) {
            include_factors(base, exponent, is_whole);
        } else if (is_exactly_a<add>(base)) {
            include_sum(base, exponent, is_whole);
        } else if (base.is_equal(log(x_)) && small_natural(exponent)) {
            logarithms_ += *small_natural(exponent);
        } else {
            powers_[base] += exponent;
        }
    }

    void include_factors(const ex& product, const ex& exponent, bool is_whole) {
        for (const ex& part : factors_of(product)) {
            const int sign = is_whole ? 1 : inside_.sign(part).value_or(0);
            is_understood_ = is_understood_ && sign != 0;
            if (sign < 0 && part.has(x_) && !is_exactly_a<add>(part))
                powers_[-part] += exponent;
            else if (sign != 0)
                include(sign * part, exponent);
        }
    }

    /// Takes powers of x out of a sum, and makes it positive.
    void include_sum(const ex& sum, const ex& exponent, bool is_whole) {
        ex rest = sized_expand(sum);
        if (is_rational_in(rest, x_) &&
            sized_expand(rest * pow(x_, longest_product)).is_polynomial(x_) &&
            rest.ldegree(x_) != 0) {
            degree_ += rest.ldegree(x_) * exponent;
            rest = sized_expand(rest / pow(x_, rest.ldegree(x_)));
        }
        if (is_whole && inside_.sign(rest) == -1) {
            scale_ *= pow(-1, exponent);
            rest = -rest;
        }
        if (is_exactly_a<add>(rest))
            powers_[rest] += exponent;
        else
            include(rest, exponent);
    }

    [[nodiscard]] bool are_positive(std::initializer_list<ex> values) const {
        return all_of(values, [&](const ex& e) { return t_.known.is_real(e); }) &&
               none_of(values, [&](const ex& e) { return t_.known.sign(e).value_or(1) <= 0; }) &&
               all_of(values, [&](const ex& e) { return t_.known.demand_sign(e) > 0; });
    }

    [[nodiscard]] ex sigma_for(const ex& p) const { return cancelled((degree_ + 1) / p); }

    /// Each logarithm is a derivative by an exponent.
    [[nodiscard]] ex evaluated(const formula& rule, const ex& p, const ex& second = 0,
                               int second_logarithms = 0) const {
        const ex size = t_.known.demand_sign(p) * p;
        if (logarithms_ + second_logarithms == 0)
            return rule(sigma_for(p), second) / size;
        const symbol s("s");
        const symbol e("e");
        const ex derived = sized_diff(sized_diff(rule(s, e), s, logarithms_), e, second_logarithms);
        const ex general = at(derived, e, second);
        const ex value = sigma_for(p).is_zero() ? existing_limit(general, {s, 0, 1}, t_.known)
                                                : at(general, s, sigma_for(p));
        return value / (size * sized_pow(p, logarithms_));
    }

    /// base = constant + monomial
    [[nodiscard]] std::optional<std::pair<ex, monomial>> as_binomial(const ex& base) const {
        ex constant = 0;
        for (const ex& term : terms_of(base))
            constant += term.has(x_) ? 0 : term;
        const auto rest = constant.is_zero() ? std::nullopt : as_monomial(base - constant, x_);
        return rest ? std::optional(std::pair(constant, *rest)) : std::nullopt;
    }

    std::optional<ex> over_a_segment() {
        const ex& end = t_.range.high;
        if (!exponent_.is_zero() || powers_.empty())
            return std::nullopt;
        if (end.is_equal(1) && powers_.size() == 1 && powers_.count(-log(x_)) != 0) {
            const ex order = powers_.begin()->second + logarithms_ + 1;
            if (!are_positive({order, degree_ + 1}))
                return std::nullopt;
            return pow(-1, logarithms_) * gamma_of(order) * sized_pow(degree_ + 1, -order);
        }
        int second_logarithms = 0;
        ex base = powers_.begin()->first;
        for (const auto& entry : powers_)
            base = is_exactly_a<add>(entry.first) ? entry.first : base;
        if (const auto found = powers_.find(log(base));
            found != powers_.end() && small_natural(found->second)) {
            second_logarithms = *small_natural(found->second);
            powers_.erase(found);
        }
        const auto form = powers_.size() == 1 ? as_binomial(base) : std::nullopt;
        if (!form || !t_.known.is_zero(at(base, x_, end)))
            return std::nullopt;
        const ex& p = form->second.degree;
        const ex second = powers_[base];
        if (!are_positive({form->first, p, sigma_for(p), second + 1}))
            return std::nullopt;
        const formula rule = [&](const ex& sigma, const ex& e) {
            return sized_pow(form->first, e) * sized_pow(end, sized_expand(sigma * p)) *
                   beta_of(sigma, e + 1);
        };
        return evaluated(rule, p, second, second_logarithms);
    }

    std::optional<ex> over_the_half_line() {
        ex variable_part = 0;
        for (const ex& term : terms_of(sized_expand(exponent_)))
            if (!term.has(x_))
                scale_ *= exp(term);
            else if (const ex rate = term / log(x_); !rate.has(x_))
                degree_ += rate;
            else
                variable_part += term;
        ex rest = exp(variable_part);
        for (const auto& [base, exponent] : powers_)
            rest *= sized_pow(base, exponent);
        if (auto value = powers_.empty() ? std::nullopt : riemann(rest))
            return value;
        const auto decay = variable_part.is_zero() ? std::nullopt : as_monomial(-variable_part, x_);
        if (powers_.size() > 1 || (!decay && !variable_part.is_zero()))
            return std::nullopt;
        if (powers_.empty())
            return decay ? damped_sinusoid(*decay, {0, decay->degree}, false) : std::nullopt;
        const auto& [base, exponent] = *powers_.begin();
        if ((is_call_of(base, sin_record, cos_record)) && exponent.is_equal(1)) {
            const auto angle = as_monomial(base.op(0), x_);
            if (!angle || (decay && !decay->degree.is_equal(angle->degree)))
                return std::nullopt;
            return damped_sinusoid(decay.value_or(monomial{0, angle->degree}), *angle,
                                   is_call_of(base, sin_record));
        }
        return decay ? std::nullopt : binomial_power(base, exponent);
    }

    /// exp(-a*x^p) times the cosine or sine of w*x^p.
    [[nodiscard]] std::optional<ex> damped_sinusoid(const monomial& decay, const monomial& angle,
                                                    bool is_sine) const {
        const ex& a = decay.coefficient;
        const ex& w = angle.coefficient;
        const ex sigma = sigma_for(decay.degree);
        if ((sigma.is_zero() && logarithms_ == 0) ||
            (!w.is_zero() && sigma.info(info_flags::posint)) || !t_.known.is_real(w) ||
            !are_positive({a.is_zero() ? 1 - sigma : a, is_sine ? sigma + 1 : sigma}))
            return std::nullopt;
        const int side = a.is_zero() ? t_.known.demand_sign(w) : 1;
        const formula rule = [&](const ex& s, const ex& /*second*/) {
            const ex phase = s * (a.is_zero() ? side * Pi / 2 : ex(atan(w / a)));
            const ex size = a.is_zero() || w.is_zero() ? sized_pow(a + side * w, -s)
                                                       : sized_pow(a * a + w * w, -s / 2);
            return gamma_of(s) * size * (is_sine ? sin(phase) : cos(phase));
        };
        return evaluated(rule, decay.degree);
    }

    [[nodiscard]] std::optional<ex> binomial_power(const ex& base, const ex& exponent) const {
        const auto form = as_binomial(base);
        if (!form)
            return std::nullopt;
        const ex& a = form->first;
        const monomial& rest = form->second;
        const ex sigma = sigma_for(rest.degree);
        if (!are_positive({a, rest.coefficient, sigma, -exponent - sigma}))
            return std::nullopt;
        const formula rule = [&](const ex& s, const ex& e) {
            return sized_pow(a, e + s) * sized_pow(rest.coefficient, -s) * beta_of(s, -e - s);
        };
        return evaluated(rule, rest.degree, exponent);
    }

    /// A rational function of exp(-a*x^p), term by term in its Taylor series.
    [[nodiscard]] std::optional<ex> riemann(const ex& g) const {
        const symbol q("q");
        const auto form = in_one_exponential(
            subexpressions(g, [&](const ex& e) { return is_exponential(e) && e.has(x_); }), x_, q);
        const auto rate = form ? as_monomial(form->base, x_) : std::nullopt;
        const ex r = rate ? replace(g, form->values) : x_;
        if (r.has(x_) || !is_rational_in(r, q) || !t_.known.is_real(rate->coefficient))
            return std::nullopt;
        const int side = t_.known.demand_sign(rate->coefficient);
        const auto terms = dirichlet_series(at(r, q, sized_pow(q, -side)), q);
        const ex sigma = sigma_for(rate->degree);
        if (!terms)
            return std::nullopt;
        for (const auto& [coefficient, order, root] : *terms)
            if (sigma.is_equal(order + 1) || !are_positive({root == 1 ? sigma - order - 1 : sigma}))
                return std::nullopt;
        const formula rule = [&](const ex& s, const ex& /*second*/) {
            ex series = 0;
            for (const auto& [coefficient, order, root] : *terms)
                series += coefficient * sized_call(zeta(s - order)) *
                          (root == 1 ? 1 : sized_pow(2, 1 + order - s) - 1);
            return gamma_of(s) * series * sized_pow(side * rate->coefficient, -s);
        };
        return evaluated(rule, rate->degree);
    }

    const task& t_;
    const ex& x_;
    domain inside_;
    bool is_understood_ = true;
    ex scale_ = 1;
    ex degree_ = 0;
    ex exponent_ = 0;
    int logarithms_ = 0;
    exmap powers_;
};

/// The integral in u = exp(c*x), over the whole line.
std::optional<task> in_an_exponential(const task& t) {
    const ex& x = t.x();
    const symbol u("u");
    const auto form = in_one_exponential(critical_exponentials(t.f, x), x, u);
    const auto line = form ? as_linear(form->base, x) : std::nullopt;
    const auto direction = line ? t.known.sign(line->slope) : std::nullopt;
    if (!line || !direction)
        return std::nullopt;
    const change_of_variable map{x, u, exp(form->base), (log(u) - line->offset) / line->slope};
    return change_of_range{map, 0, infinity(), *direction}.pushed(
        {replace(t.f, form->values), t.range, t.known});
}

/// The integral in the sine, over a quarter or a half of a turn.
std::optional<task> in_the_sine(const task& t) {
    const ex& x = t.x();
    const auto quarters = as_rational(2 * t.range.high / Pi);
    if (!t.range.low.is_zero() || !quarters ||
        (*quarters != 1 && (*quarters != 2 || t.f.has(cos(x)) || t.f.has(tan(x)))))
        return std::nullopt;
    const symbol s("s");
    const ex cosine = sqrt(1 - s * s);
    const ex g = replace(t.f, {{sin(x), s}, {cos(x), cosine}, {tan(x), s / cosine}});
    if (g.has(x))
        return std::nullopt;
    return change_of_range{{x, s, sin(x), asin(s)}, 0, 1}.pushed({*quarters * g, t.range, t.known});
}

/// The integral in variables that run from zero, such as the distance from an end.
std::vector<task> from_zero(const task& t) {
    const ex& x = t.x();
    const interval& range = t.range;
    const ex length = range.is_bounded() ? range.high - range.low : infinity();
    std::vector<task> forms;
    if (const auto changed = range.is_whole_line() ? in_an_exponential(t) : in_the_sine(t))
        forms.push_back(*changed);
    const bool is_centred = range.is_whole_line() || (range.low + range.high).is_zero();
    if (is_centred && is_even_in(t.f, x))
        forms.push_back({2 * t.f, {x, 0, range.high}, t.known});
    if (infinite_sign(range.low) == 0)
        forms.push_back(change_of_range{{x, x, x - range.low, range.low + x}, 0, length}.pushed(t));
    if (infinite_sign(range.high) == 0)
        forms.push_back(
            change_of_range{{x, x, range.high - x, range.high - x}, 0, length, -1}.pushed(t));
    return forms;
}

} // namespace

std::optional<evaluation> by_euler_integrals(const task& t) {
    // Over a segment, only a root or a logarithm at an end leads here.
    if (t.range.is_bounded() && criticals_of(t.f, t.x()).empty() && !in_the_sine(t))
        return std::nullopt;
    try {
        for (const task& moved : from_zero(t)) {
            const auto value = mellin_integrand(moved.f, moved).integral();
            if (value && moved.range.is_bounded())
                std::ignore = t.known.demand_sign(moved.range.high);
            if (value)
                return evaluation{*value, "a gamma or beta integral"};
        }
    } catch (const pole_error&) {
        trace("a gamma or beta integral has a pole");
    }
    return std::nullopt;
}

} // namespace risch::definite
