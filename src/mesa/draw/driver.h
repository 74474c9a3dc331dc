/* SPDX-License-Identifier: MIT */
/* What the glue has to know of a Gallium driver. */
#pragma once

#include "../release/release.h"
#include "tessellation/draw_call.h"

namespace evaluators {

/* No cap says whether a driver uses Gallium's draw module, so only llvmpipe and softpipe are taken
 * to do so for certain. Any other driver gets ordinary draws from a vertex buffer:
 * docs/internals.md lists the forms.
 */
struct Driver {
   /* Draws go unchanged to the draw module, which reads vertices in place. */
   bool is_software;

   /* Drivers that draw everything with the draw module take user memory. So do some GPU drivers. */
   bool may_use_draw_module;

   /* A GPU cuts quad strips into triangles, by rules that may depend on the shade model. */
   bool splits_quad_strips;

   /* The driver lacks quad strips, and Gallium makes the same of a strip as of separate quads. */
   bool converts_strips_as_quads;

   /* zink takes quads only to pass them through a geometry shader of its own. */
   bool emulates_quads;

   /* llvmpipe only sorts primitives into a scene, and its threads sleep until that is flushed. */
   bool draws_at_flush;

   /* softpipe holds no work, and a flush rounds its blended colours. */
   bool draws_at_once;

   /* A bit for each mode that a GPU draws by itself. Gallium converts the others, for which it
    * reads the indices, so those stay in user memory. Only u_threaded_context makes user indices
    * safe for every driver: without it, zink leaks them, and uploads only those of a call's first
    * draw.
    */
   unsigned primitives_with_index_buffer;

   /* llvmpipe, softpipe, and any driver's selection and feedback. */
   static Driver software() { return {true, true, false, false, false, false, false, 0}; }

   static Driver of(const Caps &caps)
   {
      const bool strips = caps.supported_prim_modes >> GL_QUAD_STRIP & 1;
      const bool quads = caps.supported_prim_modes >> GL_QUADS & 1;
      const bool software = caps.user_vertex_buffers && caps.accelerated == 0 && strips;
      const auto is_named = [&](std::string_view name) { return caps.name.rfind(name, 0) == 0; };
      return {software,
              caps.user_vertex_buffers,
              strips && !software,
              !strips && (caps.primconvert_makes_quads || !quads),
              is_named("zink") && quads && caps.primconvert_makes_quads,
              is_named("llvmpipe") && software,
              is_named("softpipe"),
              software ? 0 : caps.supported_prim_modes};
   }

   /* The draw module does not cut an indexed draw to the size that its backend takes. The least is
    * i915's 1188 indices.
    */
   [[nodiscard]] DrawLimits limits() const
   {
      return may_use_draw_module && !is_software ? DrawLimits{false, 1152}
                                                 : DrawLimits{is_software};
   }
};

} // namespace evaluators
