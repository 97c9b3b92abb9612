#include "catalog/functions/hypergeometric.h"
#include "meijer/families.h"
#include "meijer/g_function.h"
#include "meijer/series.h"
#include "numeric/evaluate.h"
#include "support/lists.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using namespace risch;
using namespace risch::meijer;
using testing::parse;

namespace {

constexpr long bits = 700;

exvector list(const std::string& text) {
    return entries_of(parse("{" + text + "}"));
}

/// The symbols of the examples are positive, and n is whole.
risch::domain assumed(const std::string& positives = "") {
    risch::domain known;
    known.assume_integer(parse("n"));
    for (const ex& e : joined(list("a,b,c,n,z"), list(positives)))
        known.assume_positive(e);
    return known;
}

exmap point_at(const ex& z) {
    return {{parse("a"), numeric(2, 7)},
            {parse("b"), numeric(4, 11)},
            {parse("c"), numeric(40, 13)},
            {parse("n"), 3},
            {parse("z"), z}};
}

bool agree(const ex& found, const ex& expected, const exmap& point) {
    const auto a = evaluate(found, point, 200);
    const auto b = evaluate(expected, point, bits);
    return a && b && (*a - *b).magnitude() < std::max(0L, b->magnitude()) - 40;
}

/// A series that the catalog does not rewrite.
ex held_series(const exvector& upper, const exvector& lower, const ex& z) {
    return function(function::find_function("hyp_pfq", 3), list_of(upper), list_of(lower), z)
        .hold();
}

void check_series(const exvector& upper, const exvector& lower, const ex& z, bool is_due = true) {
    const ex series = held_series(upper, lower, z);
    const auto found = named_form(upper, lower, z, assumed());
    BOOST_TEST_MESSAGE(series << " = " << found.value_or(lst{}));
    BOOST_CHECK_MESSAGE(found || !is_due, series << " has no name");
    // The second sample lies on the cut.
    for (const ex& sample : list(found ? z.is_equal(parse("z")) ? "3/5,7/3" : "3/5" : ""))
        BOOST_CHECK_MESSAGE(agree(found.value_or(0), series, point_at(sample)),
                            series << " is not " << found.value_or(0) << " at " << sample);
}

void check_series(const std::string& upper, const std::string& lower, const std::string& z) {
    check_series(list(upper), list(lower), parse(z));
}

/// The sum over the left poles in numbers, after each pole has been made simple by a tiny move.
ball left_residues(gamma_kernel kernel, const ex& z, const numeric& half_turns,
                   const exmap& point) {
    int moves = 0;
    for (exvector* offsets :
         {&kernel.left.above, &kernel.left.below, &kernel.right.above, &kernel.right.below})
        for (ex& x : *offsets) {
            ++moves;
            x = x.subs(point) + moves * moves * pow(numeric(10), -25);
        }
    const ex size = z.subs(point);
    ball total;
    for (size_t i = 0; i < kernel.left.above.size(); ++i) {
        const ex start = kernel.left.above[i];
        gamma_kernel others = shifted(kernel, -start);
        others.left.above.erase(others.left.above.begin() + static_cast<long>(i));
        const linear_product step = step_of(mirrored(others));
        const ex term = gamma_quotient(joined(others.left.above, others.right.above),
                                       joined(others.left.below, others.right.below)) *
                        exp(start * (log(size) + I * Pi * half_turns)) *
                        held_series(step.factors.above, step.factors.below,
                                    -step.sign * size * pow(I, 2 * half_turns));
        total = total + evaluate(term, {}, bits).value_or(ball::indeterminate());
    }
    return total;
}

barnes_integral integral_of(const gamma_kernel& kernel, const ex& z, const numeric& half_turns) {
    return as_integral({kernel, {{{z, 1}}, half_turns}});
}

/// The closed form, which is compared with the residues on the side where they converge.
ex checked_integral(const gamma_kernel& kernel, const ex& z, const risch::domain& known,
                    const exvector& samples, const numeric& half_turns = 0, bool is_due = true) {
    const ex name = lst{list_of(kernel.left.above), list_of(kernel.right.above),
                        list_of(kernel.left.below), list_of(kernel.right.below), z};
    const auto found = closed_form(integral_of(kernel, z, half_turns), known);
    BOOST_TEST_MESSAGE(name << " = " << found.value_or(lst{}));
    BOOST_CHECK_MESSAGE(found || !is_due, name << " has no closed form");
    for (const ex& sample : found ? samples : exvector()) {
        const long surplus = kernel.left.balance() - kernel.right.balance();
        const exmap point = point_at(sample);
        const ball expected = surplus > 0 || (surplus == 0 && sample <= 1)
                                  ? left_residues(kernel, z, half_turns, point)
                                  : left_residues(mirrored(kernel), 1 / z, -half_turns, point);
        const auto value = evaluate(found.value_or(0), point, 200);
        BOOST_CHECK_MESSAGE(value && expected.is_finite() &&
                                (*value - expected).magnitude() <
                                    std::max(0L, expected.magnitude()) - 40,
                            name << " is not " << found.value_or(0) << " at " << sample);
    }
    return found.value_or(0);
}

/// The offsets of left and right poles and of left and right zeros, with bars between them.
gamma_kernel kernel_of(const std::string& text) {
    std::string lists;
    for (const char letter : text)
        lists += letter == '|' ? std::string("},{") : std::string(1, letter);
    const exvector groups = list("{" + lists + "}");
    return {{entries_of(groups[0]), entries_of(groups[2])},
            {entries_of(groups[1]), entries_of(groups[3])}};
}

void check_integral(const std::string& kernel, const std::string& function,
                    const std::string& samples = "3/5,7/3", const std::string& positives = "") {
    const ex value =
        checked_integral(kernel_of(kernel), parse("z"), assumed(positives), list(samples));
    const auto is_wanted = [&](const ex& e) { return function_name(e) == function; };
    const auto is_higher = [](const ex& e) {
        return is_special_function(e) && !is_call_of(e, tgamma_record, psi_record, zeta_record);
    };
    BOOST_CHECK_MESSAGE(function.empty() ? !any_subexpression(value, is_higher)
                                         : any_subexpression(value, is_wanted),
                        kernel << " gives " << value);
    BOOST_CHECK_MESSAGE(!has_imaginary_unit(value), kernel << " gives " << value);
}

/// A member of the family with random parameters, and then with some offsets moved by 1.
gamma_kernel random_neighbour(const family& origin, std::mt19937& rng, int moves) {
    exmap values;
    const std::vector<int> primes{7, 11, 13, 17, 19};
    for (const ex& unknown : placeholders().unknowns()) {
        const int prime = primes[values.size()];
        values[unknown] = numeric(1 + static_cast<int>(rng() % 3), prime);
    }
    // This makes the sums at 1 converge.
    if (origin.argument.is_equal(1))
        values[placeholders().c] += 6;
    gamma_kernel kernel = origin.kernel;
    std::vector<ex*> slots;
    for (exvector* offsets :
         {&kernel.left.above, &kernel.left.below, &kernel.right.above, &kernel.right.below})
        for (ex& x : *offsets)
            slots.push_back(&(x = x.subs(values)));
    for (int i = 0; i < moves; ++i)
        *slots[rng() % slots.size()] += 1;
    return kernel;
}

} // namespace

