// A program that knows nothing of ginac-risch. Each line of its output judges one integral, which
// is "kept" if stock GiNaC has it right, and else "mended".
#include <ginac/ginac.h>

#include <cmath>
#include <fstream>
#include <functional>
#include <iostream>

using namespace GiNaC;

namespace {

/// A function of the user's own that has nothing but values.
DECLARE_FUNCTION_1P(density)

ex density_evalf(const ex& u) {
    return is_a<numeric>(u) ? ex(std::exp(ex_to<numeric>(u).to_double())) : density(u).hold();
}

REGISTER_FUNCTION(density, evalf_func(density_evalf))

void report(const char* name, const std::function<bool()>& is_right) {
    const char* verdict = "failed";
    try {
        verdict = is_right() ? "right" : "wrong";
    } catch (const std::exception& error) {
        std::cout << verdict << ' ' << name << ": " << error.what() << '\n';
        return;
    }
    std::cout << verdict << ' ' << name << '\n';
}

void exact(const char* name, const ex& e, const ex& expected) {
    report(name, [&] { return (e.eval_integ() - expected).expand().evalm().is_zero_matrix(); });
}

void numerical(const char* name, const std::function<ex()>& value, const ex& expected,
               double tolerance) {
    report(name, [&] {
        const ex error = abs(value() - expected).evalf();
        return is_a<numeric>(error) && error < tolerance;
    });
}

void by_evalf(const char* name, const ex& e, const ex& expected, double tolerance) {
    numerical(
        name, [&] { return e.evalf(); }, expected, tolerance);
}

void divergent(const char* name, const ex& e) {
    report(name, [&] {
        try {
            std::ignore = e.eval_integ();
        } catch (const std::domain_error& error) {
            return std::string(error.what()).find("diverges at x = 0") != std::string::npos;
        }
        return false;
    });
}

void what_stock_has_right(const symbol& x) {
    const symbol a("a");
    const symbol b("b");
    const symbol n("n");
    exact("kept: a polynomial", integral(x, a, b, 3 * pow(x + n, 2)),
          pow(b + n, 3) - pow(a + n, 3));
    exact("kept: a symbolic exponent", integral(x, a, b, pow(x, n)),
          (pow(b, n + 1) - pow(a, n + 1)) / (n + 1));
    exact("kept: a reciprocal", integral(x, a, b, 1 / x), log(b / a));
    exact("kept: a huge exponent", integral(x, 0, 1, pow(x, 999999)), numeric(1, 1000000));
    exact("kept: complex ends", integral(x, 0, I, x), numeric(-1, 2));
    exact("kept: inside a call", sin(integral(x, 0, 2, x)) + a, sin(ex(2)) + a);
    exact("kept: a function of the user's", integral(x, 0, 2, density(a) * x), 2 * density(a));
    exact("kept: what has no closed form", integral(x, 0, 1, density(x)),
          integral(x, 0, 1, density(x)));
    const ex vector = indexed(a, idx(n, 3));
    exact("kept: an indexed factor", integral(x, 0, 2, vector * x), 2 * vector);
    report("kept: a constant integrand is expanded", [&] {
        return integral(x, -1, 1, (a + 1) * (b + 1)).eval_integ().coeff(a).is_equal(2 * b + 2);
    });
    const matrix m{{1, a}, {b, 2}};
    exact("kept: a constant matrix", integral(x, 0, 2, m), 2 * m);
    exact("kept: a matrix factor", integral(x, 0, 2, x) * m, 2 * m);
    report("kept: decimals stay decimals", [&] {
        const ex value = integral(x, 0, 2, 0.25 * x).eval_integ();
        return is_a<numeric>(value) && !value.info(info_flags::rational) && value == 0.5;
    });
    by_evalf("kept: evalf", integral(x, 0, 1, exp(x)), exp(ex(1)) - 1, 1e-7);
    by_evalf("kept: evalf of the user's", integral(x, 0, 1, density(x)), exp(ex(1)) - 1, 1e-7);
    report("kept: evalf with a parameter",
           [&] { return is_a<integral>(integral(x, 0, 1, sin(a * x)).evalf()); });
    const ex usual = std::exchange(integral::relative_integration_error, 1e-3);
    by_evalf("kept: a rough tolerance", integral(x, 0, 1, exp(x)), exp(ex(1)) - 1, 2e-3);
    integral::relative_integration_error = usual;
}

void close_to(const char* name, const std::function<ex()>& value, const ex& expected) {
    numerical(
        name, [&] { return value().evalf() / expected; }, 1, 1e-5);
}

/// Stock GiNaC keeps these integrals through all algebra, and its quadrature has no trouble with
/// them. The expected values are mpmath's.
void algebra_with_values(const symbol& x) {
    const symbol u("u");
    const symbol v("v");
    const symbol k("k");
    const auto moment = [&](int n, const ex& weight) {
        return integral(x, 0, 1, pow(x, n) * weight).eval_integ();
    };
    const auto gram = [&](int n, const ex& weight) {
        return matrix{{moment(n, weight), moment(n + 1, weight)},
                      {moment(n + 1, weight), moment(n + 2, weight)}};
    };
    const ex flat = 1 / (x + 70);
    const matrix m = gram(8, flat);
    const ex first = m(0, 0);
    const ex solved =
        lsolve(lst{m(0, 0) * u + m(0, 1) * v == 0.3, m(1, 0) * u + m(1, 1) * v == 0}, lst{u, v});
    close_to(
        "kept: expand", [&] { return (3 * first).expand() / 3; }, 0.00156715504);
    close_to(
        "kept: normal", [&] { return (1 / first).normal(); }, 1 / 0.00156715504);
    close_to(
        "kept: like terms",
        [&] {
            return (first * (u + v)).expand().evalf().subs(lst{u == 1, v == 0});
        },
        0.00156715504);
    close_to(
        "kept: a determinant", [&] { return m.determinant(); }, 2.013224586e-8);
    close_to(
        "kept: an inverse", [&] { return m.inverse()(1, 1); }, 0.00156715504 / 2.013224586e-8);
    close_to(
        "kept: lsolve with a decimal", [&] { return ex(u).subs(solved); },
        0.3 * 0.001281915826 / 2.013224586e-8);

    const matrix waves = gram(0, exp(k * x));
    close_to(
        "kept: a determinant at a pole", [&] { return waves.determinant().subs(k == 0); },
        numeric(1, 12));
    close_to(
        "kept: an inverse near a pole", [&] { return waves.inverse()(0, 1).subs(k == 1e-9); }, -6);
    close_to(
        "kept: lsolve at a pole, in two steps",
        [&] {
            const ex unknown = lsolve(waves(0, 1) * u == v * waves(0, 0), u);
            return unknown.subs(v == 3).subs(k == 0);
        },
        6);
    close_to(
        "kept: a derivative at a pole", [&] { return waves(0, 0).diff(k, 2).subs(k == 0); },
        numeric(1, 3));
    close_to(
        "kept: a derivative with a moving end",
        [&] {
            return integral(x, 0, u, cos(k * x * u)).eval_integ().diff(u).subs(lst{k == 0, u == 2});
        },
        1);
    report("kept: a matrix that no ex holds", [&] {
        const matrix& loose = dynallocate<matrix>(2, 2, lst{1, 2, 3, 4});
        const ex determinant = loose.determinant() * loose.inverse().determinant();
        return determinant.is_equal(1) && ex(loose).is_equal(matrix{{1, 2}, {3, 4}});
    });
    report("kept: evalf of deeply nested sums", [&] {
        ex nested = u;
        for (int depth = 0; depth < 60; ++depth)
            nested = Pi + 1 + u * nested;
        return is_a<numeric>(nested.evalf().subs(u == 1));
    });
    report("kept: a value has no more than its closed form", [&] {
        return (m.determinant() - m(0, 0) * m(1, 1) + pow(m(0, 1), 2)).expand().is_zero();
    });
}

void what_stock_lacks(const symbol& x) {
    const symbol y("y");
    const symbol infinity("Infinity");
    by_evalf("mended: the gamma function", tgamma(ex(numeric(303, 10))) / pow(ex(10), 31),
             numeric("2.4442850291542504339"), 1e-14);
    exact("mended: a sine", integral(x, 0, Pi, sin(x)), 2);
    exact("mended: a sign under a root", integral(x, -3, 1, sqrt(x * x)), 5);
    exact("mended: a jump", integral(x, 0, 4 * Pi, 1 / (5 + 4 * cos(x))), 4 * Pi / 3);
    exact("mended: nesting", integral(x, 0, 1, integral(y, 0, x, 1 / (1 + x * x))), log(ex(2)) / 2);
    exact("mended: an infinite range", integral(x, 1, infinity, pow(x, -3)), numeric(1, 2));
    exact("mended: entries of a matrix", integral(x, 0, Pi, matrix{{sin(x), 1}}), matrix{{2, Pi}});
    const ex gammas = dirac_gamma(varidx(y, 4)) * dirac_gamma(varidx(symbol("mu"), 4));
    exact("mended: factors that do not commute", integral(x, 0, 2, x * gammas), 2 * gammas);
    divergent("mended: a double pole", integral(x, -2, 1, pow(x, -2)));
    divergent("mended: a simple pole", integral(x, -2, 1, 1 / x));
    by_evalf("mended: a singular end", integral(x, 0, 1, log(x)), -1, 1e-15);
    Digits = 40;
    by_evalf("mended: all digits", integral(x, 0, 1, 4 / (1 + x * x)), Pi, 1e-38);
}

/// "write FILE" archives a value, and "read FILE K" prints it at k = K.
void use_archive(const symbol& x, const std::vector<std::string>& words) {
    const symbol k("k");
    if (words.at(0) == "write") {
        std::ofstream(words.at(1)) << archive(integral(x, 0, 1, cos(k * x)).eval_integ(), "value");
        return;
    }
    archive stored;
    std::ifstream file(words.at(1));
    file >> stored;
    std::cout << stored.unarchive_ex({x, k}, "value").subs(k == std::stoi(words.at(2))) << '\n';
}

} // namespace

int main(int argc, char** argv) try {
    const symbol x("x");
    if (argc > 1) {
        use_archive(x, {argv + 1, argv + argc});
        return 0;
    }
    what_stock_has_right(x);
    algebra_with_values(x);
    what_stock_lacks(x);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
