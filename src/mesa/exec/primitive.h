/* SPDX-License-Identifier: MIT */
/* Which path the points between a glBegin and its glEnd take. A primitive of nothing but evaluated
 * points joins a batch, and Mesa sees an empty primitive.
 *
 *    glBegin(GL_TRIANGLES)    undecided
 *    glEvalCoord2f() x 3      queueing: the first has opened a batch
 *    glEnd()                  the triangle joins the batch
 *    glBegin(GL_TRIANGLES)    joining: the batch stays open, in case this one can join it
 *    glEvalCoord2f()          queueing
 *    glVertex2f()             immediate: the batch closes, and the point moves to Mesa's buffer
 *    glEvalCoord2f()          goes to Mesa's buffer too
 */
#pragma once

#include "batcher.h"

namespace evaluators {

class OpenPrimitive {
public:
   OpenPrimitive(Immediate &immediate, Batcher &batcher)
      : immediate_(immediate), batcher_(batcher), may_queue_(!(options().debug & debug_no_queue))
   {
   }

   /* For a glBegin without an error. Returns whether a batch stays open. */
   bool begin(gl_context *ctx, GLenum mode);
   /* Returns whether Mesa must draw its buffer. */
   bool end(gl_context *ctx);

   /* The quick way for a point like the last. If it returns false, call add(). */
   bool try_to_queue(const Point &point)
   {
      if (queued_type_ != point.type() || !batcher_.queue().has_room())
         return false;
      batcher_.queue().push(point.u, point.v);
      return true;
   }

   /* A vertex map is enabled. */
   void add(gl_context *ctx, const Point &point);

   /* The rest of the primitive takes the immediate-mode path, and so do its queued points. */
   void fall_back(gl_context *ctx);

private:
   enum class State : uint8_t {
      undecided, /* no batch is open, and no point has come; also outside glBegin and glEnd */
      joining,   /* a batch is open, and no point has come */
      queueing,  /* the points so far are in the batch's queue */
      immediate, /* the points so far are in Mesa's buffer, and no batch is open */
   };

   [[nodiscard]] bool is_batched() const
   {
      return state_ == State::joining || state_ == State::queueing;
   }

   void start_batching(gl_context *ctx);

   Immediate &immediate_;
   Batcher &batcher_;
   const bool may_queue_;

   State state_ = State::undecided;
   uint8_t queued_type_ = 0; /* Point::type() while queueing, and otherwise 0 */
};

} // namespace evaluators
