#include "field/constant_field.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "field/algebraic_constants.h"
#include "field/transcendental_constants.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/meaning.h"

#include <numeric>

namespace risch {

struct constant_field::state {
    /// The finest root taken so far of a radicand.
    struct finest_root {
        ex radicand;
        long index;
        element root;
    };

    state(constant_field& whole, ring& home)
        : field(whole), variables(home), algebraic(home), transcendental(whole, home) {}

    element convert_new(const ex& c);
    element convert_call(const ex& c);
    element radical(const ex& base, const numeric& exponent);

    constant_field& field;
    ring& variables;
    algebraic_constants algebraic;
    transcendental_constants transcendental;
    std::map<ex, element, ex_is_less> known;
    std::map<ex, element, ex_is_less> known_opaque;
    exmap assumed;
    std::map<element, finest_root> roots;
    std::map<variable, long> unit_orders;
    std::optional<element> imaginary;
    variable_set opaques;
};

element constant_field::state::radical(const ex& base, const numeric& exponent) {
    const element radicand = field.convert(base);
    if (radicand.is_zero())
        return radicand.pow(exponent.csgn());
    if (exponent.denom() > limits::degree || abs(exponent) > limits::degree)
        return field.opaque(principal_power(base, exponent));
    for (const auto& [other, known_root] : roots) {
        const element ratio = radicand / other;
        if (!radicand.is_rational() && ratio.is_rational() && !ratio.is_one() &&
            ratio.leading_sign() > 0)
            return field.convert(sized_pow(ex(ratio.to_rational()), exponent)) *
                   radical(known_root.radicand, exponent);
    }
    finest_root& finest = roots.try_emplace(radicand, finest_root{base, 1, radicand}).first->second;
    const long index = std::lcm(finest.index, exponent.denom().to_long());
    if (index != finest.index) {
        const element root =
            field.root(finest.root, index / finest.index, principal_power(base, numeric(1, index)));
        finest = {base, index, root};
    }
    return finest.root.pow((exponent * index).to_long());
}

element constant_field::state::convert_call(const ex& c) {
    if (is_call_of(c, exp_record))
        return transcendental.exponential(c.op(0));
    if (is_call_of(c, log_record))
        return transcendental.logarithm(c.op(0));
    if (!is_trigonometric(c))
        return field.opaque(c);
    const auto part = [&](long sign) {
        if (is_circular(c))
            return transcendental.circular(c.op(0), sign < 0);
        const element growth = transcendental.exponential(c.op(0), true);
        return (growth + sign / growth) / 2;
    };
    if (!is_call_of(c, tan_record, tanh_record))
        return part(is_call_of(c, cos_record, cosh_record) ? 1 : -1);
    const element cosine = part(1);
    return part(-1) / cosine;
}

element constant_field::state::convert_new(const ex& c) {
    const auto convert = [&](const ex& part) { return field.convert(part); };
    if (is_a<symbol>(c) || c.is_equal(GiNaC::Pi))
        return variables.get(variables.add_variable(c));
    if (is_exactly_a<GiNaC::add>(c))
        return sum(transformed(terms_of(c), convert));
    if (is_exactly_a<GiNaC::mul>(c))
        return product_over(factors_of(c), convert);
    if (is_radical(c))
        return radical(c.op(0), ex_to<numeric>(c.op(1)));
    if (is_whole_power(c)) {
        const numeric& exponent = ex_to<numeric>(c.op(1));
        return abs(exponent) > limits::degree ? field.opaque(c)
                                              : field.convert(c.op(0)).pow(exponent.to_long());
    }
    if (is_exactly_a<GiNaC::power>(c))
        return c.op(0).is_zero() ? field.opaque(c) : field.exponential(c.op(1) * log(c.op(0)));
    if (is_root_of(c))
        return field.root(polynomial(transformed(root_coefficients(c), convert)), c);
    return convert_call(c);
}

constant_field::constant_field(ring& variables)
    : state_(std::make_unique<state>(*this, variables)) {
    variables.set_guard([](const element& divisor) {
        if (!is_certainly_nonzero(to_expression(divisor.numerator())))
            throw gave_up("a constant cannot be tested for zero: " +
                          described(to_expression(divisor)));
    });
}

constant_field::~constant_field() = default;

element constant_field::convert(const ex& c) {
    if (is_exactly_a<numeric>(c)) {
        if (const auto whole = number_view::short_whole(c))
            return *whole;
        const numeric number = ex_to<numeric>(exact_numbers(c));
        const element real(number.real());
        return number.is_real() ? real : real + element(number.imag()) * imaginary_unit();
    }
    if (const auto found = state_->known.find(c); found != state_->known.end())
        return found->second;
    const element image = state_->convert_new(c);
    return state_->known[c] = image;
}

element constant_field::imaginary_unit() {
    if (!state_->imaginary)
        state_->imaginary = root(-1, 2, GiNaC::I);
    return *state_->imaginary;
}

std::optional<variable> constant_field::imaginary_variable() const {
    for (const variable v : members(algebraics()))
        if (state_->variables.value(v).is_equal(GiNaC::I))
            return v;
    return std::nullopt;
}

element constant_field::exponential(const ex& c) {
    return state_->transcendental.exponential(c);
}

element constant_field::rotation(const ex& c) {
    const element unit = imaginary_unit();
    const element cosine = convert(cos(c));
    return cosine + unit * convert(sin(c));
}

element constant_field::root(const element& c, long n, const ex& value) {
    if (n == 1 || c.is_zero())
        return c;
    if (c.is_one() && !symbols_of(value).empty())
        return root_of_unity(value, n);
    const std::vector<polynomial> candidates = state_->algebraic.factors(binomial(n, c));
    if (const auto selected = state_->algebraic.select(candidates, value))
        return *selected;
    // The roots of a factor of degree d multiply to value^d times a root of unity.
    const long d = candidates[0].degree();
    const element product = d % 2 == 0 ? candidates[0][0] : -candidates[0][0];
    const long order = n % d == 0 && product.pow(n / d) == c ? n / d : n;
    const element unit = root_of_unity(sized_pow(value, d) / to_expression(product), order);
    return state_->algebraic.adjoin(binomial(d, unit * product), value);
}

element constant_field::root(const polynomial& p, const ex& value) {
    const auto selected = state_->algebraic.select(state_->algebraic.factors(p.monic()), value);
    return selected ? *selected : opaque(value);
}

element constant_field::some_root(const element& c, long n) {
    return state_->algebraic.some_root(c, n);
}

element constant_field::some_root(const polynomial& p) {
    return state_->algebraic.some_root(p);
}

void constant_field::assume(const exmap& values) {
    state_->assumed = values;
}

element constant_field::opaque(const ex& value) {
    if (const auto found = state_->assumed.find(value); found != state_->assumed.end())
        return convert(found->second);
    const auto [entry, is_new] = state_->known_opaque.try_emplace(value);
    if (!is_new)
        return entry->second;
    ring& variables = state_->variables;
    const variable v = variables.add_variable(value);
    state_->opaques.set(static_cast<size_t>(v));
    // A locally constant value may vanish on one interval only; the check of the answer sees to it.
    const auto has_no_value = [](const ex& e) {
        return is_call_of(e, foreign_record, unspecified_record);
    };
    if (!value.has(variables.value(0)) && !any_subexpression(value, has_no_value))
        variables.watch(v);
    return entry->second = variables.get(v);
}

element constant_field::root_of_unity(const ex& value, long n) {
    if (is_exactly_a<numeric>(value))
        return convert(value);
    if (state_->assumed.count(value) != 0)
        return opaque(value);
    element unit = opaque(value);
    state_->unit_orders[members(unit.variables())[0]] = n;
    return unit;
}

element constant_field::reduce_units(const element& a) const {
    element result = a;
    for (const auto& [v, order] : state_->unit_orders) {
        if (!result.has(v))
            continue;
        const element& unit = state_->variables.get(v);
        const polynomial relation = binomial(order, 1);
        const element bottom = result.denominator();
        const element shift = unit.pow((order - bottom.low_degree(v) % order) % order);
        result = (polynomial(result.numerator() * shift, v) % relation).at(unit) /
                 (polynomial(bottom * shift, v) % relation).at(unit);
    }
    return result;
}

exvector constant_field::signs() const {
    exvector values;
    for (const auto& [v, order] : state_->unit_orders)
        if (order == 2)
            values.push_back(state_->variables.value(v));
    return values;
}

const variable_set& constant_field::algebraics() const {
    return state_->algebraic.adjoined();
}

const variable_set& constant_field::opaques() const {
    return state_->opaques;
}

void constant_field::use_scales(scale_table* scales) {
    state_->transcendental.scales = scales;
}

} // namespace risch
