#include "numeric/tape.h"

#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "catalog/root_objects.h"
#include "support/budget.h"
#include "support/expression.h"

#include <cmath>

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

bool is_small_integer(const ex& e) {
    return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_integer() &&
           ex_to<numeric>(e).int_length() < 30;
}

/// The arguments of a call, lists opened.
exvector flat_arguments(const ex& e) {
    exvector flat;
    for (const ex& argument : e) {
        if (is_a<lst>(argument))
            flat.insert(flat.end(), argument.begin(), argument.end());
        else
            flat.push_back(argument);
    }
    return flat;
}

/// Tells apart the functions that need different stand-ins.
std::string identity_of(const ex& e) {
    std::string name =
        is_a<function>(e) ? ex_to<function>(e).get_name() : ex_to<basic>(e).class_name();
    if (is_exactly_a<fderivative>(e))
        for (const unsigned index : ex_to<fderivative>(e).derivatives())
            name += std::to_string(index);
    return name;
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

tape::tape(stand_ins allowed, const ex& x) : allowed_(allowed), x_(x) {
    code_.reserve(128);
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
                  std::any_of(step.list.begin(), step.list.end(), varies);
    code_.push_back(std::move(step));
    return code_.size() - 1;
}

slot tape::emit(operation op, slot a, slot b, long n) {
    return emit({op, kind::none, a, b, n, false, {}, {}, {}});
}

slot tape::emit_call(kind which, slot a, slot b, long n) {
    return emit({operation::call, which, a, b, n, false, {}, {}, {}});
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
    std::vector<slot> slots;
    slots.reserve(list.size());
    for (const ex& e : list)
        slots.push_back(value(e));
    return slots;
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
        for (const ex& part : e)
            result = is_sum ? sum(result, value(part)) : product(result, value(part));
        return result;
    }
    if (is_exactly_a<power>(e))
        return power_value(e.op(0), e.op(1));
    if (is_exactly_a<numeric>(e) || is_exactly_a<constant>(e))
        return emit({operation::number, kind::none, 0, 0, 0, false, e, {}, {}});
    if (is_a<symbol>(e))
        return emit({operation::variable, kind::none, 0, 0, 0, true, e, {}, {}});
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
    if (is_a<integral>(e) && allowed_ == stand_ins::all)
        return stand_in(e);
    throw gave_up("no numerical value for " + to_text(e));
}

slot tape::power_value(const ex& base, const ex& exponent) {
    const slot b = value(base);
    if (is_small_integer(exponent))
        return emit(operation::whole_power, b, 0, ex_to<numeric>(exponent).to_long());
    if (!is_exactly_a<numeric>(exponent) || !is_small_integer(2 * exponent))
        return emit(operation::power, b, value(exponent));
    const slot root = emit(operation::square_root, b);
    const long n = ex_to<numeric>(2 * exponent).to_long();
    return n == 1 ? root : emit(operation::whole_power, root, 0, n);
}

slot tape::call_value(const ex& e) {
    const kind which = kind_of(e);
    switch (which) {
    case kind::Li2:
    case kind::Li3:
    case kind::Li:
    case kind::S:
    case kind::H:
    case kind::G:
        return polylog_value(e);
    case kind::factorial:
        return value(sized_call(tgamma(e.op(0) + 1)));
    case kind::beta:
        return value(sized_call(tgamma(e.op(0))) * sized_call(tgamma(e.op(1))) /
                     sized_call(tgamma(e.op(0) + e.op(1))));
    case kind::binomial:
        return value(sized_call(tgamma(e.op(0) + 1)) / sized_call(tgamma(e.op(1) + 1)) /
                     sized_call(tgamma(e.op(0) - e.op(1) + 1)));
    case kind::psi:
        return emit_call(which, e.nops() == 1 ? zero : value(e.op(0)), value(e.op(e.nops() - 1)));
    case kind::zeta:
        return e.nops() == 1 && !is_a<lst>(e.op(0)) ? emit_call(which, value(e.op(0)))
                                                    : external_value(e);
    case kind::zetaderiv:
        if (is_small_integer(e.op(0)) && e.op(0) >= 0 && e.op(0) < 100)
            return emit_call(kind::zeta, value(e.op(1)), 0, ex_to<numeric>(e.op(0)).to_long());
        [[fallthrough]];
    case kind::foreign:
        return allowed_ == stand_ins::all ? stand_in(e) : external_value(e);
    case kind::nonelementary_integral:
    case kind::unevaluated_integral:
        if (left_over_is_zero_)
            return zero;
        [[fallthrough]];
    case kind::repeated_integral:
    case kind::unspecified:
        if (allowed_ == stand_ins::all ||
            (allowed_ == stand_ins::unspecified && which == kind::unspecified))
            return stand_in(e);
        throw gave_up("no numerical value for " + to_text(e));
    default:
        const slot first = value(e.op(0));
        return emit_call(which, first, e.nops() == 2 ? value(e.op(1)) : zero);
    }
}

