// Our functions are registered before the program's globals are built.
#include <ginac-risch/risch.h>

namespace {

const GiNaC::symbol x("x");
const GiNaC::ex error_function = risch::erf(x);
GiNaC::parser reader(GiNaC::symtab{{"x", x}});

} // namespace

int main() {
    return reader("erf(x)").is_equal(error_function) ? 0 : 1;
}
