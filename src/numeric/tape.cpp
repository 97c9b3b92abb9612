#include "numeric/tape.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"
#include "support/operands.h"
#include "support/step.h"

#include <cln/integer.h>
#include <cln/rational.h>

namespace risch {

using namespace GiNaC;

namespace {

/// 2*e, if that is a small whole number.
std::optional<long> halves_in(const ex& e) {
    if (!is_exactly_a<numeric>(e) || !ex_to<numeric>(e).is_rational())
        return std::nullopt;
    constexpr long largest = 1L << 29U;
    if (const auto whole = number_view::short_whole(e))
        return std::abs(*whole) < largest ? std::optional(2 * *whole) : std::nullopt;
    const auto q = cln::the<cln::cl_RA>(ex_to<numeric>(e).to_cl_N());
    const cln::cl_I top = cln::numerator(q);
    const cln::cl_I bottom = cln::denominator(q);
    if (cln::integer_length(top) >= 30 || bottom > 2)
        return std::nullopt;
    return cln::cl_I_to_long(top) * 2 / cln::cl_I_to_long(bottom);
}

/// The derivative of an elementary function of one argument, as a formula in a symbol.
const ex& general_slope(const function_record& f) {
    static std::map<const function_record*, ex> slopes;
    if (const auto known = slopes.find(&f); known != slopes.end())
        return known->second;
    const prepaid_effort once; // so that the first call spends no more than later ones
    return slopes.emplace(&f, f.slope(exvector{symbol()}).value()).first->second;
}

/// Tells apart the functions that need different stand-ins.
std::string identity_of(const ex& e) {
    std::string name =
        is_a<function>(e) ? ex_to<function>(e).get_name() : ex_to<basic>(e).class_name();
    if (is_a<fderivative>(e))
        for (const unsigned index : ex_to<fderivative>(e).derivatives())
            name += std::to_string(index);
    return name;
}

/// A convergent multiple zeta value or alternating sum.
std::optional<ex> as_multiple_polylog(const ex& e) {
    if (!is_call_of(e, zeta_record) || !is_a<lst>(e.op(0)) || e.op(0).nops() == 0)
        return std::nullopt;
    const exvector signs = e.nops() == 2 ? entries_of(e.op(1)) : exvector(e.op(0).nops(), 1);
    const ex sum = Li(e.op(0), list_of(signs)).hold();
    if (!all_of(signs, [](const ex& s) { return s.is_equal(1) || s.is_equal(-1); }) ||
        !word_of(sum) || (signs[0].is_equal(1) && e.op(0).op(0).is_equal(1)))
        return std::nullopt;
    return sum;
}

} // namespace

double fixed_random(std::string_view name, std::uint64_t salt) {
    const auto mix = [](std::uint64_t state) {
        state = (state ^ (state >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        state = (state ^ (state >> 27U)) * 0x94d049bb133111ebULL;
        return state ^ (state >> 31U);
    };
    std::uint64_t state = mix(salt + 0x9e3779b97f4a7c15ULL);
    for (const char letter : name)
        state = mix(state + static_cast<unsigned char>(letter));
    return static_cast<double>(state >> 34U) * 0x1p-30;
}

bool instruction::is_multivalued() const {
    if (op != operation::call)
        return op > operation::whole_power;
    const function_class group = function->group;
    return group != function_class::exponential && group != function_class::circular &&
           group != function_class::hyperbolic &&
           (group != function_class::named_integral || function->singular);
}

tape::tape(stand_ins allowed, const ex& x) : allowed_(allowed), x_(x) {
    code_.reserve(16);
    parts_.reserve(32);
    value(0);
    value(1);
}

std::size_t tape::part_of(const ex& e) {
    const std::size_t position = part_index_.find_or_add(
        e.gethash(), parts_.size(), [&](std::size_t i) { return parts_[i].form.is_equal(e); });
    if (position == parts_.size())
        parts_.push_back({e});
    return position;
}

void tape::append(instruction&& step) {
    code_.push_back(std::move(step));
    if (code_.size() % 64 == 0)
        spend(400);
}

slot tape::emit(operation op, const ex& literal, slot a, std::vector<slot> list,
                const function_record& f) {
    const auto varies = [&](slot i) { return i > one && code_[i].varies; };
    const bool is_special =
        op == operation::word || (op == operation::call && is_special_function(literal));
    append({op, op == operation::variable || varies(a) || any_of(list, varies), is_special, &f, a,
            0, 0, literal, std::move(list)});
    return code_.size() - 1;
}

slot tape::shared(operation op, slot a, slot b, long n, const function_record& f) {
    const std::uint64_t hash = (((a << 20U) + b) << 20U) + (static_cast<std::uint64_t>(n) << 4U) +
                               static_cast<std::uint64_t>(op);
    const slot position = shared_code_.find_or_add(hash, code_.size(), [&](slot i) {
        const instruction& step = code_[i];
        return step.op == op && step.a == a && step.b == b && step.n == n && step.function == &f;
    });
    if (position == code_.size())
        append({op, code_[a].varies || code_[b].varies, false, &f, a, b, n, {}, {}});
    return position;
}

slot tape::sum(slot a, slot b) {
    return a == zero ? b : b == zero ? a : shared(operation::add, a, b);
}

slot tape::product(slot a, slot b) {
    if (a == zero || b == zero)
        return zero;
    return a == one ? b : b == one ? a : shared(operation::multiply, a, b);
}

std::vector<slot> tape::values(const exvector& list) {
    return transformed(list, [&](const ex& e) { return value(e); });
}

slot tape::value(const ex& e) {
    const std::size_t i = part_of(e);
    if (parts_[i].value == unknown) {
        const slot result = compile_value(e);
        parts_[i].value = result;
    }
    return parts_[i].value;
}

std::optional<slot> tape::value_if_any(const ex& e) {
    try {
        return value(e);
    } catch (const gave_up&) {
        spend(1); // If it was the effort that ran out, this throws again.
        return std::nullopt;
    } catch (const pole_error&) {
        return std::nullopt;
    }
}

slot tape::variable(const ex& name) {
    const slot position = emit(operation::variable, name);
    const auto name_at = [&](slot i) { return ex_to<symbol>(code_[i].literal).get_name(); };
    variables_.insert(std::upper_bound(variables_.begin(), variables_.end(), position,
                                       [&](slot i, slot j) { return name_at(i) < name_at(j); }),
                      position);
    return position;
}

slot tape::fixed_variable(const ex& name) {
    const slot position = value(name);
    code_[position].varies = false;
    return position;
}

template <class Rule> slot tape::sequence_value(const ex& e, const Rule& value_of) {
    const bool is_sum = is_exactly_a<add>(e);
    slot result = is_sum ? zero : one;
    for (const auto& [rest, coeff] : pair_view::pairs(e)) {
        const slot bare = value_of(rest);
        result = is_sum ? sum(result, product(bare, value(coeff)))
                        : product(result, power_value(bare, coeff));
    }
    const slot number = value(pair_view::number(e));
    return is_sum ? sum(result, number) : product(result, number);
}

slot tape::compile_value(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return emit(operation::number, e);
    if (is_sum_or_product(e))
        return sequence_value(e, [&](const ex& operand) { return value(operand); });
    if (is_exactly_a<symbol>(e))
        return variable(e);
    if (is_exactly_a<power>(e))
        return power_value(value(e.op(0)), e.op(1));
    if (is_exactly_a<function>(e))
        return call_value(e);
    if (is_exactly_a<constant>(e))
        return emit(operation::number, e);
    if (is_a<symbol>(e))
        return variable(e);
    if (is_root_of(e))
        return first_root(e) + static_cast<slot>(root_index(e)) - 1;
    if (is_root_sum(e)) {
        slot result = zero;
        for (const ex& term : root_terms(e))
            result = sum(result, value(term));
        return result;
    }
    if (is_a<function>(e))
        return call_value(e);
    if (is_guarded(e))
        return value(exact_numbers(e));
    if (is_a<integral>(e) && allowed_ == stand_ins::all)
        return stand_in(e);
    throw gave_up("no numerical value for " + to_text(e));
}

slot tape::power_value(slot base, const ex& exponent) {
    const auto halves = halves_in(exponent);
    if (!halves)
        return shared(operation::power, base, value(exponent));
    return *halves % 2 == 0 ? whole_power(base, *halves / 2)
                            : whole_power(shared(operation::square_root, base), *halves);
}

slot tape::formula_value(const ex& e, slot z) {
    if (is_exactly_a<symbol>(e))
        return z;
    if (is_sum_or_product(e))
        return sequence_value(e, [&](const ex& operand) { return formula_value(operand, z); });
    if (is_exactly_a<power>(e))
        return power_value(formula_value(e.op(0), z), e.op(1));
    return e.nops() == 0 ? value(e) : elementary_call(record_of(e), formula_value(e.op(0), z));
}

slot tape::call_value(const ex& e) {
    const function_record& f = record_of(e);
    if (f.value && e.nops() == 1 && is_elementary_call(e)) {
        const slot result = elementary_call(f, value(e.op(0)));
        code_[result].literal = e;
        return result;
    }
    if (is_polylogarithm(e))
        return polylog_value(e);
    if (const auto sum = as_multiple_polylog(e))
        return polylog_value(*sum);
    if (f.value && (!f.has_value || f.has_value(e))) {
        std::vector<slot> leading = values(opened_lists({e.begin(), e.end()}));
        const slot last = leading.back();
        leading.pop_back();
        return emit(operation::call, e, last, std::move(leading), f);
    }
    if (const formula defined = f.definition(e))
        return value(*defined);
    if (is_left_over(e) && left_over_is_zero_)
        return zero;
    const bool may_lack_value = is_formal_object(e) || is_foreign(e) || f.has_indices;
    if ((allowed_ == stand_ins::all && may_lack_value) ||
        (allowed_ == stand_ins::unspecified && is_call_of(e, unspecified_record)))
        return stand_in(e);
    return external_value(e);
}

slot tape::polylog_value(const ex& e) {
    const auto word = word_of(e);
    const function_record& f = record_of(e);
    const bool is_classical = f.value && (!f.has_value || f.has_value(e));
    if (!word && allowed_ == stand_ins::all && !(is_classical && is_exactly_a<numeric>(e.op(0))))
        return stand_in(e);
    if (is_classical) {
        const slot order = value(word ? ex(word->letters.size()) : e.op(0));
        return emit(operation::call, e, value(e.op(e.nops() - 1)), {order}, Li_record);
    }
    if (!word)
        return external_value(e);
    const slot y = value(word->argument);
    const slot result = emit(operation::word, 0, y, values(word->letters), G_record);
    return product(value(word->sign), result);
}

slot tape::first_root(const ex& e) {
    const exvector coefficients = root_coefficients(e);
    const ex key = lst(coefficients.begin(), coefficients.end());
    if (const auto known = first_roots_.find(key); known != first_roots_.end())
        return known->second;
    const std::vector<slot> list = values(coefficients);
    const slot first = emit(operation::root, key, 0, list);
    for (std::size_t i = 2; i < list.size(); ++i)
        shared(operation::root, first, 0, static_cast<long>(i) - 1);
    first_roots_.emplace(key, first);
    return first;
}

const exvector& tape::root_terms(const ex& e) {
    const auto [entry, is_new] = root_terms_.try_emplace(e);
    if (is_new) {
        const slot first = first_root(e);
        const std::size_t degree = code_[first].list.size() - 1;
        for (std::size_t i = 0; i < degree; ++i) {
            const symbol z;
            const std::size_t position = part_of(z);
            parts_[position].value = first + i;
            entry->second.push_back(root_body(e, z));
        }
    }
    return entry->second;
}

slot tape::external_value(const ex& e) {
    // GiNaC's evalf would take a formal derivative for the function itself.
    if (is_formal_object(e) || holds<fderivative>(e))
        throw gave_up("no numerical value for " + to_text(e));
    return emit(operation::external, e, 0, values(symbols_of(e)), record_of(e));
}

/// The value and each derivative are independent smooth functions of the arguments: an identity
/// that follows from the derivative rules holds for them too.
slot tape::stand_in(const ex& e) {
    const std::string name = identity_of(e);
    std::uint64_t salt = 0;
    const auto coefficient = [&] {
        return value(numeric(static_cast<long>(1e5 + 5e5 * fixed_random(name, ++salt)), 1L << 19U));
    };
    slot phase = coefficient();
    for (const ex& argument : opened_lists({e.begin(), e.end()}))
        phase = sum(phase, product(coefficient(), value(argument)));
    const slot sinusoid = elementary_call(sin_record, phase);
    if (!is_call_of(e, unspecified_record))
        return sum(value(numeric(5, 4)), sinusoid);
    // The name is a parameter, which gives the function either sign.
    return product(value(e.op(0)), e.nops() == 2 ? sum(value(numeric(5, 4)), sinusoid) : sinusoid);
}

slot tape::slope(const ex& e) {
    if (e.nops() == 0)
        return e.is_equal(x_) ? one : zero;
    const std::size_t i = part_of(e);
    if (parts_[i].slope == unknown) {
        const slot result = compile_slope(e);
        parts_[i].slope = result;
    }
    return parts_[i].slope;
}

slot tape::compile_slope(const ex& e) {
    slot result = zero;
    if (is_exactly_a<add>(e)) {
        for (const auto& [rest, coeff] : pair_view::pairs(e))
            if (const slot rate = slope(rest); rate != zero)
                result = sum(result, product(rate, value(coeff)));
        return result;
    }
    if (is_exactly_a<mul>(e))
        return product_slope(e);
    if (is_exactly_a<power>(e))
        return power_slope(e.op(0), e.op(1));
    if (!contains(e, x_))
        return zero;
    if (is_root_sum(e) && !e.op(0).has(x_)) {
        for (const ex& term : root_terms(e))
            result = sum(result, slope(term));
        return result;
    }
    return is_exactly_a<function>(e) || is_a<function>(e) ? call_slope(e)
                                                          : value(derivative(e, x_));
}

/// The partial products are those of the value.
slot tape::product_slope(const ex& e) {
    const epvector& factors = pair_view::pairs(e);
    if (all_of(factors, [&](const expair& factor) { return slope(factor.rest) == zero; }))
        return zero;
    slot result = zero;
    slot so_far = one;
    for (const auto& [rest, coeff] : factors) {
        const slot factor = power_value(value(rest), coeff);
        const slot from_this = product(so_far, power_slope(rest, coeff));
        result = sum(product(result, factor), from_this);
        so_far = product(so_far, factor);
    }
    return product(result, value(pair_view::number(e)));
}

slot tape::power_slope(const ex& base, const ex& exponent) {
    const slot base_rate = slope(base);
    const slot exponent_rate = slope(exponent);
    if (base_rate == zero && exponent_rate == zero)
        return zero;
    const slot u = value(base);
    const auto halves = halves_in(exponent);
    if (halves == 2)
        return base_rate;
    slot rate = product(value(exponent), base_rate);
    // The base may vanish on a whole interval, so nothing is divided by it needlessly.
    if (halves && *halves % 2 == 0)
        return product(rate, whole_power(u, *halves / 2 - 1));
    if (rate != zero)
        rate = product(rate, whole_power(u, -1));
    if (exponent_rate != zero)
        rate = sum(rate, product(exponent_rate, elementary_call(log_record, u)));
    return product(rate, power_value(u, exponent));
}

slot tape::call_slope(const ex& e) {
    const function_record& f = record_of(e);
    const ex z = e.op(e.nops() - 1);
    if (is_left_over(e))
        return product(value(e.op(0)), slope(z));
    if (is_complex_part(e))
        return elementary_call(f, slope(z));
    if (&f == &abs_record) {
        const slot rate = product(slope(z), whole_power(value(z), -1));
        return product(value(e), elementary_call(real_part_record, rate));
    }
    const bool is_elementary = e.nops() == 1 && is_elementary_call(e);
    if (!is_elementary &&
        ((f.total_derivative && !f.slope) || is_a<lst>(z) ||
         std::any_of(e.begin(), e.end() - 1, [&](const ex& u) { return u.has(x_); })))
        return value(derivative(e, x_));
    const slot u = value(z);
    const slot rate = slope(z);
    if (&f == &tan_record || &f == &tanh_record) { // 1-tanh(z)^2 would cancel
        const slot cosine = elementary_call(&f == &tan_record ? cos_record : cosh_record, u);
        return product(rate, whole_power(cosine, -2));
    }
    return product(is_elementary && f.slope ? formula_value(general_slope(f), u)
                                            : value(outer_derivative(e)),
                   rate);
}

} // namespace risch
