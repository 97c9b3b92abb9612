#pragma once

#include "field/constant_field.h"
#include "radicals/chart.h"
#include "radicals/roots.h"

namespace risch::radicals {

/// The largest k such that p is a power of its variable times a polynomial in the k-th power; 0 for
/// a monomial.
[[nodiscard]] long period_of(const polynomial& p);

/// A power that an expression is to show, and that may take whole powers of its base from the rest.
struct shown_power {
    ex base;
    element image; ///< of the base
    numeric exponent;
};

/// outer * product of the roots.
struct constant_root {
    element outer;
    std::vector<shown_power> roots;

    [[nodiscard]] constant_root inverse() const;
};

/// The rational functions of the variable of a chart, with the radicals of an integrand adjoined.
///
/// A radical is known only by its equation y^n = base and is shown as the input wrote it, so an
/// identity here holds on every branch. The radicals may be dependent: a product of them whose
/// derivative is zero, such as sqrt(x^2)/x, is a locally constant factor.
class algebra {
public:
    /// The radicals of covering are those that convert will meet.
    algebra(chart map, const problem& task, const ex& covering);

    [[nodiscard]] const chart& map() const { return map_; }
    [[nodiscard]] const problem& task() const { return task_; }
    [[nodiscard]] ring& variables() { return ring_; }
    [[nodiscard]] constant_field& constants() { return constants_; }
    [[nodiscard]] variable u() const { return u_; }

    /// Throws gave_up if e is not algebraic in u, or a radicand is a sum of several radicals.
    [[nodiscard]] element convert(const ex& e);
    /// Makes convert take e to image.
    void define(const ex& e, const element& image) { known_[e] = image; }
    /// The principal root of a rational function of u.
    [[nodiscard]] element adjoin_root(const element& base, long index);

    /// A new transcendental variable, which stands for a symbol of its own.
    [[nodiscard]] variable add_spare() { return ring_.add_variable(new_variable(task_)); }

    /// du/dx.
    [[nodiscard]] element speed();
    /// d/du.
    [[nodiscard]] element derive(const element& a) const;

    struct term {
        element coefficient; ///< free of radicals
        element monomial;    ///< a product of radicals
    };
    [[nodiscard]] std::vector<term> terms(const element& a) const;
    [[nodiscard]] const variable_set& radicals() const { return radical_set_; }
    [[nodiscard]] bool has_radical(const element& a) const { return a.has_any(radical_set_); }
    /// The radicals of a monomial as powers of their radicands; w is a power of itself.
    [[nodiscard]] std::vector<shown_power> powers_in(const element& monomial) const;
    [[nodiscard]] element w() const { return map_.w.index == 0 ? 1 : ring_.get(radicals_[0].y); }

    /// A small expression in x for a times the extra powers.
    [[nodiscard]] ex show(const element& a, const std::vector<shown_power>& extra = {}) const;
    /// As show, but in partial fractions where that is smaller.
    [[nodiscard]] ex show_sum(const element& a) const;

    /// Some square root of c, or of -c if c is typically negative; sign tells which.
    [[nodiscard]] constant_root real_square_root(const element& c, int& sign) const;

private:
    struct radical {
        variable y;
        radicand written;
        element image; ///< of the radicand
    };
    [[nodiscard]] element convert_new(const ex& e);
    [[nodiscard]] element convert_root(const root_power& root);
    element adjoin(const radicand& written, const element& image, const ex& value);
    struct partly_shown {
        ex powers;
        element rest;
    };
    /// Each power in turn takes what it can from the rest.
    [[nodiscard]] partly_shown show_powers(element rest,
                                           const std::vector<shown_power>& powers) const;
    [[nodiscard]] ex show_term(const term& part, const std::vector<shown_power>& extra) const;
    [[nodiscard]] ex show_rational(const element& a) const;
    [[nodiscard]] ex show_as_product(const element& a) const;
    [[nodiscard]] ex show_fractions(const term& part) const;
    [[nodiscard]] constant_root square_root_by_factors(const element& c, int& sign) const;
    /// Divides rest by the power of base that makes it simplest, and returns the exponent.
    long absorb(element& rest, const element& base) const;

    chart map_;
    problem task_;
    ring ring_;
    constant_field constants_;
    variable u_;
    std::vector<radicand> radicands_;
    std::vector<radical> radicals_;
    variable_set radical_set_;
    std::map<ex, element, ex_is_less> known_;
};

} // namespace risch::radicals
