#include "hyperlog/log_products.h"

#include "catalog/polylog_word.h"
#include "kernel/stride.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::hyperlog {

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
            if (terms[i].residue != terms[j].residue || terms[i].z != -terms[j].z ||
                terms[i].multiple != terms[j].multiple)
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
    ex whole = compact(z);
    if (!z.has_any(line.whole().variables().algebraics()))
        return whole;
    const auto [top, bottom] = as_fraction(z, line.coordinate());
    const auto shown = [&](const polynomial& p) { return compact(p.at(line.t())); };
    const ex shape = shown(top.monic()) / shown(bottom);
    return smaller(smaller(whole, compact(top.leading()) * shape),
                   shape / compact(top.leading().inverse()));
}

} // namespace

element log_products::add_preferred_share(element form) {
    for (const auto& [differential, logarithm] : preferred_) {
        const element share = line_.share_in(form, differential);
        answer_.add(share, logarithm);
        form -= share * differential;
    }
    return form;
}

void log_products::add_chain(const element& coefficient, const ex& L, long k, const element& n,
                             long j, const ex& z) {
    element factor = coefficient;
    for (; k >= 0; ++j, --k) {
        answer_.add(factor,
                    k == 0 ? classical_polylog(j, z) : sized_pow(L, k) * classical_polylog(j, z));
        factor *= n * -k;
    }
}

void log_products::add_power(const line_logarithm& L, long k, const element& form) {
    const place q = L.residues.begin()->first;
    const auto& [p, n] = *L.residues.rbegin();
    const element coordinate = line_.moebius(p, q);
    // A form in a power of t has fewer poles, of lower degree, in that power.
    const element& t = line_.t();
    const long step = coordinate == t ? std::max(1L, stride(form * t, line_.coordinate())) : 1;
    const element folded =
        step == 1 ? form : deflated(form * t, line_.coordinate(), step) / (t * step);
    std::vector<pole_term> terms;
    for (const auto& [b, residue] : line_.residues(folded, true)) {
        if (b == p)
            answer_.add(residue * step / (n * (k + 1)), sized_pow(L.value, k + 1));
        else if (b != q)
            terms.push_back(
                {residue, coordinate.pow(step) / line_.value_at(coordinate, b).value(), step});
    }
    join_opposite_poles(terms);
    for (auto& [residue, z, multiple] : terms) {
        ex shown = written(z, line_);
        if (!line_.roots().is_generic(z) && samples_.prefer_reciprocal(shown)) {
            // dlog(1-z) = dlog(1-1/z) + dz/z
            answer_.add(residue * multiple / (n * (k + 1)), sized_pow(L.value, k + 1));
            z = z.inverse();
            multiple = -multiple;
            shown = written(z, line_);
        }
        const ex complement = smaller(1 - shown, written(1 - z, line_));
        answer_.add(residue, sized_pow(L.value, k) * log(complement));
        if (k > 0)
            add_chain(residue * n * k / multiple, L.value, k - 1, n / multiple, 2, shown);
    }
}

std::vector<line_logarithm> log_products::pieces_of(const line_logarithm& L, place q) const {
    std::vector<line_logarithm> pieces;
    for (const auto& [a, n] : L.residues)
        if (a != q)
            pieces.push_back({compact(n) * moebius_logarithm(a, q), {{a, n}, {q, -n}}});
    if (pieces.empty())
        return pieces;
    // The last piece takes up the locally constant difference.
    pieces.back().value = L.value;
    for (size_t i = 0; i + 1 < pieces.size(); ++i)
        pieces.back().value -= pieces[i].value;
    return pieces;
}

void log_products::add_linear(const ex& L, const element& slope, const element& form) {
    const residue_table poles = line_.residues(form);
    const place q = poles.begin()->first;
    for (const auto& [b, residue] : poles) {
        if (b == q)
            continue;
        const line_logarithm piece{moebius_logarithm(b, q), {{b, 1}, {q, -1}}};
        answer_.add(residue, L * piece.value);
        add_power(piece, 1, -residue * slope);
    }
}

ex log_products::moebius_logarithm(place p, place q) const {
    const element z = line_.moebius(p, q);
    const generator& step = *line_.whole().generator_of(line_.coordinate());
    if (step.kind == generator_kind::hyperexponential && z == line_.t())
        return step.style == exponential_style::circular ? GiNaC::I * step.exponent : step.exponent;
    if (const auto known = preferred_.find(line_.dlog(z)); known != preferred_.end())
        return known->second;
    const ex monic = written(z, line_);
    return samples_.logarithm(q == place_at_infinity ? smaller(monic, compact(z.numerator()))
                                                     : monic);
}

/// For Moebius logarithms A and B with the same residue at a common pole, A-B is one too, and
/// 2AB = A^2 + B^2 - (A-B)^2.
void log_products::add_product(const line_logarithm& L, const line_logarithm& M,
                               const element& form) {
    const auto common =
        find_if(L.residues, [&](const auto& entry) { return M.residues.count(entry.first) != 0; });
    const place q = (common == L.residues.end() ? L.residues.begin() : common)->first;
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
        if (a != place_at_infinity)
            result.value += compact(n) * moebius_logarithm(a, place_at_infinity);
    return result;
}

} // namespace risch::hyperlog
