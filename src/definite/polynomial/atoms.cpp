#include "definite/polynomial/atoms.h"

#include "support/budget.h"
#include "support/direct.h"
#include "support/operands.h"
#include "support/sized.h"
#include "support/step.h"

#include <cln/float.h>
#include <cln/rational.h>
#include <cln/real.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Up to here a search through all atoms is quicker than a table.
constexpr std::uint32_t atoms_without_index = 24;

/// As f.1 or f.i.j; expand would change no part of it.
bool is_indexed_symbol(const ex& e) {
    const auto is_leaf = [](const ex& part) {
        return is_exactly_a<numeric>(part) || is_exactly_a<symbol>(part) || is_a<symbol>(part);
    };
    if (!is_exactly_a<indexed>(e) || !is_leaf(e.op(0)))
        return false;
    for (std::size_t i = 1; i < e.nops(); ++i)
        if (!is_leaf(e.op(i).op(0)))
            return false;
    return true;
}

bool is_imaginary_unit(const atom& a) {
    return a.root == 2 && a.sort == atom::kind::radical && a.base.is_equal(-1);
}

ex exponent_of(const atom& a, std::uint32_t exponent) {
    static const ex half = numeric(1, 2);
    const auto whole = static_cast<int>(exponent);
    return a.root == 1 ? ex(whole) : a.root == 2 && whole == 1 ? half : numeric(whole, a.root);
}

/// Of powers with distinct bases that GiNaC would leave as they are.
ex product_of_plain_powers(epvector powers) {
    std::sort(powers.begin(), powers.end(), expair_rest_is_less());
    ex product = direct::partial_product(std::move(powers), 1);
    ex_to<basic>(product).setflag(status_flags::expanded);
    return product;
}

/// The square of 4^(1/4) is 2, and that of exp(a) is exp(2*a).
bool is_plain_power(const atom& a, std::uint32_t exponent) {
    return a.sort == atom::kind::plain ||
           (exponent == 1 && (a.sort == atom::kind::radical || a.sort == atom::kind::call));
}

numeric rounded_number(const sparse::coefficient& c) {
    numeric exact = c.value.to_numeric();
    if (!c.is_decimal())
        return exact;
    return numeric(cln::cl_float(cln::the<cln::cl_RA>(exact.to_cl_N()),
                                 static_cast<cln::float_format_t>(c.precision)));
}

} // namespace

std::uint32_t atom_table::variable_of(const ex& base, int root) {
    const unsigned hash = base.gethash();
    bool shares_base = false;
    const auto is_it = [&](std::uint32_t v) {
        if (atoms_[v].hash != hash || !atoms_[v].base.is_equal(base))
            return false;
        shares_base = true;
        return atoms_[v].root == root;
    };
    const auto count = static_cast<std::uint32_t>(atoms_.size());
    for (std::uint32_t v = 0; v < std::min(count, atoms_without_index); ++v)
        if (is_it(v))
            return v;
    if (count >= atoms_without_index) {
        for (auto [entry, end] = index_.equal_range(hash); entry != end; ++entry)
            if (is_it(entry->second))
                return entry->second;
        index_.emplace(hash, count);
    }
    atoms_.reserve(atoms_without_index);
    const bool is_integral = base.nops() == 4 && is_a<integral>(base);
    atom::kind sort = kind_of(base, root);
    if (shares_base)
        sort = sort == atom::kind::plain ? atom::kind::shared : atom::kind::other;
    atoms_.push_back({base, root, hash, sort, is_integral});
    return count;
}

atom::kind atom_table::kind_of(const ex& base, int root) {
    if (is_exactly_a<symbol>(base))
        return atom::kind::plain;
    if (is_exactly_a<numeric>(base))
        return ex_to<numeric>(base).is_rational() && root > 0 ? atom::kind::radical
                                                              : atom::kind::other;
    if (base.return_type() != return_types::commutative)
        return atom::kind::other;
    if (is_indexed_symbol(base) || is_a<symbol>(base) || is_a<constant>(base) ||
        is_a<integral>(base))
        return atom::kind::plain;
    // A function of the program may have a rule for expand.
    return is_a<function>(base) && root == 1 && sized_expand(base).is_equal(base)
               ? atom::kind::call
               : atom::kind::other;
}

