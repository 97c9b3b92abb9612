#include "contour/kernels.h"
#include "contour/lerch.h"
#include "contour/roots.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::contour {

using namespace GiNaC;

namespace {

/// Its logarithms are those of a - side*I*x, with a in the right half plane. Each is analytic in
/// the half plane of its side.
class line_writer : public term_writer {
public:
    struct entry {
        ex call;
        ex a;
        int side;
    };

    line_writer(const ex& x, const ex& u, const domain& known)
        : term_writer({x, u}, known), x_(x), u_(u) {}

    [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }

private:
    ex entered(const root& zero) {
        if (zero.side == 0)
            throw gave_up("a branch point lies on the line");
        const int side = -zero.side;
        const ex a = sized_expand(side * I * zero.value);
        for (const entry& old : entries_)
            if (old.side == side && known().is_zero(old.a - a))
                return old.call;
        entries_.push_back({log(a - side * I * x_), a, side});
        return entries_.back().call;
    }

    /// w must be positive, or be a line that runs through the right half plane.
    ex logarithm(const ex& w, const ex& given, branch which) override {
        if (w.has(u_) || !is_rational_in(w, x_))
            throw gave_up("a logarithm on the line has no rational argument");
        const fraction parts(w, x_, known());
        ex constant = parts.constant();
        ex sum = 0;
        long count = 0;
        for (const auto& [c, exponent] : parts.factors()) {
            constant *= sized_pow(c.back(), exponent);
            for (const root& zero : roots_by_half_plane(c, known())) {
                sum += exponent * entered(zero);
                constant *= sized_pow(-zero.side * I, exponent);
                count += std::labs(exponent);
            }
        }
        constant = sized_expand(constant);
        const bool is_real = known().is_real(given);
        if (parts.low_degree() != 0 || (!is_real && (count > 2 || which == branch::modulus)) ||
            !known().is_real(constant) || known().demand_sign(constant) <= 0)
            throw gave_up("a logarithm on the line may meet its cut");
        return log(constant) + sum;
    }

    ex x_;
    ex u_;
    std::vector<entry> entries_;
};

/// coefficient * b^(-s) * log(b)^logarithms with b = a - side*I*x.
struct line_power {
    ex coefficient;
    ex a;
    int side;
    ex s;
    long logarithms = 0;
    /// A whole power that has no pole, or one on the line; it may be given either side.
    bool has_no_side = false;

    /// As a function of -x.
    [[nodiscard]] line_power mirrored() const {
        return {coefficient, a, -side, s, logarithms, has_no_side};
    }
    /// The same function, by the other side.
    [[nodiscard]] line_power turned() const {
        return {coefficient * pow(-1, s), -a, -side, s, logarithms, has_no_side};
    }
};

/// power * exp(growth*x) * kernel(u)
struct line_term {
    line_power power;
    ex growth;
    ex kernel;
};

std::vector<line_power> partial_fractions(const fraction& r, const domain& known) {
    std::vector<line_power> powers;
    long k = 0;
    for (const ex& c : r.polynomial_part()) {
        if (!c.is_zero())
            powers.push_back({c * pow(ex(I), k), 0, 1, -k, 0, true});
        ++k;
    }
    std::vector<root> poles = poles_of(r, roots_by_half_plane, known);
    if (r.low_degree() < 0)
        poles.push_back({0});
    for (const root& pole : poles) {
        const int side = pole.side > 0 ? -1 : 1;
        const laurent polar = r.around(pole.value, 0);
        for (const auto& [n, c] : polar.terms())
            powers.push_back({c * pow(ex(side * I), n), sized_expand(side * I * pole.value), side,
                              -n, 0, pole.side == 0});
    }
    return powers;
}

/// The terms of what has been rewritten; none if one has another shape.
std::optional<std::vector<line_term>> line_terms(const line_writer& writer, const ex& written,
                                                 const ex& x, const ex& u, const domain& known) {
    std::vector<line_term> list;
    for (const term& t : writer.terms(written)) {
        std::optional<line_power> branch;
        ex rest = t.exponent;
        for (const auto& [call, a, side] : writer.entries()) {
            const auto logarithm =
                find_if(t.logarithms, [&c = call](const auto& l) { return l.first.is_equal(c); });
            const bool has_logarithm = logarithm != t.logarithms.end();
            if (!has_logarithm && !rest.has(call))
                continue;
            if (branch)
                return std::nullopt;
            branch = {1, a, side, -rest.coeff(call), has_logarithm ? logarithm->second : 0};
            rest = sized_expand(rest + branch->s * call);
        }
        const ex growth = sized_expand(rest / x);
        const auto pairs = separated(t.amplitude, x, u);
        if (!pairs || growth.has(x) || t.exponent.has(u) || (branch && branch->s.has(x)))
            return std::nullopt;
        for (const auto& [in_x, kernel] : *pairs) {
            const fraction r(in_x, x, known);
            if (r.is_zero() || known.is_zero(kernel))
                continue;
            if (!branch) {
                for (const line_power& power : partial_fractions(r, known))
                    list.push_back({power, growth, kernel});
                continue;
            }
            const int side = branch->side;
            const laurent local = r.around(sized_expand(-side * I * branch->a), r.degree() + 1);
            if (r.has_poles() || r.low_degree() < 0)
                return std::nullopt;
            for (const auto& [k, c] : local.terms())
                list.push_back(
                    {{c * pow(ex(side * I), k), branch->a, side, branch->s - k, branch->logarithms},
                     growth,
                     kernel});
        }
    }
    return list;
}

class residue_sum {
public:
    residue_sum(ex u, ex rate, long depth, bool is_one_sided, const domain& known)
        : u_(std::move(u)), rate_(std::move(rate)), is_one_sided_(is_one_sided), known_(known),
          shift_(depth, known) {}

