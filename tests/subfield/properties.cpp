// Seeded tests. Their oracles use GiNaC alone.
#include "support/lists.h"
#include "support/testing.h"

#include <ginac-risch/subfield.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;
using namespace GiNaC;
using testing::parse;

namespace {

const symbol& x() {
    static const ex name = parse("x");
    return ex_to<symbol>(name);
}

class dice {
public:
    explicit dice(unsigned seed) : engine_(seed) {}
    int between(int low, int high) {
        return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
    }
    int nonzero(int bound) {
        const int size = between(1, bound);
        return between(0, 1) == 0 ? size : -size;
    }
    const ex& among(const exvector& list) { return list[engine_() % list.size()]; }

private:
    std::mt19937 engine_;
};

/// A random integer matrix of full rank with no more rows than columns.
matrix independent_rows(dice& random, unsigned rows, unsigned columns) {
    for (;;) {
        matrix m(rows, columns);
        for (unsigned i = 0; i < rows * columns; ++i)
            m.let_op(i) = random.between(-3, 3);
        if (m.rank() == rows)
            return m;
    }
}

exvector combinations(const matrix& rows, const exvector& functions) {
    exvector result(rows.rows());
    for (unsigned i = 0; i < rows.rows(); ++i)
        for (unsigned j = 0; j < rows.cols(); ++j)
            result[i] += rows(i, j) * functions[j];
    return result;
}

/// A rational function of x and the parts that no shift or scaling of them fixes: its denominator
/// has a constant term, and each part alone with its own power of x.
ex rational_function(dice& random, const exvector& parts) {
    ex top = random.nonzero(5);
    ex bottom = 1;
    for (size_t i = 0; i < parts.size(); ++i) {
        const int weight = random.nonzero(4);
        const ex& other = random.among(parts);
        top += weight * pow(parts[i], random.between(0, 2)) * other;
        bottom += random.nonzero(4) * pow(x(), i + 1) * parts[i];
    }
    return random.between(0, 1) == 0 ? top / bottom : bottom.expand() / top.expand();
}

/// The values of the derivatives of the functions, a row for each.
matrix slopes_of(const exvector& functions, unsigned points) {
    matrix values(static_cast<unsigned>(functions.size()), points);
    for (unsigned i = 0; i < values.rows(); ++i)
        for (unsigned j = 0; j < points; ++j)
            values(i, j) = functions[i].diff(x()).subs(x() == 11 + j);
    return values;
}

/// Whether the derivatives of the first are a unimodular integer image of those of the second.
bool span_one_lattice(const exvector& found, const exvector& planted) {
    const matrix a = slopes_of(found, 8);
    const matrix b = slopes_of(planted, 8);
    const matrix change = a.mul(b.transpose()).mul(b.mul(b.transpose()).inverse());
    const ex entries = change;
    return ex(change.mul(b).sub(a)).is_zero_matrix() && pow(change.determinant(), 2).is_equal(1) &&
           std::all_of(entries.begin(), entries.end(),
                       [](const ex& c) { return c.info(info_flags::integer); });
}

/// A tower with plain symbols for its generators, and a table of their derivatives.
class formal_tower {
public:
    formal_tower() {
        names_.emplace_back(x());
        slopes_.emplace_back(1);
        const ex l = add(log(x()), 1 / x());
        const ex m = add(log(1 - x()), 1 / (x() - 1));
        add(Li2(x()), -m / x());
        add(log(log(x())), 1 / (x() * l));
        add(parse("li(x)"), 1 / l);
        const symbol e;
        add(exp(x()), e, e);
        add(parse("Ei(x)"), e / x());
        add(log(exp(x()) + 1), e / (e + 1));
        const symbol g;
        add(exp(x() * x()), 2 * x() * g, g);
    }

    [[nodiscard]] const exvector& names() const { return names_; }
    [[nodiscard]] ex function(const ex& u) const { return u.subs(values_); }

