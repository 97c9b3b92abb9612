#include "kernel/fibre.h"

#include "kernel/factor.h"
#include "kernel/mpoly_size.h"
#include "support/budget.h"
#include "support/lists.h"

#include <flint/nmod_mpoly.h>
#include <numeric>
#include <set>

namespace risch {
namespace {

constexpr long longest_member = 6000;
constexpr word highest_total_degree = 60;

using exponent_list = std::vector<word>;

word monomial_degree(const exponent_list& m) {
    return std::accumulate(m.begin(), m.end(), word{0});
}

bool divides(const exponent_list& a, const exponent_list& b) {
    return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

exponent_list common_multiple(exponent_list a, const exponent_list& b) {
    for (size_t i = 0; i < a.size(); ++i)
        a[i] = std::max(a[i], b[i]);
    return a;
}

} // namespace

/// A basis in graded reverse lexicographic order, grown by Buchberger's algorithm.
class groebner_basis {
public:
    using terms = fibre_ideal::terms;

    groebner_basis(size_t variables, word prime) : variables_(variables) {
        nmod_mpoly_ctx_init(context_, static_cast<slong>(variables), ORD_DEGREVLEX, prime);
        for (size_t i = 0; i < scratch_count; ++i)
            fresh();
    }
    ~groebner_basis() {
        for (nmod_mpoly_struct& p : storage_)
            nmod_mpoly_clear(&p, context_);
        nmod_mpoly_ctx_clear(context_);
    }
    groebner_basis(const groebner_basis&) = delete;
    groebner_basis& operator=(const groebner_basis&) = delete;

    void add(const terms& given) {
        nmod_mpoly_struct* p = fresh();
        assign(p, given);
        if (p->length > 0)
            waiting_.emplace(monomial_degree(lead_of(p)), p);
    }

    /// After is_point.
    terms normal_form(const terms& given) {
        assign(&storage_[0], given);
        const nmod_mpoly_struct* rest = reduce(&storage_[0]);
        terms result;
        exponent_list exponents(variables_);
        for (long i = 0; i < rest->length; ++i) {
            nmod_mpoly_get_term_exp_ui(exponents.data(), rest, i, context_);
            result[exponents] = rest->coeffs[i];
        }
        return result;
    }

    /// Works until every variable is a leading monomial, or the basis is complete.
    bool is_point() {
        while (solved_.size() < variables_) {
            if (!waiting_.empty() &&
                (pairs_.empty() || waiting_.begin()->first <= std::get<0>(*pairs_.begin()))) {
                insert(waiting_.begin()->second);
                waiting_.erase(waiting_.begin());
            } else if (!pairs_.empty()) {
                const auto [degree, i, j] = *pairs_.begin();
                pairs_.erase(pairs_.begin());
                if (!is_chained(i, j))
                    insert(s_polynomial(i, j));
            } else {
                return false;
            }
        }
        return true;
    }

private:
    static constexpr size_t scratch_count = 3;
    using pair = std::tuple<word, size_t, size_t>;

    nmod_mpoly_struct* fresh() {
        nmod_mpoly_init(&storage_.emplace_back(), context_);
        return &storage_.back();
    }

    void assign(nmod_mpoly_struct* p, const terms& given) const {
        nmod_mpoly_zero(p, context_);
        for (const auto& [exponents, coefficient] : given)
            nmod_mpoly_push_term_ui_ui(p, coefficient, exponents.data(), context_);
        nmod_mpoly_sort_terms(p, context_);
        nmod_mpoly_combine_like_terms(p, context_);
    }

    exponent_list lead_of(const nmod_mpoly_struct* p) const {
        exponent_list lead(variables_);
        nmod_mpoly_get_term_exp_ui(lead.data(), p, 0, context_);
        return lead;
    }

    [[nodiscard]] pair pair_of(size_t i, size_t j) const {
        return {monomial_degree(common_multiple(leads_[i], leads_[j])), std::min(i, j),
                std::max(i, j)};
    }

