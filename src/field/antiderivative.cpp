#include "field/antiderivative.h"

namespace risch {

void antiderivative::add(const antiderivative& other, const element& constant) {
    if (constant.is_zero())
        return;
    for (const element& term : other.in_field)
        in_field.push_back(term * constant);
    for (const residue_sum& term : other.residues) {
        const auto same = find_if(residues, [&](const auto& known) {
            return known.t == term.t && known.poles == term.poles;
        });
        if (same == residues.end())
            residues.push_back({term.t, term.poles, term.residue * constant});
        else if ((same->residue = same->residue + term.residue * constant).is_zero())
            residues.erase(same);
    }
    for (const logarithm_term& term : other.logarithms)
        logarithms.push_back({term.coefficient * constant, term.argument});
    for (const conjugate_logarithms& term : other.conjugates)
        conjugates.push_back({term.weight * constant, term.roots, term.argument});
}

} // namespace risch
