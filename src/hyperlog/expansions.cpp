#include "hyperlog/expansions.h"

#include "hyperlog/identities.h"
#include "kernel/series.h"
#include "support/sized.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

struct expanded_coefficients : whole_powers<ex> {
    static void settle(ex& c) { c = sized_expand(c); }
};

/// For a word that does not end in 0.
ex taylor_polynomial(const word& w, const ex& z, const truncation& cut) {
    series<ex, expanded_coefficients> tail({}, cut.length);
    tail.add(0, 1);
    for (auto letter = w.rbegin(); letter != w.rend(); ++letter) {
        tail = (letter->is_zero() ? tail.scaled(1, -1) : tail.over_linear(*letter)).integral(0);
        tail.cut(cut.length);
    }
    ex total = w.empty() ? 0 : cut.new_remainder() * sized_pow(z, cut.length);
    for (const auto& [k, coefficient] : tail.terms())
        total += k == 0 ? coefficient : coefficient * sized_pow(z, k);
    return total;
}

} // namespace

ex near_zero(const word& w, const ex& z, const truncation& cut) {
    ex total = 0;
    for (const auto& [v, scale] : without_trailing_zeros(w, log(z)))
        total += scale * taylor_polynomial(v, z, cut);
    return total;
}

ex near_one(const word& w, const ex& distance, const truncation& cut) {
    ex total = 0;
    word outer;
    for (auto split = w.begin();; ++split) {
        if (const ex inner = value_at_one({split, w.end()}); !inner.is_zero())
            total += inner * near_zero(outer, distance, cut);
        if (split == w.end())
            return total;
        outer.push_back(1 - *split);
    }
}

ex near_infinity(const word& w, const ex& z, const truncation& cut) {
    ex total = 0;
    for (const auto& [v, coefficient] : moebius_image(w, 1))
        total += coefficient * near_one(v, 1 / (1 + z), cut);
    return total;
}

} // namespace risch::hyperlog
