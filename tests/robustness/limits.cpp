#include "kernel/element.h"
#include "support/budget.h"
#include "support/child.h"
#include "support/endless.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

options patient() {
    options settings;
    settings.time_limit = std::chrono::hours(1);
    return settings;
}

/// What the work returns or throws in a process with so much memory. The process must afterwards
/// still integrate.
std::string ending_of(const std::function<std::string()>& work, unsigned long megabytes) {
    const auto capped = [&] {
        testing::cap_memory(megabytes);
        std::string text;
        try {
            text = work();
        } catch (const std::exception& error) {
            text = error.what();
        }
        const ex next = parse("x/(1+x^3)");
        const ex value = integrate(next, parse("x"), patient()).value;
        return testing::is_antiderivative(value, next, parse("x")) ? text : "broken afterwards";
    };
    const testing::child_report child = testing::in_child(capped, 120);
    return child.text + child.failure;
}

std::string ending(const std::function<ex()>& integrand) {
    const auto work = [&] {
        static ex f; // never destroyed, as GiNaC would recurse through all of a deep expression
        f = integrand();
        return integrate(f, parse("x"), patient()).status == status::solved ? "solved" : "open";
    };
    return ending_of(work, 2048);
}

void check_refused(const std::string& text, const std::string& what) {
    BOOST_CHECK_MESSAGE(text.find("limit") != std::string::npos, what << ": " << text);
}

} // namespace

BOOST_AUTO_TEST_CASE(huge_degrees_are_refused_with_the_limit_named) {
    for (const char* text : {"1/(x^1000000000+x+1)", "sin(x)^1000000", "x^1000000*exp(x)"})
        check_refused(ending([&] { return parse(text); }), text);
}

BOOST_AUTO_TEST_CASE(deep_nesting_is_refused) {
    const auto nested_logarithms = [] {
        ex f = parse("x");
        for (int i = 0; i < 100000; ++i)
            f = log(f).hold();
        return f;
    };
    check_refused(ending(nested_logarithms), "100000 logarithms");
}

BOOST_AUTO_TEST_CASE(a_huge_number_is_refused_before_it_is_worked_out) {
    const auto work = [] {
        return integrate(parse("x^1000000000"), parse("x"), 0, 3, {}, patient()).reason;
    };
    check_refused(ending_of(work, 2048), "3^1000000001");
    BOOST_CHECK(GiNaC::numeric(2).power(10000000).is_even()); // outside a call there is no limit
}

BOOST_AUTO_TEST_CASE(shared_parts_cannot_hide_the_size) {
    const auto doubling = [] {
        ex f = parse("x");
        for (int i = 0; i < 60; ++i)
            f = atan2(f, f).hold();
        return f;
    };
    check_refused(ending(doubling), "2^60 parts");
}

BOOST_AUTO_TEST_CASE(large_powers_that_need_no_expansion_are_solved) {
    for (const char* text : {"x^1000000000", "(2*x+1)^1000000000", "exp(1000000000*x)"})
        BOOST_CHECK_EQUAL(ending([&] { return parse(text); }), "solved");
}

BOOST_AUTO_TEST_CASE(a_runaway_recursion_gives_up) {
    const std::function<long(long)> descend = [&](long depth) {
        spend();
        return depth + descend(depth + 1) / 2;
    };
    const call_scope scope(patient());
    BOOST_CHECK_THROW(descend(0), gave_up);
}

BOOST_AUTO_TEST_CASE(the_root_of_a_reciprocal_does_not_recurse) {
    for (const char* text : {"exp(2*log(1/(2+x))/3)", "1/(x^2+exp(2*log(1/(2+a))/3))"})
        BOOST_CHECK_EQUAL(ending([&] { return parse(text); }), "solved");
}

#ifndef __SANITIZE_ADDRESS__
BOOST_AUTO_TEST_CASE(running_out_of_memory_in_the_kernel_is_an_exception) {
    for (const long bits : {200L, 20000L, 2000000L}) {
        const auto hoard = [=]() -> std::string {
            const call_scope scope(patient());
            const element large = element(2).pow(bits);
            elements kept;
            for (long k = 3;; ++k)
                kept.push_back(large * k);
        };
        BOOST_CHECK_EQUAL(ending_of(hoard, 300), std::bad_alloc().what());
    }
}

BOOST_AUTO_TEST_CASE(a_call_that_outgrows_the_memory_throws) {
    const auto work = [] {
        return integrate(parse(testing::endless_integrand), parse("x"), patient()).reason;
    };
    for (const unsigned long megabytes : {100UL, 150UL})
        BOOST_CHECK_EQUAL(ending_of(work, megabytes), std::bad_alloc().what());
}
#endif
