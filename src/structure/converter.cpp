#include "structure/converter.h"

#include "structure/builder.h"
#include "support/budget.h"

namespace risch {

struct converted::state {
    scale_table scales;
    std::optional<tower_builder> builder;
};

converted::converted(const exvector& inputs, const ex& x, const exmap& known)
    : state_(std::make_unique<state>()) {
    for (;;) {
        try {
            tower_builder& builder = state_->builder.emplace(inputs, x, state_->scales, known);
            images_.clear();
            for (const ex& input : inputs)
                images_.push_back(builder.convert(input));
            builder.freeze();
            return;
        } catch (const start_again&) {
            spend();
        }
    }
}

converted::~converted() = default;

const tower& converted::whole() const {
    return state_->builder.value().whole();
}

element converted::convert(const ex& e) {
    return state_->builder.value().convert(e);
}

bool converts_to_zero(const ex& e, const ex& x) {
    return e.is_zero() || converted({e}, x)[0].is_zero();
}

} // namespace risch
