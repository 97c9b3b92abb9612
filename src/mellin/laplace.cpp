#include "mellin/laplace.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "mellin/convolution.h"
#include "mellin/gamma_product.h"
#include "mellin/integral.h"
#include "mellin/summands.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Of the products into which a transform is taken apart.
constexpr int most_laplace_products = 200;

/// The integrand as near(y) * far(length - y).
struct factor_pair {
    ex near = 1;
    ex far = 1;
};

/// None unless each side has a factor that is no power.
std::optional<factor_pair> split_at_ends(const ex& f, const product_reader& reader) {
    const ex& y = reader.range.x;
    const ex& length = reader.range.high;
    const power_product product = reader.read(f);
    factor_pair pair{product.scale * sized_pow(y, product.degree)};
    for (const binomial_power& b : product.binomials) {
        if (b.degree.is_equal(1) && cancelled(1 + b.coefficient * length).is_zero())
            pair.far *= sized_pow(y, b.exponent) * sized_pow(length, -b.exponent);
        else
            return std::nullopt;
    }
    const auto as_monomial = [&](const ex& e) -> std::optional<ex> {
        const power_product u = reader.read(e);
        return u.is_monomial() ? std::optional(u.scale * sized_pow(y, u.degree)) : std::nullopt;
    };
    int near_calls = 0;
    int far_calls = 0;
    const auto place = [&](const ex& argument, const std::function<ex(const ex&)>& factor_at) {
        const auto near = as_monomial(argument);
        const auto far = near ? std::nullopt : as_monomial(at(argument, y, length - y));
        if (near || far) {
            (near ? pair.near : pair.far) *= factor_at(near ? *near : *far);
            ++(near ? near_calls : far_calls);
        }
        return near || far;
    };
    for (const ex& term : product.exponent.is_zero() ? exvector() : terms_of(product.exponent))
        if (!place(term, [](const ex& u) { return exp(u); }))
            return std::nullopt;
    for (const auto& other : product.others) {
        const ex& call = other.first;
        if (!is_a<function>(call))
            return std::nullopt;
        const ex argument = call.op(call.nops() - 1);
        const auto factor_at = [&](const ex& u) {
            return sized_pow(replace(call, {{argument, u}}), other.second);
        };
        if (replace(call, {{argument, symbol()}}).has(y) || !place(argument, factor_at))
            return std::nullopt;
    }
    return near_calls > 0 && far_calls > 0 ? std::optional(pair) : std::nullopt;
}

/// Transforms, and their inverses at one point, for all s beyond a bound that rises as needed.
class laplace_transform {
public:
    explicit laplace_transform(const domain& known) : known_(known) {}

    std::optional<ex> of(const ex& f, const ex& y) {
        for (bool is_first = true;; is_first = false) {
            domain beyond = known_;
            beyond.assume_positive(s_ - bound_);
            try {
                return integrate(f * exp(-s_ * y), {y, 0, infinity()}, beyond,
                                 [] { return false; });
            } catch (const needs_sign& asked) {
                if (!asked.subject.has(s_))
                    throw;
                if (!is_first || !raise_bound(asked.subject))
                    return std::nullopt;
            }
        }
    }

    std::optional<ex> inverse(const ex& transform, const ex& t) {
        const product_reader reader({s_, bound_, infinity()}, known_);
        auto value = of_sum(transform, t, reader);
        if (!value)
            question_.ask();
        return value;
    }

private:
    bool raise_bound(const ex& subject) {
        for (const auto& part : factored(subject).factors)
            if (const auto line = as_linear(part.base, s_))
                if (const ex root = -line->offset / line->slope; known_.sign(root) == 1) {
                    bound_ += root;
                    return true;
                }
        return false;
    }

    std::optional<ex> of_sum(const ex& sum, const ex& t, const product_reader& reader) {
        ex total = 0;
        for (const ex& term : terms_of(sum)) {
            const auto part = term.is_zero() ? ex(0) : of_product(term, t, reader);
            if (!part)
                return std::nullopt;
            total += *part;
        }
        return total;
    }

