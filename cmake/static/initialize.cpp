// Starts the static library as the loader would start the shared one: before the program's own
// globals, and once, even if several shared libraries of the program each hold a copy.

extern "C" {

using initializer = void (*)();
[[gnu::visibility("hidden")]] extern const initializer ginac_risch_initializers[];
[[gnu::visibility("hidden")]] extern const initializer ginac_risch_initializers_end[];

/// Weak, so that the call is bound like those of the public interface: to the first copy.
[[gnu::weak, gnu::visibility("default")]] void ginac_risch_initialize() {
    static bool is_done = false;
    if (is_done)
        return;
    is_done = true;
    for (const initializer* next = ginac_risch_initializers; next != ginac_risch_initializers_end;
         ++next)
        (*next)();
}
}

namespace {

[[gnu::constructor(1000)]] void start() {
    ginac_risch_initialize();
}

} // namespace
