// Algebraic generators: dependent radicals are found by Kummer theory, nested ones by factoring.

#include "catalog/root_objects.h"
#include "field/algebraic_constants.h"
#include "field/irreducibles.h"
#include "kernel/factor.h"
#include "kernel/modular.h"
#include "kernel/stride.h"
#include "structure/builder.h"
#include "structure/components.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

#include <numeric>

namespace risch {

namespace {

constexpr long most_curve_degree = 4096;
constexpr word first_character_prime = 1U << 16U;
constexpr long points_per_sheet = 16;

/// A product of irreducible functions to rational powers.
using formal_product = std::map<element, numeric>;

void multiply(formal_product& product, const std::map<element, long>& parts, const numeric& power) {
    for (const auto& [base, exponent] : parts)
        product[base] += power * exponent;
}

/// radicand^(degree/n) = constant * rest * product of the radicals to their powers.
struct kummer_relation {
    long degree = 0;
    formal_product rest;
    element radicals = 1;
};

/// Searches the powers of the unnested radicals of a tower for the least degree of a new root.
class kummer_search {
public:
    kummer_search(const element& radicand, const tower& whole) : whole_(whole) {
        variable_set over = radicand.variables();
        for (const generator& step : whole.generators())
            if (step.is_radical() && !step.argument.value().has_any(curve_variables(whole))) {
                radicals_.push_back(&step);
                over |= step.argument.value().variables();
            }
        over &= whole.constants().algebraics();
        parts_ = irreducible_parts(radicand, whole, over);
        for (const generator* step : radicals_)
            radical_parts_.push_back(irreducible_parts(step->argument.value(), whole, over));
    }

    /// With `loosely`, the hyperexponential generators may keep fractional powers.
    [[nodiscard]] std::optional<kummer_relation> find(long degree, long n, bool loosely) const {
        kummer_relation start{degree, {}, 1};
        multiply(start.rest, parts_, numeric(degree, n));
        return extend(start, 0, loosely);
    }

    [[nodiscard]] bool is_exponential(const element& base) const {
        const differential_field field = whole_.field_of(base);
        return field.top().kind == generator_kind::hyperexponential && base == field.t();
    }

private:
    [[nodiscard]] std::optional<kummer_relation> extend(kummer_relation relation, size_t index,
                                                        bool loosely) const {
        spend();
        if (index == radicals_.size()) {
            for (const auto& [base, exponent] : relation.rest)
                if (!exponent.is_integer() && !(loosely && is_exponential(base)))
                    return std::nullopt;
            return relation;
        }
        const variable y = radicals_[index]->t;
        const long n = whole_.variables().minimal(y).degree();
        for (long power = 0; power < n; ++power) {
            if (auto found = extend(relation, index + 1, loosely)) {
                found->radicals *= whole_.variables().get(y).pow(power);
                return found;
            }
            multiply(relation.rest, radical_parts_[index], numeric(-1, n));
        }
        return std::nullopt;
    }

