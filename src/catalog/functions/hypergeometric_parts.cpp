#include "catalog/functions/hypergeometric.h"

#include "kernel/rational_form.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

std::optional<int> whole_number(const ex& e, int largest) {
    const bool fits = is_exactly_a<numeric>(e) && e.info(info_flags::integer) &&
                      abs(ex_to<numeric>(e)) <= largest;
    return fits ? std::optional(ex_to<numeric>(e).to_int()) : std::nullopt;
}

ex in_lowest_terms(const ex& e) {
    const auto divides_by_sum = [](const ex& part) {
        return is_whole_power(part) && is_a<add>(part.op(0));
    };
    const ex expanded = sized_expand(e);
    return any_subexpression(expanded, divides_by_sum) ? cancelled(e) : expanded;
}

bool is_gamma_pole(const ex& e) {
    return is_exactly_a<numeric>(e) && (-e).info(info_flags::nonnegint);
}

ex gamma_quotient(const exvector& above, const exvector& below) {
    const auto gamma = [](const ex& z) { return sized_call(tgamma(sized_expand(z))); };
    if (any_of(transformed(below, sized_expand), is_gamma_pole))
        return 0;
    return product_over(above, gamma) / product_over(below, gamma);
}

ex rising(const ex& a, int n) {
    ex product = 1;
    for (int k = 0; k < n; ++k)
        product *= a + k;
    return product;
}

ex any_square_root(const ex& z) {
    ex outside = 1;
    for (const ex& part : factors_of(z))
        if (const auto [base, exponent] = as_whole_power(part); exponent.is_even())
            outside *= sized_pow(base, exponent / 2);
    return outside * principal_power(z / pow(outside, 2), numeric(1, 2));
}

bool is_small_number(const ex& z) {
    return is_exactly_a<numeric>(z) && abs(ex_to<numeric>(z)) < numeric(1, 8);
}

void throw_singular(const std::string& name) {
    throw pole_error(name + ": the argument is a singular point", 0);
}

ex leading_terms(const hypergeometric_term& term, approach& way) {
    ex coefficient = 1;
    const auto next = [&](int k) {
        const auto raised = [k](const ex& a) { return a + k - 1; };
        if (k > 0 && !(coefficient *= product_over(term.upper, raised)).is_zero())
            coefficient /= k * product_over(term.lower, raised);
        return coefficient;
    };
    return term.factor * way.power_series(next, term.argument);
}

void expand_form_at(function_record& f, int centre) {
    f.near_point = [&f, centre](const exvector& a, approach& way) -> formula {
        const hypergeometric_terms terms =
            way.tends_to(centre) ? f.hypergeometric_form(a) : hypergeometric_terms();
        ex total = 0;
        for (const hypergeometric_term& term : terms)
            total += leading_terms(term, way);
        return terms.empty() ? formula() : total;
    };
}

void print_indexed(const std::string& letter, const exvector& a, const print_context& out) {
    out.s << letter << "_{";
    a[0].print(out);
    for (size_t i = 1; i + 1 < a.size(); ++i) {
        out.s << (i == 1 ? "}^{(" : ",");
        a[i].print(out);
    }
    out.s << (a.size() > 2 ? ")}(" : "}(");
    a.back().print(out);
    out.s << ')';
}

const char fuchsian_in_c[] =
    R"(/* The first entry of y(1) from y(t), where dy/dt is the sum of m[i]*w[i]/(1-w[i]*t)*y for i < 2
   and m[2]*y/t, along a path below the real poles. With start 0 it gives the t to begin at. */
static risch_complex risch_continue(int n, risch_complex m[3][8][8], const risch_complex *w,
                                    risch_complex *y, int start) {
    double dip = 1, norm = 1;
    int blocked = 0, steps = 0;
    for (int i = 0; i < 2; ++i) {
        blocked |= cimag(w[i]) == 0 && creal(w[i]) > 1;
        if (cimag(w[i]) > 0 && creal(w[i]) > 0 && cabs(w[i]) * cabs(w[i]) > creal(w[i]))
            dip = fmin(dip, cimag(w[i]) / creal(w[i]) / 4);
    }
    for (int j = 0; j < n; ++j)
        norm = fmax(norm, cabs(m[2][j][j]));
    risch_complex goal = blocked ? (1 - dip * csqrt(-1)) / 2 : 1;
    risch_complex t = goal * fmin(1, fmin(0.3, 2 / norm) / fmax(cabs(w[0]), cabs(w[1])));
    if (!start)
        return t;
    while (t != 1) {
        if (t == goal)
            goal = 1;
        risch_complex r[3] = {w[0] / (1 - w[0] * t), w[1] / (1 - w[1] * t), -1 / t};
        risch_complex sums[3][8] = {{0}}, term[8];
        const double reach = cabs(goal - t) * fmax(cabs(r[0]), fmax(cabs(r[1]), cabs(r[2])));
        const double stride = fmin(0.3, 2 / norm);
        const risch_complex next = reach <= stride ? goal : t + (goal - t) * (stride / reach);
        if (++steps > 100000 || !isfinite(reach))
            return NAN;
        for (int j = 0; j < n; ++j)
            term[j] = y[j];
        for (int order = 1; order <= 60; ++order) {
            for (int i = 0; i < 3; ++i)
                for (int k = 0; k < n; ++k)
                    sums[i][k] = r[i] * (next - t) * (sums[i][k] + term[k]);
            for (int j = 0; j < n; ++j) {
                term[j] = 0;
                for (int k = 0; k < n; ++k)
                    term[j] += m[0][j][k] * sums[0][k] + m[1][j][k] * sums[1][k] -
                               m[2][j][k] * sums[2][k];
                y[j] += term[j] /= order;
            }
        }
        t = next;
    }
    return y[0];
}
)";

} // namespace risch
