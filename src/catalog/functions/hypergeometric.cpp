// The hypergeometric functions: DLMF chapters 13, 15 and 16. The three records share their facts,
// which are stated for any number of parameters.
#include "catalog/functions/hypergeometric.h"

#include "catalog/hypergeometric_values.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

using pfq = hypergeometric_term;

/// A series that ends is written out up to this degree.
constexpr int highest_pfq_degree = 100;

pfq parts_of(const exvector& a) {
    if (is_a<lst>(a[0]))
        return {1, entries_of(a[0]), entries_of(a[1]), a[2]};
    return {1, {a.begin(), a.end() - 2}, {a[a.size() - 2]}, a.back()};
}

ex call_of(const pfq& f) {
    return f.factor * hyp_pfq(list_of(f.upper), list_of(f.lower), f.argument);
}

bool has_cut(const pfq& f) {
    return f.upper.size() == f.lower.size() + 1;
}

bool are_equal(const ex& a, const ex& b) {
    return in_lowest_terms(a - b).is_zero();
}

bool reduces_to_whole(const ex& e) {
    return in_lowest_terms(e).info(info_flags::integer);
}

exvector raised(const exvector& list, const ex& step = 1) {
    return transformed(list, [&](const ex& a) { return a + step; });
}

/// The series converges at 1 if this has a positive real part.
ex excess(const pfq& f) {
    return in_lowest_terms(add(f.lower) - add(f.upper));
}

/// The degree of a series that ends.
std::optional<numeric> degree_of(const pfq& f) {
    std::optional<numeric> degree;
    for (const ex& a : f.upper)
        if (is_gamma_pole(a) && (!degree || -a < *degree))
            degree = -ex_to<numeric>(a);
    return degree;
}

formula pfq_polynomial(const pfq& f) {
    const auto degree = degree_of(f);
    if (!degree || *degree > highest_pfq_degree)
        return std::nullopt;
    ex total = 0;
    for (int k = 0; k <= *degree; ++k) {
        const auto steps = [k](const ex& a) { return rising(a, k); };
        total += product_over(f.upper, steps) / product_over(f.lower, steps) *
                 inverse_factorial(k) * (k == 0 ? 1 : sized_pow(f.argument, k));
    }
    return f.factor * total;
}

formula gauss_value(const ex& a, const ex& b, const ex& c, const ex& z) {
    const ex s = in_lowest_terms(c - a - b);
    const pfq euler{1, {in_lowest_terms(c - a), in_lowest_terms(c - b)}, {c}, z};
    if (z.is_equal(1))
        return s.real_part().info(info_flags::positive) ? gamma_quotient({c, s}, euler.upper)
                                                        : formula();
    if (const formula ended = pfq_polynomial(euler))
        return principal_power(1 - z, s) * *ended;
    if (formula reduced = gauss_by_contiguity(a, b, c, z))
        return reduced;
    // The quadratic transformations of (1-z)^-a.
    const ex low = are_equal(2 * b, 2 * a + 1) ? a : b;
    if (!are_equal(2 * (a + b), 4 * low + 1))
        return std::nullopt;
    const ex root = principal_power(1 - z, numeric(1, 2));
    if (are_equal(c, 2 * low + 1))
        return principal_power((1 + root) / 2, -2 * low);
    return are_equal(c, 2 * low) ? principal_power((1 + root) / 2, 1 - 2 * low) / root : formula();
}

formula kummer_value(const ex& a, const ex& b, const ex& z) {
    if (formula ended = pfq_polynomial({exp(z), {in_lowest_terms(b - a)}, {b}, -z}))
        return ended;
    if (a.is_equal(1) && b.is_equal(2) && !is_small_number(z))
        return (exp(z) - 1) / z;
    const bool is_plain = (2 * a).is_equal(1);
    if (!(2 * b).is_equal(3) || !(is_plain || a.is_equal(1)))
        return std::nullopt;
    const bool is_negative = !holds<add>(z) && coefficient_of(z).is_negative();
    const ex w = any_square_root(is_negative ? -z : z);
    return sqrt(Pi) * (is_plain ? ex(1) : exp(z)) * (is_negative == is_plain ? erf(w) : erfi(w)) /
           (2 * w);
}

