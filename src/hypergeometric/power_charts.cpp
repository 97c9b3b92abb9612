#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "hypergeometric/charts.h"
#include "hypergeometric/reader.h"
#include "kernel/rational_form.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch::hypergeometric {

namespace {

using GiNaC::add;

/// Of the variable, in the relation of two kernels.
constexpr long highest_power = 200;

/// u = x.
class plain_reader : public reader {
public:
    explicit plain_reader(workspace& space) : reader(space) { variable_ = space.x; }

private:
    std::optional<element> known(const ex& e) override {
        if (e.is_equal(space_.x))
            return space_.u();
        if (!is_logarithmic(e))
            return std::nullopt;
        // Such as atanh(tanh(x)), which is linear between its jumps.
        const ex rate = cancelled(derivative(e, space_.x));
        if (rate.has(space_.x))
            return std::nullopt;
        return convert(rate) * space_.u() + space_.constants.opaque(e - rate * space_.x);
    }

    element slope() override { return 1; }
};

/// u is a function of which the parts of the integrand are powers, up to locally constant factors.
class power_reader : public reader {
public:
    power_reader(workspace& space, const ex& generator, bool opens_sinusoids)
        : reader(space), rate_(logarithmic_rate(generator, space.x)),
          opens_sinusoids_(opens_sinusoids) {
        variable_ = generator;
    }

private:
    struct power {
        ex value;
        element exponent; ///< of u
        element image;
    };

    std::optional<element> known(const ex& e) override {
        if (opens_sinusoids_ && is_trigonometric(e))
            return convert(by_definition(e).value());
        if (is_a<GiNaC::power>(e) && e.op(0).has(space_.x) &&
            (is_a<add>(e.op(0)) || (opens_sinusoids_ && is_trigonometric(e.op(0)))))
            return std::nullopt;
        const ex ratio = cancelled(logarithmic_rate(e, space_.x) / rate_);
        if (ratio.has(space_.x))
            return std::nullopt;
        const element exponent = convert(ratio);
        for (const power& other : powers_) {
            const element step = exponent - other.exponent;
            if (!step.is_integer() || abs(step.to_rational()) > highest_power)
                continue;
            const long k = step.to_rational().to_long();
            const ex scale =
                with_expanded_exponents(merge_powers(e / other.value / sized_pow(variable_, k)));
            return (scale.has(space_.x) ? space_.constants.opaque(scale) : convert(scale)) *
                   other.image * space_.u().pow(k);
        }
        powers_.push_back({e, exponent, new_kernel(e, exponent / space_.u())});
        return powers_.back().image;
    }

    static ex with_expanded_exponents(const ex& e) {
        return replace_parts(e, [](const ex& part) -> std::optional<ex> {
            if (is_call_of(part, exp_record))
                return exp(sized_expand(part.op(0)));
            return std::nullopt;
        });
    }

    element slope() override { return space_.u() * convert(rate_); }

    ex rate_;
    bool opens_sinusoids_;
    std::vector<power> powers_{{1, 0, 1}};
};

/// u = line + scale*sqrt(radicand), where the squares of the two terms differ by a linear function.
class conic_reader : public reader {
public:
    conic_reader(workspace& space, const ex& base, const ex& root)
        : reader(space), radicand_(root.op(0)) {
        variable_ = base;
        const auto in_root = as_linear(base, root);
        const auto line = in_root ? as_linear(in_root->offset, space.x) : std::nullopt;
        const auto q = coefficients_in(radicand_, space.x);
        if (!line || !q || q->size() != 3 || in_root->slope.has(space.x))
            throw gave_up("the base is no parameter of a conic");
        const element scale = convert(in_root->slope);
        const element rise = convert(line->slope);
        const element rest = space.u() - convert(line->offset);
        if (rise * rise != scale * scale * convert((*q)[2]))
            throw gave_up("the base is no parameter of a conic");
        x_ = (rest * rest - scale * scale * convert((*q)[0])) /
             (2 * rise * rest + scale * scale * convert((*q)[1]));
        root_ = (rest - rise * x_) / scale;
    }

private:
    std::optional<element> known(const ex& e) override {
        if (e.is_equal(space_.x))
            return x_;
        if (is_radical(e) && e.op(0).is_equal(radicand_) &&
            (2 * e.op(1)).info(info_flags::integer) &&
            abs(ex_to<numeric>(e.op(1))) <= highest_power)
            return root_.pow(ex_to<numeric>(2 * e.op(1)).to_long());
        return std::nullopt;
    }

