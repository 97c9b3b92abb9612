#include "hyperlog/polylog_integrand.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "kernel/normal.h"
#include "present/simplify.h"
#include "support/budget.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

/// Each function is a variable of the ring, which has room for most_variables in all.
constexpr size_t most_functions = 200;

/// The call as a logarithm or a dilogarithm if it is one in disguise; log(1-x/(1+x)) as
/// log(1/(1+x)).
ex plainest_form(const ex& call) {
    if (is_call_of(call, Li_record) && call.op(0).is_equal(2))
        return Li2(call.op(1));
    if (is_call_of(call, log_record) && is_exactly_a<add>(call.op(0)) &&
        call.op(0).info(info_flags::rational_function) && !call.op(0).info(info_flags::polynomial))
        return log(smaller(call.op(0), normalised(call.op(0))));
    const auto word = word_of(call);
    if (!word || word->letters.size() != 1)
        return call;
    const ex& a = word->letters[0];
    return word->sign * log(a.is_zero() ? word->argument : 1 - word->argument / a);
}

/// A function of the integrand, before conversion.
struct written_function {
    ex name; ///< the symbol that stands for it
    ex call;
    ex slope;
    ex offset = 0; ///< name = offset + scale * call
    ex scale = 1;
};

/// Puts symbols for the functions of f, for those in their derivatives, and so on.
class function_finder {
public:
    function_finder(const ex& f, const ex& x) : x_(x), body_(named(f)) {
        for (size_t i = 0; i < found_.size() && !has_failed_; ++i) {
            const ex call = found_[i].call;
            const ex slope = named(is_call_of(call, log_record) ? logarithmic_rate(call.op(0), x)
                                                                : derivative(call, x));
            found_[i].slope = slope;
        }
        if (has_exponential_) {
            const symbol name;
            body_ = with_bare_x(body_, name);
            for (written_function& entry : found_)
                entry.slope = with_bare_x(entry.slope, name);
            found_.push_back({name, x, 1});
        }
        for (written_function& entry : found_)
            // A field takes a higher power for a new constant.
            if (!has_failed_ && body_.is_polynomial(entry.name) &&
                body_.degree(entry.name) <= limits::degree)
                absorb_linear_form(entry);
            else
                has_failed_ = true;
    }

    [[nodiscard]] bool has_failed() const { return has_failed_ || found_.empty(); }
    [[nodiscard]] const ex& body() const { return body_; }
    [[nodiscard]] const std::vector<written_function>& functions() const { return found_; }

