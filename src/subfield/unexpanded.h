#pragma once

#include "field/family.h"

#include <functional>
#include <limits>

namespace risch {

/// Sums, products and whole powers of elements, its pieces, that have not been multiplied out.
struct unexpanded {
    enum class operation { piece, sum, product, power };
    operation kind = operation::piece;
    element value; ///< of a piece
    std::vector<unexpanded> parts;
    long exponent = 1; ///< of a power, which has one part

    unexpanded(element piece) : value(std::move(piece)) {} // NOLINT(google-explicit-constructor)
    unexpanded(operation how, std::vector<unexpanded> operands, long power = 1)
        : kind(how), parts(std::move(operands)), exponent(power) {}

    [[nodiscard]] bool is_piece() const { return kind == operation::piece; }

    /// The formula over another type of value, which has +, * and the given power.
    template <class Image, class Power>
    [[nodiscard]] auto evaluate(const Image& image, const Power& power) const
        -> decltype(image(value)) {
        if (is_piece())
            return image(value);
        auto result = parts[0].evaluate(image, power);
        for (size_t i = 1; i < parts.size(); ++i)
            result = kind == operation::sum ? std::move(result) + parts[i].evaluate(image, power)
                                            : result * parts[i].evaluate(image, power);
        return kind == operation::power ? power(result, exponent) : result;
    }
};

using unexpanded_list = std::vector<unexpanded>;

/// The sizes up to which formulas are multiplied out, in turn. The last leaves one piece.
constexpr double merging_limits[] = {200, 2e4, 2e6, std::numeric_limits<double>::infinity()};

/// f with every operation carried out that takes no more than about `limit` terms.
[[nodiscard]] unexpanded merged(const unexpanded& f, double limit);

/// f as one element.
[[nodiscard]] element expanded(const unexpanded& f);

[[nodiscard]] elements pieces_of(const unexpanded_list& list);
[[nodiscard]] bool are_pieces(const unexpanded_list& list);

} // namespace risch
