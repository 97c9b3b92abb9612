#include "support/expression.h"

#include "support/lists.h"
#include "support/operands.h"
#include "support/print/reader.h"
#include "support/step.h"
#include "support/sum_signs.h"

#include <algorithm>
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

fingerprint number_fingerprint(const numeric& n) {
    const bool negative = csgn(n) < 0;
    return {1, cln::equal_hashcode((negative ? -n : n).to_cl_N()), negative};
}

fingerprint sum_fingerprint(const ex& sum) {
    std::vector<fingerprint> terms;
    terms.reserve(pair_view::pairs(sum).size() + 1);
    each_operand(sum, [&](const ex& term) { terms.push_back(fingerprint_of(term)); });
    fingerprint result;
    result.negative = std::max_element(terms.begin(), terms.end(), [](auto& a, auto& b) {
                          return std::tie(a.size, b.hash) < std::tie(b.size, a.hash);
                      })->negative;
    for (const fingerprint& term : terms) {
        result.size += term.size;
        result.hash += mix(term.hash + (term.negative != result.negative ? 1 : 2));
    }
    return result;
}

fingerprint product_fingerprint(const ex& product) {
    small_step();
    fingerprint result{0, 0, false};
    fingerprint last;
    int count = 0;
    each_operand(product, [&](const ex& factor) {
        const fingerprint part = fingerprint_of(factor);
        result.negative ^= part.negative;
        if (is_exactly_a<numeric>(factor) && factor.is_equal(-1))
            return;
        last = part;
        ++count;
        result.size += part.size;
        result.hash += mix(part.hash + 3);
    });
    return count == 1 ? fingerprint{last.size, last.hash, result.negative} : result;
}

fingerprint fingerprint_of(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return number_fingerprint(ex_to<numeric>(e));
    if (is_exactly_a<add>(e))
        return sum_fingerprint(e);
    if (is_exactly_a<mul>(e))
        return product_fingerprint(e);
    if (is_symbol(e))
        return {1, name_hash(ex_to<symbol>(e).get_name()), false};
    if (e.nops() == 0) {
        std::ostringstream name;
        name << e;
        return {1, name_hash(name.str()), false};
    }
    if (is_exactly_a<power>(e) && e.op(1).info(info_flags::integer)) {
        const fingerprint base = fingerprint_of(e.op(0));
        const fingerprint exponent = fingerprint_of(e.op(1));
        return {base.size + 2, mix(base.hash + 2 * exponent.hash + (exponent.negative ? 1 : 0)),
                base.negative && e.op(1).info(info_flags::odd)};
    }
    fingerprint result{1, name_hash(function_name(e)), false};
    for (const ex& operand : e) {
        const fingerprint part = fingerprint_of(operand);
        result.size += part.size;
        result.hash = mix(result.hash) + part.hash + (part.negative ? 1 : 0);
    }
    return result;
}

auto sort_key(const fingerprint& print) {
    return std::make_tuple(print.size, print.hash, print.negative);
}

template <class Container> exvector operands_if(const ex& e) {
    if (!is_exactly_a<Container>(e))
        return {e};
    exvector operands;
    operands.reserve(pair_view::pairs(e).size() + 1);
    each_operand(e, [&](const ex& operand) { operands.push_back(operand); });
    stable_sort(operands);
    return operands;
}

void gather(const ex& e, const std::function<bool(const ex&)>& wanted, exset& found) {
    small_step();
    if (wanted(e) && !found.insert(e).second)
        return;
    each_operand(e, [&](const ex& operand) { gather(operand, wanted, found); });
}

void gather_symbols(const ex& e, exset& found) {
    small_step();
    if (is_symbol(e))
        found.insert(e);
    each_bare_operand(e, [&](const ex& operand) { gather_symbols(operand, found); });
}

bool is_minus_one(const ex& e) {
    static const numeric minus_one = -1;
    return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_equal(minus_one);
}

long size_of_number(const ex& factor) {
    return is_one(factor) || is_minus_one(factor) ? 0 : 1;
}

/// It is e itself if the rule changes no operand, unless it hides a 1.0 or a 0.0, which is no
/// operand and which building it anew makes exact.
ex mapped_sequence(const ex& e, const std::function<ex(const ex&)>& rule) {
    exvector images;
    images.reserve(pair_view::pairs(e).size() + 1);
    const auto is_exact = [](const ex& number) { return ex_to<numeric>(number).is_crational(); };
    bool has_changed =
        !is_exact(pair_view::number(e)) ||
        !all_of(pair_view::pairs(e), [&](const expair& p) { return is_exact(p.coeff); });
    each_operand(e, [&](const ex& operand) {
        has_changed |= !are_ex_trivially_equal(images.emplace_back(rule(operand)), operand);
    });
    if (!has_changed)
        return e;
    return is_exactly_a<add>(e) ? ex(dynallocate<add>(images)) : ex(dynallocate<mul>(images));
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
    auto keyed = transformed(list, [](const ex& e) { return std::pair(fingerprint_of(e), e); });
    std::stable_sort(keyed.begin(), keyed.end(),
                     [](auto& a, auto& b) { return sort_key(a.first) < sort_key(b.first); });
    std::transform(keyed.begin(), keyed.end(), list.begin(), [](auto& k) { return k.second; });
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
    exvector constant;
    exvector moving;
    each_operand(
        e, [&](const ex& factor) { (contains(factor, x) ? moving : constant).push_back(factor); });
    if (constant.empty())
        return {1, e};
    return {dynallocate<mul>(constant), dynallocate<mul>(moving)};
}

exvector subexpressions(const ex& e, const std::function<bool(const ex&)>& wanted) {
    exset found;
    gather(e, wanted, found);
    return sorted(found);
}

bool any_subexpression(const ex& e, const std::function<bool(const ex&)>& wanted) {
    small_step();
    return wanted(e) ||
           any_operand(e, [&](const ex& operand) { return any_subexpression(operand, wanted); });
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
    if (!is_exactly_a<numeric>(exponent) || exponent.info(info_flags::integer))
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
    if (e.nops() == 0)
        return e;
    return map_operands(e, [&](const ex& operand) { return replace(operand, replacements); });
}

long size_of(const ex& e) {
    if (is_sum_or_product(e)) {
        const ex& number = pair_view::number(e);
        long size = is_exactly_a<mul>(e) ? size_of_number(number) : number.is_zero() ? 0 : 1;
        for (const auto& [rest, coeff] : pair_view::pairs(e)) {
            const bool may_be_merged = is_exactly_a<mul>(e) && ex_to<numeric>(coeff).is_integer() &&
                                       has_root_of_negative(e, rest);
            if (!may_be_merged)
                size += (is_minus_one(rest) ? 0 : size_of(rest)) + size_of_number(coeff);
        }
        return size;
    }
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
    return is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)) &&
           e.op(1).info(info_flags::integer);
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
    return is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)) &&
           e.op(1).info(info_flags::rational) && !e.op(1).info(info_flags::integer);
}

bool is_rational_in(const ex& e, const ex& x) {
    if (is_exactly_a<add>(e) || is_exactly_a<mul>(e))
        return !any_operand(e, [&](const ex& part) { return !is_rational_in(part, x); });
    if (is_whole_power(e))
        return is_rational_in(e.op(0), x);
    return e.is_equal(x) || !contains(e, x);
}

bool has_imaginary_unit(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return !ex_to<numeric>(e).is_real();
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
