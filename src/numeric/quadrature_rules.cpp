#include "numeric/quadrature_rules.h"

#include "support/budget.h"

#include <cmath>
#include <map>

namespace risch::definite {

namespace {

constexpr long rule_guard_bits = 24;
constexpr long finest_level = 16;
constexpr long most_precision_doublings = 6;

bool is_negligible(const ball& part, const ball& whole, long bits) {
    return part.is_zero() || (!whole.is_zero() && part.magnitude() < whole.magnitude() - bits);
}

long working_bits(const quadrature_goal& goal) {
    return (goal.bits + rule_guard_bits + 31) / 32 * 32;
}

/// At t: growth = exp(Pi/2 * sinh(t)) and its logarithmic derivative.
struct node {
    ball growth;
    ball rate;
};

const node& node_at(long numerator, long bits) {
    // Never freed, as the host may end FLINT first.
    static auto& nodes = *new std::map<std::pair<long, long>, node>;
    constexpr size_t most_nodes = 100000;
    if (nodes.size() > most_nodes)
        nodes.clear();
    if (const auto known = nodes.find({bits, numerator}); known != nodes.end())
        return known->second;
    const ball t = ball(numerator, bits + rule_guard_bits).times_two_to(-finest_level);
    const ball quarter_turn = ball::pi(bits + rule_guard_bits).times_two_to(-1);
    node fresh{(quarter_turn * t.sinh()).exp().midpoint().with_bits(bits),
               (quarter_turn * t.cosh()).midpoint().with_bits(bits)};
    return nodes[{bits, numerator}] = std::move(fresh);
}

class trapezoidal_sum {
public:
    trapezoidal_sum(const sampled_function& f, bool is_tail, const quadrature_goal& goal,
                    ball outer_mass)
        : f_(f), is_tail_(is_tail), goal_(goal), bits_(working_bits(goal)),
          mass_(std::move(outer_mass)) {}

