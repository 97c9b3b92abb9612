#include "mellin/readings.h"

#include "catalog/catalog.h"
#include "mellin/gamma_product.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Each of two kernels takes two calls at most.
constexpr std::size_t most_calls = 4;

using reading_list = std::vector<reading>;
using factor = std::pair<ex, ex>;

std::optional<reading> product_of(reading a, const reading& b) {
    if (a.kernels.size() + a.bent.size() + b.kernels.size() + b.bent.size() > 2)
        return std::nullopt;
    a.rest.multiply(b.rest);
    a.kernels.insert(a.kernels.end(), b.kernels.begin(), b.kernels.end());
    a.bent.insert(a.bent.end(), b.bent.begin(), b.bent.end());
    a.derivatives.insert(a.derivatives.end(), b.derivatives.begin(), b.derivatives.end());
    return a;
}

class factor_reader {
public:
    factor_reader(const product_reader& reader, bool is_thorough, open_question& question)
        : reader_(reader), is_thorough_(is_thorough), question_(question) {}

    /// The first factor stands alone, or joins one of the others.
    reading_list of_all(std::vector<factor> factors) {
        if (factors.empty())
            return {reading()};
        const factor first = factors.front();
        factors.erase(factors.begin());
        reading_list found;
        const auto combine = [&](const reading_list& own, const std::vector<factor>& others) {
            for (const reading& rest : own.empty() ? own : of_all(others))
                for (const reading& one : own)
                    if (auto both = product_of(one, rest))
                        found.push_back(std::move(*both));
        };
        for (std::size_t i = 0; i < factors.size(); ++i) {
            if (!is_single_call(first) || !is_single_call(factors[i]) ||
                (i > 0 && factors[i].first.is_equal(factors[i - 1].first)))
                continue;
            std::vector<factor> others = factors;
            others.erase(others.begin() + static_cast<long>(i));
            combine(of_forms([&] { return mellin_forms(first.first, factors[i].first); }), others);
        }
        combine(of_one(first.first, first.second), factors);
        return found;
    }

private:
    static bool is_single_call(const factor& f) {
        return is_a<function>(f.first) && f.second.is_equal(1);
    }

    reading_list of_one(const ex& base, const ex& exponent) {
        if (is_call_of(base, log_record))
            return of_logarithm(base, small_natural(exponent).value());
        if (is_exactly_a<add>(base))
            return base.nops() == 2 ? of_sum_with_root(base, exponent)
                                    : of_trinomial(base, exponent);
        return of_forms([&] { return mellin_forms(base); });
    }

    reading_list of_logarithm(const ex& call, int power) {
        const ex& u = call.op(0);
        reading_list found;
        if (is_thorough_ && power <= 2)
            found = of_forms(
                [&] { return power == 1 ? mellin_forms(call) : mellin_forms(call, call); });
        if (is_thorough_ && power > 1) {
            const auto add_form = [&](const ex& v, int sign) {
                const auto forms = [&] {
                    return mellin_form_list{mellin_form_of_logarithm(v, power)};
                };
                for (reading& one : of_forms(forms, sized_pow(ex(sign), power)))
                    found.push_back(std::move(one));
            };
            add_form(u, 1);
            add_form(1 / u, -1);
        }
        const symbol exponent("e");
        const auto raised =
            question_.around([&] { return std::optional(reader_.read(u, exponent)); });
        if (raised && raised->is_algebraic())
            found.push_back({*raised, {}, {}, {{exponent, power}}});
        return found;
    }

    /// (term * (1 + ratio))^a, where the ratio is a square root up to its sign.
    reading_list of_sum_with_root(const ex& sum, const ex& a) {
        for (const ex& term : terms_of(sum)) {
            const ex ratio = (sum - term) / term;
            const int side = reader_.sign(ratio).value_or(0);
            const ex square = sized_pow(ratio, 2);
            if (side == 0 || !reader_.sign(term))
                continue;
            const ex cofactor = side > 0 ? 2 * term : term * (1 - square) / 2;
            reading_list found = of_forms([&] { return mellin_forms_of_mean(square, side * a); },
                                          principal_power(cofactor, a));
            if (!found.empty())
                return found;
        }
        return {};
    }

