#include "generators.h"

using namespace GiNaC;

namespace {

class cube {
public:
    explicit cube(const modal_element& element)
        : element_(element), coordinates_(element.dimension),
          is_nested_(element.spelling == "nested" || element.spelling == "expand-integral"),
          expands_integrand_(element.spelling == "expand-integrand"),
          expands_integral_(element.spelling == "expand-integral"),
          expands_value_(element.spelling == "expand-value") {
        if (!is_nested_ && !expands_integrand_ && !expands_value_ && element.spelling != "stepwise")
            throw std::invalid_argument("no such spelling: " + element.spelling);
    }

    [[nodiscard]] const symbol& first_coordinate() const { return coordinates_.at(0); }

    [[nodiscard]] ex inner_product(const ex& f, const ex& g) const {
        ex e = expands_integrand_ ? (f * g).expand() : f * g;
        for (const symbol& x : coordinates_) {
            e = is_nested_ ? ex(integral(x, -1, 1, e)) : integral(x, -1, 1, e).eval_integ();
            if (expands_value_)
                e = e.expand();
        }
        return !is_nested_ ? e : expands_integral_ ? e.expand().eval_integ() : e.eval_integ();
    }

    [[nodiscard]] exvector basis() const {
        exvector found;
        for (int total = 0; total <= element_.degree * static_cast<int>(coordinates_.size());
             ++total)
            add_monomials(0, total, 0, 1, found);
        exvector squares;
        for (std::size_t i = 0; i < found.size(); ++i) {
            const ex monomial = found[i];
            for (std::size_t j = 0; j < i; ++j)
                found[i] -= inner_product(monomial, found[j]) / squares[j] * found[j];
            squares.push_back(inner_product(found[i], found[i]));
        }
        for (std::size_t i = 0; i < found.size(); ++i)
            found[i] /= sqrt(squares[i]);
        return found;
    }

private:
    /// What an exponent adds to the degree that the family bounds. For serendipity elements see
    /// Arnold and Awanou, The serendipity family of finite elements.
    [[nodiscard]] int weight_of(int exponent) const {
        if (element_.family == "monomial")
            return exponent;
        if (element_.family == "serendipity")
            return exponent > 1 ? exponent : 0;
        if (element_.family == "tensor")
            return 0;
        throw std::invalid_argument("no such family: " + element_.family);
    }

    void add_monomials(std::size_t next, int rest, int weight, const ex& product,
                       exvector& found) const {
        if (next == coordinates_.size()) {
            if (rest == 0 && weight <= element_.degree)
                found.push_back(product);
            return;
        }
        for (int k = 0; k <= std::min(rest, element_.degree); ++k)
            add_monomials(next + 1, rest - k, weight + weight_of(k),
                          product * pow(coordinates_[next], k), found);
    }

    modal_element element_;
    std::vector<symbol> coordinates_;
    bool is_nested_;
    bool expands_integrand_;
    bool expands_integral_;
    bool expands_value_;
};

ex field(const char* name, const exvector& basis) {
    const symbol coefficients(name);
    ex sum = 0;
    for (std::size_t i = 0; i < basis.size(); ++i)
        sum += indexed(coefficients, idx(i, basis.size())) * basis[i];
    return sum;
}

} // namespace

exvector projection(const modal_element& element) {
    const cube space(element);
    const exvector basis = space.basis();
    exvector moments;
    for (const ex& function : basis)
        moments.push_back(
            space.inner_product(function, basis.back() + pow(space.first_coordinate(), 2)));
    return moments;
}

exvector volume_kernel(const modal_element& element) {
    const cube space(element);
    const exvector basis = space.basis();
    const ex flux = field("a", basis) * field("f", basis);
    exvector terms;
    for (const ex& function : basis)
        terms.push_back(space.inner_product(function.diff(space.first_coordinate()), flux));
    return terms;
}
