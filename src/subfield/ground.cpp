#include "subfield/generate.h"

#include "subfield/jacobian.h"
#include "subfield/points.h"
#include "subfield/symmetry.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {
namespace {

/// Larger functions are not differentiated in search of evidence.
constexpr long most_terms_derived = 200;

[[noreturn]] void give_up_on(variable y, const tower& whole) {
    throw gave_up("it is not known how much of the algebraic function " +
                  to_text(whole.variables().value(y)) + " the field holds");
}

/// Elements of K, and the generators of the tower that they are not yet known to give.
class ground_search {
public:
    ground_search(const unexpanded_list& functions, const variable_set& generators,
                  const tower& whole)
        : whole_(whole), generators_(generators),
          algebraic_(generators & whole.variables().algebraics()), unknown_(generators) {
        for (const unexpanded& f : functions) {
            const element a = expanded(f);
            functions_.emplace_back(a);
            known_.insert(a);
            if (!whole.is_constant(a) && a.term_count() <= most_terms_derived &&
                !has_opaque(a.variables(), whole))
                known_.insert({whole.derive(a), whole.derive(a) / a});
        }
    }

    /// Works until the wanted generators are proved or nothing more is; returns the unknown ones.
    variable_set run(const variable_set& wanted) {
        for (size_t before = 0; before != progress() && (wanted & unknown_).any();) {
            before = progress();
            for (const element& a : elements(known_.begin(), known_.end()))
                use_alone(a);
            if (before == progress())
                use_power_products();
            if (before == progress())
                use_transcendental_part();
            if (before == progress())
                use_rank(wanted);
        }
        return unknown_;
    }

private:
    [[nodiscard]] size_t progress() const {
        return known_.size() + (generators_ & ~unknown_).count();
    }

    void learn(const variable_set& proved) {
        for (const variable t : members(proved & unknown_))
            known_.insert(whole_.generator_of(t)->derivative);
        unknown_ &= ~proved;
    }

    void use_alone(const element& a) {
        learn(solved_by(a, unknown_, whole_));
        // An antiderivative that is algebraic over K lies in it.
        const variable_set used = whole_.variables().closure(a.variables());
        if ((used & generators_ & ~algebraic_) == only(0) && !has_opaque(used, whole_))
            learn(only(0));
        for (const variable y : members(a.variables() & algebraic_))
            if (whole_.generator_of(y)->is_radical() && a.degree(y) == a.low_degree(y))
                known_.insert(a.pow(whole_.variables().minimal(y).degree()));
    }

    /// Theorem 3.8, for the generators that lie one level above a differential subfield of K.
    void use_power_products() {
        variable_set below;
        for (const variable t : members(generators_))
            if ((support_of(only(t), whole_) & unknown_).none())
                below |= only(t);
        variable_set level = below;
        for (const variable t : members(generators_ & ~below)) {
            const generator& step = *whole_.generator_of(t);
            const element& slope =
                step.kind == generator_kind::primitive ? step.derivative : step.rate;
            if ((step.kind != generator_kind::algebraic || step.is_radical()) &&
                !slope.has_any(generators_ & ~below) &&
                !step.argument.value_or(0).has_any(generators_ & ~below))
                level |= only(t);
        }
        const variable_set scaled =
            level & ~below & ~variables_of(generator_kind::primitive, whole_);
        power_products products(whole_, scaled);
        for (const element& a : known_)
            if (!a.has_any(generators_ & ~level))
                products.add_certain(a);
        for (const auto& entry : products.basis())
            known_.insert(entry.second);
    }

    void use_transcendental_part() {
        unexpanded_list plain;
        for (const element& a : known_)
            if ((support_of(a.variables(), whole_) & algebraic_).none())
                plain.emplace_back(a);
        const generated_field lower = generate(plain, whole_);
        for (const variable t : members(unknown_))
            if (lower.is_proved && lower.field.holds(whole_.variables().get(t)))
                learn(only(t));
    }

    /// If the ground is algebraic over K, its antiderivatives of elements of K lie in K.
    void use_rank(const variable_set& ground) {
        variable_set ready;
        for (const variable t :
             members(ground & unknown_ & variables_of(generator_kind::primitive, whole_)))
            if (!whole_.generator_of(t)->derivative.has_any(unknown_))
                ready |= only(t);
        const elements pieces = pieces_of(functions_);
        if (ready.none() || has_opaque(support_of(variables_of(pieces), whole_), whole_))
            return;
        const subfield above = plain_hull(pieces, whole_, ground, merging_limits[1]).field;
        if (differential_rank(functions_, subfield(whole_, generators_, {})).rank ==
            above.pivots().count() + (ground & ~algebraic_).count())
            learn(ready);
    }

    const tower& whole_;
    unexpanded_list functions_;
    variable_set generators_;
    variable_set algebraic_;
    variable_set unknown_;
    std::set<element> known_;
};

} // namespace

ground_field ground_of(const unexpanded_list& functions, const tower& whole) {
    const variable_set generators =
        support_of(variables_of(pieces_of(functions)), whole) & whole.generator_variables();
    const variable_set algebraic = generators & whole.variables().algebraics();
    if (algebraic.none())
        return {};
    const variable_set ground = support_of(algebraic, whole) & generators;
    const variable_set open = ground & ground_search(functions, generators, whole).run(ground);
    for (const variable y : members(algebraic)) {
        const bool is_known = !open[static_cast<size_t>(y)];
        if ((support_of(only(y), whole) & open & ~only(y)).any() ||
            !(is_known || whole.generator_of(y)->is_radical()))
            give_up_on(y, whole);
    }
    return {ground, open};
}

subfield without_radicals(const unexpanded_list& functions, const subfield& field,
                          const variable_set& radicals) {
    const tower& whole = field.whole();
    const variable_set exponentials =
        field.pivots() & variables_of(generator_kind::hyperexponential, whole);
    power_products products(whole, exponentials | radicals);
    for (const unexpanded& f : functions)
        products.add(field.rewrite(expanded(f)));
    triangular_set generators;
    for (const variable t : members(field.pivots())) {
        const element& self = generators[t] = whole.variables().get(t);
        products.add(field.derivative(t) / (exponentials[static_cast<size_t>(t)] ? self : 1));
    }
    for (const auto& [t, product] : products.basis()) {
        if (exponentials[static_cast<size_t>(t)])
            generators[t] = product;
        else if (product.has(t))
            give_up_on(t, whole);
    }
    return field.restricted(generators).without(radicals);
}

} // namespace risch
