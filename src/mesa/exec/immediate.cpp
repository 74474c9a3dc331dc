/* Mesa builds each immediate vertex from a template that holds the current values in use, followed
 * by the position. It later copies that template back to ctx->Current.
 */
#include "immediate.h"

#include "../draw/inputs.h"
#include "throttle.h"

#include <algorithm>
#include <utility>

namespace evaluators {
namespace {

constexpr Vec4 defaults = {0, 0, 0, 1};

void copy_components(fi_type *to, const Vec4 &from, int size)
{
   /* Constant sizes compile to plain moves. */
   if (size == 3)
      memcpy(to, from.data(), 3 * sizeof(float));
   else if (size == 4)
      memcpy(to, from.data(), 4 * sizeof(float));
   else if (size == 2)
      memcpy(to, from.data(), 2 * sizeof(float));
   else
      to->f = from[0];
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
      CALL_Vertex4fv(exec_dispatch(ctx), (vertex[position]->data()));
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

/* For run_loop(). It evaluates a few points at a time, so that the kernels can use whole vectors.
 */
class LoopEmitter {
public:
   LoopEmitter(gl_context *ctx, BatchEvaluator &evaluator, const Driver &driver, int dimensions)
      : ctx_(ctx), evaluator_(evaluator), dimensions_(dimensions),
        grid_(current_grid(ctx, dimensions)), throttle_(ctx, driver)
   {
   }

   void begin(Primitive primitive)
   {
      _mesa_Begin(GLenum(primitive));
      counts.primitives++;
   }

   void point(int i, int j)
   {
      u_[count_] = i;
      v_[count_] = j;
      if (++count_ == capacity)
         emit_points();
   }

   void end()
   {
      if (count_)
         emit_points();
      _mesa_End();
   }

   LoopCounts counts{};

private:
   static constexpr int capacity = 16;

   void emit_points()
   {
      for (auto *places : {&u_, &v_})
         std::fill_n(&(*places)[count_], array_slack, (*places)[count_ - 1]);
      std::array<std::array<Vec4, capacity + array_slack>, attribute_count> values;
      evaluator_.evaluate_list(
         {dimensions_, &grid_, u_.data(), v_.data(), count_},
         {values[0].data(), values[1].data(), values[2].data(), values[3].data()});

      const Layout &layout = evaluator_.layout(dimensions_);
      for (int k = 0; k < count_; k++)
         emit_vertex(ctx_, layout, {&values[0][k], &values[1][k], &values[2][k], &values[3][k]});
      throttle_.add(count_);
      counts.vertices += std::exchange(count_, 0);
   }

   gl_context *ctx_;
   BatchEvaluator &evaluator_;
   const int dimensions_;
   const Grid grid_;
   Throttle throttle_;

   int count_ = 0;
   std::array<double, capacity + array_slack> u_, v_;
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

LoopCounts emit_mesh(gl_context *ctx, BatchEvaluator &evaluator, const Driver &driver,
                     const Mesh &mesh)
{
   LoopEmitter emitter(ctx, evaluator, driver, mesh.dimensions);
   run_loop(mesh, emitter);
   return emitter.counts;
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
