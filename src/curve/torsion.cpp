#include "curve/torsion.h"

#include "curve/good_prime.h"

namespace risch {
namespace {

/// Modulo so large a prime a small order is hardly ever an accident.
constexpr word large_prime_start = 1U << 29U;
/// How many multiples are tried modulo a large prime: more than the orders that are usual.
constexpr long likely_order = 60;
/// The choices multiply, and each is a step of the lattice.
constexpr long most_completions = 300;
/// The first that gives an order settles the question; the others stand by for it.
constexpr int most_small_primes = 4;

multiples multiples_after(word& prime, const curve_model& curve, const divisor& d, long most,
                          const ring& variables) {
    return at_good_prime(prime, curve, d, variables, [&](section_lattice lattice) {
        multiples result;
        while (!result.ends_at_order && result.count() < most) {
            for (size_t i = 0; i < d.size(); ++i)
                lattice.advance(i, d[i].multiplicity);
            result.least_degrees.push_back(lattice.least_degree());
            result.ends_at_order = lattice.is_trivial();
        }
        return result;
    });
}

/// The multiples up to the only finite order that d can have, or some that do not end at an order
/// if that is not found; none if its orders at two primes differ.
std::optional<multiples> possible_order(const curve_model& curve, const divisor& d,
                                        const ring& variables) {
    multiples found = likely_multiples(curve, d, likely_order, variables);
    word prime = std::max<word>(curve.size(), 2);
    for (int count = 0; count < most_small_primes && !found.ends_at_order; ++count) {
        const multiples small = multiples_after(prime, curve, d, most_order, variables);
        if (!small.ends_at_order)
            continue;
        if (small.count() > likely_order)
            found = likely_multiples(curve, d, small.count(), variables);
        if (!found.ends_at_order || found.count() != small.count())
            return std::nullopt;
    }
    return found;
}

/// Searches the multiplicities of the sets of trial from `index` on, up to those in limits.
void search_completions(section_lattice lattice, divisor& trial, const divisor& limits,
                        size_t index, divisor& best) {
    if (index == trial.size()) {
        if (lattice.is_trivial())
            best = trial;
        return;
    }
    for (long& k = trial[index].multiplicity = 0; k <= limits[index].multiplicity; ++k) {
        lattice.advance(index, k == 0 ? 0 : 1);
        if (!best.empty() && lattice.divisor_degree() >= degree_of(best))
            return;
        search_completions(lattice, trial, limits, index + 1, best);
    }
}

} // namespace

multiples likely_multiples(const curve_model& curve, const divisor& d, long most,
                           const ring& variables) {
    word prime = large_prime_start;
    return multiples_after(prime, curve, d, most, variables);
}

divisor likely_completion(const curve_model& curve, const divisor& d, const divisor& choices,
                          const ring& variables) {
    divisor limits = d;
    long count = 1;
    for (const place_set& places : choices)
        if (count * (places.multiplicity + 1) <= most_completions) {
            count *= places.multiplicity + 1;
            limits.push_back(places);
        }
    word prime = large_prime_start;
    divisor best = at_good_prime(prime, curve, limits, variables, [&](section_lattice lattice) {
        for (size_t i = 0; i < d.size(); ++i)
            lattice.advance(i, d[i].multiplicity);
        divisor trial = limits;
        divisor found;
        search_completions(std::move(lattice), trial, limits, d.size(), found);
        return found;
    });
    erase_if(best, [](const place_set& places) { return places.multiplicity == 0; });
    return best;
}

bool has_infinite_order(const curve_model& curve, const divisor& d, const ring& variables) {
    return !possible_order(curve, d, variables);
}

torsion_verdict decide_torsion(const curve_model& curve, const divisor& d, const ring& variables) {
    const std::optional<multiples> found = possible_order(curve, d, variables);
    if (!found || !found->ends_at_order)
        return {std::nullopt, 0, !found};
    const std::vector<section> functions =
        vanishing_sections(curve, multiple_of(d, found->count()), found->least_degrees.back());
    if (functions.empty())
        return {};
    return {functions[0], found->count(), true};
}

} // namespace risch
