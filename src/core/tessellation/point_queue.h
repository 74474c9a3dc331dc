/* SPDX-License-Identifier: MIT */
/* The arguments of glEvalCoord or glEvalPoint calls that will be evaluated together: those of
 * closed primitives, and then those of the open one.
 */
#pragma once

#include "../evaluation/batch_evaluator.h"
#include "tiles.h"

namespace evaluators {

class PointQueue {
public:
   /* So many closed points are worth evaluating. */
   static constexpr int enough = 128;
   /* The most points in one primitive. Its shape then fits a batch. */
   static constexpr int longest = 1024;

   [[nodiscard]] int closed_count() const { return closed_; }
   [[nodiscard]] int open_count() const { return count_ - closed_; }
   [[nodiscard]] bool has_room() const { return open_count() < longest; }

   /* Null for coordinates. It may change only while the queue is empty. */
   [[nodiscard]] const Grid *grid() const { return on_grid_ ? &grid_ : nullptr; }
   void set_grid(const Grid *grid)
   {
      on_grid_ = grid;
      if (grid)
         grid_ = *grid;
   }

   void push(double u, double v)
   {
      u_[count_] = u;
      v_[count_++] = v;
   }

   [[nodiscard]] std::array<double, 2> open_point(int k) const
   {
      return {u_[closed_ + k], v_[closed_ + k]};
   }

   void drop_open() { count_ = closed_; }

   /* What the open points make as this primitive, which is not GL_QUADS. Empty if too few. */
   [[nodiscard]] std::optional<Shape> open_shape(Primitive primitive) const
   {
      const auto shape = [](Pattern pattern, int width, int least, int height = 1) {
         return width < least ? std::optional<Shape>()
                              : Shape(pattern, uint16_t(width), uint16_t(height));
      };
      const int count = open_count();
      switch (primitive) {
      case Primitive::lines:
         return shape(Pattern::in_order, count - count % 2, 2);
      case Primitive::line_loop:
         return shape(Pattern::line_loop, count, 2);
      case Primitive::line_strip:
         return shape(Pattern::rows, count, 2);
      case Primitive::triangles:
         return shape(Pattern::in_order, count - count % 3, 3);
      case Primitive::triangle_strip:
         return shape(Pattern::triangle_strip, count, 3);
      case Primitive::triangle_fan:
         return shape(Pattern::triangle_fan, count, 3);
      case Primitive::quad_strip:
         return shape(Pattern::quads, count / 2, 2, 2);
      default:
         return shape(Pattern::in_order, count, 1);
      }
   }

   /* Keeps the open points that their shape uses, in its order. */
   void close(const Shape &shape)
   {
      if (shape.pattern == Pattern::quads)
         separate_rows(shape.width);
      count_ = closed_ += shape.vertex_count();
   }

   /* Evaluates the closed points, and forgets them. */
   void evaluate(BatchEvaluator &evaluator, int dimensions, const Arrays &arrays);

private:
   using Values = std::array<double, enough + longest + array_slack>;

   void separate_rows(int width);

   int closed_ = 0, count_ = 0;
   bool on_grid_ = false;
   Grid grid_;
   Values u_, v_;
   std::array<double, longest / 2> second_row_; /* too much for a small stack */
};

} // namespace evaluators
