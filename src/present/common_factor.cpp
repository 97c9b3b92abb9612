#include "present/common_factor.h"

#include "present/simplify.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;
using GiNaC::numeric;

namespace {

using symbol_powers = std::map<ex, numeric, GiNaC::ex_is_less>;

/// The whole powers of parameters among the factors of a term.
symbol_powers parameter_powers(const ex& term, const ex& x) {
    symbol_powers powers;
    for (const ex& part : factors_of(split_constant_factor(term, x).constant)) {
        const bool is_power = is_whole_power(part);
        if (const ex base = is_power ? part.op(0) : part; GiNaC::is_a<GiNaC::symbol>(base))
            powers[base] = is_power ? GiNaC::ex_to<numeric>(part.op(1)) : 1;
    }
    return powers;
}

} // namespace

ex with_common_factor(const ex& e, const ex& x) {
    const auto [constant, variable_part] = split_constant_factor(e, x);
    if (!GiNaC::is_a<GiNaC::add>(variable_part))
        return e;
    symbol_powers common = parameter_powers(variable_part.op(0), x);
    for (size_t i = 1; i < variable_part.nops() && !common.empty(); ++i) {
        symbol_powers here = parameter_powers(variable_part.op(i), x);
        for (auto entry = common.begin(); entry != common.end();) {
            const numeric& other = here[entry->first];
            if (other.csgn() != entry->second.csgn()) {
                entry = common.erase(entry);
                continue;
            }
            if (abs(other) < abs(entry->second))
                entry->second = other;
            ++entry;
        }
    }
    if (common.empty())
        return e;
    ex factor = 1;
    for (const auto& [base, exponent] : common)
        factor *= sized_pow(base, exponent);
    return smaller(e, constant * factor * map_operands(variable_part, [&](const ex& term) {
                          return term / factor;
                      }));
}

} // namespace risch
