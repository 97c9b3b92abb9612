// Classes that the host derives from GiNaC's.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;

namespace {

DECLARE_FUNCTION_1P(opaque)
REGISTER_FUNCTION(opaque, dummy())

class unregistered_integral : public integral {
public:
    using integral::integral;
};

class labelled_integral : public integral {
    GINAC_DECLARE_REGISTERED_CLASS(labelled_integral, integral)
public:
    using integral::integral;
};

/// Its methods build on those of the base.
class doubled_integral : public integral {
    GINAC_DECLARE_REGISTERED_CLASS(doubled_integral, integral)
public:
    using integral::integral;
    ex evalf() const override { return 2 * integral::evalf(); }
    ex eval_integ() const override { return 2 * integral::eval_integ(); }
};

/// Its methods are its own: the midpoint rule, and no closed forms.
class midpoint_integral : public integral {
    GINAC_DECLARE_REGISTERED_CLASS(midpoint_integral, integral)
public:
    using integral::integral;
    ex evalf() const override {
        const ex value = ((op(2) - op(1)) * op(3).subs(op(0) == (op(1) + op(2)) / 2)).evalf();
        return is_a<numeric>(value) ? value : *this;
    }
    ex eval_integ() const override { return *this; }
};

#define IMPLEMENT_INTEGRAL(name)                                                                   \
    GINAC_IMPLEMENT_REGISTERED_CLASS(name, integral)                                               \
    [[maybe_unused]] name::name() = default;                                                       \
    int name::compare_same_type(const basic& other) const {                                        \
        return integral::compare_same_type(other);                                                 \
    }

IMPLEMENT_INTEGRAL(labelled_integral)
IMPLEMENT_INTEGRAL(doubled_integral)
IMPLEMENT_INTEGRAL(midpoint_integral)

class named_symbol : public symbol {
public:
    using symbol::symbol;
    [[nodiscard]] named_symbol* duplicate() const override {
        return &dynallocate<named_symbol>(*this);
    }
};

/// A symbol that has a value.
class three : public symbol {
public:
    ex evalf() const override { return 3.0; }
};

/// A call of sin that stands for the cube of its argument.
class cube : public function {
public:
    explicit cube(const ex& u) : function(sin_SERIAL::serial, u) {}
    [[nodiscard]] cube* duplicate() const override { return &dynallocate<cube>(*this); }
    ex eval() const override { return hold(); }
    ex evalf() const override { return is_a<numeric>(op(0)) ? pow(op(0), 3).evalf() : *this; }
    ex thiscontainer(const exvector& v) const override { return cube(v[0]); }
    ex thiscontainer(exvector&& v) const override { return cube(v[0]); }

protected:
    ex derivative(const symbol& s) const override { return 3 * pow(op(0), 2) * op(0).diff(s); }
};

template <class Integral> ex make(const ex& x, const ex& a, const ex& b, const ex& f) {
    return dynallocate<Integral>(x, a, b, f);
}

boost::test_tools::predicate_result is_near(const ex& value, const ex& expected,
                                            double tolerance = 1e-15) {
    boost::test_tools::predicate_result verdict(is_a<numeric>(value) &&
                                                abs(value - expected.evalf()) < tolerance);
    verdict.message() << value << " is not " << expected;
    return verdict;
}

struct variables {
    const symbol x{"x"};
    const symbol y{"y"};
    const symbol a{"a"};
};

using inheriting_classes = std::tuple<unregistered_integral, labelled_integral>;

} // namespace

BOOST_FIXTURE_TEST_SUITE(derived, variables)

BOOST_AUTO_TEST_CASE_TEMPLATE(inherited_methods_give_values, Integral, inheriting_classes) {
    const ex e = make<Integral>(x, 0, Pi, sin(x));
    BOOST_REQUIRE(is_a<Integral>(e));
    BOOST_CHECK_EQUAL(e.eval_integ(), 2);
    BOOST_CHECK_EQUAL(Integral(x, 0, a, 2 * x).eval_integ(), a * a);
    BOOST_CHECK_EQUAL((a * e + 1).eval_integ(), 2 * a + 1);
    BOOST_CHECK_EQUAL(risch::eval_integ(a * e + 1), 2 * a + 1);
    BOOST_CHECK_EQUAL(risch::evaluate_integrals(e + 1).value, 3);
    BOOST_CHECK(is_near(e.evalf(), 2));
    BOOST_CHECK(is_near(Integral(x, 0, 1, log(x)).evalf(), -1));
    BOOST_CHECK(is_near((e + 1).evalf(), 3));
    BOOST_CHECK(is_near(risch::evalf_integ(e + 1), 3));
    BOOST_CHECK_THROW(make<Integral>(x, -1, 1, pow(x, -2)).eval_integ(), std::domain_error);
}

