/* An oracle that shares nothing with the glue: no evaluator command draws. The values come from the
 * core's public API, and go to Mesa through glVertex and its kin.
 */
#pragma once

#include "evaluators/evaluator.h"
#include "support.h"

namespace suite {

class ByVertices {
public:
   /* Reads the maps, their enables and the grids. Call it outside glBegin and glEnd. */
   void read_state();

   /* These change the current values that maps stand in for. */
   void coord(int dimensions, float u, float v);
   void point(int dimensions, int i, int j);

private:
   void emit(int dimensions, evaluators::Vertex vertex, oracle::Real u, oracle::Real v);

   evaluators::Evaluator evaluator_ = evaluators::Evaluator::create().value();
   std::array<evaluators::Grid, 2> grids_;
   std::optional<Net> surface_; /* if it has automatic normals */
};

} // namespace suite
