#include "hyperlog/polylogarithms.h"

#include "catalog/catalog.h"
#include "domain/domain.h"
#include "hyperlog/log_products.h"
#include "hyperlog/word_integrator.h"
#include "kernel/linear_algebra.h"
#include "kernel/rational_form.h"
#include "present/compact.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch::hyperlog {

namespace {

real_samples samples_of(const polylog_integrand& integrand) {
    exvector logarithms;
    for (const polylog_function& f : integrand.functions)
        if (f.weight == 1)
            logarithms.push_back(f.value);
    return {logarithms, integrand.symbols, integrand.line->whole().x()};
}

class polylog_integrator {
public:
    explicit polylog_integrator(const polylog_integrand& integrand)
        : integrand_(integrand), functions_(integrand.functions), line_(*integrand.line),
          answer_(line_.whole(), line_.roots()), samples_(samples_of(integrand)),
          products_(line_, samples_, answer_), one_(functions_.size()) {
        for (size_t i = 0; i < functions_.size(); ++i) {
            const ex& value = functions_[i].value;
            if (is_call_of(value, log_record) && value.op(0).is_polynomial(line_.whole().x()) &&
                !form_of(i).is_zero())
                products_.prefer(value, form_of(i));
        }
    }

    ex integrate() {
        add_pending(integrand_.form, 1);
        ex logarithms = 0;
        while (!pending_.empty()) {
            const auto next = pending_.extract(std::prev(pending_.end()));
            const function_powers& m = std::get<function_powers>(next.key());
            const auto [exact, simple] = line_.reduce(sum(next.mapped()));
            if (!exact.is_zero()) {
                answer_.add(exact, integrand_.value_of(m));
                add_pending(integrand_.differential_of(m), -exact);
            }
            if (simple.is_zero())
                continue;
            if (m == one_)
                logarithms += elementary_integral(products_.add_preferred_share(simple));
            else if (const element left = integrate_classically(m, simple); !left.is_zero())
                beyond_classical_[m] += left;
        }
        add_hyperlogarithms(beyond_classical_, integrand_, samples_, answer_);
        return answer_.total() + logarithms;
    }

private:
    /// Every step leads to products that come earlier in this order.
    using rank = std::tuple<long, long, size_t, function_powers>;

    [[nodiscard]] static std::vector<size_t> present_in(const function_powers& m) {
        std::vector<size_t> indices;
        for (size_t i = 0; i < m.size(); ++i)
            if (m[i] != 0)
                indices.push_back(i);
        return indices;
    }

    void add_pending(const function_form& terms, const element& factor) {
        for (const auto& [m, form] : terms) {
            long higher_weight = 0;
            for (const size_t i : present_in(m))
                higher_weight += m[i] * (functions_[i].weight - 1);
            pending_[{weight_of(m, functions_), higher_weight, present_in(m).size(), m}].push_back(
                form * factor);
        }
    }

    [[nodiscard]] ex integral_of_real(const element& f) const {
        const tower& whole = line_.whole();
        const auto [integral, remainder] = integrate_partly(f, whole.field());
        if (!sum(remainder).is_zero())
            throw std::logic_error("a rational form was not integrated");
        if (f.is_zero())
            return 0;
        const ex value = present(integral, whole);
        exmap turned;
        for (const ex& call : subexpressions(
                 value, [&](const ex& e) { return is_call_of(e, log_record) && e.has(whole.x()); }))
            turned[call] = samples_.logarithm(call.op(0));
        return replace(value, turned);
    }

    /// Functions of sines are presented only if real, so real and imaginary part go apart.
    [[nodiscard]] ex elementary_integral(const element& form) const {
        const tower& whole = line_.whole();
        const element f = form * whole.generators().back().derivative;
        if (!whole.is_real() || whole.generators().back().style != exponential_style::circular)
            return integral_of_real(f);
        const element i = whole.constants().imaginary_unit();
        const element conjugate =
            substitute(f, {{line_.coordinate(), line_.t().inverse()},
                           {whole.constants().imaginary_variable().value(), -i}});
        return integral_of_real((f + conjugate) / 2) +
               GiNaC::I * integral_of_real((f - conjugate) / (2 * i));
    }

