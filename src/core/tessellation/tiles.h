/* SPDX-License-Identifier: MIT */
/* Cuts a mesh into tiles: blocks of grid points that each fit one indexed draw. Drawn one after
 * another, the tiles give the primitives of the loop in the loop's order.
 */
#pragma once

#include "../evaluation/same_bits.h"
#include "mesh.h"

#include <algorithm>

namespace evaluators {

/* Up to this many 16-bit indices, Gallium's draw module shades a range of vertices once and uses
 * the indices as they are. Beyond it, it hashes every index and shades shared vertices again.
 */
constexpr int max_indices = 4096;

/* How often a filled strip repeats its first and its last index. The repeats make only degenerate
 * quads or triangles, which join it to its neighbours in one long strip.
 */
constexpr int strip_padding = 2;

/* In grid points. A longer one is cut. */
constexpr int longest_strip = max_indices / 2 - strip_padding;

/* `in_order` is each vertex once. The last three are one primitive of a single row. */
enum class Pattern : uint16_t {
   in_order,
   rows,
   columns,
   rows_and_columns,
   quads,
   line_loop,
   triangle_strip,
   triangle_fan,
};

/* What a tile draws from width * height vertices that are stored row after row. */
struct Shape {
   Pattern pattern;
   uint16_t width, height;
   uint16_t index_total;

   Shape() = default;
   Shape(Pattern pattern, uint16_t width, uint16_t height)
      : pattern(pattern), width(width), height(height),
        index_total(uint16_t(count_indices(pattern, width, height)))
   {
   }

   bool operator==(const Shape &other) const { return same_bits(*this, other); }

   [[nodiscard]] int vertex_count() const { return width * height; }
   [[nodiscard]] int index_count() const { return index_total; }

   /* Writes index_count() indices, for joined filled strips or else for separate primitives. */
   void write_indices(int first_vertex, uint16_t *indices) const;

   static int64_t count_indices(Pattern pattern, int64_t width, int64_t height)
   {
      const int64_t rows = 2 * (width - 1) * height;
      const int64_t columns = 2 * (height - 1) * width;
      switch (pattern) {
      case Pattern::in_order:
         return width * height;
      case Pattern::rows:
         return rows;
      case Pattern::columns:
         return columns;
      case Pattern::rows_and_columns:
         return rows + columns;
      case Pattern::line_loop:
         return 2 * width;
      case Pattern::triangle_strip:
      case Pattern::triangle_fan:
         return 3 * (width - 2);
      case Pattern::quads:
         break;
      }
      return width > 1 ? 2 * (width + strip_padding) * (height - 1) : 0;
   }
};

/* Gives back the primitives of a shape, as sink.begin(primitive), sink.vertex(index) and
 * sink.end(). `kind` is the primitive of the shape's batch.
 */
template <class Sink>
void run_shape(const Shape &shape, Primitive kind, int first_vertex, Sink &sink)
{
   const auto strips = [&](Primitive primitive, int count, int gap, int length, int step) {
      for (int strip = 0; strip < count; strip++) {
         sink.begin(primitive);
         for (int k = 0, at = first_vertex + strip * gap; k < length; k++, at += step) {
            sink.vertex(at);
            if (shape.pattern == Pattern::quads)
               sink.vertex(at + gap);
         }
         sink.end();
      }
   };

   const int width = shape.width, height = shape.height;
   switch (shape.pattern) {
   case Pattern::in_order:
      return strips(kind == Primitive::line_strip ? Primitive::lines : kind, 1, 0, width * height,
                    1);
   case Pattern::quads:
      return strips(kind, height - 1, width, width, 1);
   case Pattern::line_loop:
      return strips(Primitive::line_loop, 1, 0, width, 1);
   case Pattern::triangle_strip:
      return strips(Primitive::triangle_strip, 1, 0, width, 1);
   case Pattern::triangle_fan:
      return strips(Primitive::triangle_fan, 1, 0, width, 1);
   default:
      if (shape.pattern != Pattern::columns && width > 1)
         strips(Primitive::line_strip, height, width, width, 1);
      if (shape.pattern != Pattern::rows && height > 1)
         strips(Primitive::line_strip, width, 1, height, width);
   }
}

struct Tile {
   Shape shape;
   int64_t i, j; /* its first grid point */
};

namespace detail {

/* A tile holds whole strips or else part of a single one: anything else would reorder primitives.
 * Tiles share the grid points that a primitive needs from both.
 */
template <class Emit>
[[gnu::noinline]] void cut_strips(Pattern pattern, Span along, Span across, const Emit &emit)
{
   const bool quads = pattern == Pattern::quads;
   const bool transposed = pattern == Pattern::columns;
   const int shared_along = pattern != Pattern::in_order;
   const int shared_across = quads;
   if (along.count <= shared_along)
      return;

   const int64_t longest = shared_along ? longest_strip : max_indices;
   const int64_t strip_indices =
      Shape::count_indices(transposed ? Pattern::rows : pattern, along.count, 1 + shared_across);
   const int64_t strips = along.count > longest ? 1 : max_indices / strip_indices;

   for (int64_t b = 0; b < across.count - shared_across; b += strips) {
      const auto breadth = uint16_t(std::min(strips + shared_across, across.count - b));
      for (int64_t a = 0; a < along.count - shared_along; a += longest - shared_along) {
         const auto length = uint16_t(std::min(longest, along.count - a));
         emit(transposed ? Tile{{pattern, breadth, length}, across.first + b, along.first + a}
                         : Tile{{pattern, length, breadth}, along.first + a, across.first + b});
      }
   }
}

} // namespace detail

/* Calls emit(tile) for each tile of a mesh that is not too large. Every tile has between 1 and
 * max_indices indices, and no more vertices than indices.
 */
template <class Emit>
void for_each_tile(const Mesh &mesh, const Emit &emit)
{
   if (mesh.empty())
      return;

   const Span u = mesh.columns(), v = mesh.rows();
   const Pattern pattern = mesh.mode == gl::point  ? Pattern::in_order
                           : mesh.mode == gl::line ? Pattern::rows_and_columns
                                                   : Pattern::quads;
   const int64_t indices = Shape::count_indices(pattern, u.count, v.count);
   if (indices > max_indices && pattern == Pattern::rows_and_columns) {
      detail::cut_strips(Pattern::rows, u, v, emit);
      detail::cut_strips(Pattern::columns, v, u, emit);
   } else if (indices > max_indices) {
      detail::cut_strips(pattern, u, v, emit);
   } else if (indices > 0) {
      emit(Tile{{pattern, uint16_t(u.count), uint16_t(v.count)}, u.first, v.first});
   }
}

} // namespace evaluators
