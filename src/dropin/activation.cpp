// A program that starts with the drop-in either gets it or is told why not.
#include "api/loaded_objects.h"
#include "dropin/methods.h"

#include <cstring>
#include <string_view>

namespace risch::dropin {

/// The definition that the linker has chosen for the object that holds this file.
[[gnu::visibility("default")]] void linked_eval_integ() __asm__(RISCH_EVAL_INTEG_SYMBOL);

/// Names the drop-in for the linker, which would otherwise leave a static one out.
extern "C" [[gnu::visibility("default")]] void ginac_risch_dropin() {}

namespace {

using namespace loader;

bool is_loaded_with_the_program() {
    return in_same_object(global_symbol("ginac_risch_dropin"), own_eval_integ());
}

/// The loader searches a program's own libraries before theirs, so it finds GiNaC first if only a
/// shared library of the program links the drop-in.
bool is_searched_before_ginac() {
    return find_symbol(RTLD_NEXT, RISCH_EVAL_INTEG_SYMBOL) != nullptr;
}

bool holds_text(const dl_phdr_info& program, std::string_view text) {
    for (size_t i = 0; i < program.dlpi_phnum; ++i) {
        const ElfW(Phdr)& segment = program.dlpi_phdr[i];
        if (segment.p_type != PT_LOAD || (segment.p_flags & (PF_R | PF_W)) != PF_R)
            continue;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): ELF holds integers
        const auto* start = reinterpret_cast<const void*>(program.dlpi_addr + segment.p_vaddr);
        if (memmem(start, segment.p_filesz, text.data(), text.size()) != nullptr)
            return true;
    }
    return false;
}

/// A program may export nothing of the GiNaC that it holds, so we look for one of its messages.
bool has_static_ginac(const dl_phdr_info& program) {
    return holds_text(program, "integral::op() out of range");
}

/// An executable that links the drop-in itself may ask is_dropin_active, and do without.
void report_late_loading() {
    if (!holds_text(loaded_objects().front(), "libginac-risch-dropin.so"))
        refuse_to_start("GiNaC is loaded first, so the drop-in is not in effect. Link the "
                        "executable itself with the drop-in, before GiNaC. In CMake, a shared "
                        "library must link ginac-risch::dropin as PUBLIC, not as PRIVATE.");
    std::fputs("ginac-risch: the drop-in is not in effect, since it is linked after GiNaC.\n",
               stderr);
}

bool is_preloaded() {
    const char* const preloaded = std::getenv("LD_PRELOAD");
    return preloaded != nullptr && std::strstr(preloaded, "libginac-risch-dropin") != nullptr;
}

[[gnu::constructor(1001)]] void activate() {
    // Through memory, since a compiler takes two functions to have two addresses.
    void* const volatile linked = reinterpret_cast<void*>(&linked_eval_integ);
    if (linked != own_eval_integ() && in_same_object(linked, own_eval_integ()))
        refuse_to_start("the linker took integral::eval_integ from libginac.a, so the drop-in is "
                        "not in effect. Put libginac-risch-dropin.a before libginac.a.");
    if (!is_loaded_with_the_program())
        return;
    if (linked != own_eval_integ() && !is_searched_before_ginac())
        report_late_loading();
    // Only a warning: the program does work, and it may merely have inherited the variable.
    if (is_preloaded() && has_static_ginac(loaded_objects().front()))
        std::fputs("ginac-risch: the preloaded drop-in is not in effect, since this program holds "
                   "a static GiNaC (libginac.a). Link it with libginac-risch-dropin.a.\n",
                   stderr);
}

} // namespace
} // namespace risch::dropin