    /// The rank of the Jacobian of u, u', u'', ... at a random point.
    [[nodiscard]] size_t jacobian_rank(ex u, dice& random) const {
        exmap point;
        for (const ex& name : names_)
            point[name] = random.between(2, 100000);
        const auto size = static_cast<unsigned>(names_.size());
        matrix jacobian(size, size);
        for (unsigned order = 0; order < size; ++order) {
            ex next = 0;
            for (unsigned j = 0; j < size; ++j) {
                const ex slope = u.diff(ex_to<symbol>(names_[j]));
                jacobian(order, j) = slope.subs(point, subs_options::no_pattern);
                next += slope * slopes_[j];
            }
            if (jacobian.rank() == order)
                return order;
            u = next.expand();
        }
        return size;
    }

private:
    ex add(const ex& value, const ex& slope, const ex& name = symbol()) {
        names_.push_back(name);
        slopes_.push_back(slope);
        values_[name] = value;
        return name;
    }

    exvector names_;
    exvector slopes_;
    exmap values_;
};

void check_witness(const exvector& u, const ex& v) {
    const membership_result result = subfield_membership(u, v, x());
    BOOST_REQUIRE_MESSAGE(result.status == status::solved, v << ": " << result.reason);
    BOOST_TEST(!result.witness.has(x()), result.witness);
    const auto value = [](const ex& e) { return ex_to<numeric>(e.subs(x() == ex(3) / 7).evalf()); };
    BOOST_TEST(abs(value(result.witness.subs(result.generators)) - value(v)) <=
                   1e-9 * (1 + abs(value(v))),
               v << " is not " << result.witness << " at " << result.generators);
}

/// A tower with an automorphism of order 2, by functions that it fixes and that it negates.
struct mirrored_tower {
    exvector even;
    exvector odd;
};

/// The rank of the Jacobian of the functions by x and the calls in them, at some point. The root is
/// no variable of its own, and sines and cosines are functions of one.
unsigned jacobian_rank(const exvector& functions) {
    const symbol t;
    const symbol e;
    const symbol l;
    const exmap names{{asin(x()), t},
                      {log(x()), l},
                      {cosh(exp(x())), (t + 1 / t) / 2},
                      {sinh(exp(x())), (t - 1 / t) / 2},
                      {exp(wild() * x()), pow(e, wild())},
                      {exp(x()), e}};
    const exvector columns{x(), t, e, l};
    matrix slopes(static_cast<unsigned>(functions.size()), 4);
    for (unsigned i = 0; i < slopes.rows(); ++i)
        for (unsigned j = 0; j < 4; ++j)
            slopes(i, j) = functions[i]
                               .subs(names)
                               .diff(ex_to<symbol>(columns[j]))
                               .subs(lst{x() == ex(3) / 5, t == 17, e == 29, l == 43});
    return slopes.rank();
}

} // namespace

BOOST_AUTO_TEST_CASE(mirrored_fields_have_their_rank_and_their_witnesses) {
    const mirrored_tower towers[]{{{x(), log(x())}, {asin(x()), sqrt(1 - x() * x())}},
                                  {{x(), cosh(exp(x()))}, {exp(x()), sinh(exp(x()))}}};
    for (unsigned seed = 0; seed < 16; ++seed) {
        dice random(seed);
        const mirrored_tower& tower = towers[seed % 2];
        const ex odd = random.among(tower.odd);
        const ex product = odd * tower.odd[seed % 2];
        const int weight = random.nonzero(3);
        const ex u = product + weight * random.among(tower.even);
        BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << u);

        const subfield_result field = differential_subfield({u}, x());
        BOOST_REQUIRE_MESSAGE(field.status == status::solved, field.reason);
        const exvector jet{u, u.diff(x()), u.diff(x(), 2), u.diff(x(), 3)};
        BOOST_TEST(jacobian_rank(field.generators) == jacobian_rank(jet));
        BOOST_TEST(jacobian_rank(joined(jet, field.generators)) == jacobian_rank(jet));
        check_witness({u}, jet[1] + weight * u);
        BOOST_TEST((subfield_contains({u}, odd + u, x()).status == status::impossible));
        for (const ex& g : field.generators)
            BOOST_TEST((subfield_contains({u}, g, x()).status == status::solved));
    }
}

