#pragma once

#include "catalog/record.h"

#include <ginac-risch/hypergeometric.h>

/// What the records of the functions of hypergeometric type share.
namespace risch {

extern const function_record appell_f1_record, bessel_j_record, bessel_y_record, bessel_i_record,
    bessel_k_record;

/// Whether e calls hyp1f1, hyp2f1, hyp_pfq or appell_f1.
[[nodiscard]] bool is_hypergeometric(const ex& e);

using hypergeometric_terms = std::vector<hypergeometric_term>;

/// The value of e if it is a whole number of at most this size.
[[nodiscard]] std::optional<int> whole_number(const ex& e, int largest);
/// A sum of parameters, in a form that shows whether it is a number.
[[nodiscard]] ex in_lowest_terms(const ex& e);
/// Whether e is one of 0, -1, -2, ...
[[nodiscard]] bool is_gamma_pole(const ex& e);
/// The product of tgamma over the first list, divided by that over the second.
[[nodiscard]] ex gamma_quotient(const exvector& above, const exvector& below);
/// a*(a+1)*...*(a+n-1)
[[nodiscard]] ex rising(const ex& a, int n);
/// Some square root of z, without a radical where z is written as a square.
[[nodiscard]] ex any_square_root(const ex& z);
/// Whether z is a number so near 0 that a closed form which divides by it would cancel in floats.
[[nodiscard]] bool is_small_number(const ex& z);
[[noreturn]] void throw_singular(const std::string& name);

/// The first terms of the series, with a remainder.
[[nodiscard]] ex leading_terms(const hypergeometric_term& term, approach& way);
/// A near_point that expands the hypergeometric_form where the last argument tends to the centre.
void expand_form_at(function_record& f, int centre);

/// 2F1 in elementary functions or complete elliptic integrals, if its parameters are small halves.
[[nodiscard]] formula gauss_by_contiguity(const ex& a, const ex& b, const ex& c, const ex& z);

/// Prints letter_{a[0]}^{(a[1],...)}(z) in LaTeX.
void print_indexed(const std::string& letter, const exvector& a, const GiNaC::print_context& out);
template <char Letter, bool IsBold = false> void with_index(GiNaC::function_options& rules) {
    rules.print_func<GiNaC::print_latex>(+[](const exvector& a, const GiNaC::print_context& out) {
        print_indexed(IsBold ? std::string("\\mathbf{") + Letter + '}' : std::string(1, Letter), a,
                      out);
    });
}

/// C for the continuation of a Fuchsian system, as catalog/fuchsian.h does it in balls.
extern const char fuchsian_in_c[];

} // namespace risch
