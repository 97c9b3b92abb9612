#include "field/transcendental_constants.h"

#include "catalog/catalog.h"
#include "field/family.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/stride.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

#include <utility>

namespace risch {

namespace {

/// A relation with larger coefficients would cost more than it can gain.
constexpr long largest_multiple = 200;
constexpr long largest_turn_denominator = 60;

bool is_logarithm(const ex& e) {
    return is_call_of(e, log_record);
}

/// The one logarithm among the factors of a term.
std::optional<ex> logarithm_factor(const ex& term) {
    exvector found = factors_of(term);
    erase_if(found, std::not_fn(is_logarithm));
    std::stable_partition(found.begin(), found.end(), std::not_fn(holds<symbol>));
    return found.empty() ? std::nullopt : std::optional(found.back());
}

bool is_positive_number(const ex& c) {
    return symbols_of(c).empty() && numeric_sign(c) == 1;
}

} // namespace

ex exponential_form(const ex& w) {
    ex product = 1;
    ex rest = 0;
    for (const ex& term : terms_of(w)) {
        if (const auto logarithm = logarithm_factor(term))
            product = direct::product(
                product, principal_power(logarithm->op(0), direct::quotient(term, *logarithm)));
        else
            rest = direct::sum(rest, term);
    }
    return direct::product(product, direct::call(GiNaC::exp_SERIAL::serial, rest));
}

std::optional<elements> transcendental_constants::coordinates(const ex& c, const element& period,
                                                              std::vector<independent>& list,
                                                              const ex& tag) {
    const element image = field_.convert(c);
    elements images{image};
    for (const independent& known : list)
        images.push_back(known.image);
    images.push_back(period);
    const element_matrix relations = rational_relations(as_rows(images));
    elements k(list.size() + 1);
    if (relations.empty() || relations[0][0].is_zero()) {
        const ex key = lst{tag, c};
        const long scale = scales && scales->count(key) != 0 ? scales->at(key) : 1;
        list.push_back({key, c / scale, image / scale, {}, {}});
        k.insert(k.end() - 1, scale);
        return k;
    }
    for (size_t i = 0; i < k.size(); ++i) {
        k[i] = -relations[0][i + 1];
        const numeric multiple = k[i].to_rational();
        if (abs(multiple) > largest_multiple || multiple.denom() > largest_multiple)
            return std::nullopt;
        if (i == list.size() || multiple.is_integer())
            continue;
        if (!scales)
            return std::nullopt;
        scales->try_emplace(list[i].key, 1).first->second *= multiple.denom().to_long();
        throw start_again{};
    }
    return k;
}

bool transcendental_constants::has_imaginary_angle() {
    elements images;
    for (const auto* list : {&exponents_, &angles_})
        for (const independent& known : *list)
            images.push_back(known.image);
    if (exponents_.empty() || angles_.empty() ||
        (variables_of(images) & variables_.algebraics()).none())
        return false;
    for (size_t i = 0; i < exponents_.size(); ++i)
        images[i] *= field_.imaginary_unit();
    return !rational_relations(as_rows(images)).empty();
}

element transcendental_constants::new_value(const ex& value, const element& exponent) {
    const auto is_undone = [&](variable v) {
        if (!is_logarithm(variables_.value(v)))
            return false;
        const element multiple = partial_derivative(exponent, v);
        return (multiple * multiple).is_rational();
    };
    const std::vector<variable> used = members(exponent.variables());
    const bool may_be_algebraic =
        (variables_.closure(exponent.variables()) & field_.opaques()).any() ||
        any_of(used, is_undone) || has_imaginary_angle();
    return may_be_algebraic ? field_.opaque(value) : variables_.get(variables_.add_variable(value));
}

element transcendental_constants::new_exponential(const independent& exponent, bool is_hyperbolic) {
    const ex& c = exponent.argument;
    if (is_hyperbolic) {
        const element sine = new_value(sinh(c), exponent.image);
        return sine + field_.root(1 + sine * sine, 2, cosh(c));
    }
    element fresh = new_value(exponential_form(c), exponent.image);
    logarithms_.push_back({{{fresh, 1}}, exponent.image, symbols_of(c).empty() && numeric_sign(c)});
    return fresh;
}

element transcendental_constants::exponential(const ex& c, bool is_hyperbolic) {
    element product = 1;
    ex angle = 0;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(c))) {
        const numeric coefficient = coefficient_of(term);
        const ex body = coefficient.is_zero() ? term : term / coefficient;
        angle += coefficient.imag() * body;
        if (is_logarithm(body) && abs(coefficient.real()).denom() <= largest_turn_denominator) {
            const ex power = principal_power(body.op(0), coefficient.real());
            // The root of a reciprocal has no other form than this exponential.
            const bool is_unchanged =
                !coefficient.real().is_integer() && is_call_of(power, exp_record);
            product *= is_unchanged ? field_.opaque(power) : field_.convert(power);
        } else {
            rest += coefficient.real() * body;
        }
    }
    if (!angle.is_zero())
        product *= field_.rotation(angle);
    if (rest.is_zero())
        return product;
    const exvector terms = terms_of(rest);
    const bool may_be_algebraic =
        any_of(terms, [](const ex& t) { return is_logarithm(t / coefficient_of(t)); });
    const auto k = may_be_algebraic ? std::nullopt : coordinates(rest, 0, exponents_, 0);
    if (!k)
        return product * field_.opaque(exponential_form(rest));
    for (size_t i = 0; i + 1 < k->size(); ++i) {
        independent& known = exponents_[i];
        if (!known.first)
            known.first = new_exponential(known, is_hyperbolic);
        product *= known.first.value().pow((*k)[i].to_rational().to_long());
    }
    return product;
}

