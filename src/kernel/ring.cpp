#include "kernel/ring.h"

#include "kernel/packed_fraction.h"
#include "support/budget.h"

namespace risch {

variable ring::append(const ex& value) const {
    const variable v = size();
    if (v == most_variables)
        refuse("the number of parameters and functions", most_variables);
    entries_.push_back({from_polynomial(mpoly::generator(v), this), value, {}, {}});
    return v;
}

variable ring::add_variable(const ex& value) {
    return append(value);
}

variable ring::add_algebraic(const polynomial& minimal, const ex& value) {
    if (minimal.degree() < 2)
        throw std::logic_error("a minimal polynomial must have degree 2 or more");
    const variable v = append(value);
    entry& added = entries_.back();
    added.minimal = minimal.monic();
    const element tail = (polynomial::monomial(1, minimal.degree()) - added.minimal).at(get(v));
    added.rule = {minimal.degree(), tail.denominator(), tail.numerator()};
    algebraics_.set(static_cast<size_t>(v));
    return v;
}

variable ring::scratch(int index) const {
    const auto found = scratch_.find(index);
    if (found != scratch_.end())
        return found->second;
    return scratch_[index] = append(GiNaC::dynallocate<symbol>("scratch" + std::to_string(index)));
}

void ring::set_value(variable v, const ex& value) {
    entries_[static_cast<size_t>(v)].value = value;
}

variable_set ring::closure(variable_set set) const {
    for (variable v = (set & algebraics_).any() ? size() - 1 : -1; v >= 0; --v)
        if (set[static_cast<size_t>(v)] && is_algebraic(v))
            set |= rule(v).lead.variables() | rule(v).tail.variables();
    return set;
}

void ring::guard(const element& divisor) const {
    if (guard_ && divisor.has_any(watched_))
        guard_(divisor);
}

variable spare_variable(const ring& variables, const variable_set& used) {
    const variable_set taken = variables.closure(used);
    for (int index = 0;; --index)
        if (const variable v = variables.scratch(index); !taken[static_cast<size_t>(v)])
            return v;
}

} // namespace risch
