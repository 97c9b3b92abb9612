// The principal branch of Lambert's function: DLMF section 4.13.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The w from -1 up with z = w*exp(w), if it can be seen.
formula lambert_special_value(const ex& z) {
    const ex last = is_exactly_a<mul>(z) && z.nops() == 2 ? z.op(1) : 1;
    const ex rest = z / last;
    if (z.is_zero() || !last.info(info_flags::rational))
        return z.is_zero() ? z : formula();
    if (last >= -1 && rest.is_equal(exp(last)))
        return last;
    return last >= 1 && rest.is_equal(log(last)) ? rest : formula();
}

/// Each round of w = log(z) - log(w) gains a factor of 1/log(z).
formula lambert_at_infinity(const ex& z, approach& way) {
    if (way.side_of(z) != 0 || !way.half_plane_of(z).is_equal(1))
        return std::nullopt;
    ex w = log(z) + way.remainder() * log(log(z));
    for (int k = 0; k < way.length(); ++k)
        w = log(z) - log(w);
    return w;
}

} // namespace

const function_record lambert_w_record("lambert_w", 1, [](auto& f) {
    f.latex = "\\operatorname{W}";
    f.help = {"lambert_w(z)", "The principal solution w of w*exp(w)=z.", "evalf(lambert_w(1));",
              "0.5671432904097..."};
    f.slope = [](const ex& z) { return lambert_w(z) / (z * (1 + lambert_w(z))); };
    f.exact = lambert_special_value;
    f.inverse = [](const ex& w) { return w * exp(w); };
    f.singular = [](const ex& z) { return criticals{cut(z + exp(ex(-1)))}; };
    f.signs = [](const ex& z) { return sign_rule_list{{z, {z}}}; };
    f.range = [] { return real_range{-1, {}, true, 1}; };
    f.near_point = [](const ex& z, approach& way) {
        const auto coefficient = [](int k) {
            return k == 0 ? ex(0) : sized_pow(ex(-k), k - 1) * inverse_factorial(k);
        };
        return way.tends_to(0) ? way.power_series(coefficient, z) : formula();
    };
    f.at_infinity = lambert_at_infinity;
    f.value = by_arb("lambertw");
});

ex lambert_w(const ex& z) {
    return lambert_w_record(z);
}

} // namespace risch
