#pragma once

#include "support/names.h"
#include <cln/float.h>

namespace risch {

/// The number of bits that GiNaC's current Digits ask for.
[[nodiscard]] inline long bits_of_digits() {
    return static_cast<long>(GiNaC::Digits) * 10 / 3 + 8;
}

/// Sets GiNaC's Digits for its lifetime. That also sets CLN's default format, which the host may
/// have chosen apart from Digits.
class digits_scope {
public:
    explicit digits_scope(long digits) : outer_(GiNaC::Digits) { GiNaC::Digits = digits; }
    ~digits_scope() {
        GiNaC::Digits = outer_;
        cln::default_float_format = outer_format_;
    }
    digits_scope(const digits_scope&) = delete;
    digits_scope& operator=(const digits_scope&) = delete;

private:
    long outer_;
    cln::float_format_t outer_format_ = cln::default_float_format;
};

} // namespace risch
