/* SPDX-License-Identifier: MIT */
#include "primitive.h"

#include <utility>

namespace evaluators {
namespace {

bool has_vertex_map(const gl_context *ctx)
{
   const gl_eval_attrib &eval = ctx->Eval;
   return eval.Map2Vertex3 || eval.Map2Vertex4 || eval.Map1Vertex3 || eval.Map1Vertex4;
}

/* Whether a shader could tell that a new primitive shares a draw with those in Mesa's buffer. */
bool needs_own_draw(const gl_context *ctx)
{
   return ctx->vbo_context.exec.vtx.attr[VBO_ATTRIB_POS].size && !is_fixed_function(ctx) &&
          has_vertex_map(ctx) && (reads_draw_ids(ctx) || has_stale_constant(ctx));
}

bool primitive_has_vertices(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const unsigned last = vtx.prim_count - 1;
   return !vtx.markers[last].begin || vtx.draw[last].start != vtx.vert_count;
}

} // namespace

void OpenPrimitive::start_batching(gl_context *ctx)
{
   batcher_.begin_primitive(ctx);
   state_ = State::joining;
}

bool OpenPrimitive::begin(gl_context *ctx, GLenum mode)
{
   assert(state_ == State::undecided);
   if (may_queue_ && batcher_.takes(mode)) {
      start_batching(ctx);
      return true;
   }

   batcher_.close(ctx);
   if (needs_own_draw(ctx)) {
      draw_buffer(ctx);
      FLUSH_CURRENT(ctx, 0);
   }
   return false;
}

bool OpenPrimitive::end(gl_context *ctx)
{
   const GLenum mode = ctx->Driver.CurrentExecPrimitive;
   const bool was_batched = is_batched();
   state_ = State::undecided;
   queued_type_ = 0;
   if (was_batched)
      batcher_.end_primitive(ctx, mode);

   const auto &vtx = ctx->vbo_context.exec.vtx;
   if (was_batched || !vtx.prim_count)
      return false;
   const unsigned count = vtx.vert_count - vtx.draw[vtx.prim_count - 1].start;
   immediate_.throttle.add(count);
   if (immediate_.is_emitting || !immediate_.stock.add_primitive(ctx, mode, count))
      return false;
   renew_buffer_at_next_draw(ctx);
   return true;
}

void OpenPrimitive::fall_back(gl_context *ctx)
{
   assert(is_batched() == batcher_.is_open());
   const bool was_batched = is_batched();
   state_ = State::immediate;
   queued_type_ = 0;
   if (!was_batched)
      return;

   /* The batch comes before this primitive, of which Mesa has no vertex yet. */
   const GLenum mode = ctx->Driver.CurrentExecPrimitive;
   _mesa_End();
   batcher_.close(ctx);
   _mesa_Begin(mode);
   state_ = State::immediate;

   PointQueue &queue = batcher_.queue();
   const Point::Kind kind = queue.grid() ? Point::indices : Point::coordinates;
   for (int k = 0; k < queue.open_count(); k++) {
      const auto [u, v] = queue.open_point(k);
      immediate_.emit_point(ctx, {kind, batcher_.dimensions(), u, v});
   }
   queue.drop_open();
}

void OpenPrimitive::add(gl_context *ctx, const Point &point)
{
   if (state_ == State::undecided && may_queue_ && !primitive_has_vertices(ctx) &&
       batcher_.open_for_points(ctx, point.dimensions, ctx->Driver.CurrentExecPrimitive))
      start_batching(ctx);

   if (state_ == State::joining && batcher_.dimensions() == point.dimensions) {
      batcher_.queue_first_point(ctx, point);
      state_ = State::queueing;
      queued_type_ = point.type();
   } else {
      fall_back(ctx);
      immediate_.emit_point(ctx, point);
   }
}

} // namespace evaluators
