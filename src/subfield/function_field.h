#pragma once

#include "kernel/fibre.h"
#include "kernel/linear_algebra.h"
#include "subfield/ambient.h"

#include <deque>

/// Any subfield of a tower, by the functions that generate it. This serves where linear forms and
/// power products do not: for fields that a finite group fixes, and beyond Liouvillian towers.
namespace risch {

/// The field that some elements generate over the constants by arithmetic alone.
///
/// An element lies in it exactly if it is constant on the generic fibre of those functions. That is
/// tested at three random points modulo 31-bit primes. Müller-Quade and Steinwandt, Basic
/// Algorithms for Rational Function Fields.
class function_field {
public:
    function_field(elements functions, const tower& whole);

    [[nodiscard]] const elements& functions() const { return functions_; }
    /// Opaque constants count as generic.
    [[nodiscard]] bool holds(const element& a) const;
    [[nodiscard]] bool holds(const unexpanded& f) const;
    [[nodiscard]] bool holds_all(const elements& list) const;

    /// Combinations of the terms that lie in the field and are not constant, each of which ends in
    /// a term of its own. Only those are found whose coefficients are small fractions, or I times
    /// such.
    [[nodiscard]] elements combinations_of(const elements& terms) const;

private:
    const tower& whole_;
    elements functions_;
    variable_set unknowns_;
    size_t degree_; ///< of transcendence
    mutable std::deque<fibre_ideal> fibres_;
    mutable variable covered_ = 0; ///< the variables below it have values at their points
};

/// The differentials of the minimal polynomials of the algebraic generators among the columns.
[[nodiscard]] element_matrix curve_differentials(const std::vector<variable>& columns,
                                                 const tower& whole);

/// The given elements with so many of their derivatives that arithmetic builds from them all of
/// their differential field that lies within the reach of the horizon and of themselves.
///
/// Once a derivative is algebraic over the earlier ones, all its own are rational in the others.
/// Members of a family have derivatives without end; but the number of new differentials within the
/// reach never grows from one order to the next, so the first order that brings none is the last.
[[nodiscard]] elements with_derivatives(elements given, const variable_set& horizon,
                                        const ambient& home);

} // namespace risch
