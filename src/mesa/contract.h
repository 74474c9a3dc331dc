/* Gallium's rules for a draw, and the limits of driver.h. Builds with assertions check each of our
 * draws, because software drivers forgive what others do not.
 */
#pragma once

#include "driver.h"

struct pipe_draw_info;
struct pipe_draw_start_count_bias;

namespace evaluators {

struct DrawCall {
   const pipe_draw_info &info;
   const pipe_draw_start_count_bias *draws;
   int draw_count;
   int vertex_count; /* that the arrays hold */
};

/* The first rule that the call breaks, or null. */
const char *broken_rule(const Driver &driver, const DrawCall &call);

} // namespace evaluators
