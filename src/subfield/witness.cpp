#include "subfield/witness.h"

#include "kernel/linear_algebra.h"
#include "kernel/modular_kernel.h"
#include "present/compact.h"
#include "subfield/modular_points.h"
#include "subfield/symmetry.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {
namespace {

/// Twice as many unknowns take a few hundredths of a second, and the exact system some more.
constexpr size_t most_monomials = 350;
/// With one or two generators the monomials are few even then.
constexpr long highest_degree = 40;
/// Points beyond the number of unknowns, against a chance dependence.
constexpr size_t spare_points = 4;

/// Appends the exponents of the next degree.
void raise_degree(integer_matrix& monomials) {
    std::set<integer_vector> seen(monomials.begin(), monomials.end());
    for (size_t i = 0, count = monomials.size(); i < count; ++i)
        for (size_t j = 0; j < monomials[i].size(); ++j) {
            integer_vector next = monomials[i];
            ++next[j];
            if (seen.insert(next).second)
                monomials.push_back(std::move(next));
        }
}

/// Searches for  P(generators) + a*Q(generators) = 0.
class witness_search {
public:
    witness_search(element a, const elements& generators, const tower& whole)
        : a_(std::move(a)), generators_(generators), whole_(whole), points_(whole, 0) {}

    /// -P/Q in the names, for a Q among the first so many of the monomials.
    std::optional<element> solve(const integer_matrix& monomials, size_t in_bottom,
                                 const elements& names) {
        const modular_matrix relations =
            null_space(values(monomials, in_bottom), monomials.size() + in_bottom, points_.prime());
        // A monomial that depends on those before it is left out of Q, which thus does not vanish.
        std::set<size_t> dependent;
        for (const std::vector<word>& relation : relations) {
            const auto last = static_cast<size_t>(
                relation.rend() - std::find(relation.rbegin(), relation.rend(), word{1}) - 1);
            if (last < monomials.size())
                dependent.insert(last);
            else if (dependent.count(last - monomials.size()) == 0)
                return exact(relation, monomials, names);
        }
        return std::nullopt;
    }

private:
    /// A row for each point: the monomials, and then a times the first ones.
    modular_matrix values(const integer_matrix& monomials, size_t in_bottom) {
        const word prime = points_.prime();
        while (samples_.size() < monomials.size() + in_bottom + spare_points)
            samples_.push_back(points_.at_next([&](const specialization& point) {
                return std::pair(point(a_), transformed(generators_, point));
            }));
        return transformed(samples_, [&](const auto& sample) {
            spend(monomials.size() * generators_.size());
            std::vector<word> row(monomials.size(), 1);
            for (size_t i = 0; i < monomials.size(); ++i)
                for (size_t j = 0; j < generators_.size(); ++j)
                    if (monomials[i][j] != 0)
                        row[i] =
                            row[i] * power_modulo(sample.second[j], monomials[i][j], prime) % prime;
            for (size_t i = 0; i < in_bottom; ++i)
                row.push_back(row[i] * sample.first % prime);
            return row;
        });
    }

    [[nodiscard]] std::optional<element> exact(const std::vector<word>& support,
                                               const integer_matrix& monomials,
                                               const elements& names) const {
        elements terms;
        elements top;
        elements bottom;
        elements bottom_values;
        for (size_t i = 0; i < support.size(); ++i) {
            if (support[i] == 0)
                continue;
            const bool is_top = i < monomials.size();
            const integer_vector& exponents = monomials[i % monomials.size()];
            const element value = power_product(generators_, exponents);
            const element name = power_product(names, exponents);
            terms.push_back(is_top ? value : a_ * value);
            top.push_back(is_top ? name : 0);
            bottom.push_back(is_top ? 0 : name);
            bottom_values.push_back(is_top ? 0 : value);
        }
        for (const elements& c : linear_relations(as_rows(terms), whole_.generator_variables()))
            if (!dot(c, bottom_values).is_zero())
                return -dot(c, top) / dot(c, bottom);
        return std::nullopt;
    }

    element a_;
    const elements& generators_;
    const tower& whole_;
    modular_points points_;
    std::vector<std::pair<word, std::vector<word>>> samples_; ///< of a and of the generators
};

std::optional<ex> witness_of(const element& a, const elements& generators, const elements& names,
                             witness_shape shape, const tower& whole) {
    if (whole.is_constant(a))
        return compact(a);
    witness_search search(a, generators, whole);
    integer_matrix monomials{integer_vector(generators.size())};
    for (long degree = 1; degree <= highest_degree && !generators.empty(); ++degree) {
        raise_degree(monomials);
        if (monomials.size() > most_monomials)
            break;
        if (const auto found = search.solve(
                monomials, shape == witness_shape::fraction ? monomials.size() : 1, names))
            return compact(*found);
    }
    return std::nullopt;
}

} // namespace

std::optional<ex> find_witness(const unexpanded& f, const elements& generators,
                               const exvector& names, witness_shape shape, const tower& whole) {
    ring& variables = whole.variables();
    const elements named = transformed(
        names, [&](const ex& name) { return variables.get(variables.add_variable(name)); });
    const std::function<std::optional<ex>(const unexpanded&)> express =
        [&](const unexpanded& part) -> std::optional<ex> {
        // Small parts go whole, since they may lie in the field although their own parts do not.
        const unexpanded small = merged(part, merging_limits[0]);
        if (small.is_piece())
            if (auto found = witness_of(small.value, generators, named, shape, whole))
                return found;
        exvector operands;
        for (const unexpanded& inner : part.parts)
            if (const auto found = express(inner))
                operands.push_back(*found);
            else
                return small.is_piece()
                           ? std::nullopt
                           : witness_of(expanded(small), generators, named, shape, whole);
        if (part.is_piece() || (shape == witness_shape::polynomial && part.exponent < 0))
            return std::nullopt;
        if (part.kind == unexpanded::operation::power)
            return sized_pow(operands[0], part.exponent);
        return part.kind == unexpanded::operation::sum ? ex(GiNaC::add(operands))
                                                       : ex(GiNaC::mul(operands));
    };
    return express(f);
}

} // namespace risch
