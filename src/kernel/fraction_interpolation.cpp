#include "kernel/fraction_interpolation.h"

#include "kernel/flint_object.h"
#include "kernel/modular_kernel.h"
#include "kernel/monomials.h"
#include "kernel/packed_fraction.h"
#include "support/budget.h"
#include "support/lists.h"
#include "support/step.h"

#include <flint/fmpq.h>
#include <utility>

namespace risch {
namespace {

using residue_list = std::vector<word>;

/// The exponents of the terms of the denominator, and then of each numerator, in the first few
/// variables. Coefficients are listed in the same order, and scaled so that the first is 1.
using fraction_support = std::vector<std::vector<std::vector<long>>>;

residue_list with_first_one(residue_list values, word prime) {
    const word scale = power_modulo(values[0], -1, prime);
    for (word& value : values)
        value = value * scale % prime;
    return values;
}

/// Fractions in one variable from their values at more and more points.
class fractions_in_one_variable {
public:
    /// The weights are arbitrary, one for each fraction.
    fractions_in_one_variable(residue_list weights, word prime)
        : prime_(prime), weights_(std::move(weights)), nodes_(prime, {1}), mixture_(prime),
          interpolants_(weights_.size(), modular_polynomial(prime)) {}

    void add(word point, const residue_list& values) {
        const word scale = power_modulo(nodes_.at(point), -1, prime_);
        for (size_t i = 0; i < values.size(); ++i) {
            spend(static_cast<std::uint64_t>(1 + nodes_.degree()));
            const word step = (values[i] + prime_ - interpolants_[i].at(point)) * scale % prime_;
            interpolants_[i].add(nodes_, step);
            mixture_.add(nodes_, step * weights_[i] % prime_);
        }
        nodes_ = nodes_ * modular_polynomial(prime_, {prime_ - point, 1});
    }

    /// The numerators over the common denominator, once there is a point more than they need.
    /// Monagan, Maximal Quotient Rational Reconstruction.
    [[nodiscard]] std::optional<std::vector<modular_polynomial>> numerators() const {
        std::pair rest(nodes_, mixture_);
        std::pair bottom(modular_polynomial(prime_), modular_polynomial(prime_, {1}));
        while (!rest.second.is_zero()) {
            spend(static_cast<std::uint64_t>(20 + nodes_.degree()));
            if (rest.first.degree() - rest.second.degree() > 1)
                return transformed(interpolants_, [&](const modular_polynomial& p) {
                    return p * bottom.second % nodes_;
                });
            bottom.first.add(rest.first / rest.second * bottom.second, prime_ - 1);
            std::swap(bottom.first, bottom.second);
            rest = {rest.second, rest.first % rest.second};
        }
        return std::nullopt;
    }

private:
    word prime_;
    residue_list weights_;
    modular_polynomial nodes_;   ///< vanishes at the points
    modular_polynomial mixture_; ///< the weighted sum, which has the common denominator
    std::vector<modular_polynomial> interpolants_;
};

/// The unknown functions modulo one prime.
class fractions_modulo {
public:
    fractions_modulo(fraction_box box, word prime, const std::vector<variable>& chosen,
                     const ring& owner, chance& choose)
        : box_(std::move(box)), prime_(prime), chosen_(chosen), choose_(choose),
          anchor_(static_cast<size_t>(owner.size())) {
        for (const variable v : chosen)
            anchor_[static_cast<size_t>(v)] = choose.residue(prime);
    }

    /// Finds the support, and returns the coefficients.
    residue_list discover(fraction_support& terms) {
        residue_list found{1};
        terms.resize(1);
        terms[0] = {std::vector<long>()};
        for (const word value : box_(anchor_)) {
            terms.emplace_back(value == 0 ? 0 : 1);
            if (value != 0)
                found.push_back(value);
        }
        for (const variable v : chosen_)
            found = take_in(v, terms, found);
        return found;
    }

