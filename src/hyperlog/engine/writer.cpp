#include "hyperlog/engine/writer.h"

#include "catalog/polylog_word.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::hyperlog::engine {
namespace {

using GiNaC::add;
using GiNaC::I;
using GiNaC::Pi;

/// Up to this weight a word is written by Lyndon words, of which most are classical. Beyond, the
/// products outnumber the words.
constexpr std::size_t highest_factored_weight = 4;

ex written(const polynomial& p, const exvector& meanings) {
    const std::vector<variable> used = members(p.variables());
    exvector terms;
    for (long term = 0; term < p.length(); ++term) {
        spend();
        exvector parts{p.coefficient(term).to_numeric()};
        for (const variable v : used)
            if (const int k = p.exponent(term, v); k > 0)
                parts.push_back(sized_pow(meanings[static_cast<std::size_t>(v)], k));
        terms.emplace_back(GiNaC::mul(parts));
    }
    return add(terms);
}

ex written(const quadratic_number& z) {
    return z.real.to_numeric() + z.imaginary.to_numeric() * I * GiNaC::sqrt(ex(z.radicand));
}

bool is_classical(const exvector& a) {
    return !a.back().is_zero() &&
           std::all_of(a.begin(), a.end() - 1, [](const ex& b) { return b.is_zero(); });
}

/// G({a,b},y), if the signs show that neither letter is on the path.
std::optional<ex> by_dilogarithms(const ex& a, const ex& b, const ex& y, const sign_oracle& sign) {
    const auto side = [&](const ex& c) {
        const int own = sign(c).value_or(0);
        return own == sign(cancelled(c - y)) ? own : 0;
    };
    const int order = sign(cancelled(b - a)).value_or(0);
    if (side(a) == 0 || side(b) == 0 || order == 0)
        return std::nullopt;
    const auto first = [&](const ex& c) { return GiNaC::log(cancelled(1 - y / c)); };
    const auto direct = [&](const ex& c, const ex& d) -> ex {
        return GiNaC::Li2(cancelled(c / (c - d))) - GiNaC::Li2(cancelled((y - c) / (d - c))) -
               GiNaC::log(cancelled(d / (d - c))) * first(c);
    };
    return order == side(b) ? direct(a, b) : first(a) * first(b) - direct(b, a);
}

ex plainest(const exvector& a, const ex& y, const sign_oracle& sign) {
    const auto n = static_cast<long>(a.size());
    if (all_of(a, [&](const ex& b) { return b.is_equal(a[0]); }))
        return sized_pow(GiNaC::log(a[0].is_zero() ? y : cancelled(1 - y / a[0])), n) /
               GiNaC::factorial(numeric(n));
    if (is_classical(a))
        return -classical_polylog(n, cancelled(y / a.back()));
    const auto found =
        n == 2 && !a[1].is_zero() ? by_dilogarithms(a[0], a[1], y, sign) : std::nullopt;
    return found ? *found : hyperlogarithm(a, y);
}

/// G(a,1) as a multiple zeta value or an alternating sum, if it is one of depth 2 or more.
std::optional<ex> as_zeta(const exvector& a) {
    lst indices;
    lst signs;
    int index = 0;
    ex before = 1;
    for (const ex& letter : a) {
        ++index;
        if (letter.is_zero())
            continue;
        if (!letter.is_equal(1) && !letter.is_equal(-1))
            return std::nullopt;
        indices.append(std::exchange(index, 0));
        signs.append(std::exchange(before, letter) * letter);
    }
    if (indices.nops() < 2 || index != 0)
        return std::nullopt;
    return (indices.nops() % 2 == 0 ? 1 : -1) * GiNaC::zeta(indices, signs);
}

class function_writer {
public:
    function_writer(fibration_basis& basis, exvector meanings, const low_letters& below,
                    const sign_oracle& sign)
        : basis_(basis), field_(basis.field), words_(basis.words), meanings_(std::move(meanings)),
          below_(below), sign_(sign) {
        meanings_.resize(static_cast<std::size_t>(field_.variable_count()));
        for (const auto& [v, square] : basis.radicals.radicands()) {
            const bool is_imaginary = square.is_number() && square.scale.sign() < 0;
            meanings_[static_cast<std::size_t>(v)] =
                (is_imaginary ? I : 1) * GiNaC::sqrt(of(square * (is_imaginary ? -1 : 1)));
        }
    }

    ex of(const fraction& f) const { return engine::written(f, meanings_, field_); }

