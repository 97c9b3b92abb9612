#include "support/c_program.h"

#include "support/process.h"

#include <sstream>

namespace risch::testing {

std::vector<std::complex<double>> values_in_c(const std::string& source,
                                              const std::vector<std::string>& calls) {
    std::string program = source + "#include <complex.h>\n#include <stdio.h>\n"
                                   "static void show(double complex z) {\n"
                                   "printf(\"%.17g %.17g\\n\", creal(z), cimag(z)); }\n"
                                   "int main(void) {\n";
    for (const std::string& call : calls)
        program += "show(" + call + ");\n";
    const scratch_folder folder;
    const finished_process built = run({COMPILER, "-x", "c", "-std=c99", "-Wall", "-Wextra",
                                        "-Werror", folder.write("answers.c", program + "}\n"), "-x",
                                        "none", "-o", folder.path("answers"), FLINT_OPTIONS});
    if (built.status != 0)
        throw std::logic_error(built.output);
    std::istringstream printed(run({folder.path("answers")}).output);
    std::vector<std::complex<double>> values;
    for (std::string real, imaginary; printed >> real >> imaginary;)
        values.emplace_back(std::strtod(real.c_str(), nullptr),
                            std::strtod(imaginary.c_str(), nullptr));
    if (values.size() != calls.size())
        throw std::logic_error("the compiled C printed " + printed.str());
    return values;
}

} // namespace risch::testing
