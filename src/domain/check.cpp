#include "domain/check.h"

#include "catalog/functions/hypergeometric.h"
#include "domain/samples.h"
#include "numeric/machine.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Doubles pass a point within the loose tolerance; some point must meet the tight one, or balls.
constexpr double loose_tolerance = 2e-10;
constexpr double tight_tolerance = 1e-13;
/// A smaller error is put down to rounding, and not to the stand-ins for special functions.
constexpr double rough_tolerance = 1e-3;
constexpr std::size_t most_points = 80;
constexpr std::size_t wanted_real_points = 8;
/// Without branches, agreement at so many points stands for agreement everywhere.
constexpr std::size_t points_without_branches = 4;
constexpr long least_bits = 128;
/// Snapping can move a ball off its value, so fewer bits than these refute nothing.
constexpr long refuting_bits = 512;
/// Past these bits, precision rises only as long as that makes the error smaller.
constexpr long usual_bits = 2048;
constexpr long most_bits = 1L << 17U;

/// Whether a step with branches leads from a variable to one of the two results.
bool depends_on_branches(const tape& program, slot first, slot second) {
    std::vector<bool> is_used(program.code().size());
    is_used[first] = is_used[second] = true;
    for (slot i = is_used.size(); i-- > 0;) {
        const instruction& step = program.code()[i];
        if (!is_used[i] || !step.varies)
            continue;
        if (step.is_multivalued())
            return true;
        is_used[step.a] = is_used[step.b] = true;
    }
    return false;
}

/// Whether there are special functions before end, and nothing but arithmetic is done with any.
bool may_run_formally(const tape& program, slot end) {
    std::vector<bool> is_formal(program.code().size());
    for (slot i = 0; i < is_formal.size(); ++i) {
        const instruction& step = program.code()[i];
        const bool takes_formal = is_formal[step.a] || is_formal[step.b] ||
                                  any_of(step.list, [&](slot j) { return is_formal[j]; });
        if (takes_formal && step.op > operation::whole_power)
            return false;
        is_formal[i] = takes_formal || (step.varies && step.is_special());
    }
    return std::count(is_formal.begin(), is_formal.begin() + static_cast<long>(end), true) > 0;
}

exvector symbols_in(const tape& program) {
    return transformed(program.variables(), [&](slot i) { return program.code()[i].literal; });
}

/// Compares two slots of a tape. The code of the first, the reference, ends at reference_end.
class comparison {
public:
    comparison(const tape& program, const ex& x, slot reference, slot reference_end, slot candidate)
        : program_(program), reference_(reference), reference_end_(reference_end),
          end_(program.code().size()), candidate_(candidate), variables_(program.variables()),
          samples_(domain(), symbols_in(program), x), fast_(program, 53, true),
          has_branches_(depends_on_branches(program, reference, candidate)),
          is_wholly_formal_(may_run_formally(program, reference_end)),
          has_slow_calls_(any_of(program.code(), [](const instruction& step) {
              return is_hypergeometric(step.literal);
          })) {
        for (const slot variable : variables_)
            parameter_count_ += program.code()[variable].literal.is_equal(x) ? 0 : 1;
    }

    check_result result() {
        if (!passes_round(sample_kind::positive) ||
            (parameter_count_ > 0 && has_branches_ && !passes_round(sample_kind::mixed)))
            return check_result::differs;
        // Doubles may have overflowed everywhere, or have been too coarse.
        for (std::size_t n = 0; !is_confirmed_ && n < 12; ++n) {
            move_to(last_passed_ && n == 0 ? *last_passed_ : point_name{n});
            if (judge_with_balls(last_passed_ && n > 0) == check_result::differs)
                return check_result::differs;
        }
        return is_confirmed_ ? check_result::agrees : check_result::unknown;
    }

private:
    struct point_name {
        std::size_t n;
        sample_kind kind = sample_kind::positive;
    };

    void move_to(point_name name) {
        current_ = name;
        point_ = samples_.approximate(name.kind, name.n).value_or(point_);
        for (std::size_t i = 0; i < variables_.size(); ++i)
            fast_.set(variables_[i], fast_complex(point_[i]));
    }

    [[nodiscard]] bool is_near() const { return sampler::is_near(current_.kind, current_.n); }

    [[nodiscard]] std::size_t least_points(sample_kind kind) const {
        if (!has_branches_)
            return points_without_branches;
        return parameter_count_ == 0                                ? 28
               : kind == sample_kind::mixed && parameter_count_ > 2 ? 36
                                                                    : 22;
    }

    bool passes_round(sample_kind kind) {
        const std::size_t least = least_points(kind);
        std::vector<std::size_t> complex_points;
        std::size_t real_count = 0;
        for (std::size_t n = 0; n < most_points; ++n) {
            if (n >= least && real_count >= std::min(least, wanted_real_points))
                break;
            move_to({n, kind});
            if (is_wholly_formal_ && fast_.run_formally(0, end_) && doubles_agree()) {
                real_count += is_near() ? 1 : 0;
                continue;
            }
            if (!fast_.run(0, reference_end_))
                continue;
            const fast_complex& value = fast_[reference_];
            if (!value.is_real()) {
                if (is_near() && complex_points.size() < least)
                    complex_points.push_back(n);
                continue;
            }
            real_count += is_near() && value.size() > 1e-30 ? 1 : 0;
            if (!passes_point(true))
                return false;
        }
        return real_count > 0 || all_of(complex_points, [&](std::size_t n) {
                   move_to({n, kind});
                   return !fast_.run(0, reference_end_) || passes_point(false);
               });
    }

