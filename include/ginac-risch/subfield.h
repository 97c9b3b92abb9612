#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

/// Differential subfields. The field of a list of functions of x holds all that can be built from
/// them, their derivatives and constants by the four operations; so does the field of a base.
namespace risch {

/// What every result here tells.
struct GINAC_RISCH_API subfield_outcome {
    risch::status status = risch::status::undecided;
    std::string reason;                        ///< the proof, or what stopped us
    std::vector<GiNaC::ex> generic_parameters; ///< the symbols assumed to have no special values
};

struct GINAC_RISCH_API subfield_result : subfield_outcome {
    std::vector<GiNaC::ex> generators;
};

/// A list that generates the field of u and the base over the field of the base, by the four
/// operations alone; with an unknown function or another family, by derivatives too.
[[nodiscard]] GINAC_RISCH_API subfield_result
differential_subfield(const std::vector<GiNaC::ex>& u, const GiNaC::ex& x,
                      const std::vector<GiNaC::ex>& base = {}, const options& settings = {});

/// Solved if the function lies in the field, impossible if it does not.
struct GINAC_RISCH_API membership_result : subfield_outcome {
    GiNaC::ex witness;     ///< the function, as a rational function of new symbols g1, g2, ...
    GiNaC::lst generators; ///< g1 == ..., so that witness.subs(generators) is the function
};

/// Whether v lies in the field of u: solved if it does, impossible if it does not.
[[nodiscard]] GINAC_RISCH_API subfield_outcome subfield_contains(const std::vector<GiNaC::ex>& u,
                                                                 const GiNaC::ex& v,
                                                                 const GiNaC::ex& x,
                                                                 const options& settings = {});

/// The same with a witness; undecided if none is found.
[[nodiscard]] GINAC_RISCH_API membership_result subfield_membership(const std::vector<GiNaC::ex>& u,
                                                                    const GiNaC::ex& v,
                                                                    const GiNaC::ex& x,
                                                                    const options& settings = {});

struct GINAC_RISCH_API generator_result : subfield_outcome {
    GiNaC::ex generator;
};

/// One function with the same field as u.
[[nodiscard]] GINAC_RISCH_API generator_result subfield_generator(const std::vector<GiNaC::ex>& u,
                                                                  const GiNaC::ex& x,
                                                                  const options& settings = {});

/// The sum of coefficients[i]*u[i], or the product of u[i]^coefficients[i], is value.
struct GINAC_RISCH_API differential_relation {
    bool is_product = false;
    std::vector<GiNaC::ex> coefficients;
    GiNaC::ex value; ///< in the field of the base; it holds where the functions are real
    /// The value without those additive constants that have no closed form. A value that has such a
    /// constant is written with the u themselves.
    GiNaC::ex value_up_to_constants;
};

struct GINAC_RISCH_API differential_relations_result : subfield_outcome {
    std::vector<differential_relation> basis;
};

/// A basis of the algebraic relations among the u over the field of the base. Throws
/// std::invalid_argument unless, in some order, each has u' or u'/u in the field of the base and
/// the earlier ones.
[[nodiscard]] GINAC_RISCH_API differential_relations_result
differential_relations(const std::vector<GiNaC::ex>& u, const GiNaC::ex& x,
                       const std::vector<GiNaC::ex>& base, const options& settings = {});

struct GINAC_RISCH_API galois_group_result : subfield_outcome {
    /// The image g + c, m*g or m*g + c of each generator g, with new symbols c1, ... and m1, ...
    std::vector<GiNaC::ex> action;
    std::vector<GiNaC::ex> equations; ///< linear in the c, monomial in the m
    std::size_t dimension = 0;
};

/// The automorphisms that fix u and the base, of the field of the functions that u is written in.
[[nodiscard]] GINAC_RISCH_API galois_group_result
differential_galois_group(const std::vector<GiNaC::ex>& u, const GiNaC::ex& x,
                          const std::vector<GiNaC::ex>& base, const options& settings = {});

/// The same of the field of the functions that top and u are written in.
[[nodiscard]] GINAC_RISCH_API galois_group_result galois_group_within(
    const std::vector<GiNaC::ex>& top, const std::vector<GiNaC::ex>& u, const GiNaC::ex& x,
    const std::vector<GiNaC::ex>& base, const options& settings = {});

} // namespace risch
