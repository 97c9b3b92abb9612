#pragma once

#include "domain/domain.h"

#include <complex>
#include <memory>

/// The one source of sample points. They are the same in every run.
namespace risch {

/// The first two hold the parameters fixed and positive, and take the variable from left to right.
/// In the others all change from point to point, and the variable has both signs and many scales.
enum class sample_kind {
    generic,  ///< parameters above 1, the earlier ones larger
    small,    ///< parameters below 1, the earlier ones smaller
    positive, ///< parameters about 1
    mixed,    ///< the same with either sign
    wide,     ///< parameters of either sign and of several scales
};

/// The size of the variable up to which a point counts as near.
constexpr double near_size = 7;

/// Values of some symbols at points of a domain. Points are chosen in the chart of the source and
/// pushed forward, so a value may be complex, and a parameter is positive only if it can be.
class sampler {
public:
    using point = std::vector<std::complex<double>>;

    /// x is the variable, or 0; the other symbols are parameters. Where no candidate makes a
    /// function of where_real real, a strict sampler has no point, unless that function holds I.
    sampler(const domain& where, const exvector& symbols, const ex& x = 0, bool is_strict = false);
    ~sampler();

    /// The number of candidates of a kind. The first 80 are of moderate size.
    [[nodiscard]] static std::size_t candidates(sample_kind kind);
    /// Whether the n-th candidate of a changing kind is near.
    [[nodiscard]] static bool is_near(sample_kind kind, std::size_t n);

    /// The n-th candidate in doubles, in the order of the symbols; none if it misses the domain.
    [[nodiscard]] std::optional<point> approximate(sample_kind kind, std::size_t n) const;
    /// A point close to that one, by exact constants.
    [[nodiscard]] std::optional<exmap> exact(sample_kind kind, std::size_t n) const;
    /// The same point in balls.
    [[nodiscard]] std::optional<std::vector<ball>> enclose(sample_kind kind, std::size_t n,
                                                           long bits) const;

    /// All candidates that lie in the domain.
    [[nodiscard]] std::vector<point> approximate_points(sample_kind kind) const;
    /// The first of them, at most so many.
    [[nodiscard]] std::vector<exmap> exact_points(sample_kind kind, std::size_t most) const;

private:
    class state;
    std::unique_ptr<state> state_;
};

/// One point of the domain, by exact constants; empty if no sample lies in it.
[[nodiscard]] exmap generic_point(const exvector& symbols, const domain& where = {});

/// The sign of e at that point; 0 if it is not real there. For choices between forms that are
/// equally right.
[[nodiscard]] int generic_sign(const ex& e, const domain& where = {});

/// The real values among those that e takes from left to right, for generic parameters, in doubles.
[[nodiscard]] std::vector<double> real_values(const ex& e, const ex& x, const domain& where = {});

/// Whether e could be zero on one open set and not on another, as abs(a) + a is.
[[nodiscard]] bool may_vanish_on_a_region(const ex& e);
/// True only if e is certainly not zero at some point of the domain, with positive parameters
/// wherever the domain has such a point. Unknown functions count as generic. False claims nothing.
[[nodiscard]] bool is_somewhere_nonzero(const ex& e, const ex& x, const domain& where);

} // namespace risch
