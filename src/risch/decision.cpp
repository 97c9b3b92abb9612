#include "risch/decision.h"

#include "domain/samples.h"
#include "kernel/monomials.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "structure/components.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/meaning.h"

namespace risch {

namespace {

/// The verdict is in, so the search for a part that integrates gets little effort.
constexpr std::uint64_t reduction_effort = 500 * effort_millisecond;
/// Each doubles the cases.
constexpr size_t most_signs = 3;
/// Each is a case, and those of several curves multiply.
constexpr size_t most_components = 8;

/// Whether f = sum of m[i]*f[i], for monomials m[i] in constants whose relations we do not know,
/// has no elementary integral whatever these are: the f[i] are free of doubt, and m certainly lies
/// outside the space of their integrable combinations.
bool is_impossible_despite_constants(const element& f, const converted& image,
                                     const domain& where) {
    const tower& whole = image.whole();
    const variable_set unknown = f.variables() & whole.constants().opaques();
    if (unknown.none() || f.denominator().has_any(unknown))
        return false;
    const std::vector<variable> chosen = members(unknown);
    elements parts;
    elements weights;
    for (const monomial_term& term : split_by_monomials(f, chosen)) {
        parts.push_back(term.coefficient);
        weights.push_back(monomial(term, chosen, whole.variables()));
    }
    if (!whole.doubt_about(parts, where).empty())
        return false;
    const integrable_space space = integrate_parametric(parts, image.field());
    for (const integrable_combination& found : space.basis) {
        const auto pivot = find_if(found.c, [](const element& c) { return !c.is_zero(); });
        const element multiple = weights[static_cast<size_t>(pivot - found.c.begin())] / *pivot;
        for (size_t i = 0; i < weights.size(); ++i)
            weights[i] -= multiple * found.c[i];
    }
    return space.gap.empty() && any_of(weights, [&](const element& w) {
               return is_somewhere_nonzero(to_expression(w), whole.x(), where);
           });
}

} // namespace

class decision {
public:
    decision(const ex& f, const ex& x, domain where, const exmap& known)
        : f_(f), x_(x), where_(std::move(where)), known_(known),
          image_(std::make_shared<const converted>(exvector{f}, x, known)) {}

    [[nodiscard]] exvector signs() const { return image_->whole().constants().signs(); }

    [[nodiscard]] integration run() const {
        const converted& image = *image_;
        const integrable_space space = integrate_parametric({image[0]}, image.field());
        if (!space.basis.empty())
            return {present(space.basis[0].integral, image.whole())};
        if (!space.gap.empty())
            return reduced({0, f_, space.gap});
        integration verdict{0, f_, space.obstruction, proof(f_, x_)};
        if (!doubt_about(image[0]).empty())
            return reduced(verdict);
        verdict.reduction = [self = *this, verdict] { return self.reduced(verdict); };
        return verdict;
    }

    /// A sign that is not known may never take some value, so only the failure of every case is a
    /// proof. The witness of a case must lie where it holds: where 1/(sign + value) is finite.
    [[nodiscard]] integration by_cases() const {
        const exvector open = signs();
        if (open.empty())
            return run();
        const ex& sign = open[0];
        const auto with_value = [&](int value) {
            exmap known = known_;
            known[sign] = value;
            return decision(f_, x_, where_.where_real(1 / (sign + value)), known).by_cases();
        };
        if (const auto value = where_.sign(sign))
            return with_value(*value);
        if (known_.size() + open.size() > most_signs)
            throw gave_up("there are too many cases of signs");
        const integration above = with_value(1);
        const integration below = with_value(-1);
        if (above.is_solved() && below.is_solved())
            return {(1 + sign) * above.value / 2 + (1 - sign) * below.value / 2};
        if (above.impossibility && below.impossibility)
            return {0, f_, above.reason, above.impossibility};
        return {0, f_, "the outcome depends on the sign " + described(sign)};
    }

    /// As by_cases, for the components of a curve.
    [[nodiscard]] static integration on_each(const several_components& curve, const ex& f,
                                             const ex& x, const domain& where, const exmap& known) {
        if (known.size() + curve.indicators.size() > most_components)
            throw gave_up("there are too many components of curves");
        exvector values;
        size_t proofs = 0;
        for (size_t i = 0; i < curve.indicators.size(); ++i) {
            const integration found = decide(f, x, where, curve.on(i, known));
            if (found.is_solved())
                values.push_back(found.value);
            else if (found.impossibility && ++proofs == curve.indicators.size())
                return {0, f, found.reason, found.impossibility};
        }
        if (values.size() < curve.indicators.size())
            return {0, f,
                    "the outcome depends on the factor that has the root " + described(curve.root)};
        // Each value is also evaluated on the other components, where it must have no pole.
        for (size_t i = 0; i < values.size(); ++i)
            (void)converted(values, x, curve.on(i, known));
        return {curve.joined(values, x)};
    }

private:
    [[nodiscard]] std::string doubt_about(const element& a) const {
        return image_->whole().doubt_about({a}, where_);
    }

    /// Splits off what integrates, unless that swells the answer. The proof in the verdict stays
    /// only if what is left is free of doubt.
    [[nodiscard]] integration reduced(integration verdict) const {
        const converted& image = *image_;
        const tower& whole = image.whole();
        element obstacle = image[0];
        try {
            const effort_limit limit(reduction_effort);
            const partial_antiderivative partial = integrate_partly(image[0], image.field());
            const element remainder = whole.constants().reduce_units(sum(partial.remainder));
            if (remainder.is_zero())
                return {present(partial.integral, whole)};
            const written_integral written =
                remainder == image[0] ? written_integral{} : present(partial, whole);
            if (!written.value.is_zero() && (!doubt_about(obstacle).empty() ||
                                             size_of(written.remainder) <= 2 * size_of(f_) + 8)) {
                verdict.value = written.value;
                verdict.remainder = written.remainder;
                obstacle = remainder;
            }
        } catch (const gave_up&) {
            obstacle = image[0];
        }
        if (const std::string doubt = verdict.impossibility ? doubt_about(obstacle) : "";
            !doubt.empty() && !is_impossible_despite_constants(obstacle, image, where_))
            return {verdict.value, verdict.remainder, doubt};
        return verdict;
    }

    ex f_;
    ex x_;
    domain where_;
    exmap known_;
    std::shared_ptr<const converted> image_;
};

integration decide(const ex& f, const ex& x, const domain& where, const exmap& known) {
    try {
        const decision whole(f, x, where, known);
        return known.empty() ? whole.run() : whole.by_cases();
    } catch (const several_components& curve) {
        return decision::on_each(curve, f, x, where, known);
    }
}

attempt decide_by_signs(const ex& f, const ex& x, const domain& where) {
    if (!any_subexpression(f,
                           [](const ex& e) { return is_a<GiNaC::function>(e) || is_radical(e); }))
        return std::nullopt;
    const decision whole(f, x, where, {});
    return whole.signs().empty() ? std::nullopt : attempt(whole.by_cases());
}

} // namespace risch
