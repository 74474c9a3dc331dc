/* Vertices and indices are passed as user memory, like an application's client arrays. Software
 * drivers read them in place, and Gallium uploads them for the others.
 */
#include "draw.h"

#include "release.h"

#include <utility>

namespace evaluators {
namespace {

pipe_draw_info indexed(Primitive primitive, const uint16_t *indices, int vertex_count)
{
   pipe_draw_info info{};
   info.mode = decltype(info.mode)(primitive);
   info.instance_count = 1;
   info.index_size = sizeof(*indices);
   info.has_user_indices = true;
   info.index.user = indices;
   info.index_bounds_valid = true;
   info.max_index = vertex_count - 1;
   return info;
}

void enable_arrays(gl_context *ctx, const Module &module)
{
   GLbitfield enabled = 0;
   for (int attribute = 0; attribute < attribute_count; attribute++) {
      if (module.batch_layout[attribute])
         enabled |= VERT_BIT(attribute_slots[attribute]);
   }
   if (enabled != module.vao->Enabled) {
      _mesa_disable_vertex_array_attribs(ctx, module.vao, module.vao->Enabled & ~enabled);
      _mesa_enable_vertex_array_attribs(ctx, module.vao, enabled);
   }
}

void draw_whole(const DrawScope &scope, Module &module, Primitive primitive)
{
   const Batch &batch = module.batch;
   const unsigned outer_joint = primitive == Primitive::quad_strip ? joint : 0;
   const pipe_draw_start_count_bias range = {0, batch.index_count() - 2 * outer_joint, 0};
   scope.draw(indexed(primitive, batch.indices() + outer_joint, batch.vertex_count()), &range, 1);
   module.stats.batched_draws++;
}

/* One draw for each quad strip, as in the loop. Strips of one width differ only in their first
 * vertex, so they share their indices and go to the driver in one call.
 */
void draw_strips(const DrawScope &scope, Module &module)
{
   const Batch &batch = module.batch;
   std::array<uint16_t, max_indices> indices;
   std::array<pipe_draw_start_count_bias, max_indices / (2 * (2 + joint))> strips;

   int first_vertex = 0;
   for (int tile = 0; tile < batch.tile_count();) {
      const uint16_t width = batch.shape(tile).width;
      unsigned count = 0;
      for (; tile < batch.tile_count() && batch.shape(tile).width == width; tile++) {
         for (int j = 0; j + 1 < batch.shape(tile).height; j++)
            strips[count++] = {0, 2U * width, first_vertex + j * width};
         first_vertex += batch.shape(tile).vertex_count();
      }

      Shape{Pattern::quads, width, 2}.write_indices(0, indices.data());
      pipe_draw_info info = indexed(Primitive::quad_strip, &indices[joint], 2 * width);
      info.index_bias_varies = true;
      scope.draw(info, strips.data(), count);
      module.stats.batched_draws += count;
      module.stats.separate_strips += count;
   }
}

void draw_tiles(gl_context *ctx, Module &module)
{
   const Batch &batch = module.batch;
   enable_arrays(ctx, module);
   const DrawScope scope(ctx, module.vao);

   if (module.batch_primitive == Primitive::points)
      draw_whole(scope, module, Primitive::points);
   else if (module.batch_primitive == Primitive::line_strip)
      draw_whole(scope, module, Primitive::lines);
   else if (may_join_strips(ctx) &&
            module.kernels.all_inside(batch.array(position), batch.vertex_count(),
                                      ctx->_ModelProjectMatrix.m))
      draw_whole(scope, module, Primitive::quad_strip);
   else
      draw_strips(scope, module);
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
   /* Mesa flushes in the middle of some updates of state. It must find nothing waiting. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   module.drawing = true;
   draw_tiles(ctx, module);
   module.drawing = false;
   ctx->Driver.NeedFlush = need_flush;

   module.stats.batched_vertices += batch.vertex_count();
   batch.clear();
}

} // namespace evaluators

void _mesa_evaluators_flush(gl_context *ctx)
{
   if (!ctx->Evaluators->batch.empty() && !ctx->Evaluators->drawing)
      evaluators::draw_batch(ctx, *ctx->Evaluators);
}

void _mesa_evaluators_begin(gl_context *ctx)
{
   _mesa_evaluators_flush(ctx);

   /* Mesa numbers the primitives of several waiting glBegin calls as one. */
   const gl_eval_attrib &eval = ctx->Eval;
   if (ctx->vbo_context.exec.vtx.prim_count &&
       (eval.Map2Vertex3 || eval.Map2Vertex4 || eval.Map1Vertex3 || eval.Map1Vertex4) &&
       evaluators::reads_primitive_id(ctx))
      FLUSH_VERTICES(ctx, 0, 0);
}
