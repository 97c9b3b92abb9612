#pragma once

#include "numeric/evaluate.h"

#include <map>

namespace risch::hypergeometric {

/// An integrand at sample points with positive parameters. It serves only to choose among forms of
/// the answer that have the same derivative.
class probe {
public:
    using values = std::vector<std::optional<std::complex<double>>>;

    probe(const ex& f, const ex& x);

    /// Those of e at the points where f is real; where it is finite, if there are none.
    [[nodiscard]] const values& values_of(const ex& e);

    /// Whether, for some parameters, f is bounded near the point, and alike on its two sides.
    [[nodiscard]] bool passes(const ex& point) const;
    /// The same where the symbols in the exponents are even numbers; false if there are none.
    [[nodiscard]] bool passes_with_whole_exponents(const ex& point) const;

private:
    using sample = std::vector<std::complex<double>>;

    [[nodiscard]] bool passes(const ex& point, const exvector& even) const;

    exvector symbols_;
    exvector in_exponents_;
    size_t x_index_;
    evaluator f_;
    bool is_complex_;
    std::vector<sample> all_;
    std::vector<sample> real_;
    std::map<ex, values, ex_is_less> known_;
};

} // namespace risch::hypergeometric
