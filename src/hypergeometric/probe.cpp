#include "hypergeometric/probe.h"

#include "domain/samples.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::hypergeometric {

namespace {

/// Enough to meet each order of a few parameters.
constexpr size_t sample_count = 48;
constexpr size_t parameter_sets = 12;
/// Its square still shows beside 1 in a double.
constexpr double offset = 1e-5;

bool is_real(std::complex<double> z) {
    return std::abs(z.imag()) <= 1e-9 * std::abs(z.real());
}

} // namespace

probe::probe(const ex& f, const ex& x)
    : symbols_(symbols_of(f)), x_index_(index_of(x, symbols_)), f_(f, symbols_, true),
      is_complex_(has_imaginary_unit(f)) {
    for (const ex& raised : parts_with(x, f, is_a<GiNaC::power>))
        if (!raised.op(1).has(x))
            for (const ex& s : symbols_of(raised.op(1)))
                in_exponents_.push_back(s);
    const sampler points(domain(), symbols_, x);
    for (size_t n = 0; n < sample_count; ++n)
        if (const auto point = points.approximate(sample_kind::positive, n)) {
            all_.push_back(*point);
            if (const auto value = f_.approximate(*point); value && is_real(*value))
                real_.push_back(*point);
        }
    if (real_.empty())
        real_ = all_;
}

const probe::values& probe::values_of(const ex& e) {
    if (const auto found = known_.find(e); found != known_.end())
        return found->second;
    const evaluator compiled(e, symbols_, true);
    return known_[e] = transformed(real_, [&](const sample& s) { return compiled.approximate(s); });
}

bool probe::passes(const ex& point) const {
    return passes(point, {});
}

bool probe::passes_with_whole_exponents(const ex& point) const {
    return !in_exponents_.empty() && passes(point, in_exponents_);
}

bool probe::passes(const ex& point, const exvector& even) const {
    const evaluator position(point, symbols_, true);
    for (size_t n = 0; n < std::min(parameter_sets, all_.size()); ++n) {
        const auto centre = position.approximate(all_[n]);
        sample at = all_[n];
        for (const ex& s : even)
            at[index_of(s, symbols_)] = 2;
        const auto value_at = [&](double distance) {
            at[x_index_] = centre.value_or(0) + distance;
            return f_.approximate(at).value_or(NAN);
        };
        const std::complex<double> right = value_at(offset);
        if (!centre || !is_real(*centre) || !(is_complex_ || is_real(right)))
            continue;
        const std::complex<double> ratio = value_at(-offset) / right;
        if (std::abs(ratio * ratio - 1.0) < 0.01 &&
            std::abs(right) < 1.1 * std::abs(value_at(10 * offset)))
            return true;
    }
    return false;
}

} // namespace risch::hypergeometric
