#include "numeric/range_machine.h"

#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "kernel/ball_bounds.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {

namespace {

/// Exponents of two are kept within this, so that their sums are exact enough in doubles.
constexpr double largest_exponent = 1e9;

long rounded_bits(long bits) {
    return (bits + 63) / 64 * 64;
}

/// At most, or at least, 2^exponent.
ball rounded_power_of_two(double exponent, bool rounds_up, long bits) {
    const double within = std::clamp(exponent, -largest_exponent, largest_exponent);
    if (rounds_up && exponent > within)
        return ball::indeterminate();
    if (!rounds_up && exponent < within)
        return ball(0, bits);
    const double whole = std::floor(within);
    const double rest = std::exp2(within - whole) * (rounds_up ? 1.0001 : 0.9999);
    return ball(std::complex<double>(rest), bits).times_two_to(static_cast<long>(whole));
}

/// A lower bound on log2|exp(z)|.
double least_of_exp(const ball& z) {
    const double low = lower_end(z).to_complex().real() / M_LN2;
    return low < -largest_exponent ? -HUGE_VAL : std::min(low, largest_exponent) - 1e-5;
}

std::vector<slot> operands_of(const instruction& step) {
    std::vector<slot> all = step.list;
    all.insert(all.end(), {step.a, step.b});
    return all;
}

bool is_analytic(const function_record& f) {
    return !f.is_always_real && f.group != function_class::sign_switch &&
           f.group != function_class::complex_part && !is_piecewise_function(f);
}

} // namespace

range_machine::range_machine(const ex& e, const exvector& variables)
    : program_(stand_ins::none, variables.empty() ? ex(0) : variables.back()) {
    for (const ex& variable : variables)
        inputs_.push_back(program_.value(variable));
    result_ = program_.value(e);
    main_end_ = program_.code().size();
    if (program_.variables().size() != variables.size())
        throw gave_up("no numerical value for " + to_text(e));
    const auto is_plain = [](const ex& u) {
        return !any_subexpression(u, [](const ex& part) {
            return is_root_sum(part) || (is_a<GiNaC::function>(part) && !is_elementary_call(part));
        });
    };
    const auto must_not_vanish = [](const ex& u) {
        return is_call_of(u, log_record, step_record, csgn_record, abs_record) ||
               (is_exactly_a<GiNaC::power>(u) && !u.op(1).info(info_flags::posint));
    };
    for (const ex& part : subexpressions(e, must_not_vanish))
        if (const ex u = part.op(0); is_exactly_a<GiNaC::add>(u) && !variables.empty() &&
                                     u.has(variables.back()) && is_plain(u))
            slopes_.emplace(program_.value(u), program_.slope(u));
    add_call_facts(0, true);
    add_call_facts(main_end_, false);
    for (std::vector<entry>& list : entries_)
        list.resize(program_.code().size());
}

void range_machine::add_call_facts(slot begin, bool with_other_forms) {
    const slot end = with_other_forms ? main_end_ : program_.code().size();
    for (slot i = begin; i < end; ++i) {
        const instruction step = program_.code()[i]; // a copy, as the code grows
        if (step.op != operation::call || !step.varies || step.function == &log_record)
            continue;
        call_facts facts;
        for (const critical& c : criticals_of_node(step.literal))
            if (c.has_cut && is_analytic(*step.function))
                if (const slot argument = program_.value(c.argument);
                    program_.code()[argument].varies)
                    facts.cuts.push_back(argument);
        if (with_other_forms && (!facts.cuts.empty() || !is_analytic(*step.function))) {
            const formula across = across_cut(step.literal);
            if (const formula other = across ? across : by_definition(step.literal))
                facts.other_form = program_.value(*other);
        }
        if (const symbol z; is_inverse_trigonometric(step.literal))
            facts.slope.emplace(outer_derivative(with_argument(step.literal, z)), exvector{z});
        calls_.emplace(i, std::move(facts));
    }
}