    /// (a + b*y + c*y^2)^e, as a power of the square of sqrt(a) + sqrt(c)*y times one of 1 + z.
    reading_list of_trinomial(const ex& sum, const ex& e) {
        const std::vector<power_term> terms = reader_.terms_in(sum).value();
        const auto term = [&](std::size_t i, const numeric& power) {
            const power_term& t = terms[i % 3];
            return principal_power(t.coefficient, power) *
                   sized_pow(reader_.range.x, t.degree * power);
        };
        for (std::size_t i = 0; i < 3; ++i) {
            const power_term& a = terms[(i + 1) % 3];
            const power_term& c = terms[(i + 2) % 3];
            if (!sized_expand(a.degree + c.degree - 2 * terms[i].degree).is_zero() ||
                reader_.sign(a.coefficient) != 1 || reader_.sign(c.coefficient) != 1)
                continue;
            const ex first = resolve_signs(term(i + 1, numeric(1, 2)), reader_.known);
            const ex last = resolve_signs(term(i + 2, numeric(1, 2)), reader_.known);
            const ex z = (term(i, 1) - 2 * first * last) / pow(first + last, 2);
            return of_forms(
                [&] {
                    return mellin_form_list{{1 / gamma_of(-e), {{0}, {-e}}, z}};
                },
                sized_pow(first + last, 2 * e));
        }
        return {};
    }

    template <class Forms> reading_list of_forms(const Forms& forms, const ex& cofactor = 1) {
        reading_list found;
        for (const mellin_form& form : question_.around(forms))
            if (auto one = question_.around([&] { return of_form(form, cofactor); }))
                found.push_back(std::move(*one));
        return found;
    }

    [[nodiscard]] std::optional<reading> of_form(const mellin_form& form,
                                                 const ex& cofactor) const {
        spend(1000);
        const domain& known = reader_.known;
        if (!all_of(form.natural,
                    [&](const ex& n) { return known.is_integer(n) && known.sign(n + 1) == 1; }))
            return std::nullopt;
        const auto is_variable = [&](const ex& e) { return e.has(reader_.range.x); };
        const gamma_offsets& g = form.gammas;
        if (any_of(joined(joined(g.left, g.right), joined(g.under_left, g.under_right)),
                   is_variable))
            return std::nullopt;
        const power_product argument = reader_.read_simplified(form.base);
        if (!argument.is_algebraic() || argument.binomials.size() > 1 || form.factor.is_zero() ||
            !all_of(form.positive, [&](const ex& e) { return is_positive(e); }))
            return std::nullopt;
        auto found = reading_of(form.gammas, argument, form.degree, known);
        if (found)
            found->rest = reader_.read_simplified(form.factor * cofactor);
        return found;
    }

    [[nodiscard]] bool is_positive(const ex& e) const {
        if (const auto sign = reader_.sign(e))
            return *sign > 0;
        const power_product product = reader_.read_simplified(e);
        const ex& x = reader_.range.x;
        const auto is_positive_base = [&](const binomial_power& b) {
            return reader_.sign(1 + b.coefficient * sized_pow(x, b.degree)) == 1;
        };
        return product.is_algebraic() && all_of(product.binomials, is_positive_base) &&
               reader_.known.is_real(product.scale) && reader_.known.demand_sign(product.scale) > 0;
    }

    const product_reader& reader_;
    bool is_thorough_;
    open_question& question_;
};

} // namespace

std::optional<reading> reading_of(const gamma_offsets& gammas, const power_product& argument,
                                  const numeric& power, const domain& known) {
    if (!argument.is_algebraic() || argument.binomials.size() > 1)
        return std::nullopt;
    const auto k = kernel_of(gammas, argument.scale, argument.degree, power, known);
    if (!k || (argument.binomials.empty() && k->degree.is_zero()))
        return std::nullopt;
    if (argument.binomials.empty())
        return reading{{}, {*k}};
    binomial_power inner = argument.binomials.front();
    inner.exponent *= power;
    return reading{{}, {}, {{*k, inner}}};
}

std::vector<reading> readings_of(const power_product& product, const product_reader& reader,
                                 bool is_thorough, open_question& question) {
    reading start{product};
    start.rest.others.clear();
    std::vector<factor> factors;
    const auto is_lone_trinomial = [&](const ex& sum) {
        const auto terms = product.others.size() == 1 ? reader.terms_in(sum) : std::nullopt;
        return terms && terms->size() == 3;
    };
    for (const auto& [base, exponent] : product.others) {
        const auto count = small_natural(exponent);
        if (is_a<function>(base) ? !count : !is_exactly_a<add>(base) || count)
            return {};
        const auto is_root = [&](const ex& e) { return is_radical(e) && e.has(reader.range.x); };
        if (is_a<function>(base) && !is_call_of(base, log_record))
            factors.insert(factors.end(), static_cast<std::size_t>(count.value()), {base, 1});
        else if (count || (is_thorough && (base.nops() == 2 ? any_subexpression(base, is_root)
                                                            : is_lone_trinomial(base))))
            factors.emplace_back(base, exponent);
        else
            start.rest.multiply(base, exponent); // the factor of a form may cancel it
    }
    if (factors.size() > most_calls)
        return {};
    reading_list found;
    for (const reading& one : factor_reader(reader, is_thorough, question).of_all(factors))
        if (auto whole = product_of(start, one); whole && whole->rest.others.empty())
            found.push_back(std::move(*whole));
    return found;
}

} // namespace risch::mellin
