#pragma once

#include "subfield/galois.h"
#include "subfield/generate.h"
#include "subfield/short_generators.h"

namespace risch {

/// A question about the differential field of some functions u, beside further ones: a base, or a
/// function that may lie in the field.
///
/// Each answer is first sought by linear forms and power products (subfield/generate.h), and where
/// those give up, by the fibres of the functions (subfield/function_field.h). The members fill in
/// what a result has besides its parameters, or throw gave_up.
class question {
public:
    /// `above` are further functions of the field whose group is sought.
    question(const exvector& u, const exvector& others, const exvector& above, const ex& x);

    void find_generators(subfield_result& result);
    void find_membership(subfield_outcome& result);
    void find_witness(membership_result& result);
    void find_generator(generator_result& result);
    void find_relations(differential_relations_result& result);
    void find_group(galois_group_result& result);

private:
    /// Runs the first way, and the second if that gives up or does not apply.
    void by_either(const std::function<void()>& by_forms, const std::function<void()>& by_fibres);

    [[nodiscard]] generated_field field_of(const exvector& functions);
    [[nodiscard]] elements images_of(const exvector& functions);
    /// The same, for a field about which the tower leaves no doubt.
    [[nodiscard]] elements certain_images_of(const exvector& functions);
    [[nodiscard]] written_elements with_images(const exvector& functions);
    [[nodiscard]] written_elements generators_of_u(const exvector& base);
    [[nodiscard]] known_field known_field_of(const exvector& functions);

    void witness_by_forms(membership_result& result);
    /// Whether the other function lies in the field; none if the tower leaves a doubt.
    [[nodiscard]] std::optional<bool> membership_by_fibres();
    [[nodiscard]] bool witness_among(const written_elements& generators, size_t always_listed,
                                     bool is_certain, membership_result& result);
    void witness_despite_doubt(membership_result& result);
    [[nodiscard]] written_elements with_written_derivatives(written_elements generators,
                                                            const elements& given);

    lambert_variable chart_;
    exvector u_; ///< these three are in the variable of the chart
    exvector others_;
    exvector above_;
    ambient home_;
};

} // namespace risch
