// A program that links the drop-in after GiNaC is warned, and lives on.
#include <ginac-risch/definite.h>

#include <cstdio>

int main() {
    std::puts(risch::is_dropin_active() ? "has the drop-in" : "runs as stock");
}
