#include "strategy/relations.h"

#include "domain/check.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "strategy/input.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

#include <numeric>

namespace risch {

namespace {

/// An integrand that is hard alone leaves time for the others.
constexpr std::uint64_t single_effort = 1000; // milliseconds

/// The multiple of a combination whose constants have no denominator.
parametric_relation written(const elements& constants, const antiderivative& found,
                            const tower& whole) {
    element scale = 1;
    for (const element& c : constants)
        scale = lcm(scale, c.denominator());
    parametric_relation relation;
    relation.coefficients.reserve(constants.size());
    for (const element& c : constants)
        relation.coefficients.push_back(c.is_zero() ? 0 : present(c * scale, whole));
    antiderivative integral;
    integral.add(found, scale);
    relation.integral = present(integral, whole);
    return relation;
}

/// Without locally constant factors and terms, an identity in the tower holds everywhere. It is
/// cheaper to verify than by numbers, where long integrals lose all digits of a double.
bool holds_in_tower(const integrable_combination& found, const parametric_relation& relation,
                    converted& image) {
    const tower& whole = image.whole();
    if (!found.integral.lies_in_field() ||
        (whole.variables().algebraics() | whole.constants().opaques()).any())
        return false;
    element error = whole.derive(image.convert(relation.integral));
    for (size_t i = 0; i < relation.coefficients.size(); ++i)
        if (!relation.coefficients[i].is_zero())
            error -= image.convert(relation.coefficients[i]) * image[i];
    return error.is_zero();
}

/// A constant of the tower may be constant only locally, as csgn(x) is.
bool holds_everywhere(const parametric_relation& relation, const exvector& f, const ex& x) {
    exvector terms;
    terms.reserve(f.size());
    for (size_t i = 0; i < f.size(); ++i) {
        if (relation.coefficients[i].has(x))
            return false;
        terms.push_back(relation.coefficients[i] * f[i]);
    }
    return check_antiderivative(direct::sum(terms), relation.integral, x) != check_result::differs;
}

/// The place of the first constant that is not zero.
template <class Constant> size_t pivot_of(const std::vector<Constant>& c) {
    const auto is_zero = [](const Constant& entry) { return entry.is_zero(); };
    return static_cast<size_t>(std::find_if_not(c.begin(), c.end(), is_zero) - c.begin());
}

/// The place after the last constant that is not zero.
size_t end_of(const elements& c) {
    return static_cast<size_t>(
        c.rend() - std::find_if_not(c.rbegin(), c.rend(), std::mem_fn(&element::is_zero)));
}

long term_count(const integrable_combination& relation) {
    long size = 0;
    for (const element& c : relation.c)
        size += c.is_zero() ? 0 : c.term_count();
    for (const element& term : relation.integral.in_field)
        size += term.is_zero() ? 0 : term.term_count();
    return size;
}

/// In reduced echelon form every relation reaches to the last integrands. The next relation with
/// the same end shortens it, so that a recurrence connects neighbours and has a small integral.
void shorten(std::vector<integrable_combination>& basis) {
    for (auto row = basis.begin(); row != basis.end(); ++row) {
        const size_t end = end_of(row->c);
        const auto other = std::find_if(row + 1, basis.end(), [&](const auto& later) {
            return end_of(later.c) == end && later.integral.lies_in_field();
        });
        if (other == basis.end() || !row->integral.lies_in_field())
            continue;
        const element ratio = row->c[end - 1] / other->c[end - 1];
        integrable_combination shorter{row->c, {}};
        for (size_t i = 0; i < end; ++i)
            if (!other->c[i].is_zero())
                shorter.c[i] -= ratio * other->c[i];
        shorter.integral.in_field = {sum(row->integral.in_field) -
                                     ratio * sum(other->integral.in_field)};
        if (term_count(shorter) <= term_count(*row))
            *row = std::move(shorter);
    }
}

/// Whether the parametric algorithm is known to decide everything in the tower.
bool is_plain(const converted& image) {
    return !image.field().is_on_curve() && image.whole().gap().empty() &&
           image.whole().constants().signs().empty();
}

/// Adds a relation for each integrand that any method integrates alone; returns the others.
std::vector<size_t> add_single_integrals(const exvector& f, const ex& x,
                                         parametric_result& result) {
    std::vector<size_t> others;
    for (size_t i = 0; i < f.size(); ++i) {
        const auto integral = within_effort(single_effort, [&] {
            return find_integral(f[i], x, answer_class::elementary).solution();
        });
        if (!integral) {
            others.push_back(i);
            continue;
        }
        result.basis.push_back({exvector(f.size()), *integral});
        result.basis.back().coefficients[i] = 1;
    }
    return others;
}

/// Why the basis may be incomplete for the true functions. A further relation would hold among the
/// integrands at which none of the basis begins, and so among what is left of those.
std::string doubt_about_basis(const integrable_space& space, elements subjects,
                              const converted& image) {
    const tower& whole = image.whole();
    std::string doubt = space.gap.empty() ? whole.doubt_about(subjects) : space.gap;
    if (doubt.empty() || !space.gap.empty() || !whole.gap().empty())
        return doubt;
    for (const integrable_combination& found : space.basis)
        subjects[pivot_of(found.c)] = 0;
    const auto of_remainders = [&] {
        const domain where = domain().where_real(to_expression(sum(subjects)));
        for (element& subject : subjects)
            subject = sum(integrate_partly(subject, image.field()).remainder);
        return std::optional(whole.doubt_about(subjects, where));
    };
    return within_effort(single_effort, of_remainders).value_or(doubt);
}

/// Adds the relations among the chosen integrands, and says whether there may be more.
void add_relations(const exvector& f, const std::vector<size_t>& chosen, converted& image,
                   parametric_result& result) {
    const tower& whole = image.whole();
    const elements subjects = transformed(chosen, [&](size_t i) { return image[i]; });
    integrable_space space = integrate_parametric(subjects, image.field());
    shorten(space.basis);
    std::string doubt = doubt_about_basis(space, subjects, image);
    for (const integrable_combination& found : space.basis) {
        elements c(f.size());
        for (size_t k = 0; k < chosen.size(); ++k)
            c[chosen[k]] = found.c[k];
        parametric_relation relation = written(c, found.integral, whole);
        if (holds_in_tower(found, relation, image) || holds_everywhere(relation, f, whole.x()))
            result.basis.push_back(std::move(relation));
        else
            doubt = "a relation does not hold on every branch";
    }
    result.status = doubt.empty() ? status::solved : status::undecided;
    result.reason = doubt.empty() ? space.obstruction : doubt;
}

} // namespace

exvector prepared_list(const exvector& entries, const ex& x, const std::string& call) {
    exvector prepared;
    prepared.reserve(entries.size());
    for (const ex& f : entries) {
        if (is_a<lst>(f) || is_a<GiNaC::matrix>(f))
            throw std::invalid_argument(call + ": an integrand is a list or matrix");
        prepared.push_back(prepared_integrand(f, x));
    }
    return prepared;
}

parametric_result find_relations(const exvector& f, const ex& x) {
    parametric_result result;
    try {
        std::optional<converted> image;
        try {
            image.emplace(f, x);
        } catch (const gave_up& stop) {
            result.reason = stop.what();
        }
        std::vector<size_t> chosen(f.size());
        std::iota(chosen.begin(), chosen.end(), 0);
        if (!image || !is_plain(*image))
            chosen = add_single_integrals(f, x, result);

        if (image && !chosen.empty())
            add_relations(f, chosen, *image, result);
    } catch (const gave_up& stop) {
        result.reason = stop.what();
    } catch (const interrupted& stop) {
        result.reason = stop.reason;
    }
    if (result.basis.size() == f.size()) {
        result.status = status::solved;
        result.reason = "each has an integral";
    }
    std::stable_sort(result.basis.begin(), result.basis.end(), [](const auto& a, const auto& b) {
        return pivot_of(a.coefficients) < pivot_of(b.coefficients);
    });
    return result;
}

} // namespace risch
