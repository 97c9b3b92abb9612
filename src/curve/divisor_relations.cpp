#include "curve/divisor_relations.h"

#include "curve/good_prime.h"
#include "kernel/modular_kernel.h"

#include <numeric>
#include <set>

namespace risch {
namespace {

/// About one reduction in two or three raises the bound on the rank.
constexpr size_t most_primes_per_divisor = 30;
/// The groups grow with the primes, so after a few that are too large no small one is to come.
constexpr int most_large_groups = 4;
/// The function of a longer relation could not be written down.
constexpr long longest_relation = 1000;
/// Larger primes seldom divide the order of a small group.
constexpr word descent_primes[] = {2, 3, 5, 7, 11, 13};

/// Lists the group of the divisors modulo a prime, one divisor after the other.
class reduced_group {
public:
    explicit reduced_group(const integer_matrix& counts) : counts_(counts) {}

    /// A triangular basis of the relations; none if the group is too large.
    std::optional<integer_matrix> relations(const section_lattice& zero) {
        long order = 1;
        for (size_t i = 0; i < counts_.size(); ++i) {
            integer_vector relation(counts_.size());
            section_lattice multiple = zero;
            do {
                if (order * ++relation[i] > most_order)
                    return std::nullopt;
                add(multiple, i);
            } while (!is_cancelled(multiple, i, relation));
            order *= relation[i];
            rows_.push_back(std::move(relation));
        }
        return rows_;
    }

private:
    void add(section_lattice& sum, size_t i) const {
        for (size_t j = 0; j < counts_[i].size(); ++j)
            if (counts_[i][j] > 0)
                sum.advance(j, counts_[i][j]);
    }

    /// Whether the first so many divisors can cancel the sum; if so, relation says how.
    bool is_cancelled(const section_lattice& sum, size_t count, integer_vector& relation) const {
        if (count == 0)
            return sum.is_trivial();
        const size_t i = count - 1;
        section_lattice moved = sum;
        for (relation[i] = 0; !is_cancelled(moved, i, relation); add(moved, i))
            if (++relation[i] == rows_[i][i])
                return false;
        return true;
    }

    const integer_matrix& counts_;
    integer_matrix rows_;
};

/// A lower bound on the rank of a group, from the relations in its reductions.
class rank_bound {
public:
    void add(const integer_matrix& relations) {
        long order = 1;
        for (size_t i = 0; i < relations.size(); ++i)
            order *= relations[i][i];
        torsion_ = std::gcd(torsion_, order);
        for (const word l : descent_primes) {
            modular_matrix rows;
            for (const integer_vector& relation : relations)
                for (std::vector<word>& row = rows.emplace_back(); row.size() < relation.size();)
                    row.push_back(static_cast<word>(relation[row.size()]) % l);
            for (std::vector<word>& character : null_space(rows, rows.size(), l))
                characters_[l].push_back(std::move(character));
        }
    }

    [[nodiscard]] size_t value() const {
        size_t bound = 0;
        for (const auto& [l, characters] : characters_)
            if (torsion_ % static_cast<long>(l) != 0)
                bound = std::max(bound, rank(characters, l));
        return bound;
    }

private:
    long torsion_ = 0; ///< a multiple of its order
    std::map<word, modular_matrix> characters_;
};

long height_of(const integer_vector& v) {
    return std::accumulate(v.begin(), v.end(), 0L,
                           [](long most, long n) { return std::max(most, std::abs(n)); });
}

/// Modulo how many primes a candidate must hold before it is worth a proof. A long one costs more,
/// and holds by accident as long as its entries are multiples of the orders of the small groups.
int confirming_primes(const integer_vector& candidate) {
    int count = 2;
    for (long rest = height_of(candidate); rest > 0; rest /= 2)
        ++count;
    return count;
}

/// Short vectors, each with a positive first entry, for the candidates that are relations too.
integer_matrix narrowed(const integer_matrix& candidates, const integer_matrix& relations) {
    integer_matrix kept;
    for (const integer_vector& weights : integer_relations(candidates, relations)) {
        integer_vector& row = kept.emplace_back(relations.size());
        for (size_t i = 0; i < weights.size(); ++i)
            for (size_t j = 0; j < row.size(); ++j)
                row[j] += weights[i] * candidates[i][j];
    }
    kept = short_basis(std::move(kept));
    erase_if(kept, [](const integer_vector& row) { return height_of(row) > longest_relation; });
    for (integer_vector& row : kept)
        if (row < integer_vector(row.size()))
            std::transform(row.begin(), row.end(), row.begin(), std::negate<>());
    return kept;
}

} // namespace

divisor_relations
find_divisor_relations(const curve_model& curve, const divisor& places,
                       const integer_matrix& counts, const ring& variables,
                       const std::function<bool(const integer_vector&)>& has_finite_order) {
    const size_t size = counts.size();
    integer_matrix candidates(size, integer_vector(size));
    for (size_t i = 0; i < size; ++i)
        candidates[i][i] = 1;
    divisor_relations found;
    rank_bound bound;
    word prime = std::max<word>(curve.size(), 2);
    int large = 0;
    std::map<integer_vector, int> confirmations;
    std::set<integer_vector> proved;
    for (size_t tried = 0; tried < most_primes_per_divisor * size && large < most_large_groups &&
                           found.basis.size() + bound.value() < size;
         ++tried) {
        const auto relations =
            at_good_prime(prime, curve, places, variables, [&](const section_lattice& zero) {
                return reduced_group(counts).relations(zero);
            });
        if (!relations) {
            ++large;
            continue;
        }
        bound.add(*relations);
        candidates = narrowed(candidates, *relations);
        found.basis.clear();
        for (const integer_vector& candidate : candidates) {
            if (++confirmations[candidate] == confirming_primes(candidate) &&
                has_finite_order(candidate))
                proved.insert(candidate);
            if (proved.count(candidate) > 0)
                found.basis.push_back(candidate);
        }
    }
    found.is_complete = found.basis.size() + bound.value() == size;
    return found;
}

} // namespace risch
