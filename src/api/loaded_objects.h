#pragma once

#include <dlfcn.h>
#include <link.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

/// The program and its shared libraries, for the checks that run while we are loaded.
namespace risch::loader {

/// The program comes first.
inline std::vector<dl_phdr_info> loaded_objects() {
    std::vector<dl_phdr_info> objects;
    const auto count = [](dl_phdr_info*, size_t, void* total) {
        ++*static_cast<size_t*>(total);
        return 0;
    };
    const auto collect = [](dl_phdr_info* object, size_t, void* data) {
        auto& found = *static_cast<std::vector<dl_phdr_info>*>(data);
        if (found.size() < found.capacity()) // nothing may throw through the loader
            found.push_back(*object);
        return 0;
    };
    size_t total = 0;
    dl_iterate_phdr(count, &total);
    objects.reserve(total);
    dl_iterate_phdr(collect, &objects);
    return objects;
}

/// dlsym, without leaving a message for the host's next dlerror. It is always inlined, since
/// RTLD_NEXT counts from the library of the caller.
[[gnu::always_inline]] inline void* find_symbol(void* scope, const char* name) {
    void* const address = dlsym(scope, name);
    if (address == nullptr)
        dlerror();
    return address;
}

/// The definition that the program sees, which leaves out a library that dlopen is still loading.
inline void* global_symbol(const char* name) {
    void* const program = dlopen(nullptr, RTLD_LAZY);
    if (program == nullptr)
        return nullptr;
    void* const address = find_symbol(program, name);
    dlclose(program);
    return address;
}

inline bool in_same_object(const void* first, const void* second) {
    Dl_info a;
    Dl_info b;
    return dladdr(first, &a) != 0 && dladdr(second, &b) != 0 && a.dli_fbase == b.dli_fbase;
}

/// Ends a program that was linked wrongly, as the loader does when a library is missing.
[[noreturn]] inline void refuse_to_start(const char* cause) {
    std::fprintf(stderr, "ginac-risch: %s\n", cause);
    std::_Exit(127);
}

} // namespace risch::loader
