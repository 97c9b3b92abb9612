#include "field/tower.h"

#include "field/family.h"
#include "kernel/linear_algebra.h"

namespace risch {

bool generator::occurs_in(const variable_set& set) const {
    return members ? (members->variables() & set).any() : set[static_cast<size_t>(t)];
}

const generator& differential_field::top() const {
    return whole->generators()[height - 1];
}

ring& differential_field::variables() const {
    return whole->variables();
}

const element& differential_field::t() const {
    return variables().get(top().t);
}

element differential_field::derive(const element& a) const {
    return whole->derive(a);
}

polynomial differential_field::derive(const polynomial& p) const {
    const bool is_exponential = top().kind == generator_kind::hyperexponential;
    elements result(p.coefficients().size());
    for (long k = 0; k <= p.degree(); ++k)
        result[static_cast<size_t>(k)] =
            derive(p[k]) +
            (is_exponential ? p[k] * k * top().rate : p[k + 1] * (k + 1) * top().derivative);
    return polynomial(std::move(result));
}

std::vector<elements> differential_field::constant_relations(const element_matrix& rows) const {
    return linear_relations(rows, whole->generator_variables());
}

bool differential_field::is_on_curve() const {
    return height > 0 && (top().kind == generator_kind::algebraic || below().is_on_curve());
}

tower::tower(const tower& owner, variable t)
    : variables_(owner.variables_), constants_(owner.constants_) {
    generator first;
    first.t = t;
    first.derivative = 1;
    add(first);
}

tower::tower(const ex& x)
    : storage_(std::make_unique<storage>()), variables_(storage_->variables),
      constants_(storage_->constants) {
    generator first;
    first.t = variables_.add_variable(x);
    first.derivative = 1;
    add(first);
}

const generator* tower::generator_of(variable t) const {
    const auto found = find_if(generators_, [t](const generator& step) {
        return step.t == t || (step.members && step.members->variables()[static_cast<size_t>(t)]);
    });
    return found == generators_.end() ? nullptr : &*found;
}

differential_field tower::field_of(const element& a) const {
    differential_field lowest = field();
    while (lowest.height > 0 && !lowest.top().occurs_in(a.variables()))
        lowest = lowest.below();
    return lowest;
}

element tower::derive(const element& a) const {
    const std::vector<variable> moving = members(a.variables() & moving_);
    const auto slope = [&](variable t) {
        const generator& step = *generator_of(t);
        return step.members ? step.members->derivative(
                                  step.members->order_of(variables_.get(t).variables()).value())
                            : step.derivative;
    };
    const auto chain_rule = [&](const element& b) {
        elements terms;
        for (const variable t : moving)
            if (b.has(t))
                terms.push_back(partial_derivative(b, t) * slope(t));
        return sum(std::move(terms));
    };
    if (moving.size() <= 1)
        return chain_rule(a);
    const element bottom = a.denominator();
    return (chain_rule(a.numerator()) - a * chain_rule(bottom)) / bottom;
}

void tower::add(generator step) {
    size_t position = generators_.size();
    if (step.kind == generator_kind::algebraic) {
        const element& y = variables_.get(step.t);
        const polynomial& minimal = variables_.minimal(step.t);
        if (step.argument) {
            step.rate = derive(*step.argument) / (*step.argument * minimal.degree());
            step.derivative = step.rate * y;
        } else {
            const polynomial moved = minimal.mapped([this](const element& c) { return derive(c); });
            step.derivative = -moved.at(y) / minimal.derivative().at(y);
        }
        position = 1;
        for (const element& c : minimal.coefficients())
            position = std::max(position, field_of(c).height);
        while (position < generators_.size() &&
               generators_[position].kind == generator_kind::algebraic)
            ++position;
    }
    moving_.set(static_cast<size_t>(step.t));
    generators_.insert(generators_.begin() + static_cast<long>(position), std::move(step));
}

} // namespace risch
