#include "subfield/short_generators.h"

#include "catalog/catalog.h"
#include "field/irreducibles.h"
#include "present/simplify.h"
#include "subfield/symmetry.h"
#include "subfield/writing.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch {
namespace {

/// Invariants of a small group have a low degree.
constexpr long highest_generator_degree = 4;
/// Nearly each costs a fibre, if the group is small.
constexpr size_t most_generator_monomials = 130;
/// The search only shortens the answer, so it must leave time for that.
constexpr std::uint64_t search_effort = 1500; // milliseconds

elements images_of(const written_elements& list, elements known = {}) {
    for (const written_element& entry : list)
        known.push_back(entry.image);
    return known;
}

bool has_family(const variable_set& used, const tower& whole) {
    return any_of(whole.generators(),
                  [&](const generator& step) { return step.members && step.occurs_in(used); });
}

/// a in sines and cosines, or their hyperbolic kin, of the highest exponential whose powers it has
/// in symmetric pairs; else as it is.
ex in_sinusoids(const element& a, const tower& whole) {
    for (const variable t :
         descending(a.variables() & variables_of(generator_kind::hyperexponential, whole))) {
        const ex& call = whole.variables().value(t);
        const element& self = whole.variables().get(t);
        const long shift = a.denominator().degree(t);
        const long span = a.degree(t) - a.low_degree(t);
        if (!is_call_of(call, exp_record) || shift != a.denominator().low_degree(t) || span == 0 ||
            span % 2 != 0)
            continue;
        const polynomial p(a * self.pow(shift), t);
        const long centre = p.degree() - span / 2;
        const element sign = p[centre - span / 2] / p.leading();
        bool is_symmetric = (sign * sign).is_one();
        for (long k = 0; k <= span / 2; ++k)
            is_symmetric = is_symmetric && p[centre - k] == sign * p[centre + k];
        if (!is_symmetric)
            continue;
        const bool is_real = !has_imaginary_unit(call.op(0));
        ex total = 0;
        for (long k = 0; k <= span / 2; ++k) {
            const ex u = sized_expand(k * call.op(0) / (is_real ? 1 : GiNaC::I));
            const ex even = is_real ? ex(cosh(u)) : ex(cos(u));
            const ex odd = is_real ? ex(sinh(u)) : ex(sin(u));
            const element c = p[centre + k] * self.pow(centre - shift);
            if (!c.is_zero())
                total += in_sinusoids(c, whole) * (sign.is_one() ? even : odd) / (k == 0 ? 2 : 1);
        }
        return (is_real || sign.is_one() ? 2 : 2 * GiNaC::I) * total;
    }
    return written(a, whole);
}

void sort_by_size(written_elements& list) {
    std::stable_sort(list.begin(), list.end(), [](const auto& a, const auto& b) {
        return size_of(a.value) < size_of(b.value);
    });
}

/// The linear forms and power products in which the functions are written, with the reciprocals of
/// the latter; or else the variables.
elements building_blocks(const elements& functions, const ambient& home) {
    const tower& whole = home.whole();
    const variable_set used = variables_of(functions) & whole.generator_variables();
    const variable_set ground = support_of(used & curve_variables(whole), whole);
    const variable_set unknowns = whole.variables().closure(used);
    const subfield hull =
        home.is_liouvillian()
            ? plain_hull(functions, whole, ground & whole.generator_variables(), merging_limits[1])
                  .field
            : subfield(whole, unknowns, {});
    elements blocks;
    for (const auto& [t, g] : hull.generators()) {
        if (g.has_any(whole.generator_variables() & ~unknowns))
            continue;
        blocks.push_back(g);
        if (whole.generator_of(t)->kind == generator_kind::hyperexponential)
            blocks.push_back(g.inverse());
    }
    return blocks;
}

/// Appends the products of the monomials with the blocks that are new, and not constant.
void raise_block_degree(elements& monomials, const elements& blocks, const tower& whole) {
    elements lower = monomials;
    lower.insert(lower.begin(), 1);
    std::set<element> seen(lower.begin(), lower.end());
    for (const element& m : lower)
        for (const element& block : blocks)
            if (const element product = m * block;
                !whole.is_constant(product) && seen.insert(product).second)
                monomials.push_back(product);
}

/// A growing list of generators over a base.
class selection {
public:
    selection(elements base, const variable_set& horizon, bool is_endless, const ambient& home)
        : base_(std::move(base)), horizon_(horizon), is_endless_(is_endless), home_(home) {}

    [[nodiscard]] const written_elements& chosen() const { return chosen_; }

    [[nodiscard]] const function_field& field() {
        if (!field_) {
            const elements functions = images_of(chosen_, base_);
            field_.emplace(is_endless_ ? with_derivatives(functions, horizon_, home_) : functions,
                           home_.whole());
        }
        return *field_;
    }

