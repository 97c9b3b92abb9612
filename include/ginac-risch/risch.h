#pragma once

/// The whole public interface. A program that includes it has all functions registered with GiNaC.

#include <ginac-risch/calls.h>
#include <ginac-risch/definite.h>
#include <ginac-risch/elliptic.h>
#include <ginac-risch/equations.h>
#include <ginac-risch/families.h>
#include <ginac-risch/feynman.h>
#include <ginac-risch/functions.h>
#include <ginac-risch/hypergeometric.h>
#include <ginac-risch/integers.h>
#include <ginac-risch/integrate.h>
#include <ginac-risch/liouvillian.h>
#include <ginac-risch/numbers.h>
#include <ginac-risch/options.h>
#include <ginac-risch/parametric.h>
#include <ginac-risch/piecewise.h>
#include <ginac-risch/principal_value.h>
#include <ginac-risch/print.h>
#include <ginac-risch/subfield.h>
#include <ginac-risch/telescoping.h>
