#pragma once

#include "domain/samples.h"
#include "present/simplify.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/problem.h"
#include "transform/shapes.h"

#include <functional>
#include <optional>

/// Tools on the radicals of an expression.
namespace risch::radicals {

/// A radicand, and the least index such that its roots are powers of base^(1/index).
struct radicand {
    ex base;
    long index;
};

/// The radicands in e that depend on x; inner ones come first.
[[nodiscard]] std::vector<radicand> radicands_of(const ex& e, const ex& x);

/// Whether e is built from x and constants by arithmetic and roots.
[[nodiscard]] bool is_algebraic_in(const ex& e, const ex& x);

/// e with each power of root.base^(1/root.index) written in value, and with x replaced elsewhere.
[[nodiscard]] ex replace_root(const ex& e, const radicand& root, const ex& value,
                              const exmap& others);

/// A new variable for the problems that task leads to.
[[nodiscard]] ex new_variable(const problem& task);

/// Whether z mostly exceeds 1 in size where it is real, for positive x and parameters.
[[nodiscard]] bool is_typically_large(const ex& z, const ex& x);

} // namespace risch::radicals
