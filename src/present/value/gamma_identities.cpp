#include "present/value/gamma_identities.h"

#include "catalog/catalog.h"
#include "catalog/record.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A longer shift brings more terms than it saves.
constexpr int longest_shift = 12;
/// Gauss's sum for psi has half as many logarithms as the denominator says.
constexpr int largest_denominator = 12;

bool is_hurwitz(const ex& e) {
    return function_name(e) == "hurwitz_zeta" && !is_foreign(e);
}

std::optional<int> short_shift(const ex& e) {
    const auto n = as_rational(sized_expand(e));
    return n && n->is_integer() && abs(*n) <= longest_shift ? std::optional(n->to_int())
                                                            : std::nullopt;
}

/// One function of z: tgamma, or psi or hurwitz_zeta with a given order.
class family {
public:
    family(const ex& call, const exvector& calls, const domain& known)
        : call_(call), facts_(record_of(call)), known_(known) {
        for (const ex& other : calls)
            if (&record_of(other) == &facts_ && other.nops() == call.nops() &&
                (call.nops() == 1 || other.op(0).is_equal(call.op(0))) && !other.is_equal(call))
                others_.push_back(other.op(other.nops() - 1));
    }

    [[nodiscard]] exvector forms() const {
        const ex z = call_.op(call_.nops() - 1);
        const numeric half(1, 2);
        std::vector<std::optional<ex>> found{from(z + 1, z), from(z - 1, z), reflected(1 - z, z)};
        if (const auto q = as_rational(z))
            found.push_back(from(z - floor_of(*q), z));
        for (const ex& a : others_) {
            found.push_back(from(a, z));
            found.push_back(reflected(a, z));
            if (short_shift(z - 2 * a))
                found.push_back(shifted(doubled(a), 2 * a, z));
            if (short_shift(z - a - half))
                found.push_back(shifted(halved(a), a + half, z));
            if (short_shift(2 * z - a))
                found.push_back(halved(z - half));
        }
        exvector result;
        for (const auto& form : found)
            if (form)
                result.push_back(*form);
        return result;
    }

private:
    [[nodiscard]] bool is_product() const { return facts_.is_hyperexponential; }
    [[nodiscard]] ex call_at(const ex& z) const { return with_argument(call_, sized_expand(z)); }

    /// The value at z, by one of the other calls if that can be.
    [[nodiscard]] ex near(const ex& z) const {
        for (const ex& a : others_)
            if (const auto value = from(a, z))
                return *value;
        for (const ex& a : others_)
            if (const auto value = reflected(a, z))
                return *value;
        return call_at(z);
    }

    /// The value at z from the one at a.
    [[nodiscard]] std::optional<ex> shifted(std::optional<ex> value, const ex& a,
                                            const ex& z) const {
        const auto n = short_shift(z - a);
        for (int k = 0; n && value && k < std::abs(*n); ++k) {
            exvector arguments(call_.begin(), call_.end());
            arguments.back() = sized_expand(*n > 0 ? a + k : a - k - 1);
            const std::vector<recurrence> rules = facts_.recurrences(arguments);
            if (rules.empty() || arguments.back().is_zero())
                return std::nullopt;
            const exvector& c = rules[0].coefficients;
            value = -(rules[0].rest + c[*n > 0 ? 0 : 1] * *value) / c[*n > 0 ? 1 : 0];
        }
        return n ? value : std::nullopt;
    }

    [[nodiscard]] std::optional<ex> from(const ex& a, const ex& z) const {
        return short_shift(z - a) ? shifted(call_at(a), a, z) : std::nullopt;
    }

    /// The value at z by that at a, if their sum is whole. Between 1 - a and z the poles of the
    /// sine are removable, so a real a must be known to miss them.
    [[nodiscard]] std::optional<ex> reflected(const ex& a, const ex& z) const {
        const auto n = short_shift(z + a);
        for (int k = 1; n && k < *n; ++k)
            if (!has_imaginary_unit(a) && known_.sign(a - k).value_or(0) == 0)
                return std::nullopt;
        exvector arguments(call_.begin(), call_.end());
        arguments.back() = sized_expand(a);
        return n ? shifted(facts_.reflection(arguments), 1 - a, z) : std::nullopt;
    }

    [[nodiscard]] gauss_formula duplication(const ex& a) const {
        exvector arguments(call_.begin(), call_.end());
        arguments.back() = a;
        if (is_product())
            return {sized_pow(2, sized_expand(2 * a - 1)) / sqrt(Pi), 0};
        return is_hurwitz(call_) ? gauss_formula{sized_pow(2, -call_.op(0)), 0}
                                 : facts_.multiplication(arguments, 2);
    }

