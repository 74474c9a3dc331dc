/* SPDX-License-Identifier: MIT */
/* An Evaluator with what batches need beyond the public interface. */
#pragma once

#include "view.h"

namespace evaluators {

struct Kernels;

/* The arguments of many calls of glEvalCoord, or of glEvalPoint. For curves, every v is 0. */
struct PointList {
   int dimensions;
   const Grid *grid;    /* null for coordinates */
   const double *u, *v; /* each followed by array_slack more, which are harmless to compute with */
   int count;
};

class BatchEvaluator : public Evaluator {
public:
   /* Empty when out of memory. */
   static std::optional<BatchEvaluator> create(const Kernels &kernels);

   /* Into arrays of count + array_slack, with the bits of evaluate_coord() or evaluate_point(). */
   void evaluate_list(const PointList &points, const Arrays &arrays);

   /* Whether the control points show that a block of grid points is all outside one plane: inside
    * its domain, a patch stays in their convex hull. A vertex map must be enabled.
    */
   [[nodiscard]] bool is_outside(int dimensions, const Grid &grid, Span u, Span v,
                                 const View &view) const;

private:
   explicit BatchEvaluator(std::unique_ptr<State> state);
};

} // namespace evaluators
