/* SPDX-License-Identifier: MIT */
#include "key.h"

#include "planes.h"
#include "quads.h"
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

/* A draw is all that some stages of the draw module, and some drivers, set their state up for. So
 * where stock Mesa ends one, we do too, unless all of the state is known to be indifferent to that.
 */
bool may_merge_draws(const gl_context *ctx, Primitive primitive)
{
   const gl_polygon_attrib &polygon = ctx->Polygon;
   const bool plain_points = !ctx->Point.SmoothFlag && !ctx->Point.PointSprite;
   const bool plain_lines = !ctx->Line.SmoothFlag || !ctx->Line.StippleFlag;
   const bool plain_polygons =
      !polygon.SmoothFlag && !polygon.StippleFlag &&
      (polygon.FrontMode == GL_FILL || (polygon.FrontMode == GL_POINT && plain_points) ||
       (polygon.FrontMode == GL_LINE && !ctx->Line.SmoothFlag && !ctx->Line.StippleFlag));
   const bool plain_primitives = primitive == Primitive::points       ? plain_points
                                 : primitive == Primitive::line_strip ? plain_lines
                                                                      : plain_polygons;

   return plain_primitives && (ctx->RenderMode == GL_RENDER || ctx->RenderMode == GL_SELECT) &&
          !ctx->TransformFeedback.CurrentObject->Active && !has_primitives_query(ctx) &&
          !ctx->ConservativeRasterization && !ctx->IntelConservativeRasterization &&
          !ctx->Color._AdvancedBlendMode && !may_write_memory(ctx->FragmentProgram._Current) &&
          !ctx->FragmentProgram._Current->info.outputs_read;
}

/* Whether the vertex template has only what a batch has arrays for. */
bool template_fits_a_batch(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   return !(vtx.enabled & ~GLbitfield64(slot_bits(~0U))) &&
          std::all_of(attribute_slots.begin(), attribute_slots.end(),
                      [&](gl_vert_attrib slot) { return vtx.attr[slot].type == GL_FLOAT; });
}

Fallback find_fallback(const gl_context *ctx, Primitive primitive)
{
   /* Mesa's GL_SELECT on a GPU uses a geometry shader, and an attribute that glVertex adds. */
   if (_mesa_hw_select_enabled(ctx))
      return Fallback::gpu_selection;

   /* Primitive IDs start again at each glBegin. */
   if (ctx->GeometryProgram._Current || ctx->TessEvalProgram._Current)
      return Fallback::geometry_stage;
   if (reads_primitive_id(ctx->FragmentProgram._Current))
      return Fallback::primitive_id;

   /* A batch shades a grid point once, where the loop shades it twice. */
   if (shader_tells_vertices_apart(ctx))
      return Fallback::vertex_identity;
   if (has_statistics_query(ctx))
      return Fallback::statistics_query;

   if (!template_fits_a_batch(ctx))
      return Fallback::other_attributes;

   if (primitive >= Primitive::triangles) {
      /* The draw module's smoothing, stipple and offset then depend on a draw's first polygon. */
      if (ctx->Polygon.FrontMode != ctx->Polygon.BackMode)
         return Fallback::polygon_modes;
      /* Mesa draws nothing of such a polygon, not even its outline as lines. */
      if (!is_filled(ctx) && ctx->Current.Attrib[VERT_ATTRIB_EDGEFLAG][0] == 0)
         return Fallback::edge_flag;
   }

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
   key.primitives_with_index_buffer = driver.primitives_with_index_buffer;

   const bool may_flatten = primitive != Primitive::quad_strip || !driver.splits_quad_strips;
   key.inputs = choose_inputs(ctx, layout, may_flatten);
   key.merges_draws = may_merge_draws(ctx, primitive);
   key.flattens = key.inputs.has_constant_color && ctx->Light.ShadeModel == GL_SMOOTH;
   if (debug & debug_no_carry)
      key.inputs.may_change = key.inputs.may_carry = 0;
   if (debug & debug_no_skip)
      key.inputs.evaluated = key.inputs.mapped;

   choose_index_plan(ctx, driver, debug, primitive, key.inputs.has_constant_color, key.plan);
   if (first.is_mesh && primitive == Primitive::quad_strip) {
      if (const auto form = form_without_quads(ctx, render_driver))
         key.plan.form = key.plan.unclipped_form = *form;
   }
   key.longest_line_strip =
      primitive == Primitive::line_strip && key.plan.form == IndexForm::separate
         ? std::min(longest_strip, key.limits.longest_draw(primitive))
         : INT64_MAX;
}

} // namespace evaluators
