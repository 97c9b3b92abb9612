#include "curve/divisor.h"

#include "kernel/linear_algebra.h"
#include "support/budget.h"

namespace risch {
namespace {

/// The coefficients of the function that is sought, in one exact linear system.
constexpr long most_unknowns = 600;

/// Appends, to the row of each t^j*w[i], what its product with a cofactor leaves modulo a power of
/// the polynomial below the places.
void add_conditions(const curve_model& chart, const place_set& places, long degree,
                    element_matrix& rows) {
    const long order = places.multiplicity;
    const polynomial modulus = places.below.pow(order);
    const section cofactor = chart.power(places.cofactor, order, modulus);
    size_t first = 0;
    for (size_t i = 0; i < chart.size(); ++i) {
        const auto count = static_cast<size_t>(std::max(degree - chart.degrees[i] + 1, 0L));
        if (count == 0)
            continue;
        section image = chart.multiply(cofactor, chart.basis_member(i), modulus);
        // With one place over each root, the trace of the product is as good as the product.
        image.resize(places.is_one_sheet ? 1 : image.size());
        for (size_t j = 0; j < count; ++j) {
            for (polynomial& entry : image)
                entry = j == 0 ? entry : (entry * polynomial::monomial(1, 1)) % modulus;
            elements& row = rows[first + (places.at_infinity ? count - 1 - j : j)];
            const elements conditions = flattened(image, modulus.degree());
            row.insert(row.end(), conditions.begin(), conditions.end());
        }
        first += count;
    }
}

} // namespace

divisor multiple_of(divisor d, long factor) {
    for (place_set& places : d)
        places.multiplicity *= factor;
    return d;
}

long degree_of(const divisor& d) {
    long total = 0;
    for (const place_set& places : d)
        total += places.degree * places.multiplicity;
    return total;
}

variable_set variables_of(const divisor& d) {
    variable_set used;
    for (const place_set& places : d) {
        used |= places.below.variables();
        for (size_t i = 0; i < places.vanishing.size(); ++i)
            used |= places.vanishing[i].variables() | places.cofactor[i].variables();
    }
    return used;
}

std::vector<section> vanishing_sections(const curve_model& curve, const divisor& d, long degree) {
    long unknowns = 0;
    for (const long weight : curve.degrees)
        unknowns += std::max(degree - weight + 1, 0L);
    if (unknowns > most_unknowns)
        throw gave_up("the argument of a logarithm would be too large");
    element_matrix rows(static_cast<size_t>(unknowns));
    for (const place_set& places : d)
        add_conditions(places.at_infinity ? curve.at_infinity() : curve, places, degree, rows);
    std::vector<section> result;
    for (const elements& relation : linear_relations(rows, {})) {
        section& found = result.emplace_back();
        auto next = relation.begin();
        for (const long weight : curve.degrees) {
            const long count = std::max(degree - weight + 1, 0L);
            found.emplace_back(elements(next, next + count));
            next += count;
        }
    }
    return result;
}

} // namespace risch
