/* SPDX-License-Identifier: MIT */
#include "immediate.h"

#include "../draw/quads.h"
#include "tessellation/loop.h"

namespace evaluators {
namespace {

/* One value of each attribute. */
using Values = std::array<const Vec4 *, attribute_count>;

bool too_narrow(const gl_context *ctx, const Layout &layout, Attribute attribute)
{
   const auto &format = ctx->vbo_context.exec.vtx.attr[attribute_slots[attribute]];
   return format.size < layout[attribute] || (attribute == position && format.type != GL_FLOAT);
}

ALWAYS_INLINE bool any_too_narrow(const gl_context *ctx, const Layout &layout)
{
   return too_narrow(ctx, layout, position) || too_narrow(ctx, layout, normal) ||
          too_narrow(ctx, layout, color) || too_narrow(ctx, layout, tex_coord);
}

ATTRIBUTE_NOINLINE void widen_all(gl_context *ctx, const Layout &layout, StockBuffer &stock)
{
   assert(_mesa_inside_begin_end(ctx));
   for (const Attribute attribute : {normal, color, tex_coord, position}) {
      if (too_narrow(ctx, layout, attribute))
         widen(ctx, attribute, room_for(ctx, attribute, layout[attribute]));
   }
   stock.flush();
}

/* Writes all of the next vertex but its position. */
ATTRIBUTE_NOINLINE void fill_template(gl_context *ctx, const Layout &layout, const Values &vertex)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   memcpy(vtx.buffer_ptr, vtx.vertex, vtx.vertex_size_no_pos * sizeof(fi_type));
   for (const Attribute attribute : all_but_position) {
      const gl_vert_attrib slot = attribute_slots[attribute];
      if (layout[attribute])
         copy_components(vtx.buffer_ptr + (vtx.attrptr[slot] - vtx.vertex), *vertex[attribute],
                         vtx.attr[slot].size);
   }
}

ALWAYS_INLINE void emit_vertex(gl_context *ctx, const Layout &layout, const Values &vertex,
                               Immediate &path)
{
   /* Accelerated selection has a glVertex of its own, and reads only positions. */
   if (unlikely(_mesa_hw_select_enabled(ctx))) {
      CALL_Vertex4fv(dispatch_tables(ctx).exec, (vertex[position]->data()));
      return;
   }

   if (unlikely(any_too_narrow(ctx, layout)))
      widen_all(ctx, layout, path.stock);

   auto &vtx = ctx->vbo_context.exec.vtx;
   fi_type *const to = vtx.buffer_ptr;
   if (unlikely(!to))
      return; /* Mesa has raised GL_OUT_OF_MEMORY */

   /* Whole values may overrun: into the position, and into the extra vertex that Mesa allows. */
   const unsigned template_size = vtx.vertex_size_no_pos;
   if (template_size == layout[normal])
      memcpy(to, vertex[normal], sizeof(Vec4));
   else
      fill_template(ctx, layout, vertex);
   memcpy(to + template_size, vertex[position], sizeof(Vec4));

   vtx.buffer_ptr += vtx.vertex_size;
   if (unlikely(++vtx.vert_count >= vtx.max_vert)) {
      path.throttle.add(vtx.vert_count - vtx.draw[vtx.prim_count - 1].start);
      vbo_exec_evaluator_wrap(ctx);
   }
}

/* Draws primitives by glBegin and glEnd calls of its own. With a cell, they are quad strips, and it
 * draws that for each quad.
 */
class Emitter {
public:
   Emitter(gl_context *ctx, Immediate &path, const Layout &layout, const Cell *cell)
      : ctx_(ctx), path_(path), layout_(layout), cell_(cell)
   {
      assert(!path.is_emitting && !_mesa_inside_begin_end(ctx));
      path.is_emitting = true;
   }
   Emitter(const Emitter &) = delete;
   Emitter &operator=(const Emitter &) = delete;
   ~Emitter() { path_.is_emitting = false; }

   void begin(Primitive primitive)
   {
      _mesa_Begin(GLenum(cell_ ? cell_->primitive : primitive));
      assert(_mesa_inside_begin_end(ctx_));
      count_ = 0;
   }

   ALWAYS_INLINE void vertex(const Values &values)
   {
      if (unlikely(cell_))
         add_corner(values);
      else
         emit_vertex(ctx_, layout_, values, path_);
   }

