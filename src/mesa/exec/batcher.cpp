#include "batcher.h"

#include "throttle.h"

#include <utility>

namespace evaluators {

bool Batcher::try_to_pay(int64_t vertices)
{
   return budget_.try_to_pay(vertices) || debug_ & debug_no_budget;
}

/* The batch stays closed if the key names a fallback. */
void Batcher::compute_key_and_open(gl_context *ctx, int dimensions, FirstPrimitive first)
{
   if (ctx->NewState)
      _mesa_update_state(ctx);
   compute_key(ctx, driver_, debug_, first, evaluator_.layout(dimensions), key_);
   if (key_.fallback != Fallback::none)
      return budget_.count_fallback();

   budget_.count_opening(ctx->vbo_context.exec.vtx.vert_count);
   vbo_exec_evaluator_flush(ctx);
   batch_.dimensions = dimensions;
   batch_.evaluated = key_.inputs.evaluated;
   is_open_ = true;
   /* Where Mesa reorders draws, only the second flag stops an array draw from overtaking ours. */
   ctx->Driver.NeedFlush |=
      FLUSH_STORED_VERTICES | (ctx->_AllowDrawOutOfOrder ? FLUSH_UPDATE_CURRENT : 0);
}

bool Batcher::open_for_points(gl_context *ctx, int dimensions, GLenum mode)
{
   if (try_to_pay(0))
      compute_key_and_open(ctx, dimensions, {Primitive(mode), false});
   return is_open_;
}

void Batcher::close(gl_context *ctx)
{
   if (std::exchange(is_open_, false) && !batch_.empty())
      draw(ctx);
}

void Batcher::close_at_flush(gl_context *ctx, GLbitfield flags)
{
   if (is_open_ && flags & FLUSH_STORED_VERTICES)
      budget_.count_stock_flush();
   close(ctx);
}

void Batcher::draw(gl_context *ctx)
{
   batch_.evaluate_pending(evaluator_);
   const DrawCounts counts = drawer_.draw(ctx, key_, batch_, std::exchange(carried_, 0));
   stats_.batched_vertices += batch_.vertex_count();
   stats_.batched_draws += counts.draws;
   stats_.single_strips += counts.single_strips;
   batch_.clear();
}

/* Gives the batch's last `vertices` the values that were set since it opened. */
void Batcher::carry_current_values(const gl_context *ctx, int vertices)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const int first = batch_.vertex_count() - vertices;

   for (const Attribute attribute : all_but_position) {
      const gl_vert_attrib slot = attribute_slots[attribute];
      const int size = vtx.attr[slot].size;
      if (!size || !(key_.inputs.may_carry & bit(attribute)))
         continue;

      if (!(carried_ & bit(attribute))) {
         const float *old = ctx->Current.Attrib[slot];
         batch_.fill(attribute, 0, first, {old[0], old[1], old[2], old[3]});
         carried_ |= bit(attribute);
      }
      const auto at = [&](int c, float missing) {
         return c < size ? vtx.attrptr[slot][c].f : missing;
      };
      batch_.fill(attribute, first, vertices, {at(0, 0), at(1, 0), at(2, 0), at(3, 1)});
   }
}

void Batcher::add_tiles(gl_context *ctx, const Mesh &mesh, const Grid &grid)
{
   Throttle throttle(ctx, driver_);
   for_each_tile(mesh, [&](const Tile &tile) {
      if (!batch_.has_room_for(tile.shape))
         draw(ctx);
      batch_.append(evaluator_, grid, tile);
      if (ctx->vbo_context.exec.vtx.vertex_size)
         carry_current_values(ctx, tile.shape.vertex_count());
      throttle.add(tile.shape.vertex_count());
   });
}

Fallback Batcher::add_mesh(gl_context *ctx, const Mesh &mesh, const Grid &grid)
{
   const int64_t vertices = mesh.loop_length();
   if (!takes(mesh)) {
      close(ctx);
      /* Keys that name a fallback spend the budget too, and then that is the better reason. */
      if (!try_to_pay(vertices))
         return key_.fallback == Fallback::none ? Fallback::short_batches : key_.fallback;
      compute_key_and_open(ctx, mesh.dimensions, {mesh.primitive(), true});
   }

   if (key_.culls && evaluator_.is_outside(mesh.dimensions, grid, mesh.columns(), mesh.rows(),
                                           key_.culling_planes)) {
      stats_.culled_meshes++;
   } else if (!is_open_) {
      return key_.fallback;
   } else if (std::max(mesh.columns().count, mesh.rows().count) > key_.longest_line_strip) {
      close(ctx);
      return Fallback::long_strip;
   } else {
      add_tiles(ctx, mesh, grid);
      stats_.batched_meshes++;
   }
   budget_.count_batched(vertices);
   return Fallback::none;
}

/* The queue holds either coordinates, or indices of one grid. */
void Batcher::queue_first_point(const gl_context *ctx, const Point &point)
{
   PointQueue &queue = batch_.queue;
   if (point.kind == Point::indices) {
      const Grid grid = current_grid(ctx, point.dimensions);
      if (!queue.grid() || !same_bits(*queue.grid(), grid))
         batch_.evaluate_pending(evaluator_);
      queue.set_grid(&grid);
   } else if (queue.grid()) {
      batch_.evaluate_pending(evaluator_);
      queue.set_grid(nullptr);
   }
   queue.push(point.u, point.v);
}

void Batcher::add_queued_primitive(gl_context *ctx, GLenum mode)
{
   const std::optional<Shape> shape = batch_.queue.open_shape(Primitive(mode));
   if (!shape)
      return batch_.queue.drop_open();

   if (!batch_.has_room_for(*shape))
      draw(ctx);
   batch_.append_queued(evaluator_, *shape);
   if (ctx->vbo_context.exec.vtx.vertex_size)
      carry_current_values(ctx, shape->vertex_count());
   budget_.count_batched(shape->vertex_count());
   stats_.batched_primitives++;
   stats_.batched_points += shape->vertex_count();
}

} // namespace evaluators
