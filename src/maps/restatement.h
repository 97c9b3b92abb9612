#pragma once

#include "maps/normal_form.h"
#include "points/interval.h"

/// Other integrals with the same value as a given one.
namespace risch::maps {

/// The integral of f over a range has the value of the one from which it came.
struct restatement {
    ex f;
    interval range;
    /// The new variable in the old one, if the old range covers the new.
    std::optional<ex> forward = std::nullopt;
    /// Whether values at several points were added, so that antiderivatives differ in kind.
    bool is_folded = false;
    /// Whether the equality holds only if the old integral converges.
    bool may_hide_divergence = false;
};

/// x = inverse(u) runs through a part of the old range as u runs through the new one.
struct branch_of_map {
    ex inverse;
    int direction = 1;
};

/// An integral in normal form, and the restatements of it that have been found.
class restater {
public:
    /// The new variable u may be the old one. The spelling is f as the user wrote it.
    restater(ex f, ex spelling, const interval& range, const domain& known, ex u);

    const ex f;
    const ex spelling;
    const interval range;
    const ex x;
    const ex u;
    const domain& known;
    const domain inside;

    [[nodiscard]] bool runs(const ex& low, const ex& high) const {
        return range.low.is_equal(low) && range.high.is_equal(high);
    }
    /// The normal form of g(u) on a new range.
    [[nodiscard]] ex normal_on(const ex& g, const ex& low, const ex& high,
                               logarithms kept = logarithms::of_binomials) const;
    /// f dx along the branch, in u. If forward is given, it is replaced by u as a whole.
    [[nodiscard]] ex pushed(const branch_of_map& branch, const ex& forward = 0) const;

    /// Adds the integral along branches that cover the old range once.
    void add(const std::vector<branch_of_map>& branches, const ex& low, const ex& high,
             const std::optional<ex>& forward);
    void add(const restatement& next) { found_.push_back(next); }
    /// Runs one search, which may give up.
    void attempt(const std::function<void()>& search);

    [[nodiscard]] const std::vector<restatement>& found() const { return found_; }

private:
    std::vector<restatement> found_;
};

/// Whether the range is one on which the methods with limits work: from 0 to 1 or to infinity,
/// from 1 to infinity, the line, or up to a multiple of Pi.
[[nodiscard]] bool is_standard(const interval& range);

/// x = a + b*u onto a standard range; on the line, the shifts that complete a square.
void by_affine_maps(restater& r);

// The others need an ascending range.

/// x = u/(1 + u) and its kin, among the standard ranges.
void by_moebius_maps(restater& r);

/// u = w(x) for the monotone functions that stand in f, or that its roots and angles suggest.
void by_inner_functions(restater& r);

/// u = sin, cos or tan of an angle or of its half, over any number of quarter turns.
void by_turns(restater& r);

/// For a falling map s of the range onto itself with s(s(x)) = x, the mean
///     (f(x) - f(s(x)) * s'(x))/2,
/// if that is simpler than f.
void by_reflections(restater& r);

/// The same sum over half of the range; or, if f is symmetric about an end, f over twice the range.
void by_folds(restater& r);

/// u = 2*sqrt(x*(1 - x)) from 0 to 1, for a function of that times powers of sqrt(x).
void by_arch(restater& r);

/// u = x - 1/x and u = x + 1/x. On the line also, for real p and positive c,
///     the integral of F(x - sum of c/(x - p)) = the integral of F(u).
/// Glasser, A remarkable property of definite integrals.
void by_glasser_maps(restater& r);

} // namespace risch::maps
