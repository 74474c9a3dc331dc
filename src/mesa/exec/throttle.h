/* Keeps the memory of one huge mesh bounded. A driver that uploads vertices holds all of them until
 * it has been flushed and has drawn them.
 */
#pragma once

#include "../draw/driver.h"
#include "pipe/p_context.h"
#include "pipe/p_screen.h"

namespace evaluators {

class Throttle {
public:
   Throttle(gl_context *ctx, const Driver &driver) : ctx_(ctx), driver_(driver) {}
   Throttle(const Throttle &) = delete;
   Throttle &operator=(const Throttle &) = delete;

   ~Throttle()
   {
      if (unlikely(fence_))
         drop_fence();
   }

   /* Counts vertices on their way to the driver. */
   void add(int vertices)
   {
      vertices_ += vertices;
      if (unlikely(vertices_ >= portion))
         submit();
   }

private:
   /* At most 8 MiB of vertices. Ordinary meshes never get this far. */
   static constexpr int portion = 1 << 17;

   /* Waits only for the portion before, so the GPU always has one to draw. */
   ATTRIBUTE_NOINLINE void submit()
   {
      vertices_ = 0;
      /* These drivers keep nothing, and on softpipe a flush would round blended colours. */
      if (driver_.is_software)
         return;

      pipe_fence_handle *next = nullptr;
      ctx_->pipe->flush(ctx_->pipe, &next, 0);
      if (fence_) {
         ctx_->screen->fence_finish(ctx_->screen, nullptr, fence_, UINT64_MAX);
         drop_fence();
      }
      fence_ = next;
   }

   void drop_fence() { ctx_->screen->fence_reference(ctx_->screen, &fence_, nullptr); }

   gl_context *ctx_;
   const Driver &driver_;
   int vertices_ = 0;
   pipe_fence_handle *fence_ = nullptr;
};

} // namespace evaluators
