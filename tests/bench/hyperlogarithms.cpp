// One family for each weight of the answer, since time grows exponentially with it. The size is the
// number of terms.
#include "family.h"

#include "support/testing.h"

#include <random>

namespace risch::bench {
namespace {

using namespace GiNaC;

/// A sum of products of two hyperlogarithms, each over a simple and a double pole.
template <int Weight> work products_of_words(int terms) {
    const ex x = testing::parse("x");
    std::mt19937 random(Weight);
    const auto word = [&](int length) -> ex {
        lst letters;
        for (int i = 0; i < length; ++i)
            letters.append(static_cast<int>(random() % 4) - 1);
        return length == 0 ? ex(1) : G(letters, x);
    };
    ex f = 0;
    for (int k = 1; k <= terms; ++k) {
        const ex shorter = word((Weight - 1) / 2);
        f += shorter * word(Weight / 2) * (1 / (x + k + 1) + pow(x, -2));
    }
    return integrating(f, x);
}

const family weight_2("hyperlog-weight-2", 1, products_of_words<2>);
const family weight_3("hyperlog-weight-3", 1, products_of_words<3>);
const family weight_4("hyperlog-weight-4", 1, products_of_words<4>);
const family weight_5("hyperlog-weight-5", 1, products_of_words<5>);
const family weight_6("hyperlog-weight-6", 1, products_of_words<6>);
const family weight_7("hyperlog-weight-7", 1, products_of_words<7>);
const family weight_8("hyperlog-weight-8", 1, products_of_words<8>);

} // namespace
} // namespace risch::bench
