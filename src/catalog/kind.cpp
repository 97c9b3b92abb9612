#include "catalog/kind.h"

#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

void set_kind(std::vector<function_kind>& table, unsigned serial, function_kind kind) {
    if (table.size() <= serial)
        table.resize(serial + 1, function_kind::foreign);
    table[serial] = kind;
}

std::vector<function_kind> kinds_of_ginac() {
    using kind = function_kind;
    // clang-format off
    const std::pair<unsigned, kind> known[] = {
        {exp_SERIAL::serial, kind::exp}, {log_SERIAL::serial, kind::log},
        {sin_SERIAL::serial, kind::sin}, {cos_SERIAL::serial, kind::cos},
        {tan_SERIAL::serial, kind::tan}, {sinh_SERIAL::serial, kind::sinh},
        {cosh_SERIAL::serial, kind::cosh}, {tanh_SERIAL::serial, kind::tanh},
        {asin_SERIAL::serial, kind::asin}, {acos_SERIAL::serial, kind::acos},
        {atan_SERIAL::serial, kind::atan}, {atan2_SERIAL::serial, kind::atan2},
        {asinh_SERIAL::serial, kind::asinh}, {acosh_SERIAL::serial, kind::acosh},
        {atanh_SERIAL::serial, kind::atanh}, {abs_SERIAL::serial, kind::abs},
        {csgn_SERIAL::serial, kind::csgn}, {step_SERIAL::serial, kind::step},
        {conjugate_function_SERIAL::serial, kind::conjugate},
        {real_part_function_SERIAL::serial, kind::real_part},
        {imag_part_function_SERIAL::serial, kind::imag_part},
        {Li2_SERIAL::serial, kind::Li2}, {Li3_SERIAL::serial, kind::Li3},
        {Li_SERIAL::serial, kind::Li}, {S_SERIAL::serial, kind::S}, {H_SERIAL::serial, kind::H},
        {G2_SERIAL::serial, kind::G}, {G3_SERIAL::serial, kind::G},
        {tgamma_SERIAL::serial, kind::tgamma}, {lgamma_SERIAL::serial, kind::lgamma},
        {beta_SERIAL::serial, kind::beta}, {factorial_SERIAL::serial, kind::factorial},
        {binomial_SERIAL::serial, kind::binomial},
        {psi1_SERIAL::serial, kind::psi}, {psi2_SERIAL::serial, kind::psi},
        {zeta1_SERIAL::serial, kind::zeta}, {zeta2_SERIAL::serial, kind::zeta},
        {zetaderiv_SERIAL::serial, kind::zetaderiv},
        {EllipticK_SERIAL::serial, kind::EllipticK}, {EllipticE_SERIAL::serial, kind::EllipticE}};
    // clang-format on
    std::vector<kind> table;
    for (const auto& [serial, name] : known)
        set_kind(table, serial, name);
    return table;
}

} // namespace

function_kind kind_of(const ex& e) {
    if (!is_exactly_a<function>(e))
        return is_exactly_a<fderivative>(e) ? function_kind::foreign : function_kind::none;
    const unsigned serial = ex_to<function>(e).get_serial();
    // Not read at registration: a static GiNaC numbers its functions after ours.
    static const std::vector<function_kind> of_ginac = kinds_of_ginac();
    if (serial < of_ginac.size() && of_ginac[serial] != function_kind::foreign)
        return of_ginac[serial];
    static const std::map<std::string, function_kind> own = {
        {"erf", function_kind::erf},
        {"erfc", function_kind::erfc},
        {"erfi", function_kind::erfi},
        {"Ei", function_kind::Ei},
        {"li", function_kind::li},
        {"Si", function_kind::Si},
        {"Ci", function_kind::Ci},
        {"Shi", function_kind::Shi},
        {"Chi", function_kind::Chi},
        {"fresnel_s", function_kind::fresnel_s},
        {"fresnel_c", function_kind::fresnel_c},
        {"gamma_upper", function_kind::gamma_upper},
        {"lambert_w", function_kind::lambert_w},
        {"nonelementary_integral", function_kind::nonelementary_integral},
        {"unevaluated_integral", function_kind::unevaluated_integral},
        {"repeated_integral", function_kind::repeated_integral},
        {"unspecified", function_kind::unspecified}};
    if (is_foreign(e))
        return function_kind::foreign;
    const std::string usage = record_of(e).help.usage;
    const auto found = own.find(usage.substr(0, usage.find('(')));
    return found != own.end() ? found->second : function_kind::foreign;
}

} // namespace risch
