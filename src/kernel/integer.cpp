#include "kernel/integer.h"

#include "support/sized.h"

#include <algorithm>
#include <cln/integer.h>
#include <cmath>

namespace risch {

integer::integer(const numeric& whole) : integer() {
    if (whole.int_length() < FLINT_BITS - 2) {
        fmpz_set_si(value_, whole.to_long());
        return;
    }
    const cln::cl_I size = cln::abs(cln::the<cln::cl_I>(whole.to_cl_N()));
    std::vector<ulong> limbs(cln::integer_length(size) / FLINT_BITS + 1);
    for (size_t i = 0; i < limbs.size(); ++i)
        limbs[i] = cln::cl_I_to_ulong(cln::ldb(size, cln::cl_byte(FLINT_BITS, i * FLINT_BITS)));
    fmpz_set_ui_array(value_, limbs.data(), static_cast<slong>(limbs.size()));
    if (whole.is_negative())
        fmpz_neg(value_, value_);
}

numeric to_numeric(const fmpz* whole) {
    if (fmpz_fits_si(whole))
        return fmpz_get_si(whole);
    begin_number(static_cast<double>(fmpz_bits(whole)), 0);
    // Hexadecimal digits convert in linear time.
    std::string digits = "#x" + std::string(fmpz_sizeinbase(whole, 16) + 2, '\0');
    fmpz_get_str(digits.data() + 2, 16, whole);
    return numeric(cln::cl_I(digits.c_str()));
}

double product_seconds(double m, double n) {
    const double shorter = std::min(m, n);
    const double each = shorter < 64 ? shorter : std::min(8 * std::sqrt(shorter), 600.0);
    return 1e-9 * (15 + std::max(m, n) * each);
}

double gcd_seconds(double m, double n) {
    const double shorter = std::min(m, n);
    return 3 * product_seconds(m, n) + 20 * product_seconds(shorter, shorter);
}

double limbs_of(const fmpz* first, long count) {
    long longest = 1;
    for (long i = 0; i < count; ++i)
        if (COEFF_IS_MPZ(first[i]))
            longest = std::max(longest, static_cast<long>(fmpz_size(first + i)));
    return static_cast<double>(longest);
}

} // namespace risch
