#include "support/meaning.h"

#include "support/expression.h"

#include <utility>

namespace risch {
namespace {

const meaning_scope* innermost = nullptr;

} // namespace

meaning_scope::meaning_scope(exmap meanings)
    : meanings_(std::move(meanings)), outer_(std::exchange(innermost, this)) {}

meaning_scope::~meaning_scope() {
    innermost = outer_;
}

std::string described(const ex& e) {
    ex written = e;
    for (const meaning_scope* scope = innermost; scope; scope = scope->outer_)
        written = replace(written, scope->meanings_);
    return to_text(written);
}

} // namespace risch
