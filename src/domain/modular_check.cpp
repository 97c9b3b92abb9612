#include "domain/modular_check.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/root_objects.h"
#include "kernel/modular.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"

#include <random>
#include <unordered_map>

namespace risch {

namespace {

/// Exponents are taken modulo a prime q, and values modulo the prime cofactor*q + 1, which has an
/// element of order q for Euler's number, and square roots of -1, 2, 3 and 5.
constexpr word prime_cofactor = 120;
constexpr word exponent_primes[] = {17895629, 17895599};
/// Each doubles the runs, and halves the points at which the radicands are squares.
constexpr size_t most_square_roots = 2;
constexpr unsigned most_modular_points = 12;

template <class Value>
using by_expression = std::unordered_map<ex, Value, std::hash<ex>, GiNaC::ex_is_equal>;

/// The images of a function and of its derivative.
struct modular_jet {
    word value = 0;
    word slope = 0;
    /// Whether the image vanishes with the function. It need not where logarithms or angles may
    /// have relations that the images lack.
    bool is_faithful = true;
};

enum class run_state { sound, unlucky, refused };

/// One point, with one sign for each square root. After a failure the values mean nothing.
class modular_run {
public:
    modular_run(const exvector& symbols, const ex& x, word q, unsigned seed, unsigned signs)
        : x_(x), q_(q), p_(prime_cofactor * q + 1), euler_(power_modulo(2, prime_cofactor, p_)),
          signs_(signs), chance_(seed + 1) {
        for (long base = 7; power_modulo(eighth_root_, 4, p_) != p_ - 1; ++base)
            eighth_root_ = power_modulo(base, odd_order(), p_);
        chance_.discard(3);
        values_[GiNaC::Pi] = {drawn(p_)};
        for (const ex& name : symbols) {
            values_[name] = {drawn(p_), name.is_equal(x) ? 1UL : 0UL};
            exponents_[name] = drawn(q_);
        }
    }

    [[nodiscard]] bool agrees(const ex& f, const ex& F) {
        const word wanted = image(f).value;
        is_in_integrand_ = false;
        return image(F).slope == wanted;
    }

    [[nodiscard]] run_state state() const { return state_; }
    [[nodiscard]] size_t root_count() const { return roots_.size(); }

private:
    [[nodiscard]] long odd_order() const { return static_cast<long>((p_ - 1) / 8); }
    [[nodiscard]] word times(word a, word b) const { return a * b % p_; }
    [[nodiscard]] word drawn(word prime) { return 2 + chance_() % (prime - 2); }

    modular_jet fail(run_state how) {
        state_ = state_ == run_state::sound ? how : state_;
        return {1};
    }

    word raised(word base, long exponent, word prime) {
        if (base == 0)
            return exponent > 0 ? 0 : exponent == 0 ? 1 : fail(run_state::unlucky).value;
        return exponent == 1 ? base : power_modulo(base, exponent, prime);
    }

    word residue(const numeric& n, word prime) {
        if (!n.is_rational())
            return fail(run_state::refused).value;
        if (!n.is_integer())
            return residue(n.numer(), prime) * raised(residue(n.denom(), prime), -1, prime) % prime;
        const auto modulus = static_cast<long>(prime);
        const int bits = n.int_length();
        if (bits < 31)
            return static_cast<word>(n.to_long() % modulus + modulus) % prime;
        spend(10 + static_cast<std::uint64_t>(bits) / 256);
        return static_cast<word>(mod(n, modulus).to_long());
    }

    word number(const ex& e) {
        const auto& n = ex_to<numeric>(e);
        if (n.is_real())
            return residue(n, p_);
        const word unit = times(eighth_root_, eighth_root_);
        return (residue(n.real(), p_) + unit * residue(n.imag(), p_)) % p_;
    }

    static bool is_short_integer(const ex& e) {
        return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_integer() &&
               ex_to<numeric>(e).int_length() < 31;
    }

