// Special functions near their singular points, by the formulas of the catalog.
#include "catalog/functions/elliptic.h"
#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "limit/analytic_rewriter.h"

namespace risch {

using namespace GiNaC;

namespace {

/// An argument that is not seen to be off the cut may be no better across it, and a second crossing
/// leads back. A formula may hold another function that needs one of its own.
constexpr int most_crossings = 2;

/// An elliptic integral with m > 1 whose real amplitude tends to a zero of its root.
formula past_branch_point(const ex& call, gruntz& engine) {
    const domain& known = engine.known();
    const ex m = call.op(call.nops() - 1);
    const auto phi = engine.finite_limit(call.op(call.nops() - 2));
    if (!phi || !known.is_real(*phi) || !known.is_zero(1 - m * pow(sin(*phi), 2)))
        return std::nullopt;
    const auto turns = known.enclose(*phi / Pi + numeric(1, 2));
    const auto periods = turns ? arb_function("real_floor")({*turns}).unique_integer() : numeric(0);
    if (!periods)
        return std::nullopt;
    const ex rest = *phi - *periods * Pi;
    const auto side = known.sign(rest);
    return side && known.sign(Pi / 2 - *side * rest) == 1
               ? by_reciprocal_parameter(call, *periods, *side)
               : formula();
}

} // namespace

class analytic_rewriter::limit_approach : public approach {
public:
    limit_approach(analytic_rewriter& owner, const ex& limit) : owner_(owner), limit_(limit) {}

    bool tends_to(const ex& point) override {
        return owner_.engine_.known().is_zero(limit_ - point);
    }
    [[nodiscard]] int length() const override { return owner_.tail_length_; }
    ex remainder() override { return owner_.engine_.new_remainder(); }
    int side_of(const ex& u) override { return owner_.side_of(u); }
    ex half_plane_of(const ex& u) override { return owner_.half_plane_of(u); }

private:
    analytic_rewriter& owner_;
    ex limit_;
};

ex analytic_rewriter::of_special(const ex& call) {
    const function_record& f = record_of(call);
    const ex z = call.op(call.nops() - 1);
    if (is_polylogarithm(call) && (!f.value || is_a<lst>(z)))
        return of_hyperlogarithm(call);
    const formula defined = f.definition(call);
    if (defined && !f.at_infinity)
        return (*this)(*defined);
    // The formulas are not uniform in the other arguments.
    const auto moves = [&](const ex& u) { return u.has(engine_.variable()); };
    // Those of appell_f1 hold along a ray.
    const bool is_on_ray = is_call_of(call, appell_f1_record) && !moves(cancelled(call.op(4) / z));
    const bool is_alone = moves(z) && !is_a<lst>(z) &&
                          std::none_of(call.begin(), call.end() - (is_on_ray ? 2 : 1), moves);
    formula near;
    bool is_finite = true;
    if (is_alone) {
        const auto limit = engine_.finite_limit(z);
        limit_approach way(*this, limit.value_or(0));
        is_finite = limit.has_value();
        near = is_finite ? f.near_point(call, way) : f.at_infinity(call, way);
        if (!near && is_finite && f.recurrences)
            near = past_pole(call, way.tends_to(0) ? 0 : cancelled(*limit));
    }
    if (!near && is_regular(call))
        return call;
    if (!near && is_incomplete_elliptic(call) && !moves(z))
        near = past_branch_point(call, engine_);
    // It and Ei lead across each other's cuts, so the half of the axis has to be known.
    if (!near && is_finite && is_alone && is_call_of(call, gamma_upper_record))
        std::ignore = engine_.known().demand_sign(engine_.finite_limit(z).value());
    if (!near && is_finite && is_alone && crossings_ < most_crossings)
        if (const formula across = f.across_cut(call)) {
            ++crossings_;
            ex rewritten = (*this)(*across);
            --crossings_;
            return rewritten;
        }
    if (near || defined)
        return (*this)(near ? *near : *defined);
    throw gave_up("the behaviour of " + function_name(call) +
                  (is_finite ? " at a singular point" : " at infinity") + " is not known");
}

} // namespace risch