std::optional<std::map<element, element>>
transcendental_constants::exponents_of(const element& a) const {
    const factorization parts = factor(a);
    std::map<element, element> exponents;
    const numeric unit = parts.unit.to_rational();
    for (const auto& [prime, exponent] : factor_integer(abs(unit.numer())))
        exponents[element(prime)] += exponent;
    for (const auto& [prime, exponent] : factor_integer(unit.denom()))
        exponents[element(prime)] -= exponent;
    for (const auto& [base, exponent] : parts.factors) {
        if (base.has_any(field_.opaques()))
            return std::nullopt;
        if (!base.has_any(variables_.algebraics())) {
            exponents[base] += exponent;
            continue;
        }
        const variable v = members(base.variables()).back();
        const polynomial& minimal = variables_.minimal(v);
        if (base != variables_.get(v) || !is_binomial(minimal))
            return std::nullopt;
        const auto inner = exponents_of(minimal[0]);
        if (!inner)
            return std::nullopt;
        for (const auto& [inner_base, inner_exponent] : *inner)
            exponents[inner_base] += inner_exponent * exponent / minimal.degree();
    }
    return exponents;
}

element transcendental_constants::logarithm(const ex& c) {
    const element argument = field_.convert(c);
    if (argument.is_zero())
        throw std::overflow_error("logarithm of zero");
    if (argument.is_one())
        return 0;
    const auto exponents = exponents_of(argument);
    if (!exponents)
        return field_.opaque(log(c));
    const known_logarithm wanted{*exponents, 0, is_positive_number(c)};
    std::map<element, size_t> columns;
    element_matrix rows;
    for (size_t i = 0; i <= logarithms_.size(); ++i) {
        elements& row = rows.emplace_back();
        for (const auto& [base, exponent] : (i == 0 ? wanted : logarithms_[i - 1]).exponents) {
            const size_t column = columns.try_emplace(base, columns.size()).first->second;
            row.resize(std::max(row.size(), column + 1));
            row[column] = exponent;
        }
    }
    const element_matrix relations = rational_relations(rows);
    if (relations.empty()) {
        logarithms_.push_back(wanted);
        return logarithms_.back().value = variables_.get(variables_.add_variable(log(c)));
    }
    // Among logarithms that are not all real, a relation holds only up to an unknown multiple of
    // Pi.
    bool is_exact = wanted.is_real;
    element value = 0;
    for (size_t i = 0; i < logarithms_.size(); ++i) {
        value -= relations[0][i + 1] * logarithms_[i].value;
        is_exact = is_exact && (relations[0][i + 1].is_zero() || logarithms_[i].is_real);
    }
    return is_exact ? value : field_.opaque(log(c));
}

element transcendental_constants::coordinate_on_circle(independent& angle, bool wants_sine) {
    std::optional<element>& wanted = wants_sine ? angle.second : angle.first;
    const std::optional<element>& other = wants_sine ? angle.first : angle.second;
    if (!wanted) {
        const ex value = wants_sine ? sin(angle.argument) : cos(angle.argument);
        wanted = other ? field_.root(1 - *other * *other, 2, value) : new_value(value, angle.image);
    }
    return *wanted;
}

element transcendental_constants::cosine_of_fraction(const numeric& half_turns) {
    const ex value = cos(half_turns * GiNaC::Pi);
    if (!holds<GiNaC::function>(value))
        return field_.convert(value);
    if (half_turns.denom() > largest_turn_denominator)
        return field_.opaque(value);
    // The Chebyshev polynomial of the denominator takes the value 1 or -1 there.
    const polynomial twice = polynomial::monomial(2, 1);
    polynomial previous(1);
    polynomial current = polynomial::monomial(1, 1);
    for (long n = 1; n < half_turns.denom().to_long(); ++n)
        previous = std::exchange(current, twice * current - previous);
    return field_.root(current - element(half_turns.numer().is_even() ? 1 : -1), value);
}

element transcendental_constants::circular(const ex& c, bool wants_sine) {
    const auto k = coordinates(c, field_.convert(GiNaC::Pi), angles_, 1);
    if (!k)
        return field_.opaque(wants_sine ? sin(c) : cos(c));
    const auto is_used = [](const element& multiple) { return !multiple.is_zero(); };
    const auto used = std::find_if(k->begin(), k->end() - 1, is_used);
    const numeric half_turns = k->back().to_rational();
    const numeric complement = numeric(1, 2) - half_turns;
    if (used == k->end() - 1)
        return cosine_of_fraction(wants_sine ? complement : half_turns);
    if (used->is_one() && count_if(*k, is_used) == 1)
        return coordinate_on_circle(angles_[static_cast<size_t>(used - k->begin())], wants_sine);
    point_on_circle point{cosine_of_fraction(half_turns), cosine_of_fraction(complement)};
    for (size_t i = 0; i + 1 < k->size(); ++i) {
        const long multiple = (*k)[i].to_rational().to_long();
        for (long turn = 0; turn < std::abs(multiple); ++turn) {
            const element cosine = coordinate_on_circle(angles_[i], false);
            const element sine = coordinate_on_circle(angles_[i], true) * (multiple > 0 ? 1 : -1);
            point = {point.cosine * cosine - point.sine * sine,
                     point.sine * cosine + point.cosine * sine};
        }
    }
    return wants_sine ? point.sine : point.cosine;
}

} // namespace risch
