#include "support/memory.h"

#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace risch {
namespace {

constexpr std::size_t reserve_bytes = std::size_t{64} << 20;

// Atomic, since other threads of the host program may use GMP.
std::atomic<void*> reserve{nullptr};
std::atomic<bool> is_drawn_on{false};

template <class Attempt> void* with_reserve(const Attempt& attempt) {
    if (void* block = attempt())
        return block;
    if (void* held = reserve.exchange(nullptr)) {
        munmap(held, reserve_bytes);
        is_drawn_on = true;
        if (void* block = attempt())
            return block;
    }
    throw std::bad_alloc();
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

void* reallocate(void* block, std::size_t bytes) {
    return with_reserve([=] {
        return block == nullptr ? std::malloc(bytes)
                                : std::realloc(block, std::max<std::size_t>(bytes, 1));
    });
}

void* allocate_zeroed(std::size_t count, std::size_t size) {
    return with_reserve([=] { return std::calloc(count, size); });
}

void restore_memory_reserve() {
    if (reserve != nullptr)
        return;
    is_drawn_on = false;
    void* pages =
        mmap(nullptr, reserve_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages != MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the macro's own cast
        reserve = pages;
}

void check_memory_reserve() {
    if (is_drawn_on)
        throw std::bad_alloc();
}

bool is_stack_nearly_full() {
    thread_local const stack_margin margin;
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - margin.start <
           margin.bytes;
}

} // namespace risch
