#include "subfield/jacobian.h"

#include "field/irreducibles.h"
#include "subfield/points.h"
#include "subfield/trajectory.h"

namespace risch {
namespace {

/// Each order of a series, and each row of the elimination, loses some bits.
long bits_for(size_t orders) {
    return static_cast<long>(256 + 48 * orders);
}

/// Rows that are certainly independent, in echelon form.
template <class Number> class independent_rows {
public:
    using row = std::vector<Number>;

    [[nodiscard]] size_t count() const { return rows_.size(); }

    /// Takes the row in if it is certainly independent of the others, and says so.
    bool add(row next) {
        spend(rows_.size() * next.size() / 2);
        for (const auto& [pivot, known] : rows_) {
            const Number scale = next[pivot];
            for (size_t j = 0; j < next.size(); ++j)
                next[j] = j == pivot ? scale.like(0) : next[j] + known[j] * scale;
        }
        const auto pivot = find_if(next, std::mem_fn(&Number::is_certainly_nonzero));
        if (pivot == next.end())
            return false;
        const Number scale = pivot->like(-1) / *pivot;
        for (Number& entry : next)
            entry = entry * scale;
        rows_.emplace_back(static_cast<size_t>(pivot - next.begin()), next);
        return true;
    }
    void drop_last() { rows_.pop_back(); }

private:
    std::vector<std::pair<size_t, row>> rows_; ///< each with its pivot, where it has -1
};

/// The Jacobian of some functions and of their derivatives below an order.
class jacobian {
public:
    jacobian(const unexpanded_list& functions, const subfield& field, size_t orders, size_t bound)
        : functions_(functions), field_(field), orders_(orders), bound_(bound),
          used_(variables_of(pieces_of(functions))) {
        for (const auto& entry : field.generators())
            used_ |= entry.second.variables();
        used_ = support_of(used_, field.whole());
    }

    [[nodiscard]] jacobian_rank generic() const {
        jacobian_rank found;
        const auto work = [&](const specialization& point) {
            found = rank_at<modular_number>([&](const element& a) {
                return modular_number{point(a), point.prime()};
            });
        };
        return at_modular_points(field_.whole(), used_, 1, work)
                   ? found
                   : at(places_for(used_, field_.whole())[0]);
    }

    [[nodiscard]] bool is_opaque() const { return has_opaque(used_, field_.whole()); }

    [[nodiscard]] bool is_full_everywhere() const {
        return all_of(places_for(used_, field_.whole()),
                      [&](const auto& place) { return at(place).rank == bound_; });
    }

private:
    [[nodiscard]] jacobian_rank at(const exmap& place) const {
        return rank_at<ball_number>(numeric_point(field_.whole(), used_, place, bits_for(orders_)));
    }

    template <class Number>
    [[nodiscard]] jacobian_rank rank_at(const typename trajectory<Number>::point& point) const {
        trajectory<Number> path(field_.whole(), used_, field_.ground(), point, orders_);
        const std::vector<variable> columns =
            members(used_ & field_.whole().generator_variables() & ~field_.ground());
        const Number zero = point(0);
        const auto row_of = [&](const gradient_series<Number>& slopes, size_t order) {
            std::vector<Number> row(columns.size(), zero);
            for (size_t j = 0; j < columns.size(); ++j)
                if (const auto found = slopes.find(columns[j]); found != slopes.end())
                    row[j] = found->second[static_cast<long>(order)];
            return row;
        };
        std::vector<gradient_series<Number>> growing;
        growing.reserve(functions_.size());
        for (const unexpanded& f : functions_)
            growing.push_back(path.along(f).gradient);
        // Once a derivative of a function adds nothing, none of its higher ones does.
        independent_rows<Number> rows;
        for (size_t order = 0; order < orders_; ++order)
            for (gradient_series<Number>& slopes : growing)
                if (!slopes.empty() && rows.count() < bound_ && !rows.add(row_of(slopes, order)))
                    slopes.clear();
        jacobian_rank result{rows.count(), field_.pivots()};
        if (result.rank == bound_)
            return result;
        for (const variable t : members(field_.pivots()))
            if (rows.add(row_of(path.along(field_.generators().at(t)).gradient, 0))) {
                rows.drop_last();
                result.spanned.reset(static_cast<size_t>(t));
            }
        return result;
    }