machine<ball>& range_machine::runner_for(long bits) {
    if (const auto known = runners_.find(bits); known != runners_.end())
        return known->second;
    machine<ball> fresh(program_, bits, false);
    for (slot i = 0; i < program_.code().size(); ++i)
        if (!program_.code()[i].varies)
            fresh.run(i, i + 1);
    return runners_.emplace(bits, std::move(fresh)).first->second;
}

ball range_machine::at(const std::vector<ball>& point, long bits) {
    bits = rounded_bits(bits);
    machine<ball>& runner = runner_for(bits);
    for (std::size_t i = 0; i < inputs_.size(); ++i)
        runner.set(inputs_[i], point.at(i).with_bits(bits));
    return runner.run(0, main_end_) ? runner[result_] : ball::indeterminate();
}

view range_machine::over(const std::vector<view>& ranges, long bits) {
    bits_ = rounded_bits(bits);
    ++runs_[0];
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
        entry& given = entries_[0][inputs_[i]] = entry{ranges.at(i)};
        given.values = given.values.with_bits(bits_);
    }
    return value(result_, mode::range);
}

ball range_machine::near(const std::vector<ball>& boxes) {
    ++runs_[1];
    for (std::size_t i = 0; i < inputs_.size(); ++i)
        entries_[1][inputs_[i]] = entry{{boxes.at(i).with_bits(bits_)}};
    return value(result_, mode::box).values;
}

const range_machine::entry& range_machine::value(slot i, mode m) {
    const std::size_t index = m == mode::range ? 0 : 1;
    entry& e = entries_[index][i];
    if (e.run == runs_[index])
        return e;
    if (m == mode::box && value(i, mode::range).is_constant)
        e = entries_[0][i];
    else if (!program_.code()[i].varies)
        e = entry{{runner_for(bits_)[i]}, -HUGE_VAL, 0, true};
    else if (program_.code()[i].op != operation::variable)
        e = compute(i, m);
    e.run = runs_[index];
    if (e.is_smooth && e.values.contains_zero() && e.least == -HUGE_VAL && slopes_.count(i) != 0)
        centre(e, i, m);
    e.least = std::max(e.least, log2_lower(e.values));
    if (e.sign == 0 && e.values.is_real())
        e.sign = e.values.real_sign().value_or(0);
    e.is_smooth = e.is_smooth && e.values.is_finite();
    return e;
}

/// The mean value form u(c) + u'(x)*(x-c), which is far narrower where the terms of u cancel.
void range_machine::centre(entry& e, slot i, mode m) {
    if (!e.values.is_finite() || (m == mode::box && inputs_.size() > 1) ||
        !value(slopes_.at(i), mode::range).is_smooth)
        return;
    const ball x = value(inputs_.back(), m).values;
    const ball middle = value(inputs_.back(), mode::range).values.midpoint();
    const ball spread = value(slopes_.at(i), m).values * (x - middle);
    if (!spread.is_finite() || spread.radius_magnitude() >= e.values.radius_magnitude())
        return;
    machine<ball>& runner = runner_for(bits_);
    for (const slot input : inputs_)
        runner.set(input, input == inputs_.back() ? middle : value(input, m).values);
    if (runner.run(0, i + 1))
        e.values = runner[i] + spread;
}

range_machine::entry range_machine::compute(slot i, mode m) {
    spend(20);
    const instruction& step = program_.code()[i];
    view operands;
    bool are_finite = true;
    for (const slot operand : operands_of(step)) {
        const entry& u = value(operand, m);
        if (step.op == operation::multiply && u.values.is_zero() && !u.is_guess)
            return {{ball(0, bits_)}, -HUGE_VAL, 0, true};
        are_finite = are_finite && u.values.is_finite();
        operands = {{},
                    operands.is_smooth && u.is_smooth,
                    operands.is_rough || u.is_rough,
                    operands.is_guess || u.is_guess};
    }
    const entry& a = value(step.a, m);
    const entry& b = value(step.b, m);
    entry e;
    if (!are_finite)
        e.values = ball::indeterminate();
    else if (step.op == operation::add)
        e = sum(a, b);
    else if (step.op == operation::multiply)
        e = {{a.values * b.values}, a.least + b.least, a.sign * b.sign};
    else if (step.op == operation::whole_power)
        e = whole_power(a, step.n);
    else if (step.op <= operation::power || step.function == &log_record)
        e = branched(i, m);
    else
        e = step.op == operation::call ? call(i, m) : stand_in(i);
    if (m == mode::box)
        return e;
    if (operands.is_guess && are_finite && (!e.is_smooth || !e.values.is_finite()))
        e = stand_in(i);
    e.is_guess = e.is_guess || operands.is_guess;
    if (is_exact(e.values) && !e.is_guess)
        return {{e.values}, -HUGE_VAL, 0, true};
    e.is_smooth = e.is_smooth && operands.is_smooth;
    e.is_rough = e.is_rough || operands.is_rough;
    return e;
}

