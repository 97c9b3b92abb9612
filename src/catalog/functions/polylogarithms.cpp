// GiNaC's polylogarithms. The classical ones: DLMF section 25.12.
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "catalog/record.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr auto polylogarithm = function_class::polylogarithm;
/// The formulas for Li(n,z) have n terms, with Bernoulli's numbers.
constexpr int highest_weight = 99;

/// The total differential of G: Goncharov, Multiple polylogarithms and mixed Tate motives.
/// shortened(i) is the function without its i-th letter.
ex word_rule(const polylog_word& word, const std::function<ex(std::size_t)>& shortened,
             const ex& x) {
    const auto log_slope = [&](const ex& u) { return u.has(x) ? derivative(u, x) / u : 0; };
    const exvector& a = word.letters;
    ex sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const ex before = i == 0 ? word.argument : a[i - 1];
        const ex after = i + 1 == a.size() ? 0 : a[i + 1];
        const ex slope = log_slope(before - a[i]) - log_slope(after - a[i]);
        if (!slope.is_zero())
            sum += slope * shortened(i);
    }
    return word.sign * sum;
}

/// G with the sides of its letters, and the functions that are G in disguise.
formula multiple_polylog_rule(const ex& call, const ex& x) {
    const bool has_sides = is_call_of(call, G_record) && call.nops() == 3;
    const auto word = word_of(has_sides ? ex(G(call.op(0), call.op(2)).hold()) : call);
    if (!word)
        return std::nullopt;
    const auto shortened = [&](std::size_t i) -> ex {
        const exvector rest = without(word->letters, i);
        if (!has_sides || rest.empty())
            return hyperlogarithm(rest, word->argument);
        return G(list_of(rest), list_of(without(entries_of(call.op(1)), i)), word->argument);
    };
    return word_rule(*word, shortened, x);
}

/// G(a,z) has its cuts where a letter lies on the path from 0 to z.
criticals cuts_of_letters(const exvector& a) {
    const exvector letters = entries_of(a[0]);
    criticals found;
    for (const ex& letter : letters)
        if (!letter.is_zero())
            found.insert(found.end(), {pole(letter), cut(1 - a.back() / letter)});
    if (!letters.empty() && letters.back().is_zero())
        found.push_back(cut(a.back()));
    return found;
}

criticals cuts_of_products(const ex& arguments) {
    criticals found;
    ex product = 1;
    for (const ex& argument : entries_of(arguments))
        found.push_back(cut(1 - (product *= argument)));
    return found;
}

bool is_whole(const ex& n) {
    return is_exactly_a<numeric>(n) && n.info(info_flags::integer);
}

std::optional<int> weight_of(const ex& n) {
    return is_whole(n) && n > 0 && n <= highest_weight ? std::optional(ex_to<numeric>(n).to_int())
                                                       : std::nullopt;
}

/// Li(n,z) for a whole n <= 0, a rational function.
formula rational_polylogarithm(const exvector& a) {
    if (!is_whole(a[0]) || a[0] > 0 || is_a<lst>(a[1]))
        return std::nullopt;
    const symbol w; // 1/(1-z)
    ex value = w - 1;
    for (ex k = a[0]; k < 0; ++k) {
        spend(200 * value.nops());
        value = sized_expand(value.diff(w) * (w * w - w));
    }
    return value.subs(w == 1 / (1 - a[1]));
}

/// Li(n,z) by Li(n,1/z) and a Bernoulli polynomial in log(-z).
ex inverted(int n, const ex& z) {
    ex polynomial = 0;
    for (int k = 0; k <= n; ++k)
        polynomial += bernoulli(k) * sized_pow(2 * Pi * I, k) * inverse_factorial(k) *
                      sized_pow(Pi * I + log(-z), n - k) * inverse_factorial(n - k);
    return (n % 2 == 0 ? -1 : 1) * (n == 2 ? Li2(1 / z) : Li(n, 1 / z)) - sized_expand(polynomial);
}

formula near_zero_or_one(int n, const ex& z, approach& way) {
    if (way.tends_to(0))
        return way.power_series([&](int k) { return k == 0 ? ex(0) : sized_pow(ex(k), -n); }, z);
    if (!way.tends_to(1))
        return std::nullopt;
    ex harmonic = 0;
    for (int k = 1; k < n; ++k)
        harmonic += numeric(1, k);
    const ex mu = log(z);
    const auto coefficient = [&](int k) {
        return k == n - 1 ? ex(0) : sized_call(zeta(ex(n - k))) * inverse_factorial(k);
    };
    return way.power_series(coefficient, mu) +
           sized_pow(mu, n - 1) * inverse_factorial(n - 1) * (harmonic - log(-mu));
}

