#pragma once

#include "mellin/kernel.h"
#include "mellin/power_product.h"

namespace risch::mellin {

/// A kernel whose argument holds a power of a binomial beside that of x.
struct bent_kernel {
    kernel outer;
    binomial_power inner;
};

/// The derivative of this order by an exponent, at 0. It brings in a power of a logarithm.
struct exponent_derivative {
    symbol exponent;
    int order;
};

/// One way to see a product: the derivatives of rest * the kernels.
struct reading {
    power_product rest;
    std::vector<kernel> kernels = {};
    std::vector<bent_kernel> bent = {};
    std::vector<exponent_derivative> derivatives = {};
};

/// Keeps the first question for a sign while other ways are tried.
class open_question {
public:
    /// The result of the work, or none if it lacks a sign or meets a pole.
    template <class Work> auto around(const Work& work) -> decltype(work()) {
        try {
            return work();
        } catch (const needs_sign& asked) {
            subject_ = subject_.value_or(asked.subject);
        } catch (const GiNaC::pole_error&) {
            trace("a Mellin transform has a pole");
        }
        return {};
    }
    void ask() const {
        if (subject_)
            throw needs_sign(*subject_);
    }

private:
    std::optional<ex> subject_;
};

/// G(argument^power), as a reading without a rest.
[[nodiscard]] std::optional<reading> reading_of(const gamma_offsets& gammas,
                                                const power_product& argument, const numeric& power,
                                                const domain& known);

/// The ways to see the calls and roots of a product as at most two kernels, by the facts of the
/// catalog. Unless it is to be thorough, logarithms are derivatives only.
[[nodiscard]] std::vector<reading> readings_of(const power_product& product,
                                               const product_reader& reader, bool is_thorough,
                                               open_question& question);

} // namespace risch::mellin
