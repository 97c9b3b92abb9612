#include "catalog/catalog.h"
#include "contour/kernels.h"
#include "contour/lerch.h"
#include "contour/roots.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch::contour {

using namespace GiNaC;

namespace {

/// Of the terms of a series that are compared at 0, or that are taken out because they grow.
constexpr long most_subtractions = 24;

/// Its only logarithm is log(x).
class power_writer : public term_writer {
public:
    power_writer(const ex& x, const ex& u, const domain& known)
        : term_writer({x, u}, known), x_(x) {}

private:
    ex logarithm(const ex& w, const ex& /*given*/, branch /*which*/) override {
        const auto [constant, rest] = split_constant_factor(w, x_);
        const auto [base, exponent] = as_whole_power(rest);
        if (!base.is_equal(x_) || varies(constant) || known().demand_sign(constant) <= 0)
            throw gave_up("a power or a logarithm is not one of the variable");
        return log(constant) + exponent * log(x_);
    }

    ex x_;
};

/// x^(s-1) * log(x)^logarithms * exp(-decay*x) * kernel(exp(-rate*x))
struct lerch_term {
    ex s;
    long logarithms;
    ex decay;
    ex kernel;
};

class lerch_integral {
public:
    lerch_integral(std::vector<lerch_term> terms, ex q, ex rate, long depth, const domain& known)
        : terms_(std::move(terms)), q_(std::move(q)), rate_(std::move(rate)), known_(known),
          shift_(depth, known) {}

    contour_value run() {
        demand_convergence_at_zero();
        for (const lerch_term& t : terms_)
            add(t);
        for (const lerch_term& t : plain_terms_)
            if (!known_.is_zero(t.kernel))
                add_plain(t);
        return {shift_.closed(total_), {}, shift_.conditions()};
    }

private:
    /// The powers whose exponents differ by whole numbers are compared with each other.
    void demand_convergence_at_zero() const {
        std::map<ex, std::vector<std::pair<long, const lerch_term*>>, ex_is_less> families;
        exvector keys;
        for (const lerch_term& t : terms_) {
            const auto [whole, rest] = split_whole_part(t.s);
            auto& family = families[lst{rest, t.logarithms}];
            if (family.empty())
                keys.emplace_back(lst{rest, t.logarithms});
            family.emplace_back(whole, &t);
        }
        for (const ex& key : keys) {
            const auto up_to = [&](long order) {
                laurent sum({}, order);
                for (const auto& [whole, t] : families.at(key))
                    sum.add(fraction(t->kernel, q_, known_)
                                .along_exponential(1, -t->decay, -rate_, order - whole),
                            1, whole);
                return sum;
            };
            const ex real = real_part_of(key.op(0), known_);
            long n = families.at(key)[0].first;
            for (const auto& [whole, t] : families.at(key))
                n = std::min(n, whole + *fraction(t->kernel, q_, known_).around(1, 0).lowest());
            for (const long last = n + most_subtractions; known_.sign(real + n) != 1; ++n)
                if (n == last || !known_.is_zero(up_to(n + 1)[n])) {
                    std::ignore = known_.demand_sign(real + n);
                    throw gave_up("the integral is not seen to converge at 0");
                }
        }
    }

    void add_series(const laurent& value, const lerch_term& t, const ex& factor) {
        total_ += factor * factorial(ex(t.logarithms)) * value[t.logarithms];
    }

    void note_plain(const lerch_term& t, const ex& decay, const ex& coefficient) {
        const auto same = find_if(plain_terms_, [&](const lerch_term& old) {
            return old.s.is_equal(t.s) && old.logarithms == t.logarithms &&
                   known_.is_zero(old.decay - decay);
        });
        if (same == plain_terms_.end())
            plain_terms_.push_back({t.s, t.logarithms, sized_expand(decay), coefficient});
        else
            same->kernel += coefficient;
    }

    /// A term with a constant kernel. A bare power has no scale, and so the regulated value 0.
    void add_plain(const lerch_term& t) {
        const int damping = known_.demand_sign(real_part_of(t.decay, known_));
        const bool is_bare = damping == 0 && known_.is_zero(t.decay);
        if (damping < 0 || (damping == 0 &&
                            known_.demand_sign((is_bare ? 0 : 1) - real_part_of(t.s, known_)) <= 0))
            throw gave_up("the integral is not seen to converge at infinity");
        if (damping == 0 && !is_bare)
            std::ignore = known_.demand_sign(imaginary_part_of(t.decay, known_));
        if (!is_bare)
            add_series(shift_.gamma(t.s) * shift_.power(t.decay, t.s), t, t.kernel);
    }

    void add(const lerch_term& t) {
        const deflation form = deflated(t.kernel, q_, known_);
        const ex rate = form.step * rate_;
        const ex a = sized_expand((t.decay + form.low_degree * rate_) / rate);
        const fraction kernel(form.rest, q_, known_);
        long k = 0;
        for (const ex& c : kernel.polynomial_part())
            note_plain(t, (a + k++) * rate, c);
        for (const root& pole : poles_of(kernel, roots_by_angle, known_)) {
            if (pole.side == 0 && known_.demand_sign(pole.value - 1) < 0)
                throw gave_up("the kernel has a pole in the range");
            const ex ratio = reciprocal_of(pole);
            const laurent polar = kernel.around(pole.value, 0);
            for (const auto& [power, c] : polar.terms())
                add_pole(t, rate, a, ratio, -power, c * sized_pow(-pole.value, power));
        }
    }

