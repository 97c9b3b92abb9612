#include "elliptic/frame.h"

#include "elliptic/roots.h"
#include "elliptic/survey.h"

#include <array>
#include <cmath>

namespace risch::elliptic {

namespace {

using number = std::complex<double>;
/// The indices of origin, end, rest and divisor among the lines.
using arrangement = std::array<size_t, 4>;

bool is_real(number z) {
    return std::abs(z.imag()) <= 1e-9 * std::abs(z);
}

/// Up to rounding.
bool is_positive(number z) {
    return std::abs(z) < 1e-9 || (is_real(z) && z.real() > 0);
}

/// Less is better.
struct rating {
    long jumps = 0;
    long unreal = 0;
    bool is_improper = false; ///< m is not between 0 and 1
    long cost = 0;

    bool operator<(const rating& other) const {
        return std::tie(jumps, unreal, is_improper, cost) <
               std::tie(other.jumps, other.unreal, other.is_improper, other.cost);
    }
};

struct rated_frame {
    rating rank;
    frame chosen;
};

/// The lines at the samples. The first constants of a sample are their coefficients.
class layout {
public:
    layout(const context& site, const form& given, const std::vector<polynomial>& lines,
           const elements& more)
        : count_(lines.size()) {
        elements constants;
        for (const polynomial& line : lines)
            constants.insert(constants.end(), {line[0], line[1]});
        constants.insert(constants.end(), more.begin(), more.end());
        is_numerical_ =
            !has_parameters(site.field, given.curve.position) &&
            none_of(constants, [&](const element& c) { return has_parameters(site.field, c); });
        wants_proper_ = is_numerical_ || site.field.task().where.is_ranged(site.field.task().x);
        samples_ = survey(site.field, given.curve, constants);
        is_reached_.resize(count_);
        for (const sample& point : samples_)
            for (const size_t i : neighbours(point))
                is_reached_[i] = is_reached_[i] || given.turns_at(lines[i]);
    }

    [[nodiscard]] bool is_numerical() const { return is_numerical_; }
    /// Whether the line is a turning point at the end of an interval where the integrand is real.
    [[nodiscard]] bool is_reached(size_t line) const { return is_reached_[line]; }

    [[nodiscard]] static number value(const sample& at, size_t line) {
        return at.constants[2 * line] + at.constants[2 * line + 1] * at.v;
    }
    [[nodiscard]] static number bracket(const sample& at, size_t a, size_t b) {
        return at.constants[2 * a + 1] * at.constants[2 * b] -
               at.constants[2 * a] * at.constants[2 * b + 1];
    }

    /// By the values of sin(phi)^2 and m at each sample.
    template <class Values> [[nodiscard]] rating rate(const Values& values) const {
        double total = 0;
        double unreal = 0;
        double improper = 0;
        for (const sample& point : samples_) {
            if (!point.is_primary)
                continue;
            const auto [s, m] = values(point);
            total += point.weight;
            unreal += is_positive(s) && is_positive(1.0 - s) && is_positive(1.0 - m * s)
                          ? 0
                          : point.weight;
            improper += is_positive(m) && is_positive(1.0 - m) ? 0 : point.weight;
        }
        // With parameters no frame is real for all of them, and a small gain is worth no length.
        const double steps = is_numerical_ ? 1000 : 3;
        return {0, total > 0 ? std::lround(std::ceil(steps * unreal / total)) : 0,
                wants_proper_ && improper > 0, 0};
    }

    /// Whether the amplitude lies on a cut of Legendre's integrals at some sample.
    template <class Values> [[nodiscard]] bool meets_cut(const Values& values) const {
        return any_of(samples_, [&](const sample& point) {
            const auto [s, m] = values(point);
            return is_real(s) && is_real(m) && !is_positive(1.0 - s) && !is_positive(1.0 - m * s);
        });
    }

private:
    /// The nearest real branch points on either side, on the projective line.
    [[nodiscard]] std::vector<size_t> neighbours(const sample& at) const {
        std::map<double, size_t> roots;
        for (size_t i = 0; i < count_ && is_real(at.v); ++i) {
            const number slope = at.constants[2 * i + 1];
            if (slope == 0.0)
                roots.emplace(HUGE_VAL, i);
            else if (const number root = -at.constants[2 * i] / slope; is_real(root))
                roots.emplace(root.real(), i);
        }
        if (roots.empty())
            return {};
        const auto right = roots.lower_bound(at.v.real());
        // Rounding may have put v on a root.
        if (right != roots.end() && right->first == at.v.real())
            return {};
        return {std::prev(right == roots.begin() ? roots.end() : right)->second,
                (right == roots.end() ? roots.begin() : right)->second};
    }

