#include "subfield/writing.h"

#include "catalog/catalog.h"
#include "field/irreducibles.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "subfield/points.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// A generator of the tower or the logarithm of an irreducible polynomial, with its place in lists.
struct column {
    size_t depth = 0;
    std::optional<element> polynomial_in_x; ///< what it is the logarithm of, if that is one over Q
    ex value;

    bool operator<(const column& other) const {
        if (depth != other.depth)
            return depth < other.depth;
        if (polynomial_in_x && other.polynomial_in_x)
            return *polynomial_in_x < *other.polynomial_in_x;
        if (polynomial_in_x || other.polynomial_in_x)
            return polynomial_in_x.has_value();
        return stable_compare(value, other.value) < 0;
    }
};

/// A linear form by its coefficients, none of which is zero.
using split_form = std::map<column, element>;

/// Rewrites linear forms in the tower's primitives, up to a constant, in columns.
class splitter {
public:
    explicit splitter(ambient& home) : whole_(home.whole()) {
        std::map<variable, element> arguments;
        for (const generator& step : whole_.generators()) {
            const ex& value = whole_.variables().value(step.t);
            depths_[step.t] = depth_above(step.derivative.variables());
            if (is_call_of(value, atanh_record)) {
                const element u = expanded(home.read(value.op(0)));
                arguments[step.t] = (1 + u) / (1 - u);
                note_sign(1 - u);
            } else if (step.kind == generator_kind::primitive && step.argument) {
                arguments[step.t] = *step.argument;
                note_sign(*step.argument);
            }
        }
        for (const auto& entry : arguments)
            numbers_ |= entry.second.variables() & whole_.constants().algebraics();
        for (const auto& [t, argument] : arguments)
            split_logarithm(t, argument);
    }

    [[nodiscard]] column column_of(variable t) const {
        return {depths_.at(t), std::nullopt, whole_.variables().value(t)};
    }

    [[nodiscard]] split_form operator()(const element& form) const {
        split_form result;
        for (const variable t : members(form.variables() & whole_.generator_variables())) {
            const element c = partial_derivative(form, t);
            const auto found = parts_.find(t);
            for (const auto& [place, k] :
                 found == parts_.end() ? split_form{{column_of(t), 1}} : found->second)
                if ((result[place] += c * k).is_zero())
                    result.erase(place);
        }
        return result;
    }

private:
    [[nodiscard]] size_t depth_above(const variable_set& variables) const {
        size_t depth = 0;
        for (const variable t : members(variables))
            if (const auto found = depths_.find(t); found != depths_.end())
                depth = std::max(depth, found->second + 1);
        return depth;
    }

    /// The minus sign of an argument goes to its least factor, so that 1-x^2 gives 1-x and 1+x.
    void note_sign(const element& argument) {
        if (argument.leading_sign() > 0)
            return;
        std::set<element> odd;
        for (const auto& part : factor(argument).factors)
            if (part.exponent % 2 != 0)
                odd.insert(part.base);
        if (!odd.empty())
            negated_.insert(*odd.begin());
    }

    void split_logarithm(variable t, const element& argument) {
        if (argument.has_any(curve_variables(whole_)) || has_opaque(argument.variables(), whole_))
            return;
        const bool is_halved = is_call_of(whole_.variables().value(t), atanh_record);
        split_form parts;
        for (const auto& [base, exponent] : irreducible_parts(argument, whole_, numbers_)) {
            const element p = base.numerator();
            if (p.term_count() == 2 &&
                p.has_any(variables_of(generator_kind::hyperexponential, whole_)))
                return; // The logarithm of an exponential need not be a linear form.
            const bool is_in_x = p.variables() == only(0);
            const column place{depth_above(p.variables()),
                               is_in_x ? std::optional(p) : std::nullopt,
                               log(to_expression(negated_.count(p) != 0 ? -p : p))};
            if (exponent != 0)
                parts[place] += element(exponent) / (is_halved ? 2 : 1);
        }
        parts_[t] = std::move(parts);
    }

