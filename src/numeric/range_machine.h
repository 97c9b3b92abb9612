#pragma once

#include "numeric/evaluate.h"
#include "numeric/machine.h"

#include <cmath>

namespace risch {

/// What is known of a function on a real range of its variables.
struct view {
    ball values;           ///< not finite if there may be a singular point
    bool is_smooth = true; ///< no jump, kink or branch point lies there, but in what is rough
    bool is_rough = false; ///< a part has no continuation in balls, and stands as a constant
    bool is_guess = false; ///< that constant is a mere sample, so `values` bounds nothing
};

/// An expression on points, on real ranges, and on boxes around a range, into which it is continued
/// analytically: along a cut from GiNaC's side, and abs or step by the sign that they have there.
class range_machine {
public:
    /// Throws gave_up if e has no value.
    range_machine(const ex& e, const exvector& variables);
    range_machine(const range_machine&) = delete;
    range_machine& operator=(const range_machine&) = delete;

    [[nodiscard]] ball at(const std::vector<ball>& point, long bits);
    [[nodiscard]] view over(const std::vector<view>& ranges, long bits);
    /// The continuation from the ranges of the last call of `over`, on which it was smooth, to
    /// boxes that are symmetric about them. Not finite unless it is holomorphic there.
    [[nodiscard]] ball near(const std::vector<ball>& boxes);

private:
    enum class mode { range, box };

    /// A wide ball soon holds zero although its values do not, so these are known apart from it.
    struct entry : view {
        double least = -HUGE_VAL; ///< a lower bound on log2 of the size
        int sign = 0;             ///< 1 if it is real and not negative, -1 if not positive
        bool is_constant = false; ///< on the range, or made to stand as one
        bool is_on_cut = false;   ///< of a root or a logarithm; a call then takes its other form
        unsigned long run = 0;
    };
    /// What a call needs besides its operands.
    struct call_facts {
        std::vector<slot> cuts;
        std::optional<slot> other_form;
        std::optional<evaluator> slope;
    };

    void add_call_facts(slot begin, bool with_other_forms);
    machine<ball>& runner_for(long bits);
    const entry& value(slot i, mode m);
    entry compute(slot i, mode m);
    void centre(entry& e, slot i, mode m);
    static entry sum(const entry& a, const entry& b);
    static entry whole_power(const entry& a, long n);
    static entry exponential(const ball& z);
    entry branched(slot i, mode m);
    entry call(slot i, mode m);
    entry nonanalytic_call(slot i, mode m);
    entry stand_in(slot i);
    ball plain_value(slot i, const std::function<ball(slot)>& operand);

    tape program_;
    std::vector<slot> inputs_;
    slot result_ = 0;
    slot main_end_ = 0;
    std::map<slot, call_facts> calls_;
    std::map<slot, slot> slopes_; ///< of the sums that must be told from zero, in the last variable
    std::map<long, machine<ball>> runners_;
    long bits_ = 0;
    std::vector<entry> entries_[2];
    unsigned long runs_[2] = {};
};

} // namespace risch
