// GiNaC's complete elliptic integrals, which take the modulus.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

void describe_complete(function_record& f, const char* name) {
    f.parity = 1;
    f.singular = [](const ex& k) { return criticals{cut(1 - k), cut(1 + k)}; };
    f.signs = [](const ex& k) { return sign_rule_list{{1, {1 - pow(k, 2)}, {k}}}; };
    f.value = [name](const ball_arguments& a) { return arb_function(name)({a[0].pow(2)}); };
}

const function_record first_kind({&EllipticK_SERIAL::serial}, function_class::special,
                                 [](auto& f) { describe_complete(f, "elliptic_k"); });
const function_record second_kind({&EllipticE_SERIAL::serial}, function_class::special,
                                  [](auto& f) { describe_complete(f, "elliptic_e"); });

} // namespace

} // namespace risch
