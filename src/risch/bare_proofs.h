#pragma once

namespace risch {

/// Within it a proof need not come with the part that integrates split off. Writing that part is
/// wasted if the whole has an integral in a higher class of functions.
class bare_proofs {
public:
    bare_proofs() : outer_(current_) { current_ = this; }
    ~bare_proofs() { current_ = outer_; }
    bare_proofs(const bare_proofs&) = delete;
    bare_proofs& operator=(const bare_proofs&) = delete;

    /// Whether the caller, who has a proof, is to leave that part out.
    [[nodiscard]] static bool take_one() {
        if (current_ != nullptr)
            current_->has_any_ = true;
        return current_ != nullptr;
    }
    [[nodiscard]] bool has_any() const { return has_any_; }

private:
    static inline bare_proofs* current_ = nullptr;
    bare_proofs* outer_;
    bool has_any_ = false;
};

} // namespace risch
