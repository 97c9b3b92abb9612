#include "catalog/kind.h"
#include "catalog/root_objects.h"
#include "definite/methods/methods.h"
#include "definite/value/value.h"
#include "domain/domain.h"
#include "hyperlog/fibration.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr std::uint64_t effort_for_a_plainer_value = 2000 * effort_millisecond;

bool holds_outer_variable(const ex& e, const domain& known) {
    return any_subexpression(e, [&](const ex& part) { return known.is_ranged(part); });
}

/// Counts the calls of functions that are less plain than gamma and zeta. A G counts for many; and
/// worst is a value for the next integration whose terms lie on their cuts.
long obscurity(const ex& e, const task& t) {
    using kind = function_kind;
    long count = 0;
    for (const ex& part : subexpressions(e, [](const ex& u) { return u.nops() > 0; })) {
        const kind which = kind_of(part);
        if (is_root_sum(part) ||
            (which >= kind::erf && which != kind::tgamma && which != kind::zeta))
            count += which == kind::G ? 10 : 1;
    }
    const bool is_unfit = count > 0 && holds_outer_variable(e, t.known) && !t.known.is_real(e);
    return is_unfit ? 1000 * count : count;
}

/// Whether classical polylogarithms will not do for the integral.
bool needs_words(const task& t) {
    return weight_in(t.f, t.x()).value_or(0) >= 3 || has_moving_letters(t.f, t.x());
}

/// Within the range, roots and logarithms of products may come apart.
std::optional<evaluation> with_known_signs(const task& t) {
    task plain{resolve_signs(t.f, t.inside()), t.range, t.known};
    if (plain.f.is_equal(t.f))
        return std::nullopt;
    partition parts(plain.range, plain.known);
    parts.refine(criticals_of(plain.f, t.x()));
    return by_antiderivative(plain, parts);
}

/// Runs methods and keeps the plainest value, or else the first obstacle.
class contest {
public:
    explicit contest(const task& t) : task_(t) {}

    [[nodiscard]] const std::optional<evaluation>& best() const { return best_; }

    /// Does nothing if the best value cannot be bettered.
    void run(const std::function<std::optional<evaluation>()>& method) {
        if (best_ && obscurity(best_->value, task_) == 0)
            return;
        try {
            std::optional<effort_limit> share;
            if (best_)
                share.emplace(effort_for_a_plainer_value);
            auto found = method();
            if (found && obscurity(found->value, task_) > 0)
                found->value = simplified_value(found->value, task_);
            if (found &&
                (!best_ || obscurity(found->value, task_) < obscurity(best_->value, task_)))
                best_ = found;
        } catch (const needs_sign& asked) {
            question_ = question_ ? question_ : asked;
        } catch (const std::runtime_error& stop) {
            note(stop.what());
        } catch (const pole_error&) {
            note("a value at a critical point could not be found");
        } catch (const std::length_error&) {
            if (!best_)
                throw;
        }
    }

    [[nodiscard]] evaluation outcome() const {
        if (best_)
            return *best_;
        if (question_)
            throw needs_sign(*question_);
        throw gave_up(reason_);
    }

private:
    void note(const std::string& reason) {
        spend(1); // If it was the effort of the whole that ran out, this throws again.
        trace("gave up: " + reason);
        reason_ = reason_.empty() ? reason : reason_;
    }

    const task& task_;
    std::optional<evaluation> best_;
    std::optional<needs_sign> question_;
    std::string reason_;
};

evaluation by_smooth_methods(task& t, const partition& parts) {
    contest methods(t);
    const bool starts_with_words = needs_words(t);
    if (starts_with_words)
        methods.run([&] { return by_hyperlogarithms(t, parts); });
    if (const auto& words = methods.best(); words && (holds_outer_variable(words->value, t.known) ||
                                                      !words->value.has(G(wild(0), wild(1)))))
        return *words;
    methods.run([&] { return by_symmetry(t, parts, false); });
    methods.run([&] { return by_euler_integrals(t); });
    methods.run([&] { return by_residues(t); });
    methods.run([&] { return by_antiderivative(t, parts); });
    methods.run([&] { return by_symmetry(t, parts, true); });
    if (!methods.best())
        methods.run([&] { return with_known_signs(t); });
    if (!starts_with_words)
        methods.run([&] { return by_hyperlogarithms(t, parts); });
    methods.run([&] { return by_mellin_transform(t, parts); });
    return methods.outcome();
}

} // namespace

evaluation by_any_method(task t) {
    const auto order = t.known.compare(t.range.high, t.range.low);
    if (order == 0 || t.f.is_zero())
        return {0, polynomial_method};
    if (order == -1) {
        std::swap(t.range.low, t.range.high);
        t.f = -t.f;
    }
    const auto form = split_constant_factor(without_conjugates(t.f, t), t.x());
    t.f = form.moving;
    evaluation total;
    if (const auto value = integrate_polynomial(integral(t.x(), t.range.low, t.range.high, t.f));
        value && t.range.is_bounded()) {
        total = {*value, polynomial_method};
    } else if (const auto folded = by_periods(t)) {
        total = *folded;
    } else {
        grant_generic_case(t, total);
        partition parts(t.range, t.known);
        parts.refine(criticals_of(t.f, t.x()));
        rule_out_blow_up(t, parts);
        const auto pieces = by_pieces(t, parts);
        total.add(pieces ? *pieces : by_smooth_methods(t, parts));
        if (t.known.has_named_zero(total.value) &&
            !t.known.has_named_zero(lst{t.range.low, t.range.high}))
            throw gave_up("the value depends on a point that has no closed form");
    }
    total.value *= form.constant;
    return total;
}

} // namespace risch::definite
