// Legendre's incomplete elliptic integrals, by the parameter m = k^2: DLMF
// sections 19.2, 19.4, 19.6 and 19.7.
#include "catalog/functions/elliptic.h"

#include <ginac-risch/elliptic.h>

namespace risch {

using namespace GiNaC;

namespace {

/// The arguments of a call; n is 0 for the first two kinds.
struct legendre_call {
    legendre_call(elliptic_kind which, const exvector& a)
        : kind(which), n(a.size() == 3 ? a[0] : 0), phi(a[a.size() - 2]), m(a.back()) {}

    [[nodiscard]] ex at(const ex& amplitude) const {
        return kind == elliptic_kind::first    ? elliptic_f(amplitude, m)
               : kind == elliptic_kind::second ? elliptic_e(amplitude, m)
                                               : elliptic_pi(n, amplitude, m);
    }
    /// Algebraic where phi is twice or half an inverse function.
    [[nodiscard]] ex sine_squared() const {
        if (const ex half = phi / 2; is_call_of(half, atan_record))
            return 4 * pow(half.op(0), 2) / pow(1 + pow(half.op(0), 2), 2);
        return is_call_of(2 * phi, asin_record, atan_record) ? (1 - cos(2 * phi)) / 2
                                                             : pow(sin(phi), 2);
    }
    [[nodiscard]] ex delta(int power = 1) const {
        return principal_power(1 - m * sine_squared(), numeric(power, 2));
    }
    /// phi/Pi, if that is a rational number.
    [[nodiscard]] std::optional<numeric> turns() const {
        const ex ratio = phi / Pi;
        return is_a<numeric>(ratio) && ratio.info(info_flags::rational)
                   ? std::optional(ex_to<numeric>(ratio))
                   : std::nullopt;
    }
    /// Whether the real part of phi is evidently at most Pi/2 in size.
    [[nodiscard]] bool is_in_strip() const {
        if (const auto ratio = turns())
            return abs(*ratio) <= numeric(1, 2);
        if (is_a<numeric>(phi))
            return abs(ex_to<numeric>(phi).real()) <= numeric(157, 100);
        const numeric factor = coefficient_of(phi);
        return factor.is_real() && abs(factor) <= 1 &&
               is_call_of(phi / factor, asin_record, atan_record);
    }

