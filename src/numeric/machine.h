#pragma once

#include "numeric/fast_complex.h"
#include "numeric/tape.h"

namespace risch {

/// Runs a tape on fast_complex or on ball. What depends on no variable is computed once.
template <class Number> class machine {
public:
    /// With snapping, rounding noise is dropped after each step: see ball::snapped.
    machine(const tape& program, long bits, bool snaps);

    void set(slot variable, const Number& value) { values_[variable] = value; }
    [[nodiscard]] const Number& operator[](slot i) const { return values_[i]; }

    /// Computes the slots from begin up to end; false as soon as one is not finite.
    bool run(slot begin, slot end) { return run(begin, end, false); }
    /// The same, with cheap stand-ins for the values of special functions. An identity that holds
    /// with those is formal, so it holds with the true values too.
    bool run_formally(slot begin, slot end) { return run(begin, end, true); }
    /// Computes only what depends on no variable; false if some of that is not finite.
    bool run_constants();
    /// For after a variable that is held fixed has been set anew.
    void forget_constants() { constants_end_ = 0; }

private:
    bool store(slot i, Number value);
    bool run(slot begin, slot end, bool formally);
    Number compute(const instruction& step, slot position);
    Number formal_value(const instruction& step) const;
    Number first_root(const instruction& step, slot position);

    const std::vector<instruction>& code_;
    long bits_;
    bool snaps_;
    slot constants_end_ = 0; ///< the constants before this slot are known
    std::vector<Number> values_;
};

extern template class machine<fast_complex>;
extern template class machine<ball>;

} // namespace risch
