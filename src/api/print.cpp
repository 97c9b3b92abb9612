// The public side of support/print.
#include "api/registration.h"
#include "support/expression.h"
#include "support/print/reader.h"

#include <ginac-risch/print.h>

#include <iostream>
#include <stdexcept>

namespace risch {
namespace {

call_result set_readable(const exvector& a) {
    if (!a[0].is_zero() && !a[0].is_equal(1))
        throw std::invalid_argument("risch_readable: the argument must be 1 (on) or 0 (off)");
    std::cout << (a[0].is_zero() ? GiNaC::dflt : readable);
    return a[0];
}

const registered_call readable_call("risch_readable", 1, set_readable);
const help_entry readable_help(
    "risch_readable", "risch_readable(on)",
    "After risch_readable(0) results are printed by GiNaC, whose order of terms varies from run to "
    "run. risch_readable(1) returns to fractions and falling powers.",
    "risch_readable(0): 1/x;", "x^(-1)");

} // namespace

std::ostream& readable(std::ostream& stream) {
    printer::attach(stream);
    return stream;
}

std::string readable_text(const ex& e) {
    return to_text(e);
}

} // namespace risch
