/* Mesa builds each immediate vertex from a template that holds the current values in use, followed
 * by the position. It later copies that template back to ctx->Current.
 */
#include "immediate.h"

#include "core/loop.h"
#include "throttle.h"

#include <algorithm>

namespace evaluators {
namespace {

constexpr Vec4 defaults = {0, 0, 0, 1};

void copy_components(fi_type *to, const Vec4 &from, int size)
{
   for (int c = 0; c < 4 && c < size; c++)
      to[c].f = from[c];
}

/* Makes room in the template. Mesa leaves a new or grown slot unset, since glColor and the like go
 * on to fill it, so the current value is put back, all of it.
 */
void widen(gl_context *ctx, gl_vert_attrib slot, int size)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   Vec4 current = defaults;
   if (vtx.attr[slot].size)
      memcpy(current.data(), vtx.attrptr[slot], vtx.attr[slot].size * sizeof(float));
   else
      memcpy(current.data(), ctx->Current.Attrib[slot], sizeof(current));

   /* The size also outlasts glPopAttrib, as the number of components that later draws read. */
   size = std::max(size, int(ctx->vbo_context.current[slot].Format._ElementSize / sizeof(float)));
   for (int c = size; c < 4; c++) {
      if (current[c] != defaults[c])
         size = c + 1;
   }
   vbo_exec_evaluator_widen(ctx, slot, size);
   copy_components(vtx.attrptr[slot], current, size);
}

bool too_narrow(const gl_context *ctx, const Layout &layout, Attribute attribute)
{
   const auto &format = ctx->vbo_context.exec.vtx.attr[attribute_slots[attribute]];
   return format.size < layout[attribute] || (attribute == position && format.type != GL_FLOAT);
}

ATTRIBUTE_NOINLINE void widen_all(gl_context *ctx, const Layout &layout)
{
   for (const Attribute attribute : all_but_position) {
      if (too_narrow(ctx, layout, attribute))
         widen(ctx, attribute_slots[attribute], layout[attribute]);
   }
   if (too_narrow(ctx, layout, position))
      vbo_exec_evaluator_widen(ctx, VBO_ATTRIB_POS, layout[position]);
}

/* Writes all of the next vertex but its position. */
ATTRIBUTE_NOINLINE void fill_template(gl_context *ctx, const Layout &layout, const Arrays &vertex)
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

/* `vertex` points to one value of each attribute. */
ALWAYS_INLINE void emit_vertex(gl_context *ctx, const Layout &layout, const Arrays &vertex)
{
   /* Accelerated selection has a glVertex of its own, and reads only positions. */
   if (unlikely(_mesa_hw_select_enabled(ctx))) {
      CALL_Vertex4fv(dispatch_tables(ctx).exec, (vertex[position]->data()));
      return;
   }

   if (unlikely(too_narrow(ctx, layout, position) || too_narrow(ctx, layout, normal) ||
                too_narrow(ctx, layout, color) || too_narrow(ctx, layout, tex_coord)))
      widen_all(ctx, layout);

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
   if (unlikely(++vtx.vert_count >= vtx.max_vert))
      vbo_exec_evaluator_wrap(ctx);
}

/* For evaluate_loop(). */
struct LoopSink {
   gl_context *ctx;
   const Layout &layout;
   Stats &stats;
   Throttle throttle;

   void begin(Primitive primitive)
   {
      _mesa_Begin(GLenum(primitive));
      stats.loop_primitives++;
   }

   void vertices(const Arrays &arrays, int count)
   {
      for (int k = 0; k < count; k++)
         emit_vertex(ctx, layout, {arrays[0] + k, arrays[1] + k, arrays[2] + k, arrays[3] + k});
      throttle.add(count);
      stats.loop_vertices += count;
   }

   static void end() { _mesa_End(); }
};

} // namespace

void emit_point(gl_context *ctx, Evaluator &evaluator, const Point &point)
{
   const int dimensions = point.dimensions;
   Vertex vertex;
   if (point.kind == Point::coordinates)
      evaluator.evaluate_coord(dimensions, float(point.u), float(point.v), vertex);
   else
      evaluator.evaluate_point(dimensions, current_grid(ctx, dimensions), int(point.u),
                               int(point.v), vertex);
   emit_vertex(ctx, evaluator.layout(dimensions), {&vertex[0], &vertex[1], &vertex[2], &vertex[3]});
}

void emit_mesh(gl_context *ctx, BatchEvaluator &evaluator, const Driver &driver, const Mesh &mesh,
               Stats &stats)
{
   LoopSink sink = {ctx, evaluator.layout(mesh.dimensions), stats, {ctx, driver}};
   evaluate_loop(evaluator, mesh, current_grid(ctx, mesh.dimensions), sink);
}

bool has_stale_constant(const gl_context *ctx)
{
   const vbo_context &vbo = ctx->vbo_context;
   const auto &vtx = vbo.exec.vtx;
   for (uint64_t slots = vtx.enabled & always_read_as_constants(ctx); slots;) {
      const int slot = u_bit_scan64(&slots);
      Vec4 value = defaults;
      memcpy(value.data(), vtx.attrptr[slot], vtx.attr[slot].size * sizeof(float));
      if (!same_bits(value, *reinterpret_cast<const Vec4 *>(vbo.current[slot].Ptr)))
         return true;
   }
   return false;
}

} // namespace evaluators
