#include "mellin/gamma_product.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "mellin/power_product.h"
#include "present/angles.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// The value of e if it is 0, or a small natural number up to its sign.
std::optional<int> small_integer(const ex& e) {
    const ex n = sized_expand(e);
    if (const auto negative = small_natural(-n))
        return -*negative;
    return n.is_zero() ? 0 : small_natural(n);
}

/// tgamma(a + n)/tgamma(a)
ex shift_factor(const ex& a, int n) {
    return n >= 0 ? rising(a, n) : 1 / rising(a + n, -n);
}

/// Replaces each tgamma(z) * tgamma(z + 1/2) by tgamma(2*z), and gives the factor.
ex duplicate(exvector& arguments) {
    for (auto z = arguments.begin(); z != arguments.end(); ++z) {
        const std::size_t next = index_of(*z + numeric(1, 2), arguments);
        if (next == arguments.size() || !has_symbols(*z))
            continue;
        *z = sized_expand(2 * *z);
        const ex factor = sized_pow(2, 1 - *z) * sqrt(Pi);
        arguments.erase(arguments.begin() + static_cast<long>(next));
        return factor * duplicate(arguments);
    }
    return 1;
}

/// Reflects the 1/tgamma(b) that then join a factor above by duplication, and have no pole there.
ex reflect_for_duplication(exvector& above, exvector& below, const domain& known) {
    for (auto b = below.begin(); b != below.end(); ++b) {
        const ex z = sized_expand(1 - *b);
        if (!has_symbols(z) || (!is_among(z - numeric(1, 2), above) &&
                                (!is_among(z + numeric(1, 2), above) || known.sign(z) != 1)))
            continue;
        below.erase(b);
        above.push_back(z);
        return reduce_angles(sin(sized_expand(Pi * z))) / Pi;
    }
    return 1;
}

} // namespace

ex gamma_of(const ex& a) {
    const ex z = sized_expand(a);
    const int shift =
        as_rational(z) && !z.info(info_flags::integer) ? small_natural(floor_of(z)).value_or(0) : 0;
    return rising(z - shift, shift) * sized_call(tgamma(z - shift));
}

ex gamma_product(exvector above, exvector below, const domain& known) {
    above = transformed(above, sized_expand);
    below = transformed(below, sized_expand);
    if (any_of(above, is_gamma_pole))
        throw pole_error("a pole of tgamma", 1);
    if (any_of(below, is_gamma_pole))
        return 0;
    ex product = above.size() == 1 ? reflect_for_duplication(above, below, known) : 1;
    product *= duplicate(above) / duplicate(below);
    while (!above.empty()) {
        const ex a = above.back();
        above.pop_back();
        const auto lower = find_if(below, [&](const ex& b) { return small_integer(a - b); });
        const auto mirror = find_if(above, [&](const ex& b) { return small_integer(a + b); });
        if (lower != below.end()) {
            product *= shift_factor(*lower, small_integer(a - *lower).value());
            below.erase(lower);
        } else if (mirror != above.end() && !a.info(info_flags::integer)) {
            const ex z = size_of(*mirror) <= size_of(a) ? *mirror : a;
            product *=
                shift_factor(1 - z, small_integer(a + *mirror).value() - 1) * Pi / sin(Pi * z);
            above.erase(mirror);
        } else {
            product *= gamma_of(a);
        }
    }
    while (!below.empty()) {
        const ex b = below.back();
        below.pop_back();
        const auto mirror = find_if(below, [&](const ex& a) { return small_integer(a + b) == 1; });
        product *= mirror == below.end() ? 1 / gamma_of(b) : sin(Pi * b) / Pi;
        if (mirror != below.end())
            below.erase(mirror);
    }
    return product;
}

} // namespace risch::mellin
