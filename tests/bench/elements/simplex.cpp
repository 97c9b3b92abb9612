#include "generators.h"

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

} // namespace

exvector lagrange_matrices(size_t dimension, int degree) {
    const std::vector<symbol> coordinates(dimension);
    exvector barycentric(coordinates.begin(), coordinates.end());
    barycentric.push_back(1 - add(barycentric));
    exvector shapes;
    add_shape_functions(barycentric, 0, degree, degree, 1, shapes);
    exvector entries;
    for (size_t i = 0; i < shapes.size(); ++i)
        for (size_t j = 0; j <= i; ++j) {
            ex gradients = 0;
            for (const symbol& x : coordinates)
                gradients += shapes[i].diff(x) * shapes[j].diff(x);
            for (const ex& integrand : {shapes[i] * shapes[j], gradients})
                entries.push_back(over_simplex(integrand, coordinates));
        }
    return entries;
}
