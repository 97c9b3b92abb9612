#include "kernel/shared_polynomial.h"

#include "kernel/mpoly_factor.h"
#include "kernel/mpoly_size.h"
#include "support/budget.h"
#include "support/meter.h"

#include <array>

namespace risch {

struct shared_polynomial::counted {
    mpoly value;
    std::size_t bytes;

    explicit counted(mpoly&& given)
        : value(std::move(given)),
          bytes(sizeof(counted) + static_cast<std::size_t>(extent_of(value).bytes())) {
        meter::charge(bytes);
    }
    ~counted() { meter::refund(bytes); }
    counted(const counted&) = delete;
    counted& operator=(const counted&) = delete;

    /// The number one is not stored; it lasts until the end of the caller's statement.
    static const mpoly& of(const shared_polynomial& p, mpoly&& spare = mpoly()) {
        return p.value_ ? p.value_->value : spare = mpoly::constant(1);
    }
};

shared_polynomial::shared_polynomial(mpoly&& value)
    : value_(value.is_one() ? nullptr : std::make_shared<counted>(std::move(value))) {}

shared_polynomial::shared_polynomial(const quick_rational& whole)
    : shared_polynomial(mpoly(whole.raw())) {}

shared_polynomial shared_polynomial::generator(int v) {
    return shared_polynomial(mpoly::generator(v));
}

long shared_polynomial::length() const {
    return is_one() ? 1 : counted::of(*this).length();
}

std::uint64_t shared_polynomial::variables() const {
    return is_one() ? 0 : counted::of(*this).variables().to_ullong();
}

int shared_polynomial::degree(int v) const {
    return is_one() ? 0 : static_cast<int>(counted::of(*this).degree(v));
}

int shared_polynomial::exponent(long term, int v) const {
    return is_one() ? 0 : static_cast<int>(counted::of(*this).exponent(term, v));
}

quick_rational shared_polynomial::coefficient(long term) const {
    quick_rational whole;
    fmpz_set(whole.raw(), counted::of(*this).raw()->coeffs + term);
    return whole;
}

std::vector<shared_polynomial> shared_polynomial::coefficients(int v) const {
    const int highest = degree(v);
    if (highest <= 0)
        return {*this};
    std::vector<shared_polynomial> all(static_cast<std::size_t>(highest) + 1,
                                       shared_polynomial(quick_rational(0)));
    for (auto& [k, part] : coefficients_in(counted::of(*this), v))
        all[static_cast<std::size_t>(k)] = shared_polynomial(std::move(part));
    return all;
}

quick_rational shared_polynomial::fingerprint() const {
    std::array<fmpz, most_variables> point{};
    std::array<fmpz*, most_variables> coordinates{};
    for (long v = 0; v < counted::of(*this).room(); ++v) {
        const auto i = static_cast<std::size_t>(v);
        point[i] = 37 + 2 * ((v * v * v + 31 * v) % 149);
        coordinates[i] = &point[i];
    }
    spend(static_cast<std::uint64_t>(5 * length()));
    quick_rational value;
    if (!fmpz_mpoly_evaluate_all_fmpz(value.raw(), counted::of(*this).raw(), coordinates.data(),
                                      counted::of(*this).context()))
        throw gave_up("an intermediate polynomial is too large");
    return value;
}

shared_polynomial shared_polynomial::operator+(const shared_polynomial& other) const {
    return shared_polynomial(counted::of(*this) + counted::of(other));
}

shared_polynomial shared_polynomial::operator*(const shared_polynomial& other) const {
    return is_one()         ? other
           : other.is_one() ? *this
                            : shared_polynomial(counted::of(*this) * counted::of(other));
}

bool shared_polynomial::operator<(const shared_polynomial& other) const {
    return value_ != other.value_ && compare(counted::of(*this), counted::of(other)) < 0;
}

shared_polynomial shared_polynomial::pow(int exponent) const {
    return is_one() || exponent == 1 ? *this
                                     : shared_polynomial(power(counted::of(*this), exponent));
}

shared_polynomial shared_polynomial::derivative(int v) const {
    return shared_polynomial(risch::derivative(counted::of(*this), v));
}

std::optional<shared_polynomial> shared_polynomial::over(const shared_polynomial& divisor) const {
    if (divisor.is_one())
        return *this;
    if (divisor.value_ == value_)
        return shared_polynomial();
    spend(static_cast<std::uint64_t>(20 + length()));
    auto quotient = exact_quotient(counted::of(*this), counted::of(divisor));
    return quotient ? std::optional(shared_polynomial(std::move(*quotient))) : std::nullopt;
}

shared_polynomial shared_polynomial::common_term() const {
    if (length() == 1)
        return *this;
    mpoly common = term_content(counted::of(*this));
    if (fmpz_sgn(counted::of(*this).leading()) < 0)
        common.negate();
    return shared_polynomial(std::move(common));
}

std::vector<std::pair<shared_polynomial, int>> shared_polynomial::factors() const {
    std::vector<std::pair<shared_polynomial, int>> found;
    if (is_one())
        return found;
    // Dodgson's identities make squares of many resultants, and a root is quickly taken.
    const extent size = extent_of(counted::of(*this));
    if (mpoly root(counted::of(*this).width());
        fmpz_is_square(fingerprint().raw()) &&
        try_step({1e-8 * size.terms * size.terms * size.limbs, 4 * size.bytes()}) &&
        fmpz_mpoly_sqrt(root.raw(), counted::of(*this).raw(), counted::of(*this).context())) {
        if (fmpz_sgn(root.leading()) < 0)
            root.negate();
        found = shared_polynomial(std::move(root)).factors();
        for (auto& entry : found)
            entry.second *= 2;
        return found;
    }
    for (auto& [base, exponent] : factor_primitive(counted::of(*this), fineness::irreducible))
        found.emplace_back(shared_polynomial(std::move(base)), static_cast<int>(exponent));
    // The order in which they were found depends on earlier calls.
    std::sort(found.begin(), found.end());
    return found;
}

} // namespace risch
