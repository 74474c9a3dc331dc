/* Short primitives of glEvalCoord and glEvalPoint, which join a batch as meshes do.
 *
 * Between Mesa's glBegin and glEnd their points wait in the batch's queue, and Mesa sees an empty
 * primitive. Any other vertex or value meets a hook first, which spills them into Mesa's buffer.
 */
#pragma once

#include "point.h"

namespace evaluators {

struct Gathering {
   /* The Point::type() that the open primitive takes, or 0 if none is being gathered. */
   uint8_t type = 0;
   /* The batch has waited through glBegin, and Mesa's template holds values that it has to carry.
    */
   bool past_begin = false;
   std::array<uint8_t, attribute_count> active_sizes;

   /* Since Mesa's template was last empty. */
   int direct_points = 0;
};

/* A point that the queue did not take at once. */
void execute_unqueued(gl_context *ctx, const Point &point);

} // namespace evaluators
