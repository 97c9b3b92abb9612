#include "support/decimals.h"

#include "support/expression.h"
#include "support/guarded.h"
#include "support/step.h"

#include <algorithm>
#include <cln/cln.h>
#include <cmath>
#include <map>

namespace risch {

using namespace GiNaC;

namespace {

using rational = cln::cl_RA;

constexpr long double_bits = 53;
/// The floats of GiNaC's default Digits. Arithmetic on doubles leaves no trace of them in these.
constexpr long default_bits = 64;
/// A short number leaves so many bits unused, so that few decimals are short by chance.
constexpr long spare_bits = 16;
/// At any precision, a number of more bits than these less the spare ones is not short.
constexpr long most_bits = 96;
/// Of the numerator and the denominator together, of the ratio between related decimals.
constexpr long ratio_bits = 16;
/// The search for relations is quadratic.
constexpr std::size_t most_related = 24;

/// GiNaC takes a gcd whenever it visits a sum that holds a fraction, and often visits unasked.
void meet_fraction(const numeric& n) {
    constexpr int long_bits = 10000;
    constexpr double visits = 8;
    if (n.is_integer() || n.denom().int_length() < long_bits)
        return;
    const double words = std::min(n.numer().int_length(), n.denom().int_length()) / 64.0;
    poll_at_every_chance();
    begin_step({visits * 2.5e-9 * words * words, 0});
}

long length_of(const cln::cl_I& n) {
    return static_cast<long>(cln::integer_length(n));
}

/// A positive number whose last places are in doubt.
struct rounded {
    rational value;
    long bits;

