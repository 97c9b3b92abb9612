#include "definite/polynomial/survey.h"

#include "definite/derived.h"
#include "domain/domain.h"
#include "support/budget.h"
#include "support/guarded.h"
#include "support/operands.h"
#include "support/step.h"

#include <cln/float.h>
#include <cln/integer.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

// Work is slight, a millisecond or so at worst, within these bounds. It then has no part for
// FLINT's polynomials either, whose steps are sized in floating point.
constexpr long slight_visits = 2000;
constexpr long slight_terms = 1000;
constexpr std::uint32_t slight_exponent = 32;
constexpr int slight_bits = 256;
/// A part with operands counts as so many visits, which bounds the depth of the recursion too.
constexpr long visits_for_a_level = 8;

/// is_a<symbol>, which is slow where it fails.
bool is_any_symbol(const ex& e) {
    return is_exactly_a<symbol>(e) || (e.nops() == 0 && is_a<symbol>(e));
}

/// How often each symbolic index can occur in one term of an expansion. The key 0 counts two for
/// each factor that does not commute.
using occurrences = std::map<ex, numeric, ex_is_less>;

occurrences most_occurrences(const ex& e) {
    small_step();
    if (is_a<idx>(e))
        return is_a<symbol>(e.op(0)) ? occurrences{{e.op(0), 1}} : occurrences{};
    occurrences counts;
    const bool is_sum = is_exactly_a<add>(e);
    const auto count = [&](const ex& part, const ex& exponent) {
        for (const auto& [index, n] : most_occurrences(part)) {
            const bool repeats =
                is_exactly_a<numeric>(exponent) && abs(ex_to<numeric>(exponent)) > 1;
            numeric& total = counts[index];
            total = is_sum ? std::max(total, n)
                           : total + (repeats ? n * abs(ex_to<numeric>(exponent)) : n);
        }
    };
    if (is_sum_or_product(e)) {
        for (const expair& p : pair_view::pairs(e))
            count(p.rest, p.coeff);
    } else if (is_exactly_a<power>(e)) {
        count(e.op(0), e.op(1));
        count(e.op(1), 1);
    } else if (is_a<integral>(e)) {
        count(lst{e.op(1), e.op(2)}, 3); // an end is raised to any power
        count(e.op(3), 1);
    } else {
        each_operand(e, [&](const ex& part) { count(part, 1); });
        if (!is_a<lst>(e))
            counts[0] = e.return_type() == return_types::commutative ? 0 : 2;
    }
    return counts;
}

/// Whether the atoms multiply as commuting variables do: no dummy index has to be renamed, and no
/// two factors that do not commute meet.
bool multiplies_freely(const ex& nest) {
    return all_of(most_occurrences(nest), [](const auto& entry) { return entry.second <= 2; });
}

class nest_survey {
public:
    nest_survey(polynomial_goal goal, atom_table& table) : goal_(goal), table_(table) {}

    nest_verdict operator()(const ex& nest) {
        if (terms_of_nest(nest) > slight_terms)
            require_limits();
        for (const atom& a : table_.atoms())
            if (goes_on() && !a.is_integral && !(a.root == 1 && is_any_symbol(a.base)) &&
                !is_constant(a.base))
                reject();
        if (goes_on() && has_ordered_objects_ && !multiplies_freely(nest))
            reject();
        return verdict_;
    }

private:
    [[nodiscard]] bool goes_on() const { return verdict_ == nest_verdict::polynomial; }
    void reject() { verdict_ = goes_on() ? nest_verdict::no_polynomial : verdict_; }
    void require_limits() {
        verdict_ = goes_on() && !has_limits_ ? nest_verdict::needs_limits : verdict_;
    }

    bool visit(long visits) {
        if (has_limits_)
            spend(static_cast<std::uint64_t>(visits));
        else if ((visits_ += visits) > slight_visits)
            require_limits();
        return goes_on();
    }

    // The next four bound the terms of an expansion, as far as these are slight.

