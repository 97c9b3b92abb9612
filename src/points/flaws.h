#pragma once

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"

namespace risch {

/// A real point at which f is real and bounded, but where an expression F jumps, or has a divisor
/// that vanishes although f has none.
struct flaw {
    critical cause;
    bool is_jump;
    std::vector<std::complex<double>> point; ///< the variable first, then the parameters
};

/// Looks for flaws in doubles, at the zeros of the critical arguments of F and where these cross a
/// cut. It only points at places and chooses among forms that have the same derivative.
class flaw_finder {
public:
    /// The expressions that are searched have the derivative `slope`; by default that is f.
    flaw_finder(const ex& f, const ex& x, const std::optional<ex>& slope = std::nullopt);

    /// Makes later searches five times as fine, and has them try the places of these flaws in
    /// balls.
    void look_closely(std::vector<flaw> suspects);
    /// Those for positive parameters, or for several patterns of signs as well.
    [[nodiscard]] std::vector<flaw> in(const ex& F, bool for_all_signs = false) const;
    /// A real expression in x and the parameters, at the flaw.
    [[nodiscard]] std::optional<double> value_at(const ex& e, const flaw& where) const;

private:
    using point = std::vector<std::complex<double>>;

    /// Values of the parameters, for which the variable runs along the real line.
    [[nodiscard]] point line(sample_kind kind, size_t n) const;
    /// Adds the flaws on one line. False if f is complex around one of the places.
    bool search(const critical& c, const evaluator& argument, const point& line,
                const std::function<const evaluator&()>& F, std::vector<flaw>& found) const;
    [[nodiscard]] bool has_vanishing_divisor(const point& place) const;

    ex f_;
    exvector symbols_;
    sampler samples_;
    evaluator integrand_;
    const std::vector<double>* grid_;
    std::vector<flaw> suspects_;
    std::optional<evaluator> slope_;
};

/// False if the form of F rules flaws out, as it does for most answers.
[[nodiscard]] bool may_have_flaws(const ex& F, const ex& x);

} // namespace risch
