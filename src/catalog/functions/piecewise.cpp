// Rounding, the lesser and the greater of two numbers, and Dirac's delta.
#include "catalog/functions/piecewise.h"

#include "catalog/record.h"
#include "support/decimals.h"

#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

/// The sign that a constant has, or that shows in the form of e.
std::optional<int> evident_sign(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::real) ? std::optional(csgn(ex_to<numeric>(e))) : std::nullopt;
    const auto oracle = oracle_for_constants().sign;
    return oracle != nullptr && !holds<symbol>(e) ? oracle(e) : std::nullopt;
}

/// Whether e is made by sums and products from whole numbers and calls of floor and ceil.
bool is_evidently_whole(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::cinteger);
    if (is_exactly_a<power>(e))
        return is_whole_power(e) && e.op(1).info(info_flags::positive) &&
               is_evidently_whole(e.op(0));
    return is_exactly_a<add>(e) || is_exactly_a<mul>(e) ? all_of(e, is_evidently_whole)
                                                        : is_rounding(e);
}

numeric floor_of_rational(const numeric& q) {
    return (q.numer() - mod(q.numer(), q.denom())) / q.denom();
}

/// The direction is 1 for floor and -1 for ceil(z) = -floor(-z).
formula exact_rounding(const function_record& f, int direction, const ex& z) {
    if (is_exactly_a<numeric>(z) && z.info(info_flags::crational)) {
        const numeric u = direction * ex_to<numeric>(z);
        return direction * (floor_of_rational(u.real()) + I * floor_of_rational(u.imag()));
    }
    if (is_evidently_whole(z))
        return z;
    if (const auto oracle = oracle_for_constants().whole_part;
        oracle != nullptr && !holds<symbol>(z))
        if (const auto n = oracle(direction * z))
            return direction * *n;
    if (!is_exactly_a<add>(z) || none_of(z, is_evidently_whole))
        return std::nullopt;
    const ex rest = map_operands(z, [](const ex& u) { return is_evidently_whole(u) ? 0 : u; });
    return z - rest + f(rest);
}

ball floor_of_ball(const ball& z) {
    const ball_function& real_floor = arb_function("real_floor");
    const ball whole = real_floor({z.real()});
    return z.is_real() ? whole : whole + real_floor({z.imag()}).times_i();
}

complex_double floor_of_double(complex_double z) {
    return {std::floor(z.real()), std::floor(z.imag())};
}

/// The name in C, whatever the name in GiNaC is.
void print_in_c(const char* name, const exvector& a, const print_context& c) {
    c.s << name;
    for (std::size_t i = 0; i < a.size(); ++i) {
        c.s << (i == 0 ? '(' : ',');
        a[i].print(c);
    }
    c.s << ')';
}

template <int Direction> void rounding_in_c(const exvector& a, const print_context& c) {
    print_in_c(Direction > 0 ? "floor" : "ceil", a, c);
}

template <int Direction> void rounding_in_latex(const exvector& a, const print_context& c) {
    c.s << (Direction > 0 ? "\\left\\lfloor " : "\\left\\lceil ");
    a[0].print(c);
    c.s << (Direction > 0 ? "\\right\\rfloor " : "\\right\\rceil ");
}

template <int Direction> void describe_rounding(function_record& f) {
    f.group = function_class::none;
    f.exact = [&f](const ex& z) { return exact_rounding(f, Direction, z); };
    f.slope = [](const ex& /*z*/) { return ex(0); };
    f.singular = [](const ex& z) {
        return has_imaginary_unit(z)
                   ? criticals{{sin(Pi * z.real_part())}, {sin(Pi * z.imag_part())}}
                   : criticals{{sin(Pi * z)}};
    };
    f.signs = [](const ex& z) {
        return sign_rule_list{{Direction, {Direction * z - 1}}, {-Direction, {-Direction * z}}};
    };
    f.value = [](const ball_arguments& a) {
        return Direction > 0 ? floor_of_ball(a[0]) : -floor_of_ball(-a[0]);
    };
    f.quick_value = [](complex_double z) -> quick {
        return Direction > 0 ? floor_of_double(z) : 0.0 - floor_of_double(-z);
    };
    f.c.real = Direction > 0 ? "floor($0)" : "ceil($0)";
    f.c.complex = Direction > 0 ? "floor(creal($0)) + I * floor(cimag($0))"
                                : "ceil(creal($0)) + I * ceil(cimag($0))";
    f.options = [](function_options& rules) {
        rules.print_func<print_latex>(rounding_in_latex<Direction>)
            .template print_func<print_csrc>(rounding_in_c<Direction>)
            .conjugate_func(+[](const exvector& a) -> ex {
                const ex call = Direction > 0 ? risch_floor(a[0]) : risch_ceil(a[0]);
                return a[0].info(info_flags::real) ? call : conjugate_function(call).hold();
            });
    };
}