    /// The coefficients of a known support, with the other variables as in the anchor.
    residue_list coefficients(const fraction_support& terms) {
        const size_t count = terms[0][0].size();
        if (count == 0)
            return constants(terms);
        residue_list steps(count);
        for (word& step : steps)
            step = choose_.residue(prime_);
        const std::vector<residue_list> ratios = transformed(terms, [&](const auto& row) {
            return transformed(row, [&](auto& powers) { return monomial_at(powers, steps); });
        });
        const std::vector<residue_list> values = along_powers(steps, ratios);
        residue_list found = denominator(ratios, values);
        residue_list bottom(values[0].size());
        for (size_t i = 0; i < found.size(); ++i) {
            word term = found[i];
            for (word& value : bottom)
                value = (value + (term = term * ratios[0][i] % prime_)) % prime_;
        }
        for (size_t j = 1; j < terms.size(); ++j) {
            residue_list top = values[j - 1];
            for (size_t k = 0; k < top.size(); ++k)
                top[k] = top[k] * bottom[k] % prime_;
            const residue_list first = amplitudes(ratios[j], top, prime_);
            for (size_t i = 0; i < first.size(); ++i)
                found.push_back(first[i] * power_modulo(ratios[j][i], -1, prime_) % prime_);
        }
        return found;
    }

private:
    [[nodiscard]] word monomial_at(const std::vector<long>& powers,
                                   const residue_list& point) const {
        word value = 1;
        for (size_t i = 0; i < powers.size(); ++i)
            value = value * power_modulo(point[i], powers[i], prime_) % prime_;
        return value;
    }

    [[nodiscard]] residue_list constants(const fraction_support& terms) const {
        residue_list found{1};
        const residue_list values = box_(anchor_);
        for (size_t j = 0; j < values.size(); ++j)
            if (!terms[j + 1].empty())
                found.push_back(values[j]);
            else if (values[j] != 0)
                throw bad_reduction{};
        return found;
    }

    /// The values of each function at steps^1, steps^2, ..., as many as it can have unknowns.
    [[nodiscard]] std::vector<residue_list>
    along_powers(const residue_list& steps, const std::vector<residue_list>& ratios) const {
        size_t longest = 0;
        for (size_t j = 1; j < ratios.size(); ++j)
            longest = std::max(longest, ratios[j].size());
        const size_t length = longest + ratios[0].size();
        begin_step({0, 8 * static_cast<double>(length * ratios.size())});
        std::vector<residue_list> values(ratios.size() - 1);
        modular_point point = anchor_;
        for (size_t k = 0; k < length; ++k) {
            for (size_t i = 0; i < steps.size(); ++i) {
                word& entry = point[static_cast<size_t>(chosen_[i])];
                entry = k == 0 ? steps[i] : entry * steps[i] % prime_;
            }
            const residue_list image = box_(point);
            for (size_t j = 0; j < values.size(); ++j)
                values[j].push_back(image[j]);
        }
        return values;
    }

    /// The values times those of the denominator obey the recurrence of the numerator's ratios.
    [[nodiscard]] residue_list denominator(const std::vector<residue_list>& ratios,
                                           const std::vector<residue_list>& values) const {
        const residue_list& own = ratios[0];
        if (own.size() == 1)
            return {1};
        modular_matrix equations;
        for (size_t j = 1; j < ratios.size(); ++j) {
            const modular_polynomial rule = with_roots(ratios[j], prime_);
            residue_list powers = own;
            for (size_t shift = 0; shift < own.size() && rule.degree() > 0; ++shift) {
                spend(own.size() * (4 + ratios[j].size()) / 4);
                residue_list window = rule.coefficients();
                for (size_t k = 0; k < window.size(); ++k)
                    window[k] = window[k] * values[j - 1][shift + k] % prime_;
                const modular_polynomial weighted(prime_, std::move(window));
                residue_list& row = equations.emplace_back();
                for (size_t i = 0; i < own.size(); ++i) {
                    row.push_back(weighted.at(own[i]) * powers[i] % prime_);
                    powers[i] = powers[i] * own[i] % prime_;
                }
            }
        }
        const modular_matrix solutions = null_space(equations, own.size(), prime_);
        if (solutions.size() != 1)
            throw bad_reduction{};
        return with_first_one(solutions[0], prime_);
    }

