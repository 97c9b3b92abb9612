#include "support/print/order.h"

#include "support/ranges.h"

#include <array>
#include <tuple>

namespace risch::printer {
namespace {

constexpr int remainder_place = 100;

template <class Key> int ascending(const Key& a, const Key& b) {
    return a < b ? -1 : b < a ? 1 : 0;
}

int larger_first(const cln::cl_R& a, const cln::cl_R& b) {
    const auto order = static_cast<int>(cln::compare(b, a));
    return order != 0 ? order : ascending(is_exact(b), is_exact(a));
}

std::string_view without_digits(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789_") + 1);
}

/// Puts x2 before x10.
int compare_names(std::string_view a, std::string_view b) {
    return ascending(std::tuple(without_digits(a), a.size(), a),
                     std::tuple(without_digits(b), b.size(), b));
}

int compare_texts(const node& a, const node& b) {
    if (a.kind == kind::symbol)
        return compare_names(a.texts[0], b.texts[0]);
    return ascending(std::tie(a.place, a.texts), std::tie(b.place, b.texts));
}

cln::cl_R degree_of(const term& t) {
    cln::cl_R degree = 0;
    for (const auto& [base, exponent] : t.factors)
        if (base->kind == kind::symbol && is_exact(exponent))
            degree = degree + exponent;
    return degree;
}

bool is_imaginary(const term& t) {
    return !t.factors.empty() && t.factors.back().base->kind == kind::imaginary_unit;
}

int compare_monomials(const term& a, const term& b) {
    const auto factor_at = [](const term& t, std::size_t i) {
        return i < t.factors.size() ? &t.factors[i] : nullptr;
    };
    const auto varies = [](const factor* f) { return f && f->base->rank < parameter_rank; };
    bool is_past_variables = false;
    for (std::size_t i = 0; i < std::max(a.factors.size(), b.factors.size()); ++i) {
        const factor* p = factor_at(a, i);
        const factor* q = factor_at(b, i);
        if (!is_past_variables && !varies(p) && !varies(q)) {
            is_past_variables = true;
            if (const int order = larger_first(degree_of(a), degree_of(b)))
                return order;
            if (const int order = ascending(is_imaginary(a), is_imaginary(b)))
                return order;
        }
        // The term that lacks a base has it to the power 0.
        const int bases = !p ? 1 : !q ? -1 : compare_bases(*p->base, *q->base);
        if (const int order =
                larger_first(bases <= 0 ? p->exponent : 0, bases >= 0 ? q->exponent : 0))
            return order;
    }
    return 0;
}

/// The terms of a value, which is a sum or its only term.
class summands {
public:
    explicit summands(const term& value) : value_(value), sum_(sum_in(value)) {}
    [[nodiscard]] std::size_t size() const { return sum_ ? sum_->operands.size() : 1; }
    const term& operator[](std::size_t i) const { return sum_ ? sum_->operands[i] : value_; }
    [[nodiscard]] cln::cl_R coefficient(std::size_t i) const {
        if (i >= size())
            return 0;
        return sum_ ? value_.coefficient * sum_->operands[i].coefficient : value_.coefficient;
    }

private:
    const term& value_;
    const node* sum_;
};

/// As if the symbols were large: 2*x, x+1, x, x-1, -x.
int greater_value_first(const summands& a, const summands& b) {
    for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
        const cln::cl_R p = a.coefficient(i);
        const cln::cl_R q = b.coefficient(i);
        const auto sign = static_cast<int>(cln::compare(p, 0));
        if (sign != 0 && sign == cln::compare(q, 0))
            if (const int order = compare_monomials(a[i], b[i]))
                return sign * order;
        if (const int order = larger_first(p, q))
            return order;
    }
    return 0;
}

/// x, 2*x, x-1, x+1, x^2+1.
int simpler_value_first(const summands& a, const summands& b) {
    if (a.size() != b.size())
        return ascending(a.size(), b.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (const int order = larger_first(degree_of(b[i]), degree_of(a[i])))
            return order;
        if (const int order = compare_monomials(a[i], b[i]))
            return order;
        if (const int order = larger_first(b.coefficient(i), a.coefficient(i)))
            return order;
    }
    return 0;
}

/// For two nodes of one kind.
int compare_contents(const node& a, const node& b,
                     int (*compare_values)(const summands&, const summands&)) {
    require_stack();
    if (a.kind == kind::sum) {
        const term left{1, {{&a, 1}}};
        const term right{1, {{&b, 1}}};
        return compare_values(summands(left), summands(right));
    }
    if (const int order = compare_texts(a, b))
        return order;
    for (std::size_t i = 0; i < std::min(a.operands.size(), b.operands.size()); ++i)
        if (const int order = compare_values(summands(a.operands[i]), summands(b.operands[i])))
            return order;
    return ascending(a.operands.size(), b.operands.size());
}

/// As in I*sqrt(2)*Pi*a*(a+b)*x*(x+1)*sqrt(x+2)*exp(x)*(sin(x)+1).
auto position_in_product(const factor& f) {
    const node& base = *f.base;
    const int stage = base.place == remainder_place ? 3
                      : base.kind == kind::object   ? 1
                      : base.holds_object           ? 2
                                                    : 0;
    const int variability = base.rank == number_rank ? 0 : base.rank == parameter_rank ? 1 : 2;
    const bool is_number = base.kind == kind::group && base.operands[0].factors.empty();
    const int shape = base.kind == kind::imaginary_unit ? 0
                      : is_number                       ? 1
                      : base.kind == kind::constant     ? 2
                      : base.kind == kind::symbol       ? 3
                      : base.kind == kind::power        ? 4
                                                        : 5;
    return std::tuple(stage, variability, shape, !is_whole(f.exponent), base.kind);
}

} // namespace

int rank_of_name(std::string_view name) {
    constexpr std::string_view variables = "xyztsuvwr";
    const std::string_view stem = without_digits(name);
    const std::size_t at = stem.size() == 1 ? variables.find(stem) : std::string_view::npos;
    return at == std::string_view::npos ? parameter_rank : static_cast<int>(at);
}

int place_of_object(std::string_view text) {
    constexpr std::array<std::string_view, 8> customary{"exp",  "sin",  "cos",  "tan",
                                                        "sinh", "cosh", "tanh", "log"};
    const std::string_view name = text.substr(0, text.find('('));
    if (name == "integral" || name == "nonelementary_integral" || name == "unevaluated_integral" ||
        name == "Order")
        return remainder_place;
    return static_cast<int>(std::find(customary.begin(), customary.end(), name) -
                            customary.begin());
}

bool is_remainder(const term& t) {
    return any_of(t.factors, [](const factor& f) { return f.base->place == remainder_place; });
}

int compare_bases(const node& a, const node& b) {
    if (&a == &b)
        return 0;
    if (a.rank != b.rank)
        return ascending(a.rank, b.rank);
    return a.kind != b.kind ? ascending(a.kind, b.kind)
                            : compare_contents(a, b, greater_value_first);
}

int compare_terms(const term& a, const term& b) {
    const int order = ascending(is_remainder(a), is_remainder(b));
    return order != 0 ? order : compare_monomials(a, b);
}

int compare_factors(const factor& a, const factor& b) {
    const int order = ascending(position_in_product(a), position_in_product(b));
    return order != 0 ? order : compare_contents(*a.base, *b.base, simpler_value_first);
}

} // namespace risch::printer
