#include "support/process.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>

#include <sstream>

namespace {

std::vector<std::string> lines_of(const std::vector<std::string>& command) {
    const risch::testing::finished_process program = risch::testing::run(command);
    BOOST_REQUIRE_MESSAGE(program.status == 0, program.output);
    std::vector<std::string> lines;
    std::istringstream output(program.output);
    for (std::string line; std::getline(output, line);)
        lines.push_back(line);
    return lines;
}

bool starts_with(const std::string& line, const std::string& start) {
    return line.rfind(start, 0) == 0;
}

} // namespace

BOOST_AUTO_TEST_CASE(the_dropin_keeps_what_was_right_and_mends_the_rest) {
    const auto stock = lines_of({STOCK_PROGRAM});
    const auto linked = lines_of({LINKED_PROGRAM});
    const auto preloaded = lines_of({"env", "LD_LIBRARY_PATH=" DROPIN_FOLDER,
                                     "LD_PRELOAD=libginac-risch-dropin.so", STOCK_PROGRAM});
    BOOST_CHECK_EQUAL_COLLECTIONS(linked.begin(), linked.end(), preloaded.begin(), preloaded.end());
    BOOST_REQUIRE(!linked.empty() && stock.size() == linked.size());
    for (size_t i = 0; i < linked.size(); ++i) {
        BOOST_CHECK_MESSAGE(starts_with(linked[i], "right"), linked[i]);
        const bool is_kept = linked[i].find(" kept: ") != std::string::npos;
        BOOST_CHECK_MESSAGE(starts_with(stock[i], "right") == is_kept, "stock: " << stock[i]);
    }
}

BOOST_AUTO_TEST_CASE(an_archive_keeps_a_guard_and_opens_in_stock_ginac) {
    const std::string file = LINKED_PROGRAM ".gar";
    std::ignore = lines_of({LINKED_PROGRAM, "write", file});
    BOOST_CHECK_EQUAL(lines_of({STOCK_PROGRAM, "read", file, "1"}).at(0), "sin(1)");
    BOOST_CHECK_EQUAL(lines_of({LINKED_PROGRAM, "read", file, "0"}).at(0), "1");
}

BOOST_AUTO_TEST_CASE(a_program_can_ask_whether_it_is_active) {
    BOOST_CHECK(risch::is_dropin_active());
}
