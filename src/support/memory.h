#pragma once

#include <cstddef>

/// Allocation for FLINT and GMP, which by themselves abort when memory runs out.
///
/// They were not written to be left by an exception. So a failed allocation first draws on a
/// reserve, which lets the routine finish, and the call ends at its next check of the budget.
namespace risch {

/// As realloc and calloc, but they throw std::bad_alloc when even the reserve does not help.
[[nodiscard]] void* reallocate(void* block, std::size_t bytes);
[[nodiscard]] void* allocate_zeroed(std::size_t count, std::size_t size);

/// Sets the reserve aside, if it is not there. It takes address space only.
void restore_memory_reserve();

/// Throws std::bad_alloc if the reserve was drawn on since it was restored.
void check_memory_reserve();

/// Whether the calling thread has come close to the end of its stack.
[[nodiscard]] bool is_stack_nearly_full();

} // namespace risch
