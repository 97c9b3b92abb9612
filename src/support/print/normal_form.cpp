#include "support/print/normal_form.h"

#include "support/print/order.h"
#include "support/ranges.h"

#include <cln/integer.h>
#include <cln/rational.h>

#include <optional>
#include <utility>

namespace risch::printer {
namespace {

bool has_earlier_base(const factor& a, const factor& b) {
    return compare_bases(*a.base, *b.base) < 0;
}

void drop_trivial(std::vector<factor>& factors) {
    erase_if(factors, [](const factor& f) { return cln::zerop(f.exponent); });
}

/// The sum u, if the node is a multiple c*u with a rational c, or (-u)^e.
const node* scaled_sum(const node& base) {
    if (base.kind != kind::group && base.kind != kind::power)
        return nullptr;
    const term& inner = base.operands[0];
    const bool fits =
        base.kind == kind::group ? is_exact(inner.coefficient) : inner.coefficient == -1;
    return fits ? sum_in(inner) : nullptr;
}

bool has_exact_coefficients(const node& sum) {
    return all_of(sum.operands, [](const term& t) { return is_exact(t.coefficient); });
}

/// c^k, unless that is no rational or is far longer than c and k.
std::optional<cln::cl_R> short_power(const cln::cl_R& c, const cln::cl_R& k) {
    constexpr int highest_exponent = 10000;
    if (cln::abs(c) == 1 && is_whole(k))
        return is_odd(k) ? c : 1;
    if (!is_whole(k) || !is_exact(c) || cln::zerop(c) || cln::abs(k) > highest_exponent)
        return std::nullopt;
    return cln::expt(c, cln::the<cln::cl_I>(k));
}

/// The whole k for which u^p * (c*u)^q is written as u^(p-k) * (c*u)^(q+k) / c^k. It leaves one
/// factor if it can, and else for c = -1 the least power of -u with the sign of p+q.
cln::cl_R shift_to_scaled(const cln::cl_R& p, const cln::cl_R& q, const node& scaled) {
    if (is_whole(p))
        return p;
    if (!is_exact(p) || !is_exact(q) || scaled.kind == kind::power ||
        scaled.operands[0].coefficient != -1)
        return 0;
    return cln::plusp(p + q) ? -cln::floor1(q) : -cln::ceiling1(q);
}

std::vector<term> without_inner_sums(std::vector<term> terms) {
    std::vector<term> flat;
    flat.reserve(terms.size());
    for (term& t : terms) {
        if (const node* inner = sum_in(t))
            for (const term& part : inner->operands)
                flat.push_back({t.coefficient * part.coefficient, part.factors});
        else
            flat.push_back(std::move(t));
    }
    return flat;
}

} // namespace

term normal_form::add(node fresh) {
    fresh.holds_object = fresh.kind == kind::object;
    for (const term& operand : fresh.operands)
        for (const factor& f : operand.factors) {
            fresh.rank = std::min(fresh.rank, f.base->rank);
            fresh.holds_object |= f.base->holds_object;
        }
    return {1, {{&nodes_.emplace_back(std::move(fresh)), 1}}};
}

term normal_form::sum(std::vector<term> terms) {
    terms = without_inner_sums(std::move(terms));
    std::sort(terms.begin(), terms.end(), [](const term& a, const term& b) {
        const int order = compare_terms(a, b);
        return order != 0 ? order < 0 : a.coefficient > b.coefficient;
    });
    node whole(kind::sum);
    std::vector<term>& kept = whole.operands;
    for (term& t : terms) {
        if (may_merge_ && !kept.empty() && compare_terms(kept.back(), t) == 0)
            kept.back().coefficient = kept.back().coefficient + t.coefficient;
        else
            kept.push_back(std::move(t));
    }
    erase_if(kept, [](const term& t) { return cln::zerop(t.coefficient); });
    if (kept.size() < 2)
        return kept.empty() ? term{0, {}} : std::move(kept[0]);
    const bool is_negated = cln::minusp(kept[0].coefficient);
    if (is_negated)
        for (term& t : kept)
            t.coefficient = -t.coefficient;
    return {is_negated ? -1 : 1, add(std::move(whole)).factors};
}

term normal_form::product(std::vector<term> parts) {
    const bool is_multiple = count_if(parts, [](const term& t) { return !t.factors.empty(); }) < 2;
    term result;
    for (term& part : parts) {
        if (!is_multiple)
            take_out_content(part);
        result.coefficient = result.coefficient * part.coefficient;
        result.factors.insert(result.factors.end(), part.factors.begin(), part.factors.end());
    }
    if (cln::zerop(result.coefficient))
        return {result.coefficient, {}};
    if (!is_multiple) {
        merge_equal_bases(result.factors);
        merge_proportional_bases(result);
    }
    return result;
}

term normal_form::power(term base, const cln::cl_R& exponent) {
    if (exponent == 1)
        return base;
    // A root gets its content back when it is written, which would round decimals twice.
    if (const node* u = sum_in(base); u && (is_whole(exponent) || has_exact_coefficients(*u)))
        take_out_content(base);
    const bool is_bare =
        base.coefficient == 1 && base.factors.size() == 1 && base.factors[0].exponent == 1;
    const auto number = is_bare ? cln::cl_R(1) : short_power(base.coefficient, exponent);
    if (!number)
        return {1, {{group(std::move(base)), exponent}}};
    for (factor& f : base.factors)
        f.exponent = f.exponent * exponent;
    return {*number, std::move(base.factors)};
}

void normal_form::take_out_content(term& t) {
    const node* u = sum_in(t);
    if (u == nullptr)
        return;
    cln::cl_I above = has_exact_coefficients(*u) ? 0 : 1;
    cln::cl_I below = 1;
    for (const term& part : u->operands)
        if (is_exact(part.coefficient)) {
            above = cln::gcd(above, cln::numerator(cln::the<cln::cl_RA>(part.coefficient)));
            below = cln::lcm(below, cln::denominator(cln::the<cln::cl_RA>(part.coefficient)));
        }
    const cln::cl_R content = above / below;
    if (content == 1)
        return;
    node primitive = *u;
    for (term& part : primitive.operands)
        part.coefficient = part.coefficient / content;
    t = {t.coefficient * content, add(std::move(primitive)).factors};
}

const node* normal_form::group(term value) {
    node base(kind::group);
    base.operands.push_back(std::move(value));
    return add(std::move(base)).factors[0].base;
}

void normal_form::merge_equal_bases(std::vector<factor>& factors) const {
    std::sort(factors.begin(), factors.end(), [](const factor& a, const factor& b) {
        const int order = compare_bases(*a.base, *b.base);
        return order != 0 ? order < 0 : a.exponent > b.exponent;
    });
    for (std::size_t i = 1; may_merge_ && i < factors.size(); ++i)
        if (!has_earlier_base(factors[i - 1], factors[i]))
            factors[i].exponent = factors[i].exponent + std::exchange(factors[i - 1].exponent, 0);
    drop_trivial(factors);
}

/// A whole power of u joins a root of c*u, and takes the sign of the base of (-u)^e.
void normal_form::merge_proportional_bases(term& t) {
    std::vector<factor> moved;
    for (const factor& f : t.factors) {
        const factor wanted{may_merge_ ? scaled_sum(*f.base) : nullptr, 1};
        if (wanted.base == nullptr)
            continue;
        const auto same =
            std::lower_bound(t.factors.begin(), t.factors.end(), wanted, has_earlier_base);
        if (same == t.factors.end() || has_earlier_base(wanted, *same))
            continue;
        const term& scaled = f.base->operands[0];
        const cln::cl_R shift = shift_to_scaled(same->exponent, f.exponent, *f.base);
        const auto number = short_power(scaled.coefficient, -shift);
        if (cln::zerop(shift) || !number)
            continue;
        moved.push_back({group(scaled), shift});
        same->exponent = same->exponent - shift;
        t.coefficient = t.coefficient * *number;
    }
    if (moved.empty())
        return;
    t.factors.insert(t.factors.end(), moved.begin(), moved.end());
    merge_equal_bases(t.factors);
}

} // namespace risch::printer
