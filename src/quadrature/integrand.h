#pragma once

#include "quadrature/end_bound.h"

#include <memory>

namespace risch::definite {

/// An expression that may hold integrals, on points, ranges and boxes as in a range_machine.
/// On a point an inner integral is done by quadrature. On a range or a box it is its length times
/// the values of its integrand, summed over a cover of its range; it is rough unless that integrand
/// is smooth all along a finite range.
class integrand {
public:
    integrand(const ex& e, const exvector& variables, const domain& known,
              const quadrature_goal& goal);
    ~integrand();
    integrand(const integrand&) = delete;
    integrand& operator=(const integrand&) = delete;

    /// Throws gave_up if an inner integral does not reach these `goal` bits.
    [[nodiscard]] ball at(std::vector<ball> point, long bits, long goal);
    [[nodiscard]] view over(const std::vector<ball>& ranges, long bits);
    [[nodiscard]] ball near(std::vector<ball> boxes);

private:
    class inner_integral;

    std::vector<std::unique_ptr<inner_integral>> inner_;
    std::optional<range_machine> machine_;
};

/// An integrand as a function of its last variable.
class last_variable : public path_function {
public:
    explicit last_variable(integrand& f, std::vector<ball> others = {})
        : f_(f), others_(std::move(others)) {}

    ball at(const ball& x, long bits, long goal) override { return f_.at(with(x), bits, goal); }
    view over(const ball& range, long bits) override { return f_.over(with(range), bits); }
    ball near(const ball& box) override { return f_.near(with(box)); }

private:
    [[nodiscard]] std::vector<ball> with(const ball& x) const {
        std::vector<ball> all = others_;
        all.push_back(x);
        return all;
    }

    integrand& f_;
    std::vector<ball> others_;
};

} // namespace risch::definite
