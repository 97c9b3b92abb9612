#include "meijer/series.h"

#include <ginac-risch/hypergeometric.h>

namespace risch::meijer {

using namespace GiNaC;

std::optional<ex> named_form(const exvector& /*upper*/, const exvector& /*lower*/, const ex& /*z*/,
                             const domain& /*known*/) {
    return std::nullopt;
}

ex series_value(const exvector& upper, const exvector& lower, const ex& z, const domain& known) {
    if (const auto named = named_form(upper, lower, z, known))
        return *named;
    return hyp_pfq(lst(upper.begin(), upper.end()), lst(lower.begin(), lower.end()), z);
}

} // namespace risch::meijer
