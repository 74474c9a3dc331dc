/* The batched route: from an empty batch to Gallium's draw. */
#pragma once

#include "module.h"

namespace evaluators {

/* Sets an empty batch up for the current state. Mesa's vertex template is empty too. */
inline void open_batch(const gl_context *ctx, Module &module, int dimensions, Primitive primitive)
{
   Batch &batch = module.batch;
   batch.dimensions = dimensions;
   batch.primitive = primitive;
   const bool may_flatten =
      primitive != Primitive::quad_strip || !current_driver(ctx, module).splits_quad_strips;
   batch.evaluated = module.inputs.choose(ctx, module.evaluator.layout(dimensions), may_flatten);
}

/* Makes Mesa call _mesa_evaluators_flush() before any state changes. */
inline void await_flush(gl_context *ctx)
{
   /* Where Mesa reorders draws, only the second flag stops an array draw from overtaking ours. */
   ctx->Driver.NeedFlush |=
      FLUSH_STORED_VERTICES | (ctx->_AllowDrawOutOfOrder ? FLUSH_UPDATE_CURRENT : 0);
}

/* Call after appending each tile. */
inline void note_tile(gl_context *ctx, Module &module, const Shape &shape)
{
   module.inputs.carry(ctx, module.batch, shape.vertex_count());
   await_flush(ctx);
}

/* Draws and empties a batch that is not empty. */
void draw_batch(gl_context *ctx, Module &module);

} // namespace evaluators
