// With z = 0 at one singular point, z = infinity at another, and z[i] = 1 at the rest,
//     integral of z^a * product of (1-z[i])^e[i] dz = z^(a+1)/(a+1) * F1(a+1; -e; a+2; z[i]).
// The form is a locally constant multiple of that integrand, so z^a never has to be written.
#include "hypergeometric/writing.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "present/compact.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/lists.h"

#include <array>

namespace risch::hypergeometric {

namespace {

/// low + high*u, which vanishes at a point; it is 1 for infinity.
struct line {
    element low = 1;
    element high = 0;

    explicit line(const point& p) {
        if (p) {
            low = -p->numerator();
            high = p->denominator();
        }
    }
    [[nodiscard]] element at(const element& u) const { return low + high * u; }
    /// A multiple of the value of the other at the point of this.
    [[nodiscard]] element against(const line& other) const {
        return high * other.low - low * other.high;
    }
};

/// The indices of the points at which z is 0 and infinite, and of the others.
struct frame {
    size_t base;
    size_t pole;
    std::vector<size_t> others;
};

class integral_writer {
public:
    integral_writer(const euler_integral& integral, workspace& space)
        : form_(integral.integrand), points_(integral.points), space_(space),
          lines_(transformed(points_, [](const singular_point& p) { return line(p.value); })),
          frame_(best_frame()) {}

    /// The integral, divided by the kernel.
    ex cofactor(staircase& jumps) {
        const line& base = lines_[frame_.base];
        const line& pole = lines_[frame_.pole];
        const element a = points_[frame_.base].exponent + 1;
        const element z = base.at(space_.u()) / pole.at(space_.u());
        element factor =
            form_.factor * base.at(space_.u()) * pole.at(space_.u()) / (base.against(pole) * a);
        const element plain_factor = factor;
        ex powers = 1;
        exvector orders;
        elements scales;
        for (const size_t i : frame_.others) {
            const element& exponent = points_[i].exponent;
            scales.push_back(lines_[i].against(pole) / lines_[i].against(base));
            orders.push_back(constant(-exponent));
            const element rest = 1 - scales.back() * z;
            if (exponent.is_integer())
                factor /= rest.pow(exponent.to_rational().to_long());
            else
                powers *= like_kernel(written(rest), orders.back());
        }
        const ex top = constant(a);
        const ex bottom = constant(a + 1);
        const ex outside = written(factor) * powers;
        note_jumps(jumps, outside, top, orders, scales);
        if (orders.size() == 2) {
            const ex argument = written(z);
            return outside * appell_f1(top, orders[0], orders[1], bottom,
                                       written(scales[0]) * argument,
                                       written(scales[1]) * argument);
        }
        // Euler's transformation needs no power of 1-z.
        const ex argument = written(scales[0] * z);
        const ex first = outside * hyp2f1(orders[0], top, bottom, argument);
        const ex second =
            written(plain_factor * (1 - scales[0] * z)) *
            hyp2f1(1, constant(a + 1 + points_[frame_.others[0]].exponent), bottom, argument);
        const auto size = [&](const ex& e) { return size_of(merge_powers(form_.kernel * e)); };
        return size(second) < size(first) ? second : first;
    }

private:
    ex written(const element& a) { return space_.written(a, form_.variable); }
    static ex constant(const element& a) { return smaller(to_expression(a), compact(a)); }

    /// base^exponent, written to cancel against a power in the kernel if it can.
    [[nodiscard]] ex like_kernel(const ex& base, const ex& exponent) const {
        for (const ex& part : factors_of(form_.kernel))
            if (is_a<GiNaC::power>(part) && is_a<GiNaC::add>(part.op(0)) &&
                symbols_of(part.op(0)).size() == symbols_of(base).size())
                if (const auto ratio = as_rational(cancelled(part.op(0) / base));
                    ratio && ratio->is_positive())
                    return principal_power(part.op(0), exponent) *
                           principal_power(*ratio, -exponent);
        return principal_power(base, exponent);
    }

    [[nodiscard]] std::vector<junction> junctions_at(size_t i) const {
        std::vector<junction> found = form_.junctions;
        erase_if(found, [&](const junction& j) {
            return points_[i].exponent.is_integer() || j.value != points_[i].value;
        });
        // Alone they would bring a complete integral, which has poles for some whole exponents.
        if (all_of(found, std::mem_fn(&junction::needs_whole_exponents)))
            found.clear();
        return found;
    }

