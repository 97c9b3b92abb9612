#include "mellin/vertical_line.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "mellin/kernel.h"
#include "mellin/summands.h"
#include "present/complex_parts.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Of a factor.
constexpr int highest_gamma_power = 8;

/// A product as scale * exp(rate * x) * gamma functions of s = I*x.
class vertical_product {
public:
    vertical_product(ex x, const domain& known) : x_(std::move(x)), known_(known) {}

    bool include(const ex& factor) {
        if (!factor.has(x_)) {
            scale_ *= factor;
            return true;
        }
        const auto [base, power] = as_whole_power(factor);
        if (abs(power) > highest_gamma_power)
            return false;
        const int count = power.to_int();
        if (is_call_of(base, exp_record))
            return include_exponential(count * base.op(0));
        if (is_exactly_a<GiNaC::power>(base))
            return known_.sign(base.op(0)) == 1 && !base.op(0).has(x_) &&
                   include_exponential(count * base.op(1) * log(base.op(0)));
        if (is_call_of(base, tgamma_record))
            return include_gamma(base.op(0), count);
        if (is_call_of(base, cosh_record, sinh_record)) {
            const ex z = I * base.op(0) / Pi;
            const bool is_sine = is_call_of(base, sinh_record);
            const ex offset = is_sine ? numeric(1) : numeric(1, 2);
            scale_ *= pow(is_sine ? ex(1) : ex(Pi), count);
            return include_gamma(offset + z, -count) && include_gamma(offset - z, -count) &&
                   (!is_sine || include_linear(base.op(0), count));
        }
        return include_linear(base, count);
    }

    [[nodiscard]] std::optional<ex> integral() {
        const auto parts = split_complex(rate_, known_.signs());
        const auto turns = parts ? as_rational(cancelled(parts->real / Pi)) : std::nullopt;
        if (!parts || !turns || zeros_ < 0)
            return std::nullopt;
        // s is tgamma(1 + s)/tgamma(s).
        for (int k = 0; k < zeros_; ++k) {
            g_.numerator.push_back({1, 1});
            g_.denominator.push_back({0, 1});
        }
        ex size = 1;
        for (const ex& term : terms_of(sized_expand(parts->imaginary)))
            size *= is_call_of(-term, log_record)  ? (-term).op(0)
                    : is_call_of(term, log_record) ? 1 / term.op(0)
                                                   : ex(exp(-term));
        g_.argument = {{{size, 1}}, *turns};
        const auto lies_right = [&](const meijer::gamma_factor& f) {
            const auto offset = split_complex(f.offset, known_.signs());
            return offset && known_.demand_sign(offset->real) > 0;
        };
        if (sector_of(g_) <= abs(*turns) || !all_of(g_.numerator, lies_right))
            return std::nullopt;
        const auto value = meijer::closed_form(g_, known_);
        return value ? std::optional(2 * Pi * scale_ * *value) : std::nullopt;
    }

private:
    bool include_exponential(const ex& exponent) {
        const auto line = as_linear(exponent, x_);
        if (line) {
            rate_ += line->slope;
            scale_ *= exp(line->offset);
        }
        return line.has_value();
    }

    bool include_gamma(const ex& z, int count) {
        const auto line = as_linear(z, x_);
        const auto slope = line ? as_rational(line->slope / I) : std::nullopt;
        if (!line || !slope)
            return false;
        for (int k = 0; k < std::abs(count); ++k)
            (count > 0 ? g_.numerator : g_.denominator).push_back({line->offset, *slope});
        return true;
    }

    bool include_linear(const ex& e, int count) {
        const auto line = as_linear(e, x_);
        if (!line)
            return false;
        const ex offset = sized_expand(I * line->offset / line->slope);
        const int side = offset.is_zero() ? 1 : known_.demand_sign(offset);
        scale_ *= pow(side * line->slope / I, count);
        zeros_ += offset.is_zero() ? count : 0;
        const ex z = side * (offset + I * x_);
        return offset.is_zero() || (include_gamma(z + 1, count) && include_gamma(z, -count));
    }

    ex x_;
    const domain& known_;
    ex scale_ = 1;
    ex rate_ = 0;
    int zeros_ = 0; ///< the power of s
    meijer::barnes_integral g_;
};

} // namespace

std::optional<ex> integrate_along_vertical(const ex& f, const ex& x, const domain& known) {
    for (const ex& part : factors_of(f))
        if (is_call_of(part, sin_record, cos_record) && part.has(x))
            return by_exponentials(
                f, part, [&](const ex& g) { return integrate_along_vertical(g, x, known); });
    vertical_product product(x, known);
    const bool is_read = all_of(factors_of(f), [&](const ex& e) { return product.include(e); });
    return is_read ? product.integral() : std::nullopt;
}

} // namespace risch::mellin
