/* SPDX-License-Identifier: MIT */
/* How full Mesa's vertex buffer would be if every evaluated vertex had come through glVertex.
 *
 * The real buffer lacks what has been batched, culled or drawn early. But Mesa decides by its
 * contents whether a new attribute empties the vertex template:
 *
 *    8 vertices, glColor     the colour joins the template, and later vertices interpolate it
 *    9 vertices, glColor     the template is emptied, and later vertices have a constant colour
 *
 * So the module counts by Mesa's rules, and makes that decision in Mesa's place.
 */
#pragma once

#include "../release/mesa_headers.h"
#include "tessellation/mesh.h"

namespace evaluators {

class StockBuffer {
public:
   /* Starts with what the real buffer has. */
   explicit StockBuffer(const gl_context *ctx);

   /* Counts a glEnd. True if Mesa's list of draws would now be full, and so be drawn. */
   bool add_primitive(const gl_context *ctx, GLenum mode, int64_t count);
   void add_mesh(const gl_context *ctx, const Mesh &mesh);

   void flush() { *this = {}; }

   [[nodiscard]] bool is_empty() const { return vertices_ == 0; }

   /* Whether a new attribute outside glBegin and glEnd would empty the template. */
   [[nodiscard]] bool isolates_attributes() const { return vertices_ > most_without_isolation; }

   /* For vbo_exec_fixup_vertex, with no batch open. */
   void before_fixup(gl_context *ctx, unsigned slot, unsigned size, GLenum type);

private:
   /* As in vbo_exec_wrap_upgrade_vertex. */
   static constexpr unsigned most_without_isolation = 8;
   static constexpr GLenum no_mode = ~0U;

   StockBuffer() = default;

   int64_t vertices_ = 0;
   int draws_ = 0;
   GLenum open_mode_ = no_mode; /* of the last draw, if a primitive can be merged into it */
};

} // namespace evaluators
