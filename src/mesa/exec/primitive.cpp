#include "primitive.h"

#include "immediate.h"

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
   return ctx->vbo_context.exec.vtx.vertex_size && !is_fixed_function(ctx) && has_vertex_map(ctx) &&
          (reads_draw_ids(ctx) || has_stale_constant(ctx));
}

bool primitive_has_vertices(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const unsigned last = vtx.prim_count - 1;
   return !vtx.markers[last].begin || vtx.draw[last].start != vtx.vert_count;
}

} // namespace

/* Zero active_size, so that the next glColor, glNormal or glTexCoord calls vbo_exec_fixup_vertex,
 * where our hook is.
 */
void OpenPrimitive::start_batching(gl_context *ctx)
{
   auto &vtx = ctx->vbo_context.exec.vtx;
   u_foreach_bit64(slot, vtx.enabled) vtx.attr[slot].active_size = 0;
   state_ = State::joining;
}

void OpenPrimitive::stop_batching(gl_context *ctx, State next)
{
   auto &vtx = ctx->vbo_context.exec.vtx;
   u_foreach_bit64(slot, vtx.enabled) vtx.attr[slot].active_size = vtx.attr[slot].size;
   state_ = next;
   queued_type_ = 0;
}

bool OpenPrimitive::begin(gl_context *ctx, GLenum mode)
{
   if (may_queue_ && batcher_.takes(mode)) {
      start_batching(ctx);
      return true;
   }

   batcher_.close(ctx);
   if (needs_own_draw(ctx))
      vbo_exec_evaluator_flush(ctx);
   return false;
}

void OpenPrimitive::end(gl_context *ctx)
{
   if (state_ == State::queueing)
      batcher_.add_queued_primitive(ctx, ctx->Driver.CurrentExecPrimitive);
   if (is_batched())
      stop_batching(ctx, State::undecided);
   state_ = State::undecided;
}

void OpenPrimitive::emit(gl_context *ctx, const Point &point)
{
   emit_point(ctx, evaluator_, point);
   batcher_.count_immediate(1);
   stats_.immediate_points++;
}

void OpenPrimitive::fall_back(gl_context *ctx)
{
   if (!is_batched()) {
      state_ = State::immediate;
      return;
   }

   /* _mesa_Begin flushes a template that has values and no position, so that they do not widen each
    * vertex. It has left that out for the batch's sake, so it is done now.
    */
   stop_batching(ctx, State::immediate);
   batcher_.close(ctx);
   vbo_exec_evaluator_flush(ctx);

   PointQueue &queue = batcher_.queue();
   for (int k = 0; k < queue.open_count(); k++) {
      const auto [u, v] = queue.open_point(k);
      emit(ctx, {queue.grid() ? Point::indices : Point::coordinates, batcher_.dimensions(), u, v});
   }
   queue.drop_open();
}

void OpenPrimitive::add(gl_context *ctx, const Point &point)
{
   const GLenum mode = ctx->Driver.CurrentExecPrimitive;
   if (state_ == State::undecided && may_queue_ && !primitive_has_vertices(ctx) &&
       batcher_.open_for_points(ctx, point.dimensions, mode))
      start_batching(ctx);

   if (state_ == State::joining && batcher_.takes(point.dimensions, mode)) {
      batcher_.queue_first_point(ctx, point);
      state_ = State::queueing;
      queued_type_ = point.type();
   } else {
      fall_back(ctx);
      emit(ctx, point);
   }
}

} // namespace evaluators
