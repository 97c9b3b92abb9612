#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <complex>
#include <memory>
#include <string>
#include <vector>

/// Numbers and code from an answer. All of these throw std::runtime_error past the time limit.
namespace risch {

/// e.evalf(), right to Digits however much cancels, and with a value for every function and
/// integral. The point is a list of equations symbol==value, which are put in exactly. A decimal
/// is the rational that it stands for. Throws std::runtime_error if the digits cannot be had.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex risch_evalf(const GiNaC::ex& e,
                                                    const GiNaC::lst& point = {});

/// The source of a C function of the symbols that gives e, or NaN where e is not real. An entry
/// s>0 stands for a positive symbol. Throws std::invalid_argument if a part of e has no C.
[[nodiscard]] GINAC_RISCH_API std::string risch_c(const GiNaC::ex& e, const GiNaC::lst& symbols,
                                                  const std::string& name = "f");

/// An expression as a function on doubles, right to the last bit but one however much cancels.
/// Like an expression, it and its copies are for one thread.
class GINAC_RISCH_API compiled_function {
public:
    /// NaN at a singular point.
    [[nodiscard]] std::complex<double>
    complex_value(const std::vector<std::complex<double>>& arguments) const;

    /// NaN also where the value is not real.
    [[nodiscard]] double value(const std::vector<double>& arguments) const;
    template <class... Doubles> double operator()(Doubles... arguments) const {
        return value({static_cast<double>(arguments)...});
    }

private:
    struct state;
    explicit compiled_function(std::shared_ptr<const state> made) : state_(std::move(made)) {}
    friend compiled_function compile(const GiNaC::ex& e, const GiNaC::lst& symbols);

    std::shared_ptr<const state> state_;
};

/// It needs no compiler. Throws std::invalid_argument if e holds another symbol, or an object
/// without a value.
[[nodiscard]] GINAC_RISCH_API compiled_function compile(const GiNaC::ex& e,
                                                        const GiNaC::lst& symbols);

} // namespace risch
