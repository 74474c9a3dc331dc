/* SPDX-License-Identifier: MIT */
#include "throttle.h"

#include "pipe/p_context.h"
#include "pipe/p_screen.h"

namespace evaluators {
namespace {

constexpr int64_t large_portion = 1 << 17;

Throttle::Portion portion_for(const Driver &driver)
{
   if (driver.draws_at_flush)
      return {3000, 24000};
   const int64_t size = driver.draws_at_once ? INT64_MAX : large_portion;
   return {size, size};
}

} // namespace

Throttle::Throttle(gl_context *ctx, const Driver &driver)
   : ctx_(ctx), driver_(driver), portion_(portion_for(driver)), next_look_(portion_.least)
{
}

Throttle::~Throttle()
{
   for (pipe_fence_handle *&fence : fences_)
      ctx_->screen->fence_reference(ctx_->screen, &fence, nullptr);
}

void Throttle::add_batch(int64_t vertices)
{
   add(vertices);
   batched_in_a_row_ += vertices;
   if (batched_in_a_row_ >= large_portion && driver_.draws_at_flush)
      submit();
}

void Throttle::look()
{
   const gl_renderbuffer_attachment *attachments = ctx_->DrawBuffer->Attachment;
   const bool could_show = driver_.draws_at_flush && !attachments[BUFFER_DEPTH].Renderbuffer &&
                           !attachments[BUFFER_STENCIL].Renderbuffer;
   pipe_screen *screen = ctx_->screen;
   if (!could_show && (vertices_ >= portion_.most || !fences_[0] ||
                       screen->fence_finish(screen, nullptr, fences_[0], 0)))
      submit();
   else
      next_look_ = vertices_ + portion_.least;
}

void Throttle::submit()
{
   pipe_screen *screen = ctx_->screen;
   auto &[older, newer] = fences_;
   if (older)
      screen->fence_finish(screen, nullptr, older, UINT64_MAX);
   screen->fence_reference(screen, &older, nullptr);
   ctx_->pipe->flush(ctx_->pipe, &older, 0);
   std::swap(older, newer);
   vertices_ = batched_in_a_row_ = 0;
   next_look_ = portion_.least;
}

} // namespace evaluators
