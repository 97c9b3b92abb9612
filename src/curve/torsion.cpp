#include "curve/torsion.h"

#include "kernel/modular.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

constexpr word large_prime_start = 1U << 29U;
constexpr unsigned most_reductions = 3000;
/// How many multiples are tried modulo a large prime, and modulo each small one.
constexpr long likely_order = 60;
constexpr long most_order = 6000;
constexpr int most_small_primes = 4;

using row = std::vector<modular_polynomial>;

/// The sections that vanish on a growing divisor, modulo a prime. Only the degrees of a reduced
/// basis are kept, with the matrices by which the functions that define the divisor act on it;
/// neither grows in size.
class section_lattice {
public:
    section_lattice(const curve_model& curve, const divisor& d, const specialization& reduce);

    /// Passes to the sections that vanish on one more copy of the divisor.
    void advance();
    [[nodiscard]] long least_degree() const {
        return *std::min_element(degrees_.begin(), degrees_.end());
    }

private:
    struct action {
        const place_set* places;
        modular_polynomial below;
        long degree;
        std::vector<row> matrix;
    };
    struct leading_term {
        long degree = -1;
        size_t position = 0;
    };

    [[nodiscard]] row zero_row() const { return row(degrees_.size(), modular_polynomial(prime_)); }
    [[nodiscard]] leading_term lead(const row& r) const;
    /// Cancels the leading term of r, and adds the multiple of pivot that it took to quotient.
    void cancel(row& r, const row& pivot, size_t position, modular_polynomial& quotient) const;
    [[nodiscard]] std::vector<row> reduced_basis(const action& step) const;
    [[nodiscard]] row image(const row& r, const action& by, const std::vector<row>& basis) const;
    void restrict_to(const action& step);
    void change_chart();

    word prime_;
    std::vector<long> degrees_;
    std::vector<action> actions_;
    bool at_infinity_ = false;
};

section_lattice::section_lattice(const curve_model& curve, const divisor& d,
                                 const specialization& reduce)
    : prime_(reduce.prime()), degrees_(curve.degrees) {
    // A tame cover whose branch points stay apart has good reduction.
    (void)reduce.separable(curve.branch);
    const size_t n = curve.size();
    for (const place_set& places : d) {
        action& added = actions_.emplace_back(
            action{&places, reduce(places.below), 0, std::vector<row>(n, zero_row())});
        for (size_t j = 0; j < n; ++j)
            added.degree = std::max(added.degree, places.vanishing[j].degree() + degrees_[j]);
        for (size_t j = 0; j < n; ++j) {
            modular_polynomial entry = reduce(places.vanishing[j]);
            if (places.at_infinity)
                entry = entry.reversed(added.degree - degrees_[j]);
            for (size_t i = 0; i < n; ++i)
                for (size_t k = 0; k < n; ++k)
                    if (!curve.products[i][j][k].is_zero())
                        added.matrix[i][k].add_product(entry, reduce(curve.products[i][j][k]));
        }
    }
}

section_lattice::leading_term section_lattice::lead(const row& r) const {
    leading_term result;
    for (size_t j = 0; j < r.size(); ++j)
        if (!r[j].is_zero() && r[j].degree() + degrees_[j] >= result.degree)
            result = {r[j].degree() + degrees_[j], j};
    return result;
}

void section_lattice::cancel(row& r, const row& pivot, size_t position,
                             modular_polynomial& quotient) const {
    spend(5 + r.size() * static_cast<size_t>(pivot[position].degree() + 2) / 2);
    const long shift = r[position].degree() - pivot[position].degree();
    const word scale =
        r[position].leading() * power_modulo(pivot[position].leading(), -1, prime_) % prime_;
    for (size_t j = 0; j < r.size(); ++j)
        r[j].add(pivot[j], prime_ - scale, shift);
    quotient.add(modular_polynomial(prime_, {scale}), 1, shift);
}

