#include "radicals/roots.h"

#include "catalog/kind.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

#include <numeric>

namespace risch::radicals {

using namespace GiNaC;

namespace {

exmap typical_point(const ex& e) {
    exmap point;
    for (const ex& parameter : symbols_of(e)) {
        const long letter = static_cast<unsigned char>(to_text(parameter)[0]) % 32;
        point[parameter] = 1 + numeric(19, 7 + letter * letter);
    }
    return point;
}

bool is_real(const std::complex<double>& z) {
    return std::abs(z.imag()) <= 1e-9 * std::abs(z.real());
}

} // namespace

std::vector<radicand> radicands_of(const ex& e, const ex& x) {
    constexpr long largest_index = 360;
    std::vector<radicand> found;
    for (const ex& part : subexpressions(e, [&](const ex& p) { return as_root(p) && p.has(x); })) {
        const root_power root = *as_root(part);
        auto known = std::find_if(found.begin(), found.end(),
                                  [&](const radicand& r) { return r.base.is_equal(root.base); });
        if (known == found.end())
            known = found.insert(found.end(), {root.base, 1});
        if (lcm(root.exponent.denom(), numeric(known->index)) > largest_index)
            throw gave_up("the index of a root is too large");
        known->index = std::lcm(known->index, root.exponent.denom().to_long());
    }
    return found;
}

bool has_root(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) { return as_root(part) && part.has(x); });
}

bool is_algebraic_in(const ex& e, const ex& x) {
    if (e.nops() == 0 || !e.has(x))
        return true;
    if (const auto root = as_root(e))
        return is_algebraic_in(root->base, x);
    return is_arithmetic(e) && std::all_of(e.begin(), e.end(), [&](const ex& part) {
               return is_algebraic_in(part, x);
           });
}

ex replace_root(const ex& e, const radicand& root, const ex& value, const exmap& others) {
    if (const auto power = as_root(e); power && power->base.is_equal(root.base))
        return sized_pow(value, power->exponent * root.index);
    if (e.is_equal(root.base))
        return sized_pow(value, root.index);
    if (const auto found = others.find(e); found != others.end())
        return found->second;
    if (e.nops() == 0)
        return e;
    return map_operands(e, [&](const ex& part) { return replace_root(part, root, value, others); });
}

split_product split_factors(const ex& e, const std::function<bool(const ex&)>& wanted) {
    split_product parts{1, 1};
    for (const ex& factor : factors_of(e))
        (wanted(factor) ? parts.chosen : parts.rest) *= factor;
    return parts;
}

ex new_variable(const problem& task) {
    return symbol("r" + std::to_string(task.depth));
}

int typical_sign(const ex& constant) {
    if (is_a<symbol>(constant))
        return 1;
    const auto value = approximate(constant, typical_point(constant));
    if (!value || !is_real(*value) || value->real() == 0)
        return 0;
    return value->real() > 0 ? 1 : -1;
}

bool is_typically_large(const ex& z, const ex& x) {
    exvector variables{x};
    std::vector<std::complex<double>> point(1);
    for (const auto& [parameter, value] : typical_point(z))
        if (!parameter.is_equal(x)) {
            variables.push_back(parameter);
            point.emplace_back(ex_to<numeric>(value).to_double());
        }
    const evaluator compiled(z, variables);
    int votes = 0;
    for (const double abscissa : {0.13, 0.59, 1.37, 8.3, 2.9, 41.0, -0.23, -3.1, -0.91}) {
        point[0] = abscissa;
        if (const auto value = compiled.approximate(point); value && is_real(*value))
            votes += std::abs(*value) > 1 ? 1 : -1;
        if (std::abs(votes) == 2)
            break;
    }
    return votes > 0;
}

} // namespace risch::radicals
