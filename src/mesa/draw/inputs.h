/* SPDX-License-Identifier: MIT */
/* Which attributes the current programs read, and from where. Mesa's derived state must be up to
 * date.
 *
 * A program reads an attribute from the vertex, or as a state constant (STATE_CURRENT_ATTRIB, or a
 * material). A new value stays in vbo_exec's vertex template, and reaches the constants only at a
 * flush. So vertices with different values can share a draw only if it is read from the vertex.
 */
#pragma once

#include "../release/mesa_headers.h"
#include "tessellation/batch.h"

namespace evaluators {

/* Mesa's slot for each Attribute. VERT_ATTRIB_* and VBO_ATTRIB_* number these four alike. */
constexpr std::array<gl_vert_attrib, attribute_count> attribute_slots = {
   VERT_ATTRIB_POS, VERT_ATTRIB_NORMAL, VERT_ATTRIB_COLOR0, VERT_ATTRIB_TEX0};

/* Those of the vertex template. */
constexpr std::array all_but_position = {normal, color, tex_coord};

inline GLbitfield slot_bits(Attributes attributes)
{
   GLbitfield bits = 0;
   for (const Attribute attribute : all_attributes)
      bits |= attributes & bit(attribute) ? VERT_BIT(attribute_slots[attribute]) : 0;
   return bits;
}

/* Where a batch's vertices get their attributes. */
struct Inputs {
   /* Has a map. */
   Attributes mapped;
   /* Is in the vertex template once these vertices have been through it: has a map, or earlier
    * vertices have it. The fixed-function programs depend on this.
    */
   Attributes varying;
   /* Has a map, and is read. */
   Attributes evaluated;
   /* Has no map, and may get a new current value without ending the batch. */
   Attributes may_change;
   /* Of those, the ones that are read. After a change the batch "carries" them: it has a
    * copy of the current value in each vertex.
    */
   Attributes may_carry;
   /* The fragment program reads the colour as a constant. A carried colour keeps its exact bits
    * only under flat shading.
    */
   bool has_constant_color;
};

/* Makes the fixed-function programs those for the maps' layout and the template. `may_flatten` is
 * false if flat shading could change more than the colours, such as a quad's diagonal.
 */
Inputs choose_inputs(gl_context *ctx, const Layout &layout, bool may_flatten);

/* The VBO_ATTRIB bits of what is read as a constant even if the vertices have it. */
GLbitfield64 always_read_as_constants(const gl_context *ctx);

/* Whether a shader reads gl_PrimitiveID, gl_DrawID or gl_BaseVertex. */
bool reads_draw_ids(const gl_context *ctx);

bool reads_primitive_id(const gl_program *program);

/* Whether every stage is the fixed function. */
inline bool is_fixed_function(const gl_context *ctx)
{
   return ctx->VertexProgram._VPMode == VP_MODE_FF &&
          ctx->FragmentProgram._Current == ctx->FragmentProgram._TexEnvProgram &&
          !ctx->GeometryProgram._Current && !ctx->TessEvalProgram._Current;
}

} // namespace evaluators
