// The allocators of FLINT, GMP and CLN are the only places where their routines can be stopped.
// These hooks turn aborts into exceptions, end a FLINT routine that outlasts the call's time, and
// keep CLN from numbers of absurd size. They stay for as long as the library is loaded.
#include "support/budget.h"
#include "support/memory.h"
#include "support/polling.h"

#include <cln/malloc.h>

#include <dlfcn.h>

#include <cstdlib>

#include <gmp.h>

#include <flint/flint.h>

namespace risch {
namespace {

constexpr long most_digits = 2000000;
constexpr std::size_t most_number_bytes = most_digits * 5 / 12; // a byte holds 2.4 digits

/// The clock is read at every large block, and once in so many small ones.
constexpr std::size_t large_block_bytes = 1024;
constexpr unsigned blocks_between_looks = 64;

/// Leaving a FLINT routine loses its temporaries, so this is the last resort. It is taken only at a
/// new block, where no operand is half resized.
void leave_if_overdue(std::size_t bytes) {
    thread_local unsigned blocks = 0;
    if (bytes < large_block_bytes && ++blocks % blocks_between_looks != 0)
        return;
    if (const char* reason = overdue_reason()) {
        flint_cleanup(); // one of its caches may be half filled
        throw interrupted{reason};
    }
}

void* allocate(std::size_t bytes) {
    return reallocate(nullptr, bytes);
}

void* reallocate_limbs(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
    return reallocate(block, bytes);
}

void* allocate_for_flint(std::size_t bytes) {
    leave_if_overdue(bytes);
    return allocate(bytes);
}

void* allocate_zeroed_for_flint(std::size_t count, std::size_t size) {
    leave_if_overdue(count * size);
    return allocate_zeroed(count, size);
}

void* (*const earlier_cln_allocator)(std::size_t) = cln::malloc_hook;

/// GiNaC works out 3^1000000000 as soon as it is written down, say at the end of an interval.
void* allocate_for_cln(std::size_t bytes) {
    if (bytes > most_number_bytes && is_in_call())
        refuse("the digits of a number", most_digits);
    return earlier_cln_allocator(bytes);
}

FLINT_NORETURN void give_up() {
    throw gave_up("FLINT cannot do a step, as its numbers or exponents are too large");
}

/// Whether the function lies in the same library as the landmark, and so is not the host's own.
template <class Function, class Landmark> bool lies_beside(Function* function, Landmark* landmark) {
    Dl_info first{};
    Dl_info second{};
    return dladdr(reinterpret_cast<void*>(function), &first) != 0 &&
           dladdr(reinterpret_cast<void*>(landmark), &second) != 0 &&
           first.dli_fbase == second.dli_fbase;
}

/// The stock functions and ours both rest on malloc, so blocks may pass between them. An allocator
/// that the host program has set stays. The library is linked so that it is never unloaded.
const struct exception_hooks {
    exception_hooks() {
        void* (*gmp_allocate)(std::size_t) = nullptr;
        mp_get_memory_functions(&gmp_allocate, nullptr, nullptr);
        if (lies_beside(gmp_allocate, mp_get_memory_functions))
            mp_set_memory_functions(allocate, reallocate_limbs, nullptr);

        void* (*flint_allocate)(std::size_t) = nullptr;
        void* (*flint_zeroed)(std::size_t, std::size_t) = nullptr;
        void* (*flint_resize)(void*, std::size_t) = nullptr;
        void (*flint_release)(void*) = nullptr;
        __flint_get_memory_functions(&flint_allocate, &flint_zeroed, &flint_resize, &flint_release);
        if (lies_beside(flint_allocate, flint_set_abort))
            __flint_set_memory_functions(allocate_for_flint, allocate_zeroed_for_flint, reallocate,
                                         flint_release);
        flint_set_abort(give_up);
        cln::malloc_hook = allocate_for_cln;
    }
} hooks;

} // namespace
} // namespace risch
