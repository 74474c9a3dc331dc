/* For the glue: what an Evaluator can do beyond its public interface. Here and in evaluate_grid(),
 * an attribute whose array is null is left out, unless it is the position.
 */
#pragma once

#include "view.h"

namespace evaluators {

/* The arguments of many calls of glEvalCoord, or of glEvalPoint. For curves, every v is 0. */
struct PointList {
   int dimensions;
   const Grid *grid;    /* null for coordinates */
   const double *u, *v; /* each followed by array_slack more, which are harmless to compute with */
   int count;
};

struct Internals {
   /* Into arrays of count + array_slack, with the bits of evaluate_coord() or evaluate_point(). */
   static void evaluate(Evaluator &evaluator, const PointList &points, const Arrays &arrays);

   /* Whether the control points show that a block of grid points is all outside one plane: inside
    * its domain, a patch stays in their convex hull. There is a vertex map.
    */
   static bool is_outside(const Evaluator &evaluator, int dimensions, const Grid &grid, Span u,
                          Span v, const View &view);
};

} // namespace evaluators
