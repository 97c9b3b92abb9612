// Here Z_n is a function as in cylinder_product.h, and L_n is the entire one.
#include "mellin/addition_theorems.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "meijer/writing.h"
#include "mellin/cylinder_product.h"
#include "mellin/gamma_product.h"
#include "mellin/summands.h"
#include "present/complex_parts.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;
using kind = cylinder_kind;

namespace {

/// Of a polynomial weight, and of a pole.
constexpr int highest_added_order = 8;

std::optional<int> count_in(const ex& e) {
    const auto n = whole_number(sized_expand(e), highest_added_order);
    return n && *n >= 0 ? n : std::nullopt;
}

bool is_regular(const cylinder& c) {
    return c.which == kind::j && c.offset.is_zero();
}

/// The root of a positive e, with squares taken out. It is positive unless any sign will do.
ex root_of_positive(const ex& e, const domain& known, bool has_any_sign = false) {
    const factored_form form = factored(e);
    ex outside = 1;
    ex inside = form.unit;
    for (const auto& [base, exponent] : form.factors) {
        if (exponent % 2 == 0)
            outside *=
                sized_pow(has_any_sign ? base : known.demand_sign(base) * base, exponent / 2);
        else
            inside *= sized_pow(base, exponent);
    }
    return outside * meijer::power_by_factors(inside, numeric(1, 2), known);
}

/// The coefficients of the powers and binomials divided by y^degree, if that is a polynomial.
std::optional<exvector> polynomial_in(const power_product& rest, const ex& y, const ex& degree) {
    const auto lowest = count_in(rest.degree - degree);
    ex polynomial = sized_pow(y, lowest.value_or(0));
    for (const binomial_power& b : rest.binomials) {
        if (!count_in(b.exponent))
            return std::nullopt;
        polynomial *= sized_pow(1 + b.coefficient * sized_pow(y, b.degree), b.exponent);
    }
    return lowest ? coefficients_in(polynomial, y) : std::nullopt;
}

/// The integral of a product over y > 0, without its scale.
class half_line {
public:
    half_line(cylinder_product product, ex y, const domain& known)
        : rest_(std::move(product.rest)), all_(std::move(product.cylinders)), y_(std::move(y)),
          known_(known) {}

    [[nodiscard]] std::optional<ex> value() const {
        const auto is_linear = [](const binomial_power& b) { return b.degree.is_equal(1); };
        if (!all_of(rest_.binomials, is_linear) || !known_.is_real(rest_.degree))
            return std::nullopt;
        if (!rest_.exponent.is_zero())
            return by_weber();
        if (all_.size() == 2)
            for (const std::size_t i : {0U, 1U})
                if (auto found = by_sonine(all_[i], all_[1 - i]))
                    return found;
        return all_.size() > 1 ? by_hankel() : std::nullopt;
    }

private:
    [[nodiscard]] bool is_positive(const ex& e) const {
        return known_.is_real(e) && known_.demand_sign(e) > 0;
    }
    [[nodiscard]] ex raised(const ex& base, const ex& exponent) const {
        return meijer::power_by_factors(base, sized_expand(exponent), known_);
    }
    [[nodiscard]] ex root(const ex& e) const { return root_of_positive(e, known_); }

    /// Positive if the amplitude of waves in sqrt(y) tends to 0.
    [[nodiscard]] ex decay() const {
        ex power = 2 * rest_.degree + 1;
        for (const binomial_power& b : rest_.binomials)
            power += 2 * b.exponent;
        for (const cylinder& c : all_)
            power -= c.order + numeric(1, 2);
        return sized_expand(-power);
    }

