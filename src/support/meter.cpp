#include "support/meter.h"

#include "support/step.h"

#include <cstdio>
#include <new>

namespace risch::meter {
namespace {

/// What malloc keeps beside each block.
constexpr std::size_t overhead = 16;
/// Smaller blocks fit in the margin that each poll asks for.
constexpr std::size_t least_sized_block = 100000;

std::size_t in_use = 0;

class limit_passed : public std::bad_alloc {
public:
    limit_passed() {
        std::snprintf(text_, sizeof text_,
                      "the integral needs more than %g MB of memory; risch_memory_limit(megabytes) "
                      "raises the limit",
                      limit_in_megabytes());
    }
    [[nodiscard]] const char* what() const noexcept override { return text_; }

private:
    char text_[128] = {};
};

} // namespace

double& limit_in_megabytes() {
    static double limit = 8000;
    return limit;
}

void charge(std::size_t bytes) {
    if (static_cast<double>(in_use + bytes) > 1e6 * limit_in_megabytes())
        throw limit_passed();
    if (bytes >= least_sized_block)
        begin_step({0, static_cast<double>(bytes)});
    in_use += bytes + overhead;
}

void refund(std::size_t bytes) noexcept {
    in_use -= bytes + overhead;
}

} // namespace risch::meter
