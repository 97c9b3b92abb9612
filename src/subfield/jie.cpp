#include "subfield/generate.h"

#include "kernel/factor.h"

namespace risch {
namespace {

using pole_list = std::vector<factor_power<element>>;

/// Whether the derivative has a C that meets both conditions. `uses` counts the denominators of the
/// level that each factor divides.
bool has_explicit_pole(const element& derivative, const pole_list& poles,
                       const variable_set& level_below, const std::map<element, int>& uses) {
    for (const auto& pole : poles) {
        variable_set own =
            pole.base.variables() & level_below & ~derivative.numerator().variables();
        for (const auto& other : poles)
            if (&other != &pole)
                own &= ~other.base.variables();
        if (own.any() && pole.exponent == 1 && uses.at(pole.base) == 1)
            return true;
    }
    return false;
}

} // namespace

bool is_jie_tower(const variable_set& variables, const tower& whole) {
    std::vector<variable_set> levels;
    for (const variable t : members(variables & whole.generator_variables())) {
        const generator& step = *whole.generator_of(t);
        if (step.kind != generator_kind::primitive)
            return false;
        size_t level = levels.size();
        while (level > 0 && !step.derivative.has_any(levels[level - 1]))
            --level;
        levels.resize(std::max(levels.size(), level + 1));
        levels[level].set(static_cast<size_t>(t));
    }
    for (size_t level = 1; level < levels.size(); ++level) {
        std::map<variable, pole_list> poles;
        std::map<element, int> uses;
        for (const variable t : members(levels[level])) {
            poles[t] = factor(whole.generator_of(t)->derivative.denominator()).factors;
            for (const auto& pole : poles[t])
                ++uses[pole.base];
        }
        for (const auto& [t, own] : poles)
            if (!has_explicit_pole(whole.generator_of(t)->derivative, own, levels[level - 1], uses))
                return false;
    }
    return true;
}

} // namespace risch