    /// The differential of a function of weight 1.
    [[nodiscard]] element form_of(size_t i) const {
        const auto found = functions_[i].differential.find(one_);
        return found == functions_[i].differential.end() ? element() : found->second;
    }

    const line_logarithm& logarithm(size_t i) {
        auto known = logarithms_.find(i);
        if (known == logarithms_.end()) {
            if (form_of(i).is_zero())
                throw gave_up("a logarithm is locally constant");
            known = logarithms_
                        .emplace(i, line_logarithm{functions_[i].value, line_.residues(form_of(i))})
                        .first;
        }
        return known->second;
    }

    bool is_moebius(size_t i) {
        return as_fraction(form_of(i), line_.coordinate()).denominator.degree() <= 2 &&
               logarithm(i).is_moebius();
    }

    /// Returns the part of the form that needs more than classical polylogarithms.
    element integrate_classically(const function_powers& m, const element& form) {
        if (integrate_power_rule(m, form))
            return 0;
        const std::vector<size_t> indices = present_in(m);
        if (indices.size() == 1)
            return integrate_one_function(indices[0], m[indices[0]], form);
        if (indices.size() > 2)
            return form;
        const size_t i = indices[0];
        const size_t j = indices[1];
        if (raise_order(i, m[i], j, m[j], form) || raise_order(j, m[j], i, m[i], form) ||
            raise_power(m, i, j, form) || raise_power(m, j, i, form))
            return 0;
        if (weight_of(m, functions_) > 2 || prefers_words_)
            return form;
        const element_matrix relations =
            line_.whole().field().constant_relations(as_rows({form, form_of(i), form_of(j)}));
        if (!relations.empty() && relations[0][0].is_one() && is_moebius(i) && is_moebius(j)) {
            for (const element& part :
                 {-relations[0][1] * form_of(i), -relations[0][2] * form_of(j)})
                if (!part.is_zero() && !integrate_classically(m, part).is_zero())
                    throw std::logic_error("a product of two logarithms was not integrated");
        } else {
            products_.add_product(logarithm(i), logarithm(j), form);
        }
        return 0;
    }

    /// F^k dF
    bool integrate_power_rule(const function_powers& m, const element& form) {
        for (size_t i = 0; i < m.size(); ++i) {
            if (functions_[i].differential.size() != 1)
                continue;
            const auto& [expected, expected_form] = *functions_[i].differential.begin();
            function_powers product = expected;
            product[i] = m[i];
            if (const auto c = product == m ? line_.ratio(form, expected_form) : std::nullopt) {
                answer_.add(*c / (m[i] + 1), sized_pow(functions_[i].value, m[i] + 1));
                return true;
            }
        }
        return false;
    }

    /// Whether dz/z is a multiple of the form for each part Li(order,z) of the function.
    [[nodiscard]] bool can_raise_order(const polylog_function& f, const element& form) const {
        return !f.parts.empty() && all_of(f.parts, [&](const polylog_part& part) {
            return line_.ratio(form, line_.dlog(part.z));
        });
    }

    /// L^k * Li(order,z) * dz/z, where dL is a multiple of dz/z.
    bool raise_order(size_t power, long k, size_t polylog, long polylog_exponent,
                     const element& form) {
        const polylog_function& f = functions_[polylog];
        const auto c =
            functions_[power].weight == 1 ? line_.ratio(form, form_of(power)) : std::nullopt;
        if (polylog_exponent != 1 || !c || !can_raise_order(f, form))
            return false;
        const ex& L = functions_[power].value;
        answer_.add(f.offset * *c / (k + 1), sized_pow(L, k + 1));
        for (const polylog_part& part : f.parts) {
            const element share = form / line_.dlog(part.z);
            products_.add_chain(part.coefficient * share, L, k, share / *c, f.weight + 1,
                                part.z_as_written);
        }
        return true;
    }