ex bessel_value(const ex& b, const ex& z) {
    const bool is_negative = !holds<add>(z) && coefficient_of(z).is_negative();
    const ex w = any_square_root(is_negative ? -z : z);
    return gamma_quotient({b}, {}) * principal_power(w, 1 - b) *
           (is_negative ? bessel_j(b - 1, 2 * w) : bessel_i(b - 1, 2 * w));
}

formula pfq_special_value(const exvector& a, const char* name) {
    const pfq f = parts_of(a);
    const ex& z = f.argument;
    const auto degree = degree_of(f);
    if (any_of(f.lower, [&](const ex& b) { return is_gamma_pole(b) && (!degree || -b < *degree); }))
        throw pole_error(std::string(name) + ": a lower parameter is a singular point", 0);
    if (z.is_zero())
        return 1;
    if (degree)
        return pfq_polynomial(f);
    for (size_t i = 0; i < f.upper.size(); ++i)
        for (size_t j = 0; j < f.lower.size(); ++j)
            if (are_equal(f.upper[i], f.lower[j]))
                return call_of({1, without(f.upper, i), without(f.lower, j), z});
    if (const ex s = excess(f);
        has_cut(f) && z.is_equal(1) && s.info(info_flags::rational) && s <= 0)
        throw_singular(name);
    if (!is_a<lst>(a[0]))
        return a.size() == 4 ? gauss_value(a[0], a[1], a[2], z) : kummer_value(a[0], a[1], z);
    if (f.lower.empty() && f.upper.size() < 2)
        return f.upper.empty() ? exp(z) : principal_power(1 - z, -f.upper[0]);
    if (f.lower.size() != 1 || f.upper.size() > 2)
        return std::nullopt;
    return f.upper.empty()       ? bessel_value(f.lower[0], z)
           : f.upper.size() == 1 ? hyp1f1(f.upper[0], f.lower[0], z)
                                 : hyp2f1(f.upper[0], f.upper[1], f.lower[0], z);
}

/// Where the function is an integral of a simpler one, the derivative leads back to that. So the
/// derivative of an antiderivative cancels to its integrand.
ex slope_of(const exvector& a) {
    const pfq f = parts_of(a);
    const ex& z = f.argument;
    for (size_t i = 0; i < f.upper.size(); ++i)
        for (size_t j = 0; j < f.lower.size(); ++j)
            if (are_equal(f.upper[i] + 1, f.lower[j]))
                return f.upper[i] / z *
                       (call_of({1, without(f.upper, i), without(f.lower, j), z}) - call_of(f));
    if (a.size() == 4 && is_among(1, f.upper))
        return (a[2] - 1 - (a[2] - 1 - a[0] * a[1] * z) * call_of(f)) / (z * (1 - z));
    return call_of({mul(f.upper) / mul(f.lower), raised(f.upper), raised(f.lower), z});
}

/// theta * product of (theta + b - 1) = z * product of (theta + a), where theta is z*d/dz.
differential_equation pfq_equation(const exvector& a) {
    const pfq f = parts_of(a);
    exvector coefficients(std::max(f.upper.size(), f.lower.size() + 1) + 1);
    const auto add_side = [&](const exvector& shifts, const ex& factor) {
        exvector c{1}; // of z^k times the k-th derivative
        for (const ex& shift : shifts) {
            c.insert(c.begin(), 0);
            for (size_t k = 0; k + 1 < c.size(); ++k)
                c[k] += (shift + k) * c[k + 1];
        }
        for (size_t k = 0; k < c.size(); ++k)
            coefficients[k] += factor * c[k] * (k == 0 ? 1 : sized_pow(f.argument, k));
    };
    add_side(joined(raised(f.lower, -1), {0}), 1);
    add_side(f.upper, -f.argument);
    return {coefficients};
}