BOOST_AUTO_TEST_CASE(planted_forms_and_products_come_back) {
    const exvector primitives{log(x()), log(x() + 1), log(2 * x() - 3), atan(x()),
                              log(x() * x() + x()) + log(x() + 7)};
    const exvector exponents{x(), x() * x() / 2, 1 / x(), pow(x(), 3)};
    for (unsigned seed = 0; seed < 90; ++seed) {
        dice random(seed);
        const unsigned form_count = seed % 3 == 1 ? 0 : random.between(1, 3);
        const unsigned product_count = seed % 3 == 0 ? 0 : random.between(1, 3);
        const exvector forms = combinations(independent_rows(random, form_count, 5), primitives);
        const exvector logarithms =
            combinations(independent_rows(random, product_count, 4), exponents);
        exvector parts = forms;
        for (const ex& w : logarithms)
            parts.emplace_back(exp(w));
        const ex u = rational_function(random, parts);
        BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << u);

        const subfield_result result = differential_subfield({u}, x(), {x()});
        BOOST_REQUIRE_MESSAGE(result.status == status::solved, result.reason);
        exvector found_forms;
        exvector found_logarithms;
        for (const ex& g : result.generators)
            if (is_ex_the_function(g, exp))
                found_logarithms.push_back(g.op(0));
            else
                found_forms.push_back(g);
        BOOST_REQUIRE(found_forms.size() == form_count);
        BOOST_REQUIRE(found_logarithms.size() == product_count);
        if (form_count > 0) {
            BOOST_TEST(slopes_of(found_forms, 8).rank() == form_count);
            BOOST_TEST(slopes_of(joined(found_forms, forms), 8).rank() == form_count);
        }
        if (product_count > 0)
            BOOST_TEST(span_one_lattice(found_logarithms, logarithms));
        // The list is canonical.
        const subfield_result direct = differential_subfield(parts, x(), {x()});
        BOOST_TEST(std::equal(direct.generators.begin(), direct.generators.end(),
                              result.generators.begin(), result.generators.end(), ex_is_equal()));
    }
}

BOOST_AUTO_TEST_CASE(the_generators_are_as_many_as_the_rank_of_the_jacobian) {
    const formal_tower tower;
    const unsigned seeds = 120;
    unsigned decided = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        dice random(seed);
        const ex& a = random.among(tower.names());
        const ex& b = random.among(tower.names());
        const ex& c = random.among(tower.names());
        const int k = random.nonzero(2);
        const ex u = exvector{a + k * b, a * b + k * c, (a + k * b) * c, a / b + k}[seed % 4];
        BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << tower.function(u));

        const subfield_result result = differential_subfield({tower.function(u)}, x());
        if (result.status != status::solved) {
            BOOST_TEST_MESSAGE(tower.function(u) << ": " << result.reason);
            continue;
        }
        ++decided;
        BOOST_TEST(result.generators.size() == tower.jacobian_rank(u, random));
        check_witness(result.generators, tower.function(u));
    }
    BOOST_TEST(decided >= seeds * 19 / 20);
}

BOOST_AUTO_TEST_CASE(planted_relations_are_found_and_hold) {
    const exvector primitives{log(x()), log(x() + 1), atan(x())};
    const exvector exponents{x(), x() * x()};
    for (unsigned seed = 0; seed < 25; ++seed) {
        dice random(seed);
        exvector u;
        for (const ex& form : combinations(independent_rows(random, 3, 5).transpose(), primitives))
            u.push_back(form + random.nonzero(3) / x());
        for (const ex& w : combinations(independent_rows(random, 2, 4).transpose(), exponents))
            u.push_back(exp(w) * pow(x() + 1, random.between(-2, 2)));
        BOOST_TEST_INFO_SCOPE("seed " << seed);

        const auto result = differential_relations(u, x(), {x()});
        BOOST_REQUIRE_MESSAGE(result.basis.size() == 4, result.reason);
        for (const differential_relation& relation : result.basis) {
            ex value = relation.is_product ? 1 : 0;
            for (size_t i = 0; i < u.size(); ++i)
                value = relation.is_product ? value * pow(u[i], relation.coefficients[i])
                                            : value + relation.coefficients[i] * u[i];
            BOOST_TEST(relation.value.info(info_flags::rational_function));
            BOOST_TEST(testing::have_equal_values(value, relation.value));
        }
    }
}
