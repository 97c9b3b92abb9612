// A program that knows only GiNaC. A case is a random integral and a point, to which it applies
// eval_integ, subs and evalf in that order and in one more; the cases take the orders in turn.
//     differential FIRST COUNT   lists the value of each case, and the orders that give six digits
//     differential               reads such a list, and reports what in it is not right now
#include "problems.h"

#include <cmath>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <map>
#include <sstream>

using namespace GiNaC;
using namespace differential;

namespace {

/// e is eval_integ, f is evalf, s is subs, and a digit is subs of one parameter.
const char* const usual_order = "esf";
const char* const other_orders[] = {"efsf", "e012f", "e21f0f", "sef",   "sf",
                                    "fsf",  "fesf",  "0e12f",  "2e0f1f"};

/// Stock GiNaC must be right to the first. What is just that near may round to the other side.
constexpr long double six_digits = 1e-6L;
constexpr long double slack = 1.001L;

class trials {
public:
    explicit trials(unsigned seed) : seed_(seed), problem_(problem_of(seed)) {}

    [[nodiscard]] unsigned seed() const { return seed_; }

    [[nodiscard]] std::optional<number> reference(unsigned index) const {
        return is_a<integral>(problem_.integral)
                   ? reference_value(problem_.integral, problem_.points.at(index))
                   : std::nullopt;
    }

    /// The orders among those given in which the case is right. The others are told on a stream.
    std::vector<std::string> right_orders(unsigned index, const std::vector<std::string>& wanted,
                                          number reference, long double tolerance,
                                          std::ostream& complaints) {
        const lst& point = problem_.points.at(index);
        std::vector<std::string> right;
        for (const std::string& order : wanted) {
            const std::string fault = fault_of(order, point, reference, tolerance);
            if (fault.empty())
                right.push_back(order);
            else
                complaints << "case " << seed_ * points_of_a_problem + index << ", " << order
                           << ": " << problem_.integral << " at " << point << " is " << reference
                           << ", not " << fault << std::endl;
        }
        return right;
    }

private:
    std::string fault_of(const std::string& order, const lst& point, number reference,
                         long double tolerance) {
        try {
            ex e = problem_.integral;
            for (const char step : order)
                e = step == 'e' || step == 'f' ? evaluated(e, step)
                    : step == 's'              ? e.subs(point)
                                               : e.subs(point.op(step - '0'));
            if (is_a<numeric>(e) && std::abs(number_of(ex_to<numeric>(e)) - reference) <=
                                        tolerance * std::abs(reference))
                return "";
            std::ostringstream text;
            text << e;
            return text.str();
        } catch (const std::exception& error) {
            return std::string("an exception: ") + error.what();
        }
    }

    /// Orders and points share their steps. GiNaC compares 1.0 and 1 as equal, so the key is text.
    ex evaluated(const ex& e, char step) {
        const auto work = [&] { return step == 'e' ? e.eval_integ() : e.evalf(); };
        if (!is_a<integral>(e))
            return work();
        std::ostringstream key;
        key << step << e;
        const auto known = done_.find(key.str());
        return known != done_.end() ? known->second : done_[key.str()] = work();
    }

    unsigned seed_;
    problem problem_;
    std::map<std::string, ex> done_;
};

trials& trials_of(unsigned number) {
    static std::optional<trials> last;
    if (!last || last->seed() != number / points_of_a_problem)
        last.emplace(number / points_of_a_problem);
    return *last;
}

void list_cases(unsigned first, unsigned count) {
    std::ostream unheard(nullptr);
    for (unsigned n = first; n < first + count; ++n) {
        const auto reference = trials_of(n).reference(n % points_of_a_problem);
        std::cout << n << ' ' << std::setprecision(15) << reference.value_or(0);
        const char* const other = other_orders[n % std::size(other_orders)];
        if (reference)
            for (const std::string& order :
                 trials_of(n).right_orders(n % points_of_a_problem, {usual_order, other},
                                           *reference, six_digits, unheard))
                std::cout << ' ' << order;
        std::cout << std::endl;
    }
}

bool repeat_cases() {
    std::size_t cases = 0;
    std::size_t compared = 0;
    std::size_t right = 0;
    for (std::string line; std::getline(std::cin, line); ++cases) {
        std::istringstream words(line);
        unsigned n = 0;
        number reference;
        if (!(words >> n >> reference))
            throw std::invalid_argument("this is no line of a list of cases: " + line);
        const std::vector<std::string> wanted(std::istream_iterator<std::string>(words), {});
        compared += wanted.size();
        right += trials_of(n)
                     .right_orders(n % points_of_a_problem, wanted, reference, slack * six_digits,
                                   std::cout)
                     .size();
    }
    std::cout << cases << " cases: " << right << " of " << compared << " numbers are still right\n";
    return compared > 0 && right == compared;
}

} // namespace

int main(int argc, char** argv) try {
    if (argc == 1)
        return repeat_cases() ? 0 : 1;
    if (argc != 3)
        throw std::invalid_argument("Usage: differential [FIRST COUNT]");
    list_cases(std::stoul(argv[1]), std::stoul(argv[2]));
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
