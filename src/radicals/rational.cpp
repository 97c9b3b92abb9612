#include "radicals/logarithms.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "present/compact.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// Writes the integral of a rational function of t at t = top/bottom.
class fraction_writer {
public:
    fraction_writer(ex t, const ex& value, ex x)
        : t_(std::move(t)), x_(std::move(x)), value_(value) {
        const split_product parts = split_factors(value, [&](const ex& e) {
            return is_exactly_a<power>(e) && e.op(1).info(info_flags::negative) && e.has(x_);
        });
        top_ = parts.rest;
        bottom_ = 1 / parts.chosen;
    }

    /// Without a residue at infinity, the logarithms of the bottom cancel.
    [[nodiscard]] ex write(const ex& e, bool drops_bottom) const {
        if (!e.has(t_))
            return e;
        if (is_call_of(e, log_record))
            return tidy_antiderivative(
                log(drops_bottom ? homogeneous(e.op(0)) : replace(e.op(0), {{t_, value_}})), x_);
        if (is_call_of(e, atanh_record) && is_typically_large(at_value(e.op(0)), x_))
            return atanh(1 / at_value(e.op(0)));
        if (!is_arithmetic(e))
            return at_value(e);
        return map_operands(e, [&](const ex& part) { return write(part, drops_bottom); });
    }

private:
    [[nodiscard]] ex at_value(const ex& e) const { return replace(e, {{t_, value_}}); }

    /// A rational function of t at the value, times the bottom to the power of its degree.
    [[nodiscard]] ex homogeneous(const ex& e) const {
        if (!e.has(t_) || e.is_equal(t_))
            return e.is_equal(t_) ? top_ : e;
        if (!is_exactly_a<add>(e))
            return map_operands(e, [&](const ex& part) { return homogeneous(part); });
        if (!e.is_polynomial(t_)) {
            const ex parts = numerator_and_denominator(e);
            return homogeneous(parts.op(0)) / homogeneous(parts.op(1));
        }
        const ex p = sized_expand(e);
        ex total = 0;
        for (int k = 0; k <= p.degree(t_); ++k)
            total += p.coeff(t_, k) * sized_pow(top_, k) * sized_pow(bottom_, p.degree(t_) - k);
        return total;
    }

    ex t_;
    ex x_;
    ex value_;
    ex top_;
    ex bottom_;
};

} // namespace

logarithms integrate_rational_in(workspace& work, const element& integrand, variable t,
                                 const element& value) {
    algebra& field = work.field;
    const ex symbol = field.variables().value(t);
    const ex g = compact(integrand, field.variables().get(t).variables());
    const integration found = field.task().with(g, symbol).solve();
    if (!found.is_solved())
        return {};
    const bool has_root_sum = any_subexpression(found.value, [&](const ex& e) {
        return e.nops() > 0 && !is_arithmetic(e) && is_call_of(e, no_call_record) && e.has(symbol);
    });
    const bool drops_bottom =
        !has_root_sum && integrand.degree(t) + 1 < integrand.denominator().degree(t);
    const fraction_writer writer(symbol, field.show(value), field.task().x);
    return {status::solved, writer.write(found.value, drops_bottom)};
}

} // namespace risch::radicals