BOOST_AUTO_TEST_CASE(members_and_neighbours_of_series_families) {
    std::mt19937 rng(1);
    std::vector<family> families = summation_theorems();
    for (size_t surplus = 0; surplus <= 4; ++surplus)
        for (const family& f : series_families(surplus))
            families.push_back(f);
    for (const family& f : families)
        for (const int moves : {0, 1, 3}) {
            const quotient offsets = random_neighbour(f, rng, moves).left;
            const auto [upper, lower] = reduced({joined(offsets.above, {1}), offsets.below});
            const bool is_number = !has_symbols(f.argument);
            if (f.argument.is_equal(1) && ex(add(lower)) <= ex(add(upper)))
                continue;
            const int sign = f.argument.is_equal(placeholders().z) && moves == 1
                                 ? -1
                                 : coefficient_of(f.argument).csgn();
            check_series(upper, lower, is_number ? f.argument : sign * parse("z"),
                         moves == 0 && f.degree.is_zero() && !holds<lst>(f.value));
        }
}

BOOST_AUTO_TEST_CASE(series_with_symbolic_parameters) {
    check_series("a/2+1,a/2+3/2", "a+1", "-z^2");
    check_series("a,2-a", "5/2", "z");
    check_series("a+1", "2*a+3", "-z");
    check_series("a,b+2", "a+1,b", "-z");
    check_series("a+3/2", "a+3,2*a+2", "-z");
    check_series("2", "5/2,a", "z");
    check_series("a", "2*a+1", "-I*z");
    check_series("-n", "a", "z");
    check_series("a,b", "b+1", "1");
    check_series("a,b,c+1", "c,c+3", "1");
    check_series("a,b", "3+a-b", "-1");
    check_series("a,3-a", "c", "1/2");
    check_series("a,b,c", "(a+b+3)/2,2*c-1", "1");
    check_series("c,a,b", "2+c-a,c-b", "1");
    check_series("a,2-a,c", "b+3,2*c-b", "1");
    check_series("-n,a,b", "c,1+a+b-c-n", "1");
    check_series("-n,a,b", "c,2+a+b-c-n", "1");
    check_series("1,a,b", "a+1,b+1", "1");
    check_series("1,a,a", "a+1,a+1", "-1");
}

