/* SPDX-License-Identifier: MIT */
/* The planes that clip a draw, in object coordinates. */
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
   alignas(sizeof(Vec4)) std::array<Group, most_planes / 4> planes, sizes;

   /* From planes in clip coordinates, positive inside, and the column-major matrix into those. */
   void set(const Vec4 *clip_planes, int count, const float *matrix);

   /* A quick guess for one point, with no margin. `w` is added to its last component. */
   [[nodiscard]] bool seems_inside(const Vec4 &point, float w) const
   {
      decltype(Four() < 0) outside{};
      for (int group = 0; group < groups; group++) {
         const auto term = [&](int c, float x) {
            const Vec4 &f = planes[group][c];
            return Four{f[0], f[1], f[2], f[3]} * x;
         };
         outside |=
            term(0, point[0]) + term(1, point[1]) + term(2, point[2]) + term(3, point[3] + w) < 0;
      }
      return !(outside[0] | outside[1] | outside[2] | outside[3]);
   }

private:
   using Four = float __attribute__((vector_size(sizeof(Vec4))));
};

} // namespace evaluators
