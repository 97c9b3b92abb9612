#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/half_angle.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "strategy/direct_methods.h"
#include "strategy/harmonic_sum.h"
#include "strategy/plainly_nonzero.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"
#include "transform/shapes.h"

#include <array>

namespace risch {

namespace {

/// Beside other factors, a higher power of a sum that is worth keeping is not multiplied out.
constexpr int highest_expanded_power = 3;
/// A polynomial with more parameters would swell in a tower by more than could cancel there.
constexpr std::size_t most_cancelling_atoms = 5;
/// With parameters in both rates the terms are as many as the square of the degree, and past this
/// they would take gigabytes.
constexpr int highest_damped_degree = 1000;

/// Counts the making of a term, whose numbers are about as long as this coefficient.
void spend_on_term(const ex& coefficient) {
    const numeric n =
        coefficient_of(is_exactly_a<GiNaC::add>(coefficient) ? coefficient.op(0) : coefficient);
    const int top = n.real().numer().int_length() + n.imag().numer().int_length();
    const int bottom = n.denom().int_length();
    spend(static_cast<std::uint64_t>(100 + (top + bottom) / 16) * (1 + coefficient.nops()));
    begin_number(top, bottom);
}

/// The derivatives of line^n that are not zero, from the power itself on.
exvector derivatives_of_power(const ex& line, const ex& slope, long n) {
    exvector derivatives;
    ex falling = 1;
    for (long k = n; k >= 0; --k) {
        spend_on_term(falling);
        derivatives.push_back(direct::product(sized_pow(line, k), falling));
        falling = direct::product({falling, k, slope});
    }
    return derivatives;
}

/// A polynomial in x: a power of a line that is worth keeping, or else a list of coefficients.
class amplitude {
public:
    /// A power of a sum is worth keeping if it has constants other than numbers, or if the
    /// derivatives of p will not add up to one polynomial.
    [[nodiscard]] static std::optional<amplitude> of(const ex& p, const ex& x, bool will_add_up) {
        const auto [base, exponent] = as_whole_power(p);
        amplitude result(p, x);
        if (p.is_equal(1) || base.is_equal(x)) {
            result.coefficients_.resize(p.is_equal(1) ? 0 : exponent.to_long());
            result.coefficients_.emplace_back(1);
            return result;
        }
        const auto is_kept = [&](const ex& e) {
            return is_whole_power(e) && is_exactly_a<GiNaC::add>(e.op(0)) &&
                   (!will_add_up || any_subexpression(e, [&](const ex& part) {
                       return !is_exactly_a<numeric>(part) && !contains(part, x);
                   }));
        };
        if (const auto slope = is_kept(p) ? linear_slope(base, x) : std::nullopt) {
            result.slope_ = *slope;
            return is_plainly_nonzero(*slope) ? std::optional(result) : std::nullopt;
        }
        const auto swells = [&](const ex& e) {
            return is_exactly_a<GiNaC::add>(e) ? any_subexpression(e, is_kept)
                                               : is_kept(e) && e.op(1) > highest_expanded_power;
        };
        auto coefficients = any_subexpression(p, swells) ? std::nullopt : coefficients_in(p, x);
        if (!coefficients || coefficients->empty())
            return std::nullopt;
        result.coefficients_ = std::move(*coefficients);
        return result;
    }

    /// Empty for the power of a line.
    [[nodiscard]] const exvector& coefficients() const { return coefficients_; }

    [[nodiscard]] const exvector& derivatives() {
        if (!derivatives_.empty())
            return derivatives_;
        if (coefficients_.empty())
            return derivatives_ = derivatives_of_power(written_.op(0), slope_,
                                                       ex_to<numeric>(written_.op(1)).to_long());
        std::vector<exvector> terms(coefficients_.size());
        for (size_t k = 0; k < terms.size(); ++k) {
            ex falling = coefficients_[k];
            for (size_t j = 0; j <= k && !falling.is_zero(); ++j) {
                spend_on_term(falling);
                terms[j].push_back(direct::product(falling, sized_pow(x_, k - j)));
                falling = direct::product(falling, k - j);
            }
        }
        derivatives_ = transformed(terms, [](const exvector& row) { return direct::sum(row); });
        derivatives_[0] = smaller(derivatives_[0], written_);
        return derivatives_;
    }

