#include "definite/polynomial/short_sum.h"

#include "support/operands.h"

#include <cln/complex.h>
#include <cln/integer.h>
#include <cln/rational.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

// Within these bounds the work takes microseconds, and needs no limits.
constexpr std::size_t most_short_terms = 12;
constexpr int short_exponent_bits = 5;
constexpr int short_end_bits = 64;

bool is_short_end(const ex& end) {
    if (!is_exactly_a<numeric>(end))
        return false;
    const auto& n = ex_to<numeric>(end);
    return n.is_integer() ? n.int_length() <= short_end_bits
                          : n.is_rational() &&
                                n.numer().int_length() + n.denom().int_length() <= short_end_bits;
}

/// Whether base^exponent is free of x, and its products need no expansion and no new indices.
bool is_simple_constant(const ex& base, const ex& exponent, const ex& x) {
    if (!ex_to<numeric>(exponent).is_rational())
        return false;
    if (is_exactly_a<symbol>(base) || is_exactly_a<realsymbol>(base) ||
        is_exactly_a<possymbol>(base))
        return true;
    if (is_exactly_a<numeric>(base))
        return ex_to<numeric>(base).is_rational();
    if (!is_exactly_a<indexed>(base) || !is_exactly_a<symbol>(base.op(0)) || base.op(0).is_equal(x))
        return false;
    for (std::size_t i = 1; i < base.nops(); ++i)
        if (!is_exactly_a<numeric>(base.op(i).op(0)))
            return false;
    return true;
}

/// number * x^degree * constants, and at most one sum beside it.
struct short_term {
    cln::cl_N number = 1;
    unsigned degree = 0;
    epvector constants;
    std::optional<ex> sum;

    /// False if e is no such term.
    bool read(const ex& e, const ex& x) {
        static const ex one = 1;
        if (is_exactly_a<numeric>(e)) {
            number = ex_to<numeric>(e).to_cl_N();
            return true;
        }
        if (is_exactly_a<power>(e))
            return is_exactly_a<numeric>(e.op(1)) && take(e.op(0), e.op(1), x);
        if (!is_exactly_a<mul>(e))
            return take(e, one, x);
        number = ex_to<numeric>(pair_view::number(e)).to_cl_N();
        constants.reserve(pair_view::pairs(e).size());
        return all_of(pair_view::pairs(e),
                      [&](const expair& p) { return take(p.rest, p.coeff, x); });
    }

    bool take(const ex& base, const ex& exponent, const ex& x) {
        if (is_exactly_a<add>(base))
            return !std::exchange(sum, base) && has_value(exponent, 1) &&
                   pair_view::pairs(base).size() <= most_short_terms;
        if (base.gethash() != x.gethash() || !base.is_equal(x)) {
            constants.emplace_back(base, exponent);
            return is_simple_constant(base, exponent, x);
        }
        const auto& n = ex_to<numeric>(exponent);
        if (!n.is_pos_integer() || n.int_length() > short_exponent_bits)
            return false;
        degree = static_cast<unsigned>(n.to_int());
        return true;
    }
};

} // namespace

std::optional<ex> integrate_short_sum(const ex& x, const ex& a, const ex& b, const ex& f) {
    short_term outer;
    if (!is_short_end(a) || !is_short_end(b) || !outer.read(f, x))
        return std::nullopt;
    const auto low = cln::the<cln::cl_RA>(ex_to<numeric>(a).to_cl_N());
    const auto high = cln::the<cln::cl_RA>(ex_to<numeric>(b).to_cl_N());
    const bool is_symmetric = cln::zerop(low + high);
    exvector terms;
    const auto integrate = [&](const cln::cl_N& coefficient, unsigned degree, epvector constants) {
        const unsigned next = outer.degree + degree + 1;
        if ((is_symmetric && next % 2 == 0) || cln::zerop(coefficient) || cln::zerop(outer.number))
            return;
        const cln::cl_RA rise = cln::expt_pos(high, next) - cln::expt_pos(low, next);
        const ex number =
            dynallocate<numeric>(outer.number * coefficient * (rise / cln::cl_I(next)));
        constants.insert(constants.end(), outer.constants.begin(), outer.constants.end());
        terms.push_back(constants.empty() ? number
                                          : dynallocate<mul>(std::move(constants), number));
    };
    if (!outer.sum) {
        integrate(1, 0, {});
    } else {
        for (const auto& [rest, coeff] : pair_view::pairs(*outer.sum)) {
            short_term inner;
            if (!inner.read(rest, x) || inner.sum)
                return std::nullopt;
            integrate(inner.number * ex_to<numeric>(coeff).to_cl_N(), inner.degree,
                      std::move(inner.constants));
        }
        integrate(ex_to<numeric>(pair_view::number(*outer.sum)).to_cl_N(), 0, {});
    }
    if (terms.empty())
        return ex();
    const ex value = terms.size() == 1 ? terms[0] : dynallocate<add>(terms);
    ex_to<basic>(value).setflag(status_flags::expanded);
    return value;
}

} // namespace risch::definite
