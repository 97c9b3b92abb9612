#pragma once

#include "catalog/catalog.h"

#include <unordered_map>

namespace risch {

/// A position on a tape, and the value that is computed there.
using slot = std::size_t;

/// Up to whole_power, these are the arithmetic of a field.
enum class operation {
    number,      ///< literal, a number or one of GiNaC's constants
    variable,    ///< literal, a symbol
    add,         ///< a + b
    multiply,    ///< a * b
    whole_power, ///< a^n
    square_root, ///< of a
    power,       ///< a^b
    call,        ///< function(list), with the shape of the call in literal; a is the last argument
    word,        ///< G(list, a)
    root,     ///< root n, from 0, of the polynomial with the coefficients list; they come in a row
    external, ///< GiNaC's evalf of literal, with the values of list for the symbols in holes
};

struct instruction {
    operation op = operation::number;
    const function_record* function = &no_call_record;
    slot a = 0;
    slot b = 0;
    long n = 0;
    bool varies = false; ///< it depends on a variable
    ex literal;
    std::vector<slot> list;
    exvector holes;

    /// Whether it is a call of a function that is not elementary.
    [[nodiscard]] bool is_special() const;
    /// False only if the result is one analytic function of the operands, but for poles.
    [[nodiscard]] bool is_multivalued() const;
};

/// Which functions without values get smooth stand-ins.
enum class stand_ins {
    none,
    unspecified, ///< only those about which nothing can be known
    all,         ///< the user's functions and left-over integrals as well
};

/// Expressions and their derivatives as a straight-line program with shared subexpressions.
/// Compiling throws gave_up on an object that has no value.
class tape {
public:
    explicit tape(stand_ins allowed, const ex& x = 0);

    slot value(const ex& e);
    /// The derivative in x, by forward differentiation.
    slot slope(const ex& e);
    /// From here on a left-over integral has the value 0, unless it has been met before.
    void ignore_left_overs() { left_over_is_zero_ = true; }

    [[nodiscard]] const std::vector<instruction>& code() const { return code_; }
    /// The slots of the symbols, in the order of their names.
    [[nodiscard]] std::vector<slot> variables() const;

private:
    using memo = std::unordered_map<ex, slot, std::hash<ex>, GiNaC::ex_is_equal>;
    static constexpr slot zero = 0;
    static constexpr slot one = 1;

    slot emit(instruction step);
    slot emit(operation op, slot a, slot b = 0, long n = 0);
    slot emit_call(const function_record& f, std::vector<slot> list, const ex& call = 0);
    slot sum(slot a, slot b);
    slot product(slot a, slot b);
    slot reciprocal(slot a) { return emit(operation::whole_power, a, 0, -1); }
    std::vector<slot> values(const exvector& list);

    slot compile_value(const ex& e);
    slot power_value(const ex& base, const ex& exponent);
    slot call_value(const ex& e);
    slot polylog_value(const ex& e);
    slot first_root(const ex& e);
    const exvector& root_terms(const ex& e);
    slot external_value(const ex& e);
    slot stand_in(const ex& e);
    slot compile_slope(const ex& e);
    slot call_slope(const ex& e);

    stand_ins allowed_;
    ex x_;
    bool left_over_is_zero_ = false;
    std::vector<instruction> code_;
    memo values_;
    memo slopes_;
    memo first_roots_;
    std::map<ex, exvector, ex_is_less> root_terms_;
};

/// A number in [0, 1) that depends on the name and the salt alone.
[[nodiscard]] double fixed_random(const std::string& name, std::uint64_t salt);

} // namespace risch
