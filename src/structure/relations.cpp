// Calls of one function that an identity of the catalog relates: a recurrence of first order, the
// reflection z -> 1-z, or the multiplication formula of Gauss. Only the first enters the tower.

#include "catalog/record.h"
#include "structure/families.h"
#include "support/lists.h"

namespace risch {

namespace {

/// Each n that is tried costs n comparisons with every known call.
constexpr long highest_multiple = 6;

ex with_operand(const ex& call, size_t index, const ex& operand) {
    exvector arguments(call.begin(), call.end());
    arguments[index] = operand;
    return GiNaC::function(ex_to<GiNaC::function>(call).get_serial(), arguments).hold();
}

} // namespace

/// A call is `start` with one argument raised by so many steps, and `value` equals start.
struct family_builder::shift {
    ex start;
    ex value;
    size_t index;
    long steps;
};

/// The call with the argument `index` of the known one, if the tower then holds it.
std::optional<ex> family_builder::moved_to(const ex& call, const ex& known, size_t index) {
    if (&record_of(call) != &record_of(known))
        return std::nullopt;
    const ex moved = with_operand(call, index, known.op(index + known.nops() - call.nops()));
    if (const auto member = as_family_member(call, x())) {
        const auto other = as_family_member(known, x());
        return other && member->distance_from(*other) ? formula(moved) : std::nullopt;
    }
    for (size_t i = 0; i < call.nops() && ruled_.count(moved) == 0; ++i)
        if (!moved.op(i).is_equal(known.op(i)) &&
            (is_a<lst>(known.op(i)) ||
             builder_.convert(moved.op(i)) != builder_.convert(known.op(i))))
            return std::nullopt;
    return ruled_.count(moved) != 0 ? moved : known;
}

std::optional<family_builder::shift> family_builder::find_shift(const ex& call) {
    const function_record& f = record_of(call);
    const auto steps_from = [&](const ex& start, size_t i) -> std::optional<long> {
        const element steps = builder_.convert(call.op(i)) - builder_.convert(start);
        if (!steps.is_integer() || abs(steps.to_rational()) > longest_shift)
            return std::nullopt;
        return steps.to_rational().to_long();
    };
    for (const recurrence& rule : f.recurrences(call))
        for (const ex& known : exvector(unrelated_)) {
            const size_t i = rule.index;
            const formula base = moved_to(call, known, i);
            if (!base)
                continue;
            if (const auto steps = steps_from(base->op(i), i))
                return shift{*base, *base, i, *steps};
            const auto steps = i + 1 == call.nops() ? steps_from(1 - base->op(i), i) : std::nullopt;
            if (const formula mirrored = steps ? f.reflection(*base) : std::nullopt)
                return shift{with_operand(*base, i, 1 - base->op(i)), *mirrored, i, *steps};
        }
    return std::nullopt;
}

std::optional<element> family_builder::by_recurrence(const shift& way) {
    element value = builder_.convert(way.value);
    const bool rises = way.steps > 0;
    for (long k = 0; k < std::labs(way.steps); ++k) {
        exvector lower(way.start.begin(), way.start.end());
        lower[way.index] += rises ? k : -k - 1;
        const auto rule = first_order_recurrence(record_of(way.start), lower, way.index);
        if (!rule)
            return std::nullopt;
        builder_.plan_radicals(rule->rest);
        const element divisor = builder_.convert(rule->coefficients[rises ? 1 : 0]);
        if (divisor.is_zero())
            return std::nullopt;
        const element rest = builder_.convert(rule->rest);
        value = -(rest + builder_.convert(rule->coefficients[rises ? 0 : 1]) * value) / divisor;
    }
    return value;
}

/// The formula relates the value at n*v to those at v + j/n for 0 <= j < n. It is solved for the
/// first, or else for that at v.
std::optional<ex> family_builder::by_multiplication(const ex& call) {
    const function_record& f = record_of(call);
    const size_t last = call.nops() - 1;
    const auto at = [&](const ex& z) { return with_operand(call, last, z); };
    const auto is_known = [&](const ex& other) { return find_shift(other).has_value(); };
    for (long n = 2; n <= highest_multiple && f.multiplication; ++n)
        for (const bool seeks_multiple : {true, false}) {
            const ex v = call.op(last) / (seeks_multiple ? n : 1);
            exvector known;
            for (long j = seeks_multiple ? 0 : 1; j < n; ++j)
                known.push_back(at(v + numeric(j, n)));
            if (!all_of(known, is_known) || (!seeks_multiple && !is_known(at(n * v))))
                continue;
            const auto [factor, term] = f.multiplication(at(v), n);
            if (f.is_hyperexponential)
                return seeks_multiple ? factor * GiNaC::mul(known)
                                      : at(n * v) / factor / GiNaC::mul(known);
            return seeks_multiple ? factor * GiNaC::add(known) + term
                                  : (at(n * v) - term) / factor - GiNaC::add(known);
        }
    return std::nullopt;
}

std::optional<element> family_builder::related(const ex& call) {
    if (!record_of(call).recurrences || ruled_.count(call) != 0 || is_among(call, unrelated_))
        return std::nullopt;
    // Inner calls go first, since comparing one with this call converts the arguments of both.
    const auto is_same_function = [&](const ex& part) { return is_call_of(part, record_of(call)); };
    for (const ex& argument : call)
        if (!is_a<lst>(argument) && any_subexpression(argument, is_same_function))
            (void)builder_.convert(argument);
    if (const auto way = find_shift(call))
        if (auto image = by_recurrence(*way))
            return image;
    if (const formula product = by_multiplication(call))
        return builder_.convert(*product);
    unrelated_.push_back(call);
    return std::nullopt;
}

} // namespace risch
