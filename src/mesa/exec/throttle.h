/* SPDX-License-Identifier: MIT */
/* Lets the driver draw while we evaluate, and bounds the work that it holds.
 *
 * llvmpipe's threads start on a scene only when it is flushed, and a GPU driver keeps every
 * uploaded vertex until it has been flushed and has drawn it. So the module submits its work in
 * portions, and waits if two of them are unfinished.
 *
 * Without a depth or stencil buffer, the end of a scene can show on llvmpipe: it draws a tile that
 * has only rectangles by other arithmetic, and drops all that an opaque one hides. There, a portion
 * is about as large as a full scene, and where it ends depends on no earlier frame and on no
 * timing.
 */
#pragma once

#include "../draw/driver.h"

#include <array>

namespace evaluators {

class Throttle {
public:
   Throttle(gl_context *ctx, const Driver &driver);
   Throttle(const Throttle &) = delete;
   Throttle &operator=(const Throttle &) = delete;
   ~Throttle();

   /* Counts vertices on their way to the driver, as the glEvalPoint loop has them. */
   void add(int64_t vertices)
   {
      vertices_ += vertices;
      if (unlikely(vertices_ >= next_look_))
         look();
   }

   /* The same for a batch, which alone can outrun the driver. */
   void add_batch(int64_t vertices);

   /* For a command that is not in no_flush.txt, as each frame has. */
   void note_command() { batched_in_a_row_ = 0; }

   /* In vertices. A portion grows beyond the least only while the driver is busy. */
   struct Portion {
      int64_t least, most;
   };

private:
   void look();
   void submit();

   gl_context *ctx_;
   const Driver &driver_;
   const Portion portion_;
   int64_t vertices_ = 0, next_look_, batched_in_a_row_ = 0;
   std::array<pipe_fence_handle *, 2> fences_{}; /* of the last portions, the older first */
};

} // namespace evaluators