    /// Sonine and Gegenbauer: y^m * L_m(B*y) * Z_n(A*(y + c)) gives a Z of the order n - m - 1 at
    /// (A + B)*c or (A - B)*c. Watson, section 13.47.
    [[nodiscard]] std::optional<ex> by_sonine(const cylinder& f, const cylinder& g) const {
        if (!is_regular(f) || g.offset.is_zero() || known_.sign(g.slope) != 1)
            return std::nullopt;
        const ex c = cancelled(g.offset / g.slope);
        // Z_n(u) is u^(-n) times a combination of the Z_(-n).
        for (const bool is_reflected : {false, true}) {
            const ex turn = is_reflected ? g.order : 0;
            power_product rest = rest_;
            rest.multiply(binomial_power{1 / c, 1, -turn});
            const auto coefficients = polynomial_in(rest, y_, f.order);
            if (!coefficients)
                continue;
            if (!is_positive(c) || !is_positive(rest_.degree + 1) ||
                (g.which == kind::k ? !is_positive(g.slope + f.slope)
                                    : !is_positive(f.slope) || !is_positive(decay())))
                return std::nullopt;
            const auto integral = [&](const ex& m) {
                return sonine_integral(m, f.slope, g, c, turn);
            };
            ex total = 0;
            exvector shares{1};
            for (const ex& coefficient : *coefficients) {
                // With T_m = y^m * L_m(B*y), y*T_m is (m + 1)*T_(m+1) - B*T_(m+2).
                exvector next(shares.size() + 2, 0);
                for (std::size_t i = 0; i < shares.size(); ++i) {
                    const ex m = f.order + i;
                    if (!coefficient.is_zero() && !shares[i].is_zero())
                        total += coefficient * shares[i] * integral(m);
                    next[i + 1] += (m + 1) * shares[i];
                    next[i + 2] -= f.slope * shares[i];
                }
                shares = next;
            }
            return raised(g.offset, -turn) * total;
        }
        return std::nullopt;
    }

    [[nodiscard]] ex sonine_integral(const ex& m, const ex& b, const cylinder& g, const ex& c,
                                     const ex& turn) const {
        const ex n = g.order - 2 * turn;
        const ex order = sized_expand(n - m - 1);
        const auto at_slope = [&](kind which, const ex& slope) {
            return raised(g.slope, -n) * raised(slope, order) *
                   cylinder_value(which, order, slope * c, known_);
        };
        if (g.which == kind::k)
            return at_slope(kind::k, g.slope + b);
        const ex cosine = cos(Pi * turn);
        const ex sine = sin(Pi * turn);
        const ex of_j = g.which == kind::j ? cosine : -sine;
        const ex of_y = g.which == kind::j ? sine : cosine;
        const int side = known_.demand_sign(root(g.slope) - root(b));
        if (side == 0)
            throw gave_up("two waves have one frequency");
        return side > 0
                   ? of_j * at_slope(kind::j, g.slope - b) + of_y * at_slope(kind::y, g.slope - b)
                   : -2 * of_y / Pi * at_slope(kind::k, b - g.slope);
    }

    /// Weber: y^n * exp(-p*y) * L_n(A*y) * L_n(B*y) gives p^(-n-1) * exp(-(A+B)/p) * L_n(-A*B/p^2).
    /// Derivatives by B raise one order, and those by p the power. Watson, section 13.31.
    [[nodiscard]] std::optional<ex> by_weber() const {
        const auto rate = as_linear(-rest_.exponent, y_);
        if (!rate || all_.size() != 2 || !all_of(all_, is_regular))
            return std::nullopt;
        const bool ascends = count_in(all_[1].order - all_[0].order).has_value();
        const cylinder& f = all_[ascends ? 0 : 1];
        const cylinder& g = all_[ascends ? 1 : 0];
        const auto gap = count_in(g.order - f.order);
        const auto coefficients = gap ? polynomial_in(rest_, y_, g.order) : std::nullopt;
        const auto parts = split_complex(rate->slope, known_.signs());
        if (!coefficients || !parts)
            return std::nullopt;
        // Without damping, the wave in y is the fastest.
        const exvector margins =
            parts->real.is_zero() ? exvector{f.slope, g.slope, decay() + 1} : exvector{parts->real};
        if (!all_of(joined(margins, {rest_.degree + 1}),
                    [&](const ex& e) { return is_positive(e); }))
            return std::nullopt;
        const symbol p("p");
        const symbol b("b");
        const ex u = -f.slope * b / pow(p, 2);
        const ex logarithm = -(f.order + 1) * log(p) - (f.slope + b) / p;
        // The factors of exp(logarithm) * L_(n+i)(u); the derivative of L_n is -L_(n+1).
        exvector shares{1};
        const auto descend = [&](const symbol& s) {
            exvector next(shares.size() + 1, 0);
            for (std::size_t i = 0; i < shares.size(); ++i) {
                next[i] = cancelled(next[i] - shares[i].diff(s) - shares[i] * logarithm.diff(s));
                next[i + 1] = shares[i] * u.diff(s);
            }
            shares = next;
        };
        for (int k = 0; k < gap.value(); ++k)
            descend(b);
        const exmap point{{p, rate->slope}, {b, g.slope}};
        ex total = 0;
        for (const ex& coefficient : *coefficients) {
            for (std::size_t i = 0; i < shares.size() && !coefficient.is_zero(); ++i)
                total += coefficient * replace(shares[i], point) *
                         cylinder_value(kind::j, f.order + i, replace(u, point), known_);
            descend(p);
        }
        return total * raised(rate->slope, -f.order - 1) * exp(-(f.slope + g.slope) / rate->slope);
    }

