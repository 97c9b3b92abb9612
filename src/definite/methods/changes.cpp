#include "definite/methods/changes.h"

#include "catalog/catalog.h"
#include "definite/methods/methods.h"
#include "definite/methods/plainness.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/uniform.h"
#include "kernel/rational_form.h"
#include "maps/prospects.h"
#include "maps/restatement.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// How far a search goes. An integral that no restatement helps pays for all of it.
struct reach {
    int most_tried;
    int longest_chain;
    bool takes_all_maps;
};
constexpr reach wide{14, 3, true};
/// The first is for an integral that another method has derived, the second for a long shot.
constexpr reach narrow{4, 2, true};
constexpr reach glance{2, 1, false};

constexpr int most_restated = 6;
constexpr std::size_t most_terms = 8;
/// In milliseconds of effort, for one restatement.
constexpr std::uint64_t quick_effort = 150;
constexpr std::uint64_t full_effort = 400;
/// So many more are tried for a value in named functions, once there is a hypergeometric one.
constexpr int tries_for_a_plainer_value = 3;
/// A step of the chain counts as so many symbols of the integrand.
constexpr long price_of_a_step = 4;
/// From here on, the expansion of a power of a circular function costs more than the search.
constexpr int high_power = 50;

enum class stage { idle, quick, full };
stage current_stage = stage::idle;

class stage_scope {
public:
    explicit stage_scope(stage now) : outer_(std::exchange(current_stage, now)) {}
    ~stage_scope() { current_stage = outer_; }
    stage_scope(const stage_scope&) = delete;
    stage_scope& operator=(const stage_scope&) = delete;

private:
    stage outer_;
};

long size_in(const ex& f, const ex& x) {
    return size_of(split_constant_factor(f, x).variable_part);
}

/// The number of the uses of x, and of the sums and calls around them.
long part_count(const ex& e, const ex& x) {
    long count = e.has(x) && !is_exactly_a<mul>(e) && !is_exactly_a<power>(e) ? 1 : 0;
    for (const ex& operand : e)
        count += part_count(operand, x);
    return count;
}

/// That of the largest call in f, other than a logarithm. The methods want plain arguments.
long intricacy(const ex& f, const ex& x) {
    long most = 0;
    for (const ex& call : subexpressions(f, [](const ex& e) { return is_exactly_a<function>(e); }))
        most = std::max(most, is_call_of(call, log_record) ? 0 : part_count(call, x));
    return most;
}

/// A restatement of the given integral, by a chain of steps.
struct node : maps::restatement {
    int steps = 0;

    [[nodiscard]] long cost() const {
        return size_in(f, range.x) + 2 * intricacy(f, range.x) + price_of_a_step * steps;
    }
};

class search {
public:
    search(const task& given, const reach& bounds)
        : given_(given), reach_(bounds), tries_left_(bounds.most_tried) {}

    std::optional<evaluation> run() {
        const ex plain = maps::normal_form(given_.f, given_.x(), given_.inside());
        const node root{{plain, given_.range, given_.x()}};
        largest_size_ = 2 * size_in(plain, given_.x()) + 12;
        largest_intricacy_ = std::max(intricacy(plain, given_.x()), 2L) + 1;
        seen_.push_back(lst{at(plain, given_.x(), u_), given_.range.low, given_.range.high});
        // The modulus of a root of a negative number can be worked out once its I shows.
        if (any_subexpression(plain, is_switch) && has_imaginary_unit(plain) &&
            !has_imaginary_unit(given_.f) && accept(root, solved(root, plain, stage::full)))
            return best_;
        if (!plain.is_equal(given_.f) || terms_in(root).size() > 1)
            try_quickly(root);
        if (!best_ || has_series(best_->value))
            restate(root, given_.f);
        for (int restated = 1; !open_.empty() && tries_left_ > 0; --tries_left_) {
            const node next = take_cheapest();
            try_quickly(next);
            if (tries_left_ > 1 && next.steps < reach_.longest_chain && restated++ < most_restated)
                restate(next, next.f);
        }
        for (const node& next : best_ ? std::vector<node>() : most_promising())
            if (!best_)
                accept(next, solved(next, next.f, stage::full));
        if (!best_ && question_)
            throw needs_sign(*question_);
        return best_;
    }

private:
    [[nodiscard]] bool is_ascending(const interval& range) const {
        return given_.known.compare(range.high, range.low) == 1;
    }

    void restate(const node& from, const ex& spelling) {
        maps::restater r(from.f, spelling, from.range, given_.known, u_);
        std::vector families{maps::by_reflections, maps::by_turns, maps::by_inner_functions};
        if (reach_.takes_all_maps)
            families.insert(families.end(), {maps::by_glasser_maps, maps::by_folds,
                                             maps::by_moebius_maps, maps::by_arch});
        if (is_ascending(from.range))
            for (const auto family : families)
                runner().attempt("a family of maps", quick_effort, [&] {
                    family(r);
                    return false;
                });
        r.attempt([&] { maps::by_affine_maps(r); });
        for (const maps::restatement& next : r.found())
            admit(composed(from, next, 1));
    }

    static node composed(const node& from, maps::restatement next, int steps) {
        next.forward = from.forward && next.forward
                           ? std::optional(at(*next.forward, from.range.x, *from.forward))
                           : std::nullopt;
        next.is_folded = next.is_folded || from.is_folded;
        next.may_hide_divergence = next.may_hide_divergence || from.may_hide_divergence;
        return {next, from.steps + steps};
    }

