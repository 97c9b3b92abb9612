#include "points/interval.h"

#include "support/sized.h"

namespace risch {

using namespace GiNaC;

place place_of(const ex& point, const interval& range, const domain& known) {
    const auto above = known.compare(point, range.low);
    const auto below = known.compare(range.high, point);
    if (above == 0 || below == 0)
        return place::at_an_end;
    if (above && below)
        return *above == *below ? place::inside : place::outside;
    if (above == -1 || below == -1)
        return known.compare(range.high, range.low) == 1 ? place::outside : place::unknown;
    if (above || below || !range.is_bounded())
        return place::unknown;
    const auto product = known.sign(sized_expand((point - range.low) * (range.high - point)));
    return !product ? place::unknown : *product > 0 ? place::inside : place::outside;
}

ex point_inside(const interval& range, const domain& known) {
    const numeric share(41, 97);
    const bool is_open_below = infinite_sign(range.low) != 0;
    const bool is_open_above = infinite_sign(range.high) != 0;
    ex point = is_open_below && is_open_above ? ex(share)
               : is_open_below                ? range.high - share
               : is_open_above                ? range.low + share
                                              : range.low + share * (range.high - range.low);
    const auto box = is_exactly_a<numeric>(point) ? std::nullopt : known.enclose(point);
    for (long bits = 10; box && bits < 100; bits += 20) {
        const ball half(numeric(1, 2), 128);
        const auto top = box->real().times_two_to(bits).midpoint().widened(half).unique_integer();
        if (top && place_of(*top / numeric(2).power(bits), range, known) == place::inside)
            return *top / numeric(2).power(bits);
    }
    return point;
}

} // namespace risch