    /// Whether u converts without a new generator.
    [[nodiscard]] bool is_rational(const ex& u) const {
        if (!u.has(x_))
            return true;
        if (u.nops() == 0)
            return !has_exponential_;
        if (is_exp_or_trigonometric(u) || (is_exactly_a<power>(u) && !u.op(0).has(x_)))
            return has_exponential_;
        if (is_a<function>(u) || (is_exactly_a<power>(u) && !u.op(1).info(info_flags::integer)))
            return false;
        return all_of(u, [&](const ex& part) { return is_rational(part); });
    }

private:
    ex named(const ex& e) {
        if (e.nops() == 0 || has_failed_ || !e.has(x_))
            return e;
        if (is_exponential_in(e, x_)) {
            has_exponential_ = true;
            return e;
        }
        if (is_weight_one(e) || is_call_of(e, G_record) || word_of(e)) {
            const ex plain = plainest_form(e);
            return plain.is_equal(e) ? name_of(e) : named(plain);
        }
        if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
            exvector parts = is_exactly_a<add>(e) ? terms_of(e) : factors_of(e);
            std::transform(parts.begin(), parts.end(), parts.begin(),
                           [&](const ex& part) { return named(part); });
            return is_exactly_a<add>(e) ? ex(add(parts)) : ex(mul(parts));
        }
        if (is_exactly_a<power>(e))
            return principal_power(named(e.op(0)), e.op(1));
        has_failed_ = has_failed_ || !is_call_of(e, abs_record, csgn_record);
        return e;
    }

    ex name_of(const ex& call) {
        for (const written_function& entry : found_)
            if (entry.call.is_equal(call))
                return entry.name;
        has_failed_ = has_failed_ || found_.size() >= most_functions;
        found_.push_back({symbol(), call, 0});
        return found_.back().name;
    }

    /// e with a name for the x that stands outside the exponentials.
    [[nodiscard]] ex with_bare_x(const ex& e, const ex& name) const {
        if (e.is_equal(x_))
            return name;
        if (e.nops() == 0 || is_a<function>(e) || (is_exactly_a<power>(e) && e.op(1).has(x_)))
            return e;
        return map_operands(e, [&](const ex& part) { return with_bare_x(part, name); });
    }

    /// If the function occurs only as a+b*function, that sum takes its place.
    void absorb_linear_form(written_function& entry) {
        const auto is_linear_form = [&](const ex& e) {
            const auto is_other = [&](const written_function& other) {
                return &other != &entry && e.has(other.name);
            };
            return is_exactly_a<add>(e) && !e.has(x_) && e.degree(entry.name) == 1 &&
                   none_of(found_, is_other);
        };
        const exvector forms = subexpressions(
            body_, [&](const ex& e) { return e.has(entry.name) && is_linear_form(e); });
        if (forms.size() != 1)
            return;
        const symbol name;
        const ex body = replace(body_, {{forms[0], name}});
        if (body.has(entry.name))
            return;
        // GiNaC may have moved a sign out of the sum.
        const ex sign = has_minus_sign(forms[0]) ? -1 : 1;
        const ex form = sized_expand(sign * forms[0]);
        entry.offset = form.coeff(entry.name, 0);
        entry.scale = form.coeff(entry.name, 1);
        body_ = replace(body, {{name, sign * name}});
        const exmap inverse{{entry.name, (name - entry.offset) / entry.scale}};
        for (written_function& other : found_)
            other.slope = replace(other.slope, inverse);
        entry.slope *= entry.scale;
        entry.name = name;
    }

    ex x_;
    std::vector<written_function> found_;
    bool has_exponential_ = false;
    bool has_failed_ = false;
    ex body_;
};

/// The coordinate, if the tower is C(x) or C(x, exp(c*x)).
std::optional<variable> coordinate_of(const tower& whole) {
    const generator& top = whole.generators().back();
    const size_t height = whole.generators().size();
    if (height == 1 || (height == 2 && top.kind == generator_kind::hyperexponential &&
                        whole.is_constant(top.rate)))
        return top.t;
    return std::nullopt;
}

/// The arguments z of the functions Li(weight, z) that add up to the call, each with its factor.
std::vector<std::pair<ex, ex>> classical_parts(const ex& call) {
    std::vector<std::pair<ex, ex>> parts;
    if (is_weight_one(call)) {
        const symbol u("u"); // so that no logarithm evaluates
        const ex general = with_argument(call, u);
        for (const ex& term : terms_of(by_definition(general).value_or(general))) {
            const ex logarithm = is_call_of(term, log_record) ? term : term.op(0);
            parts.emplace_back(-term / logarithm, replace(1 - logarithm.op(0), {{u, call.op(0)}}));
        }
    } else if (const auto word = word_of(call);
               word && !word->letters.back().is_zero() &&
               std::all_of(word->letters.begin(), word->letters.end() - 1,
                           std::mem_fn(&ex::is_zero))) {
        parts.emplace_back(-word->sign, word->argument / word->letters.back());
    }
    return parts;
}

