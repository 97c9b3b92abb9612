#include "support/print/writer.h"

#include "support/names.h"
#include "support/print/order.h"

#include <cln/integer.h>
#include <cln/rational.h>

#include <sstream>

namespace risch::printer {
namespace {

/// The level of a term, which needs no brackets for its sign.
constexpr unsigned in_a_sum = binding::sum - 1;

bool is_negative(const term& t) {
    return cln::minusp(t.coefficient);
}

bool is_half(const cln::cl_R& exponent) {
    return is_exact(exponent) && exponent * 2 == 1;
}

/// The sign that GiNaC gives a sum when it takes a number out of it, which is that of any term but
/// the constant one; 0 if it may vary.
int sign_in_ginac(const node& sum) {
    require_stack();
    int common = 0;
    for (const term& t : sum.operands) {
        int sign = !is_exact(t.coefficient) ? 0 : is_negative(t) ? -1 : 1;
        for (const auto& [base, exponent] : t.factors)
            sign *= base->kind == kind::imaginary_unit              ? 0
                    : base->kind == kind::sum && is_odd(exponent)   ? sign_in_ginac(*base)
                    : base->kind == kind::group && is_odd(exponent) ? 0
                                                                    : 1;
        if (t.factors.empty() && sign != 0)
            continue;
        if (sign == 0 || sign == -common)
            return 0;
        common = sign;
    }
    return common;
}

/// Whether GiNaC may take the base for some 1/u. It turns a positive power of that into a negative
/// one of u, which is wrong for a root and a negative u.
bool is_root_of_reciprocal(const factor& f) {
    if (f.base->kind != kind::group || is_whole(f.exponent))
        return false;
    const term& base = f.base->operands[0];
    if (base.factors.size() != 1 || base.factors[0].exponent != -1)
        return false;
    const node& u = *base.factors[0].base;
    return (is_negative(base) ? -1 : 1) * (u.kind == kind::sum ? sign_in_ginac(u) : 1) >= 0;
}

bool is_matrix(const node& n) {
    return n.kind == kind::object && n.texts[0] == "[[";
}

bool is_below_the_line(const factor& f) {
    return cln::minusp(f.exponent) && !is_root_of_reciprocal(f) && !is_matrix(*f.base);
}

cln::cl_R leading_exponent(const term& t, const node* variable) {
    return !t.factors.empty() && t.factors[0].base == variable ? t.factors[0].exponent : 0;
}

/// The term with which a sum starts: the first that needs no minus, as in 1-x^2, unless that would
/// break up a row of falling powers.
std::size_t opening_term(const std::vector<term>& terms, bool is_negated) {
    const auto plus = find_if(terms, [&](const term& t) { return is_negative(t) == is_negated; });
    if (plus == terms.begin() || plus == terms.end() ||
        is_remainder(*plus) != is_remainder(terms[0]))
        return 0;
    const node* variable = terms[0].factors.empty() ? nullptr : terms[0].factors[0].base;
    const cln::cl_R highest = leading_exponent(terms[0], variable);
    const bool is_row = terms.size() > 2 && any_of(terms, [&](const term& t) {
                            const cln::cl_R exponent = leading_exponent(t, variable);
                            return exponent != highest && !cln::zerop(exponent);
                        });
    return is_row && leading_exponent(*plus, variable) != highest ? 0 : plus - terms.begin();
}

/// Whether the factor can take over the minus of its product, as in (1-x)*y.
bool takes_a_minus(const factor& f) {
    return f.base->kind == kind::sum && is_odd(f.exponent) &&
           is_negative(f.base->operands[opening_term(f.base->operands, true)]);
}

class writer {
public:
    void write(const term& t, unsigned level) {
        if (const node* sum = sum_in(t))
            bracketed(level >= binding::sum, [&] { write_sum(*sum, t.coefficient); });
        else
            write_product(t, 1, is_negative(t), level);
    }

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    template <class Write> void bracketed(bool needs_brackets, const Write& inside) {
        require_stack();
        text_ += needs_brackets ? "(" : "";
        inside();
        text_ += needs_brackets ? ")" : "";
    }

    void write_digits(const cln::cl_R& number) {
        constexpr int bits_of_int = 31;
        if (is_whole(number) && cln::integer_length(cln::the<cln::cl_I>(number)) < bits_of_int) {
            text_ += std::to_string(cln::cl_I_to_int(cln::the<cln::cl_I>(number)));
            return;
        }
        std::ostringstream digits;
        numeric(number).print(GiNaC::print_dflt(digits));
        text_ += digits.str();
    }

    void write_sum(const node& sum, const cln::cl_R& scale) {
        const std::vector<term>& terms = sum.operands;
        const bool is_negated = cln::minusp(scale);
        const std::size_t first = sum.kind == kind::series ? 0 : opening_term(terms, is_negated);
        write_product(terms[first], scale, is_negative(terms[first]) != is_negated, in_a_sum);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            if (i == first)
                continue;
            text_ += is_negative(terms[i]) != is_negated ? '-' : '+';
            write_product(terms[i], scale, false, in_a_sum);
        }
    }

