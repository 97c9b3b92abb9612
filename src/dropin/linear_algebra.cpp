// GiNaC's linear algebra calls expand and normal, so the guards of its input are put back here.
#include "api/loaded_objects.h"
#include <ginac-risch/dropin_hooks.h>

namespace GiNaC {

namespace {

using risch::detail::keeping_guards;

/// GiNaC's own definition, by its name for the linker. A method is a function of its object.
template <class Function> Function* stock(const char* name) {
    void* const address = risch::loader::find_symbol(RTLD_NEXT, name);
    if (address == nullptr)
        throw std::logic_error(std::string("ginac-risch: the GiNaC library lacks ") + name);
    return reinterpret_cast<Function*>(address);
}

} // namespace

GINAC_RISCH_API ex lsolve(const ex& eqns, const ex& symbols, unsigned options) {
    static auto* const own =
        stock<ex(const ex&, const ex&, unsigned)>("_ZN5GiNaC6lsolveERKNS_2exES2_j");
    return keeping_guards(eqns, symbols, [=](const ex& e) { return own(e, symbols, options); });
}

GINAC_RISCH_API ex matrix::determinant(unsigned algo) const {
    static auto* const own = stock<ex(const matrix*, unsigned)>("_ZNK5GiNaC6matrix11determinantEj");
    return keeping_guards(*this, 0, [=](const ex& e) { return own(&ex_to<matrix>(e), algo); });
}

/// The inverse is found by this too.
GINAC_RISCH_API matrix matrix::solve(const matrix& vars, const matrix& rhs, unsigned algo) const {
    static auto* const own = stock<matrix(const matrix*, const matrix&, const matrix&, unsigned)>(
        "_ZNK5GiNaC6matrix5solveERKS0_S2_j");
    const auto solution = [=](const ex& e) -> ex {
        return own(&ex_to<matrix>(e.op(0)), vars, ex_to<matrix>(e.op(1)), algo);
    };
    return ex_to<matrix>(keeping_guards(lst{*this, rhs}, vars, solution));
}

} // namespace GiNaC
