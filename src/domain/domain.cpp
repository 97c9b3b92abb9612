#include "domain/domain.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "domain/integers.h"
#include "domain/samples.h"
#include "domain/sign_finder.h"
#include "domain/sign_log.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/calls.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// is_a<symbol>, without a dynamic_cast for the usual leaves.
bool is_any_symbol(const ex& e) {
    return is_exactly_a<symbol>(e) || (!is_exactly_a<numeric>(e) && is_a<symbol>(e));
}

bool is_named_infinity(const ex& e) {
    return is_any_symbol(e) && ex_to<symbol>(e).get_name() == "Infinity";
}

} // namespace

needs_sign::needs_sign(const ex& e, bool decides_convergence)
    : gave_up((decides_convergence ? "convergence" : "the answer") +
              std::string(" depends on the sign of ") + to_text(has_minus_sign(e) ? -e : e)),
      subject(has_minus_sign(e) ? -e : e) {}

const ex& infinity() {
    static const ex point = symbol("Infinity");
    return point;
}

int infinite_sign(const ex& point) {
    if (is_named_infinity(point))
        return 1;
    const bool is_multiple = is_exactly_a<mul>(point) && point.nops() == 2 &&
                             is_named_infinity(point.op(0)) && is_exactly_a<numeric>(point.op(1)) &&
                             point.op(1).info(info_flags::real);
    return is_multiple ? csgn(ex_to<numeric>(point.op(1))) : 0;
}

ex domain::new_coordinate() {
    return possymbol("coordinate" + std::to_string(coordinates_++));
}

bool is_real_valued(const ex& e, const sign_oracle& sign) {
    if (e.nops() == 0)
        return !is_bound_variable(e) && (!is_exactly_a<numeric>(e) || e.info(info_flags::real));
    if (is_always_real(e))
        return true;
    if (is_root_of(e) || is_root_sum(e)) {
        const auto value = has_symbols(e) ? std::nullopt : evaluate(e, {}, 64);
        return value && value->is_real();
    }
    if (!all_of(e, [&](const ex& u) { return is_real_valued(u, sign); }))
        return false;
    return all_of(criticals_of_node(e), [&](const auto& c) {
        return !c.has_cut || c.is_real_on_cut || has_imaginary_unit(c.argument) ||
               sign(c.argument).value_or(-1) >= 0;
    });
}

ex domain::pulled_back(const ex& e) const {
    return images_.empty() ? e : replace(e, images_);
}

domain domain::source() const {
    domain before = *this;
    before.images_.clear();
    return before;
}

domain domain::image(const ex& u, const ex& forward, const ex& x) const {
    domain next = *this;
    next.images_[u] = pulled_back(forward);
    if (is_a<symbol>(x) && images_.count(x) == 0)
        next.variables_.push_back(x);
    return next;
}

domain domain::where_real(const ex& f) const {
    domain next = *this;
    next.real_ones_.push_back(pulled_back(f));
    return next;
}

domain domain::with_range(const ex& x, const ex& a, const ex& b) const {
    if (images_.count(x) != 0) {
        const realsymbol fresh(ex_to<symbol>(x).get_name());
        return with_range(fresh, a, b).image(x, fresh, fresh);
    }
    domain inner = *this;
    inner.chart_.erase(x);
    erase_if(inner.ranges_, [&](const range& old) { return old.x.is_equal(x); });
    const bool is_line = infinite_sign(a) != 0 && infinite_sign(b) != 0;
    const ex p = is_line ? x : inner.new_coordinate();
    inner.ranges_.push_back({x, pulled_back(a), pulled_back(b), p});
    if (is_line)
        return inner;
    const ex value = infinite_sign(b) != 0   ? a + infinite_sign(b) * p
                     : infinite_sign(a) != 0 ? b + infinite_sign(a) * p
                                             : (a + b * p) / (1 + p);
    inner.chart_.emplace(x, replace(pulled_back(value), chart_));
    return inner;
}

bool domain::is_granted_nonzero(const ex& e) const {
    return any_of(granted_nonzero_, [&](const ex& g) { return !has_symbols(cancelled(e / g)); });
}

ex domain::name_zero(const ex& g, const ex& x, const ball& where) {
    for (const named_zero& zero : zeros_)
        if (zero.enclosure.overlaps(where) && zero.vanishing.is_equal(at(g, x, zero.name)))
            return zero.name;
    ex name = realsymbol(to_text(numeric(where.to_complex().real())));
    zeros_.push_back({name, where, at(g, x, name)});
    return name;
}

std::optional<ball> domain::enclose(const ex& e, long bits) const {
    if (has_parameters(e))
        return std::nullopt;
    if (!has_named_zero(e))
        return evaluate(e, {}, bits);
    const evaluator compiled(e, transformed(zeros_, &named_zero::name));
    const ball value = compiled(transformed(zeros_, &named_zero::enclosure), bits);
    return value.is_finite() ? std::optional(value) : std::nullopt;
}

