#pragma once

#include "topic.h"

namespace risch::fuzz {

struct posed_problem {
    const fuzz::topic* topic;
    random_problem problem;
};

/// The problem of a seed. It belongs to the topic of that name, unless the name is empty.
posed_problem generate(unsigned seed, const std::string& topic_name);

/// The problem as a ginsh statement.
std::string statement(const random_problem& problem);

/// The names in the manual that no judged problem of so many seeds holds.
std::vector<std::string> names_left_out(unsigned seeds);

} // namespace risch::fuzz
