#include "kernel/interpolation.h"

#include "kernel/mpoly_size.h"
#include "support/budget.h"

#include <flint/nmod.h>
#include <unordered_map>

namespace risch {
namespace {

using sequence = std::vector<word>;
using monomial_list = std::vector<std::vector<ulong>>;

/// The shortest linear recurrence of a growing sequence. Massey, Shift-register synthesis and BCH
/// decoding.
class recurrence {
public:
    explicit recurrence(word prime) : current_(prime, {1}), previous_(prime, {1}) {}

    void push(word value) {
        const word prime = current_.prime();
        const auto n = static_cast<long>(values_.size());
        values_.push_back(value);
        spend(values_.size());
        word miss = 0;
        for (long i = 0; i <= order_; ++i)
            miss = (miss + current_[i] * values_[static_cast<size_t>(n - i)]) % prime;
        if (miss != 0) {
            modular_polynomial before = current_;
            current_.add(previous_, prime - miss * inverse_miss_ % prime, gap_);
            if (2 * order_ <= n) {
                order_ = n + 1 - order_;
                previous_ = std::move(before);
                inverse_miss_ = power_modulo(miss, -1, prime);
                gap_ = 0;
            }
        }
        ++gap_;
    }

    [[nodiscard]] bool is_settled() const {
        return static_cast<long>(values_.size()) >= 2 * order_ + 2;
    }
    [[nodiscard]] const sequence& values() const { return values_; }

    /// The ratios of the geometric sequences whose sum it is.
    [[nodiscard]] sequence ratios() const {
        sequence roots = order_ == 0 ? sequence() : current_.reversed(order_).simple_roots();
        if (static_cast<long>(roots.size()) != order_)
            throw bad_reduction{};
        return roots;
    }

private:
    sequence values_;
    modular_polynomial current_;
    modular_polynomial previous_;
    long order_ = 0;
    long gap_ = 1;
    word inverse_miss_ = 1;
};

/// The points start * step^k.
struct walk {
    modular_point start;
    modular_point step;
    word prime;

