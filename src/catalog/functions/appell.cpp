// Appell's first function of two variables: DLMF sections 16.13, 16.15 and 16.16.
#include "catalog/derivative.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/hypergeometric_values.h"
#include "kernel/rational_form.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A series that ends is written out up to this degree, at which it has 231 terms.
constexpr int highest_appell_degree = 20;

/// The function is symmetric in its two sides, each an exponent with its argument.
struct appell {
    ex a, b1, b2, c, u, v;

    explicit appell(const exvector& p) : a(p[0]), b1(p[1]), b2(p[2]), c(p[3]), u(p[4]), v(p[5]) {}
    [[nodiscard]] appell swapped() const { return appell({a, b2, b1, c, v, u}); }
    [[nodiscard]] ex kernel() const {
        return principal_power(1 - u, -b1) * principal_power(1 - v, -b2);
    }
    [[nodiscard]] ex slope_in_u() const {
        return a * b1 / c * appell_f1(a + 1, b1 + 1, b2, c + 1, u, v);
    }
    /// The function is this times an analytic part, plus (1-u)^excess times another.
    [[nodiscard]] ex at_one(const ex& other) const {
        return gamma_quotient({c, excess()}, {c - a, c - b1}) * hyp2f1(a, b2, c - b1, other);
    }
    [[nodiscard]] ex excess() const { return in_lowest_terms(c - a - b1); }
    /// Whether it is a times the integral of t^(a-1)*(1-u*t)^-b1*(1-v*t)^-b2 from 0 to 1.
    [[nodiscard]] bool is_integral() const { return in_lowest_terms(c - a).is_equal(1); }
};

/// The series, if it ends before it divides by 0.
formula appell_polynomial(const appell& f) {
    const int degree = whole_number(-f.a, highest_appell_degree).value_or(-1);
    if (degree < 0 || rising(f.c, degree).is_zero())
        return std::nullopt;
    const auto side = [](const ex& b, const ex& z, int k) {
        return k == 0 ? 1 : rising(b, k) * inverse_factorial(k) * sized_pow(z, k);
    };
    ex total = 0;
    for (int n = 0; n <= degree; ++n)
        for (int k = 0; k <= n; ++k)
            total += rising(f.a, n) / rising(f.c, n) * side(f.b1, f.u, k) * side(f.b2, f.v, n - k);
    return total;
}

formula appell_special_value(const exvector& arguments) {
    const appell given(arguments);
    if (formula ended = appell_polynomial(given))
        return ended;
    if (is_gamma_pole(given.c))
        throw pole_error("appell_f1: the lower parameter is a singular point", 0);
    for (const appell& f : {given, given.swapped()}) {
        if (f.u.is_zero() || f.b1.is_zero())
            return hyp2f1(f.a, f.b2, f.c, f.v);
        if (f.u.is_equal(f.v))
            return hyp2f1(f.a, f.b1 + f.b2, f.c, f.v);
        if (f.u.is_equal(1) && f.excess().info(info_flags::positive) && !is_gamma_pole(f.c - f.b1))
            return f.at_one(f.v);
    }
    if (given.is_integral() && given.b1.is_equal(given.b2) && (given.u + given.v).is_zero())
        return hyp2f1(given.a / 2, given.b1, given.a / 2 + 1, pow(given.u, 2));
    return in_lowest_terms(given.c - given.a).is_zero() ? given.kernel() : formula();
}

/// Along a ray the integral has a derivative in itself and its integrand.
formula derivative_on_ray(const ex& call, const ex& x) {
    const appell f({call.begin(), call.end()});
    if (lst{f.a, f.b1, f.b2, f.c}.has(x) || !f.is_integral() ||
        ((f.u / f.v).has(x) && cancelled(f.u / f.v).has(x)))
        return std::nullopt;
    return f.a * (f.kernel() - call) * derivative(f.v, x) / f.v;
}

/// These two hold along a ray.
formula appell_near_point(const exvector& arguments, approach& way) {
    const appell given(arguments);
    const ex ratio = cancelled(given.u / given.v);
    const bool is_first = way.tends_to(1 / ratio);
    if (ratio.is_equal(1) || (!is_first && !way.tends_to(1)))
        return std::nullopt;
    const appell f = is_first ? given : given.swapped();
    const ex s = f.excess();
    if (is_gamma_pole(s) || is_gamma_pole(in_lowest_terms(f.c - f.b1)))
        return std::nullopt;
    // The root bounds the logarithm of a whole excess.
    const ex singular =
        way.remainder() * principal_power(1 - f.u, s.info(info_flags::integer) ? numeric(1, 2) : s);
    return f.at_one(is_first ? 1 / ratio : ratio) + singular + way.remainder() * (1 - f.u);
}

