#include "hypergeometric/reader.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "present/powers.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::hypergeometric {

namespace {

/// Of a whole power that is multiplied out, and of the number of kernels.
constexpr long most_terms = 200;

} // namespace

element reader::new_kernel(const ex& value, const element& rate) {
    if (rate.has_any(kernels_))
        throw gave_up("a logarithmic derivative is not rational");
    const variable t = space_.variables.add_variable(value);
    kernels_.set(static_cast<size_t>(t));
    rates_[t] = rate;
    return space_.variables.get(t);
}

element reader::new_root(const ex& value, const element& square) {
    const element rate = rate_of(square) / 2;
    const variable w = space_.variables.add_algebraic(polynomial({-square, 0, 1}), value);
    kernels_.set(static_cast<size_t>(w));
    rates_[w] = rate;
    return space_.variables.get(w);
}

element reader::rate_of(const element& a) const {
    element slope = partial_derivative(a, 0);
    for (const variable t : members(a.variables() & kernels_))
        slope += partial_derivative(a, t) * space_.variables.get(t) * rates_.at(t);
    return slope / a;
}

element reader::convert(const ex& e) {
    if (!e.has(space_.x))
        return space_.constants.convert(e);
    if (const auto found = images_.find(e); found != images_.end())
        return found->second;
    const element image = convert_new(e);
    return images_[e] = image;
}

element reader::convert_new(const ex& e) {
    const auto convert_part = [this](const ex& part) { return convert(part); };
    if (is_a<GiNaC::add>(e))
        return sum(transformed(terms_of(e), convert_part));
    if (is_a<GiNaC::mul>(e))
        return product_over(factors_of(e), convert_part);
    if (const auto image = known(e))
        return *image;
    const bool is_power = is_a<GiNaC::power>(e);
    if (is_whole_power(e) && abs(ex_to<numeric>(e.op(1))) <= most_terms)
        return convert(e.op(0)).pow(ex_to<numeric>(e.op(1)).to_long());
    if (is_call_of(e, abs_record))
        return new_kernel(e, rate_of(convert(e.op(0))));
    if (is_call_of(e, exp_record))
        return new_kernel(e, convert(derivative(e.op(0), space_.x)) / slope());
    if (is_power && !e.op(0).has(space_.x))
        return new_kernel(e, convert(log(e.op(0)) * derivative(e.op(1), space_.x)) / slope());
    if (!is_power || e.op(1).has(space_.x) || is_whole_power(e))
        throw gave_up("the integrand is no product of powers");
    const element base = convert(e.op(0));
    const element exponent = convert(e.op(1));
    element kernel = new_kernel(e, exponent * rate_of(base));
    if ((2 * exponent).is_integer() && !base.has_any(kernels_) &&
        abs(exponent.to_rational()) <= most_terms)
        squares_[members(kernel.variables())[0]] = base.pow((2 * exponent).to_rational().to_long());
    return kernel;
}

/// Without square roots in the sums of the denominator.
element reader::rationalised(element a) const {
    for (const auto& [t, square] : squares_) {
        const element bottom = a.denominator();
        if (bottom.degree(t) == bottom.low_degree(t))
            continue;
        const element& root = space_.variables.get(t);
        const polynomial relation({-square, 0, 1});
        const element conjugate = substitute(bottom, t, -root);
        a = (polynomial(a.numerator() * conjugate, t) % relation).at(root) /
            (polynomial(bottom * conjugate, t) % relation).at(root);
    }
    return a;
}

std::vector<form> reader::forms_of(const ex& f) {
    const element top = convert(f);
    const element whole = rationalised(top / slope());
    const std::vector<variable> kernels = members(kernels_);
    const std::vector<monomial_term> bottom = split_by_monomials(whole.denominator(), kernels);
    const std::vector<monomial_term> terms = split_by_monomials(whole.numerator(), kernels);
    if (bottom.size() != 1 || terms.size() > most_terms)
        throw gave_up("the integrand is no short sum of products of powers");
    return transformed(terms, [&](const monomial_term& term) {
        form part{term.coefficient / bottom[0].coefficient, 1, 0, variable_, junctions_};
        for (size_t i = 0; i < kernels.size(); ++i) {
            const long power = term.exponents[i] - bottom[0].exponents[i];
            part.kernel *= sized_pow(space_.variables.value(kernels[i]), power);
            part.rate += power * rates_.at(kernels[i]);
        }
        part.kernel = merge_powers(part.kernel);
        return part;
    });
}

} // namespace risch::hypergeometric
