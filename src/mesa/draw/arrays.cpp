/* Gallium could upload user memory by itself, but u_vbuf does so again for each draw of a call. So
 * a batch is copied once, to the end of a buffer that is orphaned when it is full.
 */
#include "arrays.h"

namespace evaluators {
namespace {

constexpr GLsizeiptr buffer_size = GLsizeiptr(512) * 1024;
static_assert(buffer_size >= sizeof(Vec4) * attribute_count * max_indices);

} // namespace

bool VertexArrays::init(gl_context *ctx)
{
   vao_ = _mesa_new_vao(ctx, ~0U);
   buffer_ = _mesa_bufferobj_alloc(ctx, ~0U);
   if (!vao_ || !buffer_)
      return false;

   for (const gl_vert_attrib slot : attribute_slots)
      _mesa_update_array_format(ctx, vao_, slot, 4, GL_FLOAT, GL_RGBA, false, false, false, 0);
   return true;
}

void VertexArrays::destroy(gl_context *ctx)
{
   _mesa_reference_vao(ctx, &vao_, nullptr);
   _mesa_reference_buffer_object(ctx, &buffer_, nullptr);
}

bool VertexArrays::upload(gl_context *ctx, const Batch &batch, Attributes attributes,
                          Offsets &offsets)
{
   const auto array_size = GLsizeiptr(batch.vertex_count() * sizeof(Vec4));
   const GLsizeiptr size = array_size * util_bitcount(attributes);
   if (used_ + size > buffer_->Size) {
      used_ = 0;
      if (!_mesa_bufferobj_data(ctx, GL_ARRAY_BUFFER, buffer_size, nullptr, GL_STREAM_DRAW,
                                GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT, buffer_))
         return false;
   }

   /* No draw has used this range yet. */
   auto *to = static_cast<char *>(_mesa_bufferobj_map_range(
      ctx, used_, size, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
      buffer_, MAP_INTERNAL));
   if (!to)
      return false;
   for (const Attribute attribute : all_attributes) {
      if (attributes & bit(attribute)) {
         memcpy(to, batch.array(attribute), array_size);
         to += array_size;
         offsets[attribute] = used_;
         used_ += array_size;
      }
   }
   _mesa_bufferobj_unmap(ctx, buffer_, MAP_INTERNAL);
   return true;
}

gl_vertex_array_object *VertexArrays::bind(gl_context *ctx, const Batch &batch,
                                           Attributes attributes, bool in_place)
{
   /* Without memory for a copy, Gallium gets user memory and may yet find some. */
   Offsets offsets{};
   const bool uploaded = !in_place && upload(ctx, batch, attributes, offsets);

   GLbitfield enabled = 0;
   for (const Attribute attribute : all_attributes) {
      if (!(attributes & bit(attribute)))
         continue;
      const gl_vert_attrib slot = attribute_slots[attribute];
      const Vec4 *array = batch.array(attribute);
      _mesa_bind_vertex_buffer(ctx, vao_, slot, uploaded ? buffer_ : nullptr,
                               uploaded ? offsets[attribute] : GLintptr(array), sizeof(Vec4), false,
                               false);
      vao_->VertexAttrib[slot].Ptr = uploaded ? nullptr : reinterpret_cast<const GLubyte *>(array);
      enabled |= VERT_BIT(slot);
   }
   if (enabled != vao_->Enabled) {
      _mesa_disable_vertex_array_attribs(ctx, vao_, vao_->Enabled & ~enabled);
      _mesa_enable_vertex_array_attribs(ctx, vao_, enabled);
   }
   return vao_;
}

} // namespace evaluators
