/* How far rounding can have parted control points that were meant to be equal. Only an edge or a
 * tangent that is no longer than this counts as collapsed.
 */
#pragma once

#include "real4.h"

namespace evaluators {

/* A quick upper bound on parting(), as a share of the points' size. */
constexpr double file_rounding = 2e-5;

/* A bound on each component of b * a.w - a * b.w for a rational patch, and else of b - a. It allows
 * for a unit in their sixth digit, and for the share of their weights.
 */
Real4 parting(const Real4 &a, const Real4 &b, bool rational);

/* What computing in floats adds, in a net whose components are at most `size`. A rotation mixes
 * that among the components, and makes 4e-8 of a cosine that should be 0.
 */
inline Real4 float_parting(const Real4 &size, bool rational)
{
   const double mixed = 0x1p-22 * largest(size) * (rational ? size.w : 1);
   return {mixed, mixed, mixed, 0};
}

} // namespace evaluators
