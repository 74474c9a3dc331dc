/* What the glue has to know of a Gallium driver. */
#pragma once

#include "core/tessellation.h"

namespace evaluators {

/* The screen's caps that matter here. */
struct Caps {
   bool user_vertex_buffers;
   int accelerated; /* -1 if the driver does not know */
   unsigned supported_prim_modes;
   /* Whether this release's u_primconvert makes quads of a quad strip, for a driver with quads. */
   bool primconvert_makes_quads;
};

/* No cap says whether a driver uses Gallium's draw module, so only llvmpipe and softpipe are taken
 * to do so for certain. Any other driver gets plain draws from a vertex buffer: docs/porting.md
 * lists the forms.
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

   /* llvmpipe, softpipe, and any driver's selection and feedback. */
   static Driver software() { return {true, true, false, false}; }
   static Driver of(const Caps &caps);

   /* The most vertices or indices that one draw may have. */
   [[nodiscard]] unsigned longest_draw(Primitive primitive) const;
};

} // namespace evaluators
