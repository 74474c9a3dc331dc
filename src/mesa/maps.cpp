/* glMap and glMapGrid. */
#include "commands.h"

namespace evaluators {
namespace {

Error check_segments(const char *argument, const GridAxis &axis)
{
   return axis.segments > 0
             ? Error{}
             : Error{GL_INVALID_VALUE, argument, double(axis.segments), "not positive"};
}

/* Evaluated vertices can go on waiting, behind the guard. Without it, a program may rely on the
 * flush in Mesa's own glMap and glMapGrid to keep its other vertices in order.
 */
void flush_unguarded(gl_context *ctx)
{
   if (!ctx->Evaluators || !ctx->Evaluators->guard.is_up())
      FLUSH_VERTICES(ctx, 0, 0);
}

} // namespace

void execute(gl_context *ctx, const char *name, const MapArguments &arguments)
{
   if (refuse_inside_begin_end(ctx, name))
      return;

   /* Section 21.1: maps belong to texture unit 0. Errors in the arguments come first. */
   if (unlikely(ctx->Texture.CurrentUnit != 0)) {
      if (!raise(ctx, name, check_map(arguments)))
         _mesa_error(ctx, GL_INVALID_OPERATION,
                     "%s(GL_ACTIVE_TEXTURE = GL_TEXTURE%u: not GL_TEXTURE0)", name,
                     ctx->Texture.CurrentUnit);
      return;
   }

   Module *module = get_module(ctx, name);
   if (!module)
      return;
   module->batch.settle(module->evaluator);
   if (!raise(ctx, name, module->evaluator.define_map(arguments)))
      flush_unguarded(ctx);
}

void execute(gl_context *ctx, const char *name, const GridArguments &arguments)
{
   const GridAxis &u = arguments.grid.u, &v = arguments.grid.v;
   if (refuse_inside_begin_end(ctx, name) || raise(ctx, name, check_segments("un", u)) ||
       raise(ctx, name, check_segments("vn", v)))
      return;

   flush_unguarded(ctx);
   /* glPopAttrib restores only the groups that are marked as changed. */
   ctx->PopAttribState |= GL_EVAL_BIT;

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

} // namespace evaluators
