#pragma once

#include "support/names.h"

#include <optional>
#include <vector>

/// What other code may ask about a call. Each question takes any expression, and has the answer
/// "no" or "none" where the fact is missing. The facts are in catalog/functions/, in the form that
/// catalog/record.h describes. "The argument" of a call is its last.
namespace risch {

struct function_record;

/// The record of the function that e calls. It goes by identity, so a user's function named erf has
/// foreign_record, as has every formal derivative D[i](f). What is no call has no_call_record.
[[nodiscard]] const function_record& record_of(const ex& e);

/// Whether e calls one of these functions. It is for code that is about them; other code asks
/// for a fact.
template <class... Records> [[nodiscard]] bool is_call_of(const ex& e, const Records&... records) {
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
[[nodiscard]] bool is_circular(const ex& e);
/// sinh, cosh, tanh.
[[nodiscard]] bool is_hyperbolic(const ex& e);
/// Circular or hyperbolic.
[[nodiscard]] bool is_trigonometric(const ex& e);
/// exp, or trigonometric.
[[nodiscard]] bool is_exp_or_trigonometric(const ex& e);
/// asinh, acosh, atanh.
[[nodiscard]] bool is_inverse_hyperbolic(const ex& e);
/// Those, and asin, acos, atan; not atan2.
[[nodiscard]] bool is_inverse_trigonometric(const ex& e);
/// Those, log and atan2: the logarithms of algebraic functions of the arguments.
[[nodiscard]] bool is_logarithmic(const ex& e);
/// abs, csgn, step.
[[nodiscard]] bool is_switch(const ex& e);
/// conjugate, real_part, imag_part.
[[nodiscard]] bool is_complex_part(const ex& e);
/// Any of the above.
[[nodiscard]] bool is_elementary_call(const ex& e);
/// The integral of an elementary function of the argument: erf, Ei, Si, gamma_upper and the like.
[[nodiscard]] bool is_named_integral(const ex& e);
/// Li2, Li3, Li, S, H, G.
[[nodiscard]] bool is_polylogarithm(const ex& e);
/// Any function of the catalog that has values and is not elementary.
[[nodiscard]] bool is_special_function(const ex& e);
/// A nonelementary_integral or an unevaluated_integral; its operands are g and x.
[[nodiscard]] bool is_left_over(const ex& e);
/// Those, repeated_integral and unspecified: the objects without a value.
[[nodiscard]] bool is_formal_object(const ex& e);
/// A function of the user's, or a formal derivative of any function.
[[nodiscard]] bool is_foreign(const ex& e);

// Identities.

/// The same function, or formal derivative, at another argument.
[[nodiscard]] ex with_argument(const ex& call, const ex& z);
/// 1 for an even function of the argument, -1 for an odd one, else 0.
[[nodiscard]] int parity_of(const ex& e);
/// The call in more basic functions, equal to it everywhere: sin by exp, tan by sin and cos, an
/// inverse by logarithms, li by Ei, beta by tgamma.
[[nodiscard]] std::optional<ex> by_definition(const ex& e);
/// An expression that equals the call on its cut and beside it, in which only logarithms have that
/// cut: Ci(-z)+log(z)-log(-z) for Ci(z), the inversion formula for Li(n,z).
[[nodiscard]] std::optional<ex> across_cut(const ex& e);
/// An argument at which the function of the call has this value, if it has it anywhere.
[[nodiscard]] std::optional<ex> inverse_at(const ex& e, const ex& value);
/// The n of Li2, Li3 or Li(n,z), if it is a whole number from 1 up and small enough to write out.
[[nodiscard]] std::optional<int> classical_weight(const ex& e);

// Cuts, real values and signs.

/// A node of an expression is analytic in its operands except where one of its critical arguments
/// is zero or, if it has a cut, negative. Off its cuts it is real for real operands.
struct critical {
    ex argument;
    bool has_cut = false;
    bool is_real_on_cut = false; ///< as Ei is
    bool is_pole = false;        ///< the argument is the base of a negative whole power
};
/// Those of the topmost node of e, be it a call or a power.
[[nodiscard]] std::vector<critical> criticals_of_node(const ex& e);

/// Whether the call is real for complex arguments too, as abs is.
[[nodiscard]] bool is_always_real(const ex& e);

/// The real and the imaginary part of the call, whose argument is u+I*v for real u and v. Some
/// functions have them only where u is 0; by_definition and across_cut lead to others.
[[nodiscard]] std::optional<std::pair<ex, ex>> parts_of_call(const ex& e, const ex& u, const ex& v);

/// Where each of `real` is real and each of `positive` is positive, a call has the sign of `like`
/// if that is real, and vanishes only with it. A `positive` may be zero if the call is finite
/// there.
struct sign_rule {
    ex like;
    exvector positive = {};
    exvector real = {};
};
/// Alternatives, the cheapest first.
[[nodiscard]] std::vector<sign_rule> sign_rules(const ex& e);

/// The values of a call wherever it and its arguments are real. A missing bound is infinite.
struct real_range {
    std::optional<ex> low = {};
    std::optional<ex> high = {};
    bool is_reached = false; ///< whether a value may equal a bound
    /// 1 if it rises strictly with the argument, -1 if it falls, else 0.
    int direction = 0;
};
[[nodiscard]] real_range range_of(const ex& e);

/// e.evalf(), but formal derivatives stay; GiNaC would take D[0](f)(1/3) for f(1/3).
[[nodiscard]] ex guarded_evalf(const ex& e);

} // namespace risch
