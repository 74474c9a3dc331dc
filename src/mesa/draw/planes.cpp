/* SPDX-License-Identifier: MIT */
#include "planes.h"

#include "state.h"

namespace evaluators {
namespace {

/* Transform feedback needs a program, so this rules it out too. */
bool has_fixed_transform(const gl_context *ctx)
{
   const gl_viewport_attrib &viewport = ctx->ViewportArray[0];
   return ctx->VertexProgram._VPMode == VP_MODE_FF && !ctx->GeometryProgram._Current &&
          !ctx->TessEvalProgram._Current &&
          viewport.SwizzleX == GL_VIEWPORT_SWIZZLE_POSITIVE_X_NV &&
          viewport.SwizzleY == GL_VIEWPORT_SWIZZLE_POSITIVE_Y_NV &&
          viewport.SwizzleZ == GL_VIEWPORT_SWIZZLE_POSITIVE_Z_NV &&
          viewport.SwizzleW == GL_VIEWPORT_SWIZZLE_POSITIVE_W_NV;
}

/* The view volume, `x` and `y` times as wide and high, and the user's planes. */
void set_planes(const gl_context *ctx, float x, float y, View &view)
{
   const gl_transform_attrib &state = ctx->Transform;
   std::array<Vec4, View::most_planes> planes;
   static_assert(6 + MAX_CLIP_PLANES <= View::most_planes);

   int count = 0;
   for (const float side : {1.f, -1.f}) {
      planes[count++] = {side, 0, 0, x};
      planes[count++] = {0, side, 0, y};
   }
   if (!state.DepthClampNear && !state.DepthClampFar) {
      /* The geometry shader of hardware selection does not heed glClipControl. */
      const bool from_zero = state.ClipDepthMode == GL_ZERO_TO_ONE && !_mesa_hw_select_enabled(ctx);
      planes[count++] = {0, 0, 1, from_zero ? 0.f : 1.f};
      planes[count++] = {0, 0, -1, 1};
   }
   u_foreach_bit(index, state.ClipPlanesEnabled)
      memcpy(&planes[count++], state._ClipUserPlane[index], sizeof(Vec4));
   view.set(planes.data(), count, ctx->_ModelProjectMatrix.m);
}

/* How many pixels a fragment can be from its primitive. Many drivers draw the part of a point or a
 * wide line that reaches into the viewport.
 */
float reach(const gl_context *ctx, Primitive primitive)
{
   constexpr float smoothing = 2;
   const bool unfilled = primitive >= Primitive::triangles && !is_filled(ctx);
   float size = 0;
   if (unfilled || primitive == Primitive::line_strip)
      size = ctx->Line.Width;
   if (unfilled || primitive == Primitive::points) {
      size = std::max({size, ctx->Point.Size, ctx->Point.MinSize,
                       ctx->Point._Attenuated ? ctx->Point.MaxSize : 0});
   }
   return size + smoothing;
}

} // namespace

bool find_clipping_planes(const gl_context *ctx, View &view)
{
   if (!has_fixed_transform(ctx) || ctx->Transform.DepthClampNear != ctx->Transform.DepthClampFar)
      return false;
   set_planes(ctx, 1, 1, view);
   return true;
}

bool find_culling_planes(const gl_context *ctx, Primitive primitive, View &view)
{
   const gl_viewport_attrib &viewport = ctx->ViewportArray[0];
   /* In feedback, a clipped line can still decide the token of the next. */
   if (!has_fixed_transform(ctx) || ctx->RenderMode == GL_FEEDBACK || has_primitives_query(ctx) ||
       has_statistics_query(ctx) || ctx->Polygon.FrontMode == GL_FILL_RECTANGLE_NV ||
       viewport.Width < 1 || viewport.Height < 1)
      return false;

   const float pixels = reach(ctx, primitive);
   set_planes(ctx, 1 + 2 * pixels / viewport.Width, 1 + 2 * pixels / viewport.Height, view);
   return true;
}

} // namespace evaluators
