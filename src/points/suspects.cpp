#include "points/suspects.h"

#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "domain/critical.h"
#include "support/calls.h"
#include "support/expression.h"
#include "support/operands.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// What is plain from the form of an expression, wherever it is finite. Each implies those before.
enum class plainly { anything, real, not_negative, positive };

/// What a walk has found out about an expression.
struct traits {
    bool has_x = false;
    plainly is = plainly::anything;
};

plainly of_number(const ex& number) {
    const auto& n = ex_to<numeric>(number);
    return n.is_positive() ? plainly::positive
           : n.is_zero()   ? plainly::not_negative
           : n.is_real()   ? plainly::real
                           : plainly::anything;
}

plainly of_sum(plainly a, plainly b) {
    return std::min(a, b) >= plainly::not_negative ? std::max(a, b) : std::min(a, b);
}

plainly of_power(plainly base, const ex& exponent, plainly exponent_is) {
    if (base == plainly::anything || exponent_is == plainly::anything)
        return plainly::anything;
    if (base != plainly::real)
        return base;
    if (!is_exactly_a<numeric>(exponent) || !ex_to<numeric>(exponent).is_integer())
        return plainly::anything;
    return ex_to<numeric>(exponent).is_even() ? plainly::not_negative : plainly::real;
}

/// Of a function of one argument.
plainly of_call(const ex& e, plainly argument) {
    if (argument == plainly::anything)
        return argument;
    if (is_call_of(e, exp_record, cosh_record))
        return plainly::positive;
    const bool is_real = is_trigonometric(e) || is_call_of(e, atan_record, asinh_record) ||
                         (is_call_of(e, log_record) && argument != plainly::real);
    return is_real ? plainly::real : plainly::anything;
}

/// The nodes of an expression that can bring a flaw. A quotient of continuous functions jumps only
/// through a root that vanishes with its divisor, and real logarithms only where two are infinite.
/// A positive argument reaches neither a cut nor a pole.
class suspect_nodes {
public:
    suspect_nodes(const ex& F, const ex& x, bool for_all_signs)
        : x_(x), parameters_are_(for_all_signs ? plainly::real : plainly::positive) {
        visit(F, false);
        if (logarithms_.size() > 1)
            nodes_.merge(logarithms_);
        // Far out, a change of sign is seen where a double zero is not.
        if (has_periodic_root_)
            nodes_.merge(sinusoids_);
    }

