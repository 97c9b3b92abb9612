#include "radicals/algebra.h"

#include "catalog/derivative.h"
#include "kernel/monomials.h"
#include "support/expression.h"
#include "support/lists.h"

#include <numeric>

namespace risch::radicals {

using namespace GiNaC;

long period_of(const polynomial& p) {
    long period = 0;
    for (long i = 0; i < p.degree(); ++i)
        if (!p[i].is_zero())
            period = std::gcd(period, p.degree() - i);
    return period;
}

algebra::algebra(chart map, const problem& task, const ex& covering)
    : map_(std::move(map)), task_(task), constants_(ring_), u_(ring_.add_variable(map_.forward)),
      radicands_(radicands_of(covering, task.x)) {
    known_[map_.u] = ring_.get(u_);
    if (map_.w.index > 0)
        known_[map_.w.name] =
            adjoin({map_.w.value, map_.w.index}, convert(map_.w.power), map_.w.value);
}

element algebra::convert(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return constants_.convert(e);
    if (const auto found = known_.find(e); found != known_.end())
        return found->second;
    element image = convert_new(e);
    known_[e] = image;
    return image;
}

element algebra::convert_new(const ex& e) {
    if (const auto found = map_.images.find(e); found != map_.images.end())
        return convert(found->second);
    if (!contains(e, task_.x) && !contains(e, map_.u) &&
        (map_.w.index == 0 || !contains(e, map_.w.name)))
        return constants_.convert(e);
    const auto each = [&](const ex& part) { return convert(part); };
    if (is_exactly_a<add>(e))
        return sum(transformed(terms_of(e), each));
    if (is_exactly_a<mul>(e))
        return product_over(factors_of(e), each);
    if (const auto root = as_root(e))
        return convert_root(*root);
    if (!is_whole_power(e))
        throw gave_up("a function is not algebraic");
    if (abs(ex_to<numeric>(e.op(1))) > limits::degree)
        throw gave_up("a power is too high");
    return convert(e.op(0)).pow(ex_to<numeric>(e.op(1)).to_long());
}

element algebra::convert_root(const root_power& root) {
    const auto listed = find_if(radicands_, [&](auto& r) { return r.base.is_equal(root.base); });
    if (listed == radicands_.end() || !(root.exponent * listed->index).is_integer() ||
        abs(root.exponent) > limits::degree)
        throw gave_up("a radical was not foreseen");
    const ex value = principal_power(root.base, numeric(1, listed->index));
    const element image = convert(root.base);
    if (terms(image).size() != 1)
        throw gave_up("a radicand is a sum of radicals");
    const auto mapped = map_.images.find(value);
    if (known_.count(value) == 0)
        known_[value] =
            mapped == map_.images.end() ? adjoin(*listed, image, value) : convert(mapped->second);
    const numeric steps = root.exponent * listed->index;
    const numeric fraction = mod(steps, listed->index);
    return image.pow(((steps - fraction) / listed->index).to_long()) *
           known_[value].pow(fraction.to_long());
}

element algebra::adjoin(const radicand& written, const element& image, const ex& value) {
    if (written.index == 1)
        return image;
    // One radicand may be written in two ways.
    for (const radical& root : radicals_)
        if (root.image == image && root.written.index == written.index && ring_.get(root.y) != w())
            return ring_.get(root.y);
    const variable y = ring_.add_algebraic(polynomial::monomial(1, written.index) - image, value);
    radicals_.push_back({y, written, image});
    radical_set_.set(static_cast<size_t>(y));
    return ring_.get(y);
}

element algebra::adjoin_root(const element& base, long index) {
    const ex written = show(base);
    return adjoin({written, index}, base, principal_power(written, numeric(1, index)));
}

element algebra::speed() {
    return convert(derivative(map_.forward, task_.x));
}

element algebra::derive(const element& a) const {
    element result = partial_derivative(a, u_);
    for (const radical& root : radicals_)
        if (a.has(root.y))
            result += partial_derivative(a, root.y) * ring_.get(root.y) *
                      (derive(root.image) / (root.written.index * root.image));
    return result;
}

std::vector<algebra::term> algebra::terms(const element& a) const {
    const std::vector<variable> roots = members(a.variables() & radical_set_);
    if (roots.empty())
        return a.is_zero() ? std::vector<term>() : std::vector<term>{{a, 1}};
    std::vector<term> parts;
    for (const monomial_term& part : split_by_monomials(a, roots))
        parts.push_back({part.coefficient, monomial(part, roots, ring_)});
    return parts;
}

std::vector<shown_power> algebra::powers_in(const element& monomial) const {
    std::vector<shown_power> powers;
    for (const radical& root : radicals_) {
        const long exponent = monomial.degree(root.y);
        if (ring_.get(root.y) == w())
            powers.push_back({map_.w.value, w(), exponent});
        else if (exponent > 0)
            powers.push_back({root.written.base, root.image, {exponent, root.written.index}});
    }
    return powers;
}

} // namespace risch::radicals