    /// L^k * N * dL, by parts.
    bool raise_power(const function_powers& m, size_t power, size_t other, const element& form) {
        if (functions_[power].weight != 1 || m[other] != 1 || functions_[other].weight != 1)
            return false;
        const auto c = line_.ratio(form, form_of(power));
        if (!c)
            return false;
        function_powers raised = m;
        const element factor = *c / ++raised[power];
        answer_.add(factor, integrand_.value_of(raised));
        raised[other] = 0;
        add_pending({{raised, form_of(other)}}, -factor);
        return true;
    }

    /// F * dz/z for the parts Li(order,z) of F.
    void add_next_order(const polylog_function& f, const element& form) {
        add_pending({{one_, form}}, f.offset);
        for (const polylog_part& part : f.parts)
            products_.add_chain(part.coefficient * form / line_.dlog(part.z), 1, 0, 0, f.weight + 1,
                                part.z_as_written);
    }

    element integrate_one_function(size_t i, long k, element form) {
        const polylog_function& f = functions_[i];
        if (k == 1 && !f.parts.empty()) {
            const element rate = line_.dlog(f.parts[0].z);
            const element share = can_raise_order(f, form) ? form
                                  : f.parts.size() == 1    ? line_.share_in(form, rate) * rate
                                                           : element();
            if (!share.is_zero())
                add_next_order(f, share);
            if ((form -= share).is_zero())
                return 0;
        }
        if (f.weight == 1 && k == 1 && add_from_positive_value(f, form))
            return 0;
        if (f.weight == 1 && is_moebius(i))
            products_.add_power(logarithm(i), k, form);
        else if (f.weight == 1 && k == 1)
            products_.add_linear(f.value, form_of(i), form);
        else if (!prefers_words_ && f.weight == 1 && k == 2)
            products_.add_product(logarithm(i), logarithm(i), form);
        else if (!prefers_words_ && f.weight == 2 && k == 1 && !f.parts.empty())
            add_dilogarithm(f, form);
        else
            return form;
        return 0;
    }

    /// log(u) * dz/z with u = c*(1-z) for a positive number c: then log(u) = log(c) + log(1-z).
    bool add_from_positive_value(const polylog_function& f, const element& form) {
        if (f.parts.size() != 1)
            return false;
        const element u = 1 - f.parts[0].z;
        const residue_table poles = line_.residues(form, true);
        const auto c = poles.size() == 2 ? line_.value_at(u, poles.rbegin()->first) : std::nullopt;
        if (!c || u == *c || line_.roots().is_generic(*c) || has_symbols(to_expression(*c)) ||
            domain().sign(to_expression(*c)) != 1)
            return false;
        const element z = 1 - u / *c;
        const auto share = line_.ratio(form, line_.dlog(z));
        if (!share)
            return false;
        const element constant =
            f.offset -
            f.parts[0].coefficient * line_.whole().constants().convert(log(to_expression(*c)));
        add_pending({{one_, form}}, constant);
        answer_.add(f.parts[0].coefficient * *share, Li2(compact(z)));
        return true;
    }

    /// Li2 * form, by parts.
    void add_dilogarithm(const polylog_function& f, const element& form) {
        const line_logarithm L = products_.logarithm_of(form);
        answer_.add(1, L.value * f.value);
        for (const auto& [m, inner_form] : f.differential) {
            if (m == one_)
                products_.add_linear(L.value, form, -inner_form);
            else
                products_.add_product(L, logarithm(present_in(m)[0]), -inner_form);
        }
    }

    const polylog_integrand& integrand_;
    const std::vector<polylog_function>& functions_;
    projective_line& line_;
    term_sum answer_;
    real_samples samples_;
    log_products products_;
    function_powers one_;
    /// An integrand with G or H in it is not worth the long classical forms of weight 3.
    bool prefers_words_ = any_of(
        functions_, [](const polylog_function& f) { return f.weight > 1 && f.parts.empty(); });
    std::map<rank, elements> pending_;
    std::map<size_t, line_logarithm> logarithms_;
    function_form beyond_classical_;
};

} // namespace

std::optional<ex> integrate_polylogarithms(const ex& f, const ex& x) {
    const auto integrand = as_polylog_integrand(f, x);
    return integrand ? std::optional(polylog_integrator(*integrand).integrate()) : std::nullopt;
}

} // namespace risch::hyperlog
