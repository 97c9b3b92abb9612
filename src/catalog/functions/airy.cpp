// Airy's functions and their derivatives: DLMF sections 9.2, 9.4 and 9.6.
#include "catalog/functions/hypergeometric.h"

namespace risch {

using namespace GiNaC;

namespace {

struct airy {
    bool is_first; ///< Ai, not Bi
    bool is_prime;

    [[nodiscard]] hypergeometric_terms form(const ex& z) const {
        const ex third = numeric(1, 3);
        const ex scale = is_first ? 1 : sqrt(ex(3));
        const ex height = scale * pow(3, -2 * third) / tgamma(2 * third);
        const ex slope = (is_first ? -scale : scale) * pow(3, -third) / tgamma(third);
        const ex w = sized_pow(z, 3) / 9;
        if (is_prime)
            return {{slope, {}, {third}, w}, {height * z * z / 2, {}, {5 * third}, w}};
        return {{height, {}, {2 * third}, w}, {slope * z, {}, {4 * third}, w}};
    }

    /// In Bessel's functions, at sign*r for a positive r.
    [[nodiscard]] ex on_line(int sign, const ex& r) const {
        const ex order = numeric(is_prime ? 2 : 1, 3);
        const ex zeta = 2 * principal_power(r, numeric(3, 2)) / 3;
        const ex size = (is_prime ? r : principal_power(r, numeric(1, 2))) / sqrt(ex(3));
        if (sign > 0)
            return size * (is_first ? (is_prime ? -1 : 1) * bessel_k(order, zeta) / Pi
                                    : bessel_i(order, zeta) + bessel_i(-order, zeta));
        const ex up = bessel_j(order, zeta);
        const ex down = bessel_j(-order, zeta);
        return size * (is_first ? (is_prime ? up - down : up + down) / sqrt(ex(3))
                                : (is_prime ? down + up : down - up));
    }
};

void describe_airy(function_record& f, airy which) {
    f.slope = [which](const ex& z) {
        return which.is_prime ? z * (which.is_first ? airy_ai(z) : airy_bi(z))
                              : (which.is_first ? airy_ai_prime(z) : airy_bi_prime(z));
    };
    f.exact = [which](const ex& z) { return z.is_zero() ? which.form(z)[0].factor : formula(); };
    f.equation = [which](const ex& z) {
        return differential_equation{which.is_prime ? exvector{-z * z, -1, z} : exvector{-z, 0, 1}};
    };
    f.hypergeometric_form = [which](const ex& z) { return which.form(z); };
    f.at_infinity = [which](const ex& z, approach& way) -> formula {
        const auto sign =
            way.side_of(z) == 0 ? whole_number(way.half_plane_of(z), 1) : std::nullopt;
        return sign ? which.on_line(*sign, *sign * z) : formula();
    };
}

const function_record airy_ai_record("airy_ai", 1, [](auto& f) {
    describe_airy(f, {true, false});
    f.latex = "\\operatorname{Ai}";
    f.help = {"airy_ai(z)", "Airy's function that decays to the right.", "diff(airy_ai(x),x,2);",
              "x*airy_ai(x)"};
    f.value = by_arb("hypgeom_airy_ai");
});

const function_record airy_bi_record("airy_bi", 1, [](auto& f) {
    describe_airy(f, {false, false});
    f.latex = "\\operatorname{Bi}";
    f.help = {"airy_bi(z)", "Airy's function that grows to the right.", "diff(airy_bi(x),x,2);",
              "x*airy_bi(x)"};
    f.value = by_arb("hypgeom_airy_bi");
});

const function_record airy_ai_prime_record("airy_ai_prime", 1, [](auto& f) {
    describe_airy(f, {true, true});
    f.latex = "\\operatorname{Ai}'";
    f.help = {"airy_ai_prime(z)", "The derivative of airy_ai.", "diff(airy_ai(x),x);",
              "airy_ai_prime(x)"};
    f.value = by_arb("hypgeom_airy_ai_prime");
});

const function_record airy_bi_prime_record("airy_bi_prime", 1, [](auto& f) {
    describe_airy(f, {false, true});
    f.latex = "\\operatorname{Bi}'";
    f.help = {"airy_bi_prime(z)", "The derivative of airy_bi.", "diff(airy_bi(x),x);",
              "airy_bi_prime(x)"};
    f.value = by_arb("hypgeom_airy_bi_prime");
});

} // namespace

// clang-format off
ex airy_ai(const ex& z) { return airy_ai_record(z); }
ex airy_bi(const ex& z) { return airy_bi_record(z); }
ex airy_ai_prime(const ex& z) { return airy_ai_prime_record(z); }
ex airy_bi_prime(const ex& z) { return airy_bi_prime_record(z); }
// clang-format on

} // namespace risch
