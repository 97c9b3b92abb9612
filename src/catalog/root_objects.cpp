#include "catalog/root_objects.h"

#include "catalog/derivative.h"
#include "catalog/precision.h"
#include "catalog/record.h"
#include "kernel/roots.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/guest.h"
#include "support/lists.h"
#include "support/print/reader.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

// The names of these two classes and of their properties are part of the archive format.

/// The variable of the enclosing root object of the same level.
class risch_bound_variable : public basic {
    GINAC_DECLARE_REGISTERED_CLASS(risch_bound_variable, basic)
public:
    explicit risch_bound_variable(unsigned level) : level_(level) {
        setflag(status_flags::evaluated | status_flags::expanded);
    }
    [[nodiscard]] unsigned level() const { return level_; }
    void print(const print_context& c, unsigned) const override { c.s << '#' << level_; }
    ex conjugate() const override { return conjugate_function(*this).hold(); }
    void archive(archive_node& node) const override {
        inherited::archive(node);
        node.add_unsigned("level", level_);
    }
    void read_archive(const archive_node& node, lst& symbols) override {
        inherited::read_archive(node, symbols);
        node.find_unsigned("level", level_);
    }

private:
    unsigned level_ = 0;
};

/// A root_sum or a root_of. Its level exceeds that of each root object inside it, so objects that
/// differ only in the name of their variable are equal.
class risch_root_object : public basic {
    GINAC_DECLARE_REGISTERED_CLASS(risch_root_object, basic)
public:
    risch_root_object(bool is_sum, unsigned level, const ex& polynomial, const ex& second)
        : is_sum_(is_sum), level_(level), operands_{polynomial, second} {}

    [[nodiscard]] bool is_sum() const { return is_sum_; }
    [[nodiscard]] unsigned level() const { return level_; }

    size_t nops() const override { return 2; }
    ex op(size_t index) const override { return operands_.at(index); }
    ex& let_op(size_t index) override {
        ensure_if_modifiable();
        return operands_.at(index);
    }
    /// That of basic loses its copy if the function throws, as it may when a call is interrupted.
    ex map(map_function& f) const override {
        const std::array<ex, 2> mapped{f(operands_[0]), f(operands_[1])};
        if (std::equal(mapped.begin(), mapped.end(), operands_.begin(), are_ex_trivially_equal))
            return *this;
        return risch_root_object(is_sum_, level_, mapped[0], mapped[1]);
    }
    unsigned precedence() const override { return 70; }
    void print(const print_context& c, unsigned) const override;
    ex eval() const override;
    ex evalf() const override;
    ex conjugate() const override { return conjugate_function(*this).hold(); }
    void archive(archive_node& node) const override;
    void read_archive(const archive_node& node, lst& symbols) override;

protected:
    ex derivative(const symbol& s) const override { return risch::derivative(*this, s); }
    bool match_same_type(const basic& other) const override {
        return is_sum_ == static_cast<const risch_root_object&>(other).is_sum_;
    }

private:
    bool is_sum_ = false;
    unsigned level_ = 0;
    std::array<ex, 2> operands_;
};

GINAC_IMPLEMENT_REGISTERED_CLASS(risch_bound_variable, basic)
GINAC_IMPLEMENT_REGISTERED_CLASS(risch_root_object, basic)
GINAC_DECLARE_UNARCHIVER(risch_bound_variable);
GINAC_DECLARE_UNARCHIVER(risch_root_object);
GINAC_BIND_UNARCHIVER(risch_bound_variable);
GINAC_BIND_UNARCHIVER(risch_root_object);

