// Slater, Generalized Hypergeometric Functions, section 4.6.
#include "catalog/functions/hypergeometric.h"
#include "meijer/g_function.h"
#include "meijer/rational_series.h"
#include "meijer/series.h"
#include "meijer/writing.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// The left poles in one class: some single ones, and then a tail in which all have one order.
class pole_class {
public:
    pole_class(const g_function& g, const ex& point, const domain& known)
        : g_(g), known_(known), first_(point), tail_(point) {
        const auto move = [](ex& end, const ex& other, int direction) {
            if (whole_gap(other, end).value_or(0) * direction > 0)
                end = other;
        };
        for (const ex& x : joined(g.kernel.left.above, g.kernel.left.below)) {
            move(first_, -x, 1);
            move(tail_, -x, -1);
        }
        for (const ex& x : joined(g.kernel.right.above, g.kernel.right.below))
            move(tail_, x - 1, -1);
        order_ = orders_at(g.kernel, tail_).total();
        // kernel(tail - k - 1)/kernel(tail - k), as a function of k.
        step_ = step_of(mirrored(shifted(g.kernel, tail_)));
    }

    /// Whether the sum can be tried at all.
    [[nodiscard]] bool is_summable() const {
        return order_ <= 1 || are_congruent({step_.factors}, {});
    }

    [[nodiscard]] formula sum() const {
        formula total = order_ <= 0 ? formula(0) : order_ == 1 ? simple_tail() : multiple_tail();
        for (int n = whole_gap(first_, tail_).value_or(0); total && n > 0; --n)
            if (const pole_orders orders = orders_at(g_.kernel, tail_ + n);
                orders.left > 0 && orders.total() > 0)
                *total += residue_at(tail_ + n, 1);
        return total;
    }

private:
    [[nodiscard]] ex residue_at(const ex& point, const ex& rational) const {
        return residue(g_.kernel, rational, s_, point, logarithm_of(g_.argument)) *
               power_of(g_.argument, -point, known_);
    }

    [[nodiscard]] ex argument() const { return step_.sign * power_of(g_.argument, 1, known_); }

    [[nodiscard]] formula simple_tail() const {
        const auto [upper, lower] =
            reduced({joined(step_.factors.above, {1}), step_.factors.below});
        const ex z = argument();
        formula series = named_form(upper, lower, z, known_);
        if (!series && z.is_equal(1) && upper.size() > lower.size() &&
            known_.sign(ex(add(lower)) - ex(add(upper))) != 1)
            return std::nullopt;
        return residue_at(tail_, 1) *
               (series ? *series : hyp_pfq(list_of(upper), list_of(lower), z));
    }

    /// The kernel at s - k is that at s times sign^k * r(k + tail - s)/r(tail - s).
    [[nodiscard]] formula multiple_tail() const {
        const auto r = ratio_of({step_.factors}, {});
        if (!r)
            return std::nullopt;
        const symbol k("k");
        ex coefficient = r->at(k);
        ex total = 0;
        for (int j = 0; j < order_; ++j) {
            const ex weight =
                residue_at(tail_, (j == 0 ? 1 : sized_pow(tail_ - s_, j)) / r->at(tail_ - s_));
            const formula series =
                weight.is_zero() ? 0 : rational_series(coefficient, k, argument(), known_);
            if (!series)
                return std::nullopt;
            total += weight * *series;
            coefficient = coefficient.diff(k) / (j + 1);
        }
        return total;
    }

    const g_function& g_;
    const domain& known_;
    symbol s_{"s"};
    ex first_;
    ex tail_;
    int order_ = 0;
    linear_product step_;
};

} // namespace

std::optional<ex> by_left_poles(const g_function& g, const domain& known) {
    std::vector<pole_class> classes;
    for (const ex& x : one_per_class(g.kernel.left.above))
        classes.emplace_back(g, -x, known);
    if (!all_of(classes, std::mem_fn(&pole_class::is_summable)))
        return std::nullopt;
    ex total = 0;
    for (const pole_class& poles : classes) {
        const formula sum = poles.sum();
        if (!sum)
            return std::nullopt;
        total += *sum;
    }
    return has_whole_pole(total, known) ? formula() : total;
}

} // namespace risch::meijer
