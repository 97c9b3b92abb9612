#pragma once

#include "catalog/catalog.h"

#include <complex>
#include <memory>

namespace risch {

/// A real point at which f is real and bounded, but where an expression F jumps, or has a divisor
/// that vanishes although f has none.
struct flaw {
    critical cause;
    bool is_jump;
    std::vector<std::complex<double>> point; ///< the variable first, then the parameters
};

/// Looks for flaws in doubles, at the zeros of the critical arguments of F and where these cross a
/// cut. It only points at places and chooses among forms that have the same derivative.
class flaw_finder {
public:
    /// For expressions with the derivative f.
    flaw_finder(const ex& f, const ex& x);
    /// For those with the derivative `slope`, which are parts of an antiderivative of f.
    [[nodiscard]] flaw_finder for_parts(const ex& slope) const;

    /// Makes later searches five times as fine, and has them try the places of these flaws in
    /// balls.
    void look_closely(std::vector<flaw> old_flaws);
    /// Those for positive parameters, or for several patterns of signs as well.
    [[nodiscard]] std::vector<flaw> in(const ex& F, bool for_all_signs = false) const;
    /// The same, if suspects_of(F) is at hand.
    [[nodiscard]] std::vector<flaw> among(std::vector<critical> watched, const ex& F,
                                          bool for_all_signs = false) const;
    /// A real expression in x and the parameters, at the flaw.
    [[nodiscard]] std::optional<double> value_at(const ex& e, const flaw& where) const;

private:
    class terrain;

    /// All that has been worked out, for this finder and for those made from it.
    std::shared_ptr<terrain> terrain_;
    std::optional<ex> slope_;
    bool is_close_ = false;
    std::vector<flaw> old_flaws_;
};

} // namespace risch
