#include "family.h"

namespace risch::bench {
namespace {

const family powers("x^n*sqrt(1+x^2)", 30,
                    [](int n) { return integrating_for("x^n*sqrt(1+x^2)", n); });
const family poles("(a+b*x+c*x^2)^(-n-1/2)", 3,
                   [](int n) { return integrating_for("(a+b*x+c*x^2)^(-n-1/2)", n); });
const family arcsines("asin(x)^n", 10, [](int n) { return integrating_for("asin(x)^n", n); });

} // namespace
} // namespace risch::bench