    [[nodiscard]] ex reciprocal_of(const root& pole) const {
        return known_.is_real(pole.value)
                   ? cancelled(1 / pole.value).subs(pow(exp(wild()), -1) == exp(-wild()))
                   : exponential_of_constant(-pole.logarithm.value(), known_);
    }

    /// The kernel c * exp(-a*rate*x) / (1 - ratio*exp(-rate*x))^order, by its Taylor series.
    void add_pole(const lerch_term& t, const ex& rate, const ex& a, const ex& ratio, long order,
                  const ex& c) {
        const symbol y("y"); // k + a
        const ex weight = rising_product(y - a + 1, order - 1) / factorial(ex(order - 1));
        const ex real = real_part_of(a, known_);
        long first = 0;
        for (; known_.demand_sign(real + first) <= 0; ++first) {
            if (first == most_subtractions || has_symbols(real))
                throw gave_up("the integral is not seen to converge at infinity");
            note_plain(t, (a + first) * rate,
                       c * sized_pow(ratio, first) * at(weight, y, a + first));
        }
        const laurent scale = shift_.gamma(t.s) * shift_.power(rate, t.s);
        long i = 0;
        const exvector weights = coefficients_in(weight, y).value();
        for (const ex& d : weights) {
            if (!d.is_zero())
                add_series(scale * shift_.lerch(ratio, t.s - i, a + first), t,
                           c * d * sized_pow(ratio, first));
            ++i;
        }
    }

    std::vector<lerch_term> terms_;
    std::vector<lerch_term> plain_terms_;
    ex q_;
    ex rate_;
    const domain& known_;
    regulator shift_;
    ex total_ = 0;
};

} // namespace

std::optional<kernel_form> in_kernel_variable(const ex& f, const ex& x, const ex& u,
                                              const domain& known) {
    exvector calls;
    const auto gather = [&](const ex& e) {
        for (const ex& call : subexpressions(e, is_exponential))
            if (call.has(x) && as_linear(call.op(0), x))
                calls.push_back(call);
    };
    for (const critical& c : criticals_of(f, x))
        if (c.is_pole)
            gather(c.argument);
    for (const ex& call : subexpressions(f, is_exponential))
        if (is_call_of(call, tanh_record))
            gather(call);
    if (calls.empty())
        return kernel_form{f};
    const ex unit = as_linear(calls[0].op(0), x).value().slope;
    if (!known.is_real(unit))
        return std::nullopt;
    numeric measure = 0;
    for (const ex& call : calls) {
        const auto ratio = as_rational(cancelled(as_linear(call.op(0), x).value().slope / unit));
        if (!ratio)
            return std::nullopt;
        measure = common_measure(measure, *ratio);
    }
    const ex rate = known.demand_sign(unit) * measure * unit;
    gather(f);
    exmap values;
    for (const ex& call : calls) {
        const auto [slope, offset] = as_linear(call.op(0), x).value();
        if (const auto multiple = as_rational(cancelled(slope / rate));
            !multiple || !multiple->is_integer())
            continue;
        const ex e = sized_pow(u, cancelled(slope / rate)) * exp(offset);
        values[call] = is_call_of(call, exp_record)    ? e
                       : is_call_of(call, tanh_record) ? (e * e - 1) / (e * e + 1)
                                                       : (e + parity_of(call) / e) / 2;
    }
    return kernel_form{replace(f, values), rate};
}

std::optional<contour_value> integral_by_lerch(const ex& f, const ex& x, const domain& known) {
    const symbol u("u");
    const auto form = in_kernel_variable(f, x, u, known);
    if (!form)
        return std::nullopt;
    power_writer writer(x, u, known);
    std::vector<lerch_term> terms;
    long depth = 0;
    for (const term& t : writer.terms(writer.rewritten(form->f))) {
        const ex degree = t.exponent.coeff(log(x));
        const ex decay = sized_expand((degree * log(x) - t.exponent) / x);
        const auto pairs = separated(t.amplitude, x, u);
        if (!pairs || ex(lst{degree, decay}).has(x) || t.exponent.has(u))
            return std::nullopt;
        const long logarithms = t.logarithms.empty() ? 0 : t.logarithms[0].second;
        depth = std::max(depth, logarithms);
        for (const auto& [in_x, kernel] : *pairs) {
            const fraction powers(in_x, x, known);
            if (powers.has_poles())
                return std::nullopt;
            const laurent polynomial = powers.around(0, powers.degree() + 1);
            for (const auto& [k, c] : polynomial.terms())
                if (!known.is_zero(kernel))
                    terms.push_back({degree + k + 1, logarithms, decay, c * at(kernel, u, 1 / u)});
        }
    }
    return lerch_integral(terms, u, form->rate, depth, known).run();
}

} // namespace risch::contour
