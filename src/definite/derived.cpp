#include "definite/derived.h"

#include <cstdint>
#include <cstring>

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The code that a virtual call would run. Itanium C++ ABI, sections 2.3 and 2.5: an object starts
/// with the address of its table, and a pointer to a virtual method with the offset in that table,
/// to which most processors add 1.
const void* target_of(const basic& object, virtual_method method) {
    std::uintptr_t offset = 0;
    std::memcpy(&offset, &method, sizeof offset);
    const void* const* table = nullptr;
    std::memcpy(&table, static_cast<const void*>(&object), sizeof table);
    return table[offset / sizeof(void*)];
}

} // namespace

bool overrides(const ex& e, virtual_method method) {
    return is_a<integral>(e) && !is_exactly_a<integral>(e) &&
           target_of(ex_to<basic>(e), method) != target_of(ex_to<basic>(base_integral(e)), method);
}

ex base_integral(const ex& e) {
    return is_exactly_a<integral>(e) ? e : integral(e.op(0), e.op(1), e.op(2), e.op(3)).hold();
}

} // namespace risch::definite
