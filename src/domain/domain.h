#pragma once

#include "kernel/ball.h"
#include "support/budget.h"

#include <ginac-risch/definite.h>

#include <functional>
#include <optional>
#include <vector>

namespace risch {

/// The work cannot go on without the sign of an expression in the parameters.
struct needs_sign : gave_up {
    explicit needs_sign(const ex& e, bool decides_convergence = false);
    ex subject;
};

/// 1 for infinity() or any symbol named Infinity, -1 for their negatives, else 0.
[[nodiscard]] int infinite_sign(const ex& point);

/// Tells on which side of zero a real expression lies.
using sign_oracle = std::function<std::optional<int>(const ex&)>;

/// True only if the form of e shows that it is real for real symbols. The oracle is asked only
/// about the arguments of branch cuts, such as u in sqrt(u) and 1 - u in asin(u).
[[nodiscard]] bool is_real_valued(const ex& e, const sign_oracle& sign);

/// The set on which the variables live, and what is assumed of the parameters. It is the one oracle
/// for signs; domain/samples.h gives its points. Nothing is worked out before it is asked for.
///
/// Inequalities are solved for one symbol each, which gives a chart of their region by positive
/// coordinates: a > b becomes a = b + p, and 0 < y < 1 becomes y = p/(1+p). A sign is then read
/// from the factors and their coefficients, as in Polya's test for positive forms, or else from
/// the inequalities as a linear system. Signs are generic: a^2 is positive.
class domain {
public:
    /// Exact tests that need the fields of a later layer; each is true only if it has a proof.
    struct identities {
        bool (*vanishes)(const ex& e, const domain& where);
        bool (*has_no_imaginary_part)(const ex& e, const domain& where);
    };

    /// All symbols are real, and nothing else is known.
    domain() = default;
    /// The same, with the means to see that sqrt(2)*sqrt(3) - sqrt(6) has the sign 0.
    explicit domain(const identities& exact) : exact_(&exact) {}

    /// The symbol u is forward(the symbols so far) and takes only those values, which need not be
    /// real. If x is given, it tells the samples which symbol of forward is the variable.
    [[nodiscard]] domain image(const ex& u, const ex& forward, const ex& x = 0) const;
    /// Only the points at which f is real and finite; if it is real at no sample point, those at
    /// which it is finite. This restricts the samples, also of later images, and proves no sign.
    [[nodiscard]] domain where_real(const ex& f) const;
    /// With x strictly between a and b, in either order.
    [[nodiscard]] domain with_range(const ex& x, const ex& a, const ex& b) const;
    /// Adds e > 0. Throws std::invalid_argument if that contradicts what is known.
    void assume_positive(const ex& e);
    /// Adds that e is whole; then e > 0 means e >= 1, and samples are whole. Throws
    /// std::invalid_argument for a contradiction, or if e is linear in no symbol.
    void assume_integer(const ex& e);

    /// True only if e is a whole number throughout. domain/integers.h rewrites by such facts.
    [[nodiscard]] bool is_integer(const ex& e) const;
    /// 0 if e is even throughout, 1 if it is odd.
    [[nodiscard]] std::optional<int> parity(const ex& e) const;
    /// Whether e holds a symbol that assume_integer has restricted.
    [[nodiscard]] bool has_integer(const ex& e) const;
    /// Independent whole expressions, from which all others follow.
    [[nodiscard]] const exvector& integers() const { return integers_; }
    /// The expressions that were assumed to be positive.
    [[nodiscard]] const exvector& positives() const { return positives_; }

    /// Takes it for granted that e is positive in the range at hand.
    void grant_positive(const ex& e) { granted_positive_.push_back(pulled_back(e)); }
    /// The same for an irreducible polynomial that does not vanish.
    void grant_nonzero(const ex& e) { granted_nonzero_.push_back(e); }
    /// Whether the irreducible polynomial has been granted not to vanish.
    [[nodiscard]] bool is_granted_nonzero(const ex& e) const;
    /// A new symbol for a number that is known only by an enclosure and as a zero of g(x).
    [[nodiscard]] ex name_zero(const ex& g, const ex& x, const ball& where);

