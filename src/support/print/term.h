#pragma once

#include <cln/real.h>

#include <string>
#include <vector>

/// The printer. It reads an expression into terms, which hold nothing that varies from run to run,
/// and writes those. Its time is that of sorting the text.
namespace risch::printer {

struct node;

struct factor {
    const node* base;
    cln::cl_R exponent;
};

/// The value coefficient * base1^exponent1 * ..., with the most significant base first.
struct term {
    cln::cl_R coefficient = 1;
    std::vector<factor> factors;
};

/// In the order of significance.
enum class kind {
    power,    ///< of two operands, of which the exponent is no real number
    symbol,   ///< a name
    constant, ///< any other object without operands, such as Pi
    object,   ///< a call, a list, or whatever else prints itself around its operands
    sum,      ///< of its operands, which are in order; the first has a positive coefficient
    series,   ///< a sum whose operands stay as they are
    group,    ///< one operand as a base
    imaginary_unit,
};

/// How tightly a text binds, on GiNaC's scale. It needs brackets at its own level and above.
namespace binding {
constexpr unsigned none = 0;
constexpr unsigned sum = 40;
constexpr unsigned product = 50;
constexpr unsigned power = 60;
constexpr unsigned atom = 70;
} // namespace binding

/// The lower ranks are those of the usual names of variables.
constexpr int parameter_rank = 20;
constexpr int number_rank = 21;

struct node {
    explicit node(printer::kind which) : kind(which) {}

    printer::kind kind;
    std::vector<term> operands;
    std::vector<std::string> texts; ///< a name, or what stands before, between and after operands
    std::vector<unsigned> levels;   ///< of an object, where each operand stands
    unsigned precedence = binding::atom; ///< of an object
    int rank = number_rank;              ///< the least of its symbols
    int place = 0;                       ///< of an object, in the customary order of functions
    bool holds_object = false;
};

/// The sum of which t is a multiple, if there is one.
[[nodiscard]] inline const node* sum_in(const term& t) {
    const bool is_sum =
        t.factors.size() == 1 && t.factors[0].base->kind == kind::sum && t.factors[0].exponent == 1;
    return is_sum ? t.factors[0].base : nullptr;
}

[[nodiscard]] bool is_exact(const cln::cl_R& number);
[[nodiscard]] bool is_whole(const cln::cl_R& number);
[[nodiscard]] bool is_odd(const cln::cl_R& number);

/// Throws std::length_error before a recursion can overflow the stack.
void require_stack();

} // namespace risch::printer
