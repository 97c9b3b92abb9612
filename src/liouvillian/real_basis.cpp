#include "liouvillian/real_basis.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "liouvillian/check.h"
#include "numeric/evaluate.h"
#include "present/complex_parts.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::liouvillian {
namespace {

std::optional<int> formal_sign(const ex& e) {
    return has_symbols(e) ? 1 : numeric_sign(e);
}

std::optional<complex_parts> split(const ex& e) {
    const auto parts = split_complex(e, formal_sign);
    if (!parts)
        return std::nullopt;
    return {{expanded_if_smaller(parts->real), expanded_if_smaller(parts->imaginary)}};
}

bool may_be_complex(const ex& y) {
    const auto is_complex_constant = [](const ex& e) {
        return (is_root_of(e) || is_radical(e)) && !has_symbols(e) &&
               !is_real_valued(e, formal_sign);
    };
    return has_imaginary_unit(y) || any_subexpression(y, is_complex_constant);
}

/// The exponentials and powers among the factors share one phase.
std::optional<complex_parts> parts_of(const ex& y) {
    // Which of such roots are real depends on the symbols.
    if (any_subexpression(y, [](const ex& e) { return is_root_of(e) && has_symbols(e); }))
        return std::nullopt;
    ex size = 1;
    ex phase = 0;
    complex_parts rest{1, 0};
    for (const ex& part : factors_of(y)) {
        const bool is_power = is_a<GiNaC::power>(part) && !is_whole_power(part);
        if (!may_be_complex(part)) {
            size *= part;
        } else if (is_call_of(part, exp_record)) {
            const auto w = split(part.op(0));
            if (!w)
                return std::nullopt;
            size *= exp(w->real);
            phase += w->imaginary;
        } else if (is_power) {
            const auto base = split(part.op(0));
            const auto logarithm = split(log(part.op(0)));
            const auto w = split(part.op(1));
            if (!base || !logarithm || !w)
                return std::nullopt;
            const ex norm =
                expanded_if_smaller(base->real * base->real + base->imaginary * base->imaginary);
            size *= logarithm->imaginary.is_zero() ? principal_power(part.op(0), w->real)
                                                   : principal_power(norm, w->real / 2) *
                                                         exp(-logarithm->imaginary * w->imaginary);
            phase += (*logarithm * *w).imaginary;
        } else if (const auto plain = split(part)) {
            rest = rest * *plain;
        } else {
            return std::nullopt;
        }
    }
    const int side = has_minus_sign(phase) ? -1 : 1;
    rest = rest * complex_parts{cos(side * phase), side * sin(side * phase)};
    return {{size * rest.real, size * rest.imaginary}};
}

} // namespace

ex formal_real_part(const ex& y) {
    const auto parts = may_be_complex(y) ? parts_of(y) : std::nullopt;
    return parts ? parts->real : y;
}

exvector real_basis(const exvector& basis, const ex& x) {
    if (std::none_of(basis.begin(), basis.end(), may_be_complex))
        return basis;
    exvector candidates;
    for (const ex& y : basis) {
        const auto parts = may_be_complex(y) ? parts_of(y) : complex_parts{y, 0};
        if (!parts)
            return basis;
        for (const ex& part : {parts->real, parts->imaginary})
            if (!part.is_zero())
                candidates.push_back(split_constant_factor(part, x).variable_part);
    }
    const exvector chosen = independent_among(candidates, x, basis.size()).value_or(basis);
    return chosen.size() == basis.size() ? chosen : basis;
}

} // namespace risch::liouvillian
