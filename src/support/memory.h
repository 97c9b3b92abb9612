#pragma once

namespace risch {

/// Whether so many more bytes can be allocated now. Nothing is touched or kept.
[[nodiscard]] bool has_free_memory(double bytes);

/// Whether the calling thread has come close to the end of its stack.
[[nodiscard]] bool is_stack_nearly_full();

} // namespace risch
