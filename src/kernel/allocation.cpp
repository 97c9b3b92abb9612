// Turns the aborts of FLINT and GMP into exceptions, for as long as the library is loaded.
#include "support/budget.h"
#include "support/memory.h"

#include <dlfcn.h>

#include <cstdlib>

#include <gmp.h>

#include <flint/flint.h>

namespace risch {
namespace {

void* allocate(std::size_t bytes) {
    return reallocate(nullptr, bytes);
}

void* reallocate_limbs(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
    return reallocate(block, bytes);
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
            __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, flint_release);
        flint_set_abort(give_up);
    }
} hooks;

} // namespace
} // namespace risch
