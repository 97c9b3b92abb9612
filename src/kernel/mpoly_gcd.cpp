// FLINT's gcd where it is sure to be short. Else the gcd or a cofactor is interpolated from gcds in
// one variable: Hu and Monagan, A fast parallel sparse polynomial GCD algorithm.

#include "kernel/integer_polynomial.h"
#include "kernel/interpolation.h"
#include "kernel/mpoly_size.h"
#include "kernel/mpoly_slight.h"
#include "support/budget.h"

#include <cmath>
#include <numeric>

namespace risch {
namespace {

mpoly divided(const mpoly& a, const fmpz* divisor) {
    begin_pass(a, limbs_of(divisor));
    mpoly result(a.width());
    fmpz_mpoly_scalar_divexact_fmpz(result.raw(), a.raw(), divisor, a.context());
    return result;
}

/// The gcd of all coefficients; the operand with the fewer goes first.
integer integer_gcd(const mpoly& a, const mpoly& b) {
    integer common;
    for (const mpoly* operand : {a.length() == 1 ? &a : &b, a.length() == 1 ? &b : &a})
        for (long i = 0; i < operand->length() && !fmpz_is_one(common.raw()); ++i) {
            const fmpz* next = operand->raw()->coeffs + i;
            if (COEFF_IS_MPZ(*next))
                begin_step(
                    {gcd_seconds(limbs_of(common.raw()), limbs_of(next)), 64 * limbs_of(next)});
            fmpz_gcd(common.raw(), common.raw(), next);
        }
    return common;
}

bool has_integer_gcd(const mpoly& a, const mpoly& b) {
    return (a.is_constant() && !a.is_zero()) || (b.is_constant() && !b.is_zero());
}

step_size size_of_contents(const extent& p) {
    return {p.terms * product_seconds(p.limbs, p.limbs) + gcd_seconds(p.limbs, p.limbs),
            4 * p.bytes()};
}

/// Whether FLINT may take this gcd. The bounds are fitted to the slowest of its methods.
bool try_gcd(const mpoly& a, const mpoly& b) {
    const extent left = extent_of(a);
    const extent right = extent_of(b);
    const double terms = left.terms + right.terms;
    const double limbs = std::max(left.limbs, right.limbs);
    const step_size first = size_of_contents(left);
    const step_size second = size_of_contents(right);
    const step_size contents{first.seconds + second.seconds, first.bytes + second.bytes};
    if (a.length() <= 1 || b.length() <= 1) {
        begin_step(contents);
        return true;
    }
    const auto count = static_cast<double>((a.variables() | b.variables()).count());
    const double d = std::max(highest_degree(a), highest_degree(b));
    if (count == 1)
        return try_step(size_of_dense_gcd(d + 1, limbs));
    const double seconds = 4e-8 * (1 + limbs) * count * d * (terms + d * d) * std::sqrt(terms);
    constexpr double bytes_a_second = 2e7;
    return try_step(
        {contents.seconds + seconds, contents.bytes + bytes_a_second * seconds + 200 * d * limbs});
}

mpoly with_positive_lead(mpoly p) {
    if (fmpz_sgn(p.leading()) < 0)
        p.negate();
    return p;
}

mpoly gcd_of_all(std::vector<mpoly> list) {
    std::stable_sort(list.begin(), list.end(),
                     [](const mpoly& a, const mpoly& b) { return a.length() < b.length(); });
    mpoly common = with_positive_lead(std::move(list[0]));
    for (size_t k = 1; k < list.size() && !common.is_one(); ++k)
        common = gcd(common, list[k]);
    return common;
}

/// The gcd of the coefficients in v of all the polynomials.
mpoly common_content(std::initializer_list<const mpoly*> polynomials, variable v) {
    std::vector<mpoly> coefficients;
    for (const mpoly* p : polynomials)
        for (auto& entry : coefficients_in(*p, v))
            coefficients.push_back(std::move(entry.second));
    return gcd_of_all(std::move(coefficients));
}

/// The image of p, which must keep its degree.
modular_polynomial full_image(const modular_evaluator& p, long degree, const modular_point& point) {
    modular_polynomial image = p(point);
    if (image.degree() != degree)
        throw bad_reduction{};
    return image;
}

/// No less than the degree of the gcd in v, and almost surely equal to it.
long degree_bound(const mpoly& a, const mpoly& b, variable v, chance& choose) {
    if (a.degree(v) == 0 || b.degree(v) == 0)
        return 0;
    const word prime = choose.prime();
    const modular_point point = choose.point(a, prime);
    return gcd(full_image(modular_evaluator(a, v, prime), a.degree(v), point),
               full_image(modular_evaluator(b, v, prime), b.degree(v), point))
        .degree();
}

/// The gcd without its content in v, if it has this degree.
mpoly primitive_gcd(const mpoly& a, const mpoly& b, variable v, long degree, chance& choose) {
    const long a_degree = a.degree(v);
    const long b_degree = b.degree(v);
    if (degree == a_degree || degree == b_degree)
        return primitive_part(degree == a_degree ? a : b, v);
    const mpoly lead = gcd(leading_coefficient(a, v), leading_coefficient(b, v));
    const auto box_modulo = [&](word prime) -> black_box {
        return [=, left = modular_evaluator(a, v, prime), right = modular_evaluator(b, v, prime),
                scale = modular_evaluator(lead, v, prime)](const modular_point& point) {
            const modular_polynomial p = full_image(left, a_degree, point);
            const modular_polynomial q = full_image(right, b_degree, point);
            const modular_polynomial common = gcd(p, q);
            if (common.degree() != degree)
                throw bad_reduction{};
            return std::vector{common * scale(point), p / common, q / common};
        };
    };
    const mpoly& shape = highest_degree(a) > highest_degree(b) ? a : b;
    const auto [which, multiple] = interpolate(box_modulo, v, shape, choose);
    if (which == 0)
        return primitive_part(multiple, v);
    const std::optional<mpoly> rest =
        exact_quotient(which == 1 ? a : b, primitive_part(multiple, v));
    if (!rest)
        throw bad_reduction{};
    return primitive_part(*rest, v);
}

mpoly interpolated_gcd(const mpoly& a, const mpoly& b, chance& choose) {
    if (const variable_set lone = a.variables() ^ b.variables(); lone.any())
        return common_content({&a, &b}, members(lone)[0]);
    variable main = 0;
    long degree = 0;
    for (const variable v : members(a.variables())) {
        const long bound = degree_bound(a, b, v, choose);
        if (bound == 0)
            return common_content({&a, &b}, v);
        if (bound > degree) {
            main = v;
            degree = bound;
        }
    }
    const mpoly common = primitive_gcd(a, b, main, degree, choose);
    if (common.degree(main) != degree || !exact_quotient(a, common) || !exact_quotient(b, common))
        throw bad_reduction{};
    return with_positive_lead(common * common_content({&a, &b}, main));
}

/// p = x^shift * q(x^stride), for the vector x of the variables.
struct spacing {
    std::vector<fmpz> shift;
    std::vector<fmpz> stride;

