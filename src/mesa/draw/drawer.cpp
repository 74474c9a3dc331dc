#include "drawer.h"

#include <utility>

namespace evaluators {
namespace {

constexpr GLsizeiptr buffer_size = GLsizeiptr(512) * 1024;
static_assert(buffer_size >= sizeof(Vec4) * attribute_count * max_indices);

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

bool Drawer::init(gl_context *ctx)
{
   vao_ = _mesa_new_vao(ctx, ~0U);
   buffer_ = _mesa_bufferobj_alloc(ctx, ~0U);
   if (!vao_ || !buffer_)
      return false;

   for (const gl_vert_attrib slot : attribute_slots)
      _mesa_update_array_format(ctx, vao_, slot, 4, GL_FLOAT, GL_RGBA, false, false, false, 0);
   return true;
}

void Drawer::destroy(gl_context *ctx)
{
   _mesa_reference_vao(ctx, &vao_, nullptr);
   _mesa_reference_buffer_object(ctx, &buffer_, nullptr);
}

/* Gallium could upload user memory by itself, but u_vbuf does so again for each draw of a call. So
 * a batch is copied once, into a buffer that is orphaned when it is full. Returns the copy's
 * offset.
 */
std::optional<GLintptr> Drawer::upload(gl_context *ctx, const Batch &batch, Attributes attributes)
{
   const auto array_size = GLsizeiptr(batch.vertex_count() * sizeof(Vec4));
   const GLsizeiptr size = array_size * util_bitcount(attributes);
   if (used_ + size > buffer_->Size) {
      used_ = 0;
      if (!_mesa_bufferobj_data(ctx, GL_ARRAY_BUFFER, buffer_size, nullptr, GL_STREAM_DRAW,
                                GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT, buffer_))
         return std::nullopt;
   }

   /* No draw has used this range yet. */
   auto *to = static_cast<char *>(_mesa_bufferobj_map_range(
      ctx, used_, size, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
      buffer_, MAP_INTERNAL));
   if (!to)
      return std::nullopt;
   for (const Attribute attribute : all_attributes) {
      if (attributes & bit(attribute)) {
         memcpy(to, batch.array(attribute), array_size);
         to += array_size;
      }
   }
   _mesa_bufferobj_unmap(ctx, buffer_, MAP_INTERNAL);
   return std::exchange(used_, used_ + size);
}

/* Points the arrays at these attributes of the batch itself, or of a copy in the vertex buffer. */
void Drawer::bind_arrays(gl_context *ctx, const Batch &batch, Attributes attributes, bool in_place)
{
   /* Without memory for a copy, Gallium gets user memory and may yet find some. */
   std::optional<GLintptr> offset = in_place ? std::nullopt : upload(ctx, batch, attributes);

   for (const Attribute attribute : all_attributes) {
      if (!(attributes & bit(attribute)))
         continue;
      const gl_vert_attrib slot = attribute_slots[attribute];
      const Vec4 *array = batch.array(attribute);
      _mesa_bind_vertex_buffer(ctx, vao_, slot, offset ? buffer_ : nullptr,
                               offset.value_or(GLintptr(array)), sizeof(Vec4), false, false);
      vao_->VertexAttrib[slot].Ptr = offset ? nullptr : reinterpret_cast<const GLubyte *>(array);
      if (offset)
         *offset += GLintptr(batch.vertex_count() * sizeof(Vec4));
   }
   if (const GLbitfield enabled = slot_bits(attributes); enabled != vao_->Enabled) {
      _mesa_disable_vertex_array_attribs(ctx, vao_, vao_->Enabled & ~enabled);
      _mesa_enable_vertex_array_attribs(ctx, vao_, enabled);
   }
}

DrawCounts Drawer::draw(gl_context *ctx, const Key &key, const Batch &batch, Attributes carried)
{
   /* Mesa calls FLUSH_VERTICES in some updates of derived state. That must find nothing to do. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   const bool flatten = key.flattens && carried & bit(color);
   if (flatten)
      set_shade_model(ctx, GL_FLAT);

   bind_arrays(ctx, batch, key.inputs.evaluated | carried, key.limits.is_draw_module);
   const DrawScope scope(ctx, vao_, slot_bits(key.inputs.mapped | carried));
   GalliumSink sink(scope);
   const int single_strips = indexer_.draw(batch, key.plan, key.limits, sink);

   if (flatten)
      set_shade_model(ctx, GL_SMOOTH);
   ctx->Driver.NeedFlush = need_flush;
   return {sink.draws, single_strips};
}

} // namespace evaluators
