#pragma once

#include "api/loaded_objects.h"

#include <stdexcept>
#include <string>

namespace risch::dropin {

/// GiNaC's own definition, by its name for the linker. A method is a function of its object.
template <class Function> Function* stock(const char* name) {
    void* const address = loader::find_symbol(RTLD_NEXT, name);
    if (address == nullptr)
        throw std::logic_error(std::string("ginac-risch: the GiNaC library lacks ") + name);
    return reinterpret_cast<Function*>(address);
}

} // namespace risch::dropin
