// A process in which libginac.a overrides libginac.so initialises and destroys GiNaC's globals
// twice. It is stopped before it computes anything.
#include "api/loaded_objects.h"

#include <algorithm>
#include <string_view>

/// A function that each copy of GiNaC has: the constructor of library_init.
#define RISCH_GINAC_LANDMARK "_ZN5GiNaC12library_initC1Ev"

namespace risch::loader {

[[gnu::visibility("default")]] void linked_ginac() __asm__(RISCH_GINAC_LANDMARK);

namespace {

bool is_shared_ginac(std::string_view path) {
    constexpr std::string_view name = "libginac.so";
    return path.substr(path.rfind('/') + 1, name.size()) == name;
}

[[gnu::constructor(101)]] void require_one_ginac() {
    void* const ours = reinterpret_cast<void*>(&linked_ginac);
    Dl_info owner;
    if (dladdr(ours, &owner) == 0 || is_shared_ginac(owner.dli_fname))
        return;
    if (global_symbol(RISCH_GINAC_LANDMARK) != ours)
        return; // a private copy, which libginac.so does not see
    const auto objects = loaded_objects();
    if (std::any_of(objects.begin(), objects.end(),
                    [](const dl_phdr_info& object) { return is_shared_ginac(object.dlpi_name); }))
        refuse_to_start("this program holds two copies of GiNaC, a static one (libginac.a) and "
                        "libginac.so. Link only libginac.so, or only libginac.a with a ginac-risch "
                        "that is built with -DBUILD_SHARED_LIBS=OFF; in CMake, also set "
                        "GINAC_RISCH_STATIC_GINAC.");
}

} // namespace
} // namespace risch::loader
