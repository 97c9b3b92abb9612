#pragma once

#include "catalog/catalog.h"

#include <ginac-risch/integers.h>

namespace risch {

extern const function_record integer_record, kronecker_delta_record;

} // namespace risch
