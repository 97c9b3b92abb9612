#pragma once

#include <ginac/ginac.h>

#include <optional>
#include <vector>

/// What other code may ask about a call. Each question takes any expression, and has the answer
/// "no" or "none" where the fact is missing. The facts are in catalog/functions/, in the form that
/// catalog/record.h describes. "The argument" of a call is its last.
namespace risch {

struct function_record;

/// The record of the function that e calls. It goes by identity, so a user's function named erf has
/// foreign_record, as has every formal derivative D[i](f). What is no call has no_call_record.
[[nodiscard]] const function_record& record_of(const GiNaC::ex& e);

/// Whether e calls one of these functions. It is for code that is about them; other code asks
/// for a fact.
template <class... Records>
[[nodiscard]] bool is_call_of(const GiNaC::ex& e, const Records&... records) {
    const function_record* found = &record_of(e);
    return ((found == &records) || ...);
}

/// The functions that some method is about. No other function needs to be declared here.
extern const function_record no_call_record, foreign_record, exp_record, log_record, sin_record,
    cos_record, tan_record, sinh_record, cosh_record, tanh_record, asin_record, acos_record,
    atan_record, atan2_record, asinh_record, acosh_record, atanh_record, abs_record, csgn_record,
    step_record, conjugate_record, real_part_record, imag_part_record, erf_record, erfc_record,
    Ei_record, gamma_upper_record, lambert_w_record, Li2_record, Li3_record, Li_record, S_record,
    H_record, G_record, tgamma_record, psi_record, zeta_record, repeated_integral_record,
    unspecified_record;

// Classes of functions.

/// sin, cos, tan.
[[nodiscard]] bool is_circular(const GiNaC::ex& e);
/// sinh, cosh, tanh.
[[nodiscard]] bool is_hyperbolic(const GiNaC::ex& e);
/// Circular or hyperbolic.
[[nodiscard]] bool is_trigonometric(const GiNaC::ex& e);
/// exp, or trigonometric.
[[nodiscard]] bool is_exp_or_trigonometric(const GiNaC::ex& e);
/// asinh, acosh, atanh.
[[nodiscard]] bool is_inverse_hyperbolic(const GiNaC::ex& e);
/// Those, and asin, acos, atan; not atan2.
[[nodiscard]] bool is_inverse_trigonometric(const GiNaC::ex& e);
/// Those, log and atan2: the logarithms of algebraic functions of the arguments.
[[nodiscard]] bool is_logarithmic(const GiNaC::ex& e);
/// abs, csgn, step.
[[nodiscard]] bool is_switch(const GiNaC::ex& e);
/// conjugate, real_part, imag_part.
[[nodiscard]] bool is_complex_part(const GiNaC::ex& e);
/// Any of the above.
[[nodiscard]] bool is_elementary_call(const GiNaC::ex& e);
/// The integral of an elementary function of the argument: erf, Ei, Si, gamma_upper and the like.
[[nodiscard]] bool is_named_integral(const GiNaC::ex& e);
/// Li2, Li3, Li, S, H, G.
[[nodiscard]] bool is_polylogarithm(const GiNaC::ex& e);
/// Any function of the catalog that has values and is not elementary.
[[nodiscard]] bool is_special_function(const GiNaC::ex& e);
/// A nonelementary_integral or an unevaluated_integral; its operands are g and x.
[[nodiscard]] bool is_left_over(const GiNaC::ex& e);
/// Those, repeated_integral and unspecified: the objects without a value.
[[nodiscard]] bool is_formal_object(const GiNaC::ex& e);
/// A function of the user's, or a formal derivative of any function.
[[nodiscard]] bool is_foreign(const GiNaC::ex& e);

// Identities.

/// The same function, or formal derivative, at another argument.
[[nodiscard]] GiNaC::ex with_argument(const GiNaC::ex& call, const GiNaC::ex& z);
/// 1 for an even function of the argument, -1 for an odd one, else 0.
[[nodiscard]] int parity_of(const GiNaC::ex& e);
/// The call in more basic functions, equal to it everywhere: sin by exp, tan by sin and cos, an
/// inverse by logarithms, li by Ei, beta by tgamma.
[[nodiscard]] std::optional<GiNaC::ex> by_definition(const GiNaC::ex& e);
/// An expression that equals the call on its cut and beside it, in which only logarithms have that
/// cut: Ci(-z)+log(z)-log(-z) for Ci(z), the inversion formula for Li(n,z).
[[nodiscard]] std::optional<GiNaC::ex> across_cut(const GiNaC::ex& e);
/// An argument at which the function of the call has this value, if it has it anywhere.
[[nodiscard]] std::optional<GiNaC::ex> inverse_at(const GiNaC::ex& e, const GiNaC::ex& value);
/// The n of Li2, Li3 or Li(n,z), if it is a whole number from 1 up and small enough to write out.
[[nodiscard]] std::optional<int> classical_weight(const GiNaC::ex& e);
/// The k of unspecified(f,u,k), which is 0 for unspecified(f,u).
[[nodiscard]] GiNaC::ex order_of_unspecified(const GiNaC::ex& e);

// Cuts, real values and signs.

/// A node of an expression is analytic in its operands except where one of its critical arguments
/// is zero or, if it has a cut, negative. Off its cuts it is real for real operands.
struct critical {
    GiNaC::ex argument;
    bool has_cut = false;
    bool is_real_on_cut = false; ///< as Ei is
    bool is_pole = false;        ///< the argument is the base of a negative whole power
};
/// Those of the topmost node of e, be it a call or a power.
[[nodiscard]] std::vector<critical> criticals_of_node(const GiNaC::ex& e);

/// Whether the call is real for complex arguments too, as abs is.
[[nodiscard]] bool is_always_real(const GiNaC::ex& e);

/// The real and the imaginary part of the call, whose argument is u+I*v for real u and v. Some
/// functions have them only where u is 0; by_definition and across_cut lead to others.
[[nodiscard]] std::optional<std::pair<GiNaC::ex, GiNaC::ex>>
parts_of_call(const GiNaC::ex& e, const GiNaC::ex& u, const GiNaC::ex& v);

/// Where each of `real` is real and each of `positive` is positive, a call has the sign of `like`
/// if that is real, and vanishes only with it. A `positive` may be zero if the call is finite
/// there.
struct sign_rule {
    GiNaC::ex like;
    GiNaC::exvector positive = {};
    GiNaC::exvector real = {};
};
/// Alternatives, the cheapest first.
[[nodiscard]] std::vector<sign_rule> sign_rules(const GiNaC::ex& e);

/// The values of a call wherever it and its arguments are real. A missing bound is infinite.
struct real_range {
    std::optional<GiNaC::ex> low = {};
    std::optional<GiNaC::ex> high = {};
    bool is_reached = false; ///< whether a value may equal a bound
    /// 1 if it rises strictly with the argument, -1 if it falls, else 0.
    int direction = 0;
};
[[nodiscard]] real_range range_of(const GiNaC::ex& e);

/// e.evalf(), but formal derivatives stay; GiNaC would take D[0](f)(1/3) for f(1/3).
[[nodiscard]] GiNaC::ex guarded_evalf(const GiNaC::ex& e);

} // namespace risch
