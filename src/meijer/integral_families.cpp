// G functions that are named functions, each with a free shift of s. Luke, The Special Functions
// and Their Approximations, sections 6.4 and 6.5. Single functions are taken from the catalog.
#include "catalog/functions/hypergeometric.h"
#include "catalog/mellin/forms.h"
#include "meijer/families.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

using table = std::vector<family>;

/// The poles of the factors tgamma(x + s) and tgamma(x - s), and the zeros of both kinds.
gamma_kernel with_poles(const exvector& left, const exvector& right = {},
                        const exvector& left_zeros = {}, const exvector& right_zeros = {}) {
    return {{left, left_zeros}, {right, right_zeros}};
}

auto entry_into(table& list) {
    return
        [&list](const gamma_kernel& kernel, const ex& argument, const ex& power, const ex& value) {
            list.push_back({kernel, argument, value, {}, power});
        };
}

/// The mellin_forms with two left factors of a call in w. Its order, if it has one, is c. The order
/// and the shift are chosen so that those factors have the offsets a and b.
void add_from_catalog(table& list, const ex& call) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    for (const mellin_form& form : mellin_forms(call)) {
        const gamma_offsets& g = form.gammas;
        if (g.left.size() != 2 || coefficient_of(form.base).is_negative())
            continue;
        const auto gap = as_linear(g.left[0] - g.left[1], c);
        const exmap order{{c, gap ? (a - b - gap->offset) / gap->slope : 0}};
        const auto each = [&](const exvector& offsets) {
            return transformed(offsets, [&](const ex& x) { return replace(x, order); });
        };
        const ex shift = a - replace(g.left[0], order);
        list.push_back({shifted(with_poles(each(g.left), each(g.right), each(g.under_left),
                                           each(g.under_right)),
                                shift),
                        sized_expand(sized_pow(form.base, form.degree)),
                        replace(call / form.factor, order),
                        {},
                        shift});
    }
}

void add_exponential_integrals(table& list) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex square = w * w / 4;
    const ex tail = Pi / 2 - Si(w);
    const ex before = exp(-w) * Ei(w);
    const ex after = exp(w) * gamma_upper(0, w);
    const auto enter = entry_into(list);
    enter(with_poles({a}), w, a, exp(-w));
    add_from_catalog(list, gamma_upper(c, w));
    add_from_catalog(list, Ei(w));
    enter(with_poles({a, a}, {1 - a}, {}, {3 * h - a}), square, a - h, (before + after) / sqrt(Pi));
    enter(with_poles({a, a}, {1 - a}, {}, {h - a}), square, a, (after - before) / sqrt(Pi));
    // The auxiliary functions of Si and Ci.
    enter(with_poles({a, a, a - h}, {1 - a}), square, a - h,
          2 * sqrt(Pi) * (Ci(w) * sin(w) + tail * cos(w)));
    enter(with_poles({a, a, a + h}, {1 - a}), square, a,
          2 * sqrt(Pi) * (tail * sin(w) - Ci(w) * cos(w)));
    // Those of Fresnel's integrals.
    const ex z_of_w = w * sqrt(ex(2)) / sqrt(Pi);
    const ex sine_tail = h - fresnel_s(z_of_w);
    const ex cosine_tail = h - fresnel_c(z_of_w);
    const ex height = 2 * sqrt(ex(2)) * pow(Pi, 3 * h);
    enter(with_poles({a, a - h / 2, a - 3 * h / 2}, {1 - a}), pow(w, 4) / 4, a - 3 * h / 2,
          height * (sine_tail * cos(w * w) - cosine_tail * sin(w * w)));
    enter(with_poles({a, a - h / 2, a + h / 2}, {1 - a}), pow(w, 4) / 4, a - h / 2,
          height * (cosine_tail * cos(w * w) + sine_tail * sin(w * w)));
}

void add_bessel_functions(table& list) {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex square = w * w / 4;
    const ex mean = (a + b) / 2;
    const ex n = a - b;
    const auto enter = entry_into(list);
    add_from_catalog(list, bessel_k(c, w));
    add_from_catalog(list, bessel_y(c, w));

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
