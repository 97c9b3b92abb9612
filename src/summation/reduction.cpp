#include "summation/reduction.h"

#include "catalog/catalog.h"
#include "kernel/partial_fractions.h"
#include "kernel/rational_form.h"
#include "summation/gosper.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::summation {

using namespace GiNaC;

namespace {

/// Each step of a shift brings a term.
constexpr int longest_shift = 1000;

/// Where the rest lies along k: the least whole offset of the polynomials in it.
std::optional<numeric> position_of(const ex& e, const ex& k) {
    if (!e.has(k))
        return std::nullopt;
    if (const auto c = coefficients_in(e, k); c && c->size() > 1)
        return whole_offset(cancelled(c->at(c->size() - 2) / c->back()) / (c->size() - 1));
    std::optional<numeric> least;
    for (const ex& operand : e)
        if (const auto found = position_of(operand, k); found && (!least || *found < *least))
            least = found;
    return least;
}

bool is_tame(const ex& rest, const ex& k) {
    return all_of(factors_of(rest), [&](const ex& part) {
        const bool is_power = is_exactly_a<power>(part);
        const ex base = is_power ? part.op(0) : part;
        return !(is_power && part.op(1).has(k)) && !has_imaginary_unit(part) &&
               is_rational_in(is_call_of(base, log_record, atan_record) ? base.op(0) : base, k);
    });
}

/// The sum of the body over the roots z of p(k).
ex over_roots(const ex& p, const ex& k, const ex& z, const ex& body, const domain& known) {
    exvector c = coefficients_in(p, k).value();
    for (ex& coefficient : c)
        coefficient = cancelled(coefficient / c.back());
    if (c.size() == 2)
        return at(body, z, -c[0]);
    if (c.size() > 3)
        return root_sum(at(p, k, z), z, body);
    const ex square = cancelled(c[1] * c[1] / 4 - c[0]);
    const ex root =
        resolve_signs(known.sign(square) == -1 ? I * sqrt(-square) : sqrt(square), known);
    return at(body, z, root - c[1] / 2) + at(body, z, -root - c[1] / 2);
}

/// An antidifference of 1/u^n, where u is k plus a constant.
ex polygamma_sum(long n, const ex& u) {
    return n == 1 ? ex(psi(u)) : pow(ex(-1), n - 1) / factorial(n - 1) * psi(ex(n - 1), u);
}

class reducer {
public:
    explicit reducer(const index_range& range) : range_(range), k_(range.k) {}

    reduced_sum run(const std::vector<summand>& summands) {
        for (const summand& s : summands) {
            if (!s.gammas.is_equal(1))
                by_gosper(s);
            else if (s.rest.is_equal(1))
                by_partial_fractions(s);
            else
                open_.push_back(s);
        }
        for (summand s : merged()) {
            s.rational = cancelled(s.rational);
            if (range_.known.is_zero(s.rational))
                continue;
            if (!s.ratio.is_equal(1) ||
                !(by_poles(s) || by_powers(s) || by_logarithm(s) || by_arctangent(s)))
                result_.remainders.push_back(s);
        }
        return result_;
    }

private:
    void add(const summand& s) { result_.parts.push_back({s, s.value(k_), is_tame(s.rest, k_)}); }
    void add(const ex& value, const ex& asymptotic) {
        result_.parts.push_back({{1, 1, 1, value}, asymptotic});
    }

    void by_gosper(summand s) {
        const auto y =
            s.rest.is_equal(1) ? gosper_certificate(term_ratio(s, k_), k_) : std::nullopt;
        s.rational = cancelled(s.rational * y.value_or(1));
        if (y)
            add(s);
        else
            result_.remainders.push_back(s);
    }

    void by_partial_fractions(const summand& s) {
        rational_form field(s.rational + k_);
        const element index = field.convert(k_);
        const auto form = partial_fractions(field.convert(s.rational), field.variable_of(k_));
        by_differences(to_expression(form.polynomial_part.at(index)), s.ratio);
        for (const auto& [base, numerators] : form.poles)
            for (std::size_t j = 0; j < numerators.size(); ++j)
                if (!numerators[j].is_zero())
                    open_.push_back({to_expression(numerators[j].at(index)), s.ratio, 1,
                                     pow(sized_expand(to_expression(base.at(index))),
                                         -static_cast<long>(j) - 1)});
    }

    /// Newton's formula for z = 1, else summation by parts.
    void by_differences(ex p, const ex& z) {
        ex total = 0;
        ex weight = z.is_equal(1) ? k_ : 1 / (z - 1);
        for (int order = 1; !p.is_zero(); ++order) {
            total += weight * (z.is_equal(1) ? at(p, k_, 0) : p);
            weight *= z.is_equal(1) ? (k_ - order) / (order + 1) : z / (1 - z);
            p = cancelled(at(p, k_, k_ + 1) - p);
        }
        if (!total.is_zero())
            add({total, z});
    }

