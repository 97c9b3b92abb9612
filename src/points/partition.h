#pragma once

#include "domain/critical.h"
#include "limit/limit.h"
#include "points/interval.h"
#include "present/complex_parts.h"

namespace risch {

/// A range, cut at the points where expressions may be singular or jump.
class partition {
public:
    partition(const interval& range, domain& known, const std::vector<critical>& criticals = {});

    /// Cuts wherever a critical argument vanishes or crosses its cut. Inner arguments come first.
    void refine(const std::vector<critical>& criticals);
    void insert(const ex& point);

    [[nodiscard]] std::vector<interval> pieces() const;
    /// The ends of all pieces, each from the inside.
    [[nodiscard]] std::vector<limit_point> approaches() const;
    /// Whether every critical point has its place.
    [[nodiscard]] bool is_complete() const { return loose_.empty() && unresolved_.empty(); }
    /// Real points that lie inside for some values of the parameters only.
    [[nodiscard]] const exvector& loose_points() const { return loose_; }
    /// The arguments whose points could not be found.
    [[nodiscard]] const std::vector<critical>& unresolved() const { return unresolved_; }

    /// The signs, in one of the pieces, of the arguments by which the range has been refined.
    [[nodiscard]] sign_oracle signs_in(const interval& piece) const;

private:
    std::optional<exvector> points_of(const critical& c, const interval& piece);

    interval range_;
    domain& known_;
    exvector points_; ///< ascending, with both ends
    exvector loose_;
    std::vector<critical> unresolved_;
    std::vector<critical> done_;
};

} // namespace risch
