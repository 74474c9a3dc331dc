/* SPDX-License-Identifier: MIT */
/* What the core asks a driver to draw, and the limits that it keeps to. */
#pragma once

#include "tiles.h"

namespace evaluators {

/* The layout of Gallium's pipe_draw_start_count_bias. */
struct DrawRange {
   unsigned start, count;
   int index_bias;
};

/* One call of the driver, with one or more draws. It never uses primitive restart. */
struct DrawCall {
   Primitive primitive;
   const uint16_t *indices; /* null if the ranges are of vertices */
   int min_index, max_index;
   bool index_bias_varies;
   DrawRange *draws; /* which the receiver may change */
   int draw_count;
};

struct DrawLimits {
   /* Whether draws go unchanged to Gallium's draw module. Only that is known to heed an index bias,
    * and to read no vertex beyond those that a draw needs.
    */
   bool is_draw_module;

   /* How many indices a draw may have once its quads have become triangles. */
   int max_triangle_indices = 3 * max_indices;

   /* The most vertices or indices that one draw may have. */
   [[nodiscard]] int longest_draw(Primitive primitive) const
   {
      if (primitive == Primitive::triangles)
         return std::min(max_indices, max_triangle_indices) / 3 * 3;
      return std::min(max_indices, is_filled_strip(primitive)      ? max_triangle_indices / 3
                                   : primitive == Primitive::quads ? max_triangle_indices / 3 * 2
                                                                   : max_triangle_indices);
   }
};

/* The first rule of Gallium or of the limits that a call breaks, or null. Builds with assertions
 * check each call, because software drivers forgive what others do not.
 */
const char *broken_rule(const DrawCall &call, const DrawLimits &limits, int vertex_count);

} // namespace evaluators
