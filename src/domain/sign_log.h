#pragma once

#include "support/names.h"

#include <utility>

namespace risch {

/// While it lives, it collects the expressions to which a domain gives a sign. Signs are generic,
/// so a result may be false where one of them vanishes.
class sign_log {
public:
    /// The second also collects the expressions that a domain tells from zero.
    enum scope { signs_only, with_zero_tests };

    explicit sign_log(scope kept = signs_only)
        : outer_(std::exchange(innermost(), this)), kept_(kept) {}
    ~sign_log() { innermost() = outer_; }
    sign_log(const sign_log&) = delete;
    sign_log& operator=(const sign_log&) = delete;

    static void note(const ex& e) {
        if (innermost() != nullptr)
            innermost()->subjects_.insert(e);
    }
    static void note_nonzero(const ex& e) {
        if (innermost() != nullptr && innermost()->kept_ == with_zero_tests)
            note(e);
    }
    [[nodiscard]] const exset& subjects() const { return subjects_; }

private:
    static sign_log*& innermost() {
        static sign_log* current = nullptr;
        return current;
    }

    sign_log* outer_;
    scope kept_;
    exset subjects_;
};

} // namespace risch