    long terms_of_nest(const ex& e) {
        return is_exactly_a<integral>(e) ? terms_of_integral(e) : terms_of_power(e, one_);
    }

    long terms_of_integral(const ex& e) {
        if (!visit(visits_for_a_level))
            return 1;
        variables_.reserve(visits_for_a_level);
        variables_.push_back(e.op(0));
        std::ignore = terms_of_power(e.op(0), one_);
        for (const ex& end : {e.op(1), e.op(2)}) {
            if (goal_ == polynomial_goal::expand && !is_exactly_a<numeric>(end))
                reject();
            if (!is_exactly_a<numeric>(end) || !ex_to<numeric>(end).is_real())
                require_limits();
            std::ignore = terms_of_nest(end);
        }
        return terms_of_nest(e.op(3));
    }

    long terms_of_power(const ex& base, const ex& exponent) {
        if (!visit(1))
            return 1;
        const bool is_bare = are_ex_trivially_equal(exponent, one_) || has_value(exponent, 1);
        if (is_bare && is_exactly_a<numeric>(base))
            return terms_of_number(ex_to<numeric>(base));
        if (is_bare && is_exactly_a<power>(base) && is_exactly_a<numeric>(base.op(1)))
            return terms_of_power(base.op(0), base.op(1));
        const atom_power p = is_bare ? atom_power{base, 1, 1} : as_atom_power(base, exponent);
        if (p.exponent > slight_exponent)
            require_limits();
        const long each = p.root == 1 && is_sum_or_product(p.base) ? terms_of_pairs(p.base)
                                                                   : terms_of_atom(p.base, p.root);
        // Powers of powers make long numbers, also where the terms stay few.
        const long growth = p.exponent > 1 && p.base.nops() > 0 && !is_a<indexed>(p.base)
                                ? std::max(each, 2L)
                                : each;
        long terms = growth;
        for (std::uint32_t k = 1; k < p.exponent && growth > 1 && terms <= slight_terms; ++k)
            terms *= growth;
        return std::min(terms, slight_terms + 1);
    }

    long terms_of_pairs(const ex& e) {
        if (!visit(is_exactly_a<add>(e) ? visits_for_a_level : 1))
            return 1;
        const auto& number = ex_to<numeric>(pair_view::number(e));
        long terms = number.is_zero() ? 0 : terms_of_number(number);
        for (const auto& [rest, coeff] : pair_view::pairs(e)) {
            terms = is_exactly_a<add>(e) ? terms + terms_of_number(ex_to<numeric>(coeff)) *
                                                       terms_of_power(rest, one_)
                                         : terms * terms_of_power(rest, coeff);
            terms = std::min(terms, slight_terms + 1);
            if (!goes_on())
                break;
        }
        return terms;
    }

    long terms_of_number(const numeric& n) {
        if (n.is_rational()) {
            if (!has_limits_ &&
                (n.is_integer() ? n.int_length()
                                : n.numer().int_length() + n.denom().int_length()) > slight_bits)
                require_limits();
            return 1;
        }
        if (!n.is_real())
            return terms_of_number(n.real()) + terms_of_number(n.imag());
        // The exact value of a longer decimal costs more than GiNaC's arithmetic.
        constexpr long most_decimal_bits = 2000;
        const auto decimal = cln::the<cln::cl_F>(n.to_cl_N());
        if (goal_ == polynomial_goal::exact_value ||
            std::abs(cln::float_exponent(decimal)) > most_decimal_bits ||
            cln::float_digits(decimal) > most_decimal_bits)
            reject();
        return 1;
    }

