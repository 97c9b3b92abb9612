#include "curve/section_lattice.h"

#include "support/budget.h"
#include "support/lists.h"

namespace risch {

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
std::vector<section_lattice::row> section_lattice::reduced_basis(const action& step) const {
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

section_lattice::row section_lattice::image(const row& r, const action& by,
                                            const std::vector<row>& basis) const {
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
        std::vector<row> matrix =
            transformed(basis, [&](const row& r) { return image(r, known, basis); });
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

void section_lattice::advance(size_t index, long copies) {
    const action& step = actions_[index];
    if (step.places->at_infinity != at_infinity_)
        change_chart();
    for (long k = 0; k < copies; ++k)
        restrict_to(step);
    divisor_degree_ += copies * step.places->degree;
}

} // namespace risch