    std::optional<ex> of_product(const ex& f, const ex& t, const product_reader& reader) {
        if (++products_ > most_laplace_products)
            return std::nullopt;
        if (const auto sum = with_sum_multiplied_out(f, reader))
            return of_sum(*sum, t, reader);
        const product_reader endless({s_, 0, infinity()}, known_);
        const power_product product = reader.read(f);
        for (const reading& one : readings_of(product, reader, true, question_))
            if (auto value = question_.around([&]() -> std::optional<ex> {
                    const auto c = convolution_of(one, endless, 1);
                    return c && c->derivatives.empty() ? of_kernel(*c, t) : std::nullopt;
                }))
                return value;
        // A sum with a root leaves the denominator by its conjugate.
        for (const ex& part : factors_of(f))
            if (const auto [base, count] = as_whole_power(part);
                count < 0 && is_exactly_a<add>(base) && base.nops() == 2 &&
                !is_rational_in(base, s_)) {
                const ex conjugate = terms_of(base)[0] - terms_of(base)[1];
                const ex norm = cancelled(sized_expand(base * conjugate));
                if (is_rational_in(norm, s_))
                    return of_sum(f / part * pow(conjugate / norm, -count), t, reader);
            }
        const exvector sums = other_sums(f, product, reader);
        return sums.empty() ? std::nullopt : of_sum(sums[0], t, reader);
    }

    /// Under the Mellin-Barnes integral, s^(-w) becomes t^(w-1)/tgamma(w). That is allowed for a
    /// series that converges at a large s, and for an integral that still converges absolutely.
    [[nodiscard]] std::optional<ex> of_kernel(const convolution& c, const ex& t) const {
        ex total = 0;
        for (const auto& [coefficient, degree] : c.terms) {
            const ex w = sized_expand(1 - degree);
            const auto part =
                c.kernels.empty() ? gamma_product({}, {w}, known_) : inverse_of(c.kernels[0], w, t);
            if (!part)
                return std::nullopt;
            total += coefficient * sized_pow(t, w - 1) * *part;
        }
        return c.scale * total;
    }

    [[nodiscard]] std::optional<ex> inverse_of(const kernel& k, const ex& w, const ex& t) const {
        const auto p = as_rational(k.degree);
        if (!p || (k.unsigned_scale && known_.demand_sign(*k.unsigned_scale) == 0))
            return std::nullopt;
        const numeric excess = p->csgn() * excess_of(k.g);
        const numeric margin = sector_of(k.g) - abs(k.g.argument.half_turns) - k.slack;
        if (excess > 0 ? 2 * margin <= abs(*p) : excess.is_zero() && *p > 0 && margin <= 0)
            return std::nullopt;
        meijer::barnes_integral g = k.g;
        g.denominator.push_back({w, *p});
        g.argument.powers.push_back({t, -*p});
        return meijer::closed_form(g, known_);
    }

    const domain& known_;
    symbol s_{"s"};
    ex bound_ = 0;
    open_question question_;
    int products_ = 0;
};

} // namespace

std::optional<ex> integrate_convolution(const ex& f, const interval& range, const domain& known) {
    const auto is_call = [&](const ex& e) { return is_a<function>(e) && e.has(range.x); };
    if (!range.is_bounded() || !range.low.is_zero() || !any_subexpression(f, is_call))
        return std::nullopt;
    const symbol y("y");
    for (const int p : {1, 2}) {
        const ex length = sized_pow(range.high, p);
        const ex x = pow(y, numeric(1, p));
        const auto pair =
            split_at_ends(at(f, range.x, x) * x / (p * y), product_reader({y, 0, length}, known));
        if (!pair)
            continue;
        laplace_transform transform(known);
        const auto near = transform.of(pair->near, y);
        const auto far = near ? transform.of(pair->far, y) : std::nullopt;
        return near && far ? transform.inverse(*near * *far, length) : std::nullopt;
    }
    return std::nullopt;
}

} // namespace risch::mellin