    // Exponents are far too small for an fmpz to allocate.
    explicit spacing(const mpoly& p) : shift(static_cast<size_t>(p.room())), stride(shift) {
        begin_pass(p);
        fmpz_mpoly_deflation(shift.data(), stride.data(), p.raw(), p.context());
    }
    template <class Change> [[nodiscard]] mpoly applied(Change change, const mpoly& p) const {
        begin_pass(p);
        mpoly result(p.width());
        change(result.raw(), p.raw(), shift.data(), stride.data(), p.context());
        return result;
    }
};

mpoly gcd_in_pieces(const mpoly& a, const mpoly& b) {
    const prepaid_effort paid;
    spacing left(a);
    spacing right(b);
    spacing common = left;
    bool is_tight = true;
    for (size_t v = 0; v < common.shift.size(); ++v) {
        const fmpz stride = std::max(std::gcd(left.stride[v], right.stride[v]), fmpz{1});
        common.stride[v] = left.stride[v] = right.stride[v] = stride;
        common.shift[v] = std::min(left.shift[v], right.shift[v]);
        is_tight = is_tight && stride == 1 && left.shift[v] == 0 && right.shift[v] == 0;
    }
    if (!is_tight) {
        const mpoly inner =
            gcd(left.applied(fmpz_mpoly_deflate, a), right.applied(fmpz_mpoly_deflate, b));
        inner.widen(a.width());
        return common.applied(fmpz_mpoly_inflate, inner);
    }
    for (chance choose;;) {
        try {
            return interpolated_gcd(a, b, choose);
        } catch (const bad_reduction&) {
            spend();
        }
    }
}

[[noreturn]] void give_up_gcd() {
    throw gave_up("a greatest common divisor is too large");
}

} // namespace

mpoly gcd(const mpoly& a, const mpoly& b) {
    if (has_integer_gcd(a, b))
        return mpoly(integer_gcd(a, b).raw());
    if (std::optional<gcd_parts> parts = slight::split_gcd(a, b))
        return std::move(parts->gcd);
    align(a, b);
    if (!try_gcd(a, b))
        return gcd_in_pieces(a, b);
    mpoly common(a.width());
    if (!fmpz_mpoly_gcd(common.raw(), a.raw(), b.raw(), a.context()))
        give_up_gcd();
    return common;
}

gcd_parts split_gcd(const mpoly& a, const mpoly& b) {
    if (has_integer_gcd(a, b)) {
        if (std::optional<gcd_parts> parts = slight::split_gcd(a, b))
            return std::move(*parts);
        const integer common = integer_gcd(a, b);
        return {mpoly(common.raw()), divided(a, common.raw()), divided(b, common.raw())};
    }
    const bool has_monomial = a.length() == 1 || b.length() == 1;
    const double size = weight(a) + weight(b);
    spend_at_once(has_monomial ? 30 + size : 200 + size * (10 + std::sqrt(size) / 2));
    if (std::optional<gcd_parts> parts = slight::split_gcd(a, b))
        return std::move(*parts);
    align(a, b);
    if (!try_gcd(a, b)) {
        const mpoly common = gcd_in_pieces(a, b);
        return {common, a / common, b / common};
    }
    gcd_parts parts{mpoly(a.width()), mpoly(a.width()), mpoly(a.width())};
    if (!fmpz_mpoly_gcd_cofactors(parts.gcd.raw(), parts.first.raw(), parts.second.raw(), a.raw(),
                                  b.raw(), a.context()))
        give_up_gcd();
    slight::keep_as_likely_factor(parts.gcd);
    return parts;
}

mpoly term_content(const mpoly& p) {
    if (std::optional<mpoly> common = slight::term_content(p))
        return std::move(*common);
    if (!is_slight(p))
        begin_step(size_of_contents(extent_of(p)));
    mpoly monomial(p.width());
    fmpz_mpoly_term_content(monomial.raw(), p.raw(), p.context());
    return monomial;
}

mpoly content_in(const mpoly& p, variable v) {
    return common_content({&p}, v);
}

mpoly primitive_part(const mpoly& p, variable v) {
    return with_positive_lead(p / content_in(p, v));
}

} // namespace risch
