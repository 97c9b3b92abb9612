// The steps of GiNaC around eval_integ, which would take most of the time for polynomials. These
// give the same results.
#include "api/polynomial_hooks.h"
#include "dropin/stock.h"

using risch::dropin::stock;

namespace {

GiNaC::ex stock_expand(const GiNaC::integral* e, unsigned options) {
    static auto* const own =
        stock<GiNaC::ex(const GiNaC::integral*, unsigned)>("_ZNK5GiNaC8integral6expandEj");
    return own(e, options);
}

GiNaC::ex stock_eval_integ(const GiNaC::basic* e) {
    static auto* const own =
        stock<GiNaC::ex(const GiNaC::basic*)>("_ZNK5GiNaC5basic10eval_integEv");
    return own(e);
}

} // namespace

namespace GiNaC {

GINAC_RISCH_API ex integral::eval() const {
    if ((flags & status_flags::evaluated) != 0)
        return *this;
    auto value = risch::detail::trivial_integral(x, a, b, f);
    return value ? *std::move(value) : hold();
}

GINAC_RISCH_API ex integral::expand(unsigned options) const {
    // GiNaC may leave an object of a derived class as it is.
    if (options == 0 && (flags & status_flags::expanded) == 0 && is_exactly_a<integral>(*this))
        if (auto value = risch::detail::expanded_polynomial_integral(x, a, b, f))
            return *std::move(value);
    return stock_expand(this, options);
}

GINAC_RISCH_API ex basic::eval_integ() const {
    if ((flags & status_flags::evaluated) != 0 && get_refcount() > 0)
        if (auto value = risch::detail::with_polynomials_integrated(*this))
            return *std::move(value);
    return stock_eval_integ(this);
}

} // namespace GiNaC
