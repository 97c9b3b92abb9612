#include "liouvillian/invariants.h"

#include "kernel/linear_algebra.h"
#include "kernel/rational_form.h"
#include "support/budget.h"
#include "support/sized.h"

namespace risch::liouvillian {
namespace {

/// For r = b/x^2 + ..., the exponents are (1 +- sqrt(1 + 4*b))/2.
std::optional<numeric> exponent_difference(const polynomial& b) {
    if (b.degree() > 0 || !b[0].is_rational())
        return std::nullopt;
    return as_rational(sized_pow(ex(1 + 4 * b[0].to_rational()), numeric(1, 2)));
}

} // namespace

invariants::invariants(const element& r, const tower& whole) : r_(r), whole_(whole) {
    const element& x = whole.variables().get(x_variable);
    for (const auto& [place, order] : poles_of(r, whole)) {
        singular_point point{place, order, std::nullopt};
        if (order <= 2)
            point.difference = exponent_difference(
                value_at_place(r * (place.at(x) / place.derivative().at(x)).pow(2), place));
        points_.push_back(point);
    }
    const polynomial_fraction parts = as_fraction(r, x_variable);
    singular_point far{{}, 4 + parts.numerator.degree() - parts.denominator.degree(), std::nullopt};
    if (far.order <= 2)
        far.difference = exponent_difference(far.order == 2 ? parts.numerator.leading() : 0);
    points_.push_back(far);
}

/// At an irregular point only the powers of y1*y2 ~ r^(-1/2) are free of exponentials.
std::optional<numeric> invariants::singular_point::least_order(long degree) const {
    if (order > 2) {
        const numeric exact(degree * order, 4);
        return exact.is_integer() ? std::optional(exact) : std::nullopt;
    }
    long k = difference ? degree / 2 : 0;
    while (k > 0 && !(*difference * k).is_integer())
        --k;
    return numeric(degree / 2) - difference.value_or(0) * k;
}

bool invariants::allows_finite_group() const {
    return std::all_of(points_.begin(), points_.end(), [](const singular_point& point) {
        return point.difference && (point.order != 1);
    });
}

elements invariants::of_degree(long degree) const {
    const element& x = whole_.variables().get(x_variable);
    // In the coordinate 1/x a solution is y/x, so an invariant z becomes z/x^degree.
    numeric free_degree = degree;
    std::vector<numeric> orders;
    for (const singular_point& point : points_) {
        const auto least = point.least_order(degree);
        if (!least)
            return {};
        orders.push_back(*least);
        free_degree -= *least * std::max(point.place.degree(), 1L);
    }
    if (free_degree.is_negative())
        return {};
    const auto is_large = [](const numeric& n) { return abs(n) > limits::degree; };
    if (is_large(free_degree) || std::any_of(orders.begin(), orders.end(), is_large))
        throw gave_up("the exponents allow an invariant of a degree past the limit");

    element rate = 0;
    element scale = 1;
    for (size_t i = 0; i + 1 < points_.size(); ++i) {
        const element place = points_[i].place.at(x);
        rate += element(orders[i]) * whole_.derive(place) / place;
        scale *= place.pow((points_[i].order + 1) / 2);
    }
    // The recurrence of riccati_polynomial, with its i-th term times scale^i a polynomial.
    const element drift = scale * rate;
    const element slope = whole_.derive(scale);
    const element potential = scale * scale * r_;
    elements powers;
    elements images;
    for (long j = 0; j <= free_degree.to_long(); ++j) {
        element before = 0;
        element term = powers.emplace_back(x.pow(j));
        for (long i = 0; i <= degree; ++i)
            before = std::exchange(term, scale * whole_.derive(term) + (drift - i * slope) * term -
                                             i * (degree - i + 1) * potential * before);
        images.push_back(term);
    }
    elements found;
    for (const elements& c : whole_.field().constant_relations(as_rows(images))) {
        element& z = found.emplace_back(dot(c, powers));
        for (size_t i = 0; i + 1 < points_.size(); ++i)
            z *= points_[i].place.at(x).pow(orders[i].to_long());
    }
    return found;
}

polynomial riccati_polynomial(const element& rate, long degree, const element& r,
                              const tower& whole) {
    elements coefficients;
    element before = 0;
    element term = 1;
    element weight = 1;
    for (long i = 0; i <= degree; ++i) {
        coefficients.push_back(term * weight);
        weight /= -(i + 1);
        before = std::exchange(term, whole.derive(term) + rate * term -
                                         i * (degree - i + 1) * r * before);
    }
    return polynomial(elements(coefficients.rbegin(), coefficients.rend()));
}

} // namespace risch::liouvillian
