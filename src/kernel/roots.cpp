#include "kernel/roots.h"

#include "kernel/ball_arb.h"
#include "support/budget.h"

#include <algorithm>

namespace risch {

using GiNaC::numeric;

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

struct integer_polynomial {
    fmpz_poly_t value;
    integer_polynomial() { fmpz_poly_init(value); }
    integer_polynomial(const integer_polynomial&) = delete;
    integer_polynomial& operator=(const integer_polynomial&) = delete;
    ~integer_polynomial() { fmpz_poly_clear(value); }
};

void set_squarefree_part(fmpz_poly_t p, const std::vector<numeric>& coefficients) {
    numeric denominator = 1;
    for (const numeric& c : coefficients)
        denominator = lcm(denominator, c.denom());
    const auto length = static_cast<long>(coefficients.size());
    fmpz_poly_fit_length(p, length);
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
        const ball exact(coefficients[i] * denominator, 0);
        acb_get_unique_fmpz(p->coeffs + i, acb_of(exact));
    }
    _fmpz_poly_set_length(p, length);
    _fmpz_poly_normalise(p);
    if (fmpz_poly_degree(p) < 1)
        return;
    integer_polynomial repeated;
    fmpz_poly_derivative(repeated.value, p);
    fmpz_poly_gcd(repeated.value, p, repeated.value);
    fmpz_poly_div(p, p, repeated.value);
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
    integer_polynomial p;
    set_squarefree_part(p.value, coefficients);
    const long degree = fmpz_poly_degree(p.value);
    if (degree < 1)
        return {};
    spend(static_cast<std::uint64_t>(500 * degree * degree));
    const ball_vector found(degree);
    const long working_bits = std::max(bits, ordering_bits);
    arb_fmpz_poly_complex_roots(found.get(), p.value, 0, working_bits);
    std::vector<ball> roots = found.to_balls(working_bits);
    std::stable_sort(roots.begin(), roots.end(), precedes);
    return roots;
}

std::optional<std::vector<ball>> isolate_roots(const std::vector<ball>& coefficients, long bits) {
    const auto length = static_cast<long>(coefficients.size());
    if (length == 0 || coefficients.back().contains_zero() ||
        !std::all_of(coefficients.begin(), coefficients.end(), std::mem_fn(&ball::is_finite)))
        return std::nullopt;
    if (length == 1)
        return std::vector<ball>();
    spend(static_cast<std::uint64_t>(500 * length * length));
    const ball_vector p(length);
    for (std::size_t i = 0; i < coefficients.size(); ++i)
        acb_set(p.get() + i, acb_of(coefficients[i]));
    const ball_vector found(length - 1);
    const long iterations = 100 + 4 * length;
    if (_acb_poly_find_roots(found.get(), p.get(), nullptr, length, iterations, bits) != length - 1)
        return std::nullopt;
    std::vector<ball> roots = found.to_balls(bits);
    if (std::all_of(coefficients.begin(), coefficients.end(), std::mem_fn(&ball::is_real))) {
        if (_acb_poly_validate_real_roots(found.get(), p.get(), length, bits) == 0)
            return std::nullopt;
        for (ball& root : roots)
            if (root.imag().contains_zero())
                root = root.real();
    }
    std::stable_sort(roots.begin(), roots.end(), precedes);
    return roots;
}

} // namespace risch
