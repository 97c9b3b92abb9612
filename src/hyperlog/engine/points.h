#pragma once

#include "hyperlog/engine/fractions.h"

#include <unordered_map>

namespace risch::hyperlog::engine {

/// Interned factored fractions: the roots of linear polynomials, and what comes of them.
class point_table {
public:
    static constexpr id zero = 0;
    static constexpr id one = 1;
    static constexpr id minus_one = 2;

    explicit point_table(fraction_field& field);

    [[nodiscard]] fraction_field& field() const { return field_; }
    [[nodiscard]] id of(const fraction& value);
    [[nodiscard]] const fraction& operator[](id point) const { return values_[point]; }

    [[nodiscard]] id difference(id a, id b);
    /// The zero of a polynomial that is linear in v.
    [[nodiscard]] id root(id base, variable v);

    /// coefficient * v^degree
    struct leading_term {
        int degree;
        id coefficient;
    };
    /// Of a point that is not zero, as v tends to zero.
    [[nodiscard]] leading_term near_zero(id point, variable v);

    /// The first coefficients of the Laurent series of f in v - centre, or in 1/v if there is no
    /// centre. It starts at the order that the factors with that root, or the degree, show. The
    /// factors of the denominator must be at most linear in v.
    [[nodiscard]] std::vector<fraction> expansion(const fraction& f, variable v,
                                                  std::optional<id> centre, int count);

private:
    std::vector<fraction> taylor_series(const polynomial& p, variable v, std::optional<id> centre,
                                        std::size_t count);

    fraction_field& field_;
    std::deque<fraction> values_;
    std::map<std::pair<std::vector<factor>, rational>, id> numbers_;
    std::unordered_map<key, id> differences_;
    std::unordered_map<key, id> roots_;
    std::unordered_map<key, leading_term> leading_terms_;
};

} // namespace risch::hyperlog::engine
