/* Keeps the memory of one huge mesh bounded. A driver that uploads vertices holds all of them until
 * it has been flushed and has drawn them.
 */
#pragma once

#include "../draw/driver.h"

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

   void submit();
   void drop_fence();

   gl_context *ctx_;
   const Driver &driver_;
   int vertices_ = 0;
   pipe_fence_handle *fence_ = nullptr;
};

} // namespace evaluators