    element slope() override { return 1 / partial_derivative(x_, 0); }

    ex radicand_;
    element x_, root_;
};

/// The bases of the powers in f that are no polynomials in them, and what else has poles.
lst singular_parts(const ex& f, const ex& x) {
    lst parts;
    for (const ex& e : subexpressions(f, [&](const ex& part) { return part.has(x); }))
        if (is_a<GiNaC::power>(e) && !e.op(1).info(info_flags::posint))
            parts.append(e.op(0));
        else if (is_inverse_function(e) ||
                 (is_trigonometric(e) && sinusoid_of(e) == sinusoid::tangent))
            parts.append(e);
    return parts;
}

/// A function whose logarithmic derivative is q times that of e.
ex some_power(const ex& e, const numeric& q) {
    return product_over(factors_of(e), [&](const ex& part) -> ex {
        if (is_call_of(part, exp_record))
            return exp(q * part.op(0));
        return is_a<GiNaC::power>(part) ? principal_power(part.op(0), q * part.op(1))
                                        : principal_power(part, q);
    });
}

/// The function of which the quotients of terms in these sums are whole powers, as far as they can
/// be.
std::optional<ex> common_generator(const exvector& sums, const ex& x) {
    std::optional<ex> first;
    numeric measure = 1;
    for (auto sum = sums.rbegin(); sum != sums.rend(); ++sum) {
        const exvector parts = sorted(transformed(
            *sum, [&](const ex& term) { return split_constant_factor(term, x).variable_part; }));
        for (const ex& part : parts) {
            const ex quotient = merge_powers(part / (is_among(1, parts) ? 1 : parts[0]));
            if (!quotient.has(x))
                continue;
            first = first.value_or(quotient);
            const auto ratio =
                as_rational(cancelled(logarithmic_rate(quotient, x) / logarithmic_rate(*first, x)));
            measure = common_measure(measure, ratio.value_or(1));
        }
    }
    return first ? std::optional(measure == 1 ? *first : some_power(*first, measure))
                 : std::nullopt;
}

} // namespace

std::vector<chart> charts_of_powers(const ex& f, const ex& x) {
    std::vector<chart> charts;
    const auto add_generator = [&](const ex& generator, bool opens_sinusoids) {
        charts.emplace_back([=](workspace& space) {
            return power_reader(space, generator, opens_sinusoids).forms_of(f);
        });
    };
    const lst singular = singular_parts(f, x);
    exvector sums = parts_with(x, singular, is_a<add>);
    const exvector sinusoids = parts_with(x, singular, is_trigonometric);
    if (!sinusoids.empty()) {
        const ex theta = harmonics_of(sinusoids, sinusoids[0].op(0), x).theta;
        add_generator(exp(is_circular(sinusoids[0]) ? GiNaC::I * theta : theta), true);
    }
    if (all_of(sums, [&](const ex& e) { return is_rational_in(e, x); }) && !sinusoids.empty() &&
        !has_part_with(x, f, is_inverse_hyperbolic))
        return charts;
    erase_if(sums, [&](const ex& e) { return is_rational_in(e, x); });
    const exvector roots = sums.empty() ? exvector() : parts_with(x, sums.back(), is_radical);
    if (roots.size() == 1 && is_a<add>(roots[0].op(0)) && (2 * roots[0].op(1)).is_equal(1))
        charts.emplace_back([f, base = sums.back(), root = roots[0]](workspace& space) {
            return conic_reader(space, base, root).forms_of(f);
        });
    if (const auto generator = common_generator(sums, x))
        add_generator(*generator, sinusoids.empty());
    charts.emplace_back([f](workspace& space) { return plain_reader(space).forms_of(f); });
    return charts;
}

} // namespace risch::hypergeometric
