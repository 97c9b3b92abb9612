// GiNaC's linear algebra calls expand and normal, so the guards of its input are put back here.
#include "api/dropin_hooks.h"
#include "dropin/stock.h"

namespace {

using namespace GiNaC;
using risch::detail::keeping_guards;
using risch::dropin::stock;

/// An ex of the matrix itself would free one on the heap that no ex holds yet.
ex copy_of(const matrix& m) {
    return dynallocate<matrix>(m);
}

ex guarded_lsolve(const ex& eqns, const ex& symbols, unsigned options) {
    static auto* const own =
        stock<ex(const ex&, const ex&, unsigned)>("_ZN5GiNaC6lsolveERKNS_2exES2_j");
    return keeping_guards(eqns, symbols, [=](const ex& e) { return own(e, symbols, options); });
}

ex guarded_determinant(const ex& m, unsigned algo) {
    static auto* const own = stock<ex(const matrix*, unsigned)>("_ZNK5GiNaC6matrix11determinantEj");
    return keeping_guards(m, 0, [=](const ex& e) { return own(&ex_to<matrix>(e), algo); });
}

ex guarded_solve(const ex& m, const ex& vars, const ex& rhs, unsigned algo) {
    static auto* const own = stock<matrix(const matrix*, const matrix&, const matrix&, unsigned)>(
        "_ZNK5GiNaC6matrix5solveERKS0_S2_j");
    return keeping_guards(lst{m, rhs}, vars, [=](const ex& e) -> ex {
        return own(&ex_to<matrix>(e.op(0)), ex_to<matrix>(vars), ex_to<matrix>(e.op(1)), algo);
    });
}

} // namespace

namespace GiNaC {

GINAC_RISCH_API ex lsolve(const ex& eqns, const ex& symbols, unsigned options) {
    return guarded_lsolve(eqns, symbols, options);
}

GINAC_RISCH_API ex matrix::determinant(unsigned algo) const {
    return guarded_determinant(copy_of(*this), algo);
}

/// The inverse is found by this too.
GINAC_RISCH_API matrix matrix::solve(const matrix& vars, const matrix& rhs, unsigned algo) const {
    return ex_to<matrix>(guarded_solve(copy_of(*this), copy_of(vars), copy_of(rhs), algo));
}

} // namespace GiNaC