    /// e modulo q. What is no rational function of the symbols is one more unknown.
    word exponent(const ex& e, bool& is_faithful) {
        spend(10);
        if (is_exactly_a<numeric>(e)) {
            const auto& n = ex_to<numeric>(e);
            if (n.is_real())
                return residue(n, q_);
            is_faithful = false;
            return (residue(n.real(), q_) + unknown_exponent(GiNaC::I) * residue(n.imag(), q_)) %
                   q_;
        }
        if (is_sum_or_product(e)) {
            const bool is_sum = is_exactly_a<GiNaC::add>(e);
            word total = is_sum ? 0 : 1;
            each_operand(e, [&](const ex& part) {
                const word next = exponent(part, is_faithful);
                total = (is_sum ? total + next : total * next) % q_;
            });
            return total;
        }
        if (is_exactly_a<GiNaC::power>(e) && is_short_integer(e.op(1)))
            return raised(exponent(e.op(0), is_faithful), ex_to<numeric>(e.op(1)).to_long(), q_);
        is_faithful = is_faithful && is_a<symbol>(e);
        return unknown_exponent(e);
    }

    word unknown_exponent(const ex& e) {
        const auto [entry, is_new] = exponents_.try_emplace(e);
        return is_new ? entry->second = drawn(q_) : entry->second;
    }

    [[nodiscard]] word exponential(word power) const {
        return power_modulo(euler_, static_cast<long>(power % q_), p_);
    }

    /// F may divide by what could be a hidden zero only if f does.
    word reciprocal(const ex& divisor, const modular_jet& known) {
        const bool is_plain_logarithm =
            is_call_of(divisor, log_record) && divisor.op(0).nops() == 0;
        if (!known.is_faithful && !is_plain_logarithm) {
            if (is_in_integrand_)
                divisors_.insert(divisor);
            else if (divisors_.count(divisor) == 0)
                fail(run_state::refused);
        }
        return raised(known.value, -1, p_);
    }

    word square_root(const ex& radicand, word value) {
        if (const auto known = roots_.find(radicand); known != roots_.end())
            return known->second;
        if (roots_.size() == most_square_roots)
            return fail(run_state::refused).value;
        word root = power_modulo(value, (odd_order() + 1) / 2, p_);
        for (int turn = 0; turn < 4; ++turn, root = times(root, eighth_root_))
            if (times(root, root) == value) {
                const bool is_flipped = (signs_ >> roots_.size()) % 2 == 1;
                return roots_[radicand] = is_flipped ? p_ - root : root;
            }
        return fail(run_state::unlucky).value;
    }

    modular_jet power(const ex& base, const ex& order) {
        const modular_jet b = image(base);
        if (is_short_integer(order)) {
            const long n = ex_to<numeric>(order).to_long();
            if (n == 1)
                return b;
            const word lower =
                n > 0 ? raised(b.value, n - 1, p_) : raised(reciprocal(base, b), 1 - n, p_);
            return {times(lower, b.value), times(times(lower, b.slope), number(order)),
                    b.is_faithful};
        }
        // base^order = base^whole * sqrt(base)^(0 or 1) * exp(rest * log(base))
        const word inverse = reciprocal(base, b);
        const ex plain = is_exactly_a<GiNaC::add>(order) ? pair_view::number(order) : order;
        const numeric c = is_exactly_a<numeric>(plain) && plain.info(info_flags::rational)
                              ? ex_to<numeric>(plain)
                              : 0;
        const numeric fraction = mod(c.numer(), c.denom()) / c.denom();
        if (state_ != run_state::sound || !is_short_integer(c - fraction))
            return fail(run_state::refused);
        const bool has_root = c.denom() == 2;
        const ex rest = order - (has_root ? c : c - fraction);
        modular_jet result{raised(b.value, (c - fraction).to_long(), p_), 0, b.is_faithful};
        if (has_root)
            result.value = times(result.value, square_root(base, b.value));
        const modular_jet n = image(order);
        word rate = times(times(n.value, b.slope), inverse);
        if (!rest.is_zero()) {
            const ex logarithm = log(base);
            const word product =
                exponent(rest, result.is_faithful) * exponent(logarithm, result.is_faithful);
            result.value = times(result.value, exponential(product));
            if (n.slope != 0)
                rate = (rate + n.slope * image(logarithm).value) % p_;
        }
        result.slope = times(result.value, rate);
        return result;
    }

