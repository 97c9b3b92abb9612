#include "subfield/galois.h"

#include "subfield/generate.h"
#include "subfield/points.h"
#include "subfield/symmetry.h"
#include "subfield/writing.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {
namespace {

/// The shifts and scalings of the generators of a field that commute with D and fix a subfield.
class symmetry_search {
public:
    symmetry_search(const subfield& top, const known_field& middle, const known_field& base)
        : top_(top), middle_(middle), whole_(top.whole()),
          fixed_(transformed(middle.functions, [&](const element& a) { return top.rewrite(a); })) {
        for (const auto& [t, g] : top.generators()) {
            const generator& step = *whole_.generator_of(t);
            if (base.holds(g))
                continue;
            if (step.members || (step.kind == generator_kind::algebraic && !step.is_radical())) {
                if (!middle.holds(g))
                    throw gave_up(
                        to_text(written_generator(g, whole_)) +
                        " is neither an antiderivative nor the exponential of an integral");
                still_.push_back(t);
                continue;
            }
            const element& slope = top.derivative(t);
            const bool is_primitive = !slope.has(t) && step.kind == generator_kind::primitive;
            (is_primitive ? shifted_ : scaled_) |= only(t);
            if (step.is_radical())
                fixed_.push_back(top.rewrite(step.argument.value()));
        }
        for (const variable t : still_)
            if (whole_.variables().is_algebraic(t))
                for (const element& c : whole_.variables().minimal(t).coefficients())
                    fixed_.push_back(top.rewrite(c));
    }

    /// With `is_affine` antiderivatives are scaled too, as asin(x) changes its sign.
    void solve(bool is_affine) {
        is_affine_ = is_affine;
        linear_forms forms(whole_, shifted_);
        power_products products(whole_, is_affine ? scaled_ | shifted_ : scaled_);
        for (const element& a : fixed_) {
            forms.add(a);
            products.add(a);
        }
        for (const variable t : members(shifted_ | scaled_)) {
            const element rate = top_.derivative(t) / whole_.variables().get(t);
            forms.add(is_shifted(t) ? top_.derivative(t) : rate);
            products.add(is_shifted(t) && !is_affine ? top_.derivative(t) : rate);
        }
        forms_ = forms.basis();
        columns_ = products.columns();
        characters_ = products.lattice();
    }

    /// Whether the subfield holds all that the symmetries fix. They are then all its automorphisms.
    [[nodiscard]] bool is_complete() const {
        const auto is_held = [&](const element& a) {
            return middle_.holds(substitute(a, top_.generators()));
        };
        const auto is_form_held = [&](const auto& form) { return is_held(form.second); };
        if (!is_affine_ && !all_of(forms_, is_form_held))
            return false;
        // Each form is scaled like its pivot, so what is fixed are products of forms and the rest.
        integer_matrix units;
        elements factors;
        for (size_t j = 0; j < columns_.size(); ++j)
            if (const variable t = columns_[j]; !is_shifted(t) || forms_.count(t) != 0) {
                units.emplace_back(columns_.size())[j] = 1;
                factors.push_back(is_shifted(t) ? forms_.at(t) : whole_.variables().get(t));
            }
        const integer_matrix lattice = integer_relations(units, characters_);
        return all_of(lattice,
                      [&](const integer_vector& n) { return is_held(power_product(factors, n)); });
    }

    [[nodiscard]] galois_group_result group() const {
        galois_group_result result;
        result.status = status::solved;
        std::map<variable, ex> shifts;
        std::map<variable, ex> scales;
        for (const auto& [t, g] : top_.generators()) {
            const ex shown = written_generator(g, whole_);
            if (std::count(still_.begin(), still_.end(), t) > 0)
                result.action.emplace_back(shown == shown);
            if (!(shifted_ | scaled_)[static_cast<size_t>(t)])
                continue;
            ex image = shown;
            if (!is_shifted(t) || (is_affine_ && !is_unscaled(t)))
                image *= scales.try_emplace(t, numbered("m", scales.size())).first->second;
            if (is_shifted(t))
                image += shifts.try_emplace(t, numbered("c", shifts.size())).first->second;
            result.action.emplace_back(shown == image);
        }
        for (const auto& entry : forms_) {
            ex form = 0;
            for (const auto& [t, c] : shifts)
                form += to_expression(partial_derivative(entry.second, t)) * c;
            result.equations.emplace_back(form == 0);
        }
        // Without the generators that keep their scale, the lattice may have a smaller basis.
        integer_matrix rows = characters_;
        for (integer_vector& row : rows)
            for (size_t j = 0; j < columns_.size(); ++j)
                row[j] *= static_cast<long>(scales.count(columns_[j]));
        rows = hermite_basis(rows);
        for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
            ex product = 1;
            for (size_t j = 0; j < columns_.size(); ++j)
                if ((*row)[j] != 0)
                    product *= sized_pow(scales.at(columns_[j]), (*row)[j]);
            result.equations.emplace_back(product == 1);
        }
        result.dimension = shifts.size() + scales.size() - result.equations.size();
        return result;
    }

private:
    [[nodiscard]] static ex numbered(const char* letter, size_t before) {
        return symbol(letter + std::to_string(before + 1));
    }
    [[nodiscard]] bool is_shifted(variable t) const { return shifted_[static_cast<size_t>(t)]; }
    [[nodiscard]] bool is_unscaled(variable t) const {
        const integer_vector unit =
            transformed(columns_, [t](variable other) { return other == t ? 1L : 0L; });
        return integer_relations({unit}, characters_) == integer_matrix{{1}};
    }

    const subfield& top_;
    const known_field& middle_;
    const tower& whole_;
    elements fixed_; ///< in the coordinates of the top
    variable_set shifted_;
    variable_set scaled_;
    std::vector<variable> still_; ///< those that are neither; the subfield holds them
    bool is_affine_ = false;
    triangular_set forms_;
    std::vector<variable> columns_; ///< the generators that are scaled
    integer_matrix characters_;     ///< the exponents of their products that stay fixed
};

} // namespace

galois_group_result galois_group(const subfield& top, const known_field& middle,
                                 const known_field& base) {
    const tower& whole = top.whole();
    const variable_set used = support_of(
        variables_of(transformed(top.generators(), [](const auto& entry) { return entry.second; })),
        whole);
    const bool is_plain = all_of(top.generators(), [&](const auto& entry) {
        return entry.second == whole.variables().get(entry.first);
    });
    symmetry_search search(top, middle, base);
    for (const bool is_affine : {false, true}) {
        search.solve(is_affine);
        if (search.is_complete() ||
            (is_plain && !has_opaque(used, whole) && is_jie_tower(used, whole)))
            return search.group();
    }
    throw gave_up("the group may hold more than shifts and scalings");
}

} // namespace risch
