#include "subfield/relations.h"

#include "numeric/evaluate.h"
#include "ode/combinations.h"
#include "subfield/points.h"
#include "subfield/symmetry.h"
#include "subfield/unexpanded.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {
namespace {

[[noreturn]] void give_up_for_lack_of(variable y, const tower& whole) {
    throw gave_up("the base lacks the algebraic function " + to_text(whole.variables().value(y)));
}

/// The variables above the ground that the u or the generators of the base hold. The algebraic ones
/// must be radicals over the base.
variable_set variables_in_play(const elements& u, const subfield& base) {
    variable_set used = variables_of(u);
    for (const auto& entry : base.generators())
        used |= entry.second.variables();
    const tower& whole = base.whole();
    used &= whole.generator_variables() & ~base.ground();
    for (const variable y : members(used & whole.variables().algebraics()))
        if (const auto& radicand = whole.generator_of(y)->argument;
            !radicand || !base.holds(*radicand))
            give_up_for_lack_of(y, whole);
    return used;
}

/// For each u, its derivatives along a basis of the directions in which the base is constant.
element_matrix slopes_across(const elements& u, const subfield& base,
                             const std::vector<variable>& columns) {
    element_matrix differentials;
    for (const variable t : members(base.pivots()))
        differentials.push_back(gradient(base.generators().at(t), columns));
    const element_matrix directions = null_space(differentials, columns.size());
    element_matrix rows;
    for (const element& a : u) {
        const elements slopes = gradient(a, columns);
        elements& row = rows.emplace_back();
        for (const elements& direction : directions)
            row.push_back(dot(slopes, direction));
    }
    return rows;
}

enum class coefficients { constant, rational };

/// That the rows have no further relations must not rest on an opaque constant. For constant
/// coefficients it does not if that has a value: the elimination then tests each pivot.
void require_no_doubt(const element_matrix& rows, coefficients sought, const tower& whole) {
    elements entries;
    for (const elements& row : rows)
        entries.insert(entries.end(), row.begin(), row.end());
    const auto is_doubtful = [&](variable v) {
        const ex& value = whole.variables().value(v);
        return sought == coefficients::rational || value.has(whole.x()) ||
               !is_certainly_nonzero(value);
    };
    const std::vector<variable> opaque =
        members(whole.variables().closure(variables_of(entries)) & whole.constants().opaques());
    if (any_of(opaque, is_doubtful))
        if (const std::string doubt = whole.doubt_about(entries); !doubt.empty())
            throw gave_up(doubt);
}

element_matrix linear_ones(const elements& u, const subfield& base) {
    const element_matrix rows = slopes_across(
        u, base, descending(variables_in_play(u, base) & ~base.whole().variables().algebraics()));
    require_no_doubt(rows, coefficients::constant, base.whole());
    return linear_relations(rows, base.whole().generator_variables());
}

/// A product lies in the base if it is algebraic over it, and its leading exponents are those of an
/// element of the base.
integer_matrix multiplicative_ones(const elements& u, const subfield& base) {
    const tower& whole = base.whole();
    const variable_set in_play = variables_in_play(u, base);
    const variable_set radicals = in_play & whole.variables().algebraics();
    for (const variable y : members(radicals))
        if (any_of(u, [y](const element& a) { return a.degree(y) != a.low_degree(y); }))
            give_up_for_lack_of(y, whole);
    element_matrix rates = slopes_across(u, base, descending(in_play & ~radicals));
    for (size_t i = 0; i < u.size(); ++i)
        for (element& rate : rates[i])
            rate /= u[i];
    require_no_doubt(rates, coefficients::rational, whole);
    integer_matrix rows = as_integer_rows(rates);
    const size_t equations = rows[0].size();
    const std::vector<variable> columns = descending(in_play);
    const auto append = [&](integer_vector& row, const element& a) {
        const integer_vector lead = leading_exponents(a, columns);
        row.insert(row.end(), lead.begin(), lead.end());
    };
    for (size_t i = 0; i < u.size(); ++i)
        append(rows[i], u[i]);
    integer_matrix modulo;
    for (const variable t : members(base.pivots()))
        append(modulo.emplace_back(equations), base.generators().at(t));
    for (const variable y : members(radicals)) {
        append(modulo.emplace_back(equations), whole.variables().get(y));
        for (long& entry : modulo.back())
            entry *= whole.variables().minimal(y).degree();
    }
    return integer_relations(rows, modulo);
}

} // namespace

integer_matrix as_integer_rows(const element_matrix& rows) {
    integer_matrix result(rows.size());
    for (const elements& equation : null_space(rational_relations(rows), rows.size())) {
        const element common = common_denominator(equation);
        for (size_t i = 0; i < rows.size(); ++i) {
            const numeric entry = (equation[i] * common).to_rational();
            if (entry.int_length() > 60)
                refuse("the exponents of a power product", limits::degree);
            result[i].push_back(entry.to_long());
        }
    }
    return result;
}

std::vector<base_relation> relations_over(const elements& u, const subfield& base) {
    const tower& whole = base.whole();
    elements primitives;
    elements exponentials;
    std::vector<bool> is_exponential;
    for (const element& a : u) {
        const element slope = whole.derive(a);
        is_exponential.push_back(!base.holds(slope));
        (is_exponential.back() ? exponentials : primitives).push_back(a);
        if (is_exponential.back() && !base.holds(slope / a))
            throw gave_up("for all we know, entry " + std::to_string(is_exponential.size()) +
                          " is neither an antiderivative nor the exponential of an integral over "
                          "the base");
    }
    std::vector<base_relation> relations;
    const auto add = [&](bool is_product, const elements& c, const element& value) {
        (void)base.rewrite(value);
        relations.push_back({is_product, elements(u.size()), value});
        for (size_t i = 0, next = 0; i < u.size(); ++i)
            if (is_exponential[i] == is_product)
                relations.back().c[i] = c[next++];
    };
    for (const elements& c : linear_ones(primitives, base))
        add(false, c, dot(c, primitives));
    if (!exponentials.empty())
        for (const integer_vector& c : multiplicative_ones(exponentials, base))
            add(true, {c.begin(), c.end()}, power_product(exponentials, c));
    return relations;
}

} // namespace risch