    /// Three to six units in the last place.
    [[nodiscard]] rational tolerance() const { return 3 * value / cln::ash(1, bits - 1); }
    [[nodiscard]] bool admits(const rational& q) const {
        return cln::abs(q - value) <= tolerance();
    }
    [[nodiscard]] rounded inverse() const { return {cln::recip(value), bits}; }
    [[nodiscard]] long binary_exponent() const {
        return length_of(cln::numerator(value)) - length_of(cln::denominator(value));
    }
    /// The power of ten that brings the value near 1.
    [[nodiscard]] rational scale() const {
        const long tens = std::lround(static_cast<double>(binary_exponent()) * std::log10(2.0));
        return cln::expt(rational(10), cln::cl_I(-tens));
    }
    /// Whether it has no more bits than a double. CLN widens a double with zeros.
    [[nodiscard]] bool is_double() const {
        const rational unit = cln::expt(rational(2), cln::cl_I(binary_exponent() - double_bits));
        return bits > double_bits + 4 && admits(cln::round1(value / unit) * unit);
    }
};

/// The decimal with the fewest digits that z admits, if these take at most so many bits.
std::optional<rational> decimal_near(const rounded& z, long bits) {
    const auto length = static_cast<double>(std::labs(z.binary_exponent()) + z.bits);
    for (rational scale = z.scale();; scale = scale * 10) {
        begin_number(2 * length, 2 * length);
        const cln::cl_I digits = cln::round1(z.value * scale);
        if (length_of(digits) > bits)
            return std::nullopt;
        if (z.admits(digits / scale))
            return digits / scale;
    }
}

/// The first convergent of its continued fraction that z admits, if that takes at most so many
/// bits.
std::optional<rational> fraction_near(const rounded& z, long bits) {
    std::pair<cln::cl_I, cln::cl_I> top{0, 1};
    std::pair<cln::cl_I, cln::cl_I> bottom{1, 0};
    for (rational rest = z.value;;) {
        const cln::cl_I whole = cln::floor1(rest);
        top = {top.second, whole * top.second + top.first};
        bottom = {bottom.second, whole * bottom.second + bottom.first};
        if (length_of(top.second) + length_of(bottom.second) > bits)
            return std::nullopt;
        if (rational convergent = rational(top.second) / bottom.second; z.admits(convergent))
            return convergent;
        rest = cln::recip(rest - whole);
    }
}

/// A short decimal, its reciprocal, or a short fraction times a power of ten.
std::optional<rational> short_rational_near(const rounded& z) {
    const long bits = std::min(z.bits, most_bits) - spare_bits;
    if (auto decimal = decimal_near(z, bits / 2))
        return decimal;
    for (const rational& scale : {rational(1), z.scale()})
        if (const auto fraction = fraction_near({z.value * scale, z.bits}, bits - 4))
            return *fraction / scale;
    if (auto decimal = decimal_near(z, bits))
        return decimal;
    const auto divisor = decimal_near(z.inverse(), bits);
    return divisor ? std::optional(cln::recip(*divisor)) : std::nullopt;
}

/// What a positive float stands for.
struct meaning {
    rounded number;
    bool is_short;
};

meaning meaning_of(const numeric& positive) {
    const auto given = cln::the<cln::cl_F>(positive.to_cl_N());
    const auto bits = static_cast<long>(cln::float_digits(given));
    const double length =
        std::abs(static_cast<double>(cln::float_exponent(given))) + static_cast<double>(bits);
    begin_number(length, length);
    const rounded own{cln::rational(given), bits};
    const bool may_be_double = bits > double_bits && (bits <= default_bits || own.is_double() ||
                                                      own.inverse().is_double());
    const rounded rough{own.value, may_be_double ? double_bits : bits};
    auto found = short_rational_near(own);
    if (!found && may_be_double)
        found = short_rational_near(rough);
    if (found)
        return {{*found, rough.bits}, true};
    if (bits > 4 * most_bits && !own.is_double()) // the search for its digits would be cubic
        return {rough, false};
    // The digits that were typed, which leave two more bits than a tolerance does.
    const rounded spelled{own.value, (own.is_double() ? double_bits : bits) + 2};
    return {{decimal_near(spelled, 2 * spelled.bits).value_or(own.value), rough.bits}, false};
}

bool is_decimal(const ex& e) {
    return is_exactly_a<numeric>(e) && !e.info(info_flags::crational);
}

/// e with the rule applied to the size of each real float in it.
ex map_decimals(const ex& e, const std::function<ex(const numeric&)>& rule) {
    const auto real = [&](const numeric& n) -> ex {
        return n.is_rational() ? ex(n) : n.is_zero() ? ex(0) : n.csgn() * rule(abs(n));
    };
    if (is_decimal(e))
        return real(ex_to<numeric>(e).real()) + I * real(ex_to<numeric>(e).imag());
    if (!has_decimals(e))
        return e;
    return map_operands(e, [&](const ex& operand) { return map_decimals(operand, rule); });
}

/// The short ratio of z to base^exponent.
std::optional<numeric> ratio_to_power(const rounded& z, const rounded& base, int exponent) {
    const auto ratio = fraction_near(
        {z.value / cln::expt(base.value, exponent), std::min(z.bits, base.bits) - 1}, ratio_bits);
    return ratio ? std::optional(numeric(*ratio)) : std::nullopt;
}

using long_decimals = std::vector<std::pair<numeric, rounded>>;

/// Writes each by a new parameter, or by that of an earlier one.
void name_decimals(long_decimals list, std::map<numeric, ex>& general, exmap& values) {
    const long_decimals all = list.size() <= most_related ? list : long_decimals();
    std::stable_partition(list.begin(), list.end(), [&](const auto& square) {
        return none_of(all, [&](const auto& root) {
            return ratio_to_power(square.second, root.second, 2) ||
                   ratio_to_power(square.second, root.second, -2);
        });
    });
    std::vector<std::pair<ex, rounded>> parameters;
    for (const auto& [given, z] : list) {
        for (const auto& [name, base] : parameters)
            for (const int exponent : {1, -1, 2, -2})
                if (const auto ratio = ratio_to_power(z, base, exponent))
                    general.emplace(given, *ratio * pow(name, exponent));
        if (general.count(given) != 0)
            continue;
        const possymbol name(to_text(given));
        general.emplace(given, name);
        values.emplace(name, numeric(z.value));
        if (!all.empty())
            parameters.emplace_back(name, z);
    }
}

} // namespace

bool has_decimals(const ex& e) {
    if (is_exactly_a<numeric>(e)) {
        if (number_view::short_whole(e))
            return false;
        if (e.info(info_flags::rational))
            meet_fraction(ex_to<numeric>(e));
        return is_decimal(e);
    }
    if (is_exactly_a<symbol>(e))
        return false;
    small_step();
    if (!is_sum_or_product(e))
        return any_operand(e, has_decimals);
    // A 1.0 or a 0.0 in these places is no operand.
    const auto is_decimal_beside = [](const ex& number, long neutral) {
        return !has_value(number, neutral) && has_decimals(number);
    };
    return is_decimal_beside(pair_view::number(e), is_exactly_a<GiNaC::mul>(e) ? 1 : 0) ||
           any_of(pair_view::pairs(e), [&](const GiNaC::expair& p) {
               return is_decimal_beside(p.coeff, 1) || has_decimals(p.rest);
           });
}

ex exact_numbers(const ex& e) {
    if (is_exactly_a<numeric>(e) && number_view::short_whole(e))
        return e;
    return map_decimals(unguarded(e, &guarded_object::exact_form),
                        [](const numeric& n) { return numeric(meaning_of(n).number.value); });
}

decimal_reading read_decimals(const ex& e) {
    std::map<numeric, ex> general;
    std::map<numeric, rounded> others;
    for (const ex& decimal : subexpressions(e, is_decimal))
        std::ignore = map_decimals(decimal, [&](const numeric& n) {
            if (const meaning found = meaning_of(n); found.is_short)
                general.emplace(n, numeric(found.number.value));
            else
                others.emplace(n, found.number);
            return n;
        });
    decimal_reading reading;
    name_decimals({others.begin(), others.end()}, general, reading.values);
    reading.general = map_decimals(e, [&](const numeric& n) { return general.at(n); });
    reading.exact = others.empty() ? reading.general : map_decimals(e, [&](const numeric& n) {
        return replace(general.at(n), reading.values);
    });
    return reading;
}

} // namespace risch
