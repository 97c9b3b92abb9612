#pragma once

#include <ginac-risch/options.h>

#include <functional>
#include <string>

/// How the GiNaC functions end, which the shell needs for the statuses of a batch.
namespace risch::detail {

/// Ordered so that several calls together have the greatest of theirs.
enum class verdict { solved, impossible, undecided, divergent, error };

struct outcome {
    verdict status;
    std::string reason;
    std::string conditions; ///< those that no note gives
};

/// If set, it hears of each call that returns, in place of the note on why one is undecided.
GINAC_RISCH_API std::function<void(const outcome&)>& session_outcomes();

} // namespace risch::detail
