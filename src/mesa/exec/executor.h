/* The module's state in one context. */
#pragma once

#include "flush_table.h"
#include "primitive.h"

/* What ctx->Evaluators points to. Mesa's C code knows it by this name, and ours as Executor. The
 * first command that needs it makes it, so programs without evaluators never pay for it.
 */
struct evaluators_module {
   evaluators::BatchEvaluator evaluator;
   const evaluators::Driver driver;
   const evaluators::Primitive fill;
   evaluators::Stats stats;
   evaluators::FlushTable flush_table;
   evaluators::OpenPrimitive primitive;
   evaluators::Batcher batcher;

   evaluators_module(evaluators::Evaluator &&maps, const evaluators::Kernels &kernels,
                     const evaluators::Driver &driver, evaluators::DebugFlags debug);
};

namespace evaluators {

using Executor = evaluators_module;

Executor *update_executor(gl_context *ctx, const char *command);

/* With the context's enables. Null after raising GL_OUT_OF_MEMORY for `command`. */
inline Executor *get_executor(gl_context *ctx, const char *command)
{
   /* Mesa sets this flag whenever an evaluator enable may have changed. */
   if (likely(ctx->Evaluators && !ctx->vbo_context.exec.eval.recalculate_maps))
      return ctx->Evaluators;
   return update_executor(ctx, command);
}

void destroy_executor(gl_context *ctx);

} // namespace evaluators