    void advance() {
        for (size_t v = 0; v < start.size(); ++v)
            start[v] = start[v] * step[v] % prime;
    }
};

/// For each power of main, its coefficients in one of the images along the walk.
std::vector<sequence> sampled(const black_box& box, size_t which, walk path, size_t rows,
                              size_t length) {
    begin_step({0, 8 * static_cast<double>(rows * length)});
    std::vector<sequence> values(rows);
    for (size_t k = 0; k < length; ++k, path.advance()) {
        const modular_polynomial image = box(path.start)[which];
        for (size_t j = 0; j < rows; ++j)
            values[j].push_back(image[static_cast<long>(j)]);
    }
    return values;
}

struct settled_image {
    size_t which;
    std::vector<recurrence> rows;
};

settled_image first_to_settle(const black_box& box, walk path) {
    std::vector<std::vector<recurrence>> all;
    for (;; path.advance()) {
        const std::vector<modular_polynomial> images = box(path.start);
        for (size_t which = 0; which < images.size(); ++which) {
            const sequence& coefficients = images[which].coefficients();
            if (which == all.size())
                all.emplace_back(coefficients.size(), recurrence(path.prime));
            std::vector<recurrence>& rows = all[which];
            if (rows.size() != coefficients.size())
                throw bad_reduction{};
            for (size_t j = 0; j < rows.size(); ++j)
                rows[j].push(coefficients[j]);
            if (all_of(rows, std::mem_fn(&recurrence::is_settled)))
                return {which, std::move(rows)};
        }
    }
}

/// The monomials of one of the unknown polynomials, for each power of main.
struct support {
    size_t which;
    std::vector<monomial_list> rows;
    size_t longest = 0;
};

support find_support(const black_box& box, variable main, const mpoly& shape, word prime,
                     chance& choose) {
    const walk path{choose.point(shape, prime), choose.point(shape, prime), prime};
    const settled_image settled = first_to_settle(box, path);
    support found{settled.which, {}};
    std::vector<sequence> ratios;
    std::vector<sequence> plain;
    for (const recurrence& row : settled.rows) {
        ratios.push_back(row.ratios());
        plain.push_back(amplitudes(ratios.back(), row.values(), prime));
        begin_step({0, 8 * static_cast<double>(ratios.back().size() * path.start.size())});
        found.rows.emplace_back(ratios.back().size(), std::vector<ulong>(path.start.size()));
        for (std::vector<ulong>& exponents : found.rows.back())
            exponents[static_cast<size_t>(main)] = found.rows.size() - 1;
        found.longest = std::max(found.longest, ratios.back().size());
    }
    // A variable that starts base times as large multiplies an amplitude by base^exponent.
    const word base = choose.point(shape, prime)[0];
    const auto highest = static_cast<ulong>(highest_degree(shape));
    begin_step({1e-7 * static_cast<double>(highest), 64 * static_cast<double>(highest)});
    std::unordered_map<word, ulong> logarithms;
    for (word e = 0, power = 1; e <= highest; ++e, power = power * base % prime)
        logarithms.emplace(power, e);
    for (const variable v : members(shape.variables().reset(static_cast<size_t>(main)))) {
        walk moved = path;
        moved.start[static_cast<size_t>(v)] = path.start[static_cast<size_t>(v)] * base % prime;
        const auto values = sampled(box, found.which, moved, ratios.size(), found.longest + 1);
        for (size_t j = 0; j < ratios.size(); ++j) {
            const sequence scaled = amplitudes(ratios[j], values[j], prime);
            for (size_t i = 0; i < scaled.size(); ++i) {
                const auto known =
                    logarithms.find(scaled[i] * power_modulo(plain[j][i], -1, prime) % prime);
                if (known == logarithms.end())
                    throw bad_reduction{};
                found.rows[j][i][static_cast<size_t>(v)] = known->second;
            }
        }
    }
    return found;
}

sequence monomials_at(const monomial_list& monomials, const modular_point& point, variable main,
                      word prime) {
    sequence values;
    for (const std::vector<ulong>& exponents : monomials) {
        spend();
        word value = 1;
        for (size_t v = 0; v < point.size(); ++v)
            if (exponents[v] != 0 && v != static_cast<size_t>(main))
                value =
                    value * power_modulo(point[v], static_cast<long>(exponents[v]), prime) % prime;
        values.push_back(value);
    }
    return values;
}

/// The coefficients of the known monomials, row after row.
sequence coefficients_modulo(const black_box& box, const support& known, variable main,
                             const walk& path) {
    const word prime = path.prime;
    const auto values = sampled(box, known.which, path, known.rows.size(), known.longest + 1);
    sequence result;
    for (size_t j = 0; j < known.rows.size(); ++j) {
        const sequence first = monomials_at(known.rows[j], path.start, main, prime);
        const sequence found =
            amplitudes(monomials_at(known.rows[j], path.step, main, prime), values[j], prime);
        for (size_t i = 0; i < found.size(); ++i)
            result.push_back(found[i] * power_modulo(first[i], -1, prime) % prime);
    }
    return result;
}

/// Integers of least size with given remainders, by the Chinese remainder theorem.
class remainders {
public:
    remainders() { fmpz_one(modulus_.raw()); }

    /// Whether the integers were already right for this prime.
    bool agrees_with(const sequence& residues, word prime) {
        if (fmpz_fdiv_ui(modulus_.raw(), prime) == 0)
            return false;
        values_.resize(residues.size());
        const word scale = power_modulo(fmpz_fdiv_ui(modulus_.raw(), prime), -1, prime);
        const double limbs = limbs_of(modulus_.raw());
        bool is_same = true;
        for (size_t i = 0; i < residues.size(); ++i) {
            begin_step({4 * product_seconds(limbs, 1), 64});
            fmpz* value = values_[i].raw();
            const word digit = (residues[i] + prime - fmpz_fdiv_ui(value, prime)) * scale % prime;
            is_same = is_same && digit == 0;
            if (digit <= prime / 2)
                fmpz_addmul_ui(value, modulus_.raw(), digit);
            else
                fmpz_submul_ui(value, modulus_.raw(), prime - digit);
        }
        fmpz_mul_ui(modulus_.raw(), modulus_.raw(), prime);
        return is_same;
    }

