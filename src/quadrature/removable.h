#pragma once

#include "numeric/adaptive.h"

#include <deque>
#include <memory>

namespace risch::definite {

/// A quotient N/D whose parts vanish to order k at a point. By Taylor's remainder, on a convex set
/// S that holds the point and on which both are analytic,
///     N/D lies in hull(N^(k)(S)) / hull(D^(k)(S)),
/// and is analytic if that is finite. This serves where the plain function is not smooth.
class removable_quotient : public path_function {
public:
    /// Null unless f is such a quotient at the point, whose value is `place`. It refers to `plain`.
    [[nodiscard]] static std::unique_ptr<removable_quotient>
    of(const ex& f, const ex& x, const ex& point, path_function& plain, computable place);

    /// The parts are N^(k), D^(k), N and D.
    removable_quotient(const exvector& parts, const ex& x, path_function& plain, computable place);

    ball at(const ball& x, long bits, long goal) override { return plain_.at(x, bits, goal); }
    view over(const ball& range, long bits) override;
    ball near(const ball& box) override;

private:
    path_function& plain_;
    computable place_;
    std::deque<range_machine> parts_;
    std::optional<ball> point_; ///< if the last call of `over` went by the derivatives
};

} // namespace risch::definite
