#include "kernel/mpoly_size.h"

#include "support/budget.h"

#include <cmath>

namespace risch {
namespace {

constexpr double immense = 1e100;

double total_degree(const mpoly& p) {
    return static_cast<double>(std::max(p.total_degree(), 0L));
}

} // namespace

extent extent_of(const mpoly& p) {
    return {static_cast<double>(p.length()), limbs_of(p.raw()->coeffs, p.length()),
            static_cast<double>(p.words())};
}

void begin_pass(const mpoly& p, double other_limbs) {
    if (other_limbs <= 1 && is_slight(p))
        return;
    const extent size = extent_of(p);
    double limbs = 0;
    for (long i = 0; i < p.length(); ++i)
        limbs += limbs_of(p.raw()->coeffs + i);
    const double mean = limbs / std::max(size.terms, 1.0);
    const double each = 2 * product_seconds(size.limbs, other_limbs) * mean / size.limbs;
    begin_step({size.terms * (5e-8 + each), 2 * size.bytes(size.terms, mean + other_limbs)});
}

double weight(const mpoly& a) {
    const auto limbs = static_cast<double>(fmpz_size(a.leading()));
    return static_cast<double>(a.length()) * (1 + std::sqrt(limbs) / 2);
}

void spend_at_once(double units) {
    constexpr double most_units = 2500.0 * effort_millisecond;
    if (units > most_units)
        throw gave_up("an intermediate polynomial is too large");
    spend(static_cast<std::uint64_t>(units));
}

double dense_length(const mpoly& a, long i, const mpoly& b, long j) {
    double length = 1;
    for (const variable v : members(a.variables() | b.variables())) {
        const double degree = static_cast<double>(a.degree(v)) * static_cast<double>(i) +
                              static_cast<double>(b.degree(v)) * static_cast<double>(j);
        length = std::min(length * (std::max(degree, 0.0) + 1), immense);
    }
    return length;
}

double most_terms(const mpoly& a, long i, const mpoly& b, long j) {
    const double degree =
        total_degree(a) * static_cast<double>(i) + total_degree(b) * static_cast<double>(j);
    const auto count = static_cast<double>((a.variables() | b.variables()).count());
    return std::min(dense_length(a, i, b, j), monomial_count(std::max(degree, 0.0), count));
}

} // namespace risch
