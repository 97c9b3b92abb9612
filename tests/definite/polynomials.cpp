// This program has no drop-in, so GiNaC's own methods are the reference for ours.
#include "api/polynomial_hooks.h"
#include "definite/polynomial/nest.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>
#include <cln/float.h>
#include <cln/rational.h>
#include <cln/real.h>

#include <random>

using namespace GiNaC;

namespace {

class random_polynomials {
public:
    random_polynomials(unsigned seed, exvector constants)
        : rng_(seed), constants_(std::move(constants)) {}

    const exvector variables{symbol("x"), realsymbol("y"), symbol("z")};

    unsigned below(std::size_t n) { return static_cast<unsigned>(rng_() % n); }
    ex rational() {
        return numeric(static_cast<int>(below(9)) - 4, 1 + static_cast<int>(below(3)));
    }
    ex constant() { return constants_[below(constants_.size())]; }

    ex sum() {
        ex total = rational();
        for (unsigned terms = 1 + below(5); terms > 0; --terms)
            total += rational() * constant() * pow(variables[below(3)], below(3)) *
                     pow(variables[below(3)], below(2));
        return total;
    }

    ex product() { return constant() * sum() * pow(sum(), 1 + below(2)) + sum(); }

    ex over_a_box(ex f) {
        for (const ex& x : variables)
            f = below(2) == 0 ? integral(x, -1, 1, f) : integral(x, rational(), rational(), f);
        return f;
    }

private:
    std::mt19937 rng_;
    exvector constants_;
};

exvector plain_constants() {
    const symbol f("f");
    const symbol h("h");
    return {1,
            sqrt(ex(2)),
            sqrt(ex(3)),
            sqrt(ex(6)),
            sqrt(ex(5)) / sqrt(ex(2)),
            1 / sqrt(ex(numeric(8, 45))),
            pow(ex(7), numeric(2, 3)),
            sqrt(ex(-2)),
            2 + I,
            Pi,
            indexed(f, idx(0, 3)),
            indexed(f, idx(1, 3)),
            indexed(f, idx(1, 3), idx(2, 3)),
            h,
            1 / h,
            sqrt(h),
            numeric("123456789012345678901234567890/7"),
            sin(f)};
}

exvector awkward_constants(const symbol& a, const symbol& b) {
    return {a,
            1 / a,
            sqrt(a),
            sqrt(a + b),
            exp(a),
            abs(b),
            pow(a, b),
            sqrt(ex(2)),
            pow(ex(2), numeric(1, 3)),
            I,
            pow(ex(-1), numeric(1, 3)),
            indexed(pow(a + b, 2), idx(0, 2))};
}

void check_same_form(const std::optional<ex>& ours, const ex& stock, const ex& input) {
    BOOST_REQUIRE_MESSAGE(ours, "not taken: " << input);
    BOOST_CHECK_MESSAGE(ours->is_equal(stock), input << " gave " << *ours << ", not " << stock);
}

std::optional<ex> as_polynomial(const ex& e) {
    return risch::definite::integrate_polynomial(e, risch::definite::polynomial_goal::eval_integ);
}

/// A function that expand distributes over sums.
ex linear_call(const ex& argument) {
    static const expand_funcp_1 distribute = [](const ex& sum, unsigned) -> ex {
        return is_a<add>(sum) ? linear_call(sum.op(0)) + linear_call(sum.op(1)) : linear_call(sum);
    };
    static const unsigned serial =
        function::register_new(function_options("linear_call", 1).expand_func(distribute));
    return function(serial, argument);
}

struct deferred_symbol : symbol {
    [[nodiscard]] deferred_symbol* duplicate() const override {
        return &dynallocate<deferred_symbol>(*this);
    }
    [[nodiscard]] ex eval_integ() const override { return 5; }
};

} // namespace

BOOST_AUTO_TEST_CASE(polynomials_on_a_box_have_the_forms_of_stock_ginac) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        random_polynomials draw(seed, plain_constants());
        const ex nest = draw.over_a_box(draw.product());
        const ex expanded = nest.expand();
        const ex stock = expanded.eval_integ();
        check_same_form(as_polynomial(nest), stock, nest);
        check_same_form(risch::detail::with_polynomials_integrated(expanded), stock, expanded);
        if (is_a<integral>(nest))
            check_same_form(risch::detail::expanded_polynomial_integral(nest.op(0), nest.op(1),
                                                                        nest.op(2), nest.op(3)),
                            expanded, nest);
    }
}

