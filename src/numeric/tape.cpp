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

#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

bool is_small_integer(const ex& e) {
    return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_integer() &&
           ex_to<numeric>(e).int_length() < 30;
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

double fixed_random(const std::string& name, std::uint64_t salt) {
    const auto mix = [](std::uint64_t state) {
        state = (state ^ (state >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        state = (state ^ (state >> 27U)) * 0x94d049bb133111ebULL;
        return state ^ (state >> 31U);
    };
    std::uint64_t state = mix(salt + 0x9e3779b97f4a7c15ULL);
    for (const char letter : name)
        state = mix(state + static_cast<unsigned char>(letter));
    return std::ldexp(static_cast<double>(state >> 34U), -30);
}

bool instruction::is_special() const {
    return op == operation::word || (op == operation::call && is_special_function(literal));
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
    code_.reserve(8);
    value(0);
    value(1);
}

std::vector<slot> tape::variables() const {
    std::vector<slot> found;
    for (slot i = 0; i < code_.size(); ++i)
        if (code_[i].op == operation::variable)
            found.push_back(i);
    const auto name = [&](slot i) { return ex_to<symbol>(code_[i].literal).get_name(); };
    std::stable_sort(found.begin(), found.end(), [&](slot i, slot j) { return name(i) < name(j); });
    return found;
}

slot tape::emit(instruction step) {
    if (code_.size() % 64 == 63)
        spend(1000);
    const auto varies = [&](slot i) { return i < code_.size() && code_[i].varies; };
    step.varies = step.op == operation::variable || varies(step.a) || varies(step.b) ||
                  any_of(step.list, varies);
    code_.push_back(std::move(step));
    return code_.size() - 1;
}

slot tape::emit(operation op, slot a, slot b, long n) {
    return emit({op, &no_call_record, a, b, n, false, {}, {}, {}});
}

slot tape::emit_call(const function_record& f, std::vector<slot> list, const ex& call) {
    const slot last = list.back();
    return emit({operation::call, &f, last, 0, 0, false, call, std::move(list), {}});
}

slot tape::sum(slot a, slot b) {
    return a == zero ? b : b == zero ? a : emit(operation::add, a, b);
}

slot tape::product(slot a, slot b) {
    if (a == zero || b == zero)
        return zero;
    return a == one ? b : b == one ? a : emit(operation::multiply, a, b);
}

std::vector<slot> tape::values(const exvector& list) {
    return transformed(list, [&](const ex& e) { return value(e); });
}

slot tape::value(const ex& e) {
    if (const auto known = values_.find(e); known != values_.end())
        return known->second;
    const slot result = compile_value(e);
    values_.emplace(e, result);
    return result;
}

slot tape::compile_value(const ex& e) {
    if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
        const bool is_sum = is_exactly_a<add>(e);
        slot result = is_sum ? zero : one;
        each_operand(e, [&](const ex& part) {
            result = is_sum ? sum(result, value(part)) : product(result, value(part));
        });
        return result;
    }
    if (is_exactly_a<power>(e))
        return power_value(e.op(0), e.op(1));
    if (is_exactly_a<numeric>(e) || is_exactly_a<constant>(e))
        return emit({operation::number, &no_call_record, 0, 0, 0, false, e, {}, {}});
    if (is_a<symbol>(e))
        return emit({operation::variable, &no_call_record, 0, 0, 0, true, e, {}, {}});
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

slot tape::power_value(const ex& base, const ex& exponent) {
    const slot b = value(base);
    if (is_small_integer(exponent))
        return emit(operation::whole_power, b, 0, ex_to<numeric>(exponent).to_long());
    const ex doubled = is_exactly_a<numeric>(exponent) ? ex_to<numeric>(exponent) * 2 : exponent;
    if (!is_small_integer(doubled))
        return emit(operation::power, b, value(exponent));
    const slot root = emit(operation::square_root, b);
    const long n = ex_to<numeric>(doubled).to_long();
    return n == 1 ? root : emit(operation::whole_power, root, 0, n);
}

slot tape::call_value(const ex& e) {
    const function_record& f = record_of(e);
    if (is_polylogarithm(e))
        return polylog_value(e);
    if (const auto sum = as_multiple_polylog(e))
        return polylog_value(*sum);
    if (f.value && (!f.has_value || f.has_value(e)))
        return emit_call(f, values(opened_lists({e.begin(), e.end()})), e);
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
        return emit_call(Li_record, {order, value(e.op(e.nops() - 1))}, e);
    }
    if (!word)
        return external_value(e);
    const slot y = value(word->argument);
    const slot result =
        emit({operation::word, &G_record, y, 0, 0, false, {}, values(word->letters), {}});
    return product(value(word->sign), result);
}

slot tape::first_root(const ex& e) {
    const exvector coefficients = root_coefficients(e);
    const ex key = lst(coefficients.begin(), coefficients.end());
    if (const auto known = first_roots_.find(key); known != first_roots_.end())
        return known->second;
    const std::vector<slot> list = values(coefficients);
    const slot first = emit({operation::root, &no_call_record, 0, 0, 0, false, key, list, {}});
    for (std::size_t i = 2; i < list.size(); ++i)
        emit(operation::root, first, 0, static_cast<long>(i) - 1);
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
            values_.emplace(z, first + i);
            entry->second.push_back(root_body(e, z));
        }
    }
    return entry->second;
}

