#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <malloc.h>

#include <cstdlib>

using namespace risch;
using GiNaC::ex;

namespace {

/// Each call has symbols and numbers of its own, so that a cache without a bound would show.
void integrate_many(long first, long count) {
    for (long k = first; k < first + count; ++k) {
        const GiNaC::symbol x("x");
        const GiNaC::symbol a("a" + std::to_string(k));
        const GiNaC::exvector integrands{x * exp(a * x + k), 1 / (pow(x, 2) + k), log(x + k) * a,
                                         pow(sin(k * x), 2), x * sqrt(a * x + k), exp(k * x) / x,
                                         a * pow(x + k, -2)};
        const ex& f = integrands[k % integrands.size()];
        BOOST_REQUIRE(integrate(f, x).status == status::solved);
    }
}

long bytes_in_use() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<long>(heap.uordblks + heap.hblkhd);
}

} // namespace

// For a longer run, set RISCH_GROWTH_CALLS=1000000.
BOOST_AUTO_TEST_CASE(calls_do_not_grow_the_heap) {
    const char* wanted = std::getenv("RISCH_GROWTH_CALLS");
    const long calls = wanted != nullptr ? std::stol(wanted) : 10000;
    // The larger numbers come first, since FLINT's table of primes grows with them up to its bound.
    integrate_many(1 + calls / 2, calls / 2);
    const long before = bytes_in_use();
    integrate_many(1, calls / 2);
    BOOST_TEST_MESSAGE("bytes in use: " << before << ", then " << bytes_in_use());
    BOOST_CHECK_LT(bytes_in_use() - before, 100000);
}
