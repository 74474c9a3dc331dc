/* SPDX-License-Identifier: MIT */
/* Gallium's draw module has a fast path, and a pipeline of stages (draw_pipeline) for what that
 * cannot do. One clipped vertex sends its whole draw through the pipeline, where a quad's two
 * triangles change places and slivers are culled by another formula. So what may be clipped must
 * not share a draw with what the loop would have drawn on the fast path.
 */
#include "index_plan.h"

#include "inputs.h"
#include "planes.h"
#include "state.h"

namespace evaluators {
namespace {

/* The pipeline visits every vertex of a draw each time that it has sent on a hundred or so. */
constexpr int best_pipeline_length = 256;

bool degenerate_polygons_are_invisible(const gl_context *ctx)
{
   return ctx->RenderMode == GL_RENDER && is_filled(ctx) && !ctx->Polygon.SmoothFlag &&
          !ctx->ConservativeRasterization && !ctx->IntelConservativeRasterization &&
          !has_primitives_query(ctx) && !ctx->TransformFeedback.CurrentObject->Active;
}

/* Whether every quad goes through the pipeline, clipped or not. */
bool needs_draw_pipeline(const gl_context *ctx)
{
   const gl_polygon_attrib &polygon = ctx->Polygon;
   assert(polygon.FrontMode == polygon.BackMode);
   return ctx->RenderMode != GL_RENDER ||
          ((polygon.FrontMode == GL_LINE || polygon.FrontMode == GL_POINT) &&
           !(polygon.CullFlag && polygon.CullFaceMode == GL_FRONT_AND_BACK));
}

/* Whether all that becomes of an unclipped quad is its four lines. */
bool outlines_are_lines(const gl_context *ctx, bool has_constant_color)
{
   const gl_polygon_attrib &polygon = ctx->Polygon;
   return ctx->RenderMode == GL_RENDER && polygon.FrontMode == GL_LINE &&
          polygon.BackMode == GL_LINE && !polygon.CullFlag && !polygon.OffsetLine &&
          !polygon.StippleFlag && !ctx->Line.StippleFlag &&
          !(ctx->Light.Enabled && ctx->Light.Model.TwoSide) &&
          (ctx->Light.ShadeModel == GL_SMOOTH || has_constant_color) &&
          !has_primitives_query(ctx) && is_fixed_function(ctx);
}

struct Forms {
   IndexForm best;
   /* If `best` depends on clipping, and the planes are not known. */
   IndexForm otherwise = best;
   IndexForm unclipped = best;
};

constexpr Forms joined_if_unclipped = {IndexForm::joined_if_unclipped, IndexForm::separate,
                                       IndexForm::joined};

Forms filled_strip_forms(const gl_context *ctx, const Driver &driver, DebugFlags debug,
                         Primitive primitive, bool has_constant_color)
{
   const bool may_join = !(debug & debug_no_join) && degenerate_polygons_are_invisible(ctx);
   const bool may_use_quads = primitive == Primitive::quad_strip && !(debug & debug_no_quads) &&
                              provoking_vertex_is_last(ctx);
   const bool only_edges_show = may_use_quads && outlines_are_lines(ctx, has_constant_color);

   if (may_use_quads && driver.is_software && needs_draw_pipeline(ctx))
      return {IndexForm::quads, IndexForm::quads,
              only_edges_show ? IndexForm::outlines : IndexForm::quads};
   if (may_join)
      return driver.may_use_draw_module ? joined_if_unclipped : Forms{IndexForm::joined};
   if (may_use_quads && driver.converts_strips_as_quads)
      return {IndexForm::quads};
   /* Separate quads have a strip's edges, but on a GPU they may have other diagonals. */
   return {IndexForm::separate, IndexForm::separate,
           only_edges_show ? IndexForm::quads : IndexForm::separate};
}

Forms choose_forms(const gl_context *ctx, const Driver &driver, DebugFlags debug,
                   Primitive primitive, bool has_constant_color)
{
   if (is_filled_strip(primitive))
      return filled_strip_forms(ctx, driver, debug, primitive, has_constant_color);
   if (debug & debug_no_join || (primitive == Primitive::line_strip && shows_line_strips(ctx)))
      return {IndexForm::separate};
   if (primitive == Primitive::triangles && ctx->Polygon.CullFlag && driver.may_use_draw_module &&
       ctx->RenderMode == GL_RENDER)
      return joined_if_unclipped;
   return {IndexForm::joined};
}

} // namespace

void choose_index_plan(const gl_context *ctx, const Driver &driver, DebugFlags debug,
                       Primitive primitive, bool has_constant_color, IndexPlan &plan)
{
   const Forms forms = choose_forms(ctx, driver, debug, primitive, has_constant_color);
   const bool knows_planes =
      forms.unclipped != forms.best && find_clipping_planes(ctx, plan.clipping);

   plan.primitive = primitive;
   plan.form = knows_planes ? forms.best : forms.otherwise;
   plan.unclipped_form = knows_planes ? forms.unclipped : forms.otherwise;
   plan.best_length = max_indices;
   if (primitive == Primitive::points && driver.may_use_draw_module)
      plan.best_length = 2 * best_pipeline_length;
   else if (driver.is_software)
      plan.best_length = best_pipeline_length;
}

} // namespace evaluators
