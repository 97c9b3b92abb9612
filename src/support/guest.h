#pragma once

namespace risch {

/// Stands around all work that the host program asks for. The work gets the default floating-point
/// modes, without traps, and the host gets its own modes and flags back. Throws std::bad_alloc if
/// too little memory is left to begin. Only the outermost scope acts.
class guest_scope {
public:
    guest_scope();
    ~guest_scope();
    guest_scope(const guest_scope&) = delete;
    guest_scope& operator=(const guest_scope&) = delete;
};

} // namespace risch
