#include "mellin/integral.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "mellin/convolution.h"
#include "mellin/first_order.h"
#include "mellin/parseval.h"
#include "mellin/summands.h"
#include "present/complex_parts.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// How many products are looked at for one integral; each sum that is tried brings a few.
constexpr int most_products = 100;
/// How many convolutions of one product are given a closed form before it is written anew.
constexpr int most_evaluations = 3;
/// How many leading powers of a term the other terms are expected to cancel.
constexpr int most_cancelled_powers = 4;

/// The finite part of an integral, and what must be positive for it to converge but is not known
/// so.
struct finite_part {
    ex value = 0;
    exvector at_zero = {};
    exvector at_infinity = {};

    [[nodiscard]] bool converges() const { return at_zero.empty() && at_infinity.empty(); }
    void add(const finite_part& other) {
        value += other.value;
        at_zero = joined(at_zero, other.at_zero);
        at_infinity = joined(at_infinity, other.at_infinity);
    }
};

class integrator {
public:
    integrator(const interval& range, const domain& known, const convergence_test& has_tail)
        : reader_(range, known), known_(known), has_tail_(has_tail),
          is_thorough_(static_cast<bool>(has_tail)) {}

    std::optional<ex> integral(const ex& f) {
        const auto total = of_sum(f);
        if (total && converges_at(f, -1, total->at_zero) && converges_at(f, 1, total->at_infinity))
            return total->value.has(shift_) ? at_origin(total->value, shift_) : total->value;
        if (total)
            std::ignore = question_.around(
                [&] { return are_positive(joined(total->at_zero, total->at_infinity)); });
        question_.ask();
        return std::nullopt;
    }

private:
    /// Whether f converges at 0, for the direction -1, or at infinity, although its terms may not.
    /// It does if it is within a power of 1/x, and the margins of the terms suggest which.
    bool converges_at(const ex& f, int direction, const exvector& margins) {
        if (margins.empty() || !is_thorough_)
            return margins.empty();
        const ex& x = reader_.range.x;
        exvector powers;
        for (const ex& margin : margins)
            for (int k = 1; k <= most_cancelled_powers && has_symbols(margin); ++k)
                if (const ex power = sized_expand((margin + k) / 2); known_.sign(power) == 1) {
                    powers = is_among(power, powers) ? powers : joined(powers, {power});
                    break;
                }
        powers.emplace_back(numeric(1, 64));
        const limit_point way{x, direction > 0 ? infinity() : 0, 1};
        const auto is_bounded = [&](const ex& power) {
            return unless_given_up([&] {
                return limit(f * sized_pow(x, 1 + direction * power), way, known_).has_value();
            });
        };
        return any_of(powers, is_bounded) || (direction > 0 && unless_given_up(has_tail_));
    }

    std::optional<finite_part> of_sum(const ex& f) {
        finite_part total;
        for (const ex& term : terms_of(f)) {
            const auto part = term.is_zero() ? finite_part() : of_product(term);
            if (!part)
                return std::nullopt;
            total.add(*part);
        }
        return total;
    }

    std::optional<finite_part> of_product(const ex& f) {
        if (is_among(f, open_products_) || ++products_ > most_products)
            return std::nullopt;
        const auto product = question_.around([&] { return std::optional(reader_.read(f)); });
        if (!product)
            return std::nullopt;
        if (const auto sum = with_sum_multiplied_out(f, reader_))
            return of_sum(*sum);
        if (const auto sum = with_merged_exponentials(f, *product, reader_))
            if (auto found = of_sum(*sum))
                return found;
        if (auto found = of_readings(*product))
            return found;
        const auto is_readable = [](const std::pair<ex, ex>& other) {
            return !is_a<function>(other.first) || small_natural(other.second);
        };
        if (!is_thorough_ || !all_of(product->others, is_readable))
            return std::nullopt;
        open_products_.push_back(f);
        std::optional<finite_part> found;
        for (const ex& sum : question_.around([&] { return other_sums(f, *product, reader_); }))
            found = found ? found : of_sum(sum);
        open_products_.pop_back();
        return found;
    }

    /// The convolutions of the product, those with the fewest kernels first.
    std::vector<convolution> convolutions_of(const power_product& product) {
        std::vector<convolution> found;
        for (const reading& one : readings_of(product, reader_, is_thorough_, question_))
            if (auto c = question_.around(
                    [&] { return convolution_of(one, reader_, is_thorough_ ? 2 : 1); }))
                found.push_back(std::move(*c));
        const auto cost = [](const convolution& c) {
            return std::tuple(c.kernels.size(), c.derivatives.size(), c.has_new_variable,
                              c.terms.size());
        };
        std::stable_sort(
            found.begin(), found.end(),
            [&](const convolution& a, const convolution& b) { return cost(a) < cost(b); });
        return found;
    }

