// What GiNaC asks of a function of ours, answered from its record.
#include "catalog/precision.h"
#include "catalog/record.h"
#include "support/budget.h"
#include "support/guest.h"

namespace risch::callbacks {

using namespace GiNaC;

namespace {

ex held(const function_record& f, const exvector& a) {
    return function(*f.serials[0], a).hold();
}

/// A formal derivative that has no value; GiNaC's inherits those of the function itself.
class valueless_derivative : public fderivative {
public:
    using fderivative::fderivative;
    [[nodiscard]] fderivative* duplicate() const override {
        return &dynallocate<valueless_derivative>(*this);
    }
    [[nodiscard]] ex evalf() const override { return *this; }
    [[nodiscard]] ex conjugate() const override { return conjugate_function(*this).hold(); }
    [[nodiscard]] ex real_part() const override { return real_part_function(*this).hold(); }
    [[nodiscard]] ex imag_part() const override { return imag_part_function(*this).hold(); }
    [[nodiscard]] bool info(unsigned /*flag*/) const override { return false; }
    [[nodiscard]] ex thiscontainer(const exvector& a) const override {
        return valueless_derivative(serial, parameter_set, a);
    }
    [[nodiscard]] ex thiscontainer(exvector&& a) const override { return thiscontainer(a); }

protected:
    [[nodiscard]] ex derivative(const symbol& s) const override {
        ex total = 0;
        for (unsigned i = 0; i < seq.size(); ++i) {
            paramset indices = parameter_set;
            indices.insert(i);
            total += seq[i].diff(s) * valueless_derivative(serial, indices, seq);
        }
        return total;
    }
};

/// The float of a call on numbers, with as many more bits as cancellation takes.
formula float_value(const function_record& f, const exvector& a) {
    const exvector numbers = opened_lists(a);
    if (!f.value || !all_of(numbers, [](const ex& e) { return is_exactly_a<numeric>(e); }))
        return std::nullopt;
    const guest_scope guest;
    const ex call = held(f, a);
    const long wanted = bits_of_digits();
    ball value;
    for (long bits = wanted + 32; bits < 64 * wanted + 4096; bits *= 2) {
        ball_arguments balls{{}, call};
        for (const ex& number : numbers)
            balls.flat.emplace_back(ex_to<numeric>(number), bits);
        value = f.value(balls);
        if (value.accuracy() >= wanted)
            break;
    }
    if (!value.is_finite())
        throw pole_error(function_name(call) + ": the argument is a singular point", 0);
    return value.snapped().to_numeric();
}

/// Whether the arguments are evidently off every cut on which the function is not real.
bool is_off_cuts(const function_record& f, const exvector& a) {
    return all_of(f.singular(a), [](const critical& c) {
        if (!c.has_cut || c.is_real_on_cut || c.argument.info(info_flags::positive))
            return true;
        const ex height = c.argument.imag_part();
        return is_exactly_a<numeric>(height) && !height.is_zero();
    });
}

/// The approach of GiNaC's series, which takes no account of sides.
struct series_approach : approach {
    ex centre;
    int terms = 0;
    symbol unknown;

    bool tends_to(const ex& point) override { return centre.is_equal(point); }
    [[nodiscard]] int length() const override { return terms; }
    ex remainder() override { return unknown; }
    int side_of(const ex& /*u*/) override { throw do_taylor(); }
    ex half_plane_of(const ex& /*u*/) override { throw do_taylor(); }
};

} // namespace

ex eval(const function_record& f, const exvector& a) {
    const exvector numbers = opened_lists(a);
    const auto is_float = [](const ex& e) {
        return is_exactly_a<numeric>(e) && !e.info(info_flags::crational);
    };
    formula value = any_of(numbers, is_float) ? float_value(f, a) : std::nullopt;
    if (value || (value = f.exact(a)))
        return *value;
    const ex& z = a.back();
    if (f.parity == 0 || !is_exactly_a<numeric>(z))
        return held(f, a);
    if (z.is_zero() && f.parity < 0)
        return 0;
    if (z.info(info_flags::negative))
        return f.parity * with_argument(held(f, a), -z);
    const auto parts = f.parts ? f.parts(z.real_part(), z.imag_part()) : std::nullopt;
    return parts && !z.info(info_flags::real) ? parts->first + I * parts->second : held(f, a);
}

ex evalf(const function_record& f, const exvector& a) {
    return float_value(f, a).value_or(held(f, a));
}

ex partial(const function_record& f, const exvector& a, unsigned index) {
    const formula rule = index + 1 == a.size() ? f.slope(a) : f.parameter_slope(a, index);
    return rule ? *rule : valueless_derivative(*f.serials[0], index, a).hold();
}

ex series(const function_record& f, const exvector& a, const relational& at, int order,
          unsigned flags) {
    const ex call = held(f, a);
    const auto at_centre = [&](const ex& e) { return e.subs(at, subs_options::no_pattern); };
    series_approach way;
    way.centre = at_centre(a.back());
    const auto is_branched = [&](const ex& e) {
        return is_exactly_a<power>(e) && !e.op(1).info(info_flags::integer) &&
               at_centre(e.op(0)).is_zero();
    };
    formula expanded;
    for (way.terms = std::max(order, 1); (expanded = f.near_point(a, way)); way.terms *= 2) {
        const pseries error(at, epvector{expair(Order(1), order)});
        if (any_subexpression(*expanded, is_branched))
            break;
        ex result = ex_to<pseries>(expanded->series(at, order, flags)).add_series(error);
        if (!result.has(way.unknown))
            return result;
        if (way.terms > limits::degree)
            throw pole_error(function_name(call) + ": the order of the pole is too high", 0);
    }
    if (none_of(f.singular(a), [&](const critical& c) { return at_centre(c.argument).is_zero(); }))
        throw do_taylor();
    if (((expanded = f.definition(a)) || (expanded = past_pole(call, way.centre))) &&
        !any_subexpression(*expanded, is_branched))
        return expanded->series(at, order, flags);
    throw pole_error(function_name(call) + ": no power series at this singular point", 0);
}

ex conjugate(const function_record& f, const exvector& a) {
    const ex call = held(f, a);
    return is_off_cuts(f, a) ? map_operands(call, std::mem_fn(&ex::conjugate))
                             : conjugate_function(call).hold();
}

bool info(const function_record& f, const exvector& a, unsigned flag) {
    const auto is_real = [](const ex& e) { return e.info(info_flags::real); };
    if (flag != info_flags::real)
        return false;
    return f.is_always_real || (all_of(opened_lists(a), is_real) && is_off_cuts(f, a));
}

ex real_part(const function_record& f, const exvector& a) {
    return info(f, a, info_flags::real) ? held(f, a) : real_part_function(held(f, a)).hold();
}

ex imag_part(const function_record& f, const exvector& a) {
    return info(f, a, info_flags::real) ? ex(0) : imag_part_function(held(f, a)).hold();
}

} // namespace risch::callbacks