    modular_jet exponential_call(const ex& e) {
        const modular_jet u = image(e.op(0));
        bool is_faithful = true;
        const word argument = exponent(e.op(0), is_faithful);
        const bool turns = is_circular(e);
        const word rising = exponential(turns ? argument * unknown_exponent(GiNaC::I) : argument);
        if (is_call_of(e, exp_record))
            return {rising, times(rising, u.slope), is_faithful};
        const word falling = raised(rising, -1, p_);
        const word half = (p_ + 1) / 2;
        const word minus_unit = p_ - times(eighth_root_, eighth_root_);
        const word cosine = times(rising + falling, half);
        const word sine = times(times(rising + p_ - falling, half), turns ? minus_unit : 1);
        if (is_call_of(e, sin_record, sinh_record))
            return {sine, times(cosine, u.slope), is_faithful};
        if (is_call_of(e, cos_record, cosh_record))
            return {cosine, times(turns ? p_ - sine : sine, u.slope), is_faithful};
        const word secant = raised(cosine, -1, p_);
        return {times(sine, secant), times(times(secant, secant), u.slope), is_faithful};
    }

    /// Its value is one more unknown. A singular point shows as a pole of its derivative.
    modular_jet other_call(const ex& e) {
        if (is_in_integrand_ && !contains(e, x_))
            return {drawn(p_), 0, false};
        if (is_left_over(e))
            return {drawn(p_), times(image(e.op(0)).value, image(e.op(1)).slope), false};
        if (e.nops() != 1 || !(is_logarithmic(e) || is_named_integral(e)))
            return fail(run_state::refused);
        const word slope = image(e.op(0)).slope;
        if (state_ != run_state::sound)
            return {};
        return {drawn(p_), times(slope, image(outer_derivative(e)).value), false};
    }

    /// A rational function of z, modulo a polynomial in it.
    modular_polynomial in_root(const ex& e, const ex& z, const modular_polynomial& modulus) {
        spend(20 + static_cast<std::uint64_t>(modulus.degree()) / 4);
        modular_polynomial result(p_);
        const modular_polynomial one(p_, {1});
        const auto [base, order] = as_whole_power(e);
        if (!contains(e, z)) {
            const modular_jet c = image(e);
            result.add(one, c.is_faithful ? c.value : fail(run_state::refused).value);
        } else if (base.is_equal(z) && order.is_positive() && order < modulus.degree()) {
            result.add(one, 1, order.to_long());
        } else if (is_exactly_a<GiNaC::add>(e)) {
            for (const GiNaC::expair& term : pair_view::pairs(e))
                result.add(in_root(term.rest, z, modulus), number(term.coeff));
            result.add(one, number(pair_view::number(e)));
        } else if (is_exactly_a<GiNaC::mul>(e)) {
            result = one;
            each_operand(
                e, [&](const ex& part) { result = result * in_root(part, z, modulus) % modulus; });
        } else if (order != 1 && is_short_integer(order)) {
            const modular_polynomial inner = in_root(base, z, modulus);
            const auto raised_base = order.is_positive() ? inner : inverse_modulo(inner, modulus);
            if (raised_base)
                return raised_base->pow(abs(order).to_long(), modulus);
            fail(run_state::unlucky);
        } else {
            fail(run_state::refused);
        }
        return result;
    }

