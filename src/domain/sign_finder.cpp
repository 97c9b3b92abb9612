#include "domain/sign_finder.h"

#include "catalog/catalog.h"
#include "domain/linear_system.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"
#include "support/runner.h"

namespace risch {

using namespace GiNaC;
using result = sign_finder::result;

namespace {

/// Each level removes one atom or one layer of calls, and a function and its inverse could
/// alternate.
constexpr int deepest_search = 24;
/// The effort, for each symbol or number in a sum, of taking it to the kernel and back.
constexpr std::uint64_t effort_of_a_leaf = 40;
constexpr sign_finder::finding positive{1, false};

result times(const result& a, const result& b) {
    if (!a || !b)
        return std::nullopt;
    return {{a->sign * b->sign, a->may_vanish || b->may_vanish}};
}

bool has_sign(const result& found, int sign) {
    return found && found->sign == sign;
}

/// False only if e is no rational multiple of the given expression, which is often linear.
bool may_be_multiple(const ex& e, const ex& given) {
    if (is_a<symbol>(given))
        return contains(e, given) && !is_a<function>(e);
    return !is_exactly_a<add>(given) ||
           any_bare_operand(given, [](const ex& term) { return !is_a<symbol>(term); }) ||
           !any_bare_operand(given, [&](const ex& term) { return !contains(e, term); });
}

} // namespace

result sign_finder::search(const ex& e) {
    if (!known_.has_parameters(e))
        return (*this)(e);
    const result found = within_effort(50, [&] { return (*this)(e); });
    spend(found ? 0 : 1); // If it was the effort of the whole that ran out, this throws again.
    return found;
}

result sign_finder::operator()(const ex& e) {
    if (const auto found = done_.find(e); found != done_.end())
        return found->second;
    if (depth_ > deepest_search)
        return std::nullopt;
    spend(200);
    done_[e] = std::nullopt;
    ++depth_;
    result found = find(e);
    if (!found && !is_exactly_a<add>(e)) // of_sum has tried that
        found = assumed(e);
    if (!found && (is_exactly_a<add>(e) || is_a<symbol>(e)))
        found = by_linear_system(e);
    --depth_;
    return done_[e] = found;
}

result sign_finder::find(const ex& e) {
    if (!known_.has_parameters(e))
        return of_constant(e);
    if (is_a<symbol>(e)) {
        const auto charted = known_.chart_.find(e);
        if (charted != known_.chart_.end())
            return (*this)(charted->second);
        return e.info(info_flags::positive) ? result(positive) : std::nullopt;
    }
    if (is_exactly_a<mul>(e)) {
        result product = positive;
        for (const ex& part : e)
            product = product ? times(product, (*this)(part)) : product;
        return product;
    }
    if (is_exactly_a<add>(e))
        return of_sum(e);
    return is_exactly_a<power>(e) ? of_power(e) : of_function(e);
}

result sign_finder::of_constant(const ex& e) {
    for (const long bits : {64L, 256L}) {
        const auto value = known_.enclose(e, bits);
        if (!value || !value->imag().contains_zero())
            return std::nullopt;
        const int sign = value->real_sign().value_or(0);
        if (sign == 0)
            continue;
        const bool is_real = value->is_real() || (known_.exact_ != nullptr &&
                                                  known_.exact_->has_no_imaginary_part(e, known_));
        return is_real ? result({sign, false}) : std::nullopt;
    }
    if (known_.exact_ != nullptr ? known_.is_zero(e) : known_.zero_test(e).value_or(false))
        return {{0, false}};
    const auto value = known_.enclose(e, 2048);
    const int sign = value && value->is_real() ? value->real_sign().value_or(0) : 0;
    return sign != 0 ? result({sign, false}) : std::nullopt;
}

result sign_finder::of_whole_power(const ex& base, bool is_odd, bool is_reciprocal) {
    result found = (*this)(base);
    if (!found && !is_odd && is_real(base))
        found = {1, varies(base)};
    if (found) {
        found->sign = is_odd ? found->sign : found->sign * found->sign;
        found->may_vanish = found->may_vanish && !is_reciprocal;
    }
    return found;
}

result sign_finder::of_power(const ex& e) {
    const ex& exponent = e.op(1);
    if (is_exactly_a<numeric>(exponent) && exponent.info(info_flags::integer))
        return of_whole_power(e.op(0), exponent.info(info_flags::odd),
                              exponent.info(info_flags::negative));
    const result base = (*this)(e.op(0));
    if (has_sign(base, 1))
        return is_real(exponent) ? base : std::nullopt;
    const auto parity = known_.parity(exponent);
    return parity ? of_whole_power(e.op(0), parity == 1, false) : std::nullopt;
}

result sign_finder::of_function(const ex& e) {
    if (is_call_of(e, abs_record))
        return of_whole_power(e.op(0), false, false).value_or(finding{1, varies(e)});
    const auto is_real_here = [&](const ex& u) { return is_real(u); };
    const auto is_positive = [&](const ex& u) { return has_sign((*this)(u), 1); };
    for (const sign_rule& rule : sign_rules(e))
        if (all_of(rule.real, is_real_here) && all_of(rule.positive, is_positive))
            if (const result found = (*this)(rule.like))
                return found;
    return std::nullopt;
}

result sign_finder::of_terms(const exvector& terms) {
    finding total{0, true};
    for (const ex& term : terms) {
        const result found = (*this)(term);
        if (!found || found->sign * total.sign < 0)
            return std::nullopt;
        if (found->sign != 0)
            total = {found->sign, total.may_vanish && found->may_vanish};
    }
    return total;
}

result sign_finder::of_sum(const ex& e) {
    const result direct = of_terms(exvector(e.begin(), e.end()));
    if (direct && !direct->may_vanish)
        return direct;
    if (const result given = assumed(e))
        return given;
    spend(2 * effort_of_a_leaf * size_of(e));
    // Only symbols that are atoms go into the chart: the others keep their small forms.
    exmap charted;
    for (const ex& atom : atoms_of(e))
        charted.emplace(atom, is_a<symbol>(atom) ? replace(atom, known_.chart_) : atom);
    const factored_form form = factored(replace(e, charted));
    result product = {{csgn(form.unit), false}};
    for (const auto& [base, exponent] : form.factors) {
        const bool is_sum = is_exactly_a<add>(base) && known_.has_parameters(base);
        if (is_sum) {
            const result found = of_polynomial(base);
            done_[base] = found ? found : assumed(base);
        }
        product = times(product, of_whole_power(base, exponent % 2 != 0, exponent < 0));
    }
    return product ? product : direct;
}

result sign_finder::of_polynomial(const ex& p) {
    exmap by_monomial;
    for (const ex& term : terms_of(p)) {
        ex constant = 1;
        ex monomial = 1;
        for (const ex& part : factors_of(term))
            (known_.has_parameters(part) ? monomial : constant) *= part;
        by_monomial[monomial] += constant;
    }
    const exvector terms =
        sorted(transformed(by_monomial, [](const auto& t) { return t.first * t.second; }));
    const result direct = terms.size() > 1 ? of_terms(terms) : std::nullopt;
    if (direct && !direct->may_vanish)
        return direct;
    exvector atoms = atoms_of(p);
    std::reverse(atoms.begin(), atoms.end());
    const auto is_arctangent = [&](const ex& e) {
        return is_call_of(e, atan_record) && is_real(e);
    };
    if (atoms.size() == 2 && is_arctangent(atoms[0]) && is_arctangent(atoms[1]))
        for (const int side : {1, -1}) // atan is odd, and rises
            if (const auto scale = as_rational(cancelled(p / (atoms[0] + side * atoms[1]))))
                return times({{csgn(*scale), false}},
                             (*this)(atoms[0].op(0) + side * atoms[1].op(0)));
    for (const ex& atom : atoms) {
        spend(effort_of_a_leaf * size_of(p));
        const auto c = known_.has_parameters(atom) ? coefficients_in(p, atom) : std::nullopt;
        result found;
        if (c && c->size() == 2 && !is_a<symbol>(atom)) {
            found = of_linear((*c)[1], atom, (*c)[0]);
        } else if (c && c->size() == 3 && atoms.size() <= 4 && is_real(atom) && is_real((*c)[1])) {
            const result gap = (*this)(4 * (*c)[0] * (*c)[2] - pow((*c)[1], 2));
            found = has_sign(gap, 1) ? times(gap, (*this)((*c)[2])) : std::nullopt;
        }
        if (found)
            return found;
    }
    return direct;
}

/// The sign of slope * call + offset, if it is the same at both ends of the call's range.
result sign_finder::by_range(const ex& slope, const ex& call, const ex& offset) {
    const real_range range = range_of(call);
    if ((!range.low && !range.high) || !is_real(call))
        return std::nullopt;
    const result first = (*this)(range.low ? offset + slope * *range.low : -slope);
    const result last = first ? (*this)(range.high ? offset + slope * *range.high : slope) : first;
    if (!first || !last || first->sign * last->sign < 0)
        return std::nullopt;
    const bool touches = range.is_reached && first->sign * last->sign == 0;
    if (touches && is_switch(call) && range.high) // it stays at its bound on a whole interval
        return std::nullopt;
    return {{std::clamp(first->sign + last->sign, -1, 1),
             (touches && varies(call)) || first->may_vanish || last->may_vanish}};
}

/// The sign of slope * atom + offset, from the range of the atom or from its inverse function.
result sign_finder::of_linear(const ex& slope, const ex& atom, const ex& offset) {
    if (const result found = by_range(slope, atom, offset))
        return found;
    const ex level = -offset / slope;
    const auto rising = [&](const ex& difference) {
        return times((*this)(slope), (*this)(difference));
    };
    if (const real_range range = range_of(atom); range.direction != 0) {
        const bool is_taken = is_real(atom) && is_real(level) &&
                              (!range.low || has_sign((*this)(level - *range.low), 1)) &&
                              (!range.high || has_sign((*this)(*range.high - level), 1));
        const auto place = is_taken ? inverse_at(atom, level) : std::nullopt;
        return place ? rising(range.direction * (atom.op(atom.nops() - 1) - *place)) : std::nullopt;
    }
    if (is_call_of(atom, abs_record))
        return is_real(atom.op(0)) && has_sign((*this)(level), 1)
                   ? rising(pow(atom.op(0), 2) - pow(level, 2))
                   : std::nullopt;
    if (!is_radical(atom) || !has_sign((*this)(atom), 1))
        return std::nullopt;
    const numeric index = ex_to<numeric>(atom.op(1)).denom();
    const ex gap = sized_pow(atom.op(0), atom.op(1) * index) - sized_pow(level, index);
    const bool dominates = index.is_equal(2) && is_real(level) && has_sign((*this)(gap), 1);
    return dominates || has_sign((*this)(level), 1) ? rising(gap) : std::nullopt;
}

result sign_finder::assumed(const ex& e) {
    if (!known_.has_parameters(e))
        return std::nullopt;
    for (const exvector* list : {&known_.positives_, &known_.granted_positive_})
        for (const ex& given : *list)
            if (const auto ratio =
                    may_be_multiple(e, given) ? as_rational(cancelled(e / given)) : std::nullopt)
                return {{csgn(*ratio), false}};
    for (const ex& given : known_.unsolved_) { // e may be one of these times factors of plain sign
        const factored_form form = factored(cancelled(e / given));
        result product = {{csgn(form.unit), false}};
        for (const auto& [base, exponent] : form.factors) {
            if (exponent % 2 == 0 && is_real(base))
                product = times(product, {{1, exponent > 0 && varies(base)}});
            else if (is_exactly_a<add>(base))
                product = times(product, product ? of_terms(terms_of(base)) : product);
            else if (!base.info(info_flags::positive))
                product.reset();
        }
        if (product)
            return product;
    }
    return std::nullopt;
}

/// Each monomial counts as an unknown, with what is known of its sign or, if constant, its size.
result sign_finder::by_linear_system(const ex& e) {
    const exvector& given = known_.positives_;
    if (given.empty())
        return std::nullopt;
    const auto is_concerned = [&](const ex& s) { return e.has(s); };
    exvector symbols = symbols_of(lst(given.begin(), given.end()));
    for (const domain::range& range : known_.ranges_)
        symbols.push_back(range.x);
    if (none_of(symbols, is_concerned))
        return std::nullopt;
    exvector monomials{1};
    const auto row_of = [&](const ex& form) {
        linear_inequality row;
        for (const ex& term : terms_of(sized_expand(form))) {
            const numeric coefficient = as_rational(coefficient_of(term)).value_or(1);
            const ex monomial = coefficient.is_zero() ? 1 : term / coefficient;
            const std::size_t j = index_of(monomial, monomials);
            if (j == monomials.size())
                monomials.push_back(monomial);
            row.resize(monomials.size());
            row[j] += coefficient;
        }
        return row;
    };
    std::vector<linear_inequality> system = transformed(given, row_of);
    for (const auto& [x, from, to, coordinate] : known_.ranges_) {
        const int ends = infinite_sign(to) - infinite_sign(from);
        const int order = ends != 0 ? ends : (*this)(to - from).value_or(finding{}).sign;
        if (order != 0 && infinite_sign(from) == 0)
            system.push_back(row_of(order * (x - from)));
        if (order != 0 && infinite_sign(to) == 0)
            system.push_back(row_of(order * (to - x)));
    }
    const std::vector<linear_inequality> doubts{row_of(-e), row_of(e)};
    bool may_vanish = false;
    for (std::size_t j = 1; j < monomials.size(); ++j) {
        const ex monomial = monomials[j];
        if (!is_real(monomial)) // then its inequalities say nothing of their other terms
            return std::nullopt;
        const auto value = known_.enclose(monomial);
        constexpr long grid = 1L << 30U;
        if (const auto near = value ? (*value * ball(grid))
                                          .midpoint()
                                          .widened(ball(numeric(1, 2), 64))
                                          .unique_integer()
                                    : std::nullopt;
            near && value->radius_magnitude() < -40) {
            system.push_back(row_of(grid * monomial - *near + 1));
            system.push_back(row_of(*near + 1 - grid * monomial));
        } else if (const result found = (*this)(monomial); found && found->sign != 0) {
            system.push_back(row_of(found->sign * monomial));
            may_vanish = may_vanish || found->may_vanish;
        }
    }
    for (const int sign : {1, -1}) {
        system.push_back(doubts[sign > 0 ? 0 : 1]);
        const bool is_refuted = !has_solution(system);
        system.pop_back();
        const linear_inequality& row = doubts[0];
        if (is_refuted && any_of(row, [](const numeric& c) { return !c.is_zero(); }))
            return {{sign, may_vanish}};
    }
    return std::nullopt;
}

bool sign_finder::is_real(const ex& e) {
    return is_real_valued(e, [this](const ex& part) {
        const result found = (*this)(part);
        return found ? std::optional(found->sign) : std::nullopt;
    });
}

bool sign_finder::varies(const ex& e) const {
    return any_of(varying_, [&](const ex& s) { return e.has(s); });
}

} // namespace risch
