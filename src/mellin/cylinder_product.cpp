#include "mellin/cylinder_product.h"

#include "kernel/rational_form.h"
#include "meijer/writing.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Each is an operand of some theorem, or adds to the length of its value.
constexpr int most_cylinders = 6;

/// Multiplies the product by the function.
bool include(const cylinder_function& c, const product_reader& reader, cylinder_product& into) {
    const ex& y = reader.range.x;
    const bool is_entire = c.which == cylinder_kind::j || c.which == cylinder_kind::i;
    const auto is_positive = [&](const ex& e) { return reader.sign(e) == 1; };
    const ex square = sized_expand(sized_pow(c.argument, 2) / 4);
    const auto line = as_linear(c.which == cylinder_kind::i ? -square : square, y);
    if (!line || c.order.has(y) || !reader.known.is_real(c.order) ||
        !reader.known.is_real(line->slope) || !reader.known.is_real(line->offset) ||
        !all_of(c.positive, is_positive) || (!is_entire && !is_positive(c.argument)))
        return false;
    into.cylinders.push_back(
        {is_entire ? cylinder_kind::j : c.which, c.order, line->slope, line->offset});
    into.rest.multiply(reader.read(c.factor * principal_power(c.argument / 2, c.order)));
    return true;
}

} // namespace

ex cylinder_value(cylinder_kind which, const ex& order, const ex& u, const domain& known) {
    if (u.is_zero())
        return 1 / sized_call(tgamma(order + 1));
    const bool is_modified = which == cylinder_kind::j && known.sign(u) == -1;
    const ex size = is_modified ? -u : u;
    return meijer::power_by_factors(size, -order / 2, known) *
           bessel_of(is_modified ? cylinder_kind::i : which, sized_expand(order),
                     2 * meijer::power_by_factors(size, numeric(1, 2), known));
}

std::optional<cylinder_product> as_cylinder_product(const ex& f, const product_reader& reader) {
    const ex& y = reader.range.x;
    cylinder_product product{reader.read(f), {}};
    for (const auto& [base, power] : std::exchange(product.rest.others, {})) {
        const auto c = is_a<function>(base) ? as_cylinder_function(base) : std::nullopt;
        const int count = small_natural(power).value_or(most_cylinders + 1);
        if (!c || static_cast<int>(product.cylinders.size()) + count > most_cylinders)
            return std::nullopt;
        for (int k = 0; k < count; ++k)
            if (!include(*c, reader, product))
                return std::nullopt;
    }
    ex variable_part = 0;
    for (const ex& term : terms_of(sized_expand(product.rest.exponent))) {
        if (term.has(y))
            variable_part += term;
        else
            product.rest.scale *= exp(term);
    }
    const bool is_root =
        any_subexpression(variable_part, [&](const ex& e) { return is_radical(e) && e.has(y); });
    product.rest.exponent = is_root ? 0 : variable_part;
    const ex half = numeric(1, 2);
    if (is_root && !include({cylinder_kind::k, half, -variable_part,
                             2 * principal_power(-variable_part / 2, half) / sqrt(Pi)},
                            reader, product))
        return std::nullopt;
    product.rest.degree = sized_expand(product.rest.degree);
    return product.rest.others.empty() ? std::optional(product) : std::nullopt;
}

} // namespace risch::mellin
