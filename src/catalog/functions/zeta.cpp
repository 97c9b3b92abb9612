// Riemann's zeta function and its derivatives, and the multiple zeta values; all GiNaC's.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

family_member derivative_of_zeta(const ex& order, const ex& s) {
    return {family_kind::derivatives, zeta1_SERIAL::serial, s, order,
            [s](const ex& k) { return zetaderiv(k, s); }};
}

criticals pole_at_one(const ex& s) {
    return is_a<lst>(s) ? criticals() : criticals{pole(s - 1)};
}

const function_record
    zetaderiv_record({&zetaderiv_SERIAL::serial}, function_class::special, [](auto& f) {
        f.has_indices = true;
        f.member = [](const exvector& a) { return derivative_of_zeta(a[0], a[1]); };
        f.singular = pole_at_one;
        f.has_value = [](const exvector& a) { // Arb makes the whole series up to the order
            return is_exactly_a<numeric>(a[0]) && a[0].info(info_flags::nonnegint) && a[0] < 100;
        };
        f.value = by_arb("zeta_derivative");
    });

} // namespace

const function_record zeta_record(
    {&zeta1_SERIAL::serial, &zeta2_SERIAL::serial}, function_class::special, [](auto& f) {
        f.member = [](const exvector& a) {
            return a.size() == 1 ? std::optional(derivative_of_zeta(0, a[0])) : std::nullopt;
        };
        f.singular = [](const exvector& a) {
            return a.size() == 1 ? pole_at_one(a[0]) : criticals();
        };
        f.has_value = [](const exvector& a) { return a.size() == 1 && !is_a<lst>(a[0]); };
        f.value = by_arb("zeta");
    });

} // namespace risch
