#pragma once

#include "curve/hermite.h"
#include "field/antiderivative.h"
#include "ode/rde.h"

#include "risch/parametric.h"

#include <memory>

namespace risch {

/// Logarithms that take residues away from a form:  form = D(logarithms) + rest.
struct matched_residues {
    enum class verdict {
        all,        ///< rest has no residues left
        impossible, ///< it is proved that no logarithms have the residues of rest
        open,
    };
    antiderivative logarithms;
    element rest;
    verdict matched = verdict::open;
};

/// A sum of logarithms, and its derivative.
struct known_logarithm {
    antiderivative integral;
    element derivative;
};

/// Logarithms that belong to no single form. Over a monomial t, once no form has residues at normal
/// places, those with zeros and poles only at t = 0 and at infinity.
struct special_logarithms {
    std::vector<known_logarithm> known;
    std::string gap; ///< why there may be others
};

/// The steps of integration that depend on the kind of curve. Forms are elements of the span of
/// members(), and after Hermite reduction they have at most simple poles.
class curve_method {
public:
    curve_method() = default;
    curve_method(const curve_method&) = delete;
    curve_method& operator=(const curve_method&) = delete;
    virtual ~curve_method() = default;

    [[nodiscard]] virtual const differential_module& module() const = 0;
    [[nodiscard]] virtual const elements& members() const = 0;
    [[nodiscard]] virtual elements coordinates(const element& form) const = 0;

    /// A row for each form; a combination has constant residues only if that of the rows vanishes.
    [[nodiscard]] virtual element_matrix residue_drifts(const elements& forms) const {
        return element_matrix(forms.size());
    }
    /// At most so many independent combinations of the forms have elementary integrals.
    [[nodiscard]] virtual size_t dimension_bound(const elements& forms) const = 0;
    /// Unless `decides`, only cheap ways are tried.
    [[nodiscard]] virtual matched_residues match_residues(const element& form,
                                                          bool decides) const = 0;
    /// Over the constants: every logarithm that a combination of the forms can need.
    [[nodiscard]] virtual special_logarithms shared_logarithms(const elements& forms) const = 0;
    [[nodiscard]] virtual special_logarithms specials() const = 0;
    /// On a curve with constant coefficients, the differentials with simple poles at those places:
    /// their constant combinations hold every such logarithm that could be needed.
    [[nodiscard]] virtual std::optional<elements> special_span() const = 0;
    /// The mean of the conjugates of a form, which lies below the curve.
    [[nodiscard]] virtual element mean(const element& /*form*/) const { return 0; }
    /// Dy = sum of c[i]*forms[i], over a monomial t.
    [[nodiscard]] virtual solution_space integrate_in_field(const elements& forms) const = 0;
};

/// For the multiples of a radical by elements of the field below the curve.
[[nodiscard]] std::unique_ptr<curve_method> radical_method(const element& monomial,
                                                           const differential_field& field);

/// For the field of the algebraic generators on which `used` depends.
[[nodiscard]] std::unique_ptr<curve_method> general_method(const variable_set& used,
                                                           const differential_field& field);

/// A root of the irreducible p. It is formal, and may not stay in an answer.
[[nodiscard]] element formal_root(const polynomial& p, ring& variables);

/// a as a polynomial in the formal root of p.
[[nodiscard]] polynomial in_root(const element& a, const element& root, const polynomial& p);

/// The irreducible factors of the denominators in lowest terms, over the field of the algebraic
/// variables in `over`.
[[nodiscard]] std::vector<polynomial> irreducible_poles(const elements& coordinates,
                                                        const differential_field& base,
                                                        const variable_set& over);

/// As integrate_parametric, for forms that the method takes; the basis is in no special form.
/// Unless it `decides`, only the cheap ways to logarithms are tried.
[[nodiscard]] integrable_space integrate_by(const curve_method& method, const elements& f,
                                            bool decides);

/// As integrate_partly.
[[nodiscard]] partial_antiderivative reduce_by(const curve_method& method, const element& f);

} // namespace risch
