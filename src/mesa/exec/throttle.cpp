#include "throttle.h"

#include "pipe/p_context.h"
#include "pipe/p_screen.h"

namespace evaluators {

/* Waits only for the portion before, so the GPU always has one to draw. */
void Throttle::submit()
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

void Throttle::drop_fence()
{
   ctx_->screen->fence_reference(ctx_->screen, &fence_, nullptr);
}

} // namespace evaluators