    /// Where z[i] is 1, the integral is a complete one.
    void note_jumps(staircase& jumps, const ex& outside, const ex& a, const exvector& orders,
                    const elements& scales) {
        for (size_t k = 0; k < orders.size(); ++k)
            for (const junction& j : junctions_at(frame_.others[k])) {
                if (!j.position)
                    continue;
                const ex c = sized_expand(a + 1 - orders[k]);
                ex height = gamma_quotient({a + 1, 1 - orders[k]}, {c});
                if (orders.size() == 2)
                    height *= hyp2f1(a, orders[1 - k], c, written(scales[1 - k] / scales[k]));
                jumps.add(*j.position, form_.kernel * outside, height, j.needs_whole_exponents);
            }
    }

    /// Whether some argument passes 1 at a sample point.
    bool meets_cut(const frame& f) {
        const probe::values& u = space_.samples.values_of(form_.variable);
        for (const size_t other : f.others) {
            const auto values = [&](size_t i) {
                return points_[i].value
                           ? &space_.samples.values_of(to_expression(*points_[i].value))
                           : nullptr;
            };
            const probe::values* base = values(f.base);
            const probe::values* pole = values(f.pole);
            const probe::values* one = values(other);
            for (size_t n = 0; n < u.size(); ++n) {
                const auto gap = [n](const probe::values* from, const probe::values* to) {
                    return from && to ? (*from)[n].value_or(NAN) - (*to)[n].value_or(NAN) : 1.0;
                };
                const auto z = gap(&u, base) * gap(one, pole) / (gap(&u, pole) * gap(one, base));
                if (z.real() > 1 + 1e-9)
                    return true;
            }
        }
        return false;
    }

    /// In this order: no jumps, no radicals in z, off the cut, short, convergent at the base point.
    std::array<long, 5> cost_of(const frame& f) {
        std::array<long, 5> cost{};
        for (size_t i = 0; i < points_.size(); ++i)
            if (const std::vector<junction> found = junctions_at(i); i != f.base && !found.empty())
                cost[0] += i == f.pole || !found[0].position ? 3 : 1;
        for (const size_t i : {f.base, f.pole}) {
            cost[1] += points_[i].value && space_.has_root(*points_[i].value) ? 1 : 0;
            cost[3] += lines_[i].at(space_.u()).term_count();
        }
        cost[2] = meets_cut(f) ? 1 : 0;
        for (const size_t i : f.others)
            cost[3] += lines_[i].against(lines_[f.base]).term_count() +
                       lines_[i].against(lines_[f.pole]).term_count();
        cost[3] += points_[f.pole].value ? 1 : 0;
        const element start = points_[f.base].exponent + 1;
        cost[4] = start.leading_sign() * start.denominator().leading_sign() > 0 ? 0 : 1;
        return cost;
    }

    frame best_frame() {
        std::optional<std::pair<std::array<long, 5>, frame>> best;
        for (size_t base = 0; base < points_.size(); ++base)
            for (size_t pole = 0; pole < points_.size(); ++pole) {
                if (pole == base || points_[base].exponent.is_integer())
                    continue;
                frame f{base, pole, {}};
                for (size_t i = 0; i < points_.size(); ++i)
                    if (i != base && i != pole)
                        f.others.push_back(i);
                if (const auto cost = cost_of(f); !best || cost < best->first)
                    best = {cost, f};
            }
        return best.value().second;
    }

    const form& form_;
    const std::vector<singular_point>& points_;
    workspace& space_;
    std::vector<line> lines_;
    frame frame_;
};

} // namespace

ex write_integral(const reduced_forms& forms, workspace& space, bool is_periodic) {
    std::map<ex, exvector, ex_is_less> cofactors; // by kernel
    for (const form& part : forms.exact)
        cofactors[part.kernel].push_back(space.written(part.factor, part.variable, true));
    staircase jumps(space.x);
    for (const euler_integral& integral : forms.integrals) {
        const bool is_summed = !integral.summed.is_zero();
        staircase at_each_root(space.x);
        ex value = integral_writer(integral, space).cofactor(is_summed ? at_each_root : jumps);
        if (is_summed)
            value = root_sum(to_expression(integral.summed.at(integral.root).numerator()),
                             to_expression(integral.root),
                             value + at_each_root.value(is_periodic) / -integral.integrand.kernel);
        cofactors[integral.integrand.kernel].push_back(value);
    }
    ex total = -jumps.value(is_periodic);
    for (const auto& [kernel, terms] : cofactors) {
        const auto merged = [&kernel = kernel](const ex& term) {
            return merge_powers(kernel * term);
        };
        total += smaller(GiNaC::add(transformed(terms, merged)), kernel * GiNaC::add(terms));
    }
    return total;
}

} // namespace risch::hypergeometric
