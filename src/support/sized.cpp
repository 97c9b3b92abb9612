#include "support/sized.h"

#include "support/budget.h"
#include "support/direct.h"
#include "support/operands.h"
#include "support/step.h"

#include <algorithm>
#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

constexpr double bits_in_digit = 3.33;

/// The size, kept within the range of a double.
double bits_of_real(const numeric& real) {
    constexpr double huge = 1e30;
    if (real.is_integer() ? real.int_length() < 32
                          : real.is_rational() && real.numer().int_length() < 32 &&
                                real.denom().int_length() < 32)
        return std::fabs(real.to_double());
    const numeric size = abs(real);
    return size > huge ? huge : size < 1 / huge ? 0 : size.to_double();
}

double bits_of(const numeric& whole) {
    if (!whole.is_real())
        return bits_of(whole.real() * whole.real() + whole.imag() * whole.imag()) / 2;
    const int length = whole.int_length();
    return length > 60 || whole.is_zero() ? length : std::log2(std::abs(whole.to_double()));
}

struct fraction_bits {
    double numerator = 0;
    double denominator = 0;
};

/// The size of the number that comes out of each power of e.
fraction_bits growth_of(const ex& e, bool with_sums) {
    if (is_exactly_a<numeric>(e)) {
        const auto& n = ex_to<numeric>(e);
        return n.is_crational() ? fraction_bits{bits_of(n.numer()), bits_of(n.denom())}
                                : fraction_bits{};
    }
    if (is_exactly_a<add>(e) && with_sums)
        return growth_of(e.integer_content(), false);
    fraction_bits total;
    if (is_exactly_a<mul>(e)) {
        for (std::size_t i = with_sums ? 0 : e.nops() - 1; i < e.nops(); ++i) {
            const fraction_bits part = growth_of(e.op(i), with_sums);
            total = {total.numerator + part.numerator, total.denominator + part.denominator};
        }
    } else if (is_exactly_a<power>(e) && with_sums && e.op(1).info(info_flags::rational)) {
        const double exponent = bits_of_real(ex_to<numeric>(e.op(1)));
        total = growth_of(e.op(0), true);
        total = {total.numerator * exponent, total.denominator * exponent};
    }
    return total;
}

/// Up to this exponent, the contents of sums are not looked at.
constexpr long modest_exponent = 16;

/// Whether it is evident that no long number comes out of the power.
bool is_modest_power(const ex& base, const ex& exponent) {
    if (is_exactly_a<symbol>(base))
        return true;
    const auto whole = number_view::short_whole(exponent);
    if (!whole && is_exactly_a<add>(base) && !ex_to<numeric>(exponent).is_integer())
        return true;
    if (!whole || std::abs(*whole) > modest_exponent)
        return false;
    const ex& number = is_exactly_a<mul>(base) ? pair_view::number(base) : base;
    return !is_exactly_a<numeric>(number) || number_view::short_whole(number);
}

void begin_power(const ex& base, const numeric& exponent) {
    if (!exponent.is_rational() || !is_in_call())
        return;
    const double times = bits_of_real(exponent);
    if (times <= 1)
        return;
    const fraction_bits bits = growth_of(base, times > modest_exponent);
    begin_number(bits.numerator * times, bits.denominator * times);
}

/// What expanding makes, at most.
struct expansion_size {
    double terms = 1;
    double seconds = 0;

    [[nodiscard]] step_size step() const {
        constexpr double bytes_a_second = 2e8;
        return {seconds, seconds * bytes_a_second};
    }
};

constexpr double seconds_a_term = 4e-6;

/// The parts that the derivative makes anew: the product rule copies each factor for each other.
double new_parts(const ex& e) {
    small_step();
    const auto count = static_cast<double>(e.nops());
    double parts = is_exactly_a<GiNaC::mul>(e) ? count * count : 4 * count;
    for (const ex& operand : e)
        parts += new_parts(operand);
    return parts;
}

expansion_size size_of_power(expansion_size base, double n) {
    const double terms = monomial_count(n, base.terms - 1);
    // GiNaC makes each multinomial coefficient from factorials.
    const double each = seconds_a_term * std::min(base.terms, n) + 1e-10 * n * n;
    return {terms, base.seconds + terms * each};
}

