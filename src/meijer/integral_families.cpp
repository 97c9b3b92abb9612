// G functions that are named functions, each with a free shift of s. Luke, The Special Functions
// and Their Approximations, sections 6.4 and 6.5.
#include "catalog/functions/hypergeometric.h"
#include "meijer/families.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

using table = std::vector<family>;

/// The poles of the factors tgamma(x + s) and tgamma(x - s), and the zeros of both kinds.
gamma_kernel with_poles(const exvector& left, const exvector& right = {},
                        const exvector& left_zeros = {}, const exvector& right_zeros = {}) {
    return {{left, left_zeros}, {right, right_zeros}};
}

void add_exponential_integrals(table& list) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex square = w * w / 4;
    const ex tail = Pi / 2 - Si(w);
    const ex before = exp(-w) * Ei(w);
    const ex after = exp(w) * gamma_upper(0, w);
    const auto enter = [&](const gamma_kernel& kernel, const ex& argument, const ex& power,
                           const ex& value, const quotient& gammas = {}) {
        list.push_back({kernel, argument, value, gammas, power});
    };
    enter(with_poles({a}), w, a, exp(-w));
    enter(with_poles({a, b}, {}, {b + 1}), w, b, gamma_upper(a - b, w));
    enter(with_poles({a, b}, {1 - a}), w, b, exp(w) * gamma_upper(a - b, w), {{1 - a + b}, {}});
    enter(with_poles({a, a}, {1 - a}, {a + h}, {h - a}), w, a, -before / Pi);
    enter(with_poles({a, a}, {1 - a}, {}, {3 * h - a}), square, a - h, (before + after) / sqrt(Pi));
    enter(with_poles({a, a}, {1 - a}, {}, {h - a}), square, a, (after - before) / sqrt(Pi));
    // The auxiliary functions of Si and Ci.
    enter(with_poles({a, a, a - h}, {1 - a}), square, a - h,
          2 * sqrt(Pi) * (Ci(w) * sin(w) + tail * cos(w)));
    enter(with_poles({a, a, a + h}, {1 - a}), square, a,
          2 * sqrt(Pi) * (tail * sin(w) - Ci(w) * cos(w)));
}

void add_bessel_functions(table& list) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex square = w * w / 4;
    const ex mean = (a + b) / 2;
    const ex n = a - b;
    const auto enter = [&](const gamma_kernel& kernel, const ex& argument, const ex& power,
                           const ex& value) {
        list.push_back({kernel, argument, value, {}, power});
    };
    enter(with_poles({a, b}), square, mean, 2 * bessel_k(n, w));
    enter(with_poles({a, b}, {}, {b - h}, {3 * h - b}), square, mean, bessel_y(n, w));
    enter(with_poles({a, b}, {}, {mean + h}), 2 * w, mean, exp(-w) * bessel_k(n / 2, w) / sqrt(Pi));
    enter(with_poles({a, b}, {h - mean}), 2 * w, mean,
          sqrt(Pi) / cos(Pi * n / 2) * exp(w) * bessel_k(n / 2, w));

    // Airy's function where it oscillates.
    const ex sixth = numeric(1, 6);
    for (const int step : {0, 1})
        enter(with_poles({a + step, a + 2 * sixth}, {}, {a + sixth}, {1 - a - sixth}),
              pow(w, 3) / 9, a,
              pow(3, sixth) * (step == 0 ? airy_ai(-w) : w * airy_ai_prime(-w) / 3));

    // Struve's functions less Bessel's.
    enter(with_poles({a, b, a + h}, {h - a}), square, mean,
          Pi * Pi / cos(Pi * n) * (struve_h(n, w) - bessel_y(n, w)));
    enter(with_poles({a, a + h}, {h - a}, {}, {d}), square, (a + 1 - d) / 2,
          Pi * (bessel_i(a + d - 1, w) - struve_l(a + d - 1, w)));
    enter(with_poles({b, a + h}, {h - a}, {}, {1 - a}), square, mean,
          Pi / cos(Pi * n) * (bessel_i(-n, w) - struve_l(n, w)));

    // Products.
    const ex m = a + b + 2 * c - 1;
    enter(with_poles({a, b, c, b + c - a}, {}, {(b + c) / 2, (b + c + 1) / 2}), w * w, (b + c) / 2,
          2 / sqrt(Pi) * bessel_k(a - c, w) * bessel_k(n, w));
    enter(with_poles({a, b}, {c, c + h}, {}, {a + 2 * c, b + 2 * c}), w * w, h - c,
          2 * sqrt(Pi) * bessel_i(m, w) * bessel_k(n, w));
    enter(with_poles({a, b}, {c, c + h}, {b - h}, {a + 2 * c, b + 2 * c, 3 * h - b}), w * w, h - c,
          sqrt(Pi) * bessel_j(m, w) * bessel_y(n, w));
    for (const int step : {0, 1})
        enter(
            with_poles({a + step, b, 2 * b - a}, {h - b}), w * w, b + h * step,
            pow(Pi, 5 * h) / (2 * cos(Pi * n)) *
                (bessel_j(n, w) * bessel_j(n + step, w) + bessel_y(n, w) * bessel_y(n + step, w)));
    enter(with_poles({a, b, b + h}, {}, {}, {1 + a - 2 * b}), pow(w, 4) / 64, b,
          4 * sqrt(Pi) * bessel_j(2 * n, w) * bessel_k(2 * n, w));
}

/// Gauss's function at the complement of the argument, and Barnes's second lemma.
void add_gauss_functions(table& list) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex sum = a + b + c + d;
    const ex excess = c + d - a - b;
    list.push_back({with_poles({a, b}, {c, d}),
                    w,
                    hyp2f1(a + c, a + d, sum, 1 - w),
                    {{a + c, a + d, b + c, b + d}, {sum}},
                    a});
    list.push_back({with_poles({a, b}, {}, {c, d}),
                    w,
                    pow(1 - w, excess - 1) * hyp2f1(c - b, d - b, excess, 1 - w),
                    {{}, {excess}},
                    a});
    list.push_back(
        {with_poles({a, b, c}, {d, e}, {sum + e}),
         1,
         1,
         {{a + d, b + d, c + d, a + e, b + e, c + e}, {sum + e - a, sum + e - b, sum + e - c}}});
}

} // namespace

const table& integral_families() {
    static const table families = [] {
        table list;
        add_exponential_integrals(list);
        add_bessel_functions(list);
        add_gauss_functions(list);
        return list;
    }();
    return families;
}

} // namespace risch::meijer
