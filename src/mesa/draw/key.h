/* SPDX-License-Identifier: MIT */
/* All that the GL state says about a batch. It is computed once, when the batch opens, and holds
 * until the next flush, because Mesa flushes before any state changes.
 */
#pragma once

#include "../debug/stats.h"
#include "index_plan.h"
#include "inputs.h"

namespace evaluators {

struct Key { // NOLINT(clang-analyzer-optin.performance.Padding): a context has only one
   Fallback fallback = Fallback::none;

   bool culls = false;
   View culling_planes;

   /* The rest is set only without a fallback. */

   /* A bit for each mode of glBegin whose primitives can join the batch. A mesh can if its
    * primitive is that of the plan.
    */
   GLbitfield modes;
   /* Whether the batch may go on where stock Mesa draws without a change of state, as at glMap. */
   bool merges_draws;
   /* A longer one would be cut, and the cut would show. */
   int64_t longest_line_strip;

   Inputs inputs;
   /* Whether to draw with GL_FLAT in place of GL_SMOOTH if the colour is carried. */
   bool flattens;

   IndexPlan plan;
   DrawLimits limits;
   unsigned primitives_with_index_buffer; /* as in Driver */
};

/* What a batch opens with: a mesh, or evaluated points after a glBegin. */
struct FirstPrimitive {
   Primitive mode;
   bool is_mesh;
};

/* Mesa's derived state must be up to date. `driver` is the one for GL_RENDER, and `layout` is that
 * of the enabled maps.
 */
void compute_key(gl_context *ctx, const Driver &driver, DebugFlags debug, FirstPrimitive first,
                 const Layout &layout, Key &key);

} // namespace evaluators
