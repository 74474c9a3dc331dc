/* What Mesa calls besides the GL functions. mesa_hooks.h describes each. */
#include "../dlist/loopback.h"
#include "../dlist/record.h"
#include "../exec/executor.h"
#include "../exec/fill.h"
#include "../exec/immediate.h"
#include "report.h"
#include "witness.h"

#include <algorithm>

using namespace evaluators;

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

void _mesa_init_eval(gl_context *ctx)
{
   gl_eval_attrib &state = ctx->Eval;
   state = {};
   state.MapGrid1un = state.MapGrid2un = state.MapGrid2vn = 1;
   state.MapGrid1u2 = state.MapGrid2u2 = state.MapGrid2v2 = 1;
   ctx->Evaluators = nullptr;
   ctx->EvaluatorsReport = nullptr;
   if (read_debug_flags() & debug_stats)
      promise_report(ctx);
   warn_of_unknown_fill();
   mark_witness_file();
}

void _mesa_free_eval_data(gl_context *ctx)
{
   deliver_report(ctx);
   destroy_executor(ctx);
}

GLbitfield _mesa_evaluators_flush(gl_context *ctx, GLbitfield flags)
{
   ctx->Evaluators->batcher.close_at_flush(ctx, flags);

   /* FLUSH_CURRENT alone would change a constant under the vertices in Mesa's buffer. */
   const bool must_draw = flags == FLUSH_UPDATE_CURRENT && ctx->vbo_context.exec.vtx.vert_count &&
                          has_stale_constant(ctx);
   return must_draw ? FLUSH_STORED_VERTICES : flags;
}

bool _mesa_evaluators_begin(gl_context *ctx, GLenum mode)
{
   return ctx->Evaluators->primitive.begin(ctx, mode);
}

void _mesa_evaluators_end(gl_context *ctx)
{
   ctx->Evaluators->primitive.end(ctx);
}

void _mesa_evaluators_fixup_vertex(gl_context *ctx, unsigned attribute, GLenum type)
{
   Executor &executor = *ctx->Evaluators;
   if (_mesa_inside_begin_end(ctx))
      executor.primitive.fall_back(ctx);
   else if (executor.batcher.is_open() &&
            (type != GL_FLOAT || !executor.batcher.allows_change_of(attribute)))
      executor.batcher.close(ctx);
}

bool _mesa_evaluators_compile_vertex_list(gl_context *ctx)
{
   return compile_gathered_vertices(ctx);
}

bool _mesa_evaluators_compile_error(gl_context *ctx, const char *name, GLint un, GLint vn)
{
   return compile_error(ctx, name, GridArguments{2, {{un}, {vn}}}.check());
}

void _mesa_evaluators_replay(gl_context *ctx, const void *record)
{
   replay(ctx, record);
}

void _mesa_evaluators_destroy_record(const void *record)
{
   destroy(record);
}

const _glapi_table *_mesa_evaluators_before_command()
{
   GET_CURRENT_CONTEXT(ctx);
   ctx->Evaluators->flush_table.flush_and_remove(ctx);
   return ctx->Evaluators->flush_table.mesas_table();
}

/* Programs often say again what is in use, before each object. */
const _glapi_table *_mesa_evaluators_before_use_program(GLuint program)
{
   GET_CURRENT_CONTEXT(ctx);
   return use_program_is_redundant(ctx, program) ? ctx->Evaluators->flush_table.mesas_table()
                                                 : _mesa_evaluators_before_command();
}