formula appell_at_infinity(const exvector& arguments, approach& way) {
    const appell f(arguments);
    const ex sum = in_lowest_terms(f.b1 + f.b2);
    if (!f.is_integral() || is_gamma_pole(sum) || is_gamma_pole(in_lowest_terms(sum - f.a)) ||
        way.side_of(f.v) != 0 || !way.half_plane_of(f.v).is_equal(-1))
        return std::nullopt;
    return gamma_quotient({f.c, sum - f.a}, {sum}) * principal_power(-f.v, -f.a) *
               hyp2f1(f.b1, f.a, sum, cancelled(1 - f.u / f.v)) +
           way.remainder() * principal_power(-f.v, -sum);
}

void print_appell(const exvector& a, const print_context& out) {
    for (size_t i = 0; i < a.size(); ++i) {
        out.s << (i == 0 ? "F_{1}(" : i == 2 || i == 5 ? "," : ";");
        a[i].print(out);
    }
    out.s << ')';
}

const char appell_in_c[] =
    R"(static risch_complex risch_appell_f1(risch_complex a, risch_complex b1, risch_complex b2,
                                     risch_complex c, risch_complex u, risch_complex v) {
    risch_complex m[3][8][8] = {{{0}}}, w[2] = {u, v}, y[3] = {0}, term[3] = {1, 1, 1}, weight = 1;
    if (u == 1 || v == 1)
        return risch_arb_hypgeom_2f1(a, u == 1 ? b1 : b2, c, 1) *
               risch_arb_hypgeom_2f1(a, u == 1 ? b2 : b1, c - (u == 1 ? b1 : b2), u * v);
    for (int i = 0; i < 3; ++i) {
        m[2][i][0] = c - 1 - b1 - b2;
        m[2][i][1] = b1;
        m[2][i][2] = b2;
        m[2][i][i] -= c - 1;
        for (int k = 0; i > 0 && k < 3; ++k)
            m[i - 1][i][k] = m[2][i][k] + (k == i ? a : 0);
    }
    const risch_complex t = risch_continue(3, m, w, y, 0);
    for (int n = 0; n < 100 + 2 * (cabs(a) + cabs(c)); ++n) {
        for (int i = 0; i < 3; ++i)
            y[i] += weight * term[i];
        term[0] = (b1 * u * term[1] + b2 * v * term[2]) * t / (n + 1);
        term[1] = term[0] + u * t * term[1];
        term[2] = term[0] + v * t * term[2];
        weight *= (a + n) / (c + n);
    }
    return risch_continue(3, m, w, y, 1);
}
)";

} // namespace

const function_record appell_f1_record("appell_f1", 6, [](auto& f) {
    f.help = {"appell_f1(a,b1,b2,c,u,v)",
              "Appell's first hypergeometric function, continuous from below on u>1 and v>1.",
              "appell_f1(a,b,b,c,x,x);", "hyp2f1(a,2*b,c,x)"};
    f.options = [](function_options& rules) { rules.print_func<print_latex>(print_appell); };
    f.slope = [](const exvector& a) { return appell(a).swapped().slope_in_u(); };
    f.parameter_slope = [](const exvector& a, size_t index) {
        return index == 4 ? appell(a).slope_in_u() : formula();
    };
    f.total_derivative = derivative_on_ray;
    f.exact = appell_special_value;
    f.singular = [](const exvector& a) { return criticals{cut(1 - a[4]), cut(1 - a[5])}; };
    f.near_point = appell_near_point;
    f.at_infinity = appell_at_infinity;
    f.value = [](const ball_arguments& a) { return appell_value(a.flat); };
    f.c.complex = "risch_appell_f1($0, $1, $2, $3, $4, $5)";
    f.c.helpers = {fuchsian_in_c, appell_in_c};
});

ex appell_f1(const ex& a, const ex& b1, const ex& b2, const ex& c, const ex& u, const ex& v) {
    return appell_f1_record(a, b1, b2, c, u, v);
}

} // namespace risch