    [[nodiscard]] ex integral() const {
        if (coefficients_.empty())
            return written_ * written_.op(0) / (slope_ * (written_.op(1) + 1));
        exvector terms;
        for (size_t k = 0; k < coefficients_.size(); ++k) {
            spend();
            terms.push_back(coefficients_[k] * sized_pow(x_, k + 1) / (k + 1));
        }
        return direct::sum(terms);
    }

private:
    amplitude(ex written, ex x) : written_(std::move(written)), x_(std::move(x)) {}

    ex written_;
    ex x_;
    ex slope_;
    exvector coefficients_;
    exvector derivatives_;
};

/// cosine * cos(theta) + sine * sin(theta), with an exponential understood.
struct phasor {
    ex cosine;
    ex sine;
};

/// The integration of phasors with constant entries, for given slopes of the exponent and of theta.
/// It is (a + b*J)/norm, where J turns a phasor and J^2 = -sign.
class phasor_integral {
public:
    phasor_integral(const ex& rate, const ex& frequency, long sign) : sign_(sign) {
        if (frequency.is_zero() || rate.is_zero()) {
            a_ = frequency.is_zero() ? 1 : 0;
            b_ = frequency.is_zero() ? 0 : sign;
            norm_ = direct::sum(rate, frequency);
        } else if (const ex ratio = rate / frequency; is_exactly_a<numeric>(ratio)) {
            a_ = ratio;
            b_ = 1;
            norm_ = frequency * (ratio * ratio + sign);
        } else {
            a_ = rate;
            b_ = frequency;
            norm_ = rate * rate + sign * frequency * frequency;
        }
    }

    [[nodiscard]] const ex& norm() const { return norm_; }
    [[nodiscard]] bool turns_by_numbers() const {
        return is_exactly_a<numeric>(a_) && is_exactly_a<numeric>(b_);
    }

    /// The integral times the norm.
    [[nodiscard]] phasor operator()(const phasor& p) const { return applied(a_, b_, p); }

    /// The same n times over, by the binomial theorem.
    [[nodiscard]] phasor repeated(long n, const phasor& p) const {
        std::array<exvector, 2> parts;
        numeric choices = 1;
        for (long k = 0; k <= n; ++k) {
            spend_on_term(choices);
            parts[k % 2].push_back(sized_pow(a_, n - k) * sized_pow(b_, k) * choices);
            choices = iquo(choices * (k % 2 == 1 ? -sign_ * (n - k) : n - k), k + 1);
        }
        return applied(direct::sum(parts[0]), direct::sum(parts[1]), p);
    }

private:
    [[nodiscard]] phasor applied(const ex& a, const ex& b, const phasor& p) const {
        if (b.is_zero())
            return {direct::product(a, p.cosine), direct::product(a, p.sine)};
        return {direct::difference(direct::product(a, p.cosine), direct::product(b, p.sine)),
                direct::sum(direct::product({sign_, b, p.cosine}), direct::product(a, p.sine))};
    }

    long sign_;
    ex a_;
    ex b_;
    ex norm_;
};

/// The terms of the integral of P*wave, by the powers of x from the highest down. For numbers as
/// rates this takes one step for each.
phasor by_powers(const exvector& coefficients, const phasor& wave, const phasor_integral& integral,
                 const ex& x) {
    exvector cosines;
    exvector sines;
    const ex scale = direct::quotient(1, integral.norm());
    phasor next;
    for (size_t k = coefficients.size(); k-- > 0;) {
        spend_on_term(next.cosine.is_zero() ? next.sine : next.cosine);
        const auto rest = [&](const ex& weight, const ex& above) {
            return direct::product(direct::difference(direct::product(coefficients[k], weight),
                                                      direct::product(above, k + 1)),
                                   scale);
        };
        next = integral({rest(wave.cosine, next.cosine), rest(wave.sine, next.sine)});
        const ex power = sized_pow(x, k);
        if (!next.cosine.is_zero())
            cosines.push_back(direct::product(next.cosine, power));
        if (!next.sine.is_zero())
            sines.push_back(direct::product(next.sine, power));
    }
    return {direct::sum(cosines), direct::sum(sines)};
}

/// The same by the derivatives of P, so that powers of the norm are never multiplied out.
ex by_derivatives(const exvector& derivatives, phasor wave, const phasor_integral& integral,
                  const angle& theta) {
    const ex cosine = theta.cosine();
    const ex sine = theta.sine();
    exvector cosines;
    exvector sines;
    exvector mixed;
    long j = 0;
    for (const ex& derivative : derivatives) {
        spend_on_term(derivative);
        const ex scale = direct::product(sized_pow(integral.norm(), -j - 1), j % 2 == 0 ? 1 : -1);
        ++j;
        if (integral.turns_by_numbers()) {
            wave = integral(wave);
            cosines.push_back(direct::product(derivative, direct::product(scale, wave.cosine)));
            sines.push_back(direct::product(derivative, direct::product(scale, wave.sine)));
        } else {
            const phasor turned = integral.repeated(j, wave);
            mixed.push_back(derivative * scale * (turned.cosine * cosine + turned.sine * sine));
        }
    }
    return mixed.empty() ? direct::sum(direct::product(direct::sum(cosines), cosine),
                                       direct::product(direct::sum(sines), sine))
                         : direct::sum(mixed);
}

/// polynomial * exponential * the product of the sinusoids.
class exponential_product {
public:
    explicit exponential_product(ex x) : x_(std::move(x)) {}

