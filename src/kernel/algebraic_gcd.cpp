#include "kernel/algebraic_gcd.h"

#include "kernel/fraction_interpolation.h"
#include "kernel/linear_algebra.h"
#include "kernel/modular_tower.h"
#include "kernel/packed_fraction.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {
namespace {

/// An inverse in the image of the field costs the cube of its dimension.
constexpr long most_image_dimension = 256;
/// In a field, a choice is unlucky about once in a million times.
constexpr int most_image_attempts = 3;

/// For polynomials with deg larger >= deg smaller.
class gcd_images {
public:
    gcd_images(const polynomial& larger, const polynomial& smaller, const ring& owner)
        : larger_(larger), smaller_(smaller), owner_(owner),
          used_(owner.closure(larger.variables() | smaller.variables())),
          position_(spare_variable(owner, used_)) {
        // Each monomial in the algebraic variables becomes a power of position_, as modular_tower
        // lays them out.
        const element& t = owner.get(position_);
        std::map<variable, element> layout;
        for (const variable z : members(used_ & owner.algebraics())) {
            const ring::rewrite_rule& rule = owner.rule(z);
            const size_t stride = basis_.size();
            layout[z] = t.pow(static_cast<long>(stride));
            packed_.push_back(rule.lead * layout[z].pow(rule.degree) -
                              substitute(rule.tail, layout));
            for (size_t i = 0; i < stride * static_cast<size_t>(rule.degree - 1); ++i)
                basis_.push_back(basis_[i] * owner.get(z));
        }
        layout[position_] = t.pow(static_cast<long>(basis_.size()));
        for (const polynomial* p : {&larger, &smaller})
            packed_.push_back(substitute(p->at(t).numerator(), layout));
    }

    /// Throws bad_reduction.
    polynomial run(chance& choose) {
        degree_.reset();
        const auto box = [&](word prime) -> fraction_box {
            const auto evaluators = transformed(packed_, [&](const element& p) {
                return modular_evaluator(p.packed().numerator, position_, prime);
            });
            return [this, evaluators, prime](const modular_point& point) {
                return image_at(point, evaluators, prime);
            };
        };
        const word first = choose.prime();
        box(first)(choose.point(mpoly::generator(owner_.size() - 1), first));
        if (degree_ == 0)
            return {1};
        const polynomial found = assembled(
            interpolate_fractions(box, members(used_ & ~owner_.algebraics()), owner_, choose));
        if (found.degree() != (wants_cofactor() ? smaller_.degree() - *degree_ : *degree_))
            throw bad_reduction{};
        const division parts = divide(smaller_, found);
        polynomial common = wants_cofactor() ? parts.quotient.monic() : found;
        if (!parts.remainder.is_zero() || !(larger_ % common).is_zero())
            throw bad_reduction{};
        return common;
    }

private:
    /// Of the gcd and its cofactor in the smaller polynomial, the one of lower degree is sought.
    [[nodiscard]] bool wants_cofactor() const { return 2 * degree_.value() > smaller_.degree(); }

    std::vector<word> image_at(const modular_point& point,
                               const std::vector<modular_evaluator>& evaluators, word prime) {
        const auto whole = [&](size_t i) {
            spend(static_cast<std::uint64_t>(20 + packed_[i].term_count()));
            return evaluators[i](point).coefficients();
        };
        modular_tower field(prime);
        const std::vector<variable> algebraics = members(used_ & owner_.algebraics());
        for (size_t i = 0; i < algebraics.size(); ++i) {
            const std::vector<word> minimal = whole(i);
            if (field.degree(minimal) != owner_.rule(algebraics[i]).degree)
                throw bad_reduction{};
            field.adjoin(minimal);
        }
        std::vector<word> divisor = field.monic(whole(algebraics.size() + 1));
        std::vector<word> common = field.gcd(whole(algebraics.size()), divisor);
        degree_ = degree_.value_or(field.degree(common));
        if (field.degree(divisor) != smaller_.degree() || field.degree(common) != degree_)
            throw bad_reduction{};
        return wants_cofactor() ? field.divide(divisor, common) : common;
    }

    [[nodiscard]] polynomial assembled(const common_fractions& coordinates) const {
        elements coefficients;
        const auto step = static_cast<long>(basis_.size());
        const elements& all = coordinates.numerators;
        for (auto first = all.begin(); first != all.end(); first += step)
            coefficients.push_back(dot({first, first + step}, basis_) / coordinates.denominator);
        return polynomial(std::move(coefficients));
    }

    const polynomial& larger_;
    const polynomial& smaller_;
    const ring& owner_;
    variable_set used_;
    variable position_;
    elements basis_{1};
    elements packed_;            ///< the minimal polynomials, the larger and the smaller one
    std::optional<long> degree_; ///< of the gcd in the first image
};

} // namespace

std::optional<polynomial> gcd_by_images(const polynomial& a, const polynomial& b,
                                        const ring& owner) {
    long dimension = 1;
    for (const variable z :
         members(owner.closure(a.variables() | b.variables()) & owner.algebraics()))
        if ((dimension *= owner.rule(z).degree) > most_image_dimension)
            return std::nullopt;
    const bool is_ordered = a.degree() >= b.degree();
    gcd_images images(is_ordered ? a : b, is_ordered ? b : a, owner);
    chance choose;
    for (int attempt = 0; attempt < most_image_attempts; ++attempt) {
        try {
            return images.run(choose);
        } catch (const bad_reduction&) {
            spend();
        }
    }
    return std::nullopt;
}

} // namespace risch