/// The side is 1 for max and -1 for min.
formula exact_extremum(const function_record& f, int side, const exvector& a) {
    if (const auto sign = evident_sign(a[0] - a[1]))
        return side * *sign >= 0 ? a[0] : a[1];
    // Of two bounds on the same side, the stricter one remains.
    for (const int i : {0, 1})
        for (const int j : {0, 1})
            if (is_call_of(a[i], f))
                if (const auto sign = evident_sign(a[i].op(j) - a[1 - i]))
                    return side * *sign >= 0 ? a[i] : f(a[i].op(1 - j), a[1 - i]);
    const bool is_constant[] = {!holds<symbol>(a[0]), !holds<symbol>(a[1])};
    const bool is_reversed =
        is_constant[0] != is_constant[1] ? is_constant[0] : stable_compare(a[0], a[1]) > 0;
    return is_reversed ? formula(f(a[1], a[0])) : std::nullopt;
}

template <int Side> ball extremum_of_balls(const ball_arguments& a) {
    const ball gap = a[0] - a[1];
    if (const auto sign = gap.is_real() ? gap.real_sign() : std::nullopt)
        return Side * *sign >= 0 ? a[0] : a[1];
    return gap.is_real() ? a[0].joined(a[1])
                         : (a[0] + a[1] + ball(Side) * gap.abs()).times_two_to(-1);
}

/// The series of abs(g) along the real line, for one that starts with an even power.
pseries modulus_series(const pseries& g, const relational& at, int order) {
    epvector mirrored;
    for (std::size_t k = 0; k < g.nops(); ++k)
        mirrored.emplace_back(is_order_function(g.coeffop(k)) ? g.coeffop(k)
                                                              : g.coeffop(k).conjugate(),
                              g.exponop(k));
    const ex square = g.mul_series(pseries(at, std::move(mirrored)));
    const ex root = ex_to<pseries>(square).power_const(numeric(1, 2), order);
    return ex_to<pseries>(root);
}

/// The series of the argument that wins at the centre, or to the first order that parts them.
template <int Side>
ex extremum_series(const exvector& a, const relational& at, int order, unsigned flags) {
    const ex gap = (a[0] - a[1]).series(at, std::max(order, 1), flags);
    const auto& terms = ex_to<pseries>(gap);
    const bool is_tie = terms.is_zero() || is_order_function(terms.coeffop(0));
    if (!is_tie && !terms.exponop(0).info(info_flags::even))
        throw pole_error(std::string(Side > 0 ? "max" : "min") + ": no power series at a corner",
                         0);
    if (!is_tie && has_imaginary_unit(gap)) {
        const ex mean = ((a[0] + a[1]) / 2).series(at, order, flags);
        const ex half = modulus_series(terms, at, order).mul_const(numeric(Side, 2));
        return ex_to<pseries>(mean).add_series(ex_to<pseries>(half));
    }
    const auto sign = is_tie ? Side : evident_sign(terms.coeffop(0));
    const ex lead = sign ? 0 : terms.coeffop(0);
    const ex winner =
        sign ? a[Side * *sign > 0 ? 0 : 1] : step(Side * lead) * a[0] + step(-Side * lead) * a[1];
    ex result = winner.series(at, order, flags);
    const pseries error(at, epvector{expair(Order(1), order)});
    return ex_to<pseries>(result).add_series(error);
}

template <int Side> void extremum_in_c(const exvector& a, const print_context& c) {
    print_in_c(Side > 0 ? "fmax" : "fmin", a, c);
}

template <int Side> void describe_extremum(function_record& f) {
    f.group = function_class::none;
    f.latex = Side > 0 ? "\\max" : "\\min";
    f.exact = [&f](const exvector& a) { return exact_extremum(f, Side, a); };
    f.definition = [](const exvector& a) { return (a[0] + a[1] + Side * abs(a[0] - a[1])) / 2; };
    f.slope = [](const exvector& a) { return ex(step(Side * (a[1] - a[0]))); };
    f.parameter_slope = [](const exvector& a, std::size_t /*index*/) {
        return ex(step(Side * (a[0] - a[1])));
    };
    f.singular = [](const exvector& a) { return criticals{{a[0] - a[1]}}; };
    f.signs = [](const exvector& a) {
        sign_rule_list rules;
        for (const int i : {0, 1})
            if (!a[i].is_zero())
                rules.push_back({Side, {Side * a[i]}, {a[1 - i]}});
        if (rules.size() == 2)
            rules.push_back({-Side, {-Side * a[0], -Side * a[1]}});
        return rules;
    };
    f.value = extremum_of_balls<Side>;
    f.quick_value_of_all = [](const std::vector<complex_double>& a) -> quick {
        if (a[0].imag() != 0 || a[1].imag() != 0 || std::isnan(a[0].real() - a[1].real()))
            return std::nullopt;
        return Side * (a[0].real() - a[1].real()) >= 0 ? a[0] : a[1];
    };
    // fmax would hide a NaN.
    f.c.real =
        Side > 0 ? "$0 > $1 ? $0 : $0 <= $1 ? $1 : NAN" : "$0 < $1 ? $0 : $0 >= $1 ? $1 : NAN";
    f.c.complex = Side > 0 ? "0.5 * ($0 + $1 + cabs($0 - $1))" : "0.5 * ($0 + $1 - cabs($0 - $1))";
    f.options = [](function_options& rules) {
        rules.series_func(extremum_series<Side>)
            .template print_func<print_csrc>(extremum_in_c<Side>);
    };
}

