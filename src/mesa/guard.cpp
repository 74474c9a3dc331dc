#include "guard.h"

#include "module.h"
#include "release.h"

#include <algorithm>
#include <new>

namespace evaluators {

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
