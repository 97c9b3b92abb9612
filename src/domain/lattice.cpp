// How the assumption that an expression is whole enters a domain.

#include "domain/contradiction.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The test by values takes a number of steps that is exponential in the number of symbols.
constexpr int highest_degree = 6;

/// A polynomial of degree d in k is whole for all whole k if it is for k = 0, ..., d.
bool has_whole_values(const ex& p, const exvector& coordinates, std::size_t first = 0) {
    if (is_exactly_a<numeric>(p) || first == coordinates.size())
        return p.info(info_flags::integer) && is_exactly_a<numeric>(p);
    const ex& k = coordinates[first];
    if (!p.is_polynomial(k) || p.degree(k) > highest_degree)
        return false;
    spend(20);
    for (int value = 0; value <= p.degree(k); ++value)
        if (!has_whole_values(at(p, k, value), coordinates, first + 1))
            return false;
    return true;
}

[[noreturn]] void refuse(const ex& e) {
    throw std::invalid_argument("the assumption integer(" + to_text(e) +
                                ") has a form that is not known; it must be linear in a parameter");
}

[[noreturn]] void contradict(const ex& e) {
    throw contradictory_assumptions(to_text(e) + " cannot be a whole number");
}

} // namespace

bool domain::has_integer(const ex& e) const {
    if (lattice_.empty())
        return false;
    return any_subexpression(pulled_back(e), [&](const ex& part) {
        return is_a<symbol>(part) && any_of(integers_, [&](const ex& n) { return n.has(part); });
    });
}

bool domain::is_integer(const ex& e) const {
    if (is_exactly_a<numeric>(e))
        return e.info(info_flags::integer);
    if (!has_integer(e))
        return false;
    const ex given = pulled_back(e);
    if (any_subexpression(given,
                          [](const ex& part) { return part.nops() != 0 && !is_arithmetic(part); }))
        return false;
    return has_whole_values(sized_expand(replace(given, lattice_)), lattice_coordinates_);
}

std::optional<int> domain::parity(const ex& e) const {
    if (is_integer(e / 2))
        return 0;
    return is_integer((e - 1) / 2) ? std::optional(1) : std::nullopt;
}

/// Makes s = solution in the lattice, where the new coordinate stands for the whole number e.
void domain::enter_lattice(const ex& s, const ex& slope, const ex& offset, const ex& e) {
    const realsymbol k("whole" + std::to_string(coordinates_++));
    const ex solution = sized_expand((k - offset) / slope);
    for (auto& entry : lattice_)
        entry.second = at(entry.second, s, solution);
    if (const std::size_t old = index_of(s, lattice_coordinates_); old < integers_.size()) {
        lattice_coordinates_[old] = k;
        integers_[old] = e;
    } else {
        lattice_.emplace(s, solution);
        lattice_coordinates_.push_back(k);
        integers_.push_back(e);
    }
}

/// e is linear in the coordinates of the lattice, so that it is whole is a congruence.
void domain::enter_congruence(const ex& e) {
    const ex form = sized_expand(replace(e, lattice_));
    numeric modulus = 1;
    ex constant = form;
    for (const ex& k : lattice_coordinates_) {
        const auto line = as_linear(form, k);
        const auto slope = line ? as_rational(line->slope) : std::nullopt;
        if (form.has(k) && !slope)
            refuse(e);
        modulus = slope ? lcm(modulus, slope->denom()) : modulus;
        constant = at(constant, k, 0);
    }
    if (!is_integer(constant * modulus))
        as_rational(constant) || sign(constant) ? contradict(e) : refuse(e);
    for (const ex& k : exvector(lattice_coordinates_)) {
        const numeric slope = ex_to<numeric>(form.coeff(k, 1));
        if (slope.denom() != modulus || modulus > 1000) // the inverse is found by trial
            continue;
        numeric inverse = 1;
        while (mod(inverse * slope.numer(), modulus) != 1)
            ++inverse;
        // Whole multiples of k are dropped, which leaves the slope 1/modulus.
        const ex excess = inverse * slope - modulus.inverse();
        enter_lattice(
            k, modulus.inverse(), inverse * at(form, k, 0),
            sized_expand(inverse * e - excess * integers_[index_of(k, lattice_coordinates_)]));
        return;
    }
    refuse(e);
}

void domain::assume_integer(const ex& e) {
    const ex given = pulled_back(e);
    if (is_integer(given))
        return;
    if (has_imaginary_unit(given) && has_symbols(given))
        refuse(e);
    const ex form = sized_expand(replace(given, lattice_));
    exvector free = symbols_of(form);
    erase_if(free, [&](const ex& s) { return is_among(s, lattice_coordinates_); });
    const auto pivot = find_if(free, [&](const ex& s) { return as_linear(form, s).has_value(); });
    if (free.empty()) {
        enter_congruence(given);
    } else if (pivot == free.end()) {
        refuse(e);
    } else if (const auto line = as_linear(form, *pivot)) {
        enter_lattice(*pivot, line->slope, line->offset, given);
    }
    for (const ex& bound : exvector(positives_))
        if (const ex sharp = sharpened(bound); !sharp.is_equal(bound))
            assume_positive(bound);
}

ex domain::sharpened(const ex& e) const {
    if (!has_integer(e))
        return e;
    // e = measure*(w + c) with a whole w, so w is at least the next whole number above -c.
    numeric measure = 0;
    ex constant = 0;
    for (const ex& term : terms_of(sized_expand(replace(e, lattice_))))
        if (!has_symbols(term))
            constant += term;
        else if (coefficient_of(term).is_rational())
            measure = common_measure(measure, coefficient_of(term));
    const ex w = measure.is_zero() ? e : sized_expand((e - constant) / measure);
    if (measure.is_zero() || !is_integer(w))
        return e;
    ex least;
    if (const auto c = as_rational(-constant / measure)) {
        least = (c->numer() - mod(c->numer(), c->denom())) / c->denom() + 1;
    } else {
        const auto box = enclose(-constant / measure + numeric(1, 2));
        const auto near = box && box->is_real()
                              ? box->widened(ball(numeric(1, 2), 64)).unique_integer()
                              : std::nullopt;
        if (!near)
            return e;
        least = *near;
    }
    // The margin keeps that least value inside the open set on which signs are told.
    return w - least + numeric(1, 16);
}

} // namespace risch
