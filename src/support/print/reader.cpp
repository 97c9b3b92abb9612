#include "support/print/reader.h"

#include "support/lists.h"
#include "support/operands.h"
#include "support/print/context.h"
#include "support/print/normal_form.h"
#include "support/print/order.h"
#include "support/print/writer.h"

#include <cln/complex.h>

#include <memory>
#include <sstream>
#include <unordered_map>
#include <utility>

namespace risch::printer {

class reader {
public:
    explicit reader(unsigned options) : options_(options) {}

    term read(const ex& e);

    // Each of these also takes a class derived from its own.
    term read_symbol(const ex& e);
    term read_number(const ex& e);
    term read_sum(const ex& e);
    term read_product(const ex& e);
    term read_power(const ex& e) { return raised(read(e.op(0)), e.op(1)); }
    term read_series(const ex& e);
    term read_indexed(const ex& e);

    /// The object that is printing itself has come to an operand.
    void receive(term (reader::*read_it)(const ex&), const ex& operand, unsigned level);

    /// Whether that object has printed nothing yet.
    [[nodiscard]] bool is_at_start() const { return object_->texts.empty() && text_->tellp() == 0; }

private:
    term raised(term base, const ex& exponent);
    template <class Print> term read_object(const ex& e, const Print& print);
    std::string take_text();