    /// Hankel: if the wave of y^n * L_n(A*y) is faster than all the entire factors together, only
    /// the principal parts of the other factors count. Watson, section 13.53.
    [[nodiscard]] std::optional<ex> by_hankel() const {
        const auto is_wave = [&](const cylinder& c) {
            return c.which == kind::j && known_.sign(c.slope) == 1;
        };
        const auto is_rational = [&](const binomial_power& b) {
            return count_in(b.exponent) ||
                   (count_in(-b.exponent) && known_.sign(b.coefficient) == 1);
        };
        const auto fits = [&](const cylinder& c) {
            return is_regular(c) &&
                   whole_number(sized_expand(c.order - rest_.degree), highest_added_order);
        };
        if (!all_of(all_, is_wave) || !all_of(rest_.binomials, is_rational) ||
            none_of(all_, fits) || !is_positive(rest_.degree + 1) || !is_positive(decay()))
            return std::nullopt;
        ex speed = 0;
        for (const cylinder& c : all_)
            speed += root(c.slope);
        for (const cylinder& c : all_) {
            const int side = fits(c) ? known_.demand_sign(2 * root(c.slope) - speed) : -1;
            if (side == 0 && !is_positive(decay() - 1))
                return std::nullopt;
            if (side >= 0)
                return principal_parts(c);
        }
        return within_a_triangle();
    }

    [[nodiscard]] ex principal_parts(const cylinder& fastest) const {
        const ex& n = fastest.order;
        const ex shift = sized_expand(rest_.degree - n);
        // The factors (y + c)^e, and the constant that goes with them.
        std::vector<std::pair<ex, ex>> powers{{0, shift}};
        ex scale = 1;
        for (const binomial_power& b : rest_.binomials) {
            powers.emplace_back(1 / b.coefficient, b.exponent);
            scale *= sized_pow(b.coefficient, b.exponent);
        }
        const symbol t("t");
        ex total = 0;
        for (const auto& pole : powers) {
            const ex& c = pole.first;
            const int count = count_in(-pole.second).value_or(0);
            ex regular = 1;
            for (const auto& other : powers)
                regular *= &other == &pole ? 1 : sized_pow(t + other.first - c, other.second);
            for (const cylinder& other : all_)
                regular *= &other == &fastest ? 1 : taylor_polynomial(other, -c, t, count);
            for (int j = 0; j < count; ++j) {
                // The integral of y^n * L_n(A*y)/(y + c)^(k+1), times k!
                const int k = count - 1 - j;
                const ex part =
                    raised(fastest.slope, k - n) *
                    (c.is_zero() ? gamma_of(n - k)
                                 : 2 * cylinder_value(kind::k, n - k, fastest.slope * c, known_) *
                                       raised(fastest.slope * c, n - k));
                total += at(regular, t, 0) * part / (factorial(numeric(j)) * factorial(numeric(k)));
                regular = sized_diff(regular, t, 1);
            }
        }
        return scale * total;
    }

    [[nodiscard]] ex taylor_polynomial(const cylinder& c, const ex& centre, const symbol& t,
                                       int count) const {
        const ex u = cancelled(c.slope * centre + c.offset);
        ex sum = 0;
        for (int j = 0; j < count; ++j)
            sum += sized_pow(-c.slope * t, j) / factorial(numeric(j)) *
                   cylinder_value(kind::j, c.order + j, u, known_);
        return sum;
    }

