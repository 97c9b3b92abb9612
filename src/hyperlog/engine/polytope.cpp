#include "hyperlog/engine/polytope.h"

#include "support/budget.h"

#include <algorithm>
#include <bitset>
#include <numeric>
#include <set>

namespace risch::hyperlog::engine {
namespace {

using coordinates = std::vector<long>;

/// With entries up to here, nothing overflows.
constexpr long largest_entry = 1L << 14;

long dot(const coordinates& a, const coordinates& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0L);
}

/// The combination of a and b on which the form vanishes, with a positive share of a if the form is
/// positive on b.
coordinates on_hyperplane(const coordinates& form, coordinates a, const coordinates& b) {
    const long at_a = dot(form, a);
    const long at_b = dot(form, b);
    long common = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        common = std::gcd(common, a[i] = at_b * a[i] - at_a * b[i]);
    for (long& entry : a)
        if (std::abs(entry /= std::max(common, 1L)) > largest_entry)
            throw gave_up("a Newton polytope is too large");
    return a;
}

/// The lines and the extreme rays that span the set on which the forms so far are not negative.
class cone {
public:
    cone(std::size_t dimension, std::size_t form_count)
        : dimension_(dimension), all_((form_count + 63) / 64) {
        for (std::size_t i = 0; i < dimension; ++i)
            lines_.emplace_back(dimension)[i] = 1;
    }

    void cut(const coordinates& form) {
        const auto line = std::find_if(lines_.begin(), lines_.end(),
                                       [&](const coordinates& l) { return dot(form, l) != 0; });
        if (line == lines_.end()) {
            cut_rays(form);
        } else {
            coordinates half = std::move(*line);
            lines_.erase(line);
            if (dot(form, half) < 0)
                std::transform(half.begin(), half.end(), half.begin(), std::negate<>());
            for (coordinates& other : lines_)
                other = on_hyperplane(form, other, half);
            for (ray& other : rays_)
                other.way = on_hyperplane(form, other.way, half);
            rays_.push_back({half, all_});
        }
        for (ray& r : rays_)
            r.tight[forms_ / 64][forms_ % 64] = dot(form, r.way) == 0;
        all_[forms_ / 64].set(forms_ % 64);
        ++forms_;
    }

    [[nodiscard]] std::vector<coordinates> generators() const {
        std::vector<coordinates> all = lines_;
        for (coordinates line : lines_) {
            std::transform(line.begin(), line.end(), line.begin(), std::negate<>());
            all.push_back(line);
        }
        for (const ray& r : rays_)
            all.push_back(r.way);
        return all;
    }

private:
    using form_set = std::vector<std::bitset<64>>;
    struct ray {
        coordinates way;
        form_set tight; ///< the forms that vanish on it
    };

    [[nodiscard]] bool is_edge(const form_set& common) const {
        std::size_t count = 0;
        for (const auto& bits : common)
            count += bits.count();
        if (count + lines_.size() + 2 < dimension_)
            return false;
        spend(rays_.size() / 4);
        return 2 == std::count_if(rays_.begin(), rays_.end(), [&](const ray& r) {
                   return std::equal(common.begin(), common.end(), r.tight.begin(),
                                     [](auto own, auto other) { return (own & ~other).none(); });
               });
    }

    void cut_rays(const coordinates& form) {
        std::vector<ray> kept;
        std::vector<const ray*> inside;
        std::vector<const ray*> outside;
        for (const ray& r : rays_)
            if (const long value = dot(form, r.way); value != 0)
                (value > 0 ? inside : outside).push_back(&r);
        spend(rays_.size() + inside.size() * outside.size());
        form_set common = all_;
        for (const ray* a : outside)
            for (const ray* b : inside) {
                std::transform(a->tight.begin(), a->tight.end(), b->tight.begin(), common.begin(),
                               std::bit_and<>());
                if (is_edge(common))
                    kept.push_back({on_hyperplane(form, a->way, b->way), common});
            }
        for (ray& r : rays_)
            if (dot(form, r.way) >= 0)
                kept.push_back(std::move(r));
        rays_ = std::move(kept);
    }

    std::size_t dimension_;
    std::size_t forms_ = 0;
    form_set all_;
    std::vector<coordinates> lines_;
    std::vector<ray> rays_;
};

int valuation(const polynomial& p, const direction& way) {
    spend(static_cast<std::uint64_t>(p.length()));
    int lowest = std::numeric_limits<int>::max();
    for (long term = 0; term < p.length(); ++term) {
        int power = 0;
        for (std::size_t v = 0; v < way.size(); ++v)
            power += way[v] == 0 ? 0 : way[v] * p.exponent(term, static_cast<variable>(v));
        lowest = std::min(lowest, power);
    }
    return lowest;
}

} // namespace

/// They are the rays of the cone of all (direction, bounds) in which the bound of each polynomial
/// is at most its valuation.
std::vector<direction> facet_normals(const std::vector<polynomial>& polynomials,
                                     int variable_count) {
    const auto count = static_cast<std::size_t>(variable_count);
    std::set<coordinates> forms;
    for (std::size_t i = 0; i < polynomials.size(); ++i)
        for (long term = 0; term < polynomials[i].length(); ++term) {
            coordinates form(count + polynomials.size());
            for (std::size_t v = 0; v < count; ++v)
                form[v] = polynomials[i].exponent(term, static_cast<variable>(v));
            form[count + i] = -1;
            forms.insert(std::move(form));
        }
    cone bounds(count + polynomials.size(), forms.size());
    for (const coordinates& form : forms)
        bounds.cut(form);
    std::set<direction> normals;
    for (const coordinates& way : bounds.generators())
        normals.emplace(way.begin(), way.begin() + variable_count);
    normals.erase(direction(count));
    return {normals.begin(), normals.end()};
}

int valuation(const fraction& f, const direction& way, const fraction_field& field) {
    long total = valuation(f.rest, way);
    for (const factor& part : f.factors)
        total += static_cast<long>(part.exponent) * valuation(field[part.base], way);
    if (std::abs(total) > largest_entry * largest_entry)
        throw gave_up("a degree is too high");
    return static_cast<int>(total);
}

} // namespace risch::hyperlog::engine
