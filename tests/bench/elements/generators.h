#pragma once

#include <ginac/ginac.h>

#include <string>

/// The mass and stiffness matrices of Lagrange elements on the reference simplex.
GiNaC::exvector lagrange_matrices(std::size_t dimension, int degree);

/// A modal basis on the cube [-1,1]^dimension, and how a program spells its inner products.
struct modal_element {
    std::string family; ///< monomial, serendipity or tensor
    std::size_t dimension;
    int degree;
    std::string spelling; ///< stepwise, nested, expand-integrand, expand-integral or expand-value
};

/// The coefficients of one polynomial in the basis. Nearly all the work is to find that basis, by
/// the method of Gram and Schmidt.
GiNaC::exvector projection(const modal_element& element);

/// The volume terms of a discontinuous Galerkin scheme, for a flux that is the product of two
/// fields with indexed coefficients. It includes finding the basis.
GiNaC::exvector volume_kernel(const modal_element& element);
