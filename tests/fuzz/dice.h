#pragma once

#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace risch::fuzz {

/// Random text that ginsh reads; the same for the same seed, on every platform. It keeps to one
/// theme of functions and one kind of constants, since a mix of all can seldom be integrated.
class dice {
public:
    explicit dice(unsigned seed);

    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

    template <class T> const T& pick(const std::vector<T>& choices) {
        return choices[below(choices.size())];
    }

    /// The pattern with these replaced:
    ///     [p|q]  one of the patterns        #  an expression in x, of at most that depth
    ///     @      a constant                 ~  a constant that is positive if a and b are
    ///     %      1, 2 or 3                  &  an order: whole, a fraction or n
    std::string fill(std::string_view pattern, unsigned depth = 0);

    /// A call of one of the functions that the library registers, at a simple function of x.
    std::string library_function();

    [[nodiscard]] bool is_elementary() const;
    void keep_elementary();
    void avoid_decimals();

private:
    std::string expression(unsigned depth);

    std::mt19937 random_;
    unsigned theme_;
    unsigned constants_;
};

} // namespace risch::fuzz
