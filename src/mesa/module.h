/* The module's state in one context. */
#pragma once

#include "arrays.h"
#include "core/kernel_sets.h"
#include "core/map_arguments.h"
#include "core/tessellation.h"
#include "debug.h"
#include "gather.h"
#include "guard.h"
#include "release.h"
#include "stats.h"

namespace evaluators {

/* Whether meshes that are out of sight can be left out. It is known only until the next flush,
 * which it asks for even if the batch stays empty.
 */
enum class Sight : uint8_t { unknown, limited, unlimited };

/* The meshes that have followed plain vertices into Mesa's buffer. */
struct AmongPlain {
   int64_t vertices = 0;
   unsigned buffer_end = 0; /* Mesa's count of vertices after the last of them */
};

} // namespace evaluators

/* Made by the first command that needs it, so programs without evaluators never pay for it. */
struct evaluators_module {
   evaluators::Evaluator evaluator;
   const evaluators::Kernels &kernels;
   evaluators::VertexArrays arrays;
   evaluators::DebugOptions debug;
   evaluators::Driver driver;
   bool drawing = false; /* the batch, just now */
   evaluators::Guard guard;
   evaluators::Stats stats;

   evaluators::Gathering gathering;
   evaluators::AmongPlain among_plain;
   evaluators::Inputs inputs;
   evaluators::Sight sight = evaluators::Sight::unknown;
   evaluators::View limits_of_sight;
   evaluators::Batch batch;

   evaluators_module(evaluators::Evaluator &&evaluator, const evaluators::Kernels &kernels,
                     evaluators::DebugOptions debug);
};

namespace evaluators {

using Module = evaluators_module;

Module *update_module(gl_context *ctx, const char *command);

/* The module, with the context's enables. Null after raising GL_OUT_OF_MEMORY for `command`. */
inline Module *get_module(gl_context *ctx, const char *command)
{
   /* Mesa sets this flag whenever an evaluator enable may have changed. */
   if (likely(ctx->Evaluators && !ctx->vbo_context.exec.eval.recalculate_maps))
      return ctx->Evaluators;
   return update_module(ctx, command);
}

/* Selection and feedback go through the state tracker's own draw module, on any driver. */
inline Driver current_driver(const gl_context *ctx, const Module &module)
{
   return ctx->RenderMode == GL_RENDER ? module.driver : Driver::software();
}

inline Grid current_grid(const gl_context *ctx, int dimensions)
{
   const gl_eval_attrib &state = ctx->Eval;
   if (dimensions == 1)
      return {{state.MapGrid1un, state.MapGrid1u1, state.MapGrid1u2}, {}};
   return {{state.MapGrid2un, state.MapGrid2u1, state.MapGrid2u2},
           {state.MapGrid2vn, state.MapGrid2v1, state.MapGrid2v2}};
}

} // namespace evaluators
