/* SPDX-License-Identifier: MIT */
/* The module's state in one context. */
#pragma once

#include "flush_table.h"
#include "primitive.h"

/* What ctx->Evaluators points to. Mesa's C code knows it by this name, and ours as Module. The
 * first command that needs it makes it, so programs without evaluators never pay for it.
 */
struct evaluators_module {
   evaluators::BatchEvaluator evaluator;
   const evaluators::Driver driver;
   evaluators::Stats stats;
   evaluators::StockBuffer stock;
   evaluators::Throttle throttle;
   evaluators::FlushTable flush_table;
   evaluators::Immediate immediate;
   evaluators::OpenPrimitive primitive;
   evaluators::Batcher batcher;

   evaluators_module(gl_context *ctx, evaluators::BatchEvaluator &&maps,
                     const evaluators::Kernels &kernels);
};

namespace evaluators {

using Module = evaluators_module;

Module *update_module(gl_context *ctx, const char *command);

/* With the context's enables. Null after raising GL_OUT_OF_MEMORY for `command`. */
inline Module *get_module(gl_context *ctx, const char *command)
{
   /* Mesa sets this flag whenever an evaluator enable may have changed. */
   if (likely(ctx->Evaluators && !ctx->vbo_context.exec.eval.recalculate_maps))
      return ctx->Evaluators;
   return update_module(ctx, command);
}

void destroy_module(gl_context *ctx);

} // namespace evaluators