formula pfq_near_point(const exvector& a, approach& way) {
    const pfq f = parts_of(a);
    if (way.tends_to(0))
        return leading_terms(f, way);
    if (!has_cut(f) || degree_of(f) || !way.tends_to(1))
        return std::nullopt;
    const ex s = excess(f);
    const ex gap = 1 - f.argument;
    if (reduces_to_whole(s) && !s.info(info_flags::positive))
        return std::nullopt;
    if (a.size() == 4 && !reduces_to_whole(s)) {
        const exvector others{a[2] - a[0], a[2] - a[1]};
        const ex regular =
            leading_terms({gamma_quotient({a[2], s}, others), f.upper, {1 - s}, gap}, way);
        return regular +
               principal_power(gap, s) *
                   leading_terms({gamma_quotient({a[2], -s}, f.upper), others, {1 + s}, gap}, way);
    }
    if (!s.info(info_flags::positive))
        return std::nullopt;
    // The root also bounds gap*log(gap).
    const ex order = is_exactly_a<numeric>(s) && s < 1 ? s
                     : is_exactly_a<numeric>(s)        ? ex(numeric(1, 2))
                                                       : s / (2 + 2 * s);
    return call_of({1, f.upper, f.lower, 1}) + way.remainder() * principal_power(gap, order);
}

formula pfq_at_infinity(const exvector& a, approach& way) {
    const pfq f = parts_of(a);
    const ex& z = f.argument;
    if (degree_of(f) || (!has_cut(f) && (f.upper.size() != f.lower.size() || way.side_of(z) != 0)))
        return std::nullopt;
    if (!has_cut(f) && !way.half_plane_of(z).is_equal(-1)) {
        if (f.upper.size() != 1 || !way.half_plane_of(z).is_equal(1))
            return std::nullopt;
        return exp(z) * principal_power(z, -excess(f)) *
               leading_terms(
                   {gamma_quotient(f.lower, f.upper), {1 - f.upper[0], excess(f)}, {}, 1 / z}, way);
    }
    ex total = 0;
    for (size_t i = 0; i < f.upper.size(); ++i) {
        const ex& power = f.upper[i];
        const exvector others = without(f.upper, i);
        const exvector gaps = raised(others, -power);
        if (any_of(gaps, reduces_to_whole))
            return std::nullopt;
        const auto mirrored = [&](const exvector& list) {
            return transformed(list, [&](const ex& b) { return 1 + power - b; });
        };
        const ex factor =
            gamma_quotient(joined(f.lower, gaps), joined(others, raised(f.lower, -power)));
        total += principal_power(-z, -power) *
                 leading_terms({factor, joined({power}, mirrored(f.lower)), mirrored(others),
                                (has_cut(f) ? 1 : -1) / z},
                               way);
    }
    return total;
}

ball value_of(const ball_arguments& a) {
    const auto split =
        a.flat.begin() +
        static_cast<long>(is_a<lst>(a.call.op(0)) ? a.call.op(0).nops() : a.flat.size() - 2);
    return pfq_value({a.flat.begin(), split}, {split, a.flat.end() - 1}, a.flat.back());
}

void print_pfq(const exvector& a, const print_context& out) {
    const pfq f = parts_of(a);
    out.s << "{}_{" << f.upper.size() << "}F_{" << f.lower.size() << "}(";
    for (const exvector* list : {&f.upper, &f.lower}) {
        for (const ex& parameter : *list) {
            out.s << (&parameter == list->data() ? "" : ",");
            parameter.print(out);
        }
        out.s << ';';
    }
    f.argument.print(out);
    out.s << ')';
}

/// GiNaC's chain rule would take the derivative {0,0} of a list for a factor. It runs if this
/// throws.
ex derivative_past_lists(const exvector& a, const symbol& s) {
    if (a[0].has(s) || a[1].has(s))
        throw std::invalid_argument("hyp_pfq: no derivative in a parameter is known");
    return a[2].has(s) ? slope_of(a) * a[2].diff(s) : 0;
}

void describe_pfq(function_record& f) {
    f.options = [](function_options& rules) { rules.print_func<print_latex>(print_pfq); };
    f.slope = slope_of;
    f.equation = pfq_equation;
    f.hypergeometric_form = [](const exvector& a) { return hypergeometric_terms{parts_of(a)}; };
    f.singular = [](const exvector& a) {
        const pfq parts = parts_of(a);
        return parts.upper.size() > parts.lower.size() && !degree_of(parts)
                   ? criticals{cut(1 - a.back())}
                   : criticals();
    };
    f.near_point = pfq_near_point;
    f.at_infinity = pfq_at_infinity;
    f.value = value_of;
}