namespace {

const risch_root_object& object_of(const ex& e) {
    if (!is_exactly_a<risch_root_object>(e))
        throw std::logic_error("not a root_sum or a root_of");
    return ex_to<risch_root_object>(e);
}

unsigned highest_level(const ex& e) {
    unsigned level = is_exactly_a<risch_root_object>(e) ? object_of(e).level() : 0;
    for (const ex& operand : e)
        level = std::max(level, highest_level(operand));
    return level;
}

ex with_variable(const ex& e, unsigned level, const ex& z) {
    if (is_bound_variable(e))
        return ex_to<risch_bound_variable>(e).level() == level ? z : e;
    if (e.nops() == 0 || (is_exactly_a<risch_root_object>(e) && object_of(e).level() == level))
        return e;
    return map_operands(e, [&](const ex& operand) { return with_variable(operand, level, z); });
}

exvector coefficients_in(const ex& expanded, const ex& z) {
    exvector coefficients(static_cast<std::size_t>(expanded.degree(z)) + 1);
    for (std::size_t i = 0; i < coefficients.size(); ++i)
        coefficients[i] = expanded.coeff(z, static_cast<int>(i));
    return coefficients;
}

/// An operand of a root object, with z for its bound variable.
ex opened(const risch_root_object& e, std::size_t index, const ex& z) {
    return with_variable(e.op(index), e.level(), z);
}

bool is_over_rationals(const exvector& coefficients) {
    return all_of(coefficients, [](const ex& c) {
        return is_exactly_a<numeric>(c) && c.info(info_flags::rational);
    });
}

/// The object with the symbol z bound, or its value where that is plain.
ex bind(bool is_sum, const ex& polynomial, const ex& z, const ex& second) {
    const guest_scope guest;
    ex p = sized_expand(polynomial);
    const exvector coefficients = coefficients_in(p, z);
    const auto degree = static_cast<long>(coefficients.size()) - 1;
    if (p.is_zero())
        throw std::invalid_argument("root_sum, root_of: the polynomial is zero");
    if (!is_sum && !(second.info(info_flags::posint) && second <= degree))
        throw std::invalid_argument("root_of: the index is not between 1 and the degree");
    if (is_sum && (degree == 0 || !second.has(z)))
        return degree * second;
    if (degree == 1) {
        const ex root = -coefficients[0] / coefficients[1];
        return is_sum ? replace(second, {{z, root}}) : root;
    }
    if (is_over_rationals(coefficients))
        p = p * (ex_to<numeric>(coefficients.back()).csgn() / p.integer_content());

    // An enclosing object's variable must not be captured.
    unsigned level = std::max(highest_level(p), highest_level(second)) + 1;
    while (p.has(risch_bound_variable(level)) || second.has(risch_bound_variable(level)))
        ++level;
    const exmap binding{{z, risch_bound_variable(level)}};
    return dynallocate<risch_root_object>(is_sum, level, replace(p, binding),
                                          replace(second, binding))
        .setflag(status_flags::evaluated);
}

ex checked_bind(bool is_sum, const ex& p, const ex& z, const ex& second) {
    const std::string name = is_sum ? "root_sum" : "root_of";
    if (!is_a<symbol>(z))
        throw std::invalid_argument(name + ": the variable is no symbol");
    if (!p.is_polynomial(z) || is_a<relational>(p) || is_a<lst>(p) || is_a<matrix>(p))
        throw std::invalid_argument(name + ": the first argument is no polynomial");
    if (p.degree(z) > limits::degree)
        refuse("the degree", limits::degree);
    const ex expanded = sized_expand(exact_numbers(p));
    if (is_over_rationals(coefficients_in(expanded, z)) &&
        gcd(expanded, expanded.diff(ex_to<symbol>(z))).has(z))
        throw std::invalid_argument(name + ": the polynomial is not squarefree");
    return bind(is_sum, expanded, z, second);
}

/// All roots, if the coefficients have values; at the current Digits.
std::optional<std::vector<ball>> numerical_roots(const exvector& coefficients) {
    const long bits = bits_of_digits();
    if (is_over_rationals(coefficients)) {
        const auto exact = transformed(coefficients, ex_to<numeric>);
        std::vector<ball> roots = isolate_roots(exact, bits);
        return roots.size() + 1 == exact.size() ? std::optional(roots) : std::nullopt;
    }
    std::vector<ball> balls;
    for (const ex& c : coefficients) {
        const ex value = guarded_evalf(c);
        if (!is_exactly_a<numeric>(value))
            return std::nullopt;
        const ball centre(ex_to<numeric>(value), bits);
        balls.push_back(centre.widened(centre.times_two_to(24 - bits)).snapped());
    }
    return isolate_roots(balls, bits);
}

/// z, or z1, z2, ... if e holds a symbol of that name.
symbol unused_variable(const ex& e) {
    const exvector taken = symbols_of(e);
    for (int suffix = 0;; ++suffix) {
        const std::string name = suffix == 0 ? "z" : "z" + std::to_string(suffix);
        if (none_of(taken, [&](const ex& s) { return ex_to<symbol>(s).get_name() == name; }))
            return symbol(name);
    }
}

[[maybe_unused]] const unsigned registered[] = {
    function::register_new(named_function("root_sum", 3).eval_func(root_sum)),
    function::register_new(named_function("root_of", 3).eval_func(root_of))};

} // namespace

risch_bound_variable::risch_bound_variable() : risch_bound_variable(0) {}