    size_t count_;
    bool is_numerical_;
    bool wants_proper_;
    std::vector<sample> samples_;
    std::vector<bool> is_reached_;
};

/// Whether the amplitude goes on smoothly where the tangent is infinite.
bool passes_pole(algebra& field, const root_curve& curve, const std::optional<ratio_root>& root) {
    return root && (root->arc || as_fraction_of_x(field, curve, *root));
}

/// The value of a quadratic at the zero of a line.
element value_at_zero(const polynomial& quadratic, const polynomial& line) {
    return homogeneous_value(quadratic, 2, -line[0], line[1])[0];
}

rated_frame doubled_frame(const context& site, const form& given,
                          const std::vector<polynomial>& lines, const polynomial& quadratic) {
    algebra& field = site.field;
    const element at_first = value_at_zero(quadratic, lines[0]);
    const element ratio = constant_root(field, value_at_zero(quadratic, lines[1]) / at_first, 2);
    const polynomial rest = quadratic * (bracket(lines[0], lines[1]).pow(2) / at_first);
    const polynomial first = lines[0] * ratio;
    const element m =
        ((first + lines[1]).pow(2) - rest).leading() / (4 * (first * lines[1]).leading());
    const layout samples(site, given, lines, {ratio, m});
    std::optional<rated_frame> best;
    for (const size_t i : {0, 1})
        for (const long sign : {1, -1}) {
            const auto direction = static_cast<double>(sign);
            rating rank = samples.rate([&](const sample& at) {
                const number z =
                    direction * at.constants[4] * layout::value(at, 0) / layout::value(at, 1);
                return std::pair(4.0 * z / ((1.0 + z) * (1.0 + z)),
                                 sign > 0 ? at.constants[5] : 1.0 - at.constants[5]);
            });
            rank.cost = (sign > 0 ? 0 : 1) + 2 * lines[1 - i].degree() + static_cast<long>(i);
            if (best && !(rank < best->rank))
                continue;
            const std::array<polynomial, 2> scaled{first * element(sign), lines[1]};
            const auto root = root_of_ratio(site, given, scaled.at(i), scaled.at(1 - i));
            rank.jumps =
                samples.is_reached(1 - i) && !passes_pole(field, given.curve, root) ? 1 : 0;
            if (!best || rank < best->rank)
                best = {rank,
                        {scaled.at(i), scaled.at(1 - i), rest, scaled[0] + scaled[1],
                         sign > 0 ? m : 1 - m, arc_kind::doubled, root}};
        }
    return best.value();
}

/// The search among the arrangements of four lines.
class line_frames {
public:
    line_frames(const context& site, const form& given, const std::vector<polynomial>& lines)
        : site_(site), given_(given), lines_(lines), samples_(site, given, lines, {}) {}

    [[nodiscard]] const layout& samples() const { return samples_; }

