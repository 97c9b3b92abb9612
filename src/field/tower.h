#pragma once

#include "field/constant_field.h"

#include <optional>
#include <set>

namespace risch {

enum class generator_kind {
    primitive,        ///< Dt lies in the field below; x itself is the first
    hyperexponential, ///< Dt/t lies in the field below
    algebraic,        ///< its minimal polynomial is the ring's
    differential,     ///< t is the first of a family of variables; see field/family.h
};

class domain;
class family;

/// The functions in which the input wrote an exponential.
enum class exponential_style { plain, hyperbolic, circular };

/// One step of a tower. What t stands for is the ring's value of it.
struct generator {
    generator_kind kind = generator_kind::primitive;
    variable t = 0;
    element derivative;
    /// Whether the step is an elementary extension of the field below, or of one of those.
    bool is_elementary = true;
    /// Dt/t, for a hyperexponential or a radical.
    element rate;
    /// Of a radical: t^n for the degree n of its minimal polynomial. Of a logarithm: its argument,
    /// if that lies in the field. Of an exponential: its exponent, if that does.
    std::optional<element> argument;
    /// Of a hyperexponential: t = exp(exponent), or exp(I*exponent) if the style is circular.
    ex exponent;
    exponential_style style = exponential_style::plain;
    /// Of a differential step.
    std::shared_ptr<family> members;

    /// Whether a variable of this step is in the set.
    [[nodiscard]] bool occurs_in(const variable_set& set) const;

    [[nodiscard]] bool is_radical() const { return kind == generator_kind::algebraic && argument; }
};

/// A primitive of the input that is no generator: value = image, which is linear in a locally
/// constant offset.
struct dependent_primitive {
    ex value;
    element image;
    variable offset;
};

class tower;

/// The field of the first `height` generators of a tower; height 0 gives the constants.
struct differential_field {
    const tower* whole = nullptr;
    size_t height = 0;

    [[nodiscard]] const generator& top() const;
    [[nodiscard]] differential_field below() const { return {whole, height - 1}; }
    [[nodiscard]] ring& variables() const;
    /// The top generator as an element.
    [[nodiscard]] const element& t() const;
    [[nodiscard]] element derive(const element& a) const;
    /// D of a polynomial in the top generator, a primitive or a hyperexponential.
    [[nodiscard]] polynomial derive(const polynomial& p) const;
    /// A basis of the constant vectors c with sum of c[i] * rows[i] = 0.
    [[nodiscard]] std::vector<elements> constant_relations(const std::vector<elements>& rows) const;
    /// Whether a generator of this field is algebraic.
    [[nodiscard]] bool is_on_curve() const;
};

/// C(x, t1, ..., tn) with D = d/dx. structure/converter.h builds one from expressions.
class tower {
public:
    explicit tower(const ex& x);
    /// The field of owner as the rational functions of t, with the partial derivative by t for D.
    tower(const tower& owner, variable t);

    /// Adjoining constants changes no field of functions, so a constant tower allows it.
    [[nodiscard]] ring& variables() const { return variables_; }
    [[nodiscard]] constant_field& constants() const { return constants_; }

    [[nodiscard]] const ex& x() const { return variables_.value(0); }
    [[nodiscard]] const std::vector<generator>& generators() const { return generators_; }
    [[nodiscard]] const generator* generator_of(variable t) const;
    [[nodiscard]] const variable_set& generator_variables() const { return moving_; }
    [[nodiscard]] differential_field field() const { return {this, generators_.size()}; }
    /// The lowest field that holds a.
    [[nodiscard]] differential_field field_of(const element& a) const;

    [[nodiscard]] bool is_constant(const element& a) const { return !a.has_any(moving_); }
    [[nodiscard]] bool is_constant(const polynomial& p) const {
        return (p.variables() & moving_).none();
    }
    [[nodiscard]] element derive(const element& a) const;

    /// Appends a transcendental generator. An algebraic one goes as low as its minimal polynomial
    /// allows, so that fields taken before this call are out of date; its derivative is computed.
    void add(generator step);

    /// The set into which a family enters its members.
    [[nodiscard]] variable_set& family_variables() { return moving_; }

    /// Whether the input was written without I, so that I comes from sines and cosines alone.
    [[nodiscard]] bool is_real() const { return is_real_; }
    void note_complex_input() { is_real_ = false; }

    /// What the input was written in, so that answers can be too.
    [[nodiscard]] const std::set<element>& input_sums() const { return input_sums_; }
    [[nodiscard]] const std::vector<dependent_primitive>& dependent_primitives() const {
        return dependent_primitives_;
    }
    void note_input_sum(const element& sum) { input_sums_.insert(sum); }
    void note_dependent(dependent_primitive known) {
        dependent_primitives_.push_back(std::move(known));
    }

    /// Why the generators may be less independent than they seem; empty if they are not.
    [[nodiscard]] const std::string& gap() const { return gap_; }
    void note_gap(const std::string& reason) { gap_ = reason; }

    /// Why a proof of impossibility about the subjects might not hold for the functions that they
    /// stand for: a gap, or constants with relations that we do not know. Empty if it holds.
    [[nodiscard]] std::string doubt_about(const elements& subjects, const domain& where) const;
    /// The same for subjects that the user gave, where they are real.
    [[nodiscard]] std::string doubt_about(const elements& subjects) const;

private:
    struct storage {
        ring variables;
        constant_field constants{variables};
    };
    std::unique_ptr<storage> storage_;
    ring& variables_;
    constant_field& constants_;
    std::vector<generator> generators_;
    variable_set moving_;
    std::string gap_;
    bool is_real_ = true;
    std::set<element> input_sums_;
    std::vector<dependent_primitive> dependent_primitives_;
};

} // namespace risch
