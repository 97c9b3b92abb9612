#include "maps/power_atoms.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// Past this degree a factorisation is slow, and its factors are of no use.
constexpr long highest_degree = 24;

/// The base of the exponential function; no base of a power is zero.
constexpr int natural_base = 0;

} // namespace

power_atoms::power_atoms(const ex& e) {
    visit(e);
    for (atom& a : atoms_)
        if (a.monomial.is_equal(1) && a.measure.is_integer() && a.largest <= highest_degree)
            a.measure = 1;
    is_measured_ = true;
    hidden_ = visit(e);
}

bool power_atoms::has_low_degree() const {
    return !has_high_power_ &&
           all_of(atoms_, [](const atom& a) { return a.largest <= highest_degree * a.measure; });
}

ex power_atoms::shown(const ex& e) const {
    exmap meanings;
    for (const atom& a : atoms_) {
        const ex exponent = a.measure * a.monomial;
        meanings[a.name] = a.base.is_zero() ? exp(exponent) : principal_power(a.base, exponent);
    }
    return replace(e, meanings);
}

ex power_atoms::visit(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return e;
    const auto visited = [&](const ex& u) { return visit(u); };
    if (is_exactly_a<add>(e))
        return add(transformed(terms_of(e), visited));
    if (is_exactly_a<mul>(e))
        return mul(transformed(factors_of(e), visited));
    if (is_call_of(e, exp_record))
        return visit_power(natural_base, e.op(0));
    return is_exactly_a<power>(e) ? visit_power(e.op(0), e.op(1)) : visit_power(e, 1);
}

ex power_atoms::visit_power(const ex& base, const ex& exponent) {
    const bool is_compound =
        !base.is_zero() && (is_exactly_a<power>(base) || is_arithmetic(base) || as_rational(base));
    ex product = 1;
    for (const ex& term : terms_of(exponent)) {
        numeric multiple = as_rational(coefficient_of(term)).value_or(1);
        const ex monomial = term / multiple;
        if (is_compound && monomial.is_equal(1)) {
            const numeric whole = floor_of(multiple);
            has_high_power_ = has_high_power_ || abs(whole) > highest_degree;
            if (!whole.is_zero())
                product *= sized_pow(visit(base), whole);
            multiple -= whole;
        }
        if (!multiple.is_zero())
            product *= power_of_atom(base, monomial, multiple);
    }
    return product;
}

ex power_atoms::power_of_atom(const ex& base, const ex& monomial, const numeric& multiple) {
    auto found = find_if(atoms_, [&](const atom& a) {
        return a.base.is_equal(base) && a.monomial.is_equal(monomial);
    });
    if (found == atoms_.end())
        found =
            atoms_.insert(found, {base, monomial, symbol("power" + std::to_string(atoms_.size()))});
    if (is_measured_)
        return sized_pow(found->name, multiple / found->measure);
    found->measure = common_measure(found->measure, multiple);
    found->largest = std::max(found->largest, abs(multiple));
    return found->name;
}

} // namespace risch::maps
