#pragma once

#include "catalog/mellin/forms.h"
#include "catalog/record.h"

/// The Mellin forms that follow from a hypergeometric series.
namespace risch {

/// A call equals the term where the listed expressions are positive.
struct conditional_series {
    hypergeometric_term term;
    exvector positive = {};
};

/// The ways to write a call as a single series.
[[nodiscard]] std::vector<conditional_series> single_series_of(const ex& call);

/// Barnes's integral for the series, and for its transforms by Kummer, Euler, Pfaff and Gauss.
/// DLMF sections 13.2, 15.8 and 16.5.
void add_forms_of_series(const conditional_series& series, mellin_form_list& forms);

} // namespace risch