slot tape::polylog_value(const ex& e) {
    const auto word = word_of(e);
    const bool is_classical =
        kind_of(e) == kind::Li2 || kind_of(e) == kind::Li3 ||
        (kind_of(e) == kind::Li && !is_a<lst>(e.op(0)) && !is_a<lst>(e.op(1)));
    if (!word && allowed_ == stand_ins::all && !(is_classical && is_exactly_a<numeric>(e.op(0))))
        return stand_in(e);
    if (is_classical) {
        const slot order = value(word ? ex(word->letters.size()) : e.op(0));
        return emit_call(kind::Li, order, value(e.op(e.nops() - 1)));
    }
    if (!word)
        return external_value(e);
    const slot y = value(word->argument);
    const slot result =
        emit({operation::word, kind::G, y, 0, 0, false, {}, values(word->letters), {}});
    return product(value(word->sign), result);
}

slot tape::first_root(const ex& e) {
    const exvector coefficients = root_coefficients(e);
    const ex key = lst(coefficients.begin(), coefficients.end());
    if (const auto known = first_roots_.find(key); known != first_roots_.end())
        return known->second;
    const std::vector<slot> list = values(coefficients);
    const slot first = emit({operation::root, kind::none, 0, 0, 0, false, key, list, {}});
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
    const exvector holes = symbols_of(e);
    return emit({operation::external, kind_of(e), 0, 0, 0, false, e, values(holes), holes});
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
    for (const ex& argument : flat_arguments(e))
        phase = sum(phase, product(coefficient(), value(argument)));
    const slot wave = emit_call(kind::sin, phase);
    if (kind_of(e) != kind::unspecified)
        return sum(value(numeric(5, 4)), wave);
    // The name is a parameter, which gives the function either sign.
    return product(value(e.op(0)), e.nops() == 2 ? sum(value(numeric(5, 4)), wave) : wave);
}

slot tape::slope(const ex& e) {
    if (e.nops() == 0)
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
            result = sum(result, product(rate, emit_call(kind::log, base)));
        return product(result, value(e));
    }
    if (!e.has(x_))
        return zero;
    return is_a<function>(e) ? call_slope(e) : value(derivative(e, x_));
}

slot tape::call_slope(const ex& e) {
    const kind which = kind_of(e);
    const std::size_t last = e.nops() - 1;
    if (is_left_over(e))
        return product(value(e.op(0)), slope(e.op(1)));
    if (which == kind::G || which == kind::repeated_integral || is_a<lst>(e.op(last)) ||
        (last > 0 && e.op(0).has(x_)) || (last > 1 && e.op(1).has(x_)) || last > 2)
        return value(derivative(e, x_));
    const slot u = value(e.op(last));
    const slot rate = slope(e.op(last));
    switch (which) {
    case kind::log:
        return product(rate, reciprocal(u));
    case kind::tan:
    case kind::tanh:
        return product(rate,
                       emit(operation::whole_power,
                            emit_call(which == kind::tan ? kind::cos : kind::cosh, u), 0, -2));
    case kind::atan:
    case kind::atanh:
    case kind::asin:
    case kind::acos:
    case kind::asinh: {
        const bool is_plus = which == kind::atan || which == kind::asinh;
        const slot square = sum(one, product(value(is_plus ? 1 : -1), product(u, u)));
        const bool is_rational = which == kind::atan || which == kind::atanh;
        const slot size =
            product(rate, reciprocal(is_rational ? square : emit(operation::square_root, square)));
        return which == kind::acos ? product(value(-1), size) : size;
    }
    case kind::abs:
        return product(value(e), emit_call(kind::real_part, product(rate, reciprocal(u))));
    case kind::conjugate:
    case kind::real_part:
    case kind::imag_part:
        return emit_call(which, rate);
    default:
        return product(value(outer_derivative(e)), rate);
    }
}

} // namespace risch
