#include "liouvillian/check.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/root_objects.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::liouvillian {
namespace {

constexpr long check_bits = 128;
/// A closed form may lose thousands of bits, as a spherical Bessel function of high order does.
constexpr long most_bits = 8192;

/// The points of a test for independence lie 2^-spacing_bits apart, so that no cut is likely to
/// pass between them.
constexpr long spacing_bits = 20;

/// Values that are no special points; x comes first.
std::vector<ball> values_for(const exvector& symbols, const numeric& x, bool alternates,
                             long bits) {
    std::vector<ball> values{ball(x, bits)};
    for (long k = 1; k < static_cast<long>(symbols.size()); ++k) {
        const bool may_be_negative = !symbols[static_cast<size_t>(k)].info(info_flags::positive);
        const long sign = alternates && may_be_negative && k % 2 == 1 ? -1 : 1;
        values.emplace_back(numeric(sign * (617 + 211 * k + 37 * k * k), 1024), bits);
    }
    return values;
}

exvector symbols_after(const ex& x, const ex& e) {
    exvector symbols{x};
    for (const ex& s : symbols_of(e))
        if (!s.is_equal(x))
            symbols.push_back(s);
    return symbols;
}

/// Differentiates with a symbol for each algebraic function, which is far cheaper than a root_of.
class curve_derivation {
public:
    curve_derivation(const ex& e, const ex& x) : x_(x) {
        for (const ex& root : subexpressions(e, is_root_of)) {
            if (!root.has(x) || any_subexpression(root.op(0), is_root_of))
                continue;
            const symbol w;
            const ex p = root_polynomial(root, w);
            names[root] = w;
            slopes_[w] = -derivative(p, x) / derivative(p, w);
        }
    }

    ex operator()(const ex& e) const {
        ex total = derivative(e, x_);
        for (const auto& [w, slope] : slopes_)
            total += derivative(e, w) * slope;
        return total;
    }

    exmap names;

private:
    ex x_;
    exmap slopes_;
};

std::optional<exvector> independent_at(const exvector& functions, const ex& x, long bits) {
    const auto count = static_cast<long>(functions.size());
    const exvector symbols = symbols_after(x, lst(functions.begin(), functions.end()));
    exvector chosen;
    std::vector<std::pair<size_t, std::vector<ball>>> rows; // each with its pivot
    for (const ex& y : functions) {
        const evaluator value(y, symbols);
        std::vector<ball> row;
        for (long k = 0; k < count; ++k) {
            spend(static_cast<std::uint64_t>(bits));
            const numeric point = numeric(1523, 4096) + numeric(k, 1L << spacing_bits);
            if (!row.emplace_back(value(values_for(symbols, point, false, bits), bits)).is_finite())
                return std::nullopt;
        }
        for (const auto& [pivot, known] : rows) {
            const ball ratio = row[pivot] / known[pivot];
            for (size_t k = 0; k < row.size(); ++k)
                row[k] = row[k] - ratio * known[k];
        }
        const auto pivot =
            std::find_if(row.begin(), row.end(), [](const ball& b) { return !b.contains_zero(); });
        if (pivot != row.end()) {
            rows.emplace_back(pivot - row.begin(), row);
            chosen.push_back(y);
        }
    }
    return chosen;
}

} // namespace

bool is_refuted(const exvector& f, const ex& y, const ex& g, const ex& x) {
    const ex given = lst{list_of(f), y, g};
    const curve_derivation derive(given, x);
    ex residual = -g;
    ex slope = replace(y, derive.names);
    for (size_t i = 0; i < f.size(); ++i) {
        spend(static_cast<std::uint64_t>(size_of(slope)));
        residual += f[i] * slope;
        if (i + 1 < f.size())
            slope = i < 2 || !derive.names.empty() ? derive(slope) : sized_expand(derive(slope));
    }
    exmap any_values;
    for (const ex& integral : subexpressions(residual, is_left_over))
        any_values[integral] = numeric(static_cast<long>(any_values.size()) + 3, 7);
    const exvector symbols = symbols_after(x, given);
    const evaluator value(replace(residual, any_values),
                          joined(symbols, transformed(derive.names, &exmap::value_type::second)),
                          true);
    for (const long numerator : {381, -1669, 2777, -443}) {
        if (numerator < 0 && x.info(info_flags::positive))
            continue;
        const std::vector<ball> point =
            values_for(symbols, numeric(numerator, 1024), std::abs(numerator) > 1024, check_bits);
        std::vector<ball> values = point;
        for (const auto& root : derive.names)
            values.push_back(evaluator(root.first, symbols)(point, check_bits));
        if (const ball error = value(values, check_bits);
            error.is_finite() && !error.contains_zero())
            return true;
    }
    return false;
}

std::optional<exvector> independent_among(const exvector& functions, const ex& x, size_t rank) {
    long bits = check_bits + 2 * spacing_bits * static_cast<long>(functions.size());
    for (;; bits *= 4) {
        auto chosen = independent_at(functions, x, bits);
        if (!chosen || chosen->size() >= rank || bits > most_bits)
            return chosen;
    }
}

} // namespace risch::liouvillian
