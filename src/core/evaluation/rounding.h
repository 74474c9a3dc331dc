/* How far rounding can have parted control points that were meant to be equal. Only an edge or a
 * tangent that is no longer than this counts as collapsed.
 */
#pragma once

#include "map.h"
#include "real4.h"

namespace evaluators {

/* A quick upper bound on rounding_bound(), as a share of the points' size. */
constexpr double file_rounding = 2e-5;

/* A bound on each component of b * a.w - a * b.w for a rational patch, and else of b - a. It allows
 * for a unit in their sixth digit, and for the share of their weights.
 */
Real4 rounding_bound(const Real4 &a, const Real4 &b, bool rational);

/* What computing in floats adds to that, anywhere in this net: a rotation mixes the components'
 * errors, and a cosine that should be 0 is 4e-8 of the radius. `size` is the largest of each
 * component. The bound stays tiny beside the net, so moving a model collapses no edge through it.
 */
Real4 float_rounding(const Map &map, const Real4 &size);

} // namespace evaluators
