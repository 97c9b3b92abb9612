// Writes the archive of a release to standard output. 1.0.0.gar came from commit a4662f9.
#include "objects.h"

#include <iostream>

int main() try {
    using namespace risch::testing;
    GiNaC::archive stored;
    for (const auto& [name, object] : released_objects())
        stored.archive_ex(object, name.c_str());
    for (const released_call& call : released_calls)
        stored.archive_ex(held(call), key_of(call).c_str());
    std::cout << stored;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
