#include "key.h"

#include "planes.h"
#include "state.h"

namespace evaluators {
namespace {

constexpr GLbitfield line_modes = 1 << GL_LINES | 1 << GL_LINE_LOOP | 1 << GL_LINE_STRIP;
constexpr GLbitfield triangle_modes =
   1 << GL_TRIANGLES | 1 << GL_TRIANGLE_STRIP | 1 << GL_TRIANGLE_FAN;

/* What a batch holds, if it opens with this mode of glBegin. */
Primitive batch_primitive(GLenum mode)
{
   return mode == GL_POINTS            ? Primitive::points
          : line_modes >> mode & 1     ? Primitive::line_strip
          : triangle_modes >> mode & 1 ? Primitive::triangles
                                       : Primitive::quad_strip;
}

/* Without a depth buffer, llvmpipe draws some pairs of triangles as a rectangle, by other
 * arithmetic. Which pairs depends on whether they are separate or a strip, and on whether they are
 * indexed.
 */
bool triangles_may_become_rectangles(const gl_context *ctx)
{
   return !ctx->DrawBuffer->Visual.depthBits;
}

/* Those that keep their vertices, winding and provoking vertex in such a batch. */
GLbitfield joinable_modes(const gl_context *ctx, DebugFlags debug, Primitive primitive)
{
   if (primitive == Primitive::line_strip && !shows_line_strips(ctx) && !(debug & debug_no_join))
      return line_modes;
   if (primitive == Primitive::triangles)
      return provoking_vertex_is_last(ctx) && !triangles_may_become_rectangles(ctx) ? triangle_modes
                                                                                    : 0;
   /* A batch has triangle strips only as the rows of meshes. */
   return primitive == Primitive::triangle_strip ? 0 : 1U << unsigned(primitive);
}

/* info.writes_memory also counts transform feedback, which records a batch just as the loop. */
bool may_write_memory(const shader_info &info)
{
   return info.num_ssbos || info.num_abos || info.num_images || info.uses_bindless;
}

/* The vertex template, if it has the flag, is newer than ctx->Current. */
bool edge_flag(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   return (vtx.attr[VBO_ATTRIB_EDGEFLAG].size ? vtx.attrptr[VBO_ATTRIB_EDGEFLAG]->f
                                              : ctx->Current.Attrib[VERT_ATTRIB_EDGEFLAG][0]) != 0;
}

Fallback find_fallback(const gl_context *ctx, Primitive primitive)
{
   const gl_program *vertex = ctx->VertexProgram._Current;

   /* Mesa's GL_SELECT on a GPU uses a geometry shader, and an attribute that glVertex adds. */
   if (_mesa_hw_select_enabled(ctx))
      return Fallback::gpu_selection;

   /* Primitive IDs start again at each glBegin. */
   if (ctx->GeometryProgram._Current || ctx->TessEvalProgram._Current)
      return Fallback::geometry_stage;
   if (reads_primitive_id(ctx->FragmentProgram._Current))
      return Fallback::primitive_id;

   /* A batch shades a grid point once, where the loop shades it twice. */
   if (any_set(vertex->info.system_values_read) || may_write_memory(vertex->info))
      return Fallback::vertex_identity;
   if (has_statistics_query(ctx))
      return Fallback::statistics_query;

   /* Mesa culls a polygon whose current edge flag is off, but not if the flag is in its vertices.
    */
   if (primitive >= Primitive::triangles && !is_filled(ctx) && !edge_flag(ctx))
      return Fallback::edge_flag;

   if (primitive == Primitive::triangle_strip && triangles_may_become_rectangles(ctx))
      return Fallback::no_depth_buffer;

   return Fallback::none;
}

} // namespace

void compute_key(gl_context *ctx, const Driver &render_driver, DebugFlags debug,
                 FirstPrimitive first, const Layout &layout, Key &key)
{
   const auto mode = GLenum(first.mode);
   const Primitive primitive = first.is_mesh ? first.mode : batch_primitive(mode);
   key.culls = !(debug & (debug_no_cull | debug_no_batch)) &&
               find_culling_planes(ctx, primitive, key.culling_planes);
   key.modes = joinable_modes(ctx, debug, primitive);
   key.fallback = debug & debug_no_batch                       ? Fallback::debug_option
                  : !first.is_mesh && !(key.modes >> mode & 1) ? Fallback::primitive_mode
                                                               : find_fallback(ctx, primitive);
   if (key.fallback != Fallback::none)
      return;

   /* Selection and feedback go through the state tracker's own draw module, on any driver. */
   const Driver driver = ctx->RenderMode == GL_RENDER ? render_driver : Driver::software();
   key.limits = driver.limits();

   const bool may_flatten = primitive != Primitive::quad_strip || !driver.splits_quad_strips;
   key.inputs = choose_inputs(ctx, layout, may_flatten);
   key.flattens = key.inputs.has_constant_color && ctx->Light.ShadeModel == GL_SMOOTH;
   if (debug & debug_no_carry)
      key.inputs.may_change = key.inputs.may_carry = 0;
   if (debug & debug_no_skip)
      key.inputs.evaluated = key.inputs.mapped;

   choose_index_plan(ctx, driver, debug, primitive, key.inputs.has_constant_color, key.plan);
   key.longest_line_strip =
      primitive == Primitive::line_strip && key.plan.form == IndexForm::separate
         ? std::min(longest_strip, key.limits.longest_draw(primitive))
         : INT64_MAX;
}

} // namespace evaluators
