#include "support/expression.h"

#include "support/lists.h"
#include "support/operands.h"
#include "support/print/reader.h"
#include "support/step.h"
#include "support/sum_signs.h"

#include <algorithm>
#include <array>
#include <cln/cln.h>
#include <sstream>

namespace risch {

using namespace GiNaC;

namespace {

/// Independent of addresses, of the order of terms and of where GiNaC puts the sign of a sum.
struct fingerprint {
    long size = 1;
    std::uint64_t hash = 0;
    bool negative = false;
};

/// is_a<symbol>, which is slow to say no.
bool is_symbol(const ex& e) {
    return is_exactly_a<symbol>(e) ||
           (!is_exactly_a<numeric>(e) && !is_sum_or_product(e) && e.nops() == 0 && is_a<symbol>(e));
}

bool is_leaf(const ex& e) {
    return is_exactly_a<symbol>(e) || is_exactly_a<numeric>(e);
}

std::uint64_t mix(std::uint64_t value) {
    value = (value ^ (value >> 31U)) * 0x9e3779b97f4a7c15ULL;
    return value ^ (value >> 29U);
}

/// Keeps the alphabetical order of short names.
std::uint64_t name_hash(const std::string& name) {
    std::uint64_t rest = 0;
    for (const char letter : name)
        rest = mix(rest + static_cast<unsigned char>(letter));
    const std::uint64_t first = name.empty() ? 0 : static_cast<unsigned char>(name[0]);
    return (first << 56U) | (rest >> 8U);
}

fingerprint fingerprint_of(const ex& e);

fingerprint number_fingerprint(const ex& number) {
    if (const auto whole = number_view::short_whole(number))
        return {1, cln::equal_hashcode(cln::cl_I(std::abs(*whole))), *whole < 0};
    const auto& n = ex_to<numeric>(number);
    const bool negative = csgn(n) < 0;
    return {1, cln::equal_hashcode((negative ? -n : n).to_cl_N()), negative};
}

fingerprint with_operand(const fingerprint& outer, const fingerprint& part) {
    return {outer.size + part.size, mix(outer.hash) + part.hash + (part.negative ? 1 : 0), false};
}

/// For a number in the exponent.
fingerprint power_fingerprint(const ex& rest, const ex& coeff) {
    const fingerprint base = fingerprint_of(rest);
    if (has_value(coeff, 1))
        return base;
    const fingerprint exponent = number_fingerprint(coeff);
    const auto whole = number_view::short_whole(coeff);
    if (!whole && !coeff.info(info_flags::integer))
        return with_operand(with_operand({}, base), exponent);
    return {base.size + 2, mix(base.hash + 2 * exponent.hash + (exponent.negative ? 1 : 0)),
            base.negative && (whole ? *whole % 2 != 0 : coeff.info(info_flags::odd))};
}

/// Of e times a number, which stands in place of the one that e has if it is a product.
fingerprint product_fingerprint(const ex& e, const ex& number) {
    small_step();
    fingerprint result{0, 0, has_value(number, -1)};
    fingerprint last;
    int count = 0;
    const auto take = [&](const fingerprint& part) {
        last = part;
        ++count;
        result = {result.size + part.size, result.hash + mix(part.hash + 3),
                  result.negative != part.negative};
    };
    if (!result.negative && !has_value(number, 1))
        take(number_fingerprint(number));
    if (is_exactly_a<mul>(e))
        for (const auto& [rest, coeff] : pair_view::pairs(e))
            take(power_fingerprint(rest, coeff));
    else
        take(fingerprint_of(e));
    return count == 1 ? fingerprint{last.size, last.hash, result.negative} : result;
}

/// The sign is that of the largest term.
fingerprint sum_fingerprint(const ex& sum) {
    long size = 1;
    std::array<std::uint64_t, 2> hash_by_sign{};
    fingerprint largest{0, 0, false};
    const auto take = [&](const fingerprint& term) {
        size += term.size;
        hash_by_sign[0] += mix(term.hash + (term.negative ? 1 : 2));
        hash_by_sign[1] += mix(term.hash + (term.negative ? 2 : 1));
        if (std::tie(largest.size, term.hash) < std::tie(term.size, largest.hash))
            largest = term;
    };
    for (const auto& [rest, coeff] : pair_view::pairs(sum))
        take(product_fingerprint(rest, coeff));
    if (!has_value(pair_view::number(sum), 0))
        take(number_fingerprint(pair_view::number(sum)));
    return {size, hash_by_sign[largest.negative ? 1 : 0], largest.negative};
}

fingerprint fingerprint_of(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return number_fingerprint(e);
    if (is_exactly_a<add>(e))
        return sum_fingerprint(e);
    if (is_exactly_a<mul>(e))
        return product_fingerprint(e, pair_view::number(e));
    if (is_symbol(e))
        return {1, name_hash(ex_to<symbol>(e).get_name()), false};
    if (e.nops() == 0) {
        std::ostringstream name;
        name << e;
        return {1, name_hash(name.str()), false};
    }
    if (is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)))
        return power_fingerprint(e.op(0), e.op(1));
    fingerprint result{1, name_hash(function_name(e)), false};
    each_operand(
        e, [&](const ex& operand) { result = with_operand(result, fingerprint_of(operand)); });
    return result;
}

