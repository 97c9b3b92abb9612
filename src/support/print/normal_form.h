#pragma once

#include "support/print/term.h"

#include <deque>

namespace risch::printer {

/// Builds terms, and owns their nodes. The sign and the content that GiNaC takes out of a sum u in
/// a product vary from run to run, and with them whether u^n merges with sqrt(u). Here such a sum
/// is primitive with a positive first term, and everything merges that might have. The value stays
/// the same on every branch.
class normal_form {
public:
    [[nodiscard]] term sum(std::vector<term> terms);
    [[nodiscard]] term product(std::vector<term> parts);
    [[nodiscard]] term power(term base, const cln::cl_R& exponent);
    /// The value as a base that is never taken apart.
    [[nodiscard]] const node* group(term value);

    /// The node as a term. What it says of its operands is filled in.
    [[nodiscard]] term add(node fresh);

    /// Terms of the same text may differ from now on, as two symbols have the same name.
    void stop_merging() { may_merge_ = false; }

private:
    void take_out_content(term& t);
    void merge_equal_bases(std::vector<factor>& factors) const;
    void merge_proportional_bases(term& t);

    std::deque<node> nodes_;
    bool may_merge_ = true;
};

} // namespace risch::printer