    std::optional<finite_part> of_readings(const power_product& product) {
        std::vector<std::pair<convolution, finite_part>> candidates;
        for (convolution& c : convolutions_of(product))
            if (const auto part = question_.around([&] { return doubts_of(c); }))
                candidates.emplace_back(std::move(c), *part);
        std::stable_partition(candidates.begin(), candidates.end(),
                              [](const auto& candidate) { return candidate.second.converges(); });
        int evaluations = 0;
        for (auto& candidate : candidates) {
            finite_part& part = candidate.second;
            if (!is_thorough_ && !part.converges())
                return part;
            if (++evaluations > most_evaluations)
                break;
            const auto work = [&] { return value_of(candidate.first, part.converges()); };
            if (const auto value = unless_given_up([&] { return question_.around(work); })) {
                part.value = *value;
                return part;
            }
        }
        return std::nullopt;
    }

    /// Of the margins of convergence, at exponents of 0, the real parts that may not be positive.
    [[nodiscard]] exvector doubtful(const exvector& margins, const convolution& c) const {
        exvector found;
        for (ex margin : margins) {
            for (const exponent_derivative& d : c.derivatives)
                margin = margin.subs(d.exponent == 0);
            if (!known_.is_real(margin)) {
                const auto parts = split_complex(margin, known_.signs());
                margin = parts ? parts->real : -1;
            }
            if (known_.sign(margin) != 1)
                found.push_back(margin);
        }
        return found;
    }

    /// Asks for no sign if another rules the matter out.
    [[nodiscard]] bool are_positive(const exvector& margins) const {
        return none_of(margins, [&](const ex& e) { return known_.sign(e).value_or(1) <= 0; }) &&
               all_of(margins, [&](const ex& e) { return known_.demand_sign(e) > 0; });
    }

    /// None if not even the finite part is known to exist.
    [[nodiscard]] std::optional<finite_part> doubts_of(const convolution& c) const {
        finite_part part;
        exvector needed;
        for (const power_term& term : c.terms) {
            const auto all = demands_of(term.degree, c.kernels, known_);
            if (!all)
                return std::nullopt;
            needed = joined(needed, doubtful(all->throughout, c));
            part.add({0, doubtful(all->at_zero, c), doubtful(all->at_infinity, c)});
        }
        // A finite part depends on the variable in which it is taken.
        if (c.has_new_variable)
            needed = joined(needed, joined(part.at_zero, part.at_infinity));
        return are_positive(needed) ? std::optional(part) : std::nullopt;
    }

    /// The value of e as the symbol tends to 0.
    [[nodiscard]] ex at_origin(const ex& e, const symbol& s) const {
        if (!s.is_equal(shift_)) {
            try {
                return at(e, s, 0);
            } catch (const pole_error&) {
                trace("a derivative by an exponent is a limit");
            }
        }
        return existing_limit(e, {s, 0, 1}, known_);
    }

    /// Whether e is a value of tgamma or psi at a pole, for whole parameters.
    [[nodiscard]] bool is_hidden_pole(const ex& e) const {
        if (!is_call_of(e, tgamma_record, psi_record))
            return false;
        const ex& z = e.op(e.nops() - 1);
        return known_.has_integer(z) && known_.is_integer(z) && known_.sign(1 - z) == 1;
    }

    [[nodiscard]] std::optional<ex> value_of(const convolution& c, bool converges) const {
        // A derivative may meet a pole, which the shift avoids only for a single kernel.
        const bool is_shifted = !c.derivatives.empty() && !converges;
        if (is_shifted && c.kernels.size() > 1)
            return std::nullopt;
        ex value = 0;
        for (const power_term& term : c.terms) {
            const auto one =
                by_parseval(term.degree + (is_shifted ? ex(shift_) : 0), c.kernels, shift_, known_);
            if (!one)
                return std::nullopt;
            value += term.coefficient * *one;
        }
        value *= c.scale;
        for (const auto& derivative : c.derivatives) {
            const symbol& exponent = derivative.exponent;
            const auto has_no_derivative = [&](const ex& e) {
                return is_special_function(e) && e.has(exponent) &&
                       !is_call_of(e, tgamma_record, psi_record);
            };
            if (!any_subexpression(value, has_no_derivative))
                value = at_origin(sized_diff(value, exponent, derivative.order), exponent);
            else if (const auto slope = derivative.order == 1 && c.derivatives.size() == 1
                                            ? derivative_by_parameter(value, exponent, known_)
                                            : std::nullopt)
                value = *slope;
            else
                return std::nullopt;
        }
        if (any_subexpression(value, [&](const ex& e) { return is_hidden_pole(e); }))
            return std::nullopt;
        return value;
    }

    product_reader reader_;
    const domain& known_;
    convergence_test has_tail_;
    bool is_thorough_;
    const symbol shift_{"shift"};
    open_question question_;
    exvector open_products_;
    int products_ = 0;
};

} // namespace

std::optional<ex> integrate(const ex& f, const interval& range, const domain& known,
                            const convergence_test& has_tail) {
    return integrator(range, known, has_tail).integral(f);
}

std::optional<ex> integrate_by_gamma(const ex& f, const interval& range, const domain& known) {
    return integrator(range, known, nullptr).integral(f);
}

} // namespace risch::mellin
