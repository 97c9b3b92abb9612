#include "support/runner.h"

namespace risch {

void runner::pass_on_refusal() const {
    if (refusal_)
        std::rethrow_exception(refusal_);
}

void runner::note_failure(const char* name) {
    try {
        throw;
    } catch (const conclusive&) {
        throw;
    } catch (const std::length_error&) {
        refusal_ = std::current_exception();
        return;
    } catch (const std::runtime_error& stop) {
        last_reason_ = stop.what();
    } catch (const std::domain_error&) {
        last_reason_ = "a value at a singular point could not be found";
    }
    spend(1); // gives up again if it was the effort of the whole problem that ran out
    failures_.push_back(std::current_exception());
    if (first_reason_.empty())
        first_reason_ = last_reason_;
    if (is_tracing())
        trace(std::string(name) + " gave up: " + last_reason_);
}

} // namespace risch