range_machine::entry range_machine::sum(const entry& a, const entry& b) {
    entry e{{a.values + b.values}};
    const entry& larger = a.least > b.least ? a : b;
    const entry& smaller = a.least > b.least ? b : a;
    if (a.sign * b.sign == 1) {
        e.least = larger.least;
        e.sign = a.sign;
    } else if (e.values.contains_zero() && larger.least > log2_upper(smaller.values) + 1) {
        e.least = larger.least - 1;
        e.sign = e.values.is_real() ? larger.sign : 0;
    }
    return e;
}

range_machine::entry range_machine::whole_power(const entry& a, long n) {
    const int sign = n % 2 != 0 ? a.sign : a.values.is_real() ? 1 : 0;
    if (n == 0)
        return {{ball(1)}};
    if (n > 0)
        return {{power_over(a.values, n)}, static_cast<double>(n) * a.least, sign};
    ball inverse = ball(1) / a.values;
    if (a.least > -HUGE_VAL && log2_upper(inverse) > 1 - a.least) {
        const ball size = rounded_power_of_two(-a.least, true, a.values.bits());
        inverse = a.sign != 0 ? ball(a.sign) * up_to(size) : disc(size, a.values.is_real());
    }
    return {{power_over(inverse, -n)}, static_cast<double>(n) * log2_upper(a.values), sign};
}

range_machine::entry range_machine::exponential(const ball& z) {
    return {{z.exp()}, least_of_exp(z), z.is_real() ? 1 : 0};
}

/// A square root, a power or a logarithm.
range_machine::entry range_machine::branched(slot i, mode m) {
    const instruction& step = program_.code()[i];
    const entry& a = value(step.a, m);
    const bool is_on_cut =
        m == mode::range ? a.sign < 0 && a.least > -HUGE_VAL : value(i, mode::range).is_on_cut;
    const bool is_root = step.op == operation::square_root;
    const ball w = is_on_cut ? -a.values : a.values;
    const ball exponent = is_root ? ball(1, bits_).times_two_to(-1) : value(step.b, m).values;
    const bool is_positive = a.sign == (is_on_cut ? -1 : 1);
    entry e;
    if (!is_off_cut(w) && !(is_positive && a.least > -HUGE_VAL)) {
        e.is_smooth = false;
        if (m == mode::box)
            e.values = ball::indeterminate();
        else if (step.op == operation::call)
            e.values = w.log();
        else
            e.values = power_over(is_positive ? up_to(w) : w, exponent);
        return e;
    }
    if (is_root && is_off_cut(w)) {
        e = {{is_on_cut ? w.sqrt().times_i() : w.sqrt()}, a.least / 2, a.sign > 0 ? 1 : 0};
    } else {
        ball logarithm =
            is_off_cut(w)
                ? w.log()
                : rounded_power_of_two(a.least, false, bits_).log().joined(upper_end(w).log());
        if (is_on_cut)
            logarithm = logarithm + ball::pi(bits_).times_i();
        e = step.op == operation::call ? entry{{logarithm}} : exponential(exponent * logarithm);
    }
    e.is_on_cut = is_on_cut;
    return e;
}

ball range_machine::plain_value(slot i, const std::function<ball(slot)>& operand) {
    const std::vector<slot> operands = operands_of(program_.code()[i]);
    const std::vector<ball> values = transformed(operands, operand);
    machine<ball>& runner = runner_for(bits_);
    for (std::size_t k = 0; k < operands.size(); ++k)
        if (program_.code()[operands[k]].varies)
            runner.set(operands[k], values[k]);
    return runner.run(i, i + 1) ? runner[i] : ball::indeterminate();
}

