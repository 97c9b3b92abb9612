#include "elliptic/survey.h"

#include "kernel/roots.h"
#include "numeric/evaluate.h"
#include "numeric/machine.h"
#include "support/lists.h"

namespace risch::elliptic {

namespace {

/// So many reach both signs and all moderate scales of x, and both orders of two parameters.
constexpr size_t sample_count = 42;
constexpr long bits = 128;

elements radicands_among(const ring& variables, const variable_set& radicals) {
    return transformed(members(radicals), [&](variable y) { return -variables.minimal(y)[0]; });
}

/// A value of u in each interval between the real zeros and poles of the elements; none if they
/// hold a transcendental constant.
std::vector<ball> points_between(algebra& field, const elements& watched) {
    const ring& variables = field.variables();
    element all = 1;
    for (element a : watched) {
        all = lcm(all, a.denominator());
        while (a.has_any(variables.algebraics()))
            a = norm(a.numerator(), members(a.variables() & variables.algebraics()).back());
        all = lcm(all, a.numerator());
    }
    const polynomial p(all, field.u());
    if (p.is_zero() || p.variables().any())
        return {};
    std::vector<ball> roots;
    if (p.degree() > 0)
        roots = isolate_roots(transformed(p.coefficients(), &element::to_rational), bits);
    erase_if(roots, [](const ball& root) { return !root.is_real(); });
    const ball one(1, bits);
    if (roots.empty())
        return {one};
    std::vector<ball> points{roots.front() - one, roots.back() + one};
    for (size_t i = 1; i < roots.size(); ++i)
        points.push_back((roots[i - 1] + roots[i]).times_two_to(-1));
    return points;
}

/// The integrand and what a sample holds, compiled once.
class probe {
public:
    probe(algebra& field, const root_curve& curve, const elements& constants)
        : program_(stand_ins::none, field.task().x), x_(field.task().x),
          f_(program_.value(field.task().f)), v_(program_.value(to_expression(curve.position))) {
        for (const auto& root : radicals::radicands_of(field.task().f, x_))
            radicands_.push_back(program_.value(root.base));
        for (const element& c : constants)
            constants_.push_back(program_.value(to_expression(c)));
        variables_ = program_.variables();
        values_.emplace(program_, 53, true);
    }

    [[nodiscard]] exvector symbols() const {
        return transformed(variables_, [&](slot i) { return program_.code()[i].literal; });
    }

    /// Files the point under real or complex.
    void visit(const sampler::point& point) {
        machine<fast_complex>& values = *values_;
        double x = 0;
        for (size_t i = 0; i < variables_.size(); ++i) {
            values.set(variables_[i], fast_complex(point[i]));
            x = program_.code()[variables_[i]].literal.is_equal(x_) ? point[i].real() : x;
        }
        if (!values.run(0, program_.code().size()))
            return;
        const auto is_positive = [&](slot i) {
            return values[i].is_real() && values[i].to_complex().real() > 0;
        };
        (values[f_].is_real() ? real : complex)
            .push_back({(x > 0 ? 2 : 1) / (1 + x * x), all_of(radicands_, is_positive),
                        values[v_].to_complex(),
                        transformed(constants_, [&](slot i) { return values[i].to_complex(); })});
    }

    std::vector<sample> real;
    std::vector<sample> complex;

private:
    tape program_;
    ex x_;
    slot f_;
    slot v_;
    std::vector<slot> radicands_;
    std::vector<slot> constants_;
    std::vector<slot> variables_;
    std::optional<machine<fast_complex>> values_;
};

} // namespace

std::vector<sample> survey(algebra& field, const root_curve& curve, const elements& constants) {
    const problem& task = field.task();
    probe points(field, curve, constants);
    const exvector symbols = points.symbols();
    const sampler source(task.where, symbols, task.x);
    for (size_t n = 0; n < sample_count; ++n)
        if (const auto point = source.approximate(sample_kind::positive, n))
            points.visit(*point);
    const auto is_primary = std::mem_fn(&sample::is_primary);
    // The samples may miss a narrow or a remote interval.
    if (none_of(points.real, is_primary) && symbols.size() == 1 &&
        field.map().forward.is_equal(task.x) && !task.where.is_restricted())
        for (const ball& x :
             points_between(field, radicands_among(field.variables(), field.radicals())))
            points.visit({x.to_complex()});
    std::vector<sample> samples = points.real.empty() ? points.complex : points.real;
    if (none_of(samples, is_primary))
        for (sample& point : samples)
            point.is_primary = true;
    return samples;
}

std::optional<int> constant_sign(const context& site, const ex& local, elements watched) {
    algebra& field = site.field;
    const radicals::chart& map = field.map();
    const ex in_chart = replace(local, map.images);
    const bool has_w = map.w.index > 0;
    const exvector names = has_w ? exvector{map.u, map.w.name} : exvector{map.u};
    if (has_imaginary_unit(map.forward) || !field.task().where.is_real(field.task().x) ||
        !all_of(symbols_of(in_chart), [&](const ex& s) { return is_among(s, names); }))
        return std::nullopt;
    for (const element& radicand : radicands_among(field.variables(), site.smooth_radicals))
        watched.push_back(radicand);
    std::vector<evaluator> radicands;
    for (const ex& root : subexpressions(in_chart, is_root))
        radicands.emplace_back(as_root(root).value().base, names);
    const evaluator value(in_chart, names);
    const evaluator square(has_w ? map.w.power : 1, {map.u});
    const evaluator cosh(map.theta.is_hyperbolic ? map.images.at(map.theta.cosine()) : 1, names);
    std::optional<int> common;
    if (map.theta.is_hyperbolic)
        watched.push_back(field.convert(map.theta.cosine()));
    for (const ball& u : points_between(field, watched)) {
        const ball w = square({u}, bits).sqrt();
        for (const ball& side : {w, -w}) {
            const std::vector<ball> point = has_w ? std::vector{u, side} : std::vector{u};
            if (!w.is_real() || cosh(point, bits).real_sign() == -1)
                continue;
            // A complex radicand could cross its cut anywhere.
            if (!all_of(radicands, [&](const evaluator& e) { return e(point, bits).is_real(); }))
                return std::nullopt;
            const ball there = value(point, bits);
            const auto sign = there.real_sign();
            if (!sign || !there.imag().contains_zero() || common.value_or(*sign) != *sign)
                return std::nullopt;
            common = sign;
            if (!has_w)
                break;
        }
    }
    return common;
}

} // namespace risch::elliptic
