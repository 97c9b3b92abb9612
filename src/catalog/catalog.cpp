#include "catalog/record.h"

namespace risch {

using namespace GiNaC;
using group = function_class;

namespace {

std::vector<const function_record*>& records() {
    static std::vector<const function_record*> list;
    return list;
}

std::vector<const function_record*> records_by_serial() {
    std::vector<const function_record*> table;
    for (const function_record* f : records())
        for (const unsigned* serial : f->serials) {
            table.resize(std::max<std::size_t>(table.size(), *serial + 1), &foreign_record);
            table[*serial] = f;
        }
    return table;
}

const function_record& record_of_serial(const ex& call) {
    // Not made at registration: a static GiNaC numbers its functions after ours.
    static const std::vector<const function_record*> table = records_by_serial();
    const unsigned serial = ex_to<function>(call).get_serial();
    return serial < table.size() ? *table[serial] : foreign_record;
}

template <class... Groups> bool is_in(const ex& e, Groups... groups) {
    const group found = record_of(e).group;
    return ((found == groups) || ...);
}

/// Reads GiNaC's table, which the public interface would copy.
struct function_table : function {
    using function::registered_functions;
};

} // namespace

const function_record no_call_record({}, group::none);
const function_record foreign_record({}, group::foreign);

function_record::function_record(std::vector<const unsigned*> serials, function_class group,
                                 const std::function<void(function_record&)>& describe)
    : serials(std::move(serials)), group(group) {
    if (describe)
        describe(*this);
    records().push_back(this);
}

const std::vector<const function_record*>& all_records() {
    return records();
}

function_options named_function(const std::string& name, unsigned arity, unsigned overloads) {
    const auto& table = function_table::registered_functions();
    const bool is_taken = any_of(table, [&](const function_options& f) {
        return f.get_name() == name && (overloads == 1 || f.get_nparams() == arity);
    });
    return function_options(is_taken ? "risch_" + name : name, arity).overloaded(overloads);
}

const function_record& record_of(const ex& e) {
    if (is_exactly_a<function>(e))
        return record_of_serial(e);
    // This is is_a<fderivative>, without the cost of a dynamic_cast.
    const bool is_formal =
        &ex_to<basic>(e).get_class_info() == &fderivative::get_class_info_static();
    return is_formal ? foreign_record : no_call_record;
}

// clang-format off
bool is_circular(const ex& e) { return is_in(e, group::circular); }
bool is_hyperbolic(const ex& e) { return is_in(e, group::hyperbolic); }
bool is_trigonometric(const ex& e) { return is_in(e, group::circular, group::hyperbolic); }
bool is_inverse_hyperbolic(const ex& e) { return is_in(e, group::inverse_hyperbolic); }
bool is_switch(const ex& e) { return is_in(e, group::sign_switch); }
bool is_complex_part(const ex& e) { return is_in(e, group::complex_part); }
bool is_named_integral(const ex& e) { return is_in(e, group::named_integral); }
bool is_polylogarithm(const ex& e) { return is_in(e, group::polylogarithm); }
bool is_left_over(const ex& e) { return is_in(e, group::left_over); }
bool is_formal_object(const ex& e) { return is_in(e, group::left_over, group::formal); }
bool is_foreign(const ex& e) { return is_in(e, group::foreign); }

int parity_of(const ex& e) { return record_of(e).parity; }
formula by_definition(const ex& e) { return record_of(e).definition(e); }
formula across_cut(const ex& e) { return record_of(e).across_cut(e); }
bool is_always_real(const ex& e) { return record_of(e).is_always_real; }
std::vector<sign_rule> sign_rules(const ex& e) { return record_of(e).signs(e); }
// clang-format on

bool is_exp_or_trigonometric(const ex& e) {
    return is_in(e, group::exponential, group::circular, group::hyperbolic);
}

bool is_inverse_trigonometric(const ex& e) {
    return is_in(e, group::inverse_circular, group::inverse_hyperbolic);
}

bool is_logarithmic(const ex& e) {
    return is_in(e, group::logarithm, group::inverse_circular, group::inverse_hyperbolic);
}

bool is_elementary_call(const ex& e) {
    return is_exp_or_trigonometric(e) || is_logarithmic(e) || is_switch(e) || is_complex_part(e);
}

bool is_special_function(const ex& e) {
    return is_in(e, group::named_integral, group::polylogarithm, group::special);
}

ex with_argument(const ex& call, const ex& z) {
    exvector arguments(call.begin(), call.end());
    arguments.back() = z;
    const auto& f = ex_to<function>(call);
    return is_exactly_a<function>(call) ? sized_call(function(f.get_serial(), arguments))
                                        : f.thiscontainer(arguments);
}

formula inverse_at(const ex& e, const ex& value) {
    const function_record& f = record_of(e);
    return f.inverse ? formula(f.inverse(value)) : std::nullopt;
}

criticals criticals_of_node(const ex& e) {
    // A derivative is singular only where the function is.
    if (!is_exactly_a<power>(e))
        return is_call_of(e, no_call_record) ? criticals() : record_of_serial(e).singular(e);
    if (!e.op(1).info(info_flags::integer))
        return {cut(e.op(0))};
    return e.op(1).info(info_flags::nonnegative) ? criticals() : criticals{pole(e.op(0))};
}

std::optional<std::pair<ex, ex>> parts_of_call(const ex& e, const ex& u, const ex& v) {
    const function_record& f = record_of(e);
    return f.parts ? f.parts(u, v) : std::nullopt;
}

real_range range_of(const ex& e) {
    const function_record& f = record_of(e);
    return f.range ? f.range() : real_range();
}

ex guarded_evalf(const ex& e) {
    if (!holds<fderivative>(e))
        return e.evalf();
    const bool is_open = is_a<add>(e) || is_a<mul>(e) || is_a<lst>(e) || is_a<matrix>(e);
    return is_open ? map_operands(e, guarded_evalf) : e;
}

exvector opened_lists(const exvector& arguments) {
    exvector flat;
    for (const ex& argument : arguments)
        if (is_a<lst>(argument))
            flat.insert(flat.end(), argument.begin(), argument.end());
        else
            flat.push_back(argument);
    return flat;
}

std::optional<recurrence> first_order_recurrence(const function_record& f, const exvector& a,
                                                 std::size_t index) {
    for (const recurrence& rule : f.recurrences(a))
        if (rule.index == index && rule.coefficients.size() == 2)
            return rule;
    return std::nullopt;
}

formula past_pole(const ex& call, const ex& centre) {
    if (!is_exactly_a<numeric>(centre) || !(-centre).info(info_flags::nonnegint) ||
        -centre > longest_shift)
        return std::nullopt;
    const ex z = call.op(call.nops() - 1);
    ex value = with_argument(call, z + 1 - centre);
    for (ex k = -centre; k >= 0; --k) {
        exvector lower(call.begin(), call.end());
        lower.back() += k;
        const auto rule = first_order_recurrence(record_of(call), lower, call.nops() - 1);
        if (!rule)
            return std::nullopt;
        value = -(rule->rest + rule->coefficients[1] * value) / rule->coefficients[0];
    }
    return value;
}

ex approach::power_series(const std::function<ex(int)>& coefficient, const ex& small) {
    ex total = remainder() * sized_pow(small, length()) + coefficient(0);
    for (int k = 1; k < length(); ++k)
        total += coefficient(k) * sized_pow(small, k);
    return total;
}

critical poles_from_zero_down(const ex& z) {
    return {abs(sin(Pi * z)) + abs(z) + z};
}

std::vector<sign_rule> sign_of_argument(const ex& z) {
    return {{z}};
}

std::vector<sign_rule> positive_on_line(const ex& z) {
    return {{1, {}, {z}}};
}

ex inverse_factorial(int k) {
    return 1 / factorial(numeric(k));
}

} // namespace risch