BOOST_AUTO_TEST_CASE(short_sums_have_the_forms_of_stock_ginac) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        random_polynomials draw(seed, plain_constants());
        const ex& x = draw.variables[draw.below(3)];
        const ex f = draw.constant() * draw.constant() * pow(x, draw.below(3)) *
                     (seed % 3 == 0 ? draw.constant() : draw.sum());
        const ex low = draw.rational();
        const ex high = seed % 2 == 0 ? -low : draw.rational();
        check_same_form(risch::detail::polynomial_integral(x, low, high, f),
                        integral(x, low, high, f).eval_integ(), f);
    }
}

BOOST_AUTO_TEST_CASE(constants_that_multiply_in_their_own_way) {
    const symbol a("a");
    const symbol b("b");
    for (unsigned seed = 0; seed < 100; ++seed) {
        random_polynomials draw(seed, awkward_constants(a, b));
        const ex nest = draw.over_a_box(draw.product());
        // GiNaC's form of a product such as abs(b)^3 depends on the order of its steps.
        const auto ours = as_polynomial(nest);
        BOOST_REQUIRE_MESSAGE(ours, nest);
        const ex stock = nest.expand().eval_integ();
        const exmap point{{ex(indexed(pow(a + b, 2), idx(0, 2))).expand(), 3}};
        const ex error = (*ours - stock).expand().subs(point).subs(lst{a == -0.7, b == 0.4 + I});
        BOOST_CHECK_MESSAGE(abs(error.evalf()) < 1e-9, nest << " is off by " << error);
    }
}

BOOST_AUTO_TEST_CASE(powers_of_roots_of_numbers_are_evaluated) {
    const symbol x("x");
    for (const ex& base : exvector{4, -1, numeric(9, 2)}) {
        const ex e = integral(x, 0, 1, pow(pow(base, numeric(1, 4)) * x + 1, 2));
        check_same_form(as_polynomial(e), e.eval_integ(), e);
    }
}

BOOST_AUTO_TEST_CASE(the_program_keeps_its_rules_for_expand_and_eval_integ) {
    const symbol x("x");
    const symbol a("a");
    const ex linear = integral(x, 0, 1, a * x * linear_call(a + 1));
    check_same_form(as_polynomial(linear), linear.eval_integ(), linear);
    const ex deferred = sin(deferred_symbol());
    for (const ex& sum : {deferred + a, deferred + integral(x, 0, 1, x)})
        BOOST_CHECK(!risch::detail::with_polynomials_integrated(sum.expand()));
}

BOOST_AUTO_TEST_CASE(ends_that_depend_on_outer_variables) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        random_polynomials draw(seed, plain_constants());
        const exvector& v = draw.variables;
        const ex ends[][2] = {{draw.rational() * v[1], 1 - v[1] - draw.constant() * v[2]},
                              {0, pow(v[2], 2) + draw.rational()},
                              {draw.rational(), draw.constant()}};
        ex nest = draw.sum() * draw.sum();
        ex stock = nest;
        for (std::size_t i = 0; i < v.size(); ++i) {
            nest = integral(v[i], ends[i][0], ends[i][1], nest);
            stock = integral(v[i], ends[i][0], ends[i][1], stock).eval_integ().expand();
        }
        check_same_form(as_polynomial(nest), stock, nest);
    }
}

BOOST_AUTO_TEST_CASE(large_products_and_powers_of_polynomials) {
    const symbol x("x");
    const symbol y("y");
    const symbol a("a");
    const ex dense = integral(x, -1, 2, pow(x / 2 + y - sqrt(ex(3)), 11) * pow(1 - x + y / 3, 7));
    check_same_form(as_polynomial(dense), dense.eval_integ(), dense);
    BOOST_CHECK_EQUAL(risch::eval_integ(integral(x, 0, 1, pow(x, 300) * pow(1 - x, 400))),
                      factorial(numeric(300)) * factorial(numeric(400)) / factorial(numeric(701)));
    ex wide = 0;
    for (int i = 0; i < 700; ++i) // more atoms than a ring of the kernel has variables
        wide += indexed(a, idx(i, 700)) * pow(x, i % 5);
    const ex many = integral(x, -1, 1, wide * (x + y));
    check_same_form(as_polynomial(many), many.eval_integ(), many);
}