void describe(polylog_function& result, const written_function& entry,
              const function_finder& finder, converted& field) {
    result.value = entry.offset + entry.scale * entry.call;
    result.offset = field.convert(entry.offset);
    for (const auto& [factor, z] : classical_parts(entry.call))
        if (finder.is_rational(z))
            result.parts.push_back({field.convert(entry.scale * factor), field.convert(z), z});
    // G with the sides of its letters has no word, and goes by parts alone.
    if (is_call_of(entry.call, G_record) && is_a<lst>(entry.call.op(0)))
        result.weight = static_cast<long>(entry.call.op(0).nops());
    const auto word = word_of(entry.call);
    if (!word)
        return;
    result.weight = static_cast<long>(word->letters.size());
    const auto is_constant = [&](const ex& a) { return !a.has(field.whole().x()); };
    if (!result.value.is_equal(entry.call) || !finder.is_rational(word->argument) ||
        !all_of(word->letters, is_constant))
        return;
    result.argument = field.convert(word->argument);
    result.sign = word->sign;
    for (const ex& a : word->letters)
        result.letters.push_back(field.convert(a));
}

} // namespace

ex polylog_integrand::value_of(const function_powers& m) const {
    ex product = 1;
    for (size_t i = 0; i < m.size(); ++i)
        if (m[i] != 0)
            product *= sized_pow(functions[i].value, m[i]);
    return product;
}

function_form polylog_integrand::differential_of(const function_powers& m) const {
    function_form result;
    for (size_t i = 0; i < m.size(); ++i) {
        if (m[i] == 0)
            continue;
        for (const auto& [inner, inner_form] : functions[i].differential) {
            function_powers product = m;
            --product[i];
            std::transform(product.begin(), product.end(), inner.begin(), product.begin(),
                           std::plus<>());
            result[product] += inner_form * m[i];
        }
    }
    return result;
}

std::optional<polylog_integrand> as_polylog_integrand(const ex& f, const ex& x) {
    const function_finder finder(f, x);
    if (finder.has_failed())
        return std::nullopt;
    const std::vector<written_function>& written = finder.functions();
    const size_t count = written.size();
    exvector inputs{finder.body()};
    for (const written_function& entry : written)
        inputs.push_back(entry.slope);
    for (const written_function& entry : written)
        inputs.push_back(entry.name);

    polylog_integrand result;
    result.field = std::make_unique<converted>(inputs, x);
    const tower& whole = result.field->whole();
    const auto t = coordinate_of(whole);
    if (!t)
        return std::nullopt;
    result.line = std::make_unique<projective_line>(whole, *t);
    std::vector<variable> names;
    variable_set name_set;
    for (size_t i = 0; i < count; ++i) {
        name_set |= (*result.field)[1 + count + i].variables();
        names.push_back(members((*result.field)[1 + count + i].variables()).front());
    }
    std::vector<function_form> forms(count + 1);
    for (size_t i = 0; i <= count; ++i) {
        const element form = (*result.field)[i] / whole.generators().back().derivative;
        if (form.denominator().has_any(name_set) || (*t != 0 && form.has(0)))
            return std::nullopt;
        for (const auto& [exponents, coefficient] : split_by_monomials(form, names))
            forms[i][exponents] = coefficient;
    }
    result.form = forms[0];
    result.symbols = symbols_of(f);
    for (size_t i = 0; i < count; ++i) {
        result.functions.emplace_back().differential = forms[i + 1];
        describe(result.functions.back(), written[i], finder, *result.field);
    }
    // Only a differential of lower weight lets integration by parts come to an end.
    for (const polylog_function& entry : result.functions)
        for (const auto& [m, form] : entry.differential)
            if (weight_of(m, result.functions) >= entry.weight)
                return std::nullopt;
    return coordinate_of(whole) == t ? std::optional(std::move(result)) : std::nullopt;
}

long weight_of(const function_powers& m, const std::vector<polylog_function>& functions) {
    long weight = 0;
    for (size_t i = 0; i < m.size(); ++i)
        weight += m[i] * functions[i].weight;
    return weight;
}

} // namespace risch::hyperlog
