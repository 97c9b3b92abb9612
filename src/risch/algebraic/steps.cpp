#include "risch/algebraic/method.h"

#include "curve/model.h"
#include "ode/combinations.h"
#include "risch/rows.h"
#include "support/budget.h"

namespace risch {
namespace {

using verdict = matched_residues::verdict;

/// What a partial answer may spend on logarithms.
constexpr std::uint64_t partial_effort = 60 * effort_millisecond;
constexpr long most_partial_poles = 16;

long pole_count(const elements& coordinates) {
    long count = 0;
    for (const element& entry : coordinates)
        count = std::max(count, entry.denominator().degree(0));
    return count;
}

class curve_integration {
public:
    curve_integration(const curve_method& method, const elements& f)
        : method_(method), base_(method.module().base), inputs_(f.size()),
          rows_(rows_of<integral_row>(f)) {}

    integrable_space run(bool decides) {
        reduce();
        keep(base_.constant_relations(method_.residue_drifts(rests())),
             "a residue on the curve is not constant");
        const size_t bound = rows_.empty() ? 0 : method_.dimension_bound(rests());
        if (bound == 0) {
            keep({}, "modulo a prime, the differential on the curve is not logarithmic");
            return space_;
        }
        separate_poles();
        match_residues(decides);
        integrate_rests();
        for (integral_row& found : rows_)
            if (!all_zero(found.c))
                space_.basis.push_back({std::move(found.c), std::move(found.integral)});
        if (space_.basis.size() == bound)
            space_.gap.clear();
        return space_;
    }

private:
    [[nodiscard]] elements rests() const { return rests_of(rows_); }

    void keep(const element_matrix& combinations, const char* obstruction) {
        if (combinations.size() < rows_.size())
            space_.obstruction = obstruction;
        rows_ = transformed(combinations, [&](const elements& weights) {
            return combined(rows_, weights, inputs_);
        });
    }

    void reduce() {
        element_matrix excess;
        for (integral_row& known : rows_) {
            const curve_reduction reduced =
                hermite_reduce(method_.coordinates(known.rest), method_.module());
            known.integral.in_field.push_back(dot(reduced.integrated, method_.members()));
            known.rest = dot(reduced.rest, method_.members());
            excess.push_back(reduced.excess);
        }
        keep(base_.constant_relations(excess),
             "Hermite reduction leaves a differential with a multiple pole at infinity");
    }

    /// Passes to combinations that share as few poles as can be.
    void separate_poles() {
        if (base_.height > 1 || rows_.size() < 2)
            return;
        element_matrix coordinates;
        elements all;
        for (const integral_row& known : rows_) {
            coordinates.push_back(method_.coordinates(known.rest));
            all.insert(all.end(), coordinates.back().begin(), coordinates.back().end());
        }
        element_matrix polar(rows_.size());
        for (const auto& pole : normal_poles(all, base_)) {
            const polynomial place(pole.first, base_.top().t);
            for (size_t i = 0; i < rows_.size(); ++i)
                for (const element& entry : coordinates[i]) {
                    const elements value = flattened(
                        {value_modulo(entry * pole.first, place, base_.top().t)}, place.degree());
                    polar[i].insert(polar[i].end(), value.begin(), value.end());
                }
        }
        const size_t width = polar[0].size();
        for (size_t i = 0; i < polar.size(); ++i) {
            polar[i].resize(width + polar.size());
            polar[i][width + i] = 1;
        }
        row_reduce(polar);
        for (elements& line : polar)
            line.erase(line.begin(), line.begin() + static_cast<long>(width));
        keep(polar, "");
    }

    /// If the residues of just one row cannot be matched, no combination with it will do.
    void match_residues(bool decides) {
        std::vector<std::pair<size_t, verdict>> failures;
        for (size_t i = 0; i < rows_.size(); ++i) {
            const matched_residues found = method_.match_residues(rows_[i].rest, decides);
            rows_[i].integral.add(found.logarithms);
            rows_[i].rest = found.rest;
            if (found.matched != verdict::all)
                failures.emplace_back(i, found.matched);
        }
        if (failures.size() == 1 && failures[0].second == verdict::impossible) {
            rows_.erase(rows_.begin() + static_cast<long>(failures[0].first));
            space_.obstruction = "the residues on the curve are not those of any logarithms";
        } else if (!failures.empty()) {
            space_.gap = "it is not known whether the divisor of the residues has finite order";
        }
        if (failures.size() > 1 && decides && base_.height == 1)
            share_logarithms(transformed(
                failures, [&](const auto& failure) { return rows_[failure.first].rest; }));
    }

