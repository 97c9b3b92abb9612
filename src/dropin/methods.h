#pragma once

/// GiNaC::integral::eval_integ, by its name for the linker.
#define RISCH_EVAL_INTEG_SYMBOL "_ZNK5GiNaC8integral10eval_integEv"

namespace risch::dropin {

/// The address of our own definition, whichever the linker or the loader has chosen.
[[nodiscard]] void* own_eval_integ();

} // namespace risch::dropin