/// Li(n,z) for a fixed n, or for the one in its first argument.
void describe_classical(function_record& f, std::optional<int> fixed) {
    const auto weight = [=](const exvector& a) { return fixed ? fixed : weight_of(a[0]); };
    f.across_cut = [=](const exvector& a) {
        return weight(a) ? inverted(*weight(a), a.back()) : formula();
    };
    f.singular = cuts_of_products;
    f.near_point = [=](const exvector& a, approach& way) {
        return weight(a) ? near_zero_or_one(*weight(a), a.back(), way) : formula();
    };
    f.at_infinity = [&f](const exvector& a, approach& /*way*/) { return f.across_cut(a); };
    f.c.arb = "polylog";
    f.value = [=](const ball_arguments& a) {
        const ball n = fixed ? ball(*fixed) : a[0];
        const ball& z = a.flat.back();
        const ball value = arb_function("polylog")({n, z});
        const bool is_left_of_cut = z.is_real() && (z - ball(1)).real_sign() == -1;
        return is_left_of_cut && n.is_real() ? value.real() : value;
    };
}

} // namespace

std::optional<int> classical_weight(const ex& e) {
    if (is_call_of(e, Li2_record, Li3_record))
        return is_call_of(e, Li2_record) ? 2 : 3;
    return is_call_of(e, Li_record) ? weight_of(e.op(0)) : std::nullopt;
}

const function_record Li2_record({&Li2_SERIAL::serial}, polylogarithm, [](auto& f) {
    describe_classical(f, 2);
    f.synonym = f.c.instead = [](const ex& z) { return Li(2, z); };
});

const function_record Li3_record({&Li3_SERIAL::serial}, polylogarithm, [](auto& f) {
    describe_classical(f, 3);
    f.slope = [](const ex& z) { return Li2(z) / z; };
    f.synonym = f.c.instead = [](const ex& z) { return Li(3, z); };
});

const function_record Li_record({&Li_SERIAL::serial}, polylogarithm, [](auto& f) {
    describe_classical(f, std::nullopt);
    f.slope = [](const exvector& a) {
        return a[0].is_zero() ? pow(1 - a[1], -2) : sized_call(Li(a[0] - 1, a[1])) / a[1];
    };
    f.total_derivative = [](const ex& call, const ex& x) {
        return is_a<lst>(call.op(1)) ? multiple_polylog_rule(call, x) : std::nullopt;
    };
    f.has_indices = true;
    f.member = [](const exvector& a) -> std::optional<family_member> {
        if (is_a<lst>(a[0]) || is_whole(a[0]))
            return std::nullopt;
        return {{family_kind::polylog, 0, a[1], -a[0],
                 [z = a[1]](const ex& k) { return sized_call(Li(-k, z)); }}};
    };
    f.definition = rational_polylogarithm;
    f.synonym = [](const exvector& a) {
        return a[0].is_equal(2) ? ex(Li2(a[1])) : a[0].is_equal(3) ? ex(Li3(a[1])) : formula();
    };
    f.has_value = [](const exvector& a) { return !is_a<lst>(a[0]) && !is_a<lst>(a[1]); };
});

const function_record S_record({&S_SERIAL::serial}, polylogarithm, [](auto& f) {
    f.slope = [](const exvector& a) {
        if (a[0].is_zero())
            return (a[1].is_equal(1) ? ex(1) : S(0, a[1] - 1, a[2])) / (1 - a[2]);
        return S(a[0] - 1, a[1], a[2]) / a[2];
    };
    f.has_indices = true;
    f.member = [](const exvector& a) -> std::optional<family_member> {
        if (is_whole(a[0]))
            return std::nullopt;
        return {{family_kind::polylog, a[1], a[2], -a[0],
                 [a](const ex& k) { return S(-k, a[1], a[2]); }}};
    };
    f.singular = cuts_of_products;
});

const function_record H_record({&H_SERIAL::serial}, polylogarithm, [](auto& f) {
    f.has_indices = true;
    f.singular = [](const ex& z) { return criticals{cut(z), cut(1 - z), cut(1 + z)}; };
});

const function_record G_record({&G2_SERIAL::serial, &G3_SERIAL::serial}, polylogarithm,
                               [](auto& f) {
                                   f.total_derivative = multiple_polylog_rule;
                                   f.singular = cuts_of_letters;
                               });

} // namespace risch
