// A descent through the identities of present/value/gamma_identities.h.
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "present/value/gamma_identities.h"
#include "present/value/steps.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

// What the parts of a value count for beyond their length.
constexpr long price_of_gamma = 4;
constexpr long price_of_psi = 10;
constexpr long price_of_i = 12;
constexpr long price_of_a_pole = 5;
/// Each round tries several forms for each pair of calls.
constexpr std::size_t most_calls = 10;
/// Each form that is tried rewrites the whole value, so a longer one is first abridged.
constexpr long long_value = 60;

/// sin(I*u) = I*sinh(u), and so on.
ex with_real_angles(const ex& e, const domain& known) {
    return bottom_up(reduce_angles(e), [&](const ex& part) -> ex {
        const ex u = is_circular(part) ? sized_expand(-I * part.op(0)) : I;
        if (has_imaginary_unit(u) || !known.is_real(u))
            return part;
        return reduce_angles(is_call_of(part, cos_record)   ? ex(cosh(u))
                             : is_call_of(part, sin_record) ? I * sinh(u)
                                                            : I * tanh(u));
    });
}

/// 4^s and (1/2)^s as powers of the 2 that duplication brings.
ex with_powers_of_two(const ex& e) {
    return bottom_up(e, [](const ex& part) -> ex {
        const bool is_general = is_exactly_a<power>(part) && has_symbols(part.op(1));
        for (int k = -4; is_general && k <= 4; ++k)
            if (k != 0 && part.op(0).is_equal(pow(numeric(2), numeric(k))))
                return pow(2, sized_expand(k * part.op(1)));
        return part;
    });
}

class descent {
public:
    explicit descent(const domain& known) : known_(known) {}

    ex from(ex e) {
        for (long price = cost(e);;) {
            const exvector calls = subexpressions(e, is_of_gamma_family);
            ex best = e;
            const auto offer = [&](const exmap& forms) {
                const ex other = tidied(replace(e, forms));
                if (const long offered = cost(other); offered < price) {
                    price = offered;
                    best = other;
                }
            };
            exmap values;
            for (const ex& call : calls.size() <= most_calls ? calls : exvector()) {
                if (const auto value = special_value(call))
                    offer({{call, values[call] = *value}});
                for (const ex& form : forms_of(call, calls))
                    offer({{call, form}});
            }
            if (values.size() > 1)
                offer(values);
            if (best.is_equal(e))
                return e;
            e = best;
        }
    }

private:
    [[nodiscard]] exvector forms_of(const ex& call, const exvector& calls) const {
        try {
            return other_forms(call, calls, known_);
        } catch (const pole_error&) {
            return {};
        }
    }

    bool is_positive(const ex& e) {
        const auto [entry, is_new] = positive_.try_emplace(e);
        if (is_new)
            entry->second = known_.sign(e) == 1;
        return entry->second;
    }

    /// The number of factors that may be infinite for real parameters in the domain.
    long pole_count(const ex& e, bool is_below = false) {
        if (!has_symbols(e))
            return 0;
        if (is_whole_power(e))
            return pole_count(e.op(0), is_below != e.op(1).info(info_flags::negative));
        if (is_exactly_a<mul>(e) || (is_exactly_a<add>(e) && !is_below)) {
            long total = 0;
            for (const ex& part : e)
                total += pole_count(part, is_below);
            return total;
        }
        if (has_imaginary_unit(e))
            return 0;
        if (is_call_of(e, tgamma_record, psi_record))
            return is_below || is_positive(e.op(e.nops() - 1)) ? 0 : 1;
        const bool may_vanish = is_exactly_a<add>(e) || is_a<symbol>(e) || is_circular(e);
        return is_below && may_vanish && !is_positive(e) && !is_positive(-e) ? 1 : 0;
    }

    long cost(const ex& e) {
        long total = length_of(e) + price_of_a_pole * pole_count(e) +
                     (has_imaginary_unit(e) ? price_of_i : 0);
        for (const ex& call : subexpressions(e, is_of_gamma_family))
            total += is_call_of(call, tgamma_record, zeta_record) ? price_of_gamma : price_of_psi;
        return total;
    }

    [[nodiscard]] ex tidied(const ex& e) const {
        spend(400 * static_cast<std::uint64_t>(size_of(e)));
        const ex turned = with_real_angles(e, known_).subs(
            sinh(wild()) / cosh(wild()) == tanh(wild()), subs_options::algebraic);
        const ex real =
            shorter(turned, turned.subs(sin(wild()) * cos(wild()) == sin(2 * wild()) / 2,
                                        subs_options::algebraic));
        const factored_form form = factored(real);
        ex product = form.unit;
        for (const auto& [base, exponent] : form.factors)
            product *= sized_pow(base, exponent);
        const ex best = shorter(shorter(real, product), sized_expand(product));
        return shorter(best, with_merged_powers(with_powers_of_two(best), known_));
    }

    const domain& known_;
    std::map<ex, bool, ex_is_less> positive_;
};

/// hurwitz_zeta of a whole order is a psi, of which more is known.
ex by_psi(const ex& e) {
    return bottom_up(e, [](const ex& part) {
        const bool is_zeta = is_of_gamma_family(part) && part.nops() == 2 &&
                             !is_call_of(part, psi_record) && !is_ex_the_function(part, beta);
        return is_zeta ? by_definition(part).value_or(part) : part;
    });
}

/// Symbols for the sums and calls in e that no identity can touch, since they have other symbols.
exmap bystanders_in(const ex& e, const exvector& calls) {
    const exvector involved = symbols_of(list_of(calls));
    const auto is_apart = [&](const ex& part) {
        return (is_exactly_a<add>(part) || is_exactly_a<function>(part)) && has_symbols(part) &&
               none_of(involved, [&](const ex& s) { return part.has(s); }) &&
               !any_subexpression(part, is_of_gamma_family);
    };
    exmap names;
    for (const ex& part : subexpressions(e, is_apart))
        names.emplace(part, symbol("bystander" + std::to_string(names.size())));
    return names;
}

ex descended(const ex& e, const domain& known) {
    descent down(known);
    ex plain = down.from(e);
    const ex other = by_psi(plain);
    if (other.is_equal(plain))
        return plain;
    const ex lower = down.from(other);
    return lower.is_equal(other) ? plain : lower;
}

} // namespace

ex with_plain_gammas(const ex& e, const domain& known) {
    const exvector calls = subexpressions(e, is_of_gamma_family);
    if (calls.empty())
        return e;
    const exmap hidden = size_of(e) > long_value ? bystanders_in(e, calls) : exmap();
    exmap shown;
    for (const auto& [part, name] : hidden)
        shown.emplace(name, part);
    return replace(descended(replace(e, hidden), known), shown);
}

} // namespace risch
