#include "domain/sign_finder.h"

#include "catalog/kind.h"
#include "domain/linear_system.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;
using result = sign_finder::result;

namespace {

constexpr int deepest_search = 24;
constexpr sign_finder::finding positive{1, false};

result times(const result& a, const result& b) {
    if (!a || !b)
        return std::nullopt;
    return {{a->sign * b->sign, a->may_vanish || b->may_vanish}};
}

bool has_sign(const result& found, int sign) {
    return found && found->sign == sign;
}

} // namespace

result sign_finder::search(const ex& e) {
    if (!known_.has_parameters(e))
        return (*this)(e);
    try {
        const effort_limit share(50 * effort_millisecond);
        return (*this)(e);
    } catch (const gave_up&) {
        spend(1); // If it was the effort of the whole that ran out, this throws again.
        return std::nullopt;
    }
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
    if (!found)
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
    return has_sign(base, 1) && is_real(exponent) ? base : std::nullopt;
}

/// The sign of sin(angle), if the angle stays between two neighbouring multiples of Pi.
result sign_finder::within_half_turn(const ex& angle) {
    for (const int turns : {0, -1, 1}) {
        const result above = (*this)(angle - turns * Pi);
        if (!has_sign(above, 1))
            continue;
        const result below = (*this)((turns + 1) * Pi - angle);
        if (has_sign(below, 1))
            return times(times(above, below), {{turns == 0 ? 1 : -1, false}});
    }
    return std::nullopt;
}

result sign_finder::of_function(const ex& e) {
    using kind = function_kind;
    const auto is_within_one = [&] { return has_sign((*this)(1 - pow(e.op(0), 2)), 1); };
    switch (kind_of(e)) {
    case kind::exp:
    case kind::cosh:
    case kind::erfc:
        return is_real(e.op(0)) ? result(positive) : std::nullopt;
    case kind::abs:
        return of_whole_power(e.op(0), false, false).value_or(finding{1, varies(e)});
    case kind::log:
        return has_sign((*this)(e.op(0)), 1) ? (*this)(e.op(0) - 1) : std::nullopt;
    case kind::sinh:
    case kind::tanh:
    case kind::atan:
    case kind::asinh:
    case kind::erf:
    case kind::erfi:
    case kind::csgn:
    case kind::Si:
    case kind::Shi:
        return (*this)(e.op(0));
    case kind::asin:
    case kind::atanh:
        return is_within_one() ? (*this)(e.op(0)) : std::nullopt;
    case kind::acos:
        return is_within_one() ? (*this)(1 - e.op(0)) : std::nullopt;
    case kind::sin:
        return within_half_turn(e.op(0));
    case kind::cos:
        return within_half_turn(e.op(0) + Pi / 2);
    case kind::tan:
        return times(within_half_turn(e.op(0)), within_half_turn(e.op(0) + Pi / 2));
    case kind::tgamma:
    case kind::lambert_w:
        return has_sign((*this)(e.op(0)), 1) ? result(positive) : std::nullopt;
    default:
        return std::nullopt;
    }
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
    exvector terms;
    terms.reserve(by_monomial.size());
    for (const auto& [monomial, constant] : by_monomial)
        terms.push_back(monomial * constant);
    stable_sort(terms);
    const result direct = terms.size() > 1 ? of_terms(terms) : std::nullopt;
    if (direct && !direct->may_vanish)
        return direct;
    exvector atoms = atoms_of(p);
    std::reverse(atoms.begin(), atoms.end());
    const auto is_arctangent = [&](const ex& e) {
        return kind_of(e) == function_kind::atan && is_real(e);
    };
    if (atoms.size() == 2 && is_arctangent(atoms[0]) && is_arctangent(atoms[1]))
        for (const int side : {1, -1}) // atan is odd, and rises
            if (const auto scale = as_rational(cancelled(p / (atoms[0] + side * atoms[1]))))
                return times({{csgn(*scale), false}},
                             (*this)(atoms[0].op(0) + side * atoms[1].op(0)));
    for (const ex& atom : atoms) {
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

/// The sign of slope * atom + offset, from the range of the atom or from its inverse function.
result sign_finder::of_linear(const ex& slope, const ex& atom, const ex& offset) {
    const auto between = [&](const ex& low, const ex& high, bool is_reached) -> result {
        const result first = (*this)(offset + slope * low);
        const result last = (*this)(offset + slope * high);
        if (!first || !last || first->sign * last->sign < 0 || !is_real(atom))
            return std::nullopt;
        const bool touches = is_reached && first->sign * last->sign == 0 && varies(atom);
        return {{std::clamp(first->sign + last->sign, -1, 1),
                 touches || first->may_vanish || last->may_vanish}};
    };
    const ex level = -offset / slope;
    const auto rising = [&](const ex& difference) {
        return times((*this)(slope), (*this)(difference));
    };
    switch (kind_of(atom)) {
    case function_kind::sin:
    case function_kind::cos:
    case function_kind::csgn:
        return between(-1, 1, true);
    case function_kind::tanh:
    case function_kind::erf:
        return between(-1, 1, false);
    case function_kind::atan:
        return between(-Pi / 2, Pi / 2, false);
    case function_kind::exp:
        return has_sign((*this)(level), 1) ? rising(atom.op(0) - log(level)) : std::nullopt;
    case function_kind::log:
        return is_real(atom) ? rising(atom.op(0) - exp(level)) : std::nullopt;
    case function_kind::abs:
        return has_sign((*this)(level), 1) ? rising(pow(atom.op(0), 2) - pow(level, 2))
                                           : std::nullopt;
    default:
        break;
    }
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
            if (const auto ratio = as_rational(cancelled(e / given)))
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
    exvector given = known_.positives_;
    const auto is_concerned = [&](const ex& s) { return e.has(s); };
    exvector symbols = symbols_of(lst(given.begin(), given.end()));
    for (const domain::range& range : known_.ranges_)
        symbols.push_back(range.x);
    if (given.empty() || std::none_of(symbols.begin(), symbols.end(), is_concerned))
        return std::nullopt;
    exvector monomials{1};
    const auto row_of = [&](const ex& form) {
        linear_inequality row;
        for (const ex& term : terms_of(sized_expand(form))) {
            const ex last = is_exactly_a<mul>(term) ? term.op(term.nops() - 1) : term;
            const numeric coefficient = as_rational(last).value_or(1);
            const ex monomial = coefficient.is_zero() ? 1 : term / coefficient;
            const auto is_it = [&](const ex& known) { return known.is_equal(monomial); };
            const auto j = static_cast<std::size_t>(
                std::find_if(monomials.begin(), monomials.end(), is_it) - monomials.begin());
            if (j == monomials.size())
                monomials.push_back(monomial);
            row.resize(monomials.size());
            row[j] += coefficient;
        }
        return row;
    };
    std::vector<linear_inequality> system;
    system.reserve(given.size());
    for (const ex& form : given)
        system.push_back(row_of(form));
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
        const auto is_nonzero = [](const numeric& c) { return !c.is_zero(); };
        if (is_refuted && std::any_of(row.begin(), row.end(), is_nonzero))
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
    return std::any_of(varying_.begin(), varying_.end(), [&](const ex& s) { return e.has(s); });
}

} // namespace risch
