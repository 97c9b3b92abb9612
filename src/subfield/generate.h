#pragma once

#include "subfield/formula.h"
#include "subfield/subfield.h"

namespace risch {

struct generated_field {
    subfield field;     ///< always holds the functions
    bool is_proved;     ///< whether it is the least that does
    std::string reason; ///< the proof, or what is missing

    /// The field; throws gave_up unless it is proved.
    [[nodiscard]] const subfield& proved() const;
};

/// The differential field that the functions generate over the constants.
///
/// The linear forms and power products of their pieces give a field that holds it. That is cut down
/// to first integrals if the rank of the Jacobian shows it to be too large, and then to the field
/// itself, of which it is a finite extension. Where the pieces cancel, more is multiplied out.
[[nodiscard]] generated_field generate(const formulas& functions, const tower& whole);

} // namespace risch
