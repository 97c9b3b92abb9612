#include "definite/guarded/value.h"

#include "catalog/precision.h"
#include "definite/conditions.h"
#include "definite/guarded/closed_forms.h"
#include "definite/guarded/leibniz.h"
#include "definite/guarded/whole_guards.h"
#include "numeric/accurate.h"
#include "present/value/decimals.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"
#include "support/runner.h"

#include <ginac-risch/calls.h>

namespace risch {

using namespace GiNaC;
using definite::within_limits;

// The name of this class and those of its properties are part of the archive format.
class risch_guarded_value : public guarded_object {
    GINAC_DECLARE_REGISTERED_CLASS(risch_guarded_value, basic)
public:
    explicit risch_guarded_value(definite::guard parts) { take(std::move(parts)); }

    [[nodiscard]] ex form() const override { return shown_; }
    [[nodiscard]] ex exact_form() const override { return guard_.form; }
    [[nodiscard]] ex source() const override { return guard_.source; }
    [[nodiscard]] const definite::guard& parts() const { return guard_; }

    ex subs(const exmap& m, unsigned options) const override;
    ex evalf() const override;
    ex evalm() const override { return *this; }
    ex eval_integ() const override { return *this; }
    ex conjugate() const override { return part(&ex::conjugate, conjugate_function(source())); }
    ex real_part() const override { return part(&ex::real_part, real_part_function(source())); }
    ex imag_part() const override { return part(&ex::imag_part, imag_part_function(source())); }
    bool has(const ex& pattern, unsigned options) const override;
    bool match(const ex& pattern, exmap& found) const override {
        return basic::match(pattern, found) || shown_.match(pattern, found);
    }
    ex map(map_function& rule) const override { return kept_if_same(shown_.map(rule)); }
    void print(const print_context& c, unsigned level) const override;
    void archive(archive_node& node) const override;
    void read_archive(const archive_node& node, lst& symbols) override;

    // In all of these it is its form.
    size_t nops() const override { return shown_.nops(); }
    ex op(size_t i) const override { return shown_.op(i); }
    unsigned precedence() const override { return ex_to<basic>(shown_).precedence(); }
    bool is_polynomial(const ex& s) const override { return shown_.is_polynomial(s); }
    int degree(const ex& s) const override { return shown_.degree(s); }
    int ldegree(const ex& s) const override { return shown_.ldegree(s); }
    ex coeff(const ex& s, int n) const override {
        return has(s, 0) ? shown_.coeff(s, n) : kept_if_same(shown_.coeff(s, n));
    }
    ex expand(unsigned options) const override { return shown_.expand(options); }
    ex collect(const ex& s, bool distributed) const override {
        return shown_.collect(s, distributed);
    }
    ex series(const relational& r, int order, unsigned options) const override {
        return shown_.series(r, order, options);
    }
    ex normal(exmap& names, exmap& lookup, lst& modifier) const override {
        return ex_to<basic>(shown_).normal(names, lookup, modifier);
    }
    ex to_rational(exmap& names) const override { return shown_.to_rational(names); }
    ex to_polynomial(exmap& names) const override { return shown_.to_polynomial(names); }

protected:
    ex derivative(const symbol& s) const override;
    bool match_same_type(const basic& other) const override { return is_equal_same_type(other); }

private:
    void take(definite::guard parts);
    [[nodiscard]] ex at(const exmap& values) const;
    [[nodiscard]] ex part(ex (ex::*method)() const, const function& of_source) const;
    [[nodiscard]] ex kept_if_same(const ex& changed) const {
        return changed.is_equal(shown_) ? ex(*this) : changed;
    }

