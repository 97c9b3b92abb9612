#pragma once

#include "kernel/ring.h"

#include <optional>

namespace risch {

/// The transcendental variables t0, t1, ... of one step of a tower. They are made on demand, and
/// the field of the step holds them all.
///
/// In a chain  D(t[k]) = a[k]*t[k+1] + b[k],  where a[k] is not zero, and a[k] and b[k] hold no
/// member past t[k]. In a system the members are finite in number, and any may occur in the
/// derivative of any other.
/// Raab, Integration of Unspecified Functions and Families of Iterated Integrals, section 2.
class family {
public:
    struct definition {
        /// What t[k] stands for.
        std::function<ex(size_t k)> value;
        /// D(t[k]); it adds no generator to the tower.
        std::function<element(family& self, size_t k)> derivative;
        /// Of a system: how many members it has, and how many of them have a known derivative.
        size_t system_size = 0;
        size_t closed_size = 0;
    };

    /// Each new member is entered into moving.
    family(ring& variables, variable_set& moving, definition rules);

    [[nodiscard]] bool is_chain() const { return rules_.system_size == 0; }
    [[nodiscard]] size_t closed_size() const { return rules_.closed_size; }

    [[nodiscard]] variable variable_of(size_t k);
    [[nodiscard]] const element& member(size_t k) { return ring_.get(variable_of(k)); }
    [[nodiscard]] element derivative(size_t k);
    /// The a[k] of a chain.
    [[nodiscard]] element scale(size_t k);

    /// The members that have been made.
    [[nodiscard]] const variable_set& variables() const { return variables_; }
    /// Every variable in the derivatives that have been asked for.
    [[nodiscard]] const variable_set& dependencies() const { return dependencies_; }
    /// The highest k with t[k] in the set: the differential degree. None if there is no member.
    [[nodiscard]] std::optional<size_t> order_of(const variable_set& used) const;

    /// Elements whose denominators hold each p in the members so far for which Dp/p has no pole.
    [[nodiscard]] elements special_sources();

private:
    ring& ring_;
    variable_set& moving_;
    definition rules_;
    std::vector<variable> members_;
    std::map<size_t, element> derivatives_;
    variable_set variables_;
    variable_set dependencies_;
};

/// The variables that are written in any of the elements.
[[nodiscard]] variable_set variables_of(const elements& list);

} // namespace risch