BOOST_AUTO_TEST_CASE(series_with_rational_parameters) {
    for (const char* z : {"z", "-z", "-7*z", "-1"}) {
        check_series("1,1/3", "7/3", z);
        check_series("1,1,1,2", "3,3,4", z);
        check_series("5/2,1/2", "3", z);
        check_series("1/2,1/2,1/2", "1,1", z);
        check_series("3/2,3", "7/2", z);
        check_series("1,2", "4,3", z);
        check_series("3/2", "7/2,5/2", z);
    }
    check_series("1/4,1/4", "5/4", "-z");
    check_series("1/4,1/4", "1", "z/(1+z)");
    check_series("1,1,1", "3/2,2", "1");
    check_series("1/2,1/2,1/2", "3/2,3/2", "1");
    check_series("1/2,1/2,1/2", "1,3/2", "1");
    check_series("1,1,1,1", "2,2,2", "1");
    check_series("1,1/2,1/2", "3/2,3/2", "-1");
    check_series("1,1/3,1/4", "2,7/12+1", "1");
    check_series("3/2,-1/2", "2", "-1/4");
    BOOST_CHECK(!has_imaginary_unit(series_value(list("3/2,-1/2"), {2}, numeric(-1, 4), {})));
    BOOST_CHECK(!named_form(list("a,b"), list("c"), parse("z"), assumed()));
    BOOST_CHECK(!named_form(list("1,1"), list("2"), 1, assumed()));
}

BOOST_AUTO_TEST_CASE(members_and_neighbours_of_integral_families) {
    std::mt19937 rng(2);
    for (const family& f : integral_families())
        for (const int moves : {0, 1, 2, 3}) {
            const gamma_kernel kernel = random_neighbour(f, rng, moves);
            if (!has_symbols(f.argument) && moves == 0)
                checked_integral(kernel, 1, {}, {1});
            const bool has_simple_poles =
                one_per_class(kernel.left.above).size() == kernel.left.above.size();
            if (has_symbols(f.argument) && (moves < 2 || has_simple_poles))
                checked_integral(kernel, parse("z"), assumed("1-z"), {numeric(3, 5)});
        }
}

BOOST_AUTO_TEST_CASE(sums_that_are_one_function) {
    check_integral("a,-a|||", "bessel_k");
    check_integral("0,0|||", "bessel_k");
    check_integral("0,3,2||1|", "bessel_k");
    check_integral("0,0||-1/2|3/2", "bessel_y");
    check_integral("0,a||1|", "gamma_upper");
    check_integral("0,3/2||1|", "erfc");
    check_integral("0,0||2|", "Ei");
    check_integral("0,0|3||", "Ei");
    check_integral("0,1/2|1/2||", "erfc");
    check_integral("0,0||1|1/2", "Ci");
    check_integral("0,1/2,1|2||", "Si");
    check_integral("0,0,1/2|1/2||", "struve_h");
    check_integral("0,1/2|1/2||1", "struve_l");
    check_integral("0,0,0||1/2|", "bessel_k");
    check_integral("0,0|1/2||1", "bessel_i");
    check_integral("0,0|1/2,1/2||", "elliptic_f");
    check_integral("0,1/3,2/3|||", "");
    check_integral("0,3/2,a||a+1|", "gamma_upper");
    check_integral("|a,0||", "bessel_k");
    check_integral("0,4/3||1/6|5/6", "airy_ai");
    checked_integral(kernel_of("0,1,5/2|||1/2"), parse("z"), assumed(), {2});
    checked_integral(kernel_of("0,1||a|1-a"), parse("z"), assumed(), {2});
}

BOOST_AUTO_TEST_CASE(both_sides_of_the_unit_circle) {
    check_integral("0|a||", "");
    check_integral("a/2|1/2,1||1+a/2", "");
    check_integral("0,0|1/2,1|-1/2|3/2", "");
    check_integral("0,a|1,1-a||", "");
    check_integral("0,0|1,1||", "");
    check_integral("0,0,0|1,1,1||", "");
    check_integral("0||a|", "", "3/5", "1-z");
    check_integral("0||a|", "", "7/3", "z-1");
    check_integral("0,0||1/2,1/2|", "elliptic_f", "3/5", "1-z");
    check_integral("0,0,0,0|1|1,1,1|", "Li", "3/5");
    BOOST_CHECK_THROW(std::ignore =
                          closed_form(integral_of(kernel_of("0||a|"), parse("z"), 0), assumed()),
                      needs_sign);
}

