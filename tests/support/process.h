#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace risch::testing {

struct finished_process {
    int status;         ///< the exit status, or 128 plus the signal
    std::string output; ///< standard output and standard error
};

/// Runs a program to its end, with input on its standard input.
finished_process run(const std::vector<std::string>& command, const std::string& input = "");

/// A folder, with a space in its name, that lasts as long as the object.
class scratch_folder {
public:
    scratch_folder();
    ~scratch_folder();
    scratch_folder(const scratch_folder&) = delete;
    scratch_folder& operator=(const scratch_folder&) = delete;

    [[nodiscard]] std::string path(const std::string& name) const { return root_ / name; }
    /// Returns the file's path.
    [[nodiscard]] std::string write(const std::string& name, const std::string& bytes) const;

private:
    std::filesystem::path root_;
};

std::string read_file(const std::string& path);

} // namespace risch::testing