    /// False if the factor has no place here.
    bool take(const ex& factor) {
        const auto [base, exponent] = as_whole_power(factor);
        if (abs(exponent) > limits::degree)
            return false;
        if (is_trigonometric(base))
            return exponent.is_positive() && take_sinusoid(base, exponent.to_long());
        const bool is_exp = is_call_of(base, exp_record);
        if (is_exp || (is_exactly_a<GiNaC::power>(base) && !contains(base.op(0), x_))) {
            const auto slope = linear_slope(base.op(is_exp ? 0 : 1), x_);
            if (!slope || base.op(0).is_zero())
                return false;
            rate_ += exponent * (is_exp ? *slope : *slope * log(base.op(0)));
            exponential_ = direct::product(exponential_, factor);
            return true;
        }
        const auto degree = written_degree(factor, x_);
        if (!degree || (degree_ += *degree) > limits::degree)
            return false;
        polynomial_ = direct::product(polynomial_, factor);
        return true;
    }

    [[nodiscard]] std::optional<ex> integral() const {
        if (sinusoids_.empty() && exponential_.is_equal(1))
            return std::nullopt;
        exvector constants = atoms_of(rate_);
        for (const sinusoid_power& power : sinusoids_)
            constants = joined(std::move(constants), atoms_of(power.slope));
        // Then the terms of the formula may cancel, as for (1+a*x)*exp(a*x).
        if (any_of(constants, [&](const ex& c) { return contains(polynomial_, c); }) &&
            atoms_of(polynomial_).size() <= most_cancelling_atoms)
            return std::nullopt;
        std::optional<amplitude> p =
            amplitude::of(polynomial_, x_, constants.empty() && !rate_.is_zero());
        if (!p)
            return std::nullopt;
        const harmonic_sum harmonics = in_harmonics(sinusoids_, is_hyperbolic_, x_);
        exvector terms;
        for (const auto& [weight, value, frequency] : harmonics.terms) {
            const angle theta{value, is_hyperbolic_};
            if (rate_.is_zero() && frequency.is_zero()) {
                terms.push_back(p->integral() * weight *
                                (harmonics.is_of_sines ? theta.sine() : theta.cosine()));
                continue;
            }
            const phasor_integral once(rate_, frequency, theta.sign());
            if (!is_plainly_nonzero(once.norm()) ||
                (!once.turns_by_numbers() && degree_ > highest_damped_degree))
                return std::nullopt;
            const phasor wave = harmonics.is_of_sines ? phasor{0, weight} : phasor{weight, 0};
            if (p->coefficients().empty() || !once.turns_by_numbers() ||
                !is_exactly_a<numeric>(once.norm())) {
                terms.push_back(by_derivatives(p->derivatives(), wave, once, theta));
                continue;
            }
            const phasor found = by_powers(p->coefficients(), wave, once, x_);
            if (!found.cosine.is_zero())
                terms.push_back(direct::product(found.cosine, theta.cosine()));
            if (!found.sine.is_zero())
                terms.push_back(direct::product(found.sine, theta.sine()));
        }
        return direct::product(merge_powers(exponential_), direct::sum(terms));
    }

private:
    bool take_sinusoid(const ex& call, long exponent) {
        if (is_call_of(call, tan_record, tanh_record) ||
            (!sinusoids_.empty() && is_hyperbolic(call) != is_hyperbolic_))
            return false;
        is_hyperbolic_ = is_hyperbolic(call);
        auto same = find_if(sinusoids_, [&](const sinusoid_power& known) {
            return known.angle.is_equal(call.op(0));
        });
        if (same == sinusoids_.end()) {
            const auto slope = linear_slope(call.op(0), x_);
            if (!slope)
                return false;
            same = sinusoids_.insert(same, {call.op(0), *slope});
        }
        (is_call_of(call, sin_record, sinh_record) ? same->sines : same->cosines) += exponent;
        return true;
    }

