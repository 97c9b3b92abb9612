#include "summation/recurrence.h"

#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "present/simplify.h"
#include "summation/sum.h"
#include "support/expression.h"

namespace risch::summation {

using namespace GiNaC;

namespace {

/// Sequences in an index m that counts from 0.
class sequences {
public:
    explicit sequences(domain known) : known_(std::move(known)) {
        known_.assume_integer(m_);
        known_.assume_positive(m_ + 1);
    }

    [[nodiscard]] const ex& m() const { return m_; }

    /// y(m+1) = ratio * y(m) + source, with y(0) = start.
    [[nodiscard]] std::optional<ex> first_order(const ex& ratio, const ex& source,
                                                const ex& start) const {
        const auto growth = product(ratio);
        const symbol i("i");
        const ex term = growth ? plain(source / at(*growth, m_, m_ + 1)) : 0;
        const auto total = term.is_zero() ? term : sum(at(term, m_, i), i, 0, m_ - 1, known_);
        if (!growth || !total)
            return std::nullopt;
        return plain(*growth * (start + *total));
    }

private:
    [[nodiscard]] ex plain(const ex& e) const {
        return resolve_integers(simplify(resolve_integers(e, known_), m_, known_), known_);
    }

    /// ratio(0) * ... * ratio(m-1), none of which is zero.
    [[nodiscard]] std::optional<ex> product(const ex& ratio) const {
        if (ratio.is_zero())
            return std::nullopt;
        const factored_form form = factored(ratio);
        ex constant = form.unit;
        ex total = 1;
        for (const auto& [base, exponent] : form.factors) {
            const auto line = as_linear(base, m_);
            if (base.has(m_) && !line)
                return std::nullopt;
            constant *= pow(line ? line->slope : base, exponent);
            if (!line)
                continue;
            const ex shift = cancelled(line->offset / line->slope);
            if (known_.demand_sign(shift) != 1)
                return std::nullopt;
            total *= pow(tgamma(m_ + shift) / sized_call(tgamma(shift)), exponent);
        }
        const bool alternates = known_.sign(constant) == -1;
        return total * (alternates ? pow(-1, m_) * pow(-constant, m_) : pow(constant, m_));
    }

    ex m_ = symbol("m");
    domain known_;
};

/// Each class of indices modulo the order is a sequence of its own.
std::optional<ex> with_two_terms(const linear_recurrence& given, const ex& n, const domain& known) {
    const exvector& p = given.coefficients;
    const int order = static_cast<int>(p.size()) - 1;
    const sequences all(known);
    exvector values;
    for (int j = 0; j < order; ++j) {
        const ex steps = n - given.first - j;
        if (order == 2 && known.parity(steps) == 1)
            continue;
        const ex index = given.first + j + order * all.m();
        const auto y = all.first_order(at(-p[0] / p.back(), given.k, index),
                                       at(given.right / p.back(), given.k, index), given.start[j]);
        if (!y)
            return std::nullopt;
        // This keeps the value real at the indices of the other class.
        const ex real = order == 1 ? *y : bottom_up(*y, [](const ex& e) {
            return is_exactly_a<power>(e) && e.op(0).is_equal(-1) ? cos(Pi * e.op(1)) : e;
        });
        values.push_back(at(real, all.m(), steps / order));
    }
    if (values.size() == 1 || cancelled(values[0] - values[1]).is_zero())
        return values[0];
    const ex sign = alternating_sign(n - given.first, known);
    return (1 + sign) / 2 * values[0] + (1 - sign) / 2 * values[1];
}

/// With the roots a and b of the characteristic polynomial, z(m) = y(m+1) - a*y(m) has the ratio b.
std::optional<ex> with_constant_coefficients(const linear_recurrence& given, const ex& n,
                                             const domain& known) {
    const exvector& p = given.coefficients;
    const ex middle = cancelled(-p[1] / p[2] / 2);
    const ex square = cancelled(middle * middle - p[0] / p[2]);
    ex spread = 0;
    if (!square.is_zero()) { // either root will do
        const factored_form form = factored(square);
        ex outside = 1;
        ex inside = form.unit;
        for (const auto& [base, exponent] : form.factors)
            (exponent % 2 == 0 ? outside : inside) *=
                pow(base, exponent % 2 == 0 ? exponent / 2 : exponent);
        spread = outside * principal_power(inside, numeric(1, 2));
    }
    const sequences all(known);
    const ex source = at(given.right / p[2], given.k, given.first + all.m());
    for (const int side : {1, -1}) { // one order may leave no sum to do
        const ex a = cancelled(middle + side * spread);
        const ex gap = simplify(given.start[1] - a * given.start[0], given.k, known);
        if (side == 1 && !gap.is_zero())
            continue;
        const auto z = all.first_order(cancelled(middle - side * spread), source, gap);
        if (const auto y = z ? all.first_order(a, *z, given.start[0]) : z)
            return at(*y, all.m(), n - given.first);
    }
    return std::nullopt;
}

} // namespace

bool is_solvable(const exvector& coefficients, const ex& k) {
    const exvector& p = coefficients;
    return p.size() <= 2 ||
           (p.size() == 3 &&
            (p[1].is_zero() || !ex(lst{cancelled(p[0] / p[2]), cancelled(p[1] / p[2])}).has(k)));
}

std::optional<ex> solve_recurrence(const linear_recurrence& given, const ex& n,
                                   const domain& known) {
    const exvector& p = given.coefficients;
    if (!is_solvable(p, given.k))
        return std::nullopt;
    if (p.size() == 1)
        return at(given.right / p[0], given.k, n);
    return p.size() == 2 || p[1].is_zero() ? with_two_terms(given, n, known)
                                           : with_constant_coefficients(given, n, known);
}

} // namespace risch::summation
