#include "definite/exceptional_values.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/polynomial.h"
#include "kernel/rational_form.h"
#include "points/partition.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

class exception_search {
public:
    exception_search(const task& t, ex parameter)
        : t_(t), x_(t.x()), parameter_(std::move(parameter)) {}

    /// A real zero that does not move through the range is a zero of the derivative too.
    void add_touching(const critical& c) {
        const ex w = numerator_of(c.argument);
        if (has_imaginary_unit(w)) {
            const auto parts = split_complex(w, t_.known.signs());
            if (parts && parts->imaginary.has(parameter_) && !parts->imaginary.has(x_))
                add_zeros(parts->imaginary, w, c.has_cut);
            else if (parts)
                add_common_zeros(parts->real, parts->imaginary, w, c.has_cut);
            else
                found.insert(w);
            return;
        }
        for (const auto& part : factored(w).factors)
            if (const ex& b = part.base;
                b.has(x_) && b.has(parameter_) && !as_linear(b, parameter_))
                add_common_zeros(b, derivative(b, parameter_), b, false);
    }

    /// A coefficient that changes its sign is left to the cases of the limits.
    void add_unbounded(const ex& argument, const partition& parts) {
        exmap coefficients;
        for (const ex& term : terms_of(sized_expand(argument))) {
            const auto [constant, shape] = split_constant_factor(term, x_);
            coefficients[shape] += constant;
        }
        for (const auto& [shape, coefficient] : coefficients)
            for (const auto& part : factored(coefficient).factors)
                if (part.exponent > 1 && may_vanish(part.base) && !is_bounded(shape, parts))
                    add(part.base);
    }

    void add_switch(const ex& argument) {
        if (may_vanish(argument))
            add(argument);
    }

    exset found;

private:
    void add(const ex& e) { found.insert(has_minus_sign(e) ? -e : e); }

    [[nodiscard]] bool may_vanish(const ex& e) const {
        return e.has(parameter_) && !t_.known.strict_sign(e, parameter_);
    }

    [[nodiscard]] bool is_bounded(const ex& e, const partition& parts) const {
        return all_of(parts.approaches(), [&](const limit_point& way) {
            return unless_given_up([&] { return limit(e, way, t_.known); }).has_value();
        });
    }

    void add_common_zeros(const ex& u, const ex& v, const ex& w, bool has_cut) {
        if (!v.has(x_)) {
            add_zeros(v, w, has_cut);
        } else if (coefficients_in(u, x_) && coefficients_in(v, x_)) {
            rational_form form(lst{u, v, x_});
            const variable x = form.variable_of(x_);
            add_zeros(to_expression(resultant(polynomial(form.convert(u), x),
                                              polynomial(form.convert(v), x))),
                      w, has_cut);
        } else if (!keeps_away(w, has_cut, true)) {
            add(w);
        }
    }

    /// The factors of e, but for those at whose zero w is seen to be regular in the range.
    void add_zeros(const ex& e, const ex& w, bool has_cut) {
        if (e.is_zero())
            return;
        for (const auto& part : factored(e).factors) {
            if (!may_vanish(part.base))
                continue;
            const auto line = as_linear(part.base, parameter_);
            if (!line ||
                !keeps_away(at(w, parameter_, -line->offset / line->slope), has_cut, false))
                add(part.base);
        }
    }

    /// Whether w is not zero in the closed range. A sign that is generic in the parameter will do
    /// only if the part without x is enough for it.
    [[nodiscard]] bool keeps_away(const ex& w, bool has_cut, bool holds_parameter) const {
        const domain inside = t_.inside();
        const auto sign = inside.strict_sign(w, x_);
        if (!sign || (has_cut && *sign < 0))
            return false;
        if (holds_parameter) {
            ex steady = 0;
            for (const ex& term : terms_of(sized_expand(w)))
                steady += term.has(x_) ? 0 : term;
            return t_.known.strict_sign(steady, parameter_) == sign &&
                   inside.sign(w - steady) == sign;
        }
        return all_of(exvector{t_.range.low, t_.range.high}, [&](const ex& end) {
            return infinite_sign(end) != 0 ||
                   t_.known.strict_sign(at(w, x_, end), parameter_) == sign;
        });
    }

    const task& t_;
    ex x_;
    ex parameter_;
};

} // namespace

exvector exceptional_values(const task& t, const ex& parameter) {
    const auto moves = [&](const ex& e) { return e.has(t.x()) && e.has(parameter); };
    const std::vector<critical> criticals = criticals_of(t.f, t.x());
    exception_search search(t, parameter);
    for (const critical& c : criticals)
        if (moves(c.argument))
            search.add_touching(c);
    domain known = t.known;
    const partition parts(t.range, known, criticals);
    for (const ex& call :
         subexpressions(t.f, [&](const ex& e) { return is_a<function>(e) && moves(e); }))
        for (const ex& argument : call)
            if (moves(argument))
                search.add_unbounded(argument, parts);
    for (const ex& call : subexpressions(lst{t.f, t.range.low, t.range.high}, is_switch))
        if (!call.has(t.x()))
            search.add_switch(call.op(0));
    return sorted(search.found);
}

} // namespace risch::definite