    /// The sum of a(z) over the roots of P is that of the residues of a*P'/P.
    modular_jet sum_over_roots(const ex& e) {
        const symbol z;
        std::vector<word> coefficients;
        std::vector<word> slopes;
        for (const ex& c : root_coefficients(e)) {
            const modular_jet known = image(c);
            if (!known.is_faithful || contains(c, x_))
                return fail(run_state::refused);
            if (!coefficients.empty())
                slopes.push_back(times(known.value, coefficients.size()));
            coefficients.push_back(known.value);
        }
        const word scale = raised(coefficients.back(), -1, p_);
        if (state_ != run_state::sound)
            return {};
        const modular_polynomial modulus(p_, coefficients);
        const modular_polynomial top = in_root(derivative(root_body(e, z), x_), z, modulus) *
                                       modular_polynomial(p_, slopes) % modulus;
        return {drawn(p_), times(top[modulus.degree() - 1], scale), false};
    }

    modular_jet sum_or_product(const ex& e) {
        modular_jet total{number(pair_view::number(e))};
        for (const GiNaC::expair& pair : pair_view::pairs(e)) {
            spend(15);
            const bool is_sum = is_exactly_a<GiNaC::add>(e);
            const modular_jet next = is_sum ? image(pair.rest) : power(pair.rest, pair.coeff);
            const bool is_faithful = total.is_faithful && next.is_faithful;
            if (is_sum) {
                const word weight = number(pair.coeff);
                total = {(total.value + weight * next.value) % p_,
                         (total.slope + weight * next.slope) % p_, is_faithful};
            } else {
                total = {times(total.value, next.value),
                         (total.slope * next.value + total.value * next.slope) % p_, is_faithful};
            }
        }
        return total;
    }

    modular_jet image(const ex& e) {
        if (state_ != run_state::sound)
            return {};
        if (is_exactly_a<numeric>(e))
            return {number(e)};
        if (is_exactly_a<GiNaC::mul>(e))
            return sum_or_product(e);
        if (is_exactly_a<GiNaC::power>(e))
            return power(e.op(0), e.op(1));
        if (const auto known = values_.find(e); known != values_.end())
            return known->second;
        spend(50);
        const modular_jet found = is_exactly_a<GiNaC::add>(e)  ? sum_or_product(e)
                                  : is_exp_or_trigonometric(e) ? exponential_call(e)
                                  : is_root_sum(e)             ? sum_over_roots(e)
                                                               : other_call(e);
        return values_[e] = found;
    }

    ex x_;
    word q_;
    word p_;
    word euler_;
    word eighth_root_ = 1;
    unsigned signs_;
    std::minstd_rand chance_;
    run_state state_ = run_state::sound;
    bool is_in_integrand_ = true;
    by_expression<modular_jet> values_;
    by_expression<word> exponents_;
    by_expression<word> roots_;
    exset divisors_;
};

/// None if the point is unlucky.
std::optional<bool> agrees_at_modular_point(const ex& f, const ex& F, const ex& x,
                                            const exvector& symbols, word q, unsigned seed) {
    for (unsigned signs = 0, cases = 1; signs < cases; ++signs) {
        modular_run run(symbols, x, q, seed, signs);
        const bool agrees = run.agrees(f, F);
        if (run.state() == run_state::unlucky)
            return std::nullopt;
        if (run.state() == run_state::refused || !agrees)
            return false;
        cases = 1U << run.root_count();
    }
    return true;
}

} // namespace

bool is_formal_antiderivative(const ex& f, const ex& F, const ex& x) {
    const exvector symbols = symbols_of(lst{f, x});
    unsigned seed = 0;
    for (const word q : exponent_primes) {
        std::optional<bool> agrees;
        for (unsigned k = 0; !agrees && k < most_modular_points; ++k)
            agrees = agrees_at_modular_point(f, F, x, symbols, q, seed++);
        if (!agrees.value_or(false))
            return false;
    }
    return true;
}

} // namespace risch