/// Mulders and Storjohann, On Lattice Reduction for Polynomial Matrices.
std::vector<row> section_lattice::reduced_basis(const action& step) const {
    std::vector<row> basis(degrees_.size(), zero_row());
    for (size_t i = 0; i < basis.size(); ++i)
        basis[i][i] = step.below;
    modular_polynomial unused(prime_);
    for (row r : step.matrix)
        for (leading_term top = lead(r); top.degree >= 0; top = lead(r)) {
            row& pivot = basis[top.position];
            if (r[top.position].degree() < pivot[top.position].degree())
                r.swap(pivot);
            cancel(r, pivot, top.position, unused);
        }
    return basis;
}

row section_lattice::image(const row& r, const action& by, const std::vector<row>& basis) const {
    row product = zero_row();
    for (size_t i = 0; i < r.size(); ++i)
        for (size_t j = 0; j < r.size(); ++j)
            product[j].add_product(r[i], by.matrix[i][j]);
    row result = zero_row();
    for (leading_term top = lead(product); top.degree >= 0; top = lead(product)) {
        if (product[top.position].degree() < basis[top.position][top.position].degree())
            throw bad_reduction{};
        cancel(product, basis[top.position], top.position, result[top.position]);
    }
    return result;
}

void section_lattice::restrict_to(const action& step) {
    const std::vector<row> basis = reduced_basis(step);
    for (action& known : actions_) {
        std::vector<row> matrix;
        matrix.reserve(basis.size());
        for (const row& r : basis)
            matrix.push_back(image(r, known, basis));
        known.matrix = std::move(matrix);
    }
    long index = 0;
    for (size_t i = 0; i < basis.size(); ++i) {
        index += basis[i][i].degree();
        degrees_[i] += basis[i][i].degree();
    }
    if (index != step.places->degree)
        throw bad_reduction{};
}

void section_lattice::change_chart() {
    at_infinity_ = !at_infinity_;
    for (action& known : actions_)
        for (size_t i = 0; i < degrees_.size(); ++i)
            for (size_t j = 0; j < degrees_.size(); ++j)
                known.matrix[i][j] =
                    known.matrix[i][j].reversed(known.degree + degrees_[i] - degrees_[j]);
}

void section_lattice::advance() {
    for (const action& step : actions_) {
        if (step.places->at_infinity != at_infinity_)
            change_chart();
        for (long k = 0; k < step.places->multiplicity; ++k)
            restrict_to(step);
    }
}

/// At the first good prime after `prime`, which is updated.
multiples multiples_after(word& prime, const curve_model& curve, const divisor& d, long most,
                          const ring& variables) {
    const variable_set used = curve.variables() | variables_of(d);
    const bool has_parameters = (variables.closure(used) & ~variables.algebraics()).any();
    for (unsigned attempt = 0; attempt < most_reductions; ++attempt) {
        if (!has_parameters || attempt % 8 == 0)
            prime = next_prime(prime);
        try {
            section_lattice lattice(curve, d, specialization(variables, used, prime, attempt));
            multiples result;
            while (!result.ends_at_order && result.count() < most) {
                lattice.advance();
                result.least_degrees.push_back(lattice.least_degree());
                result.ends_at_order = lattice.least_degree() * static_cast<long>(curve.size()) ==
                                       result.count() * degree_of(d);
            }
            return result;
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    throw gave_up("no prime of good reduction was found");
}

} // namespace

multiples likely_multiples(const curve_model& curve, const divisor& d, long most,
                           const ring& variables) {
    word prime = large_prime_start;
    return multiples_after(prime, curve, d, most, variables);
}

torsion_verdict decide_torsion(const curve_model& curve, const divisor& d, const ring& variables) {
    multiples found = likely_multiples(curve, d, likely_order, variables);
    word prime = std::max<word>(curve.size(), 2);
    for (int count = 0; !found.ends_at_order; ++count) {
        if (count == most_small_primes)
            return {std::nullopt, 0, false};
        const multiples small = multiples_after(prime, curve, d, most_order, variables);
        if (!small.ends_at_order)
            continue;
        if (small.count() > likely_order)
            found = likely_multiples(curve, d, small.count(), variables);
        if (!found.ends_at_order || found.count() != small.count())
            return {};
    }
    const std::vector<section> functions =
        vanishing_sections(curve, d, found.count(), found.least_degrees.back());
    if (functions.empty())
        return {};
    return {functions[0], found.count(), true};
}

} // namespace risch
