#include "definite/polynomial/nest.h"

#include "definite/polynomial/short_sum.h"
#include "definite/polynomial/survey.h"
#include "support/budget.h"
#include "support/operands.h"

#include <ginac-risch/calls.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Multiplies out a nest that has passed the survey, with each integral in it done.
class nest_expander {
public:
    nest_expander(polynomial_goal goal, atom_table& table) : goal_(goal), table_(table) {}

    sparse::polynomial value_of(const ex& e) {
        if (is_exactly_a<integral>(e))
            return value_of_integral(e);
        if (is_exactly_a<numeric>(e))
            return table_.polynomial_of(ex_to<numeric>(e));
        sparse::polynomial total;
        pending_product term;
        if (!is_exactly_a<add>(e)) {
            multiply(term, e, one_);
            term.add_to(total);
            return total;
        }
        total = table_.polynomial_of(ex_to<numeric>(pair_view::number(e)));
        for (const auto& [rest, coeff] : pair_view::pairs(e)) {
            multiply(term, coeff, one_);
            multiply(term, rest, one_);
            term.add_to(total);
        }
        return total;
    }

private:
    /// The product of a number, powers of atoms, and sums.
    struct pending_product {
        sparse::coefficient number;
        std::vector<sparse::factor> powers;
        std::vector<sparse::polynomial> sums;

        pending_product() { powers.reserve(16); }

        template <class Polynomial> void times(Polynomial&& p) {
            if (p.size() > 1) {
                sums.push_back(std::forward<Polynomial>(p));
                return;
            }
            const sparse::coefficient before = std::exchange(number, {0});
            p.each_term([&](const sparse::coefficient& c, sparse::monomial m) {
                number = before * c;
                powers.insert(powers.end(), m.begin(), m.end());
            });
        }

        /// Leaves the product 1.
        void add_to(sparse::polynomial& total) {
            spend(10);
            sparse::put_in_order(powers);
            if (sums.empty()) {
                total.add(number, powers);
            } else if (sums.size() == 1) {
                total.add(number, powers, sums[0]);
            } else if (!number.value.is_zero()) {
                std::sort(sums.begin(), sums.end(),
                          [](const auto& p, const auto& q) { return p.size() < q.size(); });
                sparse::polynomial product;
                product.add(number, powers, sums[0]);
                for (std::size_t i = 1; i < sums.size(); ++i)
                    product = std::move(product) * std::move(sums[i]);
                if (total.size() == 0)
                    total = std::move(product);
                else
                    total.add({}, {}, product);
            }
            number = {};
            powers.clear();
            sums.clear();
        }
    };

    void multiply(pending_product& product, const ex& base, const ex& exponent) {
        if (!are_ex_trivially_equal(exponent, one_) && !has_value(exponent, 1)) {
            multiply(product, as_atom_power(base, exponent));
        } else if (is_exactly_a<numeric>(base)) {
            if (const auto& n = ex_to<numeric>(base); !n.is_real())
                product.times(table_.polynomial_of(n));
            else if (!are_ex_trivially_equal(base, one_))
                product.number = product.number * as_coefficient(n);
        } else if (is_exactly_a<mul>(base)) {
            multiply(product, pair_view::number(base), one_);
            for (const auto& [rest, coeff] : pair_view::pairs(base))
                multiply(product, rest, coeff);
        } else if (is_exactly_a<power>(base) && is_exactly_a<numeric>(base.op(1))) {
            multiply(product, base.op(0), base.op(1));
        } else {
            multiply(product, {base, 1, 1});
        }
    }

    void multiply(pending_product& product, const atom_power& p) {
        if (p.root == 1 && is_sum_or_product(p.base)) {
            product.times(sparse::power(value_of(p.base), p.exponent));
            return;
        }
        const std::uint32_t v = table_.variable_of(p.base, p.root);
        if (!table_.atoms()[v].is_integral) {
            product.powers.push_back({v, p.exponent});
            return;
        }
        auto known = integrals_.find(v);
        if (known == integrals_.end())
            known = integrals_.emplace(v, value_of_integral(p.base)).first;
        if (p.exponent == 1)
            product.times(std::as_const(known->second));
        else
            product.times(sparse::power(known->second, p.exponent));
    }

    sparse::polynomial value_of_integral(const ex& e) {
        const sparse::polynomial f = value_of(e.op(3));
        const std::uint32_t x = table_.variable_of(e.op(0));
        if (goal_ == polynomial_goal::expand)
            return with_integrals_of_powers(f, x, e);
        return sparse::integral(f, x, value_of(e.op(1)), value_of(e.op(2)));
    }

    /// f with the atom integral(x,a,b,x^k) for x^k, as GiNaC expands the integral e.
    sparse::polynomial with_integrals_of_powers(const sparse::polynomial& f, std::uint32_t x,
                                                const ex& e) {
        std::map<std::uint32_t, sparse::polynomial> moments;
        const auto moment = [&](std::uint32_t k) {
            if (k == 0 || e.op(1).is_equal(e.op(2)))
                return value_of(e.op(2) - e.op(1));
            const ex left = dynallocate<integral>(e.op(0), e.op(1), e.op(2), pow(e.op(0), k))
                                .setflag(status_flags::evaluated | status_flags::expanded);
            const sparse::factor as_atom{table_.variable_of(left), 1};
            return sparse::polynomial({}, {&as_atom, 1});
        };
        sparse::polynomial result;
        std::vector<sparse::factor> rest;
        f.each_term([&](const sparse::coefficient& c, sparse::monomial m) {
            const std::uint32_t k = sparse::split_off(m, x, rest);
            auto known = moments.find(k);
            if (known == moments.end())
                known = moments.emplace(k, moment(k)).first;
            result.add(c, rest, known->second);
        });
        return result;
    }

    const polynomial_goal goal_;
    atom_table& table_;
    const ex one_ = 1;
    /// By their variables in the table: an expanded sum has the same few in each term.
    std::map<std::uint32_t, sparse::polynomial> integrals_;
};

} // namespace

std::optional<ex> integrate_polynomial(const ex& nest, polynomial_goal goal) {
    if (goal == polynomial_goal::eval_integ && is_exactly_a<integral>(nest))
        if (auto value = integrate_short_sum(nest.op(0), nest.op(1), nest.op(2), nest.op(3)))
            return value;
    try {
        atom_table table;
        const nest_verdict verdict = survey_nest(nest, goal, table);
        if (verdict == nest_verdict::polynomial)
            return table.written(nest_expander(goal, table).value_of(nest));
        if (verdict == nest_verdict::no_polynomial)
            return std::nullopt;
    } catch (const gave_up&) {
        return std::nullopt;
    } catch (const std::length_error&) {
        return std::nullopt;
    }
    const call_scope scope(session_options());
    return integrate_polynomial(nest, goal);
}

} // namespace risch::definite