    /// Frees the next variable. `known` are the coefficients at its value in the anchor.
    residue_list take_in(variable v, fraction_support& terms, const residue_list& known) {
        fractions_in_one_variable line(
            transformed(known, [&](word) { return choose_.residue(prime_); }), prime_);
        word& position = anchor_[static_cast<size_t>(v)];
        line.add(position, known);
        std::optional<std::vector<modular_polynomial>> tops;
        while (!tops) {
            position = choose_.residue(prime_);
            line.add(position, coefficients(terms));
            tops = line.numerators();
        }
        residue_list found;
        auto top = tops->begin();
        for (auto& row : terms)
            for (const std::vector<long>& powers : std::exchange(row, {})) {
                for (long k = 0; k <= top->degree(); ++k)
                    if ((*top)[k] != 0) {
                        row.emplace_back(powers).push_back(k);
                        found.push_back((*top)[k]);
                    }
                ++top;
            }
        return with_first_one(std::move(found), prime_);
    }

    fraction_box box_;
    word prime_;
    const std::vector<variable>& chosen_;
    chance& choose_;
    modular_point anchor_;
};

/// Rational numbers from their remainders modulo more and more primes.
class rational_remainders {
public:
    explicit rational_remainders(size_t count) : values_(count) { fmpz_one(modulus_.raw()); }

    void add(const residue_list& residues, word prime) {
        const word scale = power_modulo(fmpz_fdiv_ui(modulus_.raw(), prime), -1, prime);
        for (size_t i = 0; i < residues.size(); ++i) {
            begin_step({4 * product_seconds(limbs_of(modulus_.raw()), 1), 64});
            fmpz* value = values_[i].raw();
            fmpz_addmul_ui(value, modulus_.raw(),
                           (residues[i] + prime - fmpz_fdiv_ui(value, prime)) * scale % prime);
        }
        fmpz_mul_ui(modulus_.raw(), modulus_.raw(), prime);
    }

    /// The least numbers with the remainders so far, if they also have these for a further prime.
    [[nodiscard]] std::optional<elements> confirmed_by(const residue_list& residues,
                                                       word prime) const {
        const double limbs = limbs_of(modulus_.raw());
        flint_object<fmpq_t, fmpq_init, fmpq_clear> number;
        const fmpz* top = fmpq_numref(number.raw());
        const fmpz* bottom = fmpq_denref(number.raw());
        elements found;
        for (size_t i = 0; i < residues.size(); ++i) {
            spend(static_cast<std::uint64_t>(10 * limbs));
            begin_step({4 * gcd_seconds(limbs, limbs), 100 * limbs});
            if (fmpq_reconstruct_fmpz(number.raw(), values_[i].raw(), modulus_.raw()) == 0 ||
                fmpz_fdiv_ui(top, prime) != fmpz_fdiv_ui(bottom, prime) * residues[i] % prime)
                return std::nullopt;
            found.push_back(from_rational(top, bottom));
        }
        return found;
    }

private:
    integer modulus_;
    std::vector<integer> values_;
};

} // namespace

common_fractions interpolate_fractions(const std::function<fraction_box(word)>& box_modulo,
                                       const std::vector<variable>& chosen, const ring& owner,
                                       chance& choose) {
    const auto modulo = [&](word prime) {
        return fractions_modulo(box_modulo(prime), prime, chosen, owner, choose);
    };
    fraction_support terms;
    word prime = choose.prime();
    residue_list residues = modulo(prime).discover(terms);
    rational_remainders known(residues.size());
    std::optional<elements> numbers;
    while (!numbers) {
        known.add(residues, prime);
        prime = choose.prime();
        residues = modulo(prime).coefficients(terms);
        numbers = known.confirmed_by(residues, prime);
    }
    auto number = numbers->begin();
    const elements all = transformed(terms, [&](const auto& row) {
        return sum(transformed(row, [&](const std::vector<long>& powers) {
            return *number++ * monomial({powers, 1}, chosen, owner);
        }));
    });
    return {all[0], {all.begin() + 1, all.end()}};
}

} // namespace risch
