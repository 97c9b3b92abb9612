// ginsh-risch: finds the libraries beside itself and becomes ginsh with them preloaded.
#include "handover.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <sstream>

namespace {

namespace fs = std::filesystem;

fs::path find_library(const std::string& name) {
    const fs::path programs = fs::read_symlink("/proc/self/exe").parent_path();
    for (const char* folder : {INSTALLED_LIBRARIES, "../lib"})
        if (fs::exists(programs / folder / name))
            return (programs / folder / name).lexically_normal();
    throw std::runtime_error("cannot find " + (programs / INSTALLED_LIBRARIES / name).string());
}

/// LD_PRELOAD cannot quote a space, a colon or a dollar, so such a path goes by an open descriptor.
std::string preload_entry(const std::string& path) {
    if (path.find_first_of(" :$") == std::string::npos)
        return path;
    const int descriptor = open(path.c_str(), O_RDONLY);
    if (descriptor < 0)
        throw std::runtime_error("cannot open " + path + ": " + std::strerror(errno));
    return "/proc/self/fd/" + std::to_string(descriptor);
}

void preload_libraries() {
    const char* inherited = std::getenv("LD_PRELOAD");
    std::string preload = inherited != nullptr ? inherited : "";
    setenv(risch::shell::preload_variable, preload.c_str(), 1);
    std::istringstream names(PRELOADED);
    for (std::string name; names >> name;)
        preload.append(" ").append(preload_entry(find_library(name)));
    setenv("LD_PRELOAD", preload.c_str(), 1);
}

} // namespace

int main(int argc, char** argv) {
    try {
        preload_libraries();
        for (int i = 1; i < argc; ++i)
            setenv(risch::shell::argument_variable(i - 1).c_str(), argv[i], 1);
        execlp("ginsh", "ginsh", nullptr);
        throw std::runtime_error(std::string("cannot start ginsh (on Debian it is in the package "
                                             "ginac-tools): ") +
                                 std::strerror(errno));
    } catch (const std::exception& error) {
        std::cerr << "ginsh-risch: " << error.what() << '\n';
        return 127;
    }
}
