#pragma once

#include "support/names.h"

#include <utility>

namespace risch {

/// While it lives, it collects the expressions to which a domain gives a sign. Signs are generic,
/// so a result may be false where one of them vanishes.
class sign_log {
public:
    sign_log() : outer_(std::exchange(innermost(), this)) {}
    ~sign_log() { innermost() = outer_; }
    sign_log(const sign_log&) = delete;
    sign_log& operator=(const sign_log&) = delete;

    static void note(const ex& e) {
        if (innermost() != nullptr)
            innermost()->subjects_.insert(e);
    }
    [[nodiscard]] const exset& subjects() const { return subjects_; }

private:
    static sign_log*& innermost() {
        static sign_log* current = nullptr;
        return current;
    }

    sign_log* outer_;
    exset subjects_;
};

} // namespace risch