bool domain::has_parameters(const ex& e) const {
    return any_leaf(e, [&](const ex& part) {
        return is_any_symbol(part) && !has_named_zero(part) && !is_named_infinity(part);
    });
}

bool domain::has_named_zero(const ex& e) const {
    return any_of(zeros_, [&](const named_zero& zero) { return e.has(zero.name); });
}

bool domain::is_ranged(const ex& e) const {
    return any_of(ranges_, [&](const range& r) { return e.is_equal(r.x); });
}

bool domain::has_free_parameters(const ex& e, const ex& x) const {
    return any_leaf(e, [&](const ex& part) {
        return is_any_symbol(part) && !part.is_equal(x) && !is_ranged(part) && has_parameters(part);
    });
}

std::optional<int> domain::sign(const ex& e) const {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::real) ? std::optional(csgn(ex_to<numeric>(e))) : std::nullopt;
    if (!images_.empty())
        return source().sign(pulled_back(e));
    const auto found = sign_finder(*this, {}).search(e);
    if (found && found->sign != 0)
        sign_log::note(e);
    return found ? std::optional(found->sign) : std::nullopt;
}

std::optional<int> domain::strict_sign(const ex& e, const ex& x) const {
    exvector varying = symbols_of(pulled_back(x));
    for (const range& r : ranges_)
        if (pulled_back(x).has(r.x))
            varying.push_back(r.coordinate);
    const auto found = images_.empty() ? sign_finder(*this, varying).search(e)
                                       : sign_finder(source(), varying).search(pulled_back(e));
    return found && !found->may_vanish && found->sign != 0 ? std::optional(found->sign)
                                                           : std::nullopt;
}

int domain::demand_sign(const ex& e) const {
    if (const auto found = sign(e))
        return *found;
    if (!has_parameters(e))
        throw gave_up("the sign of " + to_text(e) + " cannot be told");
    for (const auto& [base, exponent] : factored(e).factors)
        if (exponent % 2 != 0 && has_parameters(base) && !sign(base))
            throw needs_sign(base);
    throw needs_sign(e);
}

std::optional<int> domain::compare(const ex& a, const ex& b) const {
    if (infinite_sign(a) != 0 || infinite_sign(b) != 0)
        return std::clamp(infinite_sign(a) - infinite_sign(b), -1, 1);
    return sign(a - b);
}

std::optional<bool> domain::zero_test(const ex& e) const {
    if (is_exactly_a<numeric>(e) || is_a<symbol>(e))
        return e.is_zero();
    if (const auto value = enclose(e); value && (value->is_zero() || !value->contains_zero()))
        return value->is_zero();
    if (cancelled(e).is_zero())
        return true;
    if (has_integer(e) &&
        resolve_integers(sized_expand(numerator_of(resolve_integers(e, *this))), *this).is_zero())
        return true;
    const exvector atoms = atoms_of(e);
    if (has_named_zero(e)) {
        for (const named_zero& zero : zeros_)
            if (enclose(cancelled(e / zero.vanishing)))
                return true;
    } else if (all_of(atoms, [](const ex& a) { return is_a<symbol>(a); })) {
        return false;
    }
    bool has_values = !has_parameters(e);
    if (has_parameters(e) && !has_named_zero(e)) {
        const sampler points(*this, symbols_of(e));
        for (const sample_kind kind : {sample_kind::positive, sample_kind::mixed})
            for (const exmap& point : points.exact_points(kind, 2)) {
                const auto value = evaluate(e, point, 128);
                if (value ? !value->contains_zero() : !has_values && is_certainly_nonzero(e))
                    return false;
                has_values = has_values || value;
            }
    }
    if (exact_ != nullptr && exact_->vanishes(e, *this))
        return true;
    if (const auto value = enclose(e, 2048); value && !value->contains_zero())
        return false;
    // A function without values is generic, like a parameter.
    if (!has_values && !evaluate(e, generic_point(symbols_of(e), *this), 64))
        return false;
    return std::nullopt;
}

bool domain::is_zero(const ex& e) const {
    if (const auto found = images_.empty() ? zero_test(e) : source().zero_test(pulled_back(e))) {
        if (!*found)
            sign_log::note_nonzero(e);
        return *found;
    }
    throw gave_up("it cannot be told whether " + to_text(e) + " is zero");
}

bool domain::is_real(const ex& e) const {
    if (!images_.empty())
        return source().is_real(pulled_back(e));
    if (!has_integer(e))
        return is_real_valued(e, signs());
    // A whole power is real with its base, of whatever sign.
    exmap stand_ins;
    for (const ex& part : subexpressions(e, [](const ex& u) { return is_exactly_a<power>(u); }))
        if (has_symbols(part.op(1)) && is_integer(part.op(1)) && sign(part.op(0)) != 1 &&
            is_real(part.op(0)))
            stand_ins.emplace(part, realsymbol());
    return is_real_valued(replace(e, stand_ins), signs());
}

sign_oracle domain::signs() const {
    return [this](const ex& e) { return sign(e); };
}

} // namespace risch
