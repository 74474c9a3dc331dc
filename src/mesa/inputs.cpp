#include "inputs.h"

namespace evaluators {
namespace {

Attributes read_attributes(const gl_context *ctx)
{
   Attributes read = bit(position);
   if (ctx->VertexProgram._VPMode == VP_MODE_FF) {
      if (ctx->RenderMode == GL_SELECT)
         return read;
      read |= bit(color);
      if (ctx->Light.Enabled || ctx->Texture._TexGenEnabled)
         read |= bit(normal);
      const gl_program *fragment = ctx->FragmentProgram._Current;
      if (ctx->Texture._EnabledCoordUnits & 1 || ctx->RenderMode == GL_FEEDBACK || !fragment ||
          fragment->info.inputs_read & VARYING_BIT_TEX0)
         read |= bit(tex_coord);
      return read;
   }

   /* Unlike info.inputs_read, this outlasts a glProgramStringARB that fails. */
   const GLbitfield inputs =
      reinterpret_cast<const gl_vertex_program *>(ctx->VertexProgram._Current)->vert_attrib_mask;
   for (const Attribute attribute : {normal, color, tex_coord}) {
      if (inputs & VERT_BIT(attribute_slots[attribute]))
         read |= bit(attribute);
   }
   return read;
}

} // namespace

Attributes Inputs::choose(const gl_context *ctx, const Layout &layout, bool may_flatten)
{
   Attributes mapped = 0;
   for (const Attribute attribute : all_attributes)
      mapped |= layout[attribute] ? bit(attribute) : 0;
   const Attributes read = read_attributes(ctx);
   from_current_ = read & ~mapped;

   const bool fixed_function = ctx->VertexProgram._VPMode == VP_MODE_FF &&
                               ctx->FragmentProgram._Current == ctx->FragmentProgram._TexEnvProgram;
   constant_color_ = fixed_function && !ctx->Light.Enabled;

   tolerated_ = VERT_BIT_NORMAL;
   /* A program can read the material that tracks the colour. */
   if (fixed_function || !ctx->Light.ColorMaterialEnabled)
      tolerated_ |= VERT_BIT_COLOR0;
   /* See needs_flat_shading(). */
   if (constant_color_ && from_current_ & bit(color) && ctx->Light.ShadeModel == GL_SMOOTH &&
       !may_flatten)
      tolerated_ &= ~VERT_BIT_COLOR0;
   /* These coordinates are constants too, and no state keeps them from being interpolated. */
   if (!fixed_function || !(from_current_ & bit(tex_coord)))
      tolerated_ |= VERT_BIT_TEX0;
   /* Feedback records current values itself, where no shader writes them. */
   if (ctx->RenderMode == GL_FEEDBACK)
      tolerated_ = 0;

   return read & mapped;
}

void Inputs::carry_template(const gl_context *ctx, Batch &batch, int count)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   const int first = batch.vertex_count() - count;

   for (const Attribute attribute : {normal, color, tex_coord}) {
      const gl_vert_attrib slot = attribute_slots[attribute];
      const int size = vtx.attr[slot].size;
      if (!size || !(from_current_ & bit(attribute)))
         continue;

      if (!(carried_ & bit(attribute))) {
         const float *old = ctx->Current.Attrib[slot];
         batch.fill(attribute, 0, first, {old[0], old[1], old[2], old[3]});
         carried_ |= bit(attribute);
      }
      const auto at = [&](int c, float missing) {
         return c < size ? vtx.attrptr[slot][c].f : missing;
      };
      batch.fill(attribute, first, count, {at(0, 0), at(1, 0), at(2, 0), at(3, 1)});
   }
}

} // namespace evaluators
