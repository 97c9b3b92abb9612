// GiNaC's complete elliptic integrals, which take the modulus: DLMF sections 19.5 and 19.12.
#include "catalog/functions/elliptic.h"

namespace risch {

using namespace GiNaC;

namespace {

/// ((1/2)_j / j!)^2
ex central_square(int j) {
    return pow(binomial(ex(numeric(-1, 2)), ex(j)), 2);
}

/// psi(1 + j) - psi(1/2 + j)
ex digamma_gap(int j) {
    ex gap = 2 * log(ex(2));
    for (int i = 1; i <= j; ++i)
        gap -= numeric(1, i) / (2 * i - 1);
    return gap;
}

formula complete_near_point(elliptic_kind kind, const ex& k, approach& way) {
    const bool is_first = kind == elliptic_kind::first;
    if (way.tends_to(0))
        return Pi / 2 *
               way.power_series(
                   [&](int j) { return central_square(j) / (is_first ? 1 : 1 - 2 * j); },
                   pow(k, 2));
    if (!way.tends_to(1) && !way.tends_to(-1))
        return std::nullopt;
    const ex small = 1 - pow(k, 2);
    const auto weight = [&](int j) {
        return central_square(j) * (is_first ? 1 : numeric(2 * j + 1, 2 * j + 2));
    };
    const auto gap = [&](int j) {
        return digamma_gap(j) - (is_first ? 0 : numeric(1, 2 * j + 1) / (2 * j + 2));
    };
    const ex logarithmic = way.power_series(weight, small) * log(small) / 2;
    const ex sum = way.power_series([&](int j) { return weight(j) * gap(j); }, small) - logarithmic;
    return is_first ? sum : 1 + small * sum;
}

void describe_complete(function_record& f, elliptic_kind kind) {
    const bool is_first = kind == elliptic_kind::first;
    f.parity = 1;
    f.singular = [](const ex& k) { return criticals{cut(1 - k), cut(1 + k)}; };
    f.signs = [](const ex& k) { return sign_rule_list{{1, {1 - pow(k, 2)}, {k}}}; };
    f.near_point = [kind](const ex& k, approach& way) { return complete_near_point(kind, k, way); };
    f.hypergeometric_form = [is_first](const ex& k) {
        return std::vector<hypergeometric_term>{
            {Pi / 2, {numeric(is_first ? 1 : -1, 2), numeric(1, 2)}, {1}, pow(k, 2)}};
    };
    f.value = [is_first](const ball_arguments& a) {
        return arb_function(is_first ? "elliptic_k" : "elliptic_e")({a[0].pow(2)});
    };
    f.c.complex = is_first ? "risch_legendre(1, 0, 1, 0, ($0) * ($0))"
                           : "risch_legendre(2, 0, 1, 0, ($0) * ($0))";
    f.c.helpers = {elliptic_in_c};
}

const function_record first_kind({&EllipticK_SERIAL::serial}, function_class::special,
                                 [](auto& f) { describe_complete(f, elliptic_kind::first); });
const function_record second_kind({&EllipticE_SERIAL::serial}, function_class::special,
                                  [](auto& f) { describe_complete(f, elliptic_kind::second); });

} // namespace

} // namespace risch