    const unexpanded_list& functions_;
    const subfield& field_;
    size_t orders_;
    size_t bound_; ///< on the rank
    variable_set used_;
};

unexpanded_list generators_of(const subfield& field) {
    unexpanded_list list;
    for (const variable t : members(field.pivots()))
        list.emplace_back(field.generators().at(t));
    return list;
}

/// The number of functions that are certainly linearly independent over the constants.
template <class Number>
size_t linear_rank(const elements& functions, const tower& whole, const variable_set& used,
                   const typename trajectory<Number>::point& point) {
    trajectory<Number> path(whole, used, used, point, functions.size());
    independent_rows<Number> rows;
    for (const element& f : functions) {
        const taylor_series<Number> value = path.along(f).value;
        std::vector<Number> row;
        row.reserve(functions.size());
        while (row.size() < functions.size())
            row.push_back(value[static_cast<long>(row.size())]);
        rows.add(std::move(row));
    }
    return rows.count();
}

} // namespace

jacobian_rank differential_rank(const unexpanded_list& functions, const subfield& field) {
    const size_t degree = field.pivots().count();
    return degree == 0 ? jacobian_rank{} : jacobian(functions, field, degree, degree).generic();
}

bool keeps_rank(const unexpanded_list& functions, const subfield& field) {
    const unexpanded_list generators = generators_of(field);
    if (generators.empty())
        return true;
    const jacobian of_functions(functions, field, generators.size(), generators.size());
    return !of_functions.is_opaque() ||
           (of_functions.is_full_everywhere() &&
            jacobian(generators, field, 1, generators.size()).is_full_everywhere());
}

bool is_transcendental_over(const unexpanded& f, const subfield& field) {
    const tower& whole = field.whole();
    unexpanded_list functions = generators_of(field);
    functions.push_back(f);
    const variable_set algebraic =
        support_of(variables_of(pieces_of(functions)), whole) & curve_variables(whole);
    for (const variable y : members(algebraic))
        if (!whole.generator_of(y)->is_radical())
            return false;
    const jacobian joined(functions, field, 1, functions.size());
    return joined.is_opaque() ? joined.is_full_everywhere()
                              : joined.generic().rank == functions.size();
}

void require_independent_generators(const tower& whole) {
    elements slopes;
    elements rates;
    for (const generator& step : whole.generators()) {
        if (step.kind == generator_kind::hyperexponential)
            rates.push_back(step.rate);
        else if (step.kind == generator_kind::primitive)
            slopes.push_back(step.derivative);
    }
    if (rates.size() > 1 && has_opaque(variables_of(rates), whole))
        if (const std::string doubt = whole.doubt_about(rates); !doubt.empty())
            throw gave_up(doubt);
    slopes.insert(slopes.end(), rates.begin(), rates.end());
    const variable_set used = support_of(variables_of(slopes), whole);
    if (!has_opaque(used, whole))
        return;
    size_t generic = slopes.size();
    at_modular_points(whole, used, 1, [&](const specialization& point) {
        generic = linear_rank<modular_number>(slopes, whole, used, [&](const element& a) {
            return modular_number{point(a), point.prime()};
        });
    });
    const long bits = bits_for(slopes.size());
    for (const exmap& place : places_for(used, whole))
        if (linear_rank<ball_number>(slopes, whole, used, numeric_point(whole, used, place, bits)) <
            generic)
            throw gave_up("whether the functions are independent depends on a constant that may "
                          "vanish");
}

} // namespace risch
