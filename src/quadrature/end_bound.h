#pragma once

#include "limit/limit.h"
#include "numeric/adaptive.h"
#include "quadrature/growth.h"

#include <unordered_map>

namespace risch::definite {

/// The growth of expressions as x comes to an end: x = point + side/X, or x = direction*X.
/// Where terms cancel, or a call is singular, the mean value theorem gives it:
///     u(X) = u(infinity) - the integral of du/dX from X on.
class end_bound {
public:
    /// The variables of outer integrals take the values that are set.
    end_bound(limit_point way, const domain& known, long bits, exvector outer = {});

    void set_outer_values(std::vector<ball> values) { outer_values_ = std::move(values); }
    /// At infinity x is then X times the numbers in this ball, a ray or a sector that has the real
    /// direction as its real part. The caller must see that what it asks for is analytic there.
    void turn(const ball& direction) { direction_ = direction; }

    /// Chooses where the theorem serves, as seldom as gives a result that is good very near the
    /// end.
    [[nodiscard]] growth plan(const ex& e, const std::function<bool(const growth&)>& is_good);
    /// By the plans so far.
    [[nodiscard]] growth on(const ex& e, const ball& start);
    /// Whether e is analytic from that X on: each critical argument stays clear of zero and its
    /// cut.
    [[nodiscard]] bool is_analytic(const ex& e, const ball& start);

    /// None if there is no bound that shrinks fast enough. It refers to this object.
    [[nodiscard]] std::optional<end_rule> rule_for(const ex& f);

private:
    /// A node is another expression, or else comes from its derivative.
    struct recipe {
        ex other;
        bool is_derivative = false;
        std::optional<ex> limit = {};
    };
    template <class Value>
    using by_expression = std::unordered_map<ex, Value, std::hash<ex>, GiNaC::ex_is_equal>;

    void begin(const ball& start);
    growth of(const ex& e);
    growth plain(const ex& e);
    growth of_call(const ex& e);
    growth of_exponential(const ex& argument);
    growth refined(const ex& e, growth best);
    growth by_recipe(const ex& e, recipe& way);
    std::optional<recipe> proposal(const ex& e, const growth& found, int number);
    bool stays_regular(const ex& e);
    [[nodiscard]] growth rate_of_x() const;

    limit_point way_;
    const domain& known_;
    long bits_;
    exvector outer_;
    std::vector<ball> outer_values_;
    ball direction_;
    std::optional<half_line> line_;
    int depth_left_ = 0; ///< of new recipes inside one another
    by_expression<recipe> recipes_;
    by_expression<growth> found_;
    by_expression<ball> constants_;
    by_expression<std::vector<critical>> criticals_;
};

} // namespace risch::definite
