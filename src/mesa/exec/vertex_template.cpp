/* SPDX-License-Identifier: MIT */
#include "vertex_template.h"

#include <utility>

namespace evaluators {
namespace {

/* Leaves out the last components if they are those that GL would supply. */
int significant_components(const Vec4 &value)
{
   constexpr Vec4 defaults = {0, 0, 0, 1};
   int size = 4;
   while (size > 1 && same_bits(value[size - 1], defaults[size - 1]))
      size--;
   return size;
}

void put_value(gl_context *ctx, Attribute attribute, const Vec4 &value)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const gl_vert_attrib slot = attribute_slots[attribute];
   copy_components(vtx.attrptr[slot], value, vtx.attr[slot].size);
}

} // namespace

uint8_t room_for(const gl_context *ctx, Attribute attribute, int size)
{
   if (attribute == position)
      return uint8_t(size);
   /* The size also outlasts glPopAttrib, as the number of components that later draws read. */
   const gl_vert_attrib slot = attribute_slots[attribute];
   const int last_size = int(ctx->vbo_context.current[slot].Format._ElementSize / sizeof(float));
   return uint8_t(std::max({size, last_size, significant_components(current_value(ctx, slot))}));
}

/* Mesa leaves a new or grown slot unset, since glColor and the like go on to fill it. */
void widen(gl_context *ctx, Attribute attribute, int size)
{
   const gl_vert_attrib slot = attribute_slots[attribute];
   if (attribute == position)
      return vbo_exec_evaluator_widen(ctx, slot, size);

   const Vec4 value = current_value(ctx, slot);
   vbo_exec_evaluator_widen(ctx, slot, size);
   put_value(ctx, attribute, value);
}

void set_template(gl_context *ctx, const Layout &layout, const Vertex &values)
{
   assert(!_mesa_inside_begin_end(ctx));
   for (const Attribute attribute : all_but_position) {
      const Vec4 &value = values[attribute];
      if (layout[attribute] || same_bits(value, current_value(ctx, attribute_slots[attribute])))
         continue;
      /* Only a flush takes a value to ctx->Current, and to the materials that track it. */
      vbo_exec_evaluator_flush(ctx);
      widen(ctx, attribute, room_for(ctx, attribute, significant_components(value)));
      put_value(ctx, attribute, value);
   }

   if (template_layout(ctx) != layout) {
      vbo_exec_evaluator_flush(ctx);
      for (const Attribute attribute : all_attributes) {
         if (layout[attribute])
            widen(ctx, attribute, layout[attribute]);
      }
   }
   for (const Attribute attribute : all_but_position)
      put_value(ctx, attribute, values[attribute]);
   assert(template_layout(ctx) == layout);
}

void renew_buffer_at_next_draw(gl_context *ctx)
{
   auto &vtx = ctx->vbo_context.exec.vtx;
   const unsigned size = ctx->Const.glBeginEndBufferSize;
   const auto pending = unsigned((vtx.buffer_ptr - vtx.buffer_map) * sizeof(fi_type));
   /* Room stays for the vertex with which glEnd may close a line loop. */
   if (vtx.vert_count && vtx.buffer_used + pending > size / 4 * 3 &&
       ctx->Extensions.ARB_buffer_storage) {
      const auto rest = unsigned(pending + vtx.vertex_size * sizeof(fi_type));
      vtx.buffer_used = std::max(vtx.buffer_used, size - std::min(rest, size));
   }
}

void draw_buffer(gl_context *ctx)
{
   assert(!_mesa_inside_begin_end(ctx));
   if (!ctx->vbo_context.exec.vtx.vert_count)
      return;
   /* Mesa calls FLUSH_VERTICES in some updates of derived state. That must find nothing to do. */
   const GLbitfield need_flush = std::exchange(ctx->Driver.NeedFlush, 0);
   renew_buffer_at_next_draw(ctx);
   vbo_exec_vtx_flush(&ctx->vbo_context.exec);
   ctx->Driver.NeedFlush = need_flush;
}

bool has_stale_constant(const gl_context *ctx)
{
   const vbo_context &vbo = ctx->vbo_context;
   if (!vbo.exec.vtx.vertex_size_no_pos)
      return false;
   for (uint64_t slots = vbo.exec.vtx.enabled & always_read_as_constants(ctx); slots;) {
      const int slot = u_bit_scan64(&slots);
      if (!same_bits(current_value(ctx, slot),
                     *reinterpret_cast<const Vec4 *>(vbo.current[slot].Ptr)))
         return true;
   }
   return false;
}

} // namespace evaluators
