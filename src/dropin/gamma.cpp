// The numbers of tgamma, lgamma and beta come from these two.
#include "api/gamma_values.h"
#include "dropin/stock.h"

#include <cln/complex.h>

namespace GiNaC {

GINAC_RISCH_API const cln::cl_N tgamma(const cln::cl_N& z) {
    const auto value = risch::detail::tgamma_value(numeric(z));
    return value ? value->to_cl_N()
                 : risch::dropin::stock<cln::cl_N(const cln::cl_N&)>(
                       "_ZN5GiNaC6tgammaERKN3cln4cl_NE")(z);
}

GINAC_RISCH_API const cln::cl_N lgamma(const cln::cl_N& z) {
    const auto value = risch::detail::lgamma_value(numeric(z));
    return value ? value->to_cl_N()
                 : risch::dropin::stock<cln::cl_N(const cln::cl_N&)>(
                       "_ZN5GiNaC6lgammaERKN3cln4cl_NE")(z);
}

} // namespace GiNaC