    void add(written_element generator) {
        chosen_.push_back(std::move(generator));
        field_.reset();
    }

    /// Takes the smallest of the members that are new, until the field holds the targets.
    bool add_until(written_elements members, const elements& targets) {
        sort_by_size(members);
        if (field().holds_all(targets))
            return true;
        for (written_element& next : members)
            if (!field().holds(next.image)) {
                add(std::move(next));
                if (field().holds_all(targets))
                    return true;
            }
        return false;
    }

private:
    elements base_;
    variable_set horizon_;
    bool is_endless_;
    const ambient& home_;
    written_elements chosen_;
    std::optional<function_field> field_;
};

} // namespace

written_element written_multiple(const element& a, ambient& home) {
    const tower& whole = home.whole();
    const auto [constant, rest] =
        split_constant_factor(smaller(written(a, whole), in_sinusoids(a, whole)), whole.x());
    const ex sign = has_minus_sign(rest) ? -1 : 1;
    return {a / expanded(home.read(constant * sign)), home.restored(rest * sign)};
}

written_elements short_generators(const elements& u, const elements& base,
                                  const written_elements& suggestions, ambient& home) {
    const tower& whole = home.whole();
    elements given = base;
    given.insert(given.end(), u.begin(), u.end());
    const variable_set horizon = home.reach_of(variables_of(given));
    const bool is_endless = has_family(horizon, whole);
    const elements ground = is_endless ? base : with_derivatives(base, horizon, home);

    // Each member that is found spares high derivatives, whose fibres cost the most.
    written_elements members;
    std::unique_ptr<function_field> field;
    const auto renew = [&] {
        field = std::make_unique<function_field>(
            with_derivatives(images_of(members, given), horizon, home), whole);
    };
    renew();
    std::copy_if(suggestions.begin(), suggestions.end(), std::back_inserter(members),
                 [&](const written_element& entry) { return field->holds(entry.image); });
    renew();
    const elements targets = is_endless ? u : field->functions();
    const auto found = within_effort(search_effort, [&]() -> std::optional<written_elements> {
        elements blocks = building_blocks(field->functions(), home);
        const auto is_beyond = [&](const element& g) { return g.has_any(~horizon); };
        erase_if(blocks, is_beyond);
        elements monomials;
        std::set<element> seen;
        for (long degree = 1; degree <= highest_generator_degree; ++degree) {
            raise_block_degree(monomials, blocks, whole);
            if (monomials.size() > most_generator_monomials)
                break;
            for (const element& a : field->combinations_of(monomials))
                if (seen.insert(a).second)
                    members.push_back(written_multiple(a, home));
            if (selection trial(ground, horizon, is_endless, home);
                trial.add_until(members, targets))
                return trial.chosen();
            renew();
        }
        return std::nullopt;
    });
    if (found)
        return *found;
    selection last(ground, horizon, is_endless, home);
    (void)last.add_until(members, targets);
    for (const element& a : targets)
        if (!last.field().holds(a))
            last.add(written_multiple(a, home));
    return last.chosen();
}

written_elements irredundant(written_elements generators, const elements& base,
                             const ambient& home) {
    const tower& whole = home.whole();
    const variable_set horizon = variables_of(images_of(generators));
    const elements ground = with_derivatives(base, horizon, home);
    for (size_t i = generators.size(); i-- > 0;) {
        written_elements others = generators;
        others.erase(others.begin() + static_cast<long>(i));
        elements functions = images_of(others, ground);
        elements endless = functions;
        erase_if(endless, [&](const element& a) {
            return !has_family(home.reach_of(a.variables()), whole);
        });
        for (const element& a : with_derivatives(endless, horizon, home))
            functions.push_back(a);
        if (function_field(functions, whole).holds(generators[i].image))
            generators = std::move(others);
    }
    return generators;
}

ex combined_generator(const written_elements& generators, written_elements candidates,
                      const ambient& home) {
    if (generators.empty())
        return 0;
    candidates.insert(candidates.end(), generators.begin(), generators.end());
    for (const written_element& weight : {written_element{1, 1}, generators[0]}) {
        written_element total{0, 0};
        for (long i = 0; i < static_cast<long>(generators.size()); ++i) {
            const written_element& g = generators[static_cast<size_t>(i)];
            total = {total.image + weight.image.pow(i) * g.image,
                     total.value + sized_pow(weight.value, i) * g.value};
        }
        candidates.push_back(total);
    }
    sort_by_size(candidates);
    const elements targets = images_of(generators);
    for (const written_element& next : candidates)
        if (function_field(with_derivatives({next.image}, variables_of(targets), home),
                           home.whole())
                .holds_all(targets))
            return next.value;
    throw gave_up("no candidate for a single generator could be verified");
}

} // namespace risch
