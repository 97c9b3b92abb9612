#include "points/crossings.h"

#include "kernel/rational_form.h"
#include "points/isolate.h"
#include "points/zeros.h"
#include "present/complex_parts.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Each root and its conjugate double the degree of the norm.
constexpr size_t most_roots = 2;

/// p(y) * p(-y), where y^2 = square.
ex norm_of(const ex& p, const ex& y, const ex& square) {
    ex halves[] = {0, 0};
    long k = 0;
    for (const ex& c : coefficients_in(p, y).value_or(exvector())) {
        halves[k % 2] += c * sized_pow(square, k / 2);
        ++k;
    }
    const bool is_pure = halves[0].is_zero() || halves[1].is_zero();
    return numerator_of(is_pure ? halves[0] + halves[1]
                                : pow(halves[0], 2) - pow(halves[1], 2) * square);
}

} // namespace

std::optional<exvector> where_algebraic_is_real(const ex& w, const interval& range, domain& known) {
    exvector bases;
    exmap values;
    exmap mirror_values;
    std::vector<std::pair<ex, ex>> roots; // with their squares
    for (const ex& atom : atoms_of(w)) {
        if (atom.is_equal(I) ||
            (!has_imaginary_unit(atom) && is_rational_in(atom, range.x) && known.is_real(atom)))
            continue;
        if (!is_radical(atom) || !(2 * atom.op(1)).info(info_flags::integer) ||
            !is_rational_in(atom.op(0), range.x))
            return std::nullopt;
        const ex& base = atom.op(0);
        const size_t k = index_of(base, bases);
        if (k == bases.size()) {
            const auto parts = split_complex(base, known.signs());
            if (!parts || k == most_roots)
                return std::nullopt;
            bases.push_back(base);
            roots.emplace_back(symbol("root" + std::to_string(k)), base);
            roots.emplace_back(symbol("mirror" + std::to_string(k)),
                               parts->real - I * parts->imaginary);
        }
        values[atom] = sized_pow(roots[2 * k].first, 2 * atom.op(1));
    }
    if (bases.empty() || !is_numerical(w, range, known))
        return std::nullopt;
    const ex formal = replace(w, values);
    const auto parts = split_complex(formal, known.signs());
    if (!parts)
        return std::nullopt;
    for (size_t k = 0; k < bases.size(); ++k)
        mirror_values[roots[2 * k].first] = roots[2 * k + 1].first;
    ex norm = numerator_of(formal - replace(parts->real - I * parts->imaginary, mirror_values));
    for (const auto& [y, square] : roots)
        norm = norm_of(norm, y, square);
    const auto halves = split_complex(sized_expand(norm), known.signs());
    if (!halves || known.is_zero(norm))
        return std::nullopt;
    const ex real = sized_expand(halves->real);
    const ex imaginary = sized_expand(halves->imaginary);
    if (known.is_zero(real))
        return zeros_of(imaginary, range, known);
    const bool has_gcd = !imaginary.is_zero() && real.info(info_flags::rational_polynomial) &&
                         imaginary.info(info_flags::rational_polynomial);
    return zeros_of(has_gcd ? cancelled(real / numerator_of(real / imaginary)) : real, range,
                    known);
}

} // namespace risch
