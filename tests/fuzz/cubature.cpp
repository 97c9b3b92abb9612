// A nest needs too many points for GiNaC's evalf, so it is turned into a function on long doubles.
#include "quadrature.h"
#include "support/expression.h"

#include <cmath>
#include <map>

namespace risch::fuzz {
namespace {

using real_function = std::function<long double()>;

class nest_evaluator {
public:
    explicit nest_evaluator(int steps_per_unit) {
        for (int i = -3 * steps_per_unit; i <= 3 * steps_per_unit; ++i) {
            const long double t = static_cast<long double>(i) / steps_per_unit;
            const long double u = std::exp(3.5L * std::sinh(t));
            nodes_.emplace_back(u, u * 3.5L * std::cosh(t) / steps_per_unit);
        }
    }

    real_function of(const ex& e) {
        if (is_a<GiNaC::integral>(e))
            return of_integral(e);
        if (to_text(e) == "Infinity")
            return [] { return HUGE_VALL; };
        if (is_a<symbol>(e))
            return [&value = values_.at(e)] { return value; };
        if (e.nops() == 0)
            return [z = rounded(ex_to<numeric>(e.evalf()))] {
                return z.imag() == 0 ? z.real() : std::nan("");
            };
        if (e.nops() == 1)
            return [f = unary(function_name(e)), u = of(e.op(0))] { return f(u()); };
        real_function all = of(e.op(0));
        for (std::size_t i = 1; i < e.nops(); ++i)
            all = [f = binary(e), u = all, v = of(e.op(i))] { return f(u(), v()); };
        return all;
    }

private:
    using unary_function = long double (*)(long double);
    using binary_function = long double (*)(long double, long double);

    static unary_function unary(const std::string& name) {
        static const std::map<std::string, unary_function> all{{"exp", expl},   {"log", logl},
                                                               {"sin", sinl},   {"cos", cosl},
                                                               {"atan", atanl}, {"abs", fabsl}};
        return all.at(name);
    }

    static binary_function binary(const ex& e) {
        static const std::map<std::string, binary_function> all{
            {"add", [](long double u, long double v) { return u + v; }},
            {"mul", [](long double u, long double v) { return u * v; }},
            {"power", [](long double u, long double v) { return v == -1 ? 1 / u : powl(u, v); }},
            {"min", fminl},
            {"max", fmaxl}};
        return all.at(is_a<GiNaC::function>(e) ? function_name(e)
                                               : ex_to<GiNaC::basic>(e).class_name());
    }

    real_function of_integral(const ex& e) {
        long double& x = values_[e.op(0)];
        return [this, &x, a = of(e.op(1)), b = of(e.op(2)), f = of(e.op(3))] {
            const long double start = a();
            const long double length = b() - start;
            long double sum = 0;
            for (const auto& [u, weight] : nodes_) {
                const long double scale = std::isinf(length) ? 1 : length / (1 + u);
                x = start + u * scale;
                sum += f() * weight * (std::isinf(length) ? 1 : scale / (1 + u));
            }
            return sum;
        };
    }

    std::vector<std::pair<long double, long double>> nodes_; ///< on 0..Infinity, with weights
    std::map<ex, long double, GiNaC::ex_is_less> values_;
};

} // namespace

std::optional<estimate> cubature(const ex& nest) {
    const auto is_integral = [](const ex& e) { return is_a<GiNaC::integral>(e); };
    const int steps = subexpressions(nest, is_integral).size() > 2 ? 6 : 16;
    try {
        const auto fine = static_cast<double>(nest_evaluator(steps).of(nest)());
        const auto coarse = static_cast<double>(nest_evaluator(steps * 2 / 3).of(nest)());
        const double mass = std::abs(fine) + 0.01;
        if (std::isfinite(fine + coarse)) // the nodes stop 1e-15 from the ends
            return estimate{fine, std::abs(fine - coarse) / mass + 1e-7, mass};
    } catch (const std::out_of_range&) { // a function or a symbol without a value
        return std::nullopt;
    }
    return std::nullopt;
}

} // namespace risch::fuzz
