#include "guard.h"

#include "module.h"
#include "release.h"

#include <algorithm>
#include <new>

namespace evaluators {
namespace {

bool changes_nothing(const gl_context *ctx, GLuint program)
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

/* Programs often say again what is in use, before each object. */
void GLAPIENTRY guard_use_program(GLuint program)
{
   GET_CURRENT_CONTEXT(ctx);
   const _glapi_table *plain = changes_nothing(ctx, program) ? ctx->Evaluators->guard.plain_table()
                                                             : _mesa_evaluators_pass_guard();
   CALL_UseProgram(plain, (program)); // NOLINT(clang-analyzer-core.CallAndMessage): it has a slot
}

} // namespace

bool Guard::init(gl_context *ctx)
{
   const size_t size = dispatch_size();
   guarded_.reset(new (std::nothrow) _glapi_proc[size]);
   if (!guarded_)
      return false;

   plain_ = outside_dispatch(ctx);
   const auto *plain = reinterpret_cast<const _glapi_proc *>(plain_);
   std::copy_n(plain, size, guarded_.get());
   _mesa_evaluators_init_guard(reinterpret_cast<_glapi_table *>(guarded_.get()));
   SET_UseProgram(reinterpret_cast<_glapi_table *>(guarded_.get()), guard_use_program);

   /* The table that compiles lists has its own copy of the commands that no list can hold. */
   auto *save = reinterpret_cast<_glapi_proc *>(save_dispatch(ctx));
   for (size_t i = 0; i < size; i++) {
      if (save[i] == plain[i])
         save[i] = guarded_[i];
   }
   return true;
}

void Guard::set(gl_context *ctx, bool up)
{
   auto *guarded = reinterpret_cast<_glapi_table *>(guarded_.get());
   replace_dispatch(ctx, up ? plain_ : guarded, up ? guarded : plain_);
   up_ = up;
}

} // namespace evaluators

const _glapi_table *_mesa_evaluators_pass_guard()
{
   GET_CURRENT_CONTEXT(ctx);
   evaluators::Guard &guard = ctx->Evaluators->guard;
   /* Between glBegin and glEnd nothing can be drawn, and the command is an error. */
   if (guard.is_up() && !_mesa_inside_begin_end(ctx)) {
      guard.lower(ctx);
      FLUSH_VERTICES(ctx, 0, 0);
   }
   return guard.plain_table();
}