    /// Adds a row for each logarithm that takes its zeros from several forms.
    void share_logarithms(const elements& forms) {
        try {
            const special_logarithms shared = method_.shared_logarithms(forms);
            add_rows(shared);
            space_.gap = shared.gap;
        } catch (const gave_up& stop) {
            space_.gap = stop.what();
        }
    }

    void add_rows(const special_logarithms& logarithms) {
        for (const known_logarithm& logarithm : logarithms.known)
            rows_.push_back({elements(inputs_), logarithm.integral, -logarithm.derivative});
    }

    /// Keeps the combinations whose rest is a derivative, with the help of logarithms that have no
    /// zeros or poles at normal places.
    void integrate_rests() {
        if (base_.height == 1 || all_zero(rests())) {
            keep(base_.constant_relations(as_rows(rests())),
                 "a differential of the first kind is left");
            return;
        }
        const elements forms = rests();
        const special_logarithms specials = method_.specials();
        add_rows(specials);
        const solution_space solutions = integrate_in_field(rests());
        integral_rows next;
        for (const solution& found : solutions.basis) {
            integral_row& row = next.emplace_back(combined(rows_, found.c, inputs_));
            row.integral.in_field.push_back(found.y - method_.mean(found.y));
            row.rest = method_.mean(row.rest);
        }
        rows_ = std::move(next);
        space_.obstruction = "what Hermite reduction leaves on the curve is no derivative";
        std::string gap = solutions.gap.empty() ? specials.gap : solutions.gap;
        const size_t count = served(solutions, forms.size());
        if (!gap.empty() && (count == forms.size() || count == most_served(forms)))
            gap.clear();
        // What is left are the means, which lie below the curve.
        if (!all_zero(rests()))
            add_integrals(rows_, integrate_parametric(rests(), base_), space_);
        if (space_.gap.empty())
            space_.gap = gap;
        rows_ = in_echelon_form(rows_);
    }

    /// For the forms less their means.
    [[nodiscard]] solution_space integrate_in_field(elements forms) const {
        for (element& form : forms)
            form -= method_.mean(form);
        return method_.integrate_in_field(forms);
    }

    /// The dimension of the combinations of the first so many forms that have solutions.
    [[nodiscard]] static size_t served(const solution_space& solutions, size_t count) {
        element_matrix rows;
        for (const solution& found : solutions.basis)
            rows.emplace_back(found.c).resize(count);
        return row_reduce(rows).size();
    }

    /// A bound on that dimension, whatever the logarithms at special places are.
    [[nodiscard]] size_t most_served(const elements& forms) const {
        std::optional<elements> all = method_.special_span();
        if (!all)
            return forms.size();
        all->insert(all->begin(), forms.begin(), forms.end());
        const solution_space solutions = integrate_in_field(*all);
        return solutions.gap.empty() ? served(solutions, forms.size()) : forms.size();
    }

    const curve_method& method_;
    differential_field base_;
    size_t inputs_;
    integral_rows rows_;
    integrable_space space_;
};

} // namespace

integrable_space integrate_by(const curve_method& method, const elements& f, bool decides) {
    return curve_integration(method, f).run(decides);
}

partial_antiderivative reduce_by(const curve_method& method, const element& f) {
    const curve_reduction reduced = hermite_reduce(method.coordinates(f), method.module());
    partial_antiderivative result;
    result.integral.in_field.push_back(dot(reduced.integrated, method.members()));
    element rest = dot(reduced.rest, method.members());
    try {
        const effort_limit limit(partial_effort);
        const integrable_space whole = integrate_by(method, {rest}, false);
        if (!whole.basis.empty()) {
            result.integral.add(whole.basis[0].integral, whole.basis[0].c[0].inverse());
            return result;
        }
        if (method.module().base.height == 1 && pole_count(reduced.rest) <= most_partial_poles) {
            const matched_residues found = method.match_residues(rest, false);
            if (found.matched == verdict::all) {
                result.integral.add(found.logarithms);
                rest = found.rest;
            }
        }
    } catch (const gave_up& stop) {
        trace(std::string("no logarithms on the curve: ") + stop.what());
    }
    result.remainder.push_back(rest);
    return result;
}

} // namespace risch
