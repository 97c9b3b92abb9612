#include <ginac-risch/risch.h>

int main() {
    const GiNaC::symbol x("x");
    const GiNaC::ex f = x * exp(x);
    const risch::integral_result result = risch::integrate(f, x);
    const bool is_right = (result.value.diff(x) - f).expand().is_zero();
    return is_right && risch::risch_integrate(f, x).is_equal(result.answer) ? 0 : 1;
}
