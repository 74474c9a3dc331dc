/* SPDX-License-Identifier: MIT */
/* The immediate-mode path: evaluated vertices in vbo_exec's buffer, as glVertex puts them there. */
#pragma once

#include "../debug/stats.h"
#include "point.h"
#include "stock_buffer.h"
#include "tessellation/indexer.h"
#include "throttle.h"
#include "vertex_template.h"

namespace evaluators {

/* The evaluated attributes go into each vertex alone: current values stay as they are. */
struct Immediate {
   BatchEvaluator &evaluator;
   const Driver &driver;
   StockBuffer &stock;
   Throttle &throttle;
   Stats &stats;

   /* Set while the glBegin and glEnd calls are the module's own, which `stock` must not count. */
   bool is_emitting = false;

   /* Between glBegin and glEnd, with a vertex map enabled. */
   void emit_point(gl_context *ctx, const Point &point);

   /* Runs the specification's loop. */
   void emit_mesh(gl_context *ctx, const Mesh &mesh);

   /* Leaves the template as a culled mesh's loop would. */
   void skip_mesh(gl_context *ctx, const Mesh &mesh);

   /* Copies one tile of a batch, whose vertices start at `first`. The template has room for them.
    */
   void emit_tile(gl_context *ctx, const Batch &batch, const IndexPlan &plan, int tile, int first);
};

} // namespace evaluators
