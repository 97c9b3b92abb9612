#pragma once

#include "hyperlog/engine/quadratic_number.h"

#include <array>
#include <deque>
#include <map>
#include <set>
#include <unordered_map>

namespace risch::hyperlog::engine {

/// The values G(letters,1) as polynomials in generators that are algebraically independent as
/// motivic numbers. A polynomial is a combination of monomials, of which 0 is the number one.
///
/// The coaction of a word is made of shorter words. Its part in pairs of generators, the cobracket,
/// tells by linear algebra whether the word is a new generator. If not, the coaction gives it
/// exactly up to a rational multiple of zeta(n), of (I*Pi)^n or of a Clausen value, and that one
/// number is read from the digits. So the tables grow as they are needed.
/// Goncharov, Galois symmetries of fundamental groupoids and noncommutative geometry; Brown, On the
/// decomposition of motivic multiple zeta values.
class constant_ring {
public:
    struct generator {
        enum kind_type { i_pi, logarithm, word, opaque } kind;
        /// Of a logarithm or a word we take the real part, or else I times the imaginary part.
        bool is_odd = false;
        number_word numbers = {};  ///< the argument, or the letters
        id tag = 0;                ///< by which the caller knows an opaque one
        combination products = {}; ///< its coaction, multiplied out
    };

    constant_ring();

    /// Whether the word lies in one field and is within the bounds on the size of the tables.
    [[nodiscard]] static bool can_reduce(const number_word& letters);
    /// Regularised at both ends; a letter on the path lies above it.
    [[nodiscard]] const combination& value(const number_word& letters);
    [[nodiscard]] combination i_pi() { return {{monomial_of(0), 1}}; }
    /// A new generator of which nothing is known.
    [[nodiscard]] combination opaque(id tag);

    [[nodiscard]] id product(id a, id b);
    [[nodiscard]] std::vector<id> generators_of(id monomial) const {
        return monomials_.letters(monomial);
    }
    [[nodiscard]] const generator& operator[](id number) const { return generators_[number]; }

private:
    /// Of the even or the odd part of a word.
    struct coaction {
        combination cobracket; ///< its keys are ascending pairs of generators
        combination products;
    };
    /// The cobracket of a combination of generators.
    struct relation {
        combination cobracket;
        combination generators;
    };

    id monomial_of(id number) { return monomials_.joined(number, 0); }
    id declared(generator fresh);
    id named(generator::kind_type kind, bool is_odd, const number_word& numbers);
    combination product(const combination& a, const combination& b);
    bool is_odd(id monomial) const;
    combination linear_part(const combination& polynomial) const;

    id word_of(const number_word& letters);
    number_word numbers_of(id word) const;
    const combination& value(id word);
    combination reduced(id word);
    const combination& logarithm(const quadratic_number& z);
    combination around(const number_word& letters, const rational& obstacle);
    combination along(number_word letters, const rational& from, const rational& to);

    std::array<coaction, 2> coaction_of(const number_word& letters);
    void eliminate(relation& rest) const;
    id adopt(const number_word& letters, bool odd, const combination& products, relation rest);
    void offer(const number_word& letters);
    combination decomposed(const number_word& letters);
    combination with_products(combination products);
    combination primitive_part(const number_word& letters, const combination& known,
                               const std::array<bool, 2>& is_open);
    ball number_of(id monomial, long bits);

    std::deque<generator> generators_;
    std::map<std::tuple<int, bool, number_word>, id> names_;
    word_table monomials_; ///< their generators ascend
    std::unordered_map<key, id> products_;
    std::map<key, relation> relations_; ///< by the last key of the cobracket

    word_table words_;
    std::vector<quadratic_number> letters_{0, 1};
    std::map<quadratic_number, id> letter_numbers_{{0, 0}, {1, 1}};
    std::unordered_map<id, combination> values_;
    std::map<quadratic_number, combination> logarithms_;
    std::set<id> offered_;
    std::unordered_map<id, ball> digits_;
    std::map<std::size_t, long> bits_; ///< that the words of each weight have needed
};

} // namespace risch::hyperlog::engine