    /// Adds the integral over the line.
    void add(line_term t) {
        const ex frequency = imaginary_part_of(t.growth, known_);
        // A polynomial gives a rational function of the frequency, whose sign does not matter.
        if (t.power.has_no_side && t.power.s > 0 && known_.sign(frequency) == -1)
            t.power = t.power.turned();
        const int side = t.power.side;
        if (side < 0)
            t = {t.power.mirrored(), -t.growth, at(t.kernel, u_, 1 / u_)};
        const deflation form = deflated(t.kernel, u_, known_);
        const strip shape{fraction(form.rest, u_, known_), form.step * rate_,
                          sized_expand(t.growth + form.low_degree * rate_), side};
        const bool decays = demand_small_arcs(t.power, shape);
        const ex turns = sized_expand(shape.growth / shape.rate);
        const auto real_turns = as_rational(real_part_of(turns, known_));
        const bool is_polynomial = t.power.has_no_side && t.power.s <= 0;
        const bool can_be_continued =
            decays && (is_polynomial || (real_turns && !real_turns->is_integer()));
        if (!can_be_continued && known_.demand_sign(side * frequency) < 0)
            throw gave_up("the sum of the residues does not converge");
        const ex ratio = exponential_of_constant(2 * Pi * I * turns, known_);
        bool has_own_pole = t.power.has_no_side && t.power.s > 0;
        const ex own_pole = sized_expand(-I * t.power.a);
        for (const root& pole : poles_of(shape.kernel, roots_by_angle, known_)) {
            const ex place = sized_expand(pole.logarithm.value() / shape.rate);
            // Without a power of the ratio in front, the sum shows half its angle.
            const bool skips_first = pole.side == 0 && (!is_polynomial || !has_symbols(ratio));
            add_column(t.power, shape, pole, place, ratio, skips_first);
            if (pole.side == 0) {
                const bool is_shared = has_own_pole && known_.is_zero(place - own_pole);
                add_real_pole(t.power, shape, pole.value, place, skips_first ? 1 : -1, is_shared);
                has_own_pole = has_own_pole && !is_shared;
            }
        }
        if (has_own_pole)
            add_real_pole(t.power, shape, exp(shape.rate * own_pole), own_pole, 1, true);
    }

    /// Adds the integral from 0 to infinity.
    void add_half(const line_power& g, const ex& factor) {
        if (g.has_no_side && g.s > 0)
            throw gave_up("a pole lies on the half line");
        if (!g.has_no_side)
            add_series(shift_.power(g.a, g.s - 1) * shift_.reciprocal(g.s - 1), g,
                       factor * g.side * I);
    }

    [[nodiscard]] contour_value result() const {
        if (!known_.is_zero(tails_[0]) || !known_.is_zero(tails_[1]))
            throw gave_up("the integral is not seen to converge at infinity");
        return {shift_.closed(total_), real_poles_, shift_.conditions()};
    }

private:
    /// exp(growth*x) * kernel(exp(rate*x)), in the variable side*x.
    struct strip {
        fraction kernel;
        ex rate;
        ex growth;
        int side;
    };

    void add_series(const laurent& value, const line_power& g, const ex& factor) {
        total_ += factor * g.coefficient * pow(ex(-1), g.logarithms) * factorial(ex(g.logarithms)) *
                  value[g.logarithms];
    }

