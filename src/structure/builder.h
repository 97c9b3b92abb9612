#pragma once

#include "field/tower.h"

namespace risch {

class family_builder;

/// Grows a tower while it converts expressions. Its parts are in builder.cpp (the walk),
/// exponentials.cpp, primitives.cpp and radicals.cpp. Any call may throw start_again.
class tower_builder {
public:
    tower_builder(const exvector& inputs, const ex& x, scale_table& scales, const exmap& known);

    [[nodiscard]] const tower& whole() const { return tower_; }
    [[nodiscard]] element convert(const ex& e);
    /// From now on a need to rescale gives up, since images have been handed out.
    void freeze();

private:
    friend class family_builder;

    /// exp(exponent) with its logarithmic derivative, whether or not it is a generator.
    struct known_exponential {
        ex exponent;
        ex key; ///< in the scale table
        element rate;
        element image;
    };

    [[nodiscard]] const ex& x() const { return tower_.x(); }
    [[nodiscard]] constant_field& constants() const { return tower_.constants(); }
    [[nodiscard]] element adjoin(generator step, const ex& value);
    [[nodiscard]] long scale_of(const ex& key) const;

    void plan_radicals(const ex& e);
    void gather_atoms(const ex& e, exvector& atoms) const;
    [[nodiscard]] element convert_arithmetic(const ex& e);
    [[nodiscard]] element convert_atom(const ex& e);
    [[nodiscard]] element convert_call(const ex& e);
    [[nodiscard]] element sign_of(const ex& u);

    /// De, and Du/u; neither brings a logarithm or a power into the tower where that can be
    /// avoided.
    [[nodiscard]] element slope(const ex& e);
    [[nodiscard]] element logarithmic_slope(const ex& u);

    [[nodiscard]] element general_power(const ex& base, const ex& exponent);
    [[nodiscard]] element exponential(const ex& w, exponential_style style);
    [[nodiscard]] std::optional<element> algebraic_exponential(const ex& term);
    [[nodiscard]] element hyperexponential(const ex& w, exponential_style style);
    /// exp(w) for Dw = rate, which is not zero.
    [[nodiscard]] element hyperexponential(const ex& w, const element& rate,
                                           exponential_style style, bool is_elementary);
    [[nodiscard]] std::optional<element> related_exponential(const ex& w, const element& rate);
    [[nodiscard]] std::optional<ex> constant_difference(const ex& w) const;
    [[nodiscard]] const known_exponential& exponential_of(const element& t) const;
    /// Starts again with the hyperexponential t replaced by its n-th root.
    [[noreturn]] void rescale(const element& t, long n);

    [[nodiscard]] element logarithm(const ex& e);
    [[nodiscard]] element other_primitive(const ex& e);
    /// value, which differs from near by a locally constant term.
    [[nodiscard]] element dependent(const ex& value, const element& near, const ex& near_value);
    [[nodiscard]] element primitive(const ex& value, generator step, bool is_evidently_new);

    [[nodiscard]] element radical_power(const ex& base, const numeric& exponent);
    /// The n-th root of radicand that value stands for.
    [[nodiscard]] element radical(const element& radicand, long n, const ex& value);
    [[nodiscard]] element radical_by_factoring(const element& radicand, long n, const ex& value);
    [[nodiscard]] element adjoin_radical(const element& radicand, long n, const ex& value);
    [[nodiscard]] element curve_root(const ex& e);

    tower tower_;
    scale_table* scales_;
    std::map<ex, element, ex_is_less> images_;
    std::map<ex, long, ex_is_less> root_indices_;
    std::map<ex, element, ex_is_less> roots_; ///< by the value of each
    std::map<element, element> signs_;
    std::vector<known_exponential> exponentials_;
    exvector inputs_;
    std::shared_ptr<family_builder> families_; ///< made when it is first needed
    int open_derivatives_ = 0;
};

/// An element, and an expression that it equals.
struct written_element {
    element image;
    ex value;
};

/// A constant multiple of a that is real, written in sines and cosines, if a holds exp(I*u) for a
/// real input and has such a multiple; else a itself.
[[nodiscard]] written_element real_multiple(const element& a, const tower& whole);

} // namespace risch