expansion_size size_of_expansion(const ex& e) {
    constexpr double beyond_all_limits = 1e15;
    if (e.nops() == 0 || is_exactly_a<function>(e))
        return {};
    small_step();
    if (is_exactly_a<power>(e)) {
        const expansion_size base = size_of_expansion(e.op(0));
        const ex exponent = e.op(1);
        if (!is_exactly_a<numeric>(exponent)) {
            if (is_exactly_a<add>(exponent) &&
                exponent.op(exponent.nops() - 1).info(info_flags::rational)) {
                const ex whole = exponent.op(exponent.nops() - 1);
                const expansion_size part = size_of_expansion(sized_pow(e.op(0), whole));
                return {part.terms, part.seconds + size_of_expansion(exponent).seconds};
            }
            return {1, base.seconds + size_of_expansion(exponent).seconds};
        }
        // A root may meet others, and then its radicand is multiplied out.
        if (base.terms == 1 || !exponent.info(info_flags::positive))
            return {1, base.seconds};
        return exponent.info(info_flags::integer)
                   ? size_of_power(base, bits_of_real(ex_to<numeric>(exponent)))
                   : expansion_size{2, base.seconds};
    }
    const bool is_product = is_exactly_a<mul>(e) || is_exactly_a<ncmul>(e);
    expansion_size total{is_product ? 1.0 : 0.0, 0};
    for (const ex& operand : e) {
        const expansion_size part = size_of_expansion(operand);
        total.terms = std::min(is_product ? total.terms * part.terms : total.terms + part.terms,
                               beyond_all_limits);
        total.seconds += part.seconds + seconds_a_term * (is_product ? total.terms : part.terms);
    }
    return total;
}

/// A number, a symbol, or a sum or a product of nothing but powers of symbols.
bool is_evidently_expanded(const ex& e) {
    if (!is_sum_or_product(e))
        return is_exactly_a<symbol>(e) || is_exactly_a<numeric>(e);
    return all_of(pair_view::pairs(e), [&](const expair& p) {
        return is_exactly_a<symbol>(p.rest) ||
               (is_exactly_a<add>(e) && is_exactly_a<mul>(p.rest) && is_evidently_expanded(p.rest));
    });
}

double term_count(const ex& e) {
    return is_exactly_a<add>(e) ? static_cast<double>(e.nops()) : 1;
}

/// The product of two expanded expressions, a term of the shorter at a time.
ex expanded_product(const ex& a, const ex& b) {
    if (term_count(a) > term_count(b))
        return expanded_product(b, a);
    ex total = 0;
    for (const ex& term : is_exactly_a<add>(a) ? exvector(a.begin(), a.end()) : exvector{a}) {
        if (term_count(total) > limits::terms)
            refuse("the terms of a polynomial", limits::terms);
        begin_step(
            expansion_size{0, seconds_a_term * (term_count(b) + term_count(total) / 20)}.step());
        total += (term * b).expand();
    }
    return total;
}

ex expand_in_pieces(const ex& e) {
    if (is_exactly_a<mul>(e)) {
        ex product = 1;
        for (const ex& factor : e)
            product = expanded_product(product, sized_expand(factor));
        return product;
    }
    if (is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)) &&
        e.op(1).info(info_flags::posint)) {
        const ex base = sized_expand(e.op(0));
        if (!is_exactly_a<add>(base))
            return sized_pow(base, e.op(1)).expand();
        const auto& exponent = ex_to<numeric>(e.op(1));
        if (exponent > limits::degree)
            refuse("the degree of a polynomial", limits::degree);
        ex product = base;
        for (long k = exponent.to_long(); k > 1; --k)
            product = expanded_product(product, base);
        return product;
    }
    struct each_operand : map_function {
        ex operator()(const ex& operand) override { return sized_expand(operand); }
    } expand_operand;
    ex outer = e.map(expand_operand);
    if (is_exactly_a<add>(e))
        return outer;
    begin_step(size_of_expansion(outer).step());
    return outer.expand();
}

} // namespace

