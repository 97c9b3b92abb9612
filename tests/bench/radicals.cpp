#include "family.h"

#include "support/testing.h"

namespace risch::bench {
namespace {

using namespace GiNaC;
using testing::parse;

/// The work of integrating the text with the size in place of n.
work integrating_for(const char* text, int size) {
    return integrating(parse(text).subs(parse("n") == size), parse("x"));
}

const family powers("x^n*sqrt(1+x^2)", 30,
                    [](int n) { return integrating_for("x^n*sqrt(1+x^2)", n); });
const family poles("(a+b*x+c*x^2)^(-n-1/2)", 3,
                   [](int n) { return integrating_for("(a+b*x+c*x^2)^(-n-1/2)", n); });
const family arcsines("asin(x)^n", 10, [](int n) { return integrating_for("asin(x)^n", n); });

} // namespace
} // namespace risch::bench
