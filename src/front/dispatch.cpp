#include "front/dispatch.h"

namespace risch {

integration find_integral(const problem& task) {
    return {status::undecided, 0, task.f, "no method applies"};
}

} // namespace risch