void begin_number(double numerator_bits, double denominator_bits) {
    const double bits = std::max(numerator_bits, denominator_bits);
    if (bits < 1000 || !is_in_call())
        return;
    if (bits > bits_in_digit * limits::digits)
        refuse("the digits of a number", limits::digits);
    // CLN's gcd is quadratic, and every operation on fractions takes one.
    const double words = bits / 64;
    begin_step({2e-9 * words * (500 + words / 4 + denominator_bits / 64), 4 * bits});
}

ex sized_pow(const ex& base, const ex& exponent) {
    if (is_exactly_a<numeric>(exponent) && !is_modest_power(base, exponent))
        begin_power(base, ex_to<numeric>(exponent));
    return direct::power(base, exponent);
}

numeric sized_pow(const numeric& base, const numeric& exponent) {
    begin_power(base, exponent);
    return base.power(exponent);
}

double monomial_count(double k, double n) {
    constexpr double immense = 1e100;
    double count = 1;
    for (long i = 1; static_cast<double>(i) <= std::min(k, n) && count < immense; ++i)
        count *= (std::max(k, n) + static_cast<double>(i)) / static_cast<double>(i);
    return std::min(count, immense);
}

ex sized_diff(ex e, const symbol& s, unsigned order) {
    for (; order > 0; --order) {
        const double parts = new_parts(e);
        begin_step({3e-7 * parts, 50 * parts});
        e = e.diff(s);
    }
    return e;
}

bool has_growing_values(const function& call) {
    const unsigned serial = call.get_serial();
    for (const unsigned known :
         {tgamma_SERIAL::serial, lgamma_SERIAL::serial, factorial_SERIAL::serial,
          beta_SERIAL::serial, binomial_SERIAL::serial, psi1_SERIAL::serial, psi2_SERIAL::serial,
          zeta1_SERIAL::serial, Li_SERIAL::serial, S_SERIAL::serial})
        if (serial == known)
            return true;
    return false;
}

ex sized_call(const function& call) {
    if (!is_in_call() || !has_growing_values(call))
        return call;
    // GiNaC has values at whole and half numbers.
    const auto size_at = [&](std::size_t i) {
        const ex& z = call.op(i);
        return is_exactly_a<numeric>(z) && (2 * z).info(info_flags::integer)
                   ? bits_of_real(ex_to<numeric>(z))
                   : 0;
    };
    const auto begin_factorial = [](double n) { begin_number(n * std::log2(n + 2) - n / 3, 0); };
    // Bernoulli's numbers come from a recurrence over all the earlier ones.
    const auto begin_zeta = [](double n) {
        begin_step({2e-11 * n * n * n * (4 + n / 500), 4 * n * n});
    };
    const unsigned serial = call.get_serial();
    const double first = size_at(0);
    const double last = size_at(call.nops() - 1);
    if (serial == psi1_SERIAL::serial || serial == psi2_SERIAL::serial) {
        // A sum of so many fractions, one after the other.
        const double order = call.nops() == 1 ? 1 : first + 1;
        const double bits = 3 * last * order;
        begin_step({last * (1e-6 + 4e-10 * bits * (1 + order / 8)), bits});
        begin_number(bits, bits);
        if (last > 0 && order > 1)
            begin_zeta(order);
    } else if (serial == zeta1_SERIAL::serial) {
        if (!call.op(0).info(call.op(0).info(info_flags::positive) ? info_flags::odd
                                                                   : info_flags::even))
            begin_zeta(first);
    } else if (serial == Li_SERIAL::serial || serial == S_SERIAL::serial) {
        if (last == 1)
            begin_zeta(first);
    } else if (serial == binomial_SERIAL::serial) {
        if (is_exactly_a<numeric>(call.op(0)))
            begin_number(last * std::log2(first + last + 2), last * std::log2(last + 2));
        else
            begin_step({1e-6 * last * last * last, 100 * last * last});
    } else if (serial != beta_SERIAL::serial || (first > 0 && last > 0)) {
        begin_factorial(call.nops() == 1 ? first : first + last);
    }
    return call;
}

ex sized_expand(const ex& e) {
    if (is_evidently_expanded(e))
        return e;
    if (!is_in_call() || e.nops() == 0 || is_exactly_a<function>(e))
        return e.expand();
    return e.info(info_flags::expanded) || try_step(size_of_expansion(e).step())
               ? e.expand()
               : expand_in_pieces(e);
}

} // namespace risch
