#pragma once

#include "special/root_supply.h"

namespace risch {

/// A point of the line, by its number.
using letter = size_t;
constexpr letter letter_at_infinity = 0;

/// The nonzero residues of a form with simple poles. They add up to zero.
using residue_table = std::map<letter, element>;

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
    /// The value of t at a letter other than infinity.
    [[nodiscard]] const element& point(letter a) const { return points_[a]; }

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
    /// generic letter stands for all the roots of a polynomial of degree 3 or more.
    [[nodiscard]] residue_table residues(const element& form, bool may_be_generic = false);
    /// The function with a simple zero at p and a simple pole at q.
    [[nodiscard]] element moebius(letter p, letter q) const;
    /// The value of a rational function at a letter; none at a pole.
    [[nodiscard]] std::optional<element> value_at(const element& z, letter a) const;

private:
    letter letter_of(const element& point);

    const tower& whole_;
    variable t_;
    root_supply roots_;
    elements points_{0};
};

} // namespace risch
