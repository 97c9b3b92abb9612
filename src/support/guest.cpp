#include "support/guest.h"

#include "support/step.h"

#include <cfenv>

namespace risch {
namespace {

int depth = 0;
std::fenv_t hosts_environment;

} // namespace

guest_scope::guest_scope() {
    if (depth == 0) {
        std::fegetenv(&hosts_environment);
        std::fesetenv(FE_DFL_ENV);
        try {
            require_starting_memory();
        } catch (...) {
            std::fesetenv(&hosts_environment);
            throw;
        }
    }
    ++depth;
}

guest_scope::~guest_scope() {
    if (--depth == 0)
        std::fesetenv(&hosts_environment);
}

} // namespace risch