    definite::guard guard_;
    ex shown_;
    exvector parameters_;
};

GINAC_IMPLEMENT_REGISTERED_CLASS(risch_guarded_value, basic)
GINAC_DECLARE_UNARCHIVER(risch_guarded_value);
GINAC_BIND_UNARCHIVER(risch_guarded_value);

namespace {

/// In milliseconds of effort. Past it an integral with new parameters is left to evalf.
/// Programs call subs in loops, and quadrature takes about a millisecond.
constexpr std::uint64_t effort_of_a_return = 50;

/// The same for the number of a closed form, which is then left to quadrature.
constexpr std::uint64_t effort_for_a_digit = 50;

/// GiNaC's precedences of a sum and of a product.
constexpr unsigned in_a_sum = 40;
constexpr unsigned in_a_product = 50;

bool gave_closed_forms = false;

/// None if that takes long: exp(10^30) may have to cancel, where quadrature has no trouble.
std::optional<ex> number_of(const ex& constant) {
    const auto work = [&]() -> std::optional<ex> {
        const auto value = accurate_value(constant, bits_of_digits());
        return value ? std::optional<ex>(value->to_numeric()) : std::nullopt;
    };
    const auto effort = effort_for_a_digit * static_cast<std::uint64_t>(static_cast<long>(Digits));
    return runner().attempt("the number of a closed form", effort, work);
}

std::optional<ex> done_again(const ex& integral, bool is_decimal,
                             const domain& known = exact_domain()) {
    if (is_decimal && definite::free_symbols(integral).empty())
        return evalf_integ(integral);
    const effort_limit share(effort_of_a_return * effort_millisecond);
    return definite::closed_forms(definite::purpose::numbers, is_decimal, known)(integral);
}

/// None unless the integral that was differentiated has a value; throws if it diverges.
std::optional<ex> done_by_transport(const std::function<ex()>& transport, bool is_decimal,
                                    const domain& known) {
    const auto sources = runner().attempt(
        "a moving singular point", 0, [&] { return std::optional(exact_numbers(transport())); });
    if (!sources)
        return std::nullopt;
    const auto original = done_again(sources->op(0), is_decimal, known);
    if (!original || holds<integral>(*original))
        return std::nullopt;
    return done_again(sources->op(1), is_decimal, known);
}

/// The integral with values for parts, such as f(a), and for symbols. None unless each part serves
/// as a parameter: it has free symbols only, and these occur nowhere else.
std::optional<ex> with_parts_replaced(const ex& integral, const exmap& parts, exmap values,
                                      unsigned options) {
    if (parts.empty())
        return std::nullopt;
    const exvector parameters = definite::free_symbols(integral);
    exmap names;
    for (const auto& [part, value] : parts)
        values.emplace(names.emplace(part, symbol()).first->second, reopened(value));
    const auto is_plain = [&](const auto& entry) {
        const exvector own = symbols_of(entry.first);
        return !haswild(entry.first) && !own.empty() &&
               all_of(own, [&](const ex& s) { return is_among(s, parameters); });
    };
    if (!all_of(parts, is_plain))
        return std::nullopt;
    const ex general = integral.subs(names, options);
    for (const auto& entry : parts)
        if (any_of(symbols_of(entry.first), [&](const ex& s) { return general.has(s); }))
            return std::nullopt;
    return definite::substituted(general, values);
}

/// The substitution that does the first and then the second.
exmap composed(const exmap& first, exmap second) {
    const exmap later = second;
    for (const auto& [key, value] : first)
        second[key] = value.subs(later);
    return second;
}

} // namespace

risch_guarded_value::risch_guarded_value() = default;

void risch_guarded_value::take(definite::guard parts) {
    guard_ = std::move(parts);
    const auto rounded = [&] { return std::optional(in_decimals(guard_.form)); };
    shown_ = guard_.is_decimal ? within_limits(rounded).value_or(guard_.form) : guard_.form;
    const lst demands = guard_.redo ? list_of(joined(guard_.conditions, guard_.reals)) : lst{};
    parameters_ = definite::free_symbols(lst{guard_.source, guard_.form, demands});
}

int risch_guarded_value::compare_same_type(const basic& other) const {
    const auto& theirs = static_cast<const risch_guarded_value&>(other);
    const int order = shown_.compare(theirs.shown_);
    return order != 0 ? order : guard_.source.compare(theirs.guard_.source);
}

bool risch_guarded_value::has(const ex& pattern, unsigned options) const {
    return is_among(pattern, parameters_) || shown_.has(pattern, options) ||
           is_equal(ex_to<basic>(pattern));
}

ex risch_guarded_value::subs(const exmap& m, unsigned options) const {
    exmap values;
    exmap patterns;
    for (const auto& [key, value] : m) {
        if (is_equal(ex_to<basic>(key)))
            return value;
        if (!is_a<symbol>(key))
            patterns.emplace(key, value);
        else if (is_among(key, parameters_))
            values.emplace(key, reopened(value));
    }
    if (const auto integral = with_parts_replaced(guard_.source, patterns, values, options))
        return within_limits([&] { return done_again(*integral, guard_.is_decimal); })
            .value_or(*integral);
    // A rule for a part of the form says nothing of the integral.
    if (!patterns.empty() && !shown_.subs(patterns, options).is_equal(shown_))
        return shown_.subs(m, options);
    return values.empty() ? ex(*this) : at(values);
}

ex risch_guarded_value::at(const exmap& values) const {
    const auto& redo = guard_.redo;
    const ex integral = redo ? 0 : definite::substituted(guard_.source, values);
    std::function<ex()> transport;
    if (guard_.transport)
        transport = [general = guard_.transport, values] {
            return definite::substituted(general(), values);
        };
    const auto work = [&]() -> std::optional<ex> {
        exmap exact = values;
        bool is_decimal = guard_.is_decimal;
        for (auto& entry : exact) {
            is_decimal = is_decimal || has_decimals(entry.second);
            entry.second = exact_numbers(entry.second);
        }
        if (auto special = guard_.at(exact)) {
            special->source = redo ? special->form : integral;
            special->is_decimal = is_decimal;
            special->transport = transport;
            if (redo)
                special->redo = [redo, values](const exmap& later) {
                    return redo(composed(values, later));
                };
            return definite::guarded_if_needed(*special);
        }
        if (redo)
            return std::nullopt;
        const domain known = definite::assumptions_left(guard_, exact);
        if (transport && definite::has_inner_singularity(integral))
            if (auto value = done_by_transport(transport, is_decimal, known))
                return value;
        return done_again(integral, is_decimal, known);
    };
    const auto value = within_limits(work);
    return value ? *value : redo ? redo(values) : integral;
}

ex risch_guarded_value::derivative(const symbol& s) const {
    if (!is_among(s, parameters_))
        return 0;
    const auto work = [&]() -> std::optional<ex> {
        definite::guard slope = guard_;
        slope.form = guard_.form.diff(s);
        slope.source = definite::derivative_of_integrals(guard_.source, s);
        slope.transport = [before = guard_.transport, source = guard_.source, s]() -> ex {
            const ex last = before ? before() : lst{source, source};
            return lst{last.op(0), definite::derivative_following_singularities(last.op(1), s)};
        };
        if (holds<fderivative>(slope.source))
            return std::nullopt; // It may be a step that moves, which adds a term.
        return definite::guarded_if_needed(slope);
    };
    try {
        const auto slope = guard_.redo ? std::nullopt : within_limits(work);
        return slope ? *slope : shown_.diff(s);
    } catch (const std::domain_error&) { // The integrand is singular at an end that moves.
        return shown_.diff(s);
    }
}

ex risch_guarded_value::evalf() const {
    if (!parameters_.empty()) {
        definite::guard rounded = guard_;
        rounded.is_decimal = true;
        return definite::guarded_value(rounded);
    }
    const auto number = within_limits([&] { return number_of(guard_.form); });
    return number ? *number : evalf_integ(guard_.source);
}

ex risch_guarded_value::part(ex (ex::*method)() const, const function& of_source) const {
    definite::guard parts = guard_;
    parts.form = (guard_.form.*method)();
    parts.source = of_source.hold();
    parts.transport = nullptr;
    if (guard_.redo)
        parts.redo = [redo = guard_.redo, method](const exmap& m) { return (redo(m).*method)(); };
    const bool is_same = parameters_.empty() && parts.form.is_equal(guard_.form);
    return is_same ? ex(*this) : definite::guarded_if_needed(parts);
}

/// GiNaC prints a sum or a product by the classes of its operands, which a guard hides.
void risch_guarded_value::print(const print_context& c, unsigned level) const {
    if (is_a<print_csrc>(c) && !is_a<print_csrc_cl_N>(c) && parameters_.empty()) {
        if (const auto number = within_limits([&] { return number_of(guard_.form); })) {
            c.s << '(';
            number->print(c);
            c.s << ')';
            return;
        }
    }
    const bool is_product = is_exactly_a<mul>(shown_);
    const ex factor = is_product ? shown_.op(nops() - 1) : shown_;
    const bool has_sign = is_exactly_a<numeric>(factor) && !factor.info(info_flags::nonnegative);
    const bool is_whole = is_a<function>(shown_) || is_a<symbol>(shown_) || is_a<constant>(shown_);
    const bool needs_brackets = level >= in_a_product ? !is_whole : level >= in_a_sum && has_sign;
    if (!needs_brackets || is_a<print_tree>(c) || is_a<print_python_repr>(c)) {
        shown_.print(c, level);
        return;
    }
    c.s << (is_a<print_latex>(c) ? "{(" : "(");
    shown_.print(c);
    c.s << (is_a<print_latex>(c) ? ")}" : ")");
}

/// Stock GiNaC must be able to read it, so the node is that of the integral from 0 to 1 of the form
/// as a constant. The drop-in finds the rest in it: see dropin/integral.cpp.
void risch_guarded_value::archive(archive_node& node) const {
    const ex unused = symbol("risch_unit");
    integral(unused, 0, 1, shown_).archive(node);
    node.add_string("risch_class", class_name());
    node.add_ex("form", guard_.form);
    node.add_ex("source", guard_.source);
    node.add_ex("conditions", list_of(guard_.conditions));
    node.add_ex("reals", list_of(guard_.reals));
    node.add_bool("is_decimal", guard_.is_decimal);
}

void risch_guarded_value::read_archive(const archive_node& node, lst& symbols) {
    inherited::read_archive(node, symbols);
    const auto read = [&](const char* name) {
        ex value;
        node.find_ex(name, value, symbols);
        return value;
    };
    definite::guard parts{read("form"), read("source"), entries_of(read("conditions")),
                          entries_of(read("reals"))};
    node.find_bool("is_decimal", parts.is_decimal);
    take(std::move(parts));
}

std::optional<ex> definite::within_limits(const std::function<std::optional<ex>()>& work) {
    const call_scope scope(session_options());
    try {
        return work();
    } catch (const interrupted&) {
        return std::nullopt;
    } catch (const std::runtime_error&) { // gave_up, or quadrature that fails
        return std::nullopt;
    } catch (const std::length_error&) {
        return std::nullopt;
    }
}

const definite::guard& definite::guard_of(const ex& guarded) {
    return ex_to<risch_guarded_value>(guarded).parts();
}

bool definite::has_given_closed_forms() {
    return gave_closed_forms;
}

ex definite::guarded_value(const guard& parts) {
    return dynallocate<risch_guarded_value>(parts);
}

ex definite::guarded_if_needed(const guard& parts) {
    gave_closed_forms = true;
    if (parts.is_decimal && free_symbols(lst{parts.source, parts.form}).empty())
        if (const auto number = number_of(parts.form))
            return *number;
    if (parts.is_needed())
        return guarded_value(parts);
    return parts.is_decimal ? in_decimals(parts.form) : parts.form;
}

} // namespace risch