    /// Buchberger's second criterion.
    [[nodiscard]] bool is_chained(size_t i, size_t j) const {
        const exponent_list common = common_multiple(leads_[i], leads_[j]);
        spend(leads_.size());
        for (size_t k = 0; k < leads_.size(); ++k)
            if (k != i && k != j && divides(leads_[k], common) &&
                pairs_.count(pair_of(i, k)) + pairs_.count(pair_of(j, k)) == 0)
                return true;
        return false;
    }

    /// result = the multiple of the monic p that has this leading term.
    void set_multiple(nmod_mpoly_struct* result, const nmod_mpoly_struct* p, exponent_list lead,
                      word scale) {
        const exponent_list own = lead_of(p);
        std::transform(lead.begin(), lead.end(), own.begin(), lead.begin(), std::minus<>());
        nmod_mpoly_zero(result, context_);
        nmod_mpoly_push_term_ui_ui(result, scale, lead.data(), context_);
        nmod_mpoly_mul(result, p, result, context_);
    }

    nmod_mpoly_struct* s_polynomial(size_t i, size_t j) {
        const exponent_list common = common_multiple(leads_[i], leads_[j]);
        set_multiple(&storage_[0], members_[i], common, 1);
        set_multiple(&storage_[1], members_[j], common, 1);
        nmod_mpoly_sub(&storage_[0], &storage_[0], &storage_[1], context_);
        return &storage_[0];
    }

    /// Each monomial up to the degree of p is cancelled at most once.
    step_size size_of_reduction(const nmod_mpoly_struct* p) const {
        const double count = monomial_count(static_cast<double>(monomial_degree(lead_of(p))),
                                            static_cast<double>(variables_));
        long longest = 0;
        for (const nmod_mpoly_struct* divisor : divisors_)
            longest = std::max(longest, divisor->length);
        return {5e-8 * count * static_cast<double>(longest),
                count * static_cast<double>(64 + 4 * variables_)};
    }

    /// The remainder and the effort of reduce, a term at a time.
    nmod_mpoly_struct* reduce_by_terms(const nmod_mpoly_struct* p) {
        nmod_mpoly_struct* rest = &storage_[1];
        nmod_mpoly_struct* multiple = &storage_[2];
        nmod_mpoly_set(rest, p, context_);
        const auto leads = transformed(divisors_, [&](const auto* d) { return lead_of(d); });
        spend(5 * leads.size());
        exponent_list term(variables_);
        for (long i = 0; i < rest->length;) {
            nmod_mpoly_get_term_exp_ui(term.data(), rest, i, context_);
            const auto found =
                find_if(leads, [&](const exponent_list& lead) { return divides(lead, term); });
            if (found == leads.end()) {
                ++i;
                continue;
            }
            const nmod_mpoly_struct* divisor =
                divisors_[static_cast<size_t>(found - leads.begin())];
            spend(static_cast<std::uint64_t>(divisor->length));
            const auto length = static_cast<double>(rest->length + divisor->length);
            begin_step({5e-8 * length, length * static_cast<double>(64 + 4 * variables_)});
            set_multiple(multiple, divisor, term, rest->coeffs[i]);
            nmod_mpoly_sub(rest, rest, multiple, context_);
        }
        return rest;
    }

    /// The remainder of p, in scratch storage.
    nmod_mpoly_struct* reduce(nmod_mpoly_struct* p) {
        if (p->length == 0 || divisors_.empty())
            return p;
        if (p->length > longest_member || monomial_degree(lead_of(p)) > highest_total_degree)
            throw gave_up("a system of polynomial equations is too large");
        if (!try_step(size_of_reduction(p)))
            return reduce_by_terms(p);
        while (quotients_.size() < divisors_.size())
            quotients_.push_back(fresh());
        nmod_mpoly_divrem_ideal(quotients_.data(), &storage_[1], p, divisors_.data(),
                                static_cast<slong>(divisors_.size()), context_);
        for (size_t k = 0; k < divisors_.size(); ++k)
            spend(static_cast<std::uint64_t>(5 + quotients_[k]->length * divisors_[k]->length));
        return &storage_[1];
    }