    ex of(const combination& elements) {
        exvector terms;
        for (const term& t : elements) {
            spend(200);
            ex product = t.times.to_numeric();
            for (id rest = low_of(t.of); rest != 0;) {
                const std::size_t level = basis_.level_of(rest);
                std::vector<id> block;
                for (; rest != 0 && basis_.level_of(rest) == level; rest = words_.tail(rest))
                    block.push_back(words_.head(rest));
                product *= of_block(words_.spelled(block));
            }
            terms.push_back(product);
        }
        return sized_expand(add(terms));
    }

private:
    /// A word of one level.
    ex of_block(id word) {
        if (const auto found = blocks_.find(word); found != blocks_.end())
            return found->second;
        const std::vector<id> letters = words_.letters(word);
        if (const auto monomial = fibration_basis::monomial_of(letters[0]))
            return blocks_[word] = product_over(basis_.constants.generators_of(*monomial),
                                                [&](id g) { return of(basis_.constants[g]); });
        if (basis_.level_of(word) == basis_.order.size())
            throw gave_up("the value depends on the sign of a parameter");
        const variable v = basis_.order[basis_.level_of(word)];
        // The bases of the variables are the least, so Lyndon words do not end in 0.
        const auto precedes = [&](id a, id b) {
            return std::pair(a != field_.base_of(v), a) < std::pair(b != field_.base_of(v), b);
        };
        auto cut = letters.begin(); // of the least suffix, which is the last Lyndon factor
        for (auto i = letters.begin(); i != letters.end(); ++i)
            if (std::lexicographical_compare(i, letters.end(), cut, letters.end(), precedes))
                cut = i;
        if (cut == letters.begin() && letters.size() <= highest_factored_weight)
            if (const auto value = by_inverted_argument(letters, v))
                return *value;
        if (cut == letters.begin() || letters.size() > highest_factored_weight)
            return blocks_[word] = in_roots(letters, v, {});
        const id first = words_.spelled(letters.begin(), cut);
        const id second = words_.spelled(cut, letters.end());
        combination product;
        words_.append_shuffle(product, first, second, 1);
        collect(product);
        ex total = of_block(first) * of_block(second);
        numeric count;
        for (const term& t : product)
            if (t.of == word)
                count = t.times.to_numeric();
            else
                total -= t.times.to_numeric() * of_block(low_of(t.of));
        return blocks_[word] = sized_expand(total / count);
    }

    /// The word 0 a a ... by Li(n,y/(y-a)), which is the word (0 - a) (0 - a) ... a.
    std::optional<ex> by_inverted_argument(const std::vector<id>& letters, variable v) {
        const id zero = field_.base_of(v);
        const id other = letters.back();
        if (letters.size() < 3 || letters[0] != zero || field_.degree(other, v) != 1 ||
            count_if(letters, [&](id a) { return a != other; }) != 1)
            return std::nullopt;
        const ex& y = meanings_[static_cast<std::size_t>(v)];
        const ex a = of(basis_.points[basis_.points.root(other, v)]);
        if (sign_(cancelled(1 - y / a)) != 1)
            return std::nullopt;
        const symbol unknown("unknown");
        const id word = words_.spelled(letters);
        blocks_[word] = unknown;
        combination parts{{words_.joined(other, 0), 1}};
        for (std::size_t i = 1; i < letters.size(); ++i)
            for (const term& t : std::exchange(parts, {})) {
                parts.push_back({words_.joined(zero, low_of(t.of)), t.times});
                parts.push_back({words_.joined(other, low_of(t.of)), -t.times});
            }
        const ex rest = of(parts) - classical_polylog(static_cast<long>(letters.size()),
                                                      cancelled(y / (y - a)));
        const ex value = sized_expand(-rest.coeff(unknown, 0) / rest.coeff(unknown, 1));
        for (auto& [block, known] : blocks_)
            if (known.has(unknown))
                known = sized_expand(known.subs(unknown == value));
        return value;
    }

