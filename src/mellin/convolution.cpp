#include "mellin/convolution.h"

#include "kernel/rational_form.h"
#include "mellin/gamma_product.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Of the numerator and the denominator of a quotient of degrees; the order of the series grows so.
constexpr int highest_ratio = 12;
constexpr std::size_t most_terms = 40;

class convolution_builder {
public:
    convolution_builder(reading parts, const product_reader& reader, std::size_t most_kernels)
        : parts_(std::move(parts)), reader_(reader), known_(reader.known),
          most_kernels_(most_kernels) {}

    std::optional<convolution> built() {
        parts_.rest.join_conjugates();
        if (!take_exponentials())
            return std::nullopt;
        if (!parts_.bent.empty())
            return along_the_argument();
        take_end(reader_.range.low, -1);
        take_end(reader_.range.high, 1);
        const auto is_kernel = [](const binomial_power& b) { return !small_natural(b.exponent); };
        const auto count = static_cast<std::size_t>(count_if(parts_.rest.binomials, is_kernel));
        if (!is_sound_ || parts_.kernels.size() + count > most_kernels_)
            return std::nullopt;
        for (const binomial_power& b : parts_.rest.binomials) {
            if (!is_kernel(b)) {
                multiply_out(b);
                continue;
            }
            parts_.rest.scale /= gamma_of(-b.exponent);
            add_kernel({{0}, {-b.exponent}}, b.coefficient, b.degree);
        }
        for (power_term& term : terms_)
            term.degree = sized_expand(term.degree + parts_.rest.degree + 1);
        if (!is_sound_ || (parts_.kernels.size() == 2 &&
                           !small_ratio(parts_.kernels[0].degree, parts_.kernels[1].degree)))
            return std::nullopt;
        return convolution{parts_.rest.scale, terms_, parts_.kernels, parts_.derivatives};
    }

private:
    static std::optional<numeric> small_ratio(const ex& a, const ex& b) {
        const auto ratio = as_rational(cancelled(a / b));
        return ratio && abs(ratio->numer()) <= highest_ratio && ratio->denom() <= highest_ratio
                   ? ratio
                   : std::nullopt;
    }

    void add_kernel(const gamma_offsets& gammas, const ex& coefficient, const ex& degree) {
        if (auto k = kernel_of(gammas, coefficient, degree, 1, known_))
            parts_.kernels.push_back(std::move(*k));
        else
            is_sound_ = false;
    }

    void multiply_out(const binomial_power& b) {
        const int n = small_natural(b.exponent).value();
        is_sound_ = is_sound_ && terms_.size() * static_cast<std::size_t>(n + 1) <= most_terms;
        std::vector<power_term> product;
        for (int k = 0; k <= n && is_sound_; ++k)
            for (const auto& [coefficient, degree] : terms_)
                product.push_back(
                    {coefficient * binomial(numeric(n), numeric(k)) * sized_pow(b.coefficient, k),
                     degree + k * b.degree});
        terms_ = product;
    }

    [[nodiscard]] std::size_t count_of_ends() const {
        return (reader_.range.low.is_zero() ? 0 : 1) + (reader_.range.is_bounded() ? 1 : 0);
    }

    /// One kernel for each power of x in the exponent, or else one for all of it.
    bool take_exponentials() {
        const ex& exponent = parts_.rest.exponent;
        if (exponent.is_zero())
            return true;
        const auto terms = reader_.terms_in(exponent);
        const auto is_variable = [](const power_term& term) { return !term.degree.is_zero(); };
        const auto count = terms ? static_cast<std::size_t>(count_if(*terms, is_variable)) : 0;
        if (!terms || (count > 1 && count + count_of_ends() > 2)) {
            const auto whole = most_kernels_ < 2
                                   ? std::nullopt
                                   : reading_of({{0}}, reader_.read(-exponent), 1, known_);
            if (whole && !whole->bent.empty())
                parts_.bent.push_back(whole->bent.front());
            return whole && !whole->bent.empty();
        }
        if (count + parts_.kernels.size() > most_kernels_)
            return false;
        for (const power_term& term : *terms)
            if (is_variable(term))
                add_kernel({{0}}, -term.coefficient, term.degree);
            else
                parts_.rest.scale *= exp(term.coefficient);
        return is_sound_;
    }

    [[nodiscard]] bool vanishes_at(const binomial_power& b, const ex& end, int direction) const {
        return known_.sign(b.coefficient) == -1 && known_.sign(b.degree) == direction &&
               known_.is_zero(1 + b.coefficient * sized_pow(end, b.degree));
    }