    [[nodiscard]] std::vector<critical> criticals() const {
        std::vector<critical> found;
        for (const ex& node : sorted(nodes_))
            add_criticals(node, x_, found);
        return found;
    }

private:
    /// e is enclosed if it stands in a root, or in a call that has critical arguments.
    traits visit(const ex& e, bool is_enclosed) {
        if (is_exactly_a<GiNaC::add>(e)) {
            traits total{false, of_number(pair_view::number(e))};
            for (const auto& [rest, coeff] : pair_view::pairs(e)) {
                const traits term = visit(rest, is_enclosed);
                total = {total.has_x || term.has_x,
                         of_sum(total.is, std::min(term.is, of_number(coeff)))};
            }
            return total;
        }
        if (is_exactly_a<GiNaC::mul>(e)) {
            traits total{false, of_number(pair_view::number(e))};
            const GiNaC::epvector& pairs = pair_view::pairs(e);
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                const traits factor = visit_power(pairs[i].rest, pairs[i].coeff, is_enclosed,
                                                  [&] { return factor_of_pair(pairs[i]); });
                total = {total.has_x || factor.has_x, std::min(total.is, factor.is)};
            }
            return total;
        }
        if (is_exactly_a<numeric>(e))
            return {false, of_number(e)};
        if (is_exactly_a<GiNaC::power>(e))
            return visit_power(e.op(0), e.op(1), is_enclosed, [&] { return e; });
        if (is_exactly_a<GiNaC::function>(e))
            return visit_call(e, is_enclosed);
        if (e.is_equal(x_))
            return {true, plainly::real};
        if (is_exactly_a<symbol>(e) || is_a<symbol>(e))
            return {false, parameters_are_};
        return {visit_operands(e, is_enclosed),
                e.is_equal(GiNaC::Pi) ? plainly::positive : plainly::anything};
    }

    /// Whether one of them holds x.
    bool visit_operands(const ex& e, bool is_enclosed) {
        bool has_x = false;
        each_operand(e, [&](const ex& operand) { has_x |= visit(operand, is_enclosed).has_x; });
        return has_x;
    }

    /// A factor of a product is built only if it is kept.
    template <class Build>
    traits visit_power(const ex& base, const ex& exponent, bool is_enclosed, const Build& node) {
        const bool is_number = is_exactly_a<numeric>(exponent);
        const bool is_whole = is_number && ex_to<numeric>(exponent).is_integer();
        const traits below = visit(base, is_enclosed || !is_whole);
        const traits above = is_number ? traits{false, of_number(exponent)} : visit(exponent, true);
        const traits found{below.has_x || above.has_x, of_power(below.is, exponent, above.is)};
        if (!found.has_x || (is_whole && above.is == plainly::positive))
            return found;
        if (is_whole && is_circular(base))
            sinusoids_.insert(node());
        if (!is_whole && !has_periodic_root_)
            has_periodic_root_ = holds_circular(base) || (above.has_x && holds_circular(exponent));
        if (below.has_x && below.is != plainly::positive &&
            (is_whole ? is_enclosed : !is_linear(base) || has_imaginary_unit(base)))
            nodes_.insert(node());
        return found;
    }

    traits visit_call(const ex& e, bool is_enclosed) {
        const bool is_plain = e.nops() == 1 && is_elementary_call(e);
        if (!is_plain && !contains(e, x_))
            return {};
        const bool has_criticals =
            is_plain ? static_cast<bool>(record_of(e).singular) : !criticals_of_node(e).empty();
        const traits argument = is_plain ? visit(e.op(0), is_enclosed || has_criticals)
                                         : traits{visit_operands(e, is_enclosed || has_criticals)};
        const bool is_smooth = is_call_of(e, log_record)
                                   ? argument.is == plainly::positive && is_enclosed
                                   : argument.is != plainly::anything && is_call_of(e, tanh_record);
        if (argument.has_x && has_criticals && !is_smooth && is_suspect_call(e, is_enclosed))
            nodes_.insert(e);
        return {argument.has_x, of_call(e, argument.is)};
    }

    bool is_suspect_call(const ex& e, bool is_enclosed) {
        if (!is_logarithmic(e) || has_imaginary_unit(e))
            return is_switch(e) || is_circular(e) || !is_linear(e.op(e.nops() - 1));
        if (is_enclosed && is_call_of(e, log_record))
            return true;
        if (is_call_of(e, log_record, atanh_record) && !is_rational_in(e.op(0), x_))
            logarithms_.insert(e);
        return false;
    }

    [[nodiscard]] bool is_linear(const ex& e) const { return degree_of(e) == 1; }

    /// As e is written, and 2 for anything but a polynomial of a lower degree.
    [[nodiscard]] int degree_of(const ex& e) const {
        if (!is_sum_or_product(e))
            return e.is_equal(x_) ? 1 : contains(e, x_) ? 2 : 0;
        const bool is_sum = is_exactly_a<GiNaC::add>(e);
        int total = 0;
        for (const auto& [rest, coeff] : pair_view::pairs(e))
            if (const int degree = degree_of(rest); degree > 0)
                total =
                    is_sum ? std::max(total, degree) : total + (has_value(coeff, 1) ? degree : 2);
        return std::min(total, 2);
    }

    [[nodiscard]] bool holds_circular(const ex& e) const {
        return any_call(e, [&](const ex& call) { return is_circular(call) && contains(call, x_); });
    }

    const ex& x_;
    plainly parameters_are_;
    exset nodes_;
    exset logarithms_;
    exset sinusoids_;
    bool has_periodic_root_ = false;
};

} // namespace

void add_criticals(const ex& node, const ex& x, std::vector<critical>& found) {
    for (critical c : criticals_of_node(node)) {
        c.is_pole = c.is_pole || is_reciprocal(node);
        if (contains(c.argument, x) && !any_leaf(c.argument, is_bound_variable))
            merge_critical(c, found);
    }
}

std::vector<critical> suspects_of(const ex& F, const ex& x, bool for_all_signs) {
    return suspect_nodes(F, x, for_all_signs).criticals();
}

} // namespace risch
