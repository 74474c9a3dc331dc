/* For the glue: the planes that clip a draw, in object coordinates. */
#pragma once

#include "evaluators/evaluator.h"

namespace evaluators {

/* Where some points are. Both answers are certain, in spite of rounding; neither may hold. */
struct Location {
   bool inside;      /* every point is inside every plane */
   unsigned outside; /* a bit for each plane that has every point outside */
};

struct View {
   static constexpr int most_planes = 16;

   /* Covers the rounding of an evaluated point and of any driver's transform, as a share of the
    * terms of a distance.
    */
   static constexpr float rounding = 0x1p-18f;

   /* Component c of four planes is in element c. */
   using Group = std::array<Vec4, 4>;

   int groups = 0; /* an even number */
   std::array<Group, most_planes / 4> planes, sizes;

   /* From planes in clip coordinates, positive inside, and the column-major matrix into those. */
   void set(const Vec4 *clip_planes, int count, const float *matrix);
};

} // namespace evaluators
