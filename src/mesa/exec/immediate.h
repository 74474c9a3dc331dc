/* The immediate-mode path: evaluated vertices in vbo_exec's buffer, as glVertex puts them there. */
#pragma once

#include "point.h"
#include "stats.h"

namespace evaluators {

/* Between glBegin and glEnd, with a vertex map enabled. The evaluated attributes go into this
 * vertex alone: current values stay as they are.
 */
void emit_point(gl_context *ctx, Evaluator &evaluator, const Point &point);

/* Runs the specification's loop. */
void emit_mesh(gl_context *ctx, BatchEvaluator &evaluator, const Driver &driver, const Mesh &mesh,
               Stats &stats);

/* Whether the vertex template has a new value that a program reads as a constant. Without a flush,
 * later vertices would be drawn with the old value, or earlier ones with the new.
 */
bool has_stale_constant(const gl_context *ctx);

} // namespace evaluators