slot tape::external_value(const ex& e) {
    // GiNaC's evalf would take a formal derivative for the function itself.
    if (is_formal_object(e) || holds<fderivative>(e))
        throw gave_up("no numerical value for " + to_text(e));
    const exvector holes = symbols_of(e);
    return emit({operation::external, &record_of(e), 0, 0, 0, false, e, values(holes), holes});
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
    const slot sinusoid = emit_call(sin_record, {phase});
    if (!is_call_of(e, unspecified_record))
        return sum(value(numeric(5, 4)), sinusoid);
    // The name is a parameter, which gives the function either sign.
    return product(value(e.op(0)), e.nops() == 2 ? sum(value(numeric(5, 4)), sinusoid) : sinusoid);
}

slot tape::slope(const ex& e) {
    if (e.nops() == 0 || !contains(e, x_))
        return e.is_equal(x_) ? one : zero;
    if (const auto known = slopes_.find(e); known != slopes_.end())
        return known->second;
    const slot result = compile_slope(e);
    slopes_.emplace(e, result);
    return result;
}

slot tape::compile_slope(const ex& e) {
    slot result = zero;
    if (is_exactly_a<add>(e) || (is_root_sum(e) && !e.op(0).has(x_))) {
        for (const ex& term : is_root_sum(e) ? root_terms(e) : exvector(e.begin(), e.end()))
            result = sum(result, slope(term));
        return result;
    }
    if (is_exactly_a<mul>(e)) {
        slot so_far = one;
        std::size_t left = e.nops();
        for (const ex& factor : e) {
            result = sum(product(result, value(factor)), product(so_far, slope(factor)));
            if (--left > 0)
                so_far = product(so_far, value(factor));
        }
        return result;
    }
    if (is_exactly_a<power>(e)) {
        const slot base = value(e.op(0));
        // The base may vanish on a whole interval, so nothing is divided by it needlessly.
        if (is_small_integer(e.op(1))) {
            const slot lower =
                emit(operation::whole_power, base, 0, ex_to<numeric>(e.op(1)).to_long() - 1);
            return product(product(value(e.op(1)), slope(e.op(0))), lower);
        }
        if (const slot rate = slope(e.op(0)); rate != zero)
            result = product(product(value(e.op(1)), rate), reciprocal(base));
        if (const slot rate = slope(e.op(1)); rate != zero)
            result = sum(result, product(rate, emit_call(log_record, {base})));
        return product(result, value(e));
    }
    return is_a<function>(e) ? call_slope(e) : value(derivative(e, x_));
}

slot tape::call_slope(const ex& e) {
    const function_record& f = record_of(e);
    const ex z = e.op(e.nops() - 1);
    if (is_left_over(e))
        return product(value(e.op(0)), slope(z));
    if (is_complex_part(e))
        return emit_call(f, {slope(z)});
    if (is_call_of(e, abs_record))
        return product(value(e),
                       emit_call(real_part_record, {product(slope(z), reciprocal(value(z)))}));
    if ((f.total_derivative && !f.slope) || is_a<lst>(z) ||
        std::any_of(e.begin(), e.end() - 1, [&](const ex& u) { return u.has(x_); }))
        return value(derivative(e, x_));
    const slot u = value(z);
    const slot rate = slope(z);
    if (is_call_of(e, tan_record, tanh_record)) { // 1-tanh(z)^2 would cancel
        const slot cosine = emit_call(is_circular(e) ? cos_record : cosh_record, {u});
        return product(rate, emit(operation::whole_power, cosine, 0, -2));
    }
    if (!is_logarithmic(e) || !f.slope)
        return product(value(outer_derivative(e)), rate);
    const symbol argument; // so that GiNaC does not multiply out powers of z
    values_.emplace(argument, u);
    return product(value(*f.slope(exvector{argument})), rate);
}

} // namespace risch
