#include "hyperlog/engine/integrand.h"

#include "catalog/catalog.h"
#include "catalog/polylog_word.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::hyperlog::engine {
namespace {

/// A longer sum in a numerator is left unfactored.
constexpr long most_factored_terms = 200;

using term_lists = std::map<std::vector<id>, std::vector<fraction>>;

integrand summed(term_lists&& terms, fraction_field& field) {
    integrand total;
    for (auto& [calls, like] : terms)
        if (fraction sum = field.sum(std::move(like)); !sum.is_zero())
            total.emplace(calls, std::move(sum));
    return total;
}

bool is_same(const fraction& a, const fraction& b) {
    return a.scale == b.scale && a.factors == b.factors;
}

class reader {
public:
    reader(const flat_nest& nest, ex regulator, std::function<bool(const ex&)> is_signed,
           fraction_field& field)
        : regulator_(std::move(regulator)), is_signed_(std::move(is_signed)), field_(field) {
        result_.dimension = static_cast<int>(nest.ranges.size());
        for (const range& r : nest.ranges) {
            variables_.insert(r.x);
            std::ignore = field_.new_variable();
            result_.meanings.push_back(infinite_sign(r.high) == 0 && infinite_sign(r.low) == 0
                                           ? (r.x - r.low) / (r.high - r.x)
                                       : infinite_sign(r.low) == 0
                                           ? infinite_sign(r.high) * (r.x - r.low)
                                           : infinite_sign(r.low) * (r.x - r.high));
        }
        if (!regulator_.is_zero()) {
            result_.regulator = field_.variable_count();
            parameter(regulator_);
        }
        for (variable v = result_.dimension; v-- > 0;)
            map_range(nest.ranges[static_cast<std::size_t>(v)], field_.generator(v));
        result_.parts[0] = measured(nest.f);
    }

    orthant_integral result() && { return std::move(result_); }

private:
    void map_range(const range& r, const fraction& u) {
        const int low_side = infinite_sign(r.low);
        const int high_side = infinite_sign(r.high);
        const fraction start = rational_function(low_side == 0 ? r.low : r.high);
        result_.ends.push_back(start);
        fraction offset = u * (low_side + high_side);
        fraction slope{high_side - low_side};
        if (low_side == 0 && high_side == 0) {
            result_.ends.push_back(rational_function(r.high));
            const fraction length = field_.factored(field_.difference(result_.ends.back(), start));
            const fraction share = field_.inverse(field_.sum({u, {1}}));
            offset = length * u * share;
            slope = length * share * share;
        }
        values_[r.x] = field_.factored(field_.sum({start, offset}));
        jacobian_ = jacobian_ * slope;
    }

    integrand measured(const ex& f) { return product_of(read(f), {{{}, jacobian_}}, field_); }

    fraction parameter(const ex& atom) {
        if (values_.count(atom) == 0) {
            if (!regulator_.is_zero() && !atom.is_equal(regulator_) && atom.has(regulator_))
                throw gave_up("the regulator occurs in " + to_text(atom));
            values_[atom] = field_.generator(field_.new_variable());
            result_.meanings.push_back(atom);
        }
        return values_.at(atom);
    }

    [[nodiscard]] bool varies(const ex& e) const {
        return any_subexpression(e, [&](const ex& part) { return variables_.count(part) != 0; });
    }

    fraction rational_function(const ex& e) {
        const integrand f = read(e);
        if (f.size() > f.count({}))
            throw gave_up(to_text(e) + " is no rational function");
        return f.empty() ? fraction{0} : field_.factored(f.at({}));
    }

    integrand of_call(call fresh) { return {{{result_.number_of(std::move(fresh))}, {1}}}; }

    integrand read_power(const ex& base, const ex& exponent) {
        const ex whole = regulator_.is_zero() ? exponent : exponent.subs(regulator_ == 0);
        const auto slope =
            as_rational(whole.is_equal(exponent) ? 0 : cancelled((exponent - whole) / regulator_));
        if (!is_exactly_a<numeric>(whole) || !whole.info(info_flags::integer) || !slope ||
            abs(ex_to<numeric>(whole)) > limits::degree) {
            const ex power = GiNaC::pow(base, exponent);
            if (varies(power))
                throw gave_up(to_text(power) + " is no whole power");
            return {{{}, parameter(power)}};
        }
        const int n = ex_to<numeric>(whole).to_int();
        if (!slope->is_zero())
            return product_of(read_power(base, whole),
                              of_call({call::power, {}, rational_function(base), rational(*slope)}),
                              field_);
        if (n % 2 == 0 && is_a<symbol>(base) && !varies(base) && !base.is_equal(regulator_) &&
            !is_signed_(base))
            return {{{}, parameter(GiNaC::pow(base, 2)).pow(n / 2)}};
        if (n < 0)
            return {{{}, rational_function(base).pow(n)}};
        const integrand f = read(base);
        if (f.size() == 1 && f.count({}) != 0)
            return {{{}, f.at({}).pow(n)}};
        integrand total{{{}, {1}}};
        for (int k = 0; k < n; ++k)
            total = product_of(total, f, field_);
        return total;
    }

    integrand read_call(const ex& e) {
        if (is_a<GiNaC::integral>(e))
            return of_call({call::primitive, {}, {1}, 0, measured(e.op(3))});
        const auto found = is_call_of(e, log_record) ? polylog_word{1, {0}, e.op(0)} : word_of(e);
        if (!found)
            throw gave_up(to_text(e) + " is no polylogarithm");
        const auto letters =
            transformed(found->letters, [&](const ex& a) { return rational_function(a); });
        return product_of(of_call({call::word, letters, rational_function(found->argument)}),
                          {{{}, {found->sign}}}, field_);
    }