auto sort_key(const fingerprint& print) {
    return std::make_tuple(print.size, print.hash, print.negative);
}

template <class Container> exvector operands_if(const ex& e) {
    if (!is_exactly_a<Container>(e))
        return {e};
    exvector operands = operands_in(e);
    stable_sort(operands);
    return operands;
}

void gather(const ex& e, const std::function<bool(const ex&)>& wanted, exset& found) {
    if ((wanted(e) && !found.insert(e).second) || is_leaf(e))
        return;
    small_step();
    each_operand(e, [&](const ex& operand) { gather(operand, wanted, found); });
}

void gather_symbols(const ex& e, exset& found) {
    if (is_symbol(e)) {
        found.insert(e);
        return;
    }
    small_step();
    each_bare_operand(e, [&](const ex& operand) { gather_symbols(operand, found); });
}

bool is_minus_one(const ex& e) {
    return is_exactly_a<numeric>(e) && has_value(e, -1);
}

long size_of_number(const ex& factor) {
    return has_value(factor, 1) || has_value(factor, -1) ? 0 : 1;
}

/// The two products of the pairs for which the test holds or fails, with the numbers given.
template <class Test>
split_product split_pairs(const ex& product, const Test& test, bool is_number_chosen) {
    const epvector& pairs = pair_view::pairs(product);
    const ex& number = pair_view::number(product);
    std::array<epvector, 2> sides;
    for (const expair& pair : pairs) {
        epvector& side = sides[test(pair) ? 0 : 1];
        side.reserve(pairs.size());
        side.push_back(pair);
    }
    const bool has_number = !has_value(number, 1);
    if (sides[0].empty() && !(has_number && is_number_chosen))
        return {1, product};
    if (sides[1].empty() && (!has_number || is_number_chosen))
        return {product, 1};
    return {
        direct::partial_product(std::move(sides[0]), has_number && is_number_chosen ? number : 1),
        direct::partial_product(std::move(sides[1]), has_number && !is_number_chosen ? number : 1)};
}

/// It is e itself if the rule changes no operand, unless it hides a 1.0 or a 0.0, which is no
/// operand and which building it anew makes exact.
ex mapped_sequence(const ex& e, const std::function<ex(const ex&)>& rule) {
    exvector images;
    images.reserve(pair_view::pairs(e).size() + 1);
    const auto is_exact = [](const ex& number) {
        return number_view::short_whole(number) || ex_to<numeric>(number).is_crational();
    };
    bool has_changed =
        !is_exact(pair_view::number(e)) ||
        !all_of(pair_view::pairs(e), [&](const expair& p) { return is_exact(p.coeff); });
    each_operand(e, [&](const ex& operand) {
        has_changed |= !are_ex_trivially_equal(images.emplace_back(rule(operand)), operand);
    });
    if (!has_changed)
        return e;
    return is_exactly_a<add>(e) ? direct::sum(images) : direct::product(images);
}

} // namespace

int stable_compare(const ex& a, const ex& b) {
    const auto left = sort_key(fingerprint_of(a));
    const auto right = sort_key(fingerprint_of(b));
    return left == right ? a.compare(b) : left < right ? -1 : 1;
}