    /// Three waves of one order, none faster than the other two: the product formula, inverted by
    /// Hankel's transform. Watson, section 13.46.
    [[nodiscard]] std::optional<ex> within_a_triangle() const {
        const ex& n = rest_.degree;
        const auto is_alike = [&](const cylinder& c) {
            return is_regular(c) && sized_expand(c.order - n).is_zero();
        };
        if (all_.size() != 3 || !rest_.binomials.empty() || !all_of(all_, is_alike))
            return std::nullopt;
        const ex& a = all_[0].slope;
        const ex& b = all_[1].slope;
        const ex& c = all_[2].slope;
        return sized_pow(sized_expand(4 * a * b - pow(a + b - c, 2)), n - numeric(1, 2)) *
               raised(4 * a * b * c, -n) / (gamma_of(n + numeric(1, 2)) * sqrt(Pi));
    }

    power_product rest_;
    std::vector<cylinder> all_;
    ex y_;
    const domain& known_;
};

/// Macdonald: exp(-p*y - q/y) * C_n(r*y)/y gives 2 * C_n * K_n. Watson, section 13.71.
std::optional<ex> by_macdonald(const ex& f, const product_reader& reader) {
    const domain& known = reader.known;
    const power_product product = reader.read(f);
    const auto rates = reader.terms_in(-product.exponent);
    if (product.others.size() != 1 || !product.others[0].second.is_equal(1) ||
        !is_a<function>(product.others[0].first) || !product.binomials.empty() || !rates ||
        rates->size() != 2)
        return std::nullopt;
    const auto c = as_cylinder_function(product.others[0].first);
    if (!c || !c->positive.empty() || c->order.has(reader.range.x))
        return std::nullopt;
    const power_product argument = reader.read(c->argument);
    const power_product factor = reader.read(c->factor);
    const bool is_first = rates->front().degree.is_equal(argument.degree);
    const power_term& along = is_first ? rates->front() : rates->back();
    const power_term& against = is_first ? rates->back() : rates->front();
    const auto is_positive = [&](const ex& e) {
        return known.is_real(e) && known.demand_sign(e) > 0;
    };
    const ex& p = along.coefficient;
    const ex& q = against.coefficient;
    const ex& r = argument.scale;
    const bool is_wave = c->which == kind::j || c->which == kind::y;
    if (!argument.is_monomial() || !factor.is_monomial() ||
        !along.degree.is_equal(argument.degree) || !(along.degree + against.degree).is_zero() ||
        !sized_expand(product.degree + factor.degree + 1).is_zero() ||
        !all_of(exvector{q, r, is_wave ? p : p - r}, is_positive))
        return std::nullopt;
    const auto root = [&](const ex& e) { return root_of_positive(e, known); };
    const auto argument_at = [&](int sign) {
        return is_wave ? root(2 * q) * sqrt(root(p * p + r * r) + sign * p)
                       : root(q * (p + r)) + sign * root(q * (p - r));
    };
    return 2 * product.scale * factor.scale / (known.demand_sign(along.degree) * along.degree) *
           bessel_of(c->which, c->order, argument_at(-1)) *
           bessel_of(kind::k, c->order, argument_at(1));
}

/// Efros: the Laplace transform of x^n * L_n(A*x*(x + 2*b)) is (2/(s + R))^n * exp(b*(s - R))/R,
/// with R^2 = s^2 + 4*A. Derivatives by s raise the power of x, and an integral lowers it.
std::optional<ex> by_efros(const ex& f, const product_reader& reader) {
    const ex& x = reader.range.x;
    const domain& known = reader.known;
    power_product rest = reader.read(f);
    const auto others = std::exchange(rest.others, {});
    const bool is_single =
        others.size() == 1 && others[0].second.is_equal(1) && is_a<function>(others[0].first);
    const auto c = is_single ? as_cylinder_function(others[0].first) : std::nullopt;
    const auto rate = as_linear(-rest.exponent, x);
    if (!c || !rate || c->which > kind::i || c->order.has(x) || !known.is_real(c->order))
        return std::nullopt;
    const ex& n = c->order;
    const auto square = coefficients_in(sized_expand(sized_pow(c->argument, 2) / 4), x);
    rest.multiply(reader.read(c->factor * principal_power(c->argument / 2, n)));
    const auto weight = polynomial_in(rest, x, n - 1);
    if (!square || square->size() != 3 || !square->front().is_zero() || !weight ||
        !rest.others.empty())
        return std::nullopt;
    const ex a = (c->which == kind::j ? 1 : -1) * square->back();
    const ex b = cancelled((*square)[1] / square->back() / 2);
    const ex radicand = pow(rate->slope, 2) + 4 * a;
    if (!all_of(exvector{rate->slope, square->back(), radicand, rest.degree + 1},
                [&](const ex& e) { return known.is_real(e) && known.demand_sign(e) > 0; }))
        return std::nullopt;
    const symbol s("s");
    const ex root = sqrt(s * s + 4 * a);
    const ex power = pow(ex(2), n) * pow(s + root, -n);
    ex total = weight->front().is_zero()
                   ? 0
                   : weight->front() * power / n *
                         meijer::series_value({n}, {n + 1}, b * (s - root), known);
    ex transform = power * exp(b * (s - root)) / root;
    for (std::size_t k = 1; k < weight->size(); ++k) {
        total += (*weight)[k] * transform;
        transform = -sized_diff(transform, s, 1);
    }
    return rest.scale * exp(-rate->offset) * at(total, s, rate->slope);
}

/// A sinusoid of y itself is taken as two exponentials, and the wave of a root as two sinusoids.
std::optional<ex> over_half_line(const ex& f, const product_reader& reader) {
    const ex& y = reader.range.x;
    const auto plain = [&](const ex& g) -> std::optional<ex> {
        const auto product = as_cylinder_product(g, reader);
        if (!product)
            return std::nullopt;
        const auto value = half_line(*product, y, reader.known).value();
        return value ? std::optional(product->rest.scale * *value) : std::nullopt;
    };
    for (const ex& part : factors_of(f))
        if (is_call_of(part, sin_record, cos_record) && as_linear(part.op(0), y))
            return by_exponentials(f, part, plain);
    const auto is_spherical_wave = [&](const ex& e) {
        return is_call_of(e, exp_record) && !as_linear(e.op(0), y) && e.has(y) &&
               !has_imaginary_unit(sized_expand(e.op(0) / I));
    };
    const exvector factors = factors_of(f);
    const auto wave = find_if(factors, is_spherical_wave);
    if (wave == factors.end())
        return plain(f);
    const ex phase = sized_expand(wave->op(0) / I);
    const int side = reader.sign(phase).value_or(1);
    const auto real = plain(f / *wave * cos(side * phase));
    const auto imaginary = real ? plain(f / *wave * sin(side * phase)) : std::nullopt;
    return real && imaginary ? std::optional(*real + side * I * *imaginary) : std::nullopt;
}

/// The square of the argument of a cylinder function, a Bessel function if there is one.
std::optional<ex> leading_square(const ex& f, const ex& x) {
    exvector calls = subexpressions(f, [&](const ex& e) {
        return is_a<function>(e) && e.has(x) && as_cylinder_function(e).has_value();
    });
    std::stable_partition(calls.begin(), calls.end(), is_special_function);
    if (calls.empty())
        return std::nullopt;
    return sized_expand(sized_pow(as_cylinder_function(calls[0]).value().argument, 2));
}

} // namespace

