#include "mellin/first_order.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/mellin/cylinders.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;
using kind = cylinder_kind;

namespace {

/// Of an order, and of the degree of a series that ends; the derivative has so many terms.
constexpr int highest_order = 12;

/// The derivative by the order, at n >= 0.
ex slope_in_order(kind which, int n, const ex& z) {
    const int sign = which == kind::i ? -1 : 1;
    ex sum = 0;
    for (int k = 0; k < n; ++k)
        sum +=
            pow(sign * z / 2, k - n) * bessel_of(which, k, z) / (factorial(numeric(k)) * (n - k));
    const ex partner = which == kind::j   ? Pi / 2 * bessel_of(kind::y, n, z)
                       : which == kind::y ? -Pi / 2 * bessel_of(kind::j, n, z)
                       : which == kind::i ? -pow(ex(-1), n) * bessel_of(kind::k, n, z)
                                          : 0;
    return partner + factorial(numeric(n)) * sum / 2;
}

/// Writes calls to the first order in e. Their values at 0 get names, so that nothing cancels.
class linearisation {
public:
    linearisation(symbol e, const domain& known) : e_(std::move(e)), known_(known) {}

    std::optional<ex> of_call(const ex& call) {
        if (call.op(call.nops() - 1).has(e_))
            return std::nullopt;
        if (const auto c = as_cylinder_function(call)) {
            const auto order = as_linear(c->order, e_);
            const auto n = order ? whole_number(order->offset, highest_order) : std::nullopt;
            if (!order || !n || (*n < 0 && c->which != kind::k))
                return std::nullopt;
            return named(bessel_of(c->which, *n, c->argument)) +
                   (*n < 0 ? -1 : 1) * order->slope * e_ *
                       named(slope_in_order(c->which, std::abs(*n), c->argument));
        }
        const auto terms = is_hypergeometric(call) ? record_of(call).hypergeometric_form(call)
                                                   : hypergeometric_terms();
        if (terms.size() != 1)
            return std::nullopt;
        const auto& [factor, a, b, z] = terms[0];
        if (auto direct = of_series(terms[0]); direct || b.size() != 1)
            return direct;
        if (a.size() == 1)
            return of_series({factor * exp(z), {b[0] - a[0]}, b, -z});
        if (a.size() != 2 || known_.sign(1 - z) != 1)
            return std::nullopt;
        return of_series(
            {factor * pow(1 - z, b[0] - a[0] - a[1]), {b[0] - a[0], b[0] - a[1]}, b, z});
    }

    exmap names;

private:
    ex named(const ex& value) { return names.emplace(symbol(), value).first->first; }

    /// Past the end of the series all terms are of the order e, so their quotients count at 0.
    std::optional<ex> of_series(const hypergeometric_term& series) {
        const auto at_zero = [&](const ex& a) { return sized_expand(at(a, e_, 0)); };
        const exvector upper = transformed(series.upper, at_zero);
        const exvector lower = transformed(series.lower, at_zero);
        const auto end = find_if(upper, is_gamma_pole);
        const auto degree = end == upper.end() ? std::nullopt : whole_number(-*end, highest_order);
        if (!degree || any_of(lower, is_gamma_pole))
            return std::nullopt;
        const int count = *degree + 1;
        ex sum = 0;
        ex term = 1;
        for (int k = 0; k < count; ++k) {
            sum += term;
            const auto step = [&](const ex& a) { return a + k; };
            term *= series.argument * product_over(series.upper, step) /
                    (product_over(series.lower, step) * (k + 1));
        }
        const auto raise = [&](const ex& a) { return a + count; };
        const ex tail = meijer::series_value(joined(transformed(upper, raise), {1}),
                                             joined(transformed(lower, raise), {count + 1}),
                                             series.argument, known_);
        return series.factor * (sum + term * named(tail));
    }

    symbol e_;
    const domain& known_;
};

} // namespace

std::optional<ex> derivative_by_parameter(const ex& value, const symbol& e, const domain& known) {
    linearisation linear(e, known);
    exmap forms;
    for (const ex& call : subexpressions(value, [&](const ex& part) {
             return is_special_function(part) && part.has(e) &&
                    !is_call_of(part, tgamma_record, psi_record);
         })) {
        const auto form = linear.of_call(call);
        if (!form)
            return std::nullopt;
        forms.emplace(call, *form);
    }
    return replace(at(sized_diff(replace(value, forms), e, 1), e, 0), linear.names);
}

} // namespace risch::mellin
