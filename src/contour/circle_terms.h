#pragma once

#include "contour/roots.h"
#include "contour/terms.h"
#include "points/interval.h"

namespace risch::contour {

/// log(1 - scale * z^step), which is analytic inside the unit circle for a positive step, and
/// outside it for a negative one.
struct circle_logarithm {
    ex call;
    ex scale;
    long step;
    bool is_singular; ///< on the circle
};

/// Writes a periodic function of an angle in z = exp(I*angle). A logarithm of a rational function
/// is split as in the method of Wiener and Hopf:
///     log(w) = constant + a sum of circle_logarithm.
/// That holds in the range of the angle; beyond it a positive w is continued as abs(w). The angle
/// itself stays in exponents only, times a whole parameter.
class circle_writer : public term_writer {
public:
    circle_writer(const interval& range, const ex& z, const domain& known)
        : term_writer({range.x, z}, known), range_(range), z_(z) {}

    /// f at the angle sign * angle + shift, rewritten.
    [[nodiscard]] ex moved(const ex& f, int sign, const ex& shift);
    /// The logarithm that has been written so, if any.
    [[nodiscard]] const circle_logarithm* find(const ex& call) const;

private:
    ex logarithm(const ex& w, const ex& given, branch which) override;
    ex exponential(const ex& e) override;
    ex entered(const ex& scale, long step, bool is_singular);
    [[nodiscard]] bool is_positive(const ex& given) const;

    interval range_;
    ex z_;
    std::vector<circle_logarithm> logarithms_;
};

} // namespace risch::contour