BOOST_AUTO_TEST_CASE(decimals_in_polynomials_are_rounded_once) {
    const symbol x("x");
    const symbol a("a");
    const ex mixed = risch::eval_integ(integral(x, 0, 2, a * x + 0.25 * pow(a, 2)));
    BOOST_CHECK(mixed.coeff(a, 1).info(info_flags::integer) && mixed.coeff(a, 1).is_equal(2));
    BOOST_CHECK(!mixed.coeff(a, 2).info(info_flags::rational) && mixed.coeff(a, 2) == 0.5);
    const ex narrow = risch::eval_integ(integral(x, 1000, 1001, pow(x - 1000.5, 20)));
    BOOST_CHECK(abs(narrow * 21 * pow(ex(2), 20) - 1) < 1e-17);
    const ex complex = risch::eval_integ(integral(x, 0, 0.5, pow(x + 0.5 * I, 2)));
    BOOST_CHECK(!complex.info(info_flags::crational) &&
                abs(complex - (I / 8 - numeric(1, 12))) < 1e-18);
}

BOOST_AUTO_TEST_CASE(a_short_decimal_shortens_only_the_terms_that_it_enters) {
    const symbol x("x");
    const symbol a("a");
    const numeric third(cln::cl_float(1, cln::float_format(60)) / 3);
    const ex value = risch::eval_integ(integral(x, 0, 1, third * a * x + 0.5 * x * (x + 1)));
    const auto sixth = cln::the<cln::cl_R>(ex_to<numeric>(value.coeff(a)).to_cl_N());
    BOOST_CHECK(abs(6 * numeric(cln::rational(sixth)) - 1) < numeric(10).power(-50));
}

BOOST_AUTO_TEST_CASE(dummy_indices_and_the_order_of_factors_are_kept) {
    const symbol x("x");
    const symbol a("a");
    const symbol b("b");
    const idx i(symbol("i"), 3);
    const idx j(symbol("j"), 3);
    const ex gamma = dirac_gamma(varidx(symbol("mu"), 4));
    const ex other = dirac_gamma(varidx(symbol("nu"), 4));
    const ex line = indexed(a, i) + x * indexed(b, i);
    const matrix m{{1, a}, {b, 2}};
    for (const ex& f :
         {line * (indexed(a, j) - x * indexed(b, j)), line * x * indexed(a, i), pow(line, 2)})
        check_same_form(as_polynomial(integral(x, 0, 1, f)), integral(x, 0, 1, f).eval_integ(), f);

    // Stock GiNaC throws on these.
    for (const ex& object : {gamma, gamma * other, ex(m)})
        check_same_form(as_polynomial(integral(x, 0, 1, (x + a) * object)), object / 2 + a * object,
                        object);

    const ex dot = indexed(a, i) * indexed(b, i);
    const ex square = risch::eval_integ(integral(x, 0, 1, pow(dot + x, 2)));
    const ex components = square.subs(lst{a == matrix{{1, 2, 3}}, b == matrix{{1, 0, 1}}});
    BOOST_CHECK_EQUAL(simplify_indexed(components), 16 + 4 + numeric(1, 3));
    const matrix n{{0, 1}, {3, a}};
    const ex ordered = risch::eval_integ(integral(x, 0, 1, (x * m + n) * (m + x * x * n)));
    const ex expected = m * m / 2 + m * n / 4 + n * m + n * n / 3;
    BOOST_CHECK((ordered - expected).evalm().expand().is_zero_matrix());
}

BOOST_AUTO_TEST_CASE(what_is_no_polynomial_is_left_alone) {
    const symbol x("x");
    const symbol y("y");
    const symbol a("a");
    for (const ex& f : {1 / x, sqrt(y) * x, pow(x, a), pow(x, 2.5), ex(indexed(a, idx(x, 3))),
                        ex(indexed(x, idx(0, 3))), ex(lst{x}), x * sin(wild()),
                        x * symbol("Infinity"), x / integral(a, 0, 1, a)})
        BOOST_CHECK_MESSAGE(!as_polynomial(integral(y, 1, 2, y * integral(x, 1, 2, f))), f);
}

BOOST_AUTO_TEST_CASE(integrals_are_trivial_where_ginac_finds_them_so) {
    const symbol x("x");
    const symbol a("a");
    const ex integrands[] = {
        0,          3,          a + 1,  (a + 1) * sin(a), indexed(a, idx(x, 2)),
        exp(x) + a, a * wild(), lst{a}, matrix{{a, x}},   integral(x, 0, a, exp(x))};
    const ex ends[][2] = {{-1, 1}, {2, 2}, {0, a}, {a, a}, {1, 1.0}, {0.5, 2}};
    for (const ex& f : integrands)
        for (const auto& [low, high] : ends)
            check_same_form(risch::detail::trivial_integral(x, low, high, f)
                                .value_or(integral(x, low, high, f).hold()),
                            integral(x, low, high, f), f);
}
