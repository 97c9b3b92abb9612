// Proofs that a short polynomial does not split, from its images modulo small primes. A factor over
// the integers has a degree that the factors of every image add up to: Musser, On the efficiency of
// a polynomial irreducibility test.

#include "kernel/mpoly_factor.h"
#include "kernel/mpoly_size.h"

#include <array>

namespace risch {
namespace {

constexpr int highest_tested_degree = 12;
constexpr std::array tested_primes{3, 5, 7, 11, 13, 17, 19, 23};
/// After so many squarefree images, a polynomial most likely splits, or every image of it does.
constexpr int most_tested_images = 5;

/// A polynomial modulo a small prime, with room for one of the highest degree at x^prime.
struct small_image {
    int prime;
    int degree = -1;
    std::array<int, std::size_t{highest_tested_degree} * tested_primes.back()> c;

    explicit small_image(int modulus) : prime(modulus) {}
    small_image(const small_image& other) : prime(other.prime) { *this = other; }
    small_image& operator=(const small_image& other) {
        if (this != &other)
            std::copy_n(other.c.begin(), (degree = other.degree) + 1, c.begin());
        return *this;
    }

    [[nodiscard]] int& operator[](int k) { return c[static_cast<size_t>(k)]; }
    [[nodiscard]] int operator[](int k) const { return c[static_cast<size_t>(k)]; }

    void start(int highest) { std::fill_n(c.begin(), (degree = highest) + 1, 0); }
    /// After the coefficients have been written, as any integers.
    void settle() {
        for (int k = 0; k <= degree; ++k)
            (*this)[k] %= prime;
        while (degree >= 0 && (*this)[degree] == 0)
            --degree;
    }
    void reduce_by(const small_image& divisor) {
        int inverse = 1;
        while ((inverse * divisor[divisor.degree] - 1) % prime != 0)
            ++inverse;
        for (; degree >= divisor.degree; --degree)
            if (const int multiple = (*this)[degree] * inverse % prime; multiple != 0)
                for (int k = 0; k < divisor.degree; ++k)
                    (*this)[degree - divisor.degree + k] -= multiple * divisor[k];
        settle();
    }
};

int common_degree(small_image a, small_image b) {
    small_image* larger = &a;
    for (small_image* smaller = &b; smaller->degree >= 0; std::swap(larger, smaller))
        larger->reduce_by(*smaller);
    return larger->degree;
}

small_image image_of(const mpoly& p, variable v, const std::vector<variable>& used, int prime) {
    small_image image(prime);
    image.start(static_cast<int>(p.degree(v)));
    for (long i = 0; i < p.length(); ++i) {
        auto value = static_cast<int>(p.raw()->coeffs[i] % prime);
        for (const variable u : used)
            for (long k = u == v ? 0 : p.exponent(i, u); k > 0; --k)
                value = value * (1 + (u * u + 2 * u + prime / 3) % (prime - 1)) % prime;
        image[static_cast<int>(p.exponent(i, v))] += value;
    }
    image.settle();
    return image;
}

bool is_squarefree_image(const small_image& f) {
    small_image slope(f.prime);
    slope.degree = f.degree - 1;
    for (int k = 1; k <= f.degree; ++k)
        slope[k - 1] = k * f[k];
    slope.settle();
    return common_degree(f, slope) == 0;
}

/// A bit for each degree that a divisor of the squarefree f has. The gcd with x^(prime^d) - x is
/// the product of the irreducible factors whose degrees divide d.
unsigned degrees_of_divisors(const small_image& f) {
    small_image power(f.prime);
    power.start(1);
    power[1] = 1;
    std::array<int, highest_tested_degree + 1> degree_with{};
    unsigned sums = 1;
    int left = f.degree;
    for (int d = 1; 2 * d <= left; ++d) {
        small_image next(f.prime);
        next.start(power.degree * f.prime);
        for (int k = 0; k <= power.degree; ++k)
            next[k * f.prime] = power[k];
        next.reduce_by(f);
        power = next;
        for (; next.degree < 1; ++next.degree)
            next[next.degree + 1] = 0;
        --next[1];
        next.settle();
        int& fresh = degree_with[static_cast<size_t>(d)] = common_degree(f, next);
        for (int e = 1; e < d; ++e)
            fresh -= d % e == 0 ? degree_with[static_cast<size_t>(e)] : 0;
        for (int k = 0; k < fresh; k += d)
            sums |= sums << static_cast<unsigned>(d);
        left -= fresh;
    }
    return sums | (sums << static_cast<unsigned>(left));
}

} // namespace

bool is_unsplit_modulo_small_primes(const mpoly& p, variable v, fineness wanted) {
    if (!is_slight(p) || highest_degree(p) > 4 * highest_tested_degree)
        return false;
    const long degree = p.degree(v);
    if (degree < 2 || degree > highest_tested_degree)
        return false;
    const std::vector<variable> used = members(p.variables());
    unsigned proper_degrees = (1U << static_cast<unsigned>(degree)) - 2;
    int images = 0;
    for (const int prime : tested_primes) {
        const small_image image = image_of(p, v, used, prime);
        if (image.degree != degree || !is_squarefree_image(image))
            continue;
        if (wanted == fineness::squarefree || (proper_degrees &= degrees_of_divisors(image)) == 0)
            return true;
        if (++images == most_tested_images)
            break;
    }
    return false;
}

} // namespace risch
