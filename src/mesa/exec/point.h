/* The arguments of glEvalCoord or glEvalPoint, and the grid of the latter. */
#pragma once

#include "../release/mesa_headers.h"
#include "core/point_queue.h"

namespace evaluators {

struct Point {
   enum Kind : uint8_t { coordinates, indices };

   Kind kind;
   uint8_t dimensions;
   union {
      std::array<float, 2> uv;
      std::array<int, 2> ij;
   };

   static Point at(uint8_t dimensions, float u, float v)
   {
      Point point{coordinates, dimensions, {}};
      point.uv = {u, v};
      return point;
   }

   static Point on_grid(uint8_t dimensions, int i, int j)
   {
      Point point{indices, dimensions, {}};
      point.ij = {i, j};
      return point;
   }

   /* Never 0. */
   [[nodiscard]] uint8_t type() const { return 4 * kind + dimensions; }

   void push_to(PointQueue &queue) const
   {
      if (kind == coordinates)
         queue.push(uv[0], uv[1]);
      else
         queue.push(ij[0], ij[1]);
   }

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