    std::optional<estimate> run() {
        const long last_level =
            std::min(finest_level, 1 + static_cast<long>(std::log2(static_cast<double>(bits_))));
        include(term(0), 1);
        const long right = extent(1);
        const long left = extent(-1);
        ball previous = sum_.times_two_to(-1);
        long previous_gain = 0;
        for (long level = 2; level <= last_level; ++level) {
            const long step = 1L << (finest_level - level);
            size_ = size_.times_two_to(-1);
            for (long t = left + step; t < right; t += 2 * step)
                include(term(t), level);
            const ball value = sum_.times_two_to(-level);
            const ball change = value - previous;
            const long gain = change.is_zero() ? bits_ : scale().magnitude() - change.magnitude();
            // Each level doubles the correct bits, once the rule has taken hold.
            const bool is_doubling = 10 * gain >= 17 * previous_gain && previous_gain >= 10;
            if (level >= 3 && (is_doubling ? 3 * gain / 2 : gain) >= goal_.bits)
                return estimate{value, size_};
            previous = value;
            previous_gain = gain;
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] ball scale() const { return mass_ + size_; }

    void include(const ball& value, long level) {
        if (!value.is_finite())
            throw hopeless();
        sum_ = sum_ + value.midpoint();
        size_ = (size_ + value.midpoint().abs().times_two_to(-level)).midpoint();
    }

    /// Adds the coarse terms on one side until they die out, and tells where they do.
    long extent(long side) {
        const long step = side * (1L << (finest_level - 1));
        bool was_negligible = false;
        for (long t = step;; t += step) {
            const long reach = std::labs(node_at(t, bits_).growth.magnitude());
            const ball value = term(t);
            if (!value.is_finite() && was_negligible)
                return t - step;
            include(value, 1);
            was_negligible = is_negligible(value, scale(), goal_.bits + 4);
            if (was_negligible && (is_tail_ ? 1 : 2) * reach > goal_.bits)
                return t;
            if (reach > 200 * goal_.bits)
                throw hopeless();
        }
    }

    ball term_at(const node& n, long bits) {
        if (is_tail_)
            return f_((ball(1) + n.growth).midpoint(), bits) * n.growth * n.rate;
        const ball square = n.growth * n.growth;
        const ball share = ball(1) / (ball(1) + square);
        return f_((share * square).midpoint(), bits) *
               (square * share * share * n.rate).midpoint().times_two_to(1);
    }

    /// Where the function cancels, more bits are needed.
    ball term(long t) {
        goal_.count(1);
        const node n = node_at(t, bits_);
        ball value;
        for (long k = 0; k <= most_precision_doublings; ++k) {
            value = term_at(n, bits_ << k);
            const ball noise = value - value.midpoint();
            if (value.is_finite() && (value.accuracy() > goal_.bits + 2 ||
                                      is_negligible(noise, scale(), goal_.bits + 4)))
                return value;
        }
        const bool is_zero = value.is_finite() && value.magnitude() < -8 * bits_;
        return is_zero ? ball() : ball::indeterminate();
    }

    const sampled_function& f_;
    bool is_tail_;
    const quadrature_goal& goal_;
    long bits_;
    ball mass_;
    ball sum_;
    ball size_;
};

/// The nodes in (0,1) and the weights of the rule of even order n, by Newton's method.
const std::vector<std::pair<ball, ball>>& legendre_nodes(long n, long bits) {
    static auto& rules = *new std::map<std::pair<long, long>, std::vector<std::pair<ball, ball>>>;
    auto& rule = rules[{n, bits}];
    for (long i = static_cast<long>(rule.size()); i < n / 2; ++i) {
        const double guess =
            std::cos(M_PI * (static_cast<double>(i) + 0.75) / (static_cast<double>(n) + 0.5));
        ball x(std::complex<double>(guess), bits + rule_guard_bits);
        ball slope;
        for (long good = 2; good < 2 * bits; good *= 2) {
            spend(static_cast<std::uint64_t>(50 * n));
            ball before(1);
            ball value = x;
            for (long k = 2; k <= n; ++k)
                before = std::exchange(
                    value,
                    ((ball(2 * k - 1) * x * value - ball(k - 1) * before) / ball(k)).midpoint());
            slope = ball(n) * (x * value - before) / (x * x - ball(1));
            x = (x - value / slope).midpoint();
        }
        rule.emplace_back(x, (ball(2) / ((ball(1) - x * x) * slope * slope)).midpoint());
    }
    return rule;
}

/// The sum of an alternating series from so many of its terms; each gains some 2.5 bits.
ball accelerated(const std::vector<ball>& terms, long count, long bits) {
    const ball growth = (ball(3, bits) + ball(8, bits).sqrt()).pow(count);
    const ball total_weight = (growth + ball(1) / growth).times_two_to(-1);
    ball step(-1, bits);
    ball weight = -total_weight;
    ball sum;
    for (long k = 0; k < count; ++k) {
        weight = step - weight;
        sum = sum + ball(k % 2 == 0 ? 1 : -1) * weight * terms[static_cast<size_t>(k)];
        step = step * ball(2 * (k + count) * (k - count)) / ball((2 * k + 1) * (k + 1));
    }
    return (sum / total_weight).midpoint();
}

} // namespace

void quadrature_goal::count(long samples) const {
    spend(static_cast<std::uint64_t>(200 * samples));
    if (samples_left != nullptr && (*samples_left -= samples) < 0)
        throw hopeless();
}

std::optional<estimate> double_exponential(const sampled_function& f, bool is_tail,
                                           const ball& other_mass, const quadrature_goal& goal) {
    return trapezoidal_sum(f, is_tail, goal, other_mass).run();
}

std::optional<estimate> alternating_tail(const sampled_function& f, const ball& start,
                                         const ball& half_period, const quadrature_goal& goal) {
    constexpr long terms_to_compare = 6;
    const long bits = 2 * working_bits(goal);
    const long count = goal.bits * 2 / 5 + 2 * terms_to_compare;
    const auto point = [&](long k) { return start + ball(k) * half_period; };
    std::vector<ball> terms;
    ball mass;
    for (long k = 0; k < count; ++k) {
        const auto part = gauss_legendre(f, point(k), point(k + 1), mass, goal);
        if (!part)
            return std::nullopt;
        terms.push_back(part->value);
        mass = mass + part->mass.times_two_to(-4);
    }
    const ball sum = accelerated(terms, count, bits);
    const ball change = sum - accelerated(terms, count - terms_to_compare, bits);
    return is_negligible(change, mass, goal.bits - 4) ? std::optional<estimate>({sum, mass})
                                                      : std::nullopt;
}

std::optional<estimate> gauss_legendre(const sampled_function& f, const ball& a, const ball& b,
                                       const ball& other_mass, const quadrature_goal& goal) {
    const long bits = working_bits(goal);
    const ball centre = (a + b).times_two_to(-1);
    const ball radius = (b - a).times_two_to(-1);
    std::optional<ball> previous;
    for (long n = goal.bits / 12 * 2 + 2; n <= goal.bits + 8; n = n / 4 * 6 + 2) {
        estimate total;
        for (const auto& [x, weight] : legendre_nodes(n, bits))
            for (const ball& point : {centre + radius * x, centre - radius * x}) {
                goal.count(1);
                const ball term = f(point.midpoint(), bits) * weight * radius;
                if (!term.is_finite())
                    return std::nullopt;
                total = {total.value + term, total.mass + term.abs()};
            }
        if (previous && is_negligible(total.value.midpoint() - previous->midpoint(),
                                      total.mass + other_mass, goal.bits))
            return estimate{total.value.midpoint(), total.mass.midpoint()};
        previous = total.value;
    }
    return std::nullopt;
}

} // namespace risch::definite
