// Products of two functions that are one G function: those of cylinder functions at one argument
// (DLMF sections 10.8 and 10.32), and Clausen's square (DLMF section 16.12).
#include "catalog/functions/hypergeometric.h"
#include "catalog/mellin/cylinders.h"
#include "catalog/mellin/series.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;
using kind = cylinder_kind;

namespace {

/// For kinds in the order of their enumeration.
std::optional<mellin_form> product_form(const cylinder_function& f, const cylinder_function& g) {
    const ex& u = f.argument;
    const ex& n = g.order;
    const ex half = numeric(1, 2);
    const ex mean = sized_expand((f.order + n) / 2);
    const ex gap = sized_expand((f.order - n) / 2);
    const ex scale = 1 / sqrt(Pi);
    const auto are = [&](kind first, kind second) { return f.which == first && g.which == second; };
    if (are(kind::j, kind::j) || are(kind::i, kind::i))
        return mellin_form{scale * principal_power(u, 2 * mean),
                           {{0}, {mean + half, mean + 1}, {}, {2 * mean + 1, f.order + 1, n + 1}},
                           (f.which == kind::j ? 1 : -1) * u * u};
    if (are(kind::k, kind::k))
        return mellin_form{sqrt(Pi) / 2, {{mean, gap, -gap, -mean}, {}, {0, half}}, u, 2};
    if (are(kind::i, kind::k))
        return mellin_form{scale / 2, {{mean, gap}, {half, 1}, {}, {1 + mean, 1 + gap}}, u, 2};
    if (are(kind::j, kind::y) && gap.is_zero())
        return mellin_form{-scale, {{n, 0}, {}, {half}, {n + 1}}, u, 2};
    if (are(kind::j, kind::y))
        return mellin_form{
            scale,
            {{mean, gap}, {half, 1}, {gap - half}, {1 + gap, 1 + mean, 3 * half - gap}},
            u,
            2};
    if (!gap.is_zero())
        return std::nullopt;
    const ex eighth = u / sqrt(ex(8));
    if (are(kind::j, kind::i))
        return mellin_form{sqrt(Pi), {{n / 2}, {}, {}, {1 + n / 2, half, 1}}, eighth, 4};
    if (are(kind::j, kind::k))
        return mellin_form{scale / 4, {{0, half, n / 2}, {}, {}, {1 + n / 2}}, eighth, 4};
    if (are(kind::y, kind::k))
        return mellin_form{
            scale / 4, {{0, half, n / 2, -n / 2}, {}, {-(n + 1) / 2}, {(n + 3) / 2}}, eighth, 4};
    return std::nullopt;
}

mellin_form_list clausen_forms(const ex& call) {
    mellin_form_list forms;
    for (const auto& [term, positive] : single_series_of(call)) {
        if (term.upper.size() != 2 || term.lower.size() != 1)
            continue;
        const ex sum = term.upper[0] + term.upper[1];
        if (sized_expand(2 * (term.lower[0] - sum)).is_equal(1))
            add_forms_of_series({{pow(term.factor, 2),
                                  {2 * term.upper[0], 2 * term.upper[1], sum},
                                  {2 * sum, term.lower[0]},
                                  term.argument},
                                 positive},
                                forms);
    }
    return forms;
}

} // namespace

std::optional<cylinder_function> as_cylinder_function(const ex& call) {
    static const symbol z("z");
    const ex& u = call.op(call.nops() - 1);
    const ex half = numeric(1, 2);
    for (const auto& [record, which] :
         {std::pair(&bessel_j_record, kind::j), std::pair(&bessel_i_record, kind::i),
          std::pair(&bessel_y_record, kind::y), std::pair(&bessel_k_record, kind::k)})
        if (is_call_of(call, *record))
            return cylinder_function{which, call.op(0), u};
    if (is_call_of(call, sin_record, cos_record, sinh_record, cosh_record))
        return cylinder_function{is_circular(call) ? kind::j : kind::i,
                                 is_call_of(call, sin_record, sinh_record) ? half : -half, u,
                                 sqrt(Pi) * principal_power(u / 2, half)};
    const bool is_prime = is_call_of(call, record_of(airy_ai_prime(z)));
    if (!is_prime && !is_call_of(call, record_of(airy_ai(z))))
        return std::nullopt;
    return cylinder_function{kind::k,
                             numeric(is_prime ? 2 : 1, 3),
                             2 * principal_power(u, 3 * half) / 3,
                             (is_prime ? -u : principal_power(u, half)) / (Pi * sqrt(ex(3))),
                             {u}};
}

ex bessel_of(cylinder_kind which, const ex& order, const ex& argument) {
    return which == kind::j   ? bessel_j(order, argument)
           : which == kind::i ? bessel_i(order, argument)
           : which == kind::y ? bessel_y(order, argument)
                              : bessel_k(order, argument);
}

mellin_form_list mellin_forms(const ex& first, const ex& second) {
    auto f = as_cylinder_function(first);
    auto g = as_cylinder_function(second);
    if (!f || !g)
        return first.is_equal(second) ? clausen_forms(first) : mellin_form_list();
    if (g->which < f->which)
        std::swap(f, g);
    auto form = f->argument.is_equal(g->argument) ? product_form(*f, *g) : std::nullopt;
    if (!form)
        return {};
    form->factor *= f->factor * g->factor;
    form->positive = joined(f->positive, g->positive);
    return {*form};
}

} // namespace risch
