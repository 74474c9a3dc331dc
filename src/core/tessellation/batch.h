/* SPDX-License-Identifier: MIT */
/* The vertices of any number of meshes and short primitives, which will be drawn together. */
#pragma once

#include "point_queue.h"

#include <cassert>

namespace evaluators {

constexpr std::array all_attributes = {position, normal, color, tex_coord};

/* A bit for each Attribute. */
using Attributes = unsigned;

constexpr Attributes bit(Attribute attribute)
{
   return 1U << attribute;
}

class Batch {
public:
   /* What all tiles have in common. Set these while it is empty. */
   int dimensions = 0;
   Attributes evaluated = 0;

   PointQueue queue;

   [[nodiscard]] bool empty() const { return tile_count_ == 0; }
   [[nodiscard]] int tile_count() const { return tile_count_; }
   [[nodiscard]] int vertex_count() const { return vertex_count_; }
   [[nodiscard]] int index_count() const { return index_count_; }

   /* Each tile's vertices follow those of the one before. The addresses never change. */
   [[nodiscard]] const Shape &shape(int tile) const { return shapes_[tile]; }
   [[nodiscard]] const Vec4 *array(Attribute attribute) const { return arrays_[attribute].data(); }

   [[nodiscard]] bool has_room_for(const Shape &shape) const
   {
      return index_count_ + shape.index_count() <= max_indices;
   }

   void append(BatchEvaluator &evaluator, const Grid &grid, const Tile &tile)
   {
      evaluate_pending(evaluator);
      evaluator.evaluate_grid(dimensions, grid, {tile.i, tile.shape.width},
                              {tile.j, tile.shape.height}, arrays_from(vertex_count_));
      add(tile.shape);
   }

   /* Takes the queue's open primitive, whose shape this is. It is evaluated later, with others. */
   void append_queued(BatchEvaluator &evaluator, const Shape &shape)
   {
      queue.close(shape);
      add(shape);
      if (queue.closed_count() >= PointQueue::enough)
         evaluate_pending(evaluator);
   }

   /* Evaluates queued primitives. Call it before a map changes, and before reading the arrays. */
   void evaluate_pending(BatchEvaluator &evaluator)
   {
      if (queue.closed_count())
         queue.evaluate(evaluator, dimensions, arrays_from(vertex_count_ - queue.closed_count()));
   }

   /* Gives one value of an attribute that is not evaluated to `count` vertices. */
   void fill(Attribute attribute, int first, int count, const Vec4 &value)
   {
      std::fill_n(&arrays_[attribute][first], count, value);
   }

   void clear()
   {
      assert(!queue.closed_count());
      tile_count_ = vertex_count_ = index_count_ = 0;
   }

private:
   Arrays arrays_from(int first)
   {
      Arrays arrays;
      for (const Attribute attribute : all_attributes) {
         /* With [first], GCC 14 warns of a negative index, which cannot occur. */
         Vec4 *const start = arrays_[attribute].data() + first;
         arrays[attribute] = evaluated & bit(attribute) ? start : nullptr;
      }
      return arrays;
   }

   void add(const Shape &shape)
   {
      assert(has_room_for(shape));
      shapes_[tile_count_++] = shape;
      vertex_count_ += shape.vertex_count();
      index_count_ += shape.index_count();
   }

   int tile_count_ = 0;
   int vertex_count_ = 0;
   int index_count_ = 0;
   std::array<Shape, max_indices> shapes_;
   alignas(64) std::array<std::array<Vec4, max_indices + array_slack + 1>, attribute_count> arrays_;
};

} // namespace evaluators
