/* SPDX-License-Identifier: MIT */
#include "stock_buffer.h"

#include "../release/release.h"
#include "vertex_template.h"

#include <utility>

namespace evaluators {
namespace {

/* Whether vbo_merge_draws would append to a draw of so many vertices. */
bool can_be_continued(const gl_context *ctx, GLenum mode, int64_t count)
{
   switch (mode) {
   case GL_POINTS:
      return true;
   case GL_LINES:
      return count % 2 == 0;
   case GL_TRIANGLES:
      return count % 3 == 0;
   case GL_QUADS:
   case GL_LINES_ADJACENCY:
      return count % 4 == 0;
   case GL_TRIANGLES_ADJACENCY:
      return count % 6 == 0;
   case GL_PATCHES:
      return count % ctx->TessCtrlProgram.patch_vertices == 0;
   default:
      return false;
   }
}

} // namespace

StockBuffer::StockBuffer(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   for (unsigned i = 0; i + _mesa_inside_begin_end(ctx) < vtx.prim_count; i++)
      add_primitive(ctx, vtx.mode[i], vtx.draw[i].count);
}

bool StockBuffer::add_primitive(const gl_context *ctx, GLenum mode, int64_t count)
{
   if (!count)
      return false;
   if (mode == GL_LINE_LOOP && count > 1 && end_closes_line_loops(ctx))
      count++;
   /* As in vbo_try_prim_conversion. */
   if (mode == GL_LINE_STRIP && count == 2)
      mode = GL_LINES;
   else if ((mode == GL_TRIANGLE_STRIP || mode == GL_TRIANGLE_FAN) && count == 3)
      mode = GL_TRIANGLES;

   vertices_ += count;
   draws_ += mode != open_mode_;
   open_mode_ = can_be_continued(ctx, mode, count) ? mode : no_mode;
   if (likely(draws_ < VBO_MAX_PRIM))
      return false;
   flush();
   return true;
}

void StockBuffer::add_mesh(const gl_context *ctx, const Mesh &mesh)
{
   const auto add_strips = [&](int64_t strips, int64_t length) {
      if (strips < 1)
         return;
      /* Points and single lines are merged into one draw, which may be the first of a new list. */
      const auto mode = GLenum(mesh.primitive());
      if (mode == GL_POINTS || (mode == GL_LINE_STRIP && length == 2)) {
         add_primitive(ctx, mode, length);
         add_primitive(ctx, mode == GL_POINTS ? mode : GL_LINES, (strips - 1) * length);
      } else if (length) {
         const int64_t draws = draws_ + strips;
         draws_ = int(draws % VBO_MAX_PRIM);
         vertices_ = draws < VBO_MAX_PRIM ? vertices_ + strips * length : draws_ * length;
         open_mode_ = no_mode;
      }
   };

   const int64_t columns = mesh.columns().count, rows = mesh.rows().count;
   if (mesh.mode == GL_POINT)
      add_strips(1, columns * rows);
   else if (mesh.mode == GL_FILL)
      add_strips(rows - 1, 2 * columns);
   else
      add_strips(rows, columns);
   if (mesh.mode == GL_LINE && mesh.dimensions == 2)
      add_strips(columns, rows);
}

void StockBuffer::before_fixup(gl_context *ctx, unsigned slot, unsigned size, GLenum type)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   if (size <= vtx.attr[slot].size && type == vtx.attr[slot].type)
      return;

   /* Mesa is about to draw. If it has no vertices left by then, it keeps the template. */
   if (!_mesa_inside_begin_end(ctx) && !vtx.attr[slot].size &&
       isolates_attributes() != (vtx.vert_count > most_without_isolation)) {
      const GLbitfield need_flush = ctx->Driver.NeedFlush;
      isolates_attributes() ? vbo_exec_evaluator_flush(ctx) : draw_buffer(ctx);
      ctx->Driver.NeedFlush = need_flush;
   }
   flush();
}

} // namespace evaluators