std::optional<ex> integrate_cylinders(const ex& f, const interval& range, const domain& known) {
    const ex& x = range.x;
    const auto square = range.is_bounded() ? std::nullopt : leading_square(f, x);
    if (!square)
        return std::nullopt;
    // A quadratic has its centre moved to 0.
    const auto quadratic = coefficients_in(*square, x);
    const ex centre =
        quadratic && quadratic->size() == 3 ? cancelled((*quadratic)[1] / (*quadratic)[2] / 2) : 0;
    const ex low = sized_expand(range.low + centre);
    const product_reader given({x, 0, infinity()}, known);
    if (range.low.is_zero())
        if (auto found = by_macdonald(f, given))
            return found;
    auto terms = given.terms_in(at(*square, x, x - centre)).value_or(std::vector<power_term>());
    erase_if(terms, [](const power_term& term) { return term.degree.is_zero(); });
    const auto p = terms.size() == 1 ? as_rational(terms[0].degree) : std::nullopt;
    if (!p || (!low.is_zero() && (*p < 0 || known.sign(low) != 1)))
        return std::nullopt;
    const symbol y("y");
    const ex power = y + (low.is_zero() ? 0 : sized_pow(low, *p));
    const ex inverse = pow(power, p->inverse());
    const auto multiplied_out = [&](const ex& e) {
        return is_exactly_a<add>(e) && e.has(y) ? sized_expand(e) : e;
    };
    const ex g = bottom_up(at(f, x, inverse - centre), multiplied_out) * inverse / power / abs(*p);
    if (auto found = over_half_line(g, product_reader({y, 0, infinity()}, known)))
        return found;
    return *p == 2 && !low.is_zero() ? by_efros(at(f, x, x + range.low), given) : std::nullopt;
}

