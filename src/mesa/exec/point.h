/* SPDX-License-Identifier: MIT */
/* The arguments of glEvalCoord or glEvalPoint, and the grid of the latter. */
#pragma once

#include "../release/mesa_headers.h"
#include "evaluators/evaluator.h"

namespace evaluators {

struct Point {
   enum Kind : uint8_t { coordinates, indices };

   Kind kind;
   uint8_t dimensions;
   double u, v; /* exactly the floats, or the integers; v is 0 for a curve */

   /* Never 0. */
   [[nodiscard]] uint8_t type() const { return 4 * kind + dimensions; }

   [[nodiscard]] const char *name() const
   {
      if (kind == coordinates)
         return dimensions == 1 ? "glEvalCoord1" : "glEvalCoord2";
      return dimensions == 1 ? "glEvalPoint1" : "glEvalPoint2";
   }
};

inline Grid current_grid(const gl_context *ctx, int dimensions)
{
   const gl_eval_attrib &state = ctx->Eval;
   if (dimensions == 1)
      return {{state.MapGrid1un, state.MapGrid1u1, state.MapGrid1u2}, {}};
   return {{state.MapGrid2un, state.MapGrid2u1, state.MapGrid2u2},
           {state.MapGrid2vn, state.MapGrid2v1, state.MapGrid2v2}};
}

} // namespace evaluators
