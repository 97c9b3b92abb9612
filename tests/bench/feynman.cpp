// Feynman integrals. The size is the number of times that each is done.
#include "family.h"

#include "support/graphs.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

namespace risch::bench {
namespace {

using namespace GiNaC;
using namespace testing;

work repeated(int count, const std::function<definite_result()>& call) {
    return [=] {
        definite_result result;
        for (int i = 0; i < count; ++i)
            if (result = call(); result.status != status::solved)
                throw std::runtime_error(result.reason);
        return result.value;
    };
}

work evaluating(int count, const ex& nest) {
    return repeated(count, [=] { return evaluate_integrals(nest, {}, session_options()); });
}

template <graph (*Graph)(int), int Loops> work period_of(int count) {
    return evaluating(count, period(Graph(Loops)));
}

work kite_through_second_order(int count) {
    const symbol eps("eps");
    return repeated(count, [eps, nest = kite(eps)] {
        return integral_series(nest, eps, 3, {}, session_options());
    });
}

/// Its poles are double, so that most of the work is on rational functions.
work smirnov(int count) {
    const ex f = parse("b^2*c^4*d^2*e/((1+e)*((a+b+c)*(c*(1+a+b)+b*d*e)*(c*(1+a+b)+b*d*(1+e))"
                       "*(c*(a+b+c)+(b+c)*d*e))^2)");
    return evaluating(
        count, over_orthant(f, {parse("a"), parse("b"), parse("c"), parse("d"), parse("e")}));
}

const family wheel_4("feynman-wheel-4", 1, period_of<wheel, 4>);
const family wheel_5("feynman-wheel-5", 1, period_of<wheel, 5>);
const family zig_zag_5("feynman-zig-zag-5", 1, period_of<zig_zag, 5>);
const family zig_zag_6("feynman-zig-zag-6", 0, period_of<zig_zag, 6>);
const family kite_2("feynman-kite", 1, kite_through_second_order);
const family five_fold("feynman-smirnov", 1, smirnov);

} // namespace
} // namespace risch::bench
