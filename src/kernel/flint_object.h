#pragma once

namespace risch {

/// Owns an object of FLINT's, such as an fmpz_poly_t. The constructor's arguments go to Init.
template <class Type, auto Init, auto Clear> class flint_object {
public:
    template <class... Sizes> explicit flint_object(Sizes... sizes) { Init(value_, sizes...); }
    ~flint_object() { Clear(value_); }
    flint_object(const flint_object&) = delete;
    flint_object& operator=(const flint_object&) = delete;

    [[nodiscard]] auto* raw() { return value_; }
    [[nodiscard]] const auto* raw() const { return value_; }
    const auto* operator->() const { return value_; }

protected:
    Type value_;
};

} // namespace risch
