#include "present/term_sum.h"

#include "present/present.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// The coefficient of the leading term.
element leading_number(const element& p) {
    return p.is_rational() ? p : split_by_monomials(p, members(p.variables())).front().coefficient;
}

} // namespace

void term_sum::add(const element& coefficient, const ex& value) {
    if (!coefficient.is_zero())
        terms_[value].push_back(coefficient);
}

ex term_sum::total() const {
    std::map<element, std::vector<std::pair<element, ex>>> groups;
    for (const auto& [value, parts] : terms_) {
        const element coefficient = sum(parts);
        if (coefficient.is_zero())
            continue;
        const element number =
            leading_number(coefficient.numerator()) / leading_number(coefficient.denominator());
        groups[coefficient / number].emplace_back(number, value);
    }
    exvector terms;
    for (const auto& [common, members] : groups) {
        if (members.size() == 1 || common.is_one()) {
            for (const auto& [number, value] : members)
                terms.push_back(present(common * number, whole_) * value);
            continue;
        }
        const exvector inner =
            transformed(members, [](const auto& m) { return m.first.to_rational() * m.second; });
        terms.push_back(present(common, whole_) *
                        (roots_.is_generic(common) ? direct::sum(inner) : roots_.summed(inner)));
    }
    return roots_.summed(terms);
}

} // namespace risch