    const tower& whole_;
    variable_set numbers_;      ///< the algebraic ones in the arguments
    std::set<element> negated_; ///< the p for which the input suggests log(-p)
    std::map<variable, size_t> depths_;
    std::map<variable, split_form> parts_;
};

bool is_form_in_primitives(const element& a, const tower& whole) {
    return is_linear(a, whole) && !a.has_any(whole.generator_variables() &
                                             ~variables_of(generator_kind::primitive, whole));
}

/// A linear form, both in columns and in the tower.
struct echelon_row {
    split_form split;
    element form;
};

/// The reduced echelon basis of independent forms, by its pivots, which are the highest columns.
std::map<column, echelon_row> echelon_basis(const elements& forms, const splitter& split) {
    const std::vector<split_form> given = transformed(forms, split);
    split_form all;
    for (const split_form& form : given)
        all.insert(form.begin(), form.end());
    element_matrix rows(forms.size());
    for (size_t i = 0; i < forms.size(); ++i) {
        for (auto entry = all.rbegin(); entry != all.rend(); ++entry)
            rows[i].push_back(given[i].count(entry->first) != 0 ? given[i].at(entry->first) : 0);
        rows[i].push_back(forms[i]);
    }
    row_reduce(rows);
    std::map<column, echelon_row> basis;
    for (const elements& row : rows)
        if (const split_form parts = split(row.back()); !parts.empty())
            basis[parts.rbegin()->first] = {parts, row.back()};
    return basis;
}

/// The form over one of its coefficients, with denominators cleared and a positive lowest term.
ex cleared(const split_form& form, const element& divisor) {
    element scale = 1;
    for (const auto& entry : form)
        scale = lcm(scale, (entry.second / divisor).denominator());
    scale /= divisor;
    scale *= (scale * form.begin()->second).leading_sign();
    exvector terms;
    for (const auto& [place, c] : form)
        terms.push_back(to_expression(c * scale) * place.value);
    return GiNaC::add(terms);
}

/// The shortest way to write a multiple of the row; the input's own logarithms win a tie.
ex shortest(const echelon_row& row, const splitter& split, const tower& whole) {
    exvector ways;
    for (const dependent_primitive& known : whole.dependent_primitives())
        if (is_form_in_primitives(known.image, whole) && !whole.is_constant(known.image) &&
            is_call_of(known.value, log_record)) {
            const variable t = pivot_of(row.form, whole);
            const element ratio =
                partial_derivative(known.image, t) / partial_derivative(row.form, t);
            if (whole.is_constant(known.image - ratio * row.form))
                ways.push_back(known.value);
        }
    split_form in_tower;
    for (const variable t : members(row.form.variables() & whole.generator_variables()))
        in_tower[split.column_of(t)] = partial_derivative(row.form, t);
    if (in_tower.size() == 1)
        ways.insert(ways.begin(), in_tower.begin()->first.value);
    for (const split_form& form : {row.split, in_tower}) {
        ways.push_back(cleared(form, form.begin()->second));
        ways.push_back(cleared(form, form.rbegin()->second));
    }
    return *std::min_element(ways.begin(), ways.end(),
                             [](const ex& a, const ex& b) { return size_of(a) < size_of(b); });
}

} // namespace

exvector canonical_list(const elements& generators, const subfield& base, ambient& home) {
    const tower& whole = home.whole();
    const splitter split(home);
    elements forms;
    for (const auto& entry : base.generators())
        if (is_form_in_primitives(entry.second, whole))
            forms.push_back(entry.second);
    const auto of_base = echelon_basis(forms, split);
    std::multimap<column, ex> ordered;
    for (const element& g : generators) {
        if (is_form_in_primitives(g, whole))
            forms.push_back(g);
        else
            ordered.emplace(split.column_of(pivot_of(g, whole)), written(g, whole));
    }
    for (const auto& [pivot, row] : echelon_basis(forms, split))
        if (of_base.count(pivot) == 0)
            ordered.emplace(pivot, shortest(row, split, whole));
    return transformed(ordered, [](const auto& entry) { return entry.second; });
}

} // namespace risch
