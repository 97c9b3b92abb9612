#include "strategy/equation.h"

#include "kernel/factor.h"
#include "ode/combinations.h"
#include "ode/lode.h"
#include "ode/system.h"
#include "present/present.h"
#include "present/simplify.h"
#include "structure/components.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/meaning.h"
#include "transform/lambert_variable.h"

namespace risch {
namespace {

/// Each doubles the cases.
constexpr size_t most_signs = 3;
/// Each is a case, and those of several curves multiply.
constexpr size_t most_components = 8;

ex with_opposite_unit(const ex& e) {
    return is_a<numeric>(e) ? e.conjugate() : map_operands(e, with_opposite_unit);
}

/// An equation in a tower. The entries are those of the matrices, those of the sides, and last the
/// derivative of the tower's variable.
class tower_equation {
public:
    tower_equation(const linear_equation& shape, converted& input)
        : input_(input), field_(input.field()), sides_(shape.sides.size()),
          rows_(shape.unknowns, {std::vector<linear_operator>(shape.unknowns), {}}) {
        auto entry = input.images().begin();
        const linear_operator derivation = polynomial::monomial(input.images().back(), 1);
        linear_operator power(1);
        for (size_t k = 0; k < shape.matrices.size(); ++k) {
            for (system_row& row : rows_)
                for (linear_operator& a : row.operators)
                    a = a + power * *entry++;
            power = compose(derivation, power, field_);
        }
        for (size_t i = 0; i < sides_; ++i)
            for (system_row& row : rows_)
                row.right.push_back(*entry++);
        if (rows_[0].operators[0].is_zero())
            throw std::invalid_argument("every coefficient of the equation is zero");
    }

    [[nodiscard]] written_solutions solve(bool is_real) const {
        system_solutions space = solutions();
        space.basis = in_echelon_form(space.basis);
        if (is_real)
            make_real(space.basis);
        return {transformed(space.basis, [&](const system_solution& s) { return written(s); }),
                doubt_about(space)};
    }

private:
    [[nodiscard]] system_solutions solutions() const {
        if (rows_.size() > 1) {
            const element scale = rows_[0].operators[0].leading().inverse();
            linear_system monic = rows_;
            for (system_row& row : monic) {
                for (linear_operator& a : row.operators)
                    a = a * scale;
                row.right = combine_rows({scale}, {row.right});
            }
            return solve_system(monic, field_);
        }
        const solution_space space = solve_lode(rows_[0].operators[0], rows_[0].right, field_);
        return {transformed(space.basis,
                            [](const solution& s) {
                                return system_solution{s.c, {s.y}};
                            }),
                space.gap};
    }

    [[nodiscard]] bool is_solution(const system_solution& s) const {
        return all_of(rows_, [&](const system_row& row) {
            element error = dot(s.c, row.right);
            for (size_t j = 0; j < s.z.size(); ++j)
                error -= apply_operator(row.operators[j], s.z[j], field_);
            return error.is_zero();
        });
    }

    /// A real equation with sines is solved in exp(I*x); this takes real and imaginary parts.
    void make_real(std::vector<system_solution>& basis) const {
        const std::optional<variable> unit = input_.whole().constants().imaginary_variable();
        if (!unit)
            return;
        const element half = element(1) / 2;
        const element turned = half / input_.whole().variables().get(*unit);
        std::vector<system_solution> parts;
        for (const system_solution& s : basis) {
            const elements conjugate = transformed(s.z, [&](const element& y) {
                return input_.convert(with_opposite_unit(to_expression(y)));
            });
            if (!is_solution({s.c, conjugate}))
                return;
            parts.push_back({s.c, combine_rows({half, half}, {s.z, conjugate})});
            parts.push_back({elements(sides_), combine_rows({turned, -turned}, {s.z, conjugate})});
        }
        basis.clear();
        element_matrix rows;
        for (const system_solution& s : parts) {
            elements& row = rows.emplace_back(s.c);
            row.insert(row.end(), s.z.begin(), s.z.end());
            if (field_.constant_relations(rows).empty())
                basis.push_back(s);
            else
                rows.pop_back();
        }
        basis = in_echelon_form(basis);
    }

    /// Why the space may lack solutions. A space of the highest possible dimension lacks none.
    [[nodiscard]] std::string doubt_about(const system_solutions& space) const {
        const auto order = static_cast<size_t>(rows_[0].operators[0].degree());
        if (space.basis.size() == sides_ + order * rows_.size())
            return {};
        if (!space.gap.empty())
            return space.gap;
        const auto served =
            count_if(space.basis, [](const system_solution& s) { return !all_zero(s.c); });
        elements subjects;
        for (const system_row& row : rows_) {
            for (const linear_operator& a : row.operators)
                subjects.insert(subjects.end(), a.coefficients().begin(), a.coefficients().end());
            if (static_cast<size_t>(served) < sides_)
                subjects.insert(subjects.end(), row.right.begin(), row.right.end());
        }
        return input_.whole().doubt_about(subjects);
    }

