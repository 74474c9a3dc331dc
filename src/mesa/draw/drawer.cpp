#include "drawer.h"

#include <utility>

namespace evaluators {
namespace {

using GalliumRange = pipe_draw_start_count_bias;
static_assert(sizeof(DrawRange) == sizeof(GalliumRange) &&
              offsetof(DrawRange, count) == offsetof(GalliumRange, count) &&
              offsetof(DrawRange, index_bias) == offsetof(GalliumRange, index_bias));

struct GalliumSink final : DrawSink {
   explicit GalliumSink(const DrawScope &scope) : scope(scope) {}

   void draw(const DrawCall &call) override
   {
      pipe_draw_info info{};
      info.mode = decltype(info.mode)(call.primitive);
      info.instance_count = 1;
      info.index_size = call.indices ? sizeof(*call.indices) : 0;
      info.has_user_indices = call.indices != nullptr;
      info.index.user = call.indices;
      info.index_bounds_valid = true;
      info.index_bias_varies = call.index_bias_varies;
      info.min_index = call.min_index;
      info.max_index = call.max_index;
      scope.draw(info, reinterpret_cast<const GalliumRange *>(call.draws), call.draw_count);
      draws += call.draw_count;
   }

   const DrawScope &scope;
   int draws = 0;
};

void set_shade_model(gl_context *ctx, GLenum model)
{
   ctx->Light.ShadeModel = model;
   ctx->NewState |= _NEW_LIGHT_STATE;
}

} // namespace

DrawCounts Drawer::draw(gl_context *ctx, const Key &key, const Batch &batch, Attributes carried)
{
   /* Mesa calls FLUSH_VERTICES in some updates of derived state. That must find nothing to do. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   const bool flatten = key.flattens && carried & bit(color);
   if (flatten)
      set_shade_model(ctx, GL_FLAT);

   gl_vertex_array_object *vao =
      arrays_.bind(ctx, batch, key.inputs.evaluated | carried, key.limits.is_draw_module);
   const DrawScope scope(ctx, vao, slot_bits(key.inputs.mapped | carried));
   GalliumSink sink(scope);
   const int single_strips = indexer_.draw(batch, key.plan, key.limits, sink);

   if (flatten)
      set_shade_model(ctx, GL_SMOOTH);
   ctx->Driver.NeedFlush = need_flush;
   return {sink.draws, single_strips};
}

} // namespace evaluators