    /// h(k) = h(k+m) - the difference of h(k) + ... + h(k+m-1).
    std::vector<summand> merged() {
        std::vector<numeric> positions;
        exvector shapes;
        for (const summand& s : open_) {
            positions.push_back(position_of(s.rest, k_).value_or(0));
            shapes.push_back(
                split_constant_factor(range_.shifted(s.rest, -positions.back()), k_).variable_part);
        }
        std::vector<summand> list;
        for (std::size_t i = 0; i < open_.size(); ++i) {
            numeric steps = 0;
            for (std::size_t j = 0; j < open_.size(); ++j)
                if (const numeric gap = positions[j] - positions[i];
                    shapes[j].is_equal(shapes[i]) && gap > steps && gap <= longest_shift)
                    steps = gap;
            summand s = open_[i];
            s.rest = range_.shifted(s.rest, 0);
            for (numeric done = 0; done < steps; done += 1) {
                spend();
                add({-s.rational, s.ratio, 1, s.rest});
                s = {s.ratio * at(s.rational, k_, k_ + 1), s.ratio, 1, range_.shifted(s.rest, 1)};
            }
            // GiNaC takes the content and perhaps the sign out of a whole power.
            const auto [constant, rest] = split_constant_factor(s.rest, k_);
            gather(list, {constant * s.rational, s.ratio, 1, rest}, range_.known);
        }
        return list;
    }

    /// With p = (k-z)*q, the coefficients at the root z are those of Taylor's series of s*(k-z)^n.
    bool by_poles(const summand& s) {
        const auto [p, exponent] = as_whole_power(s.rest);
        const auto c = exponent < 0 ? coefficients_in(p, k_) : std::nullopt;
        if (!c || !s.rational.is_polynomial(k_))
            return false;
        const symbol z("z");
        ex q = 0;
        ex carried = 0;
        for (std::size_t i = c->size() - 1; i > 0; --i) {
            carried = carried * z + c->at(i);
            q = q * k_ + carried;
        }
        ex regular = s.rational * sized_pow(q, exponent);
        ex body = 0;
        for (long n = -exponent.to_long(), order = 1; n > 0; --n, ++order) {
            body += cancelled(at(regular, k_, z)) * polygamma_sum(n, k_ - z);
            regular = sized_diff(regular, ex_to<symbol>(k_), 1) / order;
        }
        // The residues add up to the coefficient of 1/k.
        const int degree = static_cast<int>(c->size()) - 1;
        const ex residue =
            exponent == -1 ? sized_expand(s.rational).coeff(k_, degree - 1) / c->back() : 0;
        add(over_roots(p, k_, z, body, range_.known), residue * log(k_));
        return true;
    }

    bool by_powers(const summand& s) {
        const std::vector<shifted_power> powers = as_powers(s, k_);
        if (powers.empty() || !range_.is_positive(k_ + powers[0].offset))
            return false;
        for (const auto& [coefficient, offset, exponent] : powers) {
            const ex value = -coefficient * hurwitz_zeta(-exponent, k_ + offset);
            add(value, range_.known.sign(exponent + 1) == -1 ? 0 : value);
        }
        return true;
    }

    /// The asymptotic form is Stirling's.
    bool by_logarithm(const summand& s) {
        const auto c =
            is_call_of(s.rest, log_record) ? coefficients_in(s.rest.op(0), k_) : std::nullopt;
        if (!c || s.rational.has(k_) || !c->back().is_equal(1) ||
            !range_.is_positive(s.rest.op(0)) || !range_.known.is_real(s.rest.op(0)))
            return false;
        const symbol z("z");
        const numeric d(c->size() - 1);
        add(s.rational * over_roots(s.rest.op(0), k_, z, lgamma(k_ - z), range_.known),
            s.rational *
                ((d * k_ + c->at(c->size() - 2) - d / 2) * log(k_) - d * k_ + d / 2 * log(2 * Pi)));
        return true;
    }

    /// atan((k+a)/b) = Pi/2 - Im(log(k+a+I*b)) for b > 0.
    bool by_arctangent(const summand& s) {
        const auto line =
            is_call_of(s.rest, atan_record) ? as_linear(s.rest.op(0), k_) : std::nullopt;
        const int side = line ? range_.known.sign(line->slope).value_or(0) : 0;
        if (side == 0 || s.rational.has(k_) || !range_.known.is_real(line->offset))
            return false;
        const ex u = k_ + cancelled(line->offset / line->slope);
        const ex b = side / line->slope;
        const ex weight = side * s.rational;
        add(weight * (Pi * k_ + I * lgamma(u + I * b) - I * lgamma(u - I * b)) / 2,
            weight * (Pi * k_ / 2 - b * log(k_)));
        return true;
    }

    const index_range& range_;
    const ex& k_;
    std::vector<summand> open_;
    reduced_sum result_;
};

} // namespace

ex reduced_sum::antidifference(const ex& k) const {
    ex total = 0;
    for (const closed_part& part : parts)
        total += part.exact.value(k);
    return total;
}

reduced_sum reduce(const std::vector<summand>& summands, const index_range& range) {
    return reducer(range).run(summands);
}

std::vector<shifted_power> as_powers(const summand& s, const ex& k) {
    const auto line = is_exactly_a<power>(s.rest) && !s.rest.op(1).has(k) && s.gammas.is_equal(1)
                          ? as_linear(s.rest.op(0), k)
                          : std::nullopt;
    if (!line || (!line->slope.is_equal(1) && !is_whole_power(s.rest)))
        return {};
    const ex offset = cancelled(line->offset / line->slope);
    const ex moved =
        cancelled(at(s.rational, k, k - offset) * sized_pow(line->slope, s.rest.op(1)));
    long lowest = 0;
    for (const auto& [base, exponent] : factored(moved).factors)
        lowest += base.is_equal(k) ? exponent : 0;
    const exvector c = coefficients_in(cancelled(moved / pow(k, lowest)), k).value_or(exvector{});
    std::vector<shifted_power> powers;
    for (std::size_t n = c.size(); n-- > 0;)
        if (!c[n].is_zero())
            powers.push_back({c[n], offset, s.rest.op(1) + lowest + n});
    return powers;
}

} // namespace risch::summation
