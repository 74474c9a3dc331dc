/* SPDX-License-Identifier: MIT */
#include "drawer.h"

#include <utility>

namespace evaluators {
namespace {

static_assert(StreamBuffer::capacity >= Drawer::most_bytes);

/* Vertices as vbo_exec lays them out. Drivers compile a shader or a pipeline for each vertex
 * format, so any other would cost a program that has both kinds of vertex a second one.
 */
struct Interleaving {
   Attributes attributes;
   Layout sizes;
   std::array<int, attribute_count> offsets{};
   int stride = 0;

   Interleaving(const Layout &layout, Attributes attributes) : attributes(attributes), sizes(layout)
   {
      for (const Attribute attribute : order) {
         if (!sizes[attribute] && attributes & bit(attribute))
            sizes[attribute] = 4;
         offsets[attribute] = stride;
         stride += int(sizes[attribute] * sizeof(float));
      }
   }

   /* Each value is written whole, and the next one replaces what is too much. */
   void write(const Batch &batch, GLubyte *to) const
   {
      const Interleaving format = *this; /* which no store can change */
      const int count = batch.vertex_count();
      for (int k = 0; k < count; k++, to += format.stride) {
#pragma GCC unroll 4
         for (const Attribute attribute : order) {
            if (format.attributes & bit(attribute))
               memcpy(to + format.offsets[attribute], batch.array(attribute) + k, sizeof(Vec4));
         }
      }
   }

   static constexpr std::array order = {normal, color, tex_coord, position};
};

using GalliumRange = pipe_draw_start_count_bias;
static_assert(sizeof(DrawRange) == sizeof(GalliumRange) &&
              offsetof(DrawRange, count) == offsetof(GalliumRange, count) &&
              offsetof(DrawRange, index_bias) == offsetof(GalliumRange, index_bias));

struct GalliumSink final : DrawSink {
   GalliumSink(gl_context *ctx, const Key &key, const DrawScope &scope, StreamBuffer &indices)
      : ctx(ctx), key(key), scope(scope), indices(indices)
   {
   }

   void draw(const DrawCall &call) override
   {
      const bool in_buffer =
         call.indices && key.primitives_with_index_buffer >> unsigned(call.primitive) & 1;
      if (in_buffer && !upload_indices(call))
         return _mesa_error(ctx, GL_OUT_OF_MEMORY, "drawing evaluated vertices");

      pipe_draw_info info{};
      info.mode = decltype(info.mode)(call.primitive);
      info.instance_count = 1;
      info.index_size = call.indices ? sizeof(*call.indices) : 0;
      if (in_buffer) {
         set_index_buffer(info, indices.object());
      } else {
         info.has_user_indices = call.indices != nullptr;
         info.index.user = call.indices;
      }
      info.index_bounds_valid = true;
      info.index_bias_varies = call.index_bias_varies;
      info.min_index = call.min_index;
      info.max_index = call.max_index;
      scope.draw(info, reinterpret_cast<const GalliumRange *>(call.draws), call.draw_count);
      draws += call.draw_count;
   }

   /* Also moves the call's ranges to where their indices then are. */
   bool upload_indices(const DrawCall &call)
   {
      const DrawRange &last = call.draws[call.draw_count - 1];
      const unsigned first = call.draws[0].start;
      const size_t size = (last.start + last.count - first) * sizeof(*call.indices);
      const GLintptr offset = indices.append(
         ctx, GLsizeiptr(size), [&](GLubyte *to) { memcpy(to, call.indices + first, size); });
      for (int k = 0; k < call.draw_count; k++)
         call.draws[k].start += offset / sizeof(*call.indices) - first;
      return offset >= 0;
   }

   gl_context *ctx;
   const Key &key;
   const DrawScope &scope;
   StreamBuffer &indices;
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
   return vao_ && vertex_buffer_.init(ctx) && index_buffer_.init(ctx);
}

void Drawer::destroy(gl_context *ctx)
{
   _mesa_reference_vao(ctx, &vao_, nullptr);
   vertex_buffer_.destroy(ctx);
   index_buffer_.destroy(ctx);
}

/* Points the arrays at a copy of these attributes, in user memory or in the vertex buffer. Gallium
 * could upload user memory by itself, but u_vbuf does so again for each draw of a call.
 */
void Drawer::bind_arrays(gl_context *ctx, const Batch &batch, const Layout &layout,
                         Attributes attributes, bool in_user_memory)
{
   const Interleaving format(layout, attributes);
   const GLsizeiptr size =
      GLsizeiptr(batch.vertex_count()) * format.stride + GLsizeiptr(sizeof(Vec4));
   const auto write = [&](GLubyte *to) { format.write(batch, to); };
   /* Without memory for the buffer, Gallium gets user memory and may yet find some. */
   const GLintptr offset = in_user_memory ? -1 : vertex_buffer_.append(ctx, size, write);
   const bool in_buffer = offset >= 0;
   if (!in_buffer)
      write(vertices_.data());

   for (const Attribute attribute : all_attributes) {
      if (!(attributes & bit(attribute)))
         continue;
      const gl_vert_attrib slot = attribute_slots[attribute];
      const GLubyte *const array = &vertices_[format.offsets[attribute]];
      _mesa_update_array_format(ctx, vao_, slot, format.sizes[attribute], GL_FLOAT, GL_RGBA, false,
                                false, false, 0);
      _mesa_bind_vertex_buffer(ctx, vao_, slot, in_buffer ? vertex_buffer_.object() : nullptr,
                               in_buffer ? offset + format.offsets[attribute] : GLintptr(array),
                               format.stride, false, false);
      vao_->VertexAttrib[slot].Ptr = in_buffer ? nullptr : array;
   }
   if (const GLbitfield enabled = slot_bits(attributes); enabled != vao_->Enabled) {
      _mesa_disable_vertex_array_attribs(ctx, vao_, vao_->Enabled & ~enabled);
      _mesa_enable_vertex_array_attribs(ctx, vao_, enabled);
   }
}

DrawCounts Drawer::draw(gl_context *ctx, const Key &key, const Batch &batch, const Layout &layout,
                        Attributes carried)
{
   assert(!batch.empty() && !(carried & ~key.inputs.may_carry));
   /* Mesa calls FLUSH_VERTICES in some updates of derived state. That must find nothing to do. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   const bool flatten = key.flattens && carried & bit(color);
   if (flatten)
      set_shade_model(ctx, GL_FLAT);

   bind_arrays(ctx, batch, layout, key.inputs.evaluated | carried, key.limits.is_draw_module);
   const DrawScope scope(ctx, vao_, slot_bits(key.inputs.varying | carried));
   GalliumSink sink(ctx, key, scope, index_buffer_);
   const int single_strips = indexer_.draw(batch, key.plan, key.limits, sink);

   if (flatten)
      set_shade_model(ctx, GL_SMOOTH);
   ctx->Driver.NeedFlush = need_flush;
   return {sink.draws, single_strips};
}

} // namespace evaluators
