#pragma once

#include "curve/hermite.h"
#include "curve/model.h"
#include "ode/power_basis.h"

namespace risch {

/// A basis over k(t) of the field of a power basis.
class field_basis {
public:
    field_basis(power_basis powers, elements members);

    [[nodiscard]] const power_basis& powers() const { return powers_; }
    [[nodiscard]] const elements& members() const { return members_; }
    [[nodiscard]] size_t size() const { return members_.size(); }
    [[nodiscard]] elements coordinates(const element& a) const;
    /// The trace of a down to k(t).
    [[nodiscard]] element trace(const element& a) const;
    /// The traces of the products of two members.
    [[nodiscard]] element_matrix trace_form() const;

private:
    power_basis powers_;
    elements members_;
    element_matrix from_powers_;
};

/// A curve of any kind with an integral basis that is normal at infinity.
struct normal_curve {
    field_basis basis;
    curve_model model;
    differential_module module;
    element_matrix trace_form;
};

/// Enlarges an order to the idealiser of its radical until it stays the same, and then reduces the
/// basis at infinity. Trager, Integration of Algebraic Functions, chapter 2.
[[nodiscard]] normal_curve normalize_curve(const power_basis& powers);

} // namespace risch