ex held_impulse(const exvector& a) {
    return function(*dirac_record.serials[0], a).hold();
}

/// It has no value at a float either, so that no rule of quadrature takes it for zero.
ex exact_impulse(const exvector& a) {
    const auto sign = has_decimals(a[0]) ? std::nullopt : evident_sign(a[0]);
    if (sign == 0)
        throw pole_error("dirac: there is no value at 0", 0);
    return sign ? 0 : held_impulse(a);
}

ex impulse_series(const exvector& a, const relational& at, int /*order*/, unsigned /*flags*/) {
    if (!dirac(a[0].subs(at, subs_options::no_pattern)).is_zero())
        throw do_taylor();
    return pseries(at, epvector{});
}

} // namespace

const function_record floor_record("floor", 1, [](auto& f) {
    describe_rounding<1>(f);
    f.help = {"floor(z)", "The greatest whole number that is not above z.", "floor(Pi^2);", "9"};
});

const function_record ceil_record("ceil", 1, [](auto& f) {
    describe_rounding<-1>(f);
    f.help = {"ceil(z)", "The least whole number that is not below z.", "ceil(-7/2);", "-3"};
});

const function_record min_record("min", 2, [](auto& f) {
    describe_extremum<-1>(f);
    f.help = {"min(a,b)", "The lesser of two real numbers.", "min(Pi,sqrt(10));", "Pi"};
});

const function_record max_record("max", 2, [](auto& f) {
    describe_extremum<1>(f);
    f.help = {"max(a,b)", "The greater of two real numbers.", "diff(max(x,0),x);", "step(x)"};
});

const function_record dirac_record("dirac", 1, [](auto& f) {
    f.group = function_class::none;
    f.latex = "\\delta";
    f.help = {"dirac(z)",
              "Dirac's delta, the unit mass at z = 0; diff gives its derivatives. At an end of a "
              "range half of the mass counts.",
              "risch_integrate(exp(x)*dirac(2*x-2),x,0,3);", "exp(1)/2"};
    f.parity = 1;
    f.singular = [](const ex& z) { return criticals{{z}}; };
    f.value = [](const ball_arguments& a) {
        return a[0].real().contains_zero() ? ball::indeterminate() : ball();
    };
    f.c.real = "$0 < 0 || $0 > 0 ? 0.0 : NAN";
    f.c.complex = "creal($0) < 0 || creal($0) > 0 ? 0.0 : NAN";
    f.options = [](function_options& rules) {
        rules.eval_func(exact_impulse).evalf_func(held_impulse).series_func(impulse_series);
    };
});

// clang-format off
ex risch_floor(const ex& z) { return floor_record(z); }
ex risch_ceil(const ex& z) { return ceil_record(z); }
ex risch_min(const ex& a, const ex& b) { return min_record(a, b); }
ex risch_max(const ex& a, const ex& b) { return max_record(a, b); }
ex dirac(const ex& z) { return dirac_record(z); }

bool is_rounding(const ex& e) { return is_call_of(e, floor_record, ceil_record); }
bool is_extremum(const ex& e) { return is_call_of(e, min_record, max_record); }
bool is_impulse(const ex& e) { return impulse_order(e).has_value(); }
bool is_piecewise(const ex& e) { return is_rounding(e) || is_extremum(e) || is_impulse(e); }
// clang-format on

bool is_piecewise_function(const function_record& f) {
    return &f == &floor_record || &f == &ceil_record || &f == &min_record || &f == &max_record ||
           &f == &dirac_record;
}

std::optional<unsigned> impulse_order(const ex& e) {
    if (is_call_of(e, dirac_record))
        return 0;
    if (!is_foreign(e) || !is_a<fderivative>(e) ||
        ex_to<function>(e).get_serial() != *dirac_record.serials[0])
        return std::nullopt;
    return ex_to<fderivative>(e).derivatives().size();
}

ex deciding_argument(const ex& call) {
    return is_extremum(call) ? call.op(0) - call.op(1) : call.op(0);
}

ex value_of_extremum(const ex& call, int sign) {
    return call.op(is_call_of(call, max_record) == (sign > 0) ? 0 : 1);
}

ex without_extrema(const ex& e) {
    if (!any_subexpression(e, is_extremum))
        return e;
    return bottom_up(e, [](const ex& u) { return is_extremum(u) ? by_definition(u).value() : u; });
}

constant_oracle& oracle_for_constants() {
    static constant_oracle oracle;
    return oracle;
}

} // namespace risch
