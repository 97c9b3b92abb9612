#pragma once

#include "support/print/term.h"

#include <string_view>

/// The orders in which people write. Each comparison is total: negative if a comes first, and zero
/// only for the same text. It takes no longer than to read the shorter of the two.
namespace risch::printer {

/// x, y, z and a few more are taken for variables, also with a number as in x1.
[[nodiscard]] int rank_of_name(std::string_view name);

/// The place of the object whose text starts so: exp before sin before cos, and so on.
[[nodiscard]] int place_of_object(std::string_view text);

/// Whether the term holds what is left over, an integral or an Order, and so ends its sum.
[[nodiscard]] bool is_remainder(const term& t);

/// By significance: what holds x before what holds y, and x before its functions.
[[nodiscard]] int compare_bases(const node& a, const node& b);

/// The order in a sum, whatever the coefficients: by falling powers of each variable in turn, then
/// by falling total degree in the parameters.
[[nodiscard]] int compare_terms(const term& a, const term& b);

/// The order in a product: numbers, parameters and variables, then their functions.
[[nodiscard]] int compare_factors(const factor& a, const factor& b);

} // namespace risch::printer