    const tower& whole_;
    std::vector<const generator*> radicals_;
    std::vector<std::map<element, long>> radical_parts_;
    std::map<element, long> parts_;
};

long curve_degree(const tower& whole) {
    long degree = 1;
    for (const variable y : members(curve_variables(whole)))
        degree *= whole.variables().minimal(y).degree();
    return degree;
}

/// Whether X^n - radicand is shown to stay irreducible over all constants. If it did not, the
/// radicand would be a constant times a q-th power, for a prime q that divides n, and its character
/// of order q would be the same at all points of the tower modulo a prime.
bool has_varying_characters(const element& radicand, long n, const tower& whole) {
    const ring& variables = whole.variables();
    const variable_set used = variables.closure(radicand.variables() | curve_variables(whole) |
                                                whole.constants().algebraics());
    const variable_set generators = used & whole.generator_variables();
    std::optional<specialization> reduce;
    word prime = first_character_prime;
    std::optional<word> first;
    long common = n; // the order of the characters that agree so far
    const long attempts = points_per_sheet * (curve_degree(whole) + 4);
    for (unsigned attempt = 0; attempt < attempts && common > 1; ++attempt) {
        try {
            if (!reduce) {
                prime = next_prime(prime, n);
                reduce.emplace(variables, used & ~generators, prime, attempt);
            }
            reduce->redraw(variables, generators, attempt * attempt + 1);
            const word inverse = power_modulo((*reduce)(radicand), -1, prime);
            first = first.value_or((*reduce)(radicand));
            const word ratio = *first * inverse % prime;
            for (const auto& part : factor_integer(common))
                if (const long q = part.base.to_long();
                    power_modulo(ratio, (static_cast<long>(prime) - 1) / q, prime) != 1)
                    common /= part.base.power(part.exponent).to_long();
        } catch (const bad_reduction&) {
            spend(100);
        }
    }
    return common == 1;
}

/// The root of minimal that value stands for.
element adjoin_root(const polynomial& minimal, const ex& value, tower& whole) {
    if (minimal.degree() == 1)
        return -minimal[0];
    generator step;
    step.kind = generator_kind::algebraic;
    step.t = whole.variables().add_algebraic(minimal, value);
    if (is_binomial(minimal))
        step.argument = -minimal[0];
    whole.add(step);
    return whole.variables().get(step.t);
}

} // namespace

element tower_builder::radical_power(const ex& base, const numeric& exponent) {
    if (exponent.denom() > most_curve_degree || abs(exponent) > limits::degree)
        throw gave_up("the index of a radical is too large");
    const element radicand = convert(base);
    if (radicand.is_zero())
        return radicand.pow(exponent.csgn());
    long& planned = root_indices_.try_emplace(base, 1).first->second;
    const long n = planned = std::lcm(planned, exponent.denom().to_long());
    return radical(radicand, n, principal_power(base, numeric(1, n))).pow((exponent * n).to_long());
}

element tower_builder::adjoin_radical(const element& radicand, long n, const ex& value) {
    if (n == 1)
        return radicand;
    if (n * curve_degree(tower_) > most_curve_degree)
        throw gave_up("the degree of the curve is too large");
    return adjoin_root(binomial(n, radicand), value, tower_);
}

element tower_builder::radical_by_factoring(const element& radicand, long n, const ex& value) {
    if (has_varying_characters(radicand, n, tower_))
        return adjoin_radical(radicand, n, value);
    const variable_set over = curve_variables(tower_) | constants().algebraics();
    polynomial least = binomial(n, radicand);
    for (const auto& part : factor(binomial(n, radicand), tower_.variables(), over))
        if (part.base.degree() < least.degree())
            least = part.base;
    const long d = least.degree();
    element power = radicand;
    if (d < n) {
        const element product = d % 2 == 0 ? least[0] : -least[0];
        power = product *
                constants().root_of_unity(sized_pow(value, d) / to_expression(product),
                                          n % d == 0 && product.pow(n / d) == radicand ? n / d : n);
    }
    const polynomial minimal = connected_component(binomial(d, power), value, tower_);
    return minimal.degree() == d ? adjoin_radical(power, d, value)
                                 : adjoin_root(minimal, value, tower_);
}

element tower_builder::radical(const element& radicand, long n, const ex& value) {
    if (const auto found = roots_.find(value); found != roots_.end())
        return found->second;
    if (tower_.is_constant(radicand))
        return roots_[value] = constants().root(radicand, n, value);
    const variable_set curve = curve_variables(tower_);
    if (radicand.has_any(curve))
        return roots_[value] = radical_by_factoring(radicand, n, value);
    // A positive factor comes out of a principal root on every branch.
    for (const generator& known : tower_.generators()) {
        const ex& known_value = tower_.variables().value(known.t);
        if (!known.is_radical() || !is_radical(value) || !is_radical(known_value) ||
            !value.op(1).is_equal(known_value.op(1)) ||
            tower_.variables().minimal(known.t).degree() != n)
            continue;
        const element ratio = radicand / known.argument.value();
        if (ratio.is_rational() && ratio.leading_sign() > 0)
            return roots_[value] =
                       tower_.variables().get(known.t) *
                       constants().convert(sized_pow(ex(ratio.to_rational()), value.op(1)));
    }
    const kummer_search search(radicand, tower_);
    for (long degree = 1; degree < n; ++degree) {
        auto relation = n % degree == 0 ? search.find(degree, n, false) : std::nullopt;
        if (!relation && degree == 1 && scales_)
            relation = search.find(degree, n, true);
        if (!relation)
            continue;
        element rest = 1;
        for (const auto& [base, exponent] : relation->rest) {
            if (!exponent.is_integer())
                rescale(base, exponent.denom().to_long());
            rest *= base.pow(exponent.to_long());
        }
        const written_element real = real_multiple(rest, tower_);
        const element part = real.image * relation->radicals;
        const element constant = constants().root(
            radicand / part.pow(n / degree), n / degree,
            sized_pow(value, degree) / (real.value * to_expression(relation->radicals)));
        if (const auto unit = constants().imaginary_variable(); unit && constant.has(*unit))
            tower_.note_complex_input();
        return roots_[value] = adjoin_radical(constant * part, degree, value);
    }
    const bool is_kummer = all_of(tower_.generators(), [&](const generator& step) {
        return step.kind != generator_kind::algebraic ||
               (step.argument && !step.argument->has_any(curve));
    });
    return roots_[value] = is_kummer ? adjoin_radical(radicand, n, value)
                                     : radical_by_factoring(radicand, n, value);
}

element tower_builder::curve_root(const ex& e) {
    const exvector written = root_coefficients(e);
    polynomial minimal =
        polynomial(transformed(written, [&](const ex& c) { return convert(c); })).monic();
    // Roots of one polynomial with different indices are different functions.
    const auto is_same = [](const ex& a, const ex& b) { return a.is_equal(b); };
    for (const auto& [value, image] : images_)
        if (is_root_of(value))
            if (const exvector other = root_coefficients(value);
                std::equal(written.begin(), written.end(), other.begin(), other.end(), is_same))
                minimal = minimal / polynomial(elements{-image, 1});
    return adjoin_root(connected_component(irreducible_component(minimal, e, tower_), e, tower_), e,
                       tower_);
}

} // namespace risch
