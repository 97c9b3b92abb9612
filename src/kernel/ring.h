#pragma once

#include "kernel/polynomial.h"

#include <deque>
#include <functional>

namespace risch {

/// A growing list of variables, transcendental or algebraic over the earlier ones, and with it the
/// field that they generate over the rationals. Elements point to their ring, so it never moves.
class ring {
public:
    ring() = default;
    ring(const ring&) = delete;
    ring& operator=(const ring&) = delete;

    /// A transcendental variable that stands for value.
    variable add_variable(const ex& value);
    /// A root of minimal, which must be irreducible over the algebraic variables that it will meet.
    variable add_algebraic(const polynomial& minimal, const ex& value);
    /// Spare transcendental variables for local work; an index always gives the same one. Indices
    /// 0 and 1 are the kernel's own.
    [[nodiscard]] variable scratch(int index) const;

    [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
    [[nodiscard]] const element& get(variable v) const { return entry_of(v).self; }
    [[nodiscard]] const ex& value(variable v) const { return entry_of(v).value; }
    void set_value(variable v, const ex& value);

    [[nodiscard]] const variable_set& algebraics() const { return algebraics_; }
    [[nodiscard]] bool is_algebraic(variable v) const {
        return algebraics_[static_cast<size_t>(v)];
    }
    /// Monic.
    [[nodiscard]] const polynomial& minimal(variable v) const { return entry_of(v).minimal; }
    /// set with every variable on which its algebraic members depend.
    [[nodiscard]] variable_set closure(variable_set set) const;

    /// check sees each element with a watched variable before it is inverted, and may throw.
    void set_guard(std::function<void(const element&)> check) { guard_ = std::move(check); }
    void watch(variable v) { watched_.set(static_cast<size_t>(v)); }
    void guard(const element& divisor) const;

    /// For the kernel's own use: lead * v^degree = tail, both polynomials over the integers.
    struct rewrite_rule {
        long degree = 0;
        element lead;
        element tail;
    };
    [[nodiscard]] const rewrite_rule& rule(variable v) const { return entry_of(v).rule; }

private:
    struct entry {
        element self;
        ex value;
        polynomial minimal;
        rewrite_rule rule;
    };
    [[nodiscard]] const entry& entry_of(variable v) const {
        return entries_[static_cast<size_t>(v)];
    }
    variable append(const ex& value) const;

    mutable std::deque<entry> entries_;
    mutable std::map<int, variable> scratch_;
    variable_set algebraics_;
    variable_set watched_;
    std::function<void(const element&)> guard_;
};

} // namespace risch
