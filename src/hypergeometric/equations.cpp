#include "catalog/derivative.h"
#include "catalog/functions/hypergeometric.h"
#include "hypergeometric/methods.h"
#include "ode/system.h"
#include "present/present.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Uncoupling swells with the size of the system, and a recurrence with its steps.
constexpr size_t most_functions = 10;
constexpr size_t most_monomials = 24;
constexpr int most_steps = 14;

bool states_equation(const ex& e) {
    return static_cast<bool>(record_of(e).equation);
}

/// The call with another first argument.
ex with_order(const ex& call, const ex& n) {
    exvector arguments(call.begin(), call.end());
    arguments[0] = n;
    return function(ex_to<function>(call).get_serial(), arguments);
}

/// The recurrence of second order in the first argument, at the order n.
std::optional<recurrence> recurrence_at(const ex& call, const ex& n) {
    if (!states_equation(call))
        return std::nullopt;
    exvector arguments(call.begin(), call.end());
    arguments[0] = n;
    const std::vector<recurrence> rules = record_of(call).recurrences(arguments);
    return rules.empty() ? std::nullopt : std::optional(rules[0]);
}

/// Which two neighbours of a sequence of functions stand for all.
enum class basis { from_lowest, up_to_lowest, from_zero };

/// The fewest calls in whose polynomials an integrand and their own derivatives lie.
class closure {
public:
    closure(const ex& f, const ex& x, const std::vector<declared_equation>& declared, basis choice)
        : x_(x), declared_(declared) {
        for (const ex& call : calls_in(f))
            if (const auto first = sequence_of(call);
                first == sequences_.end() && recurrence_at(call, call.op(0)))
                sequences_.push_back({call, call.op(0)});
            else if (first != sequences_.end() && sized_expand(call.op(0) - first->order) < 0)
                first->order = call.op(0);
        for (sequence& s : sequences_)
            if (choice == basis::up_to_lowest && !s.order.is_zero())
                s.order -= 1;
            else if (choice == basis::from_zero && whole_number(s.order, most_steps))
                s.order = 0;
    }

    [[nodiscard]] exvector calls_in(const ex& e) const {
        return subexpressions(e, [&](const ex& part) {
            if (is_call_of(part, unspecified_record))
                return equation_for(part) != declared_.end() && part.has(x_);
            return is_known_by_rule(part, x_) && !is_named_integral(part) &&
                   !is_polylogarithm(part);
        });
    }

    /// e in the functions, which grow as needed.
    ex reduced(const ex& e) {
        exmap values;
        for (const ex& call : calls_in(e)) {
            if (rules_.count(call) == 0) {
                spend(1000);
                const formula lower = by_relation(call);
                const ex value = lower ? reduced(*lower) : adjoin(call);
                rules_[call] = value;
            }
            values[call] = rules_[call];
        }
        return replace(e, values);
    }

    exvector functions;
    exvector names; ///< a symbol for each

private:
    struct sequence {
        ex member;
        ex order; ///< this one and the next are kept
    };

    [[nodiscard]] std::vector<declared_equation>::const_iterator
    equation_for(const ex& call) const {
        return find_if(declared_,
                       [&](const declared_equation& e) { return e.name.is_equal(call.op(0)); });
    }

    std::vector<sequence>::iterator sequence_of(const ex& call) {
        return find_if(sequences_, [&](const sequence& s) {
            return is_call_of(call, record_of(s.member)) &&
                   std::equal(call.begin() + 1, call.end(), s.member.begin() + 1, ex_is_equal()) &&
                   whole_number(sized_expand(call.op(0) - s.order), most_steps);
        });
    }

    formula by_relation(const ex& call) {
        if (const auto found = by_equation_.find(call); found != by_equation_.end())
            return found->second;
        if (is_call_of(call, unspecified_record)) {
            const declared_equation& rule = *equation_for(call);
            const auto excess = whole_number(derivative_order(call) - rule.order, most_steps);
            ex value = rule.value;
            for (int k = 0; k < excess.value_or(0); ++k)
                value = replace(derivative(value, x_),
                                {{unspecified(rule.name, x_, rule.order), rule.value}});
            return excess >= 0 ? replace(value, {{x_, call.op(1)}}) : formula();
        }
        const auto found = sequence_of(call);
        const ex n = call.op(0);
        const ex step = found == sequences_.end() ? 0 : sized_expand(n - found->order);
        if (step >= 0 && step <= 1)
            return std::nullopt;
        const int own = step < 0 ? 0 : 2;
        const recurrence rule = recurrence_at(call, n - own).value();
        ex others = rule.rest;
        for (int k = 0; k < 3; ++k)
            others += k == own ? 0 : rule.coefficients[k] * with_order(call, n - own + k);
        return -others / rule.coefficients[own];
    }