/// Z_n(a^2 + b^2 - 2*a*b*cos(x)), for a > b, is tgamma(n) times the sum over m of
///     (n + m) * (a*b)^m * Z_(n+m)(a^2) * L_(n+m)(b^2) * gegenbauer_c(m, n, cos(x)),
/// with -b^2 for K. Watson, section 11.4.
std::optional<ex> integrate_over_angle(const ex& f, const ex& x, const domain& known) {
    const ex half = numeric(1, 2);
    // The factor that is the polynomial, with its degree, its index, and its value at 1.
    ex rest = f;
    ex m = 0;
    std::optional<ex> index;
    ex height = 1;
    for (const ex& part : factors_of(f)) {
        const bool is_cosine = is_call_of(part, cos_record) && !(part.op(0) / x).has(x);
        const bool is_legendre = function_name(part) == "legendre_p";
        if (index || !(is_cosine || ((is_legendre || function_name(part) == "gegenbauer_c") &&
                                     part.op(part.nops() - 1).is_equal(cos(x)))))
            continue;
        rest /= part;
        m = is_cosine ? part.op(0) / x : part.op(0);
        index = is_cosine ? 0 : is_legendre ? half : part.op(1);
        height = is_cosine || is_legendre ? 1 : at(part, x, 0);
    }
    const symbol y("y");
    const ex sine = sqrt(2 * y) * sqrt(1 - y / 2);
    const ex g = replace(rest, {{cos(x), 1 - y}, {sin(x), sine}}) / sine;
    if (g.has(x) || m.has(x) || !known.is_integer(m) || known.sign(m + 1) != 1)
        return std::nullopt;
    auto product = as_cylinder_product(g, product_reader({y, 0, 2}, known));
    if (!product || product->cylinders.size() != 1 || !product->rest.exponent.is_zero())
        return std::nullopt;
    const cylinder& c = product->cylinders[0];
    const ex& n = c.order;
    power_product& weight = product->rest;
    weight.multiply(binomial_power{-half, 1, sized_expand(half - n)});
    // cos(x) is the polynomial of degree 1 for every index.
    if (c.offset.is_zero() || !weight.binomials.empty() ||
        !sized_expand(weight.degree + half - n).is_zero() ||
        (!m.is_equal(1) && !sized_expand(index.value_or(n) - n).is_zero()) ||
        known.demand_sign(n + half) <= 0)
        return std::nullopt;
    const int side = known.demand_sign(c.offset);
    const ex far_end = cancelled(c.offset + 2 * c.slope);
    if (known.demand_sign(far_end) != side || (side < 0 && c.which != kind::j))
        return std::nullopt;
    const ex first = root_of_positive(side * c.offset, known, c.which == kind::j);
    const ex last = root_of_positive(side * far_end, known, c.which == kind::j);
    const auto square = [&](const ex& e) { return side * pow(sized_expand(e / 2), 2); };
    return weight.scale * sized_pow(2, half - n) * sqrt(Pi) * gamma_of(n + half) * height *
           meijer::power_by_factors(c.slope / 2, m, known) *
           cylinder_value(c.which, n + m, square(last + first), known) *
           cylinder_value(kind::j, n + m, (c.which == kind::k ? -1 : 1) * square(last - first),
                          known);
}

} // namespace risch::mellin
