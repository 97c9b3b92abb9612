#include "quadrature.h"

#include "catalog/precision.h"

#include <array>
#include <cmath>

namespace risch::fuzz {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using complex = std::complex<double>;

constexpr int steps_per_unit = 16;
constexpr int most_steps = 4 * steps_per_unit; ///< the last node is 1e-35 from its end
constexpr double negligible = 1e-13;

/// The sums of the trapezoidal rule with the full step, twice and four times that.
struct sums {
    std::array<complex, 3> by_step{};
    /// The same with a rising weight, so that poles placed symmetrically do not cancel.
    std::array<complex, 3> tilted{};
    double mass = 0;

    [[nodiscard]] double change(int level) const {
        return std::max(std::abs(by_step[level] - by_step[level + 1]),
                        std::abs(tilted[level] - tilted[level + 1])) /
               mass;
    }

    void add(int node, complex term, double position) {
        for (int level = 0; level < 3 && node % (1 << level) == 0; ++level) {
            by_step[level] += term * static_cast<double>(1 << level);
            tilted[level] += term * static_cast<double>(1 << level) * position;
        }
        mass += std::abs(term);
    }
};

/// Adds the integral from the number start to end, times sign. False if there is none.
bool add_piece(sums& total, const ex& f, const ex& x, const numeric& start, const ex& end,
               int sign) {
    const bool is_finite = GiNaC::is_a<numeric>(end);
    const numeric length = is_finite ? GiNaC::ex_to<numeric>(end) - start
                                     : numeric(GiNaC::is_a<GiNaC::symbol>(end) ? 1 : -1);
    for (const long direction : {-1, 1}) {
        int quiet_nodes = 0;
        for (int node = direction > 0 ? 0 : 1; quiet_nodes < 4; ++node) {
            if (node > most_steps)
                return false;
            const numeric t =
                GiNaC::ex_to<numeric>(numeric(direction * node, steps_per_unit).evalf());
            const numeric u = exp(3 * sinh(t));
            const numeric squeeze = is_finite ? 1 / (1 + u) : 1;
            const ex value = f.subs(x == start + length * u * squeeze).evalf();
            if (!GiNaC::is_a<numeric>(value))
                return false;
            const numeric term = GiNaC::ex_to<numeric>(value) * sign * length * u * 3 * cosh(t) *
                                 squeeze * squeeze / steps_per_unit;
            const complex rounded(term.real().to_double(), term.imag().to_double());
            total.add(node, rounded, (u / (1 + u)).to_double());
            const bool is_quiet =
                node > steps_per_unit && std::abs(rounded) <= negligible * total.mass;
            quiet_nodes = is_quiet ? quiet_nodes + 1 : 0;
        }
    }
    return true;
}

} // namespace

std::optional<estimate> quadrature(const ex& f, const ex& x, const ex& a, const ex& b) {
    const digits_scope precision(60);
    const auto sign_of = [](const ex& end) {
        return GiNaC::is_a<numeric>(end)         ? GiNaC::ex_to<numeric>(end).csgn()
               : GiNaC::is_a<GiNaC::symbol>(end) ? 1
                                                 : -1;
    };
    const ex low = a.evalf();
    const ex high = b.evalf();
    sums total;
    try {
        // Many integrands are singular at 0, so that is made an end.
        const bool is_summed =
            sign_of(low) * sign_of(high) < 0
                ? add_piece(total, f, x, 0, low, -1) && add_piece(total, f, x, 0, high, 1)
            : GiNaC::is_a<numeric>(low)
                ? add_piece(total, f, x, GiNaC::ex_to<numeric>(low), high, 1)
                : add_piece(total, f, x, GiNaC::ex_to<numeric>(high), low, -1);
        if (!is_summed || !std::isnormal(total.mass))
            return std::nullopt;
    } catch (...) { // a pole or an overflow; GiNaC::dunno is no std::exception
        return std::nullopt;
    }
    const double change = total.change(0);
    // Only a smooth integrand doubles its digits with each step.
    return estimate{total.by_step[0], change < 1e-9 ? change : change + total.change(1),
                    total.mass};
}

} // namespace risch::fuzz