    /// The reference has been computed in doubles at the current point.
    bool passes_point(bool only_if_real) {
        const bool has_formal_value = is_formal_ && fast_.run_formally(reference_end_, end_);
        if ((has_formal_value && doubles_agree()) || (has_slow_calls_ && balls_agree_formally()))
            return true;
        const bool is_rounding =
            has_formal_value && error() < rough_tolerance * fast_[reference_].size();
        if (fast_.run(reference_end_, end_) && doubles_agree()) {
            is_formal_ = is_rounding;
            return true;
        }
        return judge_with_balls(only_if_real) != check_result::differs;
    }

    bool balls_agree_formally() {
        for (long bits = least_bits; bits <= usual_bits; bits *= 4)
            if (judge_with_bits(bits, false, true).result == check_result::agrees)
                return true;
        return false;
    }

    [[nodiscard]] double error() const { return (fast_[candidate_] - fast_[reference_]).size(); }

    bool doubles_agree() {
        const double size = fast_[reference_].size();
        if (error() > loose_tolerance * size)
            return false;
        if (size > 1e-30) {
            is_confirmed_ = is_confirmed_ || error() <= tight_tolerance * size;
            last_passed_ = current_;
        }
        return true;
    }

    /// What one precision shows at the current point.
    struct finding {
        check_result result = check_result::unknown;
        bool is_final = false;
        bool is_singular = false; ///< the reference has a value, and the candidate no sharp one
        long missing_bits =
            std::numeric_limits<long>::max(); ///< by so many the error exceeds the tolerance
    };

    finding judge_with_bits(long bits, bool only_if_real, bool only_formally = false) {
        auto& runner = precise_.try_emplace(bits, program_, bits, true).first->second;
        for (std::size_t i = 0; i < variables_.size(); ++i)
            runner.set(variables_[i], ball(point_[i], bits));
        if (!runner.run(0, reference_end_))
            return {};
        const ball& wanted = runner[reference_];
        if (only_if_real && !wanted.imag().contains_zero())
            return {check_result::unknown, true};
        // A reference that cannot be told from zero is met by a candidate that cannot either.
        const long tolerance = wanted.contains_zero() ? -256 : wanted.magnitude() - 64;
        const auto gap = [&] { return runner[candidate_] - wanted; };
        const auto agrees = [&] { return gap().contains_zero() && gap().magnitude() <= tolerance; };
        if ((is_formal_ || only_formally) && runner.run_formally(reference_end_, end_) && agrees())
            return {check_result::agrees, true};
        if (only_formally || !runner.run(reference_end_, end_))
            return {check_result::unknown, false, true};
        if (agrees())
            return {check_result::agrees, true};
        if (!gap().contains_zero())
            return {check_result::differs, bits >= refuting_bits};
        return {check_result::unknown, false, wanted.radius_magnitude() < tolerance,
                gap().magnitude() - tolerance};
    }

    check_result judge_with_balls(bool only_if_real) {
        finding last;
        for (long bits = least_bits; bits <= most_bits; bits *= 4) {
            const finding next = judge_with_bits(bits, only_if_real);
            is_confirmed_ = is_confirmed_ || next.result == check_result::agrees;
            if (next.is_final)
                return next.result;
            if (bits >= refuting_bits && !is_near())
                break;
            const bool is_cancellation = next.missing_bits < last.missing_bits - bits / 4;
            if (bits >= usual_bits && !is_cancellation)
                return next.is_singular && !has_huge_step() ? check_result::differs
                                                            : check_result::unknown;
            if (bits >= usual_bits && next.missing_bits > most_bits)
                break;
            last = next;
        }
        return check_result::unknown;
    }

    /// Whether the reference passes through sizes that no precision of ours can cancel.
    bool has_huge_step() {
        if (!fast_.run(0, reference_end_))
            return true;
        for (slot i = 0; i < reference_end_; ++i) {
            const instruction& step = program_.code()[i];
            const bool is_exponential =
                step.function == &exp_record || step.function == &tanh_record;
            if (is_exponential && fast_[step.a].size() > 200)
                return true;
        }
        return false;
    }

    const tape& program_;
    slot reference_;
    slot reference_end_;
    slot end_;
    slot candidate_;
    std::vector<slot> variables_;
    std::size_t parameter_count_ = 0;
    sampler samples_;
    sampler::point point_;
    point_name current_{0};
    std::optional<point_name> last_passed_;
    machine<fast_complex> fast_;
    bool has_branches_;
    bool is_wholly_formal_; ///< stand-ins may be tried in the reference too
    bool has_slow_calls_;   ///< stand-ins in balls cost less than their values in doubles
    std::map<long, machine<ball>> precise_;
    bool is_formal_ = true; ///< stand-ins for the special functions have been enough so far
    bool is_confirmed_ = false;
};

} // namespace

check_result check_antiderivative(const ex& f, const ex& F, const ex& x) {
    const exvector given = symbols_of(lst{f, x});
    if (any_of(symbols_of(F), [&](const ex& e) { return !is_among(e, given); }))
        return check_result::differs;
    tape program(stand_ins::all, x);
    slot reference = 0;
    slot reference_end = 0;
    slot candidate = 0;
    try {
        reference = program.value(f);
        reference_end = program.code().size();
        program.ignore_left_overs();
        (void)program.value(F); // F must be finite too.
        candidate = program.slope(F);
    } catch (const std::exception&) {
        spend(1); // If it was the effort that ran out, this throws again.
        return check_result::unknown;
    }
    return comparison(program, x, reference, reference_end, candidate).result();
}

} // namespace risch
