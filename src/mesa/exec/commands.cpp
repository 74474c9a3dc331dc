/* SPDX-License-Identifier: MIT */
#include "commands.h"

#include "../draw/quads.h"
#include "module.h"

namespace evaluators {
namespace {

/* These three raise an error where they return true. */

bool refuse(gl_context *ctx, const char *name, const Error &error)
{
   if (unlikely(bool(error)))
      raise_error(ctx, name, error);
   return bool(error);
}

bool refuse_inside_begin_end(gl_context *ctx, const char *name)
{
   const bool inside = _mesa_inside_begin_end(ctx);
   if (unlikely(inside))
      raise_error(ctx, name, inside_begin_end);
   return inside;
}

/* With the error that glBegin would give. */
bool refuse_to_begin(gl_context *ctx, const char *name, const Mesh &mesh)
{
   if (ctx->NewState)
      _mesa_update_state(ctx);

   const GLenum error = _mesa_valid_prim_mode(ctx, GLenum(mesh.primitive()));
   if (error) {
      _mesa_error(ctx, error, "%s(mode = 0x%04x: %s)", name, mesh.mode,
                  error == GL_INVALID_FRAMEBUFFER_OPERATION
                     ? "the framebuffer is incomplete"
                     : "the current programs or transform feedback cannot draw it");
   }
   return error;
}

/* Stock Mesa's glMap and glMapGrid flush, and programs rely on that: a material reaches a shader's
 * constants only at a flush. A batch may only need to take note of it.
 */
void flush_as_stock(gl_context *ctx)
{
   if (!ctx->Evaluators || !ctx->Evaluators->batcher.try_to_outlive_flush(ctx))
      FLUSH_VERTICES(ctx, 0, 0);
}

} // namespace

void raise_error(gl_context *ctx, const char *name, const Error &error)
{
   assert(error);
   const Error &raised = _mesa_inside_begin_end(ctx) ? inside_begin_end : error;
   _mesa_error(ctx, raised.code, "%s(%s)", name, raised.describe().data());
}

void execute(gl_context *ctx, const char *name, const MapArguments &arguments)
{
   if (refuse_inside_begin_end(ctx, name))
      return;

   /* Section 21.1: maps belong to texture unit 0. Errors in the arguments come first. */
   if (unlikely(ctx->Texture.CurrentUnit != 0)) {
      if (!refuse(ctx, name, check_map(arguments)))
         _mesa_error(ctx, GL_INVALID_OPERATION,
                     "%s(GL_ACTIVE_TEXTURE = GL_TEXTURE%u: not GL_TEXTURE0)", name,
                     ctx->Texture.CurrentUnit);
      return;
   }

   Module *module = get_module(ctx, name);
   if (!module)
      return;
   if (module->batcher.is_open())
      module->batcher.before_new_map();
   if (!refuse(ctx, name, module->evaluator.define_map(arguments)))
      flush_as_stock(ctx);
}

void execute(gl_context *ctx, const char *name, const GridArguments &arguments)
{
   if (refuse_inside_begin_end(ctx, name) || refuse(ctx, name, arguments.check()))
      return;

   flush_as_stock(ctx);
   /* glPopAttrib restores only the groups that are marked as changed. */
   ctx->PopAttribState |= GL_EVAL_BIT;

   const GridAxis &u = arguments.grid.u, &v = arguments.grid.v;
   gl_eval_attrib &state = ctx->Eval;
   if (arguments.dimensions == 1) {
      state.MapGrid1un = u.segments;
      state.MapGrid1u1 = u.first;
      state.MapGrid1u2 = u.last;
   } else {
      state.MapGrid2un = u.segments;
      state.MapGrid2u1 = u.first;
      state.MapGrid2u2 = u.last;
      state.MapGrid2vn = v.segments;
      state.MapGrid2v1 = v.first;
      state.MapGrid2v2 = v.last;
   }
}

void execute(gl_context *ctx, const char *name, Mesh mesh)
{
   if (refuse_inside_begin_end(ctx, name) || refuse(ctx, name, mesh.check_mode()))
      return;

   Module *module = get_module(ctx, name);
   if (!module || !module->evaluator.layout(mesh.dimensions)[position] || !mesh.begins())
      return;

   if (unlikely(mesh.too_large())) {
      _mesa_error(ctx, GL_OUT_OF_MEMORY,
                  "%s(i1 = %d, i2 = %d, j1 = %d, j2 = %d: more than 2^31 grid points)", name,
                  mesh.i1, mesh.i2, mesh.j1, mesh.j2);
      return;
   }

   mesh.fill = choose_fill(ctx, module->driver);

   /* Any change of state would have closed the batch, so what held for it still holds. */
   Batcher &batcher = module->batcher;
   if (!batcher.takes(mesh) && refuse_to_begin(ctx, name, mesh))
      return;

   module->flush_table.install(ctx);
   const Fallback fallback = batcher.add_mesh(ctx, mesh, current_grid(ctx, mesh.dimensions));
   if (fallback != Fallback::none) {
      module->immediate.emit_mesh(ctx, mesh);
      module->stats.loop_meshes[size_t(fallback)]++;
   }
}

/* Outside glBegin and glEnd a vertex is undefined; ours does nothing. */
void execute(gl_context *ctx, const Point &point)
{
   Module *module = _mesa_inside_begin_end(ctx) ? get_module(ctx, point.name()) : nullptr;
   if (module && module->evaluator.layout(point.dimensions)[position]) {
      module->flush_table.install(ctx);
      module->primitive.add(ctx, point);
   }
}

template <typename T>
void get_map(gl_context *ctx, const char *name, GLenum target, GLenum query, GLsizei size,
             T *values)
{
   if (refuse_inside_begin_end(ctx, name))
      return;
   if (const Module *module = get_module(ctx, name))
      refuse(ctx, name, module->evaluator.get_map(target, query, size, values));
}

template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLint *);
template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLfloat *);
template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLdouble *);

} // namespace evaluators
