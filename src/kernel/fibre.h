#pragma once

#include "kernel/modular.h"

#include <memory>

namespace risch {

class groebner_basis;

/// The ideal of the points T with f(T) = f(point) for all the functions f, by Buchberger's
/// algorithm modulo the point's prime. Algebraic unknowns keep their minimal polynomials. Members
/// throw gave_up if the work grows too large, and bad_reduction at a pole.
class fibre_ideal {
public:
    /// Coefficients by the exponents of their monomials.
    using terms = std::map<std::vector<word>, word>;

    fibre_ideal(const elements& functions, std::vector<variable> unknowns, specialization point);
    ~fibre_ideal();
    fibre_ideal(const fibre_ideal&) = delete;
    fibre_ideal& operator=(const fibre_ideal&) = delete;

    /// Whether the point itself is the only one.
    [[nodiscard]] bool is_point() const { return is_point_; }
    /// The normal form of top(T) - bottom(T)*(top/bottom)(point), for two polynomials. It is linear
    /// in top, and empty exactly if top/bottom is constant on the fibre.
    [[nodiscard]] terms variation(const element& top, const element& bottom) const;

private:
    /// Adds scale * p.
    void add_to(terms& total, const element& p, word scale) const;
    [[nodiscard]] terms level_set(const element& top, const element& bottom) const;

    std::vector<variable> unknowns_;
    specialization point_;
    size_t count_ = 0; ///< of the unknowns, and of the inverses of poles behind them
    std::unique_ptr<groebner_basis> basis_;
    bool is_point_ = false;
};

} // namespace risch
