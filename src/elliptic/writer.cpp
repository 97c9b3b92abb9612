#include "elliptic/writer.h"

#include "elliptic/roots.h"
#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/powers.h"

namespace risch::elliptic {

namespace {

bool is_irrational(const element& a) {
    return a.owner() && a.has_any(a.owner()->algebraics());
}

/// The greatest common divisor of the coefficients of a polynomial in u.
element content_of(const element& p, variable u) {
    const polynomial in_u(p, u);
    element content = 0;
    for (const element& coefficient : in_u.coefficients())
        content = gcd(content, coefficient);
    return content;
}

} // namespace

product product::inverse() const {
    product result{constant.inverse(), factors, inner.inverse(), roots};
    for (auto& part : result.factors)
        part.exponent = -part.exponent;
    for (auto& root : result.roots)
        root.exponent = -root.exponent;
    return result;
}

product operator*(product a, const product& b) {
    a.constant *= b.constant;
    a.inner *= b.inner;
    for (const auto& part : b.factors) {
        a.constant *= part.base.leading().pow(part.exponent);
        const polynomial base = part.base.monic();
        const auto same = find_if(a.factors, [&](auto& known) { return known.base == base; });
        if (same != a.factors.end())
            same->exponent += part.exponent;
        else if (base.degree() > 0)
            a.factors.push_back({base, part.exponent});
    }
    erase_if(a.factors, [](const auto& part) { return part.exponent == 0; });
    a.roots.insert(a.roots.end(), b.roots.begin(), b.roots.end());
    return a;
}

product ratio_of(const polynomial& top, const polynomial& bottom) {
    return product() * product{1, {{top, 1}, {bottom, -1}}};
}

ex written_constant(const element& c) {
    ex plain = compact(c);
    if (!is_irrational(c) || c.term_count() <= 2)
        return plain;
    const variable_set& roots = c.owner()->algebraics();
    return smaller(smaller(plain, compact(c, roots)), 1 / compact(c.inverse(), roots));
}

product square_root_of(const element& c, bool is_principal) {
    const bool is_inverted = is_irrational(c) ? size_of(compact(c.inverse())) < size_of(compact(c))
                                              : c.numerator().is_rational() && !c.is_rational();
    const element radicand = is_inverted ? c.inverse() : c;
    auto [outside, inside] = extract_powers(radicand, 2);
    if (is_principal && !outside.is_rational())
        std::tie(outside, inside) = std::pair(element(1), radicand);
    product root{outside};
    if (!inside.is_rational() && inside.numerator().is_rational() && !is_principal)
        root.roots.push_back({compact(inside.inverse()), inside.inverse(), {-1, 2}});
    else if (!inside.is_one())
        root.roots.push_back({compact(inside), inside, {1, 2}});
    return is_inverted ? root.inverse() : root;
}

std::pair<element, element> writer::split_constant(const element& a) const {
    const variable u = field_.u();
    const std::vector<algebra::term> terms = field_.terms(a);
    if (terms.size() != 1 || !a.has_any(field_.constants().algebraics()))
        return {1, a};
    const element& coefficient = terms[0].coefficient;
    const element monic = coefficient / polynomial(coefficient.numerator(), u).leading();
    const element top = monic.numerator();
    const element bottom = monic.denominator();
    const element rest = top / content_of(top, u) / (bottom / content_of(bottom, u));
    return {coefficient / rest, rest * terms[0].monomial};
}

bool writer::is_plain(const element& a) const {
    return field_.terms(a).size() == 1 &&
           !split_constant(a).second.has_any(field_.constants().algebraics());
}

std::optional<element> writer::as_plain(const product& given) const {
    const bool may_cancel = curve_.position.has_any(field_.constants().algebraics());
    element total = given.constant * given.inner;
    for (const auto& [base, exponent] : given.factors) {
        const element image = lifted(curve_, base);
        if (!may_cancel && !is_plain(image))
            return std::nullopt;
        total *= image.pow(exponent);
    }
    return is_plain(total) ? std::optional(total) : std::nullopt;
}

ex writer::written(const polynomial& p) const {
    if (!field_.has_radical(curve_.position) &&
        !curve_.position.has_any(field_.constants().algebraics()))
        return field_.show(lifted(curve_, p));
    const ex v = field_.show(curve_.position);
    ex total = 0;
    for (long k = 0; k <= p.degree(); ++k)
        total += written_constant(p[k]) * sized_pow(v, k);
    return total;
}

ex writer::written(const element& a, std::vector<radicals::shown_power> roots) const {
    const auto [constant, rest] = split_constant(a);
    if (constant.is_one())
        return field_.show(rest, roots);
    // The roots of constants go with the constant.
    const auto varies = [&](const radicals::shown_power& root) {
        return root.base.has(field_.task().x);
    };
    const auto first = std::stable_partition(roots.begin(), roots.end(), varies);
    const std::vector<radicals::shown_power> constant_roots(first, roots.end());
    roots.erase(first, roots.end());
    const ex plain = written_constant(constant) * field_.show(1, constant_roots);
    return (constant_roots.empty() ? plain
                                   : smaller(plain, field_.show(constant, constant_roots))) *
           field_.show(rest, roots);
}

void writer::spell_as_sum(const polynomial& a, const polynomial& b) {
    written_sum_ = (*this)(ratio_of(a, element(1))) + (*this)(ratio_of(b, element(1)));
    sum_ = a + b;
}

ex writer::operator()(const product& given) const {
    if (given.constant.is_zero())
        return 0;
    if (const auto plain = as_plain(given))
        return merge_powers(written(*plain, given.roots));
    element inner = given.constant * given.inner;
    ex outer = 1;
    for (const auto& [base, exponent] : given.factors) {
        if (const element image = lifted(curve_, base); is_plain(image)) {
            inner *= image.pow(exponent);
            continue;
        }
        // Monic, without denominators, or with the constant term 1.
        element scale = 1;
        ex shortest = written(base);
        const auto consider = [&, &p = base](const element& other, long slack) {
            if (const ex next = written(p * other); size_of(next) <= size_of(shortest) + slack)
                std::tie(scale, shortest) = std::pair(other, next);
        };
        consider(base.at(field_.variables().get(curve_.v)).denominator(), 0);
        if (!base[0].is_zero())
            consider(base[0].inverse(), has_parameters(field_, base[0]) ? 1 : -1);
        if (!sum_.is_zero() && base == sum_.monic() &&
            size_of(written_sum_) <= size_of(shortest) + 1)
            std::tie(scale, shortest) = std::pair(sum_.leading(), written_sum_);
        inner /= scale.pow(exponent);
        outer *= sized_pow(shortest, exponent);
    }
    return merge_powers(written(inner, given.roots) * outer);
}

bool writer::is_positive_number(const element& c) const {
    return !has_parameters(field_, c) && numeric_sign(to_expression(c)) == 1;
}

std::optional<product> writer::root_of_positive(const polynomial& p) const {
    // A line in x, or in a circular function, is seldom positive, and to ask takes time.
    if (p.degree() == 1 && curve_.v == field_.u() && !field_.map().theta.is_hyperbolic)
        return std::nullopt;
    const element image = lifted(curve_, p);
    const domain& where = field_.task().where;
    if (has_parameters(field_, image) || !is_plain(image) || where.sign(field_.show(image)) != 1)
        return std::nullopt;
    if (const auto root = root_at_hand(site_, image, 2))
        if (const auto sign = where.sign(field_.show(root->root)))
            return product{*sign, {}, root->root} * square_root_of(root->scale, true);
    return whole_root(ratio_of(p, element(1)));
}

product writer::square_root(const product& radicand) const {
    // Numbers of the right half plane have a quotient whose root is that of their roots.
    const auto is_to_the_right = [&](const auto& part) {
        return part.base.degree() == 1 && std::abs(part.exponent) == 1 &&
               part.base[0].is_rational() && part.base[0].leading_sign() >= 0;
    };
    const bool is_quotient = radicand.factors.size() < 2 ||
                             (radicand.factors.size() == 2 &&
                              radicand.factors[0].exponent != radicand.factors[1].exponent);
    const bool falls_apart = is_principal_root(field_, curve_.position) && is_quotient &&
                             all_of(radicand.factors, is_to_the_right) &&
                             is_positive_number(radicand.constant);
    product outside;
    product rest{radicand.constant};
    for (const auto& part : radicand.factors) {
        const auto root =
            falls_apart ? whole_root(ratio_of(part.base, element(1))) : root_of_positive(part.base);
        if (!root) {
            rest.factors.push_back(part);
            continue;
        }
        outside = outside * product{1, {{part.base, part.exponent / 2}}};
        if (part.exponent % 2 != 0)
            outside = outside * (part.exponent > 0 ? *root : root->inverse());
    }
    return outside * (rest.factors.empty() && is_positive_number(rest.constant)
                          ? square_root_of(rest.constant, true)
                          : whole_root(rest));
}

product writer::whole_root(const product& radicand) const {
    const auto plain = as_plain(radicand);
    ex base = (*this)(radicand);
    if (!plain) {
        const auto [number, rest] = split_factors(
            base, [](const ex& e) { return symbols_of(e).empty() && numeric_sign(e) == 1; });
        // A number has a minus only as GiNaC happens to write a sum beside it.
        const numeric scale = is_exactly_a<GiNaC::mul>(base) && coefficient_of(base).is_negative()
                                  ? -coefficient_of(base)
                                  : 1;
        return {1, {}, 1, {{number * scale, 1, {1, 2}}, {rest / scale, 1, {1, 2}}}};
    }
    // As a product, a radicand shows its values at the branch points.
    if (!field_.has_radical(*plain) && !plain->has_any(field_.constants().algebraics()) &&
        has_parameters(field_, *plain)) {
        const element content = content_of(plain->numerator(), field_.u()) /
                                content_of(plain->denominator(), field_.u());
        base = smaller(compact(content) * field_.show(*plain / content), base);
    }
    const ring& variables = field_.variables();
    for (const variable y : members(site_.smooth_radicals)) {
        const polynomial& minimal = variables.minimal(y);
        const element ratio = -*plain / minimal[0];
        if (!is_constant(field_, ratio) || variables.get(y) == field_.w())
            continue;
        if (minimal.degree() % 2 == 0 && is_positive_number(ratio))
            return square_root_of(ratio, true) *
                   product{1, {}, variables.get(y).pow(minimal.degree() / 2)};
        base = smaller(base,
                       written_constant(ratio) * sized_pow(variables.value(y), minimal.degree()));
    }
    const bool may_absorb = !plain->has_any(field_.constants().algebraics());
    return {1, {}, 1, {{base, may_absorb ? *plain : 1, {1, 2}}}};
}

} // namespace risch::elliptic
