#include "domain/critical.h"

#include "catalog/root_objects.h"
#include "support/expression.h"
#include "support/operands.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

void gather(const ex& e, const ex& x, exset& seen, std::vector<critical>& found) {
    if (!contains(e, x) || !seen.insert(e).second)
        return;
    if (is_root_sum(e)) {
        const symbol z("z");
        const ex p = root_polynomial(e, z);
        for (int k = 1; k <= p.degree(z); ++k)
            gather(root_body(e, root_of(p, z, k)), x, seen, found);
        return;
    }
    for (const ex& operand : sorted(e))
        gather(operand, x, seen, found);
    for (const critical& next : criticals_of_node(e))
        if (next.argument.has(x))
            merge_critical(next, found);
}

} // namespace

void merge_critical(const critical& next, std::vector<critical>& found) {
    const auto same =
        find_if(found, [&](const critical& c) { return c.argument.is_equal(next.argument); });
    if (same == found.end())
        found.push_back(next);
    else
        *same = {next.argument, same->has_cut || next.has_cut,
                 same->is_real_on_cut && next.is_real_on_cut, same->is_pole || next.is_pole};
}

std::vector<critical> criticals_of(const ex& e, const ex& x) {
    exset seen;
    std::vector<critical> found;
    gather(e, x, seen, found);
    return found;
}

} // namespace risch
