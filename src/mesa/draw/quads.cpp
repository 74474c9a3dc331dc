/* SPDX-License-Identifier: MIT */
#include "quads.h"

#include "../debug/options.h"
#include "inputs.h"
#include "state.h"

namespace evaluators {
namespace {

bool emulates_quads(const gl_context *ctx, const Driver &driver)
{
   return driver.emulates_quads && ctx->RenderMode == GL_RENDER;
}

bool facing_matters(const gl_context *ctx)
{
   const shader_info &fragment = ctx->FragmentProgram._Current->info;
   return ctx->Polygon.CullFlag || ctx->Polygon.FrontMode != ctx->Polygon.BackMode ||
          _mesa_vertex_program_two_side_enabled(ctx) || _mesa_stencil_is_two_sided(ctx) ||
          fragment.inputs_read & VARYING_BIT_FACE ||
          BITSET_TEST(fragment.system_values_read, SYSTEM_VALUE_FRONT_FACE);
}

/* Whether nothing is needed of an unfilled quad but plain lines or points. */
bool shader_can_leave_unfilled(const gl_context *ctx)
{
   const gl_polygon_attrib &polygon = ctx->Polygon;
   return !facing_matters(ctx) &&
          (polygon.FrontMode == GL_LINE ? !ctx->Line.SmoothFlag && !polygon.OffsetLine
                                        : !polygon.OffsetPoint);
}

} // namespace

Primitive choose_fill(gl_context *ctx, const Driver &driver)
{
   if (likely(!emulates_quads(ctx, driver) || is_filled(ctx)))
      return options().fill;
   if (ctx->NewState)
      _mesa_update_state(ctx);
   return shader_can_leave_unfilled(ctx) ? options().fill : Primitive::triangle_strip;
}

std::optional<IndexForm> form_without_quads(const gl_context *ctx, const Driver &driver)
{
   if (!emulates_quads(ctx, driver) || options().debug & debug_no_quads || !is_filled(ctx) ||
       shader_tells_vertices_apart(ctx) || reads_primitive_id(ctx->FragmentProgram._Current) ||
       has_statistics_query(ctx))
      return std::nullopt;
   return provoking_vertex_is_last(ctx) ? IndexForm::triangles_last : IndexForm::triangles_first;
}

} // namespace evaluators
