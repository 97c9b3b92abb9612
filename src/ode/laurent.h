#pragma once

#include "kernel/element.h"

namespace risch {

/// A sparse polynomial in a generator and its reciprocal: the non-zero coefficient of each power.
class laurent {
public:
    laurent() = default;
    /// a, whose denominator may hold t only as a power of it.
    laurent(const element& a, variable t);

    [[nodiscard]] element operator[](long power) const;
    [[nodiscard]] const std::map<long, element>& terms() const { return terms_; }

    void add(long power, const element& coefficient);
    /// Adds factor * t^shift * other.
    void add(const laurent& other, const element& factor, long shift = 0);
    void erase(long power) { terms_.erase(power); }

    /// The terms at the given value of the generator.
    [[nodiscard]] elements terms_at(const element& t) const;

private:
    std::map<long, element> terms_;
};

} // namespace risch
