#include "domain/real_samples.h"

#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "support/lists.h"

namespace risch {

namespace {

/// The typical point is the last real one up to here if it is positive, else the first after it.
constexpr double typical_place = 0.5;
constexpr double noise = 1e-9;

/// Whether some value lies above the bound and none between low and the bound.
bool lie_above(const std::vector<double>& values, double low, double bound) {
    const auto is_above = [&](double v) { return v > bound + noise; };
    const auto is_between = [&](double v) { return v > low && v < bound - noise; };
    return any_of(values, is_above) && none_of(values, is_between);
}

} // namespace

real_samples::real_samples(exvector functions, exvector symbols, ex x)
    : functions_(std::move(functions)), symbols_(std::move(symbols)), x_(std::move(x)) {}

void real_samples::find_points() const {
    const evaluator total(GiNaC::add(functions_), symbols_);
    const sampler source(domain(), symbols_, x_);
    for (const sample_kind kind : {sample_kind::small, sample_kind::generic}) {
        line& found = lines_.emplace_back();
        double typical = -1;
        for (point& values : source.approximate_points(kind)) {
            if (const auto value = total.approximate(values); !value || value->imag() != 0)
                continue;
            for (size_t i = 0; i < symbols_.size(); ++i)
                if (symbols_[i].is_equal(x_) && (typical < 0 || values[i].real() < typical_place)) {
                    typical = values[i].real();
                    found.typical = found.points.size();
                }
            found.points.push_back(std::move(values));
        }
    }
}

std::vector<double> real_samples::real_values(const ex& z, bool may_circle) const {
    if (lines_.empty())
        find_points();
    const evaluator z_at(z, symbols_);
    std::vector<double> values;
    for (const auto& [points, typical] : lines_) {
        const auto first = points.empty() ? std::nullopt : z_at.approximate(points[typical]);
        if (!first)
            continue;
        if (first->imag() == 0) {
            values.push_back(first->real());
            continue;
        }
        const auto path = transformed(
            points, [&](const point& p) { return z_at.approximate(p).value_or(*first); });
        const double radius = std::abs(*first);
        const auto is_on_circle = [&](std::complex<double> w) {
            return std::fabs(std::abs(w) - radius) < noise * radius;
        };
        if (may_circle && all_of(path, is_on_circle)) {
            values.push_back(radius);
            continue;
        }
        for (size_t i = 1; i < path.size(); ++i) {
            const std::complex<double> a = path[i - 1];
            const std::complex<double> b = path[i];
            if (a.imag() * b.imag() < 0)
                values.push_back((a.real() * b.imag() - b.real() * a.imag()) /
                                 (b.imag() - a.imag()));
        }
    }
    return values;
}

bool real_samples::prefer_reciprocal(const ex& z) const {
    return lie_above(real_values(z, true), noise, 1);
}

bool real_samples::prefer_negated(const ex& z) const {
    return lie_above(real_values(-z, false), -HUGE_VAL, 0);
}

ex real_samples::logarithm(const ex& z) const {
    return log(prefer_negated(z) ? -z : z);
}

} // namespace risch