    /// A homogeneous solution loses the constant factor of its first entry that is not zero.
    [[nodiscard]] written_solution written(system_solution s) const {
        const auto shown = [&](const element& a) { return present(a, input_.whole()); };
        s.z.resize(rows_.size());
        if (!all_zero(s.c))
            return {transformed(s.c, shown), transformed(s.z, shown)};
        const auto lead = static_cast<size_t>(
            std::find_if_not(s.z.begin(), s.z.end(), std::mem_fn(&element::is_zero)) - s.z.begin());
        const element unit = factor_squarefree(s.z.at(lead)).unit;
        exvector y = transformed(combine_rows({unit.inverse()}, {s.z}), shown);
        const auto [constant, rest] = split_constant_factor(y[lead], input_.whole().x());
        for (ex& entry : y)
            entry /= constant;
        y[lead] = rest;
        return {exvector(sides_), y};
    }

    converted& input_;
    differential_field field_;
    size_t sides_;
    linear_system rows_;
};

using joiner = std::function<ex(const exvector& values)>;

/// The solutions that are those of each case where it applies; none unless all cases are complete
/// and serve the same right sides.
std::optional<written_solutions> joined_cases(const std::vector<written_solutions>& cases,
                                              const joiner& join, const ex& x) {
    written_solutions result = cases[0];
    for (const written_solutions& other : cases) {
        if (!other.doubt.empty() || other.basis.size() != result.basis.size())
            return std::nullopt;
        for (size_t i = 0; i < result.basis.size(); ++i)
            for (size_t k = 0; k < result.basis[i].c.size(); ++k)
                if (!converts_to_zero(result.basis[i].c[k] - other.basis[i].c[k], x))
                    return std::nullopt;
    }
    for (size_t i = 0; i < result.basis.size(); ++i)
        for (size_t j = 0; j < result.basis[i].y.size(); ++j)
            result.basis[i].y[j] = join(transformed(
                cases, [&](const written_solutions& one) { return one.basis[i].y[j]; }));
    return result;
}

class case_solver {
public:
    case_solver(const linear_equation& shape, exvector entries, ex x)
        : shape_(shape), entries_(std::move(entries)), x_(std::move(x)) {}

    /// Where the locally constant expressions have the fixed values, so many of which are signs.
    [[nodiscard]] written_solutions solve(const exmap& fixed, size_t signs) const {
        std::optional<converted> input;
        try {
            input.emplace(entries_, x_, fixed);
        } catch (const several_components& curve) {
            return on_each(curve, fixed, signs);
        }
        written_solutions found =
            tower_equation(shape_, *input).solve(none_of(entries_, has_imaginary_unit));
        const exvector open = input->whole().constants().signs();
        if (found.doubt.empty() || open.empty() || signs + open.size() > most_signs)
            return found;
        return for_each_sign(open[0], fixed, signs).value_or(found);
    }

private:
    [[nodiscard]] std::optional<written_solutions> for_each_sign(const ex& sign, exmap fixed,
                                                                 size_t signs) const {
        std::vector<written_solutions> cases;
        for (const int value : {1, -1}) {
            fixed[sign] = value;
            cases.push_back(solve(fixed, signs + 1));
        }
        const auto join = [&](const exvector& y) {
            const ex both = (1 + sign) * y[0] / 2 + (1 - sign) * y[1] / 2;
            try {
                const converted image({both}, x_);
                return present(image[0], image.whole());
            } catch (const several_components&) {
                return ex(both);
            }
        };
        return joined_cases(cases, join, x_);
    }

    [[nodiscard]] written_solutions on_each(const several_components& curve, const exmap& fixed,
                                            size_t signs) const {
        if (fixed.size() - signs + curve.indicators.size() > most_components)
            throw gave_up("there are too many components of curves");
        std::vector<written_solutions> cases;
        for (size_t i = 0; i < curve.indicators.size(); ++i) {
            cases.push_back(solve(curve.on(i, fixed), signs));
            if (!cases.back().doubt.empty())
                return {{}, cases.back().doubt};
        }
        const auto join = [&](const exvector& y) {
            // Each value is also evaluated on the other components, where it must have no pole.
            try {
                for (size_t i = 0; i < y.size(); ++i)
                    (void)converted(y, x_, curve.on(i, fixed));
            } catch (const std::overflow_error&) {
                throw gave_up("a solution on one component of a curve has no value on another");
            }
            return curve.joined(y, x_);
        };
        return joined_cases(cases, join, x_)
            .value_or(written_solutions{{},
                                        "the outcome depends on the factor that has the root " +
                                            described(curve.root)});
    }

    const linear_equation& shape_;
    exvector entries_;
    ex x_;
};

} // namespace

written_solutions solve_equation(const linear_equation& equation, const ex& x) {
    exvector entries;
    for (const auto* blocks : {&equation.matrices, &equation.sides})
        for (const exvector& block : *blocks)
            entries = joined(std::move(entries), block);
    const lambert_variable chart(entries, x);
    written_solutions found =
        case_solver(equation, joined(chart.forward(entries), {chart.rate()}), chart.variable())
            .solve({}, 0);
    for (written_solution& s : found.basis)
        for (exvector* part : {&s.c, &s.y})
            for (ex& entry : *part)
                entry = chart.back(entry);
    return found;
}

} // namespace risch
