#include "present/identities.h"

#include "kernel/rational_form.h"
#include "present/angles.h"
#include "present/complex_parts.h"
#include "present/simplify.h"

namespace risch {

using namespace GiNaC;

namespace {

bool vanishes(const ex& e, const domain& where) {
    const auto reduces_to_zero = [&](const ex& part) {
        const ex reduced = reduce_angles(resolve_signs(part, where));
        return cancelled(reduced).is_zero() || simplify(reduced, symbol("x")).is_zero();
    };
    if (reduces_to_zero(e))
        return true;
    const auto parts = where.is_real(e) ? std::nullopt : split_complex(e, where.signs());
    return parts && reduces_to_zero(parts->real) && reduces_to_zero(parts->imaginary);
}

bool has_no_imaginary_part(const ex& e, const domain& where) {
    const auto parts = split_complex(e, where.signs());
    return parts && where.is_zero(parts->imaginary);
}

} // namespace

domain exact_domain() {
    static constexpr domain::identities tests{vanishes, has_no_imaginary_part};
    return domain(tests);
}

} // namespace risch