    /// The step at an end, unless a kernel ends there, with a binomial that vanishes there.
    void take_end(const ex& end, int direction) {
        if (end.is_zero() || infinite_sign(end) != 0)
            return;
        const auto ends_there = [&](const kernel& k) {
            return ends_towards(k, direction, known_) &&
                   known_.is_zero(relative_size(k, 1) * sized_pow(end, k.degree) - 1);
        };
        if (any_of(parts_.kernels, ends_there))
            return;
        std::vector<binomial_power>& binomials = parts_.rest.binomials;
        auto best = binomials.end();
        for (auto b = binomials.begin(); b != binomials.end(); ++b)
            if ((best == binomials.end() || small_natural(best->exponent)) &&
                vanishes_at(*b, end, direction))
                best = b;
        binomial_power weight{0, direction * degree_of_another_kernel(), 0};
        if (best != binomials.end()) {
            weight = *best;
            binomials.erase(best);
        }
        parts_.rest.scale *= gamma_of(weight.exponent + 1);
        add_kernel({{0}, {}, {weight.exponent + 1}}, sized_pow(end, -weight.degree), weight.degree);
    }

    /// Its size, or 1.
    [[nodiscard]] ex degree_of_another_kernel() const {
        ex degree = parts_.kernels.empty() ? 1 : parts_.kernels.front().degree;
        for (const binomial_power& b : parts_.rest.binomials)
            degree = parts_.kernels.empty() && !small_natural(b.exponent) ? b.degree : degree;
        return known_.demand_sign(degree) * degree;
    }

    /// Whether the range is all of that in which the binomial is positive.
    [[nodiscard]] bool spans_the_range(const binomial_power& b) const {
        if (known_.sign(b.coefficient) == 1)
            return count_of_ends() == 0;
        return count_of_ends() == 1 &&
               (reader_.range.is_bounded() ? vanishes_at(b, reader_.range.high, 1)
                                           : vanishes_at(b, reader_.range.low, -1));
    }

    /// x^(sigma-1) * B^e * G(c * x^p * B^q), for a binomial B, in the variable y = x^p * B^q. The
    /// Mellin transform of the weight that y gets is a beta integral.
    std::optional<convolution> along_the_argument() {
        auto [outer, inner] = parts_.bent.front();
        const std::vector<binomial_power>& binomials = parts_.rest.binomials;
        const auto p = small_ratio(outer.degree, inner.degree);
        const auto q = small_ratio(inner.exponent, 1);
        if (most_kernels_ < 2 || parts_.bent.size() > 1 || !parts_.kernels.empty() || !p || !q ||
            binomials.size() > 1 || (!binomials.empty() && !binomials[0].has_base_of(inner)) ||
            !spans_the_range(inner))
            return std::nullopt;
        const int side = known_.demand_sign(inner.coefficient);
        const ex size = side * inner.coefficient;
        const ex e = binomials.empty() ? 0 : binomials[0].exponent;
        const ex sigma = cancelled((parts_.rest.degree + 1) / inner.degree);
        ex scale = parts_.rest.scale * principal_power(size, -sigma) /
                   (known_.demand_sign(inner.degree) * inner.degree);
        kernel weight{{}, 1};
        const auto add_gamma = [&](bool is_above, const ex& offset, const numeric& slope) {
            if (!slope.is_zero())
                (is_above ? weight.g.numerator : weight.g.denominator)
                    .push_back({sized_expand(offset), slope});
            else if (known_.is_real(offset) && known_.demand_sign(offset) > 0)
                scale *= pow(gamma_of(offset), is_above ? 1 : -1);
            else
                is_sound_ = false;
        };
        add_gamma(true, sigma, *p);
        add_gamma(true, side < 0 ? e + 1 : -e - sigma, side < 0 ? *q : -*p - *q);
        add_gamma(false, side < 0 ? sigma + e + 1 : -e, side < 0 ? *p + *q : -*q);
        if (!is_sound_ || !parts_.derivatives.empty())
            return std::nullopt;
        if (!size.is_equal(1) && !p->is_zero())
            outer.g.argument.powers.push_back({size, -*p});
        outer.degree = 1;
        return convolution{scale, {{1, 0}}, {outer, weight}, {}, true};
    }

    reading parts_;
    const product_reader& reader_;
    const domain& known_;
    std::size_t most_kernels_;
    std::vector<power_term> terms_{{1, 0}};
    bool is_sound_ = true;
};

} // namespace

std::optional<convolution> convolution_of(reading parts, const product_reader& reader,
                                          std::size_t most_kernels) {
    spend(500);
    return convolution_builder(std::move(parts), reader, most_kernels).built();
}

} // namespace risch::mellin
