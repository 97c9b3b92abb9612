#include "support/step.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace risch {
namespace {

/// Whether Linux grants address space without counting it against the memory that it has.
bool overcommits() {
    std::FILE* setting = std::fopen("/proc/sys/vm/overcommit_memory", "re");
    if (setting == nullptr)
        return false;
    const int mode = std::fgetc(setting);
    std::fclose(setting);
    return mode == '0' || mode == '1';
}

/// Whether nothing could refuse a small mapping. Asking this costs a sixth of trying one.
bool is_memory_unrationed() {
    static const bool is_ample = sizeof(void*) >= 8 && overcommits();
    const auto is_unlimited = [](auto resource) {
        rlimit limit{};
        return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
    };
    return is_ample && is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA);
}

bool can_map(std::size_t bytes) {
    void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the macro's own cast
        return false;
    munmap(pages, bytes);
    return true;
}

/// The heap may have room that it has not given back to the system, in a few large gaps.
bool can_allocate(std::size_t bytes) {
    constexpr std::size_t gaps = 4;
    void* volatile blocks[gaps] = {}; // volatile, or the compiler takes success for granted
    std::size_t held = 0;
    while (held < gaps && (blocks[held] = std::malloc(bytes / gaps + 1)) != nullptr)
        ++held;
    for (std::size_t i = 0; i < held; ++i)
        std::free(blocks[i]);
    return held == gaps;
}

/// The lowest part of the thread's stack, which is kept for routines that do not check it.
struct stack_margin {
    std::uintptr_t start = 0;
    std::size_t bytes = 0;

    stack_margin() {
        pthread_attr_t attributes;
        if (pthread_getattr_np(pthread_self(), &attributes) != 0)
            return;
        void* lowest = nullptr;
        pthread_attr_getstack(&attributes, &lowest, &bytes);
        pthread_attr_destroy(&attributes);
        start = reinterpret_cast<std::uintptr_t>(lowest);
        bytes /= 4;
    }
};

} // namespace

bool has_free_memory(double bytes) {
    constexpr double beyond_any_machine = 1e13;
    if (!(bytes < beyond_any_machine))
        return false;
    const auto size = static_cast<std::size_t>(bytes);
    constexpr double within_any_machine = 64e6;
    // Once a limit was seen, asking for it is mostly wasted.
    static bool was_rationed = false;
    if (bytes < within_any_machine && !was_rationed) {
        if (is_memory_unrationed())
            return true;
        was_rationed = true;
    }
    return can_map(size) || can_allocate(size);
}

bool is_stack_nearly_full() {
    thread_local const stack_margin margin;
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - margin.start <
           margin.bytes;
}

} // namespace risch
