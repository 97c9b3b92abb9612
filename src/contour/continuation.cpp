#include "contour/continuation.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

#include <ginac-risch/risch.h>

namespace risch::contour {

using namespace GiNaC;

namespace {

/// exp(I*Pi*turns)
ex phase(const ex& turns) {
    return cos(Pi * turns) + I * sin(Pi * turns);
}

/// The call at side*I*y, by functions of the positive y. DLMF 7.5.1, 10.27.6, 10.27.8 and 11.2.2.
std::optional<ex> on_imaginary_axis(const ex& call, const ex& y, int side) {
    const std::string name(function_name(call));
    const ex v = call.op(0);
    if (name == "erf")
        return side * I * erfi(y);
    if (name == "erfc")
        return 1 - side * I * erfi(y);
    if (name == "bessel_i")
        return phase(side * v / 2) * bessel_j(v, y);
    if (name == "bessel_k")
        return Pi / 2 * phase(-side * (v + 1) / 2) * (bessel_j(v, y) - side * I * bessel_y(v, y));
    if (name == "struve_l")
        return phase(side * (v + 1) / 2) * struve_h(v, y);
    return std::nullopt;
}

/// Follows a formula in c from c = a to c = a*exp(I*Pi*turns).
class rotation {
public:
    rotation(ex c, ex a, numeric turns, const domain& known)
        : c_(std::move(c)), a_(std::move(a)), turns_(std::move(turns)), known_(known) {}

    [[nodiscard]] ex of(const ex& e) const {
        if (!e.has(c_))
            return e;
        if (const auto r = exponent_of(e))
            return sized_pow(a_, *r) * phase(turns_ * *r);
        if (is_switch(e) || is_always_real(e) || is_foreign(e) || is_formal_object(e) ||
            is_root_sum(e) || is_root_of(e) || is_call_of(e, conjugate_record))
            throw gave_up("the value is not analytic");
        const bool is_call = is_a<function>(e) && !list_of(leading_arguments(e)).has(c_);
        if (const auto value = is_call ? of_call(e) : std::nullopt)
            return *value;
        for (const critical& w : criticals_of_node(e))
            if (w.has_cut && w.argument.has(c_) && abs(angle_of(w.argument).value_or(1)) >= 1)
                throw gave_up("the value may meet a cut");
        return map_operands(e, [&](const ex& operand) { return of(operand); });
    }

private:
    static exvector leading_arguments(const ex& call) {
        exvector all(call.begin(), call.end());
        all.pop_back();
        return all;
    }

    [[nodiscard]] std::optional<ex> exponent_of(const ex& e) const {
        if (e.is_equal(c_))
            return 1;
        const bool is_power = is_exactly_a<power>(e) && e.op(0).is_equal(c_) && !e.op(1).has(c_);
        return is_power ? std::optional(e.op(1)) : std::nullopt;
    }

    /// Over Pi, that at which a positive multiple of a rational power of c arrives.
    [[nodiscard]] std::optional<numeric> angle_of(const ex& w) const {
        const auto [constant, rest] = split_constant_factor(w, c_);
        const auto r = known_.sign(constant) == 1 ? exponent_of(rest) : std::nullopt;
        return r ? as_rational(*r * turns_) : std::nullopt;
    }

    /// Calls that have a real form there.
    [[nodiscard]] std::optional<ex> of_call(const ex& call) const {
        const bool is_mirrored = is_call_of(call, Ei_record);
        const ex w = (is_mirrored ? -1 : 1) * call.op(call.nops() - 1);
        const auto angle = angle_of(w);
        if (!angle)
            return std::nullopt;
        const ex y = at(w, c_, a_);
        if (is_call_of(call, log_record) ||
            (abs(*angle) == 1 && (is_mirrored || function_name(call) == "Ci")))
            return with_argument(call, y) + I * Pi * *angle;
        if (is_mirrored && abs(*angle) < 1)
            return -gamma_upper(0, y * phase(*angle));
        return abs(2 * *angle) == 1 ? on_imaginary_axis(call, y, angle->csgn()) : std::nullopt;
    }

    ex c_;
    ex a_;
    numeric turns_;
    const domain& known_;
};

} // namespace

std::optional<ex> mean_on_edges(const ex& F, const ex& c, const ex& a, int n, const domain& known) {
    return unless_given_up([&] {
        const auto on_edge = [&](int side) { return rotation(c, a, {side, n}, known).of(F); };
        return std::optional(sized_expand((on_edge(1) + on_edge(-1)) / 2));
    });
}

} // namespace risch::contour
