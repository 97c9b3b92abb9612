#include "definite/whole_nest.h"

#include "catalog/catalog.h"
#include "definite/methods/moments.h"
#include "definite/nested.h"
#include "definite/whole/whole.h"
#include "hyperlog/engine/nest.h"
#include "hyperlog/fibration.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr char method_name[] = "hyperlogarithms in a fibration basis";

/// In milliseconds of effort. At low weight the other methods go first, for they know real forms,
/// but the engine is much the faster.
constexpr std::uint64_t head_start = 60;
/// The engine need not try to better a value of this size.
constexpr long plain_size = 30;

/// The engine writes an arctangent as two logarithms with complex roots.
constexpr std::uint64_t effort_for_a_real_form = 300;

bool may_have_real_form(const ex& value) {
    return !any_subexpression(value, is_polylogarithm) &&
           (has_imaginary_unit(value) || any_subexpression(value, is_radical));
}

long clumsiness(const ex& value) {
    return size_of(value) * (has_imaginary_unit(value) ? 2 : 1);
}

bool has_weight(const ex& e) {
    return is_polylogarithm(e) || is_call_of(e, log_record, atan_record);
}

/// Whether e is a scalar, and depends on the variables only as the engine can read it. Notes if
/// that is more than a polynomial.
bool is_readable(const ex& e, exvector& variables, bool& has_singularities) {
    spend(5);
    if (is_a<integral>(e)) {
        if (!is_exactly_a<integral>(e))
            return false;
        check_arguments(e.op(3), {e.op(0), e.op(1), e.op(2)});
        variables.push_back(e.op(0));
    } else if (!is_exactly_a<add>(e) && !is_exactly_a<mul>(e) && !is_a<symbol>(e) &&
               !is_exactly_a<numeric>(e) && !is_a<constant>(e)) {
        const bool varies = any_of(variables, [&](const ex& x) { return e.has(x); });
        if (is_exactly_a<power>(e)) {
            has_singularities = has_singularities || (varies && !e.op(1).info(info_flags::posint));
            if (varies && !is_exactly_a<numeric>(e.op(1)))
                return false;
        } else if (has_weight(e) || (!varies && is_call_of(e, zeta_record))) {
            has_singularities = has_singularities || varies;
            return all_of(e, [&](const ex& argument) {
                const auto is_fit = [&](const ex& u) {
                    return is_readable(u, variables, has_singularities);
                };
                return is_a<lst>(argument) ? all_of(argument, is_fit) : is_fit(argument);
            });
        } else if (varies || !is_a<function>(e) || e.return_type() != return_types::commutative) {
            return false;
        }
    }
    return all_of(e,
                  [&](const ex& part) { return is_readable(part, variables, has_singularities); });
}

hyperlog::engine::range exact_range(const interval& range) {
    return {range.x, exact_numbers(range.low), exact_numbers(range.high)};
}

template <class Work> ex with_divergence(const task& t, const Work& work) {
    try {
        return work();
    } catch (const hyperlog::engine::diverges& found) {
        if (has_discrete_part(t))
            throw gave_up(generic_divergence);
        throw divergence(found.x, found.end);
    }
}

bool suits_engine(const ex& f, const interval& range) {
    exvector variables{range.x};
    bool has_singularities = false;
    const auto is_fit = [&](const ex& e) { return is_readable(e, variables, has_singularities); };
    return is_fit(range.low) && is_fit(range.high) && is_fit(f) && has_singularities;
}

std::optional<evaluation> by_engine(const ex& f, const interval& range, const domain& known,
                                    std::string& obstacle) {
    return runner().attempt(method_name, 0, [&]() -> std::optional<evaluation> {
        try {
            const auto work = [&] {
                return hyperlog::engine::integrate_nest(exact_numbers(f), exact_range(range),
                                                        known);
            };
            return evaluation{with_divergence({f, range, known}, work), method_name};
        } catch (const hyperlog::engine::not_reducible& found) {
            obstacle = holds<integral>(f) ? found.what() : "";
            throw;
        }
    });
}

} // namespace

ex whole_or_in_parts(const ex& f, const interval& range, const domain& known, evaluation& record,
                     std::string& obstacle, const std::function<ex()>& by_other_methods) {
    const evaluation before = record;
    const auto accepted = [&](const evaluation& found) {
        record = before;
        record.add(found);
        return found.value;
    };
    if (!suits_engine(f, range)) {
        const ex value = by_other_methods();
        const auto moment = [&] { return by_moments({exact_numbers(f), range, known}); };
        const auto found = holds<integral>(value) && !holds<integral>(f) && !is_a<lst>(f)
                               ? runner().attempt("Mellin moments", 0, moment)
                               : std::nullopt;
        return found ? accepted(*found) : value;
    }
    std::optional<ex> value;
    const auto work = [&] {
        record = before;
        return std::optional(by_other_methods());
    };
    if (!holds<integral>(f) && hyperlog::weight_in(f, range.x).value_or(0) < 3) {
        value = any_subexpression(f, has_weight) ? within_effort(head_start, work) : work();
        if (value && !holds<integral>(*value) &&
            (size_of(*value) <= plain_size || !any_subexpression(*value, is_polylogarithm)))
            return *value;
    }
    std::string finding;
    const auto found = by_engine(f, range, known, finding);
    if (found && !value && may_have_real_form(found->value))
        value = within_effort(effort_for_a_real_form, work);
    if (found &&
        (!value || holds<integral>(*value) || clumsiness(found->value) < clumsiness(*value)))
        return accepted(*found);
    if (value)
        return *value;
    try {
        ex rest = work().value_or(0);
        if (holds<integral>(rest) && !finding.empty())
            obstacle = finding;
        return rest;
    } catch (const interrupted& stop) {
        const bool is_told = finding.empty() || stop.reason.find("; ") != std::string::npos;
        throw interrupted{is_told ? stop.reason : stop.reason + "; " + finding};
    }
}

ex regulated_nest(const ex& f, const interval& range, const domain& known, const ex& regulator,
                  int end) {
    check_arguments(f, range);
    return with_divergence({f, range, known}, [&] {
        return hyperlog::engine::expand_nest(exact_numbers(f), exact_range(range), known, regulator,
                                             end);
    });
}

} // namespace risch::definite
