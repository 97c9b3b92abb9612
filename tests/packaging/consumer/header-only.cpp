// Names nothing of the library, yet GiNaC's parser must know its functions.
#include <ginac-risch/risch.h>

int main() {
    GiNaC::parser read;
    return read("risch_integrate(cos(x),x)-sin(x)").is_zero() ? 0 : 1;
}
