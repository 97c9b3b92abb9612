// The assumption integer(n), and Kronecker's delta.
#include "catalog/integers.h"

#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

void delta_in_c(const exvector& a, const print_context& c) {
    c.s << "((";
    a[0].print(c);
    c.s << ")==(";
    a[1].print(c);
    c.s << ")?1.0:0.0)";
}

} // namespace

const function_record integer_record("integer", 1, [](auto& f) {
    f.group = function_class::formal;
    f.help = {"integer(n)",
              "The assumption that n is a whole number. n may be linear in the parameters: "
              "integer(n/2) says that n is even.",
              "risch_integrate(x*sin(n*x),x,0,2*Pi,{integer(n),n>0});", "-2*Pi/n"};
});

const function_record kronecker_delta_record("kronecker_delta", 2, [](auto& f) {
    f.latex = "\\delta";
    f.help = {"kronecker_delta(m,n)", "1 if m equals n, else 0.", "kronecker_delta(2,2);", "1"};
    f.exact = [](const exvector& a) -> formula {
        const ex gap = sized_expand(a[0] - a[1]);
        if (is_exactly_a<numeric>(gap))
            return ex(gap.is_zero() ? 1 : 0);
        const bool is_swapped = is_exactly_a<numeric>(a[0]) ||
                                (!is_exactly_a<numeric>(a[1]) && stable_compare(a[0], a[1]) > 0);
        return is_swapped ? formula(kronecker_delta(a[1], a[0])) : std::nullopt;
    };
    f.slope = [](const ex& /*z*/) { return ex(0); };
    f.parameter_slope = [](const exvector& /*a*/, std::size_t /*index*/) { return ex(0); };
    f.singular = [](const exvector& a) { return criticals{{a[0] - a[1]}}; };
    f.is_always_real = true;
    f.c.real = "($0 == $1 ? 1.0 : 0.0)";
    f.c.complex = "($0 == $1 ? 1.0 : 0.0)";
    f.options = [](function_options& rules) { rules.print_func<print_csrc>(delta_in_c); };
    f.value = [](const ball_arguments& a) {
        const ball gap = (a[0] - a[1]).abs();
        return gap.is_zero() ? ball(1) : ball(1) - gap.csgn();
    };
    f.quick_value_of_all = [](const std::vector<complex_double>& a) -> quick {
        return a[0] == a[1] ? 1.0 : 0.0;
    };
});

ex integer(const ex& e) {
    return integer_record(e);
}

ex kronecker_delta(const ex& m, const ex& n) {
    return kronecker_delta_record(m, n);
}

} // namespace risch