    /// Whether the term decays exponentially at both ends. Where it is only bounded, the power has
    /// to decay. 1/x leaves a quarter of a turn, and has to cancel against another term.
    bool demand_small_arcs(const line_power& g, const strip& shape) {
        const ex real = real_part_of(shape.growth, known_);
        bool decays = true;
        for (const int end : {-1, 1}) {
            const ex slope = end < 0 ? real : -real - shape.rate * shape.kernel.degree();
            const int sign = known_.demand_sign(sized_expand(slope));
            if (sign > 0)
                continue;
            decays = false;
            const bool oscillates = !known_.is_zero(imaginary_part_of(shape.growth, known_));
            if (sign == 0 && is_one_sided_ && end * shape.side < 0 && !oscillates)
                continue;
            const bool is_reciprocal = g.s.is_equal(1) && g.logarithms == 0;
            if (sign < 0 || is_one_sided_ ||
                (!is_reciprocal && known_.demand_sign(real_part_of(g.s, known_) - 1) <= 0))
                throw gave_up("the integral is not seen to converge at infinity");
            if (!is_reciprocal || oscillates)
                continue;
            ex height = shape.kernel.constant() * g.coefficient;
            for (const auto& [c, exponent] : shape.kernel.factors())
                height *= sized_pow(end < 0 ? c.front() : c.back(), exponent);
            total_ += Pi / 2 * height;
            tails_[end * shape.side > 0 ? 1 : 0] += shape.side * height;
        }
        return decays;
    }

    /// The residues at place + k*period*I, for k from 0 or from 1.
    void add_column(const line_power& g, const strip& shape, const root& pole, const ex& place,
                    const ex& ratio, bool skips_first) {
        const ex period = 2 * Pi / shape.rate;
        const ex start = sized_expand((g.a - I * place) / period + (skips_first ? 1 : 0));
        const ex scale = 2 * Pi * I * (skips_first ? ratio : 1) *
                         exponential_of_constant(shape.growth * place, known_);
        const laurent polar =
            shape.kernel.along_exponential(pole.value, shape.growth, shape.rate, 0);
        for (const auto& [n, c] : polar.terms()) {
            const long l = -n - 1;
            add_series(shift_.rising(g.s, l) * shift_.power(period, g.s + l) *
                           shift_.lerch(ratio, g.s + l, start),
                       g, scale * c * pow(ex(I), l) / factorial(ex(l)));
        }
    }

    /// Half a residue, where the variable of the kernel is at the point.
    void add_real_pole(const line_power& g, const strip& shape, const ex& point, const ex& place,
                       int sign, bool is_pole_of_power) {
        real_poles_.push_back(shape.side * place);
        const long order = is_pole_of_power ? ex_to<numeric>(g.s).to_long() : 0;
        const laurent local =
            shape.kernel.along_exponential(point, shape.growth, shape.rate, order);
        const ex scale = sign * Pi * I * exponential_of_constant(shape.growth * place, known_);
        if (is_pole_of_power) {
            total_ += scale * g.coefficient * pow(ex(I), order) * local[order - 1];
            return;
        }
        const ex base = sized_expand(g.a - I * place);
        for (const auto& [n, c] : local.terms()) {
            const long l = -n - 1;
            const ex factor = scale * c * pow(ex(I), l) / factorial(ex(l));
            if (!g.has_no_side || !base.is_zero())
                add_series(shift_.rising(g.s, l) * shift_.power(base, g.s + l), g, factor);
            else if ((g.s + l).is_zero())
                total_ += factor * g.coefficient * rising_product(g.s, l);
        }
    }

    ex u_;
    ex rate_;
    /// Only the integral up to +infinity is wanted, and the regulator may deal with the other end.
    bool is_one_sided_;
    const domain& known_;
    regulator shift_;
    ex total_ = 0;
    ex tails_[2] = {0, 0}; ///< the multiples of 1/x at the two ends
    exvector real_poles_;
};

} // namespace

std::optional<contour_value> integral_by_strips(const ex& f, const ex& x, bool is_half_line,
                                                const domain& known) {
    const symbol u("u");
    const auto form = in_kernel_variable(f, x, u, known);
    if (!form || !form->f.has(u))
        return std::nullopt;
    line_writer writer(x, u, known);
    const ex written = writer.rewritten(form->f);
    const auto terms = line_terms(writer, written, x, u, known);
    if (!terms)
        return std::nullopt;
    std::vector<line_term> odd_terms;
    if (is_half_line) {
        const ex odd = written - writer.rewritten(replace(form->f, {{x, -x}, {u, 1 / u}}));
        const auto found = line_terms(writer, odd, x, u, known);
        const auto is_bare = [&](const line_term& t) {
            return t.growth.is_zero() && !cancelled(t.kernel).has(u);
        };
        if (!found || !all_of(*found, is_bare))
            return std::nullopt;
        odd_terms = *found;
    }
    long depth = 0;
    for (const line_term& t : *terms)
        depth = std::max(depth, t.power.logarithms);
    residue_sum sum(u, form->rate, depth, !odd_terms.empty(), known);
    for (const line_term& t : *terms)
        sum.add(t);
    for (const line_term& t : odd_terms)
        sum.add_half(t.power, cancelled(t.kernel));
    contour_value found = sum.result();
    found.value /= is_half_line ? 2 : 1;
    return found;
}

} // namespace risch::contour
