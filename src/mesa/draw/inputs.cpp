/* SPDX-License-Identifier: MIT */
#include "inputs.h"

#include "materials.h"

#include <algorithm>

namespace evaluators {
namespace {

std::array<const gl_program *, 4> later_stages(const gl_context *ctx)
{
   return {ctx->TessCtrlProgram._Current, ctx->TessEvalProgram._Current,
           ctx->GeometryProgram._Current, ctx->FragmentProgram._Current};
}

/* VBO_ATTRIB bits. */
GLbitfield64 constants_of(const gl_context *ctx, const gl_program *program)
{
   const gl_program_parameter_list *list = program ? program->Parameters : nullptr;
   if (!list)
      return 0;

   GLbitfield64 bits = 0;
   if (list->StateFlags & _NEW_MATERIAL) {
      const GLbitfield materials = materials_read_by(*program);
      bits |= GLbitfield64(materials) << VBO_ATTRIB_FIRST_MATERIAL;
      if (ctx->Light.ColorMaterialEnabled && materials & ctx->Light._ColorMaterialBitmask)
         bits |= VERT_BIT_COLOR0;
   }
   if (list->StateFlags & _NEW_CURRENT_ATTRIB) {
      for (int i = list->FirstStateVarIndex; i <= list->LastStateVarIndex; i++) {
         const gl_state_index16 *state = list->Parameters[i].StateIndexes;
         if (state[0] == STATE_CURRENT_ATTRIB || state[0] == STATE_CURRENT_ATTRIB_MAYBE_VP_CLAMPED)
            bits |= VERT_BIT(state[1]);
      }
   }
   return bits;
}

Attributes attributes_in(GLbitfield64 slots)
{
   Attributes attributes = 0;
   for (const Attribute attribute : all_attributes)
      attributes |= slots & VERT_BIT(attribute_slots[attribute]) ? bit(attribute) : 0;
   return attributes;
}

} // namespace

/* Once the vertices have an attribute, Mesa makes new fixed-function programs that read it from
 * there. A shader cannot change so. Nor can the fixed-function fragment program behind a vertex
 * shader: it reads the current value of each varying that the shader does not write.
 */
GLbitfield64 always_read_as_constants(const gl_context *ctx)
{
   if (is_fixed_function(ctx))
      return 0;

   GLbitfield64 bits = 0;
   if (ctx->VertexProgram._VPMode != VP_MODE_FF)
      bits |= constants_of(ctx, ctx->VertexProgram._Current);
   for (const gl_program *program : later_stages(ctx))
      bits |= constants_of(ctx, program);
   /* st_cb_feedback.c records the current values where no shader writes them. */
   if (ctx->RenderMode == GL_FEEDBACK)
      bits |= VERT_BIT_COLOR0 | VERT_BIT_TEX0;
   return bits;
}

Inputs choose_inputs(gl_context *ctx, const Layout &layout, bool may_flatten)
{
   Inputs inputs{};
   for (const Attribute attribute : all_attributes)
      inputs.mapped |= layout[attribute] ? bit(attribute) : 0;
   inputs.varying = inputs.mapped | attributes_in(ctx->vbo_context.exec.vtx.enabled);
   _mesa_set_varying_vp_inputs(ctx, slot_bits(inputs.varying));
   if (ctx->NewState)
      _mesa_update_state(ctx);

   /* Unlike info.inputs_read, vert_attrib_mask outlasts a glProgramStringARB that fails. */
   const gl_program *vertex = ctx->VertexProgram._Current;
   const Attributes from_vertex =
      attributes_in(reinterpret_cast<const gl_vertex_program *>(vertex)->vert_attrib_mask);
   const Attributes vertex_constants = attributes_in(constants_of(ctx, vertex));
   const Attributes fragment_constants =
      attributes_in(constants_of(ctx, ctx->FragmentProgram._Current));
   inputs.evaluated = inputs.mapped & (from_vertex | bit(position));

   /* A fragment's constant would be interpolated if it were carried, and so lose its last bit. */
   inputs.has_constant_color = is_fixed_function(ctx) && fragment_constants & bit(color);
   const bool keeps_color =
      inputs.has_constant_color && (may_flatten || ctx->Light.ShadeModel == GL_FLAT);
   /* Lighting takes a tracked colour from the vertex by other arithmetic than from a constant. */
   const bool lights_color = ctx->VertexProgram._VPMode == VP_MODE_FF && ctx->Light.Enabled &&
                             ctx->Light.ColorMaterialEnabled && !(inputs.varying & bit(color));
   const Attributes fixed = attributes_in(always_read_as_constants(ctx)) |
                            (lights_color ? bit(color) : 0) |
                            (fragment_constants & ~(keeps_color ? bit(color) : 0));

   inputs.may_change = (bit(normal) | bit(color) | bit(tex_coord)) & ~fixed & ~inputs.mapped;
   inputs.may_carry = inputs.may_change & (from_vertex | vertex_constants | fragment_constants);
   return inputs;
}

bool reads_primitive_id(const gl_program *program)
{
   return program && (program->info.inputs_read & VARYING_BIT_PRIMITIVE_ID ||
                      BITSET_TEST(program->info.system_values_read, SYSTEM_VALUE_PRIMITIVE_ID));
}

bool reads_draw_ids(const gl_context *ctx)
{
   const gl_program *vertex = ctx->VertexProgram._Current;
   const auto stages = later_stages(ctx);
   return std::any_of(stages.begin(), stages.end(), reads_primitive_id) ||
          BITSET_TEST(vertex->info.system_values_read, SYSTEM_VALUE_DRAW_ID) ||
          BITSET_TEST(vertex->info.system_values_read, SYSTEM_VALUE_BASE_VERTEX);
}

} // namespace evaluators
