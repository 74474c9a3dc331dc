#include "draw.h"
#include "immediate.h"

#include <utility>

namespace evaluators {
namespace {

/* What the batch draws a primitive as. Each keeps its vertices, winding and provoking vertex. */
std::optional<Primitive> batch_primitive(const gl_context *ctx, GLenum mode)
{
   switch (mode) {
   case GL_POINTS:
   case GL_LINE_STRIP:
   case GL_QUAD_STRIP:
      return Primitive(mode);
   case GL_LINES:
   case GL_LINE_LOOP:
      return shows_line_strips(ctx) ? std::optional<Primitive>() : Primitive::line_strip;
   case GL_TRIANGLES:
   case GL_TRIANGLE_STRIP:
   case GL_TRIANGLE_FAN:
      return may_separate_triangles(ctx) ? Primitive::triangles : std::optional<Primitive>();
   default:
      return std::nullopt;
   }
}

/* Makes Mesa take every value for a new one, so that it passes the hook. */
void hide_template(gl_context *ctx, Gathering &gathering)
{
   for (const Attribute attribute : {normal, color, tex_coord}) {
      gathering.active_sizes[attribute] =
         std::exchange(ctx->vbo_context.exec.vtx.attr[attribute_slots[attribute]].active_size, 0);
   }
   gathering.past_begin = true;
}

void show_template(gl_context *ctx, Gathering &gathering)
{
   for (const Attribute attribute : {normal, color, tex_coord}) {
      ctx->vbo_context.exec.vtx.attr[attribute_slots[attribute]].active_size =
         gathering.active_sizes[attribute];
   }
   gathering.past_begin = false;
}

/* Leaves Mesa as it would be had nothing been gathered. */
void spill(gl_context *ctx, Module &module)
{
   Gathering &gathering = module.gathering;
   if (gathering.past_begin) {
      show_template(ctx, gathering);
      draw_batch(ctx, module);
      vbo_exec_evaluator_empty_template(ctx);
   }

   gathering.type = 0;
   PointQueue &queue = module.batch.queue;
   const auto dimensions = uint8_t(module.batch.dimensions);
   module.stats.single_points += queue.open_count();
   for (int k = 0; k < queue.open_count(); k++) {
      const auto [u, v] = queue.open_point(k);
      emit_point(ctx, module,
                 queue.grid() ? Point::on_grid(dimensions, int(u), int(v))
                              : Point::at(dimensions, float(u), float(v)));
   }
   queue.drop_open();
}

bool start_batch(gl_context *ctx, Module &module, int dimensions)
{
   if (ctx->vbo_context.exec.vtx.vertex_size)
      return false;

   module.gathering.direct_points = 0;
   const auto primitive = batch_primitive(ctx, ctx->Driver.CurrentExecPrimitive);
   if (!primitive || module.debug.literal || find_obstacle(ctx, *primitive))
      return false;
   open_batch(ctx, module, dimensions, *primitive);
   return true;
}

void start_primitive(gl_context *ctx, Module &module, const Point &point)
{
   PointQueue &queue = module.batch.queue;
   if (point.kind == Point::indices) {
      const Grid grid = current_grid(ctx, point.dimensions);
      if (!queue.grid() || !same_bits(*queue.grid(), grid))
         module.batch.settle(module.evaluator);
      queue.set_grid(&grid);
   } else if (queue.grid()) {
      module.batch.settle(module.evaluator);
      queue.set_grid(nullptr);
   }
   module.gathering.type = point.type();
   point.push_to(queue);
}

} // namespace

/* Outside glBegin and glEnd a vertex is undefined; ours does nothing. */
void execute_unqueued(gl_context *ctx, const Point &point)
{
   Module *module = _mesa_inside_begin_end(ctx) ? get_module(ctx, point.name()) : nullptr;
   if (!module || !module->evaluator.layout(point.dimensions)[position])
      return;

   module->guard.raise(ctx);
   const Gathering &gathering = module->gathering;
   if (gathering.type || (gathering.past_begin && module->batch.dimensions != point.dimensions))
      spill(ctx, *module);

   if (gathering.past_begin || start_batch(ctx, *module, point.dimensions)) {
      start_primitive(ctx, *module, point);
   } else {
      emit_point(ctx, *module, point);
      module->stats.single_points++;
   }
}

} // namespace evaluators

using namespace evaluators;

bool _mesa_evaluators_continue(gl_context *ctx, GLenum mode)
{
   Module &module = *ctx->Evaluators;
   if (module.batch.empty() || batch_primitive(ctx, mode) != module.batch.primitive)
      return false;
   hide_template(ctx, module.gathering);
   return true;
}

void _mesa_evaluators_begin(gl_context *ctx)
{
   _mesa_evaluators_flush(ctx);

   /* One plain vertex in Mesa's buffer would else keep all later primitives from being gathered. */
   int &direct_points = ctx->Evaluators->gathering.direct_points;
   if (direct_points > 2000) {
      direct_points = 0;
      vbo_exec_FlushVertices(ctx, FLUSH_STORED_VERTICES);
   }

   /* Mesa makes one draw of several waiting glBegin calls, or one call of several draws. */
   const gl_eval_attrib &eval = ctx->Eval;
   if (ctx->vbo_context.exec.vtx.prim_count &&
       (eval.Map2Vertex3 || eval.Map2Vertex4 || eval.Map1Vertex3 || eval.Map1Vertex4) &&
       numbers_primitives(ctx))
      FLUSH_VERTICES(ctx, 0, 0);
}

void _mesa_evaluators_end(gl_context *ctx, GLenum mode)
{
   Module &module = *ctx->Evaluators;
   Gathering &gathering = module.gathering;
   if (gathering.past_begin)
      show_template(ctx, gathering);
   if (!std::exchange(gathering.type, 0))
      return;

   Batch &batch = module.batch;
   const std::optional<Shape> shape = batch.queue.open_shape(Primitive(mode));
   if (!shape) {
      batch.queue.drop_open();
      return;
   }

   if (!batch.has_room_for(*shape))
      draw_batch(ctx, module);
   batch.append_queued(module.evaluator, *shape);
   note_tile(ctx, module, *shape);
   module.stats.batched_primitives++;
   module.stats.batched_points += shape->vertex_count();
}

void _mesa_evaluators_set_attribute(gl_context *ctx, unsigned attribute, GLenum type)
{
   Module &module = *ctx->Evaluators;
   if (module.gathering.type || module.gathering.past_begin)
      spill(ctx, module);
   else if (type != GL_FLOAT || !module.inputs.tolerates(attribute))
      _mesa_evaluators_flush(ctx);
}