    [[nodiscard]] rated_frame best() {
        std::vector<std::pair<rating, arrangement>> rated;
        std::vector<std::pair<rating, arrangement>> angles;
        arrangement at{0, 1, 2, 3};
        do {
            rated.emplace_back(rate(at), at);
            if (is_angle(at))
                angles.push_back(rated.back());
        } while (std::next_permutation(at.begin(), at.end()));
        const bool has_angle = !angles.empty();
        if (has_angle)
            rated = angles;
        std::stable_sort(rated.begin(), rated.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
        std::optional<rated_frame> best;
        for (const auto& [least, order] : rated) {
            if (best && !(least < best->rank))
                break;
            for (const arc_kind kind : {arc_kind::tangent, arc_kind::sine, arc_kind::cosine})
                if (kind == arc_kind::tangent || !has_angle)
                    if (auto next = completed(least, order, kind);
                        next && (!best || next->rank < best->rank))
                        best = std::move(next);
        }
        return best.value();
    }

private:
    [[nodiscard]] element bracket_of(size_t a, size_t b) const {
        return bracket(lines_[a], lines_[b]);
    }

    [[nodiscard]] static std::function<std::pair<number, number>(const sample&)>
    values_for(const arrangement& at) {
        return [at](const sample& point) {
            const auto b = [&](size_t i, size_t j) {
                return layout::bracket(point, at.at(i), at.at(j));
            };
            const number scale = b(1, 3) / b(1, 0);
            return std::pair(scale * layout::value(point, at[0]) / layout::value(point, at[3]),
                             b(2, 3) / b(2, 0) / scale);
        };
    }

    /// What the samples tell; the jumps that no form of the amplitude avoids.
    [[nodiscard]] rating rate(const arrangement& at) const {
        rating rank = samples_.rate(values_for(at));
        rank.jumps = (samples_.is_reached(at[2]) ? 1 : 0) + (samples_.is_reached(at[3]) ? 1 : 0);
        // A finite divisor brings an algebraic term to the second kind.
        rank.cost = 4 * lines_[at[3]].degree();
        return rank;
    }

    const std::optional<ratio_root>& root(size_t top, size_t bottom) {
        const auto [entry, is_new] = roots_.try_emplace({top, bottom});
        if (is_new)
            entry->second = root_of_ratio(site_, given_, lines_[top], lines_[bottom]);
        return entry->second;
    }

    /// The factor in tan(phi)^2 = factor * origin/end, for the lines as they are given.
    [[nodiscard]] element tangent_factor(const arrangement& at) const {
        return -bracket_of(at[1], at[3]) / bracket_of(at[0], at[3]);
    }

    [[nodiscard]] bool is_angle(const arrangement& at) {
        const angle& theta = site_.field.map().theta;
        if (theta.value.is_zero() || theta.is_hyperbolic || !given_.turns_at(lines_[at[0]]) ||
            !given_.turns_at(lines_[at[1]]))
            return false;
        const auto& found = root(at[0], at[1]);
        return found && found->arc && (tangent_factor(at) * found->scale).is_one();
    }

    std::optional<rated_frame> completed(rating rank, const arrangement& at, arc_kind kind) {
        const size_t top = kind == arc_kind::cosine ? 1 : 0;
        const size_t bottom = kind == arc_kind::tangent ? 1 : 3;
        std::optional<ratio_root> found = root(at.at(top), at.at(bottom));
        if (!found && kind != arc_kind::sine)
            return std::nullopt;
        const bool passes_end =
            kind == arc_kind::cosine ||
            (kind == arc_kind::tangent && passes_pole(site_.field, given_.curve, found));
        rank.jumps += (samples_.is_reached(at[1]) && !passes_end ? 1 : 0) +
                      (samples_.is_reached(at[0]) && kind == arc_kind::cosine ? 1 : 0);
        const std::array<element, 4> scales{bracket_of(at[1], at[3]) / bracket_of(at[1], at[0]),
                                            bracket_of(at[0], at[3]) / bracket_of(at[0], at[1]),
                                            bracket_of(at[0], at[3]) / bracket_of(at[0], at[2]), 1};
        const element m = bracket_of(at[2], at[3]) / bracket_of(at[2], at[0]) / scales[0];
        if (found)
            found->scale *= scales.at(top) / scales.at(bottom);
        const element& scale = found ? found->scale : scales[0];
        rank.cost += m.term_count() + (scale.is_one() ? 0 : scale.term_count()) +
                     (kind == arc_kind::cosine ? 2 : 0) +
                     (found                        ? 0
                      : samples_.is_reached(at[0]) ? 20
                                                   : 3);
        // On the cut only an arcsine is on the side of the principal strip, which other programs
        // take.
        if (kind != arc_kind::sine && samples_.meets_cut(values_for(at)))
            rank.cost += 12;
        // Its root would be a needless I.
        if (found && scale.is_rational() && scale.leading_sign() < 0)
            ++rank.unreal;
        if (found && found->arc)
            rank.cost += size_of(found->arc->value) - size_of(site_.field.map().theta.value) +
                         (found->arc->value.has(GiNaC::Pi) ? 2 : 0) + 3;
        // The half of an arctangent or an arcsine.
        if (kind == arc_kind::tangent && scale.is_one() &&
            site_.field.has_radical(given_.curve.position))
            rank.cost -= 2;
        const auto line = [&](size_t i) { return lines_[at.at(i)] * scales.at(i); };
        return rated_frame{rank, {line(0), line(1), line(2), line(3), m, kind, found}};
    }

    const context& site_;
    const form& given_;
    const std::vector<polynomial>& lines_;
    layout samples_;
    std::map<std::pair<size_t, size_t>, std::optional<ratio_root>> roots_;
};

} // namespace

frame choose_frame(const context& site, const form& given, std::vector<polynomial> branches) {
    if (branches.size() == 3) {
        const polynomial quadratic = branches.back();
        branches.pop_back();
        const element product =
            value_at_zero(quadratic, branches[0]) * value_at_zero(quadratic, branches[1]);
        // Otherwise the roots of the quadratic are real, with one of the lines between them.
        if (generic_sign(to_expression(product)) >= 0)
            return doubled_frame(site, given, branches, quadratic).chosen;
        for (const polynomial& line : lines_of(site.field, quadratic))
            branches.push_back(line);
    }
    line_frames frames(site, given, branches);
    const rated_frame best = frames.best();
    std::vector<polynomial> reached;
    polynomial others(1);
    for (size_t i = 0; i < branches.size(); ++i)
        if (frames.samples().is_reached(i))
            reached.push_back(branches[i]);
        else
            others = others * branches[i];
    // Where two intervals are real, each with a turning point, only the doubled frame is real on
    // both.
    const std::optional<ratio_root>& root = best.chosen.root;
    if (frames.samples().is_numerical() && reached.size() == 2 && root && root->arc &&
        generic_sign(to_expression(root->scale)) < 0)
        if (const rated_frame other = doubled_frame(site, given, reached, others);
            other.rank < best.rank)
            return other.chosen;
    return best.chosen;
}

} // namespace risch::elliptic
