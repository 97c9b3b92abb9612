// Generators of finite elements, as an unchanged GiNaC program has them. Prints the processor time,
// the peak memory and a checksum.
#include "generators.h"

#include <sys/resource.h>

#include <ctime>
#include <iomanip>
#include <iostream>

using namespace GiNaC;

namespace {

exvector generated(const std::vector<std::string>& words) {
    if (words.size() == 2 && (words[0] == "triangle" || words[0] == "tetrahedron"))
        return lagrange_matrices(words[0] == "triangle" ? 2 : 3, std::stoi(words[1]));
    if (words.size() != 5 || (words[0] != "basis" && words[0] != "kernel"))
        throw std::invalid_argument(
            "Usage: finite-elements triangle|tetrahedron DEGREE\n"
            "       finite-elements basis|kernel FAMILY DIMENSION DEGREE SPELLING");
    const modal_element element{words[1], std::stoul(words[2]), std::stoi(words[3]), words[4]};
    return words[0] == "basis" ? projection(element) : volume_kernel(element);
}

/// Puts a rational in the place of each indexed coefficient and each root.
struct with_rationals : map_function {
    ex operator()(const ex& e) override {
        if (is_a<indexed>(e))
            return e.op(1).op(0) + ex_to<symbol>(e.op(0)).get_name().at(0);
        return is_a<power>(e) && is_a<numeric>(e.op(0)) ? e.op(0) + e.op(1) : e.map(*this);
    }
};

/// It is the same for the same forms, in any order of their terms.
numeric checksum(const exvector& entries) {
    constexpr int modulus = 999999937;
    with_rationals rule;
    ex total = 0;
    int weight = 0;
    for (const ex& entry : entries)
        total += ++weight * rule(entry);
    if (!total.info(info_flags::rational))
        throw std::runtime_error("an integral is left");
    return mod(ex_to<numeric>(total).numer() + ex_to<numeric>(total).denom(), modulus);
}

} // namespace

int main(int argc, char** argv) try {
    const std::clock_t start = std::clock();
    const exvector entries = generated({argv + 1, argv + argc});
    const std::clock_t ticks = std::clock() - start;
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << std::fixed << std::setprecision(1) << std::setw(10)
              << 1000.0 * static_cast<double>(ticks) / CLOCKS_PER_SEC << std::setw(9)
              << static_cast<double>(usage.ru_maxrss) / 1024 << "  " << checksum(entries) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
