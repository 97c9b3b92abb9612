#include "front/special/log_products.h"

#include "present/compact.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

/// residue * dlog(1-z), where dz/z is multiple times the differential of the logarithm's argument.
struct pole_term {
    element residue;
    element z;
    long multiple = 1;
};

/// dlog(1-z) + dlog(1+z) = dlog(1-z^2)
void join_opposite_poles(std::vector<pole_term>& terms) {
    for (size_t i = 0; i < terms.size(); ++i) {
        for (size_t j = i + 1; j < terms.size(); ++j) {
            if (terms[i].residue != terms[j].residue || terms[i].z != -terms[j].z)
                continue;
            terms[i].z = terms[i].z.pow(2);
            terms[i].multiple *= 2;
            terms.erase(terms.begin() + static_cast<long>(j));
            join_opposite_poles(terms);
            return;
        }
    }
}

/// z as a constant times a function with monic factors, which keeps the two apart in print.
ex written(const element& z, const projective_line& line) {
    const ex whole = compact(z);
    if (!z.has_any(line.whole().variables().algebraics()))
        return whole;
    const auto [top, bottom] = as_fraction(z, line.coordinate());
    const auto shown = [&](const polynomial& p) { return compact(p.at(line.t())); };
    const ex shape = shown(top.monic()) / shown(bottom);
    ex best = whole;
    for (const ex& form :
         {ex(compact(top.leading()) * shape), ex(shape / compact(top.leading().inverse()))})
        if (size_of(form) < size_of(best))
            best = form;
    return best;
}

} // namespace

ex classical_polylog(long j, const ex& z) {
    if (j == 1)
        return -log(1 - z);
    return j == 2 ? Li2(z) : Li(j, z);
}

void log_products::add_chain(const element& coefficient, const ex& L, long k, const element& n,
                             long j, const ex& z) {
    element factor = coefficient;
    for (; k >= 0; ++j, --k) {
        if (j == 1)
            answer_.add(-factor, pow(L, k) * log(1 - z));
        else
            answer_.add(factor,
                        k == 0 ? classical_polylog(j, z) : pow(L, k) * classical_polylog(j, z));
        factor *= n * -k;
    }
}

void log_products::add_power(const line_logarithm& L, long k, const element& form) {
    const letter q = L.residues.begin()->first;
    const auto& [p, n] = *L.residues.rbegin();
    const element coordinate = line_.moebius(p, q);
    std::vector<pole_term> terms;
    for (const auto& [b, residue] : line_.residues(form, true)) {
        if (b == p)
            answer_.add(residue / (n * (k + 1)), pow(L.value, k + 1));
        else if (b != q)
            terms.push_back({residue, coordinate / line_.value_at(coordinate, b).value()});
    }
    join_opposite_poles(terms);
    for (const pole_term& term : terms)
        add_chain(-term.residue, L.value, k, n / term.multiple, 1, written(term.z, line_));
}

std::vector<line_logarithm> log_products::pieces_of(const line_logarithm& L, letter q) const {
    std::vector<line_logarithm> pieces;
    for (const auto& [a, n] : L.residues)
        if (a != q)
            pieces.push_back(
                {compact(n) * log(written(line_.moebius(a, q), line_)), {{a, n}, {q, -n}}});
    if (pieces.empty())
        return pieces;
    // The last piece takes up the locally constant difference.
    pieces.back().value = L.value;
    for (size_t i = 0; i + 1 < pieces.size(); ++i)
        pieces.back().value -= pieces[i].value;
    return pieces;
}

void log_products::add_linear(const line_logarithm& L, const element& form) {
    for (const line_logarithm& piece : pieces_of(L, L.residues.begin()->first))
        add_power(piece, 1, form);
}

/// For Moebius logarithms A and B with the same residue at a common pole, A-B is one too, and
/// 2AB = A^2 + B^2 - (A-B)^2.
void log_products::add_product(const line_logarithm& L, const line_logarithm& M,
                               const element& form) {
    const auto common = std::find_if(L.residues.begin(), L.residues.end(), [&](const auto& entry) {
        return M.residues.count(entry.first) != 0;
    });
    const letter q = (common == L.residues.end() ? L.residues.begin() : common)->first;
    const auto other_end = [&](const line_logarithm& A) {
        return A.residues.begin()->first == q ? *A.residues.rbegin() : *A.residues.begin();
    };
    for (const line_logarithm& A : pieces_of(L, q)) {
        for (const line_logarithm& B : pieces_of(M, q)) {
            const auto [a, m] = other_end(A);
            const auto [b, n] = other_end(B);
            add_power(A, 2, form * n / (2 * m));
            add_power(B, 2, form * m / (2 * n));
            const ex difference = A.value / compact(m) - B.value / compact(n);
            if (a != b) {
                add_power({difference, {{a, 1}, {b, -1}}}, 2, form * m * n / -2);
            } else if (!difference.is_zero()) {
                answer_.add(m * n / -2, pow(difference, 2) * logarithm_of(form).value);
            }
        }
    }
}

line_logarithm log_products::logarithm_of(const element& form) {
    line_logarithm result{0, line_.residues(form)};
    for (const auto& [a, n] : result.residues)
        if (a != letter_at_infinity)
            result.value +=
                compact(n) * log(compact(line_.moebius(a, letter_at_infinity).numerator()));
    return result;
}

} // namespace risch
