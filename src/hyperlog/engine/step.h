#pragma once

#include "hyperlog/engine/basis.h"

#include <functional>

namespace risch::hyperlog::engine {

/// A polynomial of the integrand is not linear in the variable.
struct not_linear {
    id polynomial;
    variable in;
};

/// The integration over one variable of a fibration basis, which must be the first that is left.
/// The path passes below each letter and pole on it, so the integrand as a whole must be analytic
/// there, or be meant with those sides.
/// Brown, The massless higher-loop two-point function; Panzer, Algorithms for the symbolic
/// integration of hyperlogarithms, sections 2.2 and 2.3.
class integration_step {
public:
    /// Is given each coefficient of a singular term of the primitive at an end that does not cancel
    /// in the basis. It must throw unless that is zero after all.
    using divergence_test = std::function<void(const function& coefficient, bool at_infinity)>;

    /// Quadratics are split in the last variable; other polynomials throw not_linear.
    integration_step(fibration_basis& basis, std::size_t level, bool is_last, divergence_test test);

    /// From 0 to infinity, compressed.
    [[nodiscard]] function integral(function f, bool is_known_to_converge);
    /// From 0 to the variable.
    [[nodiscard]] function primitive(function f);

private:
    /// The sum of (x - root of the base)^exponent * function, with coefficients that lack x.
    /// Only the variable itself has exponents that are not negative.
    using by_poles = std::map<factor, function>;
    /// The coefficients of t^i * log(t)^j, for t = x or 1/x.
    using log_series = std::vector<std::vector<fraction>>;
    /// The same by {i, j}, for i <= 0; their words are pairs.
    using end_terms = std::map<std::pair<int, int>, function>;

    function with_linear_letters(function f);
    function without_vanishing(function f, const std::set<id>& letters);
    combination with_split_letters(id word);
    by_poles partial_fractions(const function& f);
    by_poles by_parts(by_poles integrand);
    void add_quotient(by_poles& sum, const factor& power, id letter, const summand& s);

    const log_series& series_of(id word, bool at_infinity, int order);
    end_terms terms_at(const by_poles& primitive, bool at_infinity, bool with_singular_terms);
    function value_at(const by_poles& primitive, bool at_infinity, bool may_diverge);
    function in_basis(function pairs);

    fibration_basis& basis_;
    fraction_field& field_;
    point_table& points_;
    word_table& words_;
    std::size_t level_;
    variable x_;
    id origin_; ///< the base x
    bool is_last_;
    divergence_test test_;
    std::unordered_map<key, log_series> series_;
};

} // namespace risch::hyperlog::engine