sparse::coefficient as_coefficient(const numeric& real) {
    if (real.is_rational())
        return {quick_rational(real)};
    const auto decimal = cln::the<cln::cl_F>(real.to_cl_N());
    return {quick_rational(numeric(cln::rational(decimal))),
            static_cast<std::uint32_t>(cln::float_digits(decimal))};
}

sparse::polynomial atom_table::polynomial_of(const numeric& number) {
    if (number.is_real())
        return sparse::polynomial(as_coefficient(number));
    sparse::polynomial parts(as_coefficient(number.real()));
    const sparse::factor unit{variable_of(-1, 2), 1};
    parts.add(as_coefficient(number.imag()), {&unit, 1});
    return parts;
}

/// p with the whole powers of its radicals worked out; none if it has no such powers.
std::optional<sparse::polynomial> atom_table::reduced(const sparse::polynomial& p) const {
    const auto wholes_in = [&](sparse::factor f) {
        const atom& a = atoms_[f.variable];
        return a.sort == atom::kind::radical ? f.exponent / static_cast<std::uint32_t>(a.root) : 0;
    };
    bool is_reduced = true;
    p.each_term([&](const sparse::coefficient&, sparse::monomial m) {
        is_reduced = is_reduced && none_of(m, wholes_in);
    });
    if (is_reduced)
        return std::nullopt;
    sparse::polynomial result;
    std::vector<sparse::factor> factors;
    p.each_term([&](sparse::coefficient c, sparse::monomial m) {
        spend(5);
        factors.clear();
        factors.reserve(m.size());
        for (sparse::factor f : m) {
            if (const std::uint32_t wholes = wholes_in(f); wholes > 0) {
                const atom& a = atoms_[f.variable];
                c = c * sparse::power(sparse::coefficient{quick_rational(ex_to<numeric>(a.base))},
                                      wholes);
                f.exponent %= static_cast<std::uint32_t>(a.root);
            }
            if (f.exponent > 0)
                factors.push_back(f);
        }
        result.add(std::move(c), factors);
    });
    return result;
}

ex atom_table::written(const sparse::polynomial& p) const {
    if (const auto shorter = reduced(p))
        return written(*shorter);
    if (p.is_constant())
        return rounded_number(p.constant_term());
    epvector terms;
    terms.reserve(p.size());
    numeric constant = 0;
    exvector other_terms;
    p.each_term([&](const sparse::coefficient& c, sparse::monomial m) {
        spend(30);
        numeric number = rounded_number(c);
        epvector powers;
        powers.reserve(m.size());
        exvector others;
        for (const auto [variable, exponent] : m) {
            const atom& a = atoms_[variable];
            if (is_imaginary_unit(a))
                number *= I;
            else if (is_plain_power(a, exponent))
                powers.emplace_back(a.base, exponent_of(a, exponent));
            else
                others.push_back(sized_pow(a.base, exponent_of(a, exponent)));
        }
        if (!others.empty()) {
            others.push_back(number * product_of_plain_powers(std::move(powers)));
            other_terms.push_back(sized_expand(mul(others)));
        } else if (powers.empty()) {
            constant += number;
        } else {
            terms.emplace_back(product_of_plain_powers(std::move(powers)), number);
        }
    });
    if (is_in_call()) // a sum is sorted
        begin_step({2e-6 * static_cast<double>(p.size()), 100 * static_cast<double>(p.size())});
    ex sum = dynallocate<add>(std::move(terms), constant);
    if (!other_terms.empty())
        sum += add(other_terms);
    ex_to<basic>(sum).setflag(status_flags::expanded);
    return sum;
}

} // namespace risch::definite