    ex adjoin(const ex& call) {
        if (functions.size() == most_functions)
            throw gave_up("the derivatives lead to ever more functions");
        if (states_equation(call) && !recurrence_at(call, call.op(0)) && !is_among(call, chained_))
            close_chain(call);
        functions.push_back(call);
        return names.emplace_back(symbol("y" + std::to_string(100 + names.size())));
    }

    /// If each derivative brings one new call, the equation gives the last by the others.
    void close_chain(const ex& call) {
        const ex z = call.op(call.nops() - 1);
        const symbol t("t");
        ex y = with_argument(call, t);
        const differential_equation equation = record_of(call).equation(y);
        exvector chain;
        ex total = equation.rest;
        for (size_t k = 0; k < equation.coefficients.size(); ++k, y = derivative(y, t)) {
            exvector fresh = parts_with(t, y, states_equation);
            erase_if(fresh, [&](const ex& e) { return is_among(e, chain); });
            if (fresh.size() != 1 || !is_call_of(fresh[0], record_of(call)))
                return;
            chain.push_back(fresh[0]);
            total += equation.coefficients[k] * y;
        }
        for (const ex& member : chain)
            chained_.push_back(with_argument(member, z));
        const ex without = replace(total, {{chain.back(), 0}});
        const ex slope = sized_expand(replace(total, {{chain.back(), 1}}) - without);
        by_equation_[chained_.back()] = replace(-without / slope, {{t, z}});
    }

    ex x_;
    const std::vector<declared_equation>& declared_;
    std::vector<sequence> sequences_;
    exvector chained_;
    exmap by_equation_;
    exmap rules_;
};

/// An integrand with its integral.
struct known_integral {
    ex integrand;
    ex value;
};

/// Those of Bessel's functions of order 0: DLMF 10.22.2 and 10.43.2.
std::vector<known_integral> struve_integrals(const exvector& calls, const ex& x) {
    std::vector<known_integral> list;
    for (const ex& call : calls) {
        if (!is_call_of(call, bessel_j_record, bessel_y_record, bessel_i_record, bessel_k_record) ||
            !whole_number(call.op(0), most_steps))
            continue;
        const ex z = call.op(1);
        const ex zeroth = with_order(call, 0);
        const ex first = (is_call_of(call, bessel_k_record) ? -1 : 1) * with_order(call, 1);
        const ex cross = is_call_of(call, bessel_j_record, bessel_y_record)
                             ? first * struve_h(0, z) - zeroth * struve_h(1, z)
                             : zeroth * struve_l(1, z) - first * struve_l(0, z);
        const ex integrand = zeroth * derivative(z, x);
        if (none_of(list, [&](const known_integral& k) { return k.integrand.is_equal(integrand); }))
            list.push_back({integrand, z * zeroth + Pi * z * cross / 2});
    }
    return list;
}

/// f = d(value)/dx + rest, where the rest holds none of the functions.
std::optional<integration> solve_in(closure& functions, const ex& f, const ex& x,
                                    const std::vector<known_integral>& known) {
    exvector inputs{functions.reduced(f)};
    for (const known_integral& k : known)
        inputs.push_back(functions.reduced(k.integrand));
    const size_t sides = inputs.size();
    for (size_t i = 0; i < functions.functions.size(); ++i) {
        if (!all_of(inputs, [&](const ex& e) { return e.is_polynomial(list_of(functions.names)); }))
            return std::nullopt;
        inputs.push_back(functions.reduced(derivative(ex(functions.functions[i]), x)));
    }
    if (!inputs.back().is_polynomial(list_of(functions.names)))
        return std::nullopt;
    const size_t count = functions.names.size();
    const converted image(joined(inputs, functions.names), x);
    std::vector<variable> chosen;
    for (size_t i = 0; i < count; ++i)
        chosen.push_back(members(image[inputs.size() + i].variables())[0]);

    // The monomial 1 comes first, and has no unknown.
    std::vector<std::vector<long>> monomials{std::vector<long>(count)};
    const auto coordinates = [&](const element& a) {
        elements row(most_monomials + 1);
        for (const monomial_term& term : split_by_monomials(a, chosen)) {
            const auto index = static_cast<size_t>(
                std::find(monomials.begin(), monomials.end(), term.exponents) - monomials.begin());
            if (index > most_monomials)
                throw gave_up("the system of equations is too large");
            if (index == monomials.size())
                monomials.push_back(term.exponents);
            row[index] = term.coefficient;
        }
        return row;
    };
    element_matrix right;
    for (size_t k = 0; k < sides; ++k)
        right.push_back(coordinates(image[k]));
    element_matrix slopes;
    exvector written;
    for (size_t j = 1; j < monomials.size(); ++j) {
        element monomial = 1;
        written.emplace_back(1);
        for (size_t i = 0; i < count; ++i) {
            monomial *= image[inputs.size() + i].pow(monomials[j][i]);
            written.back() *= pow(functions.functions[i], monomials[j][i]);
        }
        element slope = 0;
        for (size_t i = 0; i < count; ++i)
            slope += partial_derivative(monomial, chosen[i]) * image[sides + i];
        slopes.push_back(coordinates(slope));
    }
    linear_system rows(slopes.size());
    for (size_t i = 0; i < rows.size(); ++i) {
        for (size_t j = 0; j < slopes.size(); ++j)
            rows[i].operators.emplace_back(elements{slopes[j][i + 1], i == j ? 1 : 0});
        rows[i].right = transformed(right, [&](const elements& side) { return side[i + 1]; });
    }
    if (rows.empty())
        return integration{0, present(right[0][0], image.whole())};
    for (const system_solution& s : solve_system(rows, image.field()).basis) {
        if (s.c[0].is_zero())
            continue;
        integration found{0};
        element rest = right[0][0];
        for (size_t j = 0; j < slopes.size(); ++j) {
            found.value += present(s.z[j] / s.c[0], image.whole()) * written[j];
            rest -= s.z[j] / s.c[0] * slopes[j][0];
        }
        for (size_t k = 1; k < sides; ++k)
            found.value -= present(s.c[k] / s.c[0], image.whole()) * known[k - 1].value;
        found.remainder = present(rest, image.whole());
        return found;
    }
    return std::nullopt;
}

