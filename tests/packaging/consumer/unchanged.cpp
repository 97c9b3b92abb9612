#include <ginac/ginac.h>

int main() {
    const GiNaC::symbol x("x");
    return GiNaC::integral(x, 0, GiNaC::Pi, sin(x)).eval_integ().is_equal(2) ? 0 : 1;
}
