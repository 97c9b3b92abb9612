#include "mellin/appell.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "mellin/gamma_product.h"
#include "mellin/power_product.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

std::optional<ex> integrate_by_appell(const ex& f, const interval& range, const domain& known) {
    if (!range.is_bounded() || !range.low.is_zero())
        return std::nullopt;
    const power_product product = product_reader(range, known).read(f);
    if (!product.is_algebraic() || product.binomials.empty())
        return std::nullopt;
    const ex p = product.binomials[0].degree;
    const ex a = cancelled((product.degree + 1) / p);
    ex b = 1;
    exvector exponents;
    exvector arguments;
    for (const auto& [coefficient, degree, exponent] : product.binomials) {
        const ex u = cancelled(-coefficient * sized_pow(range.high, p));
        if (!degree.is_equal(p) || small_natural(exponent))
            return std::nullopt;
        if (u.is_equal(1)) {
            b += exponent;
            continue;
        }
        exponents.push_back(-exponent);
        arguments.push_back(u);
    }
    const auto is_positive = [&](const ex& e) { return known.sign(e) == 1; };
    if (arguments.size() != 2 || !has_symbols(lst{exponents[0], exponents[1]}) ||
        !all_of(exvector{p, a, b, 1 - arguments[0], 1 - arguments[1]}, is_positive))
        return std::nullopt;
    const ex c = sized_expand(a + b);
    const ex& u = arguments[0];
    const ex& v = arguments[1];
    const ex series =
        sized_expand(exponents[0] + exponents[1] - c).is_zero()
            ? sized_pow(1 - v, -a) *
                  meijer::series_value({a, exponents[0]}, {c}, cancelled((u - v) / (1 - v)), known)
            : appell_f1(a, exponents[0], exponents[1], c, u, v);
    return product.scale * sized_pow(range.high, product.degree + 1) / p *
           gamma_product({a, b}, {c}, known) * series;
}

} // namespace risch::mellin