    [[nodiscard]] const fmpz* operator[](size_t i) const { return values_[i].raw(); }

private:
    integer modulus_;
    std::vector<integer> values_;
};

} // namespace

modular_polynomial with_roots(const sequence& roots, word prime) {
    modular_polynomial product(prime, {1});
    for (const word root : roots) {
        spend(roots.size());
        modular_polynomial next(prime);
        next.add(product, 1, 1);
        next.add(product, (prime - root) % prime);
        product = std::move(next);
    }
    return product;
}

sequence amplitudes(const sequence& ratios, const sequence& values, word prime) {
    const auto count = static_cast<long>(ratios.size());
    const modular_polynomial master = with_roots(ratios, prime);
    // The generating function of the values is top/master, and the c are its residues.
    const modular_polynomial product =
        master * modular_polynomial(prime, {values.rend() - count - 1, values.rend()});
    if (product[count] != 0)
        throw bad_reduction{};
    sequence top(ratios.size());
    sequence slope(ratios.size());
    for (long k = 0; k < count; ++k) {
        top[static_cast<size_t>(k)] = product[k + count + 1];
        slope[static_cast<size_t>(k)] = master[k + 1] * static_cast<word>(k + 1) % prime;
    }
    const modular_polynomial numerator(prime, std::move(top));
    const modular_polynomial derivative(prime, std::move(slope));
    sequence result;
    for (const word ratio : ratios) {
        spend(ratios.size());
        result.push_back(numerator.at(ratio) * power_modulo(derivative.at(ratio), -1, prime) %
                         prime);
    }
    return result;
}

word chance::prime() {
    constexpr word least = 1UL << 30U;
    return next_prime(least + numbers_() % (least - 1000));
}

word chance::residue(word prime) {
    return 1 + numbers_() % (prime - 1);
}

modular_point chance::point(const mpoly& p, word prime) {
    modular_point values(static_cast<size_t>(p.room()));
    for (word& value : values)
        value = residue(prime);
    return values;
}

modular_evaluator::modular_evaluator(const mpoly& p, variable main, word prime)
    : prime_(prime), degree_(p.degree(main)) {
    const std::vector<variable> others = members(p.variables().reset(static_cast<size_t>(main)));
    const auto entries = static_cast<double>(p.length()) * static_cast<double>(others.size() + 4);
    begin_pass(p);
    begin_step({5e-8 * entries, 12 * entries});
    std::map<std::pair<variable, long>, unsigned> indices;
    for (long i = 0; i < p.length(); ++i) {
        for (const variable v : others)
            if (const long exponent = p.exponent(i, v); exponent > 0)
                factors_.push_back(
                    indices.try_emplace({v, exponent}, indices.size()).first->second);
        terms_.push_back({fmpz_fdiv_ui(p.raw()->coeffs + i, prime),
                          static_cast<size_t>(p.exponent(i, main)), factors_.size()});
    }
    powers_.resize(indices.size());
    for (const auto& [power, index] : indices)
        powers_[index] = power;
}

modular_polynomial modular_evaluator::operator()(const modular_point& point) const {
    const auto length = static_cast<double>(degree_ + 1);
    const auto products =
        static_cast<double>(factors_.size() + terms_.size() + 20 * powers_.size());
    begin_step({1e-6 + 1e-8 * (products + length), 8 * length});
    nmod_t modulus;
    nmod_init(&modulus, prime_);
    sequence powers;
    powers.reserve(powers_.size());
    for (const auto& [v, exponent] : powers_)
        powers.push_back(
            nmod_pow_ui(point[static_cast<size_t>(v)], static_cast<ulong>(exponent), modulus));
    sequence coefficients(static_cast<size_t>(degree_ + 1));
    size_t next = 0;
    for (const term& one : terms_) {
        word value = one.coefficient;
        for (; next < one.end; ++next)
            value = nmod_mul(value, powers[factors_[next]], modulus);
        coefficients[one.degree] = nmod_add(coefficients[one.degree], value, modulus);
    }
    return modular_polynomial(prime_, std::move(coefficients));
}

interpolant interpolate(const std::function<black_box(word)>& box_modulo, variable main,
                        const mpoly& shape, chance& choose) {
    word prime = choose.prime();
    black_box box = box_modulo(prime);
    const support known = find_support(box, main, shape, prime, choose);
    remainders coefficients;
    const auto residues = [&] {
        return coefficients_modulo(box, known, main,
                                   {choose.point(shape, prime), choose.point(shape, prime), prime});
    };
    while (!coefficients.agrees_with(residues(), prime))
        box = box_modulo(prime = choose.prime());
    mpoly result(shape.width());
    for (const monomial_list& row : known.rows)
        for (const std::vector<ulong>& exponents : row) {
            const fmpz* coefficient = coefficients[static_cast<size_t>(result.length())];
            begin_step({1e-6, 100 + 8 * limbs_of(coefficient)});
            fmpz_mpoly_push_term_fmpz_ui(result.raw(), coefficient, exponents.data(),
                                         result.context());
        }
    begin_pass(result);
    fmpz_mpoly_sort_terms(result.raw(), result.context());
    fmpz_mpoly_combine_like_terms(result.raw(), result.context());
    if (result.is_zero())
        throw bad_reduction{};
    return {known.which, std::move(result)};
}

} // namespace risch