void stable_sort(exvector& list) {
    if (list.size() < 2)
        return;
    std::size_t index = 0;
    auto keyed = transformed(
        list, [&](const ex& e) { return std::pair(sort_key(fingerprint_of(e)), index++); });
    std::sort(keyed.begin(), keyed.end());
    exvector ordered = transformed(keyed, [&](const auto& key) { return list[key.second]; });
    list.swap(ordered);
}

exvector terms_of(const ex& e) {
    return operands_if<add>(e);
}

exvector factors_of(const ex& e) {
    return operands_if<mul>(e);
}

split_factor split_constant_factor(const ex& e, const ex& x) {
    if (!is_exactly_a<mul>(e))
        return contains(e, x) ? split_factor{1, e} : split_factor{e, 1};
    const auto [constant, variable_part] = split_pairs(
        e,
        [&](const expair& p) {
            return !contains(is_exactly_a<symbol>(x) ? p.rest : factor_of_pair(p), x);
        },
        true);
    return {constant, variable_part};
}

split_product split_factors(const ex& e, const std::function<bool(const ex&)>& wanted) {
    if (!is_exactly_a<mul>(e))
        return wanted(e) ? split_product{e, 1} : split_product{1, e};
    const ex& number = pair_view::number(e);
    return split_pairs(
        e, [&](const expair& p) { return wanted(factor_of_pair(p)); },
        !has_value(number, 1) && wanted(number));
}

exvector subexpressions(const ex& e, const std::function<bool(const ex&)>& wanted) {
    exset found;
    gather(e, wanted, found);
    return sorted(found);
}

bool any_subexpression(const ex& e, const std::function<bool(const ex&)>& wanted) {
    if (is_leaf(e))
        return wanted(e);
    small_step();
    return wanted(e) ||
           any_operand(e, [&](const ex& operand) { return any_subexpression(operand, wanted); });
}

bool any_bare_subexpression(const ex& e, const std::function<bool(const ex&)>& wanted) {
    if (is_leaf(e))
        return wanted(e);
    small_step();
    return wanted(e) || any_bare_operand(e, [&](const ex& part) {
               return any_bare_subexpression(part, wanted);
           });
}

exvector symbols_of(const ex& e) {
    exset found;
    gather_symbols(e, found);
    return sorted(found);
}

ex map_operands(const ex& e, const std::function<ex(const ex&)>& rule) {
    small_step();
    if (is_sum_or_product(e))
        return mapped_sequence(e, rule);
    if (is_exactly_a<power>(e)) {
        const ex exponent = rule(e.op(1));
        const ex base = rule(e.op(0));
        return are_ex_trivially_equal(base, e.op(0)) && are_ex_trivially_equal(exponent, e.op(1))
                   ? e
                   : principal_power(base, exponent);
    }
    if (is_exactly_a<function>(e) && e.nops() == 1 && !has_growing_values(ex_to<function>(e))) {
        const ex argument = rule(e.op(0));
        return are_ex_trivially_equal(argument, e.op(0))
                   ? e
                   : direct::call(ex_to<function>(e).get_serial(), argument);
    }
    if (is_exactly_a<function>(e) && has_growing_values(ex_to<function>(e))) {
        exvector arguments(e.nops());
        std::transform(e.begin(), e.end(), arguments.begin(), rule);
        if (std::equal(e.begin(), e.end(), arguments.begin(), are_ex_trivially_equal))
            return e;
        return sized_call(function(ex_to<function>(e).get_serial(), arguments));
    }
    struct adapter : map_function {
        const std::function<ex(const ex&)>& rule;
        explicit adapter(const std::function<ex(const ex&)>& applied) : rule(applied) {}
        ex operator()(const ex& operand) override { return rule(operand); }
    } apply(rule);
    return e.map(apply);
}

ex bottom_up(const ex& e, const std::function<ex(const ex&)>& rule) {
    return e.nops() == 0 ? e
                         : rule(map_operands(e, [&](const ex& u) { return bottom_up(u, rule); }));
}

ex principal_power(const ex& base, const ex& exponent) {
    if (!is_exactly_a<numeric>(exponent) || is_exactly_a<add>(base) ||
        exponent.info(info_flags::integer))
        return sized_pow(base, exponent);
    const auto is_reciprocal = [](const ex& e) {
        return is_exactly_a<power>(e) && e.op(1).is_equal(-1) &&
               !e.op(0).info(info_flags::positive);
    };
    // GiNaC takes a positive number out of the root first.
    const bool scaled = is_exactly_a<mul>(base) && base.nops() == 2 &&
                        base.op(1).info(info_flags::positive) && is_reciprocal(base.op(0));
    if (is_reciprocal(base) || scaled)
        return exp(exponent * log(base));
    return sized_pow(base, exponent);
}