    /// One side of a fraction.
    struct line {
        cln::cl_R number;
        std::vector<factor> factors;
        [[nodiscard]] bool shows_number() const { return number != 1 || factors.empty(); }
        [[nodiscard]] std::size_t size() const { return factors.size() + (shows_number() ? 1 : 0); }
    };

    static std::pair<line, line> as_fraction(const term& t, const cln::cl_R& scale) {
        line above{cln::abs(t.coefficient * scale), {}};
        line below{1, {}};
        if (is_exact(above.number)) {
            below.number = cln::denominator(cln::the<cln::cl_RA>(above.number));
            above.number = above.number * below.number;
        }
        for (const factor& f : t.factors) {
            if (is_below_the_line(f))
                below.factors.push_back({f.base, -f.exponent});
            else
                above.factors.push_back(f);
        }
        for (line* side : {&above, &below})
            std::stable_sort(side->factors.begin(), side->factors.end(),
                             [](auto& a, auto& b) { return compare_factors(a, b) < 0; });
        if (above.number == 1 && !t.factors.empty())
            above.number = 1; // GiNaC too shows no factor 1.0, and keeps it in some orders only
        return {std::move(above), std::move(below)};
    }

    /// The multiple of the term, with the given sign in place of its own.
    void write_product(const term& t, const cln::cl_R& scale, bool has_minus, unsigned level) {
        const auto fraction = as_fraction(t, scale);
        const line& above = fraction.first;
        const line& below = fraction.second;
        const bool is_fraction = below.number != 1 || !below.factors.empty();
        if (!has_minus && !is_fraction && !above.shows_number() && above.size() == 1) {
            write_factor(above.factors[0], false, level == in_a_sum ? binding::sum : level);
            return;
        }
        // In a sum a denominator keeps the sign that it has in the other terms.
        const node* negated = nullptr;
        for (const line* side : {&above, &below})
            for (const factor& f : side->factors)
                if (has_minus && (side == &above || level != in_a_sum) && takes_a_minus(f)) {
                    negated = f.base;
                    has_minus = false;
                }
        const unsigned own = has_minus                           ? binding::sum
                             : is_fraction || !t.factors.empty() ? binding::product
                                                                 : binding::atom;
        bracketed(level >= own, [&] {
            text_ += has_minus ? "-" : "";
            write_line(above, negated);
            if (!is_fraction)
                return;
            text_ += '/';
            bracketed(below.size() > 1, [&] { write_line(below, negated); });
        });
    }

    void write_line(const line& side, const node* negated) {
        if (side.shows_number())
            write_digits(side.number);
        for (const factor& f : side.factors) {
            text_ += side.shows_number() || &f != side.factors.data() ? "*" : "";
            write_factor(f, f.base == negated, binding::product);
        }
    }

    void write_factor(const factor& f, bool is_negated, unsigned level) {
        const term exponent{f.exponent, {}};
        if (f.exponent == 1) {
            write_node(*f.base, is_negated, level);
        } else if (cln::plusp(f.exponent) && is_root_of_reciprocal(f)) {
            node logarithm(kind::object);
            logarithm.operands = f.base->operands;
            logarithm.texts = {"log(", ")"};
            logarithm.levels = {binding::none};
            text_ += "exp(";
            write({f.exponent, {{&logarithm, 1}}}, binding::none);
            text_ += ')';
        } else if (is_half(f.exponent)) {
            text_ += "sqrt(";
            write_node(*f.base, false, binding::none);
            text_ += ')';
        } else {
            bracketed(level >= binding::power, [&] {
                write_node(*f.base, is_negated, binding::power);
                text_ += '^';
                write(exponent, binding::power);
            });
        }
    }

    void write_node(const node& n, bool is_negated, unsigned level) {
        if (n.kind == kind::sum || n.kind == kind::series) {
            bracketed(level >= binding::sum, [&] { write_sum(n, is_negated ? -1 : 1); });
        } else if (n.kind == kind::group) {
            write(n.operands[0], level);
        } else if (n.kind == kind::power) {
            bracketed(level >= binding::power, [&] {
                write(n.operands[0], binding::power);
                text_ += '^';
                write(n.operands[1], binding::power);
            });
        } else {
            bracketed(n.precedence < binding::atom && level >= n.precedence, [&] {
                for (std::size_t i = 0; i < n.operands.size(); ++i) {
                    text_ += n.texts[i];
                    write(n.operands[i], n.levels[i]);
                }
                text_ += n.texts.back();
            });
        }
    }

    std::string text_;
};

} // namespace

std::string written(const term& value, unsigned level) {
    writer pen;
    pen.write(value, std::min(level, binding::power));
    return pen.take();
}

} // namespace risch::printer
