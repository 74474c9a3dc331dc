/* glEvalCoord and glEvalPoint. */
#pragma once

#include "immediate.h"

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

   [[nodiscard]] const char *name() const
   {
      if (kind == coordinates)
         return dimensions == 1 ? "glEvalCoord1" : "glEvalCoord2";
      return dimensions == 1 ? "glEvalPoint1" : "glEvalPoint2";
   }
};

/* Outside glBegin and glEnd a vertex is undefined; ours does nothing. */
ALWAYS_INLINE void execute(gl_context *ctx, const Point &point)
{
   Module *module = _mesa_inside_begin_end(ctx) ? get_module(ctx, point.name()) : nullptr;
   if (!module)
      return;

   const int dimensions = point.dimensions;
   Evaluator &evaluator = module->evaluator;
   const Layout &layout = evaluator.layout(dimensions);
   if (!layout[position])
      return;

   Vertex vertex;
   if (point.kind == Point::coordinates)
      evaluator.evaluate_coord(dimensions, point.uv[0], point.uv[1], vertex);
   else
      evaluator.evaluate_point(dimensions, current_grid(ctx, dimensions), point.ij[0], point.ij[1],
                               vertex);
   emit_vertex(ctx, layout, vertex);
   module->guard.raise(ctx);
   module->stats.single_points++;
}

} // namespace evaluators
