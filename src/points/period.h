#pragma once

#include <ginac/ginac.h>

#include <optional>

namespace risch {

/// The argument of calls[i] is multiples[i] * base + offsets[i], with coprime whole multiples and
/// offsets that are free of x. The first offset is zero if that makes all of them simpler.
struct commensurate {
    GiNaC::ex base;
    std::vector<GiNaC::numeric> multiples;
    GiNaC::exvector offsets;
};
[[nodiscard]] std::optional<commensurate> common_argument(const GiNaC::exvector& calls,
                                                          const GiNaC::ex& x);

/// Whether e is a call of exp, sinh, cosh or tanh.
[[nodiscard]] bool is_exponential(const GiNaC::ex& e);
/// Those calls in the critical arguments of f that depend on x.
[[nodiscard]] GiNaC::exvector critical_exponentials(const GiNaC::ex& f, const GiNaC::ex& x);

/// The values of some such calls as rational functions of a symbol that stands for exp(base).
struct exponential_form {
    GiNaC::ex base;
    GiNaC::exmap values;
};
[[nodiscard]] std::optional<exponential_form>
in_one_exponential(const GiNaC::exvector& calls, const GiNaC::ex& x, const GiNaC::ex& symbol);

/// True only if f is an even function of x.
[[nodiscard]] bool is_even_in(const GiNaC::ex& f, const GiNaC::ex& x);

/// The angle slope * x + offset of which all angles in e are whole multiples, up to constants.
[[nodiscard]] std::optional<GiNaC::ex> linear_angle(const GiNaC::ex& e, const GiNaC::ex& x);

/// e with the arguments of sin, cos and tan expanded.
[[nodiscard]] GiNaC::ex with_expanded_angles(const GiNaC::ex& e);

/// Whether x occurs in e only inside sin, cos and tan.
[[nodiscard]] bool is_function_of_angles(const GiNaC::ex& e, const GiNaC::ex& x);

} // namespace risch