    /// None if e may be complex or take both signs. With identities, a constant that can neither be
    /// told from zero nor be proved zero throws gave_up.
    [[nodiscard]] std::optional<int> sign(const ex& e) const;
    /// The sign of e, if e is also certain to vanish for no value of x.
    [[nodiscard]] std::optional<int> strict_sign(const ex& e, const ex& x) const;
    /// Throws needs_sign where sign gives none.
    [[nodiscard]] int demand_sign(const ex& e) const;
    /// The sign of a - b, for points of the extended line.
    [[nodiscard]] std::optional<int> compare(const ex& a, const ex& b) const;
    /// Whether e vanishes identically. Throws gave_up if it cannot tell.
    [[nodiscard]] bool is_zero(const ex& e) const;
    /// True only if e is real throughout.
    [[nodiscard]] bool is_real(const ex& e) const;
    /// sign as a function. It refers to this domain.
    [[nodiscard]] sign_oracle signs() const;

    /// Whether an image, a range or an assumption bears on signs.
    [[nodiscard]] bool is_restricted() const {
        return !images_.empty() || !chart_.empty() || !positives_.empty() ||
               !granted_positive_.empty();
    }
    /// A ball that holds e, if e holds no symbols but named zeros.
    [[nodiscard]] std::optional<ball> enclose(const ex& e, long bits = 128) const;
    [[nodiscard]] bool has_parameters(const ex& e) const;
    [[nodiscard]] bool has_named_zero(const ex& e) const;
    /// Whether e is a variable that was given a range.
    [[nodiscard]] bool is_ranged(const ex& e) const;
    /// Whether e holds a parameter that is no such variable, apart from x.
    [[nodiscard]] bool has_free_parameters(const ex& e, const ex& x) const;

    /// e in the symbols from before the first image.
    [[nodiscard]] ex pulled_back(const ex& e) const;

private:
    friend class sign_finder;
    friend class sampler;

    struct range {
        ex x, from, to;
        ex coordinate; ///< of x in the chart; x itself on the whole line
    };
    struct named_zero {
        ex name;
        ball enclosure;
        ex vanishing;
    };

    /// The domain before the first image.
    [[nodiscard]] domain source() const;
    [[nodiscard]] std::optional<bool> zero_test(const ex& e) const;
    [[nodiscard]] ex new_coordinate();

    // These are in inequalities.cpp. Each that returns true has made the chart imply e > 0.
    bool restrict_to(const ex& e);
    bool solve_factors(const ex& e);
    bool solve_for_a_symbol(const ex& e, bool may_restrict_bound);
    bool solve_for_a_root(const ex& e);

    // These are in lattice.cpp.
    void enter_lattice(const ex& s, const ex& slope, const ex& offset, const ex& e);
    void enter_congruence(const ex& e);
    /// An expression that is positive at the same points of the lattice as e, and at few others.
    [[nodiscard]] ex sharpened(const ex& e) const;

    // All but the keys of images_ is in the symbols of the source.
    exmap images_;
    exvector variables_;
    exvector real_ones_;
    exmap chart_;
    exvector positives_; ///< as they were given
    exvector unsolved_;  ///< those that the chart does not imply, in the chart
    exvector granted_positive_;
    exvector granted_nonzero_;
    exmap lattice_;                ///< symbols by whole coordinates and by the other symbols
    exvector lattice_coordinates_; ///< which stand for integers_
    exvector integers_;
    std::vector<range> ranges_;
    std::vector<named_zero> zeros_;
    int coordinates_ = 0;
    const identities* exact_ = nullptr;
};

/// The value of a call of abs, csgn or step whose argument is real and has this sign.
[[nodiscard]] ex value_of_switch(const ex& call, const ex& sign);

/// e with abs, csgn, step, and roots and logarithms of products, rewritten by the signs known.
[[nodiscard]] ex resolve_signs(const ex& e, const domain& known);

} // namespace risch
