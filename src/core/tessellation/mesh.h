/* SPDX-License-Identifier: MIT */
/* The specification's loops for glEvalMesh. Topology only: nothing here knows a map. */
#pragma once

#include "../evaluation/tokens.h"
#include "evaluators/evaluator.h"

namespace evaluators {

/* The values are GL's primitive modes. */
enum class Primitive : uint8_t {
   points = 0,
   lines = 1,
   line_loop = 2,
   line_strip = 3,
   triangles = 4,
   triangle_strip = 5,
   triangle_fan = 6,
   quads = 7,
   quad_strip = 8,
};

/* The two primitives that can fill a mesh. They take the same vertices in the same order. */
constexpr bool is_filled_strip(Primitive primitive)
{
   return primitive == Primitive::quad_strip || primitive == Primitive::triangle_strip;
}

/* The arguments of glMapGrid1, with one segment in v, or of glMapGrid2. */
struct GridArguments {
   int dimensions;
   Grid grid;

   [[nodiscard]] Error check() const
   {
      if (grid.u.segments < 1)
         return {gl::invalid_value, "un", double(grid.u.segments), "not positive"};
      if (grid.v.segments < 1)
         return {gl::invalid_value, "vn", double(grid.v.segments), "not positive"};
      return {};
   }
};

/* The arguments of glEvalMesh1, with j1 = j2 = 0, or of glEvalMesh2. */
struct Mesh {
   int dimensions;
   unsigned mode;
   int i1, i2, j1, j2;
   /* What GL_FILL draws: the specification's quad strips, or stock Mesa's triangle strips. */
   Primitive fill = Primitive::quad_strip;

   [[nodiscard]] Span columns() const { return span(i1, i2); }
   [[nodiscard]] Span rows() const { return span(j1, j2); }
   [[nodiscard]] bool empty() const { return i1 > i2 || j1 > j2; }

   /* What the loop passes to glBegin. */
   [[nodiscard]] Primitive primitive() const
   {
      return mode == gl::point  ? Primitive::points
             : mode == gl::line ? Primitive::line_strip
                                : fill;
   }

   /* About how many times the loop calls glEvalPoint. The mesh is not too large. */
   [[nodiscard]] int64_t loop_length() const
   {
      return columns().count * rows().count * (dimensions == 2 && mode != gl::point ? 2 : 1);
   }

   /* Whether the loop calls glBegin at all, and so can raise its errors. */
   [[nodiscard]] bool begins() const
   {
      return mode == gl::point || (mode == gl::line ? i1 <= i2 || j1 <= j2 : j1 < j2);
   }

   [[nodiscard]] Error check_mode() const
   {
      if (mode == gl::point || mode == gl::line || (mode == gl::fill && dimensions == 2))
         return {};
      return {gl::invalid_enum, "mode", double(mode),
              dimensions == 2 ? "not GL_POINT, GL_LINE or GL_FILL" : "not GL_POINT or GL_LINE"};
   }

   /* A larger mesh is surely a mistake, and would look like a hang. */
   [[nodiscard]] bool too_large() const
   {
      int64_t points = 0;
      return __builtin_mul_overflow(columns().count, rows().count, &points) || points > 1LL << 31;
   }

private:
   static Span span(int first, int last)
   {
      return {first, first <= last ? int64_t(last) - first + 1 : 0};
   }
};

/* Runs the loop of section 21.1 as sink.begin(primitive), sink.point(i, j) and sink.end(). The
 * counters are 64 bits wide so that a range may end at INT_MAX.
 */
template <class Sink>
void run_loop(const Mesh &mesh, Sink &sink)
{
   if (mesh.empty())
      return;

   const auto row = [&](int64_t j) {
      for (int64_t i = mesh.i1; i <= mesh.i2; i++) {
         sink.point(int(i), int(j));
         if (mesh.mode == gl::fill)
            sink.point(int(i), int(j + 1));
      }
   };

   if (mesh.mode == gl::point) {
      sink.begin(Primitive::points);
      for (int64_t j = mesh.j1; j <= mesh.j2; j++)
         row(j);
      sink.end();
      return;
   }

   for (int64_t j = mesh.j1; j <= int64_t(mesh.j2) - (mesh.mode == gl::fill); j++) {
      sink.begin(mesh.primitive());
      row(j);
      sink.end();
   }

   if (mesh.mode == gl::line && mesh.dimensions == 2) {
      for (int64_t i = mesh.i1; i <= mesh.i2; i++) {
         sink.begin(Primitive::line_strip);
         for (int64_t j = mesh.j1; j <= mesh.j2; j++)
            sink.point(int(i), int(j));
         sink.end();
      }
   }
}

} // namespace evaluators
