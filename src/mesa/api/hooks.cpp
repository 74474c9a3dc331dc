/* SPDX-License-Identifier: MIT */
/* What Mesa calls besides the GL functions. evaluators_hooks.h describes each. */
#include "../debug/report.h"
#include "../dlist/loopback.h"
#include "../dlist/record.h"
#include "../exec/module.h"

#include <algorithm>

using namespace evaluators;

#ifdef EVALUATORS_HAS_LAUNCHER
void tell_launcher_of_context();
#endif

namespace {

bool use_program_is_redundant(const gl_context *ctx, GLuint program)
{
   const gl_shader_program *active = ctx->Shader.ActiveProgram;
   /* Subroutine uniforms go back to their defaults, even for the same program. */
   const auto has_subroutines = [](const gl_program *stage) {
      return stage && stage->sh.NumSubroutineUniformRemapTable;
   };
   const auto &stages = ctx->Shader.CurrentProgram;
   return program == (active ? active->Name : 0) && !ctx->Pipeline.Current &&
          std::none_of(std::begin(stages), std::end(stages), has_subroutines);
}

} // namespace

void _mesa_evaluators_create_context(gl_context *ctx)
{
   if (options().debug & debug_stats)
      promise_report(ctx);
#ifdef EVALUATORS_HAS_LAUNCHER
   tell_launcher_of_context();
#endif
}

void _mesa_evaluators_destroy_context(gl_context *ctx)
{
   deliver_report(ctx);
   destroy_module(ctx);
}

void _mesa_evaluators_flush_current_context()
{
   GET_CURRENT_CONTEXT(ctx);
   if (!ctx)
      return;
   _mesa_glthread_finish(ctx);
   if (ctx->Evaluators)
      FLUSH_VERTICES(ctx, 0, 0);
}

void _mesa_evaluators_flush(gl_context *ctx, GLbitfield flags)
{
   Module &module = *ctx->Evaluators;
   if (flags & FLUSH_STORED_VERTICES) {
      module.batcher.close_for_flush(ctx);
      module.stock.flush();
      module.flush_table.note_flush();
      renew_buffer_at_next_draw(ctx);
      return;
   }

   module.batcher.close(ctx);
   /* FLUSH_CURRENT would change a constant under the vertices in Mesa's buffer. Where Mesa reorders
    * draws, it is also the only flush before a display list's.
    */
   if (ctx->vbo_context.exec.vtx.vert_count &&
       (has_stale_constant(ctx) || (ctx->_AllowDrawOutOfOrder && module.flush_table.has_pending())))
      draw_buffer(ctx);
}

bool _mesa_evaluators_begin(gl_context *ctx, GLenum mode)
{
   return ctx->Evaluators->primitive.begin(ctx, mode);
}

bool _mesa_evaluators_end(gl_context *ctx)
{
   return ctx->Evaluators->primitive.end(ctx);
}

void _mesa_evaluators_fixup_vertex(gl_context *ctx, unsigned attribute, unsigned size, GLenum type)
{
   Module &module = *ctx->Evaluators;
   if (_mesa_inside_begin_end(ctx))
      module.primitive.fall_back(ctx);
   else if (module.batcher.try_to_take_value(ctx, attribute, size, type))
      return;
   else
      module.batcher.close(ctx);
   module.stock.before_fixup(ctx, attribute, size, type);
}

bool _mesa_evaluators_compile_vertex_list(gl_context *ctx)
{
   return compile_gathered_vertices(ctx);
}

void _mesa_evaluators_replay(gl_context *ctx, const void *record)
{
   replay(ctx, record);
}

bool _mesa_evaluators_read_back(gl_context *ctx, vbo_save_vertex_list *node)
{
   return read_back(ctx, node);
}

void _mesa_evaluators_destroy_record(const void *record)
{
   destroy(record);
}

const _glapi_table *_mesa_evaluators_before_command()
{
   GET_CURRENT_CONTEXT(ctx);
   Module &module = *ctx->Evaluators;
   /* Between glBegin and glEnd nothing can be drawn, and the command is an error. */
   if (!_mesa_inside_begin_end(ctx)) {
      module.flush_table.remove(ctx);
      if (module.flush_table.has_pending()) {
         module.batcher.close(ctx);
         draw_buffer(ctx);
         module.flush_table.note_flush();
      }
      module.throttle.note_command();
   }
   return module.flush_table.mesas_table();
}

/* Programs often say again what is in use, before each object. */
const _glapi_table *_mesa_evaluators_before_use_program(GLuint program)
{
   GET_CURRENT_CONTEXT(ctx);
   return use_program_is_redundant(ctx, program) ? ctx->Evaluators->flush_table.mesas_table()
                                                 : _mesa_evaluators_before_command();
}
