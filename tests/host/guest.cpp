// The allocators, the floating-point modes, the random numbers and the files are the host's, and
// so is FLINT.
#include "support/child.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>
#include <cln/malloc.h>

#include <atomic>
#include <cfenv>
#include <dlfcn.h>
#include <filesystem>
#include <gmp.h>
#include <thread>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>

using GiNaC::ex;
using risch::testing::in_child;
using risch::testing::parse;

namespace {

/// Has two prime factors of 47 and 50 bits.
constexpr const char* hard_constant = "1/(x^2+158456884503506965678939577879)";

bool integrates(const char* text) {
    const ex f = parse(text);
    return risch::testing::is_antiderivative(risch::integrate(f, parse("x")).value, f, parse("x"));
}

/// A call that ends, one that is cancelled and one that is refused.
bool calls_end_in_each_way() {
    risch::options settings;
    int polls = 0;
    settings.cancelled = [&] { return ++polls > 200; };
    const ex x = parse("x");
    const auto stopped = risch::integrate(parse("1/(x^5+a*x^4+b*x^3+c*x^2+d*x+e)^3"), x, settings);
    try {
        std::ignore = risch::integrate(parse("sin(x)^1000000"), x);
    } catch (const std::length_error&) {
        return stopped.status == risch::status::undecided && integrates("1/(x^3+a*x+3^50)^2");
    }
    return false;
}

template <class Function> bool is_ours(Function* function) {
    Dl_info place{};
    return dladdr(reinterpret_cast<void*>(function), &place) != 0 &&
           std::string(place.dli_fname).find("libginac-risch") != std::string::npos;
}

void check_in_child(const std::function<bool()>& work) {
    const auto report = in_child([&] { return work() ? "well" : "harmed"; }, 300);
    BOOST_CHECK_EQUAL(report.text + report.failure, "well");
}

} // namespace

BOOST_AUTO_TEST_CASE(no_allocator_is_replaced) {
    const auto has_own_allocators = [] {
        void* (*allocate)(size_t) = nullptr;
        void* (*allocate_zeros)(size_t, size_t) = nullptr;
        void* (*gmp_resize)(void*, size_t, size_t) = nullptr;
        void* (*resize)(void*, size_t) = nullptr;
        void (*gmp_release)(void*, size_t) = nullptr;
        void (*release)(void*) = nullptr;
        mp_get_memory_functions(&allocate, &gmp_resize, &gmp_release);
        const bool has_gmp = is_ours(allocate) || is_ours(gmp_resize) || is_ours(gmp_release);
        __flint_get_memory_functions(&allocate, &allocate_zeros, &resize, &release);
        return has_gmp || is_ours(allocate) || is_ours(allocate_zeros) || is_ours(resize) ||
               is_ours(release) || is_ours(cln::malloc_hook) || is_ours(cln::free_hook);
    };
    BOOST_CHECK(!has_own_allocators());
    risch::options settings;
    bool had_them = false;
    settings.trace = [&](const std::string&) { had_them = had_them || has_own_allocators(); };
    std::ignore = risch::integrate(parse("1/(x^3+2)"), parse("x"), settings);
    BOOST_CHECK(!had_them);
}

BOOST_AUTO_TEST_CASE(the_tables_of_flint_stay_in_place) {
    const auto* primes = n_primes_arr_readonly(5000);
    BOOST_CHECK(calls_end_in_each_way());
    BOOST_CHECK_EQUAL(primes[4999], 48611U);
    BOOST_CHECK(n_primes_arr_readonly(5000)[4999] == 48611U);
}

BOOST_AUTO_TEST_CASE(the_host_may_clean_flint_up_between_calls) {
    check_in_child([] {
        bool is_well = true;
        for (int round = 0; round < 3; ++round) {
            is_well = is_well && integrates("1/(x^4+a*x^2+3^50)") &&
                      GiNaC::is_a<GiNaC::numeric>(parse("integral(x,0,1,x^x)+erf(1)").evalf());
            flint_cleanup();
        }
        return is_well;
    });
}

BOOST_AUTO_TEST_CASE(another_thread_may_use_flint) {
    check_in_child([] {
        flint_set_num_threads(2);
        std::atomic<bool> is_done = false;
        bool was_right = true;
        std::thread other([&] {
            fmpz_poly_t p;
            fmpz_poly_init(p);
            while (!is_done) {
                fmpz_poly_set_str(p, "2  1 1");
                fmpz_poly_pow(p, p, 500);
                was_right = was_right && fmpz_equal_si(p->coeffs + 2, 500 * 499 / 2) != 0;
            }
            fmpz_poly_clear(p);
            flint_cleanup();
        });
        const bool is_well = calls_end_in_each_way();
        is_done = true;
        other.join();
        return is_well && was_right && flint_get_num_threads() == 2;
    });
}

BOOST_AUTO_TEST_CASE(factoring_needs_no_file_and_no_rand) {
    check_in_child([] {
        // No file can be made in a folder that is gone.
        std::string folder = std::filesystem::temp_directory_path() / "risch-XXXXXX";
        std::filesystem::current_path(mkdtemp(folder.data()));
        std::filesystem::remove(folder);
        srandom(5); // the state of rand too
        const long expected = random();
        srandom(5);
        return integrates(hard_constant) && random() == expected;
    });
}

BOOST_AUTO_TEST_CASE(floating_point_traps_and_flags_are_kept) {
    check_in_child([] {
        constexpr int traps = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW;
        const ex x = parse("x");
        const GiNaC::exvector integrands{parse("x^300*exp(x^301)"), parse("log(x)/sqrt(1-x^2)")};
        const GiNaC::exvector values{parse("integral(x,0,1000,exp(-x^3))"), parse("Ei(-800)"),
                                     parse("root_of(z^5+10^200*z+1,z,1)")};
        std::feclearexcept(FE_ALL_EXCEPT);
        std::fesetround(FE_UPWARD);
        feenableexcept(traps);
        bool is_well = risch::integrate(integrands[0], x).status == risch::status::solved &&
                       risch::integrate(integrands[1], x, 0, 1).status == risch::status::solved &&
                       std::fetestexcept(FE_ALL_EXCEPT) == 0;
        for (const ex& value : values)
            is_well = is_well && GiNaC::is_a<GiNaC::numeric>(value.evalf());
        return is_well && fegetexcept() == traps && std::fegetround() == FE_UPWARD;
    });
}
