/* The end of the literal route: evaluated vertices in Mesa's immediate-mode buffer. */
#pragma once

#include "module.h"

namespace evaluators {

/* Like glVertex, between glBegin and glEnd, for a layout that has a position. The evaluated
 * attributes go into this vertex alone: current values stay as they are.
 */
void emit_vertex(gl_context *ctx, const Layout &layout, const Vertex &vertex);

/* Evaluates a point, and emits it. */
void emit_point(gl_context *ctx, Module &module, const Point &point);

} // namespace evaluators