    elliptic_kind kind;
    ex n, phi, m;
};

bool is_number_below_one(const ex& e) {
    return is_a<numeric>(e) && e.info(info_flags::real) && ex_to<numeric>(e) < 1;
}

formula complete_value(const legendre_call& c) {
    if ((c.m.is_equal(1) && c.kind != elliptic_kind::second) || c.n.is_equal(1))
        throw pole_error("the complete elliptic integral is infinite", 0);
    if (c.kind == elliptic_kind::third)
        return c.m.is_zero()       ? Pi / 2 / sqrt(1 - c.n)
               : c.n.is_equal(c.m) ? elliptic_e(c.phi, c.m) / (1 - c.m)
                                   : formula();
    // Both are even, so any root will do.
    const ex k = is_whole_power(c.m) && c.m.op(1).is_equal(2) ? c.m.op(0) : sqrt(c.m);
    // GiNaC's evalf does not reach into the argument of these.
    if (!k.info(info_flags::rational_function) || holds<constant>(k))
        return std::nullopt;
    return c.kind == elliptic_kind::first ? ex(EllipticK(k)) : ex(EllipticE(k));
}

/// For sin(beta) = sqrt(m)*sin(phi).
ex in_reciprocal_parameter(const legendre_call& c, const ex& beta) {
    const ex first = elliptic_f(beta, 1 / c.m);
    if (c.kind == elliptic_kind::second)
        return sqrt(c.m) * elliptic_e(beta, 1 / c.m) + (1 - c.m) / sqrt(c.m) * first;
    return (c.kind == elliptic_kind::first ? first : elliptic_pi(c.n / c.m, beta, 1 / c.m)) /
           sqrt(c.m);
}

/// Where the root vanishes, for a number m > 1: the complete integrals of 1/m.
formula branch_point_value(const legendre_call& c) {
    if (!is_number_below_one(2 - c.m) || !c.is_in_strip() ||
        !(c.m * c.sine_squared()).is_equal(1) || !ex(sin(c.phi)).info(info_flags::positive))
        return std::nullopt;
    return in_reciprocal_parameter(c, Pi / 2);
}

/// For n = 1 and n = m the third kind is of the second; and for m = 0 it is elementary.
formula degenerate_third_kind(const legendre_call& c) {
    if (c.m.is_zero() && is_number_below_one(c.n)) {
        const ex k = sqrt(1 - c.n);
        return c.phi.info(info_flags::real)
                   ? (c.phi + atan((k - 1) * sin(2 * c.phi) / (1 + k + (1 - k) * cos(2 * c.phi)))) /
                         k
                   : formula();
    }
    if (c.m.is_equal(1))
        return std::nullopt;
    const ex second = elliptic_e(c.phi, c.m);
    if (c.n.is_equal(c.m))
        return (second - c.m * sin(c.phi) * cos(c.phi) * c.delta(-1)) / (1 - c.m);
    if (c.n.is_equal(1))
        return elliptic_f(c.phi, c.m) + (tan(c.phi) * c.delta() - second) / (1 - c.m);
    return std::nullopt;
}

formula legendre_special_value(const legendre_call& c) {
    const bool is_third = c.kind == elliptic_kind::third;
    if (c.phi.is_zero() || (c.m.is_zero() && !is_third))
        return c.phi;
    if (is_third && c.n.is_zero())
        return elliptic_f(c.phi, c.m);
    const auto turns = c.turns();
    if (coefficient_of(c.phi).is_negative() && (is_a<numeric>(c.phi) || !holds<add>(c.phi)))
        return -c.at(-c.phi);
    if (turns && *turns > numeric(1, 2)) {
        const numeric count = iquo(2 * turns->numer() + turns->denom() - 1, 2 * turns->denom());
        return 2 * count * c.at(Pi / 2) + c.at(c.phi - count * Pi);
    }
    if (turns && *turns == numeric(1, 2))
        return complete_value(c);
    if (c.m.is_equal(1) && !is_third && c.is_in_strip() && c.phi.info(info_flags::real))
        return c.kind == elliptic_kind::first ? ex(atanh(sin(c.phi))) : ex(sin(c.phi));
    if (formula value = branch_point_value(c))
        return value;
    return is_third ? degenerate_third_kind(c) : std::nullopt;
}

ex amplitude_slope(const legendre_call& c) {
    return c.kind == elliptic_kind::second ? c.delta() : c.delta(-1) / (1 - c.n * c.sine_squared());
}

ex slope_in_parameter(const legendre_call& c) {
    const ex first = elliptic_f(c.phi, c.m);
    const ex second = elliptic_e(c.phi, c.m);
    if (c.kind == elliptic_kind::second)
        return (second - first) / (2 * c.m);
    const ex common = (second - c.m * sin(c.phi) * cos(c.phi) * c.delta(-1)) / (1 - c.m);
    return (common - c.at(c.phi)) / (2 * (c.m - c.n));
}

ex slope_in_characteristic(const legendre_call& c) {
    const ex algebraic = c.n * sin(c.phi) * cos(c.phi) * c.delta() / (1 - c.n * c.sine_squared());
    return (elliptic_e(c.phi, c.m) - algebraic +
            ((c.m - c.n) * elliptic_f(c.phi, c.m) + (c.n * c.n - c.m) * c.at(c.phi)) / c.n) /
           (2 * (c.m - c.n) * (c.n - 1));
}

/// The binomial series in m, by the integrals of the even powers of the sine.
formula near_zero_parameter(const legendre_call& c, approach& way) {
    if (!way.tends_to(0))
        return std::nullopt;
    const bool is_third = c.kind == elliptic_kind::third;
    const numeric exponent(c.kind == elliptic_kind::second ? 1 : -1, 2);
    ex plain = c.phi;
    ex weighted = is_third ? elliptic_pi(c.n, c.phi, 0) : c.phi;
    return way.power_series(
        [&](int k) {
            if (k > 0) {
                const ex lower = plain;
                plain = ((2 * k - 1) * lower - pow(sin(c.phi), 2 * k - 1) * cos(c.phi)) / (2 * k);
                weighted = is_third ? (weighted - lower) / c.n : plain;
            }
            return binomial(ex(exponent), ex(k)) * weighted;
        },
        -c.m);
}

/// Past Pi/2 the complete integral, with its cuts, is part of the value.
criticals singular_points(const legendre_call& c) {
    criticals list{cut(1 - c.m * c.sine_squared())};
    const bool is_third = c.kind == elliptic_kind::third;
    if (is_third)
        list.push_back(cut(1 - c.n * c.sine_squared()));
    if (c.is_in_strip())
        return list;
    if (!c.m.is_equal(1))
        list.push_back(cut(1 - c.m));
    if (is_third && !c.n.is_equal(1))
        list.push_back(cut(1 - c.n));
    return list;
}

template <elliptic_kind Kind> void print_in_latex(const exvector& a, const print_context& out) {
    const legendre_call c(Kind, a);
    out.s << (Kind == elliptic_kind::first ? "F" : Kind == elliptic_kind::second ? "E" : "\\Pi");
    out.s << "\\left(";
    if (Kind == elliptic_kind::third) {
        c.n.print(out);
        out.s << ";";
    }
    c.phi.print(out);
    out.s << "\\middle|";
    c.m.print(out);
    out.s << "\\right)";
}

template <elliptic_kind Kind> void describe_incomplete(function_record& f, const char* in_c) {
    f.options = [](function_options& rules) {
        rules.print_func<print_latex>(print_in_latex<Kind>);
    };
    f.exact = [](const exvector& a) { return legendre_special_value({Kind, a}); };
    f.slope = [](const exvector& a) { return slope_in_parameter({Kind, a}); };
    f.parameter_slope = [](const exvector& a, std::size_t index) {
        return index + 2 == a.size() ? amplitude_slope({Kind, a})
                                     : slope_in_characteristic({Kind, a});
    };
    f.singular = [](const exvector& a) { return singular_points({Kind, a}); };
    f.signs = [](const exvector& a) {
        const legendre_call c(Kind, a);
        return sign_rule_list{{c.phi, {1 - c.m, 1 - c.n}, {c.phi}}};
    };
    f.near_point = [](const exvector& a, approach& way) {
        return near_zero_parameter({Kind, a}, way);
    };
    f.value = [](const ball_arguments& a) { return elliptic_value(Kind, a); };
    f.c.complex = in_c;
    f.c.helpers = {elliptic_in_c};
}

const function_record elliptic_f_record("elliptic_f", 2, [](auto& f) {
    describe_incomplete<elliptic_kind::first>(f, "risch_elliptic(1, 0, $0, $1)");
    f.help = {
        "elliptic_f(phi,m)",
        "The elliptic integral of the first kind: that of 1/sqrt(1-m*sin(t)^2) from 0 to phi.",
        "diff(elliptic_f(x,m),x);", "1/sqrt(1-m*sin(x)^2)"};
});

const function_record elliptic_e_record("elliptic_e", 2, [](auto& f) {
    describe_incomplete<elliptic_kind::second>(f, "risch_elliptic(2, 0, $0, $1)");
    f.help = {"elliptic_e(phi,m)",
              "The elliptic integral of the second kind: that of sqrt(1-m*sin(t)^2) from 0 to phi.",
              "elliptic_e(Pi/2,k^2);", "EllipticE(k)"};
});

const function_record elliptic_pi_record("elliptic_pi", 3, [](auto& f) {
    describe_incomplete<elliptic_kind::third>(f, "risch_elliptic(3, $0, $1, $2)");
    f.help = {"elliptic_pi(n,phi,m)",
              "The elliptic integral of the third kind: that of "
              "1/((1-n*sin(t)^2)*sqrt(1-m*sin(t)^2)) from 0 to phi.",
              "elliptic_pi(0,x,m);", "elliptic_f(x,m)"};
});

} // namespace

bool is_incomplete_elliptic(const ex& e) {
    return is_call_of(e, elliptic_f_record, elliptic_e_record, elliptic_pi_record);
}

ex by_reciprocal_parameter(const ex& call, const numeric& periods, int side) {
    const legendre_call c(is_call_of(call, elliptic_f_record)   ? elliptic_kind::first
                          : is_call_of(call, elliptic_e_record) ? elliptic_kind::second
                                                                : elliptic_kind::third,
                          exvector(call.begin(), call.end()));
    return c.at(periods * Pi) + side * in_reciprocal_parameter(c, Pi / 2 - asin(c.delta()));
}

// clang-format off
ex elliptic_f(const ex& phi, const ex& m) { return elliptic_f_record(phi, m); }
ex elliptic_e(const ex& phi, const ex& m) { return elliptic_e_record(phi, m); }
ex elliptic_pi(const ex& n, const ex& phi, const ex& m) { return elliptic_pi_record(n, phi, m); }
// clang-format on

} // namespace risch