/// e without the powers of 1/x beside J and I of a whole order, if the recurrences remove them all.
/// Such an answer has a value at 0.
ex without_false_pole(const ex& e, const ex& x) {
    const auto absorbs_pole = [&](const ex& call) {
        return is_call_of(call, bessel_j_record, bessel_i_record) &&
               whole_number(call.op(0), 2 * most_steps) > 0 && !(call.op(1) / x).has(x);
    };
    const auto order_of_pole = [&](const ex& term) {
        for (const ex& part : factors_of(term))
            if (const auto [base, exponent] = as_whole_power(part); base.is_equal(x))
                return -exponent;
        return numeric(0);
    };
    if (!any_subexpression(e, absorbs_pole))
        return e;
    ex value = sized_expand(e);
    const auto orders = transformed(terms_of(value), order_of_pole);
    const numeric highest = *std::max_element(orders.begin(), orders.end());
    if (highest <= 0 || highest > most_steps)
        return e;
    for (numeric order = highest; order > 0; --order) {
        ex next = 0;
        for (const ex& term : terms_of(value)) {
            if (order_of_pole(term) < order) {
                next += term;
                continue;
            }
            const exvector calls = subexpressions(term, absorbs_pole);
            if (calls.empty())
                return e;
            const ex n = calls.back().op(0);
            const exvector c = recurrence_at(calls.back(), n - 1).value().coefficients;
            next -=
                term / calls.back() / c[1] *
                (c[0] * with_order(calls.back(), n - 1) + c[2] * with_order(calls.back(), n + 1));
        }
        value = sized_expand(next);
    }
    return value;
}

} // namespace

bool has_stated_equation(const ex& f, const ex& x) {
    return has_part_with(x, f, states_equation);
}

attempt integrate_by_equations(const problem& task,
                               const std::vector<declared_equation>& declared) {
    const ex& x = task.x;
    const exvector calls = closure(0, x, declared, basis::from_lowest).calls_in(task.f);
    const auto moves_order = [&](const ex& call) {
        return call.nops() > 1 && states_equation(call) && call.op(0).has(x);
    };
    if (calls.empty() || any_of(calls, moves_order))
        return std::nullopt;
    const auto solved = [&](basis choice, const std::vector<known_integral>& known) {
        closure functions(task.f, x, declared, choice);
        return solve_in(functions, task.f, x, known);
    };
    attempt best = solved(basis::from_lowest, {});
    if (best && any_of(calls, [](const ex& call) { return recurrence_at(call, call.op(0)); })) {
        const attempt other = solved(basis::up_to_lowest, {});
        if (other &&
            size_of(other->value + other->remainder) < size_of(best->value + best->remainder))
            best = other;
    }
    if (const auto known = struve_integrals(calls, x); !best && !known.empty())
        best = solved(basis::from_zero, known);
    if (!best || best->remainder.is_equal(task.f))
        return std::nullopt;
    const auto rest = task.with(best->remainder).solution();
    return rest ? attempt({without_false_pole(best->value, x) + *rest}) : std::nullopt;
}

} // namespace risch