    void insert(nmod_mpoly_struct* given) {
        const nmod_mpoly_struct* rest = reduce(given);
        if (rest->length == 0)
            return;
        nmod_mpoly_make_monic(members_.emplace_back(fresh()), rest, context_);
        const size_t j = leads_.size();
        const exponent_list& lead = leads_.emplace_back(lead_of(rest));
        if (monomial_degree(lead) == 0)
            throw bad_reduction{};
        if (monomial_degree(lead) == 1)
            solved_.insert(lead);
        for (size_t i = 0; i < j; ++i)
            if (const pair next = pair_of(i, j);
                std::get<0>(next) < monomial_degree(leads_[i]) + monomial_degree(lead))
                pairs_.insert(next);
        erase_if(divisors_, [&](nmod_mpoly_struct* p) { return divides(lead, lead_of(p)); });
        divisors_.push_back(members_.back());
    }

    size_t variables_;
    nmod_mpoly_ctx_t context_;
    std::deque<nmod_mpoly_struct> storage_; ///< owns all the polynomials; the first are scratch
    std::multimap<word, nmod_mpoly_struct*> waiting_; ///< the given ones, by degree
    std::vector<nmod_mpoly_struct*> members_;
    std::vector<exponent_list> leads_;
    std::vector<nmod_mpoly_struct*> divisors_; ///< the members with minimal leading monomials
    std::vector<nmod_mpoly_struct*> quotients_;
    std::set<pair> pairs_;
    std::set<exponent_list> solved_;
};

fibre_ideal::fibre_ideal(const elements& functions, std::vector<variable> unknowns,
                         specialization point)
    : unknowns_(std::move(unknowns)), point_(std::move(point)) {
    elements bottoms = transformed(functions, &element::denominator);
    std::map<size_t, const ring::rewrite_rule*> rules;
    for (const element& f : functions)
        for (size_t i = 0; i < unknowns_.size() && f.owner(); ++i)
            if (f.owner()->is_algebraic(unknowns_[i]))
                rules[i] = &f.owner()->rule(unknowns_[i]);
    for (const auto& entry : rules)
        bottoms.push_back(entry.second->lead);
    std::set<element> poles;
    for (const element& bottom : bottoms)
        for (const auto& part : factor(bottom).factors)
            if (any_of(unknowns_, [&](variable v) { return part.base.has(v); }))
                poles.insert(part.base);
    count_ = unknowns_.size() + poles.size();
    basis_ = std::make_unique<groebner_basis>(count_, point_.prime());
    // Adds factor * T[index]^power = rest.
    const auto add_rule = [&](const element& factor, size_t index, long power,
                              const element& rest) {
        terms lead;
        add_to(lead, factor, 1);
        terms equation;
        for (const auto& term : lead) {
            exponent_list raised = term.first;
            raised[index] += static_cast<word>(power);
            equation[raised] = term.second;
        }
        add_to(equation, rest, point_.prime() - 1);
        basis_->add(equation);
    };
    for (const element& f : functions)
        basis_->add(level_set(f.numerator(), f.denominator()));
    for (const auto& [index, rule] : rules)
        add_rule(rule->lead, index, rule->degree, rule->tail);
    // Each pole is kept from zero by an unknown that stands for its inverse.
    size_t inverse = unknowns_.size();
    for (const element& pole : poles)
        add_rule(pole, inverse++, 1, 1);
    is_point_ = basis_->is_point();
}

fibre_ideal::~fibre_ideal() = default;

void fibre_ideal::add_to(terms& total, const element& p, word scale) const {
    for (const monomial_term& term : split_by_monomials(p, unknowns_)) {
        exponent_list exponents(term.exponents.begin(), term.exponents.end());
        exponents.resize(count_);
        word& coefficient = total[exponents];
        coefficient = (coefficient + point_(term.coefficient) * scale) % point_.prime();
    }
}

fibre_ideal::terms fibre_ideal::level_set(const element& top, const element& bottom) const {
    const word prime = point_.prime();
    terms equation;
    add_to(equation, top, 1);
    add_to(equation, bottom, prime - point_(top) * power_modulo(point_(bottom), -1, prime) % prime);
    return equation;
}

fibre_ideal::terms fibre_ideal::variation(const element& top, const element& bottom) const {
    return basis_->normal_form(level_set(top, bottom));
}

} // namespace risch
