#include "present/kept_sums.h"

#include "kernel/factor.h"
#include "kernel/modular.h"
#include "present/compact.h"
#include "support/budget.h"
#include "support/expression.h"

#include <set>

namespace risch {

namespace {

/// Smaller forms are good enough, and more sums than this are not tried.
constexpr long least_improved_size = 14;
constexpr size_t most_lines = 6;
constexpr long most_terms_of_a_kept_sum = 20;
/// From this length on, a shift costs more than a look at what it will give.
constexpr long least_predicted_terms = 16;

/// Whether most of the terms of p are sure to stay if it is written in powers of the sum, which is
/// linear in v. Its image modulo a prime shows how many powers occur.
bool stays_long(const element& p, const element& sum, variable v) {
    constexpr word prime = (1UL << 31U) - 1;
    const polynomial linear(sum, v);
    try {
        const specialization reduced(*sum.owner(), p.variables() | sum.variables(), prime, 0);
        std::vector<word> c = reduced(polynomial(p, v)).coefficients();
        const word root = reduced(-linear[0] / linear[1]);
        for (size_t i = 0; i < c.size(); ++i) {
            spend(c.size() / 8);
            for (size_t k = c.size() - 1; k > i; --k)
                c[k - 1] = (c[k - 1] + root * c[k]) % prime;
        }
        return 4 * count_if(c, [](word entry) { return entry != 0; }) > 3 * p.term_count();
    } catch (const bad_reduction&) {
        return false;
    }
}

} // namespace

element display_variable(ring& variables, const ex& value, variable_set& main) {
    if (is_exactly_a<numeric>(value))
        return element(ex_to<numeric>(value));
    variable v = 1;
    while (v < variables.size() && !variables.value(v).is_equal(value))
        ++v;
    if (v >= variables.size())
        v = variables.add_variable(value);
    main.set(static_cast<size_t>(v));
    return variables.get(v);
}

const std::vector<sum_keeper::line>& sum_keeper::lines() {
    if (lines_)
        return *lines_;
    std::vector<line>& found = lines_.emplace();
    for (const dependent_primitive& known : whole_.dependent_primitives())
        found.push_back({known.offset, known.image, known.value});
    std::set<element> seen;
    for (const element& given : whole_.input_sums()) {
        if (given.term_count() > most_terms_of_a_kept_sum)
            continue;
        for (const auto& part : factor(given).factors) {
            const element& base = part.base;
            const std::vector<variable> varying =
                members(base.variables() & whole_.generator_variables());
            if (varying.size() == 1 && base.degree(varying[0]) == 1 &&
                base.low_degree(varying[0]) == 0 &&
                whole_.generator_of(varying[0])->kind == generator_kind::primitive &&
                seen.insert(base).second && found.size() < most_lines)
                found.push_back({varying[0], base, to_expression(base)});
        }
    }
    return found;
}

element sum_keeper::in_powers_of(const element& a, const line& kept, variable_set& main) const {
    const element whole = display_variable(whole_.variables(), kept.value, main);
    const polynomial linear(kept.sum, kept.v);
    element bottom = a.denominator();
    while (bottom.has(kept.v) && !(bottom / kept.sum).denominator().has(kept.v))
        bottom *= whole / kept.sum;
    return substitute(a.numerator(), kept.v, (whole - linear[0]) / linear[1]) / bottom;
}

ex sum_keeper::write(const element& a, variable_set main) {
    ex best = compact(a, main);
    long best_size = size_of(best);
    if (best_size < least_improved_size && whole_.dependent_primitives().empty())
        return best;
    // The sums in one variable are rivals; those in different variables build on each other.
    std::map<variable, std::vector<const line*>, std::greater<>> by_variable;
    for (const line& kept : lines())
        if (a.degree(kept.v) > 0)
            by_variable[kept.v].push_back(&kept);
    element current = a;
    for (const auto& rivals : by_variable) {
        const element start = current;
        for (const line* kept : rivals.second) {
            if (start.term_count() >= least_predicted_terms &&
                stays_long(start.numerator(), kept->sum, kept->v))
                continue;
            const element shifted = in_powers_of(start, *kept, main);
            const long limit = whole_.dependent_primitives().empty() ? 7 : 12; // in quarters
            if (4 * shifted.numerator().term_count() > limit * start.numerator().term_count() ||
                !may_be_smaller(shifted, best_size))
                continue;
            const ex written = compact(shifted, main);
            if (size_of(written) >= best_size)
                continue;
            best = written;
            best_size = size_of(written);
            current = shifted;
        }
    }
    return best;
}

} // namespace risch
