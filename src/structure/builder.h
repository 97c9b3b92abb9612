#pragma once

#include "field/tower.h"

namespace risch {

class family_builder;

/// Grows a tower while it converts expressions. Its parts are in builder.cpp (the walk),
/// exponentials.cpp, primitives.cpp and radicals.cpp. Any call may throw start_again.
class tower_builder {
public:
    tower_builder(const GiNaC::exvector& inputs, const GiNaC::ex& x, scale_table& scales,
                  const GiNaC::exmap& known);

    [[nodiscard]] const tower& whole() const { return tower_; }
    [[nodiscard]] element convert(const GiNaC::ex& e);
    /// From now on a need to rescale gives up, since images have been handed out.
    void freeze();

private:
    friend class family_builder;

    /// exp(exponent) with its logarithmic derivative, whether or not it is a generator.
    struct known_exponential {
        GiNaC::ex exponent;
        GiNaC::ex key; ///< in the scale table
        element rate;
        element image;
    };

    [[nodiscard]] const GiNaC::ex& x() const { return tower_.x(); }
    [[nodiscard]] constant_field& constants() const { return tower_.constants(); }
    [[nodiscard]] element adjoin(generator step, const GiNaC::ex& value);
    [[nodiscard]] long scale_of(const GiNaC::ex& key) const;

    void plan_radicals(const GiNaC::ex& e);
    void gather_atoms(const GiNaC::ex& e, GiNaC::exvector& atoms) const;
    [[nodiscard]] element convert_arithmetic(const GiNaC::ex& e);
    [[nodiscard]] element convert_atom(const GiNaC::ex& e);
    [[nodiscard]] element convert_call(const GiNaC::ex& e);
    [[nodiscard]] element sign_of(const GiNaC::ex& u);

    /// De, and Du/u; neither brings a logarithm or a power into the tower where that can be
    /// avoided.
    [[nodiscard]] element slope(const GiNaC::ex& e);
    [[nodiscard]] element logarithmic_slope(const GiNaC::ex& u);

    [[nodiscard]] element general_power(const GiNaC::ex& base, const GiNaC::ex& exponent);
    [[nodiscard]] element exponential(const GiNaC::ex& w, exponential_style style);
    [[nodiscard]] std::optional<element> algebraic_exponential(const GiNaC::ex& term);
    [[nodiscard]] element hyperexponential(const GiNaC::ex& w, exponential_style style);
    /// exp(w) for Dw = rate, which is not zero.
    [[nodiscard]] element hyperexponential(const GiNaC::ex& w, const element& rate,
                                           exponential_style style, bool is_elementary);
    [[nodiscard]] std::optional<element> related_exponential(const GiNaC::ex& w,
                                                             const element& rate);
    [[nodiscard]] std::optional<GiNaC::ex> constant_difference(const GiNaC::ex& w) const;
    [[nodiscard]] const known_exponential& exponential_of(const element& t) const;
    /// Starts again with the hyperexponential t replaced by its n-th root.
    [[noreturn]] void rescale(const element& t, long n);

    [[nodiscard]] element logarithm(const GiNaC::ex& e);
    [[nodiscard]] element other_primitive(const GiNaC::ex& e);
    /// value, which differs from near by a locally constant term.
    [[nodiscard]] element dependent(const GiNaC::ex& value, const element& near,
                                    const GiNaC::ex& near_value);
    [[nodiscard]] element primitive(const GiNaC::ex& value, generator step, bool is_evidently_new);

    [[nodiscard]] element radical_power(const GiNaC::ex& base, const GiNaC::numeric& exponent);
    /// The n-th root of radicand that value stands for.
    [[nodiscard]] element radical(const element& radicand, long n, const GiNaC::ex& value);
    [[nodiscard]] element radical_by_factoring(const element& radicand, long n,
                                               const GiNaC::ex& value);
    [[nodiscard]] element adjoin_radical(const element& radicand, long n, const GiNaC::ex& value);
    [[nodiscard]] element curve_root(const GiNaC::ex& e);

    tower tower_;
    scale_table* scales_;
    std::map<GiNaC::ex, element, GiNaC::ex_is_less> images_;
    std::map<GiNaC::ex, long, GiNaC::ex_is_less> root_indices_;
    std::map<GiNaC::ex, element, GiNaC::ex_is_less> roots_; ///< by the value of each
    std::map<element, element> signs_;
    std::vector<known_exponential> exponentials_;
    GiNaC::exvector inputs_;
    std::shared_ptr<family_builder> families_; ///< made when it is first needed
    int open_derivatives_ = 0;
};

} // namespace risch
