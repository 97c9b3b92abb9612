#include "curve/model.h"

#include <numeric>

namespace risch {

long curve_model::genus() const {
    return std::accumulate(degrees.begin(), degrees.end(), 1 - static_cast<long>(size()));
}

bool curve_model::is_connected() const {
    return std::count(degrees.begin(), degrees.end(), 0) == 1;
}

variable_set curve_model::variables() const {
    variable_set used = branch.variables();
    for (const std::vector<section>& row : products)
        for (const section& product : row)
            for (const polynomial& entry : product)
                used |= entry.variables();
    return used;
}

curve_model curve_model::at_infinity() const {
    curve_model result = *this;
    for (size_t i = 0; i < size(); ++i)
        for (size_t j = 0; j < size(); ++j)
            for (size_t k = 0; k < size(); ++k)
                result.products[i][j][k] =
                    reversed(products[i][j][k], degrees[i] + degrees[j] - degrees[k]);
    return result;
}

section curve_model::basis_member(size_t i) const {
    section result(size());
    result[i] = polynomial(1);
    return result;
}

section curve_model::multiply(const section& a, const section& b, const polynomial& modulus) const {
    section result(size());
    for (size_t i = 0; i < size(); ++i)
        for (size_t j = 0; j < size() && !a[i].is_zero(); ++j) {
            if (b[j].is_zero())
                continue;
            const polynomial product = a[i] * b[j];
            for (size_t k = 0; k < size(); ++k)
                if (!products[i][j][k].is_zero())
                    result[k] = result[k] + product * products[i][j][k];
        }
    for (polynomial& entry : result)
        entry = entry % modulus;
    return result;
}

section curve_model::power(const section& a, long exponent, const polynomial& modulus) const {
    if (exponent <= 1)
        return exponent == 0 ? basis_member(0) : a;
    const section half = power(a, exponent / 2, modulus);
    const section square = multiply(half, half, modulus);
    return exponent % 2 == 0 ? square : multiply(square, a, modulus);
}

section curve_model::evaluate(const polynomial& p, const section& a,
                              const polynomial& modulus) const {
    section result(size());
    for (long i = p.degree(); i >= 0; --i) {
        result = multiply(result, a, modulus);
        result[0] = result[0] + p[i];
    }
    return result;
}

elements flattened(const section& a, long length) {
    elements result;
    for (const polynomial& entry : a)
        for (long i = 0; i < length; ++i)
            result.push_back(entry[i]);
    return result;
}

polynomial reversed(const polynomial& p, long degree) {
    elements result;
    for (long i = degree; i >= 0 && !p.is_zero(); --i)
        result.push_back(p[i]);
    return polynomial(std::move(result));
}

} // namespace risch