    ex x_;
    ex polynomial_ = 1;
    numeric degree_;
    ex exponential_ = 1;
    ex rate_;
    std::vector<sinusoid_power> sinusoids_;
    bool is_hyperbolic_ = false;
};

/// x*e'/e, for a product of constant powers of x.
std::optional<ex> order_in(const ex& e, const ex& x) {
    if (!contains(e, x) || e.is_equal(x))
        return ex(e.is_equal(x) ? 1 : 0);
    if (is_exactly_a<GiNaC::power>(e) && !contains(e.op(1), x)) {
        const auto inner = order_in(e.op(0), x);
        return inner ? std::optional(*inner * e.op(1)) : std::nullopt;
    }
    ex total = 0;
    const auto is_other = [&](const ex& factor) {
        const auto order = order_in(factor, x);
        total += order.value_or(0);
        return !order;
    };
    return !is_exactly_a<GiNaC::mul>(e) || any_operand(e, is_other) ? std::nullopt
                                                                    : std::optional(total);
}

/// x*e', for a sum of constants and of constant multiples of logarithms of such products.
std::optional<ex> slope_in_logarithm(const ex& e, const ex& x) {
    ex total = 0;
    const auto is_other = [&](const ex& term) {
        if (!contains(term, x))
            return false;
        const auto [constant, call] = split_constant_factor(term, x);
        const auto order = is_call_of(call, log_record) ? order_in(call.op(0), x) : std::nullopt;
        total += constant * order.value_or(0);
        return !order;
    };
    const bool fails = is_exactly_a<GiNaC::add>(e) ? any_operand(e, is_other) : is_other(e);
    return fails ? std::nullopt : std::optional(total);
}

/// Whether the constant term of a line is a multiple of the step by a number, so that the two
/// merge.
bool merges_with_offset(const ex& step, const ex& line, const ex& x) {
    exvector offset = terms_of(line);
    erase_if(offset, [&](const ex& term) { return contains(term, x); });
    return !offset.empty() && is_exactly_a<numeric>(direct::quotient(direct::sum(offset), step));
}

/// Of a power of x times a whole power of a line in log(x).
std::optional<ex> logarithmic_power_integral(const ex& f, const ex& x) {
    const auto holds_logarithm = [](const ex& e) {
        return any_bare_subexpression(e,
                                      [](const ex& part) { return is_call_of(part, log_record); });
    };
    if (!holds_logarithm(f))
        return std::nullopt;
    ex weight = x;
    ex power = 1;
    for (const ex& factor :
         is_exactly_a<GiNaC::mul>(f) ? exvector(f.begin(), f.end()) : exvector{f})
        (order_in(factor, x) ? weight : power) *= factor;
    const auto [line, n] = as_whole_power(power);
    const auto slope = slope_in_logarithm(line, x);
    const ex rate = order_in(weight, x).value_or(0);
    if (!slope || slope->is_zero() || n < 1 || n > limits::degree || !is_plainly_nonzero(rate))
        return std::nullopt;
    if (n <= highest_expanded_power && merges_with_offset(direct::quotient(*slope, rate), line, x))
        return std::nullopt;
    weight = merge_powers(weight);
    if (n == 1 && is_exactly_a<numeric>(rate))
        return weight * line / rate - weight * *slope / (rate * rate);
    return weight * by_derivatives(derivatives_of_power(line, *slope, n.to_long()), {1, 0},
                                   {rate, 0, 1}, {0});
}

} // namespace

attempt integrate_by_repeated_parts(const problem& task) {
    if (is_rational_in(task.f, task.x))
        return std::nullopt;
    exponential_product product(task.x);
    const auto is_other = [&](const ex& factor) { return !product.take(factor); };
    if (is_exactly_a<GiNaC::mul>(task.f) ? any_operand(task.f, is_other) : is_other(task.f))
        return solved_by(logarithmic_power_integral(task.f, task.x));
    return solved_by(product.integral());
}

} // namespace risch
