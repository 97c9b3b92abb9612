#include "liouvillian/named_solutions.h"

#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "liouvillian/closed_form.h"
#include "liouvillian/variation.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/hypergeometric.h>

#include <numeric>

namespace risch::liouvillian {

using namespace GiNaC;

namespace {

/// The root that is not negative. Throws gave_up if there is no real one.
ex square_root(const ex& e, const domain& known) {
    if (known.is_zero(e))
        return 0;
    const factored_form form = factored(e);
    ex outside = 1;
    ex inside = form.unit;
    for (const auto& [base, exponent] : form.factors)
        if (exponent % 2 == 0)
            outside *= pow(base, exponent / 2);
        else
            inside *= pow(base, exponent);
    if (known.demand_sign(inside) < 0)
        throw gave_up("an exponent of the equation is not real");
    return known.demand_sign(outside) * outside * principal_power(inside, numeric(1, 2));
}

/// y = gauge * w, where (z*d/dz)^2 w = potential(z) * w and z = x^degree.
struct normal_form {
    ex gauge;
    ex potential;
    long degree;
};

std::optional<normal_form> normal_form_of(const exvector& f, const ex& x, const ex& z) {
    const ex p = cancelled(f[1] / f[2]);
    const ex in_x =
        cancelled(x * x * (p * p / 4 + derivative(p, x) / 2 - f[0] / f[2]) + numeric(1, 4));
    const ex top = numerator_of(in_x);
    const auto above = coefficients_in(top, x);
    const auto below = top.is_zero() ? std::nullopt : coefficients_in(cancelled(top / in_x), x);
    if (!above || !below || below->front().is_zero())
        return std::nullopt;
    std::size_t degree = 0;
    for (const exvector* c : {&*above, &*below})
        for (std::size_t k = 0; k < c->size(); ++k)
            degree = (*c)[k].is_zero() ? degree : std::gcd(degree, k);
    if (degree == 0)
        return std::nullopt;
    const auto in_z = [&](const exvector& c) {
        ex total = 0;
        for (std::size_t k = 0; k < c.size(); k += degree)
            total += c[k] * pow(z, k / degree);
        return total;
    };
    return {{exp_of(antiderivative_of(cancelled((1 / x - p) / 2), x), x),
             cancelled(in_z(*above) / in_z(*below) / (degree * degree)),
             static_cast<long>(degree)}};
}

class matcher {
public:
    matcher(normal_form form, ex x, ex z, const domain& known, bool only_bounded)
        : form_(std::move(form)), x_(std::move(x)), z_(std::move(z)), known_(known),
          only_bounded_(only_bounded), mu_(square_root(at(form_.potential, z_, 0), known)) {}

    /// The solutions w.
    [[nodiscard]] std::optional<exvector> basis() const {
        const auto s = coefficients_in(form_.potential, z_);
        if (!s)
            return of_gauss();
        if (s->size() == 2)
            return of_bessel((*s)[1]);
        return s->size() == 3 ? of_kummer((*s)[1], (*s)[2]) : std::nullopt;
    }

private:
    [[nodiscard]] ex z_to(const ex& exponent) const { return pow(x_, form_.degree * exponent); }

    [[nodiscard]] exvector of_bessel(const ex& slope) const {
        const int side = known_.demand_sign(slope);
        if (form_.degree == 3 && (6 * mu_).is_equal(1)) {
            const ex u = side * principal_power(9 * side * slope, numeric(1, 3)) * x_;
            return {airy_ai(u) / sqrt(x_), airy_bi(u) / sqrt(x_)};
        }
        const ex u = 2 * square_root(side * slope, known_) * z_to(numeric(1, 2));
        return side > 0 ? exvector{bessel_i(2 * mu_, u), bessel_k(2 * mu_, u)}
                        : exvector{bessel_j(2 * mu_, u), bessel_y(2 * mu_, u)};
    }

    [[nodiscard]] std::optional<exvector> of_kummer(const ex& slope, const ex& curvature) const {
        const ex rate = 2 * square_root(curvature, known_);
        const ex u = rate * z_to(1);
        return from_series([&](const ex& mu) {
            return exp(-u / 2) *
                   hyp1f1(cancelled(numeric(1, 2) + mu + slope / rate), 1 + 2 * mu, u);
        });
    }

    [[nodiscard]] std::optional<exvector> of_gauss() const {
        exvector poles;
        for (const auto& [base, exponent] : factored(form_.potential).factors)
            if (exponent < 0 && base.has(z_))
                poles.push_back(base);
        const auto line = poles.size() == 1 ? as_linear(poles[0], z_) : std::nullopt;
        if (!line)
            return std::nullopt;
        const ex point = cancelled(-line->offset / line->slope);
        auto n =
            coefficients_in(cancelled(at(form_.potential, z_, point * z_) * pow(1 - z_, 2)), z_);
        if (!n || n->size() > 3)
            return std::nullopt;
        n->resize(3);
        const ex rho = numeric(1, 2) +
                       square_root(cancelled((*n)[0] + (*n)[1] + (*n)[2] + numeric(1, 4)), known_);
        const ex nu = square_root((*n)[2], known_);
        const ex u = z_to(1) / point;
        return from_series([&](const ex& mu) {
            return pow(1 - u, rho) * hyp2f1(mu + rho + nu, mu + rho - nu, 1 + 2 * mu, u);
        });
    }

    /// The solutions z^mu * series(mu) and z^-mu * series(-mu). Where 2*mu may be whole, the second
    /// is known only by its size at 0, which is z^-mu or log(z).
    [[nodiscard]] std::optional<exvector>
    from_series(const std::function<ex(const ex&)>& series) const {
        const ex first = z_to(mu_) * series(mu_);
        const ex size = form_.gauge * (mu_.is_zero() ? ex(log(x_)) : z_to(-mu_));
        if (only_bounded_ && !limit(size, {x_, 0, 1}, known_))
            return exvector{first};
        const auto gap = as_rational(2 * mu_);
        if (!gap || gap->is_integer())
            return std::nullopt;
        return exvector{first, z_to(-mu_) * series(-mu_)};
    }

    normal_form form_;
    ex x_, z_;
    const domain& known_;
    bool only_bounded_;
    ex mu_; ///< the exponents at 0 are mu and -mu
};

} // namespace

std::optional<exvector> named_solutions(const exvector& f, const ex& x, const domain& known,
                                        bool only_bounded) {
    const symbol z("z");
    const auto form = f.size() == 3 ? normal_form_of(f, x, z) : std::nullopt;
    const auto basis = form ? matcher(*form, x, z, known, only_bounded).basis() : std::nullopt;
    if (!basis)
        return std::nullopt;
    return transformed(*basis, [&](const ex& w) { return form->gauge * w; });
}

} // namespace risch::liouvillian