BOOST_AUTO_TEST_CASE_TEMPLATE(they_nest, Integral, inheriting_classes) {
    const ex inner = make<Integral>(y, 0, x, cos(y));
    for (const ex& e : {make<Integral>(x, 0, Pi, inner), make<integral>(x, 0, Pi, inner),
                        make<Integral>(x, 0, Pi, integral(y, 0, x, cos(y))),
                        make<integral>(x, 0, make<Integral>(y, 0, 2, y), x)}) {
        BOOST_CHECK_EQUAL(e.eval_integ(), 2);
        BOOST_CHECK(is_near(e.evalf(), 2));
    }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(what_is_left_keeps_its_class, Integral, inheriting_classes) {
    const ex e = make<Integral>(x, 0, 1, opaque(x));
    BOOST_CHECK(is_a<Integral>(e.eval_integ()) && e.eval_integ().is_equal(e));
    BOOST_CHECK(risch::evaluate_integrals(e + 1).remainder.is_equal(e));
    BOOST_CHECK(is_a<integral>(e.evalf()));
    BOOST_CHECK(is_a<Integral>(make<Integral>(x, y, a, x).evalf()));
}

BOOST_AUTO_TEST_CASE(evalf_keeps_a_registered_class_with_new_operands) {
    const ex left = make<labelled_integral>(x, 0, Pi, sin(a * x)).evalf();
    BOOST_CHECK(is_a<labelled_integral>(left) && is_a<numeric>(left.op(2)));
}

BOOST_AUTO_TEST_CASE(an_override_that_calls_the_base_runs_once) {
    const ex e = make<doubled_integral>(x, 0, Pi, sin(x));
    BOOST_CHECK_EQUAL(e.eval_integ(), 4);
    BOOST_CHECK_EQUAL(risch::eval_integ(e + 1), 5);
    BOOST_CHECK_EQUAL(risch::evaluate_integrals(e).value, 4);
    BOOST_CHECK(is_near(e.evalf(), 4));
    BOOST_CHECK(is_near(risch::evalf_integ(e + 1), 5));
    const ex inner = make<doubled_integral>(y, 0, x, cos(y));
    BOOST_CHECK_EQUAL(integral(x, 0, Pi, inner).eval_integ(), 4);
    BOOST_CHECK_EQUAL(doubled_integral(x, 0, Pi, inner).eval_integ(), 8);
    BOOST_CHECK(is_near(integral(x, 0, Pi, inner).evalf(), 4, 1e-7));
    BOOST_CHECK(is_near(doubled_integral(x, 0, Pi, inner).evalf(), 8, 1e-7));
}

BOOST_AUTO_TEST_CASE(an_override_that_does_without_the_base_decides) {
    const ex e = make<midpoint_integral>(x, 0, 2, x * x);
    BOOST_CHECK_EQUAL(risch::eval_integ(e + 1), e + 1);
    BOOST_CHECK_EQUAL(integral(y, 0, 2, y * e).eval_integ(), 2 * e);
    BOOST_CHECK(is_near(risch::evalf_integ(e + 1), 3));
    BOOST_CHECK(is_near(integral(y, 0, e, y).evalf(), 2));
    const ex nested = integral(x, 0, 2, make<midpoint_integral>(y, 0, x, y * y));
    BOOST_CHECK_EQUAL(nested.eval_integ(), nested);
    BOOST_CHECK(is_near(nested.evalf(), 1, 1e-7));
}

BOOST_AUTO_TEST_CASE(symbols) {
    const ex t = dynallocate<named_symbol>("t");
    const ex p = dynallocate<named_symbol>("p");
    BOOST_CHECK_EQUAL(integral(t, 0, Pi, p * sin(t)).eval_integ(), 2 * p);
    BOOST_CHECK_EQUAL(risch::integrate(p * cos(t), t).answer, p * sin(t));
    BOOST_CHECK(is_near(integral(t, 0, Pi, sin(t)).evalf(), 2));
    const ex valued = dynallocate<three>();
    BOOST_CHECK(
        is_near(integral(x, 0, valued, valued * exp(x)).evalf(), 3 * exp(ex(3)) - 3, 1e-13));
}

BOOST_AUTO_TEST_CASE(functions) {
    BOOST_CHECK(is_near(integral(x, 0, 2, cube(x)).evalf(), 4, 1e-7));
    BOOST_CHECK(is_near(integral(x, 0, cube(2), x * cube(1)).evalf(), 32));
    BOOST_CHECK_EQUAL(integral(x, 0, Pi, cube(a) * sin(x)).eval_integ(), 2 * cube(a));
    for (const ex& f : exvector{cube(x), x * cube(x), exp(x) * cube(x * x), 1 / cube(x)}) {
        BOOST_CHECK(is_a<integral>(integral(x, 1, 2, f).eval_integ()));
        const ex answer = risch::integrate(f, x).answer;
        BOOST_CHECK_MESSAGE((answer.diff(x) - f).normal().is_zero(), f << " gives " << answer);
    }
}

BOOST_AUTO_TEST_SUITE_END()
