/* Vertices and indices are passed as user memory, like an application's client arrays. Software
 * drivers read them in place, and Gallium uploads them for the others.
 */
#include "draw.h"

#include "strips.h"

#include <utility>

namespace evaluators {
namespace {

void enable_arrays(gl_context *ctx, const Module &module)
{
   GLbitfield enabled = 0;
   for (int attribute = 0; attribute < attribute_count; attribute++) {
      if ((module.batch.evaluated | module.inputs.carried()) & bit(Attribute(attribute)))
         enabled |= VERT_BIT(attribute_slots[attribute]);
   }
   if (enabled != module.vao->Enabled) {
      _mesa_disable_vertex_array_attribs(ctx, module.vao, module.vao->Enabled & ~enabled);
      _mesa_enable_vertex_array_attribs(ctx, module.vao, enabled);
   }
}

void set_shade_model(gl_context *ctx, GLenum model)
{
   ctx->Light.ShadeModel = model;
   ctx->NewState |= _NEW_LIGHT_STATE;
}

void draw_tiles(gl_context *ctx, Module &module)
{
   const bool flatten = module.inputs.needs_flat_shading() && ctx->Light.ShadeModel == GL_SMOOTH;
   if (flatten)
      set_shade_model(ctx, GL_FLAT);
   enable_arrays(ctx, module);
   draw_primitives(ctx, DrawScope(ctx, module.vao), module);
   if (flatten)
      set_shade_model(ctx, GL_SMOOTH);
}

} // namespace

void attach_arrays(gl_context *ctx, Module &module)
{
   for (const Attribute attribute : {position, normal, color, tex_coord}) {
      const gl_vert_attrib slot = attribute_slots[attribute];
      const Vec4 *array = module.batch.array(attribute);
      _mesa_update_array_format(ctx, module.vao, slot, 4, GL_FLOAT, GL_RGBA, false, false, false,
                                0);
      _mesa_bind_vertex_buffer(ctx, module.vao, slot, nullptr, GLintptr(array), sizeof(Vec4), false,
                               false);
      module.vao->VertexAttrib[slot].Ptr = reinterpret_cast<const GLubyte *>(array);
   }
}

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
