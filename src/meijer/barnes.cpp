#include "meijer/barnes.h"

namespace risch::meijer {

std::optional<ex> closed_form(const barnes_integral& /*integral*/, const domain& /*known*/) {
    return std::nullopt;
}

} // namespace risch::meijer
