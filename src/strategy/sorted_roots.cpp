// A root_of whose polynomial has only linear factors is a least, greatest or middle value.

#include "catalog/root_objects.h"
#include "kernel/factor.h"
#include "present/present.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/expression.h"

namespace risch {
namespace {

/// Four roots have six differences, whose signs make too many cases.
constexpr size_t most_sorted = 3;

/// All roots, if each is a function of x with rational coefficients, and so real.
std::optional<exvector> rational_roots(const ex& root, const ex& x) {
    const exvector coefficients = root_coefficients(root);
    if (coefficients.size() > most_sorted + 1 || symbols_of(root).size() != 1 ||
        !all_of(coefficients, [&](const ex& c) { return is_rational_in(c, x); }))
        return std::nullopt;
    const converted image(coefficients, x);
    const polynomial p(image.images());
    if ((p.variables() & ~image.whole().generator_variables()).any())
        return std::nullopt;
    exvector roots;
    for (const auto& part : factor(p, image.whole().variables()))
        if (part.base.degree() == 1)
            roots.push_back(present(-part.base[0], image.whole()));
    return roots.size() + 1 == coefficients.size() ? std::optional(roots) : std::nullopt;
}

/// The value of that rank, from 1. With the signs of its differences from the others, each value
/// knows its own rank, which selects it.
ex value_of_rank(const exvector& values, int rank) {
    const auto gap = [&](size_t i, size_t j) { return sized_expand(values[i] - values[j]); };
    if (values.size() == 2)
        return (values[0] + values[1]) / 2 + (2 * rank - 3) * abs(gap(0, 1) / 2);
    ex total = 0;
    for (size_t i = 0; i < values.size(); ++i) {
        const auto sign = [&](size_t j) { return i < j ? csgn(gap(i, j)) : -csgn(gap(j, i)); };
        const ex s = sign((i + 1) % values.size());
        const ex t = sign((i + 2) % values.size());
        const int side = rank - 2;
        total += values[i] * (side == 0 ? (1 - s * t) / 2 : (1 + side * s) * (1 + side * t) / 4);
    }
    return total;
}

} // namespace

attempt integrate_sorted_roots(const problem& task) {
    exmap values;
    for (const ex& root : subexpressions(task.f, is_root_of))
        if (contains(root, task.x))
            if (const auto roots = rational_roots(root, task.x))
                values[root] = value_of_rank(*roots, root_index(root));
    if (values.empty())
        return std::nullopt;
    const auto value = task.with(replace(task.f, values)).solution();
    return value ? solved_by(*value) : std::nullopt;
}

} // namespace risch
