#pragma once

#include "numeric/sweep.h"

namespace risch {

/// An expression as a function of one real variable, for fixed values of its other symbols. Doubles
/// come with no bound on their error.
class line_function {
public:
    using value = std::optional<std::complex<double>>;

    /// The variable is the first symbol. If e holds others than these, it has no values.
    line_function(const ex& e, const exvector& symbols);
    line_function(const line_function&) = delete;
    line_function& operator=(const line_function&) = delete;

    /// Takes the values of the other symbols; the first entry is not used.
    line_function& along(const std::vector<std::complex<double>>& line);

    [[nodiscard]] value operator()(double x);
    [[nodiscard]] std::vector<value> operator()(const std::vector<double>& points);
    /// By way of balls of so many bits, which are the same in each call.
    [[nodiscard]] value precisely(double x, long bits);

private:
    tape program_{stand_ins::none};
    std::vector<slot> inputs_;
    std::optional<slot> result_;
    std::vector<std::complex<double>> line_;
    std::optional<machine<fast_complex>> fast_;
    std::optional<machine<ball>> precise_;
};

} // namespace risch
