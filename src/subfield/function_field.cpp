#include "subfield/function_field.h"

#include "kernel/modular_kernel.h"
#include "ode/combinations.h"
#include "subfield/modular_points.h"
#include "subfield/subfield.h"
#include "support/budget.h"

namespace risch {
namespace {

/// A special point may mislead by accident, but hardly several alike.
constexpr unsigned fibres_tested = 3;
/// A random residue is a fraction of such height about once in two thousand times.
constexpr long greatest_height = 1000;

/// The rank of the differentials of the functions in some of the generators, at a random point.
size_t rank_in(const elements& functions, const variable_set& generators, const tower& whole) {
    const std::vector<variable> columns = members(generators & whole.generator_variables());
    const element_matrix curves = curve_differentials(columns, whole);
    return modular_points(whole, 0).at_next([&](const specialization& point) {
        const word prime = point.prime();
        modular_matrix rows =
            transformed(curves, [&](const elements& row) { return transformed(row, point); });
        if (rank(rows, prime) < curves.size())
            throw bad_reduction{};
        for (const element& f : functions) {
            const element top = f.numerator();
            const element bottom = f.denominator();
            const word minus_value = prime - point(f);
            rows.push_back(transformed(columns, [&](variable t) {
                return (point(partial_derivative(top, t)) +
                        minus_value * point(partial_derivative(bottom, t))) %
                       prime;
            }));
        }
        return rank(rows, prime) - curves.size();
    });
}

/// The fraction of small height that has this residue.
std::optional<element> small_fraction(word residue, word prime) {
    std::pair<long, long> before{static_cast<long>(prime), 0};
    std::pair<long, long> last{static_cast<long>(residue), 1};
    while (last.first > greatest_height) {
        const long quotient = before.first / last.first;
        before = std::exchange(
            last, {before.first - quotient * last.first, before.second - quotient * last.second});
    }
    if (std::abs(last.second) > greatest_height)
        return std::nullopt;
    return element(last.first) / last.second;
}

/// The coefficients that have the residues, if each is a small fraction times one of the units.
std::optional<elements> lifted(const std::vector<word>& residues,
                               const std::vector<std::pair<element, word>>& units, word prime) {
    elements coefficients;
    for (const word residue : residues) {
        const size_t before = coefficients.size();
        for (const auto& [unit, inverse] : units)
            if (const auto c = small_fraction(residue * inverse % prime, prime);
                c && coefficients.size() == before)
                coefficients.push_back(*c * unit);
        if (coefficients.size() == before)
            return std::nullopt;
    }
    return coefficients;
}

elements derived_within(elements given, const variable_set& reach, const ambient& home) {
    const tower& whole = home.whole();
    std::stable_sort(given.begin(), given.end(), [](const element& a, const element& b) {
        return a.term_count() < b.term_count();
    });
    elements all;
    size_t degree = 0;
    for (size_t within = 0;;) {
        elements growing;
        for (const element& f : given) {
            if (whole.is_constant(f) || std::count(all.begin(), all.end(), f) > 0)
                continue;
            all.push_back(f);
            if (rank_in(all, reach | variables_of(all), whole) > degree) {
                ++degree;
                growing.push_back(f);
            }
        }
        const size_t beyond = rank_in(all, variables_of(all) & ~reach, whole);
        if (std::exchange(within, degree - beyond) == degree - beyond)
            return all;
        given = transformed(growing, [&](const element& f) { return home.derive(f); });
    }
}

} // namespace

function_field::function_field(elements functions, const tower& whole)
    : whole_(whole), functions_(std::move(functions)),
      unknowns_(whole.variables().closure(variables_of(functions_)) & whole.generator_variables()),
      degree_(rank_in(functions_, unknowns_, whole)) {}

bool function_field::holds(const element& a) const {
    if (whole_.is_constant(a) || std::count(functions_.begin(), functions_.end(), a) > 0)
        return true;
    elements extended = functions_;
    extended.push_back(a);
    if (a.has_any(whole_.generator_variables() & ~unknowns_) ||
        rank_in(extended, unknowns_, whole_) > degree_)
        return false;
    if (members(a.variables()).back() >= covered_) {
        fibres_.clear();
        covered_ = whole_.variables().size();
    }
    while (fibres_.size() < fibres_tested)
        modular_points(whole_, static_cast<unsigned>(fibres_.size()) + 1)
            .at_next([&](const specialization& point) {
                fibres_.emplace_back(functions_, descending(unknowns_), point);
            });
    try {
        const auto count = count_if(fibres_, [&](const fibre_ideal& fibre) {
            return fibre.is_point() || fibre.variation(a.numerator(), a.denominator()).empty();
        });
        if (count == 0 || count == fibres_tested)
            return count > 0;
    } catch (const bad_reduction&) {
        spend();
    }
    throw gave_up("a random point of the tower was a special one");
}

bool function_field::holds(const unexpanded& f) const {
    const auto is_held = [&](const unexpanded& part) { return holds(part); };
    return (!f.is_piece() && all_of(f.parts, is_held)) || holds(expanded(f));
}

bool function_field::holds_all(const elements& list) const {
    return all_of(list, [&](const element& a) { return holds(a); });
}

elements function_field::combinations_of(const elements& terms) const {
    if ((variables_of(terms) & whole_.generator_variables() & ~unknowns_).any())
        throw std::logic_error("a term lies beyond the variables of a field");
    const element bottom = common_denominator(terms);
    const elements tops = combine_rows({bottom}, {terms});
    modular_points points(whole_, 0);
    modular_matrix conditions;
    // Each fibre gives some conditions; one that adds none shows that all are there.
    for (size_t known = SIZE_MAX; rank(conditions, points.prime()) != known;) {
        known = rank(conditions, points.prime());
        points.at_next([&](const specialization& point) {
            const fibre_ideal fibre(functions_, descending(unknowns_), point);
            std::map<std::vector<word>, std::vector<word>> by_monomial;
            for (size_t j = 0; j < tops.size() && !fibre.is_point(); ++j)
                for (const auto& [monomial, c] : fibre.variation(tops[j], bottom))
                    by_monomial.try_emplace(monomial, tops.size()).first->second[j] = c;
            for (auto& condition : by_monomial)
                conditions.push_back(std::move(condition.second));
        });
    }
    std::vector<std::pair<element, word>> units{{1, 1}};
    if (const auto unit = whole_.constants().imaginary_variable()) {
        const element& i = whole_.variables().get(*unit);
        units.emplace_back(i, points.at_next([&](const specialization& at) { return at(-i); }));
    }
    elements found;
    for (const std::vector<word>& residues : null_space(conditions, terms.size(), points.prime()))
        if (const auto c = lifted(residues, units, points.prime()))
            if (const element a = dot(*c, terms); !whole_.is_constant(a) && holds(a))
                found.push_back(a);
    return found;
}

element_matrix curve_differentials(const std::vector<variable>& columns, const tower& whole) {
    const ring& variables = whole.variables();
    element_matrix rows;
    for (const variable y : columns) {
        if (!variables.is_algebraic(y))
            continue;
        const polynomial& minimal = variables.minimal(y);
        rows.push_back(transformed(columns, [&](variable t) {
            const auto slope = [t](const element& c) { return partial_derivative(c, t); };
            return (t == y ? minimal.derivative() : minimal.mapped(slope)).at(variables.get(y));
        }));
    }
    return rows;
}

elements with_derivatives(elements given, const variable_set& horizon, const ambient& home) {
    const tower& whole = home.whole();
    const variable_set reach = home.reach_of(horizon | variables_of(given));
    elements all = derived_within(given, reach, home);
    // An antiderivative that is algebraic over the field lies in it. Each spares one derivative,
    // and the highest cost the most.
    const variable_set columns = reach | variables_of(all);
    const size_t degree = rank_in(all, columns, whole);
    const size_t count = given.size();
    variable_set unknown = whole.generator_variables();
    for (const variable t : members(reach & variables_of(generator_kind::primitive, whole))) {
        const element& self = t == 0 ? home.x() : whole.variables().get(t);
        elements extended = all;
        extended.push_back(self);
        if (home.derive(self).has_any(unknown) || rank_in(extended, columns, whole) > degree)
            continue;
        if (self == whole.variables().get(t))
            unknown &= ~only(t);
        if (std::count(all.begin(), all.end(), self) == 0)
            given.push_back(self);
    }
    return given.size() == count ? all : derived_within(given, reach, home);
}

} // namespace risch
