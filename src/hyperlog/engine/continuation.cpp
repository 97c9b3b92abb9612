#include "hyperlog/engine/continuation.h"

#include "hyperlog/engine/polytope.h"
#include "support/lists.h"
#include "support/runner.h"

#include <numeric>
#include <set>

namespace risch::hyperlog::engine {
namespace {

/// In milliseconds of effort. Without the proof, the variables keep their order.
constexpr std::uint64_t effort_of_a_proof = 1000;

std::vector<direction> directions_of(const orthant_integral& piece, bool with_branches,
                                     fraction_field& field) {
    const std::vector<id> poles = piece.poles();
    std::set<id> bases(poles.begin(), poles.end());
    if (with_branches)
        for (const fraction& branch : piece.branch_functions(field, true))
            for (const factor& part : branch.factors)
                bases.insert(part.base);
    return facet_normals(transformed(bases, [&](id base) { return field[base]; }), piece.dimension);
}

/// The measure included.
int lowest_power(const integrand& f, const direction& way, const fraction_field& field) {
    int lowest = std::numeric_limits<int>::max() / 2;
    for (const auto& [calls, coefficient] : f)
        lowest = std::min(lowest, valuation(coefficient, way, field));
    return std::accumulate(way.begin(), way.end(), lowest);
}

/// The terms of a piece that have the same product of powers with the regulator.
class family {
public:
    family(orthant_integral& piece, std::vector<id> powers, integrand f, point_table& points)
        : piece_(piece), points_(points), field_(points.field()),
          regulator_(piece.regulator.value_or(0)), powers_(std::move(powers)), f_(std::move(f)) {}

    /// By the regulator, of the power with which the terms scale.
    [[nodiscard]] rational slope_in(const direction& way) const {
        rational slope = 0;
        for (const id number : powers_)
            slope +=
                piece_.calls[number].slope * valuation(piece_.calls[number].argument, way, field_);
        return slope;
    }

    [[nodiscard]] bool may_diverge(const std::vector<direction>& ways, bool is_regulated) const {
        return any_of(ways, [&](const direction& way) {
            return slope_in(way).is_zero() != is_regulated && lowest_power(f_, way, field_) <= 0;
        });
    }

    [[nodiscard]] int power_in(const direction& way) const { return lowest_power(f_, way, field_); }

    [[nodiscard]] integrand whole() const { return product_of({{powers_, {1}}}, f_, field_); }

    void make_convergent(const direction& way) {
        const rational slope = slope_in(way);
        if (slope.is_zero())
            return;
        const fraction regulator = field_.generator(regulator_);
        std::vector<fraction> of_powers{{std::accumulate(way.begin(), way.end(), 0)}};
        for (const id number : powers_)
            of_powers.push_back(log_slope(piece_.calls[number].argument, way) * regulator *
                                piece_.calls[number].slope);
        for (int lowest = 0; (lowest = lowest_power(f_, way, field_)) <= 0;) {
            const fraction w = field_.sum({{lowest}, regulator * slope});
            std::vector<integrand> terms;
            for (const auto& [calls, coefficient] : f_) {
                std::vector<fraction> shares = of_powers;
                shares.push_back(w * -1);
                shares.push_back(log_slope({1, coefficient.factors}, way));
                const fraction of_rest = scaled_slope(coefficient.rest, way) *
                                         fraction{coefficient.scale, coefficient.factors};
                terms.push_back({{calls, field_.sum({coefficient * field_.sum(shares), of_rest})}});
                for (std::size_t i = 0; i < calls.size(); ++i) {
                    std::vector<id> others = calls;
                    others.erase(others.begin() + static_cast<long>(i));
                    terms.push_back(
                        product_of({{others, coefficient}}, slope_of(calls[i], way), field_));
                }
            }
            f_ = product_of(sum_of(terms, field_), {{{}, field_.inverse(w) * -1}}, field_);
        }
    }

    void add_coefficients(std::map<int, std::vector<integrand>>& parts, int end) {
        std::vector<integrand> logarithms;
        for (const id number : powers_) {
            const call power = piece_.calls[number];
            logarithms.push_back(
                {{{piece_.number_of({call::word, {{0}}, power.argument})}, {power.slope}}});
        }
        std::vector<integrand> exponential{{{{}, {1}}}, sum_of(logarithms, field_)};
        for (const auto& [calls, coefficient] : f_) {
            int power = coefficient.exponent_of(field_.base_of(regulator_));
            if (power >= end)
                continue;
            for (const fraction& c :
                 points_.expansion(coefficient, regulator_, point_table::zero, end - power)) {
                for (int k = 0; power + k < end && !c.is_zero(); ++k) {
                    if (k == static_cast<int>(exponential.size()))
                        exponential.push_back(
                            product_of(product_of(exponential.back(), exponential[1], field_),
                                       {{{}, {rational(1) / k}}}, field_));
                    parts[power + k].push_back(
                        product_of({{calls, c}}, exponential[static_cast<std::size_t>(k)], field_));
                }
                ++power;
            }
        }
    }

private:
    /// The derivative by log(t).
    fraction scaled_slope(const polynomial& p, const direction& way) {
        std::vector<fraction> terms;
        for (variable v = 0; v < piece_.dimension; ++v)
            if (const int weight = way[static_cast<std::size_t>(v)]; weight != 0)
                terms.push_back(field_.from(p.derivative(v)) * field_.generator(v) * weight);
        return field_.sum(terms);
    }

