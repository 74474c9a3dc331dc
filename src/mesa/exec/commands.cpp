#include "commands.h"

#include "executor.h"
#include "immediate.h"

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
 * constants only at a flush. A batch needs none, and while it is open Mesa has no vertices.
 */
void flush_unless_batching(gl_context *ctx)
{
   if (!ctx->Evaluators || !ctx->Evaluators->batcher.is_open())
      FLUSH_VERTICES(ctx, 0, 0);
}

} // namespace

void raise_error(gl_context *ctx, const char *name, const Error &error)
{
   if (!error || _mesa_inside_begin_end(ctx))
      _mesa_error(ctx, GL_INVALID_OPERATION, "%s(called between glBegin and glEnd)", name);
   else
      _mesa_error(ctx, error.code, "%s(%s)", name, error.describe().data());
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

   Executor *executor = get_executor(ctx, name);
   if (!executor)
      return;
   if (executor->batcher.is_open())
      executor->batcher.before_new_map();
   if (!refuse(ctx, name, executor->evaluator.define_map(arguments)))
      flush_unless_batching(ctx);
}

void execute(gl_context *ctx, const char *name, const GridArguments &arguments)
{
   if (refuse_inside_begin_end(ctx, name) || refuse(ctx, name, arguments.check()))
      return;

   flush_unless_batching(ctx);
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

   Executor *executor = get_executor(ctx, name);
   if (!executor || !executor->evaluator.layout(mesh.dimensions)[position] || !mesh.begins())
      return;

   if (unlikely(mesh.too_large())) {
      _mesa_error(ctx, GL_OUT_OF_MEMORY,
                  "%s(i1 = %d, i2 = %d, j1 = %d, j2 = %d: more than 2^31 grid points)", name,
                  mesh.i1, mesh.i2, mesh.j1, mesh.j2);
      return;
   }

   mesh.fill = executor->fill;

   /* Any change of state would have closed the batch, so what held for it still holds. */
   Batcher &batcher = executor->batcher;
   if (!batcher.takes(mesh) && refuse_to_begin(ctx, name, mesh))
      return;

   executor->flush_table.install(ctx);
   const Fallback fallback = batcher.add_mesh(ctx, mesh, current_grid(ctx, mesh.dimensions));
   if (fallback != Fallback::none) {
      emit_mesh(ctx, executor->evaluator, executor->driver, mesh, executor->stats);
      batcher.count_immediate(mesh.loop_length());
      executor->stats.loop_meshes[size_t(fallback)]++;
   }
}

/* Outside glBegin and glEnd a vertex is undefined; ours does nothing. */
void execute(gl_context *ctx, const Point &point)
{
   Executor *executor = _mesa_inside_begin_end(ctx) ? get_executor(ctx, point.name()) : nullptr;
   if (executor && executor->evaluator.layout(point.dimensions)[position]) {
      executor->flush_table.install(ctx);
      executor->primitive.add(ctx, point);
   }
}

template <typename T>
void get_map(gl_context *ctx, const char *name, GLenum target, GLenum query, GLsizei size,
             T *values)
{
   if (refuse_inside_begin_end(ctx, name))
      return;
   if (const Executor *executor = get_executor(ctx, name))
      refuse(ctx, name, executor->evaluator.get_map(target, query, size, values));
}

template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLint *);
template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLfloat *);
template void get_map(gl_context *, const char *, GLenum, GLenum, GLsizei, GLdouble *);

} // namespace evaluators
