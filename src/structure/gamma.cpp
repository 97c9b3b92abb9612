// The gamma function, a hyperexponential over the chain of psi, with its shifts, its
// reflection and the multiplication formula of Gauss.

#include "structure/families.h"

#include "support/sized.h"

namespace risch {

using GiNaC::ex;
using GiNaC::exvector;
using GiNaC::Pi;

namespace {

constexpr long longest_shift = 1000;
constexpr long highest_multiple = 6;

/// u = start + steps, where start is a known argument v, or 1-v if it is reflected.
struct shift {
    ex start;
    long steps;
    bool is_reflected;

    /// The points from the lower end up to the higher, which is left out.
    [[nodiscard]] exvector points() const {
        exvector list;
        for (long j = std::min(steps, 0L); j < std::max(steps, 0L); ++j)
            list.push_back(start + j);
        return list;
    }
};

std::optional<shift> find_shift(const element& u, const element& v, const ex& written) {
    for (const bool is_reflected : {false, true}) {
        const element steps = is_reflected ? u + v - 1 : u - v;
        if (steps.is_integer() && abs(steps.to_rational()) <= longest_shift)
            return shift{is_reflected ? 1 - written : written, steps.to_rational().to_long(),
                         is_reflected};
    }
    return std::nullopt;
}

/// Gauss's formula relates the value at n*v to those at v + j/n for 0 <= j < n. It is to be solved
/// for the first, or else for the value at v.
struct multiplication {
    long n;
    ex v;
    bool seeks_multiple;

    /// The points v + j/n that are known.
    [[nodiscard]] exvector points() const {
        exvector list;
        for (long j = seeks_multiple ? 0 : 1; j < n; ++j)
            list.push_back(v + GiNaC::numeric(j, n));
        return list;
    }
};

/// A formula in which u is the only argument that is not known.
std::optional<multiplication> find_multiplication(const ex& u,
                                                  const std::function<bool(const ex&)>& is_known) {
    for (long n = 2; n <= highest_multiple; ++n)
        for (const multiplication& formula :
             {multiplication{n, u / n, true}, multiplication{n, u, false}}) {
            const exvector points = formula.points();
            if (std::all_of(points.begin(), points.end(), is_known) &&
                (formula.seeks_multiple || is_known(n * u)))
                return formula;
        }
    return std::nullopt;
}

ex gamma_by(const multiplication& formula) {
    const ex n = formula.n;
    ex product = sized_pow(2 * Pi, (1 - n) / 2) * sized_pow(n, n * formula.v) / sqrt(n);
    for (const ex& point : formula.points())
        product *= sized_call(tgamma(point));
    return formula.seeks_multiple ? product : sized_call(tgamma(n * formula.v)) / product;
}

ex psi_by(const multiplication& formula, long k) {
    const ex n = formula.n;
    ex total = k == 0 ? n * log(n) : 0;
    for (const ex& point : formula.points())
        total += sized_call(psi(ex(k), point));
    return formula.seeks_multiple
               ? total / sized_pow(n, k + 1)
               : sized_pow(n, k + 1) * sized_call(psi(ex(k), n * formula.v)) - total;
}

/// The k-th derivative of Pi*cot(Pi*v).
ex cotangent_derivative(long k, const ex& v) {
    const GiNaC::symbol c;
    ex value = c;
    for (long done = 0; done < k; ++done)
        value = sized_expand(-value.diff(c) * (1 + c * c));
    return pow(Pi, k + 1) * value.subs(c == 1 / tan(Pi * v));
}

} // namespace

element family_builder::gamma(const ex& call, const ex& argument) {
    const element u = builder_.convert(argument);
    if (whole().is_constant(u))
        return whole().constants().opaque(call);
    for (const known_gamma& known : std::vector(gammas_)) {
        const auto found = find_shift(u, builder_.convert(known.argument), known.argument);
        if (!found)
            continue;
        const ex start =
            found->is_reflected ? Pi / sin(Pi * known.argument) / known.call : known.call;
        return builder_.convert(start *
                                sized_pow(GiNaC::mul(found->points()), found->steps < 0 ? -1 : 1));
    }
    const auto is_known = [&](const ex& point) {
        return std::any_of(gammas_.begin(), gammas_.end(), [&](const known_gamma& known) {
            return find_shift(builder_.convert(point), builder_.convert(known.argument), 0);
        });
    };
    if (const auto formula = find_multiplication(argument, is_known))
        return builder_.convert(gamma_by(*formula));
    const element rate = builder_.convert(sized_call(psi(argument))) * whole().derive(u);
    element image = builder_.hyperexponential(log(call), rate, exponential_style::plain, false);
    gammas_.push_back({call, argument});
    return image;
}

std::optional<element> family_builder::related_psi(const family_member& call,
                                                   const element& argument) {
    if (call.kind != family_kind::psi || !call.has_whole_order() || call.order > longest_shift)
        return std::nullopt;
    const long k = GiNaC::ex_to<GiNaC::numeric>(call.order).to_long();
    for (const known_chain& chain : chains_) {
        const ex v = chain.first.argument;
        const auto found = call.distance_from(chain.first) ? find_shift(argument, chain.argument, v)
                                                           : std::nullopt;
        if (!found)
            continue;
        const ex sign = k % 2 == 0 ? 1 : -1;
        ex value = chain.first.at(k);
        if (found->is_reflected)
            value = sign * (value + cotangent_derivative(k, v));
        for (const ex& point : found->points())
            value += (found->steps < 0 ? -sign : sign) * factorial(call.order) *
                     sized_pow(point, -k - 1);
        return builder_.convert(value);
    }
    const auto is_known = [&](const ex& point) {
        return std::any_of(chains_.begin(), chains_.end(), [&](const known_chain& chain) {
            return call.distance_from(chain.first) &&
                   find_shift(builder_.convert(point), chain.argument, 0);
        });
    };
    const auto formula = find_multiplication(call.argument, is_known);
    return formula ? std::optional(builder_.convert(psi_by(*formula, k))) : std::nullopt;
}

} // namespace risch