    /// The sum over all choices of a root for each letter, of which some have been made.
    ex in_roots(const std::vector<id>& letters, variable v, const exvector& chosen) {
        const ex& y = meanings_[static_cast<std::size_t>(v)];
        if (chosen.size() == letters.size())
            return plainest(chosen, y, sign_);
        const id base = letters[chosen.size()];
        const auto with = [&](const ex& root) {
            return in_roots(letters, v, joined(chosen, {root}));
        };
        if (field_.degree(base, v) == 1)
            return with(of(basis_.points[basis_.points.root(base, v)]));
        const auto c = [&](int k) { return of(field_.coefficient(base, v, k)); };
        const ex ratio = of(fraction{1, {{base, 1}}}) / c(0);
        const polynomial& p = field_[base];
        bool is_positive = true;
        for (long term = 0; term < p.length(); ++term)
            is_positive = is_positive && p.coefficient(term).sign() > 0;
        if (letters.size() == 1 && is_positive)
            return GiNaC::log(ratio);
        if (field_.degree(base, v) > 2)
            throw gave_up("a letter is a root of degree 3 or more");
        const ex discriminant = cancelled(c(1) * c(1) - 4 * c(0) * c(2));
        if (letters.size() == 1 && sign_(discriminant) == -1)
            return GiNaC::log(ratio);
        const ex root = principal_power(discriminant, numeric(1, 2));
        return with((root - c(1)) / (2 * c(2))) + with((-root - c(1)) / (2 * c(2)));
    }

    ex of_opaque(id word) {
        const std::vector<id> points = basis_.periods.letters(word);
        const exvector a = transformed(points, [&](id point) {
            return of(basis_.radicals.rationalised(basis_.points[point]));
        });
        const auto is_low = [&](id point) { return below_.count(point) != 0; };
        const auto n = static_cast<long>(a.size());
        if (is_classical(a)) {
            const ex z = of(basis_.radicals.rationalised(basis_.points[points.back()].pow(-1)));
            if (!is_low(points.back()))
                return -classical_polylog(n, z);
            if (below_.at(points.back()))
                return -classical_polylog(n, z) -
                       2 * Pi * I * (n == 1 ? 1 : sized_pow(GiNaC::log(z), n - 1)) /
                           GiNaC::factorial(numeric(n - 1));
        }
        if (none_of(points, is_low))
            return plainest(a, 1, [&](const ex& e) {
                const auto may_be_complex = [&](const ex& u) {
                    return is_radical(u) && sign_(u.op(0)) != 1;
                };
                return any_subexpression(e, may_be_complex) ? std::nullopt : sign_(e);
            });
        return GiNaC::G(list_of(a),
                        list_of(transformed(points, [&](id p) { return ex(is_low(p) ? -1 : 1); })),
                        1);
    }

    ex of(const constant_ring::generator& g) {
        using generator = constant_ring::generator;
        if (g.kind == generator::i_pi)
            return I * Pi;
        if (g.kind == generator::opaque)
            return of_opaque(g.tag);
        const exvector a =
            transformed(g.numbers, [](const quadratic_number& z) { return written(z); });
        if (g.kind == generator::logarithm)
            return g.is_odd ? I * GiNaC::atan(written(g.numbers[0] - g.numbers[0].real) / I /
                                              g.numbers[0].real.to_numeric())
                            : ex(GiNaC::log(a[0]));
        if (a.size() == 2 && a[0].is_zero() && a[1].is_equal(I))
            return I * GiNaC::Catalan;
        if (const auto sum = as_zeta(a))
            return *sum;
        const auto value = [&](bool is_conjugate) {
            const number_word z = transformed(
                g.numbers, [&](const auto& b) { return is_conjugate ? b.conjugate() : b; });
            return is_classical(a)
                       ? -classical_polylog(static_cast<long>(a.size()), written(1 / z.back()))
                       : hyperlogarithm(transformed(z, [](const auto& b) { return written(b); }),
                                        1);
        };
        return (value(false) + (g.is_odd ? -1 : 1) * value(true)) / 2;
    }

    fibration_basis& basis_;
    fraction_field& field_;
    word_table& words_;
    exvector meanings_;
    const low_letters& below_;
    const sign_oracle& sign_;
    std::map<id, ex> blocks_;
};

} // namespace

ex written(const fraction& f, const exvector& meanings, const fraction_field& field) {
    exvector parts{f.scale.to_numeric(), written(f.rest, meanings)};
    for (const factor& part : f.factors)
        parts.push_back(sized_pow(written(field[part.base], meanings), part.exponent));
    return GiNaC::mul(parts);
}

ex written(const function& f, fibration_basis& basis, exvector meanings, const low_letters& below,
           const sign_oracle& sign) {
    function_writer writer(basis, std::move(meanings), below, sign);
    return add(transformed(f, [&](const summand& s) {
        const bool is_short = s.coefficient.rest.length() <= 100; // or factoring it takes long
        return writer.of(is_short ? basis.field.factored(s.coefficient) : s.coefficient) *
               writer.of(s.words);
    }));
}

} // namespace risch::hyperlog::engine
