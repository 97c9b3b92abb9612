#include "radicals/roots.h"

#include "support/expression.h"

#include <numeric>

namespace risch::radicals {

using namespace GiNaC;

std::vector<radicand> radicands_of(const ex& e, const ex& x) {
    constexpr long largest_index = 360;
    std::vector<radicand> found;
    for (const ex& part : parts_with(x, e, is_root)) {
        const root_power root = *as_root(part);
        auto known = find_if(found, [&](const radicand& r) { return r.base.is_equal(root.base); });
        if (known == found.end())
            known = found.insert(found.end(), {root.base, 1});
        if (lcm(root.exponent.denom(), numeric(known->index)) > largest_index)
            throw gave_up("the index of a root is too large");
        known->index = std::lcm(known->index, root.exponent.denom().to_long());
    }
    return found;
}

bool is_algebraic_in(const ex& e, const ex& x) {
    return transcendental_parts(e, x).empty();
}

ex replace_root(const ex& e, const radicand& root, const ex& value, const exmap& others) {
    if (const auto power = as_root(e); power && power->base.is_equal(root.base))
        return sized_pow(value, power->exponent * root.index);
    if (e.is_equal(root.base))
        return sized_pow(value, root.index);
    if (const auto found = others.find(e); found != others.end())
        return found->second;
    return map_operands(e, [&](const ex& part) { return replace_root(part, root, value, others); });
}

ex new_variable(const problem& task) {
    return symbol("r" + std::to_string(task.depth));
}

bool is_typically_large(const ex& z, const ex& x) {
    std::vector<double> values = real_values(z, x, domain().with_range(x, 0, infinity()));
    if (values.empty())
        values = real_values(z, x);
    const auto is_large = [](double value) { return std::abs(value) > 1; };
    return 2 * static_cast<size_t>(count_if(values, is_large)) > values.size();
}

} // namespace risch::radicals
