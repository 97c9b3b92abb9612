#pragma once

#include "numeric/machine.h"

#include <array>
#include <memory>

namespace risch {

/// Runs a tape in doubles at several real points at once, each in a lane of its own. The values are
/// those of machine<fast_complex> with snapping, up to rounding.
class sweep {
public:
    static constexpr std::size_t width = 8;
    using lanes = std::array<double, width>;

    /// Whether all that varies is arithmetic, a power or an elementary function of one argument.
    [[nodiscard]] static bool can_run(const tape& program);

    /// Only the slots `results` may be read. Of the others no more is computed than shows a pole.
    sweep(const tape& program, std::initializer_list<slot> results);

    /// From a machine that has run the constants.
    void take_constants(const machine<fast_complex>& source);
    /// Opens the first so many lanes for new points.
    void start(std::size_t count);
    void set(slot variable, std::size_t lane, double value) { rows_[variable].re[lane] = value; }
    /// Computes the slots from begin up to end. A lane closes as soon as one is not finite.
    void run(slot begin, slot end);
    void close(std::size_t lane) { load_[lane] = INFINITY; }

    [[nodiscard]] bool is_open(std::size_t lane) const { return load_[lane] < fast_complex::huge; }
    [[nodiscard]] fast_complex at(slot i, std::size_t lane) const { return rows_[i].at(lane); }

private:
    struct row {
        lanes re;
        lanes im;       ///< holds nothing if the row is real
        bool is_real;   ///< in all open lanes
        bool is_wanted; ///< or else it only has to be finite

        [[nodiscard]] fast_complex at(std::size_t lane) const {
            return fast_complex(std::complex<double>(re[lane], is_real ? 0 : im[lane]));
        }
    };

    void compute(const instruction& step, row& result) const;
    template <class Rule> void lane_by_lane(row& result, const Rule& rule) const;
    static void add(const row& a, const row& b, row& result);
    static void multiply(const row& a, const row& b, row& result);
    static void whole_power(const row& a, long n, row& result);
    void snap(row& result) const;

    const std::vector<instruction>& code_;
    std::unique_ptr<row[]> rows_;
    lanes load_{}; ///< the sum of the sizes of all values so far
};

} // namespace risch
