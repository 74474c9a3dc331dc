/* SPDX-License-Identifier: MIT */
/* The specification's loop for glEvalMesh, with the value of each point. */
#pragma once

#include "../evaluation/batch_evaluator.h"
#include "mesh.h"

#include <algorithm>
#include <utility>

namespace evaluators {
namespace detail {

/* For run_loop(). It evaluates a few points at a time, so that the kernels can use whole vectors.
 */
template <class Sink>
struct LoopEvaluator {
   static constexpr int capacity = 16;

   LoopEvaluator(BatchEvaluator &evaluator, int dimensions, const Grid &grid, Sink &sink)
      : evaluator(evaluator), points{dimensions, &grid, u.data(), v.data(), 0}, sink(sink)
   {
   }

   void begin(Primitive primitive) { sink.begin(primitive); }

   void point(int i, int j)
   {
      u[points.count] = i;
      v[points.count] = j;
      if (++points.count == capacity)
         evaluate();
   }

   void end()
   {
      if (points.count)
         evaluate();
      sink.end();
   }

   void evaluate()
   {
      for (auto *places : {&u, &v})
         std::fill_n(&(*places)[points.count], array_slack, (*places)[points.count - 1]);
      std::array<std::array<Vec4, capacity + array_slack>, attribute_count> values;
      const Arrays arrays = {values[0].data(), values[1].data(), values[2].data(),
                             values[3].data()};
      evaluator.evaluate_list(points, arrays);
      sink.vertices(arrays, std::exchange(points.count, 0));
   }

   std::array<double, capacity + array_slack> u, v;
   BatchEvaluator &evaluator;
   PointList points;
   Sink &sink;
};

} // namespace detail

/* Calls sink.begin(primitive), sink.vertices(arrays, count) and sink.end(). */
template <class Sink>
void evaluate_loop(BatchEvaluator &evaluator, const Mesh &mesh, const Grid &grid, Sink &sink)
{
   detail::LoopEvaluator<Sink> loop(evaluator, mesh.dimensions, grid, sink);
   run_loop(mesh, loop);
}

} // namespace evaluators
