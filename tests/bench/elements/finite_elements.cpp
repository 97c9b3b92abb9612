// The mass and stiffness matrices of Lagrange elements on the reference simplex, as an unchanged
// GiNaC program computes them. Prints the processor time, the peak memory and a checksum.
#include <ginac/ginac.h>

#include <sys/resource.h>

#include <ctime>
#include <iomanip>
#include <iostream>

using namespace GiNaC;

namespace {

/// Silvester's formula: a product with one factor for each barycentric coordinate.
void add_shape_functions(const exvector& barycentric, size_t next, int degree, int rest,
                         const ex& product, exvector& shapes) {
    const bool is_last = next + 1 == barycentric.size();
    ex longer = product;
    for (int k = 0; k <= rest; ++k) {
        if (!is_last)
            add_shape_functions(barycentric, next + 1, degree, rest - k, longer, shapes);
        else if (k == rest)
            shapes.push_back(longer.expand());
        longer *= (degree * barycentric[next] - k) / (k + 1);
    }
}

/// Stock GiNaC does not look inside an integrand, so the integrals are evaluated from the inside.
ex over_simplex(ex f, const std::vector<symbol>& coordinates) {
    ex room = 1;
    for (const symbol& x : coordinates)
        room -= x;
    for (const symbol& x : coordinates) {
        room += x;
        f = integral(x, 0, room, f).eval_integ();
    }
    return f;
}

/// A sum of all entries of both matrices, each with a weight of its own.
ex checksum(size_t dimension, int degree) {
    const std::vector<symbol> coordinates(dimension);
    exvector barycentric(coordinates.begin(), coordinates.end());
    barycentric.push_back(1 - add(barycentric));
    exvector shapes;
    add_shape_functions(barycentric, 0, degree, degree, 1, shapes);
    ex total = 0;
    int weight = 0;
    for (size_t i = 0; i < shapes.size(); ++i)
        for (size_t j = 0; j <= i; ++j) {
            ex gradients = 0;
            for (const symbol& x : coordinates)
                gradients += shapes[i].diff(x) * shapes[j].diff(x);
            for (const ex& integrand : {shapes[i] * shapes[j], gradients})
                total += ++weight * over_simplex(integrand, coordinates);
        }
    return total;
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    if (arguments.size() != 2 || (arguments[0] != "triangle" && arguments[0] != "tetrahedron")) {
        std::cerr << "Usage: finite-elements triangle|tetrahedron DEGREE\n";
        return 2;
    }
    const std::clock_t start = std::clock();
    const ex total = checksum(arguments[0] == "triangle" ? 2 : 3, std::stoi(arguments[1]));
    const std::clock_t ticks = std::clock() - start;
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << std::fixed << std::setprecision(1) << std::setw(10)
              << 1000.0 * static_cast<double>(ticks) / CLOCKS_PER_SEC << std::setw(9)
              << static_cast<double>(usage.ru_maxrss) / 1024 << "  " << total << '\n';
    return is_a<numeric>(total) ? 0 : 1;
}
