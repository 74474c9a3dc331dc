/* An oracle that shares nothing with the glue: no evaluator command draws. The values come from the
 * core's public API, and go to Mesa through glVertex and its kin.
 */
#pragma once

#include "evaluators/evaluator.h"
#include "piglit/support/support.h"

namespace suite {

class ByVertices {
public:
   /* Reads the maps, their enables, the grids and the current values, outside glBegin and glEnd.
    *
    * The given program reads the current values as constants, and none from the vertex. An
    * evaluated value never reaches those constants, but glColor does wherever Mesa splits a
    * primitive. So under that program, the vertices get only their positions.
    */
   explicit ByVertices(GLint program_of_constants);

   /* Whether glBegin fails. Then an evaluated point does nothing, and a glVertex is undefined. */
   bool is_refused = false;

   /* Where a map stands in for a current value, these leave the one that was read. */
   void coord(int dimensions, float u, float v);
   void point(int dimensions, int i, int j);

private:
   void emit(int dimensions, evaluators::Vertex vertex, oracle::Real u, oracle::Real v);

   evaluators::Evaluator evaluator_ = evaluators::Evaluator::create().value();
   std::array<evaluators::Grid, 2> grids_;
   std::optional<Net> surface_; /* if it has automatic normals */
   std::vector<float> normal_, color_, tex_coord_;
   bool only_positions_ = false;
};

} // namespace suite