    /// One on another range than the standard ones also stands for its affine images.
    void admit(const node& next) {
        const ex key = lst{next.f, next.range.low, next.range.high};
        if (is_among(key, seen_) || size_in(next.f, u_) > largest_size_ ||
            intricacy(next.f, u_) > largest_intricacy_ + (next.is_folded ? 1 : 0))
            return;
        seen_.push_back(key);
        if (maps::is_standard(next.range) || !next.f.has(u_)) {
            open_.push_back(next);
            return;
        }
        tried_.push_back(next);
        maps::restater r(next.f, next.f, next.range, given_.known, u_);
        r.attempt([&] { maps::by_affine_maps(r); });
        for (const maps::restatement& moved : r.found())
            admit(composed(next, moved, 0));
    }

    node take_cheapest() {
        const auto first = std::min_element(open_.begin(), open_.end(),
                                            [](auto& a, auto& b) { return a.cost() < b.cost(); });
        node taken = *first;
        open_.erase(first);
        return taken;
    }

    /// The two smallest folded ones, and the smallest other one if it has gained something.
    [[nodiscard]] std::vector<node> most_promising() const {
        std::vector<node> sorted = tried_;
        std::stable_sort(sorted.begin(), sorted.end(),
                         [](auto& a, auto& b) { return a.cost() < b.cost(); });
        const long size = size_in(given_.f, given_.x());
        int folded = 2;
        int others = 1;
        std::vector<node> chosen;
        for (const node& next : sorted) {
            const long gain = size - size_in(next.f, next.range.x);
            const bool has_gained = gain > (next.is_folded ? -price_of_a_step : 0);
            if (has_gained && (next.is_folded ? folded : others)-- > 0)
                chosen.push_back(next);
        }
        return chosen;
    }

    [[nodiscard]] static exvector terms_in(const node& n) {
        return maps::distributed_terms(n.f, n.range.x, most_terms);
    }

    std::optional<evaluation> solved(const node& n, const ex& f, stage which) {
        if (is_tracing())
            trace("restated as " + to_text(f) + " from " + to_text(n.range.low) + " to " +
                  to_text(n.range.high));
        const stage_scope scope(is_rational_in(f, n.range.x) ? stage::full : which);
        const auto work = [&]() -> std::optional<evaluation> {
            try {
                return by_any_method({f, n.range, given_.known});
            } catch (const needs_sign& asked) {
                if (!question_ && !asked.subject.has(u_))
                    question_ = asked;
            } catch (const divergence&) {
                trace("that diverges");
            }
            return std::nullopt;
        };
        return runner().attempt("a restatement", which == stage::quick ? quick_effort : full_effort,
                                work);
    }

    void try_quickly(const node& n) {
        tried_.push_back(n);
        const bool is_new = n.steps > 0 || !n.f.is_equal(given_.f);
        if (is_new && accept(n, solved(n, n.f, stage::quick)))
            return;
        const exvector terms = terms_in(n);
        if (terms.size() == 1 || terms.size() > most_terms)
            return;
        const auto earlier_question = question_;
        evaluation total;
        for (const ex& term : terms) {
            const auto part = solved(n, term, stage::quick);
            question_ = earlier_question; // a term may need a sign that the whole does not
            if (!part)
                return;
            total.add(*part);
        }
        accept(n, total);
    }

    bool accept(const node& n, std::optional<evaluation> found) {
        if (!found)
            return false;
        for (ex& condition : found->conditions) {
            if (condition.has(u_) && !n.forward)
                return false;
            condition = at(condition, u_, n.forward.value_or(0));
        }
        const bool is_proper =
            given_.range.is_bounded() && criticals_of(given_.f, given_.x()).empty();
        if (n.may_hide_divergence && !is_proper && !converges(given_))
            return false;
        if (n.steps > 0)
            found->method =
                (n.is_folded ? "symmetry and " : "a change of variable and ") + found->method;
        if (has_series(found->value))
            found->value = simplified_value(found->value, given_);
        const bool is_plain = !has_series(found->value);
        tries_left_ = is_plain ? 0 : std::min(tries_left_, tries_for_a_plainer_value + 1);
        if (!best_ || is_plain || size_of(found->value) < size_of(best_->value))
            best_ = found;
        return true;
    }

    const task& given_;
    reach reach_;
    int tries_left_;
    const ex u_ = symbol("mapped");
    long largest_size_ = 0;
    long largest_intricacy_ = 0;
    exvector seen_;
    std::vector<node> open_;
    std::vector<node> tried_;
    std::optional<evaluation> best_;
    std::optional<needs_sign> question_;
};

} // namespace

bool wants_quick_methods() {
    return current_stage == stage::quick;
}

std::optional<evaluation> by_changes_of_variable(const task& t) {
    const auto is_opaque = [&](const ex& e) {
        return (is_formal_object(e) && !is_call_of(e, unspecified_record)) || is_a<integral>(e);
    };
    if (current_stage != stage::idle || any_subexpression(t.f, is_opaque))
        return std::nullopt;
    const bool is_derived = derivation_steps::taken() > 0;
    if (maps::is_long_shot(t.f, t.range, t.known))
        return is_derived ? std::nullopt : search(t, glance).run();
    return search(t, is_derived ? narrow : wide).run();
}

std::optional<evaluation> by_changes_for_high_powers(const task& t) {
    const auto is_high = [&](const ex& e) {
        return is_whole_power(e) && is_circular(e.op(0)) && e.has(t.x()) &&
               abs(ex_to<numeric>(e.op(1))) >= high_power;
    };
    if (!any_subexpression(t.f, is_high))
        return std::nullopt;
    return runner().attempt("a change of variable for high powers", full_effort,
                            [&] { return by_changes_of_variable(t); });
}

} // namespace risch::definite
