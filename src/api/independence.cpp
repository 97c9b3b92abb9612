#include "strategy/independence.h"

#include "api/public_call.h"
#include "strategy/relations.h"

namespace risch {

namespace {

independence_result run_test(const char* call, decltype(&test_primitives) test,
                             const exvector& given, const ex& x, const exvector& base,
                             const options& settings) {
    return public_call(call, x, settings, [&] {
        if (given.empty())
            throw std::invalid_argument(std::string(call) + ": the list of functions is empty");
        return test(prepared_list(given, x, call), prepared_list(base, x, call), x);
    });
}

} // namespace

independence_result prove_primitives_independent(const exvector& derivatives, const ex& x,
                                                 const exvector& base, const options& settings) {
    return run_test("prove_primitives_independent", test_primitives, derivatives, x, base,
                    settings);
}

independence_result prove_iterated_integrals_independent(const exvector& kernels, const ex& x,
                                                         const exvector& base,
                                                         const options& settings) {
    return run_test("prove_iterated_integrals_independent", test_iterated_integrals, kernels, x,
                    base, settings);
}

} // namespace risch
