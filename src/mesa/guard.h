/* Keeps later commands from overtaking evaluated vertices that wait to be drawn.
 *
 * Many of Mesa's commands change state without drawing what waits. So while the guard is up, a
 * second dispatch table stands in for Mesa's. Its functions, generated for every command but those
 * of unguarded.txt, draw what waits, lower the guard, and only then run the command.
 */
#pragma once

#include "mesa_headers.h"

#include <memory>

namespace evaluators {

class Guard {
public:
   /* False when out of memory, and nothing has changed. */
   bool init(gl_context *ctx);

   [[nodiscard]] bool is_up() const { return up_; }
   [[nodiscard]] const _glapi_table *plain_table() const { return plain_; }

   void raise(gl_context *ctx)
   {
      if (unlikely(!up_))
         set(ctx, true);
   }

   void lower(gl_context *ctx)
   {
      if (up_)
         set(ctx, false);
   }

private:
   void set(gl_context *ctx, bool up);

   bool up_ = false;
   _glapi_table *plain_ = nullptr;
   std::unique_ptr<_glapi_proc[]> guarded_; // NOLINT(modernize-avoid-c-arrays)
};

} // namespace evaluators