    /// That of the logarithm of a factored fraction; 0 for zero.
    fraction log_slope(const fraction& f, const direction& way) {
        return field_.sum(transformed(f.factors, [&](const factor& part) {
            return scaled_slope(field_[part.base], way) *
                   fraction{part.exponent, {{part.base, -1}}};
        }));
    }

    /// That of a word, by Goncharov's total differential.
    integrand slope_of(id number, const direction& way) {
        const call word = piece_.calls[number];
        const std::vector<fraction>& a = word.letters;
        std::vector<integrand> terms;
        for (std::size_t i = 0; i < a.size(); ++i) {
            const auto towards = [&](const fraction& neighbour) {
                return log_slope(field_.factored(field_.difference(neighbour, a[i])), way);
            };
            const fraction slope =
                field_.difference(towards(i == 0 ? word.argument : a[i - 1]),
                                  towards(i + 1 == a.size() ? fraction{0} : a[i + 1]));
            call shorter = word;
            shorter.letters.erase(shorter.letters.begin() + static_cast<long>(i));
            if (!slope.is_zero())
                terms.push_back(
                    {{a.size() == 1 ? std::vector<id>() : std::vector{piece_.number_of(shorter)},
                      slope}});
        }
        return sum_of(terms, field_);
    }

    orthant_integral& piece_;
    point_table& points_;
    fraction_field& field_;
    variable regulator_;
    std::vector<id> powers_;
    integrand f_;
};

/// A regulator at which each direction that it reaches converges, with room for quadrature.
std::optional<rational> convergent_sample(const std::vector<family>& families,
                                          const std::vector<direction>& directions) {
    std::optional<rational> low;
    std::optional<rational> high;
    for (const family& terms : families)
        for (const direction& way : directions) {
            const rational slope = terms.slope_in(way);
            if (slope.is_zero())
                continue;
            const rational bound = (rational(2) / 5 - terms.power_in(way)) / slope;
            std::optional<rational>& own = slope.sign() > 0 ? low : high;
            if (!own || (bound - *own).sign() == slope.sign())
                own = bound;
        }
    if (low && high)
        return *low < *high ? std::optional((*low * 4 + *high * 3) / 7) : std::nullopt;
    return low ? low : high;
}

std::vector<doubtful_terms> doubts_of(const std::vector<family>& families,
                                      const std::vector<direction>& directions,
                                      fraction_field& field) {
    std::vector<doubtful_terms> doubts;
    for (const direction& way : directions) {
        std::vector<integrand> terms;
        for (const family& own : families)
            if (own.may_diverge({way}, false))
                terms.push_back(own.whole());
        if (integrand f = sum_of(terms, field); !f.empty())
            doubts.push_back({way, lowest_power(f, way, field), std::move(f)});
    }
    return doubts;
}

} // namespace

bool converges_absolutely(const orthant_integral& piece, fraction_field& field) {
    return within_effort(effort_of_a_proof, [&] {
        return all_of(directions_of(piece, false, field), [&](const direction& way) {
            return all_of(piece.parts, [&](const auto& part) {
                return lowest_power(part.second, way, field) > 0;
            });
        });
    });
}

continuation expand_in_regulator(orthant_integral& piece, int end, point_table& points) {
    std::map<std::vector<id>, integrand> by_powers;
    for (const auto& [calls, coefficient] : piece.parts[0]) {
        std::vector<id> powers;
        std::vector<id> words;
        for (const id number : calls)
            (piece.calls[number].kind == call::power ? powers : words).push_back(number);
        by_powers[powers].emplace(words, coefficient);
    }
    const std::vector<direction> directions = directions_of(piece, true, points.field());
    std::map<int, std::vector<integrand>> parts;
    std::vector<family> families;
    families.reserve(by_powers.size());
    for (auto& [powers, f] : by_powers)
        families.emplace_back(piece, powers, std::move(f), points);
    continuation record{doubts_of(families, directions, points.field()), {}, piece.parts[0], {}};
    if (any_of(families, [&](const family& terms) { return terms.may_diverge(directions, true); }))
        record.sample = convergent_sample(families, directions);
    for (family& terms : families) {
        // Integration by parts would lose the boundary terms of a divergence that cancels only in
        // the sum of the families.
        if (families.size() > 1 && terms.may_diverge(directions, true) &&
            terms.may_diverge(directions, false))
            throw gave_up("a term has divergences both with and without the regulator");
        for (const direction& way : directions)
            terms.make_convergent(way);
        terms.add_coefficients(parts, end);
        if (record.sample)
            record.after.merge(terms.whole());
    }
    piece.parts.clear();
    for (const auto& [power, terms] : parts)
        piece.parts[power] = sum_of(terms, points.field());
    return record;
}

} // namespace risch::hyperlog::engine
