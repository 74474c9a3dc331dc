/* SPDX-License-Identifier: MIT */
#include "batcher.h"

#include <utility>

namespace evaluators {
namespace {

/* Whether so many vertices pay for two more draws: their own, and that of the vertices before them.
 * Measured on llvmpipe and zink. Stock Mesa takes about three times as long for a surface's point.
 */
bool is_long(int dimensions, int64_t vertices)
{
   return vertices >= (dimensions == 2 ? 96 : 256) || options().debug & debug_keep_short;
}

bool buffer_is_empty(const gl_context *ctx)
{
   return ctx->vbo_context.exec.vtx.vert_count == 0;
}

Vertex current_values(const gl_context *ctx)
{
   Vertex values{};
   for (const Attribute attribute : all_but_position)
      values[attribute] = current_value(ctx, attribute_slots[attribute]);
   return values;
}

/* What the value was when the batch opened. */
const Vec4 &first_value(const gl_context *ctx, Attribute attribute)
{
   return *reinterpret_cast<const Vec4 *>(ctx->Current.Attrib[attribute_slots[attribute]]);
}

} // namespace

/* The batch stays closed if the key names a fallback. */
void Batcher::try_to_open(gl_context *ctx, int dimensions, FirstPrimitive first)
{
   assert(!is_open_ && batch_.empty() && !carried_);
   const auto &vtx = ctx->vbo_context.exec.vtx;
   /* As glBegin does. */
   if (first.is_mesh && vtx.vertex_size && !vtx.attr[VBO_ATTRIB_POS].size)
      vbo_exec_evaluator_flush(ctx);
   if (ctx->NewState)
      _mesa_update_state(ctx);

   const Layout &maps = evaluator_.layout(dimensions);
   compute_key(ctx, immediate_.driver, options().debug, first, maps, key_);
   if (key_.fallback != Fallback::none)
      return;

   for (const Attribute attribute : all_attributes)
      fresh_layout_[attribute] = maps[attribute] ? room_for(ctx, attribute, maps[attribute]) : 0;
   batch_.dimensions = dimensions;
   batch_.evaluated = key_.inputs.evaluated;
   tracked_ = template_layout(ctx);
   assert(tracked_[position] || tracked_ == Layout{});
   layout_ = next_layout();
   counts_ = {};
   is_open_ = true;

   vbo_exec_evaluator_flush(ctx);
   /* Where Mesa reorders draws, only the second flag stops an array draw from overtaking ours. */
   ctx->Driver.NeedFlush |=
      FLUSH_STORED_VERTICES | (ctx->_AllowDrawOutOfOrder ? FLUSH_UPDATE_CURRENT : 0);
}

/* A value that was set after glBegin must not reach a constant before glEnd. */
bool Batcher::open_for_points(gl_context *ctx, int dimensions, GLenum mode)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   if ((buffer_is_empty(ctx) || is_long(dimensions, 0)) &&
       (!vtx.vertex_size || (vtx.attr[VBO_ATTRIB_POS].size && !has_stale_constant(ctx))))
      try_to_open(ctx, dimensions, {Primitive(mode), false});
   return is_open_;
}

/* With an active_size of zero, the next glColor, glNormal or glTexCoord calls
 * vbo_exec_fixup_vertex, where our hook is.
 */
void Batcher::track(gl_context *ctx, const Layout &layout)
{
   tracked_ = layout;
   auto &vtx = ctx->vbo_context.exec.vtx;
   if (!vtx.vertex_size)
      return;
   for (const Attribute attribute : all_but_position) {
      auto &format = vtx.attr[attribute_slots[attribute]];
      format.active_size = layout[attribute] ? format.size : 0;
   }
}

/* Mesa draws its buffer if a vertex does not fit the template. */
void Batcher::track_vertices(gl_context *ctx)
{
   assert(next_layout() == layout_);
   if (tracked_ != layout_)
      stock_.flush();
   track(ctx, layout_);
}

bool Batcher::try_to_outlive_flush(gl_context *ctx)
{
   if (!is_open_ || !key_.merges_draws)
      return false;
   stock_.flush();
   track(ctx, {});
   return true;
}

bool Batcher::try_to_take_value(gl_context *ctx, unsigned slot, unsigned size, GLenum type)
{
   const auto attribute = Attribute(
      std::find(attribute_slots.begin(), attribute_slots.end(), slot) - attribute_slots.begin());
   if (!is_open_ || type != GL_FLOAT || !(key_.inputs.may_change & bit(attribute)))
      return false;

   /* A change of size is left to Mesa. */
   const unsigned real_size = ctx->vbo_context.exec.vtx.attr[slot].size;
   if (real_size && real_size != size)
      return false;
   if (tracked_[attribute])
      return tracked_[attribute] == size;

   /* Mesa draws its buffer for a new attribute. */
   if (!key_.merges_draws)
      return false;
   Layout layout = stock_.isolates_attributes() ? Layout{} : tracked_;
   layout[attribute] = uint8_t(size);
   stock_.flush();
   track(ctx, layout);
   return true;
}

/* Gives the batch's last `vertices` each value that has changed since it opened. */
void Batcher::carry_current_values(const gl_context *ctx, int vertices)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   if (!vtx.vertex_size)
      return;

   const int first = batch_.vertex_count() - vertices;
   for (const Attribute attribute : all_but_position) {
      const gl_vert_attrib slot = attribute_slots[attribute];
      if (!vtx.attr[slot].size || !(key_.inputs.may_carry & bit(attribute)))
         continue;

      const Vec4 value = current_value(ctx, slot);
      if (!(carried_ & bit(attribute))) {
         if (same_bits(value, first_value(ctx, attribute)))
            continue;
         batch_.fill(attribute, 0, first, first_value(ctx, attribute));
         carried_ |= bit(attribute);
      }
      batch_.fill(attribute, first, vertices, value);
   }
}

