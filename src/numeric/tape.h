#pragma once

#include "catalog/catalog.h"
#include "numeric/hash_index.h"

#include <string_view>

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
    call,        ///< function(list, a), with the shape of the call in literal
    word,        ///< G(list, a)
    root,     ///< root n, from 0, of the polynomial with the coefficients list; they come in a row
    external, ///< GiNaC's evalf of literal, with the values of list for its symbols
};

struct instruction {
    operation op = operation::number;
    bool varies = false;     ///< it depends on a variable that is not held fixed
    bool is_special = false; ///< it is a call of a function that is not elementary
    const function_record* function = &no_call_record;
    slot a = 0;
    slot b = 0;
    long n = 0;
    ex literal;
    std::vector<slot> list;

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
    /// None if e has no value.
    std::optional<slot> value_if_any(const ex& e);
    /// The slot of a symbol that has not been met yet, and that machines count among the constants.
    slot fixed_variable(const ex& name);
    /// The derivative in x, by forward differentiation.
    slot slope(const ex& e);
    /// From here on a left-over integral has the value 0, unless it has been met before.
    void ignore_left_overs() { left_over_is_zero_ = true; }

    [[nodiscard]] const std::vector<instruction>& code() const { return code_; }
    /// The slots of the symbols, in the order of their names.
    [[nodiscard]] const std::vector<slot>& variables() const { return variables_; }

private:
    static constexpr slot zero = 0;
    static constexpr slot one = 1;
    static constexpr slot unknown = SIZE_MAX;

    /// An expression that has been met.
    struct part {
        ex form;
        slot value = unknown;
        slot slope = unknown;
    };
    /// Its position in parts_, where it is entered if it is new.
    std::size_t part_of(const ex& e);

    void append(instruction&& step);
    slot emit(operation op, const ex& literal, slot a = 0, std::vector<slot> list = {},
              const function_record& f = no_call_record);
    /// These append an instruction only if the tape has no equal one.
    slot shared(operation op, slot a, slot b = 0, long n = 0,
                const function_record& f = no_call_record);
    slot elementary_call(const function_record& f, slot z) {
        return shared(operation::call, z, 0, 0, f);
    }
    slot sum(slot a, slot b);
    slot product(slot a, slot b);
    slot whole_power(slot a, long n) {
        return n == 1 ? a : shared(operation::whole_power, a, 0, n);
    }
    std::vector<slot> values(const exvector& list);

    slot compile_value(const ex& e);
    slot variable(const ex& name);
    /// Of a sum or a product, from the slots that the rule gives for its bare operands.
    template <class Rule> slot sequence_value(const ex& e, const Rule& value_of);
    slot power_value(slot base, const ex& exponent);
    /// Of an elementary formula in one symbol, which has the value z.
    slot formula_value(const ex& e, slot z);
    slot call_value(const ex& e);
    slot polylog_value(const ex& e);
    slot first_root(const ex& e);
    const exvector& root_terms(const ex& e);
    slot external_value(const ex& e);
    slot stand_in(const ex& e);
    slot compile_slope(const ex& e);
    slot product_slope(const ex& e);
    slot power_slope(const ex& base, const ex& exponent);
    slot call_slope(const ex& e);

    stand_ins allowed_;
    ex x_;
    bool left_over_is_zero_ = false;
    std::vector<instruction> code_;
    hash_index shared_code_;
    std::vector<part> parts_;
    hash_index part_index_;
    std::vector<slot> variables_;
    std::map<ex, slot, ex_is_less> first_roots_;
    std::map<ex, exvector, ex_is_less> root_terms_;
};

/// A number in [0, 1) that depends on the name and the salt alone.
[[nodiscard]] double fixed_random(std::string_view name, std::uint64_t salt);

} // namespace risch
