#include "present/residues.h"

#include "field/algebraic_constants.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/stride.h"
#include "present/compact.h"
#include "present/kept_sums.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/direct.h"

#include <ginac-risch/functions.h>

#include <numeric>
#include <utility>

namespace risch {

namespace {

/// Above this degree of the poles, only small fields of residues are looked for.
constexpr long most_searched_degree = 16;

/// The parts S[k] of the monic factor  sum of z^k * S[k]  of p at whose roots r takes the value z,
/// for an r of the given degree over the coefficients.
std::vector<polynomial> conjugate_factor(const polynomial& p, const polynomial& r, long degree) {
    const long m = p.degree() / degree;
    element_matrix rows{polynomial::monomial(1, m).coefficients()};
    polynomial power(1);
    for (long k = 0; k < degree; ++k) {
        for (long i = 0; i < m; ++i)
            rows.push_back(((power * polynomial::monomial(1, i)) % p).coefficients());
        power = k + 1 < degree ? (power * r) % p : power;
    }
    const elements relation = linear_relations(rows, {}).at(0);
    std::vector<polynomial> parts;
    for (auto first = relation.begin() + 1; first != relation.end(); first += m)
        parts.emplace_back(elements(first, first + m));
    parts[0] = parts[0] + polynomial::monomial(1, m);
    return parts;
}

/// Polynomials P with atan(a/(rho*b)) = sum of atan(P/rho) up to a constant, for rho^2 = square.
std::vector<polynomial> continuous_arguments(polynomial a, polynomial b, const element& square) {
    std::vector<polynomial> arguments;
    for (;;) {
        if (const division step = divide(a, b); step.remainder.is_zero()) {
            arguments.push_back(step.quotient);
            return arguments;
        }
        if (a.degree() < b.degree()) {
            a = -std::exchange(b, a) * square;
            continue;
        }
        const bezout parts = extended_gcd(b, -a);
        arguments.push_back((a * parts.s + b * parts.t * square) / parts.gcd);
        a = parts.s;
        b = parts.t;
    }
}

} // namespace

void residue_writer::add(const residue_sum& part) {
    const ring& variables = whole_.variables();
    const element& t = variables.get(part.t);
    const variable_set over = (part.poles.variables() | part.residue.variables());
    if ((over & variables.algebraics()).none()) {
        add_irreducible(part.poles, part.residue, t);
        return;
    }
    const polynomial poles = part.poles / gcd(part.poles, part.residue);
    for (const auto& piece : factor(poles, variables, over))
        add_irreducible(piece.base, part.residue % piece.base, t);
}

void residue_writer::add_irreducible(const polynomial& p, const polynomial& r, const element& t) {
    if (r.degree() <= 0) {
        logarithms.push_back({r[0], p.at(t)});
        return;
    }
    if (const long step = std::gcd(stride(p), stride(r)); step > 1) {
        add_irreducible(deflated(p, step), deflated(r, step), t.pow(step));
        return;
    }
    const long n = p.degree();
    const bool has_constant_roots = whole_.is_constant(p);
    if (n == 2 && has_constant_roots) {
        add_quadratic(p, r, {}, t);
        return;
    }
    const long most = !has_constant_roots ? n : n <= most_searched_degree ? n / 2 : 2;
    const polynomial minimal = n % 2 == 0 ? minimal_polynomial(r, p, 2) : polynomial();
    if (!minimal.is_zero())
        add_quadratic(p, r, minimal, t);
    else if (!has_constant_roots || !add_by_radicals(p, r, t))
        add_root_sum(p, r, minimal_polynomial(r, p, most), t);
}

/// Without a minimal polynomial, p is quadratic with constant roots.
void residue_writer::add_quadratic(const polynomial& p, const polynomial& r,
                                   const polynomial& minimal, const element& t) {
    // r = centre + scale*w with w^2 = square, and p = a^2 - square*b^2.
    const element centre = minimal.is_zero() ? r[0] - r[1] * p[1] / 2 : minimal[1] / -2;
    const element scale = whole_.is_constant(r.leading()) ? r.leading() : 1;
    const element square = minimal.is_zero() ? p[1] * p[1] / 4 - p[0]
                                             : (centre * centre - minimal[0]) / (scale * scale);
    const std::vector<polynomial> parts =
        minimal.is_zero()
            ? std::vector<polynomial>{polynomial(elements{p[1] / 2, 1}), polynomial(-1)}
            : conjugate_factor(p, (r - centre) * scale.inverse(), 2);
    const polynomial& a = parts[0];
    const polynomial& b = parts[1];
    logarithms.push_back({centre, p.at(t)});
    const bool is_hyperbolic = likely_sign(square) > 0;
    const auto [outside, root] = write_root(is_hyperbolic ? square : -square, 2);
    const element root_squared = (is_hyperbolic ? square : -square) / (outside * outside);
    // As a*root, or as a*root^2 over the root; the first of them wins a tie.
    const auto with_root = [&, &root = root](const element& a, const element_writer& write,
                                             bool is_below_first) {
        ex above = direct::product(write(a), root);
        if (root.is_equal(1))
            return above;
        const ex below = direct::quotient(write(a * root_squared), root);
        return is_below_first ? smaller(below, above) : smaller(above, below);
    };
    const ex weight = with_root(
        2 * scale * outside, [](const element& a) { return compact(a); }, false);
    const auto over_root = [&, &outside = outside](const element& top) {
        return with_root(top / (outside * root_squared), write_, true);
    };
    if (is_hyperbolic) {
        others.push_back(direct::product(
            weight, odd_atanh(over_root(b.degree() == 0 ? a.at(t) / b.at(t)
                                                        : square * b.at(t) / a.at(t)))));
        return;
    }
    if (!whole_.is_constant(p)) {
        others.push_back(direct::product(weight, odd_atan(over_root(a.at(t) / b.at(t)))));
        return;
    }
    ex angle = 0;
    for (const polynomial& argument : continuous_arguments(a, b, -square))
        if (argument.degree() > 0)
            angle = direct::sum(angle, odd_atan(over_root(argument.at(t))));
    others.push_back(direct::product(weight, angle));
}

/// A proper factor of p, which lacks its second term, over square roots that are real if p is.
std::optional<polynomial> residue_writer::quadratic_split(const polynomial& p) const {
    constant_field& constants = whole_.constants();
    const long n = p.degree();
    if (n % 2 == 0 && stride(p) == n / 2) {
        const element discriminant = p[n / 2] * p[n / 2] - 4 * p[0];
        if (likely_sign(discriminant) >= 0)
            return polynomial::monomial(1, n / 2) +
                   (p[n / 2] + constants.some_root(discriminant, 2)) / 2;
        if (n != 4)
            return std::nullopt;
        element product = constants.some_root(p[0], 2);
        product *= likely_sign(product) < 0 ? -1 : 1;
        return polynomial(elements{product, constants.some_root(2 * product - p[2], 2), 1});
    }
    if (n != 4)
        return std::nullopt;
    // Descartes' resolvent, whose roots are the squares of the middle coefficients of the factors.
    const polynomial resolvent(elements{-p[1] * p[1], p[2] * p[2] - 4 * p[0], 2 * p[2], 1});
    for (const auto& part : factor(resolvent, whole_.variables())) {
        const element square = -part.base[0];
        if (part.base.degree() > 1 || likely_sign(square) < 0)
            continue;
        const element middle = constants.some_root(square, 2);
        return polynomial(elements{(p[2] + square - p[1] / middle) / 2, middle, 1});
    }
    return std::nullopt;
}

bool residue_writer::add_by_radicals(const polynomial& p, const polynomial& r, const element& t) {
    const element shift = p[p.degree() - 1] / p.degree();
    if (const auto written = sum_over_circle(p, r, write_(t))) {
        others.push_back(*written);
        return true;
    }
    if (!shift.is_zero()) {
        if (p.degree() > most_searched_degree)
            return false;
        const polynomial moved(elements{-shift, 1});
        return add_by_radicals(p.composed_with(moved), r.composed_with(moved), t + shift);
    }
    const auto piece = quadratic_split(p);
    if (!piece)
        return false;
    add_irreducible(*piece, r % *piece, t);
    const polynomial other = p / *piece;
    add_irreducible(other, r % other, t);
    return true;
}

void residue_writer::add_root_sum(const polynomial& p, const polynomial& r,
                                  const polynomial& minimal, const element& t) {
    const symbol name("z");
    variable_set main;
    const element z = display_variable(whole_.variables(), name, main);
    const auto written = [&](const polynomial& q) { return to_expression(q.at(z).numerator()); };
    if (minimal.is_zero()) {
        const polynomial slope = p.derivative();
        const element quotient = ((r * slope) % p).at(z) / slope.at(z);
        const element weight =
            quotient.term_count() <= 2 * r.at(z).term_count() ? quotient : r.at(z);
        others.push_back(root_sum(written(p), name, compact(weight, main) * log(write_(t) - name)));
        return;
    }
    // The roots of a binomial are a common factor times those of a simpler one.
    const element scale =
        is_binomial(minimal) ? split_powers(minimal[0], minimal.degree()).outside : 1;
    const polynomial reduced = minimal.composed_with(polynomial::monomial(scale, 1)).monic();
    element argument = 0;
    const std::vector<polynomial> parts =
        conjugate_factor(p, r * scale.inverse(), minimal.degree());
    for (size_t k = 0; k < parts.size(); ++k)
        argument += parts[k].at(t) * z.pow(static_cast<long>(k));
    if (whole_.is_constant(argument.denominator()))
        argument = argument.numerator();
    others.push_back(compact(scale) *
                     root_sum(written(reduced), name, name * log(write_(argument))));
}

} // namespace risch
