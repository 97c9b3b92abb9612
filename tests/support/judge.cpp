#include "support/testing.h"

#include "catalog/precision.h"

#include <array>
#include <cln/cln.h>
#include <map>
#include <optional>
#include <random>
#include <sstream>

namespace risch::testing {
namespace {

using namespace GiNaC;

constexpr unsigned point_count = 12;
constexpr long usual_digits = 50;
constexpr long careful_digits = 250; ///< for a second look at a mismatch: it may be cancellation

/// Exact values for the free symbols of e. The first points keep the parameters positive.
exmap sample_point(const ex& e, const ex& x, unsigned index) {
    std::multimap<std::string, ex> by_name;
    exset seen;
    for (auto part = e.preorder_begin(); part != e.preorder_end(); ++part)
        if (is_a<symbol>(*part) && seen.insert(*part).second && e.has(*part))
            by_name.emplace(ex_to<symbol>(*part).get_name(), *part);
    std::mt19937 random(index);
    const std::array<long, 3> reach{1, 2, 4};
    exmap point;
    for (const auto& [name, variable] : by_name) {
        const numeric size(reach[index % 3] * static_cast<long>(1000 + random() % 8000), 10007);
        const bool negative =
            variable.is_equal(x) ? index % 2 == 1 : index > 3 && random() % 2 == 1;
        point[variable] = negative && !variable.info(info_flags::positive) ? -size : size;
    }
    return point;
}

std::optional<numeric> value_at(const ex& e, exmap point) {
    for (auto& entry : point)
        entry.second = entry.second.evalf();
    try {
        const ex value = e.subs(point, subs_options::no_pattern).evalf();
        if (is_a<numeric>(value))
            return ex_to<numeric>(value);
    } catch (...) { // a pole, an overflow or GiNaC::dunno: the point tells nothing
    }
    return std::nullopt;
}

std::optional<numeric> slope_at(const ex& e, const ex& x, const exmap& point) {
    const numeric step = numeric(10).power(-Digits / 3);
    exmap left = point;
    exmap right = point;
    left[x] -= step;
    right[x] += step;
    const auto low = value_at(e, left);
    const auto high = value_at(e, right);
    if (!low || !high)
        return std::nullopt;
    const numeric noise = abs(*high) * numeric(10).power(-Digits) / step;
    const numeric slope = (*high - *low) / (2 * step);
    if (Digits == careful_digits && noise > numeric(1e-20) * (1 + abs(slope)))
        return std::nullopt;
    return slope;
}

bool are_close(const numeric& a, const numeric& b) {
    return abs(a - b) <= numeric(1e-12) * (abs(b) + numeric(1e-6));
}

template <class Left, class Right> verdict compare(const Left& left, const Right& right) {
    for (const long digits : {usual_digits, careful_digits}) {
        const digits_scope precision(digits);
        const std::optional<numeric> a = left();
        const std::optional<numeric> b = right();
        if (!a || !b)
            return verdict::unchecked;
        if (are_close(*a, *b))
            return verdict::right;
    }
    return verdict::wrong;
}

/// A decimal would hold a difference quotient down to its own few digits.
struct with_exact_numbers : map_function {
    ex operator()(const ex& e) override {
        if (!is_a<numeric>(e) || e.info(info_flags::crational))
            return e.map(*this);
        const auto exact = [](const numeric& part) {
            return numeric(cln::rational(cln::realpart(part.to_cl_N())));
        };
        return exact(ex_to<numeric>(e).real()) + I * exact(ex_to<numeric>(e).imag());
    }
};

bool holds_imaginary_unit(const ex& e) {
    return std::any_of(e.preorder_begin(), e.preorder_end(), [](const ex& part) {
        return is_a<numeric>(part) && !ex_to<numeric>(part).is_real();
    });
}

bool is_real_at(const ex& f, const exmap& point) {
    const digits_scope precision(usual_digits);
    const auto value = value_at(f, point);
    return value && abs(value->imag()) <= numeric(1e-35) * abs(*value);
}

} // namespace

judgement judge_partial_integral(const ex& value, const ex& remainder, const ex& f, const ex& x) {
    std::vector<exmap> points;
    std::vector<exmap> real_points;
    for (unsigned index = 0; index < point_count; ++index) {
        points.push_back(sample_point(lst{f, x}, x, index));
        if (is_real_at(f, points.back()))
            real_points.push_back(points.back());
    }
    judgement result;
    for (const exmap& point :
         real_points.empty() || holds_imaginary_unit(f) ? points : real_points) {
        const auto rebuilt = [&]() -> std::optional<numeric> {
            const auto slope = slope_at(with_exact_numbers()(value), x, point);
            const auto rest = value_at(remainder, point);
            return slope && rest ? std::optional(*slope + *rest) : std::nullopt;
        };
        const verdict here = compare(rebuilt, [&] { return value_at(f, point); });
        if (here == verdict::wrong) {
            std::ostringstream detail;
            detail << "the derivative differs at " << point;
            return {verdict::wrong, detail.str()};
        }
        if (here == verdict::right)
            result.verdict = verdict::right;
    }
    return result;
}

judgement judge_antiderivative(const ex& antiderivative, const ex& f, const ex& x) {
    return judge_partial_integral(antiderivative, 0, f, x);
}

bool is_antiderivative(const ex& antiderivative, const ex& f, const ex& x) {
    return judge_antiderivative(antiderivative, f, x).verdict == verdict::right;
}

bool have_equal_values(const ex& a, const ex& b) {
    if (is_a<lst>(a) || is_a<lst>(b))
        return is_a<lst>(a) && is_a<lst>(b) &&
               std::equal(a.begin(), a.end(), b.begin(), b.end(), have_equal_values);
    bool agreed = false;
    for (unsigned index = 0; index < point_count; ++index) {
        const exmap point = sample_point(lst{a, b}, parse("x"), index);
        const verdict here =
            compare([&] { return value_at(a, point); }, [&] { return value_at(b, point); });
        if (here == verdict::wrong)
            return false;
        agreed = agreed || here == verdict::right;
    }
    return agreed;
}

} // namespace risch::testing