    integrand read(const ex& e) {
        spend();
        if (is_exactly_a<numeric>(e)) {
            const auto& z = ex_to<numeric>(e);
            if (!z.is_crational())
                throw gave_up("the integrand holds a decimal");
            const fraction real{rational(z.real())};
            if (!z.is_real())
                return {{{}, field_.sum({real, parameter(GiNaC::I) * rational(z.imag())})}};
            return z.is_zero() ? integrand() : integrand{{{}, real}};
        }
        if (is_exactly_a<GiNaC::add>(e)) {
            integrand total =
                sum_of(transformed(terms_of(e), [&](const ex& t) { return read(t); }), field_);
            for (auto& [calls, coefficient] : total)
                if (coefficient.rest.length() <= most_factored_terms)
                    coefficient = field_.factored(coefficient);
            return total;
        }
        if (is_exactly_a<GiNaC::mul>(e)) {
            integrand total{{{}, {1}}};
            for (const ex& part : factors_of(e))
                total = product_of(total, read(part), field_);
            return total;
        }
        if (is_exactly_a<GiNaC::power>(e))
            return read_power(e.op(0), e.op(1));
        return values_.count(e) == 0 && varies(e) ? read_call(e) : integrand{{{}, parameter(e)}};
    }

    ex regulator_;
    std::function<bool(const ex&)> is_signed_;
    fraction_field& field_;
    exset variables_;
    std::map<ex, fraction, ex_is_less> values_;
    fraction jacobian_{1};
    orthant_integral result_;
};

} // namespace

id orthant_integral::number_of(call fresh) {
    if (fresh.argument.is_zero() ||
        (!fresh.letters.empty() && is_same(fresh.letters[0], fresh.argument)))
        throw gave_up("a polylogarithm stands at its singular point");
    const auto twin = find_if(calls, [&](const call& old) {
        return old.kind == fresh.kind && old.kind != call::primitive && old.slope == fresh.slope &&
               is_same(old.argument, fresh.argument) &&
               std::equal(old.letters.begin(), old.letters.end(), fresh.letters.begin(),
                          fresh.letters.end(), is_same);
    });
    const auto number = static_cast<id>(twin - calls.begin());
    if (twin == calls.end())
        calls.push_back(std::move(fresh));
    return number;
}

void orthant_integral::substitute(fraction_field& field, variable v, const fraction& value,
                                  const fraction& jacobian) {
    const auto put = [&](fraction& f) { f = field.substituted(f, v, value); };
    for (auto& [power, part] : parts)
        for (auto& [numbers, coefficient] : part)
            coefficient = field.cancelled(field.substituted(coefficient, v, value) * jacobian);
    for (call& c : calls) {
        std::for_each(c.letters.begin(), c.letters.end(), put);
        put(c.argument);
        for (auto& [numbers, coefficient] : c.inner)
            put(coefficient);
    }
    std::for_each(ends.begin(), ends.end(), put);
    for (crossing& c : crossings)
        put(c.quadratic);
}

std::vector<id> orthant_integral::poles() const {
    std::vector<id> found;
    const auto note = [&](const fraction& f) {
        for (const factor& part : f.denominator())
            found.push_back(part.base);
    };
    for (const auto& [power, part] : parts)
        for (const auto& [numbers, coefficient] : part)
            note(coefficient);
    for (const call& c : calls)
        for (const auto& [numbers, coefficient] : c.inner)
            note(coefficient);
    std::for_each(ends.begin(), ends.end(), note);
    return found;
}

std::vector<fraction> orthant_integral::branch_functions(fraction_field& field,
                                                         bool with_differences) const {
    std::vector<fraction> found;
    for (const call& c : calls) {
        if (c.kind == call::power || (c.kind == call::word && c.letters.back().is_zero()))
            found.push_back(c.argument);
        for (auto a = c.letters.begin(); a != c.letters.end(); ++a) {
            if (a->is_zero())
                continue;
            found.push_back(*a * c.argument.pow(-1));
            found.push_back(field.factored(field.difference(found.back(), {1})));
            for (auto b = c.letters.begin(); with_differences && b != a; ++b)
                found.push_back(field.factored(field.difference(*a, *b)));
        }
    }
    return found;
}

integrand sum_of(const std::vector<integrand>& terms, fraction_field& field) {
    term_lists lists;
    for (const integrand& f : terms)
        for (const auto& [calls, coefficient] : f)
            lists[calls].push_back(coefficient);
    return summed(std::move(lists), field);
}

integrand product_of(const integrand& a, const integrand& b, fraction_field& field) {
    term_lists lists;
    for (const auto& [left_calls, left] : a)
        for (const auto& [right_calls, right] : b) {
            spend();
            std::vector<id> calls;
            std::merge(left_calls.begin(), left_calls.end(), right_calls.begin(), right_calls.end(),
                       std::back_inserter(calls));
            lists[calls].push_back(left * right);
        }
    return summed(std::move(lists), field);
}

orthant_integral read_nest(const flat_nest& nest, const ex& regulator,
                           const std::function<bool(const ex&)>& is_signed, fraction_field& field) {
    return reader(nest, regulator, is_signed, field).result();
}

} // namespace risch::hyperlog::engine
