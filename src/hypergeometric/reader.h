#pragma once

#include "hypergeometric/form.h"

namespace risch::hypergeometric {

/// Writes an integrand in a new variable u. What is no rational function of u becomes a variable of
/// the ring, a kernel, of which only the logarithmic derivative is used. A chart derives from this
/// class and says what it knows. All throws gave_up where the integrand does not fit.
class reader {
public:
    explicit reader(workspace& space) : space_(space) {}
    virtual ~reader() = default;

    /// f dx as a sum of forms with different kernels.
    [[nodiscard]] std::vector<form> forms_of(const ex& f);

protected:
    /// The value of a part of the integrand, if the chart knows it.
    [[nodiscard]] virtual std::optional<element> known(const ex& e) = 0;
    /// du/dx.
    [[nodiscard]] virtual element slope() = 0;

    [[nodiscard]] element convert(const ex& e);
    [[nodiscard]] element new_kernel(const ex& value, const element& rate);
    /// A kernel whose square is this function of u.
    [[nodiscard]] element new_root(const ex& value, const element& square);

    workspace& space_;
    ex variable_; ///< u in x
    std::vector<junction> junctions_;

private:
    [[nodiscard]] element convert_new(const ex& e);
    [[nodiscard]] element rate_of(const element& a) const;
    [[nodiscard]] element rationalised(element a) const;

    std::map<ex, element, ex_is_less> images_;
    std::map<variable, element> rates_;
    std::map<variable, element> squares_; ///< of the kernels that are square roots
    variable_set kernels_;
};

} // namespace risch::hypergeometric