    /// The value at 2*a.
    [[nodiscard]] ex doubled(const ex& a) const {
        const auto [factor, term] = duplication(a);
        const ex next = near(a + numeric(1, 2));
        return factor * (is_product() ? near(a) * next : near(a) + next) + term;
    }

    /// The value at a + 1/2.
    [[nodiscard]] ex halved(const ex& a) const {
        const auto [factor, term] = duplication(a);
        const ex both = (near(2 * a) - term) / factor;
        return is_product() ? both / near(a) : both - near(a);
    }

    const ex& call_;
    const function_record& facts_;
    const domain& known_;
    exvector others_;
};

/// Gauss's digamma theorem, for 0 < r < 1.
ex digamma_at(const numeric& r) {
    const int q = r.denom().to_int();
    ex total = -Euler - log(ex(2 * q)) - Pi / 2 * cos(Pi * r) / sin(Pi * r);
    for (int k = 1; 2 * k < q; ++k)
        total += cos(2 * Pi * k * r) * log((1 - cos(2 * Pi * k / q)) / 2);
    return total;
}

/// For a denominator 3, 4 or 6, psi(k,r) + psi(k,1-r) is a multiple of zeta(k+1), and for even k
/// the reflection formula gives the difference.
std::optional<ex> polygamma_at(const ex& k, const numeric& r) {
    const int q = r.denom().to_int();
    if (k.is_equal(1) && q == 4)
        return pow(Pi, 2) + (r < numeric(1, 2) ? 8 : -8) * Catalan;
    if (!k.info(info_flags::even) || (q != 3 && q != 4 && q != 6))
        return std::nullopt;
    ex sum = -factorial(k) * zeta(k + 1) * pow(q, k + 1);
    for (const int p : {2, 3})
        sum *= q % p == 0 ? 1 - pow(p, -k - 1) : 1;
    const ex difference = psi_record.reflection(exvector{k, r}).value() - psi(k, r);
    return (sum - difference) / 2;
}

std::optional<ex> zeta_slope_at(const ex& s) {
    if (s.is_zero())
        return -log(2 * Pi) / 2;
    const auto n = short_shift(-s / 2);
    if (!n || *n < 0)
        return std::nullopt;
    return pow(-1, *n) * factorial(-s) * zeta(1 - s) / (2 * pow(2 * Pi, -s));
}

} // namespace

bool is_of_gamma_family(const ex& e) {
    if (!is_exactly_a<function>(e) || is_foreign(e) || holds<lst>(e))
        return false;
    return is_call_of(e, tgamma_record, psi_record) || is_hurwitz(e) ||
           is_ex_the_function(e, zetaderiv) || is_ex_the_function(e, beta) ||
           (is_call_of(e, zeta_record) && e.nops() == 1 && has_symbols(e));
}

exvector other_forms(const ex& call, const exvector& calls, const domain& known) {
    const ex z = call.op(call.nops() - 1);
    if (is_ex_the_function(call, beta))
        return {by_definition(call).value()};
    if (is_ex_the_function(call, zetaderiv))
        return {};
    if (is_call_of(call, zeta_record)) // Riemann's functional equation, in both its spellings
        return {pow(2, z) * pow(Pi, z - 1) * sin(Pi * z / 2) * tgamma(1 - z) * zeta(1 - z),
                pow(2, z - 1) * pow(Pi, z) * zeta(1 - z) / (cos(Pi * z / 2) * tgamma(z))};
    exvector forms = family(call, calls, known).forms();
    if (is_hurwitz(call) && (z.is_equal(1) || z.is_equal(numeric(1, 2))))
        forms.push_back((z.is_equal(1) ? 1 : pow(2, call.op(0)) - 1) * zeta(call.op(0)));
    return forms;
}

std::optional<ex> special_value(const ex& call) {
    const ex z = call.op(call.nops() - 1);
    if (is_ex_the_function(call, zetaderiv))
        return call.op(0).is_equal(1) ? zeta_slope_at(z) : std::nullopt;
    const auto r = as_rational(z);
    const auto order = call.nops() == 1 ? 0 : short_shift(call.op(0));
    if (!is_call_of(call, psi_record) || !r || r->denom() > largest_denominator || !order ||
        *order < 0 || !short_shift(floor_of(*r)))
        return std::nullopt;
    const numeric base = *r - floor_of(*r);
    auto value = *order == 0 ? digamma_at(base) : polygamma_at(*order, base);
    const ex weight = pow(-1, *order) * factorial(*order);
    for (numeric a = std::min(base, *r); value && a < std::max(base, *r); ++a)
        *value += csgn(*r) * weight / pow(a, *order + 1);
    return value;
}

} // namespace risch
