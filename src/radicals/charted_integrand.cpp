#include "radicals/charted_integrand.h"

#include "catalog/derivative.h"
#include "radicals/methods.h"
#include "risch/bare_proofs.h"
#include "support/expression.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// The sum a + b*call in which f holds the call, if it holds it in no other way; else the call.
ex linear_envelope(const ex& f, const ex& call, const ex& x) {
    const ex t = symbol();
    for (const ex& part :
         subexpressions(f, [&](const ex& e) { return is_exactly_a<add>(e) && e.has(call); })) {
        const ex line = replace(part, {{call, t}});
        if (!contains(line, x) && line.is_polynomial(t) && line.degree(t) == 1 &&
            !replace(f, {{part, t}}).has(call))
            return part;
    }
    return call;
}

element as_element(const differential& form) {
    return form.factor * form.r / form.curve.y;
}

} // namespace

charted_integrand::charted_integrand(const problem& task, const chart& map, const ex& call)
    : field_(map, task, lst{task.f, derivative(call, task.x), derivative(map.forward, task.x)}),
      work_{field_, {}}, divisors_(field_) {
    const element speed = field_.speed();
    variable t = 0;
    if (!call.is_zero()) {
        generator_ = linear_envelope(task.f, call, task.x);
        slope_ = field_.convert(derivative(generator_, task.x)) / speed;
        if (slope_.is_zero())
            throw gave_up("a function is locally constant");
        work_.known.push_back({call, field_.convert(derivative(call, task.x)) / speed});
        t = field_.variables().add_variable(generator_);
        field_.define(generator_, field_.variables().get(t));
    }
    if (!map.theta.value.is_zero() && !call.is_equal(task.x))
        work_.known.push_back({task.x, speed.inverse()});
    const element f = field_.convert(task.f) / speed;
    divisors_.add(task.f);
    divisors_.add(derivative(call, task.x));
    if (call.is_zero())
        levels_ = {f};
    else if (f.denominator().has(t) ||
             field_.variables().closure(f.variables() & field_.variables().algebraics()).test(t))
        throw gave_up("the integrand is no polynomial in its function");
    else
        levels_ = polynomial(f, t).coefficients();
}

std::unique_ptr<charted_integrand> charted_integrand::in(const chart& map, const problem& task) {
    const exset calls = transcendental_parts(task.f, task.x, map.images);
    if (calls.size() > 1)
        return nullptr;
    const ex call = calls.empty() ? 0 : *calls.begin();
    return unless_given_up([&] { return std::make_unique<charted_integrand>(task, map, call); });
}

difficulty charted_integrand::rank() {
    difficulty found;
    found.is_last_resort = field_.map().is_last_resort;
    for (const element& level : levels_)
        for (const algebra::term& part : field_.terms(level)) {
            const differential form = to_differential(field_, part);
            found.genus = std::max(found.genus, form.curve.genus());
            found.index = std::max(found.index, form.curve.n);
            for (const shown_power& power : field_.powers_in(part.monomial))
                found.strain += strain_of(power);
            found.branches += 1 + form.curve.n + form.curve.support().degree();
            found.poles += form.r.denominator().degree(field_.u());
        }
    return found;
}

std::optional<std::vector<differential>> charted_integrand::reduced() {
    exact_.resize(std::max<size_t>(levels_.size(), 1) + 1);
    for (size_t k = levels_.size(); k-- > 1;) {
        element left = 0;
        for (const differential& form : reduce_level(k))
            left += as_element(form);
        const element multiple = left / slope_;
        if (!field_.derive(multiple).is_zero())
            return std::nullopt;
        exact_[k + 1] += multiple / static_cast<long>(k + 1);
        levels_[k - 1] -= static_cast<long>(k) * exact_[k] * slope_;
    }
    return reduce_last_level();
}

ex charted_integrand::completed(const element& algebraic, const ex& others) const {
    exvector terms{divisors_.joined(direct::sum(logarithms_, others)),
                   divisors_.show(exact_[0] + algebraic)};
    for (size_t k = 1; k < exact_.size(); ++k)
        if (!exact_[k].is_zero())
            terms.push_back(direct::product(divisors_.show(exact_[k]), sized_pow(generator_, k)));
    return direct::sum(terms);
}

attempt charted_integrand::integrate() {
    const auto forms = reduced();
    if (!forms)
        return std::nullopt;
    integration result{0, 0, "reduction on the curve of a root"};
    bool is_bare = false;
    for (const differential& form : *forms) {
        const logarithms found = integrate_reduced(work_, form);
        if (found.is_solved()) {
            result.value = direct::sum(result.value, found.value);
            continue;
        }
        // Two differentials that are not elementary might cancel, as the roots may be
        // dependent.
        if (found.status == status::undecided || !result.is_solved() ||
            field_.constants().opaques().any())
            return std::nullopt;
        result.impossibility = proof(field_.task().f, field_.task().x);
        is_bare = bare_proofs::take_one();
        result.remainder =
            is_bare ? field_.task().f : field_.show(as_element(form) * field_.speed());
        result.reason = "after Hermite reduction a differential on a curve of genus " +
                        std::to_string(form.curve.genus()) + " is no sum of logarithmic ones";
    }
    result.value = is_bare ? 0 : completed(0, result.value);
    return result;
}

long charted_integrand::strain_of(const shown_power& power) const {
    if (power.image == field_.w())
        return power.exponent.is_zero() ? 0 : 2;
    const element bottom = power.image.denominator();
    return (bottom.degree(field_.u()) > bottom.low_degree(field_.u()) ? 4 : 0) +
           (power.base.has(field_.map().forward) ? 0 : 1);
}

std::vector<differential> charted_integrand::reduce_level(size_t k) {
    std::vector<differential> left;
    for (const algebra::term& part : field_.terms(k < levels_.size() ? levels_[k] : 0)) {
        differential form = to_differential(field_, part);
        exact_[k] += reduce(form, field_.variables());
        if (!form.r.is_zero())
            left.push_back(std::move(form));
    }
    return left;
}

std::vector<differential> charted_integrand::reduce_last_level() {
    std::vector<differential> left = reduce_level(0);
    if (left.size() < 2 || field_.has_radical(left.back().curve.y))
        return left;
    const auto taken = divisors_.logarithms_for(as_element(left.back()));
    if (taken.derivative.is_zero())
        return left;
    logarithms_ = taken.value;
    levels_[0] = -taken.derivative;
    for (const differential& form : left)
        levels_[0] += as_element(form);
    return reduce_level(0);
}

attempt integrate_in_charts(const problem& task, const std::vector<chart>& charts) {
    std::multimap<difficulty, std::unique_ptr<charted_integrand>> ranked;
    for (const chart& map : charts) {
        if (map.is_last_resort && !ranked.empty() && ranked.begin()->first.has_only_conics())
            continue;
        if (auto form = charted_integrand::in(map, task)) {
            const difficulty rank = charts.size() == 1 ? difficulty() : form->rank();
            ranked.emplace(rank, std::move(form));
        }
    }
    for (const auto& entry : ranked)
        if (auto found = unless_given_up([&] { return entry.second->integrate(); }))
            return found;
    return std::nullopt;
}

} // namespace risch::radicals
