#pragma once

#include "field/root_supply.h"

namespace risch::hyperlog {

/// A point of the line, by its number.
using place = size_t;
constexpr place place_at_infinity = 0;

/// The nonzero residues of a form with simple poles. They add up to zero.
using residue_table = std::map<place, element>;

/// form = d(exact) + simple
struct reduced_form {
    element exact;
    element simple; ///< it has only simple poles, at infinity too
};

/// The rational forms r(t) dt in one generator t of a tower; a form is given by its r.
class projective_line {
public:
    projective_line(const tower& whole, variable t) : whole_(whole), t_(t), roots_(whole) {}

    [[nodiscard]] const tower& whole() const { return whole_; }
    [[nodiscard]] variable coordinate() const { return t_; }
    [[nodiscard]] const element& t() const { return whole_.variables().get(t_); }
    [[nodiscard]] const root_supply& roots() const { return roots_; }

    /// The form dz/z.
    [[nodiscard]] element dlog(const element& z) const { return partial_derivative(z, t_) / z; }
    /// The constant c with form = c * other, if there is one.
    [[nodiscard]] std::optional<element> ratio(const element& form, const element& other) const;
    /// The c for which form - c * other has no pole where other has its only finite one; both must
    /// have simple poles. Zero if other has more.
    [[nodiscard]] element share_in(const element& form, const element& other) const;
    /// By risch/hermite.h.
    [[nodiscard]] reduced_form reduce(const element& form) const;

    /// The residues of a form with simple poles; throws gave_up for any other. If it may, one
    /// generic place stands for all the roots of a polynomial of degree 3 or more.
    [[nodiscard]] residue_table residues(const element& form, bool may_be_generic = false);
    /// The function with a simple zero at p and a simple pole at q.
    [[nodiscard]] element moebius(place p, place q) const;
    /// The value of a rational function at a place; none at a pole.
    [[nodiscard]] std::optional<element> value_at(const element& z, place a) const;

private:
    place place_of(const element& point);

    const tower& whole_;
    variable t_;
    root_supply roots_;
    elements points_{0};
};

} // namespace risch::hyperlog