const char pfq_in_c[] =
    R"(static risch_complex risch_pfq(const risch_complex *a, int p, const risch_complex *b, int q,
                               risch_complex z) {
    risch_complex m[3][8][8] = {{{0}}}, side[9] = {1}, w[2] = {z, 0}, y[8], raised[8], factor = 1;
    if (p != q + 1 || p > 8 || cabs(z) < 0.8)
        return risch_arb_hypgeom_pfq(a, p, b, q, z);
    for (int j = 0; j < p; ++j) {
        for (int k = j + 1; k >= 0; --k)
            side[k] = (k > 0 ? side[k - 1] : 0) + (k > j ? 0 : ((j ? b[j - 1] - 1 : 0) - a[k]) * side[k]);
        raised[j] = a[j];
    }
    for (int k = 0; k < p; ++k) {
        m[2][p - 1][k] = m[0][p - 1][k] = -side[k];
        m[2][k][k] -= a[k];
        if (k + 1 < p)
            m[2][k][k + 1] = 1;
    }
    const risch_complex t = risch_continue(p, m, w, y, 0);
    for (int k = 0; k < p; ++k) {
        y[k] = factor * risch_arb_hypgeom_pfq(raised, p, b, q, z * t);
        factor *= a[k];
        raised[k] += 1;
    }
    return risch_continue(p, m, w, y, 1);
}
)";

const function_record hyp1f1_record("hyp1f1", 3, [](auto& f) {
    describe_pfq(f);
    f.help = {"hyp1f1(a,b,z)", "Kummer's confluent hypergeometric function.", "hyp1f1(1,2,x);",
              "(exp(x)-1)/x"};
    f.exact = [](const exvector& a) { return pfq_special_value(a, "hyp1f1"); };
    f.c.arb = "hypgeom_m";
});

const function_record hyp2f1_record("hyp2f1", 4, [](auto& f) {
    describe_pfq(f);
    f.help = {"hyp2f1(a,b,c,z)", "Gauss's hypergeometric function, continuous from below on z>1.",
              "hyp2f1(1/2,1,3/2,-x^2);", "atan(x)/x"};
    f.exact = [](const exvector& a) { return pfq_special_value(a, "hyp2f1"); };
    f.c.arb = "hypgeom_2f1";
});

const function_record hyp_pfq_record("hyp_pfq", 3, [](auto& f) {
    describe_pfq(f);
    f.help = {"hyp_pfq({a,...},{b,...},z)",
              "The generalised hypergeometric function, continuous from below on z>1.",
              "hyp_pfq({a,b},{b},x);", "(1-x)^(-a)"};
    f.options = [](function_options& rules) {
        rules.print_func<print_latex>(print_pfq).expl_derivative_func(derivative_past_lists);
    };
    f.has_value = [](const exvector& a) { return is_a<lst>(a[0]) && is_a<lst>(a[1]); };
    f.exact = [](const exvector& a) {
        if (!is_a<lst>(a[0]) || !is_a<lst>(a[1]))
            throw std::invalid_argument("hyp_pfq: the parameters must be given as two lists");
        return pfq_special_value(a, "hyp_pfq");
    };
    f.c.complex = "risch_pfq($0, $1, $2)";
    f.c.helpers = {fuchsian_in_c, pfq_in_c};
});

} // namespace

bool is_hypergeometric(const ex& e) {
    return is_call_of(e, hyp1f1_record, hyp2f1_record, hyp_pfq_record, appell_f1_record);
}

ex hyp1f1(const ex& a, const ex& b, const ex& z) {
    return hyp1f1_record(a, b, z);
}

ex hyp2f1(const ex& a, const ex& b, const ex& c, const ex& z) {
    return hyp2f1_record(a, b, c, z);
}

ex hyp_pfq(const ex& upper, const ex& lower, const ex& z) {
    return hyp_pfq_record(upper, lower, z);
}

} // namespace risch
