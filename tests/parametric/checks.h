#pragma once

#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

namespace risch::testing {

inline GiNaC::ex x() {
    return parse("x");
}

/// Reads text in which f0, f1, ... and g0, g1, ... are the derivatives of unspecified functions.
inline GiNaC::ex read(const std::string& text) {
    GiNaC::exmap derivatives;
    for (const std::string name : {"f", "g"})
        for (int k = 0; k <= 9; ++k)
            derivatives[parse(name + std::to_string(k))] = unspecified(parse(name), x(), k);
    return parse(text).subs(derivatives, GiNaC::subs_options::no_pattern);
}

/// Puts particular functions for the unspecified ones, and a whole number for the order n.
struct particular_case : GiNaC::map_function {
    GiNaC::ex operator()(const GiNaC::ex& e) override {
        using namespace GiNaC;
        if (!is_a<function>(e) || ex_to<function>(e).get_name() != "unspecified")
            return e.is_equal(parse("n")) ? 5 : e.map(*this);
        const symbol u;
        const ex body = e.op(0).is_equal(parse("f")) ? 2 + u / 5 + sin(3 * u / 4)
                                                     : 3 + cos(u / 2) + exp(-u / 7);
        const unsigned order = e.nops() == 3 ? ex_to<numeric>(e.op(2)).to_int() : 0;
        return body.diff(u, order).subs(u == (*this)(e.op(1)));
    }
};

inline void check_integral(const integral_result& result, const GiNaC::ex& f) {
    particular_case particular;
    BOOST_CHECK_MESSAGE(result.status == status::solved, f << ": " << result.reason);
    BOOST_CHECK_MESSAGE(is_antiderivative(particular(result.value), particular(f), x()),
                        f << " gives " << result.answer);
}

inline void check_status(const GiNaC::ex& f, status expected) {
    const integral_result result = integrate_elementary(f, x());
    BOOST_CHECK_MESSAGE(result.status == expected,
                        f << " gives " << result.answer << ": " << result.reason);
}

/// The basis is complete, has that many relations, and each of them holds.
inline void check_basis(const GiNaC::exvector& f, size_t dimension) {
    const parametric_result result = parametric_integrate(f, x());
    BOOST_CHECK_MESSAGE(result.status == status::solved, f << ": " << result.reason);
    BOOST_CHECK_MESSAGE(result.basis.size() == dimension,
                        f << " has " << result.basis.size() << " relations");
    for (const auto& [c, integral] : result.basis) {
        GiNaC::ex combination = 0;
        for (size_t i = 0; i < f.size(); ++i)
            combination += c[i] * f[i];
        check_integral({status::solved, integral, 0, integral, {}, {}}, combination);
    }
}

} // namespace risch::testing
