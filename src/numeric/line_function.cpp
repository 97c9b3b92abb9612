#include "numeric/line_function.h"

namespace risch {

line_function::line_function(const ex& e, const exvector& symbols) {
    inputs_.reserve(symbols.size());
    for (const ex& name : symbols)
        inputs_.push_back(inputs_.empty() ? program_.value(name) : program_.fixed_variable(name));
    result_ = program_.value_if_any(e);
    if (program_.variables().size() != symbols.size())
        result_.reset();
    fast_.emplace(program_, 53, true);
}

line_function& line_function::along(const std::vector<std::complex<double>>& line) {
    if (!line_.empty() && std::equal(line.begin() + 1, line.end(), line_.begin() + 1))
        return *this;
    line_ = line;
    for (std::size_t i = 1; i < inputs_.size(); ++i)
        fast_->set(inputs_[i], fast_complex(line[i]));
    fast_->forget_constants();
    precise_.reset();
    return *this;
}

line_function::value line_function::operator()(double x) {
    fast_->set(inputs_[0], fast_complex(std::complex<double>(x)));
    if (!result_ || !fast_->run(0, program_.code().size()))
        return std::nullopt;
    return (*fast_)[*result_].to_complex();
}

std::vector<line_function::value> line_function::operator()(const std::vector<double>& points) {
    std::vector<value> values(points.size());
    if (!result_ || !fast_->run_constants())
        return values;
    if (!sweep::can_run(program_)) {
        std::transform(points.begin(), points.end(), values.begin(), std::ref(*this));
        return values;
    }
    sweep runner(program_, {*result_});
    runner.take_constants(*fast_);
    for (std::size_t first = 0; first < points.size(); first += sweep::width) {
        const std::size_t count = std::min(sweep::width, points.size() - first);
        runner.start(count);
        for (std::size_t k = 0; k < count; ++k)
            runner.set(inputs_[0], k, points[first + k]);
        runner.run(0, program_.code().size());
        for (std::size_t k = 0; k < count; ++k)
            if (runner.is_open(k))
                values[first + k] = runner.at(*result_, k).to_complex();
    }
    return values;
}

line_function::value line_function::precisely(double x, long bits) {
    if (!precise_) {
        precise_.emplace(program_, bits, false);
        for (std::size_t i = 1; i < inputs_.size(); ++i)
            precise_->set(inputs_[i], ball(line_[i], bits));
    }
    precise_->set(inputs_[0], ball(std::complex<double>(x), bits));
    if (!result_ || !precise_->run(0, program_.code().size()))
        return std::nullopt;
    return (*precise_)[*result_].to_complex();
}

} // namespace risch
