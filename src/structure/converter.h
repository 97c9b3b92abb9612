#pragma once

#include "field/tower.h"

#include <memory>

namespace risch {

/// A tower that holds given expressions, and their images in it.
///
/// Each exponential, logarithm or other primitive is a new generator only if the structure theorem
/// finds no relation to the earlier ones (Kaltofen, The Algebraic Theory of Integration, section
/// 2). What tells the two sides of a relation apart on principal branches, such as sqrt(x^2)/x or
/// log(x^2)-2*log(x), becomes a constant that stands for that locally constant expression, so that
/// to_expression(image) equals the input everywhere. Symbols other than x are parameters.
/// Trigonometric functions are written in exp(I*u); a function whose derivative can be converted
/// enters as a primitive.
class converted {
public:
    /// Throws gave_up for a function that cannot enter, std::overflow_error for a division by zero.
    /// The images hold only where the locally constant expressions in known, as the tower writes
    /// them, have the values given.
    converted(const exvector& inputs, const ex& x, const exmap& known = {});
    ~converted();

    [[nodiscard]] const tower& whole() const;
    [[nodiscard]] differential_field field() const { return whole().field(); }
    [[nodiscard]] const elements& images() const { return images_; }
    [[nodiscard]] const element& operator[](size_t index) const { return images_[index]; }

    /// The image of a further expression. The tower grows as needed; throws gave_up if one of its
    /// generators would have to be rescaled.
    [[nodiscard]] element convert(const ex& e);

private:
    struct state;
    std::unique_ptr<state> state_;
    elements images_;
};

/// Whether e converts to zero. True is certain; false is not where tower::doubt_about objects.
[[nodiscard]] bool converts_to_zero(const ex& e, const ex& x);

} // namespace risch