   static void end() { _mesa_End(); }

private:
   ATTRIBUTE_NOINLINE void add_corner(const Values &values)
   {
      if (any_too_narrow(ctx_, layout_))
         widen_all(ctx_, layout_, path_.stock);
      for (const Attribute attribute : all_attributes) {
         if (layout_[attribute])
            corners_[count_ % 4][attribute] = *values[attribute];
      }
      if (++count_ < 4 || count_ % 2)
         return;
      for (int k = 0; k < cell_->count; k++) {
         const Vertex &corner = corners_[(count_ + cell_->corners[k]) % 4];
         emit_vertex(ctx_, layout_, {&corner[0], &corner[1], &corner[2], &corner[3]}, path_);
      }
   }

   gl_context *ctx_;
   Immediate &path_;
   const Layout &layout_;
   const Cell *cell_;
   uint64_t count_ = 0;
   std::array<Vertex, 4> corners_; /* the strip's last vertices, in a ring */
};

/* For evaluate_loop(). */
struct LoopSink {
   gl_context *ctx;
   Immediate &path;
   Emitter emitter;
   GLenum mode = 0;
   int64_t length = 0;

   void begin(Primitive primitive)
   {
      emitter.begin(primitive);
      mode = GLenum(primitive);
      length = 0;
   }

   void vertices(const Arrays &arrays, int count)
   {
      for (int k = 0; k < count; k++)
         emitter.vertex({arrays[0] + k, arrays[1] + k, arrays[2] + k, arrays[3] + k});
      length += count;
   }

   void end()
   {
      Emitter::end();
      if (path.stock.add_primitive(ctx, mode, length))
         draw_buffer(ctx);
      path.stats.loop_primitives++;
      path.stats.loop_vertices += length;
   }
};

/* For run_shape(). */
struct TileSink {
   const Batch &batch;
   Emitter emitter;

   void begin(Primitive primitive) { emitter.begin(primitive); }

   void vertex(int k)
   {
      emitter.vertex({batch.array(position) + k, batch.array(normal) + k, batch.array(color) + k,
                      batch.array(tex_coord) + k});
   }

   static void end() { Emitter::end(); }
};

} // namespace

void Immediate::emit_point(gl_context *ctx, const Point &point)
{
   assert(_mesa_inside_begin_end(ctx));
   const int dimensions = point.dimensions;
   Vertex vertex;
   if (point.kind == Point::coordinates)
      evaluator.evaluate_coord(dimensions, float(point.u), float(point.v), vertex);
   else
      evaluator.evaluate_point(dimensions, current_grid(ctx, dimensions), int(point.u),
                               int(point.v), vertex);
   emit_vertex(ctx, evaluator.layout(dimensions), {&vertex[0], &vertex[1], &vertex[2], &vertex[3]},
               *this);
   stats.immediate_points++;
}

void Immediate::emit_mesh(gl_context *ctx, const Mesh &mesh)
{
   const auto form =
      mesh.primitive() == Primitive::quad_strip ? form_without_quads(ctx, driver) : std::nullopt;
   LoopSink sink = {
      ctx, *this, {ctx, *this, evaluator.layout(mesh.dimensions), form ? cell_of(*form) : nullptr}};
   evaluate_loop(evaluator, mesh, current_grid(ctx, mesh.dimensions), sink);
}

void Immediate::skip_mesh(gl_context *ctx, const Mesh &mesh)
{
   const Layout &layout = evaluator.layout(mesh.dimensions);
   Emitter emitter(ctx, *this, layout, nullptr);
   emitter.begin(mesh.primitive());
   if (any_too_narrow(ctx, layout))
      widen_all(ctx, layout, stock);
   Emitter::end();
   stock.add_mesh(ctx, mesh);
   ctx->Driver.NeedFlush |= FLUSH_STORED_VERTICES;
}

void Immediate::emit_tile(gl_context *ctx, const Batch &batch, const IndexPlan &plan, int tile,
                          int first)
{
   const Layout &layout = evaluator.layout(batch.dimensions);
   assert(!any_too_narrow(ctx, layout));
   const Cell *cell = plan.form > IndexForm::outlines ? cell_of(plan.form) : nullptr;
   TileSink sink = {batch, {ctx, *this, layout, cell}};
   run_shape(batch.shape(tile), plan.primitive, first, sink);
}

} // namespace evaluators