void Batcher::add_tiles(gl_context *ctx, const Mesh &mesh, const Grid &grid)
{
   for_each_tile(mesh, [&](const Tile &tile) {
      if (!batch_.has_room_for(tile.shape))
         draw(ctx);
      batch_.append(evaluator_, grid, tile);
      carry_current_values(ctx, tile.shape.vertex_count());
   });
}

Fallback Batcher::add_mesh(gl_context *ctx, const Mesh &mesh, const Grid &grid)
{
   if (mesh.empty())
      return Fallback::none;

   if (!takes(mesh)) {
      close(ctx);
      if (!buffer_is_empty(ctx) && !is_long(mesh.dimensions, mesh.loop_length()))
         return key_.fallback == Fallback::none ? Fallback::short_batch : key_.fallback;
      try_to_open(ctx, mesh.dimensions, {mesh.primitive(), true});
   }

   const bool is_culled = key_.culls && evaluator_.is_outside(mesh.dimensions, grid, mesh.columns(),
                                                              mesh.rows(), key_.culling_planes);
   immediate_.stats.culled_meshes += is_culled;
   if (!is_open_) {
      if (is_culled)
         immediate_.skip_mesh(ctx, mesh);
      return is_culled ? Fallback::none : key_.fallback;
   }

   if (!is_culled) {
      if (std::max(mesh.columns().count, mesh.rows().count) > key_.longest_line_strip) {
         close(ctx);
         return Fallback::long_strip;
      }
      add_tiles(ctx, mesh, grid);
      counts_.vertices += mesh.loop_length();
      counts_.meshes++;
   }
   track_vertices(ctx);
   stock_.add_mesh(ctx, mesh);
   return Fallback::none;
}

void Batcher::begin_primitive(gl_context *ctx)
{
   assert(is_open_ && buffer_is_empty(ctx));
   const Layout layout = layout_at_begin();
   track(ctx, {});
   tracked_ = layout;
}

void Batcher::end_primitive(gl_context *ctx, GLenum mode)
{
   const int count = batch_.queue.open_count();
   if (!count)
      return track(ctx, tracked_);

   add_queued_primitive(ctx, mode);
   track_vertices(ctx);
   stock_.add_primitive(ctx, mode, count);
}

/* The queue holds either coordinates, or indices of one grid. */
void Batcher::queue_first_point(const gl_context *ctx, const Point &point)
{
   PointQueue &queue = batch_.queue;
   assert(!queue.open_count());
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
   carry_current_values(ctx, shape->vertex_count());
   counts_.vertices += shape->vertex_count();
   counts_.points += shape->vertex_count();
   counts_.primitives++;
}

void Batcher::draw(gl_context *ctx)
{
   batch_.evaluate_pending(evaluator_);
   const DrawCounts counts = drawer_.draw(ctx, key_, batch_, layout_, std::exchange(carried_, 0));
   Stats &stats = immediate_.stats;
   stats.batched_vertices += batch_.vertex_count();
   stats.batched_draws += counts.draws;
   stats.single_strips += counts.single_strips;
   counts_.has_drawn = true;

   /* A line has two indices in a batch, and a separate triangle three. */
   const Primitive primitive = key_.plan.primitive;
   immediate_.throttle.add_batch(batch_.index_count() / (primitive == Primitive::line_strip  ? 2
                                                         : primitive == Primitive::triangles ? 3
                                                                                             : 1));
   batch_.clear();
}

void Batcher::copy_to_buffer(gl_context *ctx)
{
   batch_.evaluate_pending(evaluator_);
   Vertex values{};
   for (const Attribute attribute : all_but_position)
      values[attribute] = first_value(ctx, attribute);

   for (int tile = 0, first = 0; tile < batch_.tile_count(); tile++) {
      for (const Attribute attribute : all_but_position) {
         if (carried_ & bit(attribute))
            values[attribute] = batch_.array(attribute)[first];
      }
      if (tile == 0 || carried_)
         set_template(ctx, layout_, values);
      immediate_.emit_tile(ctx, batch_, key_.plan, tile, first);
      first += batch_.shape(tile).vertex_count();
   }
   carried_ = 0;
   batch_.clear();
}

void Batcher::close_and_leave(gl_context *ctx, Layout layout)
{
   assert(!_mesa_inside_begin_end(ctx) && buffer_is_empty(ctx));
   is_open_ = false;
   /* Mesa calls FLUSH_VERTICES in some updates of derived state. That must find nothing to do. */
   ctx->Driver.NeedFlush = 0;
   const Vertex values = current_values(ctx);

   /* Mesa's glBegin works only on this thread's context. */
   Stats &stats = immediate_.stats;
   if (counts_.has_drawn || is_long(batch_.dimensions, counts_.vertices) ||
       ctx != _mesa_get_current_context()) {
      if (!batch_.empty())
         draw(ctx);
      stats.batched_meshes += counts_.meshes;
      stats.batched_primitives += counts_.primitives;
      stats.batched_points += counts_.points;
   } else {
      copy_to_buffer(ctx);
      stats.loop_meshes[size_t(Fallback::short_batch)] += counts_.meshes;
      stats.loop_vertices += counts_.vertices - counts_.points;
      stats.immediate_points += counts_.points;
   }

   set_template(ctx, layout, values);
   track(ctx, layout);
   if (stock_.is_empty())
      draw_buffer(ctx);
   ctx->Driver.NeedFlush = FLUSH_STORED_VERTICES | FLUSH_UPDATE_CURRENT;
}

} // namespace evaluators
