#pragma once

/// The budget as the allocators see it, from inside routines that never call spend().
namespace risch {

/// Whether this thread is inside a public call.
[[nodiscard]] bool is_in_call();

/// Why the call must end now, if a routine has long kept it from polling its budget; else null.
[[nodiscard]] const char* overdue_reason();

} // namespace risch