    unsigned options_;
    normal_form form_;
    std::unordered_map<std::string, std::pair<ex, term>> symbols_;
    std::unique_ptr<std::ostringstream> text_; ///< what objects print, since the last operand
    context* listening_ = nullptr;
    node* object_ = nullptr;
};

namespace {

template <class Class, term (reader::*Read)(const ex&)>
void print_as(const GiNaC::basic& object, const context& c, unsigned level) {
    const ex e = object; // which evaluates it, perhaps to another class
    // NOLINTNEXTLINE(bugprone-branch-clone): for some classes Read is that function too
    const auto read_it = is_a<Class>(e) ? Read : &reader::read;
    if (c.listener != nullptr) {
        c.listener->receive(read_it, e, level);
        return;
    }
    reader own(c.options);
    c.s << written((own.*read_it)(e), level);
}

template <class Class, term (reader::*Read)(const ex&)> void take_over() {
    GiNaC::set_print_func<Class, context>(print_as<Class, Read>);
}

/// GiNaC::parser cannot read n!.
void print_factorial(const ex& n, const GiNaC::print_context& c) {
    c.s << "factorial(";
    n.print(c);
    c.s << ')';
}

struct function_registry : GiNaC::function {
    using function::registered_functions;
};

void register_format() {
    [[maybe_unused]] static const bool is_done = [] {
        take_over<symbol, &reader::read_symbol>();
        take_over<numeric, &reader::read_number>();
        take_over<GiNaC::add, &reader::read_sum>();
        take_over<GiNaC::mul, &reader::read_product>();
        take_over<GiNaC::power, &reader::read_power>();
        take_over<GiNaC::pseries, &reader::read_series>();
        take_over<GiNaC::indexed, &reader::read_indexed>();
        function_registry::registered_functions()
            .at(GiNaC::function::find_function("factorial", 1))
            .print_func<context>(print_factorial);
        return true;
    }();
}

/// The sign of the polynomial of a root_sum or a root_of is of no account, and that of a summand
/// goes in front; which this returns.
int take_signs_of_roots(node& object) {
    const bool is_sum = object.texts[0] == "root_sum(";
    if ((!is_sum && object.texts[0] != "root_of(") || object.operands.size() != 3)
        return 1;
    const auto take_sign = [](term& t) {
        return cln::minusp(std::exchange(t.coefficient, cln::abs(t.coefficient))) ? -1 : 1;
    };
    take_sign(object.operands[0]);
    return is_sum ? take_sign(object.operands[2]) : 1;
}

struct arrangement {
    exvector indices;
    int sign = 1;
};

/// GiNaC orders symmetric indices by their addresses. This is the first order by their texts that
/// gives the same object or its negative.
arrangement stable_indices(const ex& e) {
    constexpr std::size_t most_indices = 6; // all their permutations may be tried
    const exvector given(++e.begin(), e.end());
    const ex symmetry = ex_to<GiNaC::indexed>(e).get_symmetry();
    if (given.size() > most_indices || !ex_to<GiNaC::symmetry>(symmetry).has_symmetry())
        return {given};
    auto named = transformed(given, [](const ex& i) { return std::pair(text_of(i), i); });
    const auto by_text = [](const auto& a, const auto& b) { return a.first < b.first; };
    std::sort(named.begin(), named.end(), by_text);
    do {
        const exvector indices = transformed(named, &std::pair<std::string, ex>::second);
        ex permuted = e;
        for (std::size_t i = 0; i < indices.size(); ++i)
            permuted.let_op(i + 1) = indices[i];
        permuted = permuted.eval();
        for (const int sign : {1, -1})
            if (permuted.is_equal(sign * e))
                return {indices, sign};
    } while (std::next_permutation(named.begin(), named.end(), by_text));
    return {given};
}

} // namespace

term reader::read(const ex& e) {
    require_stack();
    if (is_exactly_a<symbol>(e))
        return read_symbol(e);
    if (is_exactly_a<numeric>(e))
        return read_number(e);
    if (is_exactly_a<GiNaC::add>(e))
        return read_sum(e);
    if (is_exactly_a<GiNaC::mul>(e))
        return read_product(e);
    if (is_exactly_a<GiNaC::power>(e))
        return read_power(e);
    return read_object(e, [&](const context& c) { e.print(c); });
}

term reader::read_symbol(const ex& e) {
    const auto [entry, is_new] = symbols_.try_emplace(ex_to<symbol>(e).get_name());
    auto& [first_met, value] = entry->second;
    if (is_new) {
        node name(kind::symbol);
        name.texts = {entry->first};
        name.rank = rank_of_name(entry->first);
        first_met = e;
        value = form_.add(std::move(name));
    } else if (!first_met.is_equal(e)) {
        form_.stop_merging();
    }
    return value;
}

term reader::read_number(const ex& e) {
    const auto& number = ex_to<numeric>(e);
    if (number.is_real())
        return {cln::the<cln::cl_R>(number.to_cl_N()), {}};
    node unit(kind::imaginary_unit);
    unit.texts = {"I"};
    const term imaginary{cln::imagpart(number.to_cl_N()), form_.add(std::move(unit)).factors};
    return form_.sum({{cln::realpart(number.to_cl_N()), {}}, imaginary});
}

term reader::read_sum(const ex& e) {
    std::vector<term> terms{read_number(pair_view::number(e))};
    for (const auto& [rest, coefficient] : pair_view::pairs(e))
        terms.push_back(form_.product({read(rest), read_number(coefficient)}));
    return form_.sum(std::move(terms));
}

term reader::read_product(const ex& e) {
    std::vector<term> parts{read_number(pair_view::number(e))};
    for (const auto& [base, exponent] : pair_view::pairs(e))
        parts.push_back(raised(read(base), exponent));
    return form_.product(std::move(parts));
}

/// In rising powers of x-a, which keeps its sign and its brackets.
term reader::read_series(const ex& e) {
    const auto& series = ex_to<GiNaC::pseries>(e);
    term step = read(series.get_var() - series.get_point());
    if (!series.get_point().is_zero())
        step = {1, {{form_.group(std::move(step)), 1}}};
    node whole(kind::series);
    for (std::size_t i = 0; i < series.nops(); ++i) {
        const ex exponent = series.exponop(i);
        if (GiNaC::is_order_function(series.coeffop(i))) {
            node order(kind::object);
            order.texts = {"Order(", ")"};
            order.operands = {exponent.is_zero() ? term() : raised(step, exponent)};
            order.levels = {binding::none};
            whole.operands.push_back(form_.add(std::move(order)));
            continue;
        }
        const term coefficient = read(series.coeffop(i));
        if (!exponent.is_zero())
            whole.operands.push_back(form_.product({coefficient, raised(step, exponent)}));
        else if (const node* sum = sum_in(coefficient))
            for (const term& t : sum->operands)
                whole.operands.push_back({coefficient.coefficient * t.coefficient, t.factors});
        else
            whole.operands.push_back(coefficient);
    }
    return whole.operands.empty() ? term{0, {}} : form_.add(std::move(whole));
}

term reader::read_indexed(const ex& e) {
    const arrangement stable = stable_indices(e);
    term result = read_object(e, [&](const context& c) {
        e.op(0).print(c, ex_to<GiNaC::basic>(e).precedence());
        for (const ex& index : stable.indices)
            index.print(c);
    });
    result.coefficient = result.coefficient * stable.sign;
    return result;
}

void reader::receive(term (reader::*read_it)(const ex&), const ex& operand, unsigned level) {
    object_->texts.push_back(take_text());
    object_->levels.push_back(std::min(level, binding::power));
    term value = (this->*read_it)(operand);
    object_->operands.push_back(std::move(value));
}

term reader::raised(term base, const ex& exponent) {
    term value = read(exponent);
    if (value.factors.empty() && !cln::zerop(value.coefficient))
        return form_.power(std::move(base), value.coefficient);
    node power(kind::power);
    power.operands = {std::move(base), std::move(value)};
    return form_.add(std::move(power));
}

template <class Print> term reader::read_object(const ex& e, const Print& print) {
    if (!text_) {
        register_format();
        text_ = std::make_unique<std::ostringstream>();
        listening_ = &context::install(*text_, this);
        listening_->options = options_;
    }
    node object(e.nops() == 0 ? kind::constant : kind::object);
    node* const outer = std::exchange(object_, &object);
    print(*listening_);
    object_ = outer;
    object.texts.push_back(take_text());
    // Such as a guarded value, which prints its form and nothing else.
    if (object.operands.size() == 1 && object.texts[0].empty() && object.texts[1].empty())
        return std::move(object.operands[0]);
    const int sign = take_signs_of_roots(object);
    object.place = place_of_object(object.texts[0]);
    if (!is_a<lst>(e) && object.texts[0].rfind("integral(", 0) != 0) // these bring their brackets
        object.precedence = ex_to<GiNaC::basic>(e).precedence();
    return {sign, form_.add(std::move(object)).factors};
}

std::string reader::take_text() {
    std::string text = text_->str();
    text_->str({});
    return text;
}

std::string text_of(const ex& e) {
    reader own(0);
    return written(own.read(e), binding::none);
}

bool prints_as_a_whole(const ex& e, const GiNaC::print_context& c, unsigned level) {
    const auto* ours = dynamic_cast<const context*>(&c);
    if (ours == nullptr || (ours->listener != nullptr && ours->listener->is_at_start()))
        return false;
    print_as<GiNaC::basic, &reader::read>(ex_to<GiNaC::basic>(e), *ours, level);
    return true;
}

void attach(std::ostream& stream) {
    register_format();
    context::install(stream, nullptr);
}

} // namespace risch::printer
