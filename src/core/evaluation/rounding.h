/* SPDX-License-Identifier: MIT */
/* How far rounding can have parted control points that were meant to be equal. Only an edge or a
 * tangent that is no longer than this counts as collapsed.
 */
#pragma once

#include "map.h"
#include "real4.h"

namespace evaluators {

/* How far computing in floats can move any point of this net: a rotation mixes the components'
 * errors, and a cosine that should be 0 is 4e-8 of the radius. `size` is the largest of each
 * component. The distance stays tiny beside the net, so moving a model collapses no edge through
 * it.
 */
double float_rounding(const Map &map, const Real4 &size);

/* A bound on each component of b * a.w - a * b.w for a rational patch, and else of b - a. It allows
 * for a unit in their sixth digit, for the share of their weights, and for the distance
 * `in_floats`.
 */
Real4 rounding_bound(const Real4 &a, const Real4 &b, bool rational, double in_floats);

/* At least the rounding_bound() of any two points of a net of this size, and quick to find. */
Real4 largest_rounding_bound(const Real4 &size, bool rational, double in_floats);

} // namespace evaluators
