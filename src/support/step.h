#pragma once

/// A step of FLINT, GMP or GiNaC cannot be stopped, and the first two abort if an allocation fails.
/// So each is sized first, and starts only if the time and the memory are there:
///
///     if (try_step(size)) all_at_once(); else in_smaller_steps();
///     begin_step(size); what_cannot_be_cut();
///
/// Sizes are no effort: they decide how a result is computed or that the call ends, never what the
/// result is.
namespace risch {

/// Upper bounds, the time for a processor of about 3 GHz.
struct step_size {
    double seconds = 0;
    double bytes = 0;
};

/// Whether the step may run in one piece. Throws interrupted if the call is over.
[[nodiscard]] bool try_step(step_size size);

/// Throws interrupted or std::bad_alloc unless the step fits in the time and memory that are left.
void begin_step(step_size size);

/// A step of about a microsecond, such as the visit of one part of an expression.
void small_step();

/// For the rest of the call, small steps may take long.
void poll_at_every_chance();

/// Throws std::bad_alloc unless there is memory for small steps.
void require_starting_memory();

/// Whether a public call is under way.
[[nodiscard]] bool is_in_call();

/// Within it spend() polls but counts nothing: the effort of a step is the same in pieces.
class prepaid_effort {
public:
    prepaid_effort();
    ~prepaid_effort();
    prepaid_effort(const prepaid_effort&) = delete;
    prepaid_effort& operator=(const prepaid_effort&) = delete;
};

/// Within it the time limit does not hold, so that a call can write down its result.
class overtime {
public:
    overtime();
    ~overtime();
    overtime(const overtime&) = delete;
    overtime& operator=(const overtime&) = delete;
};

/// The seconds above which a step is cut although there is time, so that a call can be cancelled.
/// Tests lower it.
[[nodiscard]] double& longest_piece();

/// Whether so many more bytes can be allocated now. Nothing is touched or kept.
[[nodiscard]] bool has_free_memory(double bytes);

/// Whether the calling thread has come close to the end of its stack.
[[nodiscard]] bool is_stack_nearly_full();

} // namespace risch
