#pragma once

#include "field/constant_field.h"
#include "hypergeometric/probe.h"

/// The differential forms of which Euler's integrals are made.
namespace risch::hypergeometric {

/// The rational functions of u, which is variable 0, over the constants of one integrand.
class workspace {
public:
    workspace(const ex& x, probe& samples);

    [[nodiscard]] const element& u() const { return variables.get(0); }
    /// A small expression for a, where u has this value.
    [[nodiscard]] ex written(const element& a, const ex& value_of_u, bool may_be_sum = false);
    /// The two roots of a quadratic. Their radical is a new variable with no relation.
    [[nodiscard]] elements roots_of_quadratic(const polynomial& p);
    /// A variable that stands for a root.
    [[nodiscard]] element root_variable(const ex& value);
    [[nodiscard]] bool has_root(const element& a) const { return a.has_any(roots_); }

    ex x;
    probe& samples;
    ring variables;
    constant_field constants{variables};

private:
    std::map<ex, element, ex_is_less> known_roots_;
    variable_set roots_;
};

/// A value of u; none for infinity.
using point = std::optional<element>;

/// A value that u takes where x passes on, with an integrand that is continuous. If the form is
/// singular there, an integral that does not start there may jump.
struct junction {
    point value;
    std::optional<ex> position;         ///< of x, if it is known
    bool needs_whole_exponents = false; ///< whether the integrand is real there only for those
};

/// factor * kernel * du, where u is `variable` and the kernel has the logarithmic derivative `rate`
/// in u. The kernel stays as the integrand wrote it, so no choice of a branch ever arises.
struct form {
    element factor;
    ex kernel;
    element rate;
    ex variable;
    std::vector<junction> junctions;
};

/// A monic irreducible polynomial, with the exponent at each of its roots.
struct place {
    polynomial base;
    element exponent;
};

/// The exponents of a kernel. Throws gave_up unless it is a product of powers.
[[nodiscard]] std::vector<place> places_of(const element& rate, workspace& space);

/// A form as top / (product of the poles) * H du, where H = unit * kernel has the exponents
/// `branches` and no others.
struct divisor {
    std::vector<place> branches; ///< no exponent is whole
    std::vector<place> poles;    ///< each exponent is whole and negative
    polynomial top;
    polynomial bottom;
    element unit;
    element at_infinity; ///< the exponent of the form in 1/u

    [[nodiscard]] long branch_count() const;
};
[[nodiscard]] divisor divisor_of(const element& factor, const std::vector<place>& kernel,
                                 workspace& space);

} // namespace risch::hypergeometric