range_machine::entry range_machine::call(slot i, mode m) {
    const instruction& step = program_.code()[i];
    const function_record& f = *step.function;
    const entry& a = value(step.a, m);
    if (&f == &exp_record)
        return exponential(a.values);
    if (!is_analytic(f))
        return nonanalytic_call(i, m);
    const call_facts& facts = calls_.at(i);
    bool is_on_cut = &f == &atan2_record; // whose value is not one analytic function
    bool is_smooth = true;
    for (const slot cut : facts.cuts) {
        const entry& on_range = value(cut, mode::range);
        if (on_range.sign < 0 && on_range.least > -HUGE_VAL)
            is_on_cut = true;
        else
            is_smooth = is_smooth && is_off_cut(value(cut, m).values);
    }
    if (is_on_cut && facts.other_form)
        return value(*facts.other_form, m);
    if (m == mode::box && !is_smooth)
        return {{ball::indeterminate()}};
    entry e{{plain_value(i, [&](slot operand) { return value(operand, m).values; }), is_smooth}};
    e.is_rough = e.is_constant = is_on_cut;
    // Arb takes these for logarithms of sums, which may cancel on a wide ball.
    if (facts.slope && is_smooth && !is_on_cut && !e.values.is_finite()) {
        const ball middle = a.values.midpoint();
        e.values = plain_value(i, [&](slot) { return ball(middle); }) +
                   (*facts.slope)({a.values}, bits_) * (a.values - middle);
    }
    if (&f == &cosh_record || &f == &sinh_record) {
        const double height = least_of_exp(a.values.real().abs());
        e.least = height > 2 ? height - 2 : &f == &cosh_record && a.values.is_real() ? 0 : e.least;
        e.sign = &f == &sinh_record ? a.sign : a.values.is_real() ? 1 : 0;
    }
    return e;
}

/// The conjugate of a function on the range continues to the conjugate of its values on the box.
range_machine::entry range_machine::nonanalytic_call(slot i, mode m) {
    const instruction& step = program_.code()[i];
    const function_record& f = *step.function;
    const entry& a = value(step.a, m);
    const entry& on_range = value(step.a, mode::range);
    const ball mirrored = a.values.conjugate();
    if (&f == &abs_record && on_range.sign != 0)
        return {{ball(on_range.sign) * a.values}, a.least, a.sign != 0 ? 1 : 0};
    if (m == mode::box && &f == &abs_record) {
        const ball square = a.values * mirrored;
        return {{is_off_cut(square) ? square.sqrt() : ball::indeterminate()}};
    }
    if (m == mode::box && &f == &conjugate_record)
        return {{mirrored}};
    if (m == mode::box && (&f == &real_part_record || &f == &imag_part_record))
        return {{(&f == &real_part_record ? a.values + mirrored : (mirrored - a.values).times_i())
                     .times_two_to(-1)}};
    if (const auto other = calls_.at(i).other_form)
        return value(*other, m);
    if (m == mode::box)
        return {{ball::indeterminate()}};
    const bool goes_by_sign = (&f == &step_record || &f == &csgn_record) && a.least > -HUGE_VAL;
    entry e{{plain_value(i, [&](slot operand) {
        return goes_by_sign && a.sign != 0 ? ball(a.sign) : value(operand, m).values;
    })}};
    if (&f == &abs_record)
        return {{e.values, !a.values.contains_zero()}, a.least, 1};
    e.is_smooth = f.group == function_class::complex_part || is_exact(e.values);
    return e;
}

/// The value at the middle of the ranges.
range_machine::entry range_machine::stand_in(slot i) {
    constexpr long doubt = -10;
    const ball sample = plain_value(i, [&](slot operand) {
                            return value(operand, mode::range).values.midpoint();
                        }).midpoint();
    entry e{{sample.widened((sample.is_zero() ? ball(1) : sample).times_two_to(doubt)), true, true,
             true}};
    e.is_constant = true;
    return e;
}

} // namespace risch