    long terms_of_atom(const ex& base, int root) {
        const std::size_t known = table_.atoms().size();
        const std::uint32_t v = table_.variable_of(base, root);
        const atom::kind sort = table_.atoms()[v].sort;
        if (v < known)
            return v < terms_of_integrals_.size() ? terms_of_integrals_[v] : 1;
        if (sort == atom::kind::other && goal_ == polynomial_goal::expand)
            reject(); // GiNaC's own expand might give it another form
        if (sort == atom::kind::other) {
            require_limits();
            has_ordered_objects_ =
                has_ordered_objects_ || base.return_type() != return_types::commutative;
        }
        if (is_exactly_a<numeric>(base)) {
            std::ignore = terms_of_number(ex_to<numeric>(base));
        } else if (is_any_symbol(base)) {
            if (infinite_sign(base) != 0)
                reject();
        } else if (!table_.atoms()[v].is_integral) {
            if (!is_known_class(base))
                reject();
        } else if (root != 1 || overrides(base, &basic::evalf) ||
                   overrides(base, &basic::eval_integ) ||
                   (goal_ == polynomial_goal::expand && !is_exactly_a<integral>(base))) {
            reject();
        } else {
            const long terms = terms_of_integral(base);
            terms_of_integrals_.resize(table_.atoms().size(), 1);
            return terms_of_integrals_[v] = terms;
        }
        return 1;
    }

    [[nodiscard]] bool is_known_class(const ex& e) const {
        if (goal_ != polynomial_goal::exact_value &&
            (is_a<indexed>(e) || is_a<ncmul>(e) || is_a<matrix>(e)))
            return true;
        return (is_sum_or_product(e) || is_exactly_a<power>(e) || is_a<function>(e) ||
                is_a<constant>(e)) &&
               (goal_ != polynomial_goal::exact_value ||
                e.return_type() == return_types::commutative);
    }

    /// Whether e is free of all variables of the nest, and needs no evaluation itself.
    bool is_constant(const ex& e) {
        if (is_exactly_a<numeric>(e))
            return true;
        if (is_exactly_a<symbol>(e))
            return none_of(variables_, [&](const ex& x) { return e.is_equal(x); });
        const bool is_index = is_exactly_a<idx>(e) || (!is_exactly_a<indexed>(e) && is_a<idx>(e));
        if (is_index || is_exactly_a<indexed>(e)) {
            if (goal_ == polynomial_goal::exact_value)
                return false;
            has_ordered_objects_ =
                has_ordered_objects_ || (is_index && !is_exactly_a<numeric>(e.op(0)));
        } else if (is_a<integral>(e) || is_guarded(e) || is_a<wildcard>(e) ||
                   (goal_ == polynomial_goal::exact_value && is_a<matrix>(e)) ||
                   (e.nops() == 0 && any_of(variables_, [&](const ex& x) { return e.has(x); }))) {
            return false;
        }
        return visit(visits_for_a_level) &&
               !any_bare_operand(e, [&](const ex& part) { return !is_constant(part); });
    }

    const polynomial_goal goal_;
    atom_table& table_;
    const ex one_ = 1;
    const bool has_limits_ = is_in_call();
    nest_verdict verdict_ = nest_verdict::polynomial;
    long visits_ = 0;
    exvector variables_;
    /// For each variable of the table, up to the last integral.
    std::vector<long> terms_of_integrals_;
    /// Whether there may be a symbolic index, or a factor that does not commute.
    bool has_ordered_objects_ = false;
};

} // namespace

atom_power as_atom_power(const ex& base, const ex& exponent) {
    constexpr int exponent_bits = 30;
    const auto& n = ex_to<numeric>(exponent);
    const auto with = [&](const numeric& top, int bottom) {
        const int times = top.to_int();
        return atom_power{base, times < 0 ? -bottom : bottom,
                          static_cast<std::uint32_t>(std::abs(times))};
    };
    if (n.is_integer()) {
        if (n.int_length() <= exponent_bits)
            return with(n, 1);
    } else if (n.is_rational()) {
        const numeric top = n.numer();
        const numeric bottom = n.denom();
        if (top.int_length() <= exponent_bits && bottom.int_length() <= exponent_bits)
            return with(top, bottom.to_int());
    }
    return {dynallocate<power>(base, exponent).hold(), 1, 1};
}

nest_verdict survey_nest(const ex& nest, polynomial_goal goal, atom_table& table) {
    return nest_survey(goal, table)(nest);
}

} // namespace risch::definite
