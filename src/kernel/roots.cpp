#include "kernel/roots.h"

#include "kernel/ball_arb.h"
#include "kernel/integer_polynomial.h"
#include "kernel/rational_polynomial.h"
#include "support/budget.h"

#include <algorithm>
#include <cmath>

namespace risch {

namespace {

/// Real parts that agree to so many bits count as equal in the order of the roots.
constexpr long ordering_bits = 128;

/// Arb's vector of balls.
class ball_vector {
public:
    explicit ball_vector(long length) : entries_(_acb_vec_init(length)), length_(length) {}
    ball_vector(const ball_vector&) = delete;
    ball_vector& operator=(const ball_vector&) = delete;
    ~ball_vector() { _acb_vec_clear(entries_, length_); }

    [[nodiscard]] acb_ptr get() const { return entries_; }

    [[nodiscard]] std::vector<ball> to_balls(long bits) const {
        std::vector<ball> balls(static_cast<std::size_t>(length_), ball(0, bits));
        for (std::size_t i = 0; i < balls.size(); ++i)
            acb_set(acb_of(balls[i]), entries_ + i);
        return balls;
    }

private:
    acb_ptr entries_;
    long length_;
};

mpoly squarefree_part(const std::vector<numeric>& coefficients) {
    const rational_polynomial cleared{
        polynomial(elements(coefficients.begin(), coefficients.end()))};
    const mpoly p = to_mpoly(cleared.raw()->coeffs, cleared.raw()->length, 0);
    return p.is_constant() ? p : p / gcd(p, derivative(p, 0));
}

/// Of so many rounds of the iteration of Durand and Kerner.
step_size size_of_rounds(double rounds, double degree, double bits) {
    const double limbs = bits / FLINT_BITS;
    return {rounds * degree * degree * (4e-7 + 8 * product_seconds(limbs, limbs)),
            degree * (1000 + 2 * bits)};
}

/// Whether the iteration isolates all roots. It goes on from those in found if there is a start.
bool iterate(const ball_vector& found, bool has_start, const ball_vector& p, long degree,
             long rounds, long bits) {
    const auto size = [&](long count) {
        return size_of_rounds(static_cast<double>(count + 1), static_cast<double>(degree),
                              static_cast<double>(bits));
    };
    long piece = rounds;
    while (piece > 1 && !try_step(size(piece)))
        piece /= 2;
    bool is_isolated = false;
    for (long done = 0; done < rounds; done += piece, has_start = true) {
        begin_step(size(piece));
        // Isolated roots double their correct bits in each round.
        constexpr long final_rounds = 12;
        if (is_isolated)
            rounds = std::min(rounds, done + final_rounds);
        is_isolated = _acb_poly_find_roots(found.get(), p.get(), has_start ? found.get() : nullptr,
                                           degree + 1, piece, bits) == degree;
    }
    return is_isolated;
}

/// Makes the roots of a real polynomial that lie on the real line exactly real, if they can be
/// told.
bool settle_real_roots(const ball_vector& found, const ball_vector& p, long degree, long bits) {
    begin_step(size_of_rounds(1, static_cast<double>(degree), static_cast<double>(bits)));
    if (_acb_poly_validate_real_roots(found.get(), p.get(), degree + 1, bits) == 0)
        return false;
    for (long i = 0; i < degree; ++i)
        if (arb_struct* imaginary = acb_imagref(found.get() + i); arb_contains_zero(imaginary) != 0)
            arb_zero(imaginary);
    return true;
}

/// For the precision that Mahler's bound on the distance of two roots may call for.
step_size size_of_isolation(const integer_polynomial& p, long bits) {
    const auto stride = static_cast<double>(std::max<ulong>(arb_fmpz_poly_deflation(p.raw()), 1));
    const double degree = static_cast<double>(p.degree()) / stride;
    const auto height = static_cast<double>(std::abs(fmpz_poly_max_bits(p.raw())));
    const double precision =
        std::max(2.0 * static_cast<double>(bits), 2 * degree * (height + std::log2(degree + 1)));
    const step_size search = size_of_rounds(2 * (4 * degree + 64), degree, precision);
    const step_size check = size_of_rounds(1, static_cast<double>(p.degree()), precision);
    return {search.seconds + check.seconds, check.bytes};
}

void isolate(const ball_vector& found, const integer_polynomial& p, long bits);

/// For p(x) = q(x^stride): the roots of the roots of q.
bool isolate_by_deflation(const ball_vector& found, const integer_polynomial& p, long bits) {
    const auto stride = static_cast<long>(arb_fmpz_poly_deflation(p.raw()));
    if (stride < 2)
        return false;
    integer_polynomial q;
    arb_fmpz_poly_deflate(q.raw(), p.raw(), static_cast<ulong>(stride));
    const long precision = 2 * bits;
    const ball_vector powers(q.degree());
    isolate(powers, q, precision);
    const ball half_turn = ball::pi(precision).times_i();
    acb_ptr next = found.get();
    for (const ball& power : powers.to_balls(precision)) {
        // In half turns, so that a negative power keeps off the cut and real roots are known.
        const long sign = power.real_sign() == -1 ? -1 : 1;
        const ball size = (power * ball(sign)).pow(ball(numeric(1, stride), precision));
        for (long k = sign < 0 ? 1 : 0; k < 2 * stride; k += 2) {
            const ball root = size * (half_turn * ball(numeric(k, stride), precision)).exp();
            const bool is_real = power.is_real() && k % stride == 0;
            if (root.accuracy() < bits || (!is_real && root.imag().contains_zero()))
                return false;
            acb_set(next++, acb_of(is_real ? root.real() : root));
        }
    }
    return true;
}

void isolate_in_pieces(const ball_vector& found, const integer_polynomial& whole, long bits) {
    // A root at zero has no relative accuracy. It is the last entry of found, as that stands.
    const long zeros = fmpz_is_zero(whole.raw()->coeffs) ? 1 : 0;
    const long degree = whole.degree() - zeros;
    const ball_vector p(degree + 1);
    for (long k = 0; k <= degree; ++k)
        acb_set_fmpz(p.get() + k, whole.raw()->coeffs + k + zeros);
    constexpr long first_bits = 64;
    const auto is_accurate = [&](const acb_struct& root) {
        return acb_rel_accuracy_bits(&root) >= bits;
    };
    for (long precision = first_bits; degree > 0; precision *= 2)
        if (iterate(found, precision > first_bits, p, degree, std::min(4 * degree + 64, precision),
                    precision) &&
            std::all_of(found.get(), found.get() + degree, is_accurate) &&
            settle_real_roots(found, p, degree, precision))
            return;
}

void isolate(const ball_vector& found, const integer_polynomial& p, long bits) {
    if (try_step(size_of_isolation(p, bits)))
        arb_fmpz_poly_complex_roots(found.get(), p.raw(), 0, bits);
    else if (!isolate_by_deflation(found, p, bits))
        isolate_in_pieces(found, p, bits);
}

bool precedes(const ball& a, const ball& b) {
    const bool a_is_real = a.imag().contains_zero();
    if (a_is_real != b.imag().contains_zero())
        return a_is_real;
    const ball difference = a - b;
    return (difference.real().contains_zero() ? difference.imag() : difference).real_sign() == -1;
}

} // namespace

std::vector<ball> isolate_roots(const std::vector<numeric>& coefficients, long bits) {
    const integer_polynomial p(squarefree_part(coefficients), 0);
    const long degree = p.degree();
    if (degree < 1)
        return {};
    spend(static_cast<std::uint64_t>(500 * degree * degree));
    const ball_vector found(degree);
    const long working_bits = std::max(bits, ordering_bits);
    isolate(found, p, working_bits);
    std::vector<ball> roots = found.to_balls(working_bits);
    std::stable_sort(roots.begin(), roots.end(), precedes);
    return roots;
}

std::optional<std::vector<ball>> isolate_roots(const std::vector<ball>& coefficients, long bits) {
    const auto length = static_cast<long>(coefficients.size());
    if (length == 0 || coefficients.back().contains_zero() ||
        !all_of(coefficients, std::mem_fn(&ball::is_finite)))
        return std::nullopt;
    if (length == 1)
        return std::vector<ball>();
    spend(static_cast<std::uint64_t>(500 * length * length));
    const ball_vector p(length);
    for (std::size_t i = 0; i < coefficients.size(); ++i)
        acb_set(p.get() + i, acb_of(coefficients[i]));
    const ball_vector found(length - 1);
    if (!iterate(found, false, p, length - 1, 100 + 4 * length, bits))
        return std::nullopt;
    if (all_of(coefficients, std::mem_fn(&ball::is_real)) &&
        !settle_real_roots(found, p, length - 1, bits))
        return std::nullopt;
    std::vector<ball> roots = found.to_balls(bits);
    std::stable_sort(roots.begin(), roots.end(), precedes);
    return roots;
}

} // namespace risch