ex replace(const ex& e, const exmap& replacements) {
    if (const auto found = replacements.find(e); found != replacements.end())
        return found->second;
    if (is_leaf(e) || (!is_sum_or_product(e) && e.nops() == 0))
        return e;
    return map_operands(e, [&](const ex& operand) { return replace(operand, replacements); });
}

long size_of(const ex& e) {
    if (is_sum_or_product(e)) {
        const ex& number = pair_view::number(e);
        long size = is_exactly_a<mul>(e) ? size_of_number(number) : has_value(number, 0) ? 0 : 1;
        for (const auto& [rest, coeff] : pair_view::pairs(e)) {
            const bool may_be_merged = is_exactly_a<mul>(e) && is_exactly_a<add>(rest) &&
                                       number_view::short_whole(coeff) &&
                                       has_root_of_negative(e, rest);
            if (!may_be_merged)
                size += (is_minus_one(rest) ? 0 : size_of(rest)) + size_of_number(coeff);
        }
        return size;
    }
    if (is_exactly_a<symbol>(e))
        return 1;
    const bool is_power = is_exactly_a<power>(e);
    long size = is_power ? 0 : 1;
    each_operand(e, [&](const ex& operand) {
        size += is_power && is_minus_one(operand) ? 0 : size_of(operand);
    });
    return size;
}

bool has_minus_sign(const ex& e) {
    return fingerprint_of(e).negative;
}

const std::string& function_name(const ex& e) {
    static const std::string none;
    static std::map<unsigned, std::string> names;
    if (!is_exactly_a<function>(e))
        return none;
    const auto& call = ex_to<function>(e);
    const auto [entry, is_new] = names.try_emplace(call.get_serial());
    if (is_new)
        entry->second = call.get_name();
    return entry->second;
}

bool is_whole_power(const ex& e) {
    if (!is_exactly_a<power>(e))
        return false;
    const ex exponent = e.op(1);
    return is_exactly_a<numeric>(exponent) &&
           (number_view::short_whole(exponent) || exponent.info(info_flags::integer));
}

std::pair<ex, numeric> as_whole_power(const ex& e) {
    return is_whole_power(e) ? std::pair(e.op(0), ex_to<numeric>(e.op(1)))
                             : std::pair(e, numeric(1));
}

numeric coefficient_of(const ex& term) {
    const ex& last = is_exactly_a<mul>(term) ? pair_view::number(term) : term;
    return is_exactly_a<numeric>(last) ? ex_to<numeric>(last) : 1;
}

bool is_radical(const ex& e) {
    if (!is_exactly_a<power>(e))
        return false;
    const ex exponent = e.op(1);
    return is_exactly_a<numeric>(exponent) && !number_view::short_whole(exponent) &&
           exponent.info(info_flags::rational) && !exponent.info(info_flags::integer);
}

bool is_rational_in(const ex& e, const ex& x) {
    if (is_sum_or_product(e))
        return all_of(pair_view::pairs(e), [&](const expair& p) {
            const bool is_whole = is_exactly_a<add>(e) || number_view::short_whole(p.coeff) ||
                                  p.coeff.info(info_flags::integer);
            return is_whole ? is_rational_in(p.rest, x) : !contains(p.rest, x);
        });
    if (is_whole_power(e))
        return is_rational_in(e.op(0), x);
    return e.is_equal(x) || !contains(e, x);
}

bool has_imaginary_unit(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return !number_view::short_whole(e) && !ex_to<numeric>(e).is_real();
    if (!is_sum_or_product(e))
        return any_operand(e, has_imaginary_unit);
    small_step();
    return has_imaginary_unit(pair_view::number(e)) ||
           any_of(pair_view::pairs(e), [](const expair& p) {
               return has_imaginary_unit(p.rest) || has_imaginary_unit(p.coeff);
           });
}

std::string to_text(const ex& e) {
    const overtime printing; // it may report that the time is up
    return printer::text_of(e);
}

} // namespace risch