int risch_bound_variable::compare_same_type(const basic& other) const {
    const unsigned theirs = static_cast<const risch_bound_variable&>(other).level_;
    return static_cast<int>(level_) - static_cast<int>(theirs);
}

risch_root_object::risch_root_object() = default;

int risch_root_object::compare_same_type(const basic& other) const {
    const auto& theirs = static_cast<const risch_root_object&>(other);
    if (is_sum_ != theirs.is_sum_)
        return is_sum_ ? 1 : -1;
    if (level_ != theirs.level_)
        return level_ < theirs.level_ ? -1 : 1;
    const int order = operands_[0].compare(theirs.operands_[0]);
    return order != 0 ? order : operands_[1].compare(theirs.operands_[1]);
}

void risch_root_object::print(const print_context& c, unsigned level) const {
    if (printer::prints_as_a_whole(*this, c, level))
        return;
    const symbol z = unused_variable(*this);
    const bool is_latex = is_a<print_latex>(c);
    if (is_latex && is_sum_) {
        c.s << "\\left(\\sum_{";
        opened(*this, 0, z).print(c);
        c.s << "=0} ";
        opened(*this, 1, z).print(c, 50);
        c.s << "\\right)";
        return;
    }
    c.s << (is_latex ? "\\operatorname{RootOf}(" : is_sum_ ? "root_sum(" : "root_of(");
    opened(*this, 0, z).print(c);
    c.s << ',' << z << ',';
    opened(*this, 1, z).print(c);
    c.s << ')';
}

ex risch_root_object::eval() const {
    if ((flags & status_flags::evaluated) != 0)
        return *this;
    const symbol z;
    return bind(is_sum_, opened(*this, 0, z), z, opened(*this, 1, z));
}

ex risch_root_object::evalf() const {
    const guest_scope guest;
    const long wanted = bits_of_digits();
    ex value = 0;
    numeric size = 0;
    {
        const digits_scope guard(2 * static_cast<long>(Digits) + 20);
        const auto roots = numerical_roots(root_coefficients(*this));
        if (!roots)
            return *this;
        if (!is_sum_)
            value =
                roots->at(static_cast<std::size_t>(root_index(*this)) - 1).snapped().to_numeric();
        for (std::size_t i = 0; is_sum_ && i < roots->size(); ++i) {
            const ex term = guarded_evalf(opened(*this, 1, (*roots)[i].snapped().to_numeric()));
            value += term;
            if (is_exactly_a<numeric>(term))
                size += abs(ex_to<numeric>(term));
        }
    }
    if (!is_exactly_a<numeric>(value))
        return guarded_evalf(value);
    // Conjugate roots leave only rounding noise in the imaginary part.
    const ball sum(ex_to<numeric>(value), wanted);
    const ball noise = ball(size, wanted).times_two_to(-2 * wanted);
    return (sum.imag().widened(noise).contains_zero() ? sum.real() : sum).to_numeric();
}

void risch_root_object::archive(archive_node& node) const {
    inherited::archive(node);
    node.add_bool("is_sum", is_sum_);
    node.add_unsigned("level", level_);
    node.add_ex("polynomial", operands_[0]);
    node.add_ex("second", operands_[1]);
}

void risch_root_object::read_archive(const archive_node& node, lst& symbols) {
    inherited::read_archive(node, symbols);
    node.find_bool("is_sum", is_sum_);
    node.find_unsigned("level", level_);
    node.find_ex("polynomial", operands_[0], symbols);
    node.find_ex("second", operands_[1], symbols);
}

ex root_sum(const ex& p, const ex& z, const ex& body) {
    return checked_bind(true, p, z, body);
}

ex root_of(const ex& p, const ex& z, const ex& k) {
    return checked_bind(false, p, z, k);
}

bool is_root_sum(const ex& e) {
    return is_exactly_a<risch_root_object>(e) && object_of(e).is_sum();
}

bool is_root_of(const ex& e) {
    return is_exactly_a<risch_root_object>(e) && !object_of(e).is_sum();
}

ex root_polynomial(const ex& e, const ex& z) {
    return opened(object_of(e), 0, z);
}

exvector root_coefficients(const ex& e) {
    return coefficients_in(e.op(0), risch_bound_variable(object_of(e).level()));
}

ex root_body(const ex& e, const ex& z) {
    return opened(object_of(e), 1, z);
}

int root_index(const ex& e) {
    return ex_to<numeric>(e.op(1)).to_int();
}

bool is_bound_variable(const ex& e) {
    return is_exactly_a<risch_bound_variable>(e);
}

} // namespace risch
