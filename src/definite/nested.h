#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Evaluates the integrals in an expression, innermost first; each knows the ranges of the
/// variables around it. What cannot be settled stays an integral. Throws divergence and
/// interrupted.
class nested_evaluator {
public:
    /// If keeps_stock_forms, x^n has an integral from zero, as in GiNaC, and n + 1 > 0 is a
    /// condition.
    explicit nested_evaluator(bool keeps_stock_forms) : keeps_stock_forms_(keeps_stock_forms) {}

    [[nodiscard]] ex operator()(const ex& e, const domain& known);
    [[nodiscard]] ex integrate(const ex& f, interval range, const domain& known);

    /// The value of a scalar integral that GiNaC's own eval_integ has, and has right: that of a sum
    /// of powers of x. Decimals stay decimals.
    [[nodiscard]] std::optional<ex> as_stock_would(const ex& f, const interval& range,
                                                   const domain& known);

    /// The methods so far, and the conditions with their ranges; its value means nothing.
    [[nodiscard]] const evaluation& record() const { return record_; }
    /// Why an integral was left; empty if none was.
    [[nodiscard]] const std::string& obstacle() const { return obstacle_; }

    /// As integrate, for a range that has been checked; the order of f's own integrals and this one
    /// is kept.
    [[nodiscard]] ex in_given_order(const ex& f, const interval& range, const domain& known);

private:
    ex over_a_region(const ex& f, const interval& range, const domain& known);
    ex from_the_inside(ex f, const interval& range, const domain& known);
    void note(evaluation found, const interval& range);
    std::optional<ex> as_sum_of_powers(const ex& f, const interval& range, const domain& known,
                                       bool only_as_stock);
    ex scalar(const ex& f, const interval& range, const domain& known);
    ex term_by_term(const ex& f, const interval& range, const domain& known);
    std::optional<ex> attempt(const ex& f, const interval& range, const domain& known);

    bool keeps_stock_forms_;
    std::vector<interval> outer_ranges_; ///< the innermost first
    evaluation record_;
    std::string obstacle_;
};

/// Whether e holds something with which the methods cannot compute, such as an indexed object.
[[nodiscard]] bool holds_object(const ex& e);

/// The integral of f from those of its scalar parts: the entries of a list or a matrix, and the
/// coefficients of other objects. Sets the obstacle if the variable occurs inside such an object.
[[nodiscard]] ex by_scalar_parts(const ex& f, const interval& range, std::string& obstacle,
                                 const std::function<ex(const ex&)>& integral_of);

/// The integral as it stands.
[[nodiscard]] ex unevaluated(const ex& f, const interval& range);

/// Throws std::invalid_argument unless x is a symbol and the integrand and the ends make sense.
void check_arguments(const ex& f, const interval& range);

/// The integral along the segment between complex ends, as one over (0,1); none for real ends.
[[nodiscard]] std::optional<change_of_range> along_segment(const interval& range,
                                                           const domain& known);

/// e as by evalf, with each integral that has no free symbols computed to the current Digits: by
/// quadrature, or else from its closed form. Throws divergence, or std::runtime_error on failure.
/// An integral stays if its integrand or an end has no numerical value.
[[nodiscard]] ex numerical_value(const ex& e);

} // namespace risch::definite
