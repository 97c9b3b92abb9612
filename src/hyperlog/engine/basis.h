#pragma once

#include "hyperlog/engine/constants.h"
#include "hyperlog/engine/function.h"
#include "hyperlog/engine/radicals.h"

namespace risch::hyperlog::engine {

/// The fibration basis for an order x0, x1, ... of positive variables. Its elements are
///     G(w0,x0) * G(w1,x1) * ... * (a monomial in constants),
/// as germs at the corner x0 << x1 << ... << 1. A letter of wi is an irreducible polynomial P whose
/// first variable is xi, which is its level, and stands for the form dlog(P) in xi. An element is
/// stored as the one word w0 w1 ..., with a last letter for the monomial.
///
/// An integration leaves periods Z(a1,...,an): G at infinity, regularised, whose letters are points
/// and lie above the path if they are positive. A key pairs such a word with an element.
/// Panzer, Algorithms for the symbolic integration of hyperlogarithms, sections 2.4 and 2.5.
class fibration_basis {
public:
    fibration_basis(point_table& points, std::vector<variable> order);

    point_table& points;
    fraction_field& field;
    const std::vector<variable> order;
    radical_table radicals;
    constant_ring constants;
    word_table words;   ///< in polynomials
    word_table periods; ///< in points

    /// The monomial, if the letter stands for one.
    [[nodiscard]] static std::optional<id> monomial_of(id letter);
    /// That of its first letter; order.size() for a constant.
    [[nodiscard]] std::size_t level_of(id word) {
        return word == 0 ? order.size() : letter_level(words.head(word));
    }
    [[nodiscard]] int corner_sign(id point);

    /// A combination of pairs, in the variables from the level on, in the basis. The derivative in
    /// the first variable and the regularised limit at its zero are such combinations again. They
    /// are remembered for each period, and taken of the whole sum, so that terms cancel early.
    [[nodiscard]] combination rewritten(combination pairs, std::size_t level);
    /// The same with each period as words G(w,1), which count as constants. If their letters are
    /// not numbers that can be reduced, they are opaque, and the tag is their word.
    [[nodiscard]] combination with_constant_periods(const combination& pairs);

    [[nodiscard]] combination product(const combination& a, const combination& b);
    /// G(letters,argument) on GiNaC's branch.
    [[nodiscard]] combination hyperlogarithm(const std::vector<fraction>& letters,
                                             const fraction& argument);

private:
    /// count * dlog(letter) * Z(period)
    struct slope_term {
        id letter;
        id period;
        int count;
    };
    /// What is known of a period in its first variable.
    struct period_facts {
        meter::vector<slope_term> slope;
        combination limit;
        std::uint8_t level = unknown;
        bool has_slope = false;
        bool has_limit = false;
    };
    static constexpr std::uint8_t unknown = 255;

    std::size_t letter_level(id letter);
    std::size_t point_level(id point);
    period_facts& facts_of(id period);
    const meter::vector<slope_term>& slope_of(id period);
    const combination& limit_of(id period);
    void append_limit(combination& sum, id period, std::size_t level, id element,
                      const rational& scale);

    id constant_element(id monomial);
    const combination& product(id u, id v);
    combination logarithm(id point);
    const combination& moebius_image(id period, int sign);
    const combination& value_at_one(id word);

    std::vector<std::uint8_t> letter_levels_;
    std::vector<std::uint8_t> point_levels_;
    std::deque<period_facts, meter::allocator<period_facts>> facts_;
    std::unordered_map<key, combination> products_;
    std::unordered_map<key, combination> images_;
    std::unordered_map<id, combination> values_at_one_;
};

} // namespace risch::hyperlog::engine
