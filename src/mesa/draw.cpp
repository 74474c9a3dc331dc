#include "draw.h"

#include "strips.h"

#include <utility>

namespace evaluators {
namespace {

void set_shade_model(gl_context *ctx, GLenum model)
{
   ctx->Light.ShadeModel = model;
   ctx->NewState |= _NEW_LIGHT_STATE;
}

void draw_tiles(gl_context *ctx, Module &module)
{
   const Batch &batch = module.batch;
   const Driver driver = current_driver(ctx, module);

   const bool flatten = module.inputs.needs_flat_shading() && ctx->Light.ShadeModel == GL_SMOOTH;
   if (flatten)
      set_shade_model(ctx, GL_FLAT);
   gl_vertex_array_object *vao =
      module.arrays.bind(ctx, batch, batch.evaluated | module.inputs.carried(), driver.is_software);
   draw_primitives(ctx, DrawScope(ctx, vao), driver, module);
   if (flatten)
      set_shade_model(ctx, GL_SMOOTH);
}

} // namespace

void draw_batch(gl_context *ctx, Module &module)
{
   Batch &batch = module.batch;
   batch.settle(module.evaluator);

   /* Mesa flushes in the middle of some updates of state. It must find nothing waiting. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   module.drawing = true;
   draw_tiles(ctx, module);
   module.drawing = false;
   ctx->Driver.NeedFlush = need_flush;

   module.stats.batched_vertices += batch.vertex_count();
   batch.clear();
   module.inputs.clear();
   module.sight = Sight::unknown;
}

} // namespace evaluators

void _mesa_evaluators_flush(gl_context *ctx)
{
   evaluators::Module &module = *ctx->Evaluators;
   module.sight = evaluators::Sight::unknown;
   if (!module.batch.empty() && !module.drawing)
      evaluators::draw_batch(ctx, module);
}
