/* SPDX-License-Identifier: MIT */
/* Mesa builds each immediate vertex from a template, which holds the current values in use and then
 * the position. A flush copies it to ctx->Current and empties it.
 *
 * The template shows in the picture. An attribute that is in it is interpolated, and any other is a
 * constant. One that is new to it splits the open primitive, which restarts line stipple and
 * gl_PrimitiveID.
 */
#pragma once

#include "../draw/inputs.h"

namespace evaluators {

/* How many components of each attribute the template has. */
inline Layout template_layout(const gl_context *ctx)
{
   Layout layout;
   for (const Attribute attribute : all_attributes)
      layout[attribute] = ctx->vbo_context.exec.vtx.attr[attribute_slots[attribute]].size;
   return layout;
}

/* The value last set. The template, if it has the attribute, is newer than ctx->Current. */
inline Vec4 current_value(const gl_context *ctx, unsigned slot)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const int size = vtx.attr[slot].size;
   if (!size) {
      const float *value = ctx->Current.Attrib[slot];
      return {value[0], value[1], value[2], value[3]};
   }
   const auto at = [&](int c, float missing) {
      return c < size ? vtx.attrptr[slot][c].f : missing;
   };
   return {at(0, 0), at(1, 0), at(2, 0), at(3, 1)};
}

inline void copy_components(fi_type *to, const Vec4 &from, int size)
{
   for (int c = 0; c < 4 && c < size; c++)
      to[c].f = from[c];
}

/* The room that an attribute gets in the template for `size` evaluated components. It keeps all of
 * its current value.
 */
uint8_t room_for(const gl_context *ctx, Attribute attribute, int size);

/* Gives an attribute this much room, and keeps its value. Mesa first draws what it has. */
void widen(gl_context *ctx, Attribute attribute, int size);

/* Makes these the current values, but for the position, and this the template's layout. Vertices in
 * Mesa's buffer are drawn first only if that would change them.
 */
void set_template(gl_context *ctx, const Layout &layout, const Vertex &values);

/* Mesa splits a primitive where its buffer is full, and earlier frames have used part of that. If
 * each draw leaves a quarter of a buffer, only a very long run of vertices is ever split. Call
 * this just before Mesa draws.
 */
void renew_buffer_at_next_draw(gl_context *ctx);

/* Draws the vertices in Mesa's buffer. Unlike FLUSH_VERTICES, it leaves the template alone. */
void draw_buffer(gl_context *ctx);

/* Whether the template has a new value that a program reads as a constant. Unless the buffer is
 * drawn, later vertices would get the old value, or earlier ones the new.
 */
bool has_stale_constant(const gl_context *ctx);

} // namespace evaluators
