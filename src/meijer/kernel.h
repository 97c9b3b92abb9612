#pragma once

#include "kernel/rational_form.h"

#include <optional>

/// Products of gamma functions of s. They are the integrands of Meijer's G function and the terms
/// of hypergeometric series alike. The "class" of an offset is its residue modulo 1.
namespace risch::meijer {

/// Offsets for the factors of a numerator and of a denominator. Alone, it stands for the product of
/// s + x over those above, divided by that over those below.
struct quotient {
    exvector above;
    exvector below;

    [[nodiscard]] size_t size() const { return above.size() + below.size(); }
    [[nodiscard]] long balance() const {
        return static_cast<long>(above.size()) - static_cast<long>(below.size());
    }
};

/// The factors tgamma(x + s), whose poles run to the left, and the factors tgamma(x - s).
struct gamma_kernel {
    quotient left;
    quotient right = {};
};

/// A rational function of s that is in linear factors.
struct linear_product {
    int sign = 1;
    quotient factors;

    [[nodiscard]] ex at(const ex& s) const;
};

/// Offsets that differ by more than this are not brought together: each step costs a factor.
constexpr int widest_gap = 60;

/// a - b, if it is a rational number.
[[nodiscard]] std::optional<numeric> rational_gap(const ex& a, const ex& b);
/// a - b, if it is a whole number. Throws gave_up past the catalog's longest_shift.
[[nodiscard]] std::optional<int> whole_gap(const ex& a, const ex& b);
[[nodiscard]] exvector raised(const exvector& offsets, const ex& step);
/// Without the offsets that stand both above and below.
[[nodiscard]] quotient reduced(quotient q);
/// Without the pairs of an offset above and one below that are in one class.
[[nodiscard]] quotient reduced_by_classes(const quotient& q);

/// kernel(-s), and kernel(s + step).
[[nodiscard]] gamma_kernel mirrored(const gamma_kernel& kernel);
[[nodiscard]] gamma_kernel shifted(const gamma_kernel& kernel, const ex& step);
/// The points at which the poles of the factors begin.
[[nodiscard]] exvector first_poles(const gamma_kernel& kernel);
/// The first point of each class.
[[nodiscard]] exvector one_per_class(const exvector& points);

/// Whether the factors of a and b pair off modulo 1/n.
[[nodiscard]] bool are_congruent(const gamma_kernel& a, const gamma_kernel& b, int n = 1);
/// a/b, if they are congruent modulo 1. Throws gave_up past widest_gap.
[[nodiscard]] std::optional<linear_product> ratio_of(const gamma_kernel& a, const gamma_kernel& b);
/// kernel(s+1)/kernel(s), with nothing cancelled.
[[nodiscard]] linear_product step_of(const gamma_kernel& kernel);

/// The orders of the poles that the two kinds of factors have at a point; negative for zeros.
struct pole_orders {
    int left = 0;
    int right = 0;

    [[nodiscard]] int total() const { return left + right; }
};
[[nodiscard]] pole_orders orders_at(const gamma_kernel& kernel, const ex& point);
/// Whether a left pole coincides with a right one, so that no path parts them.
[[nodiscard]] bool is_pinched(const gamma_kernel& kernel);

/// The residue at s = point of rational * kernel * exp(-(s - point) * logarithm).
[[nodiscard]] ex residue(const gamma_kernel& kernel, const ex& rational, const symbol& s,
                         const ex& point, const ex& logarithm);

/// e in the form, whose new variables get an order that is the same on every run.
[[nodiscard]] element converted(const ex& e, rational_form& form);
[[nodiscard]] ex in_factors(const element& a);

} // namespace risch::meijer
