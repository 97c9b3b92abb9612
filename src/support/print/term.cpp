#include "support/print/term.h"

#include "support/step.h"

#include <cln/integer.h>
#include <cln/integer_ring.h>
#include <cln/rational_ring.h>

#include <stdexcept>

namespace risch::printer {

bool is_exact(const cln::cl_R& number) {
    return cln:: instanceof (number, cln::cl_RA_ring);
}

bool is_whole(const cln::cl_R& number) {
    return cln:: instanceof (number, cln::cl_I_ring);
}

bool is_odd(const cln::cl_R& number) {
    return is_whole(number) && cln::oddp(cln::the<cln::cl_I>(number));
}

void require_stack() {
    if (is_stack_nearly_full())
        throw std::length_error("the expression is nested too deeply to be printed");
}

} // namespace risch::printer
