/* SPDX-License-Identifier: MIT */
/* An edge of a surface that is collapsed to a point, exactly or up to rounding.
 *
 * Next to it the surface is a cone over the first row of control points that is apart from that
 * point. The limit normal is the cone's, however many rows coincide.
 */
#pragma once

#include "basis.h"
#include "map.h"
#include "rounding.h"

namespace evaluators {

struct Edge {
   bool along_u;
   bool at_end; /* of the other parameter, not at its start */
};

class Pole {
public:
   /* `size` is the largest of each of the control points' components, and `in_floats` is the map's
    * float_rounding().
    */
   void examine(const Map &map, Edge edge, const Real4 &size, double in_floats);

   /* Not of unit length. Empty for a point that is not at a pole, or where the cone is no wider
    * than the edge: the end of a thin patch.
    */
   [[nodiscard]] std::optional<Real4> normal(const Parameter &along, double distance) const;

private:
   int order_;     /* of the cone's curve, and 0 if the edge is no pole */
   double sign_;   /* of the normal */
   double spread_; /* the rounding that the collapsed rows show */
   double reach_;  /* the distance up to which that outweighs the error of a limit */
   std::array<Real4, max_order> cone_;
};

} // namespace evaluators