BOOST_AUTO_TEST_CASE(on_the_unit_circle) {
    const auto at_one = [](const char* kernel) {
        return closed_form(integral_of(kernel_of(kernel), 1, 0), assumed()).value_or(lst{});
    };
    BOOST_CHECK(agree(at_one("0||1|"), numeric(1, 2), {}));
    BOOST_CHECK(agree(at_one("0,0|1,1||"), 1, {}));
    BOOST_CHECK(agree(at_one("0,0,0|1,1,1||"), parse("Pi^2/2-Pi^2/4"), {}));
    checked_integral(kernel_of("a|b|c|c"), 1, assumed(), {1});
    checked_integral(kernel_of("a,b|1/9,1/10||"), 1, assumed(), {1});
}

BOOST_AUTO_TEST_CASE(sheets_and_slopes) {
    const ex z = parse("z");
    for (const numeric& half_turns : {numeric(1, 2), numeric(-1), numeric(2)}) {
        checked_integral(kernel_of("a,0|||"), z, assumed(), {2}, half_turns);
        checked_integral(kernel_of("a|b||c"), z, assumed(), {2}, half_turns);
    }
    checked_integral(kernel_of("a|b||"), z, assumed(), {2}, numeric(1, 2));
    checked_integral(kernel_of("a|b||"), z, assumed("1-z"), {numeric(1, 2)}, -1);
    const auto value = [&](const std::vector<gamma_factor>& factors) {
        return closed_form({factors, {}, {{{z, 1}}}}, assumed()).value_or(lst{});
    };
    BOOST_CHECK(agree(value({{0, numeric(2, 3)}}), parse("3/2*exp(-z^(3/2))"), point_at(2)));
    BOOST_CHECK(agree(value({{0, 1}, {numeric(1, 2), numeric(-1, 2)}}),
                      parse("sqrt(Pi)*exp(z^2/4)*erfc(z/2)"), point_at(2)));
}

// Whole and half offsets make poles meet, series end and members degenerate.
BOOST_AUTO_TEST_CASE(random_degenerate_integrals) {
    std::mt19937 rng(3);
    const auto offsets = [&](unsigned least, unsigned most) {
        exvector drawn(least + rng() % (most - least + 1));
        for (ex& x : drawn)
            x = numeric(static_cast<int>(rng() % 7) - 1, 2) + (rng() % 5 == 0 ? parse("a") : 0);
        return drawn;
    };
    int solved = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const gamma_kernel kernel{{offsets(1, 3), offsets(0, 1)}, {offsets(0, 2), offsets(0, 1)}};
        const long sector = kernel.left.balance() + kernel.right.balance();
        const bool is_inside = trial % 2 == 0;
        if (sector < 0 || is_pinched({{kernel.left.above, {}}, {kernel.right.above, {}}}))
            continue;
        const risch::domain known = assumed(sector % 4 != 0 ? "" : is_inside ? "1-z" : "z-1");
        const ex sample = is_inside ? numeric(3, 5) : numeric(7, 3);
        solved += checked_integral(kernel, parse("z"), known, {sample}, 0, false).is_zero() ? 0 : 1;
    }
    BOOST_CHECK_GE(solved, 45);
}

BOOST_AUTO_TEST_CASE(random_degenerate_series) {
    std::mt19937 rng(4);
    const exvector arguments = list("z,-z,1,-1,1/2,-4*z,I*z,z-1");
    for (int trial = 0; trial < 200; ++trial) {
        const size_t q = 1 + rng() % 2;
        const auto parameters = [&](size_t count, int least) {
            exvector drawn(count);
            for (ex& x : drawn)
                x = numeric(least + static_cast<int>(rng() % 6), 2) +
                    (rng() % 6 == 0 ? numeric(1, 4) : 0);
            return drawn;
        };
        const exvector upper = parameters(q + 1 - trial % 5 / 2, -1);
        const exvector lower = parameters(q, 1);
        const ex& z = arguments[rng() % arguments.size()];
        if (!z.is_equal(1) || upper.size() <= q || ex(add(lower)) > ex(add(upper)))
            check_series(upper, lower, z, false);
    }
}
