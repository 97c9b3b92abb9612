#include "domain/check.h"

#include "catalog/functions/hypergeometric.h"
#include "domain/modular_check.h"
#include "domain/sample_values.h"
#include "numeric/sweep.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

#include <bitset>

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
    std::vector<char> is_used(program.code().size());
    is_used[first] = is_used[second] = 1;
    for (slot i = is_used.size(); i-- > 0;) {
        const instruction& step = program.code()[i];
        if (is_used[i] == 0 || !step.varies)
            continue;
        if (step.is_multivalued())
            return true;
        is_used[step.a] = is_used[step.b] = 1;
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
        is_formal[i] = takes_formal || (step.varies && step.is_special);
    }
    return std::count(is_formal.begin(), is_formal.begin() + static_cast<long>(end), true) > 0;
}

/// Compares two slots of a tape. The code of the first, the reference, ends at reference_end.
class comparison {
public:
    comparison(const tape& program, const ex& x, slot reference, slot reference_end, slot candidate)
        : program_(program), reference_(reference), reference_end_(reference_end),
          end_(program.code().size()), candidate_(candidate), variables_(program.variables()),
          x_(x), fast_(program, 53, true),
          has_branches_(depends_on_branches(program, reference, candidate)),
          is_formal_(
              any_of(program.code(),
                     [](const instruction& step) { return step.varies && step.is_special; })),
          is_wholly_formal_(is_formal_ && may_run_formally(program, reference_end)),
          has_slow_calls_(any_of(program.code(), [](const instruction& step) {
              return step.is_special && is_hypergeometric(step.literal);
          })) {
        for (const slot variable : variables_)
            parameter_count_ += program.code()[variable].literal.is_equal(x) ? 0 : 1;
        if (sweep::can_run(program) && fast_.run_constants())
            sweep_.emplace(program, std::initializer_list<slot>{reference, candidate})
                .take_constants(fast_);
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

    /// Passes on the slot and the values of each symbol at so many points from the first.
    template <class Take>
    void each_coordinate(point_name first, std::size_t count, const Take& take) {
        std::size_t parameters = 0;
        for (const slot variable : variables_) {
            const ex& name = program_.code()[variable].literal;
            const bool is_x = name.is_equal(x_);
            const bool is_positive = is_exactly_a<possymbol>(name);
            for (std::size_t k = 0; k < count; ++k) {
                const double value = is_x ? variable_value(first.kind, first.n + k)
                                          : parameter_value(first.kind, first.n + k, parameters);
                take(variable, k, is_positive ? std::fabs(value) : value);
            }
            parameters += is_x ? 0 : 1;
        }
    }

    void move_to(point_name name) {
        current_ = name;
        each_coordinate(name, 1, [&](slot variable, std::size_t /*k*/, double value) {
            fast_.set(variable, fast_complex(std::complex<double>(value)));
        });
    }

    /// What doubles show at a point.
    struct glance {
        std::optional<fast_complex> reference;
        std::optional<fast_complex> candidate; ///< none also if it has not been looked at
    };

    /// At the points from the first up to `end`, or at as many as go in one run.
    void glance_from(point_name first, std::size_t end) {
        glances_begin_ = first.n;
        glances_end_ = sweep_ ? std::min(end, first.n + sweep::width) : first.n + 1;
        if (!sweep_) {
            move_to(first);
            const bool is_formal = is_wholly_formal_ && fast_.run_formally(0, end_) &&
                                   are_close(fast_[reference_], fast_[candidate_]);
            glances_[0] = is_formal ? glance{fast_[reference_], fast_[candidate_]}
                          : fast_.run(0, reference_end_) ? glance{fast_[reference_], {}}
                                                         : glance();
            return;
        }
        const std::size_t count = glances_end_ - glances_begin_;
        sweep_->start(count);
        each_coordinate(first, count, [&](slot variable, std::size_t k, double v) {
            sweep_->set(variable, k, v);
        });
        const auto value = [&](slot i, std::size_t k) {
            return sweep_->is_open(k) ? std::optional(sweep_->at(i, k)) : std::nullopt;
        };
        sweep_->run(0, reference_end_);
        bool has_real = false;
        for (std::size_t k = 0; k < count; ++k) {
            const auto& reference = glances_[k].reference = value(reference_, k);
            if (reference && reference->is_real())
                has_real = true;
            else
                sweep_->close(k);
        }
        if (has_real)
            sweep_->run(reference_end_, end_);
        for (std::size_t k = 0; k < count; ++k)
            glances_[k].candidate = value(candidate_, k);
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
        std::bitset<most_points> is_complex;
        std::size_t real_count = 0;
        glances_end_ = 0;
        for (std::size_t n = 0; n < most_points; ++n) {
            if (n >= least && real_count >= std::min(least, wanted_real_points))
                break;
            if (n >= glances_end_)
                glance_from({n, kind}, n < least ? least : most_points);
            const auto& [reference, candidate] = glances_[n - glances_begin_];
            current_ = {n, kind};
            if (!reference)
                continue;
            const bool is_formal = candidate && !sweep_;
            if (!is_formal && !reference->is_real()) {
                is_complex[n] = is_near() && is_complex.count() < least;
                continue;
            }
            real_count += is_near() && (is_formal || reference->size() > 1e-30) ? 1 : 0;
            if (candidate && doubles_agree(*reference, *candidate))
                continue;
            if (!(sweep_ ? passes_anew(current_, true) : passes_point(true)))
                return false;
        }
        for (std::size_t n = 0; real_count == 0 && n < most_points; ++n)
            if (is_complex[n] && !passes_anew({n, kind}, false))
                return false;
        return true;
    }

    bool passes_anew(point_name name, bool only_if_real) {
        move_to(name);
        return !fast_.run(0, reference_end_) || passes_point(only_if_real);
    }

    /// The reference has been computed in doubles at the current point.
    bool passes_point(bool only_if_real) {
        const bool has_formal_value = is_formal_ && fast_.run_formally(reference_end_, end_);
        if ((has_formal_value && doubles_agree()) || (has_slow_calls_ && balls_agree_formally()))
            return true;
        const bool is_rounding =
            has_formal_value && are_close(fast_[reference_], fast_[candidate_], rough_tolerance);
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

    static bool are_close(const fast_complex& reference, const fast_complex& candidate,
                          double tolerance = loose_tolerance) {
        return (candidate - reference).size() <= tolerance * reference.size();
    }

    bool doubles_agree() { return doubles_agree(fast_[reference_], fast_[candidate_]); }

    bool doubles_agree(const fast_complex& reference, const fast_complex& candidate) {
        if (!are_close(reference, candidate))
            return false;
        if (reference.size() > 1e-30) {
            is_confirmed_ = is_confirmed_ || are_close(reference, candidate, tight_tolerance);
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
        for (const slot variable : variables_)
            runner.set(variable, ball(fast_[variable].to_complex(), bits));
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
        // Beside a huge part, snapping may have dropped the other on one side only.
        if (!gap().contains_zero() && gap().accuracy() > 0)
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
    const std::vector<slot>& variables_;
    const ex& x_;
    std::size_t parameter_count_ = 0;
    point_name current_{0};
    std::optional<point_name> last_passed_;
    machine<fast_complex> fast_;
    std::optional<sweep> sweep_;
    std::array<glance, sweep::width> glances_;
    std::size_t glances_begin_ = 0;
    std::size_t glances_end_ = 0;
    bool has_branches_;
    bool is_formal_;        ///< there are special functions, and stand-ins have been enough so far
    bool is_wholly_formal_; ///< stand-ins may be tried in the reference too
    bool has_slow_calls_;   ///< stand-ins in balls cost less than their values in doubles
    std::map<long, machine<ball>> precise_;
    bool is_confirmed_ = false;
};

} // namespace

check_result check_antiderivative(const ex& f, const ex& F, const ex& x) {
    // Longer answers tend to cancel in more digits than a double has.
    constexpr long longest_in_doubles = 48;
    if (size_of(F) > longest_in_doubles && is_formal_antiderivative(f, F, x))
        return check_result::agrees;
    const auto has_new_symbol = [&] {
        const exvector given = symbols_of(lst{f, x});
        return any_of(symbols_of(F), [&](const ex& e) { return !is_among(e, given); });
    };
    tape program(stand_ins::all, x);
    slot reference = 0;
    slot reference_end = 0;
    slot candidate = 0;
    std::size_t variable_count = 0;
    try {
        reference = program.value(f);
        reference_end = program.code().size();
        variable_count = program.variables().size();
        program.ignore_left_overs();
        (void)program.value(F); // F must be finite too.
        candidate = program.slope(F);
    } catch (const std::exception&) {
        spend(1); // If it was the effort that ran out, this throws again.
        return has_new_symbol() ? check_result::differs : check_result::unknown;
    }
    if (program.variables().size() > variable_count && has_new_symbol())
        return check_result::differs;
    return comparison(program, x, reference, reference_end, candidate).result();
}

} // namespace risch
